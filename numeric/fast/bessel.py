"""All j_l(z) and h_l^(2)(z) up to a degree, for real and complex z.

Each recurrence runs in its stable direction. Values carry their own binary exponents until the end, so a result is
right whenever it fits a double, whatever the size of exp(jz) or of the other degrees.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ...derive.errors import InputError, whole_number
from . import generated
from .arguments import array, place, table
from .scaling import ldexp, magnitude

MAX_DEGREE = 10_000
_BLOCK = 8192
_TABLE = 2**20  # the most values of one block
_STRIDE = 32  # steps between rescalings; a step gains less than 2^18
_FAR = 2.0**17  # beyond this |Im z|, every degree overflows or underflows
_LN2_HIGH = round(math.log(2) * 2**32) / 2**32  # short enough for exact products with an exponent
_LN2_LOW = -4.2009150726810846e-11  # ln 2 − _LN2_HIGH

Scaled = tuple[np.ndarray, np.ndarray]  # mantissas and exponents, a row for each degree


def spherical_jn(lmax: int, z: Any) -> np.ndarray:
    """j_l(z) for all l ≤ lmax, of shape (..., lmax+1). It is real for real z.

    >>> print(f"{spherical_jn(5, 0.01)[5]:.13e}")
    9.6199726200343e-15
    """
    z = array("z", z, complex_too=True)
    return _all_degrees(_regular, lmax, z, z.dtype)


def spherical_h2(lmax: int, z: Any) -> np.ndarray:
    """h_l^(2)(z) = j_l − j y_l for all l ≤ lmax, of shape (..., lmax+1). A part too large for a double is infinite.

    >>> print(f"{spherical_h2(3, 20 - 30j)[3]:.9e}")
    2.879740381e-15-7.592028119e-16j
    """
    z = array("z", z, complex_too=True)
    if not z.all():
        raise InputError(f"h_l^(2) is infinite at zero, and {place('z', tuple(np.argwhere(z == 0)[0]))} is zero")
    return _all_degrees(_outgoing, lmax, z, complex)


def _all_degrees(function: Callable[[int, np.ndarray], np.ndarray], lmax: int, z: np.ndarray, dtype: Any) -> np.ndarray:
    lmax = whole_number("lmax", lmax, 0, MAX_DEGREE)
    flat = z.ravel()
    values = table((lmax + 1, flat.size), dtype)
    size = min(_BLOCK, _TABLE // (lmax + 1))
    with np.errstate(under="ignore"):
        for start in range(0, flat.size, size):
            values[:, start : start + size] = function(lmax, flat[start : start + size])
    return values.T.reshape(*z.shape, lmax + 1)


def _by_case(lmax: int, z: np.ndarray, case: np.ndarray, true: Callable[..., Any], false: Callable[..., Any]) -> Any:
    if case.all() or not case.any():
        return (true if case[0] else false)(lmax, z)
    first, second = true(lmax, z[case]), false(lmax, z[~case])
    order = np.where(case, np.cumsum(case), first.shape[1] + np.cumsum(~case)) - 1
    return np.concatenate([first, second], axis=1).take(order, axis=1)


def _regular(lmax: int, z: np.ndarray) -> np.ndarray:
    # Upward, errors grow once l passes |z|, and off the real axis as exp(l² |Im z|/|z|²) before that.
    size = np.maximum(magnitude(z), 0.5)
    upward = (size > lmax) & (abs(z.imag) / size * lmax**2 <= size)
    return _by_case(lmax, z, upward, _regular_upward, _regular_downward)


def _regular_upward(lmax: int, z: np.ndarray) -> np.ndarray:
    sine, cosine, exponent = _trigonometry(z)
    before, last, _, _ = generated.bessel_seeds(_inverse(z), sine, cosine)
    return ldexp(*_recur(range(lmax), z, before, last, exponent))


def _regular_downward(lmax: int, z: np.ndarray) -> np.ndarray:
    """Miller's method: any start far enough above lmax turns into a multiple of j_l on the way down."""
    top = max(lmax, 1)
    values, exponents = _recur(range(_miller_start(top, z), 0, -1), z, np.zeros_like(z), np.ones_like(z), 0, top + 1)
    values, exponents = values[::-1], exponents[::-1]
    # The multiple is fixed by j_0, or by j_−1 beside a zero of j_0.
    sine, cosine, exponent = _trigonometry(z)
    tiny = magnitude(z) < 2.0**-30
    inverse = _inverse(np.where(tiny, 1, z))
    before, last, _, _ = generated.bessel_seeds(inverse, sine, cosine)
    last, exponent = np.where(tiny, 1, last), np.where(tiny, 0, exponent)
    found = generated.bessel_step(0, inverse, 1, values[0], ldexp(values[1], exponents[1] - exponents[0]))
    beside_zero = (magnitude(last) < magnitude(before)) & (magnitude(z) > 2)
    factor = np.where(beside_zero, before, last) / np.where(beside_zero, found, values[0])
    result = ldexp(values[: lmax + 1] * factor, exponents[: lmax + 1] + (exponent - exponents[0]))
    result[0] = ldexp(last, exponent)
    return result


def _miller_start(lmax: int, z: np.ndarray) -> int:
    """A degree from which the unwanted solution has lost a factor e^40 by lmax."""
    z = ldexp(z, -np.maximum(np.frexp(magnitude(z))[1] - 18, 0))  # where all overflows, only the phase matters
    size = abs(z)
    past_turning_point = np.maximum(size, lmax) + 8 * np.cbrt(size) + 6
    damped = np.sqrt(lmax**2 + 44 * size**2 / np.maximum(abs(z.imag), 1e-9)) + 12
    return int(np.where(damped < size, damped, past_turning_point).max())


def _outgoing(lmax: int, z: np.ndarray) -> np.ndarray:
    return _by_case(lmax, z, z.imag == 0, _outgoing_real, _outgoing_complex)


def _outgoing_real(lmax: int, z: np.ndarray) -> np.ndarray:
    """Here the real part is j_l, right in its own digits however much larger y_l is."""
    z = z.real
    unit, shift = _split(z)
    _, _, before, last = generated.bessel_seeds(1 / unit, np.sin(z), np.cos(z))
    values = np.empty((lmax + 1, z.size), complex)
    values.real = _regular(lmax, z)
    values.imag = ldexp(*_recur(range(lmax), z, before, last, -shift))
    return values


def _outgoing_complex(lmax: int, z: np.ndarray) -> np.ndarray:
    return _by_case(lmax, z, z.imag < 0, _outgoing_below, _outgoing_above)


def _outgoing_below(lmax: int, z: np.ndarray) -> np.ndarray:
    unit, shift = _split(z)
    size, exponent = _exponential(z.imag)
    before = size * np.exp(-1j * z.real) * _inverse(unit)
    return ldexp(*_recur(range(lmax), z, before, 1j * before, exponent - shift))


def _outgoing_above(lmax: int, z: np.ndarray) -> np.ndarray:
    """Above the real axis h^(2) first falls with l, so it is taken as 2j − h^(1), and h^(1) from below the axis."""
    regular, incoming = _regular(lmax, z), _outgoing_below(lmax, z.conj()).conj()
    with np.errstate(over="ignore"):
        return regular - incoming + regular


def _inverse(z: np.ndarray) -> np.ndarray:
    return 0.25 / (0.25 * z)  # complex division overflows within a factor 2 of the largest double


def _split(z: np.ndarray) -> Scaled:
    """(ζ, s) with z = ζ 2^s, s ≤ 0 and |ζ| ≥ 1/2. Zero is taken as far below any double."""
    shift = np.minimum(np.frexp(magnitude(z))[1], 0)
    return np.where(z == 0, 1, ldexp(z, -shift)), np.where(z == 0, np.intc(-4096), shift)


def _exponential(y: np.ndarray) -> Scaled:
    y = np.clip(y, -_FAR, _FAR)
    exponent = np.rint(y / math.log(2))
    return np.exp(y - exponent * _LN2_HIGH - exponent * _LN2_LOW), exponent.astype(np.intc)


def _trigonometry(z: np.ndarray) -> tuple[np.ndarray, np.ndarray, Any]:
    """The mantissas of sin z and cos z, and their common exponent."""
    if not np.iscomplexobj(z):
        return np.sin(z), np.cos(z), np.intc(0)
    depth = np.minimum(abs(z.imag), _FAR)
    size, exponent = _exponential(depth)
    a, b, c, d = generated.damped_trigonometry(z.real, np.expm1(-2 * depth))
    side = np.where(z.imag > 0, -1j, 1j)
    return size * (a + side * b), size * (c + side * d), exponent


def _recur(degrees: range, z: np.ndarray, before: Any, last: Any, exponent: Any, keep: int | None = None) -> Scaled:
    """`last`·2^exponent and the values that follow it, one step from each of `degrees`; or the last `keep` of them."""
    unit, shift = _split(z)
    # A step multiplies by about 1/z. Its power of two goes straight to the exponent, so the term two steps back is
    # weighted by that power twice; but once in the first step, where `before` has the exponent of `last`.
    inverse, weight, later_weight = _inverse(unit), np.ldexp(1.0, shift), np.ldexp(1.0, 2 * shift)
    rows = keep or len(degrees) + 1
    values, exponents = np.empty((rows, z.size), z.dtype), np.empty((rows, z.size), np.intc)
    values[0], exponents[0] = last, exponent
    for row, l in enumerate(degrees, rows - len(degrees)):
        before, last = last, generated.bessel_step(l, inverse, weight, last, before)
        exponent, weight = exponent - shift, later_weight
        if l % _STRIDE == _STRIDE - 1:
            gained = np.frexp(np.maximum(magnitude(last), magnitude(before)))[1]
            before, last, exponent = ldexp(before, -gained), ldexp(last, -gained), exponent + gained
        if row >= 0:
            values[row], exponents[row] = last, exponent
    return values, exponents
