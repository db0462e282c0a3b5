"""Section 3: the wire and the loop. The tolerances and the open entries are measured in docs/validation.md."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize_scalar
from sympy import Expr, Rational, pi

from ....derive.notation import Named
from ....derive.symbols import FREE_SPACE, c
from ....numeric.nec import designs
from ...claims import AtMost, Claim, Definition, Quoted, Undecided, Unreadable
from ..erratum import Erratum
from . import models
from .causes import ADMITTANCE
from .common import solved

WHERE = FREE_SPACE

b, h = Named("b", Rational(str(designs.LOOP_RADIUS))), Named("h", Rational(str(designs.HALF_LENGTH)))
k_5 = Named("k", 2 * pi * 5_000_000 / c)


def _highest(curve: Callable[[float], float], lowest: float, highest: float) -> float:
    """Where a curve with one peak has it."""
    found = minimize_scalar(lambda k: -curve(k), bounds=(lowest, highest), options={"xatol": 1e-3})
    return round(found.x, 2)


def resonance(part: str, lowest: Rational, highest: Rational) -> float:
    """The k at which the input admittance is greatest, with the other conductor in place."""
    return _highest(lambda k: abs(models.input_admittance(part, k)), float(lowest), float(highest))


def rise(k: float) -> float:
    """The factor on the wire's admittance when the loop is added."""
    return abs(models.input_admittance("wire", k) / models.input_admittance("wire", k, alone=True))


def bump() -> float:
    """The k at which the loop adds most, up to kh = 1.2π."""
    near = max(np.arange(1, 43) / 10, key=rise)
    return _highest(rise, near - 0.09, near + 0.09)


def greatest_rise() -> float:
    return rise(bump())


def cross_coupling() -> float:
    kappa = models.wire_and_loop(models.wavenumber(5)).kappa()
    return round(abs(kappa[1, 0] / kappa[1, 1]), 6)


def voltage_ratio() -> complex:
    return complex(models.wire_and_loop(models.wavenumber(5), 4).balanced_drive()[1])


def loop_change(k: Rational) -> float:
    """The factor on the loop's admittance when the wire is added."""
    return abs(models.input_admittance("loop", float(k)) / models.input_admittance("loop", float(k), alone=True))


def loop_voltage(k: Rational) -> float:
    return abs(models.wire_and_loop(float(k)).balanced_drive()[1])


def nominal(place: Expr, printed: str, length: float) -> Quoted:
    """The note names each resonance by its place on an infinitely thin conductor of this length."""
    because = "a wire's thickness moves a resonance by a fraction of the order of 1/(2 ln(length/radius))"
    return Quoted(place, printed, within=f"{50 / math.log(length / designs.WIRE_RADIUS):.0f}%", because=because)


WIRE, LOOP = 2 * designs.HALF_LENGTH, math.tau * designs.LOOP_RADIUS
wire_peak, k_bump = solved("k", resonance, "wire", Rational(6, 5), 2), solved("k", bump)
loop_peaks = {n: solved("k", resonance, "loop", n - Rational(2, 5), n + Rational(2, 5)) for n in (1, 2, 3)}
coupling = solved("|κ_21/κ_22|", cross_coupling, latex=r"|\kappa_{21}/\kappa_{22}|")

CLAIMS = [
    Claim(
        "moment-from-loop-alone",
        Quoted(coupling, "0", within="1e-5", because="rounding in NEC"),
        note="That m_y depends on the loop's voltage only; checked at 5 MHz.",
    ),
    Claim("wire-resonance", nominal(wire_peak * h, "1.57", WIRE)),
    Erratum(
        "admittance-factor",
        Quoted(
            solved("max |Y_with loop/Y_alone|", greatest_rise, latex=r"\max|Y_\text{with loop}/Y_\text{alone}|"),
            "10",
            within="20%",
            because="the note says “about”",
            correct="1.25",
        ),
        cause=ADMITTANCE,
        note="Section 3.2 says that the loop makes the wire's input admittance about 10 times higher. It raises it by"
        " 2% at low frequency, and by a quarter at most, at its own resonance; at the wire's resonance it lowers it."
        " The segments hardly matter.",
    ),
    Claim("wire-bump", Quoted(k_bump * h, "1"), nominal(k_bump * b, "1", LOOP)),
    Claim("loop-resonances", *(nominal(k * b, str(n), LOOP) for n, k in loop_peaks.items())),
    Claim("conductor-lengths", Quoted(2 * pi * b, "6.28"), Quoted(2 * h, "1.8")),
    Claim(
        "loop-unaffected",
        *(
            Quoted(
                solved(
                    "|Y_with wire/Y_alone|", loop_change, Rational(n, 10), latex=r"|Y_\text{with wire}/Y_\text{alone}|"
                ),
                "1",
                within="10%",
                because="the note says “not very much”",
            )
            for n in (1, 3)
        ),
        note="Section 3.2: the wire hardly affects the loop's admittance. Checked at kb = 0.1 and 0.3.",
        condition="at low frequency; the wire changes the size of the admittance by 17% at kb = 0.5, and by 40% at 1.6",
    ),
    Unreadable("49", "the definition of E_tot that leads up to figure 12 is missing from the transcription"),
    Claim("five-megahertz", Quoted(k_5 * h / pi, "0.03"), Quoted(k_5 * b / pi, "0.033")),
    Definition("50", "the matrix κ of the dipole moments for each volt"),
    Definition("51", "the p×m condition (38), imposed"),
    Definition("52", "the normalisation V_wire = 1"),
    Claim(
        "loop-voltage-vanishes",
        AtMost(
            solved("|V_loop(kb = 0.05)|", loop_voltage, Rational(1, 20), latex=r"|V_\text{loop}(0.05)|"),
            solved("|V_loop(kb = 0.2)|", loop_voltage, Rational(1, 5), latex=r"|V_\text{loop}(0.2)|") / 3,
        ),
        note="After (52): the loop's voltage tends to zero with the frequency. At a quarter of it, under a third is"
        " left.",
    ),
    Claim(
        "voltage-ratio",
        Quoted(
            solved("V_loop/V_wire", voltage_ratio, latex=r"V_\text{loop}/V_\text{wire}"),
            "-0.01318+0.06724j",
            within="2.5%",
            because="the note's deck is not given, and with its sum over charges, decks of 9 to 41 segments on the wire"
            " and 24 to 72 on the loop depart this far from the converged value",
        ),
        note="At 5 MHz. The converged value is 2% away (6% in the small real part), so the printed one is not good to"
        " its four figures.",
        condition="to 2.5%, and with the loop's source pointing along +z, which the text does not state",
    ),
    Undecided(
        "settling-distance",
        "the note gives no measure for the impedance having settled at about 3 m; with NEC it is 337 Ω there, 365 Ω"
        " at 4 m and 377 Ω at 5 m",
    ),
    Definition("53", "the radiation efficiency"),
]
