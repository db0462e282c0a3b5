"""Named arrays, as NumPy and MATLAB store them, flattened into the columns of a table one frequency at a time."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import Column, Header
from .cases import Case, Pending
from .format import Settings
from .layout import POSITIONS, WEIGHTS, Habits, Layout
from .rows import Rows
from .sweep import FREQUENCIES, MAX_CASES, WAVELENGTHS, Group, time_domain

MAX_POINTS = 40_000_000  # one frequency of a field is then 2 GB

Index = tuple[int | slice, ...]
Shape = tuple[int, ...]

# Arrays whose last axis holds x, y and z, and the stem of their three columns.
_VECTORS = {
    **dict.fromkeys(("points", "positions", "xyz", "r"), ""),
    **dict.fromkeys(("moments", "il", "idl"), "Il"),
    **dict.fromkeys(("j", "density", "currentdensity"), "J"),
    **dict.fromkeys(("e", "field", "efield"), "E"),
}
_UNITS = {"lengthunit": (), "weightunit": WEIGHTS, "frequencyunit": FREQUENCIES, "wavelengthunit": WAVELENGTHS}


@dataclass(frozen=True)
class Stored:
    """An array in a file. `read` takes an index with one entry an axis."""

    shape: Shape
    read: Callable[[Index], np.ndarray]

    @classmethod
    def of(cls, array: np.ndarray) -> "Stored":
        return cls(array.shape, lambda index: np.asarray(array[index]))

    def whole(self) -> np.ndarray:
        return self.read((slice(None),) * len(self.shape))

    def at(self, axis: int, number: int) -> "Stored":
        """The array without an axis, at one place along it."""
        shape = self.shape[:axis] + self.shape[axis + 1 :]
        return Stored(shape, lambda index: self.read((*index[:axis], number, *index[axis:])))

    def squeezed(self) -> "Stored":
        return self.at(self.shape.index(1), 0).squeezed() if 1 in self.shape else self


def _columns(name: str, arrays: Mapping[Column, Stored], units: Mapping[str, str]) -> dict[Column, Stored]:
    """The arrays without their axes of length 1, and with each vector as three."""
    columns, shapes = {}, {found.key: array.squeezed().shape for found, array in arrays.items()}
    has_current = any(_VECTORS.get(key) in ("Il", "J") or key in ("ilx", "jx") for key in shapes)
    for found, array in arrays.items():
        for unit, names in _UNITS.items():
            if found.key in map(str.lower, names):
                found = replace(found, unit=found.unit or units.get(unit, ""))
        if found.key == "k" and shapes["k"] != shapes.get("n"):
            continue  # a wavenumber, and no extinction coefficient
        if found.key not in _VECTORS:
            columns[found] = array.squeezed()
        elif array.shape[-1:] == (3,):
            for index, axis in enumerate("xyz"):
                component = array.at(len(array.shape) - 1, index).squeezed()
                columns[replace(found, key=(_VECTORS[found.key] + axis).lower())] = component
        elif shapes[found.key] and not (has_current and _VECTORS[found.key] == "E"):  # one number r is a radius
            at = f"{name}: the array {shown(found.title)}"
            raise InputError(f"{at} has the shape {array.shape}, but its last axis must hold x, y and z")
    return columns


class _Arrays:
    """The arrays of a layout, each over the points, the frequencies, both or neither."""

    def __init__(self, layout: Layout, columns: Mapping[Column, Stored]) -> None:
        self.layout, self.columns = layout, columns
        axes = [columns[found].shape for found in layout.position]
        source = columns[layout.source[0]].shape
        self.count = math.prod(columns[layout.sweep.axis].shape) if layout.sweep.axis else 1
        # x, y and z are the axes of a grid, or list its points.
        is_flat = len(set(axes)) == 1 and source in (axes[0], (*axes[0], self.count), (self.count, *axes[0]))
        self.is_grid = max(map(len, axes)) <= 1 and not is_flat
        self.shape = sum(axes, ()) if self.is_grid else axes[0]
        if not self.is_grid and len(set(axes)) > 1:
            raise InputError(
                f"{layout.name}: x, y and z have the shapes {axes[0]}, {axes[1]} and {axes[2]}; they must agree"
            )
        if math.prod(self.shape) > MAX_POINTS:
            raise InputError(f"{layout.name}: the arrays are past the limit of {MAX_POINTS:,} points")
        for found in layout.sweep.labels:
            if found.key in ("t", "time") and not layout.sweep.axis and len(source) > len(self.shape):
                raise time_domain(f"{layout.name}, array {shown(found.title)}")
        self.is_swept = self.count > 1 and source != self.shape
        for found in layout.columns:
            if found not in layout.position:
                self._at_frequency(found, 0)

    def _at_frequency(self, found: Column, number: int) -> Stored:
        array, is_source = self.columns[found], found in self.layout.source
        if self.is_swept and array.shape == (*self.shape, self.count):
            return array.at(len(self.shape), number)
        if self.is_swept and array.shape == (self.count, *self.shape):
            return array.at(0, number)
        may_be_by_point = array.shape == self.shape and found != self.layout.sweep.axis
        if self.is_swept and array.shape == (self.count,) and not may_be_by_point:
            return array.at(0, number)
        if array.shape == self.shape or (array.shape == () and not is_source):
            return array
        frequencies = f", with the {self.count} frequencies last or first" if self.count > 1 else ""
        raise InputError(
            f"{self.layout.name}: {shown(found.title)} has the shape {array.shape} and the points {self.shape}; "
            f"they must agree, with a grid indexed [x, y, z]{frequencies}"
        )

    def numbers(self, found: Column, array: Stored) -> np.ndarray:
        values, at = array.whole(), f"{self.layout.name}: the array {shown(found.title)}"
        if values.dtype.kind not in "iufc" or not values.size:
            raise InputError(f"{at} holds no numbers")
        bad = np.isinf(values) if self.layout.nan else ~np.isfinite(values)
        if bad.any():
            raise InputError(f"{at} is not finite at index {np.argwhere(np.atleast_1d(bad))[0].tolist()}")
        return np.ascontiguousarray(values, complex if values.dtype.kind == "c" else float).ravel()

    def rows(self, number: int) -> Rows:
        position = [self.numbers(found, self.columns[found]) for found in self.layout.position]
        if self.is_grid:
            position = [values.ravel() for values in np.meshgrid(*position, indexing="ij")]
        values = dict(zip(self.layout.position, position, strict=True))
        for found in self.layout.columns:
            if found not in values:
                numbers = self.numbers(found, self._at_frequency(found, number))
                values[found] = np.broadcast_to(numbers, len(position[0]))
        for found in filter(self.is_by_point, self.layout.sweep.labels):
            with suppress(InputError):  # a pickle that nothing needs
                labels = self.columns[found].whole()
                labels = labels if labels.dtype.kind in "iufc" else labels.astype(str)
                values[found] = np.repeat(labels, len(position[0]) // labels.size)
        return Rows(self.layout.name, values, self._place)

    def is_by_point(self, found: Column) -> bool:
        """Whether an array counts as a table's column: it has a value for each listed point, or each list of points."""
        shape = self.columns[found].shape
        if self.is_grid or not shape or (self.layout.needs_grid and len(self.shape) == 3):
            return False
        if self.is_swept and shape == (self.count,):  # it may as well go with the frequencies
            return found in self.layout.sweep.asked and shape == self.shape[:1]
        return shape == self.shape[: len(shape)]

    def _place(self, row: int) -> str:
        return f"entry {list(map(int, np.unravel_index(row, self.shape))) if len(self.shape) > 1 else row}"

    def frequencies(self, axis: Column) -> list[float]:
        if self.count > MAX_CASES:
            raise InputError(f"{self.layout.name}: more than the limit of {MAX_CASES} frequencies")
        values = {axis: self.numbers(axis, self.columns[axis])}
        return self.layout.sweep.hertz(Rows(self.layout.name, values, lambda row: f"entry {row}")).tolist()

    def cases(self, number: int, frequency: float) -> list[Pending]:
        """Those at one frequency of a sweep. They hold its arrays in memory."""
        if self.is_grid:  # its points cannot repeat unseen, so the search for that is spared
            group = Group(frequency, "", self.layout.without_nan(self.rows(number)))
            return [Pending(frequency, partial(self.layout.case, group))]
        return self.layout.read(self.rows(number))

    def case(self, number: int, frequency: float, part: int) -> Case:
        return self.cases(number, frequency)[part].load()


def read_arrays(name: str, arrays: Mapping[Column, Stored], settings: Settings, habits: Habits) -> list[Pending]:
    """The cases in a file's arrays. Those with no meaning here are never read."""
    units = {
        found.key: "".join(array.whole().astype(str).ravel()[:1])
        for found, array in arrays.items()
        if found.key in _UNITS
    }
    columns = _columns(name, arrays, units)
    if not any(found.key in POSITIONS["x"] for found in columns):
        titles = ", ".join(shown(found.title) for found in list(arrays)[:12]) or "none"
        raise InputError(f"{name}: there is no array points, nor x, y and z, among {titles}")
    habits = replace(habits, length_unit=settings.length(units.get("lengthunit"), f"{name}, length_unit"), stored=True)
    layout = Layout(Header(name, list(columns)), settings, habits)
    held = _Arrays(layout, columns)
    if not all(map(held.is_by_point, layout.sweep.asked)):
        raise InputError(f"{name}: --sweep needs a list of points, and an array with one value for each")
    if not (held.is_swept and layout.sweep.axis):
        return layout.read(held.rows(0))
    hertz = held.frequencies(layout.sweep.axis)
    # The points and their labels are the same at every frequency, and so is the number of cases.
    parts = len(held.cases(0, hertz[0])) if any(map(held.is_by_point, layout.sweep.labels)) else 1
    return [
        Pending(hertz[number], partial(held.case, number, hertz[number], part))
        for number in np.argsort(hertz).tolist()
        for part in range(parts)
    ]
