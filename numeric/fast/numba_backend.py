"""Sums of scalar waves, compiled by Numba from the generated formulas. See numpy_backend.py for the arguments.

Every inner loop runs over a block of points, so that it vectorises. The functions release the interpreter's lock,
and waves.py runs them on ordinary threads, which unlike Numba's own survive a fork and callers' threads.
"""

import inspect
import zlib
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from numba.extending import register_jitable

from . import generated
from .coupling import monic_factors

_BLOCK = 64
_RUN = 4096  # points whose harmonics are written together: memory takes long runs faster than short ones
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}}
_FORMULAS = [function for _, function in inspect.getmembers(generated, inspect.isfunction)]
_inner = register_jitable(**_OPTIONS)

for _formula in _FORMULAS:
    _inner(_formula)


def _compiled(function: Callable[..., Any]) -> Any:
    # Numba's cache notices changes to this file alone, so the state of the formulas goes into the cached name.
    code = [(c.co_code, c.co_consts, c.co_names) for c in (formula.__code__ for formula in _FORMULAS)]
    function.__qualname__ += f"_{zlib.crc32(repr(code).encode()):08x}"
    try:
        return numba.njit(function, cache=True, nogil=True, **_OPTIONS)
    except RuntimeError:  # there is no folder to write a cache to
        return numba.njit(function, nogil=True, **_OPTIONS)


def threads() -> int:
    """NUMBA_NUM_THREADS, which is the number of processors unless set."""
    return numba.config.NUMBA_NUM_THREADS


@_inner
def _polar(points: Any, first: int, origin: Any, k: float, z: Any, directions: Any) -> None:
    """kr and the directions of a block. The last point fills up a short block."""
    for i in range(_BLOCK):
        for c in range(3):
            directions[c, i] = points[min(first + i, len(points) - 1), c] - origin[c]
    for i in range(_BLOCK):
        r = np.sqrt(directions[0, i] ** 2 + directions[1, i] ** 2 + directions[2, i] ** 2)
        z[i], inverse = k * r, 1 / (r if r else 1.0)
        for c in range(3):
            directions[c, i] *= inverse


@_inner
def _angular(l: int, factors: Any, directions: Any, turns: Any, monic: Any, rows: Any) -> None:
    """The angular parts of degree l. `turns` and `monic` carry over from the degree before."""
    own, other = l % 2, 1 - l % 2
    if l == 0:
        for i in range(_BLOCK):
            turns[0, i], turns[1, i] = 1, 0
    else:
        for i in range(_BLOCK):
            x, y, real, imaginary = directions[0, i], directions[1, i], turns[2 * l - 2, i], turns[2 * l - 1, i]
            turns[2 * l, i], turns[2 * l + 1, i] = real * x - imaginary * y, real * y + imaginary * x
    for i in range(_BLOCK):
        monic[2 * l + own, i], monic[2 * l + other, i] = 1, 0
        rows[2 * l, i], rows[2 * l + 1, i] = turns[2 * l, i], turns[2 * l + 1, i]
    for m in range(l):
        factor = factors[l, m]
        for i in range(_BLOCK):
            T = generated.monic_step(factor, 2 * directions[2, i], monic[2 * m + other, i], monic[2 * m + own, i])
            monic[2 * m + own, i] = T
        for i in range(_BLOCK):
            T = monic[2 * m + own, i]
            rows[2 * m, i], rows[2 * m + 1, i] = T * turns[2 * m, i], T * turns[2 * m + 1, i]


@_inner
def _outgoing(z: Any, steps: Any, h: Any) -> None:
    """h[2l + 2] and h[2l + 3] become the real and imaginary parts of the scaled h_l^(2)(z). z becomes 1/z."""
    for i in range(_BLOCK):
        sine, cosine, z[i] = np.sin(z[i]), np.cos(z[i]), 1 / z[i]
        h[0, i], h[2, i], h[1, i], h[3, i] = generated.bessel_seeds(z[i], sine, cosine)
    for row in range(2 * len(steps) - 2):
        l = row // 2
        step, weight = steps[l + 1], steps[l + 1] * steps[l]
        for i in range(_BLOCK):
            h[row + 4, i] = generated.bessel_step(l, step * z[i], weight, h[row + 2, i], h[row, i])


@_inner
def _regular(z: Any, steps: Any, start: int, terms: int, pair: Any, j: Any) -> None:
    """j[2l + 2] becomes the scaled j_l(z)."""
    for l in range(start, start + 2):
        for i in range(_BLOCK):
            pair[l % 2, i] = 1
        for n in range(terms, 0, -1):
            for i in range(_BLOCK):
                pair[l % 2, i] = generated.series_step(l, n, z[i] * z[i], pair[l % 2, i])
    for l in range(start, 0, -1):
        own, other = l % 2, 1 - l % 2
        for i in range(_BLOCK):
            pair[other, i] = generated.reduced_step(l, z[i] * z[i], pair[own, i], pair[other, i])
        if l <= len(steps):
            for i in range(_BLOCK):
                j[2 * l, i] = pair[other, i]
    for i in range(_BLOCK):
        pair[0, i] = 1
    for l in range(1, len(steps)):
        ratio = generated.amplitude_ratio(l, steps[l])
        for i in range(_BLOCK):
            pair[0, i] *= ratio * z[i]
            j[2 * l + 2, i] *= pair[0, i]


@_compiled
def _radiate(points: Any, origin: Any, k: float, steps: Any, factors: Any, weights: Any, E: Any, H: Any) -> None:
    size = 2 * len(steps)
    z, directions, h = np.empty(_BLOCK), np.empty((3, _BLOCK)), np.empty((size + 2, _BLOCK))
    turns, monic, rows = np.empty((size, _BLOCK)), np.empty((size, _BLOCK)), np.empty((size, _BLOCK))
    angular, total = np.empty((12, _BLOCK)), np.empty((12, _BLOCK))
    for first in range(0, len(points), _BLOCK):
        _polar(points, first, origin, k, z, directions)
        _outgoing(z, steps, h)
        for c in range(12):
            for i in range(_BLOCK):
                total[c, i] = 0
        for l in range(len(steps)):
            _angular(l, factors, directions, turns, monic, rows)
            np.dot(weights[l * (l + 1) : (l + 1) * (l + 2)].T, rows[: 2 * l + 2], angular)
            for c in range(6):
                for i in range(_BLOCK):
                    a, b, real, imaginary = angular[2 * c, i], angular[2 * c + 1, i], h[2 * l + 2, i], h[2 * l + 3, i]
                    total[2 * c, i] += a * real - b * imaginary
                    total[2 * c + 1, i] += a * imaginary + b * real
        for i in range(min(_BLOCK, len(points) - first)):
            for c in range(6):
                E[first + i, c], H[first + i, c] = total[c, i], total[c + 6, i]


@_compiled
def _project(
    points: Any, origin: Any, k: float, steps: Any, factors: Any, moments: Any, start: int, terms: int, sums: Any
) -> None:
    size = 2 * len(steps)
    z, directions, j = np.empty(_BLOCK), np.empty((3, _BLOCK)), np.empty((size + 2, _BLOCK))
    turns, monic, rows = np.empty((size, _BLOCK)), np.empty((size, _BLOCK)), np.empty((size, _BLOCK))
    currents, weighted, part = np.empty((6, _BLOCK)), np.empty((6, _BLOCK)), np.empty((size, 6))
    for first in range(0, len(points), _BLOCK):
        _polar(points, first, origin, k, z, directions)
        if terms:
            _regular(z, steps, start, terms, weighted, j)
        else:
            _outgoing(z, steps, j)
        for i in range(_BLOCK):
            for c in range(6):
                currents[c, i] = moments[first + i, c] if first + i < len(points) else 0.0
        for l in range(len(steps)):
            _angular(l, factors, directions, turns, monic, rows)
            for c in range(6):
                for i in range(_BLOCK):
                    weighted[c, i] = currents[c, i] * j[2 * l + 2, i]
            np.dot(rows[: 2 * l + 2], weighted.T, part[: 2 * l + 2])
            for row in range(2 * l + 2):
                for c in range(6):
                    sums[l * (l + 1) + row, c] += part[row, c]


@_compiled
def _ring_sums(factors: Any, seeds: Any, cosine: Any, weights: Any, sums: Any) -> None:
    steps = factors.shape[1]
    half = (steps + 1) // 2
    T, columns, parts = np.zeros((2 * half, len(cosine))), np.zeros((2 * half, 8)), np.empty((2, len(cosine), 8))
    for m in range(len(factors)):  # T and the columns have the even steps first, and then the odd ones
        for i in range(len(cosine)):
            T[0, i], T[half, i] = seeds[m, i], generated.monic_step(0.0, 2 * cosine[i], seeds[m, i], 0.0)
        for n in range(2, steps):
            # Unsigned rows spare Numba's test for negative indices, which would keep the loop from vectorising.
            own, last = np.uint64(n // 2 + n % 2 * half), np.uint64((n - 1) // 2 + (1 - n % 2) * half)
            before, factor = own - np.uint64(1), factors[m, n]
            for i in range(len(cosine)):
                T[own, i] = generated.monic_step(factor, 2 * cosine[i], T[last, i], T[before, i])
        for n in range(steps):
            for c in range(8):
                columns[n // 2 + n % 2 * half, c] = weights[m, n, c]
        np.dot(T[:half].T, columns[:half], parts[0])
        np.dot(T[half:].T, columns[half:], parts[1])
        for i in range(len(cosine)):
            for c in range(8):
                sums[0, i, m, c], sums[1, i, m, c] = parts[0, i, c] + parts[1, i, c], parts[0, i, c] - parts[1, i, c]


@_inner
def _filled(like: Any, value: float) -> Any:
    """As np.full_like, which takes far longer to compile."""
    values = np.empty(len(like))
    for i in range(len(like)):
        values[i] = value
    return values


@_inner
def _from_half_tangents(tangents: Any) -> tuple[Any, Any]:
    sine, cosine = np.empty(len(tangents)), np.empty(len(tangents))
    for i in range(len(tangents)):
        sine[i], cosine[i] = generated.from_half_tangent(tangents[i])
    return sine, cosine


@_inner
def _versines_and_sides(sine: Any, cosine: Any) -> tuple[Any, Any]:
    """1 − |cos θ|, and −1 south of the equator."""
    versine, side = np.empty(len(sine)), np.empty(len(sine))
    for i in range(len(sine)):
        versine[i], side[i] = generated.versine(sine[i], abs(cosine[i])), -1.0 if cosine[i] < 0 else 1.0
    return versine, side


@_inner
def _raise_degree(l: int, m: int, versine: Any, side: Any, Theta: Any, excess: Any) -> None:
    """Θ_(l−1)m and its excess become those of the degree l. In the south each step changes the sign."""
    growth, carry, pull = generated.polar_factors(l, m)
    for i in range(len(Theta)):
        last, more = side[i] * Theta[i], side[i] * excess[i]
        Theta[i], excess[i] = generated.polar_step(growth, carry, pull, versine[i], last, more)


@_inner
def _turn_on(real: Any, imaginary: Any, cosine: Any, sine: Any) -> None:
    for i in range(len(real)):
        real[i], imaginary[i] = (
            real[i] * cosine[i] - imaginary[i] * sine[i],
            real[i] * sine[i] + imaginary[i] * cosine[i],
        )


@_inner
def _write_orders(values: Any, first: int, l: int, m: int, sign: float, sizes: Any, real: Any, imaginary: Any) -> None:
    """The order m is sizes·(real + j imaginary), and the order −m is its conjugate times sign·(−1)^m."""
    columns, mirror = slice(2 * first, 2 * (first + len(sizes))), -sign if m % 2 else sign
    own, other = values[l * (l + 1) + m][columns], values[l * (l + 1) - m][columns]
    if m == 0:
        for i in range(len(sizes)):
            own[2 * i], own[2 * i + 1] = sizes[i] * real[i], sizes[i] * imaginary[i]
        return
    for i in range(len(sizes)):
        x, y = sizes[i] * real[i], sizes[i] * imaginary[i]
        own[2 * i], own[2 * i + 1], other[2 * i], other[2 * i + 1] = x, y, mirror * x, -mirror * y


@_compiled
def _scalar_harmonics(lmax: int, polar: Any, azimuthal: Any, lift: float, first: int, values: Any) -> None:
    """harmonics.py's recurrence, order by order, from the tangents of half the angles of the points from `first` on."""
    (sine, cosine), (north, east) = _from_half_tangents(polar), _from_half_tangents(azimuthal)
    versine, side = _versines_and_sides(sine, cosine)
    sectoral, Theta, excess = _filled(sine, lift * generated.first_harmonic()), np.empty(len(sine)), np.empty(len(sine))
    real, imaginary = _filled(sine, 1 / lift), _filled(sine, 0.0)  # exp(jmφ)/lift
    for m in range(lmax + 1):
        ratio = generated.sectoral_ratio(m + 1)
        for i in range(len(sine)):
            Theta[i], excess[i], sectoral[i] = sectoral[i], 0, sectoral[i] * ratio * sine[i]
        for l in range(m, lmax + 1):
            if l > m:
                _raise_degree(l, m, versine, side, Theta, excess)
            _write_orders(values[0], first, l, m, 1.0, Theta, real, imaginary)
        _turn_on(real, imaginary, east, north)


@_compiled
def _vector_harmonics(lmax: int, polar: Any, azimuthal: Any, lift: float, first: int, values: Any) -> None:
    """The same for X = −(0, a, jb) exp(jmφ), which needs the orders m and m + 1 of Θ/sin θ."""
    (sine, cosine), (north, east) = _from_half_tangents(polar), _from_half_tangents(azimuthal)
    versine, side = _versines_and_sides(sine, cosine)
    sectoral, room = _filled(sine, lift * generated.first_harmonic()), np.empty((7, len(sine)))
    own, above, own_excess, above_excess, a, b, opposite = room[0], room[1], room[2], room[3], room[4], room[5], room[6]
    real, imaginary = _filled(sine, -1 / lift), _filled(sine, 0.0)  # −exp(jmφ)/lift
    for m in range(lmax + 1):
        ratio = generated.sectoral_ratio(m + 1)
        for i in range(len(sine)):
            own[i], own_excess[i], above_excess[i], opposite[i] = sectoral[i], 0, 0, -imaginary[i]
            above[i] = sectoral[i] = sectoral[i] * ratio * (sine[i] if m else 1.0)
        for l in range(max(m, 1), lmax + 1):
            if l > m:
                _raise_degree(l, m, versine, side, own, own_excess)
            if l > m + 1:
                _raise_degree(l, m + 1, versine, side, above, above_excess)
            spin, ladder = generated.vector_factors(l, m)  # for l = m the ladder is 0
            for i in range(len(sine)):
                a[i], b[i] = generated.vector_parts(spin, ladder, sine[i], cosine[i], own[i], above[i])
            _write_orders(values[1], first, l, m, -1.0, a, real, imaginary)
            _write_orders(values[2], first, l, m, -1.0, b, opposite, real)
        _turn_on(real, imaginary, east, north)


@_compiled
def _mie(x: Any, contrasts: Any, outer: Any, inner: Any, electric: Any, magnetic: Any) -> None:
    own, after, j = np.empty(len(x)), np.empty(len(x)), np.empty(len(x))  # −y_l, −y_(l+1) and j_l
    for i in range(len(x)):
        _, _, before, own[i] = generated.bessel_seeds(1 / x[i], np.sin(x[i]), np.cos(x[i]))
        after[i] = generated.bessel_step(0, 1 / x[i], 1, own[i], before)
    for l in range(1, len(outer)):
        for i in range(len(x)):
            own[i], after[i] = after[i], generated.bessel_step(l, 1 / x[i], 1, after[i], own[i])
            j[i] = generated.regular_from_wronskian(x[i], outer[l, i], own[i], x[i] * after[i])
        for kind, found in enumerate((electric, magnetic)):
            for i in range(len(x)):
                contrast = contrasts[kind, i]
                surface = generated.surface_ratio(l, contrast, inner[l, i])
                regular = generated.mismatch(surface, contrast, j[i], j[i] * outer[l, i])
                total = regular + 1j * generated.mismatch(surface, contrast, own[i], x[i] * after[i])
                scale = 1 / (abs(total.real) + abs(total.imag))  # 0 or NaN once y_l has overflowed
                total = complex(scale * total.real, -scale * total.imag)
                found[l, i] = regular * total * (scale / (total.real**2 + total.imag**2)) if scale > 0 else 0


def _read_only(values: np.ndarray) -> np.ndarray:
    """Numba would compile once more for arrays that can be written."""
    view = values.view()
    view.flags.writeable = False
    return view


def radiate(
    points: np.ndarray, origin: np.ndarray, k: float, steps: np.ndarray, weights: np.ndarray, fields: np.ndarray
) -> None:
    E, H = fields.view(float)
    _radiate(_read_only(points), _read_only(origin), k, steps, monic_factors(len(steps) - 1), weights, E, H)


def project(
    points: np.ndarray, origin: np.ndarray, k: float, steps: np.ndarray, moments: np.ndarray, start: int, terms: int
) -> np.ndarray:
    sums, factors = np.zeros((len(steps) * (len(steps) + 1), 6)), monic_factors(len(steps) - 1)
    _project(_read_only(points), _read_only(origin), k, steps, factors, _read_only(moments), start, terms, sums)
    return sums


def ring_sums(factors: np.ndarray, seeds: np.ndarray, cosine: np.ndarray, weights: np.ndarray) -> np.ndarray:
    sums = np.empty((2, cosine.size, len(factors), weights.shape[2]))
    _ring_sums(np.ascontiguousarray(factors), seeds, cosine, np.ascontiguousarray(weights), sums)
    return sums


def harmonics(lmax: int, theta: np.ndarray, phi: np.ndarray, lift: float, chunk: slice, values: np.ndarray) -> None:
    """Fill a chunk of values[component, mode, point] with Y, or with X if there are three components."""
    fill = _vector_harmonics if len(values) == 3 else _scalar_harmonics
    # Two tangents cost less than the four sines and cosines that follow from them.
    with np.errstate(under="ignore"):
        polar, azimuthal = np.tan(theta[chunk] / 2), np.tan(phi[chunk] / 2)
    for start in range(0, len(polar), _RUN):
        block = slice(start, start + _RUN)
        fill(lmax, polar[block], azimuthal[block], lift, chunk.start + start, values.view(float))


def mie(x: np.ndarray, contrasts: np.ndarray, outer: np.ndarray, inner: np.ndarray, found: np.ndarray) -> None:
    _mie(_read_only(np.ascontiguousarray(x)), contrasts, outer, inner, *found)
