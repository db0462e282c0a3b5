"""Between the amplitudes of vector waves and the weights of the real scalar waves that the backends sum.

A scalar wave is f_l(kr) T_lm(cos θ) times the real or the imaginary part of (sin θ exp(jφ))^m, for 0 ≤ m ≤ l. It has
the row l(l+1) + 2m, or the next one. Vector waves up to lmax need scalar waves up to lmax + 1.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from . import generated

# (V_x, V_y, V_z) from (V_x − jV_y, V_z, V_x + jV_y)
_CARTESIAN = np.array([[0.5, 0, 0.5], [0.5j, 0, -0.5j], [0, 1, 0]])


class _Tables(NamedTuple):
    """Arrays over the grid of l = 0 … lmax + 1 and m = −lmax − 1 … lmax + 1."""

    modes: np.ndarray  # where the vector modes are, l = 0 included
    weights: np.ndarray  # [change of l, change of m, l, m], for l ≥ 1 and without the rim of the grid
    scalars: np.ndarray  # where the scalar modes with m ≥ 0 are, in the right half
    norms: np.ndarray  # ν_lm of these, halved for m = 0, which is met from both sides
    signs: np.ndarray  # (−1)^m of these


def degrees(lmax: int) -> np.ndarray:
    """l at each index l(l+1) + m."""
    return np.repeat(np.arange(lmax + 1), 2 * np.arange(lmax + 1) + 1)


def orders(lmax: int) -> np.ndarray:
    """m at each index l(l+1) + m."""
    l = degrees(lmax)
    return np.arange(l.size) - l * (l + 1)


def conjugated(values: np.ndarray) -> np.ndarray:
    """(−1)^m a*_l,−m of the rows a by mode: the coefficients of the conjugate of Σ a Y. It is its own inverse."""
    lmax = math.isqrt(values.shape[1]) - 1
    l, m = degrees(lmax), orders(lmax)
    return (1 - 2 * (m % 2)) * values[:, l * (l + 1) - m].conj()


def powers_of_j(n: np.ndarray) -> np.ndarray:
    """j^n, exactly."""
    return np.array([1, 1j, -1, -1j])[n % 4]


def monic_norms(top: int) -> np.ndarray:
    """ν_lm as [l, m], for m ≤ l ≤ top."""
    l, m = np.mgrid[: top + 1, : top + 1].astype(float)
    ratios = np.ones(l.shape)
    ratios[m < l] = generated.norm_ratio(l[m < l], m[m < l])
    ratios[m == l] = generated.first_harmonic() * np.cumprod([1, *generated.sectoral_ratio(m[0, 1:])])
    return np.cumprod(ratios, axis=0)


@lru_cache(maxsize=4)
def _tables(lmax: int) -> _Tables:
    top = lmax + 1
    l, m = np.mgrid[: top + 1, -top : top + 1].astype(float)
    modes = (abs(m) <= l) & (l <= lmax)
    inner = np.s_[1:-1, 1:-1]
    formulas = (generated.degree_below, generated.same_degree, generated.degree_above)
    weights = np.array([formula(l[inner], (m * modes)[inner]) for formula in formulas]) * modes[inner]
    l, m = l[:, top:], m[:, top:]
    norms = monic_norms(top) / np.where(m == 0, 2, 1)
    return _Tables(modes, weights, m <= l, norms[m <= l], (-1.0) ** m[m <= l])


def to_scalar(waves: np.ndarray, curls: np.ndarray, scales: np.ndarray) -> np.ndarray:
    """The weights [row, field, xyz] of the fields Σ waves·M + curls·N, with M = f_l X_lm and N = ∇×M/(jk).

    `waves` and `curls` are [field, mode]. What degree l gives to degree l + d is multiplied by scales[d + 1, l − 1].
    """
    lmax = scales.shape[1]
    tables, top = _tables(lmax), lmax + 1
    given = np.zeros((2, len(waves), *tables.modes.shape), complex)
    given[..., tables.modes] = waves, curls
    grid = np.zeros((3, len(waves), *tables.modes.shape), complex)
    for d in range(3):
        scaled = given[int(d != 1), :, 1:-1, 1:-1] * scales[d, :, None]
        for q in range(3):
            grid[q, :, d : d + lmax, q : q + 2 * lmax + 1] += tables.weights[d, q] * scaled
    positive = grid[..., top:][..., tables.scalars] * tables.norms
    negative = grid[..., top::-1][..., tables.scalars] * (tables.norms * tables.signs)
    rows = np.stack([positive + negative, 1j * (positive - negative)], axis=-1).reshape(3, len(waves), -1)
    return np.ascontiguousarray(np.einsum("cq,qfr->rfc", _CARTESIAN, rows))


def to_vector(sums: np.ndarray, scales: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Σ M*·J and Σ N*·J by mode, from the sums [row, xyz] of J times each scalar wave: `to_scalar` in reverse."""
    lmax = scales.shape[1]
    tables, top = _tables(lmax), lmax + 1
    rows = np.einsum("cq,rc->qr", _CARTESIAN.conj(), sums)
    cosines, sines = rows[:, ::2] * tables.norms, 1j * rows[:, 1::2] * tables.norms
    grid = np.zeros((3, *tables.modes.shape), complex)
    grid[..., top:][..., tables.scalars] = cosines - sines
    grid[..., top::-1][..., tables.scalars] += (cosines + sines) * tables.signs
    found = np.zeros((2, *tables.modes.shape), complex)
    for d in range(3):
        total = sum(tables.weights[d, q] * grid[q, d : d + lmax, q : q + 2 * lmax + 1] for q in range(3))
        found[int(d != 1), 1:-1, 1:-1] += total * scales[d, :, None]
    return found[0][tables.modes], found[1][tables.modes]


@lru_cache(maxsize=4)
def monic_factors(top: int) -> np.ndarray:
    """The factors [l, m] of the recurrence of T_lm."""
    return generated.monic_factor(*np.mgrid[: top + 1, : top + 1].astype(float))
