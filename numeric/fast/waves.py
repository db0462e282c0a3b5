"""Amplitudes from currents, and fields from amplitudes: the part that the backends share.

Amplitudes are power-normalised, as `derive.cartesian_waves.field_units` defines them. They come as mantissas
[electric or magnetic, mode] with one binary exponent for each degree, because a small source's amplitudes underflow
at degrees whose fields still count near it.
"""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from ...derive.errors import InputError
from ..parallel import Progress
from . import generated
from .coupling import degrees, to_scalar, to_vector
from .scaling import ldexp, magnitude, running_product

MAX_DEGREE = 500
NOTHING = -(2**24)  # the exponent of a degree whose amplitudes are all zero
_CHUNK = 4_000_000  # points times modes in one piece of work, for a thread or between reports of progress


class Amplitudes(NamedTuple):
    mantissas: np.ndarray
    exponents: np.ndarray

    @property
    def lmax(self) -> int:
        return len(self.exponents) - 1

    def values(self, shift: Any = 0) -> np.ndarray:
        """The amplitudes times 2^shift, as doubles. The shift is one number, or one for each degree."""
        return ldexp(self.mantissas, (self.exponents + shift)[degrees(self.lmax)])

    def resized(self, lmax: int) -> "Amplitudes":
        """Cut off at lmax, or filled up to it with zeros."""
        size = (lmax + 1) ** 2
        mantissas = np.pad(self.mantissas[:, :size], ((0, 0), (0, max(size - self.mantissas.shape[1], 0))))
        return Amplitudes(mantissas, np.append(self.exponents, [NOTHING] * lmax)[: lmax + 1])

    def levelled(self) -> tuple[np.ndarray, int]:
        """Doubles of which the largest is near 1, and their one exponent."""
        exponent = int(self.exponents.max())
        return self.values(-exponent), exponent


def normalised(values: np.ndarray, exponents: np.ndarray) -> Amplitudes:
    """The amplitudes values·2^exponents[l], with the largest mantissa of each degree near 1."""
    largest = np.maximum.reduceat(magnitude(values).max(axis=0), np.arange(len(exponents)) ** 2)
    gained = np.frexp(largest)[1]
    mantissas = ldexp(values, -gained[degrees(len(exponents) - 1)])
    return Amplitudes(mantissas, np.where(largest == 0, NOTHING, exponents + gained))


def added(first: Amplitudes, second: Amplitudes) -> Amplitudes:
    lmax = max(first.lmax, second.lmax)
    first, second = first.resized(lmax), second.resized(lmax)
    exponents = np.maximum(first.exponents, second.exponents)
    return normalised(first.values(-exponents) + second.values(-exponents), exponents)


def backend_named(name: str) -> Any:
    if not isinstance(name, str) or name not in ("numpy", "numba"):
        raise InputError(f"backend must be 'numpy' or 'numba', not {name!r}")
    try:
        return import_module(f".{name}_backend", __package__)
    except ImportError as error:
        raise InputError(f"the backend 'numba' needs `pip install numba`, pxm's extra 'fast' ({error})") from None


def distances(points: np.ndarray, origin: np.ndarray) -> np.ndarray:
    offsets = np.subtract(points.T, origin[:, None], order="C")
    return np.sqrt(np.einsum("cn,cn->n", offsets, offsets))


def _on_threads(work: Callable[[slice], Any], chunks: list[slice], threads: int) -> Iterator[Any]:
    with ThreadPoolExecutor(threads) as pool:
        # A few chunks at a time bound both the memory of waiting results and the delay of an interrupt.
        for first in range(0, len(chunks), 4 * threads):
            yield from pool.map(work, chunks[first : first + 4 * threads])


def in_chunks(work: Callable[[slice], Any], count: int, lmax: int, threads: int, progress: Any) -> Iterator[Any]:
    """The results of `work`, in order. The chunks do not depend on the number of threads, so neither do the sums."""
    size = max(_CHUNK // (lmax + 8) ** 2, 512)
    chunks = [slice(start, min(start + size, count)) for start in range(0, count, size)]
    results = _on_threads(work, chunks, threads) if min(threads, len(chunks)) > 1 else map(work, chunks)
    for chunk, result in zip(chunks, results, strict=True):
        yield result
        if progress:
            progress(chunk.stop, count)


def _envelope(z: float, top: int) -> np.ndarray:
    """For l ≤ top, the exponent of min(1, z^l/(2l+1)!!): roughly the size of j_l(z) and of 1/(z h_l(z))."""
    ratios = generated.amplitude_ratio(np.arange(1, top + 1), z)
    return np.concatenate([[0], np.minimum(running_product(ratios)[1], 0)])


def _steps(exponents: np.ndarray) -> np.ndarray:
    return ldexp(np.ones(len(exponents)), np.diff(exponents, prepend=0))


def _neighbours(exponents: np.ndarray) -> np.ndarray:
    """The exponents of the degrees l − 1, l and l + 1, for each l ≥ 1 but the last."""
    return np.array([exponents[:-2], exponents[1:-1], exponents[2:]])


def _series_plan(z: float, top: int) -> tuple[int, int]:
    """A degree above `top` at which the series of j_l does not cancel up to z, and the terms it needs there."""
    start = max(top + 1, math.ceil(z * z / 4))
    terms, size = 0, 1.0
    while size > 2.0**-55:
        terms += 1
        size *= z * z / (2 * terms * (2 * start + 2 * terms + 1))
    return start, terms


def project(
    points: np.ndarray,
    moments: np.ndarray,
    origin: np.ndarray,
    kr: np.ndarray,
    k: float,
    impedance: float,
    lmax: int,
    backend: Any,
    progress: Progress | None,
) -> Amplitudes:
    """The amplitudes of current elements, whose distances from the origin are kr/k."""
    top, largest = lmax + 1, float(kr.max())
    envelope = _envelope(largest or 1.0, top)
    steps, plan = _steps(-envelope), _series_plan(min(largest, top), top)
    parts = moments.view(float)

    def work(chunk: slice) -> np.ndarray:
        with np.errstate(all="ignore"):
            if largest <= top:
                return backend.project(points[chunk], origin, k, steps, parts[chunk], *plan)
            near = kr[chunk] <= top
            by_series = backend.project(points[chunk][near], origin, k, steps, parts[chunk][near], *plan)
            return by_series + backend.project(points[chunk][~near], origin, k, steps, parts[chunk][~near], 0, 0)

    with np.errstate(all="ignore"):
        sums = sum(in_chunks(work, len(points), lmax, backend.threads(), progress), np.zeros(1)).view(complex)
        waves, curls = to_vector(sums, np.ldexp(1.0, _neighbours(envelope) - envelope[:-2]))
        unit, exponent = math.frexp(generated.field_units(k, impedance)[2])
        return normalised(1j * unit * np.array([-curls, waves]), np.concatenate([[0], envelope[:-2]]) + exponent)


def radiate(
    amplitudes: Amplitudes,
    points: np.ndarray,
    origin: np.ndarray,
    nearest: float,
    k: float,
    impedance: float,
    backend: Any,
    progress: Progress | None,
) -> np.ndarray:
    """The fields [E or H, point, xyz] at points no nearer to the origin than `nearest`."""
    (a, b), lmax = amplitudes.mantissas, amplitudes.lmax
    envelope = _envelope(k * nearest, lmax + 1)
    steps, fields = _steps(envelope), np.empty((2, len(points), 3), complex)
    u, v, _ = generated.field_units(k, impedance)

    def work(chunk: slice) -> None:
        with np.errstate(all="ignore"):
            backend.radiate(points[chunk], origin, k, steps, weights, fields[:, chunk])

    with np.errstate(all="ignore"):
        scales = np.ldexp(1.0, amplitudes.exponents[1:] - _neighbours(envelope))
        weights = to_scalar(1j * np.array([u * b, -v * a]), -1j * np.array([u * a, v * b]), scales)
    weights = weights.view(float).reshape(-1, 12)
    for _ in in_chunks(work, len(points), lmax, backend.threads(), progress):
        pass
    return fields
