"""Generated from pxm.derive.cage by `python -m pxm.numeric.cage.generator`. Do not edit."""

from typing import Any

from numpy import abs as Abs
from numpy import cos, exp, pi, sin, sinh, sqrt

from .bessel import scaled_i, scaled_k

# fmt: off
# ruff: noqa: E501


def saddle(g: Any, theta: Any) -> Any:
    """ζ and u of the wave towards θ."""
    return -g*cos(theta), g*sin(theta)


def gap_spectrum(zeta: Any, gap: Any) -> Any:
    """G(ζ)."""
    return 2*sinh(gap*zeta/2)/(gap*zeta)


def pole_bound(g: Any, Z_0: Any, a: Any, load: Any) -> Any:
    """A |κ| past the poles."""
    t0 = Abs(g*load/Z_0)
    return 8*pi*a*t0 + 4*sqrt(2)*sqrt(pi)*sqrt(t0) + 3*Abs(g)/2


def advance(g: Any, theta: Any, phi: Any, x: Any, y: Any) -> Any:
    """The far field of a moved axis over that of the z axis."""
    return exp(g*(x*cos(phi) + y*sin(phi))*sin(theta))


def wire_coupling(u: Any, g: Any, Z_0: Any, a: Any, rho: Any) -> Any:
    """−E_z of a unit current on a wire."""
    return Z_0*u*scaled_k(0, rho*u)*exp(u*(a - rho))/(2*pi*a*g*scaled_k(1, a*u))


def wire_fields(u: Any, zeta: Any, g: Any, Z_0: Any, a: Any, rho: Any) -> Any:
    """E_ρ, E_z and H_φ of a unit current on a wire."""
    t0 = rho*u
    t1 = exp(u*(a - rho))/(2*pi*a*scaled_k(1, a*u))
    t2 = t1*scaled_k(1, t0)
    t3 = Z_0/g
    return -t2*t3*zeta, -t1*t3*u*scaled_k(0, t0), t2


def wire_far_field(g: Any, Z_0: Any, a: Any, theta: Any) -> Any:
    """Of a unit current on a wire."""
    t0 = a*g*sin(theta)
    return Z_0*exp(t0)/(4*pi*a*scaled_k(1, t0))


def tube_impedance(u: Any, g: Any, Z_0: Any, C: Any, load: Any) -> Any:
    """The drive over the current of a tube."""
    t0 = C*u
    return Z_0*u**2*scaled_i(0, t0)*scaled_k(0, t0)/(2*pi*g) + load


def tube_inside(u: Any, zeta: Any, g: Any, Z_0: Any, C: Any, rho: Any) -> Any:
    """E_ρ, E_z and H_φ of a unit current on a tube."""
    t0 = rho*u
    t1 = scaled_k(0, C*u)*exp(u*(-C + rho))/(2*pi)
    t2 = t1*u*scaled_i(1, t0)
    t3 = Z_0/g
    return t2*t3*zeta, -t1*t3*u**2*scaled_i(0, t0), -t2


def tube_outside(u: Any, zeta: Any, g: Any, Z_0: Any, C: Any, rho: Any) -> Any:
    """E_ρ, E_z and H_φ of a unit current on a tube."""
    t0 = rho*u
    t1 = scaled_i(0, C*u)*exp(u*(C - rho))/(2*pi)
    t2 = t1*u*scaled_k(1, t0)
    t3 = Z_0/g
    return -t2*t3*zeta, -t1*t3*u**2*scaled_k(0, t0), t2


def tube_far_field(g: Any, Z_0: Any, C: Any, theta: Any) -> Any:
    """Of a unit current on a tube."""
    t0 = g*sin(theta)
    t1 = C*t0
    return Z_0*t0*scaled_i(0, t1)*exp(t1)/(4*pi)


def other_wire(u: Any, A: Any, a: Any, n: Any, N: Any) -> Any:
    """Term n of `others`."""
    t0 = 2*A*sin(pi*(n - 1)/N)
    return scaled_k(0, t0*u)*exp(u*(a - t0))


def cage_impedance(u: Any, g: Any, Z_0: Any, a: Any, load: Any, others: Any) -> Any:
    """V G over a wire's current."""
    t0 = a*u
    t1 = Z_0*u/(2*pi*a*g*scaled_k(1, t0))
    return load + others*t1 + t1*scaled_k(0, t0)


def condition(x: Any, a: Any, N: Any, others: Any) -> Any:
    """What K₀(x·radius) must equal, for A = 1."""
    return (others + scaled_k(0, a*x))*exp(-x*(a + 1))/(N*scaled_i(0, x))


def static_radius(N: Any, a: Any) -> Any:
    """Ψ/A at zero frequency."""
    return (N*a)**(1/N)


def transferred_load(g: Any, theta: Any, N: Any, A: Any, a: Any, load: Any, C: Any) -> Any:
    """The load of the tube that has the equivalent radius C."""
    t0 = g*sin(theta)
    t1 = a*t0
    return load*t1*scaled_i(0, C*t0)*scaled_k(1, t1)*exp(t0*(-A + C - a))/(N*scaled_i(0, A*t0))


def equivalent_load(g: Any, Z_0: Any, theta: Any, N: Any, A: Any, a: Any, load: Any, others: Any) -> Any:
    """The load of the tube that has the cage's radius."""
    t0 = sin(theta)
    t1 = g*t0
    t2 = A*t1
    t3 = Z_0*t0/pi
    t4 = a*t1
    t5 = scaled_k(1, t4)
    t6 = t3/(a*t5)
    return t1*(-t3*scaled_i(0, t2)*scaled_k(0, t2) + a*t5*(2*load + others*t6 + t6*scaled_k(0, t4))*exp(-t4)/N)/2


def internal_impedance(u: Any, g: Any, Z_0: Any, a: Any) -> Any:
    """E_z/I of a solid wire."""
    t0 = a*u
    return Z_0*u*scaled_i(0, t0)/(2*pi*a*g*scaled_i(1, t0))


def surface_impedance(m: Any, g: Any, Z_0: Any, a: Any) -> Any:
    """E_z/H_φ on a solid cylinder."""
    t0 = a*g
    return 2*Z_0*scaled_i(m, t0)/(scaled_i(m - 1, t0) + scaled_i(m + 1, t0))


def sheet_impedance(m: Any, g: Any, Z_0: Any, C: Any) -> Any:
    """E_z/J_z on a sheet of current."""
    t0 = C*g
    return -Z_0*t0*scaled_i(m, t0)*scaled_k(m, t0)
