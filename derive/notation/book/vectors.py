"""Components as sums over unit vectors."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import sympy as sp
from sympy import Expr

from .. import operators as n
from ..coordinates import CARTESIAN, CYLINDRICAL, SPHERICAL
from ..printing.names import HAT, latex_name, text_name

if TYPE_CHECKING:
    from .abbreviations import Abbreviations

_SYSTEMS = (CARTESIAN.axes, CYLINDRICAL.axes, SPHERICAL.axes)


def _unit(name: str, components: Any) -> n.Named:
    return n.Named(name + HAT, n.Vec(*components), latex_name(name + HAT))


def as_vector(value: sp.MatrixBase, components: Sequence[str]) -> Expr | None:
    """Σ F_i û_i, if the components are those of a coordinate system. Each û_i stands for its place in the Matrix."""
    if tuple(components) not in _SYSTEMS:
        return None
    units = [_unit(text_name(axis), sp.eye(3)[i, :]) for i, axis in enumerate(components)]
    terms = [entry * unit for entry, unit in zip(value, units, strict=True) if entry != 0]
    if not terms:
        return n.Vec(0, 0, 0)
    return n.Terms(*terms) if len(terms) > 1 else terms[0]


def as_dyad(value: sp.MatrixBase, components: Sequence[str], names: "Abbreviations") -> Expr | None:
    """A·1 + B R̂R̂, if a Cartesian dyad has this form with A and B that depend on the distance R alone."""
    position = [symbol for axis in "xyz" for symbol in value.free_symbols if symbol.name == axis]
    square = sp.Add(*(x**2 for x in position))
    R = names.distance(square)
    if list(components) != [row + column for row in "xyz" for column in "xyz"] or len(position) != 3 or R is None:
        return None
    direction = sp.Matrix(position) / R
    along = value[0, 1] / (direction[0] * direction[1])
    across = value[0, 0].subs(position[0], 0)
    rest = value - across * sp.eye(3) - along * direction * direction.T
    if sp.Tuple(along, across).has(*position) or not rest.expand().is_zero_matrix:
        return None
    unit = _unit("R", sp.Matrix(position) / sp.sqrt(square))
    names.meanings[unit.name] = "the unit vector along (x, y, z)"
    return n.Terms(across * n.IDENTITY, along * n.Outer(unit, unit))
