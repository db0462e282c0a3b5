"""The multipole content of a file as JSON. A value that is infinite, unknown or outside the doubles is null."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..numeric.antennas.cartesian import CartesianMoments
from ..numeric.antennas.content import Content
from ..numeric.antennas.ideal_pair import Closeness
from ..numeric.antennas.pattern import Beam
from ..numeric.io.readers.cases import ENGINEERING

VERSION = 1


def _pairs(values: Any) -> Any:
    return None if values is None else np.stack([np.real(values) + 0.0, np.imag(values) + 0.0], axis=-1).tolist()


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _degrees(angle: float | None) -> float | None:
    return None if angle is None else math.degrees(angle)


def _order(found: Content, l: int, powers: list[float]) -> dict[str, Any]:
    entry: dict[str, Any] = {"l": l}
    entry["electric_power"], entry["magnetic_power"] = powers
    if found.incident:
        entry["electric_cross_section"], entry["magnetic_cross_section"] = map(found.cross_section, powers)
    if found.grid_error is not None:
        errors = found.grid_error[:, l - 1].tolist() if l <= found.grid_error.shape[1] else [math.nan] * 2
        entry["electric_grid_error"], entry["magnetic_grid_error"] = map(_finite, errors)
    return entry


def _moments(moments: CartesianMoments) -> dict[str, Any]:
    return {name: _pairs(value) for name, value in vars(moments).items()}


def _long_wavelength(found: Content) -> dict[str, Any] | None:
    if found.long_wavelength is None:
        return None
    powers = found.long_wavelength.powers
    entry = {"moments": _moments(found.long_wavelength.moments), "powers": powers}
    if found.incident:
        entry["cross_sections"] = {name: found.cross_section(power) for name, power in powers.items()}
    return entry


def _beam(beam: Beam | None) -> dict[str, Any] | None:
    if beam is None:
        return None
    return {
        "directivity": beam.directivity,
        "theta_deg": _degrees(beam.theta),
        "phi_deg": _degrees(beam.phi),
        "e_plane_deg": _degrees(beam.e_plane),
        "h_plane_deg": _degrees(beam.h_plane),
        "front_to_back": _finite(beam.front_to_back),
    }


def _closeness(closeness: Closeness | None) -> dict[str, Any] | None:
    if closeness is None:
        return None
    return {
        "fraction": closeness.fraction,
        "axis": None if closeness.axis is None else closeness.axis.tolist(),
        "balance": _finite(closeness.balance),
        "higher_order": closeness.higher_order,
    }


def _result(found: Content) -> dict[str, Any]:
    data, expansion = found.data, found.expansion
    toroidal = found.long_wavelength.toroidal if found.long_wavelength else None
    has_cross_section = found.incident and found.total_power is not None
    return {
        "frequency": data.frequency,
        "wavelength": found.wavelength,
        "label": data.label,
        "assumed": data.assumed,
        "elements": data.elements,
        "ground": data.ground,
        "radius": found.radius,
        "lmax": expansion.lmax,
        "radiated_power": found.radiated_power,
        "omitted_power": found.omitted_power,
        "solver_power": data.solver_power,
        "cross_section": found.cross_section(found.total_power) if has_cross_section else None,
        "residual": data.residual,
        "orders": [_order(found, l, powers) for l, powers in enumerate(found.order_powers.T.tolist(), 1)],
        "moments": _moments(found.moments) | {"toroidal": _pairs(toroidal)},
        "long_wavelength": _long_wavelength(found),
        "beam": _beam(found.beam),
        "closeness": _closeness(found.closeness),
        "modes": [
            {"l": l, "m": m, "electric": _pairs(electric), "magnetic": _pairs(magnetic), "power": power}
            for l, m, electric, magnetic, power in found.modes()
        ],
    }


def document(name: str, results: Sequence[Content]) -> dict[str, Any]:
    data, expansion = results[0].data, results[0].expansion
    return {
        "version": VERSION,
        "input": {
            "file": name,
            "format": data.format,
            "holds": data.kind,
            "length_unit": data.length_unit,
            "time_convention": data.time_convention,
        },
        "units": "SI, peak amplitudes",
        "time_convention": ENGINEERING,
        "origin": expansion.origin.tolist(),
        "eps_r": expansion.eps_r,
        "mu_r": expansion.mu_r,
        "incident": results[0].incident,
        "results": [_result(found) for found in results],
    }
