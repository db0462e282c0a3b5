"""The multipole spectrum and the pattern of a file's source."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...numeric.antennas.content import Content
from ...numeric.plots.expansion import pattern_panel, spectrum_panel
from .model import Curve, Panel

_LENGTHS = {"nm": 1e-9, "µm": 1e-6, "mm": 1e-3, "m": 1.0}
_LONGEST_IN_UNIT = 2000  # so that a wavelength of 1550 nm stays in nm, as opticians write it
_MULTIPOLES = ("electric dipole", "magnetic dipole", "electric quadrupole", "magnetic quadrupole")
_PARAMETER = re.compile(r"([^=,]+)=([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?) ?([^\s,=]*)")
_HEADROOM = 1.45  # of the highest curve, so that the legend hides none
_MOST_FAMILIES = 6  # values of a parameter that each get a panel


class _Scale(NamedTuple):
    """What is plotted for a power: itself, or with an incident wave its cross section, in a unit that suits."""

    length_unit: str
    incident: bool

    @classmethod
    def of(cls, cases: Sequence[Content]) -> "_Scale":
        shortest = min(case.wavelength for case in cases)
        fitting = [unit for unit, size in _LENGTHS.items() if shortest < _LONGEST_IN_UNIT * size]
        return cls(fitting[0] if fitting else "m", cases[0].incident is not None)

    @property
    def label(self) -> str:
        return f"scattering cross section ({self.length_unit}²)" if self.incident else "power (W)"

    def value(self, found: Content, power: Any) -> Any:
        return found.cross_section(power) / _LENGTHS[self.length_unit] ** 2 if self.incident else power

    def wavelength(self, found: Content) -> float:
        return found.wavelength / _LENGTHS[self.length_unit]


def _plain(text: str) -> str:
    """A user's label, which must not be taken for mathematics."""
    return "".join(filter(str.isprintable, text)).replace("$", r"\$")


def _orders(found: Content, scale: _Scale) -> Panel:
    total = scale.value(found, found.total_power or found.radiated_power)
    place = f"{scale.wavelength(found):.6g} {scale.length_unit}" if scale.incident else f"{found.data.frequency:.6g} Hz"
    title = f"Spectrum at {place}" + (f"\n{_plain(found.data.label)}" if found.data.label else "")
    return spectrum_panel(scale.value(found, found.order_powers), total, scale.label, title)


def _pattern(found: Content) -> list[Panel]:
    if found.whole is None or found.beam is None:
        return []
    return [pattern_panel(found.whole, found.beam, found.data.ground)]


def _lowest_powers(found: Content) -> np.ndarray:
    """In the order of `_MULTIPOLES`. Those of the quadrupoles are zero if the expansion ends with the dipoles."""
    dipoles, quadrupoles, *_ = np.pad(found.order_powers, ((0, 0), (0, 1))).T
    return np.concatenate([dipoles, quadrupoles])


def _course(cases: Sequence[Content], x: Sequence[float], x_label: str, title: str, scale: _Scale) -> Panel:
    x, cases = sorted(x), [cases[index] for index in np.argsort(x)]
    values = np.array([scale.value(case, _lowest_powers(case)) for case in cases])
    count = 2 * min(case.expansion.lmax for case in cases)
    curves = [Curve(name, x, column) for name, column in zip(_MULTIPOLES[:count], values.T, strict=False)]
    totals = [math.nan if case.total_power is None else scale.value(case, case.total_power) for case in cases]
    top = _HEADROOM * np.nanmax([*totals, values.max()])
    curves.append(Curve("all orders", x, totals, "guide"))
    return Panel(curves, x_label, scale.label, title, y_range=(0, top) if top else None)


def _by_frequency(cases: Sequence[Content], title: str, scale: _Scale) -> Panel:
    if scale.incident:
        return _course(
            cases, list(map(scale.wavelength, cases)), f"vacuum wavelength ({scale.length_unit})", title, scale
        )
    return _course(cases, [case.data.frequency for case in cases], "frequency (Hz)", title, scale)


def _sweeps(cases: Sequence[Content], scale: _Scale) -> list[Panel]:
    """Against frequency, with a panel for each label; else against the one parameter, or the case's number."""
    frequencies = {case.data.frequency for case in cases}
    if len(frequencies) == len(cases):
        return [_by_frequency(cases, "Sweep", scale)]
    families: dict[str, list[Content]] = {}
    for case in cases:
        families.setdefault(case.data.label, []).append(case)
    if len(families) <= _MOST_FAMILIES and all(len(family) > 1 for family in families.values()):
        return [_by_frequency(family, _plain(label), scale) for label, family in families.items()]
    stated = [match for case in cases if (match := _PARAMETER.fullmatch(case.data.label))]
    if len(frequencies) == 1 and len(stated) == len(cases) and len({match.group(1, 3) for match in stated}) == 1:
        name, unit = stated[0].group(1, 3)
        x_label = _plain(f"{name} ({unit})" if unit else name)
        return [_course(cases, [float(match[2]) for match in stated], x_label, "Sweep", scale)]
    return [_course(cases, range(1, len(cases) + 1), "case", "Sweep", scale)]


def spectrum_panels(cases: Sequence[Content]) -> list[Panel]:
    """Power or cross section by order, and the pattern; for a sweep, its course, then its strongest case."""
    strongest, scale = max(cases, key=lambda case: case.total_power or case.radiated_power), _Scale.of(cases)
    return [*(_sweeps(cases, scale) if len(cases) > 1 else []), _orders(strongest, scale), *_pattern(strongest)]
