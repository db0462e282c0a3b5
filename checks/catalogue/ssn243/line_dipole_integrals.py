"""Appendix F.1 to F.5: the line's sources and dipole moments."""

from sympy import Expr, I, Integral, cos, cot, csc, exp, factorial2, re, sec, sin, sqrt, tan

from ....derive.antennas import I_0, REGIONS, L, alpha, h
from ....derive.notation import Conj, Named, Partial, e_x, e_y, e_z
from ....derive.symbols import c, k, l, r_s
from ...claims import Claim, Definition, Equal, Misprint
from ..erratum import ISOLATED, Erratum
from . import common, line
from .causes import R_DOT_J
from .common import Y_star, gradient_term, integral, j_s, m, r_dot_J, rho
from .line import (
    FIRST_END,
    RANGES,
    UPPER,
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
    printed_charges,
    printed_currents,
    reversed_k,
    z,
)

WHERE = line.WHERE | common.ANY_MODE


def vectors(letter: str) -> list[Named]:
    """The moment of the whole line, and those of its three regions."""
    parts = [("", ""), *zip(REGIONS, "123", strict=True)]
    return [
        moment(letter, part, f"{letter}⁽¹⁾{n and '_' + n}", rf"\vec{{{letter}}}^{{(1)}}_{{{n}}}") for part, n in parts
    ]


p, p_1, p_2, p_3 = vectors("p")
m_total, m_1, m_2, m_3 = vectors("m")
q = {region: wire.q for region, wire in UPPER.items()}
N = factorial2(2 * l + 1) / (k**l * (l + 1))
slant_phase = exp(I * k * h * csc(alpha))
printed_f_1 = sin(alpha) * (1 - slant_phase + I * k * h * csc(alpha)) * exp(I * k * L) / k**2
printed_f_2 = I * (h * cos(alpha) + L * sin(alpha)) / k * exp(I * k * L) * (1 - slant_phase)

# Where f is evaluated, its true value is read off the moment. Where a moment is written in f, f is its closed form.
true_f_1, true_f_2 = first_end("f_1", c * moment("p_x", "I") / (2 * I_0)), first_end("f_2", -moment("m_y", "I") / I_0)


def f_1(angle: Expr) -> Named:
    return line.with_angle("f_1", printed_f_1, angle)


def f_2(angle: Expr) -> Named:
    return line.with_angle("f_2", printed_f_2, angle)


def by_region(true: line.OfWire, *printed: Expr) -> list[Equal]:
    pairs = zip(REGIONS, printed, strict=True)
    return [Equal(true(UPPER[region]), form, where=inside(region), points=4) for region, form in pairs]


def lever(wire: line.Wire) -> Expr:
    return (wire.x * wire.I_z - z * wire.I_x) * sqrt(1 + wire.slope**2)


p_ends, m_ends = equal_angles(p_1) + equal_angles(p_3), equal_angles(m_1) + equal_angles(m_3)

CLAIMS = [
    Erratum(
        "F1",
        *printed_currents(Misprint(1, exp(-I * k * z))),
        cause=ISOLATED,
        page=r"\vec I_± = ±I_0 \vec i_z «⇒e^{-jkz}» \quad \text{in II}",
        note="(40) has the phase factor.",
        reading="x ≥ 0 is read as x ≷ 0, for the two signs.",
    ),
    Claim("F2", *printed_charges(), reading="x ≥ 0 is read as x ≷ 0, for the two signs."),
    Definition("F3", "the electric dipole moment"),
    Definition("F4", "the magnetic dipole moment"),
    Definition("F5", "the electric quadrupole moment"),
    Definition("F6", "the magnetic quadrupole moment"),
    Erratum(
        "F7",
        Equal(
            common.p_lm,
            N * integral(
                Y_star(l, m)
                * (rho * (k * r_s * j_s(l - 1) - l * j_s(l)) + Misprint(1, -1) * I * k / c * r_dot_J * j_s(l))
            ),
            points=4,
        ),
        cause=R_DOT_J,
        page=r"p_{ℓ,m} = \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m} \{ρ (kr' j_{ℓ-1} - ℓ j_ℓ) «+⇒-» \frac{jk}{c} (\vec"
        r" r' · \vec J) j_ℓ\} dv",
        reading="The factor ρ of the first two terms is lost in the transcription, and is restored.",
    ),
    Claim("F8", Equal(common.m_lm, N * integral(gradient_term), points=4)),
    Claim(
        "F9",
        Equal(p, over_both_wires(lambda wire: (wire.x * e_x + z * e_z) * wire.q * sqrt(1 + wire.slope**2)), points=2),
    ),
    Claim(
        "F10",
        *by_region(
            lambda wire: wire.x, z * tan(alpha_1) + L * tan(alpha_1) + h, h, -z * tan(alpha_2) + L * tan(alpha_2) + h
        ),
    ),
    Claim("F11", *by_region(lambda wire: Partial(wire.x, z), tan(alpha_1), 0, -tan(alpha_2))),
    Claim("F12", Equal(p, p_1 + p_2 + p_3)),
    Claim(
        "F13",
        Equal(
            p_1,
            e_x * 2 * Integral((z * tan(alpha_1) + L * tan(alpha_1) + h) * q["I"] * sec(alpha_1), RANGES["I"]),
            points=3,
        ),
    ),
    Claim("F14", Equal(p_2, e_x * 2 * Integral(h * q["II"], RANGES["II"]), points=3)),
    Erratum(
        "F15",
        Equal(
            p_3,
            e_x * 2 * Integral(
                (-z * tan(alpha_2) + L * tan(alpha_2) + h) * q["III"] * sec(alpha_2),
                (z, L, L + h * cot(Misprint(alpha_1, alpha_2))),
            ),
            points=3,
        ),
        cause=ISOLATED,
        page=r"\vec p_3^{(1)} = \vec i_x (2) ∫_L^{L+h \cot «α_1⇒α_2»} [-z \tan α_2 + L \tan α_2 + h] q_+(z) \sec α_2"
        r" dz",
    ),
    Erratum(
        "F16",
        Equal(
            true_f_1,
            Integral(
                (z * tan(alpha) + L * tan(alpha) + h) * sec(alpha)
                * exp(-I * (k * (z + L) * sec(alpha) + Misprint(1, -1) * k * L)),
                FIRST_END,
            ),
            points=3,
        ),
        cause=ISOLATED,
        page=r"f_1(k, α) = ∫_{-L-h \cot α}^{-L} [z \tan α + L \tan α + h] \sec α e^{-j[k(z+L) \sec α «+⇒-» kL]} dz",
        note="(F2), (F17) and (F18) all need exp(+jkL).",
    ),
    Claim("F17", Equal(true_f_1, printed_f_1)),
    Claim("F18", Equal(p_1, 2 * I_0 / c * f_1(alpha_1) * e_x)),
    Claim(
        "F19",
        Equal(reversed_k(true_f_1), Conj(true_f_1)),
        Equal(p_3, 2 * I_0 / c * Conj(f_1(alpha_2)) * e_x),
    ),
    Claim("F20", Equal(p_2, 4 * I_0 * h / (c * k) * sin(k * L) * e_x)),
    Claim(
        "F21",
        Equal(
            p_ends,
            4 * I_0 / c * re(f_1(alpha), evaluate=False) * e_x,
            e_x * 4 * I_0 * h / (c * k)
            * (2 * sin(half_slant) * sin(k * L + half_slant) / (k * h) * sin(alpha) - sin(k * L)),
        ),
    ),
    Claim(
        "F22",
        Equal(equal_angles(p), e_x * 8 * I_0 / (c * k**2) * sin(alpha) * sin(half_slant) * sin(k * L + half_slant)),
    ),
    Claim("F23", Equal(m_total, -e_y / 2 * over_both_wires(lever), points=2)),
    Claim(
        "F24",
        *by_region(
            lever,
            I_0 * (L * tan(alpha_1) + h) * phase_in(alpha_1),
            I_0 * h * exp(-I * k * z),
            I_0 * (L * tan(alpha_2) + h) * phase_out(alpha_2),
        ),
    ),
    Claim("F25", Equal(m_total, m_1 + m_2 + m_3)),
    Claim("F26", Equal(m_1, -e_y * Integral(I_0 * (L * tan(alpha_1) + h) * phase_in(alpha_1), RANGES["I"]), points=3)),
    Claim("F27", Equal(m_2, -e_y * Integral(I_0 * h * exp(-I * k * z), RANGES["II"]), points=3)),
    Claim(
        "F28", Equal(m_3, -e_y * Integral(I_0 * (L * tan(alpha_2) + h) * phase_out(alpha_2), RANGES["III"]), points=3)
    ),
    Claim("F29", Equal(true_f_2, Integral((L * tan(alpha) + h) * phase_in(alpha), FIRST_END), printed_f_2, points=3)),
    Claim("F30", Equal(reversed_k(true_f_2), Conj(true_f_2)), Equal(m_1, -e_y * I_0 * f_2(alpha_1))),
    Claim("F31", Equal(m_2, -e_y * 2 * I_0 * h / k * sin(k * L))),
    Claim("F32", Equal(m_3, -e_y * I_0 * Conj(f_2(alpha_2)))),
    Claim(
        "F33",
        Equal(
            m_ends,
            -2 * I_0 * e_y * re(f_2(alpha), evaluate=False),
            -e_y * 4 * I_0 * (L + h * cot(alpha)) * sin(alpha) / k * sin(half_slant) * cos(k * L + half_slant),
        ),
    ),
    Claim(
        "F34",
        Equal(
            equal_angles(m_total),
            -e_y * 2 * I_0 / k
            * (h * sin(k * L) + 2 * (L * sin(alpha) + h * cos(alpha)) * sin(half_slant) * cos(k * L + half_slant)),
        ),
    ),
]  # fmt: skip
