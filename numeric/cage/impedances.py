"""The impedances of a solid wire and of a sheet of current, from the constants of their material."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...derive.errors import Unavailable, whole_number
from ..fast.medium import medium
from . import generated
from .arguments import bounded, sizes, together, with_loss
from .bessel import MAX_ORDER


def _impedance(
    formula: Callable[..., Any], radius: Any, frequency: Any, conductivity: Any, eps_r: Any, mu_r: Any, **more: Any
) -> Any:
    """`formula(γ, Z₀, radius, *more)` for arguments that are broadcast against each other."""
    radius, frequency, conductivity, *others = together(
        radius=sizes("radius", radius),
        frequency=sizes("frequency", frequency),
        conductivity=sizes("conductivity", conductivity, zero_too=True),
        **more,
    )
    at_one_hertz = medium(None, 1, eps_r, mu_r)
    with np.errstate(all="ignore"):
        values = formula(*with_loss(at_one_hertz.k * frequency, at_one_hertz.impedance, conductivity), radius, *others)
    if not np.all(np.isfinite(values) & (values != 0)):
        raise Unavailable("a Bessel function in the impedance is singular there, or outside the range of doubles")
    return values[()]


def internal_impedance(
    radius: Any, frequency: Any, conductivity: Any, *, eps_r: float = 1, mu_r: float = 1, kz: Any = 0
) -> Any:
    """E_z/I of a solid wire in Ω/m, for a current that varies as exp(−j·kz·z).

    Args:
        radius: In metres.
        frequency: In Hz.
        conductivity: The material's, in S/m. It broadcasts with `radius` and `frequency`.
        eps_r, mu_r: The material's relative permittivity and permeability.
        kz: The wavenumber along the wire, in rad/m.

    Returns:
        The complex impedance in Ω/m, in the broadcast shape.

    >>> print(f"{internal_impedance(1e-3, 1e6, 5.65e7):.5f}")
    0.04351+0.04203j
    """

    def formula(g: Any, Z_0: Any, radius: Any, kz: Any) -> Any:
        return generated.internal_impedance(np.sqrt(g * g + kz * kz), g, Z_0, radius)

    return _impedance(formula, radius, frequency, conductivity, eps_r, mu_r, kz=bounded("kz", kz, complex_too=True))


def surface_impedance(
    radius: Any, frequency: Any, conductivity: Any, *, eps_r: float = 1, mu_r: float = 1, m: int = 0
) -> Any:
    """E_z/H_φ on a solid cylinder in Ω, for fields that vary as exp(jmφ) and are uniform along z.

    Args:
        radius: In metres.
        frequency: In Hz.
        conductivity: The material's, in S/m. It broadcasts with `radius` and `frequency`.
        eps_r, mu_r: The material's relative permittivity and permeability.
        m: The order of the mode.

    Returns:
        The complex impedance in ohms, in the broadcast shape.

    >>> print(f"{surface_impedance(1e-3, 1e6, 5.65e7):.2e}")
    2.73e-04+2.64e-04j
    """
    m = abs(whole_number("m", m, -MAX_ORDER, MAX_ORDER))
    return _impedance(lambda *rest: generated.surface_impedance(m, *rest), radius, frequency, conductivity, eps_r, mu_r)


def sheet_impedance(
    radius: Any, frequency: Any, conductivity: Any = 0, *, eps_r: float = 1, mu_r: float = 1, m: int = 0
) -> Any:
    """E_z/J_z in Ω on a cylindrical sheet of current exp(jmφ) within the material. Its real part is negative.

    E_z is the sheet's own field, so the field that must be impressed to drive J_z is minus this times J_z.

    Args:
        radius: In metres.
        frequency: In Hz.
        conductivity: The material's, in S/m. It broadcasts with `radius` and `frequency`.
        eps_r, mu_r: The material's relative permittivity and permeability.
        m: The order of the mode.

    Returns:
        The complex impedance in ohms, in the broadcast shape.

    >>> print(f"{sheet_impedance(1.0, 1e8):.2f}")
    -35.41+108.57j
    """
    m = abs(whole_number("m", m, -MAX_ORDER, MAX_ORDER))
    return _impedance(lambda *rest: generated.sheet_impedance(m, *rest), radius, frequency, conductivity, eps_r, mu_r)
