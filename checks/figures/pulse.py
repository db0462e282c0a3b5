"""The r⁻¹, r⁻² and r⁻³ waveforms of a pulse, as panels."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...derive.errors import InputError
from ...numeric.antennas.pattern import unit_vectors
from ...numeric.plots.drawing import write_panels
from ...numeric.transients.fields import C, PulseFields
from .model import Z_0, Curve, Panel

TERMS = {1: "r⁻¹", 2: "r⁻²", 3: "r⁻³"}
_TIME_UNITS = (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9), ("ps", 1e-12), ("fs", 1e-15))
_ROUNDING = 1e-13  # of the strongest term of the same order


class Component(NamedTuple):
    name: str
    unit: str
    terms: dict[int, np.ndarray]

    @property
    def total(self) -> np.ndarray:
        return np.sum(list(self.terms.values()), axis=0)


def components(fields: PulseFields, cartesian: bool = False) -> list[Component]:
    """Those of E and H that are not zero, each with its terms that are not. On the z-axis φ is taken as 0."""
    x, y, z = fields.point
    if cartesian or not fields.point.any():
        axes = dict(zip("xyz", np.eye(3), strict=True))
    else:
        theta, phi = math.atan2(math.hypot(x, y), z), math.atan2(y, x) if x or y else 0
        axes = dict(zip("rθφ", unit_vectors(theta, phi), strict=True))
    found = []
    floors = {n: _ROUNDING * max(abs(fields.E_terms[n]).max(), Z_0 * abs(fields.H_terms[n]).max()) for n in TERMS}
    for field, unit, terms, scale in (("E", "V/m", fields.E_terms, 1), ("H", "A/m", fields.H_terms, Z_0)):
        for axis, direction in axes.items():
            along = {n: terms[n] @ direction for n in TERMS}
            kept = {n: values if scale * abs(values).max() > floors[n] else 0 * values for n, values in along.items()}
            if any(values.any() for values in kept.values()):
                found.append(Component(f"{field}_{axis}", unit, kept))
    return found


def pulse_panels(fields: PulseFields, cartesian: bool = False, separate: bool = False) -> list[Panel]:
    retarded = fields.t - np.linalg.norm(fields.point) / C
    unit, size = next((entry for entry in _TIME_UNITS if abs(retarded).max() >= entry[1]), _TIME_UNITS[-1])
    order = np.argsort(retarded)
    x, panels = retarded[order] / size, []
    for component in components(fields, cartesian):
        curves = [Curve(TERMS[n], x, values[order]) for n, values in component.terms.items()]
        labels = f"t − r/c ({unit})", f"{component.name} ({component.unit})"
        if separate:
            panels += [Panel([curve], *labels, curve.label) for curve in curves]
        else:
            panels.append(Panel([*curves, Curve("sum", x, component.total[order], "guide")], *labels))
    if not panels:
        raise InputError("the fields are zero at this point and these times, so there is nothing to plot")
    return panels


def plot_pulse(fields: PulseFields, path: str | Path, *, cartesian: bool = False, separate: bool = False) -> None:
    """Plots a pulse, with one panel for each component of E and H that is not zero.

    Args:
        fields: What `pxm.numeric.pulse_fields` returns.
        path: A .png, .svg or .pdf file, or a .csv file for the data.
        cartesian: Whether to show the x, y and z components, and not r, θ and φ.
        separate: Whether each term has a panel and a scale of its own.

    >>> from tempfile import TemporaryDirectory
    >>> from sympy import Symbol
    >>> from pxm.numeric import pulse_fields
    >>> with TemporaryDirectory() as folder:
    ...     plot_pulse(pulse_fields((2, 0, 0), [0, 1], p=(0, 0, Symbol("t") ** 3)), Path(folder, "pulse.csv"))
    """
    if not isinstance(fields, PulseFields):
        raise InputError(f"the result of `pulse_fields` is needed, not {type(fields).__name__}")
    place = ", ".join(f"{coordinate:g}" for coordinate in fields.point)
    write_panels(pulse_panels(fields, cartesian, separate), path, f"The fields of the pulse at ({place}) m")
