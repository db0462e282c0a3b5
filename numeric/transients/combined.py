"""One antenna that keeps both a late-time p and a late-time m, as in section XIII of Note 125."""

from typing import NamedTuple

import numpy as np

from ...derive.constants import SPEED_OF_LIGHT
from ...derive.errors import InputError, whole_number
from ...derive.transients.parameters import THIN
from ..fast.arguments import positive
from .distributions import MAX_SEGMENTS, dipole_parameters, loop_parameters, static_charges


class TwoLoops(NamedTuple):
    """With the voltage V between the loops and the current I in each, p = C_a V h_a e_z and m = −I A_a e_y."""

    C_a: float
    """Between the two loops, in farads."""

    h_a: float
    """In metres."""

    L_a: float
    """Of both loops, as if in series, in henries."""

    A_a: float
    """Of both loops, in square metres."""

    paths: list[np.ndarray]
    """The corners of the upper and the lower loop, in the direction of the current."""

    @property
    def balance(self) -> float:
        """V/I in ohms for which m = cp, so that the fields are TEM along +x at every distance."""
        return self.A_a / (float(SPEED_OF_LIGHT) * self.C_a * self.h_a)


def two_loops(loop_radius: float, gap: float, *, radius: float, segments: int = 64) -> TwoLoops:
    """A circle in the x–z plane, cut into an upper and a lower loop by two chords.

    This is Note 125's figure 9B with its shorting paths. Each loop has a current generator with no voltage across it,
    and a voltage generator between them carries no current, so none supplies power at late times.

    Args:
        loop_radius, radius: The radii of the circle and of its wire, in metres.
        gap: The distance between the chords, in metres.
        segments: How many each arc and each chord has.

    Returns:
        `C_a` in farads, `h_a` in metres, `L_a` in henries, `A_a` in m², and the `balance`, which is the ratio V/I in
        ohms for which m = cp.

    >>> print(f"{two_loops(10, 2, radius=0.01).balance:.0f} Ω")
    529 Ω
    """
    loop_radius, gap, radius = positive("loop_radius", loop_radius), positive("gap", gap), positive("radius", radius)
    if not THIN * radius <= gap <= 2 * (loop_radius - THIN * radius):
        raise InputError(f"the gap and the height of each loop must be at least {THIN} times the wire's radius")
    count, low = whole_number("segments", segments, 4, MAX_SEGMENTS // 4) + 1, np.arcsin(gap / (2 * loop_radius))
    angles = np.linspace(low, np.pi - low, count)
    arc = loop_radius * np.stack([np.cos(angles), 0 * angles, np.sin(angles)], axis=1)
    upper = np.vstack([arc, np.linspace(arc[-1], arc[0], count)[1:]])
    paths = [upper, -upper]
    C_a, h_a = dipole_parameters(paths, static_charges(paths, [1, 0], radius=radius), radius=radius)
    L_a, A_a = loop_parameters(paths, [1, 1], radius=radius)
    return TwoLoops(C_a, float(h_a[2]), L_a, -float(A_a[1]), paths)
