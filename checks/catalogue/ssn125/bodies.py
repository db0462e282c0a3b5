"""Stand-ins for the symmetric antennas of sections X and XI: polynomial currents in a spheroid, integrated exactly.

The time factor is common to every term of the statements on them, and is left out.
"""

from functools import cache, partial
from typing import Any

from sympy import Add, Expr, ImmutableMatrix, Mul, Rational, S, diag, gamma, sring

from ....derive.functions.integration import integrated
from ....derive.notation import At, Deferred, Named, Vec
from ....derive.notation.components import explicit
from ....derive.notation.coordinates import divergence
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.notation.printing import latex, text
from ....derive.symbols import x_s, y_s, z_s
from ...claims import Example
from ...domains import Real
from ..generic import strength
from . import dipoles
from .common import s

radius, height = Example("a_1", positive=True), Example("h", positive=True)
WHERE = dipoles.WHERE | {radius: Real(0.2, 0.4), height: Real(0.5, 0.9)}
COORDINATES = (x_s, y_s, z_s)
INVERTED = {u: -u for u in COORDINATES}
_inside = 1 - (x_s**2 + y_s**2) / radius**2 - z_s**2 / height**2  # so that no current leaves the spheroid
_REGIONS = {"V′": ("V'", (1, -1)), "V₊": ("V_+", (1,)), "V₋": ("V_-", (-1,))}  # LaTeX, and the signs of z′


@cache
def _monomial(i: int, j: int, k: int) -> Expr:
    """∫ xⁱ yʲ zᵏ dV over the upper half of the spheroid, by Dirichlet's formula."""
    if i % 2 or j % 2:
        return S.Zero
    halves = [Rational(n + 1, 2) for n in (i, j, k)]
    shape = gamma(halves[0]) * gamma(halves[1]) * gamma(halves[2]) / (2 * gamma(sum(halves) + 1))
    return shape * radius ** (i + j + 2) * height ** (k + 1)


def _scalar_integral(integrand: Expr, sides: tuple[int, ...]) -> Expr:
    ring, (polynomial, *_) = sring([integrand, *COORDINATES])
    places, terms = [ring.symbols.index(u) for u in COORDINATES], []
    for powers, coefficient in polynomial.items():
        i, j, k = (powers[place] for place in places)
        rest = (base**n for base, n in zip(ring.symbols, powers, strict=True) if base not in COORDINATES)
        terms.append(Mul(sum(side**k for side in sides), ring.domain.to_sympy(coefficient), _monomial(i, j, k), *rest))
    return Add(*terms)


def _volume_integral(integrand: Expr, region: str) -> Any:
    value, sides = explicit(integrand), _REGIONS[region][1]
    if value.is_Matrix:
        return value.applyfunc(cache(lambda entry: _scalar_integral(entry, sides)))
    return _scalar_integral(value, sides)


def _over(region: str, integrand: Expr) -> Named:
    written = rf"\int_{{{_REGIONS[region][0]}}} {latex(integrand)} \, dV'"
    return Named(f"∫_{region}[{text(integrand)}]dV′", Deferred(_volume_integral, integrand, region), written)


whole, upper, lower = (partial(_over, region) for region in _REGIONS)


def exactly(expr: Expr) -> Named:
    """Elementary integrals, shown as they are written and done in closed form."""
    return Named(text(expr), Deferred(_done, expr), latex(expr))


def _done(expr: Expr) -> Expr:
    return integrated(explicit(expr))


def inverted(density: Named) -> Named:
    return Named(f"{density.name}(−𝐫′)", At(density, INVERTED), rf"{latex(density)}(-\vec{{r}}')")


def densities(shape: Any, mark: str = "") -> tuple[Named, Named]:
    """J = s·shape, and the charge that continuity gives it."""
    current = strength * _inside * ImmutableMatrix(shape)
    return Named("J" + mark, s * Vec(*current)), Named("ρ" + mark, -divergence(current, CARTESIAN_SOURCE.system))


def symmetric(shape: Any, *operations: tuple[int, int, int]) -> ImmutableMatrix:
    """The part of a current that is unchanged by each of these reversals of the axes."""
    shape = ImmutableMatrix(shape)
    for signs in operations:
        shape += diag(*signs) * shape.xreplace({u: sign * u for u, sign in zip(COORDINATES, signs, strict=True)})
    return shape
