"""Section IV: the linear element and the loop."""

from sympy import I, Integral, Rational, Symbol, cos, jn, pi, sin

from ....derive.antennas import I_0, L, alpha, b, fourier_loop, h
from ....derive.notation import At, Named, Norm
from ....derive.symbols import FREE_SPACE, c, k
from ....derive.wires.thin_wire import loop_impedance
from ...claims import Approx, Claim, Definition, Equal, Misprint, Quoted, Undecided
from . import elements, line
from .elements import (
    CHARGE_SIGN,
    ELEMENT,
    FEW_HARMONICS,
    LOOP,
    SHORT_ELEMENT,
    SMALL_LOOP,
    I_loop,
    a,
    angle,
    coefficient,
    drive_ratio,
    harmonic,
    m_y,
    n,
    over_harmonics,
    p_x,
    q_0,
    x,
)
from .line import MINUS, ROOT_3, ROOT_15

WHERE = elements.WHERE

kb, low = k * b, {k: 0}
ratio = drive_ratio("(I_0)_1/(I′_0)_2", "(I_0)_1/(I'_0)_2")
charge_ratio = Named("(q_0)_1/(I′_0)_2", q_0 / I_0 * ratio, "(q_0)_1/(I'_0)_2")

SAME_AREA = {L: Rational(1, 20), h: Rational(1, 200), alpha: pi / 4}  # in wavelengths
diameter = Named("2b/λ", 2 * (line.A / pi) ** Rational(1, 2), r"2b/\lambda")
driven = fourier_loop([Symbol("I_0"), Symbol("I_1")])


# The loop of figure 2, with 2 ln(2πb/a) = 10, driven by a voltage at a kb so small that the limit shows
_tiny = Rational(1, 10**6)
_drive = {Symbol(f"I_{n}"): 1 / loop_impedance(n, _tiny, 10) for n in (0, 1)} | {k: _tiny / b}
loop_p = Named("|p′_x|", At(Norm(c * p_x(driven)) / (pi * b**2), _drive), "|p'_x|")

CLAIMS = [
    Definition("70a", "King's three-term current on the linear element"),
    Claim("70b", Equal(elements.q_either, q_0 * elements.printed_charge, where=elements.EITHER_SIDE)),
    Claim("70c", Equal(q_0, MINUS * I * I_0 / c), note=CHARGE_SIGN),
    Definition("71a", "the Fourier series of the loop's current, and I′_n = I_0/a_n"),
    Claim(
        "71b",
        Equal(
            elements.loop_charge,
            2 / (I * kb) * I_0 / c * over_harmonics(n * sin(n * angle) / a(n)),
            2 / (I * kb) * over_harmonics(Misprint(1, n) * harmonic(n) / c * sin(n * angle)),
            points=3,
        ),
        note=f"As transcribed, the second sum lacks its factor n. {FEW_HARMONICS}",
    ),
    Claim(
        "72",
        Equal(
            coefficient(ELEMENT, "p", 1, 1), -3 / k * ROOT_3 * Integral(elements.dipole_integrand, (x, 0, h)), points=2
        ),
        note=elements.NO_R_DOT_I,
    ),
    Claim(
        "73",
        Equal(p_x(SHORT_ELEMENT), MINUS * 2 * I * I_0 / (k**2 * c) * (1 - cos(k * h)), points=3),
        Approx(p_x(ELEMENT), MINUS * I * I_0 / c * h**2, low, depth=6),
        Approx(p_x(ELEMENT), q_0 * h**2, low, depth=6),
        note=f"{CHARGE_SIGN} The first form is exact for A = B = 0.",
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
    Claim(
        "78",
        Equal(
            p_x(SHORT_ELEMENT + SMALL_LOOP, "p_x,s"),
            MINUS * 2 * I * I_0 / (c * k**2) * (1 - cos(k * h)) + 2 * I * pi * k * b**3 * I_loop / c,
            points=2,
        ),
        note=f"{CHARGE_SIGN} With A = B = 0 and I′_1 = −k²b²I′_0, as the text assumes, the mended form is exact.",
    ),
    Claim("79", Equal(m_y(SMALL_LOOP), pi * b**2 * I_loop, points=2)),
    Claim(
        "80",
        Approx(ratio, MINUS * -I * pi * b**2 / h**2 * (1 - 2 * I * kb), low, through=k),
        Approx(c * Misprint(ratio, charge_ratio), pi * b**2 / h**2, low),
        note=f"{CHARGE_SIGN} With the printed ratio the beam points along −z. The second line holds with q_0 for I_0.",
    ),
    Claim(
        "drive-phase",
        Approx(ratio / Norm(ratio), MINUS * -I, low),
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
]
