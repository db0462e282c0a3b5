"""Sums of scalar waves with NumPy: for a block of points, one matrix product for each degree.

Both backends offer the same public functions. `radiate` and `project` see the scalar wave of degree l times the product
of steps[1 … l], which keeps it within the range of doubles; coupling.py says which wave has which row. For `ring_sums`,
rings.py says which degree a step has.
"""

import math
from collections.abc import Iterator

import numpy as np

from . import generated
from .coupling import monic_factors


def threads() -> int:
    return 1


def _blocks(top: int, count: int) -> Iterator[slice]:
    """Blocks of nearly one size: large enough to hide the interpreter's time, small enough for the cache."""
    size = math.ceil(count / math.ceil(count / max(48_000 // (top + 8), 128))) if count else 1
    return (slice(start, start + size) for start in range(0, count, size))


def _polar(points: np.ndarray, origin: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distances from the origin, and the directions [xyz, point]. The origin itself has the direction zero."""
    offsets = np.subtract(points.T, origin[:, None], order="C")
    r = np.sqrt(np.einsum("cn,cn->n", offsets, offsets))
    offsets /= np.where(r == 0, 1, r)
    return r, offsets


def _angular(top: int, directions: np.ndarray) -> Iterator[np.ndarray]:
    """For each l, the angular parts [row, point] of its scalar waves."""
    x, y, z = directions
    factors, twice_cosine = monic_factors(top), 2 * z
    turn, turns = x + 1j * y, np.empty((top + 1, 2, z.size))
    power = np.ones_like(turn)
    last, before = np.zeros((2, top + 1, z.size))
    rows = np.empty_like(turns)
    for l in range(top + 1):
        turns[l, 0], turns[l, 1] = power.real, power.imag
        power *= turn
        before[:l] = generated.monic_step(factors[l, :l, None], twice_cosine, last[:l], before[:l])
        before[l] = 1
        last, before = before, last
        yield np.multiply(last[: l + 1, None], turns[: l + 1], out=rows[: l + 1]).reshape(-1, z.size)


def _outgoing(z: np.ndarray, steps: np.ndarray) -> Iterator[np.ndarray]:
    """For each l, the real and imaginary parts of the scaled h_l^(2)(z)."""
    inverse = 1 / z
    seeds = np.array(generated.bessel_seeds(inverse, np.sin(z), np.cos(z)))
    before, last = seeds[::2], seeds[1::2]
    yield last
    for l in range(len(steps) - 1):
        before, last = last, generated.bessel_step(l, steps[l + 1] * inverse, steps[l + 1] * steps[l], last, before)
        yield last


def _regular(z: np.ndarray, steps: np.ndarray, start: int, terms: int) -> np.ndarray:
    """The scaled j_l(z), [l, point]: from `terms` terms of the series at the degree `start`, then downward."""
    top, square = len(steps) - 1, z * z
    pair = np.ones((2, z.size))
    for n in range(terms, 0, -1):
        pair = generated.series_step(np.array([[start], [start + 1]]), n, square, pair)
    last, before = pair
    values = np.empty((top + 1, z.size))
    for l in range(start, 0, -1):
        last, before = generated.reduced_step(l, square, last, before), last
        if l <= top + 1:
            values[l - 1] = last
    power = np.ones_like(z)
    for l in range(1, top + 1):
        power *= generated.amplitude_ratio(l, steps[l]) * z
        values[l] *= power
    return values


def radiate(
    points: np.ndarray, origin: np.ndarray, k: float, steps: np.ndarray, weights: np.ndarray, fields: np.ndarray
) -> None:
    """Fill fields[E or H, point, xyz] with the sum of outgoing waves times weights[row, 12 real numbers]."""
    top, room = len(steps) - 1, None
    for block in _blocks(top, len(points)):
        r, directions = _polar(points[block], origin)
        if room is None:  # fresh memory for each block would cost a third of the time in page faults
            room = np.empty((top + 1, 14, r.size))
        radial, angular = room[:, :2, : r.size], room[:, 2:, : r.size]
        for l, (h, rows) in enumerate(zip(_outgoing(k * r, steps), _angular(top, directions), strict=True)):
            radial[l] = h
            np.matmul(weights[l * (l + 1) : (l + 1) * (l + 2)].T, rows, out=angular[l])
        by_real, by_imaginary = np.einsum("lpn,lcn->pcn", radial, angular).reshape(2, 2, 3, 2, -1)
        out = fields[:, block].transpose(0, 2, 1)
        np.subtract(by_real[:, :, 0], by_imaginary[:, :, 1], out=out.real)
        np.add(by_real[:, :, 1], by_imaginary[:, :, 0], out=out.imag)


def project(
    points: np.ndarray, origin: np.ndarray, k: float, steps: np.ndarray, moments: np.ndarray, start: int, terms: int
) -> np.ndarray:
    """The sums [row, 6 real numbers] of moments times regular waves. With no `terms`, every kr exceeds every l."""
    top = len(steps) - 1
    sums = np.zeros(((top + 1) * (top + 2), 6))
    for block in _blocks(top, len(points)):
        r, directions = _polar(points[block], origin)
        radial = _regular(k * r, steps, start, terms) if terms else (h[0] for h in _outgoing(k * r, steps))
        currents = np.ascontiguousarray(moments[block].T)
        for l, (j, rows) in enumerate(zip(radial, _angular(top, directions), strict=True)):
            sums[l * (l + 1) : (l + 1) * (l + 2)] += rows @ (currents * j).T
    return sums


def _ring_table(factors: np.ndarray, seeds: np.ndarray, cosine: np.ndarray) -> np.ndarray:
    """The seeds [m, ring] times T_lm, as [m, step, ring]."""
    T, twice_cosine = np.empty((factors.shape[1], *seeds.shape)), np.tile(2 * cosine, (len(seeds), 1))
    T[0], before = seeds, 0.0
    for n in range(1, len(T)):
        T[n], before = generated.monic_step(factors[:, n, None], twice_cosine, T[n - 1], before), T[n - 1]
    return T.transpose(1, 0, 2)


def ring_sums(factors: np.ndarray, seeds: np.ndarray, cosine: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Σ seeds[m, ring] T_lm weights[m, step, column] over the steps, as [north or south, ring, m, column]."""
    T = _ring_table(factors, seeds, cosine)
    even, odd = ((T[:, parity::2].mT @ weights[:, parity::2]).transpose(1, 0, 2) for parity in range(2))
    sums = np.empty((2, *even.shape))
    np.add(even, odd, out=sums[0])
    np.subtract(even, odd, out=sums[1])
    return sums


def ring_projections(
    factors: np.ndarray, seeds: np.ndarray, cosine: np.ndarray, north: np.ndarray, south: np.ndarray
) -> np.ndarray:
    """The transpose of `ring_sums`."""
    T, weights = _ring_table(factors, seeds, cosine), np.empty((*factors.shape, north.shape[2]))
    for parity, sums in enumerate((north + south, north - south)):
        np.matmul(T[:, parity::2], sums.transpose(1, 0, 2), out=weights[:, parity::2])
    return weights


def mie(x: np.ndarray, contrasts: np.ndarray, outer: np.ndarray, inner: np.ndarray, found: np.ndarray) -> None:
    """Fill found[a or b, l ≥ 1, sphere], from the ratios [l, sphere] of j_l outside and inside.

    The parts of h_l stay apart, so that the real part of a coefficient, the extinction, keeps its own digits.
    """
    inverse = 1 / x
    _, _, before, own = generated.bessel_seeds(inverse, np.sin(x), np.cos(x))  # −y_l
    after = generated.bessel_step(0, inverse, 1, own, before)
    for l in range(1, len(outer)):
        own, after = after, generated.bessel_step(l, inverse, 1, after, own)
        j = generated.regular_from_wronskian(x, outer[l], own, above := x * after)
        surface = generated.surface_ratio(l, contrasts, inner[l])
        regular = generated.mismatch(surface, contrasts, j, j * outer[l])
        np.divide(regular, regular + generated.mismatch(surface, contrasts, 1j * own, 1j * above), out=found[:, l])
    # Long before y_l overflows, the coefficient is too small for a double.
    if not np.isfinite(found[:, -1]).all():
        found[~np.isfinite(found)] = 0
