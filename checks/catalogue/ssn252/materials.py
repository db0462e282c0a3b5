"""The materials of a wire and of a tube, given by σ, ε and μ at a complex frequency s."""

from typing import NamedTuple

from sympy import Expr, Symbol, pi, sqrt, symbols

from ....derive import symbols as ours
from ....derive.cage import waves
from ....derive.notation import Named
from ...domains import Complex
from .common import Psi, zeta

s = Symbol("s")
FREQUENCY = {s: Complex(0.5, 3, (0, pi / 2))}


class Material(NamedTuple):
    sigma: Symbol
    epsilon: Symbol
    mu: Symbol
    gamma: Named
    u: Named
    Z: Named

    def true(self, name: str, expr: Expr) -> Named:
        """A result of derive.cage within this material."""
        values = {ours.g: self.gamma.definition, waves.u: self.u, waves.Z_0: self.Z, ours.rho: Psi}
        return Named(name, expr.xreplace(values))


def material(letter: str) -> Material:
    sigma, epsilon, mu = symbols(f"sigma_{letter} epsilon_{letter} mu_{letter}", positive=True)
    gamma = Named(f"γ_{letter}", sqrt(mu * s * (sigma + epsilon * s)))
    impedance = Named(f"Z_o{letter}", s * mu / gamma)  # E/H of a plane wave, by Faraday's law
    return Material(sigma, epsilon, mu, gamma, Named(f"u_{letter}", sqrt(gamma**2 - zeta**2)), impedance)


w, c = material("w"), material("c")
