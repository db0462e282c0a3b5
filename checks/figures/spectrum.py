"""The multipole spectrum and the pattern of a file's currents."""

import math
from collections.abc import Sequence

import numpy as np

from ...numeric.antennas.content import Content
from ...numeric.antennas.pattern import cut, principal_planes
from .model import Curve, Panel

_DEPTH = 30  # decibels of the pattern that are shown
_LEAST_SHARE = 1e-8  # of the power, at the foot of a logarithmic axis


def _orders(found: Content) -> Panel:
    l, powers = np.arange(1, found.expansion.lmax + 1), found.order_powers
    total = found.total_power or found.radiated_power
    shown = l <= max([2, *l[powers.max(axis=0) > _LEAST_SHARE * total]])
    electric, magnetic = powers[:, shown]
    return Panel(
        [Curve("electric", l[shown], electric, "bars"), Curve("magnetic", l[shown], magnetic, "bars")],
        "order l",
        "power (W)",
        f"Spectrum at {found.data.frequency:.6g} Hz",
        y_scale="log" if total else "linear",
        x_range=(0.4, shown.sum() + 0.6),
        y_range=(_LEAST_SHARE * total, 3 * total) if total else None,
    )


def _pattern(found: Content) -> list[Panel]:
    if found.whole is None or found.beam is None:
        return []
    beam, turn = found.beam, np.linspace(-180, 180, max(721, 16 * found.whole.lmax + 1))
    ahead, *planes = principal_planes(found.whole, beam.theta, beam.phi)
    cuts = (cut(found.whole, ahead, aside, np.radians(turn), found.data.ground) for aside in planes)
    decibels = (10 * np.log10(np.maximum(values, 1e-20)) for values in cuts)
    curves = [Curve(name, turn, values) for name, values in zip(("E plane", "H plane"), decibels, strict=True)]
    top = 5 * math.ceil(2 * math.log10(beam.directivity) + 0.05)
    title = f"Pattern about its peak at θ = {math.degrees(beam.theta):.1f}°, φ = {math.degrees(beam.phi):.1f}°"
    axes = "the angle from the peak", "directivity (dBi)"
    return [Panel(curves, *axes, title, kind="polar", y_range=(top - _DEPTH, top), zero="N")]


def _sweep(cases: Sequence[Content]) -> Panel:
    is_by_frequency = len({case.data.frequency for case in cases}) == len(cases)
    cases = sorted(cases, key=lambda case: case.data.frequency) if is_by_frequency else cases
    x = [case.data.frequency if is_by_frequency else number for number, case in enumerate(cases, 1)]
    orders = [np.pad(case.order_powers, ((0, 0), (0, 1))) for case in cases]
    curves = [
        Curve(f"{kind} {name}", x, [powers[row, column] for powers in orders])
        for column, name in enumerate(("dipole", "quadrupole")[: cases[0].expansion.lmax])
        for row, kind in enumerate(("electric", "magnetic"))
    ]
    totals = [math.nan if case.total_power is None else case.total_power for case in cases]
    curves.append(Curve("all orders", x, totals, "guide"))
    return Panel(curves, "frequency (Hz)" if is_by_frequency else "case", "power (W)", "Sweep")


def spectrum_panels(cases: Sequence[Content]) -> list[Panel]:
    """Power by order, and the pattern; for a sweep, its course and then those of the case that radiates most."""
    strongest = max(cases, key=lambda case: case.total_power or case.radiated_power)
    return [*([_sweep(cases)] if len(cases) > 1 else []), _orders(strongest), *_pattern(strongest)]
