"""The amplitudes of the same outgoing field about another origin: rotate, shift along z, and rotate back.

A shift by d along z multiplies the far field by exp(−jkd cos θ) = Σ_p (−j)^p (2p+1) j_p(kd) P_p(cos θ). On the
amplitudes of one order, cos θ is a symmetric matrix of norm below 1 that joins neighbouring degrees, so Legendre's
recurrence in that matrix is stable. Term p reaches p degrees away and has the size of j_p(kd). Each degree is
therefore right in its own digits, however far it lies below the others, as the fields near a small source need.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ...derive.errors import InputError
from . import generated
from .bessel import scaled_jn
from .coupling import degrees, orders, powers_of_j
from .rotation import Euler, rotated
from .scaling import ldexp
from .waves import MAX_DEGREE, NOTHING, Amplitudes, normalised

_NEGLIGIBLE = 58  # bits below the largest term of a degree
_BLOCK = 4000  # degrees times orders, so that the arrays of one step stay in the processor's cache


class _Series(NamedTuple):
    """The series in p, with bounds on its terms as binary exponents."""

    factors: np.ndarray  # (−j)^p (2p+1) j_p(kd), over 2^exponents
    exponents: np.ndarray
    reach: np.ndarray  # [p, l]: the largest exponent of the amplitudes within p degrees of l
    sizes: np.ndarray  # [p, l]: of what the terms from p on give to degree l


def _series(amplitudes: Amplitudes, kd: float, lmax: int) -> _Series:
    """Every term that can reach the degrees up to lmax, by the triangle rule."""
    p = np.arange(amplitudes.lmax + lmax + 1)
    values, exponents = scaled_jn(p[-1], kd)
    values, more = np.frexp(values * (2 * p + 1))
    exponents = np.where(values == 0, NOTHING, exponents + more)
    reach = np.full((p.size, p.size + 1), NOTHING)
    reach[0, 1 : amplitudes.lmax + 1] = amplitudes.exponents[1:]
    for last, row in zip(reach, reach[1:], strict=False):
        np.maximum(last[1:], last[:-1], out=row[1:])
        np.maximum(row[:-1], last[1:], out=row[:-1])
    envelope = np.minimum(np.maximum.accumulate(exponents[::-1])[::-1], 0)
    return _Series(powers_of_j(-p) * values, exponents, reach, reach[:, : lmax + 1] + envelope[:, None])


def degree_needed(amplitudes: Amplitudes, kd: float, kr: float, tolerance: float) -> int:
    """The lmax that leaves out less than `tolerance` of the shifted field at the distance r from the new origin."""
    # |h_(l+1)(kr)|, the size of the waves of degree l, relative to the first
    kr = min(max(kr, math.ulp(0)), 1e100)
    growth, ratio = np.zeros(MAX_DEGREE + 2), 1 + 1j * kr
    for l in range(1, MAX_DEGREE + 2):
        ratio = generated.ratio_upward(l, kr**2, ratio)
        growth[l] = growth[l - 1] + math.log2(abs(ratio)) - math.log2(kr)
    # A search up to the limit would take longer than most shifts.
    for top in (min(2 * amplitudes.lmax + 64, MAX_DEGREE + 1), MAX_DEGREE + 1):
        sizes = _series(amplitudes, kd, top).sizes.max(axis=0)[1:] + growth[1 : top + 1]
        needed = 1 + int(np.flatnonzero(sizes > sizes.max() + math.log2(tolerance / 16))[-1])
        if needed < top:
            return needed
    raise InputError(
        f"a shift of {kd / math.tau:.6g} wavelengths needs an lmax past the limit of {MAX_DEGREE}; check the units, "
        "or give lmax"
    )


def _legendre_sum(given: np.ndarray, m: np.ndarray, series: _Series, exponents: np.ndarray, terms: int) -> np.ndarray:
    """The series applied to given[kind, sign of m, l, m], over 2^exponents[l]. The degrees start at m[0]."""
    first, known, lmax = int(m[0]), int(m[0]) + given.shape[2] - 1, len(exponents) - 1
    top = (known + lmax + terms) // 2 + 1  # the highest degree that is reached and comes back
    l = np.arange(first, top + 2.0)[:, None]
    present = l >= np.maximum(m, 1)
    neighbour, other = np.array(generated.vector_cosine_weights(np.maximum(l, 1), m * present)) * present
    # Two rows of zeros frame the degrees. Each P_p is kept over 2^reach[p], which bounds it.
    last, before = np.zeros((2, 2, 2, top - first + 3, m.size), complex)
    last[:, :, 1 : min(known, top) - first + 2] = given[:, :, : top - first + 1]
    reach = np.pad(series.reach[: terms + 1], ((0, 0), (1, 2)), constant_values=NOTHING)[:, first : top + 3]
    wanted = lmax + 1 - first
    total = np.zeros((2, 2, wanted, m.size), complex)
    for p in range(terms + 1):
        shares = ldexp(np.ones(wanted), reach[p, 1 : wanted + 1] + series.exponents[p] - exponents[first:])
        total += (series.factors[p] * shares)[:, None] * last[:, :, 1 : wanted + 1]
        if p == terms:
            break
        n = min(known + p + 1, lmax + terms - p - 1, top) + 1 - first  # the degrees that are reached and still count
        below, same, above = slice(0, n), slice(1, n + 1), slice(2, n + 2)
        earlier = np.array([reach[p, below], reach[p, same], reach[p, above], reach[max(p - 1, 0), same]])
        scales = ldexp(np.ones(n), earlier - reach[p + 1, same])[..., None]
        ahead, behind = generated.legendre_factors(p)
        following = before[:, :, same]
        following *= -behind * scales[3]
        following += (ahead * scales[0] * neighbour[below]) * last[:, :, below]
        following += (ahead * scales[2] * neighbour[same]) * last[:, :, above]
        following -= (ahead * scales[1] * other[below]) * last[::-1, :, same]
        last, before = before, last
    return total


def _along_z(amplitudes: Amplitudes, kd: float, lmax: int) -> Amplitudes:
    series = _series(amplitudes, kd, lmax)
    exponents = series.sizes.max(axis=0)
    terms = int(np.flatnonzero((series.sizes[:, 1:] >= exponents[1:] - _NEGLIGIBLE).any(axis=1))[-1])

    def places(lmax: int) -> tuple[np.ndarray, Any]:
        """With these phases, cos θ is one real matrix for both signs of m."""
        l, m = degrees(lmax), orders(lmax)
        return powers_of_j(l) * np.array([np.where(m < 0, -1j, 1j), np.ones(m.size)]), np.s_[:, (m < 0) * 1, l, abs(m)]

    given, found = (np.zeros((2, 2, top + 1, top + 1), complex) for top in (amplitudes.lmax, lmax))
    phases, where = places(amplitudes.lmax)
    given[where] = amplitudes.mantissas * phases
    count, size = min(amplitudes.lmax, lmax) + 1, max(_BLOCK // (lmax + amplitudes.lmax), 1)
    for first in range(0, count, size):
        block = np.s_[:, :, first:, first : min(first + size, count)]
        found[block] = _legendre_sum(given[block], np.arange(count)[block[-1]], series, exponents, terms)
    phases, where = places(lmax)
    return normalised(found[where] * phases.conj(), exponents)


def translated(amplitudes: Amplitudes, shift: np.ndarray, lmax: int) -> Amplitudes:
    """The degrees up to lmax about an origin that has moved by `shift`, a vector in units of 1/k."""
    if not shift.any() or not amplitudes.mantissas.any():
        return amplitudes.resized(lmax)
    side = math.copysign(1, shift[2])  # the axis stays in the north, so that a shift along −z needs no rotation
    x, y, z = side * shift
    axis = Euler(math.atan2(y, x), math.atan2(math.hypot(x, y), z), 0)
    with np.errstate(under="ignore"):
        return rotated(_along_z(rotated(amplitudes, axis.inverse()), side * math.hypot(x, y, z), lmax), axis)
