"""Far fields on rings of constant θ: from amplitudes to the Fourier coefficients along φ, and back.

The far field over √(2Z) is −Σ j^l (b X + a e_r×X), and X has the parts m Θ_lm/sin θ and ∂Θ_lm/∂θ. Both are sums of
Θ/sin θ of the degrees l − 1, l and l + 1, which is finite at the poles, so one scalar recurrence serves all. For m = 0
that recurrence gives Θ_l1 instead, to which the slope is proportional.

Tables run over [m, step], where a step has the degree max(m, 1) + step. Two rings that mirror each other in the
equator share one recurrence: the even steps are the same on both, and the odd ones change sign.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from . import generated, numpy_backend
from .coupling import monic_norms, powers_of_j

_MIRRORED = 1e-15  # π − θ is rounded, so a mirror image is known no better
_BLOCK = 2400  # orders times rings, or times steps
_NEGLIGIBLE = 1e-200  # of sin^m θ; up to degree 501 the rest of Θ_lm stays below 1e110


class _Tables(NamedTuple):
    """Arrays over [m, step]; the first three also over the sign of m, which comes first."""

    modes: np.ndarray  # the index l(l+1) ± m; 0, which no wave has, where there is no mode
    phases: np.ndarray  # −j^l/√(l(l+1)), and the sign of Θ_l,−m
    spin: np.ndarray  # the weight of the same step in ±m Θ/sin θ
    below: np.ndarray  # the weight of the step before in ∂Θ/∂θ
    above: np.ndarray  # and that of the step after
    axial: np.ndarray  # for m = 0 alone, the weight of the same step in ∂Θ/∂θ
    factors: np.ndarray  # of the recurrence


@lru_cache(maxsize=4)
def _tables(lmax: int) -> _Tables:
    m, step = np.mgrid[: lmax + 1, : lmax + 1]
    order = np.maximum(m, 1)
    l = order + step
    signs = np.array([1, -1])[:, None, None]
    present = (l <= lmax) & ((m > 0) | (signs > 0))
    root = np.sqrt(l * (l + 1))
    norms = monic_norms(lmax + 1)[np.minimum(l, lmax + 1), order] * (l <= lmax + 1)
    below, above = np.array(generated.slope_weights(l, order)) * (m > 0)
    return _Tables(
        modes=(l * (l + 1) + signs * m) * present,
        phases=-powers_of_j(l) / root * signs**m * present,
        spin=signs * m * norms,
        below=below[:, 1:] * norms[:, :-1],
        above=above[:, :-1] * norms[:, 1:],
        axial=root[0] * norms[0],
        factors=generated.monic_factor(l.astype(float), order),
    )


def _blocks(lmax: int, width: int) -> Iterator[tuple[slice, slice]]:
    """A few orders at a time, with the steps that they have. Large arrays would cost more in page faults than sums."""
    size = max(_BLOCK // width, 4)
    for first in range(0, lmax + 1, size):
        yield slice(first, min(first + size, lmax + 1)), slice(0, lmax + 2 - max(first, 1))


def weights(amplitudes: np.ndarray) -> np.ndarray:
    """The weights of the steps, [m, step, 8 real numbers]: the sign of m, then θ or φ, then real or imaginary."""
    lmax = math.isqrt(amplitudes.shape[1]) - 1
    tables, result = _tables(lmax), np.zeros((lmax + 1, lmax + 1, 2, 2), complex)
    for m, steps in _blocks(lmax, lmax):
        given = amplitudes.take(tables.modes[:, m, steps], axis=1)
        given *= tables.phases[:, m, steps]
        slopes, between = np.empty_like(given), slice(0, steps.stop - 1)
        slopes[..., 0] = 0
        np.multiply(given[..., :-1], tables.above[m, between], out=slopes[..., 1:])
        slopes[..., :-1] += given[..., 1:] * tables.below[m, between]
        if m.start == 0:
            slopes[..., 0, :] = given[..., 0, :] * tables.axial
        given *= tables.spin[:, m, steps]
        np.subtract(1j * slopes[0], given[1], out=result[m, steps, :, 0].transpose(2, 0, 1))
        np.subtract(-1j * slopes[1], given[0], out=result[m, steps, :, 1].transpose(2, 0, 1))
    return result.view(float).reshape(lmax + 1, lmax + 1, 8)


def _amplitudes(sums: np.ndarray) -> np.ndarray:
    """The adjoint of `weights`."""
    lmax = len(sums) - 1
    tables = _tables(lmax)
    given = np.ascontiguousarray(sums.view(complex).reshape(lmax + 1, lmax + 1, 2, 2).transpose(3, 2, 0, 1))
    slopes = given * np.array([-1j, 1j])[:, None, None, None]
    found = given[::-1] * -tables.spin
    found[..., :-1] += slopes[..., 1:] * tables.above
    found[..., 1:] += slopes[..., :-1] * tables.below
    found[..., 0, :] += slopes[..., 0, :] * tables.axial
    amplitudes = np.empty((2, (lmax + 1) ** 2), complex)
    amplitudes[:, tables.modes] = found * tables.phases.conj()
    amplitudes[:, 0] = 0
    return amplitudes


def folded(theta: np.ndarray) -> np.ndarray:
    """The angle from the nearer pole."""
    return np.arctan2(abs(np.sin(theta)), abs(np.cos(theta)))


def _northern(lmax: int, theta: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The distinct rings of the northern hemisphere: which of them each θ has, their seeds [m, ring], and cos θ."""
    angles = folded(theta)
    order = np.argsort(angles)
    is_new = np.diff(angles[order], prepend=-1.0) > _MIRRORED
    ring = np.empty(theta.size, int)
    ring[order] = np.cumsum(is_new) - 1
    chosen = theta[order[is_new]]
    seeds = np.empty((lmax + 1, chosen.size))
    seeds[0], seeds[1] = abs(np.sin(chosen)), 1
    for m in range(2, lmax + 1):
        np.multiply(seeds[m - 1], seeds[0], out=seeds[m])
    seeds[seeds < _NEGLIGIBLE] = 0
    return ring, seeds, abs(np.cos(chosen))


def synthesis(weights: np.ndarray, theta: np.ndarray, backend: Any) -> Iterator[tuple[slice, np.ndarray]]:
    """A few orders m, and the far field's coefficients of exp(±jmφ) as [ring, m, sign of m, θ or φ]; 0 for −0."""
    lmax = len(weights) - 1
    ring, seeds, cosine = _northern(lmax, theta)
    factors, place, is_back = _tables(lmax).factors, ring + cosine.size * (np.cos(theta) < 0), np.sin(theta) < 0
    for m, steps in _blocks(lmax, cosine.size):
        sums = backend.ring_sums(factors[m, steps], seeds[m], cosine, weights[m, steps])
        sums = sums.reshape(2 * cosine.size, -1, 8).take(place, axis=0)
        if is_back.any():
            sums[is_back, m.start % 2 :: 2] *= -1  # the even orders have an odd power of sin θ
        yield m, sums.view(complex).reshape(theta.size, -1, 2, 2)


def projection(coefficients: np.ndarray, theta: np.ndarray) -> np.ndarray:
    """The adjoint of `weights` and `synthesis` together, for distinct θ in [0, π]."""
    lmax = coefficients.shape[1] - 1
    ring, seeds, cosine = _northern(lmax, theta)
    factors, place = _tables(lmax).factors, ring + cosine.size * (np.cos(theta) < 0)
    found = np.zeros((lmax + 1, lmax + 1, 8))
    for m, steps in _blocks(lmax, cosine.size):
        sums = np.zeros((2 * cosine.size, m.stop - m.start, 8))
        sums[place] = coefficients[:, m].view(float).reshape(theta.size, -1, 8)
        found[m, steps] = numpy_backend.ring_projections(factors[m, steps], seeds[m], cosine, *np.split(sums, 2))
    return _amplitudes(found)
