"""The vector waves f_l(kr) X_lm and their curls, as (r, θ, φ) components."""

from typing import Any

from sympy import Expr, Function, I, ImmutableMatrix, Integer, hn2, jn, sqrt

from .. import symbols
from ..symbols import r
from .bessel import closed_form
from .harmonics import X, Y


def _radial(l: Any, z: Expr, regular: bool) -> Expr:
    head = jn if regular else hn2
    return closed_form(head, int(l), z) if isinstance(l, int | Integer) else head(l, z)


def wave(l: Any, m: Any, k: Expr = symbols.k, regular: bool = False) -> ImmutableMatrix:
    """h_l^(2)(kr) X_lm, or j_l(kr) X_lm if `regular`.

    Args:
        l, m: The degree and the order, with |m| ≤ l.
        k: The wavenumber, in rad/m.
        regular: Whether the radial function is j_l, and not the outgoing h_l^(2).

    Returns:
        Its r, θ and φ components, as a 3×1 Matrix.

    >>> wave(1, 0)[2]
    sqrt(6)*I*(-1/(k*r) + I/(k**2*r**2))*exp(-I*k*r)*sin(theta)/(4*sqrt(pi))
    """
    return X(l, m) * _radial(l, k * r, regular)


def curl_wave(l: Any, m: Any, k: Expr = symbols.k, regular: bool = False) -> ImmutableMatrix:
    """∇×(f X_lm) = j√(l(l+1)) (f/r) Y_lm e_r + (1/r) d(r f)/dr e_r×X_lm, with f as in `wave`.

    Args:
        l, m: The degree and the order, with |m| ≤ l.
        k: The wavenumber, in rad/m.
        regular: Whether the radial function is j_l, and not the outgoing h_l^(2).

    Returns:
        Its r, θ and φ components in 1/m, as a 3×1 Matrix.

    >>> curl_wave(1, 0)[0]
    sqrt(6)*I*(-1/(k*r) + I/(k**2*r**2))*exp(-I*k*r)*cos(theta)/(2*sqrt(pi)*r)
    """
    _, X_theta, X_phi = X(l, m)
    f = _radial(l, k * r, regular)
    slope = _collected(k * _radial(l - 1, k * r, regular) - l * f / r)
    return ImmutableMatrix([I * sqrt(l * (l + 1)) * f / r * Y(l, m), -slope * X_phi, slope * X_theta])


def _collected(radial: Expr) -> Expr:
    """A sum of powers of r times exp, sin or cos of kr, with each of these functions written once."""
    return radial.expand(power_exp=False).collect(sorted(radial.atoms(Function), key=str))
