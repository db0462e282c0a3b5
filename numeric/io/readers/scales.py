"""What takes the columns of a source to SI units. A unit that is missing is assumed only where that is safe."""

import warnings
from collections.abc import Sequence

from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import Column
from ..units import Unit, dimensions, dimensions_in, length_scale
from .format import Settings
from .rows import at

_CURRENT_UNITS = ("A*m", "A", "A/m", "A/m^2")  # by the power of the metre in the weights


def length_units(name: str, position: Sequence[Column], settings: Settings, of_file: str | None) -> list[str]:
    """Those of x, y and z: each column's own, else the file's, else the user's, else metres."""
    units = [settings.length(column.unit, at(name, column)) if column.unit else None for column in position]
    default = of_file or settings.length_unit
    if default is None and any(unit and length_scale(unit, name) != 1 for unit in units):
        for column, unit in zip(position, units, strict=True):
            if unit is None:
                raise InputError(f"{at(name, column)}: it has no unit, though another coordinate has one")
    return [unit or default or "m" for unit in units]


def weight_unit(name: str, weight: Column, other_length: str | None) -> Unit:
    """`other_length` is the unit of the positions, if that is not the metre."""
    if not weight.unit:
        if other_length:
            raise InputError(f"{at(name, weight)}: it has no unit, and may be in m^3 or {other_length}^3; state which")
        return Unit(1.0, amperes=0, metres=2 if weight.key in ("ds", "da", "area") else 3)
    unit = dimensions(weight.unit)
    if unit is None or unit.amperes or unit.metres not in (1, 2, 3):
        raise InputError(f"{at(name, weight)}: a weight is a volume, an area or a length, such as m^3")
    return unit


def _sizes(name: str, columns: Sequence[Column], si_unit: str, why: str = "") -> dict[Column, float]:
    """The sizes of units that must be like `si_unit`, which begins with A or V."""
    symbol, sizes = si_unit[0], {}
    expected = dimensions_in(symbol, si_unit)
    assert expected is not None
    for column in columns:
        unit = dimensions_in(symbol, column.unit or si_unit)
        if unit is None or not unit.is_like(expected.amperes, expected.metres):
            raise InputError(f"{at(name, column)}: {shown(column.unit)} is not a unit like {si_unit}{why}")
        sizes[column] = unit.size
    bare = [column for column in columns if not column.unit]
    if bare and any(size != 1 for size in sizes.values()):
        raise InputError(f"{at(name, bare[0])}: it has no unit, though another part of the source has one")
    return sizes


def field_sizes(name: str, columns: Sequence[Column]) -> dict[Column, float]:
    return _sizes(name, columns, "V/m")


def current_sizes(
    name: str, columns: Sequence[Column], weight: Unit, other_length: str | None, why: str
) -> dict[Column, float]:
    """For a current that gives A·m when multiplied by `weight`. `why` ends the message about another unit."""
    si_unit = _CURRENT_UNITS[weight.metres]
    sizes = _sizes(name, columns, si_unit, why)
    if other_length and not any(column.unit for column in columns):
        message = f"positions are in {other_length}, but the current has no unit and is taken in {si_unit}"
        warnings.warn(f"{name}: {message}", stacklevel=2)
    return sizes
