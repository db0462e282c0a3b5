"""The note's two antennas as NEC models, for its claims and its figures. Lengths are in metres.

The note gives the dimensions but not its decks. `level` multiplies the number of segments.
"""

import math
from functools import lru_cache

import numpy as np

from ....derive.constants import SPEED_OF_LIGHT
from ....numeric.antennas.near_field import wave_impedance
from ....numeric.expansion import expand
from ....numeric.nec import Loop, Port, Solution, Wire, solve

LIGHT = float(SPEED_OF_LIGHT)

LOOP_RADIUS, HALF_LENGTH, WIRE_RADIUS = 1.0, 0.9, 0.002  # b, h and a of section 3.2; as b is 1 m, k is also kb
SOURCE_IMPEDANCES = (50, 450)  # of the wire and of the loop, in section 3.5
LINE_LENGTH, LINE_HEIGHT, LINE_RADIUS, LINE_LOAD = 30.0, 3.0, 0.001, 522  # L, h, a and Z_L of section 4.2.2
LINE_DRIVE = (1, 0)


def wavenumber(megahertz: float) -> float:
    return math.tau * 1e6 * megahertz / LIGHT


def wire_port(segments: int) -> Port:
    """The middle of the wire along z, which has an odd number of segments."""
    return Port(Wire((0, 0, -HALF_LENGTH), (0, 0, HALF_LENGTH), radius=WIRE_RADIUS, segments=segments), segments // 2)


def loop_port(segments: int) -> Port:
    """The point x = b of the loop in the x–z plane. Its source points along +z, as the wire's does."""
    return Port(Loop((LOOP_RADIUS, 0, 0), (0, -1, 0), radius=WIRE_RADIUS, segments=segments), 0)


@lru_cache(maxsize=1024)
def wire_and_loop(k: float, level: int = 1, alone: str = "") -> Solution:
    """Port 0 is on the wire and port 1 on the loop, unless `alone` keeps only the "wire" or the "loop"."""
    both = {"wire": wire_port(18 * level + 1), "loop": loop_port(64 * level)}
    ports = [both[alone]] if alone else list(both.values())
    return solve([port.conductor for port in ports], ports, k)


def input_admittance(part: str, k: float, level: int = 1, *, alone: bool = False) -> complex:
    """Of the "wire" or the "loop", with the other one short-circuited or taken away."""
    port = int(part == "loop" and not alone)
    return complex(wire_and_loop(k, level, part if alone else "").admittance[port, port])


def kappa(solution: Solution) -> np.ndarray:
    """The matrix of (50): p_z and m_y, by (3) and (22), for 1 V at each port. By continuity ∫ r ρ dV = ∫ J dV/(jω)."""
    sources = [solution.currents(voltages) for voltages in np.eye(len(solution.admittance))]
    p_z = [source.moments[:, 2].sum() / (1j * LIGHT * solution.k) for source in sources]
    m_y = [np.cross(source.points, source.moments)[:, 1].sum() / 2 for source in sources]
    return np.array([p_z, m_y])


def drive(solution: Solution) -> np.ndarray:
    """(V_wire, V_loop) with V_wire = 1 and p_z = −m_y/c, which are (52) and (51)."""
    from_wire, from_loop = np.array([LIGHT, 1]) @ kappa(solution)
    return np.array([1, -from_wire / from_loop])


@lru_cache(maxsize=1024)
def line(k: float, level: int = 1) -> Solution:
    """Port 0 is at the foot of the riser at x = L and points up; port 1, for the load, is at that of the other."""
    corners = [(LINE_LENGTH, 0, 0), (LINE_LENGTH, 0, LINE_HEIGHT), (0, 0, LINE_HEIGHT), (0, 0, 0)]
    up, along, down = (
        Wire(start, end, radius=LINE_RADIUS, segments=count * level)
        for start, end, count in zip(corners[:-1], corners[1:], (3, 30, 3), strict=True)
    )
    return solve([up, along, down], [Port(up, 0), Port(down, down.segments - 1)], k, ground=True)


def matched_line(k: float, level: int = 1) -> Solution:
    return line(k, level).loaded([0, LINE_LOAD])


def efficiency(solution: Solution, voltages: np.ndarray | tuple[int, int]) -> float:
    """(53), in per cent. The radiated power comes from the currents: input less loss would be a small difference."""
    expansion = expand(solution.currents(voltages), solution.k, tolerance=1e-4, nearest=math.inf)
    return 100 * expansion.radiated_power / (2 if solution.ground else 1) / solution.input_power(voltages)


def axial_impedance(solution: Solution, voltages: np.ndarray | tuple[int, ...], x: np.ndarray | float) -> np.ndarray:
    """|E_θ/H_φ| on the x axis."""
    return abs(wave_impedance(solution.currents(voltages), x, np.pi / 2, 0, k=solution.k)[0])
