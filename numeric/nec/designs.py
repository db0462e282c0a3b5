"""The two p×m antennas of Note 407 as NEC models. Lengths are in metres, and default to the note's.

The note gives the dimensions but not its decks. `level` multiplies the number of segments.
"""

from ...derive.errors import InputError, whole_number
from ..fast.arguments import positive
from .geometry import MAX_SEGMENTS, Loop, Port, Wire
from .solution import Solution, solve

LOOP_RADIUS, HALF_LENGTH, WIRE_RADIUS = 1.0, 0.9, 0.002  # b, h and a of section 3.2
LINE_LENGTH, LINE_HEIGHT, LINE_RADIUS = 30.0, 3.0, 0.001  # L, h and a of section 4.2.2
_ON_WIRE, _ON_LOOP, _ON_RISER = 18, 64, 3  # segments at level 1; the wire has one more, for its port


def wire_port(segments: int, half_length: float = HALF_LENGTH, radius: float = WIRE_RADIUS) -> Port:
    """The middle of a wire along z, which has an odd number of segments."""
    return Port(Wire((0, 0, -half_length), (0, 0, half_length), radius=radius, segments=segments), segments // 2)


def loop_port(segments: int, loop_radius: float = LOOP_RADIUS, radius: float = WIRE_RADIUS) -> Port:
    """The point on the x axis of a loop in the x–z plane. Its source points along +z, as the wire's does."""
    return Port(Loop((loop_radius, 0, 0), (0, -1, 0), radius=radius, segments=segments), 0)


def wire_and_loop_ports(
    loop_radius: float = LOOP_RADIUS, half_length: float = HALF_LENGTH, radius: float = WIRE_RADIUS, level: int = 1
) -> tuple[Port, Port]:
    """The port on the wire and that on the loop, each with its conductor."""
    level = whole_number("level", level, 1, MAX_SEGMENTS // (_ON_WIRE + _ON_LOOP))
    if positive("half_length", half_length) >= positive("loop_radius", loop_radius):
        raise InputError(f"the wire must fit inside the loop: half_length must be below {loop_radius:g} m")
    return wire_port(_ON_WIRE * level + 1, half_length, radius), loop_port(_ON_LOOP * level, loop_radius, radius)


def wire_and_loop(
    k: float | None = None,
    *,
    frequency: float | None = None,
    loop_radius: float = LOOP_RADIUS,
    half_length: float = HALF_LENGTH,
    radius: float = WIRE_RADIUS,
    level: int = 1,
) -> Solution:
    """Note 407's wire along z inside a loop in the x–z plane.

    Port 0 is in the middle of the wire, and port 1 on the loop at +x.

    Args:
        k, frequency: The wavenumber in rad/m, or the frequency in Hz. Give one of the two.
        loop_radius, half_length: Of the loop and of the wire, in metres.
        radius: That of both conductors, in metres.
        level: A whole number that multiplies the number of segments.

    Returns:
        The `Solution`.

    >>> print(f"{wire_and_loop(frequency=5e6).balanced_drive()[1]:.3f}")  # V_loop/V_wire for a beam along +x
    -0.014+0.068j
    """
    ports = wire_and_loop_ports(loop_radius, half_length, radius, level)
    return solve([port.conductor for port in ports], ports, k, frequency=frequency)


def line_over_ground(
    k: float | None = None,
    *,
    frequency: float | None = None,
    length: float = LINE_LENGTH,
    height: float = LINE_HEIGHT,
    radius: float = LINE_RADIUS,
    level: int = 1,
) -> Solution:
    """Note 407's wire along x over a perfect ground, with a riser at each end.

    Port 0, for the source, is at the foot of the riser at x = `length`, and points up. Port 1, for the load, is at the
    foot of the one at x = 0.

    Args:
        k, frequency: The wavenumber in rad/m, or the frequency in Hz. Give one of the two.
        length, height: In metres.
        radius: The wire's, in metres.
        level: A whole number that multiplies the number of segments.

    Returns:
        The `Solution`.

    >>> matched = line_over_ground(k=1 / 30).loaded([0, 522])
    >>> print(f"{matched.efficiency([1, 0]):.3%}")
    0.136%
    """
    length, height = positive("length", length), positive("height", height)
    on_riser = _ON_RISER * whole_number("level", level, 1, MAX_SEGMENTS)
    counts = (on_riser, max(2, round(on_riser * length / height)), on_riser)  # so that all are about equally long
    corners = [(length, 0, 0), (length, 0, height), (0, 0, height), (0, 0, 0)]
    up, along, down = (
        Wire(start, end, radius=radius, segments=count)
        for start, end, count in zip(corners[:-1], corners[1:], counts, strict=True)
    )
    return solve([up, along, down], [Port(up, 0), Port(down, on_riser - 1)], k, frequency=frequency, ground=True)
