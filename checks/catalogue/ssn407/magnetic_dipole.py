"""Section 2.2: the magnetic dipole."""

from sympy import I, Symbol, cos, exp, oo, pi, sin

from ....derive.antennas import b, fourier_loop, magnetic_dipole
from ....derive.multipoles.sources import charge_density, current_density
from ....derive.notation import At, Conj, Cross, Dot, Named, Norm, e_y
from ....derive.symbols import c, k, mu, r, theta
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint
from ..erratum import COPIED, ISOLATED, MISREAD, Erratum
from ..generic import omega
from . import common
from .common import (
    G_1,
    G_2,
    G_3,
    NEAR_FIELD,
    NEAR_ONLY,
    REAL_MOMENT,
    Z_0,
    Dipoles,
    Fields,
    any_magnetic,
    e_phi,
    e_r,
    e_theta,
    front,
    m,
    m_z,
    power,
    spreading,
)

magnetic, upright = Fields(any_magnetic, "_m"), Dipoles(magnetic_dipole((0, 0, m_z)), "_m")
Z_w = Named("Z_w", -upright.E_phi / upright.H_theta)

current, normal, area = Symbol("I_0"), Named("n", e_y), Named("A", pi * b**2)
loop = fourier_loop([current])
p_of_loop = Named("p", loop.integral(loop.point.vector * charge_density(loop.point)))
m_of_loop = Named("m", loop.integral(Cross(loop.point.vector, current_density(loop.point))) / 2)

strength = (omega / (4 * pi * r)) ** 2 * Z_0 * Norm(m_z / c) ** 2 * sin(theta) ** 2

Z_c = Symbol("Z_c")
Z_C = "Z₀ has become Z_c, which is the line's impedance in section 4. The text after (26) has Z₀."

CLAIMS = [
    Erratum(
        "21",
        Equal(Misprint(p_of_loop, m_of_loop), pi * b**2 * current * normal, current * area * normal, points=2),
        cause=ISOLATED,
        page=r"«\vec p⇒\vec m» = π b^2 I \hat n = I A \hat n",
        note="A uniform current has no electric moment.",
    ),
    Definition("22", "the magnetic dipole moment"),
    Erratum("23", Equal(magnetic.E, front * Misprint(Z_c, Z_0) * -Cross(e_r, m / c) * G_1), cause=MISREAD, note=Z_C),
    Claim("24", Equal(magnetic.H, front * (m / c * G_2 - Dot(e_r, m / c) * e_r * G_3))),
    Erratum(
        "25", Equal(upright.E, front * Misprint(Z_c, Z_0) * G_1 * sin(theta) * e_phi * m_z / c), cause=MISREAD, note=Z_C
    ),
    Erratum(
        "26",
        Equal(
            upright.H,
            -I * omega / (4 * pi) * exp(-I * Misprint(omega, k * r)) / r
            * ((G_2 - G_3) * cos(theta) * e_r - G_2 * sin(theta) * e_theta) * m_z / c,
        ),
        cause=COPIED,
        note="The exponent has the −jω of the factor before it, for −jkr.",
    ),
    Claim("27", Equal(Z_w, Z_0 * G_1 / G_2, Z_0 / (1 + 1 / (I * k * r * (1 + I * k * r))))),
    Claim(
        "after-27",
        AtMost(Norm(Z_w), Z_0, points=12),
        where=NEAR_FIELD,
        note=f"The impedance of a magnetic dipole is said to be below Z₀. {NEAR_ONLY}",
        condition="kr < 0.7",
    ),
    Claim(
        "28",
        Equal(
            upright.P_r,
            -upright.E_phi * Conj(upright.H_theta),
            strength * G_1 * Conj(G_2),
            strength * (k**2 - 1 / (I * k * r**3)),
        ),
    ),
    Claim(
        "after-28",
        Equal(upright.P_r, Conj(At(common.upright.P_r, {common.p_z: m_z / c})), points=3),
        note="It is the conjugate of the electric dipole's, with m_z/c for p_z.",
    ),
    Claim("29", power(upright.W, k**4 * Z_0 / (6 * pi) * m_z**2 * (1 + I / (k * r) ** 3)), condition=REAL_MOMENT),
    Claim("30", power(upright.W_real, k**4 * Z_0 / (12 * pi) * m_z**2), condition=REAL_MOMENT),
    Claim("31", power(upright.W_img, k**4 * Z_0 / (12 * pi * (k * r) ** 3) * m_z**2), condition=REAL_MOMENT),
    Claim("32", Approx(upright.E, mu / (4 * pi) * omega**2 * m_z / c * spreading * sin(theta) * e_phi, {r: oo})),
    Claim("33", Approx(upright.H, -(omega**2) / (4 * pi * c) * m_z / c * spreading * sin(theta) * e_theta, {r: oo})),
]  # fmt: skip
