"""Section 2.3: the ideal p×m pair."""

from sympy import I, Symbol, cos, im, oo, pi, re, sin

from ....derive.antennas import electric_dipole, ideal_pair, magnetic_dipole
from ....derive.notation import At, Conj, Named, Norm, Partial
from ....derive.symbols import FREE_SPACE, c, k, phi, r, theta
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint, Quoted
from ..erratum import Erratum
from ..generic import omega
from .causes import LOST_MOMENT, LOST_SQUARES
from .common import (
    G_1,
    G_2,
    G_3,
    NEAR_FIELD,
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
X_AXIS, BACKWARDS = {theta: pi / 2, phi: 0}, {theta: pi / 2, phi: pi}

broadside = At(pair.P_r, {theta: pi / 2, phi: pi / 2})

scale = (omega / (4 * pi * r)) ** 2 * Z_0
far_front = -(omega**2) / (4 * pi * c) * spreading

CLAIMS = [
    Claim("34", Equal(both.E, electric.E + magnetic.E, points=3)),
    Claim("35", Equal(both.H, electric.H + magnetic.H, points=3)),
    Claim(
        "36",
        Equal(
            crossed.E,
            front * Z_0 * (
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
            front * (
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
            front * Z_0 * (
                (G_2 - G_3) * cos(theta) * e_r
                - (G_1 * cos(phi) + G_2 * sin(theta)) * e_theta
                + G_1 * cos(theta) * sin(phi) * e_phi
            ) * p_z,
        ),
    ),
    Claim(
        "40",
        Equal(
            pair.H,
            front * (
                -(G_2 - G_3) * sin(theta) * sin(phi) * e_r
                - G_2 * cos(theta) * sin(phi) * e_theta
                - (G_2 * cos(phi) + G_1 * sin(theta)) * e_phi
            ) * p_z,
        ),
    ),
    Claim(
        "cross-polar-shape",
        Equal(Partial(pair.E_phi / At(pair.E_phi, {theta: pi / 4, phi: pi / 2}), r), 0, points=3),
        note="After (40): the pattern of E_φ does not change with distance.",
    ),
    Claim(
        "near-field-both-ways",
        Approx(At(Norm(pair.E), BACKWARDS), At(Norm(pair.E), X_AXIS), {r: 0}),
        note="After (40): at small kr the field is as large along −x as along +x.",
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
        "impedance-broadside",
        AtMost(Z_0, Norm(At(Z_v, {phi: pi / 2})), where=NEAR_FIELD, points=6),
        note="Figure 7: at low frequency the impedance is high in the plane φ = 90°.",
        condition="kr < 0.7",
    ),
    Erratum(
        "42",
        Equal(
            pair.P_r,
            scale * Misprint(1, p_z**2) * (
                (G_1 * cos(phi) + G_2 * sin(theta)) * (Conj(G_2) * cos(phi) + Conj(G_1) * sin(theta))
                + G_1 * Conj(G_2) * Misprint(cos(theta) * sin(phi), cos(theta) ** 2 * sin(phi) ** 2)
            ),
        ),
        cause=(LOST_SQUARES, LOST_MOMENT),
        page=r"P_r = (\frac{ω}{4πr})^2 Z_0 «⇒p_z^2» [(G_1 \cos φ + G_2 \sin θ) (G^*_2 \cos φ + G^*_1 \sin θ) + G_1"
        r" G^*_2 «\cos θ \sin φ⇒\cos^2 θ \sin^2 φ»]",
        note="The factor p_z² is missing too.",
    ),
    Erratum(
        "43",
        Equal(
            Named("P_r on the x axis", At(pair.P_r, X_AXIS), r"P_r|_{x\text{-axis}}"),
            scale * Misprint(1, p_z**2) * (G_1 + G_2) * (Conj(G_2) + Conj(G_1)),
            scale * Misprint(1, p_z**2) * Norm(G_1 + G_2) ** 2,
        ),
        cause=LOST_MOMENT,
        page=r"P_r|_{x\text{-axis}} = (\frac{ω}{4πr})^2 Z_0 «⇒p_z^2» [(G_1 + G_2) (G^*_2 + G^*_1)] = (\frac{ω}{4πr})^2"
        r" Z_0 «⇒p_z^2» |G_1 + G_2|^2",
        note="The rest is right, and the power density is real.",
    ),
    Claim(
        "after-43",
        Equal(im(At(pair.P_r, X_AXIS), evaluate=False), 0, points=3),
        AtMost(re(broadside, evaluate=False), Norm(im(broadside, evaluate=False)), where=NEAR_FIELD, points=6),
        note="There is no reactive power along x, but there is along y, where in the near field it exceeds the real.",
    ),
    Erratum(
        "44",
        power(pair.W, k**4 * c**2 * Z_0 / (24 * pi) * p_z**2 * Misprint(7 - I / (k * r) ** 3, 8)),
        cause=LOST_SQUARES,
        page=r"W = \frac{k^4 c^2 Z_0}{24π} p_z^2 «(7 - \frac{j}{(kr)^3})⇒8»",
    ),
    Erratum(
        "45",
        power(pair.W_real, Misprint(7, 8) * k**4 * c**2 * Z_0 / (48 * pi) * p_z**2),
        cause=LOST_SQUARES,
        page=r"\langle W_{real}\rangle = \frac{«7⇒8» k^4 c^2 Z_0}{48π} p_z^2",
    ),
    Erratum(
        "power-ratio",
        Quoted(power_ratio, "1.75", correct="2.00"),
        cause=LOST_SQUARES,
        note="After (45), the pair is said to radiate 1.75 times the power of one dipole. The factor is 2.",
    ),
    Erratum(
        "46",
        power(pair.W_img, Misprint(-(k**4) * c**2 * Z_0 / (48 * pi * (k * r) ** 3) * p_z**2, 0)),
        cause=LOST_SQUARES,
        page=r"\langle W_{img}\rangle = «-\frac{k^4 c^2 Z_0}{48π (kr)^3} p_z^2⇒0»",
        note="The reactive powers (17) and (31) of the two dipoles cancel.",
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
    Claim(
        "backward-null",
        Approx(At(pair.E, BACKWARDS), 0, {r: oo}, through=1 / r),
        AtMost(Norm(pair.E) / At(Norm(pair.E), X_AXIS), 1, where={r: 10**6}, points=6),
        note="Section 5: the far field is greatest along +x, and has a null along −x.",
    ),
    Claim("far-impedances", Approx(Z_v, Z_0, {r: oo}), Approx(Z_h, Z_0, {r: oo})),
]  # fmt: skip
