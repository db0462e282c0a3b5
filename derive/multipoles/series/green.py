"""The Green's function G = exp(−γR)/(4πR) and its gradient, as series in 1/r and in γ."""

from collections.abc import Iterable
from functools import cache
from math import comb, factorial
from typing import Any, Literal, NamedTuple

from sympy import QQ, Expr, Mul, S, binomial, cos, exp, pi, ring, sin, sqrt
from sympy.polys.rings import PolyElement

from ... import symbols
from ...errors import InputError, whole_number
from ...notation import Dot, Named, Terms, Vec
from ...notation.coordinates import scalar
from ...notation.points import Point

MAX_ORDER = 30
GAMMA = Named("γ", symbols.g)
Limit = Literal["r", "s"]

# Polynomials in γ, u = e_r·r′, the square v = r′² − u² of the source's distance from the line of sight, and w = r′²
POLYNOMIALS, g, u, v, w = ring("g u v w", QQ)


class Geometry(NamedTuple):
    """The observer at r e_r, and the source point."""

    r: Expr
    e_r: Expr
    source: Expr

    @classmethod
    def of(cls, field: Point, source: Point) -> "Geometry":
        return cls(field.r, field.e_r, source.vector)

    @property
    def along(self) -> Expr:
        return Dot(self.e_r, self.source)

    @property
    def square(self) -> Expr:
        """r′², with no root in it, so that it is smooth at the origin."""
        return Named("r′²", Dot(self.source, self.source), "{r'}^{2}")

    @property
    def across(self) -> Expr:
        """The square of the source's distance from the line of sight."""
        latex = r"\left[{r'}^{2} - \left(\vec{e}_{r} \cdot \vec{r}'\right)^{2}\right]"
        return Named("[r′² - (e_r·𝐫′)^2]", self.square - self.along**2, latex)

    @property
    def between(self) -> Expr:
        return Named("𝐑", self.r * self.e_r - self.source, r"\vec{R}")

    @property
    def distance(self) -> Expr:
        return Named("R", sqrt(Dot(self.between, self.between)))

    def written(self, polynomial: PolyElement, gamma: Expr) -> Expr:
        """A polynomial in γ, u and v in vector notation, in rising powers of γ."""
        values = (gamma, self.along, self.across)
        terms = sorted(polynomial.terms(), key=lambda term: (term[0][0], term[0][2]))
        return series(Mul(QQ.to_sympy(a), *(x**n for x, n in zip(values, powers, strict=False))) for powers, a in terms)


# The observer on the z axis, and the source in the plane y = 0 at the angle ψ from it
PLANE = Geometry(
    symbols.r,
    Named("e_r", Vec(0, 0, 1)),
    Named("𝐫′", Vec(symbols.r_s * sin(symbols.psi), 0, symbols.r_s * cos(symbols.psi)), r"\vec{r}'"),
)


class Green(NamedTuple):
    """G and ∇G, or corresponding parts of them. The gradient is taken at the observer."""

    G: Expr
    gradient: Expr


def series(terms: Iterable[Expr]) -> Expr:
    """The sum of the terms that are not zero, printed in their order."""
    kept = [term for term in terms if term != 0]
    return Terms(*kept) if len(kept) > 1 else kept[0] if kept else S.Zero


def _sum(front: Expr, terms: Iterable[Green]) -> Green:
    return Green(*(front * series(column) for column in zip(*terms, strict=True)))


def exact_green(geometry: Geometry = PLANE, gamma: Any = GAMMA) -> Green:
    """G and ∇G = −(1 + γR) G 𝐑/R²."""
    R = geometry.distance
    G = exp(-gamma * R) / (4 * pi * R)
    return Green(G, -(1 + gamma * R) * G * geometry.between / R**2)


@cache
def _far_polynomial(n: int) -> PolyElement:
    """P_n in 4πG = exp(−γr + γu) Σ P_n/rⁿ.

    R² = z² + v with z = r − u. The Taylor series in v is Σ (v/2)^k/k! (d/z dz)^k exp(−γz)/z, where the derivatives give
    the polynomials of the spherical Hankel functions; each power of 1/z then gives a binomial series in u/r.
    """
    total = POLYNOMIALS.zero
    for k in range(n):
        for j in range(min(k + 1, n - k)):
            hankel = QQ(factorial(k + j), factorial(j) * factorial(k - j) * 2**j) * g ** (k - j)
            total += (-v / 2) ** k / factorial(k) * hankel * comb(n - 1, k + j) * u ** (n - 1 - k - j)
    return total


def _far(n: int, geometry: Geometry, gamma: Expr) -> Green:
    """∇G = −∇′G, with ∇′u = e_r and ∇′v = 2(r′ − u e_r)."""
    P = _far_polynomial(n)
    radial, towards_source = g * P + P.diff(u) - 2 * u * P.diff(v), -2 * P.diff(v)
    value, radial, towards_source = (geometry.written(part, gamma) for part in (P, radial, towards_source))
    gradient = series([-radial * geometry.e_r, towards_source * geometry.source])
    return Green(value / geometry.r**n, gradient / geometry.r**n)


def _far_front(geometry: Geometry, gamma: Expr) -> Expr:
    return exp(-gamma * geometry.r + gamma * geometry.along) / (4 * pi)


def far_term(n: int, geometry: Geometry = PLANE, gamma: Any = GAMMA) -> Green:
    """The terms in exp(−γr)/rⁿ alone."""
    return _sum(_far_front(geometry, gamma), [_far(whole_number("the order", n, 1, MAX_ORDER), geometry, gamma)])


def green_far(order: int, geometry: Geometry = PLANE, gamma: Any = GAMMA) -> Green:
    """G and ∇G for large r, through r^−order and at any frequency. The series converge for r > r′.

    Args:
        order: The last power of 1/r to keep.
        geometry: Where the observer and the source are. By default they are at the distances r and r_s, with the angle
            psi between them.
        gamma: The propagation constant γ = jk, in 1/m.

    Returns:
        `G` in 1/m and its `gradient` in 1/m², in vector notation.

    >>> green_far(1).G
    exp(-r*γ + γ*e_r·𝐫′)/(4*pi*r)
    """
    order, gamma = whole_number("the order", order, 1, MAX_ORDER), scalar(gamma, "γ")
    return _sum(_far_front(geometry, gamma), (_far(n, geometry, gamma) for n in range(1, order + 1)))


def _low(k: int, geometry: Geometry, gamma: Expr) -> Green:
    """From exp(−γR) = exp(−γr) Σ γ^k (r − R)^k/k!."""
    r, R = geometry.r, geometry.distance
    lead = (r - R) ** (k - 1) * (r + (k - 1) * R) if k else S.One  # (r − R)^k + kR (r − R)^(k−1)
    return Green(
        gamma**k * (r - R) ** k / (factorial(k) * R), -(gamma**k) * lead / (factorial(k) * R**3) * geometry.between
    )


def low_term(k: int, geometry: Geometry = PLANE, gamma: Any = GAMMA) -> Green:
    """The terms in γ^k exp(−γr) alone."""
    k = whole_number("the order", k, 0, MAX_ORDER)
    return _sum(exp(-gamma * geometry.r) / (4 * pi), [_low(k, geometry, gamma)])


def green_low(order: int, geometry: Geometry = PLANE, gamma: Any = GAMMA) -> Green:
    """G and ∇G at low frequency, through γ^order and at any distance. The series converge for every γ.

    Args:
        order: The last power of γ to keep.
        geometry: Where the observer and the source are. By default they are at the distances r and r_s, with the angle
            psi between them.
        gamma: The propagation constant γ = jk, in 1/m.

    Returns:
        `G` in 1/m and its `gradient` in 1/m², in vector notation.

    >>> green_low(0).G
    exp(-r*γ)/(4*pi*R)
    """
    order, gamma = whole_number("the order", order, 0, MAX_ORDER), scalar(gamma, "γ")
    return _sum(exp(-gamma * geometry.r) / (4 * pi), (_low(k, geometry, gamma) for k in range(order + 1)))


def _far_first(k: int, n: int) -> PolyElement:
    """The coefficient of γ^k in exp(γu) P_n."""
    P = _far_polynomial(n)
    terms = (P.coeff_wrt(g, i) * u ** (k - i) / factorial(k - i) for i in range(k + 1))
    return sum(terms, POLYNOMIALS.zero).compose(v, w - u**2)


@cache
def _distance_power(j: int, d: int) -> PolyElement:
    """The coefficient of r^−d in (R/r)^j = (1 − 2u/r + w/r²)^(j/2)."""
    weights = (QQ.from_sympy(binomial(S(j) / 2, d - b)) * comb(d - b, b) for b in range(d // 2 + 1))
    return sum(weight * (-2 * u) ** (d - 2 * b) * w**b for b, weight in enumerate(weights))


def _low_first(k: int, n: int) -> PolyElement:
    """The coefficient of r^−n in (r − R)^k/(k! R)."""
    return sum((-1) ** j * comb(k, j) * _distance_power(j - 1, k + n - 1) for j in range(k + 1)) / factorial(k)


def coefficient(k: int, n: int, first: Limit = "r") -> PolyElement:
    """The coefficient of γ^k/rⁿ in 4π exp(γr) G, a polynomial of degree k + n − 1 in r′.

    `first` is the limit taken first: r → ∞ or s → 0. The two derivations share nothing, and they agree.

    >>> coefficient(1, 2), coefficient(1, 2, first="s")
    (3/2*u**2 - 1/2*w, 3/2*u**2 - 1/2*w)
    """
    if first not in ("r", "s"):
        raise InputError(f'the limit taken first is "r" or "s", not {first!r}')
    return (_far_first if first == "r" else _low_first)(k, n)
