"""A plane wave in regular modes, and Mie's solution for a homogeneous sphere, from its boundary conditions.

With M = f_l(kr) X_lm and N = ∇×M/k, an incident wave N (electric) or M (magnetic) with f = j scatters −a_l N or −b_l M
with f = h^(2), and becomes d_l N or c_l M inside. With exp(+jωt) an index n − jκ absorbs, and the four coefficients are
the conjugates of Bohren and Huffman's for n + iκ.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import sympy as sp
from sympy import QQ_I, Expr, I, ImmutableMatrix, S, Symbol, factorial2, hn2, jn, pi

from ..errors import InputError, whole_number
from ..functions.bessel import reduced_j_series
from ..functions.harmonics import X
from ..functions.riccati import riccati_slope

MAX_SERIES = 200  # of its degree and its order, as for other closed forms
index = Symbol("index")  # the sphere's refractive index over the host's
size = Symbol("x", positive=True)  # the host's wavenumber times the radius


class Mie(NamedTuple):
    """The coefficients of the scattered waves, a (electric) and b (magnetic), and of the internal ones, c and d."""

    a: Any
    b: Any
    c: Any
    d: Any


class _Wave(NamedTuple):
    """At the surface, f_l(z) and (z f_l(z))′."""

    value: Any
    slope: Any


def _solved(regular: _Wave, outgoing: _Wave, inner: _Wave, index: Any, mu: Any, wronskian: Any) -> Mie:
    """Each coefficient as a numerator and a denominator, by Cramer's rule.

    The tangential parts of M and N are f_l X and (z f_l)′ e_r×X/z, and H = (j/Z)∇×E/k exchanges the two. So the
    continuity of tangential E and H gives two equations for each kind, here with every wave as (value, slope):

        magnetic:  regular − b outgoing = c (inner.value, inner.slope/μ)
        electric:  regular − a outgoing = d (index inner.value/μ, inner.slope/index)
    """

    def cross(one: _Wave, other: _Wave) -> Any:
        return one.value * other.slope - other.value * one.slope

    magnetic, electric = _Wave(mu * inner.value, inner.slope), _Wave(index**2 * inner.value, mu * inner.slope)
    return Mie(
        a=(cross(electric, regular), cross(electric, outgoing)),
        b=(cross(magnetic, regular), cross(magnetic, outgoing)),
        c=(mu * wronskian, cross(magnetic, outgoing)),
        d=(mu * index * wronskian, cross(electric, outgoing)),
    )


def _degree(l: Any) -> Any:
    return l if isinstance(l, Expr) and not l.is_number else whole_number("l", l, 1)


def mie(l: Any, index: Any = index, x: Any = size, mu: Any = 1) -> Mie:
    """Mie's coefficients of a sphere.

    Args:
        l: The degree, a whole number.
        index, mu: The sphere's refractive index and permeability, over those of the host.
        x: The host's wavenumber times the radius.

    Returns:
        `a` and `b` of the scattered field, and `c` and `d` of the field inside. They have no unit.

    >>> mie(1, 1).c.expand(func=True).rewrite(sp.exp).simplify()
    1
    """
    l, index, x = _degree(l), S.One * index, S.One * x
    waves = (jn, x), (hn2, x), (jn, index * x)
    regular, outgoing, inner = (_Wave(f(l, z), riccati_slope(f, l, z)) for f, z in waves)
    # j_l (x h_l)′ − h_l (x j_l)′ = −j/x
    return Mie(*(above / below for above, below in _solved(regular, outgoing, inner, index, mu, -I / x)))


def _factors(polynomial: Any) -> list[Expr]:
    """A polynomial in the index as a constant, a power of index² − 1, a power of the index, and the rest."""
    contrast, count = polynomial.ring.gens[1] ** 2 - 1, 0
    while not polynomial % contrast:
        polynomial, count = polynomial // contrast, count + 1
    rest = sp.Mul.make_args(sp.factor_terms(polynomial.monic().as_expr(), clear=True))
    return [polynomial.ring.domain.to_sympy(polynomial.LC), contrast.as_expr() ** count, *rest]


def _quotient(above: Any, below: Any, order: int) -> Expr:
    """The series of the quotient of two polynomials in (x, index), through `order` powers of x past its first."""

    def by_power(polynomial: Any) -> tuple[int, Callable[[int], Any]]:
        first = min(power for power, _ in polynomial.monoms())
        return first, lambda n: polynomial.coeff_wrt(0, first + n)

    (top, numerator), (bottom, denominator) = by_power(above), by_power(below)
    steps, leading = [denominator(n) for n in range(order + 1)], denominator(0)
    # Coefficient n is kept as a polynomial over a power of the leading term, which spares every gcd.
    found: list[tuple[Any, int]] = []
    for n in range(order + 1):
        earlier = [(steps[n - i] * value, power) for i, (value, power) in enumerate(found) if steps[n - i] and value]
        common = max((power for _, power in earlier), default=0)
        rest = sum(value * leading ** (common - power) for value, power in earlier)
        found.append((numerator(n) * leading**common - rest, common + 1))
    divisors = _factors(leading)
    terms = (
        sp.Mul(size ** (top - bottom + n), *_factors(value), *(divisor**-power for divisor in divisors))
        for n, (value, power) in enumerate(found)
        if value
    )
    return sp.Add(*terms)


def mie_series(name: str, l: int, order: int) -> Expr:
    """The coefficient "a", "b", "c" or "d" of a small sphere with μ = 1, through `order` powers of x past its first.

    Args:
        name: "a", "b", "c" or "d".
        l: The degree, a whole number.
        order: How many powers of x to keep past the first.

    Returns:
        A polynomial in the size x, whose coefficients depend on `index`.

    >>> mie_series("a", 1, 0)
    2*I*x**3*(index**2 - 1)/(3*(index**2 + 2))
    """
    if name not in Mie._fields:
        raise InputError(f"the coefficient must be one of {', '.join(Mie._fields)}, not {name!r}")
    l, order = whole_number("l", l, 1, MAX_SERIES), whole_number("order", order, 0, MAX_SERIES)
    terms = order // 2 + 2  # the first terms of b_l cancel
    ring, x, m = sp.ring([size, index], QQ_I)

    def wave(series: Expr, power: int, z: Expr) -> _Wave:
        """From the series of f_l(x)/x^power, the wave at z times x^(l+1), which is a polynomial."""
        parts = series, (power + 1) * series + size * series.diff(size)
        return _Wave(*(ring((part.subs(size, z) * z**power * size ** (l + 1)).expand()) for part in parts))

    j = reduced_j_series(l, size**2, terms)
    y = (-1) ** (l + 1) * sp.Add(
        *((-(size**2) / 2) ** n / (sp.factorial(n) * factorial2(2 * n - 2 * l - 1)) for n in range(terms))
    )
    regular, outgoing = wave(j, l, size), wave((j * size ** (2 * l + 1) - I * y).expand(), -l - 1, size)
    solved = _solved(regular, outgoing, wave(j, l, index * size), m, 1, ring(-I) * x ** (2 * l + 1))
    above, below = getattr(solved, name)
    return _quotient(above, below, order)


def plane_wave(l: Any, m: Any, E_theta: Any, E_phi: Any) -> ImmutableMatrix:
    """The coefficients of ∇×M/k and of M = j_l(kr) X_lm in the plane wave (E_θ e_θ + E_φ e_φ) exp(−jk e_r·r).

    The wave travels in the direction (θ, φ). They are 4π (−j)^l times j (e_r×X*_lm)·E and X*_lm·E.

    Args:
        l, m: The degree and the order, with |m| ≤ l.
        E_theta, E_phi: The wave's components at the origin, in V/m.

    Returns:
        The two coefficients in V/m, as a 2×1 Matrix.

    >>> from pxm.derive.symbols import phi, theta
    >>> plane_wave(1, 1, 1, 0).subs({theta: 0, phi: 0}).T
    Matrix([[sqrt(3)*I*sqrt(pi), -sqrt(3)*I*sqrt(pi)]])
    """
    _, X_theta, X_phi = S.NegativeOne ** (m + 1) * X(l, -m)
    parts = [I * (X_theta * E_phi - X_phi * E_theta), X_theta * E_theta + X_phi * E_phi]
    return 4 * pi * (-I) ** l * ImmutableMatrix(parts)
