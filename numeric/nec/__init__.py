"""Thin-wire antennas solved by NEC-2, through PyNEC (the `nec` extra)."""

from .designs import line_over_ground, wire_and_loop
from .geometry import Loop, Port, Wire
from .solution import Solution, solve

__all__ = ["Loop", "Port", "Solution", "Wire", "line_over_ground", "solve", "wire_and_loop"]
