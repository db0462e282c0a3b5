"""From named columns to currents: the one meaning that tables, archives and COMSOL exports share."""

import warnings
from collections.abc import Callable, Mapping

import numpy as np

from ....derive.errors import InputError
from ...currents import Currents
from ..delimited.cells import shown
from ..delimited.columns import Column, Header
from .format import ENGINEERING, PHYSICS, CurrentData, Settings
from .grid import cell_volumes
from .units import dimensions, length_scale

POSITIONS = {axis: (axis, f"pos{axis}", f"{axis}pos", f"position{axis}") for axis in "xyz"}
ELEMENTS = {axis: (f"Il{axis}", f"Idl{axis}", f"moment{axis}") for axis in "xyz"}
DENSITIES = {axis: (f"J{axis}", f"Js{axis}") for axis in "xyz"}
WEIGHTS = ("dV", "volume", "vol", "weight", "weights", "w", "dS", "dA", "area", "meshvol")
FREQUENCIES = ("frequency", "freq", "f")
MAX_FREQUENCIES = 10_000

Values = Mapping[Column, np.ndarray]
Place = Callable[[int], str]  # where a row is, such as "line 12"


class Layout:
    """Which columns of a header hold positions, currents, weights and frequencies, and in what units."""

    def __init__(self, header: Header, settings: Settings, length_unit: str | None = None) -> None:
        self.name, self.settings = header.name, settings
        self.position = [self._required(header.find(*POSITIONS[axis]), axis) for axis in "xyz"]
        elements, densities = ([header.find_complex(*names[axis]) for axis in "xyz"] for names in (ELEMENTS, DENSITIES))
        if any(elements) == any(densities):
            have = "both" if any(elements) else "neither"
            choice = f"current elements Ilx, Ily, Ilz {'and' if any(elements) else 'nor'} current density Jx, Jy, Jz"
            titles = ", ".join(shown(column.title) for column in header.columns[:12])
            raise InputError(f"{self.name}: the columns hold {have} {choice}: {titles}")
        self.is_density = any(densities)
        self.vector = densities if self.is_density else elements
        for axis, parts in zip("xyz", self.vector, strict=True):
            self._required(next(iter(parts.values()), None), ("J" if self.is_density else "Il") + axis)
        self.weight = header.find(*WEIGHTS) if self.is_density else None
        self.frequency = header.find(*FREQUENCIES)
        self.columns = [*self.position, *(column for parts in self.vector for column in parts.values())]
        self.columns += filter(None, (self.weight, self.frequency))
        self.length_units = self._length_units(length_unit)
        self.metres = np.array([length_scale(unit, self.name) for unit in self.length_units])
        self.factors = self._factors()
        for column in header.columns:
            if column not in self.columns and self._looks_needed(column):
                warnings.warn(f"{self._at(column)} is not used", stacklevel=2)

    def _at(self, column: Column) -> str:
        return f"{self.name}, column {shown(column.title)}"

    def _required(self, column: Column | None, name: str) -> Column:
        if column is None:
            raise InputError(f"{self.name}: there is no column {name}; all three components are needed, even if zero")
        return column

    def _looks_needed(self, column: Column) -> bool:
        """Whether leaving the column out may change the result: an oddly named imaginary part, or weights."""
        stems = [names[axis][0].lower() for names in (ELEMENTS, DENSITIES) for axis in "xyz"]
        return any(stem in column.key for stem in stems) or column.key in ("dv", "dvol", "weight", "weights")

    def _length_units(self, whole_file: str | None) -> list[str]:
        units = [
            self.settings.length(column.unit, self._at(column)) if column.unit else None for column in self.position
        ]
        default = whole_file or self.settings.length_unit
        if default is None and any(unit and length_scale(unit, self.name) != 1 for unit in units):
            for column, unit in zip(self.position, units, strict=True):
                if unit is None:
                    raise InputError(f"{self._at(column)}: it has no unit, though another coordinate has one")
        return [unit or default or "m" for unit in units]

    def _weight_unit(self) -> tuple[float, int]:
        """The size of the weights' unit, and its power of the metre."""
        if self.weight is None:
            return 1.0, 3 * self.is_density
        if not self.weight.unit:
            if (self.metres != 1).any():
                unit = self.length_units[0]
                raise InputError(f"{self._at(self.weight)}: it has no unit, and may be in m^3 or {unit}^3; state which")
            return 1.0, 2 if self.weight.key in ("ds", "da", "area") else 3
        found = dimensions(self.weight.unit)
        if found is None or found[1] or found[2] not in (1, 2, 3):
            raise InputError(f"{self._at(self.weight)}: a weight is a volume, an area or a length, such as m^3")
        return found[0], found[2]

    def _factors(self) -> dict[Column, float]:
        """What takes each column of the current, times its weight, to A·m; and each phase to radians."""
        size, power = self._weight_unit()
        expected = {0: "A*m", 1: "A", 2: "A/m", 3: "A/m^2"}[power]
        amplitudes = [column for parts in self.vector for part, column in parts.items() if part != "arg"]
        factors = {}
        for column in amplitudes:
            found = dimensions(column.unit or expected)
            if found is None or found[1:] != (1, 1 - power):
                weights = " with these weights" if self.weight else " with no weights" if self.is_density else ""
                raise InputError(f"{self._at(column)}: {shown(column.unit)} is not a unit like {expected}{weights}")
            factors[column] = found[0] * size
        bare = [column for column in amplitudes if not column.unit]
        if bare and any(factor != size for factor in factors.values()):
            raise InputError(f"{self._at(bare[0])}: it has no unit, though another part of the current has one")
        if len(bare) == len(amplitudes) and (self.metres != 1).any():
            message = f"positions are in {self.length_units[0]}, but the current has no unit and is taken in {expected}"
            warnings.warn(f"{self.name}: {message}", stacklevel=2)
        for phase in (parts["arg"] for parts in self.vector if "arg" in parts):
            if phase.unit.lower() not in ("deg", "degrees", "°", "rad", "radians"):
                raise InputError(f"{self._at(phase)}: a phase needs its unit, (deg) or (rad)")
            factors[phase] = 1.0 if phase.unit.lower().startswith("rad") else np.pi / 180
        return factors

    def _real(self, values: Values, column: Column, place: Place, least: float = -np.inf) -> np.ndarray:
        value = values[column]
        bad = (value.imag != 0) | ~(value.real >= least)
        if bad.any():
            row = int(bad.argmax())
            need = "a real number" if least < 0 else "positive" if least else "a real number, zero or more"
            raise InputError(f"{self.name}, {place(row)}, column {shown(column.title)}: {value[row]:g} is not {need}")
        return value.real

    def _component(self, parts: Mapping[str, Column], values: Values, place: Place) -> np.ndarray:
        if "" in parts:
            return values[parts[""]] * self.factors[parts[""]]
        first, second = (self._real(values, column, place) * self.factors[column] for column in parts.values())
        return first + 1j * second if "re" in parts else first * np.exp(1j * second)

    def _cases(self, values: Values, place: Place, frequency: float | None) -> list[tuple[float, np.ndarray | slice]]:
        """Each frequency with its rows."""
        if self.frequency is None:
            frequency = frequency or self.settings.frequency
            if frequency is None:
                raise InputError(f"{self.name}: the file states no frequency; give --frequency HZ")
            return [(float(frequency), slice(None))]
        column = self._real(values, self.frequency, place, least=np.finfo(float).tiny)
        column = column * self.settings.hertz(self.frequency.unit, self._at(self.frequency))
        distinct = np.unique(column)
        if len(distinct) > MAX_FREQUENCIES:
            raise InputError(f"{self._at(self.frequency)}: more than the limit of {MAX_FREQUENCIES} frequencies")
        if len(distinct) == 1:
            return [(float(distinct[0]), slice(None))]
        return [(float(value), np.flatnonzero(column == value)) for value in distinct]

    def read(self, values: Values, place: Place, frequency: float | None = None) -> list[CurrentData]:
        """The currents at each frequency, given the numbers in `columns`."""
        cases = self._cases(values, place, frequency)
        points = np.stack([self._real(values, column, place) for column in self.position], axis=1) * self.metres
        moments = np.empty(points.shape, complex)
        for axis, parts in enumerate(self.vector):
            moments[:, axis] = self._component(parts, values, place)
        convention = self.settings.time_convention or ENGINEERING
        if convention == PHYSICS:
            np.conjugate(moments, out=moments)
        kind = "current elements"
        if self.weight:
            kind = "current density with weights"
            moments *= self._real(values, self.weight, place, least=0)[:, None]
        elif self.is_density:
            kind = "current density on a grid, one cell a node"
            for _, rows in cases:
                numbers = np.arange(len(points))[rows]
                volumes = cell_volumes(points[rows], self.name, lambda row, among=numbers: place(int(among[row])))  # type: ignore[misc]
                moments[rows] *= volumes[:, None]
        unit = ", ".join(dict.fromkeys(self.length_units)) if np.ptp(self.metres) else self.length_units[0]
        return [CurrentData(Currents(points[rows], moments[rows]), at, kind, unit, convention) for at, rows in cases]
