"""The figures of Note 252. The transcription has no pictures, so the values within a family of curves are ours."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import I, Rational, Symbol

from ...derive.cage import radius_series
from ...numeric.cage import CircularCage, Tube, Wire, equivalent_radius, internal_impedance
from ...numeric.engine.digits import evaluate
from ..catalogue.ssn252 import printed_radii
from .model import Z_0, Curve, Figure, Panel

ELEVATIONS = np.linspace(0, 89.5, 180)  # α, in degrees
LOADS = (0, 10, 50, 100, 500)
WIRES = (2, 4, 8, 12, 24, 48)
COPPER = 5.65e7  # S/m, as the note has it
OURS = "The transcription does not give the values for the curves, so these are chosen here."

Family = Callable[[], dict[str, Any]]  # label → antenna


def _far_field(family: Family, component: str) -> list[Panel]:
    """For one volt, without the factor exp(−γr)/r."""
    alpha = np.radians(ELEVATIONS)
    factor, unit = (-np.cos(alpha), "V") if component == "E_z" else (1 / Z_0, "A")
    fields = {label: factor * antenna.far_field(np.pi / 2 - alpha) for label, antenna in family().items()}
    sizes = [Curve(label, ELEVATIONS, np.abs(field)) for label, field in fields.items()]
    phases = [Curve(label, ELEVATIONS, np.degrees(np.unwrap(np.angle(field)))) for label, field in fields.items()]
    unbounded = any(abs(field[-1]) > 2 * abs(field[0]) for field in fields.values())  # H_φ without a load
    return [
        Panel(
            sizes, "α (degrees)", f"r |{component}| ({unit})", "(a) Magnitude", y_scale="log" if unbounded else "linear"
        ),
        Panel(phases, "α (degrees)", f"phase of {component} (degrees)", "(b) Phase"),
    ]


def _pair(numbers: Sequence[str], family: Family, of_what: str, assumed: str = "") -> list[Figure]:
    return [
        Figure(number, f"Far field {component} of {of_what}", partial(_far_field, family, component), OURS + assumed)
        for number, component in zip(numbers, ("E_z", "H_φ"), strict=True)
    ]


def _by_load(make: Callable[..., Any]) -> Family:
    return lambda: {f"Z′ = {load} Ω/m": make(load=load, k=1) for load in LOADS}


def _wires_by_radius() -> dict[str, Wire]:
    return {f"Kb = {radius}": Wire(radius, load=50, k=1) for radius in (0.001, 0.01, 0.05, 0.1)}


def _cages_by_number() -> dict[str, CircularCage]:
    return {f"N = {wires}": CircularCage(wires, 1, 0.01, load=50, k=1) for wires in (4, 8, 12, 24, 48)}


def _tubes_by_radius() -> dict[str, Tube]:
    return {f"C = {radius} m": Tube(radius, load=50, k=1) for radius in (0.1, 0.5, 1, 1.5, 2)}


def _static(abscissa: Callable[[np.ndarray], np.ndarray], label: str) -> list[Panel]:
    """Each curve ends where the wires come within four radii of one another."""

    def curve(wires: int) -> Curve:
        ratios = np.geomspace(1e-4, 0.499 * np.sin(np.pi / wires), 100)
        return Curve(f"N = {wires}", abscissa(ratios), equivalent_radius(wires, ratios).real)

    return [Panel(list(map(curve, WIRES)), label, "Ψ_eq/A", x_scale="log")]


def _against_frequency() -> list[Panel]:
    wires, ratio, ka = printed_radii.WIRES, float(printed_radii.WIRE_RATIO), np.linspace(0, 2.4, 241)
    exact, low = equivalent_radius(wires, ratio, ka), ka[2:101:2]
    printed = exact[0] * (1 + (ratio**2 + 2 * wires) / wires * (low / 2) ** 2)
    series = radius_series(wires, Rational(printed_radii.WIRE_RATIO), I * Symbol("ka"))
    mended = np.array([complex(evaluate(series, {"ka": value}, 8)) for value in low])
    rows = np.array(printed_radii.ROWS, float)

    def panel(part: Callable[[Any], Any], name: str, column: int) -> Panel:
        curves = [
            Curve("root of (4.4)", ka, part(exact)),
            Curve("(4.11) as transcribed", low, part(printed), "printed"),
            Curve("first correction, with its logarithms", low, part(mended), "guide"),
            Curve("table III as transcribed", rows[:, 0], rows[:, column], "points"),
        ]
        return Panel(curves, "K′A", f"{name} Ψ_eq/A")

    return [panel(np.real, "Re", 3), panel(np.imag, "Im", 4)]


def _copper(part: Callable[[Any], Any], label: str) -> list[Panel]:
    frequencies = np.geomspace(1e2, 1e9, 141)
    curves = [
        Curve(f"b = {radius:g} mm", frequencies, part(internal_impedance(radius / 1000, frequencies, COPPER)))
        for radius in (0.1, 0.3, 1, 3, 10)
    ]
    return [Panel(curves, "frequency (Hz)", label, x_scale="log", y_scale="log")]


_K = " K is taken as 1 rad/m."
_CAGE = _K + " The direction is φ = 0, that of a wire."

FIGURES = [
    *_pair(("2.3", "2.4"), _wires_by_radius, "a wire loaded with 50 Ω/m, for several radii", _K),
    *_pair(("2.5", "2.6"), _by_load(partial(Wire, 0.01)), "a wire with Kb = 0.01, for several loads", _K),
    *_pair(
        ("2.9", "2.10"),
        _by_load(partial(CircularCage, 12, 1, 0.01)),
        "a cage of 12 wires with KA = 1 and Ka = 0.01, for several loads",
        _CAGE,
    ),
    *_pair(("2.11", "2.12"), _cages_by_number, "cages with KA = 1, Ka = 0.01 and 50 Ω/m on each wire", _CAGE),
    *_pair(("3.2", "3.3"), _tubes_by_radius, "a tube loaded with 50 Ω/m at K = 1 rad/m, for several radii"),
    *_pair(("3.4", "3.5"), _by_load(partial(Tube, 1)), "a tube with KC = 1, for several loads", _K),
    Figure(
        "4.1",
        "Static equivalent radius against the radius of the cage, for wires of 1 cm radius",
        partial(_static, lambda ratios: 0.01 / ratios, "A (m)"),
        OURS,
    ),
    Figure("4.2", "Static equivalent radius against a/A", partial(_static, lambda ratios: ratios, "a/A"), OURS),
    Figure(
        "4.3",
        "Equivalent radius against frequency, for 12 wires with a/A = 0.01",
        _against_frequency,
        "Table III has its lost signs restored. The radius collapses at K′A = 2.405, the first zero of J₀.",
    ),
    Figure("A-2", "Resistance per length of copper wire", partial(_copper, np.real, "R′ (Ω/m)"), OURS),
    Figure("A-3", "Internal reactance per length of copper wire", partial(_copper, np.imag, "X′ (Ω/m)"), OURS),
]
