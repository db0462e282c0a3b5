"""Sources that do not vary along z: the Green's function in two dimensions, and its far field."""

from sympy import Add, Expr, I, S, cos, exp, hankel2, pi, sqrt

from .. import symbols
from ..errors import whole_number
from ..notation import Named
from ..notation.points import CYLINDRICAL_FIELD, Point
from ..symbols import psi, r_s, rho
from .green import Radiation, convolved
from .sources import Source

MAX_ORDER = 12


def planar_distance(field: Point, source: Point) -> Expr:
    """R = |ρ − ρ′|, in the xy-plane."""
    return Named("R", sqrt((field.x - source.x) ** 2 + (field.y - source.y) ** 2))


def planar_green(R: Expr, k: Expr = symbols.k) -> Expr:
    """G = −(j/4) H_0^(2)(kR), the outgoing solution of (∇² + k²)G = −δ in the plane."""
    return -I / 4 * hankel2(0, k * R)


def planar_green_far(order: int, k: Expr = symbols.k) -> Expr:
    """G for large ρ, through ρ^(−order − ½), with the source at the distance r′ and the angle ψ from the observer.

    With G = exp(−jkρ) Σ a_n(ψ) ρ^(−n − ½), Helmholtz's equation gives each a_n from the one before it:
    −2jkn a_n = (n − ½)² a_(n−1) + a″_(n−1).

    >>> planar_green_far(0)
    (1 - I)*exp(-I*k*rho)*exp(I*k*r_s*cos(psi))/(4*sqrt(pi)*sqrt(k)*sqrt(rho))
    """
    phase = exp(I * k * r_s * cos(psi))
    terms = [S.One]
    for n in range(1, whole_number("order", order, 0, MAX_ORDER) + 1):
        a = terms[-1] * phase
        terms.append((((n - S.Half) ** 2 * a + a.diff(psi, 2)) * I / (2 * k * n * phase)).expand())
    series = Add(*(a / rho**n for n, a in enumerate(terms)))
    return exp(-I * k * rho) * phase * series / (4 * sqrt(pi * k * rho)) * (1 - I)


def planar_radiation(source: Source, k: Expr = symbols.k, field: Point = CYLINDRICAL_FIELD) -> Radiation:
    """`radiation` for a source that is repeated along z, once in each unit of length.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        k: The wavenumber, in rad/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        `A`, `Phi`, `E` and `H` in SI units, in vector notation.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(planar_radiation(PointSource([0, 0, 0], [0, 0, 1])).A)[2].simplify()
    -I*mu*hankel2(0, k*rho)/4
    """
    return convolved(Named("G", planar_green(planar_distance(field, source.point), k)), source, k, field)
