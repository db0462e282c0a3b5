"""Appendix F.6 and F.7: the line's quadrupole moments."""

from sympy import Expr, I, Integral, cos, cot, csc, exp, im, sec, sin, sqrt, tan

from ....derive.antennas import I_0, REGIONS, L, alpha, h
from ....derive.notation import Conj, Named, e_x, e_y, e_z
from ....derive.symbols import c, k
from ...claims import Claim, Definition, Equal, Misprint
from ..erratum import ISOLATED, Erratum
from . import line
from .line import (
    FIRST_END,
    RANGES,
    alpha_1,
    alpha_2,
    equal_angles,
    first_end,
    half_slant,
    inside,
    moment,
    over_both_wires,
    phase_in,
    phase_out,
    reversed_k,
    with_angle,
    z,
)

WHERE = line.WHERE


def shares(kind: str) -> list[Named]:
    pairs = zip(REGIONS, "123", strict=True)
    return [moment(kind, region, f"{kind[0]}⁽²⁾_{n}", f"{kind[0]}^{{(2)}}_{n}") for region, n in pairs]


p_xz, m_yz = moment("p_xz"), moment("m_yz")
(p_1, p_2, p_3), (m_1, m_2, m_3) = shares("p_xz"), shares("m_yz")
slant_phase, kL = exp(I * k * h * csc(alpha)), k * L
printed_f_3 = exp(I * kL) * tan(alpha) / k * (
    -I * L * h * cot(alpha) + (h * cot(alpha) - L) / (k * sec(alpha)) - 2 * I / (k**2 * sec(alpha) ** 2)
) + slant_phase * tan(alpha) / k * ((L + h * cot(alpha)) / (k * sec(alpha)) + 2 * I / (k**2 * sec(alpha) ** 2)) * exp(
    I * kL
)
printed_f_4 = (
    (L * sin(alpha) + h * cos(alpha))
    * exp(I * kL)
    / (k**2 * sec(alpha))
    * (1 - I * kL * sec(alpha) + (I * kL * sec(alpha) + I * k * h * csc(alpha) - 1) * slant_phase)
)

# Where f is evaluated, its true value is read off the moment. Where a moment is written in f, f is its closed form.
true_f_3, true_f_4 = first_end("f_3", c * p_1 / (2 * I_0)), first_end("f_4", -m_1 / I_0)
LINE_INTEGRAL = "dz is read as the element of length, as in F50."


def f_3(angle: Expr) -> Named:
    return with_angle("f_3", printed_f_3, angle)


def f_4(angle: Expr) -> Named:
    return with_angle("f_4", printed_f_4, angle)


def along_the_wires(integrand: line.OfWire) -> Expr:
    return over_both_wires(lambda wire: integrand(wire) * sqrt(1 + wire.slope**2))


def height_in(angle: Expr) -> Expr:
    return z * tan(angle) + L * tan(angle) + h


def arm(angle: Expr) -> Expr:
    return (L * sin(angle) + h * cos(angle)) * sec(angle)


slant = line.UPPER["I"]

CLAIMS = [
    Definition("F35", "the electric quadrupole moment as a dyad"),
    Erratum(
        "after-F35",
        Equal(slant.position, slant.x * e_x + z * Misprint(e_y, e_z), where=inside("I")),
        cause=ISOLATED,
        page=r"\vec r = x \vec i_x + z «\vec i_y⇒\vec i_z»",
        note="The text after (F47) has it right.",
    ),
    Claim("F36", Equal(p_xz, along_the_wires(lambda wire: wire.x * z * wire.q), points=2)),
    Claim("F37", Equal(p_xz, p_1 + p_2 + p_3)),
    Claim(
        "F38",
        Equal(
            p_1,
            2 * I_0 / c * Integral(z * height_in(alpha_1) * phase_in(alpha_1) * sec(alpha_1), RANGES["I"]),
            points=3,
        ),
    ),
    Claim("F39", Equal(p_2, 2 * I_0 / c * Integral(h * z * exp(-I * k * z), RANGES["II"]), points=3)),
    Claim(
        "F40",
        Equal(
            p_3,
            2 * I_0 / c * Integral(
                z * (-z * tan(alpha_2) + L * tan(alpha_2) + h) * phase_out(alpha_2) * sec(alpha_2), RANGES["III"]
            ),
            points=3,
        ),
    ),
    Claim(
        "F41",
        Equal(
            true_f_3, Integral(z * height_in(alpha) * sec(alpha) * phase_in(alpha), FIRST_END), printed_f_3, points=3
        ),
    ),
    Claim("F42", Equal(reversed_k(true_f_3), Conj(true_f_3)), reading="The transcription's − is read as =, as in F55."),
    Erratum(
        "F43",
        Equal(p_1, 2 * I_0 / c * Misprint(f_3(alpha), f_3(alpha_1))),
        cause=ISOLATED,
        page=r"p_1^{(2)} = \frac{2 I_0}{c} f_3(k, «α⇒α_1»)",
        note="The angle of region I lacks its subscript, which (F18) and (F56) have.",
    ),
    Claim("F44", Equal(p_2, 4 * I * h * I_0 * L / (c * k) * (cos(kL) - sin(kL) / kL))),
    Claim("F45", Equal(p_3, -2 * I_0 / c * Conj(f_3(alpha_2)))),
    Claim(
        "F46",
        Equal(
            equal_angles(p_1) + equal_angles(p_3),
            4 * I * I_0 / c * im(f_3(alpha), evaluate=False),
            4 * I * I_0 / c * tan(alpha) / k * (
                -L * h * cot(alpha) * cos(kL)
                + 2 * h / k * cot(alpha) * cos(alpha) * cos(half_slant) * sin(half_slant + kL)
                + 2 * L / k * cos(alpha) * sin(half_slant) * cos(half_slant + kL)
                - 4 / k**2 * cos(alpha) ** 2 * sin(half_slant) * sin(half_slant + kL)
            ),
        ),
    ),
    Definition("F47", "the magnetic quadrupole moment as a dyad"),
    Claim(
        "F48",
        Equal(
            moment("m_xy"), along_the_wires(lambda wire: wire.x * z * wire.I_x - wire.x**2 * wire.I_z) / 2, 0, points=2
        ),
        reading=LINE_INTEGRAL,
    ),
    Claim(
        "F49",
        Equal(
            m_yz, along_the_wires(lambda wire: z**2 * wire.I_x - wire.x * z * wire.I_z) / 2, m_1 + m_2 + m_3, points=2
        ),
        reading=LINE_INTEGRAL,
    ),
    Claim("F50", Equal(m_1, -I_0 * Integral(z * arm(alpha_1) * phase_in(alpha_1), RANGES["I"]), points=3)),
    Claim("F51", Equal(m_2, -I_0 * Integral(h * z * exp(-I * k * z), RANGES["II"]), points=3)),
    Erratum(
        "F52",
        Equal(
            m_3,
            -I_0 * Integral(z * arm(alpha_2) * phase_out(alpha_2), (z, L, L + h * cot(Misprint(alpha_1, alpha_2)))),
            points=3,
        ),
        cause=ISOLATED,
        page=r"m_3^{(2)} = -I_0 ∫_L^{L+h \cot «α_1⇒α_2»} z [L \sin α_2 + h \cos α_2] \sec α_2 e^{-jk(z-L) \sec α_2}"
        r" e^{-jkL} dz",
    ),
    Claim("F53", Equal(true_f_4, Integral(z * arm(alpha) * phase_in(alpha), FIRST_END), points=3)),
    Claim("F54", Equal(true_f_4, printed_f_4)),
    Claim("F55", Equal(reversed_k(true_f_4), Conj(true_f_4))),
    Claim("F56", Equal(m_1, -I_0 * f_4(alpha_1))),
    Claim("F57", Equal(m_2, 2 * I * h * I_0 / k**2 * (sin(kL) - kL * cos(kL)))),
    Claim("F58", Equal(m_3, I_0 * Conj(f_4(alpha_2)))),
    Erratum(
        "F59",
        Equal(
            equal_angles(m_1) + equal_angles(m_3),
            -2 * I * I_0 * im(f_4(alpha), evaluate=False),
            -2 * I * I_0 * (L * sin(alpha) + h * Misprint(csc(alpha), cos(alpha))) / (k**2 * sec(alpha)) * (
                -2 * sin(half_slant) * cos(half_slant + kL)
                - 2 * kL * sec(alpha) * sin(half_slant) * sin(half_slant + kL)
                + k * h * csc(alpha) * cos(kL + k * h * csc(alpha))
            ),
        ),
        cause=ISOLATED,
        page=r"m_1^{(2)} + m_3^{(2)} = -j2 I_0 \frac{L \sin α + h «\csc α⇒\cos α»}{k^2 \sec α} \{-2 \sin \frac{kh \csc"
        r" α}{2} \cos[\frac{kh \csc α}{2} + kL] \\ - 2kL \sec α \sin \frac{kh \csc α}{2} \sin[\frac{kh \csc α}{2} +"
        r" kL] + kh \csc α \cos[kL + kh \csc α]\}",
        note="(F54) has h cos α.",
    ),
]  # fmt: skip
