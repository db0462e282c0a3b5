"""Note 243, section IV: the linear element and the loop, with their currents from thin-wire theory."""

from functools import cache

import numpy as np
from sympy import Symbol

from ...derive.antennas import fourier_loop
from ...derive.wires.thin_wire import ThreeTerms, kh
from ...numeric.thin_wire import element_kernel, loop_kernel
from ..catalogue.ssn243 import elements, line
from .model import SPEED, Curve, Figure, Panel
from .ssn243_multipoles import M_Y, M_YZ, P_X, P_XZ, Multipole
from .transcribed import as_transcribed, plotted

_OMEGA = 10  # the thickness of the wire, 2 ln(length/a)
_DIAMETERS = np.linspace(0.01, 0.8, 159)  # 2b/λ
_DIAMETER = "2b/λ"
_LOOP = fourier_loop([Symbol(f"I_{n}") for n in range(3)], 1)


def _element() -> list[Panel]:
    lengths = np.linspace(0.01, 0.49, 49)
    size = np.pi * lengths
    terms = ThreeTerms(*map(Symbol, ThreeTerms._fields))
    solved = dict(zip(terms._fields, element_kernel()(size, _OMEGA).T, strict=True), **{kh.name: size})
    values = {"A": plotted(terms.A, **solved), "B": plotted(terms.B, **solved), "k": size, "h": 1, "I_0": 1}
    curves = [
        ("moment", elements.p_x(elements.ELEMENT), "line"),
        ("exact coefficient", elements.coefficient(elements.ELEMENT, "p", 1, 1) / -line.ROOT_3, "line"),
        ("coefficient as printed", as_transcribed("ssn243.element_and_loop", "72") / -line.ROOT_3, "printed"),
        ("moment for A = B = 0", elements.p_x(elements.SHORT_ELEMENT), "guide"),
    ]
    drawn = [Curve(label, lengths, abs(plotted(p, **values)) * SPEED, style) for label, p, style in curves]  # type: ignore[arg-type]
    return [Panel(drawn, "2h/λ", "|p_x|/(|q₀| h²)")]


@cache
def loop_strength(pole: Multipole, exact: bool) -> np.ndarray:
    """A moment over πb^(l+1) I₀, times c if electric; with `exact`, the moment that would have its coefficient."""
    kb = np.pi * _DIAMETERS
    currents = {f"I_{n}": loop_kernel(n)(kb, _OMEGA) for n in range(3)}
    if exact:
        value = plotted(elements.coefficient(_LOOP, pole.letter, pole.l, 1), k=kb, **currents) / pole.spherical
    else:
        value = plotted(line.closed_form(pole.moment, _LOOP), k=kb, **currents)
    return value * pole.weight / np.pi


def _loop(*poles: Multipole) -> list[Panel]:
    def panel(pole: Multipole) -> Panel:
        kinds = (("moment", False), ("exact coefficient, scaled alike", True))
        curves = [Curve(label, _DIAMETERS, abs(loop_strength(pole, exact))) for label, exact in kinds]
        moment = f"c|{pole.moment}|" if pole.is_electric else f"|{pole.moment}|"
        size = "b²" if pole.l == 1 else "b³"
        return Panel(curves, _DIAMETER, f"{moment}/(π {size} I₀)", y_scale="log")

    return list(map(panel, poles))


def _relative() -> list[Panel]:
    def curve(label: str, above: Multipole, below: Multipole) -> Curve:
        return Curve(
            label, _DIAMETERS, np.pi * _DIAMETERS * abs(loop_strength(above, True) / loop_strength(below, True))
        )

    own = [curve("|k p_xz/p_x|", P_XZ, P_X), curve("|k m_yz/m_y|", M_YZ, M_Y)]
    in_63 = [curve("|k c p_xz/m_y|", P_XZ, M_Y), curve("|k m_yz/m_y|", M_YZ, M_Y)]
    return [
        Panel(own, _DIAMETER, "ratio", "Each over its own dipole", y_scale="log"),
        Panel(in_63, _DIAMETER, "ratio", "As in equation 63", y_scale="log"),
    ]


_CURRENTS = "1/a_n is from thin-wire theory with 2 ln(2πb/a) = 10, and I₀ is −jV/(πZ)."

FIGURES = [
    Figure(
        "19",
        "The dipole of the linear element",
        _element,
        "A and B are from King's three-term theory with 2 ln(2h/a) = 10. Towards 2h/λ = 0.5, I₀ grows without bound"
        " for a given voltage, so the curves fall to zero. Equation 72 leaves out the r·I term.",
    ),
    Figure("20", "The dipoles of the loop", lambda: _loop(P_X, M_Y), _CURRENTS),
    Figure("21", "The quadrupoles of the loop", lambda: _loop(P_XZ, M_YZ), f"{_CURRENTS} The text gives no unit."),
    Figure(
        "22",
        "The loop's quadrupoles beside its dipoles",
        _relative,
        f"From the exact coefficients, each written as the moment that would have it. {_CURRENTS}",
    ),
]
