"""Magnetic currents, Hertz vectors, two dimensions, far-field conditions and resistances."""

from typing import Literal

from sympy import Expr, I, ImmutableMatrix, Symbol, exp, factor_terms, pi, simplify, solve, sqrt

from ..antennas import ORIGIN
from ..multipoles.circuit import radiation_resistance, reaction
from ..multipoles.duality import hertz_vector, magnetic_radiation
from ..multipoles.green import radiation
from ..multipoles.planar import planar_green, planar_green_far
from ..multipoles.sources import PointSource
from ..notation import Dot, Vec
from ..notation.components import explicit
from ..notation.coordinates import SPHERICAL
from ..notation.points import FIELD
from ..symbols import k, r, x_s, y_s, z_s
from ..wires import arc
from . import Quantity

R, D, a, d, dl = (Symbol(name, positive=True) for name in ("R", "D", "a", "d", "dl"))


def _element(moment: Expr, position: tuple[Expr, ...] = ORIGIN) -> PointSource:
    return PointSource(position, (0, 0, moment))


def _spherical(vector: Expr) -> ImmutableMatrix:
    return (SPHERICAL.basis.T * explicit(vector)).applyfunc(simplify)


def _magnetic_element(field: Literal["E", "H", "F"] = "E") -> ImmutableMatrix:
    return _spherical(getattr(magnetic_radiation(_element(Symbol("V_0") * dl)), field))


def _hertz_vector() -> ImmutableMatrix:
    return _spherical(hertz_vector(radiation(_element(Symbol("I_0") * dl)).A))


def _planar_green_far(order: int) -> Expr:
    return planar_green_far(order)


def _far_distance() -> Expr:
    """The path from the edge, across the line of sight, differs most from its far-field value."""
    t = Symbol("t", positive=True)
    excess = sqrt(r**2 + t**2).diff(t, 2).subs(t, 0) * (D / 2) ** 2 / 2
    return solve(k * excess - pi / 8, r)[0]


def _mutual_impedance() -> Expr:
    return factor_terms(explicit(-reaction(_element(dl), _element(dl, (d, 0, 0)))))


QUANTITIES = [
    Quantity(
        "magnetic-element",
        "E, H or F of the magnetic current element V_0 dl e_z (r, θ, φ components)",
        _magnetic_element,
        components=SPHERICAL.axes,
        left="{field}",
    ),
    Quantity(
        "hertz-vector",
        "Π_e of the element I_0 dl e_z (r, θ, φ components)",
        _hertz_vector,
        components=SPHERICAL.axes,
        left="Π_e",
    ),
    Quantity("green-2d", "the outgoing Green's function in two dimensions", lambda: planar_green(R), left="G"),
    Quantity("green-2d-far", "green-2d for large rho, through rho^(-order-1/2)", _planar_green_far, left="G"),
    Quantity("far-distance", "where the far-field phase of a source of size D errs by π/8", _far_distance, left="r"),
    Quantity(
        "displacement-factor",
        "the factor on the far field of a source that is moved to (x_s, y_s, z_s)",
        lambda: exp(I * k * explicit(Dot(FIELD.e_r, Vec(x_s, y_s, z_s)))),
        left="F",
    ),
    Quantity(
        "element-resistance",
        "radiation resistance of a short element",
        lambda: radiation_resistance(_element(dl)),
        left="R_rad",
    ),
    Quantity(
        "loop-resistance",
        "radiation resistance of a small loop of radius a",
        lambda: radiation_resistance(arc(ORIGIN, (a, 0, 0), (0, 0, 1), 1), order=0),
        left="R_rad",
    ),
    Quantity(
        "element-mutual-impedance",
        "of two short elements, side by side at the distance d",
        _mutual_impedance,
        left="Z_12",
    ),
]
