"""The ratio of E_z to the current in a solid wire and on a sheet. Here γ, Z₀ and u are those of the material."""

from typing import Any

from sympy import Expr, I, besseli, besselk, exp, expand

from ..symbols import g, phi, rho
from .waves import Wave, enclosed_current, regular, u, wave, wronskian, zeta

_UNIFORM = {zeta: 0, u: g}  # along z


def internal_impedance(radius: Any) -> Expr:
    """Z′ = E_z/I of a solid wire, in Ω/m.

    Args:
        radius: In metres.

    Returns:
        An expression in the material's γ, Z₀ and u.

    >>> from sympy import Symbol
    >>> internal_impedance(Symbol("b"))
    Z_0*u*besseli(0, b*u)/(2*pi*b*g*besseli(1, b*u))
    """
    return regular().E_z.xreplace({rho: radius}) / enclosed_current(regular(), radius)


def mode(bessel: Any, m: Any) -> Wave:
    """The wave that is uniform along z and varies as exp(jmφ), with `besseli` inside or `besselk` outside."""
    return wave(bessel(m, u * rho) * exp(I * m * phi)).at(_UNIFORM)


def surface_impedance(m: Any, radius: Any) -> Expr:
    """E_z/H_φ on a solid cylinder, in Ω, for mode m.

    Args:
        m: The order of the mode exp(jmφ).
        radius: In metres.

    Returns:
        An expression in the material's γ and Z₀.

    >>> surface_impedance(0, 1)
    Z_0*besseli(0, g)/besseli(1, g)
    """
    inside = mode(besseli, m)
    return (inside.E_z / inside.H_phi).xreplace({rho: radius})


def sheet_impedance(m: Any, radius: Any) -> Expr:
    """E_z/J_z on a cylindrical sheet of current in mode m, in Ω, where E_z is the field of that current.

    It is −γC Z₀ I_m(γC) K_m(γC): the field opposes the current. The sheet's J_z is the step in H_φ.

    Args:
        m: The order of the mode exp(jmφ).
        radius: In metres.

    Returns:
        An expression in the medium's γ and Z₀.

    >>> sheet_impedance(0, 1)
    -Z_0*g*besseli(0, g)*besselk(0, g)
    """
    inside, outside, x = mode(besseli, m), mode(besselk, m), g * rho
    step = outside.H_phi * inside.E_z - inside.H_phi * outside.E_z  # of the two waves scaled to the same E_z
    step = expand(step.xreplace(wronskian(m, m - 1, x) | wronskian(m, m + 1, x)))
    return (inside.E_z * outside.E_z / step).xreplace({rho: radius})
