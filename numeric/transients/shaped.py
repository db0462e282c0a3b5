"""The fields of a built-in pulse shape, at times that resolve each of its arrivals."""

from typing import Any

import numpy as np

from ...derive.errors import InputError
from ...derive.transients.shapes import shape
from ...derive.wires import finite
from .fields import C, PulseFields, pulse_fields

_STEP = 1 / 100  # of the width; a peak is then missed by less than 1e-4 of itself
_LEAD = {"gaussian": 5, "monocycle": 5, "step": 12, "double-exponential": 12}  # widths
_TAIL = 5  # decay times
_RESOLVED = 1e10  # the longest delay or decay, in widths, at which doubles still resolve the pulse


def shaped_fields(
    name: Any, width: float, decay: float | None, point: Any, p: Any, m: Any, **layout: Any
) -> PulseFields:
    """`p` and `m` are the vectors that multiply the shape, and `layout` goes to `pulse_fields`."""
    decay = 10 * width if decay is None else decay
    if not width <= decay <= _RESOLVED * width:
        raise InputError(f"the decay time must be from 1 to {_RESOLVED:g} times the width")
    pulse, lead = shape(name, finite(width, "the width"), finite(decay, "the decay")), _LEAD[name]
    around = width * np.arange(-lead / _STEP, lead / _STEP + 1) * _STEP
    if name == "double-exponential":
        around = np.union1d(around, np.linspace(0, _TAIL * decay, 801))
    used = {"p_position": p is not None, "m_position": m is not None or layout.get("axis") is not None}
    places = [np.array(layout.get(key, (0, 0, 0)), float) for key in used if used[key]]
    places += [place * (1, 1, -1) for place in places if layout.get("ground")]
    delays = [float(np.linalg.norm(np.subtract(point, place))) / C for place in places]
    if max(delays) > _RESOLVED * width:
        raise InputError(
            f"the point is more than {_RESOLVED:g} pulse widths away, too far for its times to be resolved"
        )
    times = np.unique([around + delay for delay in delays])
    p, m = (None if moment is None else [finite(entry, "a moment") * pulse for entry in moment] for moment in (p, m))
    return pulse_fields(point, times, p=p, m=m, **layout)
