"""The currents on a set of wires, as a linear function of the voltages at its ports."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...derive.constants import SPEED_OF_LIGHT
from ...derive.errors import InputError, whole_number
from ..currents import Currents, with_images
from ..expansion import expand
from ..fast.arguments import array
from ..fast.medium import medium
from .engine import responses
from .geometry import MAX_SEGMENTS, Conductor, Port, check_clearance

# The length of a segment in wavelengths. NEC's sinusoids cannot follow the current on longer ones, and on shorter ones
# they cancel in rounding: the error in a loop's current grows as the inverse fourth power, and is 1% or more at 5e-5.
_SHORTEST, _LONGEST = 2e-4, 0.25
_LIGHT = float(SPEED_OF_LIGHT)
_LEAST_SHARE = 1e-9  # of the other port's moments; below it, those of a port are rounding noise
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """What `solve` returns. `voltages` are peak values, one for each port; a port at 0 V is closed by its load.

    >>> from pxm.numeric.nec import wire_and_loop
    >>> wire_and_loop(frequency=5e6).admittance.shape
    (2, 2)
    """

    k: float
    ground: bool
    _conductors: tuple[Conductor, ...]
    _gaps: list[int]  # the ports' segments, counted through all conductors
    _responses: np.ndarray  # [I or dI/ds, port, segment]

    def __repr__(self) -> str:
        return f"<Solution: {self._responses.shape[2]} segments, {len(self._gaps)} ports, k = {self.k:g}>"

    @property
    def admittance(self) -> np.ndarray:
        """The matrix Y in siemens: the currents at the ports are Y @ voltages."""
        return self._responses[0][:, self._gaps].T

    def _one_a_port(self, name: str, values: Any) -> np.ndarray:
        values = np.atleast_1d(array(name, values, complex_too=True))
        if values.shape != (len(self._gaps),):
            raise InputError(f"{name} must have one value for each of {len(self._gaps)} ports, not {values.shape}")
        return values

    def loaded(self, impedances: Any) -> "Solution":
        """The same wires with an impedance in series with each port.

        Args:
            impedances: Of shape (ports,), in ohms.

        Returns:
            A new `Solution`.
        """
        Z = np.diag(self._one_a_port("impedances", impedances))
        try:
            across_gaps = np.linalg.inv(np.eye(len(Z)) + Z @ self.admittance)
        except np.linalg.LinAlgError:
            raise InputError("these impedances cancel the antenna's own, so the currents have no bound") from None
        return replace(self, _responses=across_gaps.T @ self._responses)

    def input_power(self, voltages: Any) -> float:
        """½ Re Σ V I* in watts: what the sources give to the loads and to radiation.

        Args:
            voltages: The peak voltage at each port, of shape (ports,), in volts.
        """
        voltages = self._one_a_port("voltages", voltages)
        return float(np.vdot(self.admittance @ voltages, voltages).real / 2)

    def segment_currents(self, voltages: Any) -> np.ndarray:
        """The current in amperes at the middle of each segment, conductor after conductor.

        Args:
            voltages: The peak voltage at each port, of shape (ports,), in volts.
        """
        return self._one_a_port("voltages", voltages) @ self._responses[0]

    def currents(self, voltages: Any) -> Currents:
        """NEC's current as three elements a segment, at Gauss's nodes, with their images if there is a ground.

        Args:
            voltages: The peak voltage at each port, of shape (ports,), in volts.
        """
        along = self._one_a_port("voltages", voltages) @ self._responses
        ends = np.cumsum([conductor.segments for conductor in self._conductors])
        parts = zip(self._conductors, np.split(along, ends[:-1], axis=1), strict=True)
        points, moments = np.concatenate([_elements(one, I, slope, self.k) for one, (I, slope) in parts], axis=1)
        currents = Currents(points.real, moments)
        return with_images(currents) if self.ground else currents

    def dipole_moments(self, voltages: Any) -> tuple[np.ndarray, np.ndarray]:
        """p = ∫ r ρ dV in C·m and m = ½∫ r×J dV in A·m², each of shape (3,), with the images if there is a ground.

        Args:
            voltages: The peak voltage at each port, of shape (ports,), in volts.
        """
        source = self.currents(voltages)
        p = source.moments.sum(axis=0) / (1j * _LIGHT * self.k)  # by continuity
        return p, np.cross(source.points, source.moments).sum(axis=0) / 2

    def kappa(self) -> np.ndarray:
        """The matrix κ of Note 407's (50), of shape (2, ports): (p_z, m_y) = κ @ voltages."""
        moments = map(self.dipole_moments, np.eye(len(self._gaps)))
        return np.transpose([(p[2], m[1]) for p, m in moments])

    def balanced_drive(self) -> np.ndarray:
        """The voltages (1, V) at two ports for which p_z = −m_y/c, so that the dipoles' beam is along +x."""
        if len(self._gaps) != 2:
            raise InputError(f"a balanced drive is for two ports, but this model has {len(self._gaps)}")
        first, second = np.array([_LIGHT, 1]) @ self.kappa()
        scale = max(np.linalg.norm([_LIGHT * p, m]) for p, m in map(self.dipole_moments, np.eye(2)))
        if abs(second) <= _LEAST_SHARE * scale:
            raise InputError("port 1 does not change c p_z + m_y, so no voltage there can balance the two moments")
        return np.array([1, -first / second])

    def efficiency(self, voltages: Any) -> float:
        """The radiated power over `input_power`, from 0 to 1. The rest goes to the impedances of `loaded`.

        Args:
            voltages: The peak voltage at each port, of shape (ports,), in volts.
        """
        supplied = self.input_power(voltages)
        if not supplied > 0:
            raise InputError("these voltages supply no power, so there is no efficiency")
        # From the currents, since the input less the loss would be a small difference.
        radiated = expand(self.currents(voltages), self.k, tolerance=1e-4, nearest=math.inf).radiated_power
        return float(radiated / (2 if self.ground else 1) / supplied)


def _elements(conductor: Conductor, I: np.ndarray, slope: np.ndarray, k: float) -> np.ndarray:
    """Points and moments for NEC's I + slope·sin(ks)/k + bend·(1 − cos ks)/k², with s from the middle of a segment.

    NEC does not report `bend`. It follows for each pair of neighbours, since current and charge are continuous.
    """

    def odd(s: Any) -> Any:
        return np.sin(k * s) / k

    def even(s: Any) -> Any:
        return 2 * odd(s / 2) ** 2

    half = conductor.step / 2
    sums = np.diff(slope) * np.cos(k * half) / odd(half)
    differences = (np.diff(I) - (slope[1:] + slope[:-1]) * odd(half)) / even(half)
    bend = np.append(sums + differences, sums[-1] - differences[-1]) / 2
    s = half * _NODES
    current = I[:, None] + np.outer(slope, odd(s)) + np.outer(bend, even(s))
    halves = np.diff(conductor.corners, axis=0)[:, None] / 2
    points = conductor.corners[:-1, None] + (1 + _NODES[:, None]) * halves
    return np.array([points, (current * _WEIGHTS)[..., None] * halves]).reshape(2, -1, 3)


def _listed(name: str, values: Any, kind: type, described: str) -> tuple[Any, ...]:
    values = tuple(values) if isinstance(values, Iterable) else ()
    if not values or not all(isinstance(value, kind) for value in values):
        raise InputError(f"{name} must be a list of one or more {described}")
    whole_number(f"the number of {name}", len(values), most=MAX_SEGMENTS)
    if any(value in values[:i] for i, value in enumerate(values)):
        raise InputError(f"one of the {name} is listed twice")
    return values


def _check(number: int, conductor: Conductor, k: float, ground: bool) -> None:
    wavelengths = conductor.step * k / math.tau
    if not _SHORTEST <= wavelengths <= _LONGEST:
        raise InputError(
            f"the segments of conductor {number} are {wavelengths:.3g} wavelengths long;"
            f" NEC needs between {_SHORTEST:g} and {_LONGEST:g}"
        )
    heights = conductor.corners[:, 2]
    if ground and (
        heights.min() < -1e-9 * conductor.step or (heights[1:] + heights[:-1]).min() <= 2 * conductor.radius
    ):
        raise InputError(f"conductor {number} lies in or below the ground, which is the plane z = 0")


def solve(
    conductors: Iterable[Conductor],
    ports: Iterable[Port],
    k: float | None = None,
    *,
    frequency: float | None = None,
    ground: bool = False,
) -> Solution:
    """Solves perfectly conducting wires and loops. Without PyNEC this raises `MissingExtra`.

    Args:
        conductors: A list of `Wire` and `Loop`.
        ports: A list of `Port`.
        k, frequency: The wavenumber in rad/m, or the frequency in Hz. Give one of the two.
        ground: Whether there is a perfect ground at z = 0.

    Returns:
        The `Solution`, for any voltages at the ports.

    >>> from pxm.numeric.nec import Wire
    >>> wire = Wire((0, 0, -0.25), (0, 0, 0.25), radius=1e-4, segments=21)
    >>> print(f"{1 / solve([wire], [Port(wire, 10)], frequency=3e8).admittance[0, 0]:.0f} ohm")
    80+46j ohm
    """
    conductors = _listed("conductors", conductors, Conductor, "Wire or Loop objects")
    ports, k = _listed("ports", ports, Port, "Port objects"), medium(k, frequency, 1, 1).k
    if not isinstance(ground, bool):
        raise InputError(f"ground is True for a perfect conductor or False for none, not {ground!r}")
    firsts = np.cumsum([0, *(conductor.segments for conductor in conductors)]).tolist()
    whole_number("the number of segments", firsts[-1], most=MAX_SEGMENTS)
    for number, conductor in enumerate(conductors):
        _check(number, conductor, k, ground)
    check_clearance(conductors)
    gaps = []
    for number, (conductor, segment) in enumerate(ports):
        if conductor not in conductors:
            raise InputError(f"port {number} is on none of the conductors")
        segment = whole_number(f"the segment of port {number}", segment, 0, conductor.segments - 1)
        gaps.append(firsts[conductors.index(conductor)] + segment)
    return Solution(k, ground, conductors, gaps, responses(conductors, gaps, k, ground))
