"""The Green's functions of free space, and the potentials and fields that follow from them.

These are the first principles against which everything else is checked. Results are in vector notation;
`explicit` gives their Cartesian components.
"""

from typing import Any, NamedTuple

from sympy import Dummy, Expr, I, Sum, exp, hn2, jn, legendre, oo, pi, sqrt

from .. import symbols
from ..functions.harmonics import Y
from ..notation import IDENTITY, Curl, Dot, Grad, Named
from ..notation.points import FIELD, SOURCE, Point
from ..symbols import c, mu
from .sources import Source, charge_density, current_density


def distance(field: Point = FIELD, source: Point = SOURCE) -> Expr:
    """R = |r − r′|."""
    between = field.vector - source.vector
    return Named("R", sqrt(Dot(between, between)))


def scalar_green(R: Expr, k: Expr = symbols.k) -> Expr:
    """G = exp(−jkR)/(4πR), the outgoing solution of (∇² + k²)G = −δ.

    Args:
        R: The distance from the source, in metres.
        k: The wavenumber, in rad/m.

    Returns:
        G in 1/m.

    >>> scalar_green(symbols.r)
    exp(-I*k*r)/(4*pi*r)
    """
    return exp(-I * k * R) / (4 * pi * R)


def dyadic_green(field: Point = FIELD, source: Point = SOURCE, k: Expr = symbols.k) -> Expr:
    """(1 + ∇∇/k²)G, so that E = −jωμ ∫ dyad·J dV outside the source.

    Args:
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.
        source: The source point, a `Point` too.
        k: The wavenumber, in rad/m.

    Returns:
        The dyad in 1/m, in vector notation.

    >>> dyadic_green()
    G*𝟙 + ∇∇G/k**2
    """
    G = Named("G", scalar_green(distance(field, source), k))
    return IDENTITY * G + Grad(Grad(G, field.system), field.system) / k**2


def green_term(l: Any, cos_psi: Expr, r: Expr = symbols.r, r_s: Expr = symbols.r_s, k: Expr = symbols.k) -> Expr:
    """Term l of the addition theorem, −jk (2l+1)/(4π) h_l^(2)(kr) j_l(kr′) P_l(cos ψ). For r > r′ these sum to G."""
    return -I * k * (2 * l + 1) / (4 * pi) * hn2(l, k * r) * jn(l, k * r_s) * legendre(l, cos_psi, evaluate=False)


def addition_theorem(lmax: Any = oo, k: Expr = symbols.k) -> Expr:
    """G = −jk Σ_l Σ_m h_l^(2)(kr) j_l(kr′) Y_lm(θ, φ) Y*_lm(θ′, φ′), for r > r′, as an unevaluated sum.

    Args:
        lmax: The last degree of the sum.
        k: The wavenumber, in rad/m.

    Returns:
        G in 1/m, in the symbols r, theta and phi of the observer, and r_s, theta_s and phi_s of the source.

    >>> addition_theorem(0).doit()
    -I*k*Theta(0, 0, theta)*Theta(0, 0, theta_s)*hn2(0, k*r)*jn(0, k*r_s)
    """
    l, m = Dummy("l", integer=True, nonnegative=True), Dummy("m", integer=True)
    angular = Sum(Y(l, m) * Y(l, m, symbols.theta_s, -symbols.phi_s), (m, -l, l))
    return -I * k * Sum(hn2(l, k * symbols.r) * jn(l, k * symbols.r_s) * angular, (l, 0, lmax))


class Radiation(NamedTuple):
    """The Lorenz-gauge potentials and the fields of a source."""

    A: Expr
    Phi: Expr
    E: Expr
    H: Expr


def radiation(source: Source, k: Expr = symbols.k, field: Point = FIELD) -> Radiation:
    """A = μ ∫ G J dV, Φ = (1/ε) ∫ G ρ dV, E = −jωA − ∇Φ and H = ∇×A/μ, outside the source.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        k: The wavenumber, in rad/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        `A` in V·s/m, `Phi` in V, `E` in V/m and `H` in A/m, in vector notation.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(radiation(PointSource([0, 0, 0], [0, 0, 1])).A)[2].simplify()
    mu*exp(-I*k*r)/(4*pi*r)
    """
    return convolved(Named("G", scalar_green(distance(field, source.point), k)), source, k, field)


def convolved(G: Expr, source: Source, k: Expr, field: Point, current: str = "J") -> Radiation:
    """`radiation` with any Green's function G. `current` names the density, where a source has several."""
    A = Named("A", mu * source.integral(G * current_density(source.point, current)))
    Phi = Named("Φ", mu * c**2 * source.integral(G * charge_density(source.point, k, current)))
    E = Named("E", -I * c * k * A - Grad(Phi, field.system))
    return Radiation(A, Phi, E, Named("H", Curl(A, field.system) / mu))
