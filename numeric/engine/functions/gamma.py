"""Factorials, the gamma function and its relatives."""

from typing import Any

import sympy as sp
from flint import acb, acb_series, fmpq, fmpz

from ....derive.errors import Unavailable
from ..balls import Number, Undefined, ball
from . import Special, doubles, everywhere, off_negative_axis

MAX_FACTORIAL = 100_000  # up to here a factorial is exact


def _gamma(z: Any) -> Number:
    if type(z) is int and z <= 0:
        raise Undefined("a function has a pole there")
    return fmpq(fmpz.fac_ui(z - 1)) if type(z) is int and z <= MAX_FACTORIAL else ball(z).gamma()


def _double_factorial(n: Any) -> fmpq:
    if type(n) is not int or (n < 0 and n % 2 == 0):
        raise Undefined("a double factorial needs a whole number that is odd or not negative")
    if abs(n) > 2 * MAX_FACTORIAL + 1:
        raise Unavailable(f"a double factorial is past the limit of {2 * MAX_FACTORIAL + 1}")
    if n < 0:
        return n * (-1) ** (-n // 2 + 1) / _double_factorial(-n)
    even = fmpz.fac_ui(n // 2) << (n // 2)
    return fmpq(fmpz.fac_ui(n) // even if n % 2 else even)


def _binomial(n: Any, k: Any) -> Number:
    if type(k) is int and k < 0:
        return fmpq(0)
    if type(k) is int and type(n) is int and max(abs(n), k) <= MAX_FACTORIAL:
        return fmpq(fmpz.bin_uiui(n, k) if n >= 0 else (-1) ** k * fmpz.bin_uiui(k - n - 1, k))
    return ball(n - k + 1).rising(ball(k)) * ball(k + 1).rgamma()


def _rising(x: Any, n: Any) -> Number:
    if type(x) is int and type(n) is int and 0 <= n <= MAX_FACTORIAL:
        return fmpq(fmpz(x).rising(n))
    return ball(x).rising(ball(n))


def _polygamma(order: Any, z: Any) -> acb:
    if type(order) is not int or order < 0:
        raise Unavailable("the polygamma function is known here only for the orders 0, 1, 2, …")
    return ball(z).polygamma(order)


def _when_whole(head: Any) -> Any:
    return lambda *arguments: head(*arguments) if all(a.is_Integer and abs(a) < 5000 for a in arguments) else None


FUNCTIONS = {
    sp.gamma: Special(
        _gamma,
        closed_form=lambda z: sp.gamma(z) if (2 * z).is_Integer and abs(z) < 5000 else None,
        analytic=everywhere,
        laurent=lambda z: z.through(acb_series.rgamma) ** -1,
        real=True,
        double=doubles.library("gamma", real_only=True, roundings=32),
        breaks=lambda z: [doubles.whole_numbers(doubles.np.minimum(z.real, 0.5))],
        spellings={
            "python": "special.gamma",
            "real c": "tgamma",
            "real fortran": "gamma",
            "julia": "SpecialFunctions.gamma",
            "real matlab": "gamma",
        },
    ),
    sp.loggamma: Special(lambda z: ball(z).lgamma(), analytic=off_negative_axis),
    sp.uppergamma: Special(lambda s, z: ball(z).gamma_upper(ball(s)), analytic=off_negative_axis),
    sp.lowergamma: Special(lambda s, z: ball(z).gamma_lower(ball(s)), analytic=off_negative_axis),
    sp.beta: Special(definition=lambda a, b: sp.gamma(a) * sp.gamma(b) / sp.gamma(a + b)),
    sp.factorial: Special(definition=lambda n: sp.gamma(n + 1)),
    sp.factorial2: Special(
        _double_factorial,
        closed_form=_when_whole(sp.factorial2),
        real=True,
        double=doubles.elementary(doubles.double_factorial, real_only=True),
    ),
    sp.binomial: Special(_binomial, closed_form=_when_whole(sp.binomial), spellings={"python": "special.binom"}),
    sp.RisingFactorial: Special(_rising),
    sp.FallingFactorial: Special(definition=lambda x, n: sp.RisingFactorial(x - n + 1, n)),
    sp.polygamma: Special(_polygamma, analytic=everywhere),
    sp.harmonic: Special(definition=lambda n: sp.polygamma(0, n + 1) + sp.EulerGamma),
    sp.zeta: Special(lambda s, *a: ball(s).zeta(*map(ball, a)), analytic=lambda s, *a: not a or off_negative_axis(*a)),
}
