"""Whether the nodes of a rule see all that an expression does on a panel, and where to cut the panel if not.

Two rules agree on a pulse that both have missed. But a narrow feature cannot come from nowhere: some function's
argument must sweep quickly, or some denominator, modulus or condition must come near its zero. Those inner quantities
are wide where the feature is narrow, as t − c is for exp(−(t − c)²/w²). So a `Survey` watches each of them from node
to node while the expression is computed. If all are resolved, from the variable outward, then so is the expression.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum, auto
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..engine.functions import Special, everywhere, negative_axis
from ..engine.functions.doubles import ROUNDING
from ..engine.integrals.segment import gauss_legendre
from .bounded import Bounded

_STEP = 4.0  # of an argument from node to node: a Gauss rule that has converged on exp(jt) has shorter ones
_SHARE = 0.25  # of its own size, by which a large argument may change instead
_APPROACH = 0.5  # likewise for what must not vanish; beside a hidden double zero it changes by 8 times its size
MAX_RISE = 4  # from a node to the probe beside it, for what counts as bounded
_HIGH_POWER = 50  # from which a power can fall from 1 to below rounding between two nodes
_CLOSEST = 2.0**-100  # share of a panel between an end at zero and its probe
_CLEARANCE = 2.0**-44  # the same, relative to any other end: 256 roundings
_PROBE_SHARE = 1 / 16  # of the way to the first node, at most
_STALLED = 0.99  # a part this long is halved too, since the secant may creep toward a root
_SLIVER = 2.0**-48  # the relative width at which doubles can cut a panel no further

NODES = slice(2, -2)  # the rows of a survey that belong to the rule
_current: ContextVar["Survey | None"] = ContextVar("survey", default=None)


@cache
def unit_gauss(count: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes, in order, and weights on 0 to 1. NumPy's own weights lose digits as the count grows."""
    nodes, weights = np.array(sorted(np.array(gauss_legendre(count, 128), float).tolist())).T
    return nodes, weights


class _Break(Enum):
    """What may happen where a quantity vanishes."""

    POLE = auto()  # or a branch point
    JUMP = auto()
    KINK = auto()


class Panels(NamedTuple):
    """Arrays that broadcast together. An end has an error if it stands for a point that is no double."""

    owner: np.ndarray  # the range that each is a part of
    start: np.ndarray
    end: np.ndarray
    start_error: np.ndarray
    end_error: np.ndarray

    @property
    def width(self) -> Any:
        return self.end - self.start

    @property
    def is_sliver(self) -> Any:
        return abs(self.width) <= _SLIVER * abs(self.start)

    def chosen(self, which: np.ndarray) -> "Panels":
        return Panels(*(column[which] for column in np.broadcast_arrays(*self)))

    def split(self, place: np.ndarray, error: np.ndarray) -> "Panels":
        return _joined(self._replace(end=place, end_error=error), self._replace(start=place, start_error=error))


def _joined(first: Panels, second: Panels) -> Panels:
    return Panels(*map(np.concatenate, zip(first, second, strict=True)))


def current_survey() -> "Survey | None":
    return _current.get()


@contextmanager
def watched_by(survey: "Survey | None") -> Iterator[None]:
    token = _current.set(survey)
    try:
        yield
    finally:
        _current.reset(token)


def _small_steps(q: Any, share: float, least: float = 0) -> Any:
    """For each gap between rows, whether q changes by at most this share of itself, and is at least so large."""
    size = abs(q)
    smaller = np.minimum(size[..., 1:, :], size[..., :-1, :])
    return ~((abs(q[..., 1:, :] - q[..., :-1, :]) > share * smaller) | (smaller < least))  # NaN is no objection


def _throughout(flags: Any) -> Any:
    """For each panel."""
    return flags.reshape(-1, flags.shape[-1]).all(axis=0)


def _by_end(x: Any) -> Any:
    """With the axes of all inner integrals as one."""
    return x.reshape(-1, *x.shape[-2:])


class Survey:
    """The places `t` have a column for each panel, and the rows: start, probe, the nodes, probe, end.

    A quantity may vanish at an end, or be infinite there, if it follows one power of the distance from the probe to
    the nodes: then nothing lies between them. On a sliver each place stands for the whole panel, by its error.
    """

    def __init__(self, panels: Panels, nodes: np.ndarray, shape: tuple[int, ...] = ()) -> None:
        """`shape` is that of the panels in the survey that is running, if these are its inner integrals."""
        self.panels, self._shape = panels, shape
        self._outer = current_survey() if len(shape) == 2 else None
        a, b, width = panels.start, panels.end, panels.width
        u = np.empty((len(nodes) + 4, len(width)))
        u[0], u[NODES], u[-1] = 0, nodes[:, None], 1
        clearances = np.fmax(_CLEARANCE * abs(np.stack([a, b]) / width), _CLOSEST)
        first, last = np.fmin(clearances, nodes[0] * _PROBE_SHARE)
        u[1], u[-2] = first, 1 - last
        v = 1 - u
        v[-2] = last
        self._distances = u, v
        t = np.where(u < 0.5, a + width * u, b - width * v)
        error = ROUNDING * (abs(t) + 3 * abs(width) * np.minimum(u, v))
        error[0], error[-1] = panels.start_error, panels.end_error
        self.t = Bounded(t, error + panels.is_sliver * abs(width))
        count = len(panels.owner)
        self._resolved = np.ones(count, bool)
        self._obscure = np.zeros((2, count), bool) | (clearances > nodes[0] * _PROBE_SHARE)  # too much so for a pole
        self.poles = np.zeros((2, count), bool)
        """Whether there may be a pole or a branch point at each end."""
        self.crossing = np.full(count, np.nan)
        """Where some quantity passes through zero, if one does."""
        self.blur = np.zeros((2, count))
        """For each end at which a switch lies, how far off its true place may be."""
        self.jumps = np.zeros((2, count), bool)
        """Whether the value may jump at each end."""

    @property
    def resolved(self) -> np.ndarray:
        return (self._resolved & ~np.any(self.poles & self._obscure, axis=0)) | self.panels.is_sliver

    def cut(self, which: np.ndarray) -> Panels:
        """The parts of these panels: on either side of a breakpoint if one was seen, or else their halves."""
        whole, crossing = self.panels.chosen(which), self.crossing[which]
        inside = np.sign(crossing - whole.start) * np.sign(whole.end - crossing) > 0
        place = np.where(inside, crossing, whole.start + whole.width / 2)
        parts = whole.split(place, np.where(inside, 2 * ROUNDING * abs(place), 0))
        stalled = abs(parts.width) > _STALLED * np.tile(abs(whole.width), 2)
        long = parts.chosen(stalled)
        return _joined(parts.chosen(~stalled), long.split(long.start + long.width / 2, np.zeros(len(long.start))))

    def sum(self, *terms: Bounded) -> None:
        self._compare_terms([term.value for term in terms])

    def comparison(self, a: Bounded, b: Bounded) -> None:
        self._avoid_zero(a.value - b.value, a.error + b.error, _Break.JUMP)

    def modulus(self, z: Bounded) -> None:
        self._avoid_zero(z.value, z.error, _Break.KINK)

    def power(self, base: Bounded, exponent: Bounded) -> None:
        p = exponent.value
        if not exponent.whole:
            for q in negative_axis(base.value) if np.iscomplexobj(base.value) else [base.value]:
                self._avoid_zero(q, base.error)
        elif np.any(p < 0):
            self._avoid_zero(base.value, base.error)
        if _varies(p) or np.iscomplexobj(p):
            self._follow(p * np.log(base.value + 0j))
        elif np.any(abs(p) > _HIGH_POWER):
            self._follow(p * (abs(base.value) - 1))

    def call(self, special: Special, operands: Sequence[Bounded]) -> None:
        arguments = [np.asarray(operand.value) for operand in operands]
        if not any(map(_varies, arguments)):
            return
        for argument in arguments:
            self._follow(argument)
        if special.breaks:
            error = sum(operand.error for operand in operands) + 2 * ROUNDING * abs(arguments[-1])
            for q in special.breaks(*arguments):
                self._avoid_zero(q, error, _Break.JUMP if special.branch else _Break.POLE)
        elif special.double and special.analytic is not everywhere:
            self._resolved[:] = False

    def _outward(self, x: Any) -> Any:
        """A quantity at each node of these inner integrals, as a function of the outer variable."""
        x = x[..., NODES, :]
        return x.reshape(*x.shape[:-1], *self._shape)

    def _compare_terms(self, terms: Sequence[Any]) -> None:
        """A term that gains on the largest toward an end takes over somewhere, and a pole there would magnify it."""
        shape = np.broadcast_shapes(*map(np.shape, terms))
        if len(shape) < 2:
            return
        terms = [np.broadcast_to(term, shape) for term in terms]
        if self._outer and shape[-1] > 1:
            self._outer._compare_terms([self._outward(term) for term in terms])
        sizes = abs(np.array([term[..., [1, -2, 2, -3], :] for term in terms]))
        probes, nodes = sizes[..., :2, :], sizes[..., 2:, :]
        rising = probes * nodes.max(axis=0) > MAX_RISE * nodes * probes.max(axis=0)
        self._obscure |= _by_end(rising).any(axis=0)

    def _follow(self, argument: Any) -> None:
        """An argument must change little from node to node: outright, or against its own size if that is large."""
        if not _varies(argument):
            return
        if self._outer and argument.shape[-1] > 1:
            self._outer._follow(self._outward(argument))
        good = ~(abs(argument[..., 1:, :] - argument[..., :-1, :]) > _STEP)
        if not good.all():
            argument = np.where(np.isfinite(argument), argument, np.nan)
            ends = ~np.isfinite(argument[..., [0, -1], :])
            large = _small_steps(argument, np.inf, _STEP)
            good |= _small_steps(argument, _SHARE) | (large & _small_steps(self._level(argument, ends), _SHARE))
            self._resolved &= _throughout(good)

    def _avoid_zero(self, q: Any, error: Any, kind: _Break = _Break.POLE) -> None:
        if not _varies(q):
            return
        q, error = np.broadcast_arrays(q, error)
        if self._outer and q.shape[-1] > 1:
            self._outer._avoid_zero(self._outward(q), self._outward(error), kind)
        good = _small_steps(q, _APPROACH)
        if good.all():
            return
        q = np.where(np.isfinite(q), q, np.nan)
        at_ends, doubt = abs(q[..., [0, -1], :]), error[..., [0, -1], :]
        good = _small_steps(q, _APPROACH) | _small_steps(self._level(q, ~(at_ends > doubt)), _APPROACH)
        self._resolved &= _throughout(good)
        if kind is _Break.POLE:
            self.poles |= _by_end(~(at_ends > doubt)).any(axis=0)
        elif kind is _Break.JUMP:
            self._note_jumps(q, at_ends <= doubt, at_ends + doubt)
        if q.ndim == 2 and not good.all():
            self._note_crossing(q, ~good)

    def _level(self, q: Any, singular: Any) -> Any:
        """q over the power of the distance that it follows near each `singular` end; NaN at such an end."""
        level = q
        for side, (distance, probe, node) in enumerate(zip(self._distances, (1, -2), (2, -3), strict=True)):
            if singular[..., side, :].any():
                slope = np.log(abs(q[..., probe, :] / q[..., node, :])) / np.log(distance[probe] / distance[node])
                exponent = np.where(singular[..., side, :] & np.isfinite(slope), np.rint(2 * slope) / 2, 0)
                level = level / distance ** exponent[..., None, :]
        return np.where(np.isfinite(level), level, np.nan)

    def _note_jumps(self, q: Any, vanishes: Any, doubt: Any) -> None:
        distances = np.stack([self._distances[0][1], self._distances[1][-2]]) * abs(self.panels.width)
        blur = np.where(vanishes & (doubt > 0), distances * doubt / abs(q[..., [1, -2], :]), 0)
        self.blur = np.fmax(self.blur, _by_end(blur).max(axis=0))
        self.jumps |= _by_end(vanishes).any(axis=0)

    def _note_crossing(self, q: Any, suspect: Any) -> None:
        """By the secant, in the gap nearest to the middle in which a real quantity changes its sign."""
        q, t = np.broadcast_arrays(np.where(q.imag == 0, q.real, np.nan), self.t.value)
        changes = suspect & (np.sign(q[:-1]) * np.sign(q[1:]) <= 0) & (q[:-1] != q[1:])
        centrality = len(changes) - abs(np.arange(len(changes)) - len(changes) / 2)
        gap, column = np.argmax(changes * centrality[:, None], axis=0), np.arange(q.shape[1])
        before, after, low, high = q[gap, column], q[gap + 1, column], t[gap, column], t[gap + 1, column]
        root = low + (high - low) * (before / (before - after))
        root = np.where(abs(root) < 8 * ROUNDING * abs(low), 0, root)
        self.crossing = np.where(np.isnan(self.crossing) & changes[gap, column], root, self.crossing)


def _varies(x: Any) -> bool:
    """Whether it depends on the variable of the survey, whose places are along the last axis but one."""
    return np.ndim(x) >= 2
