"""Section IV: the linear element and the loop."""

from sympy import I, Integral, Rational, Symbol, arg, cos, jn, pi, sin

from ....derive.antennas import I_0, L, alpha, b, fourier_loop, h
from ....derive.notation import At, Named, Norm
from ....derive.symbols import FREE_SPACE, c, k
from ....derive.wires.thin_wire import loop_impedance
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint, Quoted, Undecided
from ...domains import Real
from ..erratum import ISOLATED, Erratum
from . import elements, line
from .causes import CHARGE_SIGN, NO_R_DOT_I, TEN_TIMES, TWO_THIRDS
from .elements import (
    ELEMENT,
    FEW_HARMONICS,
    LOOP,
    SHORT_ELEMENT,
    SMALL_LOOP,
    I_loop,
    a,
    angle,
    coefficient,
    current,
    drive_ratio,
    harmonic,
    m_y,
    n,
    over_harmonics,
    p_x,
    q,
    q_0,
    x,
)
from .line import ROOT_3, ROOT_15

WHERE = elements.WHERE

kb, low = k * b, {k: 0}
ratio = drive_ratio("(I_0)_1/(I′_0)_2", "(I_0)_1/(I'_0)_2")
phase = Named("arg[(I_0)_1/(I′_0)_2]", arg(ratio, evaluate=False), r"\arg[(I_0)_1/(I'_0)_2]")
charge_ratio = Named("(q_0)_1/(I′_0)_2", q_0 / I_0 * ratio, "(q_0)_1/(I'_0)_2")

SAME_AREA = {L: Rational(1, 20), h: Rational(1, 200), alpha: pi / 4}  # in wavelengths
diameter = Named("2b/λ", 2 * (line.A / pi) ** Rational(1, 2), r"2b/\lambda")
driven = fourier_loop([Symbol("I_0"), Symbol("I_1")])

# The loop of figure 2, with 2 ln(2πb/a) = 10, driven by a voltage at a kb so small that the limit shows
_tiny = Rational(1, 10**6)
_drive = {Symbol(f"I_{n}"): 1 / loop_impedance(n, _tiny, 10) for n in (0, 1)} | {k: _tiny / b}
loop_p = Named("|p′_x|", At(Norm(c * p_x(driven)) / (pi * b**2), _drive), "|p'_x|")

loop_p_xz, loop_m_yz = (Named(kind, LOOP.integral(line.MOMENTS[kind])) for kind in ("p_xz", "m_yz"))

# On the axis, the far field of a pair is in proportion to its magnetic moment.
line_moment = At(line.equal_angles(line.moment("m_y")), SAME_AREA | {k: 2 * pi})
loop_moment = At(m_y(fourier_loop([I_0])), {b: diameter / 2})
field_ratio = Named("|E_loop/E_line|", Norm(loop_moment / line_moment), r"|E_\text{loop}/E_\text{line}|")

CLAIMS = [
    Definition("70a", "King's three-term current on the linear element"),
    Claim(
        "70b",
        Equal(elements.q_either, q_0 * elements.printed_charge, where=elements.EITHER_SIDE),
        reading="x′ ≥ 0 is read as x′ ≷ 0, for the two signs.",
    ),
    Erratum("70c", Equal(q_0, Misprint(1, -1) * I * I_0 / c), cause=CHARGE_SIGN, page="q_0 = «⇒-» j (I_0/c)"),
    Claim(
        "71a",
        Equal(
            elements.loop_current,
            elements.e_alpha * I_0 * (1 / a(0) + 2 * over_harmonics(cos(n * angle) / a(n))),
            elements.e_alpha * (harmonic(0) + 2 * over_harmonics(harmonic(n) * cos(n * angle))),
            points=3,
        ),
        note=FEW_HARMONICS,
        reading="θ′ is read as the angle α round the loop, from 0 to 2π, as in (G5).",
    ),
    Erratum(
        "71b",
        Equal(
            elements.loop_charge,
            2 / (I * kb) * I_0 / c * over_harmonics(n * sin(n * angle) / a(n)),
            2 / (I * kb) * over_harmonics(Misprint(1, n) * harmonic(n) / c * sin(n * angle)),
            points=3,
        ),
        cause=ISOLATED,
        page=r"q(θ') = \frac{2}{jkb} \sum_{n=1}^{∞} (I'_n/c) «⇒n» \sin(nθ')",
        note=f"The second sum lacks the factor n of the first. {FEW_HARMONICS}",
    ),
    Erratum(
        "72",
        Equal(
            coefficient(ELEMENT, "p", 1, 1),
            -3
            / k
            * ROOT_3
            * Integral(
                q * (k * x * jn(0, k * x) - jn(1, k * x)) + Misprint(0, -I * k / c * x * current * jn(1, k * x)),
                (x, 0, h),
            ),
            points=2,
        ),
        cause=NO_R_DOT_I,
        page=r"p_{1,1} = -\frac{3}{k} \sqrt{\frac{3}{8π}} ∫_0^h \{q(x') [kx' j_0(kx') - j_1(kx')] «⇒- \frac{jk}{c} x'"
        r" I(x') j_1(kx')»\} dx'",
    ),
    Erratum(
        "73",
        Equal(p_x(SHORT_ELEMENT), Misprint(1, -1) * 2 * I * I_0 / (k**2 * c) * (1 - cos(k * h)), points=3),
        Approx(p_x(ELEMENT), Misprint(1, -1) * I * I_0 / c * h**2, low, depth=6),
        Approx(p_x(ELEMENT), q_0 * h**2, low, depth=6),
        cause=CHARGE_SIGN,
        page=r"p_x = «⇒-» j \frac{2 I_0}{k^2 c} [1 - \cos(kh)]; p_x ≈ «⇒-» j \frac{I_0}{c} h^2",
        condition="the corrected first form is exact for A = B = 0",
    ),
    Claim(
        "element-moment-range",
        AtMost(
            Norm(coefficient(SHORT_ELEMENT, "p", 1, 1) / (-ROOT_3 * p_x(SHORT_ELEMENT)) - 1), Rational(3, 100), points=4
        ),
        where={h: 1, k: Real(0.1, 2 * pi / 5)},
        note="After (73): the element's moment and coefficient are “identical” for 2h/λ < 0.4.",
        condition="to 3%, for a sinusoidal current",
    ),
    Claim(
        "74",
        Equal(
            coefficient(LOOP, "p", 1, 1),
            -harmonic(1) / c * ROOT_3 * 3 * pi / (I * k**2) * (kb * jn(0, kb) - jn(1, kb)),
            points=2,
        ),
    ),
    Claim("75", Equal(coefficient(LOOP, "m", 1, 1), harmonic(0) * ROOT_3 * 3 * I * pi * b / k * jn(1, kb), points=2)),
    Claim(
        "loop-dipole-limits",
        Approx(Norm(coefficient(LOOP, "p", 1, 1)) / ROOT_3, Norm(p_x(LOOP)), low, depth=6, points=1),
        Approx(Norm(coefficient(LOOP, "m", 1, 1)) / ROOT_3, Norm(m_y(LOOP)), low, depth=6, points=1),
        note="After (75): without the factor √(3/8π), the coefficients tend to p_x and m_y in size.",
    ),
    Claim(
        "loop-moment-2",
        Quoted(loop_p, "2", where={b: 1, **FREE_SPACE}),
        note="Section IV.2: c p_x/(πb² I_0) of a small loop, from thin-wire theory with 2 ln(2πb/a) = 10.",
    ),
    Claim(
        "76",
        Equal(
            coefficient(LOOP, "p", 2, 1),
            -harmonic(2) / c * ROOT_15 * 10 * pi / (I * k**3) * (kb * jn(1, kb) - 2 * jn(2, kb)),
            points=2,
        ),
    ),
    Claim(
        "77", Equal(coefficient(LOOP, "m", 2, 1), harmonic(1) * ROOT_15 * 10 * I * pi * b / k**2 * jn(2, kb), points=2)
    ),
    Erratum(
        "loop-quadrupole-limits",
        Approx(Norm(coefficient(LOOP, "p", 2, 1)), ROOT_15 * Norm(loop_p_xz), low, depth=6, points=1),
        Approx(
            Norm(coefficient(LOOP, "m", 2, 1)),
            Misprint(1, Rational(2, 3)) * ROOT_15 * Norm(loop_m_yz),
            low,
            depth=6,
            points=1,
        ),
        cause=TWO_THIRDS,
        page=r"|m_{2,1}| ≈ «⇒\frac{2}{3}» \sqrt{\frac{15}{8π}} |m_{yz}|",
        note="After (77), the coefficient is said to become m_yz apart from the factor √(15/8π).",
    ),
    Erratum(
        "78",
        Equal(
            p_x(SHORT_ELEMENT + SMALL_LOOP, "p_x,s"),
            Misprint(1, -1) * 2 * I * I_0 / (c * k**2) * (1 - cos(k * h)) + 2 * I * pi * k * b**3 * I_loop / c,
            points=2,
        ),
        cause=CHARGE_SIGN,
        page=r"(p_x)_s ≈ «⇒-» \frac{j2 (I_0)_1}{c k^2} (1 - \cos(kh)) + j \frac{2π k b^3 (I'_0)_2}{c}",
        condition="the corrected form is exact for A = B = 0 and I′_1 = −k²b²I′_0",
    ),
    Claim("79", Equal(m_y(SMALL_LOOP), pi * b**2 * I_loop, points=2)),
    Erratum(
        "80",
        Approx(ratio, Misprint(1, -1) * -I * pi * b**2 / h**2 * (1 - 2 * I * kb), low, through=k),
        Approx(c * Misprint(ratio, charge_ratio), pi * b**2 / h**2, low),
        cause=(CHARGE_SIGN, ISOLATED),
        page=r"(I_0)_1/(I'_0)_2 = «-⇒» jπ (b^2/h^2) (1 - j2kb); c «(I_0)_1/(I'_0)_2⇒(q_0)_1/(I'_0)_2» = π b^2/h^2"
        r" \quad \text{for } 2kb ≪ 1",
        note="The second line holds with q_0 for I_0.",
    ),
    Erratum(
        "drive-phase",
        Approx(phase, Misprint(-pi, pi) / 2, low),
        cause=CHARGE_SIGN,
        page=r"\arg[(I_0)_1/(I'_0)_2] ≈ «-⇒» π/2",
        note="After equation 80, the linear current is said to lag the loop's by 90°. It must lead.",
    ),
    Claim(
        "loop-diameter-0.0366",
        Quoted(diameter, "0.0366", where=SAME_AREA),
        note="The loop with the area of the line that has 2L/λ = 0.1, h/L = 0.1 and α = 45°.",
    ),
    Undecided(
        "loop-moment-10",
        'the text reads "about 10" from figure 20 for the loop with 2b/λ = 0.0366. Thin-wire theory gives'
        " |1/a_0| = 8.4, and the figure is not at hand to show how closely it can be read. The ratio is to"
        " I_0 = −jV/(πZ), which is not the loop's current: at equal currents the loop and the line have the same"
        " moment",
    ),
    Erratum(
        "loop-field-10",
        Quoted(field_ratio, "10", within="20%", because="the note says “about”", correct="1.04"),
        where=SAME_AREA,
        cause=TEN_TIMES,
        note="The end of section IV says that at the same current the loop gives “10 times higher fields” than the"
        " line of the same area. The ratio is 1.04.",
    ),
]
