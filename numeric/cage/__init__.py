"""Infinitely long loaded wires, cages and tubes in double precision. The formulas are in generated.py: no SymPy."""

from .antennas import CircularCage, Tube, Wire, WireCage
from .impedances import internal_impedance, sheet_impedance, surface_impedance
from .radius import equivalent_radius

__all__ = [
    "CircularCage",
    "Tube",
    "Wire",
    "WireCage",
    "equivalent_radius",
    "internal_impedance",
    "sheet_impedance",
    "surface_impedance",
]
