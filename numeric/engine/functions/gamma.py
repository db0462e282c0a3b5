"""Factorials, the gamma function and its relatives, and the error, exponential and trigonometric integrals."""

from typing import Any

import gmpy2
import sympy as sp
from gmpy2 import mpq

from ....derive.errors import Unavailable
from ..arithmetic import Number, Undefined, with_mpmath
from . import Special

MAX_FACTORIAL = 100_000


def _mpmath(name: str, cut: bool = False) -> Special:
    return Special(with_mpmath(lambda context, *arguments: getattr(context, name)(*arguments)), cut=cut)


@with_mpmath
def _rounded_gamma(context: Any, z: Any) -> Any:
    return context.gamma(z)


def _gamma(z: Number) -> Number:
    return mpq(gmpy2.fac(z - 1)) if type(z) is int and 0 < z <= MAX_FACTORIAL else _rounded_gamma(z)


def _double_factorial(n: Number) -> Number:
    if type(n) is not int or (n < 0 and n % 2 == 0):
        raise Undefined("a double factorial needs a whole number that is odd or not negative")
    if abs(n) > MAX_FACTORIAL:
        raise Unavailable(f"a double factorial is past the limit of {MAX_FACTORIAL}")
    return mpq(gmpy2.double_fac(n)) if n >= 0 else _double_factorial(-n) ** -1 * n * (-1) ** (-n // 2 + 1)


def _binomial(n: Number, k: Number) -> Number:
    if type(n) is int and type(k) is int and max(abs(n), abs(k)) <= MAX_FACTORIAL:
        return mpq(gmpy2.comb(n, k) if k >= 0 else 0)
    return with_mpmath(lambda context, *arguments: context.binomial(*arguments))(n, k)


def _when_whole(head: Any) -> Any:
    return lambda *arguments: head(*arguments) if all(a.is_Integer and abs(a) < 5000 for a in arguments) else None


FUNCTIONS = {
    sp.gamma: Special(_gamma, closed_form=lambda z: sp.gamma(z) if (2 * z).is_Integer and abs(z) < 5000 else None),
    sp.factorial: Special(definition=lambda n: sp.gamma(n + 1)),
    sp.factorial2: Special(_double_factorial, closed_form=_when_whole(sp.factorial2), real=True),
    sp.binomial: Special(_binomial, closed_form=_when_whole(sp.binomial)),
    sp.RisingFactorial: _mpmath("rf"),
    sp.polygamma: _mpmath("psi"),
    sp.harmonic: Special(definition=lambda n: sp.polygamma(0, n + 1) + sp.EulerGamma),
    sp.zeta: _mpmath("zeta"),
    sp.erf: _mpmath("erf"),
    sp.erfc: _mpmath("erfc"),
    sp.Si: _mpmath("si"),
    sp.Ci: _mpmath("ci", cut=True),
    sp.Ei: _mpmath("ei", cut=True),
    sp.expint: _mpmath("expint", cut=True),
    sp.elliptic_k: _mpmath("ellipk"),
    sp.elliptic_e: _mpmath("ellipe"),
}
