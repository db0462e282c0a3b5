"""What an antenna of thin wires is to its generator, from the static charge or current on it. All is in SI units.

C_a and L_a follow from the stored energy, by (10.30) and (11.25) of Note 125. The wires are straight segments, each
with an even charge or current on its axis, seen from its surface: R becomes √(R² + a²) for the wire radius a.
"""

import warnings
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...derive.constants import SPEED_OF_LIGHT, VACUUM_PERMEABILITY
from ...derive.errors import InputError
from ..fast.arguments import array, positions, positive

MAX_SEGMENTS = 1000
_MU = float(VACUUM_PERMEABILITY)
_EPSILON = 1 / (_MU * float(SPEED_OF_LIGHT) ** 2)
_BALANCED = 1e-6  # the net charge, or a current that does not close, as a share of the whole
_DOUBTFUL = 1e-4  # the change in the energy with half the nodes, past which there is a warning

# The tanh-sinh rule on (0, 1), whose nodes crowd at the ends, where the potential of a neighbour is logarithmic
_STEPS = np.arange(-24, 25) / 8
_NODES = (1 + np.tanh(np.pi / 2 * np.sinh(_STEPS))) / 2
_WEIGHTS = np.pi / 32 * np.cosh(_STEPS) / np.cosh(np.pi / 2 * np.sinh(_STEPS)) ** 2
_RULES = np.array([_WEIGHTS, 2 * _WEIGHTS * (np.arange(len(_STEPS)) % 2 == 0)])  # and with every other node


class DipoleParameters(NamedTuple):
    capacitance: float
    """C_a, in farads."""

    separation: np.ndarray
    """h_a = p/Q_a in metres, of shape (3,)."""


class LoopParameters(NamedTuple):
    inductance: float
    """L_a, in henries."""

    area: np.ndarray
    """A_a = m/I in square metres, of shape (3,)."""


@lru_cache(maxsize=1)  # the charges of a set of wires are found first, and then their energy
def _mean_green(start_bytes: bytes, step_bytes: bytes, radius: float) -> np.ndarray:
    starts, steps = (np.frombuffer(values).reshape(-1, 3) for values in (start_bytes, step_bytes))
    lengths = np.linalg.norm(steps, axis=1)
    directions, rows = steps / lengths[:, None], []
    for start, step in zip(starts, steps, strict=True):
        # From each segment's start to this one's nodes, along and across that segment: both are linear in the node.
        offsets, nodes = start - starts, _NODES[:, None]
        along = (offsets * directions).sum(axis=1) + nodes * (directions @ step)
        pairs = zip(np.cross(directions, offsets).T, np.cross(directions, step).T, strict=True)
        across = np.sqrt(sum((first + nodes * change) ** 2 for first, change in pairs) + radius**2)
        potential = np.arcsinh(along / across) + np.arcsinh((lengths - along) / across)
        rows.append(_RULES @ potential / (4 * np.pi * lengths))
    return np.swapaxes(rows, 0, 1)


class _Wires:
    """The segments of all the paths, one after the other."""

    def __init__(self, paths: Any, radius: float) -> None:
        listed = [positions(f"path {i}", path) for i, path in enumerate(paths)] if isinstance(paths, Iterable) else []
        if not listed or any(path.ndim != 2 or len(path) < 2 for path in listed):
            raise InputError("the paths must be a list of wires, each an array of two or more points (x, y, z)")
        self.counts, self.radius = [len(path) - 1 for path in listed], positive("the wire's radius", radius)
        if sum(self.counts) > MAX_SEGMENTS:
            raise InputError(f"the paths have {sum(self.counts)} segments, past the limit of {MAX_SEGMENTS}")
        self.starts = np.vstack([path[:-1] for path in listed])
        self.steps = np.vstack([np.diff(path, axis=0) for path in listed])
        self.lengths = np.linalg.norm(self.steps, axis=1)
        if not self.lengths.all():
            raise InputError(f"segment {self.lengths.argmin()} has no length, since a path repeats a point")

    @property
    def middles(self) -> np.ndarray:
        return self.starts + self.steps / 2

    def one_a_path(self, name: str, values: Any) -> list[np.ndarray]:
        """For each path, one number or one for each of its segments."""
        listed = [array(name, value) for value in values] if isinstance(values, Iterable) else []
        if len(listed) != len(self.counts):
            raise InputError(f"{name} must have one entry for each of {len(self.counts)} paths")
        for i, (value, count) in enumerate(zip(listed, self.counts, strict=True)):
            if value.shape not in ((), (count,)):
                raise InputError(f"{name} of path {i} must be one number, or one for each of its {count} segments")
        return listed

    def one_a_segment(self, name: str, values: Any) -> np.ndarray:
        pairs = zip(self.one_a_path(name, values), self.counts, strict=True)
        return np.concatenate([np.broadcast_to(value, count) for value, count in pairs])

    def by_path(self, values: np.ndarray) -> list[np.ndarray]:
        return [values[a:b] for a, b in pairwise(np.cumsum([0, *self.counts]))]

    def mean_green(self) -> np.ndarray:
        """The mean of 1/(4πR) over each pair of segments, by each of the two rules: shape (2, n, n)."""
        return _mean_green(self.starts.tobytes(), self.steps.tobytes(), self.radius)

    def energy(self, sources: np.ndarray) -> float:
        """Σ s_i·s_j ⟨G⟩_ij, for `sources` of shape (n, components)."""
        fine, coarse = ((green @ sources * sources).sum() for green in self.mean_green())
        if abs(fine - coarse) > _DOUBTFUL * abs(fine):
            warnings.warn(
                f"the energy may be off by {abs(coarse / fine - 1):.0e}, since one wire passes close to the middle of"
                " a long segment; cut that segment there",
                stacklevel=3,
            )
        return float(fine)


def dipole_parameters(paths: Any, charges: Any, *, radius: float) -> DipoleParameters:
    """C_a and h_a of wires that hold the given charges, whose sum is zero.

    Q_a is the sum of the positive charges. If the charges are not those of `static_charges`, they hold more energy, and
    C_a is a little below the true capacitance.

    Args:
        paths: The wires, each as its corners in metres, of shape (n, 3).
        charges: For each wire one number, which is spread evenly, or the charge on each of its n − 1 segments.
        radius: The wires', in metres.

    Returns:
        `C_a` in farads, and `h_a` of shape (3,) in metres.

    >>> arms = [[(0, 0, 0), (0, 0, 1)], [(0, 0, 0), (0, 0, -1)]]
    >>> C_a, h_a = dipole_parameters(arms, [1, -1], radius=0.001)
    >>> print(f"{C_a:.3e} F, {h_a[2]} m")
    4.707e-12 F, 1.0 m
    """
    wires = _Wires(paths, radius)
    given = zip(wires.one_a_path("the charges", charges), wires.by_path(wires.lengths), strict=True)
    q = np.concatenate([charge if charge.ndim else charge * lengths / lengths.sum() for charge, lengths in given])
    if not q.any() or abs(q.sum()) > _BALANCED * abs(q).sum():
        raise InputError(
            f"a generator only separates charge, so some must be positive and the sum zero, not {q.sum():g}"
        )
    q = q / q[q > 0].sum()
    return DipoleParameters(_EPSILON / wires.energy(q[:, None]), q @ wires.middles)


def static_charges(paths: Any, voltages: Any, *, radius: float) -> list[np.ndarray]:
    """The charge in coulombs on each segment of each path, if the paths are conductors at these `voltages`.

    Only the differences of the voltages count, since the sum of the charges is zero. The charge is even along a
    segment, so cut each wire into ten or more, but keep them longer than twice the `radius`.

    Args:
        paths: The wires, each as its corners in metres, of shape (n, 3).
        voltages: One for each wire, in volts.
        radius: The wires', in metres.

    Returns:
        For each wire, the charges in coulombs, of shape (n − 1,).

    >>> arm = np.linspace((0, 0, 0.005), (0, 0, 1), 21)
    >>> upper, lower = static_charges([arm, -arm], [1, 0], radius=0.001)
    >>> print(f"{upper.sum():.1e} C")
    4.7e-12 C
    """
    wires = _Wires(paths, radius)
    potentials = wires.one_a_segment("the voltages", voltages)
    if wires.lengths.min() < 2 * wires.radius:
        raise InputError(f"segment {wires.lengths.argmin()} is shorter than twice the wire's radius")
    green = wires.mean_green()[0]
    if np.linalg.cond(green) > 1 / _BALANCED**2:
        raise InputError("the charges are not determined; look for wires that overlap")
    driven, common = np.linalg.solve(green / _EPSILON, np.transpose([potentials, np.ones_like(potentials)])).T
    return wires.by_path(driven - common * driven.sum() / common.sum())


def loop_parameters(paths: Any, currents: Any, *, radius: float, feed: float = 1.0) -> LoopParameters:
    """L_a and A_a of wires that carry the given currents on their surface, in closed circuits.

    Args:
        paths: The wires, each as its corners in metres, of shape (n, 3). A loop repeats its first corner at the end.
        currents: For each wire one number, or one for each segment.
        radius: The wires', in metres.
        feed: The generator's own current, in the unit of `currents`.

    Returns:
        `L_a` in henries, and `A_a` of shape (3,) in m².

    >>> square = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 0)]
    >>> L_a, A_a = loop_parameters([square], [1], radius=0.001)
    >>> print(f"{L_a:.3e} H, {A_a[2]} m²")
    4.908e-06 H, 1.0 m²
    """
    wires = _Wires(paths, radius)
    current = wires.one_a_segment("the currents", currents) / positive("feed", feed)
    _check_closed(wires, current)
    elements = current[:, None] * wires.steps
    return LoopParameters(_MU * wires.energy(elements), np.cross(wires.middles, elements).sum(axis=0) / 2)


def _check_closed(wires: _Wires, current: np.ndarray) -> None:
    """Kirchhoff's law at each end of a segment."""
    if not current.any():
        raise InputError("the currents are all zero")
    ends, inflow = np.vstack([wires.starts, wires.starts + wires.steps]), np.concatenate([-current, current])
    for end in ends:
        net = inflow[np.linalg.norm(ends - end, axis=1) < wires.radius / 100].sum()
        if abs(net) > _BALANCED * abs(current).max():
            place = ", ".join(f"{x:g}" for x in end)
            raise InputError(f"a static current must close, but at ({place}) what flows in is not what flows out")
