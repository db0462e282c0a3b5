"""What the notes share: the medium, and stand-ins for an arbitrary source and an arbitrary field.

The stand-ins have no symmetry and no special values, and c and μ are sampled like any other symbol, so that no error
in a printed formula can hide.
"""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Add, Basic, Expr, I, Integer, Rational, Symbol, atan2, exp, sqrt

from ...derive.errors import InputError
from ...derive.multipoles.sources import Source
from ...derive.notation import At, Curl, Density, Div, Grad, Laplacian, Named, Vec
from ...derive.notation.coordinates import Coordinates
from ...derive.notation.points import CARTESIAN_SOURCE, SOURCE, Point
from ...derive.symbols import c, k, l, mu, r, r_s
from ..claims import Example
from ..domains import Complex, OneOf, Real, Whole

omega, epsilon, Z = Named("ω", c * k), Named("ε", 1 / (mu * c**2)), Named("Z", mu * c)

size = Example("a_0", positive=True)
"""The generic source lies within this radius; `{size: 0}` is the quasi-static limit."""
strength = Example("J_0")
MEANINGS = {size: "the size of the source that is tried", strength: "the strength of the source or field that is tried"}
sign = Symbol("±", integer=True, nonzero=True)

WHERE = {
    size: Real(0.2, 0.5),
    strength: Complex(0.5, 2),
    sign: OneOf(1, -1),
    r: Real(1.5, 8),
    r_s: Real(0.1, 0.5),
    k: Real(0.3, 3),
    c: Real(1.2, 3),
    mu: Real(0.3, 0.9),
    l: Whole(1, 6),
}

_POSITIONS = [(31, -47, 59), (-67, 23, 37), (17, 71, -53)]  # in hundredths of the size
_WEIGHTS = {  # of each density at the three positions, in tenths of the strength
    "J_x": (7 + 3 * I, -11 + 2 * I, 5 - 13 * I),
    "J_y": (-4 + 9 * I, 6 - 5 * I, 12 + 7 * I),
    "J_z": (13 - 6 * I, 3 + 14 * I, -8 + 1 * I),
    "M_x": (-9 + 4 * I, 2 + 11 * I, 14 - 3 * I),
    "M_y": (5 + 12 * I, -13 - 7 * I, 1 + 6 * I),
    "M_z": (8 - 1 * I, 10 + 9 * I, -3 - 11 * I),
    "q": (6 + 13 * I, -2 + 5 * I, 9 - 4 * I),
}


class GenericSource(Source):
    """Three point elements at irregular places, or fewer for costly statements that are linear in the source.

    They carry the electric current `current_density(point)`, the magnetic current `current_density(point, "M")`, and
    `free_charge(point)`. Derivatives of a density, as in the charge of a current, are integrated by parts.
    """

    def __new__(cls, system: Coordinates, elements: int = len(_POSITIONS)) -> "GenericSource":
        return Basic.__new__(cls, system, Integer(elements))

    @property
    def point(self) -> Point:  # type: ignore[override]
        return SOURCE if self.args[0] == SOURCE.system else CARTESIAN_SOURCE

    @property
    def free_symbols(self) -> set[Expr]:
        return {size, strength}

    def _coordinates(self, position: tuple[int, int, int]) -> dict[Expr, Expr]:
        x, y, z = (Rational(n, 100) for n in position)
        spherical = (size * sqrt(x**2 + y**2 + z**2), atan2(sqrt(x**2 + y**2), z), atan2(y, x))
        values = spherical if self.point is SOURCE else (size * x, size * y, size * z)
        return dict(zip(self.system.variables, values, strict=True))

    def integrate(self, weights: Mapping[Expr, Expr]) -> Expr:
        if any(density.args[1] != self.system or str(density.args[0].name) not in _WEIGHTS for density in weights):
            raise InputError("the integrand is not written in this source's point and densities")
        places = list(map(self._coordinates, _POSITIONS[: self.args[1]]))
        terms = (
            At(weight, place) * amount
            for density, weight in weights.items()
            for place, amount in zip(places, _WEIGHTS[str(density.args[0].name)], strict=False)
        )
        return strength / 10 * Add(*terms)


# The same source, in (r′, θ′, φ′) and in (x′, y′, z′)
GENERIC_SPHERICAL, GENERIC_CARTESIAN = GenericSource(SOURCE.system), GenericSource(CARTESIAN_SOURCE.system)


def free_charge(point: Point, name: str = "ρ") -> Named:
    """A charge density tied to no current. Unlike the charge of a current, its total is not zero."""
    return Named(name, Density("q", point.system))


def smooth_scalar(point: Point, name: str = "f", variant: int = 0) -> Named:
    """An arbitrary smooth function that decays at infinity; each `variant` is another."""
    a, b, d = (Rational(n + 3 * variant**2 + variant, 11) for n in (3, 7, 13))
    x, y, z = point.x, point.y, point.z
    polynomial = 1 + I * a * x - b * y * z + (d + I) * x * y / 3 + (a - I * b) * z + x**2 * z / 7
    return Named(name, strength * polynomial * exp(-(x**2 + y**2 + z**2) / (20 + variant)))


def smooth_vector(point: Point, name: str = "F", variant: int = 0) -> Named:
    """An arbitrary smooth vector field that decays at infinity."""
    return Named(name, Vec(*(smooth_scalar(point, variant=3 * variant + i + 1).definition for i in range(3))))


class SmoothSolution(NamedTuple):
    """A solution of Maxwell's equations with sources everywhere, for statements that hold inside the source."""

    A: Expr
    Phi: Expr
    E: Expr
    H: Expr
    J: Expr
    rho: Expr


def smooth_solution(point: Point, sources_from: str, k: Expr = k) -> SmoothSolution:
    """The fields of an arbitrary A in the Lorenz gauge, and their sources.

    With `sources_from="maxwell"` these come from the laws of Ampère and Gauss. With "potentials" they come from
    A = μ ∫ G J dV, that is from Helmholtz's equation, and from continuity. Check each set of laws against the other.
    """
    system, j_omega = point.system, I * c * k
    A = smooth_vector(point, "A")
    Phi = Named("Φ", -(c**2) * Div(A, system) / j_omega)
    E, H = Named("E", -j_omega * A - Grad(Phi, system)), Named("H", Curl(A, system) / mu)
    if sources_from == "maxwell":
        J = Named("J", Curl(H, system) - j_omega * epsilon * E)
        return SmoothSolution(A, Phi, E, H, J, Named("ρ", epsilon * Div(E, system)))
    J = Named("J", -(Laplacian(A, system) + k**2 * A) / mu)
    return SmoothSolution(A, Phi, E, H, J, Named("ρ", -Div(J, system) / j_omega))
