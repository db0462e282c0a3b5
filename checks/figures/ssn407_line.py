"""Note 407, section 4: the line over ground, solved by NEC."""

from functools import partial
from typing import Literal

import numpy as np

from ...numeric.nec.designs import LINE_LENGTH
from ..catalogue.ssn407 import models
from ..catalogue.ssn407.models import LINE_DRIVE, LINE_LOAD, matched_line
from .cuts import CUTS, FAR, Sphere, pattern_panels
from .model import Z_0, Curve, Figure, Panel

_DECK = "NEC-2, with segments 1 m long and the source and load at the ground."
_CUTS = f"{_DECK} {CUTS}"

_KL = np.concatenate([np.geomspace(0.04, 1, 25)[:-1], np.linspace(1, 10, 73)])


def _sphere(kL: float, r: float | None = None) -> Sphere:
    k = kL / LINE_LENGTH
    return Sphere(matched_line(k).currents(LINE_DRIVE), k, k * r if r else FAR, ground=True)


def _admittance() -> list[Panel]:
    kL = np.linspace(0.04, 12, 300)
    solutions = [models.line(k) for k in kL / LINE_LENGTH]
    curves = [
        Curve(f"Z_L = {Z} Ω", kL, [abs(solution.loaded([0, Z]).admittance[0, 0]) for solution in solutions])
        for Z in (10, LINE_LOAD, 20_000)
    ]
    return [Panel(curves, "kL", "|Y_in| (S)", y_scale="log")]


def _far_patterns() -> list[Panel]:
    return pattern_panels("E", {f"kL = {turns:g}π": _sphere(turns * np.pi) for turns in (0.02, 0.2, 0.6, 1, 4)})


def _near_patterns(field: Literal["E", "H"]) -> list[Panel]:
    return pattern_panels(field, {f"r = {r} m": _sphere(0.2 * np.pi, r) for r in (35, 100, 300, 1000)})


def _impedance_on_axis() -> list[Panel]:
    x, curves = np.linspace(1.1, 10, 179), []
    for turns in (0.02, 0.2, 2):
        solution = matched_line(turns * np.pi / LINE_LENGTH)
        curves.append(Curve(f"kL = {turns:g}π", x, models.axial_impedance(solution, LINE_DRIVE, x * LINE_LENGTH)))
    guide = Curve("Z₀", [1, 10], [Z_0] * 2, "guide")
    return [Panel([*curves, guide], "x/L", "|E_θ/H_φ| (Ω)")]


def _field_on_axis() -> list[Panel]:
    curves = []
    for r in (35, 60, 100, 300, None):
        values = [_sphere(kL, r).axial_field() for kL in _KL]
        curves.append(Curve(f"r = {r} m" if r else "far field", _KL, values))
    return [Panel(curves, "kL", "|r E_θ/V₀|", x_scale="log", y_scale="log")]


def _efficiency() -> list[Panel]:
    values = [100 * matched_line(k).efficiency(LINE_DRIVE) for k in _KL / LINE_LENGTH]
    curves = [Curve(f"Z_L = {LINE_LOAD} Ω", _KL, values), Curve("quoted in the text", [1], [0.15], "points")]
    return [Panel(curves, "kL", "efficiency (%)", x_scale="log", y_scale="log")]


_NEAR = f"{_CUTS} The note names r = 35 m; the others are chosen here."

FIGURES = [
    Figure(
        "29",
        "The input admittance of the line: nearly shorted, matched and nearly open",
        _admittance,
        f"{_DECK} The two extreme loads are chosen here.",
    ),
    Figure("30", "The far field of the matched line", _far_patterns, f"{_CUTS} The frequencies are chosen here."),
    Figure("31", "The components of E near the matched line at kL = 0.2π", partial(_near_patterns, "E"), _NEAR),
    Figure("32", "The components of H near the matched line at kL = 0.2π", partial(_near_patterns, "H"), _NEAR),
    Figure(
        "33",
        "The wave impedance along the x axis of the matched line, whose source is at x = L",
        _impedance_on_axis,
        f"{_DECK} The frequencies are chosen here. At the lowest, the charge on the risers makes c|p| exceed |m|.",
    ),
    Figure(
        "34",
        "The field along the x axis of the matched line",
        _field_on_axis,
        f"{_DECK} The distances are chosen here.",
    ),
    Figure("35", "The radiation efficiency of the matched line", _efficiency, _DECK),
]
