"""Section 4: the line over ground. The tolerances and the open entries are measured in docs/validation.md."""

import math

from sympy import Expr, I, Integral, Rational, Symbol, exp, log, pi, sqrt

from ....derive.antennas import L, h, line_over_ground
from ....derive.multipoles.moments import electric_moment, magnetic_moment
from ....derive.notation import Deferred, Div, Named, Partial
from ....derive.notation.points import CARTESIAN_FIELD
from ....derive.symbols import FREE_SPACE, c, k, x
from ....derive.wires import line_charge, s, segment
from ....derive.wires.ground_line import line_constants, line_current
from ....numeric.nec import designs
from ...claims import Approx, AtMost, Claim, Equal, Misprint, Quoted, Undecided
from ...domains import Real
from ..erratum import ISOLATED, Erratum
from ..generic import omega, smooth_solution
from . import models
from .causes import LOST_J
from .common import Z_0, solved

a, Z_L = Symbol("a", positive=True), Symbol("Z_L", positive=True)
a_1, a_2, V_0 = Symbol("a_1"), Symbol("a_2"), Symbol("V_0")
WHERE = {L: Real(1, 3), x: Real(0, L), h: Real(0.1, 0.5), a: Real(0.01, 0.05)}
BUILT = FREE_SPACE | {
    symbol: Rational(str(value))
    for symbol, value in ((L, designs.LINE_LENGTH), (h, designs.LINE_HEIGHT), (a, designs.LINE_RADIUS))
}


def along_line(current: Expr) -> tuple[Named, Named]:
    """I(x), and the charge per length that continuity gives it."""
    return Named("I", current), Named("ρ", line_charge(segment((0, 0, h), (L, 0, h), current.subs(x, s))).subs(s, x))


field = smooth_solution(CARTESIAN_FIELD, "maxwell")
I_any, rho_any = along_line(a_1 * exp(-I * k * x) + a_2 * exp(I * k * x))
I_matched, rho_matched = along_line(line_current(x, L, V_0, Z_L, Z_L))

constants = line_constants(h, a)
Z_c = Named("Z_c", constants.impedance)
inductance, capacitance = Named("L′", constants.inductance), Named("C′", constants.capacitance)


def moment(name: str) -> Expr:
    """Of the whole matched line: the wire, both risers and the image."""
    line = line_over_ground(L, h, V_0 / Z_L)
    return electric_moment(line, 1)[2] if name == "p_z" else magnetic_moment(line, 1)[1]


p_z, m_y, area = Named("p_z", Deferred(moment, "p_z")), Named("m_y", Deferred(moment, "m_y")), Named("A_loop", h * L)


def impedance(lengths: int) -> float:
    """At kL = 0.2π, this many lengths of the line beyond its source."""
    line = models.matched_line(0.2 * math.pi / designs.LINE_LENGTH, 2)
    return float(models.axial_impedance(line, models.LINE_DRIVE, (1 + int(lengths)) * designs.LINE_LENGTH))


def on_axis(lengths: int) -> Expr:
    name = f"|Z_w({lengths + 1}L)|"
    return solved(name, impedance, lengths, latex=name)


def line_efficiency() -> float:
    return 100 * models.matched_line(1 / designs.LINE_LENGTH, 2).efficiency(models.LINE_DRIVE)


def wire_loop_efficiency() -> float:
    antenna = models.wire_and_loop(1 / designs.LOOP_RADIUS, 2).loaded(models.SOURCE_IMPEDANCES)
    return 100 * antenna.efficiency(antenna.balanced_drive())


CLOSE = "the note says only “close to”, and the place of the source and load on the risers moves it by 0.5%"

CLAIMS = [
    Claim(
        "54",
        Equal(Partial(Partial(I_any, x), x), -(omega**2) * inductance * capacitance * I_any),
        note="The two travelling waves solve the telegrapher's equation of the line.",
    ),
    Claim("55a", Equal(-I * omega * field.rho, Div(field.J, CARTESIAN_FIELD.system), points=3)),
    Erratum(
        "55b",
        Equal(
            -I * omega * rho_any,
            Partial(I_any, x),
            -I * k * (a_1 * exp(-I * k * x) - a_2 * exp(Misprint(1, I) * k * x)),
        ),
        cause=LOST_J,
        page="-jωρ = -jk [a_1 e^{-jkx} - a_2 e^{+«⇒j»kx}]",
    ),
    Erratum(
        "56",
        Equal(rho_any, (a_1 * exp(-I * k * x) - a_2 * exp(Misprint(1, I) * k * x)) / c),
        cause=LOST_J,
        page=r"ρ = \frac{1}{c} [a_1 e^{-jkx} - a_2 e^{+«⇒j»kx}]",
    ),
    Claim(
        "57",
        Equal(Z_c, sqrt(inductance / capacitance)),
        Approx(Z_c, Z_0 / (2 * pi) * log(2 * h / a), {a: 0}, through=1),
        condition="a thin wire, a ≪ h",
        reading="The prime on C is lost.",
    ),
    Claim("58a", Equal(I_matched, -V_0 / Z_L * exp(I * k * (x - L)))),
    Claim("58b", Equal(rho_matched, V_0 / (c * Z_L) * exp(I * k * (x - L)))),
    Claim(
        "59",
        *(
            Approx(p_z, form, {k: 0, h: 0}, depth=8)
            for form in (Integral(rho_matched * 2 * h, (x, 0, L)), V_0 / (c * Z_L) * 2 * area)
        ),
        note="The note neglects the risers. Their charge adds the fraction h/L to p_z, which is 10% for the line of"
        " section 4.2.2.",
        condition="a low line, h ≪ L, as well as a short one",
    ),
    Erratum(
        "60",
        *(
            Approx(m_y, form, {k: 0}, depth=8)
            for form in (Misprint(-1, 1) * Integral(I_matched * 2 * h, (x, 0, L)), -V_0 / Z_L * 2 * area)
        ),
        cause=ISOLATED,
        page="m_y ≈ «-⇒» ∫_0^L I(x) 2h dx",
        note="The current of (58a) is already negative, so the integral needs no minus sign. The result is right.",
    ),
    Claim("matched-load", Quoted(Z_c, "522"), where=BUILT),
    Claim("one-megahertz", Quoted(Named("k", 2 * pi * 1_000_000 / c) * L / pi, "0.2"), where=BUILT),
    Claim(
        "line-impedance",
        *(Quoted(on_axis(n), "377", within="1%", because=CLOSE) for n in (3, 4)),
        note="The impedance is near 377 Ω three and four lengths from the source. The text names no frequency but"
        " “low”. At 0.1 MHz it is 10% high there, since the risers make c|p| exceed |m|.",
        condition="at the 1 MHz of figures 31 and 32",
    ),
    Claim(
        "efficiency-order",
        AtMost(solved("Eff_line", line_efficiency), solved("Eff_wire-loop", wire_loop_efficiency)),
        note="That the line is the less efficient, at kL = 1 and kb = 1. Each load of section 3.5 gives this.",
    ),
    Undecided(
        "line-efficiency",
        "NEC converges to 0.136% at kL = 1, and no deck tried gives the printed 0.15%; but that is an “about”, read"
        " from a curve so steep that it is reached at kL = 1.03",
    ),
    Undecided(
        "wire-loop-efficiency",
        "driven for p×m at kb = 1, as in section 3.5, the antenna has 1.5%, not the printed 23%; but section 3.6 does"
        " not state its drive, and two that are not p×m there come close: 23% to 24% with the loop's source"
        " reversed, and 22% with the ratio for 5 MHz held fixed",
    ),
]
