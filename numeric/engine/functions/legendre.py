"""Legendre functions and spherical harmonics, with the Condon–Shortley phase, by upward recurrence in l."""

import math
from functools import lru_cache
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, mpq
from sympy import I, S, Ynm, assoc_legendre, exp, expand_func, legendre, pi

from ....derive.errors import Unavailable
from ....derive.functions.harmonics import Theta
from ..arithmetic import Number, Undefined
from . import Special

MAX_DEGREE = 100_000
_CLOSED_UP_TO = 40


def _check(l: Number, m: Number) -> None:
    if type(l) is not int or type(m) is not int:
        raise Unavailable("Legendre functions are known here only for whole l and m")
    if max(abs(l), abs(m)) > MAX_DEGREE:
        raise Unavailable(f"the degree of a Legendre function is past the limit of {MAX_DEGREE}")


@lru_cache(maxsize=1024)
def _ladder(m: int, x: Number, precision: int, kind: str) -> dict[int, Number]:
    return {m - 1: mpfr(0), m: mpfr(gmpy2.double_fac(max(2 * m - 1, 0)))}


def _derivative(l: int, m: int, x: Number) -> Number:
    """d^m P_l/dx^m, for 0 ≤ m ≤ l. A sum over l climbs the ladder only once."""
    P = _ladder(m, x, gmpy2.get_context().precision, type(x).__name__)
    for n in range(m + len(P) - 2, l):
        P[n + 1] = ((2 * n + 1) * x * P[n] - (n + m) * P[n - 1]) / (n - m + 1)
    return P[l]


def _associated(l: int, m: int, x: Number) -> Number:
    _check(l, m)
    l, n = max(l, -l - 1), abs(m)
    if n > l:
        if m < 0:
            raise Undefined("P_l^m has no agreed value for m < −l")
        return mpq(0)
    square = mpfr(1) * (1 - x) * (1 + x)
    if n % 2 and type(square) is not mpc and square < 0:
        raise Undefined("P_l^m of odd m has no agreed value for real |x| > 1")
    value = _derivative(l, n, x) * square ** (n // 2) * (gmpy2.sqrt(square) if n % 2 else 1)
    return (-1) ** n * value if m >= 0 else value / math.perm(l + n, 2 * n)


def _theta(l: int, m: int, theta: Number) -> Number:
    _check(l, m)
    n = abs(m)
    if n > l:
        return mpq(0)
    norm = gmpy2.sqrt((2 * l + 1) / (4 * gmpy2.const_pi() * math.perm(l + n, 2 * n)))
    sine, cosine = gmpy2.sin_cos(theta)
    return (-1 if m > 0 and m % 2 else 1) * norm * sine**n * _derivative(l, n, cosine)


def _theta_closed_form(l: Any, m: Any, theta: Any) -> Any:
    if not (l.is_Integer and m.is_Integer):
        return None
    turns = theta / pi
    if abs(m) > l or (turns.is_Integer and m != 0) or ((turns + S.Half).is_Integer and (l + m) % 2):
        return S.Zero
    return expand_func(Theta(l, m, theta)) if l <= _CLOSED_UP_TO else None


def _associated_closed_form(l: Any, m: Any, x: Any) -> Any:
    return assoc_legendre(l, m, x) if l.is_Integer and m.is_Integer and abs(m) <= l <= _CLOSED_UP_TO else None


FUNCTIONS = {
    assoc_legendre: Special(_associated, closed_form=_associated_closed_form),
    legendre: Special(definition=lambda l, x: assoc_legendre(l, 0, x, evaluate=False)),
    Theta: Special(_theta, closed_form=_theta_closed_form, real=True),
    Ynm: Special(definition=lambda l, m, theta, phi: Theta(l, m, theta) * exp(I * m * phi)),
}
