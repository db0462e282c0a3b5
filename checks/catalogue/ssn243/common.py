"""Note 243's symbols at their true values, for an arbitrary source.

The coefficients are projections of the current on the regular waves, as the dyadic Green's function gives them, so
they owe nothing to the note's formulas. E2 sums them to 30 digits against the Green's function itself.
"""

from typing import Any

from sympy import (
    Expr,
    I,
    Integral,
    Sum,
    Symbol,
    assoc_legendre,
    cos,
    exp,
    factorial,
    hn2,
    jn,
    legendre,
    oo,
    pi,
    sin,
    sqrt,
)

from ....derive.functions import harmonics
from ....derive.functions.waves import curl_wave
from ....derive.multipoles.expansion import amplitude, mode_fields
from ....derive.multipoles.green import green_term
from ....derive.multipoles.sources import charge_density
from ....derive.notation import Conj, Cross, Curl, Dot, Grad, Named, Outer, Partial, e_x, e_y, e_z
from ....derive.notation.points import FIELD, SOURCE, Point
from ....derive.symbols import c, k, l, m, mu, phi, r, r_s, theta
from ...claims import Approx
from ...domains import Real, Whole
from ..first_principles import J, integral
from ..generic import omega, size

primed = SOURCE.system
rho = charge_density(SOURCE)
R, R_s = FIELD.vector, SOURCE.vector
e_r, e_theta, e_phi = FIELD.e_r, FIELD.e_theta, FIELD.e_phi
r_cross_J, r_dot_J = Cross(R_s, J), Dot(R_s, J)
cos_psi = Named("cos ψ", Dot(e_r, SOURCE.e_r), r"\cos\psi")

ANY_MODE = {m: Whole(-l, l)}
FEW_TERMS = {size: Real(1e-5, 3e-5), r_s: Real(1e-5, 3e-5)}
"""So near the origin, seven orders of a series give its 30 digits."""


def _label(l: Any, m: Any) -> str:
    return f"{l},{m}".replace("2*±", "±2").replace(",±", ",±1").replace("±12", "±2").replace(" ", "")


def Y(l: Any, m: Any, point: Point = FIELD) -> Expr:
    return Named(f"Y_{_label(l, m)}", harmonics.Y(l, m, point.theta, point.phi))


def X(l: Any, m: Any, point: Point = FIELD) -> Expr:
    return Named(f"X_{_label(l, m)}", point.from_spherical(harmonics.X(l, m, point.theta, point.phi)))


def Y_star(l: Any, m: Any) -> Expr:
    """Y*_lm(θ′, φ′)."""
    return Conj(Y(l, m, SOURCE))


def h(l: Any) -> Expr:
    return hn2(l, k * r)


def j_s(l: Any) -> Expr:
    """j_l(kr′)."""
    return jn(l, k * r_s)


def P(l: Any, x: Expr = cos_psi) -> Expr:
    return legendre(l, x, evaluate=False)


def P_lm(x: Expr) -> Expr:
    return assoc_legendre(l, m, x, evaluate=False)


def electric(l: Any, m: Any) -> Expr:
    """p_lm = (k/cC) ∫ J·∇×(j_l X*_lm) dV."""
    wave = j_s(l) * Conj(X(l, m, SOURCE))
    return Named(f"p_{_label(l, m)}", k / (c * amplitude(l)) * integral(Dot(J, Curl(wave, primed))))


def magnetic(l: Any, m: Any) -> Expr:
    """m_lm = (jk²/C) ∫ J·j_l X*_lm dV."""
    return Named(f"m_{_label(l, m)}", I * k**2 / amplitude(l) * integral(j_s(l) * Dot(J, Conj(X(l, m, SOURCE)))))


def mode(l: Any, m: Any, p_lm: Expr, m_lm: Expr) -> tuple[Expr, Expr]:
    """(E, H) of the mode with these coefficients."""
    return mode_fields(l, p_lm, m_lm, h(l) * X(l, m), FIELD.from_spherical(curl_wave(l, m)))


def vector_potential(l: int) -> Expr:
    """A_l, from term l of the addition theorem."""
    return Named(f"A_{l}", mu * integral(green_term(l, cos_psi) * J))


def small(true: Expr, *printed: Expr, **options: Any) -> list[Approx]:
    """Each printed form is the leading term of the true one, for a small source."""
    return [Approx(true, form, {size: 0}, depth=8, **options) for form in printed]


def over_modes(term: Expr, lmax: Any = oo) -> Expr:
    return Sum(term, (m, -l, l), (l, 1, lmax))


def over_angles(integrand: Expr) -> Expr:
    return Integral(integrand * sin(theta), (theta, 0, pi), (phi, 0, 2 * pi))


# The Cartesian moments, as the note defines them
_AXES = {"x": e_x, "y": e_y, "z": e_z}
p_1, m_1 = Named("p_1", integral(R_s * rho)), Named("m_1", integral(r_cross_J) / 2)
p_2 = Named("p_2", integral(Outer(R_s, R_s) * rho))
m_2 = Named("m_2", integral(Outer(r_cross_J, R_s) + Outer(R_s, r_cross_J)) / 2)


def _entries(letter: str, moment: Expr, names: str) -> list[Expr]:
    def entry(axes: str) -> Expr:
        return Dot(entry(axes[:-1]), _AXES[axes[-1]]) if axes else moment

    return [Named(f"{letter}_{axes}", entry(axes)) for axes in names.split()]


p_x, p_y, p_z = _entries("p", p_1, "x y z")
m_x, m_y, m_z = _entries("m", m_1, "x y z")
p_xx, p_yy, p_zz, p_xy, p_xz, p_yz = _entries("p", p_2, "xx yy zz xy xz yz")
m_xx, m_yy, m_zz, m_xy, m_xz, m_yz = _entries("m", m_2, "xx yy zz xy xz yz")

# Pieces that the note prints more than once
p_lm, m_lm, hX = electric(l, m), magnetic(l, m), h(l) * X(l, m)
slope_of_r_j = Partial(r_s * j_s(l), r_s)
gradient_term = Dot(Grad(Y_star(l, m) * j_s(l), primed), r_cross_J)
root = sqrt((l + 1) / l)
printed_Y = sqrt((2 * l + 1) * factorial(l - m) / (4 * pi * factorial(l + m))) * P_lm(cos(theta)) * exp(I * m * phi)
first_order_moments = Cross(m_1, R) + I * omega / 2 * Dot(p_2, R)
l_2, m_prime = Symbol("l′", integer=True, positive=True), Symbol("m′", integer=True)
