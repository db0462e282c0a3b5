"""Spherical Bessel and Hankel functions: closed forms and power series.

Unevaluated, they are SymPy's `jn`, `yn`, `hn1` and `hn2`. Take their values from `pxm.numeric`: SymPy's own
`evalf` has the wrong sign for negative arguments.
"""

from math import factorial
from typing import Any

from sympy import Add, Expr, Function, I, Integer, Rational, S, cos, exp, factorial2, hn1, hn2, jn, sin, sqrt, yn
from sympy.core.function import ArgumentIndexError

from .. import symbols
from ..errors import whole_number


def _amplitude_terms(l: int, z: Expr) -> list[Expr]:
    """The terms of h_l^(2)(z) exp(jz) = Σ_n j^(l+1−n) (l+n)!/(2^n n! (l−n)!) z^−(n+1), without their phases."""
    return [
        Integer(factorial(l + n) // (2**n * factorial(n) * factorial(l - n))) / z ** (n + 1)
        for n in range(whole_number("l", l, 0) + 1)
    ]


def _amplitude_parts(l: int, z: Expr) -> tuple[Expr, Expr]:
    """(a, b) with h_l^(2)(z) = (a + jb) exp(−jz), both real for real z."""
    terms = list(enumerate(_amplitude_terms(l, z)))
    real = Add(*(I ** (l + 1 - n) * term for n, term in terms if (l - n) % 2))
    return real, Add(*(I ** (l - n) * term for n, term in terms if (l - n) % 2 == 0))


def h2(l: int, z: Expr = symbols.argument) -> Expr:
    """h_l^(2)(z) = j_l − j y_l, the outgoing wave for the time factor exp(+jωt).

    Args:
        l: The degree, a whole number.
        z: The argument, which may be complex.

    Returns:
        A polynomial in 1/z times exp(−jz).

    >>> h2(1)
    (-1/z + I/z**2)*exp(-I*z)
    """
    return Add(*(I ** (l + 1 - n) * term for n, term in enumerate(_amplitude_terms(l, z)))) * exp(-I * z)


def h1(l: int, z: Expr = symbols.argument) -> Expr:
    """h_l^(1)(z) = j_l + j y_l = (−1)^l h_l^(2)(−z)."""
    return Add(*((-I) ** (l + 1 - n) * term for n, term in enumerate(_amplitude_terms(l, z)))) * exp(I * z)


def j(l: int, z: Expr = symbols.argument) -> Expr:
    """j_l(z), the solution that is regular at the origin.

    Args:
        l: The degree, a whole number.
        z: The argument, which may be complex.

    Returns:
        The closed form, in sin z and cos z.

    >>> j(2)
    (-1/z + 3/z**3)*sin(z) - 3*cos(z)/z**2
    """
    a, b = _amplitude_parts(l, z)
    return a * cos(z) + b * sin(z)


def y(l: int, z: Expr = symbols.argument) -> Expr:
    """y_l(z), the solution of the second kind.

    >>> y(0)
    -cos(z)/z
    """
    a, b = _amplitude_parts(l, z)
    return a * sin(z) - b * cos(z)


CLOSED_FORMS = {jn: j, yn: y, hn1: h1, hn2: h2}


def closed_form(head: Any, l: int, z: Expr) -> Expr:
    """`jn`, `yn`, `hn1` or `hn2` of any whole order, negative too, in elementary functions."""
    if l >= 0:
        return CLOSED_FORMS[head](l, z)
    n = -l - 1
    partner, factor = {jn: (y, -1), yn: (j, 1), hn1: (h1, I), hn2: (h2, -I)}[head]
    return (-1) ** n * factor * partner(n, z)


class ReducedJ(Function):
    """j_l(z)/z^l as a function of w = z². It is entire, so formulas in it hold at the origin."""

    nargs = 2

    @classmethod
    def eval(cls, l: Expr, w: Expr) -> Expr | None:
        return 1 / factorial2(2 * l + 1) if w is S.Zero else None

    def fdiff(self, argindex: int = 2) -> Expr:
        if argindex != 2:
            raise ArgumentIndexError(self, argindex)
        l, w = self.args
        return -ReducedJ(l + 1, w) / 2

    def _eval_rewrite_as_jn(self, l: Expr, w: Expr, **hints: Any) -> Expr:
        return jn(l, sqrt(w)) / sqrt(w) ** l

    def printed_as(self) -> Expr:
        return self._eval_rewrite_as_jn(*self.args)


def reduced_j_series(l: Any, w: Expr, terms: int) -> Expr:
    """The first terms of j_l(z)/z^l = Σ_n (−w/2)^n/(n! (2l+2n+1)!!), with w = z².

    >>> reduced_j_series(1, symbols.argument**2, 3)
    z**4/840 - z**2/30 + 1/3
    """
    return Add(*(Rational(-1, 2) ** n * w**n / (factorial(n) * factorial2(2 * l + 2 * n + 1)) for n in range(terms)))
