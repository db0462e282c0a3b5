"""An antenna's near field, wave impedance and complex power."""

from typing import Any

import numpy as np

from ...derive.errors import InputError, Unavailable
from ..currents import Currents
from ..expansion import Expansion
from ..fast import arguments
from ..fast.coupling import degrees
from ..fast.directions import unit_vectors
from .amplitudes import radiating


def _radii(value: Any) -> np.ndarray:
    r = arguments.array("r", value)
    if (r <= 0).any():
        raise InputError("r must be positive")
    return r


def spherical_fields(
    source: Expansion | Currents, r: Any, theta: Any, phi: Any, **medium: Any
) -> tuple[np.ndarray, np.ndarray]:
    """E and H along r, θ and φ, about an expansion's origin or that of the coordinates.

    Args:
        source: `Currents`, which give their fields at any distance, or an `Expansion`, which does so outside its
            sphere.
        r: The distance from the origin in metres, which broadcasts with the angles.
        theta, phi: The polar angle and the azimuth in radians, as arrays that broadcast.
        **medium: For `Currents`, `k` in rad/m or `frequency` in Hz, and optionally `eps_r` and `mu_r`.

    Returns:
        E in V/m and H in A/m, each of shape (..., 3).

    >>> E, H = spherical_fields(Currents([[0, 0, 0]], [[0, 0, 1]]), 2.0, 1.0, 0.5, k=1.0)
    >>> abs(H).round(6)
    array([0.      , 0.      , 0.037433])
    """
    if not isinstance(source, Expansion | Currents):
        raise InputError(f"the source must be an Expansion or Currents, not {type(source).__name__}")
    if medium and isinstance(source, Expansion):
        raise InputError(f"an expansion knows its frequency and medium; leave out {', '.join(medium)}")
    r, theta, phi = _radii(r), arguments.array("theta", theta), arguments.array("phi", phi)
    try:
        r, theta, phi = np.broadcast_arrays(r, theta, phi)
    except ValueError:
        raise InputError(f"r, theta and phi have the shapes {r.shape}, {theta.shape} and {phi.shape}") from None
    basis = unit_vectors(theta, phi)
    points = r[..., None] * basis[..., 0, :] + (source.origin if isinstance(source, Expansion) else 0)
    E, H = (np.einsum("...ij,...j->...i", basis, field) for field in source.fields(points, **medium))
    return E, H


def wave_impedance(
    source: Expansion | Currents, r: Any, theta: Any, phi: Any, **medium: Any
) -> tuple[np.ndarray, np.ndarray]:
    """E_θ/H_φ and −E_φ/H_θ in ohms; NaN where that component of H is lost in rounding.

    Args:
        source: `Currents` or an `Expansion`.
        r: The distance from the origin in metres, which broadcasts with the angles.
        theta, phi: The polar angle and the azimuth in radians, as arrays that broadcast.
        **medium: For `Currents`, `k` in rad/m or `frequency` in Hz, and optionally `eps_r` and `mu_r`.

    Returns:
        Two complex arrays in ohms, in the broadcast shape.

    >>> wave_impedance(Expansion(p={(1, 0): 1}, k=1), 1.0, np.pi / 2, 0)[0].round(2)
    np.complex128(188.37-188.37j)
    """
    E, H = spherical_fields(source, r, theta, phi, **medium)
    floor = 1e-13 * np.linalg.norm(H, axis=-1)

    def ratio(electric: np.ndarray, magnetic: np.ndarray) -> np.ndarray:
        known = abs(magnetic) > floor
        return np.where(known, electric / np.where(known, magnetic, 1), complex(np.nan, np.nan))[()]

    return ratio(E[..., 1], H[..., 2]), ratio(-E[..., 2], H[..., 1])


def complex_power(expansion: Expansion, r: Any) -> np.ndarray:
    """½∮ E×H*·e_r dS in watts, over the sphere of radius r about the origin.

    A mode adds j (d|z h_l(z)|²/dz)/2 at z = kr for each watt of electric power, and the opposite for magnetic power.

    Args:
        expansion: An `Expansion`.
        r: The radius in metres, a number or an array.

    Returns:
        The complex power in watts, in the shape of `r`.

    >>> dipole = Expansion(p={(1, 0): 1}, k=1)
    >>> (complex_power(dipole, 0.5) / dipole.radiated_power).round(12)
    np.complex128(1-8j)
    """
    r = _radii(r)
    if (r <= radiating(expansion).radius).any():
        raise InputError(f"r must exceed the radius of the source, {expansion.radius:g} m")
    l, z = degrees(expansion.lmax), expansion.k * r[..., None]
    # |z h_l|² = Σ_n c_n/z^2n with c_n > 0, so its derivative is summed without cancellation at any z.
    reactive = np.zeros(r.shape)
    with np.errstate(over="ignore", invalid="ignore"):
        for sign, amplitudes in zip((-1, 1), abs(expansion.amplitudes), strict=True):
            strengths = np.hypot.reduceat(amplitudes, np.searchsorted(l, np.arange(expansion.lmax + 1)))
            for order in np.flatnonzero(strengths):
                n = np.arange(1, order + 1)
                ratios = (2 * n - 1) * (order + n) * (order - n + 1) / (2 * n)
                terms = np.exp(2 * np.log(strengths[order]) + np.cumsum(np.log(ratios) - 2 * np.log(z), axis=-1))
                reactive += sign * (n * terms / z).sum(axis=-1)
    if not np.isfinite(reactive).all():
        raise Unavailable("the reactive power at this radius is too large for double precision")
    return (expansion.radiated_power + 1j * reactive)[()]
