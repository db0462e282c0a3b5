"""All spherical Bessel and Hankel functions up to a degree, for real and complex z.

Each recurrence runs in its stable direction. Values carry their own binary exponents until the end, so a result is
right whenever it fits a double, whatever the size of exp(jz) or of the other degrees.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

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


class _Form(NamedTuple):
    """What is wanted of the functions f_l up to lmax. It is linear, so it can be taken of each part of a sum."""

    lmax: int
    derivative: bool = False
    riccati: bool = False

    @property
    def top(self) -> int:
        """The last degree of f that it needs."""
        return self.lmax + self.derivative

    def of(self, f: Scaled, z: np.ndarray) -> np.ndarray:
        found = values, exponents = f
        if self.derivative:
            below, above = generated.bessel_slope_weights(np.arange(self.lmax + 1.0)[:, None])
            before = np.append(1, np.arange(self.lmax))  # f_−1 has the weight 0
            found = _sum((below * values[before], exponents[before]), (above * values[1:], exponents[1:]))
        if self.riccati:
            shift = np.frexp(magnitude(z))[1]
            found = found[0] * ldexp(z, -shift), found[1] + shift
        if self.riccati and self.derivative:
            found = _sum(found, (values[:-1], exponents[:-1]))
        return ldexp(*found)


def spherical_jn(lmax: int, z: Any, *, derivative: bool = False, riccati: bool = False) -> np.ndarray:
    """j_l(z) for all l ≤ lmax.

    Args:
        lmax: The highest degree.
        z: The argument, a real or complex array.
        derivative: Whether to give the derivative by z.
        riccati: Whether to multiply the function by z, before any derivative.

    Returns:
        An array of shape (..., lmax+1), which is real for real z.

    >>> print(f"{spherical_jn(5, 0.01)[5]:.13e}", spherical_jn(1, 0, derivative=True)[1].round(6))
    9.6199726200343e-15 0.333333
    """
    z = array("z", z, complex_too=True)
    return _all_degrees(_regular, np.cos, _form(lmax, derivative, riccati), z, z.dtype)


def spherical_yn(lmax: int, z: Any, *, derivative: bool = False, riccati: bool = False) -> np.ndarray:
    """y_l(z) for all l ≤ lmax.

    Args:
        lmax: The highest degree.
        z: The argument, a real or complex array.
        derivative: Whether to give the derivative by z.
        riccati: Whether to multiply the function by z, before any derivative.

    Returns:
        An array of shape (..., lmax+1), which is real for real z.

    >>> print(f"{spherical_yn(2, 1.0)[2]:.12f}")
    -3.605017566160
    """
    z = _not_zero("y_l", z)
    return _all_degrees(_second_kind, np.sin, _form(lmax, derivative, riccati), z, z.dtype)


def spherical_h2(lmax: int, z: Any, *, derivative: bool = False, riccati: bool = False) -> np.ndarray:
    """h_l^(2)(z) = j_l − j y_l for all l ≤ lmax.

    Args:
        lmax: The highest degree.
        z: The argument, a real or complex array.
        derivative: Whether to give the derivative by z.
        riccati: Whether to multiply the function by z, before any derivative.

    Returns:
        A complex array of shape (..., lmax+1). A part that is too large for a double is infinite.

    >>> print(f"{spherical_h2(3, 20 - 30j)[3]:.9e}")
    2.879740381e-15-7.592028119e-16j
    """
    form = _form(lmax, derivative, riccati)
    return _all_degrees(_outgoing, lambda z: np.exp(-1j * z), form, _not_zero("h_l^(2)", z), complex)


def spherical_h1(lmax: int, z: Any, *, derivative: bool = False, riccati: bool = False) -> np.ndarray:
    """h_l^(1)(z) = j_l + j y_l for all l ≤ lmax.

    Args:
        lmax: The highest degree.
        z: The argument, a real or complex array.
        derivative: Whether to give the derivative by z.
        riccati: Whether to multiply the function by z, before any derivative.

    Returns:
        A complex array of shape (..., lmax+1).

    >>> print(f"{spherical_h1(0, 2.0, riccati=True)[0]:.6f}")
    0.909297+0.416147j
    """
    values = spherical_h2(lmax, _not_zero("h_l^(1)", z).conj(), derivative=derivative, riccati=riccati)
    return np.conjugate(values, out=values)


def scaled_jn(lmax: int, z: float) -> Scaled:
    """The mantissas and exponents of j_l(z) for all l ≤ lmax, at one real argument."""
    point = np.array([z])
    values, exponents = (_regular_upward if _is_stable_upward(lmax, point)[0] else _regular_downward)(lmax, point)
    return values[:, 0], exponents[:, 0]


def regular_ratios(lmax: int, z: np.ndarray) -> np.ndarray:
    """z j_(l+1)(z)/j_l(z) as [l, point] for all l ≤ lmax."""
    ratios = _by_case(lmax, z, _is_stable_upward(lmax + 1, z), _ratios_upward, _ratios_downward)
    # On a zero of some j_l a step may divide by exactly 0. The next double is as near to the true argument.
    if (on_zero := ~np.isfinite(ratios.sum(axis=0))).any():
        ratios[:, on_zero] = regular_ratios(lmax, z[on_zero] * (1 + 2.0**-52))
    return ratios


def _ratios_upward(lmax: int, z: np.ndarray) -> np.ndarray:
    ratios, square = np.empty((lmax + 1, z.size), z.dtype), z * z
    ratios[0] = 1 - z / np.tan(z)
    for l in range(1, lmax + 1):
        ratios[l] = generated.ratio_upward(l, square, ratios[l - 1])
    return ratios


def _ratios_downward(lmax: int, z: np.ndarray) -> np.ndarray:
    ratios, square, ratio = np.empty((lmax + 1, z.size), z.dtype), z * z, 0
    for l in range(_miller_start(lmax + 1, z), 0, -1):
        ratio = generated.ratio_downward(l, square, ratio)
        if l <= lmax + 1:
            ratios[l - 1] = ratio
    return ratios


def _form(lmax: int, derivative: bool, riccati: bool) -> _Form:
    return _Form(whole_number("lmax", lmax, 0, MAX_DEGREE), bool(derivative), bool(riccati))


def _not_zero(name: str, z: Any) -> np.ndarray:
    z = array("z", z, complex_too=True)
    if not z.all():
        raise InputError(f"{name} is infinite at zero, and {place('z', tuple(np.argwhere(z == 0)[0]))} is zero")
    return z


def _all_degrees(
    function: Callable[[_Form, np.ndarray], np.ndarray],
    first_slope: Callable[[np.ndarray], np.ndarray],
    form: _Form,
    z: np.ndarray,
    dtype: Any,
) -> np.ndarray:
    """`first_slope` is (z f_0)′, whose two terms would cancel for small z."""
    flat = z.ravel()
    values = table((form.lmax + 1, flat.size), dtype)
    size = min(_BLOCK, _TABLE // (form.lmax + 1))
    with np.errstate(under="ignore", over="ignore"):
        for start in range(0, flat.size, size):
            values[:, start : start + size] = function(form, flat[start : start + size])
        if form.riccati and form.derivative:
            values[0] = first_slope(flat)
    return values.T.reshape(*z.shape, form.lmax + 1)


def _sum(first: Scaled, second: Scaled) -> Scaled:
    exponents = np.maximum(first[1], second[1])
    return ldexp(first[0], first[1] - exponents) + ldexp(second[0], second[1] - exponents), exponents


def _by_case(wanted: Any, z: np.ndarray, case: np.ndarray, true: Callable[..., Any], false: Callable[..., Any]) -> Any:
    if case.all() or not case.any():
        return (true if case[0] else false)(wanted, z)
    first, second = true(wanted, z[case]), false(wanted, z[~case])
    order = np.where(case, np.cumsum(case), first.shape[1] + np.cumsum(~case)) - 1
    return np.concatenate([first, second], axis=1).take(order, axis=1)


def _is_stable_upward(lmax: int, z: np.ndarray) -> np.ndarray:
    """Errors in j_l grow once l passes |z|, and off the real axis as exp(l² |Im z|/|z|²) before that."""
    size = np.maximum(magnitude(z), 0.5)
    return (size > lmax) & (abs(z.imag) / size * lmax**2 <= size)


def _regular(form: _Form, z: np.ndarray) -> np.ndarray:
    def by(method: Callable[[int, np.ndarray], Scaled]) -> Callable[[_Form, np.ndarray], np.ndarray]:
        return lambda form, z: form.of(method(form.top, z), z)

    return _by_case(form, z, _is_stable_upward(form.top, z), by(_regular_upward), by(_regular_downward))


def _regular_upward(lmax: int, z: np.ndarray) -> Scaled:
    sine, cosine, exponent = _trigonometry(z)
    before, last, _, _ = generated.bessel_seeds(_inverse(z), sine, cosine)
    return _recur(range(lmax), z, before, last, exponent)


def _regular_downward(lmax: int, z: np.ndarray) -> Scaled:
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
    values, exponents = values[: lmax + 1] * factor, exponents[: lmax + 1] + (exponent - exponents[0])
    values[0] = last
    return values, exponents


def _miller_start(lmax: int, z: np.ndarray) -> int:
    """A degree from which the unwanted solution has lost a factor e^40 by lmax."""
    z = ldexp(z, -np.maximum(np.frexp(magnitude(z))[1] - 18, 0))  # where all overflows, only the phase matters
    size = abs(z)
    past_turning_point = np.maximum(size, lmax) + 8 * np.cbrt(size) + 6
    damped = np.sqrt(lmax**2 + 44 * size**2 / np.maximum(abs(z.imag), 1e-9)) + 12
    return int(np.where(damped < size, damped, past_turning_point).max())


def _second_kind(form: _Form, z: np.ndarray) -> np.ndarray:
    if not np.iscomplexobj(z):
        unit, shift = _split(z)
        _, _, before, last = generated.bessel_seeds(-1 / unit, np.sin(z), np.cos(z))
        return form.of(_recur(range(form.top), z, before, last, -shift), z)
    # y = j(h^(2) − j_l) below the real axis, where only one of the two can be large; above it, the conjugate.
    below = np.where(z.imag > 0, z.conj(), z)
    difference, values = _outgoing(form, below) - _regular(form, below), np.empty((form.lmax + 1, z.size), complex)
    values.real, values.imag = -difference.imag, np.where(z.imag > 0, -1, 1) * np.where(z.imag, difference.real, 0)
    return values


def _outgoing(form: _Form, z: np.ndarray) -> np.ndarray:
    return _by_case(form, z, z.imag == 0, _outgoing_real, _outgoing_complex)


def _outgoing_real(form: _Form, z: np.ndarray) -> np.ndarray:
    """Here the real part is j_l, right in its own digits however much larger y_l is."""
    values = np.empty((form.lmax + 1, z.size), complex)
    values.real = _regular(form, z.real)
    np.negative(_second_kind(form, z.real), out=values.imag)
    return values


def _outgoing_complex(form: _Form, z: np.ndarray) -> np.ndarray:
    return _by_case(form, z, z.imag < 0, _outgoing_below, _outgoing_above)


def _outgoing_below(form: _Form, z: np.ndarray) -> np.ndarray:
    unit, shift = _split(z)
    size, exponent = _exponential(z.imag)
    before = size * np.exp(-1j * z.real) * _inverse(unit)
    return form.of(_recur(range(form.top), z, before, 1j * before, exponent - shift), z)


def _outgoing_above(form: _Form, z: np.ndarray) -> np.ndarray:
    """Above the real axis h^(2) first falls with l, so it is taken as 2j − h^(1), and h^(1) from below the axis."""
    regular, incoming = _regular(form, z), _outgoing_below(form, z.conj()).conj()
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
