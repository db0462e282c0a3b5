"""Straight wires and loops, cut into the equal straight segments that NEC works with. Lengths are in metres."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ...derive.errors import InputError, whole_number
from ..fast.arguments import point, positive

MAX_SEGMENTS = 2000  # in one model: time grows as the cube, and NEC cannot be interrupted
_SLENDERNESS = 2  # the least length of a segment, in wire radii; below it the thin-wire kernel gives noise
_JOINED = 5e-4  # of a segment: NEC joins ends whose coordinates differ by 0.001 of it in sum


class Conductor:
    """A chain of equal segments between `corners`, numbered from 0. Positive current flows towards higher numbers."""

    def __init__(self, corners: np.ndarray, radius: float) -> None:
        self.corners, self.radius, self.segments = corners, positive("the wire's radius", radius), len(corners) - 1
        self.step = float(np.linalg.norm(corners[1] - corners[0]))
        if self.step < _SLENDERNESS * self.radius:
            raise InputError(
                f"segments {self.step:.3g} m long are too short for a wire of radius {self.radius:g} m:"
                f" they must be at least {_SLENDERNESS} radii long"
            )


class Wire(Conductor):
    """A straight wire. Wires that end at one point are joined there, and so is a wire that ends on the ground.

    Args:
        start, end: Points of shape (3,), in metres.
        radius: The wire's, in metres.
        segments: How many it is cut into.

    >>> mast = Wire((0, 0, 0), (0, 0, 2), radius=0.002, segments=20)
    """

    def __init__(self, start: Any, end: Any, *, radius: float, segments: int) -> None:
        segments = whole_number("segments", segments, 2, MAX_SEGMENTS)
        super().__init__(np.linspace(point("start", start), point("end", end), segments + 1), radius)


class Loop(Conductor):
    """The regular polygon in the circle that `start` describes about the `axis` through `centre`, by the right hand.

    Args:
        start, centre: Points of shape (3,), in metres. The middle of segment 0 faces `start`.
        axis: A direction, of shape (3,).
        radius: The wire's, in metres.
        segments: How many it is cut into.

    >>> loop = Loop(start=(1, 0, 0), axis=(0, 0, 1), radius=0.002, segments=64)
    """

    def __init__(self, start: Any, axis: Any, *, radius: float, segments: int, centre: Any = (0, 0, 0)) -> None:
        segments = whole_number("segments", segments, 3, MAX_SEGMENTS)
        centre, axis = point("centre", centre), point("axis", axis)
        spoke = point("start", start) - centre
        if not (axis.any() and spoke.any()):
            raise InputError("a loop needs an axis that is not zero, and a start apart from its centre")
        axis = axis / np.linalg.norm(axis)
        if abs(axis @ spoke) > 1e-9 * np.linalg.norm(spoke):
            raise InputError("a loop's axis must be at right angles to the line from its centre to its start")
        angles = (np.arange(segments + 1)[:, None] % segments - 0.5) * 2 * np.pi / segments
        super().__init__(centre + np.cos(angles) * spoke + np.sin(angles) * np.cross(axis, spoke), radius)


class Port(NamedTuple):
    """A gap across one segment, for a source or a load. A positive voltage drives positive current.

    Args:
        conductor: A `Wire` or a `Loop`.
        segment: The number of the segment, from 0.

    >>> feed = Port(Wire((0, 0, -1), (0, 0, 1), radius=0.002, segments=21), 10)
    """

    conductor: Conductor
    segment: int


def _gaps(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The least distance between the segments in each row of two arrays [pair, start or end, xyz]."""
    u, v, w = first[:, 1] - first[:, 0], second[:, 1] - second[:, 0], second[:, 0] - first[:, 0]
    uu, uv, vv, uw, vw = ((a * b).sum(axis=1) for a, b in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    # The nearest points of the two lines, moved in turn onto each segment; for parallel lines any start will do.
    s = np.clip((uw * vv - vw * uv) / np.maximum(uu * vv - uv**2, 1e-12 * uu * vv), 0, 1)
    t = np.clip((s * uv - vw) / vv, 0, 1)
    s = np.clip((t * uv + uw) / uu, 0, 1)
    return np.linalg.norm(w + t[:, None] * v - s[:, None] * u, axis=1)


def check_clearance(conductors: Sequence[Conductor]) -> None:
    """Refuses conductors that touch without a junction. NEC notices only some of these, and solves the rest wrongly."""
    ends = np.vstack([np.stack([one.corners[:-1], one.corners[1:]], axis=1) for one in conductors])
    owner = np.repeat(np.arange(len(conductors)), [one.segments for one in conductors])
    radius, step = np.array([(one.radius, one.step) for one in conductors])[owner].T
    pairs = KDTree(ends.mean(axis=1)).query_pairs(step.max() + 2 * radius.max(), output_type="ndarray")
    i, j = pairs[owner[pairs[:, 0]] != owner[pairs[:, 1]]].T
    nearest_ends = np.linalg.norm(ends[i][:, :, None] - ends[j][:, None], axis=-1).min(axis=(1, 2))
    is_joined = nearest_ends <= _JOINED * np.minimum(step[i], step[j])
    touching = (_gaps(ends[i], ends[j]) < radius[i] + radius[j]) & ~is_joined
    if touching.any():
        raise InputError(
            f"conductors {owner[i[touching][0]]} and {owner[j[touching][0]]} cross or overlap; they may meet only where"
            " a segment of each ends"
        )
