"""The functions of `special` on arrays of doubles. Each gives its values and an estimate of their errors.

NaN says that doubles will not do, which leaves the point to the twin; so does a function that is missing here. The
estimates are generous multiples of the errors that tests/numeric/kernels/test_kernels.py finds.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import gmpy2
import numpy as np
import scipy.special as special
import sympy as sp

from ...derive.functions.bessel import ReducedJ
from ...derive.functions.harmonics import Theta

ROUNDING = 2.0**-53
_UNDERFLOW = 1e-280  # libraries flush to zero well above the smallest double
_MAX_ORDER = 2000
_DOUBLE_FACTORIALS = np.array([math.prod(range(n, 0, -2)) for n in range(300)], float)

Estimate = tuple[Any, Any]


def _real(x: Any) -> Any:
    return np.where(x.imag == 0, x.real, np.nan) if np.iscomplexobj(x) else x


def _elementary(function: Any, real_only: bool = False) -> Callable[..., Estimate]:
    def estimate(*arguments: Any) -> Estimate:
        value = function(*(map(_real, arguments) if real_only else arguments))
        return value, (8 if np.iscomplexobj(value) else 4) * ROUNDING * abs(value)

    return estimate


def _library(function: Any, real_only: bool = False, roundings: int = 512) -> Callable[..., Estimate]:
    """Such a function is taken to be right for a last argument that is a few roundings off."""

    def estimate(*arguments: Any) -> Estimate:
        *orders, z = (*map(_real, arguments[:-1]), _real(arguments[-1]) if real_only else arguments[-1])
        value = function(*orders, z)
        slope = abs(function(*orders, z * (1 + 2.0**-30)) - value) * 2.0**30  # z f′(z)
        # A value far from 1 was made as an exponential, whose argument was rounded.
        size = np.where(value == 0, 0, abs(np.log(abs(value))))
        spread = roundings + 8 * size + 32 * sum(map(abs, orders))
        return value, ROUNDING * (spread * abs(value) + 16 * slope) + _UNDERFLOW

    return estimate


def _angle(y: Any, x: Any) -> Any:
    return np.where((x == 0) & (y == 0), np.nan, np.arctan2(y + 0.0, x))


def _hankel(kind: int, order: Any, z: Any) -> Any:
    """SciPy gives zero for some values that it cannot find."""
    value = (special.hankel1 if kind > 0 else special.hankel2)(order, z)
    return np.where(value == 0, np.nan, value)


def _spherical(head: Any, l: Any, z: Any) -> Any:
    """In the right half plane, where √z has no cut, and from there by parity."""
    l = np.where((l == np.rint(l)) & (l >= 0) & (l <= _MAX_ORDER), l, np.nan)
    left = np.real(z) < 0
    w, sign = np.where(left, -z, z), np.where(left, (-1.0) ** (l + (head is sp.yn)), 1)
    factor = sign * np.sqrt(np.pi / 2) / np.sqrt(w)
    if head is sp.jn:
        return np.where(z == 0, (l == 0) + 0 * l, factor * special.jv(l + 0.5, w))
    if head is sp.yn:
        return factor * special.yv(l + 0.5, w)
    kind = 1 if head is sp.hn1 else -1
    value = _hankel(kind, l + 0.5, w)
    return factor * (np.where(left, _hankel(-kind, l + 0.5, w), value) if left.any() else value)


def _double_factorial(n: Any) -> Any:
    known = (n == np.rint(n)) & (n >= 0) & (n < len(_DOUBLE_FACTORIALS))
    return np.where(known, _DOUBLE_FACTORIALS[np.where(known, n, 0).astype(int)], np.nan)


def _reduced(l: Any, w: Any) -> Any:
    z = np.sqrt(w + 0j if np.any(np.real(w) < 0) else w)
    value = np.where(w == 0, 1 / _double_factorial(2 * l + 1), _spherical(sp.jn, l, z) / z**l)
    value = np.where(abs(value * z**l) + (w == 0) < _UNDERFLOW, np.nan, value)
    return value if np.iscomplexobj(w) else value.real


def _gegenbauer(l: int, n: int, x: Any) -> Any:
    """d^n P_l/dx^n over (2n−1)!!."""
    before, P = 0 * x, 0 * x + (l >= n)
    for i in range(n, l):
        before, P = P, ((2 * i + 1) * x * P - (i + n) * before) / (i - n + 1)
    return P


def _legendre(l: int, m: int, x: Any, sine: Any, normalised: bool) -> Estimate:
    n = abs(m)
    with gmpy2.context(precision=64):
        ratio = gmpy2.mpfr(math.perm(l + n, 2 * n))
        norm = gmpy2.sqrt((2 * l + 1) / (4 * gmpy2.const_pi() * ratio)) if normalised else 1 / ratio if m < 0 else 1
        constant = float(gmpy2.mpfr(gmpy2.double_fac(max(2 * n - 1, 0))) * norm) * (-1 if m > 0 and m % 2 else 1)
    factor, P = constant * sine**n, _gegenbauer(l, n, x)
    slope = (2 * n + 1) * _gegenbauer(l, n + 1, x)
    error = ROUNDING * abs(factor) * ((8 + 6 * l) * abs(P) + 4 * abs(slope))
    return factor * P, np.where((sine != 0) & (np.minimum(abs(factor), abs(sine) ** n) < _UNDERFLOW), np.inf, error)


def _by_mode(normalised: bool, l: Any, m: Any, argument: Any) -> Estimate:
    """Θ_lm(θ) or P_l^m(x), one recurrence for each distinct (l, m)."""
    modes = np.unique(np.ravel(_real(l) + 1j * _real(m)))
    l, m, argument = np.broadcast_arrays(l, m, _real(argument))
    values, errors = np.full(l.shape, np.nan), np.zeros(l.shape)
    for mode in modes[(modes == np.rint(modes)) & (modes.real >= 0) & (modes.real <= _MAX_ORDER)]:
        here = (l == mode.real) & (m == mode.imag)
        t = argument[here]
        if abs(mode.imag) <= mode.real:
            x, sine = (np.cos(t), np.sin(t)) if normalised else (t, np.sqrt((1 - t) * (1 + t)))
            values[here], errors[here] = _legendre(int(mode.real), int(mode.imag), x, sine, normalised)
        elif normalised or mode.imag > 0:
            values[here] = 0
    return values, errors


FUNCTIONS: dict[Any, Callable[..., Estimate]] = {
    **{
        getattr(sp, name): _elementary(getattr(np, name))
        for name in ("exp", "log", "sin", "cos", "sinh", "cosh", "tanh")
    },
    **{
        getattr(sp, f"a{name}"): _elementary(getattr(np, f"arc{name}"), real_only=True)
        for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
    },
    sp.atan2: _elementary(_angle, real_only=True),
    sp.floor: lambda x: (np.floor(_real(x)), 0.0),
    sp.factorial2: _elementary(_double_factorial, real_only=True),
    sp.gamma: _library(special.gamma, real_only=True, roundings=32),
    sp.erf: _library(special.erf, real_only=True, roundings=32),
    sp.erfc: _library(special.erfc, real_only=True, roundings=32),
    sp.Si: _library(lambda x: special.sici(x)[0], real_only=True, roundings=32),
    sp.Ci: _library(lambda x: np.where(x > 0, special.sici(x)[1], np.nan), real_only=True, roundings=32),
    sp.besselj: _library(special.jv),
    sp.bessely: _library(special.yv),
    sp.besseli: _library(special.iv),
    sp.besselk: _library(special.kv),
    sp.hankel1: _library(partial(_hankel, 1)),
    sp.hankel2: _library(partial(_hankel, -1)),
    **{head: _library(partial(_spherical, head)) for head in (sp.jn, sp.yn, sp.hn1, sp.hn2)},
    ReducedJ: _library(_reduced),
    Theta: partial(_by_mode, True),
    sp.assoc_legendre: partial(_by_mode, False),
}
