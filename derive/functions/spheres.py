"""The formulas from which the fast kernel of Mie's coefficients is generated.

f_l is any spherical Bessel or Hankel function, and its ratio is q_l = z f_(l+1)(z)/f_l(z), so that (z f_l)′ is
(l + 1 − q_l) f_l. The contrast is the sphere's relative permittivity for electric waves, and its permeability for
magnetic ones.
"""

from sympy import Expr


def ratio_downward(l: Expr, square: Expr, ratio: Expr) -> Expr:
    """q_(l−1) from z² and q_l."""
    return square / (2 * l + 1 - ratio)


def ratio_upward(l: Expr, square: Expr, ratio: Expr) -> Expr:
    """q_l from z² and q_(l−1)."""
    return 2 * l + 1 - square / ratio


def regular_from_wronskian(z: Expr, ratio: Expr, own: Expr, above: Expr) -> Expr:
    """j_l from its own ratio, −y_l and −z y_(l+1)."""
    return 1 / (z * (above - ratio * own))


def surface_ratio(l: Expr, contrast: Expr, inner: Expr) -> Expr:
    """The contrast times the ratio that the field must have just outside a sphere, from the ratio just inside."""
    return (l + 1) * (contrast - 1) + inner


def mismatch(surface: Expr, contrast: Expr, own: Expr, above: Expr) -> Expr:
    """How far a wave with f_l and x f_(l+1) is from the `surface_ratio`. A coefficient is that of j over that of h."""
    return surface * own - contrast * above
