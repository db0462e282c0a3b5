"""Section 2.3: the ideal p×m pair."""

from sympy import I, Symbol, cos, oo, pi, sin

from ....derive.antennas import electric_dipole, ideal_pair, magnetic_dipole
from ....derive.notation import At, Conj, Named, Norm
from ....derive.symbols import FREE_SPACE, c, k, phi, r, theta
from ...claims import Approx, Claim, Definition, Equal, Misprint, Quoted
from ..generic import omega
from .common import (
    G_1,
    G_2,
    G_3,
    Z_0,
    Dipoles,
    Fields,
    any_electric,
    any_magnetic,
    e_phi,
    e_r,
    e_theta,
    front,
    p_z,
    power,
    spreading,
    upright,
)

m_y = Symbol("m_y")
electric, magnetic, both = Fields(any_electric, "_e"), Fields(any_magnetic, "_m"), Fields(any_electric + any_magnetic)
crossed = Fields(electric_dipole((0, 0, p_z)) + magnetic_dipole((0, m_y, 0)))
pair = Dipoles(ideal_pair((0, 0, p_z), axis=(1, 0, 0)))

Z_v = Named("Z_w^(v)", pair.E_theta / pair.H_phi, "Z_w^{(v)}")
Z_h = Named("Z_w^(h)", -pair.E_phi / pair.H_theta, "Z_w^{(h)}")
power_ratio = Named("⟨W⟩_p×m/⟨W⟩_p", pair.W_real / upright.W_real, r"\langle W\rangle_{p\times m}/\langle W\rangle_p")
X_AXIS = {theta: pi / 2, phi: 0}

scale = (omega / (4 * pi * r)) ** 2 * Z_0
lost_moment = Misprint(1, p_z**2)
far_front = -(omega**2) / (4 * pi * c) * spreading

FROM_42 = (
    "The pair radiates twice the power of one dipole and has no reactive power, as Note 243's (68) says. The printed"
    " value is the integral of (42) without its squares, so that error is in the original."
)

CLAIMS = [
    Claim("34", Equal(both.E, electric.E + magnetic.E, points=3)),
    Claim("35", Equal(both.H, electric.H + magnetic.H, points=3)),
    Claim(
        "36",
        Equal(
            crossed.E,
            front
            * Z_0
            * (
                (G_2 - G_3) * p_z * cos(theta) * e_r
                + (G_1 * m_y / c * cos(phi) - G_2 * p_z * sin(theta)) * e_theta
                - G_1 * m_y / c * cos(theta) * sin(phi) * e_phi
            ),
        ),
    ),
    Claim(
        "37",
        Equal(
            crossed.H,
            front
            * (
                (G_2 - G_3) * m_y / c * sin(theta) * sin(phi) * e_r
                + G_2 * m_y / c * cos(theta) * sin(phi) * e_theta
                + (G_2 * m_y / c * cos(phi) - G_1 * p_z * sin(theta)) * e_phi
            ),
        ),
    ),
    Definition("38", "the p×m condition, m_y/c = −p_z"),
    Claim(
        "39",
        Equal(
            pair.E,
            front
            * Z_0
            * (
                (G_2 - G_3) * cos(theta) * e_r
                - (G_1 * cos(phi) + G_2 * sin(theta)) * e_theta
                + G_1 * cos(theta) * sin(phi) * e_phi
            )
            * p_z,
        ),
    ),
    Claim(
        "40",
        Equal(
            pair.H,
            front
            * (
                -(G_2 - G_3) * sin(theta) * sin(phi) * e_r
                - G_2 * cos(theta) * sin(phi) * e_theta
                - (G_2 * cos(phi) + G_1 * sin(theta)) * e_phi
            )
            * p_z,
        ),
    ),
    Claim("41a", Equal(Z_v, Z_0 * (G_1 * cos(phi) + G_2 * sin(theta)) / (G_2 * cos(phi) + G_1 * sin(theta)))),
    Claim("41b", Equal(Z_h, Z_0 * G_1 / G_2)),
    Claim(
        "plane-wave-on-axis",
        Equal(At(pair.E, X_AXIS), At(pair.E_theta * e_theta, X_AXIS), points=3),
        Equal(At(pair.H, X_AXIS), At(pair.H_phi * e_phi, X_AXIS), points=3),
        note="That only E_θ and H_φ are left on the x axis.",
    ),
    Claim("impedance-on-axis", Equal(At(Z_v, X_AXIS), Z_0), Quoted(At(Z_v, X_AXIS), "377", where=FREE_SPACE)),
    Claim(
        "42",
        Equal(
            pair.P_r,
            scale
            * lost_moment
            * (
                (G_1 * cos(phi) + G_2 * sin(theta)) * (Conj(G_2) * cos(phi) + Conj(G_1) * sin(theta))
                + G_1 * Conj(G_2) * Misprint(cos(theta) * sin(phi), cos(theta) ** 2 * sin(phi) ** 2)
            ),
        ),
        note="The last term needs cos²θ sin²φ; (44) to (46) carry this error. As transcribed, p_z² is missing too.",
    ),
    Claim(
        "43",
        Equal(
            At(pair.P_r, X_AXIS),
            scale * lost_moment * (G_1 + G_2) * (Conj(G_2) + Conj(G_1)),
            scale * lost_moment * Norm(G_1 + G_2) ** 2,
        ),
        note="As transcribed, the factor p_z² is missing. The rest is right, and the power density is real.",
    ),
    Claim(
        "44",
        power(pair.W, k**4 * c**2 * Z_0 / (24 * pi) * p_z**2 * Misprint(7 - I / (k * r) ** 3, 8)),
        note=FROM_42,
    ),
    Claim("45", power(pair.W_real, Misprint(7, 8) * k**4 * c**2 * Z_0 / (48 * pi) * p_z**2), note=FROM_42),
    Claim(
        "power-ratio",
        Quoted(power_ratio, "1.75", correct="2.00"),
        note="It follows from (45).",
    ),
    Claim(
        "46",
        power(pair.W_img, Misprint(-(k**4) * c**2 * Z_0 / (48 * pi * (k * r) ** 3) * p_z**2, 0)),
        note="The reactive powers (17) and (31) of the two dipoles cancel. The printed value follows from (44).",
    ),
    Claim(
        "47",
        Approx(
            pair.E,
            far_front * Z_0 * ((cos(phi) + sin(theta)) * e_theta - cos(theta) * sin(phi) * e_phi) * p_z,
            {r: oo},
        ),
    ),
    Claim(
        "48",
        Approx(pair.H, far_front * (cos(theta) * sin(phi) * e_theta + (cos(phi) + sin(theta)) * e_phi) * p_z, {r: oo}),
    ),
    Claim("far-impedances", Approx(Z_v, Z_0, {r: oo}), Approx(Z_h, Z_0, {r: oo})),
]
