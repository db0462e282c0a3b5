"""Cylindrical waves that axial currents radiate, as spectra: the factor exp(ζz) is left out.

ζ and u = √(γ² − ζ²) are both kept as symbols, since which root is meant depends on the path in ζ. Re u ≥ 0.
"""

from functools import cache
from typing import Any, NamedTuple

from sympy import Dummy, Expr, I, Matrix, Symbol, besseli, besselk, cos, exp, expand, factor, pi, sin, sqrt

from ..notation.coordinates import CYLINDRICAL, curl, divergence, gradient
from ..symbols import g, r, rho, theta, z

zeta, u, Z_0 = Symbol("zeta"), Symbol("u"), Symbol("Z_0")

SADDLE = {zeta: -g * cos(theta), u: g * sin(theta)}
"""The part of the spectrum that travels towards the polar angle θ."""


class Wave(NamedTuple):
    """The vector potential over μ, which is along z, and the fields, in cylindrical components."""

    potential: Expr
    E_rho: Expr
    E_phi: Expr
    E_z: Expr
    H_rho: Expr
    H_phi: Expr

    def times(self, amplitude: Expr) -> "Wave":
        return Wave(*(amplitude * part for part in self))

    def at(self, values: dict[Any, Any]) -> "Wave":
        return Wave(*(part.xreplace(values) for part in self))


def wave(potential: Expr) -> Wave:
    """H = ∇×A/μ and, in the Lorenz gauge, E = (Z₀/γ)(∇∇· − γ²)A/μ, for A/μ = e_z · potential · exp(ζz).

    >>> wave(besselk(0, u * rho)).E_z
    -Z_0*u**2*besselk(0, rho*u)/g
    """
    A = Matrix([0, 0, potential * exp(zeta * z)])
    E = Z_0 / g * (gradient(divergence(A, CYLINDRICAL), CYLINDRICAL) - g**2 * A)
    parts = (part.subs(z, 0).subs(zeta**2, g**2 - u**2) for part in (*E, *curl(A, CYLINDRICAL)[:2]))
    return Wave(potential, *(factor(expand(part)) for part in parts))


@cache
def outgoing() -> Wave:
    """The wave that is the same all round the axis and decays away from it."""
    return wave(besselk(0, u * rho))


@cache
def regular() -> Wave:
    """The wave that is the same all round the axis and finite on it."""
    return wave(besseli(0, u * rho))


def enclosed_current(field: Wave, radius: Expr) -> Expr:
    """Ampère's law, I = ∮ H·dl, for a wave that is the same all round the axis."""
    return 2 * pi * radius * field.H_phi.xreplace({rho: radius})


def wire_wave(radius: Expr) -> Wave:
    """Outside a wire that carries a unit current."""
    return outgoing().times(1 / enclosed_current(outgoing(), radius))


def wronskian(m: Any, n: Any, x: Expr) -> dict[Expr, Expr]:
    """The substitution for I_n that I_m K_n + I_n K_m = 1/x gives, where the orders m and n differ by one."""
    return {besseli(n, x): (1 / x - besseli(m, x) * besselk(n, x)) / besselk(m, x)}


@cache
def _tube_amplitudes() -> tuple[Expr, Expr]:
    """At ρ, E_z is continuous and the enclosed current steps by one."""
    waves = regular(), outgoing()
    conditions = Matrix(
        [[-waves[0].E_z, waves[1].E_z], [-enclosed_current(waves[0], rho), enclosed_current(waves[1], rho)]]
    )
    determinant = expand(conditions.det(method="berkowitz").xreplace(wronskian(0, 1, u * rho)))
    inside, outside = conditions.adjugate() * Matrix([0, 1]) / determinant
    return inside, outside


def tube_waves(radius: Expr) -> tuple[Wave, Wave]:
    """Inside and outside a tube whose wall carries a unit current.

    >>> tube_waves(Symbol("C"))[1].potential
    besseli(0, C*u)*besselk(0, rho*u)/(2*pi)
    """
    inside, outside = (amplitude.xreplace({rho: radius}) for amplitude in _tube_amplitudes())
    return regular().times(inside), outgoing().times(outside)


@cache
def saddle_factor() -> Expr:
    """The limit of r exp(γr) (1/2πj) ∫ K_n(uρ) exp(ζz) dζ as r → ∞, by the method of steepest descent.

    It is found for a real γ, where the path crosses the saddle in the direction j, and holds for any by continuation.

    >>> saddle_factor()
    1/2
    """
    tau, gamma, sine = Dummy("tau"), Dummy("gamma", positive=True), Dummy("sine", positive=True)
    zeta_path, u_path = (SADDLE[symbol].subs({theta: tau, g: gamma}) for symbol in (zeta, u))
    exponent = zeta_path * r * cos(theta) - u_path * r * sin(theta)
    amplitude = sqrt(pi / (2 * u_path * r * sin(theta))) * zeta_path.diff(tau)  # K_n(x) → √(π/2x) exp(−x)

    def at_saddle(f: Expr) -> Expr:
        return f.subs(tau, theta).subs(sin(theta), sine).subs(cos(theta), sqrt(1 - sine**2)).expand()

    width = I * sqrt(2 * pi / at_saddle(exponent.diff(tau, 2)))
    return r * exp(gamma * r + at_saddle(exponent)) * at_saddle(amplitude) * width / (2 * pi * I)


def radiated(field: Wave) -> Expr:
    """r exp(γr) E_θ far from a multiple of the outgoing wave. There E_θ = Z₀ H_φ, and the other components vanish."""
    return (Z_0 * saddle_factor() * field.H_phi / besselk(1, u * rho)).xreplace(SADDLE)
