"""The multipole spectrum and the pattern of an expansion."""

import math
from pathlib import Path
from typing import Any

import numpy as np

from ..antennas.amplitudes import order_powers, radiating
from ..antennas.pattern import Beam, beam, cut, principal_planes
from ..expansion import Expansion
from .drawing import picture, write_panels
from .model import Curve, Panel

_DEPTH = 30  # decibels of the pattern that are shown
_LEAST_SHARE = 1e-8  # of the power, at the foot of a logarithmic axis


def spectrum_panel(powers: np.ndarray, total: float, y_label: str, title: str) -> Panel:
    """Bars of the electric (row 0) and magnetic (row 1) `powers` of l = 1, 2, …, as far as they count in `total`."""
    l = np.arange(1, powers.shape[1] + 1)
    shown = l <= max([2, *l[powers.max(axis=0) > _LEAST_SHARE * total]])
    electric, magnetic = powers[:, shown]
    return Panel(
        [Curve("electric", l[shown], electric, "bars"), Curve("magnetic", l[shown], magnetic, "bars")],
        "order l",
        y_label,
        title,
        y_scale="log" if total else "linear",
        x_range=(0.4, shown.sum() + 0.6),
        y_range=(_LEAST_SHARE * total, 3 * total) if total else None,
    )


def pattern_panel(expansion: Expansion, peak: Beam, ground: bool = False) -> Panel:
    """The directivity in the planes of E and H through the peak."""
    turn = np.linspace(-180, 180, max(721, 16 * expansion.lmax + 1))
    ahead, *planes = principal_planes(expansion, peak.theta, peak.phi)
    cuts = (cut(expansion, ahead, aside, np.radians(turn), ground) for aside in planes)
    decibels = (10 * np.log10(np.maximum(values, 1e-20)) for values in cuts)
    curves = [Curve(name, turn, values) for name, values in zip(("E plane", "H plane"), decibels, strict=True)]
    top = 5 * math.ceil(2 * math.log10(peak.directivity) + 0.05)
    title = f"Pattern about its peak at θ = {math.degrees(peak.theta):.1f}°, φ = {math.degrees(peak.phi):.1f}°"
    axes = "the angle from the peak", "directivity (dBi)"
    return Panel(curves, *axes, title, kind="polar", y_range=(top - _DEPTH, top), zero="N")


def plot(expansion: Expansion, path: str | Path | None) -> Any:
    """See `Expansion.plot`."""
    title = f"Spectrum at {radiating(expansion).frequency:.6g} Hz"
    spectrum = spectrum_panel(order_powers(expansion), expansion.radiated_power, "power (W)", title)
    panels = [spectrum, pattern_panel(expansion, beam(expansion))]
    if path is not None:
        return write_panels(panels, path)
    from matplotlib import pyplot

    return picture(panels, new_figure=pyplot.figure)
