"""Far fields in any directions. On a grid the work separates: recurrences along θ, then an FFT along φ."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from . import arguments, rings
from .waves import Amplitudes

_SPARSEST = 4  # the most points of a grid for each that is asked for
_EVEN = 4e-15  # radians from an even step that are only rounding: four units in the last place of 2π
_RINGS = 600  # in one piece of work
_BLOCK = 2**15  # meridians times orders in one matrix product

Series = Iterator[tuple[slice, np.ndarray]]


class Grid(NamedTuple):
    """Directions as points of a grid: `rows` and `columns` index `theta` and `phi`, and broadcast to their shape."""

    theta: np.ndarray
    phi: np.ndarray
    rows: np.ndarray
    columns: np.ndarray

    @property
    def is_in_order(self) -> bool:
        """Whether the directions are the whole grid, as [θ, φ] with both rising."""
        shape = self.theta.size, self.phi.size
        return (
            self.rows.shape == shape
            and self.columns.shape in (shape[1:], (1, shape[1]))
            and not self.rows.strides[1]  # each row is one ring
            and np.array_equal(self.rows[:, 0], np.arange(shape[0]))
            and np.array_equal(self.columns.ravel(), np.arange(shape[1]))
        )


class Prepared(NamedTuple):
    """What the pattern of an expansion needs, in units in which its largest amplitude is near 1."""

    weights: np.ndarray
    power: float
    exponent: int


def prepared(amplitudes: Amplitudes) -> Prepared:
    values, exponent = amplitudes.levelled()
    with np.errstate(under="ignore"):
        return Prepared(rings.weights(values), np.vdot(values, values).real, exponent)


def _collapsed(values: np.ndarray) -> np.ndarray:
    """With length 1 along each axis along which it is constant."""
    for axis in range(values.ndim):
        first, last = values.take([0], axis), values.take([-1], axis)
        if (first == last).all() and (values == first).all():
            values = first
    return values


def as_grid(theta: np.ndarray, phi: np.ndarray) -> Grid | None:
    """The grid that these directions fill, or a good part of which they fill; None if they are scattered."""
    shape = np.broadcast_shapes(theta.shape, phi.shape)
    theta, phi = _collapsed(theta), _collapsed(phi)
    (rings, rows), (meridians, columns) = (np.unique(values, return_inverse=True) for values in (theta, phi))
    if rings.size * meridians.size > _SPARSEST * math.prod(shape):
        return None
    return Grid(rings, meridians, np.broadcast_to(rows.reshape(theta.shape), shape), columns.reshape(phi.shape))


def even_steps(phi: np.ndarray) -> tuple[int, np.ndarray] | None:
    """(N, n) if the rising angles are φ[0] + 2πn/N for whole n, and fill a good part of the circle; else None."""
    if phi.size < 2 or (phi[1] - phi[0]) * _SPARSEST * phi.size < math.tau:
        return None
    count = max(round(math.tau / (phi[1] - phi[0])), 1)
    places = np.rint((phi - phi[0]) * (count / math.tau))
    if abs(phi - phi[0] - places * (math.tau / count)).max() > _EVEN or abs(phi).max() > 2 * math.tau:
        return None
    return count, places.astype(int) % count


def turns(lmax: int, phi: np.ndarray) -> np.ndarray:
    """exp(±jmφ) as [angle, m, sign of m]."""
    result = np.empty((phi.size, lmax + 1, 2), complex)
    result[:, 0], result[:, 1:, 0] = 1, np.exp(1j * phi)[:, None]
    np.cumprod(result[..., 0], axis=1, out=result[..., 0])
    np.conjugate(result[..., 0], out=result[..., 1])
    return result


def _add_around(spectrum: np.ndarray, first: int, series: np.ndarray) -> None:
    """Adds the orders from `first` on to a spectrum [ring, order] of N orders, in which those N apart are one."""
    while series.size:
        start = first % spectrum.shape[1]
        part = series[:, : spectrum.shape[1] - start]
        spectrum[:, start : start + part.shape[1]] += part
        first, series = 0, series[:, part.shape[1] :]


def _along_phi(series: Series, lmax: int, phi: np.ndarray, out: np.ndarray) -> np.ndarray:
    """The series of `rings.synthesis` summed at each φ, in `out` [ring, φ, θ or φ]."""
    if (steps := even_steps(phi)) is None:
        parts = np.concatenate([part for _, part in series], axis=1)
        columns = parts.transpose(1, 2, 0, 3).reshape(2 * lmax + 2, -1)
        for part in np.array_split(np.arange(phi.size), 1 + phi.size * lmax // _BLOCK):
            values = turns(lmax, phi[part]).reshape(part.size, -1) @ columns
            out[:, part] = values.reshape(part.size, -1, 2).transpose(1, 0, 2)
        return out
    count, places = steps
    spectrum = out if np.array_equal(places, np.arange(count)) else np.empty((len(out), count, 2), complex)
    spectrum[:], start = 0, turns(lmax, phi[:1])[..., None]
    for m, part in series:
        if phi[0]:
            part *= start[:, m]
        for c in range(2):
            _add_around(spectrum[..., c], m.start, part[:, :, 0, c])
            _add_around(spectrum[..., c], 1 - m.stop, part[:, ::-1, 1, c])
    for c in range(2):
        np.fft.ifft(spectrum[..., c], norm="forward", out=spectrum[..., c])
    return out if spectrum is out else spectrum.take(places, axis=1, out=out)


def _by_rings(work: Callable[[Any, np.ndarray], np.ndarray], theta: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """The rows `work(indices, room)` for a few rings at a time, with mirror images together."""
    values = arguments.table((theta.size, *shape), complex)
    if theta.size <= _RINGS:
        return work(slice(None), values)
    for block in np.array_split(np.argsort(rings.folded(theta)), math.ceil(theta.size / _RINGS)):
        values[block] = work(block, np.empty((block.size, *shape), complex))
    return values


def on_grid(weights: np.ndarray, grid: Grid, backend: Any) -> np.ndarray:
    """The far field (..., 2) in the grid's directions, from `rings.weights`."""

    def work(block: Any, out: np.ndarray) -> np.ndarray:
        return _along_phi(rings.synthesis(weights, grid.theta[block], backend), len(weights) - 1, grid.phi, out)

    values = _by_rings(work, grid.theta, (grid.phi.size, 2))
    return values if grid.is_in_order else values.reshape(-1, 2).take(grid.rows * grid.phi.size + grid.columns, axis=0)


def pattern(weights: np.ndarray, theta: Any, phi: Any, backend: Any) -> np.ndarray:
    """The θ and φ components (..., 2) of −Σ j^l (b X + a e_r×X), which is r exp(jkr) E/√(2Z) far away."""
    theta, phi = arguments.array("theta", theta), arguments.array("phi", phi)
    shape = arguments.common_shape(theta=theta, phi=phi)
    if not math.prod(shape):
        return np.empty((*shape, 2), complex)

    def scattered(block: Any, out: np.ndarray) -> np.ndarray:
        around, out[:] = turns(len(weights) - 1, phi[block]), 0
        for m, part in rings.synthesis(weights, theta[block], backend):
            out += (around[:, m].reshape(len(out), 1, -1) @ part.reshape(len(out), -1, 2))[:, 0]
        return out

    with np.errstate(under="ignore"):
        if grid := as_grid(theta, phi):
            return on_grid(weights, grid, backend)
        theta, phi = np.broadcast_to(theta, shape).ravel(), np.broadcast_to(phi, shape).ravel()
        return _by_rings(scattered, theta, (2,)).reshape(*shape, 2)
