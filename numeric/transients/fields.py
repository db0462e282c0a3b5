"""E(t) and H(t) of pulsed dipoles, term by term. Every coefficient comes from `derive.transients`."""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from sympy import symbols

from ...derive.antennas import electric_dipole, magnetic_dipole
from ...derive.constants import SPEED_OF_LIGHT
from ...derive.errors import InputError
from ...derive.symbols import FREE_SPACE
from ...derive.transients.dipoles import dipoles
from ...derive.transients.terms import Kind, terms
from ...derive.wires import image
from ..fast import arguments
from .waveforms import MOST_SAMPLES, Waveform, waveform

C = float(SPEED_OF_LIGHT)
_ORIGIN = (0, 0, 0)
_NEAREST = 1e-30  # metres
_PERPENDICULAR = 1e-6
_ROUNDING = 2e-15


@dataclass(frozen=True, eq=False)
class PulseFields:
    """The fields at `point`, at the n times `t`, in SI units and Cartesian components.

    `E_terms` and `H_terms` map 1, 2 and 3 to the (n, 3) terms in R⁻¹, R⁻² and R⁻³, with R measured from each dipole.
    """

    point: np.ndarray
    t: np.ndarray
    E_terms: dict[int, np.ndarray]
    H_terms: dict[int, np.ndarray]

    @property
    def E(self) -> np.ndarray:
        return np.sum(list(self.E_terms.values()), axis=0)

    @property
    def H(self) -> np.ndarray:
        return np.sum(list(self.H_terms.values()), axis=0)


class _Dipole(NamedTuple):
    """Its moment is `turn` times the waveform."""

    kind: Kind
    position: np.ndarray
    turn: np.ndarray
    waveform: Waveform


@cache
def _mirrors(kind: Kind) -> tuple[np.ndarray, np.ndarray]:
    """The matrices that take a dipole's position and moment to those of its image in z = 0."""
    place, moment = symbols("u:3", real=True), symbols("v:3")
    (mirrored,) = dipoles(image((electric_dipole if kind == "electric" else magnetic_dipole)(moment, place)))
    return np.array(mirrored.position.jacobian(place), float), np.array(mirrored.moment.jacobian(moment), float)


def _image(dipole: _Dipole) -> _Dipole:
    if dipole.position[2] < 0:
        raise InputError(f"the {dipole.kind} dipole is below the ground plane z = 0")
    place, turn = _mirrors(dipole.kind)
    return dipole._replace(position=place @ dipole.position, turn=turn @ dipole.turn)


def _times(times: Any, parts: list[_Dipole], delays: list[float]) -> np.ndarray:
    """Those given, or else the arrivals of the samples; in either case, times at which every moment is known."""
    start = max(part.waveform.known[0] + delay for part, delay in zip(parts, delays, strict=True))
    end = min(part.waveform.known[1] + delay for part, delay in zip(parts, delays, strict=True))
    if times is None:
        sampled = ((part.waveform.samples, delay) for part, delay in zip(parts, delays, strict=True))
        arrivals = [samples + delay for samples, delay in sampled if samples is not None]
        if not arrivals:
            raise InputError("the times must be given, since no moment is sampled")
        times = np.unique(np.concatenate(arrivals))
        times = times[(start <= times) & (times <= end)]
        if not times.size:
            raise InputError("the samples do not start or end at rest, and there is no time at which all have arrived")
        return times
    times = np.atleast_1d(arguments.array("the times", times))
    if times.ndim != 1 or not 0 < times.size <= 4 * MOST_SAMPLES:
        raise InputError(f"the times must be a list of 1 to {4 * MOST_SAMPLES:,} numbers, not of shape {times.shape}")
    slack = 1e-15 * (abs(times).max() + max(delays))
    if times.min() < start - slack or times.max() > end + slack:
        raise InputError(
            f"the samples do not start or end at rest, so the fields are known only from t = {start:.6g} to {end:.6g} s"
        )
    return times


def pulse_fields(
    point: Any,
    times: Any = None,
    *,
    p: Any = None,
    m: Any = None,
    axis: Any = None,
    p_position: Any = _ORIGIN,
    m_position: Any = _ORIGIN,
    ground: bool = False,
) -> PulseFields:
    """The fields in free space of an electric dipole p(t), a magnetic dipole m(t), or both.

    Args:
        point: The observer, of shape (3,), in metres.
        times: The times at the observer, of shape (n,), in seconds. They default to the arrivals of the samples.
        p, m: The moments in C·m and A·m². Each is three SymPy expressions in t, or samples (times, values of shape (n,
            3)).
        axis: A direction n, in place of m. It makes the crossed pair m = c n×p.
        p_position, m_position: Where each dipole is, of shape (3,), in metres.
        ground: Whether the plane z = 0 conducts perfectly.

    Returns:
        The times `t`, and Cartesian `E` in V/m and `H` in A/m, of shape (n, 3). `E_terms[i]` and `H_terms[i]` are their
        parts in r^−i, for i = 1, 2 and 3.

    >>> from sympy import Symbol
    >>> pulse_fields((2, 0, 0), [0], m=(0, 0, Symbol("t") ** 2)).H_terms[1] * C**2 * np.pi
    array([[ 0.  ,  0.  , -0.25]])
    """
    point = arguments.point("the point", point)
    places = arguments.point("p_position", p_position), arguments.point("m_position", m_position)
    if p is None and m is None:
        raise InputError("a moment p or m is needed")
    if axis is not None and m is not None:
        raise InputError("an axis makes m from p, so give p and the axis, or m without one")
    for name, place, absent in (("p", places[0], p is None), ("m", places[1], m is None and axis is None)):
        if absent and place.any():
            raise InputError(f"a position is given for {name}, but there is no moment {name}")
    normal = None if axis is None else arguments.direction("the axis", axis)
    parts = []
    if p is not None:
        parts.append(_Dipole("electric", places[0], np.eye(3), waveform("p", p)))
    if m is not None:
        parts.append(_Dipole("magnetic", places[1], np.eye(3), waveform("m", m)))
    if normal is not None:
        parts.append(_Dipole("magnetic", places[1], C * np.cross(normal, np.eye(3)).T, parts[0].waveform))
    if ground:
        if point[2] < 0:
            raise InputError("the point is below the ground plane z = 0")
        parts += [_image(part) for part in parts]
    distances = [float(np.linalg.norm(point - part.position)) for part in parts]
    if min(distances) < _NEAREST:
        raise InputError("the point is at a dipole, where the fields are infinite")
    times = _times(times, parts, [R / C for R in distances])
    if normal is not None:
        _check_crossed(parts[0].waveform.rate(times - distances[0] / C, 0), normal)
    return _summed(point, times, parts)


def _summed(point: np.ndarray, times: np.ndarray, parts: list[_Dipole]) -> PulseFields:
    fields = {field: {order: np.zeros((times.size, 3)) for order in (1, 2, 3)} for field in "EH"}
    sizes = {(field, order): np.zeros((times.size, 1)) for field in fields for order in fields[field]}
    for part in parts:
        R = float(np.linalg.norm(point - part.position))
        rates = [part.waveform.rate(times - R / C, count) @ part.turn.T for count in range(3)]
        e = (point - part.position) / R
        for term in terms(part.kind):
            if term.field in fields:
                factors = term.along, term.across, term.turned
                along, across, turned = (float(factor.xreplace(FREE_SPACE)) for factor in factors)
                v = rates[term.derivative]
                pattern = (along - across) * np.outer(v @ e, e) + across * v + turned * np.cross(e, v)
                fields[term.field][term.order] += pattern / R**term.order
                largest = max(abs(along), abs(across), abs(turned)) * abs(v).max(axis=1, keepdims=True)
                sizes[term.field, term.order] += largest / R**term.order
    for (field, order), size in sizes.items():  # what is left of terms that cancel, as behind a pair, is no field
        fields[field][order][abs(fields[field][order]) < _ROUNDING * size] = 0
    return PulseFields(point, times, fields["E"], fields["H"])


def _check_crossed(p: np.ndarray, normal: np.ndarray) -> None:
    if abs(p @ normal).max() > _PERPENDICULAR * abs(p).max():
        raise InputError("p must be perpendicular to the axis")
