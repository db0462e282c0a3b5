"""Note 407, section 2: point dipoles and the ideal pair."""

from functools import partial
from typing import Literal

import numpy as np

from ...derive.constants import SPEED_OF_LIGHT
from ...derive.multipoles.moments import to_spherical
from ...numeric.antennas.near_field import wave_impedance
from ...numeric.expansion import Expansion
from .cuts import CUTS, POLAR_MARGIN, XY, XZ, YZ, Sphere, pattern_panels
from .model import Z_0, Curve, Figure, Panel


def _dipoles(p_z: int, m_y_over_c: int) -> Expansion:
    """At k = 1, so that r is kr."""
    p, m = to_spherical([0, 0, p_z]), to_spherical([0, m_y_over_c * int(SPEED_OF_LIGHT), 0])
    return Expansion(*({(1, order): complex(value) for order, value in kind.items()} for kind in (p, m)), k=1)


def _electric_dipole() -> list[Panel]:
    degrees, curves = np.arange(361), []
    for kr in (0.1, 1, 2, 3, 10, 10_000):
        total = np.linalg.norm(Sphere(_dipoles(1, 0), 1, kr).fields(*XZ.directions(degrees)).E, axis=-1)
        curves.append(Curve(f"kr = {kr:g}", degrees, total / total.max()))
    return [Panel(curves, "θ", "relative |E|", kind="polar", y_range=(0, POLAR_MARGIN), zero="N")]


def _pair_patterns(field: Literal["E", "H"]) -> list[Panel]:
    return pattern_panels(field, {f"kr = {kr:g}": Sphere(_dipoles(1, -1), 1, kr) for kr in (0.1, 1, 10, 100)})


def _impedance_on_axis() -> list[Panel]:
    kr = np.geomspace(0.01, 100, 161)
    sources = {"electric dipole": _dipoles(1, 0), "magnetic dipole": _dipoles(0, -1), "p×m": _dipoles(1, -1)}
    curves = [Curve(name, kr, abs(wave_impedance(source, kr, np.pi / 2, 0)[0])) for name, source in sources.items()]
    return [Panel(curves, "kr", "|E_θ/H_φ| (Ω)", x_scale="log", y_scale="log")]


def _impedance_around() -> list[Panel]:
    panels, source = [], _dipoles(1, -1)
    for plane, first in ((XZ, 0), (XY, -90), (YZ, 0)):
        degrees = np.linspace(first + 0.5, first + 179.5, 180)  # E_θ has no meaning at the poles
        impedances = {kr: wave_impedance(source, kr, *plane.directions(degrees))[0] for kr in (0.1, 0.5, 1, 2, 10)}
        curves = [Curve(f"kr = {kr:g}", degrees, abs(Z)) for kr, Z in impedances.items()]
        guide = Curve("Z₀", degrees[[0, -1]], [Z_0] * 2, "guide")
        panels.append(Panel([*curves, guide], f"{plane.angle} (degrees)", "|E_θ/H_φ| (Ω)", plane.name, y_scale="log"))
    return panels


FIGURES = [
    Figure(
        "3",
        "The total E field of an electric dipole along z, from near to far",
        _electric_dipole,
        "Each curve has its own scale. The note names kr = 0.1 and 10 000; the values between are chosen here.",
    ),
    Figure("4", "The components of E around the ideal pair", partial(_pair_patterns, "E"), CUTS),
    Figure("5", "The components of H around the ideal pair", partial(_pair_patterns, "H"), CUTS),
    Figure("6", "The wave impedance along the x axis of each dipole and of the ideal pair", _impedance_on_axis),
    Figure(
        "7",
        "The wave impedance of the ideal pair for vertical polarisation, over the front half of the sphere",
        _impedance_around,
        "The note draws surfaces; these are their cuts. It names kr = 1; the other values are chosen here.",
    ),
]
