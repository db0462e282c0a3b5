"""Arithmetic on arrays of doubles that carries a running bound on its own error.

The inputs count as exact. Where nothing is known, as after an overflow or beside a branch cut, the bound is infinite
or NaN. Run it with NumPy's warnings off.
"""

import math
import operator
from collections.abc import Callable
from functools import cache, reduce
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from ..engine.functions import off_cut_unless_whole, specials
from ..engine.functions.doubles import ROUNDING
from ..engine.integrals.segment import gauss_legendre

TINY = 5e-324  # what an underflow may lose
_COUNTS = (12, 20, 33, 54, 88, 143, 232, 376, 609)
_MAX_SAMPLES = 2_000_000  # in one array of an integrand


class Bounded(NamedTuple):
    value: Any
    error: Any = 0.0
    whole: bool = False  # then sums and products are exact, which keeps an order such as l + 1 whole


UNKNOWN = Bounded(np.float64("nan"), math.inf)


def _result(value: Any, error: Any, operands: tuple[Bounded, ...]) -> Bounded:
    if all(operand.whole for operand in operands) and np.all(abs(value) < 2**53):
        return Bounded(value, whole=True)
    return Bounded(value, error)


def _plus(a: Bounded, b: Bounded) -> Bounded:
    value = a.value + b.value
    return _result(value, a.error + b.error + ROUNDING * abs(value), (a, b))


def _times(a: Bounded, b: Bounded) -> Bounded:
    value, size_a, size_b = a.value * b.value, abs(a.value), abs(b.value)
    rounding = ROUNDING * (2.25 if np.iscomplexobj(a.value) and np.iscomplexobj(b.value) else 1)
    return _result(value, size_a * (b.error + rounding * size_b) + a.error * (size_b + b.error) + TINY, (a, b))


def _above_the_cut(z: Bounded) -> Bounded:
    """z as complex if it is negative somewhere; its error is infinite where the side of the cut is in doubt."""
    if np.iscomplexobj(z.value):
        return Bounded(z.value + 0j, np.where((z.value.real < 0) & (abs(z.value.imag) < z.error), math.inf, z.error))
    return Bounded(z.value + 0j, z.error) if np.any(z.value < 0) else z


def _power(base: Bounded, exponent: Bounded) -> Bounded:
    p = exponent.value
    if not exponent.whole:
        base = _above_the_cut(base)
    value = np.sqrt(base.value) if np.ndim(p) == 0 and p == 0.5 else base.value**p
    size, base_size = abs(value), abs(base.value)
    spread = abs(p) * np.where(base.error == 0, 0, base.error / base_size)
    relative = np.where(spread < 0.01, 1.02 * spread, math.inf) + 2 * ROUNDING
    if np.iscomplexobj(value) or not exponent.whole:
        logarithm = np.where(base_size > 0, abs(np.log(base_size)) + 4, 0)
        by_squaring = exponent.whole and np.all(abs(p) < 100)
        turning = np.iscomplexobj(value) * ROUNDING * abs(p) * (3 if by_squaring else logarithm)
        relative = relative + turning + exponent.error * logarithm
    error = size * relative
    if np.all(np.real(p) > 0) and not np.all(spread < 0.01):  # a base that may be zero does no harm here
        error = np.where(spread < 0.01, error, size + (base_size + base.error) ** np.real(p))
    if np.all(np.real(p) < 0):  # the reciprocal of an overflow reads as zero
        error = np.where(base_size ** -np.real(p) < 1e300, error, math.inf)
    return Bounded(value, error + TINY)


def _cases(*operands: Bounded) -> Bounded:
    value, error = UNKNOWN[:2]
    for case, condition in zip(operands[-2::-2], operands[::-2], strict=True):
        value = np.where(condition.value, case.value, value)
        error = np.where(condition.value, case.error, error) + condition.error
    return Bounded(value, error)


def _comparison(relation: Callable[[Any, Any], Any]) -> Callable[[Bounded, Bounded], Bounded]:
    def compare(a: Bounded, b: Bounded) -> Bounded:
        doubt = a.error + b.error
        clear = (abs(a.value - b.value) > doubt) | (doubt == 0)
        if relation not in (operator.eq, operator.ne):
            clear = clear & np.isreal(a.value) & np.isreal(b.value)
        return Bounded(relation(a.value, b.value), np.where(clear, 0, math.inf))

    return compare


def _logical(function: Callable[..., Any]) -> Callable[..., Bounded]:
    return lambda *tests: Bounded(reduce(function, [t.value for t in tests]), sum(t.error for t in tests))


OPERATIONS: dict[str, Callable[..., Bounded]] = {
    "add": lambda *terms: reduce(_plus, terms),
    "mul": lambda *factors: reduce(_times, factors),
    "pow": _power,
    "conj": lambda z: Bounded(np.conj(z.value), z.error),
    "re": lambda z: Bounded(np.real(z.value), z.error),
    "im": lambda z: Bounded(np.imag(z.value), z.error),
    "abs": lambda z: Bounded(abs(z.value), z.error + np.iscomplexobj(z.value) * 2 * ROUNDING * abs(z.value), z.whole),
    "cases": _cases,
    "==": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "and": _logical(np.logical_and),
    "or": _logical(np.logical_or),
    "not": lambda test: Bounded(np.logical_not(test.value), test.error),
}


def call(head: Any, *operands: Bounded) -> Bounded:
    """A `Special` function. What an argument's error does to it is probed on both sides, where it may jump."""
    special, last = specials()[head], operands[-1]
    function = special.double
    if function is None:
        return UNKNOWN
    if special.cut or (special.analytic is off_cut_unless_whole and not operands[0].whole):
        operands = (*operands[:-1], _above_the_cut(last))
    arguments = [np.asarray(operand.value) for operand in operands]
    value, error = function(*arguments)
    if special.slope_bound:
        return Bounded(value, error + special.slope_bound(value) * np.expm1(last.error) + TINY)
    for i, operand in enumerate(operands):
        if np.any(operand.error):
            step = np.where(operand.error == 0, 0, np.maximum(operand.error, 4 * ROUNDING * abs(arguments[i])))
            moved = [function(*arguments[:i], arguments[i] + s, *arguments[i + 1 :])[0] for s in (step, -step)]
            change = np.maximum(abs(moved[0] - value), abs(moved[1] - value))
            error = error + np.where(step < 0.01, change, math.inf)
    return Bounded(value, error + TINY, head is sp.floor and not np.any(error) and bool(np.all(abs(value) < 2**53)))


def loop(op: str, body: Callable[..., list[Bounded]], start: Bounded, end: Bounded, *others: Bounded) -> Bounded:
    """An integral, sum or product of `body(variable, *others)`."""
    if op == "integral":
        return _integral(lambda t: body(t, *others)[0], start, end, others)
    if not (start.whole and end.whole) or np.max(end.value) - np.min(start.value) > 100_000:
        return UNKNOWN
    combine, neutral = (_plus, 0.0) if op == "sum" else (_times, 1.0)
    result = Bounded(np.float64(neutral), whole=True)
    for index in np.arange(np.min(start.value), np.max(end.value) + 1):
        term = body(Bounded(index, whole=True), *others)[0]
        inside = (start.value <= index) & (index <= end.value)
        if not np.all(inside):
            term = Bounded(np.where(inside, term.value, neutral), np.where(inside, term.error, 0))
        result = combine(result, term)
    return result


@cache
def unit_gauss(count: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes and weights on 0 to 1. NumPy's own weights lose digits as the count grows."""
    nodes, weights = zip(*gauss_legendre(count, 128), strict=True)
    return np.array(nodes, float), np.array(weights, float)


def _integral(f: Callable[[Bounded], Bounded], start: Bounded, end: Bounded, others: tuple[Bounded, ...]) -> Bounded:
    """Gauss–Legendre rules along a new first axis, until two agree to their rounding."""
    a, b = start.value, end.value
    if np.any(np.isinf(a)):
        if np.ndim(a) or a > 0:
            return UNKNOWN
        middle = Bounded(np.float64(0)) if np.all(np.isinf(b)) else end
        left = _integral(
            lambda t: f(Bounded(-t.value, t.error)), Bounded(-middle.value, middle.error), Bounded(-a), others
        )
        return left if middle is end else _plus(left, _integral(f, middle, end, others))
    shape = np.broadcast_shapes(*(np.shape(operand.value) for operand in (start, end, *others)))
    result, before = UNKNOWN, UNKNOWN.value
    for count in _COUNTS:
        if count * math.prod(shape) > _MAX_SAMPLES:
            break
        u, w = (column.reshape(-1, *[1] * len(shape)) for column in unit_gauss(count))
        if np.all(b == math.inf):
            offset, w, slack = u / (1 - u), w / (1 - u) ** 2, 4 * ROUNDING
        else:
            offset, w, slack = (b - a) * u, (b - a) * w, 4 * ROUNDING + (start.error + end.error) / (abs(b - a) + TINY)
        samples = f(Bounded(a + offset, start.error + end.error + 2 * ROUNDING * (abs(a) + abs(offset))))
        value = np.sum(w * samples.value, axis=0)
        rounding = np.sum(abs(w) * (samples.error + (slack + math.sqrt(count) * ROUNDING) * abs(samples.value)), axis=0)
        change, before = abs(value - before), value
        result = Bounded(value, rounding + change)
        if count > _COUNTS[0] and not np.any(change > rounding):
            break
    return result
