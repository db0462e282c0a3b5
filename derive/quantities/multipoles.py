"""The coefficients of simple sources, and their relation to Cartesian moments.

`order` cuts a coefficient after the term in k^order, counted from its quasi-static limit.
"""

from collections.abc import Callable
from functools import partial
from itertools import combinations_with_replacement, product
from typing import Any

import sympy as sp
from sympy import Expr, I, ImmutableMatrix, Symbol, factorial2, pi, sqrt

from ..errors import mode, whole_number
from ..functions.bessel import reduced_j_series
from ..functions.harmonics import X, Y
from ..multipoles.moments import to_cartesian, to_spherical
from ..symbols import c, k, phi, phi_s, r_s, theta, theta_s
from . import Quantity
from .functions import whole_X, whole_Y
from .time_convention import modal, timeless

MAX_RANK = 6

a, h = sp.symbols("a h", positive=True)
I_0, J_0, J_r, J_theta, J_phi = sp.symbols("I_0 J_0 J_r J_theta J_phi")


def _radial(l: int, radius: Expr, order: int | None) -> Expr:
    """j_l(k radius)/k^l."""
    if order is None:
        return sp.jn(l, k * radius) / k**l
    return radius**l * reduced_j_series(l, (k * radius) ** 2, whole_number("order", order, 0, 200) // 2 + 1)


def _norm(l: int) -> Expr:
    """k^l N."""
    return factorial2(2 * whole_number("l", l, 1) + 1) / (l + 1)


def _conjugate_at_source(harmonic: Any) -> Any:
    return harmonic.xreplace({I: -I, theta: theta_s, phi: phi_s})


def _element_p(
    scalar: Callable[..., Any], vector: Callable[..., Any], l: int, m: int, order: int | None = None
) -> Expr:
    """Integrated by parts, the definition is p_lm = N √(l(l+1))/(ck) ∫ (∇×j_l X_lm)*·J dV."""
    root, f = sqrt(mode(l, m, lowest=1)[0] * (l + 1)), _radial(l, r_s, order)
    slope = (sp.jn(l - 1, k * r_s) / k ** (l - 1) - l * f / r_s) if order is None else (r_s * f).diff(r_s) / r_s
    _, X_theta, X_phi = _conjugate_at_source(vector(l, m))
    outward = -I * root * f / r_s * _conjugate_at_source(scalar(l, m)) * J_r
    weighted = outward + sp.expand_mul(slope) * (X_theta * J_phi - X_phi * J_theta)
    return _norm(l) * root / (c * k) * sp.factor_terms(weighted)


def _element_m(vector: Callable[..., Any], l: int, m: int, order: int | None = None) -> Expr:
    """m_lm = jN √(l(l+1)) ∫ j_l X*_lm·J dV."""
    _, X_theta, X_phi = _conjugate_at_source(vector(*mode(l, m, lowest=1)))
    return (
        I * _norm(l) * sqrt(l * (l + 1)) * _radial(l, r_s, order) * sp.factor_terms(X_theta * J_theta + X_phi * J_phi)
    )


def _wire(l: int, order: int | None = None) -> Expr:
    """On the axis p_l0 = N Y_l0(0)/(jck) ∫ I (u″ + k²u) dz, u = z j_l(kz). As I″ + k²I = 0, only the ends count."""
    one_end = _norm(l) * sqrt((2 * l + 1) / (4 * pi)) * I_0 * h * _radial(l, h, order) / (I * c)
    return 2 * one_end if l % 2 else sp.S.Zero  # for an even l the two ends cancel


def _loop(l: int, order: int | None = None) -> Expr:
    element = _element_m(X, whole_number("l", l, 1, 200), 0, order)
    return element.xreplace({r_s: a, theta_s: pi / 2, J_phi: 2 * pi * a * I_0})


def _ball_p(order: int | None = None) -> Expr:
    """The weight of J_z solves the wave equation: its mean over the ball is 3 j_1(ka)/(ka) of its central value."""
    return sqrt(3 / (4 * pi)) / (I * c * k) * 4 * pi * a**2 * J_0 * _radial(1, a, order)


def _ball_m(order: int | None = None) -> Expr:
    """A stack of loops, with ∫ r³ j_1(kr) dr = a³ j_2(ka)/k."""
    return 2 * sqrt(3 * pi) * J_0 * a**2 * _radial(2, a, order)


def distinct_entries(l: int) -> tuple[str, ...]:
    """Of a symmetric tensor of rank l: xx, xy, xz, yy, …"""
    return tuple(map("".join, combinations_with_replacement("xyz", whole_number("l", l, 1, MAX_RANK))))


def _from_cartesian(l: int, m: int) -> Expr:
    l, m = mode(whole_number("l", l, 1, MAX_RANK), m)
    entries = [Symbol("P_" + "".join(sorted(axes))) for axes in product("xyz", repeat=l)]
    return to_spherical(sp.Array(entries, (3,) * l))[m]


def _to_cartesian(l: int) -> ImmutableMatrix:
    names = distinct_entries(l)
    moment = to_cartesian(l, {m: Symbol(f"p_{m}".replace("-", "m")) for m in range(-l, l + 1)})
    return ImmutableMatrix([moment[tuple(map("xyz".index, name))] for name in names])


QUANTITIES = [
    Quantity(
        "element-p",
        "p_lm of the current element I·dl = (J_r, J_theta, J_phi) at (r_s, theta_s, phi_s)",
        partial(_element_p, Y, X),
        partial(_element_p, whole_Y, whole_X),
        physics=modal,
        left="p_{lm}",
    ),
    Quantity(
        "element-m",
        "m_lm of the same element",
        partial(_element_m, X),
        partial(_element_m, whole_X),
        physics=modal,
        left="m_{lm}",
    ),
    Quantity("wire-p", "p_l0 of the current I_0 sin k(h − |z|) on the z axis, from −h to h", _wire, left="p_{l},0"),
    Quantity("loop-m", "m_l0 of a uniform current I_0 on a circle of radius a about the z axis", _loop, left="m_{l},0"),
    Quantity("ball-p", "p_10 of the current density J_0 e_z in a ball of radius a", _ball_p, left="p_1,0"),
    Quantity("ball-m", "m_10 of the current density J_0 (r/a) sin θ e_φ in a ball of radius a", _ball_m, left="m_1,0"),
    Quantity(
        "from-cartesian",
        "quasi-static p_lm from the moment P of rank l, or m_lm from M",
        _from_cartesian,
        physics=timeless,
        left="p_{lm}",
    ),
    Quantity(
        "to-cartesian",
        "the traceless moment P of rank l from p_lm, or M from m_lm; p_m1 is p_(l,−1)",
        _to_cartesian,
        components=distinct_entries,
        physics=timeless,
        left="P",
    ),
]
