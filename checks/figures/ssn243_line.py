"""Note 243, section III: the dipoles and quadrupoles of the tapered line."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from sympy import Expr

from ...numeric.expansion import Expansion
from ...numeric.wires import expand_source
from ..catalogue.ssn243 import line
from .model import Curve, Figure, Panel
from .ssn243_multipoles import M_Y, M_YZ, P_X, P_XZ, Multipole
from .transcribed import as_transcribed, plotted

_SPANS = {"short": np.linspace(0.01, 0.5, 26), "long": np.linspace(0.02, 10, 141)}  # of 2L/λ
_LENGTH = "2L/λ"
_SAME_CURVE = 1e-5  # ten times the error of `plotted`


class Shape(NamedTuple):
    """A line with L = 1 m and I₀ = 1 A."""

    h: float = 0.1
    degrees: float = 45

    @property
    def label(self) -> str:
        return f"h/L = {self.h:g}, α = {self.degrees:g}°"

    @property
    def values(self) -> dict[str, float]:
        angle = np.radians(self.degrees)
        return {"L": 1, "h": self.h, "alpha_1": angle, "alpha_2": angle, "I_0": 1}

    def of(self, expr: Expr, lengths: np.ndarray | float = 1.0) -> np.ndarray:
        return plotted(expr, k=np.pi * lengths, alpha=self.values["alpha_1"], **self.values)

    def unit(self, pole: Multipole) -> complex:
        """The value of `pole.unit`."""
        quadrupole = 1j * self.of(line.L_e) if pole.l == 2 else 1
        return complex(self.of(line.A) * quadrupole / pole.weight)


_STANDARD = Shape()
_SHAPES = (_STANDARD, Shape(0.2, 45), Shape(0.1, 15), Shape(0.2, 15))


# The equations that print, wrongly, the coefficient of region II and that of the ends
_MISPRINTED = {P_X: ("51", "52"), P_XZ: ("60b", "60c")}
Shares = dict[str, np.ndarray]


def _with_total(flat: np.ndarray, ends: np.ndarray) -> Shares:
    return {"whole line": flat + ends, "II": flat, "I + III": ends}


def moments(pole: Multipole, lengths: np.ndarray, shape: Shape = _STANDARD, printed: bool = False) -> Shares:
    flat, ends = (line.moment(pole.moment, regions) for regions in ("II", "I+III"))
    if printed and pole is M_YZ:
        ends = as_transcribed("ssn243.line_quadrupole_integrals", "F59", 1)
    return _with_total(shape.of(flat, lengths), shape.of(ends, lengths))


@cache
def _expansions(span: str, shape: Shape) -> list[Expansion]:
    return [expand_source(line.line(), shape.values, k=np.pi * length, lmax=2) for length in _SPANS[span]]


def total(pole: Multipole, span: str, shape: Shape = _STANDARD) -> np.ndarray:
    """The exact coefficient of the whole line, as the moment that would have it."""
    return np.array([getattr(found, pole.letter)[pole.l, 1] for found in _expansions(span, shape)]) / pole.spherical


@cache
def coefficients(pole: Multipole, span: str, printed: bool = False) -> Shares:
    """The shares of `total`."""
    lengths = _SPANS[span]
    if printed and pole in _MISPRINTED:
        formulas = (as_transcribed("ssn243.line_multipoles", label) for label in _MISPRINTED[pole])
        return _with_total(*(_STANDARD.of(formula, lengths) / pole.spherical for formula in formulas))
    ends = _STANDARD.of(line.coefficient(pole.letter, pole.l, 1, "I+III"), lengths) / pole.spherical
    return _with_total(total(pole, span) - ends, ends)


def _both(label: str, x: np.ndarray, true: np.ndarray, printed: np.ndarray) -> list[Curve]:
    if np.allclose(true, printed, rtol=_SAME_CURVE, atol=0):
        return [Curve(label, x, true)]
    return [Curve(label, x, true), Curve(f"{label}, as printed", x, printed, "printed")]


def _by_region(pole: Multipole, span: str) -> list[Panel]:
    """Over the long span the values are magnitudes on a logarithmic scale."""
    lengths, scale, long = _SPANS[span], _STANDARD.unit(pole), span == "long"
    fine = np.linspace(lengths[0], lengths[-1], 3 * len(lengths))
    shown: Callable[[np.ndarray], np.ndarray] = np.abs if long else np.real

    def panel(x: np.ndarray, true: Shares, printed: Shares, name: str, title: str) -> Panel:
        curves = [c for part in true for c in _both(part, x, shown(true[part] / scale), shown(printed[part] / scale))]
        label = f"|{name}′|" if long else f"{name}′"
        return Panel(
            curves, _LENGTH, label, title, y_scale="log" if long else "linear", y_range=(1e-4, 2) if long else None
        )

    exact = coefficients(pole, span)
    printed = coefficients(pole, span, True) if pole in _MISPRINTED else exact
    return [
        panel(fine, moments(pole, fine), moments(pole, fine, printed=True), pole.moment, f"Moment, over {pole.unit}"),
        panel(lengths, exact, printed, pole.coefficient, "Exact coefficient, scaled alike"),
    ]


def _by_shape(pole: Multipole, exact: bool = False) -> list[Panel]:
    lengths, name = _SPANS["short"], f"{pole.coefficient if exact else pole.moment}′"
    by_length, by_effective_length = [], []
    for shape in _SHAPES:
        if exact:
            true = printed = total(pole, "short", shape)
        else:
            true, printed = (moments(pole, lengths, shape, wrong)["whole line"] for wrong in (False, True))
        true, printed = (true / shape.unit(pole)).real, (printed / shape.unit(pole)).real
        by_length += _both(shape.label, lengths, true, printed)
        by_effective_length += _both(shape.label, lengths * shape.of(line.L_e) / 2, true, printed)
    return [Panel(by_length, _LENGTH, name), Panel(by_effective_length, "L_e/λ", name)]


def _ratio(above: Multipole, below: Multipole, name: str) -> list[Panel]:
    lengths = _SPANS["short"]
    # Electric moments count times c, and a quadrupole times k; the ratio with a quadrupole is imaginary.
    factor = above.weight / below.weight * (np.pi * lengths / 1j) ** (above.l - 1)

    def panel(values: Callable[[Multipole, bool], Shares], title: str) -> Panel:
        true, printed = (
            (factor * values(above, wrong)["whole line"] / values(below, wrong)["whole line"]).real
            for wrong in (False, True)
        )
        return Panel(_both(name, lengths, true, printed), _LENGTH, name, title)

    def exact(pole: Multipole, printed: bool) -> Shares:
        return coefficients(pole, "short", printed and pole in _MISPRINTED)

    return [
        panel(lambda pole, wrong: moments(pole, lengths, printed=wrong), "From the moments"),
        panel(exact, "From the exact coefficients"),
    ]


_LINE = "h/L = 0.1 and α = 45°."
_P_1 = f"{_LINE} Equations 51 and 52 have the wrong sign on their r·I term."
_P_1_LONG = f"{_P_1} The steady fall that the text describes is that of the wrong curve."
_M_1 = f"{_LINE} Equations 58b and 58c lack the factors h and I₀ as transcribed; those are restored."
_P_2 = f"{_LINE} Equations 60b and 60c have the wrong sign on their r·I term, and 60c lacks sec α as transcribed."
_P_2_SHORT = f"{_P_2} That term is of the order of the moment, so the two panels differ even in their first slope."
_F59 = "F59 has h csc α for h cos α as transcribed."
_OURS = "The text does not give the values of h/L and α."

FIGURES = [
    Figure("4", "The line's electric dipole, up to half a wavelength", partial(_by_region, P_X, "short"), _P_1),
    Figure("5", "The line's electric dipole, up to ten wavelengths", partial(_by_region, P_X, "long"), _P_1_LONG),
    Figure("6", "The line's magnetic dipole, up to half a wavelength", partial(_by_region, M_Y, "short"), _M_1),
    Figure("7", "The line's magnetic dipole, up to ten wavelengths", partial(_by_region, M_Y, "long"), _M_1),
    Figure(
        "8", "The line's electric quadrupole, up to half a wavelength", partial(_by_region, P_XZ, "short"), _P_2_SHORT
    ),
    Figure("9", "The line's electric quadrupole, up to ten wavelengths", partial(_by_region, P_XZ, "long"), _P_2),
    Figure(
        "10",
        "The line's magnetic quadrupole, up to half a wavelength",
        partial(_by_region, M_YZ, "short"),
        f"{_LINE} {_F59}",
    ),
    Figure(
        "11",
        "The line's magnetic quadrupole, up to ten wavelengths",
        partial(_by_region, M_YZ, "long"),
        f"{_LINE} {_F59}",
    ),
    Figure("12", "The electric dipole moment of lines of several shapes", partial(_by_shape, P_X), _OURS),
    Figure("13", "The magnetic dipole coefficient of lines of several shapes", partial(_by_shape, M_Y, True), _OURS),
    Figure("14", "The electric quadrupole moment of lines of several shapes", partial(_by_shape, P_XZ), _OURS),
    Figure(
        "15", "The magnetic quadrupole moment of lines of several shapes", partial(_by_shape, M_YZ), f"{_OURS} {_F59}"
    ),
    Figure("16", "The balance of the line's two dipoles", partial(_ratio, P_X, M_Y, "c p_x/m_y"), _P_1),
    Figure(
        "17", "The electric quadrupole beside the magnetic dipole", partial(_ratio, P_XZ, M_Y, "Im k c p_xz/m_y"), _P_2
    ),
    Figure(
        "18",
        "The magnetic quadrupole beside the electric dipole",
        partial(_ratio, M_YZ, P_X, "Im k m_yz/(c p_x)"),
        f"{_P_1} {_F59}",
    ),
]
