"""Far fields in any directions. On a grid the work separates: recurrences along θ, then an FFT along φ."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from . import arguments, rings

_SPARSEST = 4  # the most points of a grid for each that is asked for
_EVEN = 4e-15  # radians from an even step that are only rounding: four units in the last place of 2π
_BLOCK = 2**15  # rings times orders, so that their Fourier coefficients stay in the processor's cache


class Grid(NamedTuple):
    """Directions as points of a grid: `rows` and `columns` index `theta` and `phi`, and broadcast to their shape."""

    theta: np.ndarray
    phi: np.ndarray
    rows: np.ndarray
    columns: np.ndarray


def _collapsed(values: np.ndarray) -> np.ndarray:
    """With length 1 along each axis along which it is constant."""
    for axis in range(values.ndim):
        if values.shape[axis] > 1 and (values == (first := values.take([0], axis))).all():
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


def _along_phi(coefficients: np.ndarray, phi: np.ndarray) -> np.ndarray:
    """The Fourier series [ring, m, sign of m, θ or φ], summed at each φ."""
    size, orders = coefficients.shape[:2]
    if (steps := even_steps(phi)) is None:
        columns = coefficients.reshape(size, -1, 2).transpose(1, 0, 2).reshape(2 * orders, -1)
        parts = np.array_split(phi, 1 + phi.size * orders // _BLOCK)
        values = np.concatenate([turns(orders - 1, part).reshape(part.size, -1) @ columns for part in parts])
        return values.reshape(phi.size, size, 2).transpose(1, 0, 2)
    count, places = steps
    if phi[0]:
        coefficients = coefficients * turns(orders - 1, phi[:1])[..., None]
    spectrum = np.zeros((size, count, 2), complex)
    for first in range(0, orders, count):  # orders that differ by `count` agree on the grid
        positive, negative = (
            coefficients[:, first : first + count, 0],
            coefficients[:, first + 1 : first + count + 1, 1],
        )
        spectrum[:, : positive.shape[1]] += positive
        spectrum[:, count - negative.shape[1] :] += negative[:, ::-1]
    np.fft.ifft(spectrum, axis=1, norm="forward", out=spectrum)
    return spectrum if np.array_equal(places, np.arange(count)) else spectrum.take(places, axis=1)


def _blocks(theta: np.ndarray, orders: int) -> Iterator[np.ndarray]:
    """The indices of a few rings at a time, with mirror images together."""
    yield from np.array_split(np.argsort(rings.folded(theta)), math.ceil(theta.size / max(_BLOCK // orders, 256)))


def on_grid(weights: np.ndarray, grid: Grid, backend: Any) -> np.ndarray:
    """The far field (..., 2) in the grid's directions, from `rings.weights`."""
    values = arguments.table((grid.theta.size, grid.phi.size, 2), complex)
    for block in _blocks(grid.theta, len(weights)):
        values[block] = _along_phi(rings.synthesis(weights, grid.theta[block], backend), grid.phi)
    places = grid.rows * grid.phi.size + grid.columns
    if np.array_equal(places.ravel(), np.arange(values.size // 2)):
        return values.reshape(*places.shape, 2)
    return values.reshape(-1, 2).take(places, axis=0)


def pattern(amplitudes: np.ndarray, theta: Any, phi: Any, backend: Any) -> np.ndarray:
    """The θ and φ components (..., 2) of −Σ j^l (b X + a e_r×X), which is r exp(jkr) E/√(2Z) far away."""
    theta, phi = arguments.array("theta", theta), arguments.array("phi", phi)
    shape = arguments.common_shape(theta=theta, phi=phi)
    if not math.prod(shape):
        return np.empty((*shape, 2), complex)
    with np.errstate(under="ignore"):
        weights = rings.weights(amplitudes)
        if grid := as_grid(theta, phi):
            return on_grid(weights, grid, backend)
        theta, phi = np.broadcast_to(theta, shape).ravel(), np.broadcast_to(phi, shape).ravel()
        values = arguments.table((theta.size, 2), complex)
        for block in _blocks(theta, len(weights)):
            coefficients = rings.synthesis(weights, theta[block], backend).reshape(block.size, -1, 2)
            values[block] = (turns(len(weights) - 1, phi[block]).reshape(block.size, 1, -1) @ coefficients)[:, 0]
        return values.reshape(*shape, 2)
