"""Thin-wire antennas solved by NEC-2, through PyNEC (the `nec` extra)."""

from .geometry import Loop, Port, Wire
from .solution import Solution, solve

__all__ = ["Loop", "Port", "Solution", "Wire", "solve"]
