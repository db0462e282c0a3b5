"""Section III.3 to III.5: the line's dipoles and quadrupoles."""

from sympy import Expr, I, Integral, Rational, Symbol, cos, cot, exp, jn, pi, sec, sin, sqrt, tan

from ....derive.antennas import I_0, REGIONS, L, alpha, h
from ....derive.functions import harmonics
from ....derive.multipoles.sources import charge_density, current_density
from ....derive.notation import At, Conj, Dot, Named, Norm
from ....derive.symbols import c, k
from ....derive.wires import Share, pieces, together
from ...claims import AtMost, Claim, Equal, Misprint, Quoted
from ...domains import Real
from ..erratum import ISOLATED, MISREAD, Erratum
from ..generic import omega
from . import line
from .causes import MOMENTS_SUFFICE, R_DOT_J
from .line import (
    FIRST_END,
    POINT,
    RANGES,
    ROOT_3,
    ROOT_15,
    UPPER,
    A,
    L_e,
    Wire,
    alpha_1,
    alpha_2,
    coefficient,
    equal_angles,
    half_slant,
    moment,
    z,
)

length, fraction = Symbol("2L/λ", positive=True), Symbol("u", positive=True)
WHERE = line.WHERE | {fraction: Real(0, 1)}

flat, slant = UPPER["II"], UPPER["I"]
r_2, travelling = Named("r′_2", flat.r.definition, "r'_2"), exp(-I * k * z)
r_1 = equal_angles(Named("r′_1", slant.r.definition, "r'_1"))
sin_1, cos_1, sin_2_1 = map(equal_angles, (slant.sin_theta, slant.cos_theta, slant.sin_2theta))
Omega = equal_angles(Named("Ω", (slant.wave / I_0).exp / I))
ON_THE_SLANT = {z: Real(*FIRST_END[1:])}
k_r_dot_t = k * z * sec(alpha) + k * (L * tan(alpha) + h) * sin(alpha)


def radial(l: int, r: Expr) -> Expr:
    return k * r * jn(l - 1, k * r) - l * jn(l, k * r)


def Y_star(wire: Wire) -> Expr:
    return Named("Y*_1,1(θ′, 0)", -ROOT_3 * wire.sin_theta, r"Y^*_{1,1}(\theta', 0)")


def braces(wire: Wire) -> Expr:
    return wire.q * radial(1, wire.r) - I * k / c * Dot(wire.position, wire.current) * jn(1, k * wire.r)


def share(region: str, stretch: Expr) -> Equal:
    """Equation 50, whose f stands for the braces of equation 49."""
    f = Named("f", braces(UPPER[region]))
    printed = 3 / k * Integral(Y_star(UPPER[region]) * f * stretch, RANGES[region])
    return Equal(coefficient("p", 1, 1, region), printed, points=1)


def ends(letter: str, l: int) -> Named:
    return equal_angles(coefficient(letter, l, 1, "I+III"))


def by_regions(letter: str, l: int) -> Equal:
    return Equal(coefficient(letter, l, 1), sum(coefficient(letter, l, 1, region) for region in REGIONS), points=1)


# The line of figures 4 to 11. Each moment and coefficient is normalised as there, so that a dipole's is near 1.
SHAPE = {L: Rational(1, 2), h: Rational(1, 20), alpha_1: pi / 4, alpha_2: pi / 4, alpha: pi / 4, I_0: 1, c: 1}
CLOSELY = Rational(1, 10)  # the most that we take “very closely” or “accurate” to allow


def normalised(name: str, value: Expr) -> Named:
    return Named(name, At(Norm(value / A), SHAPE | {k: 2 * pi * length}))


def between(first: Expr, last: Expr, quantity: Expr) -> Expr:
    """At any 2L/λ between these two."""
    return At(quantity, {length: first + fraction * (last - first)})


p_moment, p_exact = normalised("p′_x", moment("p_x")), normalised("p′_1,1", coefficient("p", 1, 1) / ROOT_3)
m_moment, m_exact = normalised("m′_y", moment("m_y")), normalised("m′_1,1", coefficient("m", 1, 1) / ROOT_3)
Q_moment = normalised("p′_xz", moment("p_xz") / L_e)
Q_exact = normalised("p′_2,1", coefficient("p", 2, 1) / (ROOT_15 * L_e))

BRACES = "f stands for the braces of (49) at their true value, with −jk/c for jω."

upper_wire = Share(together(pieces(line.line())[:3])).integral
q, current = charge_density(POINT, name="q_+"), Named("I_+", current_density(POINT).definition)
Y_upper = Conj(Named("Y_1,1", harmonics.Y(1, 1, POINT.theta, POINT.phi)))

CLAIMS = [
    Erratum(
        "49",
        Equal(
            coefficient("p", 1, 1),
            3 / k * upper_wire(
                Y_upper * (
                    q * radial(1, POINT.r)
                    + Misprint(I * omega, -I * k / c) * Dot(POINT.vector, current) * jn(1, k * POINT.r)
                )
            ),
            points=1,
        ),
        by_regions("p", 1),
        cause=R_DOT_J,
        page=r"p_{1,1} = \frac{3}{k} ∫ Y^*_{1,1}(θ', 0) \{q_+(z') [kr' j_0(kr') - j_1(kr')] «+ jω⇒- \frac{jk}{c}»"
        r" [\vec r' · \vec I_+(z')] j_1(kr')\} dz'",
        reading="dz′ is read as the element of length, as in (50).",
    ),
    Claim("50a", share("I", sec(alpha_1)), reading=BRACES),
    Claim("50b", share("III", sec(alpha_2)), reading=BRACES),
    Claim("50c", share("II", 1), reading=BRACES),
    Erratum(
        "51",
        Equal(
            coefficient("p", 1, 1, "II"),
            -ROOT_3 * 3 / k * Integral(
                I_0 / c * flat.sin_theta * travelling * (radial(1, r_2) + Misprint(1, -1) * I * k * z * jn(1, k * r_2)),
                RANGES["II"],
            ),
            points=2,
        ),
        cause=R_DOT_J,
        page=r"(p_{1,1})_{II} = -\sqrt{\frac{3}{8π}} \frac{3}{k} ∫_{-L}^{L} (I_0/c) \sin θ'_2 \exp(-jkz') [kr'_2"
        r" j_0(kr'_2) - j_1(kr'_2) «+⇒-» jkz' j_1(kr'_2)] dz'",
    ),
    Erratum(
        "52",
        Equal(
            ends("p", 1),
            -ROOT_3 * 6 / k * Integral(
                I_0 / c * sin_1
                * (cos(Omega) * radial(1, r_1) - Misprint(1, -1) * sin(Omega) * k_r_dot_t * jn(1, k * r_1))
                * sec(alpha),
                FIRST_END,
            ),
            points=2,
        ),
        cause=R_DOT_J,
        page=r"(p_{1,1})_{I+III} = -\sqrt{\frac{3}{8π}} \frac{6}{k} ∫_{-L-h \cot α}^{-L} (I_0/c) \sin θ'_1 \{\cos Ω"
        r" [kr'_1 j_0(kr'_1) - j_1(kr'_1)] \\ «-⇒+» \sin Ω [kz' \sec α + k (L \tan α + h) \sin α] j_1(kr'_1)\} \sec α"
        r" dz'",
        reading="The factor sec α, transcribed inside the braces, is read as outside them.",
    ),
    Claim("53", Equal(Omega, k * L - k * (z + L) * sec(alpha), where=ON_THE_SLANT)),
    Claim("54", Equal(r_1, sqrt(z**2 + ((L + z) * tan(alpha) + h) ** 2), where=ON_THE_SLANT)),
    Claim("55", Equal(sin_1, ((L + z) * tan(alpha) + h) / r_1, where=ON_THE_SLANT)),
    Claim("56", Equal(A, 4 * L * h + 2 * h**2 * cot(alpha))),
    Claim("57a", Equal(moment("p_x"), sum(moment("p_x", region) for region in REGIONS))),
    Claim(
        "57b",
        Equal(
            equal_angles(moment("p_x", "I+III")),
            I_0 / c * (8 / k**2 * sin(alpha) * sin(half_slant) * sin(k * L + half_slant) - 4 * h / k * sin(k * L)),
        ),
    ),
    Claim("57c", Equal(moment("p_x", "II"), I_0 / c * 4 * h / k * sin(k * L))),
    Erratum(
        "dipole-moment-range",
        Quoted(At(p_exact, {length: Rational(1, 2)}), "0.601", within="10%", because="“very closely”", correct="0.257"),
        Quoted(At(p_moment, {length: Rational(1, 2)}), "0.601"),
        AtMost(
            between(0, Misprint(Rational(1, 2), Rational(19, 100)), Norm(p_moment / p_exact - 1)), CLOSELY, points=4
        ),
        cause=MOMENTS_SUFFICE,
        note="After (57c), the electric dipole moment is said to be very close to the coefficient for 2L/λ < 0.5. At"
        " 0.5 they are 0.601 and 0.257. The range is 2L/λ < 0.19, if 10% is allowed.",
    ),
    Erratum(
        "dipole-coefficient-falls",
        AtMost(
            At(p_exact, {length: Misprint(1, Rational(7, 10))}), At(p_exact, {length: Misprint(Rational(7, 10), 1)})
        ),
        cause=R_DOT_J,
        note="After (57c), the electric dipole coefficient is said to fall monotonically with 2L/λ. The true one"
        " changes sign: its size is 0.019 at 0.7, and 0.057 at 1.",
    ),
    Claim("58a", by_regions("m", 1)),
    Erratum(
        "58b",
        Equal(
            coefficient("m", 1, 1, "II"),
            -I * ROOT_3 * 3 / k * Integral(Misprint(I_0, I_0 * h) * jn(1, k * r_2) / r_2 * travelling, RANGES["II"]),
            points=2,
        ),
        cause=ISOLATED,
        page=r"(m_{1,1})_{II} = -j \sqrt{\frac{3}{8π}} \frac{3}{k} ∫_{-L}^{L} I_0 «⇒h» [j_1(kr'_2)/r'_2] \exp(-jkz')"
        r" dz'",
        note="(62b) has the factor h.",
    ),
    Erratum(
        "58c",
        Equal(
            ends("m", 1),
            -I * ROOT_3 * 6 / k
            * Integral(Misprint(1, I_0) * cos(Omega) * (L * tan(alpha) + h) * jn(1, k * r_1) / r_1, FIRST_END),
            points=2,
        ),
        cause=ISOLATED,
        page=r"(m_{1,1})_{I+III} = -j \sqrt{\frac{3}{8π}} \frac{6}{k} ∫_{-L-h \cot α}^{-L} «⇒I_0» \cos Ω [L \tan α +"
        r" h] [j_1(kr'_1)/r'_1] dz'",
    ),
    Claim("59a", Equal(moment("m_y"), sum(moment("m_y", region) for region in REGIONS))),
    Claim("59b", Equal(moment("m_y", "II"), -I_0 * 2 * h / k * sin(k * L))),
    Claim(
        "59c",
        Equal(
            equal_angles(moment("m_y", "I+III")),
            -I_0 * 4 * (L + h * cot(alpha)) * sin(alpha) / k * sin(half_slant) * cos(k * L + half_slant),
        ),
    ),
    Erratum(
        "magnetic-moment-range",
        AtMost(between(Rational(1, 2), Misprint(1, 0), Norm(m_moment / m_exact - 1)), CLOSELY, points=4),
        cause=ISOLATED,
        note="After (59c), the magnetic moment is said to agree with its coefficient for 2L/λ > 0.5. That should be <"
        " 0.5, as the next sentence shows. At 1 they are 0.507 and 0.059.",
    ),
    Claim("60a", by_regions("p", 2)),
    Erratum(
        "60b",
        Equal(
            coefficient("p", 2, 1, "II"),
            -5 / k**2 * ROOT_15 * Integral(
                I_0 / c * flat.sin_2theta * travelling
                * (radial(2, r_2) + Misprint(1, -1) * I * k * z * jn(2, k * r_2)),
                RANGES["II"],
            ),
            points=2,
        ),
        cause=R_DOT_J,
        page=r"(p_{2,1})_{II} = -\frac{5}{k^2} \sqrt{\frac{15}{8π}} ∫_{-L}^{L} (I_0/c) \sin 2θ'_2 \exp(-jkz') [kr'_2"
        r" j_1(kr'_2) - 2 j_2(kr'_2) «+⇒-» jkz' j_2(kr'_2)] dz'",
    ),
    Erratum(
        "60c",
        Equal(
            ends("p", 2),
            -10 * I / k**2 * ROOT_15 * Integral(
                I_0 / c * sin_2_1
                * (sin(Omega) * radial(2, r_1) + Misprint(1, -1) * cos(Omega) * k_r_dot_t * jn(2, k * r_1))
                * Misprint(1, sec(alpha)),
                FIRST_END,
            ),
            points=2,
        ),
        cause=(R_DOT_J, ISOLATED),
        page=r"(p_{2,1})_{I+III} = -\frac{j10}{k^2} \sqrt{\frac{15}{8π}} ∫_{-L-h \cot α}^{-L} (I_0/c) \sin 2θ'_1"
        r" \{\sin Ω [kr'_1 j_1(kr'_1) - 2 j_2(kr'_1)] \\ «+⇒-» \cos Ω [kz' \sec α + (kL \tan α + kh) \sin α]"
        r" j_2(kr'_1)\} «⇒\sec α» dz'",
        note="The factor sec α of the slant's length is missing too.",
    ),
    Erratum(
        "61",
        Equal(L_e, Misprint(2 * L, 2 * L + h * cot(alpha))),
        cause=MISREAD,
        note="2L = h cot α stands for 2L + h cot α, which section III.5 uses.",
    ),
    Claim("62a", by_regions("m", 2)),
    Claim(
        "62b",
        Equal(
            coefficient("m", 2, 1, "II"),
            -15 * I / k**2 * (Rational(2, 3) * ROOT_15)
            * Integral(I_0 * h * flat.cos_theta * jn(2, k * r_2) / r_2 * travelling, RANGES["II"]),
            points=2,
        ),
    ),
    Claim(
        "62c",
        Equal(
            ends("m", 2),
            30 / k**2 * (Rational(2, 3) * ROOT_15)
            * Integral(I_0 * cos_1 * sin(Omega) * (L * tan(alpha) + h) * jn(2, k * r_1) / r_1, FIRST_END),
            points=2,
        ),
    ),
    Erratum(
        "quadrupole-moment-range",
        Quoted(At(Q_exact, {length: Rational(1, 10)}), "0.0577", within="10%", because="“accurate”", correct="0.0748"),
        Quoted(At(Q_moment, {length: Rational(1, 10)}), "0.0577"),
        cause=MOMENTS_SUFFICE,
        note="Section III.5 calls the quadrupole moments accurate for 2L/λ < 0.5. At 0.1 the normalised electric one"
        " is 0.0577 and its coefficient is 0.0748. The moment itself vanishes with k, so the current's term is as"
        " large.",
    ),
    Claim("effective-length", Equal(L_e, 2 * L * (1 + h / (2 * L * tan(alpha)))), note="Section III.5."),
]  # fmt: skip
