"""Mie's coefficients of homogeneous spheres, and the plane wave in regular modes.

Inside the sphere only ratios of Bessel functions are formed, so no size or absorption overflows. They are ratios of
neighbouring degrees, not logarithmic derivatives, whose leading terms would cancel in b_l for a small sphere.
"""

import math
from typing import Any, Literal

import numpy as np

from ...derive.errors import InputError, whole_number
from . import arguments, generated
from .bessel import regular_ratios
from .coupling import degrees, powers_of_j
from .directions import angles, unit_vectors
from .harmonics import vector_harmonics
from .scaling import ldexp, magnitude
from .waves import backend_named

MAX_DEGREE = 20_000
_RANGE = 1e30  # of sizes, indices and their inverses, so that products of a few are doubles
_BLOCK = 4096  # spheres, so that the arrays of one degree stay in the processor's cache
_TABLE = 2**20  # the most degrees times spheres of one block
_TRANSVERSE = 1e-9  # the largest part of a plane wave's field that may lie along its direction


def _scattered(index: np.ndarray, x: np.ndarray, mu: np.ndarray, backend: Any, found: np.ndarray) -> None:
    """Fill found[a or b, l, sphere]."""
    lmax = found.shape[1] - 1
    contrasts = np.array([index**2 / mu, mu], complex)
    backend.mie(x, contrasts, regular_ratios(lmax, x), regular_ratios(lmax, index * x + 0j), found)
    found[..., (contrasts == 1).all(axis=0)] = 0  # rather than the rounding of two ratios


def _internal(index: np.ndarray, x: np.ndarray, mu: np.ndarray, found: np.ndarray) -> None:
    """Fill found[c or d, l, sphere]."""
    lmax = found.shape[1] - 1
    l, z, outer = np.arange(1.0, lmax + 1)[:, None], index * x, np.empty((lmax + 1, x.size), complex)
    inner, outer[0] = regular_ratios(lmax, z), 1 + 1j * x
    for n in range(1, lmax + 1):
        outer[n] = generated.ratio_upward(n, x * x, outer[n - 1])
    # −j/(x j_l(z) h_l(x)) as a product of ratios. It starts from exp(−w) = (1 − q_0 − w) j_0(z) for w = ±jz, which
    # unlike sin z has no zero at which the first ratio would have to be exact.
    w = np.where(z.imag > 0, 1j, -1j) * z
    steps = np.vstack([(w - 1 + inner[0]) * np.exp(1j * x) * np.exp(1j * w.imag), z * x / (inner[:-1] * outer[:-1])])
    halvings = np.maximum(w.real / math.log(2), -(2.0**24))
    exponents = np.rint(np.cumsum(np.log2(abs(steps)), axis=0))
    products = np.cumprod(ldexp(steps, -np.diff(exponents, axis=0, prepend=0)), axis=0) * np.exp2(halvings % 1)
    for row, contrast, factor in zip(found, (mu, index**2 / mu), (mu, index), strict=True):
        below = generated.mismatch(generated.surface_ratio(l, contrast, inner[1:]), contrast, 1, outer[1:])
        row[1:] = ldexp(factor * products[1:] / below, exponents[1:] + np.floor(halvings))


def _in_range(name: str, values: np.ndarray, least: float = 1 / _RANGE) -> np.ndarray:
    if values.size and not (least <= magnitude(values).min() and magnitude(values).max() <= _RANGE):
        raise InputError(f"the size of {name} must lie between {least:g} and {_RANGE:g}")
    return values


def mie_coefficients(
    lmax: int | None,
    index: Any,
    x: Any,
    *,
    mu: Any = 1.0,
    internal: bool = False,
    time_convention: Literal["engineering", "physics"] = "engineering",
    backend: str = "numpy",
) -> tuple[np.ndarray, np.ndarray]:
    """Mie's coefficients of a sphere.

    Args:
        lmax: The highest degree. None takes every degree that counts in the far field of the largest sphere.
        index, mu: The sphere's refractive index and permeability over the host's. With exp(+jωt) an index n − jκ
            absorbs.
        x: The host's wavenumber times the radius. It broadcasts with `index` and `mu`.
        internal: Whether to give the coefficients of the field inside the sphere.
        time_convention: With "physics", n + iκ absorbs, and the coefficients are Bohren and Huffman's.
        backend: "numpy", or "numba" with the `fast` extra.

    Returns:
        (a_l, b_l), or with `internal` (c_l, d_l), each of shape (..., lmax+1) with 0 at l = 0.

    >>> a, b = mie_coefficients(3, 1.41 + 0.008j, 1.9729, time_convention="physics")
    >>> print(f"{a[1]:.12f}")
    0.317746891588-0.454752059194j
    """
    if time_convention not in ("engineering", "physics"):
        raise InputError(f"time_convention must be 'engineering' or 'physics', not {time_convention!r}")
    engine = backend_named(backend)
    index = _in_range("index", arguments.array("index", index, complex_too=True), 1 / _RANGE if internal else 0)
    mu, x = _in_range("mu", arguments.array("mu", mu, complex_too=True)), arguments.array("x", x)
    if (x <= 0).any():
        raise InputError(f"x must be positive, but {arguments.place('x', tuple(np.argwhere(x <= 0)[0]))} is not")
    shape, largest = arguments.common_shape(index=index, x=_in_range("x", x), mu=mu), x.max(initial=0)
    if lmax is None:  # past l = x the coefficients fall as Airy's function squared, and here they are below 1e-16
        lmax = math.ceil(largest + 7.5 * np.cbrt(largest) + 2)
    lmax = whole_number("lmax", lmax, 1, MAX_DEGREE)
    if time_convention == "physics":
        index, mu = index.conj(), mu.conj()
    index, x, mu = (np.broadcast_to(values, shape).ravel() for values in (index, x, mu))
    found, size = arguments.table((2, lmax + 1, x.size), complex), min(_BLOCK, _TABLE // lmax)
    found[:, 0] = 0
    with np.errstate(all="ignore"):
        for start in range(0, x.size, size):
            block = slice(start, start + size)
            if internal:
                _internal(index[block], x[block], mu[block], found[..., block])
            else:
                _scattered(index[block], x[block], mu[block], engine, found[..., block])
    if time_convention == "physics":
        np.conjugate(found, out=found)
    return found[0].T.reshape(*shape, lmax + 1), found[1].T.reshape(*shape, lmax + 1)


def plane_wave(lmax: int, field: Any = (1, 0, 0), direction: Any = (0, 0, 1)) -> np.ndarray:
    """The coefficients of the plane wave E = `field`·exp(−jk n·r) in regular modes.

    Args:
        lmax: The highest degree.
        field: The complex E at the origin, of shape (3,), in V/m.
        direction: The direction n, of shape (3,) and of any length.

    Returns:
        An array of shape (2, (lmax+1)²) in V/m. With M = j_l(kr) X_lm, the wave is the sum of row 0 times ∇×M/k and of
        row 1 times M.

    >>> abs(plane_wave(1)).round(4)
    array([[0.  , 3.07, 0.  , 3.07],
           [0.  , 3.07, 0.  , 3.07]])
    """
    field, direction = arguments.array("field", field, complex_too=True), arguments.point("direction", direction)
    if field.shape != (3,):
        raise InputError(f"the field must be one vector (E_x, E_y, E_z), but its shape is {field.shape}")
    if not direction.any():
        raise InputError("direction must not be zero")
    theta, phi = angles(direction)
    along, E_theta, E_phi = unit_vectors(theta, phi) @ field
    if abs(along) > _TRANSVERSE * abs(field).max():
        raise InputError("the field of a plane wave must be perpendicular to its direction")
    _, X_theta, X_phi = vector_harmonics(lmax, theta, phi).conj().T
    parts = np.array([1j * (X_theta * E_phi - X_phi * E_theta), X_theta * E_theta + X_phi * E_phi])
    return 4 * np.pi * powers_of_j(-degrees(lmax)) * parts
