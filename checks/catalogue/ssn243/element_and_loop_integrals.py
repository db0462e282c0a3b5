"""Appendix G: the coefficients of the linear element and the loop, and the condition for p×m."""

from sympy import Expr, I, Integral, Symbol, cos, exp, factorial2, jn, pi, sin

from ....derive.antennas import I_0, b, fourier_loop, h, linear_element
from ....derive.functions import harmonics
from ....derive.multipoles.sources import Source, charge_density, current_density
from ....derive.notation import At, Conj, Cross, Dot, Grad, Named, Norm, Partial, e_x, e_y
from ....derive.notation.points import SOURCE
from ....derive.symbols import c, k, l, m, phi_s, r_s, theta_s
from ....derive.wires import Share, s, segment
from ....derive.wires.thin_wire import Omega, loop_impedance
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ...domains import OneOf, Real, Whole
from ..erratum import ISOLATED, Erratum
from ..generic import omega, sign
from . import common, elements
from .causes import CHARGE_SIGN, NO_R_DOT_I, R_DOT_J
from .elements import (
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
from .line import ROOT_3, ROOT_15, projection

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

ONE_ARM = segment((0, 0, 0), (h, 0, 0), I_0 * sin(pi * s / h))  # a current that vanishes at both ends

N = factorial2(2 * l + 1) / (k**l * (l + 1))

COMPONENT = "The unit vectors on the right are read as the signs of the φ component, and −φ = 180° as φ = 180°."

CLAIMS = [
    Definition("G1", "King's three-term current on the linear element"),
    Erratum(
        "G2",
        Equal(elements.q_either, Misprint(1, -1) * I * I_0 / c * elements.printed_charge, where=elements.EITHER_SIDE),
        cause=CHARGE_SIGN,
        page=r"q(x') = «⇒-» \frac{j I_0}{c} [± \cos(k(h - |x'|)) + A \sin(kx') + \frac{B}{2} \sin(\frac{kx'}{2})]",
        reading="x′ ≥ 0 is read as x′ ≷ 0, for the two signs.",
    ),
    Erratum(
        "G3",
        Equal(
            projection(ONE_ARM, "p", l, m),
            5 / k**2 * Share(ONE_ARM).integral(
                Y_star(2, m) * (
                    q * radial(2, k * POINT.r)
                    + Misprint(0, -I * k / c * Dot(POINT.vector, current) * jn(2, k * POINT.r))
                )
            ),
            points=2,
        ),
        where={l: 2, m: OneOf(0, 2)},
        cause=NO_R_DOT_I,
        page=r"p_{2,m} = \frac{5}{k^2} ∫ Y^*_{2,m}(θ', φ') \{q(x') [kr' j_1(kr') - 2 j_2(kr')] «⇒- \frac{jk}{c} (\vec"
        r" r' · \vec I) j_2(kr')»\} dx'",
        note="Checked on a current along one arm. On the centre-fed element both terms vanish, so the note's"
        " conclusion stands.",
    ),
    Claim(
        "element-zeros",
        *vanishing(ELEMENT, "p", (1, 0), (2, 0), (2, 1), (2, -1), (2, 2), (2, -2)),
        *vanishing(ELEMENT, "m", (1, 1), (2, 1)),
        note="The unnumbered lines of section G.2. Of the m_lm, two are checked.",
    ),
    Erratum(
        "G4",
        Equal(
            coefficient(ELEMENT, "p", 1, 1),
            -coefficient(ELEMENT, "p", 1, -1),
            -3 / k * ROOT_3 * Integral(
                elements.q * (k * x * jn(0, k * x) - jn(1, k * x))
                + Misprint(0, -I * k / c * x * elements.current * jn(1, k * x)),
                (x, 0, h),
            ),
            points=1,
        ),
        cause=NO_R_DOT_I,
        page=r"p_{1,1} = -\frac{3}{k} \sqrt{\frac{3}{8π}} ∫_0^h \{q(x') [kx' j_0(kx') - j_1(kx')] «⇒- \frac{jk}{c} x'"
        r" I(x') j_1(kx')»\} dx'",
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
    Erratum(
        "G7",
        Equal(
            projection(LOOP, "p", l, m),
            N * round_the_loop(loop_charge * radial(l, kb)),
            where={m: OneOf(1, 3), l: Whole(m, 3)},
            points=3,
        ),
        Equal(
            common.p_lm,
            N * common.integral(
                common.Y_star(l, m)
                * (common.rho * radial(l, k * r_s) + Misprint(1, -1) * I * k / c * common.r_dot_J * common.j_s(l))
            ),
            where=common.ANY_MODE,
            points=4,
        ),
        cause=R_DOT_J,
        page=r"p_{ℓ,m} = \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m} \{ρ [kr' j_{ℓ-1}(kr') - ℓ j_ℓ(kr')] «+⇒-» \frac{jk}{c}"
        r" (\vec r' · \vec J) j_ℓ(kr')\} dv",
        note="Shown and checked for any source, with r′ for b and ρ dv for q b dα. On the loop itself r·I vanishes,"
        " so (G8) and (G9) are right.",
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
        reading="θ is read as the angle α round the loop.",
    ),
    Claim(
        "G9",
        Equal(
            p_21,
            5 * radial(2, kb) / k**2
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
        reading="The upper sign is for φ = 0 and the lower for φ = π. |J| is read as the current along e_α.",
    ),
    Claim("G12", Equal(azimuthal(1, 1), I * ROOT_3 * jn(1, kb) / b * sign, points=4), reading=COMPONENT),
    Claim(
        "G13",
        Equal(m_11, 3 * I * b / k * ROOT_3 * jn(1, kb) * I_0 * pi / a(0), coefficient(LOOP, "m", 1, -1), points=1),
    ),
    Claim("G14", Equal(azimuthal(1, -1), azimuthal(1, 1), points=4)),
    Erratum(
        "G15",
        magnetic_definition(2, 5 / Misprint(2, k**2)),
        cause=ISOLATED,
        page=r"m_{2,m} = \frac{5}{«2⇒k^2»} ∫ ∇' (Y^*_{2,m} j_2) · (\vec r' × \vec J) dv",
        note="(D32) has 5/k².",
    ),
    Claim("G16", Equal(azimuthal(2, 0), 0, points=4)),
    Claim(
        "G17", Equal(azimuthal(2, 2, {r_s: b, phi_s: 0}, "=0"), azimuthal(2, 2, {r_s: b, phi_s: pi}, "=π"), points=4)
    ),
    Claim(
        "G18", Equal(azimuthal(2, 1), I * cos(theta_s) / b * ROOT_15 * jn(2, kb) * sign, points=4), reading=COMPONENT
    ),
    Erratum(
        "G19",
        Equal(
            m_21,
            10 * I / k**2 * jn(2, kb) * ROOT_15 * I_0 * b * pi / a(1),
            Misprint(coefficient(LOOP, "m", 2, -2), coefficient(LOOP, "m", 2, -1)),
            points=1,
        ),
        cause=ISOLATED,
        page="m_{2,1} = «m_{2,-2}⇒m_{2,-1}»",
        note="(G20) shows that −1 is meant.",
    ),
    Claim("G20", Equal(azimuthal(2, -1), azimuthal(2, 1), points=4)),
    Claim(
        "G21",
        Equal(p_loop, -2 * I * pi * b * I_1 / omega * e_x, points=2),
        Equal(m_loop, I_0 * pi * b**2 * e_y, points=2),
    ),
    Definition("G22", "the current on a short linear element"),
    Erratum(
        "G23",
        Equal(p_element, e_x * Misprint(1, -1) * 2 * I * I_d / (k**2 * c) * (1 - cos(k * h)), points=2),
        Equal(m_element, 0, points=2),
        cause=CHARGE_SIGN,
        page=r"\vec p_d = «⇒-» \vec i_x j \frac{2 I_d}{k^2 c} [1 - \cos(kh)]",
    ),
    Erratum(
        "G24",
        Equal(Norm(Misprint(m_matched, m_loop)), c * Norm(p_matched + Misprint(p_matched, p_loop)), points=1),
        Equal(
            I_0 * pi * b**2,
            c * I * (Misprint(1, -1) * 2 * matched / (k**2 * c) * (1 - cos(k * h)) - 2 * pi * b * I_1 / omega),
            points=3,
        ),
        cause=(CHARGE_SIGN, ISOLATED),
        page=r"|«\vec m_d⇒\vec m_ℓ»| = c |\vec p_d + «\vec p_d⇒\vec p_ℓ»|; I_0 π b^2 = cj \{«⇒-» \frac{2 I_d}{k^2 c}"
        r" [1 - \cos(kh)] - \frac{2π b I_1}{ω}\}",
        note="Checked with the I_d that makes the pair p×m. The first line also has the element's subscript for the"
        " loop's, twice.",
    ),
    Claim(
        "loop-first-harmonic",
        Approx(first_harmonic, -(k**2) * b**2 * I_0, low, depth=4, points=1),
        note="The unnumbered line before G25, checked against thin-wire theory.",
    ),
    Erratum(
        "G25",
        Equal(
            ratio,
            Misprint(1, -1) * (-I * pi * b**2 / c - 2 * pi * b / omega * k**2 * b**2)
            / (2 / (k**2 * c) * (1 - cos(k * h))),
        ),
        Approx(ratio, Misprint(1, -1) * -I * b**2 / h**2 * pi, low),
        cause=CHARGE_SIGN,
        page=r"I_d/I_0 ≈ «⇒-» (-j \frac{π b^2}{c} - \frac{2π b}{ω} k^2 b^2) / \{(\frac{2}{k^2 c}) [1 - \cos(kh)]\} ≈"
        r" «-⇒» j \frac{b^2}{h^2} π",
        note="With I_1 = −k²b²I_0 the corrected first line is exact.",
    ),
]  # fmt: skip
