"""Far fields on rings of constant θ: from amplitudes to the Fourier coefficients along φ, and back.

The far field over √(2Z) is −Σ j^l (b X + a e_r×X), and X has the parts m Θ_lm/sin θ and ∂Θ_lm/∂θ. Both are sums of
Θ/sin θ of the degrees l − 1, l and l + 1, which is finite at the poles, so one scalar recurrence serves all. For m = 0
that recurrence gives Θ_l1 instead, to which the slope is proportional.

Tables run over [m, step], where a step has the degree max(m, 1) + step. Two rings that mirror each other in the
equator share one recurrence: the even steps are the same on both, and the odd ones change sign.
"""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from . import generated, numpy_backend
from .coupling import monic_norms, powers_of_j

_MIRRORED = 1e-15  # π − θ is rounded, so a mirror image is known no better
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


def weights(amplitudes: np.ndarray) -> np.ndarray:
    """The weights of the steps, [m, step, 8 real numbers]: the sign of m, then θ or φ, then real or imaginary."""
    tables = _tables(math.isqrt(amplitudes.shape[1]) - 1)
    given = amplitudes.take(tables.modes, axis=1)
    given *= tables.phases
    slopes = np.zeros_like(given)
    np.multiply(given[..., :-1], tables.above, out=slopes[..., 1:])
    slopes[..., :-1] += given[..., 1:] * tables.below
    slopes[..., 0, :] = given[..., 0, :] * tables.axial
    slopes *= np.array([1j, -1j])[:, None, None, None]
    given *= tables.spin
    result = np.empty((*tables.factors.shape, 2, 2), complex)
    np.subtract(slopes, given[::-1], out=result.transpose(3, 2, 0, 1))
    return result.view(float).reshape(*tables.factors.shape, 8)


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


def synthesis(weights: np.ndarray, theta: np.ndarray, backend: Any) -> np.ndarray:
    """The far field's coefficients of exp(±jmφ), as [ring, m, sign of m, θ or φ]. That of −0 is zero."""
    lmax = len(weights) - 1
    ring, seeds, cosine = _northern(lmax, theta)
    even, odd = backend.ring_sums(_tables(lmax).factors, seeds, cosine, weights)
    sums = odd[ring]
    sums *= np.where(np.cos(theta) < 0, -1.0, 1.0)[:, None, None]
    sums += even[ring]
    sums[np.sin(theta) < 0, ::2] *= -1  # the even orders have an odd power of sin θ
    return sums.view(complex).reshape(theta.size, lmax + 1, 2, 2)


def projection(coefficients: np.ndarray, theta: np.ndarray) -> np.ndarray:
    """The adjoint of `weights` and `synthesis` together, for distinct θ in [0, π]."""
    lmax = coefficients.shape[1] - 1
    ring, seeds, cosine = _northern(lmax, theta)
    parts, south = coefficients.view(float).reshape(theta.size, lmax + 1, 8), np.cos(theta) < 0
    sums = np.zeros((2, cosine.size, lmax + 1, 8))
    sums[:, ring[~south]] = parts[~south]
    sums[0, ring[south]] += parts[south]
    sums[1, ring[south]] -= parts[south]
    return _amplitudes(numpy_backend.ring_projections(_tables(lmax).factors, seeds, cosine, sums))
