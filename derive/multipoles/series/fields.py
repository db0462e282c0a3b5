"""The potentials and fields of a source as series in 1/r or in γ, with integrals over the source as coefficients."""

from typing import Any, NamedTuple

from sympy import Expr, I, exp, factorial, pi

from ...errors import InputError
from ...notation import Cross
from ...notation.coordinates import scalar
from ...notation.points import FIELD, Point
from ...symbols import c, mu
from ..green import Radiation
from ..sources import Source, charge_density, current_density
from .green import GAMMA, Geometry, Green, far_term, green_far, green_low, low_term


class Densities(NamedTuple):
    """A current and its charge, and the source over which they are integrated."""

    source: Source
    J: Expr
    rho: Expr
    gamma: Expr

    @classmethod
    def of(cls, source: Source, gamma: Any = GAMMA) -> "Densities":
        """The source's own current, with ρ = −∇·J/(cγ)."""
        if not isinstance(source, Source):
            raise InputError(f"a source is needed, such as a PointSource or a LineSource, not {type(source).__name__}")
        if (gamma := scalar(gamma, "γ")).is_zero:
            raise InputError("γ must not be zero, since the charge follows from the current by continuity")
        return cls(source, current_density(source.point), charge_density(source.point, -I * gamma), gamma)

    def geometry(self, field: Point = FIELD) -> Geometry:
        return Geometry.of(field, self.source.point)

    def radiated(self, green: Green, earlier: Green | None = None) -> Radiation:
        """A = μ∫GJ, Φ = ∫Gρ/ε, E = −∫ρ∇G/ε − sA and H = ∫∇G×J, for any part of G and ∇G.

        In a series in γ, the term sA of E takes its G from the part that is one power `earlier`.
        """
        integral, G = self.source.integral, (earlier or green).G
        E = -mu * c**2 * integral(self.rho * green.gradient)
        if G != 0:
            E -= mu * c * self.gamma * integral(G * self.J)
        H = integral(Cross(green.gradient, self.J))
        return Radiation(mu * integral(green.G * self.J), mu * c**2 * integral(green.G * self.rho), E, H)

    def far_term(self, n: int, field: Point = FIELD) -> Radiation:
        """The terms in exp(−γr)/rⁿ."""
        return self.radiated(far_term(n, self.geometry(field), self.gamma))

    def low_term(self, k: int, field: Point = FIELD) -> Radiation:
        """The terms whose integrands have the factor γ^k exp(−γr)."""
        geometry = self.geometry(field)
        earlier = low_term(k - 1, geometry, self.gamma) if k else Green(0, 0)
        return self.radiated(low_term(k, geometry, self.gamma), earlier)

    def radiation_vector(self, field: Point = FIELD) -> Expr:
        return mu / (4 * pi) * self.source.integral(exp(self.gamma * self.geometry(field).along) * self.J)

    def radiation_vector_term(self, l: Any, field: Point = FIELD) -> Expr:
        """N_l = (μ/4π) γ^l/l! ∫ (e_r·r′)^l J dV."""
        weight = self.gamma**l / factorial(l)
        return mu / (4 * pi) * weight * self.source.integral(self.geometry(field).along ** l * self.J)


def far_series(source: Source, order: int, gamma: Any = GAMMA, field: Point = FIELD) -> Radiation:
    """A, Φ, E and H through r^−order, at any frequency.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        order: The last power of 1/r to keep.
        gamma: The propagation constant γ = jk, in 1/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        `A`, `Phi`, `E` and `H` in SI units, in vector notation.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(far_series(PointSource([0, 0, 0], [0, 0, 1]), 1).A).T
    Matrix([[0, 0, mu*exp(-g*r)/(4*pi*r)]])
    """
    densities = Densities.of(source, gamma)
    return densities.radiated(green_far(order, densities.geometry(field), densities.gamma))


def low_series(source: Source, order: int, gamma: Any = GAMMA, field: Point = FIELD) -> Radiation:
    """A, Φ, E and H through γ^order, at any distance. J and ρ count as of order 1.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        order: The last power of γ to keep.
        gamma: The propagation constant γ = jk, in 1/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        `A`, `Phi`, `E` and `H` in SI units, in vector notation.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(low_series(PointSource([0, 0, 0], [0, 0, 1]), 0).A)[2].simplify()
    mu*exp(-g*r)/(4*pi*r)
    """
    densities = Densities.of(source, gamma)
    geometry, gamma = densities.geometry(field), densities.gamma
    green = green_low(order, geometry, gamma)
    return densities.radiated(green, green_low(order - 1, geometry, gamma) if order else Green(0, 0))


def radiation_vector(source: Source, gamma: Any = GAMMA, field: Point = FIELD) -> Expr:
    """N = (μ/4π) ∫ exp(γ e_r·r′) J dV. Far away, A = N exp(−γr)/r and E = s e_r×(e_r×A).

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        gamma: The propagation constant γ = jk, in 1/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        N in V·s, in vector notation.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(radiation_vector(PointSource([0, 0, 1], [1, 0, 0]))).T
    Matrix([[mu*exp(g*cos(theta))/(4*pi), 0, 0]])
    """
    return Densities.of(source, gamma).radiation_vector(field)
