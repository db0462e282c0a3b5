"""Infinitely long loaded antennas along z: a wire, a cage of wires and a tube, each solved as a boundary-value problem.

Fields vary as exp(st + ζz) in a medium with propagation constant γ and impedance Z₀, both complex if it is lossy.
`waves` has the solutions of Maxwell's equations, `antennas` the boundary conditions, `inversion` the way back from ζ
to z, `equivalence` the tube that radiates as a cage does, and `impedances` the loads that materials give.
"""

from .antennas import CircularCage, Tube, Wire, WireCage
from .equivalence import equivalence_condition, equivalent_load, radius_series
from .impedances import internal_impedance, sheet_impedance, surface_impedance

__all__ = [
    "CircularCage",
    "Tube",
    "Wire",
    "WireCage",
    "equivalence_condition",
    "equivalent_load",
    "internal_impedance",
    "radius_series",
    "sheet_impedance",
    "surface_impedance",
]
