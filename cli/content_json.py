"""The multipole content of a file as JSON. A value that is infinite, unknown or outside the doubles is null."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..numeric.antennas.content import Content
from ..numeric.io.readers.format import ENGINEERING

VERSION = 1


def _pairs(values: Any) -> Any:
    return None if values is None else np.stack([np.real(values) + 0.0, np.imag(values) + 0.0], axis=-1).tolist()


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _degrees(angle: float | None) -> float | None:
    return None if angle is None else math.degrees(angle)


def _result(found: Content) -> dict[str, Any]:
    data, expansion, beam, closeness = found.data, found.expansion, found.beam, found.closeness
    return {
        "frequency": data.frequency,
        "label": data.label,
        "elements": len(data.currents),
        "ground": data.ground,
        "radius": expansion.radius,
        "lmax": expansion.lmax,
        "radiated_power": found.radiated_power,
        "omitted_power": found.omitted_power,
        "solver_power": data.solver_power,
        "orders": [
            {"l": l, "electric_power": electric, "magnetic_power": magnetic}
            for l, (electric, magnetic) in enumerate(found.order_powers.T.tolist(), 1)
        ],
        "moments": {name: _pairs(value) for name, value in vars(found.moments).items()},
        "beam": beam
        and {
            "directivity": beam.directivity,
            **{f"{name}_deg": _degrees(getattr(beam, name)) for name in ("theta", "phi", "e_plane", "h_plane")},
            "front_to_back": _finite(beam.front_to_back),
        },
        "closeness": closeness
        and {
            "fraction": closeness.fraction,
            "axis": None if closeness.axis is None else closeness.axis.tolist(),
            "balance": _finite(closeness.balance),
            "higher_order": closeness.higher_order,
        },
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
        "results": [_result(found) for found in results],
    }
