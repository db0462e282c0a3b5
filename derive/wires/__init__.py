"""Thin wires: conductors with a current along them, the currents that a voltage drives, and their series."""

from .arguments import direction, finite, positive, real, s, triple
from .conductors import (
    PointLoop,
    Restricted,
    Share,
    arc,
    end_charges,
    image,
    line_charge,
    over_ground,
    pieces,
    polyline,
    segment,
    together,
    with_currents,
)

__all__ = [
    "PointLoop",
    "Restricted",
    "Share",
    "arc",
    "direction",
    "end_charges",
    "finite",
    "image",
    "line_charge",
    "over_ground",
    "pieces",
    "polyline",
    "positive",
    "real",
    "s",
    "segment",
    "together",
    "triple",
    "with_currents",
]
