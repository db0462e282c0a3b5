"""Note 407, section 3: the wire and the loop, solved by NEC."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import numpy as np

from ...numeric.nec import Solution
from ...numeric.nec.designs import HALF_LENGTH
from ..catalogue.ssn407 import models
from ..catalogue.ssn407.models import SOURCE_IMPEDANCES, wire_and_loop
from .cuts import CUTS, DIAGONAL, FAR, PLANES, Plane, Sphere, pattern_panels
from .model import Z_0, Curve, Figure, Panel

_DECK = "NEC-2, with 19 segments on the wire and 64 on the loop."
_CUTS = f"{_DECK} {CUTS}"

# One sweep serves all figures: even in log kb at first, then even in kb
_KB = np.concatenate([np.geomspace(0.02, 0.3, 25)[:-1], np.linspace(0.3, 4.2, 157)])
_LOW = _KB[_KB < 2.01]
_MEGAHERTZ = (5, 15, 30, 50, 100, 200)  # the note's kb = 0.033π, 0.1π, 0.2π, 0.33π, 0.67π and 1.33π
_K_NEAR = models.wavenumber(5)


def _admittance(part: str, other: str, length: float, x_label: str) -> list[Panel]:
    curves = [
        Curve(label, _KB * length, [abs(models.input_admittance(part, k, alone=alone)) for k in _KB])
        for label, alone in ((f"with the {other}, short-circuited", False), ("alone", True))
    ]
    return [Panel(curves, x_label, "|Y_in| (S)", y_scale="log")]


def _far_patterns(alone: str, voltages: tuple[int, ...] | None, size: Literal["kh", "kb"], *more: Plane) -> list[Panel]:
    """With the drive for p×m if there are no `voltages`."""
    cases = {}
    for k in map(models.wavenumber, _MEGAHERTZ):
        solution, length = wire_and_loop(k, 1, alone), HALF_LENGTH if size == "kh" else 1
        cases[f"{size} = {k * length / np.pi:.2g}π"] = Sphere(
            solution.currents(voltages or solution.balanced_drive()), k
        )
    return pattern_panels("E", cases, (*PLANES, *more))


def _drive_panels(name: str, value: Callable[[Solution], complex], *marks: Curve) -> list[Panel]:
    kb = _KB[_KB < 1.01]
    whole = np.array([value(wire_and_loop(k, 1, "")) for k in _LOW])
    parts = [Curve("real part", kb, whole[: len(kb)].real), Curve("imaginary part", kb, whole[: len(kb)].imag)]
    return [
        Panel([Curve(name, _LOW, abs(whole))], "kb", f"|{name}|", "Magnitude", x_scale="log", y_scale="log"),
        Panel([*parts, *marks], "kb", name, "Real and imaginary parts", x_scale="log"),
    ]


def _voltage_ratio() -> list[Panel]:
    quoted = Curve("quoted in the text", [_K_NEAR] * 2, [-0.01318, 0.06724], "points")
    return _drive_panels("V_loop/V_wire", lambda solution: solution.balanced_drive()[1], quoted)


def _current_ratio() -> list[Panel]:
    return _drive_panels(
        "Z₀ I_loop/V_wire", lambda solution: Z_0 * (solution.admittance @ solution.balanced_drive())[1]
    )


def _near_patterns(field: Literal["E", "H"]) -> list[Panel]:
    solution = wire_and_loop(_K_NEAR, 1, "")
    source = solution.currents(solution.balanced_drive())
    return pattern_panels(field, {f"r = {r:g} m": Sphere(source, _K_NEAR, _K_NEAR * r) for r in (1.5, 3, 10, 100)})


def _impedance_on_axis() -> list[Panel]:
    x, both = np.geomspace(1.2, 300, 120), wire_and_loop(_K_NEAR, 1, "")
    curves = [
        Curve(f"{part} alone", x, models.axial_impedance(wire_and_loop(_K_NEAR, 1, part), (1,), x))
        for part in ("wire", "loop")
    ]
    curves += [
        Curve("p×m", x, models.axial_impedance(both, both.balanced_drive(), x)),
        Curve("Z₀", x, np.full_like(x, Z_0), "guide"),
    ]
    return [Panel(curves, "x (m)", "|E_θ/H_φ| (Ω)", x_scale="log", y_scale="log")]


def _loaded(impedances: tuple[int, int] = SOURCE_IMPEDANCES) -> list[Solution]:
    return [wire_and_loop(k, 1, "").loaded(impedances) for k in _LOW]


def _loaded_ratio() -> list[Panel]:
    curves = [
        Curve(f"Z_loop = {Z} Ω", _LOW, [abs(solution.balanced_drive()[1]) for solution in _loaded((50, Z))])
        for Z in (0, 50, 450, 1000)
    ]
    return [Panel(curves, "kb", "|V_loop/V_wire|", x_scale="log", y_scale="log")]


def _field_on_axis() -> list[Panel]:
    sources, curves = [solution.currents(solution.balanced_drive()) for solution in _loaded()], []
    for r in (2, 5, 10, 100, None):
        spheres = [Sphere(source, k, k * r if r else FAR) for source, k in zip(sources, _LOW, strict=True)]
        values = [sphere.axial_field() for sphere in spheres]
        curves.append(Curve(f"r = {r} m" if r else "far field", _LOW, values))
    return [Panel(curves, "kb", "|r E_θ/V_wire|", x_scale="log", y_scale="log")]


def _efficiency() -> list[Panel]:
    fixed = wire_and_loop(_K_NEAR, 1, "").loaded(SOURCE_IMPEDANCES).balanced_drive()
    proper, backward, held = np.transpose(
        [
            [100 * one.efficiency(V) for V in (one.balanced_drive(), one.balanced_drive() * [1, -1], fixed)]
            for one in _loaded()
        ]
    )
    curves = [
        Curve("driven for p×m", _LOW, proper),
        Curve("the loop's source reversed", _LOW, backward),
        Curve("the ratio for 5 MHz held fixed", _LOW, held),
        Curve("quoted in the text", [1], [23], "points"),
    ]
    return [Panel(curves, "kb", "efficiency (%)", x_scale="log", y_scale="log")]


_NEAR = f"{_CUTS} The note names r = 1.5 m and 10 m; the others are chosen here."
_LOADED = f"{_DECK} The sources have 50 Ω on the wire and 450 Ω on the loop."

FIGURES = [
    Figure(
        "10",
        "The input admittance of the wire, with and without the loop",
        partial(_admittance, "wire", "loop", HALF_LENGTH, "kh"),
        f"{_DECK} The text speaks of a factor of 10 between the curves, which this geometry does not give.",
    ),
    Figure(
        "11",
        "The input admittance of the loop, with and without the wire",
        partial(_admittance, "loop", "wire", 1, "kb"),
        _DECK,
    ),
    Figure("12", "The far field of the wire alone", partial(_far_patterns, "wire", (1,), "kh"), _CUTS),
    Figure(
        "13", "The far field of the wire in the shorted loop", partial(_far_patterns, "", (1, 0), "kh", DIAGONAL), _CUTS
    ),
    Figure("14", "The far field of the loop alone", partial(_far_patterns, "loop", (1,), "kb"), _CUTS),
    Figure("15", "The far field of the loop around the shorted wire", partial(_far_patterns, "", (0, 1), "kb"), _CUTS),
    Figure("16", "The ratio of the voltages that makes the antenna p×m", _voltage_ratio, _DECK),
    Figure("18", "The loop current for each volt on the wire that makes the antenna p×m", _current_ratio, _DECK),
    Figure("19", "The far field of the wire and loop, driven for p×m", partial(_far_patterns, "", None, "kb"), _CUTS),
    Figure("20", "The components of E near the wire and loop at 5 MHz", partial(_near_patterns, "E"), _NEAR),
    Figure("21", "The components of H near the wire and loop at 5 MHz", partial(_near_patterns, "H"), _NEAR),
    Figure("22", "The wave impedance along the x axis at 5 MHz", _impedance_on_axis, _DECK),
    Figure("24", "The ratio of the voltages for p×m, with 50 Ω in the wire's source", _loaded_ratio, _DECK),
    Figure(
        "25",
        "The field along the x axis of the loaded wire and loop",
        _field_on_axis,
        f"{_LOADED} The distances are chosen here.",
    ),
    Figure(
        "26",
        "The radiation efficiency of the loaded wire and loop",
        _efficiency,
        f"{_LOADED} The 23% of the text fits only the drives that are not p×m at kb = 1.",
    ),
]
