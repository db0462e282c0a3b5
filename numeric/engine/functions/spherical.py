"""Spherical Bessel and Hankel functions, for every complex argument.

Each is computed in a direction in which it is stable, and none through √z, whose branch gives libraries the wrong
sign for negative z.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, mpq
from sympy import Eq, Piecewise, factorial2, hn1, hn2, jn, sqrt, yn

from ....derive.errors import Unavailable
from ....derive.functions import bessel
from ..arithmetic import Number, more_bits, parts, with_mpmath
from . import Special

MAX_ORDER = 100_000
_CLOSED_UP_TO = 60


@lru_cache(maxsize=256)
def _ladder(z: Number, start: Callable[[Number], list[Number]], precision: int, kind: str) -> dict[int, Number]:
    return dict(enumerate(start(z), -1))


def _upward(l: int, z: Number, start: Callable[[Number], list[Number]]) -> Number:
    """f_(n+1) = (2n+1) f_n/z − f_(n−1), from start(z) = [f_−1, f_0]. A sum over l climbs the ladder only once."""
    if not z:
        raise ZeroDivisionError
    f = _ladder(z, start, gmpy2.get_context().precision, type(z).__name__)
    for n in range(len(f) - 2, l):
        f[n + 1] = (2 * n + 1) * f[n] / z - f[n - 1]
    return f[l]


def _start_j(z: Number) -> list[Number]:
    return [gmpy2.cos(z) / z, gmpy2.sin(z) / z]


def _start_y(z: Number) -> list[Number]:
    return [gmpy2.sin(z) / z, -gmpy2.cos(z) / z]


def _start_h2(z: Number) -> list[Number]:
    wave = gmpy2.exp(z * mpc(0, -1)) / z
    return [wave, wave * mpc(0, 1)]


@with_mpmath
def _series(context: Any, l: int, w: Any) -> Any:
    """(2l+1)!! j_l(z)/z^l = ₀F₁(; l + 3/2; −w/4), with w = z²."""
    return context.hyp0f1((2 * l + 3, 2), -context.convert(w) / 4, maxterms=10**6, maxprec=10**6)


def _j(l: int, z: Number) -> Number:
    if not z:
        return mpq(l == 0)
    if abs(z) < max(l, 1):
        return z**l * _series(l, z * z) / gmpy2.double_fac(2 * l + 1)
    with more_bits(2 * l * abs(parts(z)[1]) / abs(z) // 64 * 64 + 64):  # off the real axis, upward is not stable
        return _upward(l, z, _start_j)


def _h2(l: int, z: Number) -> Number:
    if type(z) is not mpc:
        return mpc(_j(l, z), -_y(l, z))
    if z.imag < 0:
        return _upward(l, z, _start_h2)
    return 2 * _j(l, z) - _h1(l, z)


def _h1(l: int, z: Number) -> Number:
    return (-1) ** l * _h2(l, -z)


def _y(l: int, z: Number) -> Number:
    if type(z) is not mpc:
        return _upward(l, z, _start_y)
    return (_h2(l, z) - _j(l, z)) * mpc(0, 1) if z.imag < 0 else (-1) ** (l + 1) * _y(l, -z)


def _special(head: Any, function: Any, partner: Any, factor: Any, cylinder: str) -> Special:
    """f_(−l−1) = (−1)^l · factor · partner_l; an order that is not whole goes through the cylinder function."""

    @with_mpmath
    def fractional(context: Any, order: Any, z: Any) -> Any:
        return context.sqrt(context.pi / 2) / context.sqrt(z) * getattr(context, cylinder)(order + 0.5, z)

    def value(l: Number, z: Number) -> Number:
        if type(l) is not int:
            return fractional(l, z)
        if abs(l) > MAX_ORDER:
            raise Unavailable(f"the order of a spherical Bessel function is past the limit of {MAX_ORDER}")
        z = mpfr(z) if type(z) is int else z
        return function(l, z) if l >= 0 else (-1) ** (-l - 1) * factor * partner(-l - 1, z)

    def closed_form(l: Any, z: Any) -> Any:
        return bessel.closed_form(head, int(l), z) if l.is_Integer and abs(l) <= _CLOSED_UP_TO and z != 0 else None

    def derivative(l: Any, z: Any) -> Any:
        return (l * head(l - 1, z) - (l + 1) * head(l + 1, z)) / (2 * l + 1)

    return Special(value, derivative=derivative, closed_form=closed_form, by_parts=True)


def _j_derivative(l: Any, z: Any) -> Any:
    """With no 1/z, and no j_−1 = cos z/z for l = 0, so that it holds at the origin."""
    return Piecewise((-jn(1, z), Eq(l, 0)), ((l * jn(l - 1, z) - (l + 1) * jn(l + 1, z)) / (2 * l + 1), True))


def _reduced(l: int, w: Number) -> Number:
    if type(l) is not int or not 0 <= l <= MAX_ORDER:
        raise Unavailable(f"j_l(z)/z^l needs a whole l from 0 to {MAX_ORDER}")
    return (_series(l, w) if w else mpq(1)) / gmpy2.double_fac(2 * l + 1)


def _reduced_closed_form(l: Any, w: Any) -> Any:
    return 1 / factorial2(2 * l + 1) if w == 0 else jn(l, sqrt(w)) / sqrt(w) ** l


FUNCTIONS = {
    jn: replace(_special(jn, _j, _y, -1, "besselj"), derivative=_j_derivative),
    yn: _special(yn, _y, _j, 1, "bessely"),
    hn1: _special(hn1, _h1, _h1, 1j, "hankel1"),
    hn2: _special(hn2, _h2, _h2, -1j, "hankel2"),
    bessel.ReducedJ: Special(_reduced, closed_form=_reduced_closed_form),
}
