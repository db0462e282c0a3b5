"""The cases of the note's two antennas that its claims and figures share, each solved once."""

import math
from functools import lru_cache

import numpy as np

from ....derive.constants import SPEED_OF_LIGHT
from ....numeric.antennas.near_field import wave_impedance
from ....numeric.nec import Solution, designs, solve

LIGHT = float(SPEED_OF_LIGHT)

SOURCE_IMPEDANCES = (50, 450)  # of the wire and of the loop, in section 3.5
LINE_LOAD = 522  # Z_L of section 4.2.2
LINE_DRIVE = (1, 0)


def wavenumber(megahertz: float) -> float:
    return math.tau * 1e6 * megahertz / LIGHT


@lru_cache(maxsize=1024)
def wire_and_loop(k: float, level: int = 1, alone: str = "") -> Solution:
    """Port 0 is on the wire and port 1 on the loop, unless `alone` keeps only the "wire" or the "loop"."""
    if not alone:
        return designs.wire_and_loop(k, level=level)
    port = designs.wire_and_loop_ports(level=level)[("wire", "loop").index(alone)]
    return solve([port.conductor], [port], k)


def input_admittance(part: str, k: float, level: int = 1, *, alone: bool = False) -> complex:
    """Of the "wire" or the "loop", with the other one short-circuited or taken away."""
    port = int(part == "loop" and not alone)
    return complex(wire_and_loop(k, level, part if alone else "").admittance[port, port])


@lru_cache(maxsize=1024)
def line(k: float, level: int = 1) -> Solution:
    return designs.line_over_ground(k, level=level)


def matched_line(k: float, level: int = 1) -> Solution:
    return line(k, level).loaded([0, LINE_LOAD])


def axial_impedance(solution: Solution, voltages: np.ndarray | tuple[int, ...], x: np.ndarray | float) -> np.ndarray:
    """|E_θ/H_φ| on the x axis."""
    return abs(wave_impedance(solution.currents(voltages), x, np.pi / 2, 0, k=solution.k)[0])
