"""Appendix G: the coefficients of the linear element and the loop, and the condition for p×m."""

from sympy import Expr, I, Integral, Symbol, cos, exp, factorial2, jn, pi, sin

from ....derive.antennas import I_0, b, fourier_loop, h, linear_element
from ....derive.functions import harmonics
from ....derive.multipoles.sources import Source, charge_density, current_density
from ....derive.notation import At, Conj, Cross, Dot, Grad, Named, Norm, Partial, e_x, e_y
from ....derive.notation.points import SOURCE
from ....derive.symbols import c, k, l, m, phi_s, r_s, theta_s
from ....derive.wires import Share
from ....derive.wires.thin_wire import Omega, loop_impedance
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ...domains import OneOf, Real, Whole
from ..generic import omega, sign
from . import common, elements
from .elements import (
    CHARGE_SIGN,
    ELEMENT,
    FEW_HARMONICS,
    HARMONICS,
    LOOP,
    POINT,
    a,
    angle,
    coefficient,
    dipoles,
    drive_ratio,
    e_alpha,
    harmonic,
    loop_charge,
    loop_current,
    n,
    over_harmonics,
    x,
)
from .line import MINUS, ROOT_3, ROOT_15, projection

WHERE = elements.WHERE | {Omega: Real(9, 20)}

kb, low = k * b, {k: 0}
q, current = charge_density(POINT, name="q"), Named("I", current_density(POINT).definition)
I_n = harmonic(n, "")
UPPER_HALF, ON_THE_LOOP = {angle: Real(0, pi)}, {r_s: b, phi_s: (1 - sign) * pi / 2}


def Y_star(l: Expr | int, m: Expr, theta: Expr = POINT.theta, phi: Expr = POINT.phi) -> Expr:
    return Conj(Named(f"Y_{l},{m}", harmonics.Y(l, m, theta, phi)))


def radial(l: Expr | int, z: Expr) -> Expr:
    return z * jn(l - 1, z) - l * jn(l, z)


def azimuthal(l: int, m: int, place: dict[Symbol, Expr] = ON_THE_LOOP, mark: str = "") -> Named:
    """(∇Y*_lm j_l)_φ on the loop, where φ is 0 for + and π for −."""
    gradient = Grad(common.Y_star(l, m) * common.j_s(l), SOURCE.system)
    latex = rf"(\nabla Y^*_{{{l},{m}}} j_{l})_{{\phi{mark.replace('π', chr(92) + 'pi')}}}"
    return Named(f"(∇Y*_{l},{m} j_{l})_φ{mark}", At(Dot(gradient, SOURCE.e_phi), place), latex)


def round_the_loop(braces: Expr) -> Expr:
    """∮ Y*_lm {…} b dα. θ′ is |α|, and φ′ is 0 on one half of the loop and π on the other."""
    halves = ((angle, 0, (angle, 0, pi)), (-angle, pi, (angle, -pi, 0)))
    return sum(Integral(Y_star(l, m, theta, phi) * braces * b, limits) for theta, phi, limits in halves)


def vanishing(source: Source, letter: str, *modes: tuple[int, int]) -> list[Equal]:
    return [Equal(coefficient(source, letter, *mode), 0, points=1) for mode in modes]


def magnetic_definition(l: int, factor: Expr) -> Equal:
    gradient = Grad(common.Y_star(l, m) * common.j_s(l), SOURCE.system)
    printed = factor * common.integral(Dot(gradient, common.r_cross_J))
    return Equal(common.magnetic(l, m), printed, where={m: Whole(-l, l)}, points=3)


p_11, p_21, m_11, m_21 = (coefficient(LOOP, letter, l, 1) for letter in "pm" for l in (1, 2))
printed_series = 2 * I_0 / (I * omega * b) * over_harmonics(n * sin(n * angle) / a(n))

# In G.4, I_0 and I_1 are the loop's Fourier coefficients, and I_d is the element's amplitude.
I_1, I_d = Symbol("I_1"), Symbol("I_d")
p_loop, m_loop = dipoles(fourier_loop([I_0, I_1]), "_l")
p_element, m_element = dipoles(linear_element(I_0=I_d), "_d")
matched = Named("I_d", I_0 * drive_ratio("", "", I_1 / I_0))
p_matched, m_matched = (Named(moment.name, At(moment, {I_d: matched})) for moment in (p_element, m_element))
ratio = drive_ratio("I_d/I_0", "I_d/I_0")
first_harmonic = Named("I_1", I_0 * loop_impedance(0, kb) / loop_impedance(1, kb))

CLAIMS = [
    Definition("G1", "King's three-term current on the linear element"),
    Claim(
        "G2",
        Equal(elements.q_either, MINUS * I * I_0 / c * elements.printed_charge, where=elements.EITHER_SIDE),
        note=CHARGE_SIGN,
    ),
    Claim(
        "G3",
        Equal(
            projection(ELEMENT, "p", l, m),
            5 / k**2 * Share(ELEMENT).integral(Y_star(2, m) * q * radial(2, k * POINT.r)),
            points=5,
        ),
        where={l: 2, m: Whole(-2, 2)},
        note="The term in r·I is left out, but by symmetry it vanishes for every m, as both sides do.",
    ),
    Claim(
        "element-zeros",
        *vanishing(ELEMENT, "p", (1, 0)),
        *vanishing(ELEMENT, "m", (1, 1), (2, 1)),
        note="The unnumbered lines of section G.2. G3 checks that each p_2,m vanishes; of the m_lm, two are checked.",
    ),
    Claim(
        "G4",
        Equal(
            coefficient(ELEMENT, "p", 1, 1),
            -coefficient(ELEMENT, "p", 1, -1),
            -3 / k * ROOT_3 * Integral(elements.dipole_integrand, (x, 0, h)),
            points=1,
        ),
        note=elements.NO_R_DOT_I,
    ),
    Claim(
        "G5",
        Equal(
            loop_current,
            e_alpha * over_harmonics(I_n * exp(-I * n * angle), -HARMONICS),
            e_alpha * I_0 * (1 / a(0) + 2 * over_harmonics(cos(n * angle) / a(n))),
            points=3,
        ),
        note=f"With I_n = I_0/a_|n|. {FEW_HARMONICS}",
    ),
    Claim(
        "G6",
        Equal(
            loop_charge,
            -Partial(Dot(loop_current, e_alpha), angle) / (I * omega * b),
            over_harmonics(n * I_n * exp(-I * n * angle), -HARMONICS) / (omega * b),
            printed_series,
            points=3,
        ),
        note=FEW_HARMONICS,
    ),
    Claim(
        "G7",
        Equal(
            projection(LOOP, "p", l, m),
            factorial2(2 * l + 1)
            / (k**l * (l + 1))
            * round_the_loop(
                loop_charge * radial(l, kb) + I * k / c * Dot(elements.loop_position, loop_current) * jn(l, kb)
            ),
            points=3,
        ),
        where={m: OneOf(1, 3), l: Whole(m, 3)},
        note=f"The r·I term has the wrong sign of D1, but it vanishes on the loop. {FEW_HARMONICS}",
    ),
    Claim(
        "loop-zeros",
        *vanishing(LOOP, "p", (1, 0), (2, 0), (2, 2), (2, -2)),
        *vanishing(LOOP, "m", (1, 0), (2, 0), (2, 2)),
        note="The unnumbered lines of section G.3.",
    ),
    Claim(
        "G8",
        Equal(
            p_11,
            3 * b / k * radial(1, kb) * Integral(-ROOT_3 * sin(angle) * printed_series, (angle, 0, pi)),
            3 * b / k * radial(1, kb) * -ROOT_3 * I_0 * pi / (I * omega * b * a(1)),
            -coefficient(LOOP, "p", 1, -1),
            points=1,
        ),
    ),
    Claim(
        "G9",
        Equal(
            p_21,
            5
            * radial(2, kb)
            / k**2
            * Integral(-ROOT_15 * sin(angle) * cos(angle) * printed_series * b, (angle, 0, 2 * pi)),
            5 * radial(2, kb) / k**2 * -ROOT_15 * 2 * I_0 * pi / (I * omega * a(2)),
            -coefficient(LOOP, "p", 2, -1),
            points=1,
        ),
    ),
    Claim("G10", magnetic_definition(1, 3 / (2 * k))),
    Claim(
        "G11",
        Equal(
            At(Cross(elements.loop_position, loop_current), {angle: sign * angle}),
            b * Named("J", Dot(loop_current, e_alpha)) * sign * Named("e_φ", At(SOURCE.e_phi, ON_THE_LOOP)),
            where=UPPER_HALF,
            points=4,
        ),
        note="The upper sign is for φ = 0 and the lower for φ = π. |J| is read as the current along e_α.",
    ),
    Claim("G12", Equal(azimuthal(1, 1), I * ROOT_3 * jn(1, kb) / b * sign, points=4)),
    Claim(
        "G13",
        Equal(m_11, 3 * I * b / k * ROOT_3 * jn(1, kb) * I_0 * pi / a(0), coefficient(LOOP, "m", 1, -1), points=1),
    ),
    Claim("G14", Equal(azimuthal(1, -1), azimuthal(1, 1), points=4)),
    Claim("G15", magnetic_definition(2, 5 / Misprint(2, k**2)), note="As transcribed, 5/2 stands for the 5/k² of D32."),
    Claim("G16", Equal(azimuthal(2, 0), 0, points=4)),
    Claim(
        "G17", Equal(azimuthal(2, 2, {r_s: b, phi_s: 0}, "=0"), azimuthal(2, 2, {r_s: b, phi_s: pi}, "=π"), points=4)
    ),
    Claim("G18", Equal(azimuthal(2, 1), I * cos(theta_s) / b * ROOT_15 * jn(2, kb) * sign, points=4)),
    Claim(
        "G19",
        Equal(
            m_21,
            10 * I / k**2 * jn(2, kb) * ROOT_15 * I_0 * b * pi / a(1),
            Misprint(coefficient(LOOP, "m", 2, -2), coefficient(LOOP, "m", 2, -1)),
            points=1,
        ),
        note="As transcribed, the last index is −2; G20 shows that −1 is meant.",
    ),
    Claim("G20", Equal(azimuthal(2, -1), azimuthal(2, 1), points=4)),
    Claim(
        "G21",
        Equal(p_loop, -2 * I * pi * b * I_1 / omega * e_x, points=2),
        Equal(m_loop, I_0 * pi * b**2 * e_y, points=2),
    ),
    Definition("G22", "the current on a short linear element"),
    Claim(
        "G23",
        Equal(p_element, e_x * MINUS * 2 * I * I_d / (k**2 * c) * (1 - cos(k * h)), points=2),
        Equal(m_element, 0, points=2),
        note=CHARGE_SIGN,
    ),
    Claim(
        "G24",
        Equal(Norm(Misprint(m_matched, m_loop)), c * Norm(p_matched + Misprint(p_matched, p_loop)), points=1),
        Equal(
            I_0 * pi * b**2,
            c * I * (MINUS * 2 * matched / (k**2 * c) * (1 - cos(k * h)) - 2 * pi * b * I_1 / omega),
            points=3,
        ),
        note="Checked with the I_d that makes the pair p×m. As transcribed, the first line has the element's subscript"
        f" for the loop's twice. {CHARGE_SIGN}",
    ),
    Claim(
        "loop-first-harmonic",
        Approx(first_harmonic, -(k**2) * b**2 * I_0, low, depth=4, points=1),
        note="The unnumbered line before G25, checked against thin-wire theory.",
    ),
    Claim(
        "G25",
        Equal(
            ratio,
            MINUS * (-I * pi * b**2 / c - 2 * pi * b / omega * k**2 * b**2) / (2 / (k**2 * c) * (1 - cos(k * h))),
        ),
        Approx(ratio, MINUS * -I * b**2 / h**2 * pi, low),
        note=f"{CHARGE_SIGN} With I_1 = −k²b²I_0 the mended first line is exact.",
    ),
]
