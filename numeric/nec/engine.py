"""All that touches PyNEC. It is under the GPL, so it is optional and is imported only when a model is solved."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from ...derive.errors import InputError, MissingExtra
from .geometry import Conductor, Wire


def _context() -> Any:
    try:
        import PyNEC
    except ImportError:
        raise MissingExtra("PyNEC", "nec") from None
    return PyNEC.nec_context()


@cache
def _light() -> float:
    """NEC's speed of light in m/µs. It is off by 10⁻⁵ or more, and differs between versions, so it is asked for."""
    context = _context()
    context.get_geometry().wire(1, 2, 0, 0, 0, 0, 0, 2, 0.001, 1, 1)
    context.geometry_complete(0)
    context.fr_card(0, 1, 1, 0)
    context.ex_card(0, 0, 1, 0, 1, 0, 0, 0, 0, 0)
    context.xq_card(0)
    return 1 / float(context.get_structure_currents(0).get_current_segment_length()[0])  # given in wavelengths


def deck(conductors: Sequence[Conductor], k: float, ground: bool) -> Any:
    """A PyNEC context with the geometry and the wavenumber, ready for its sources."""
    context = _context()
    try:
        for tag, conductor in enumerate(conductors, 1):
            count = conductor.segments if isinstance(conductor, Wire) else 1
            for start, end in pairwise(conductor.corners[::count].tolist()):
                context.get_geometry().wire(tag, count, *start, *end, conductor.radius, 1, 1)
        context.geometry_complete(int(ground))
    except RuntimeError:  # PyNEC drops NEC's own message
        raise InputError("NEC refuses the geometry: wires may meet at their ends, but not cross or overlap") from None
    if ground:
        context.gn_card(1, 0, 0, 0, 0, 0, 0, 0)
    context.kh_card(1e9)  # or segments over a wavelength apart would couple as point dipoles
    context.fr_card(0, 1, _light() * k / math.tau, 0)
    return context


def responses(conductors: Sequence[Conductor], gaps: Sequence[int], k: float, ground: bool) -> np.ndarray:
    """I and dI/ds at the middle of each segment, for 1 V across each gap in turn: shape (2, gaps, segments)."""
    context, found = deck(conductors, k, ground), []
    omega = 1e6 * _light() * k
    context.pq_card(0, 0, 0, 0)
    try:
        for run, gap in enumerate(gaps):
            context.ex_card(0, 0, gap + 1, 0, 1, 0, 0, 0, 0, 0)
            context.xq_card(0)
            result = context.get_structure_currents(run)
            found.append([np.array(result.get_current()), -1j * omega * np.array(result.get_q_density())])
    except RuntimeError:
        raise InputError("NEC cannot solve this model; look for wires that touch or overlap") from None
    if not np.isfinite(found).all():
        raise InputError("NEC's matrix is singular for this model; look for wires that touch or overlap")
    return np.array(found).swapaxes(0, 1)
