"""What `Special.double` is made of: functions on arrays of doubles that give values and estimates of their errors.

NaN says that doubles will not do, which leaves the point to the engine. The estimates are generous multiples of the
errors that tests/numeric/kernels/test_doubles.py finds. NumPy and SciPy load only when one of these is called.
"""

import importlib
import math
from collections.abc import Callable
from functools import cache
from typing import Any

import gmpy2
import sympy as sp


class _OnFirstUse:
    """A module that is imported when one of its names is asked for."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        setattr(self, name, getattr(importlib.import_module(self._module), name))
        return getattr(self, name)


np: Any = _OnFirstUse("numpy")
special: Any = _OnFirstUse("scipy.special")

ROUNDING = 2.0**-53
_UNDERFLOW = 1e-280  # libraries flush to zero well above the smallest double
_MAX_ORDER = 2000
_MAX_DEGREE = 200  # of a polynomial, as far as SciPy's were measured
_MAX_TERMS = 400  # of a power series

Estimate = tuple[Any, Any]


def _real(x: Any) -> Any:
    return np.where(x.imag == 0, x.real, np.nan) if np.iscomplexobj(x) else x


def elementary(function: Any, real_only: bool = False) -> Callable[..., Estimate]:
    """For a function that is right to its last bits; a string names one of NumPy's."""

    def estimate(*arguments: Any) -> Estimate:
        f = getattr(np, function) if isinstance(function, str) else function
        value = f(*(map(_real, arguments) if real_only else arguments))
        return value, (8 if np.iscomplexobj(value) else 4) * ROUNDING * abs(value)

    return estimate


def library(function: Any, real_only: bool = False, roundings: int = 512) -> Callable[..., Estimate]:
    """For a function that is right for a last argument that is a few roundings off; a string names one of SciPy's."""

    def estimate(*arguments: Any) -> Estimate:
        *orders, z = (*map(_real, arguments[:-1]), _real(arguments[-1]) if real_only else arguments[-1])
        f = getattr(special, function) if isinstance(function, str) else function
        value = f(*orders, z)
        slope = abs(f(*orders, z * (1 + 2.0**-30)) - value) * 2.0**30  # z f′(z)
        # A value far from 1 was made as an exponential, whose argument was rounded.
        size = np.where(value == 0, 0, abs(np.log(abs(value))))
        spread = roundings + 8 * size + 32 * sum(map(abs, orders))
        return value, ROUNDING * (spread * abs(value) + 16 * slope) + _UNDERFLOW

    return estimate


def polynomial(name: str, lowest: float = 0) -> Callable[..., Estimate]:
    """One of SciPy's orthogonal polynomials, by its recurrence, which is stable for parameters above `lowest`."""

    def estimate(*arguments: Any) -> Estimate:
        n, *parameters, x = map(_real, arguments)
        known = (n == np.rint(n)) & (n >= 0) & (n <= _MAX_DEGREE)
        for parameter in parameters:
            known = known & (parameter > lowest) & (parameter <= _MAX_DEGREE)
        degree, f = np.where(known, n, 0).astype(int), getattr(special, name)
        value = np.where(known, f(degree, *parameters, x), np.nan)
        slope = abs(f(degree, *parameters, x + (1 + abs(x)) * 2.0**-30) - value) * 2.0**30
        spread = 128 + 64 * (n + sum(map(abs, parameters)))
        return value, ROUNDING * (spread * abs(value) + (16 + n) * slope) + _UNDERFLOW

    return estimate


def _power_series(first: Any, ratio: Callable[[int], Any], bound: Callable[[int], Any], roundings: Any) -> Estimate:
    """Term k + 1 is term k times `ratio(k)`, which has so many roundings; `bound(k)` bounds that and all later ones."""
    total, term, error, tail = first, first, 0.0, math.inf
    for k in range(_MAX_TERMS):
        term = term * ratio(k)
        total = total + term
        error = error + ROUNDING * (roundings * (k + 1) * abs(term) + abs(total))
        later = bound(k + 1)
        tail = np.where(later < 1, abs(term) * later / (1 - later), math.inf)
        if not np.any(tail > ROUNDING * abs(total)):
            break
    return np.where(np.isfinite(tail), total, np.nan), error + tail


def hypergeometric(p: Any, *arguments: Any) -> Estimate:
    """By its series, with a running error: SciPy's lose digits without notice for some parameters."""
    upper, lower, z = arguments[: int(p)], (*arguments[int(p) : -1], 1), arguments[-1]
    if len(upper) > len(lower):
        return np.nan * z, math.inf
    if len(upper) == len(lower):
        z = np.where(abs(z) < 1, z, np.nan)

    def ratio(k: int) -> Any:
        return z * math.prod(a + k for a in upper) / math.prod(b + k for b in lower)

    def bound(k: int) -> Any:
        gaps = [np.maximum(np.real(b) + k, 0) for b in lower]
        paired = math.prod(1 + abs(a - b) / gap for a, b, gap in zip(upper, lower, gaps, strict=False))
        return abs(z) * paired / math.prod(gaps[len(upper) :])

    return _power_series(1.0, ratio, bound, 4 * (len(arguments) + 1))


def polylog(s: Any, z: Any) -> Estimate:
    """By its series, within the unit circle."""
    s, z = _real(s), np.where(abs(z) < 1, z, np.nan)

    def bound(k: int) -> Any:
        return abs(z) * np.maximum(((k + 1) / (k + 2)) ** s, 1)

    return _power_series(z, lambda k: z * ((k + 1) / (k + 2)) ** s, bound, 8 + abs(s))


def lambert(z: Any, *branch: Any) -> Estimate:
    """The principal branch on the real axis, short of the branch point −1/e, where SciPy's iteration is poor."""
    x = np.nan if branch else _real(z)
    value = np.where(x > -0.35, special.lambertw(x, tol=1e-15).real, np.nan)
    return value, 64 * ROUNDING * abs(value)


def elliptic_e(*arguments: Any) -> Any:
    """The complete integral alone."""
    return special.ellipe(arguments[0]) if len(arguments) == 1 else np.nan * arguments[-1]


def angle(y: Any, x: Any) -> Any:
    return np.where((x == 0) & (y == 0), np.nan, np.arctan2(y + 0.0, x))


def hankel(kind: int, order: Any, z: Any) -> Any:
    """SciPy gives zero for some values that it cannot find."""
    value = (special.hankel1 if kind > 0 else special.hankel2)(order, z)
    return np.where(value == 0, np.nan, value)


def spherical(head: Any, l: Any, z: Any) -> Any:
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
    value = hankel(kind, l + 0.5, w)
    return factor * (np.where(left, hankel(-kind, l + 0.5, w), value) if left.any() else value)


@cache
def _double_factorials() -> Any:
    return np.array([math.prod(range(n, 0, -2)) for n in range(300)], float)


def double_factorial(n: Any) -> Any:
    known = (n == np.rint(n)) & (n >= 0) & (n < len(_double_factorials()))
    return np.where(known, _double_factorials()[np.where(known, n, 0).astype(int)], np.nan)


def floor(x: Any) -> Estimate:
    return np.floor(_real(x)), 0.0


def whole_numbers(x: Any) -> Any:
    """For `Special.breaks`: it vanishes at each whole number, with a slope of ±1."""
    return np.sin(np.pi * x) / np.pi


def reduced(l: Any, w: Any) -> Any:
    z = np.sqrt(w + 0j if np.any(np.real(w) < 0) else w)
    value = np.where(w == 0, 1 / double_factorial(2 * l + 1), spherical(sp.jn, l, z) / z**l)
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


def by_mode(normalised: bool, l: Any, m: Any, argument: Any) -> Estimate:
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
