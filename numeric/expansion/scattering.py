"""The field that a homogeneous sphere scatters from a plane wave."""

import warnings
from typing import Any

import numpy as np

from ...derive.errors import InputError, whole_number
from ..fast import arguments, generated, truncation
from ..fast.coupling import degrees
from ..fast.medium import medium
from ..fast.mie import mie_coefficients, plane_wave
from ..fast.waves import MAX_DEGREE, normalised
from .core import Expansion
from .state import placed


def mie_scattering(
    radius: float,
    index: complex,
    k: float | None = None,
    lmax: int | None = None,
    *,
    frequency: float | None = None,
    incident: Any = (1, 0, 0),
    direction: Any = (0, 0, 1),
    origin: Any = (0, 0, 0),
    mu: complex = 1.0,
    eps_r: float = 1.0,
    mu_r: float = 1.0,
) -> Expansion:
    """The scattered field of a sphere in the plane wave `incident`·exp(−jk n·r).

    Args:
        radius: The sphere's, in metres.
        index, mu: The sphere's refractive index and permeability over the host's. An index n − jκ absorbs.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
        lmax: The highest degree. Left out, the fields are right down to the sphere's surface.
        incident: E at r = 0, of shape (3,), in V/m.
        direction: The direction n of the wave, of shape (3,).
        origin: The sphere's centre, of shape (3,), in metres.
        eps_r, mu_r: The medium's relative permittivity and permeability.

    Returns:
        The `Expansion` of the scattered field.

    >>> sphere = mie_scattering(1.0, 1.5, k=2.0)
    >>> print(f"{2 * sphere.impedance * sphere.radiated_power / np.pi:.6f}")  # the scattering efficiency
    1.798418
    """
    host, radius = medium(k, frequency, eps_r, mu_r), arguments.positive("radius", radius)
    index, mu = arguments.number("index", index), arguments.number("mu", mu)
    if (index**2 / mu).imag > 0 or mu.imag > 0:
        warnings.warn("with exp(+jωt) this sphere amplifies; one that absorbs has the index n − jκ", stacklevel=2)
    x = host.k * radius
    if lmax is None and (lmax := truncation.plane_wave_degree(x)) > MAX_DEGREE:
        raise InputError(
            f"a sphere with x = {x:.6g} needs an lmax past an expansion's limit of {MAX_DEGREE}; check the units, "
            "or use mie_coefficients"
        )
    lmax = whole_number("lmax", lmax, 1, MAX_DEGREE)
    origin, direction = arguments.point("origin", origin), arguments.point("direction", direction)
    wave = plane_wave(lmax, incident, direction)
    wave *= np.exp(-1j * host.k * arguments.direction("direction", direction) @ origin)
    # The scattered waves are −a_l and −b_l times the incident ones, and E = u Σ (jbM − a∇×M/k).
    unit = np.array([[1], [1j]]) / generated.field_units(host.k, host.impedance)[0]
    with np.errstate(under="ignore"):
        values = np.array(mie_coefficients(lmax, index, x, mu=mu))[:, degrees(lmax)] * wave * unit
    return Expansion._of(placed(normalised(values, np.zeros(lmax + 1, int)), host, origin, radius))
