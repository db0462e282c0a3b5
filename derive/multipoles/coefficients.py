"""The multipole coefficients of a source, exact and as low-frequency series.

With u = Y*_lm j_l(kr) and N = (2l+1)!!/(k^l (l+1)),

    p_lm = N ∫ { ρ (u + r·∇u) − (jk/c)(r·J) u } dV
    m_lm = N ∫ ∇u·(r×J) dV
"""

from typing import Any

from sympy import Expr, I, Integral, factor_terms, factorial2, jn

from .. import symbols
from ..errors import InputError, mode, whole_number
from ..functions.bessel import ReducedJ, reduced_j_series
from ..functions.harmonics import Y, solid_harmonic
from ..functions.integration import integrated
from ..notation import Cross, Dot, Grad
from ..notation.components import explicit
from ..notation.coordinates import wavenumber
from ..notation.points import Point
from .sources import Source, charge_density, current_density


def _standing_wave(l: Any, m: Any, point: Point, k: Expr, order: int | None) -> Expr:
    """N u, with j_l cut after the term in k^order if an order is given."""
    if point.system.kind == "spherical":
        return factorial2(2 * l + 1) / (k**l * (l + 1)) * Y(l, m, point.theta, -point.phi) * jn(l, k * point.r)
    # As a polynomial times an entire function of r², u is regular on the axis and at the origin.
    x, y, z = point.system.variables
    w = k**2 * (x**2 + y**2 + z**2)
    radial = ReducedJ(l, w) if order is None else reduced_j_series(l, w, order // 2 + 1)
    return factorial2(2 * l + 1) / (l + 1) * solid_harmonic(l, m, x, -y, z) * radial


def electric_integrand(l: Any, m: Any, point: Point, k: Expr = symbols.k, order: int | None = None) -> Expr:
    """The integrand of p_lm, in vector notation."""
    u = _standing_wave(l, m, point, k, order)
    # ρ is of order J/k, so the term in r·J starts two orders later.
    later = u if order is None else _standing_wave(l, m, point, k, order - 2)
    charge = charge_density(point, k) * (u + Dot(point.vector, Grad(u, point.system)))
    return charge - I * k / symbols.c * Dot(point.vector, current_density(point)) * later


def magnetic_integrand(l: Any, m: Any, point: Point, k: Expr = symbols.k, order: int | None = None) -> Expr:
    """The integrand of m_lm, in vector notation."""
    u = _standing_wave(l, m, point, k, order)
    return Dot(Grad(u, point.system), Cross(point.vector, current_density(point)))


def _coefficient(integrand: Any, source: Source, l: int, m: int, k: Any, order: int | None) -> Expr:
    if not isinstance(source, Source):
        raise InputError(f"the source must be a PointSource, LineSource or VolumeSource, not {type(source).__name__}")
    l, m = mode(l, m, lowest=1)
    k = wavenumber(k)
    if order is not None:
        order = whole_number("order", order, 0)
    value = integrated(explicit(source.integral(integrand(l, m, source.point, k, order))))
    if not value.has(Integral):
        value = value.rewrite(ReducedJ, jn)
    return factor_terms(value)


def electric_coefficient(source: Source, l: int, m: int, k: Any = symbols.k, order: int | None = None) -> Expr:
    """p_lm of a source: exact, or through k^order relative to the quasi-static moment ∫ r^l Y*_lm ρ dV (order 0).

    The series is that of the weight; a current that itself depends on k is kept whole. An integral with no
    elementary closed form stays an `Integral`, which `pxm.numeric.evaluate` computes.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        l, m: The degree and the order, with |m| ≤ l.
        k: The wavenumber, in rad/m.
        order: The last power of k to keep, or None for the exact coefficient.

    Returns:
        p_lm in C·m^l.

    >>> from pxm.derive.multipoles.sources import PointSource
    >>> electric_coefficient(PointSource([0, 0, 0], [0, 0, 1]), 1, 0)
    -sqrt(3)*I/(2*sqrt(pi)*c*k)
    """
    return _coefficient(electric_integrand, source, l, m, k, order)


def magnetic_coefficient(source: Source, l: int, m: int, k: Any = symbols.k, order: int | None = None) -> Expr:
    """m_lm of a source: exact, or through k^order relative to ∫ ∇(r^l Y*_lm)·(r×J) dV/(l+1) (order 0).

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        l, m: The degree and the order, with |m| ≤ l.
        k: The wavenumber, in rad/m.
        order: The last power of k to keep, or None for the exact coefficient.

    Returns:
        m_lm in A·m^(l+1).

    >>> from sympy import Symbol, cos, pi, sin
    >>> from pxm.derive.multipoles.sources import LineSource
    >>> b, t = Symbol("b", positive=True), Symbol("t", real=True)
    >>> magnetic_coefficient(LineSource([b * cos(t), b * sin(t), 0], 1, (t, 0, 2 * pi)), 1, 0)
    3*sqrt(3)*sqrt(pi)*b*jn(1, b*k)/(2*k)
    """
    return _coefficient(magnetic_integrand, source, l, m, k, order)
