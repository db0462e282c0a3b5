"""Integrals in doubles, for many values of their parameters at once.

Two Gauss rules that agree are trusted only on a panel that a `Survey` finds resolved. Other panels are cut, each point
of the parameters having its own. What this cannot settle, such as a pole, is left to the twin.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..engine.functions.doubles import ROUNDING
from .bounded import UNKNOWN, Bounded, plus, power, times
from .panels import MAX_RISE, NODES, Panels, Survey, current_survey, unit_gauss, watched_by

Integrand = Callable[..., Bounded]  # of the variable and the parameters

_COUNTS: Sequence[int] = (12, 20, 33, 54, 88, 143, 232, 376, 609)  # of the rules for a whole range
_PART_COUNTS = _COUNTS[1:3]  # and for its parts
_MAX_SAMPLES = 2_000_000  # in one array of an integrand
_MAX_CUTS = 60  # one after another
_MAX_PANELS = 256  # of one range at a time
_ZERO, _ONE, _MINUS_ONE = (Bounded(np.float64(x), whole=True) for x in (0, 1, -1))


class _Estimate(NamedTuple):
    """For each panel."""

    value: np.ndarray
    rounding: np.ndarray
    change: np.ndarray  # from the rule before
    survey: Survey


def integral(f: Integrand, start: Bounded, end: Bounded, *others: Bounded) -> Bounded:
    """∫ f(t, *others) dt along the straight line from start to end."""
    a, b = start.value, end.value
    if np.any(np.isinf(a)) or np.any(np.isinf(b)):
        if np.any(np.isinf(a) & (np.ndim(a) > 0)) or np.any(np.isinf(b) & (np.ndim(b) > 0)):
            return UNKNOWN  # an overflow
        if np.all(np.isfinite(a)):
            return _to_infinity(f, start, np.sign(b), others)
        middle = end if np.all(np.isfinite(b)) else _ZERO
        left = times(_MINUS_ONE, _to_infinity(f, middle, np.sign(a), others))
        return left if middle is end else plus(left, _to_infinity(f, middle, np.sign(b), others))
    if np.iscomplexobj(a) or np.iscomplexobj(b):

        def along(u: Bounded, origin: Bounded, length: Bounded, *rest: Bounded) -> Bounded:
            return times(length, f(plus(origin, times(length, u)), *rest))

        return _finite(along, _ZERO, _ONE, (start, plus(end, times(_MINUS_ONE, start)), *others))
    return _finite(f, start, end, others)


def _to_infinity(f: Integrand, start: Bounded, sign: float, others: Sequence[Bounded]) -> Bounded:
    """By t = start ± (1 − v)/v, which puts infinity at v = 0, where doubles are dense."""

    def inverted(v: Bounded, origin: Bounded, *rest: Bounded) -> Bounded:
        step = times(Bounded(sign), power(v, _MINUS_ONE))
        t = plus(origin, times(step, plus(_ONE, Bounded(-v.value, v.error))))
        return times(f(t, *rest), Bounded(step.value / v.value, 2 * step.error / v.value))

    return _finite(inverted, _ZERO, _ONE, (start, *others))


def _finite(f: Integrand, start: Bounded, end: Bounded, others: Sequence[Bounded]) -> Bounded:
    shape = np.broadcast_shapes(*(np.shape(x) for operand in (start, end, *others) for x in operand[:2]))
    size = math.prod(shape)

    def flat(x: Any) -> Any:
        return np.reshape(x, ())[()] if np.size(x) == 1 else np.broadcast_to(x, shape).ravel()

    others = [Bounded(flat(x.value), flat(x.error), x.whole) for x in others]
    ends = np.broadcast_arrays(*(np.atleast_1d(flat(x)) for x in (start.value, end.value, start.error, end.error)))
    panels, counts = Panels(np.arange(size), *ends), _COUNTS
    values, errors, moduli = np.zeros(size), np.zeros(size), np.zeros(size)
    # The survey of an outer integral follows the inner nodes, which must therefore be the same all along it.
    for _ in range(1 if current_survey() else _MAX_CUTS):
        owner = panels.owner
        found = _by_rules(f, panels, [_of(owner, x) for x in others], counts, shape)
        if found is None:
            break
        negligible = ROUNDING * (moduli + np.bincount(owner, abs(found.value), size))[owner]
        done = found.survey.resolved & ~(found.change > found.rounding + negligible)
        values = values.astype(np.result_type(values, found.value), copy=False)
        for totals, part in (values, found.value), (errors, found.rounding + found.change), (moduli, abs(found.value)):
            np.add.at(totals, owner[done], part[done])
        if counts is _PART_COUNTS:  # adding a part to the total rounds once more
            errors += ROUNDING * abs(values) * np.bincount(owner[done], minlength=size)
        errors[np.bincount(owner[~done], minlength=size) > _MAX_PANELS // 2] = math.inf
        panels, counts = found.survey.cut(~done & np.isfinite(errors[owner])), _PART_COUNTS
        if not len(panels.owner):
            break
    errors[panels.owner] = math.inf
    return Bounded(values.reshape(shape), errors.reshape(shape))


def _of(owner: np.ndarray, x: Bounded) -> Bounded:
    value, error = (part[owner] if np.ndim(part) else part for part in x[:2])
    return Bounded(value, error, x.whole)


def _by_rules(
    f: Integrand, panels: Panels, others: Sequence[Bounded], counts: Sequence[int], shape: tuple[int, ...]
) -> _Estimate | None:
    """Ever longer rules, until each panel is settled or shows a breakpoint. None if there are too many samples."""
    counts = [count for count in counts if count * len(panels.owner) <= _MAX_SAMPLES]
    if len(counts) < 2:
        return None
    nodes, weights = unit_gauss(counts[0])
    with watched_by(None):
        t = panels.start + panels.width * nodes[:, None]
        value = panels.width * np.sum(weights[:, None] * f(Bounded(t), *others).value, axis=0)
    for count in counts[1:]:
        nodes, weights = unit_gauss(count)
        survey = Survey(panels, nodes, shape)
        with watched_by(survey):
            samples = f(survey.t, *others)
        before, (value, rounding) = value, _weighted(samples, weights, survey)
        change = np.where(panels.is_sliver, 0, abs(value - before))
        hopeless = ~np.isfinite(rounding) & survey.resolved
        if np.all((survey.resolved & (change <= rounding)) | np.isfinite(survey.crossing) | hopeless):
            break
    return _Estimate(value, rounding, change, survey)


def _weighted(samples: Bounded, weights: np.ndarray, survey: Survey) -> tuple[np.ndarray, np.ndarray]:
    """The rule's sum, and its error from rounding and from the doubt in the places of the ends."""
    panels = survey.panels
    values, errors = (np.broadcast_to(x, (len(weights) + 4, len(panels.owner))) for x in samples[:2])
    sizes, slack = abs(values), (4 + math.sqrt(len(weights))) * ROUNDING
    rounding = abs(panels.width) * (weights @ errors[NODES] + slack * (weights @ sizes[NODES]))
    peak = sizes[NODES].max(axis=0)
    # At a jump the end's own sample holds both sides, and any pulse that is narrower than the doubt.
    edges = np.where(survey.jumps, sizes[[0, -1]] + errors[[0, -1]], 0) + np.fmin(2 * sizes[[2, -3]], peak)
    rounding = rounding + np.sum(edges * (survey.blur + np.stack([panels.start_error, panels.end_error])), axis=0)
    unbounded = np.any(survey.poles & (sizes[[1, -2]] - errors[[1, -2]] > MAX_RISE * peak), axis=0)
    return panels.width * (weights @ values[NODES]), np.where(unbounded, math.inf, rounding)
