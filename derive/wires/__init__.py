"""Thin wires: conductors with a current along them, the currents that a voltage drives, and their series."""

from .arguments import direction, finite, positive, real, s, triple
from .charges import end_charges, line_charge
from .conductors import PointLoop, Restricted, Share, arc, pieces, polyline, segment, together, with_currents
from .images import image, over_ground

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
