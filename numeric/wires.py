"""A symbolic wire source in numbers: its current elements, and its expansion to the precision of a double."""

import math
from collections.abc import Mapping
from functools import lru_cache
from numbers import Number
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from sympy import Expr, ImmutableMatrix, S, Symbol

from ..derive.constants import VACUUM_IMPEDANCE
from ..derive.errors import InputError, whole_number
from ..derive.multipoles.sources import LineSource, Source
from ..derive.wires import PointLoop, Restricted, pieces
from .arguments import check_names, number
from .currents import Currents
from .engine.functions.doubles import ROUNDING
from .expansion import Expansion, expand
from .fast.arguments import point
from .fast.medium import medium
from .fast.waves import MAX_DEGREE
from .kernels import Kernel, kernel
from .kernels.panels import NODES, Panels, Survey, unit_gauss

MAX_PANELS = 4096  # of one piece
_PROBES = 24  # nodes at which a panel is tested
_RESOLVED = 1e-13  # the last Legendre terms of a panel, times its width, against the integral of the modulus
_NEGLIGIBLE = 1e-9  # share of that integral in a panel that doubles cannot cut; at a pole it is above 1e-3
_PHASE = 6.0  # the greatest k·length of a panel: exp(jks) then has a degree below _PROBES
_ARC_FACTOR = 2  # a resolved panel of an arc turns through at most 2π, so degree l needs up to 2l more nodes
_MAX_CUTS = 400  # one after another: enough for a current like 1/√s at s = 0

_PLACES, _WEIGHTS = unit_gauss(_PROBES)
_LAST_TERMS = np.linalg.inv(legendre.legvander(2 * _PLACES - 1, _PROBES - 1))[-2:]


@lru_cache(maxsize=256)
def _kernels(piece: Source) -> tuple[Kernel, ...]:
    """For a line: its limits, path, tangent and current. For a point: its position and moment."""
    place, amount, *limits = piece.args
    place = ImmutableMatrix(place)
    if not limits:
        return kernel(place), kernel(ImmutableMatrix(amount))
    t, start, end = limits[0]
    return kernel([start, end]), kernel(place), kernel(place.diff(t)), kernel(amount)


def _at(function: Kernel, values: Mapping[str, Any]) -> np.ndarray:
    found = np.asarray(function(**{name: value for name, value in values.items() if name in function.names}))
    if not np.isfinite(found).all():
        raise InputError("the source has no finite position or current at these values")
    return found


def _real(array: np.ndarray) -> np.ndarray:
    if np.any(array.imag):
        raise InputError("the geometry of the source is not real at these values")
    return array.real


@lru_cache(maxsize=1024)
def _remembered(function: Kernel, *values: tuple[str, Any]) -> np.ndarray:
    return _real(_at(function, dict(values)))


def _geometry(function: Kernel, values: Mapping[str, Any]) -> np.ndarray:
    """A value at one point. Most do not depend on k, so a sweep in frequency finds each only once."""
    return _remembered(function, *((name, value) for name, value in values.items() if name in function.names))


class _Line:
    """One piece of wire at given values, as functions of its parameter t."""

    def __init__(self, line: LineSource, values: Mapping[str, Any]) -> None:
        limits, self._path, self._tangent, self._current = _kernels(line)
        self._values, self._name = values, line.args[2][0].name
        self.start, self.end = _geometry(limits, values)
        self.straight = self._name not in self._tangent.names
        if not self.start < self.end:
            raise InputError(f"a wire has no positive length at these values: it comes to {self.end - self.start:g}")

    def _sampled(self, function: Kernel, t: np.ndarray) -> np.ndarray:
        return np.broadcast_to(_at(function, {**self._values, self._name: t}), (*t.shape, *function.shape))

    def current(self, t: np.ndarray) -> np.ndarray:
        return self._sampled(self._current, t)

    def tangent(self, t: np.ndarray) -> np.ndarray:
        if self.straight:
            return np.broadcast_to(_geometry(self._tangent, self._values), (*t.shape, 3))
        return _real(self._sampled(self._tangent, t))

    def path(self, t: np.ndarray) -> np.ndarray:
        if self.straight:
            first = _geometry(self._path, {**self._values, self._name: self.start})
            return first + (t - self.start)[..., None] * self.tangent(t)
        return _real(self._sampled(self._path, t))

    def surveyed(self, panels: Panels) -> Survey:
        """What the current and the direction do between the nodes of these panels."""
        with np.errstate(all="ignore"):
            survey = Survey(panels, _PLACES)
        for function in (self._current, self._tangent):
            if self._name in function.names:
                function.show(survey, self._name, self._values)
        return survey


def _first_panels(line: _Line, k: float) -> Panels:
    """Equal ones, across which the phase of a wave is smooth."""
    span = line.end - line.start
    speed = np.linalg.norm(line.tangent(line.start + span * _PLACES), axis=-1).max()
    count = 2 ** math.ceil(math.log2(min(max(k * speed * span / _PHASE, 1), 2 * MAX_PANELS)))
    ends, errors = np.linspace(line.start, line.end, count + 1), np.zeros(count + 1)
    errors[[0, -1]] = 2 * ROUNDING * abs(ends[[0, -1]])
    return Panels(np.zeros(count, int), ends[:-1], ends[1:], errors[:-1], errors[1:])


def _panels(line: _Line, k: float) -> np.ndarray:
    """Rows (start, width), cut until the direction and the current are smooth across each and hide nothing."""
    panels, totals = _first_panels(line, k), np.zeros(2)
    done: list[tuple[float, float]] = []
    for _ in range(_MAX_CUTS):
        if len(panels.start) + len(done) > MAX_PANELS:
            raise InputError(f"a wire needs more than {MAX_PANELS} panels: it is too long, or its current too rough")
        survey = line.surveyed(panels)
        t, width = survey.t.value[NODES], panels.width
        parts = line.tangent(t), line.current(t)[..., None]
        moduli = np.array([width * (_WEIGHTS @ abs(part).max(axis=-1)) for part in parts])
        smooth = survey.resolved
        for part, modulus, total in zip(parts, moduli, totals + moduli.sum(axis=1), strict=True):
            noise = 8 * ROUNDING * abs(t).max(axis=0) * abs(part - part[0]).max(axis=(0, 2))  # from rounding the places
            smooth &= abs(np.tensordot(_LAST_TERMS, part, 1)).max(axis=(0, 2)) * width <= _RESOLVED * total + noise
            if np.any(lost := panels.is_sliver & (modulus > _NEGLIGIBLE * total)):
                raise _too_narrow(panels.start[lost][0])
        smooth |= panels.is_sliver
        done += zip(panels.start[smooth], width[smooth], strict=True)
        totals += moduli[:, smooth].sum(axis=1)
        if smooth.all():
            return np.array(sorted(done))
        panels = survey.cut(~smooth)
    raise _too_narrow(panels.start[0])


def _too_narrow(place: float) -> InputError:
    return InputError(f"a wire's current or direction has a pole, or a peak too narrow for doubles, at {place:.15g}")


def _line_elements(line: _Line, k: float, lmax: int) -> tuple[np.ndarray, np.ndarray]:
    panels = _panels(line, k)
    nodes, weights = unit_gauss(_PROBES + (lmax // 2 if line.straight else _ARC_FACTOR * lmax))
    t, lengths = (panels[:, :1] + panels[:, 1:] * nodes).ravel(), (panels[:, 1:] * weights).ravel()
    moments = (lengths * line.current(t))[:, None] * line.tangent(t)
    # Empty elements at the two ends make the radius of the expansion that of the whole wire.
    return line.path(np.concatenate([[line.start], t, [line.end]])), np.concatenate([[[0] * 3], moments, [[0] * 3]])


def _elements(piece: Source, values: Mapping[str, Any], lmax: int) -> tuple[np.ndarray, np.ndarray]:
    if isinstance(piece, LineSource):
        return _line_elements(_Line(piece, values), values["k"], lmax)
    position, moment = (_at(function, values) for function in _kernels(piece))
    return _real(position)[None], moment[None]


def _values(source: Source, values: Mapping[Any, Any] | None, k: Any, frequency: Any) -> dict[str, Any]:
    """By name, with k among them."""
    if not isinstance(values, Mapping | None):
        raise InputError(f'the values are a mapping such as {{"L": 0.5}}, not {type(values).__name__}')
    given = {key.name if isinstance(key, Symbol) else str(key): value for key, value in (values or {}).items()}
    parts = pieces(source)
    bound = {piece.args[2][0] for piece in parts if isinstance(piece, LineSource)}
    names = sorted({symbol.name for piece in parts for symbol in piece.free_symbols - bound} - {"k", "c", "mu"})
    check_names("this source", given, names, names)
    for name, value in given.items():
        if not isinstance(value, Number | Expr):
            raise InputError(f"{name} must be one number, not {value!r}")
    for restricted in source.atoms(Restricted):
        _, condition, message = restricted.args
        known = {
            symbol: number(given[symbol.name], symbol.name) for symbol in condition.free_symbols if symbol.name in given
        }
        if any(not value.is_real for value in known.values()) or condition.xreplace(known) is S.false:
            raise InputError(message.name)
    return given | {"k": medium(k, frequency, 1.0, 1.0).k}


def _currents(parts: list[Source], values: Mapping[str, Any], lmax: int) -> Currents:
    points, by_piece = zip(*(_elements(piece, values, lmax) for piece in parts), strict=True)
    is_loop = np.repeat([isinstance(piece, PointLoop) for piece in parts], list(map(len, points)))[:, None]
    moments = np.concatenate(by_piece)
    magnetic = 1j * values["k"] * float(VACUUM_IMPEDANCE) * moments  # a dipole m is the magnetic element jωμm
    return Currents(np.concatenate(points), np.where(is_loop, 0, moments), magnetic=np.where(is_loop, magnetic, 0))


def to_currents(
    source: Source,
    values: Mapping[Any, Any] | None = None,
    *,
    k: float | None = None,
    frequency: float | None = None,
    lmax: int = 16,
) -> Currents:
    """The source in free space as current elements, at Gauss points.

    Args:
        source: Wires and point dipoles from `pxm.derive.wires` or `pxm.derive.antennas`.
        values: A number in SI units for each symbol of the source, or for its name.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
        lmax: The degree up to which the elements have the source's multipoles in full.

    Returns:
        The `Currents`.

    >>> from pxm.derive.wires import segment
    >>> to_currents(segment((0, 0, 0), (0, 0, 2), 1), k=1.0).moments.sum(axis=0).real.round(12)
    array([0., 0., 2.])
    """
    parts = pieces(source)
    if any(isinstance(piece, PointLoop) for piece in parts):
        raise InputError("a point magnetic dipole is no set of current elements; expand_source takes it")
    return _currents(parts, _values(source, values, k, frequency), whole_number("lmax", lmax, 1, MAX_DEGREE))


def expand_source(
    source: Source,
    values: Mapping[Any, Any] | None = None,
    *,
    k: float | None = None,
    frequency: float | None = None,
    lmax: int | None = None,
    origin: Any = (0, 0, 0),
) -> Expansion:
    """The multipole expansion of wires and point dipoles in free space.

    Args:
        source: Wires and point dipoles from `pxm.derive.wires` or `pxm.derive.antennas`.
        values: A number in SI units for each symbol of the source, or for its name.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
        lmax: The highest degree. Left out, it is chosen as by `expand`.
        origin: The centre of the expansion, of shape (3,), in metres.

    Returns:
        The `Expansion`.

    >>> from pxm.derive.antennas import ideal_pair
    >>> pair = expand_source(ideal_pair((1e-9, 0, 0), axis=(0, 0, 1)), frequency=1e8)
    >>> float(pair.directivity(0, 0).round(12))
    3.0
    """
    parts = pieces(source)
    numbers = _values(source, values, k, frequency)
    k = numbers["k"]
    if lmax is None:
        places = _currents(parts, numbers, 1).points
        outermost = places[np.linalg.norm(places - point("origin", origin), axis=1).argmax()]
        lmax = expand(Currents([outermost], [[0, 0, 0]]), k=k, origin=origin).lmax
    lmax = whole_number("lmax", lmax, 1, MAX_DEGREE)
    return expand(_currents(parts, numbers, lmax), k=k, lmax=lmax, origin=origin)
