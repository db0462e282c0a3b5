"""All Y_lm and X_lm up to a degree, by a recurrence in l that runs over every m and a block of angles at once."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from ...derive.errors import whole_number
from . import generated
from .arguments import angles, table
from .waves import backend_named, in_chunks

# Θ_mm can be as small as exp(−l/e) where Θ_lm is of order 1. Lifted by 2^900, it stays a double beyond MAX_DEGREE.
MAX_DEGREE = 3000
_LIFT = 2.0**900
_BLOCK = 32_000  # orders times angles, so that the arrays of one step stay in the processor's cache


def spherical_harmonics(lmax: int, theta: Any, phi: Any, backend: str = "numpy") -> np.ndarray:
    """Y_lm(θ, φ) for all l ≤ lmax.

    Args:
        lmax: The highest degree.
        theta, phi: The polar angle and the azimuth in radians, as arrays that broadcast.
        backend: "numpy", or "numba" with the `fast` extra.

    Returns:
        A complex array of shape (..., (lmax+1)²), with the mode (l, m) at the index l(l+1) + m.

    >>> spherical_harmonics(1, 0.5, 0.0).real.round(6)
    array([ 0.282095,  0.165639,  0.428789, -0.165639])
    """
    return _harmonics(1, lmax, theta, phi, backend)[..., 0]


def vector_harmonics(lmax: int, theta: Any, phi: Any, backend: str = "numpy") -> np.ndarray:
    """X_lm = −j r×∇Y_lm/√(l(l+1)) for all l ≤ lmax. X_00 is zero.

    Args:
        lmax: The highest degree.
        theta, phi: The polar angle and the azimuth in radians, as arrays that broadcast.
        backend: "numpy", or "numba" with the `fast` extra.

    Returns:
        The r, θ and φ components, of shape (..., (lmax+1)², 3), with the mode (l, m) at the index l(l+1) + m.

    >>> abs(vector_harmonics(1, 0.0, 0.0)[3]).round(6)
    array([0.      , 0.244301, 0.244301])
    """
    return _harmonics(3, lmax, theta, phi, backend)


def _harmonics(components: int, lmax: int, theta: Any, phi: Any, backend: str) -> np.ndarray:
    lmax, engine = whole_number("lmax", lmax, 0, MAX_DEGREE), backend_named(backend)
    theta, phi, shape = angles(theta, phi)
    values = table((components, (lmax + 1) ** 2, theta.size), complex, zeros=components == 3)
    if backend == "numba":

        def work(chunk: slice) -> None:
            engine.harmonics(lmax, theta, phi, _LIFT, chunk, values)

        for _ in in_chunks(work, theta.size, lmax, engine.threads(), None):
            pass
    else:
        with np.errstate(under="ignore"):
            for block in _blocks(lmax, theta.size):
                (_scalar if components == 1 else _vector)(lmax, theta[block], phi[block], values[..., block])
    return values.T.reshape(*shape, (lmax + 1) ** 2, components)


def _scalar(lmax: int, theta: np.ndarray, phi: np.ndarray, values: np.ndarray) -> None:
    Y, sine, cosine = values[0], np.sin(theta), np.cos(theta)
    turns, signs = _turns(lmax, phi, cosine), _mirror_signs(lmax, sine.size, 1)
    for l, Theta in enumerate(_degrees(lmax, sine, abs(cosine), divided=False)):
        np.multiply(Theta[: l + 1], turns[l % 2][: l + 1], out=Y[l * (l + 1) : (l + 1) ** 2])
        _mirror(Y, l, signs)


def _vector(lmax: int, theta: np.ndarray, phi: np.ndarray, X: np.ndarray) -> None:
    sine, cosine = np.sin(theta), np.cos(theta)
    turns, signs = _turns(lmax, phi, cosine), _mirror_signs(lmax, sine.size, -1)
    # Reflection in the equator changes the sign of ∂/∂θ.
    along_theta, along_phi = -turns, turns * np.where(cosine < 0, 1j, -1j)
    cosine = abs(cosine)
    for l, divided in enumerate(_degrees(lmax, sine, cosine, divided=True)):
        if l == 0:
            continue
        rows = slice(l * (l + 1), (l + 1) ** 2)
        a, b = generated.vector_parts(*_vector_factors(l), sine, cosine, divided[: l + 1], divided[1 : l + 2])
        np.multiply(a, along_theta[l % 2][: l + 1], out=X[1, rows])
        np.multiply(b, along_phi[l % 2][: l + 1], out=X[2, rows])
        _mirror(X[1], l, signs)
        _mirror(X[2], l, signs)


def _blocks(lmax: int, count: int) -> Iterator[slice]:
    size = max(_BLOCK // (lmax + 1), 32)
    return (slice(start, start + size) for start in range(0, count, size))


def _mirror(values: np.ndarray, l: int, signs: np.ndarray) -> None:
    """Fill in the negative orders of degree l: the positive ones with `signs` on their real and imaginary parts."""
    centre, parts = l * (l + 1), values.view(float)
    np.multiply(parts[centre + l : centre : -1], signs[l:0:-1], out=parts[centre - l : centre])


def _mirror_signs(lmax: int, count: int, sign: float) -> np.ndarray:
    """The signs of sign·(−1)^m times the conjugate, written out for `count` angles so that one real product does it."""
    return np.outer(sign * (-1.0) ** np.arange(lmax + 1), np.tile([1.0, -1.0], count))


def _turns(lmax: int, phi: np.ndarray, cosine: np.ndarray) -> np.ndarray:
    """exp(jmφ)/_LIFT for even and for odd l, times the sign (−1)^(l+m) south of the equator."""
    side = np.where(cosine < 0, -1.0, 1.0)
    turns = np.empty((2, lmax + 1, phi.size), complex)
    turns[0, 0] = 1 / _LIFT
    step = side * np.exp(1j * phi)
    for m in range(lmax):
        np.multiply(turns[0, m], step, out=turns[0, m + 1])
    np.multiply(turns[0], side, out=turns[1])
    return turns


def _degrees(lmax: int, sine: np.ndarray, cosine: np.ndarray, divided: bool) -> Iterator[np.ndarray]:
    """For each l, _LIFT·Θ_lm in the northern hemisphere, with a row for each m; over sin θ for m > 0 if `divided`."""
    versine = generated.versine(sine, cosine)
    Theta, excess = np.zeros((2, lmax + 2, sine.size))
    Theta[0] = _LIFT * generated.first_harmonic()
    yield Theta
    for l in range(1, lmax + 1):
        Theta[l] = generated.sectoral_ratio(l) * Theta[l - 1] * (1 if divided and l == 1 else sine)
        Theta[:l], excess[:l] = generated.polar_step(*_polar_factors(l), versine, Theta[:l], excess[:l])
        yield Theta


@lru_cache(maxsize=512)
def _polar_factors(l: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return generated.polar_factors(l, np.arange(l, dtype=float)[:, None])


@lru_cache(maxsize=512)
def _vector_factors(l: int) -> tuple[np.ndarray, np.ndarray]:
    return generated.vector_factors(l, np.arange(l + 1, dtype=float)[:, None])
