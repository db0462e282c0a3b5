"""From named columns to currents: the one meaning that tables, archives and solvers' exports share."""

import re
import warnings
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial

import numpy as np

from ....derive.errors import InputError
from ...currents import Currents
from ...parallel import Progress
from ..delimited.cells import shown
from ..delimited.columns import Column, Header
from ..delimited.table import Table
from ..units import Unit, length_scale
from . import scales
from .cases import ENGINEERING, PHYSICS, CurrentData, Pending
from .format import Settings
from .grid import FEWEST_NODES, Grid, grid_of
from .material import MATERIAL, Material, current_per_field, has_permittivity
from .rows import Parts, Rows, amplitudes, at
from .sweep import Group, Sweep

POSITIONS = {axis: (axis, f"pos{axis}", f"{axis}pos", f"position{axis}") for axis in "xyz"}
WEIGHTS = ("dV", "volume", "vol", "weight", "weights", "w", "dS", "dA", "area", "meshvol")


class Quantity(Enum):
    """What the rows hold, with the stems of its columns' names."""

    ELEMENTS = ("Il", "Idl", "moment")
    DENSITY = ("J", "Js")
    FIELD = ("E",)

    def names(self, axis: str) -> list[str]:
        return [stem + axis for stem in self.value]

    def find(self, header: Header) -> list[Parts]:
        return [header.find_complex(*self.names(axis)) for axis in "xyz"]


@dataclass(frozen=True)
class Habits:
    """What is known of the program that wrote a file."""

    length_unit: str | None = None  # stated for the whole file
    time_convention: str = ENGINEERING  # unless the user says otherwise
    stored: bool = False  # a number without a unit is usually in SI units
    total_current: bool = False  # its J includes the host's displacement current
    nan: str | None = None  # where NaN stands for no value, such as "outside the geometry"


class Layout:
    """Which columns of a header hold positions, the source, weights and frequencies, and in what units."""

    def __init__(self, header: Header, settings: Settings, habits: Habits | None = None) -> None:
        self.name, self.settings, self.habits = header.name, settings, habits or Habits()
        self.convention = settings.time_convention or self.habits.time_convention
        self.position = [self._required(header.find(*POSITIONS[axis]), axis) for axis in "xyz"]
        self.quantity, self.material = self._source(header)
        self.vector = self.quantity.find(header)
        for axis, parts in zip("xyz", self.vector, strict=True):
            self._required(next(iter(parts.values()), None), self.quantity.names(axis)[0])
        self.weight = None if self.quantity is Quantity.ELEMENTS else header.find(*WEIGHTS)
        self.needs_grid = self.weight is None and self.quantity is not Quantity.ELEMENTS
        self.source = [column for parts in self.vector for column in parts.values()]
        used = [
            *self.position,
            *self.source,
            *filter(None, [self.weight]),
            *(self.material.columns if self.material else []),
        ]
        self.length_units = scales.length_units(self.name, self.position, settings, self.habits.length_unit)
        self.metres = np.array([length_scale(unit, self.name) for unit in self.length_units])
        self.sizes = self._sizes()
        unused = [column for column in header.columns if column not in used and self._looks_needed(column)]
        for column in unused:
            warnings.warn(f"{at(self.name, column)} is not used", stacklevel=2)
        self.sweep = Sweep(header, used, settings, self.length_units[0], self.habits.stored, unused)
        self.columns = used + self.sweep.columns
        self.nan = self.habits.nan or ("outside the body" if self.quantity is Quantity.FIELD else None)
        if self.habits.total_current and not self.material:
            warnings.warn(
                f"{self.name}: {shown(self.source[0].title.partition(' ')[0])} is a total current, which includes the "
                "host's own displacement current. That is no matter in a good conductor; for a dielectric give "
                "--scatterer-eps-r, or export E and the permittivity",
                stacklevel=2,
            )

    def _source(self, header: Header) -> tuple[Quantity, Material | None]:
        """A current is taken as it stands, unless it is a total one and the material is known."""
        elements, density = (any(quantity.find(header)) for quantity in (Quantity.ELEMENTS, Quantity.DENSITY))
        is_given = self.settings.scatterer_eps_r is not None
        titles = ", ".join(shown(column.title) for column in header.columns[:12])
        if elements and density:
            raise InputError(f"{self.name}: the columns hold both current elements and current density: {titles}")
        if elements:
            self.settings.require_no_material(self.name, "current elements")
            return Quantity.ELEMENTS, None
        if density and not (is_given or (self.habits.total_current and has_permittivity(header))):
            return Quantity.DENSITY, None
        has_field = all(Quantity.FIELD.find(header)) if density else any(Quantity.FIELD.find(header))
        if not (density or has_field):
            raise InputError(
                f"{self.name}: the columns hold neither current elements Ilx, Ily, Ilz nor current density Jx, Jy, Jz "
                f"nor the total electric field Ex, Ey, Ez: {titles}"
            )
        return Quantity.FIELD if has_field else Quantity.DENSITY, Material(header, self.settings, self.convention)

    def _required(self, column: Column | None, name: str) -> Column:
        if column is None:
            raise InputError(f"{self.name}: there is no column {name}; all three components are needed, even if zero")
        return column

    def _looks_needed(self, column: Column) -> bool:
        """Whether leaving the column out may change the result: an oddly named imaginary part, weights, a material."""
        if column.key in ("dv", "dvol", "weight", "weights") or (self.material and MATERIAL.match(column.key)):
            return True
        if self.quantity is Quantity.FIELD:
            return bool(re.fullmatch(r"e[xyz][ijr\d].?", column.key))
        return any(stem + axis in column.key for stem in ("il", "j") for axis in "xyz")

    def _sizes(self) -> dict[Column, float]:
        """What takes each column of the source, times its weight, to SI units."""
        other_length = self.length_units[0] if (self.metres != 1).any() else None
        if self.weight:
            weight, why = scales.weight_unit(self.name, self.weight, other_length), " with these weights"
        elif self.needs_grid:
            weight, why = Unit(1.0, amperes=0, metres=3), " with no weights"
        else:
            weight, why = Unit(1.0, amperes=0, metres=0), ""
        if self.material and weight.metres != 3:
            raise InputError(f"{self.name}: these values lie on a surface or a line; export the body's whole volume")
        if self.quantity is Quantity.FIELD:
            sizes = scales.field_sizes(self.name, amplitudes(self.vector))
        else:
            sizes = scales.current_sizes(self.name, amplitudes(self.vector), weight, other_length, why)
        return {column: size * weight.size for column, size in sizes.items()}

    def read_table(self, table: Table, progress: Progress | None) -> list[Pending]:
        return self.read(Rows.of(table, self.columns, self.sweep.labels, self.nan is not None, progress))

    def read(self, rows: Rows, frequency: float | None = None, label: str = "") -> list[Pending]:
        """The cases in the rows. `frequency` and `label` are what the file states elsewhere."""
        if not frequency and all("" in parts and np.isrealobj(rows.values[parts[""]]) for parts in self.vector):
            self.sweep.refuse_instants()
        rows = self.without_nan(rows)
        groups = self.sweep.groups(rows, self._points(rows), frequency, label, FEWEST_NODES if self.needs_grid else 1)
        return [Pending(group.frequency, partial(self.case, group)) for group in groups]

    def without_nan(self, rows: Rows) -> Rows:
        """A row whose source is all NaN has none. Any other NaN is refused."""
        if self.nan is None:
            return rows
        values = dict(rows.values)
        outside = np.logical_and.reduce([np.isnan(values[column]) for column in self.source])
        if outside.all():
            raise InputError(f"{self.name}: every point is NaN, {self.nan}")
        for column in filter(values.__contains__, self.columns):
            bad = np.isnan(values[column])
            if column not in self.position and bad.any():
                filler = 0 if column in self.source else values[column][bad.argmin()]
                values[column], bad = np.where(bad & outside, filler, values[column]), bad & ~outside
            if bad.any():
                raise rows.error(int(bad.argmax()), column, "the value is NaN")
        if outside.any():
            warnings.warn(
                f"{self.name}: {outside.sum()} points are NaN, {self.nan}, and carry no current", stacklevel=2
            )
        return replace(rows, values=values)

    def _points(self, rows: Rows) -> np.ndarray:
        return np.stack([rows.real(column) for column in self.position], axis=1) * self.metres

    def case(self, group: Group) -> CurrentData:
        """The group's rows as current elements."""
        rows, points, grid = group.rows, self._points(group.rows), None
        moments = np.empty(points.shape, complex)
        for axis, parts in enumerate(self.vector):
            moments[:, axis] = rows.complex(parts, self.sizes)
        if self.convention == PHYSICS:
            np.conjugate(moments, out=moments)
        kind, assumed = "current elements", []
        if self.material:
            kind = "electric field" if self.quantity is Quantity.FIELD else "total current density"
            has_field = np.asarray(moments.any(axis=1))
            permittivity = self.material.permittivity(rows, group.frequency, has_field)
            contrast = self.material.contrast(permittivity)
            assumed.append(self._scattering(moments, permittivity, contrast, group.frequency))
        elif self.quantity is Quantity.DENSITY:
            kind = "current density"
        if self.weight:
            kind += " with weights"
            moments *= rows.real(self.weight, least=0)[:, None]
        elif self.needs_grid:
            kind += " on a grid, one cell a node"
            body_only = self.material is not None and bool(contrast.any(axis=1).all())
            grid = grid_of(points, self.name, rows.place, body_only)
            moments *= grid.volumes[:, None]
            if self.material:
                self.material.check_surroundings(permittivity, grid.corners()[has_field[grid.corners()]])
                assumed += _extent(grid, body_only and bool(has_field.all()))
        unit = ", ".join(dict.fromkeys(self.length_units)) if np.ptp(self.metres) else self.length_units[0]
        return CurrentData(
            currents=Currents(points, moments),
            nodes=grid.nodes if grid else None,
            frequency=group.frequency,
            label=group.label,
            kind=kind,
            elements=len(points),
            length_unit=unit,
            time_convention=self.convention,
            assumed=tuple(assumed),
        )

    def _scattering(self, values: np.ndarray, permittivity: np.ndarray, contrast: np.ndarray, frequency: float) -> str:
        """Turns a field or a total current, in place, into the current that radiates in the host, and says how."""
        assert self.material is not None
        materials = f"{self.material.origin()} and ε_host = {self.settings.eps_r:g}"
        if self.quantity is Quantity.FIELD:
            values *= current_per_field(contrast, frequency)
            return f"E is the total field in V/m, and the current is jωε₀(ε_r − ε_host)E, with {materials}."
        if not permittivity.all():
            raise InputError(f"{self.name}: where ε_r = 0 a total current does not give the field; export E")
        values *= contrast / permittivity
        return f"J is the total current jωε₀ε_r E, and its share 1 − ε_host/ε_r radiates, with {materials}."


def _extent(grid: Grid, is_all_body: bool) -> list[str]:
    shape = "×".join(map(str, grid.shape))
    if not grid.is_full:
        return [f"The body is the points that are listed, a part of their {shape} grid."]
    return [f"The body fills the whole {shape} grid."] if is_all_body else []
