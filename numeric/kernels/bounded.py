"""Arithmetic on arrays of doubles that carries a running bound on its own error.

The inputs count as exact. Where nothing is known, as after an overflow or beside a branch cut, the bound is infinite
or NaN. Run it with NumPy's warnings off.
"""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from ..engine.arithmetic import MAX_TERMS
from ..engine.functions import off_cut_unless_whole, specials
from ..engine.functions.doubles import ROUNDING

TINY = 5e-324  # what an underflow may lose
EXACT_WHOLE = 2**53  # below this, doubles hold every whole number
_COMPLEX_PRODUCT = 2.25  # roundings: a little over √5, the bound of Brent, Percival and Zimmermann


class Bounded(NamedTuple):
    value: Any
    error: Any = 0.0
    whole: bool = False  # then sums and products are exact, which keeps an order such as l + 1 whole


UNKNOWN = Bounded(np.float64("nan"), math.inf)


def _result(value: Any, error: Any, operands: tuple[Bounded, ...]) -> Bounded:
    if all(operand.whole for operand in operands) and np.all(abs(value) < EXACT_WHOLE):
        return Bounded(value, whole=True)
    return Bounded(value, error)


def plus(a: Bounded, b: Bounded) -> Bounded:
    value = a.value + b.value
    return _result(value, a.error + b.error + ROUNDING * abs(value), (a, b))


def times(a: Bounded, b: Bounded) -> Bounded:
    value, size_a, size_b = a.value * b.value, abs(a.value), abs(b.value)
    rounding = ROUNDING * (_COMPLEX_PRODUCT if np.iscomplexobj(a.value) and np.iscomplexobj(b.value) else 1)
    return _result(value, size_a * (b.error + rounding * size_b) + a.error * (size_b + b.error) + TINY, (a, b))


def _above_the_cut(z: Bounded) -> Bounded:
    """z as complex if it is negative somewhere; its error is infinite where the side of the cut is in doubt."""
    if np.iscomplexobj(z.value):
        return Bounded(z.value + 0j, np.where((z.value.real < 0) & (abs(z.value.imag) < z.error), math.inf, z.error))
    return Bounded(z.value + 0j, z.error) if np.any(z.value < 0) else z


def power(base: Bounded, exponent: Bounded) -> Bounded:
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
    """Where a condition is in doubt, the error covers the values on both of its sides."""
    value, error = UNKNOWN[:2]
    for case, condition in zip(operands[-2::-2], operands[::-2], strict=True):
        either: Any = 0.0
        if np.any(condition.error):
            either = np.where(condition.error == 0, 0, condition.error * (abs(case.value - value) + case.error + error))
        value = np.where(condition.value, case.value, value)
        error = np.where(condition.value, case.error, error) + either
    return Bounded(value, error)


def _comparison(relation: Callable[[Any, Any], Any]) -> Callable[[Bounded, Bounded], Bounded]:
    """The error of a condition is 1 where it may be either true or false, and infinite where it may be neither."""

    def compare(a: Bounded, b: Bounded) -> Bounded:
        doubt = a.error + b.error
        clear = (abs(a.value - b.value) > doubt) | (doubt == 0)
        defined = np.isfinite(doubt) & ~np.isnan(a.value - b.value)
        if relation not in (operator.eq, operator.ne):
            defined = defined & np.isreal(a.value) & np.isreal(b.value)
        return Bounded(relation(a.value, b.value), np.where(defined, ~clear, math.inf))

    return compare


def _logical(function: Callable[..., Any]) -> Callable[..., Bounded]:
    return lambda *tests: Bounded(reduce(function, [t.value for t in tests]), sum(t.error for t in tests))


OPERATIONS: dict[str, Callable[..., Bounded]] = {
    "add": lambda *terms: reduce(plus, terms),
    "mul": lambda *factors: reduce(times, factors),
    "pow": power,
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
    whole = head is sp.floor and not np.any(error) and bool(np.all(abs(value) < EXACT_WHOLE))
    return Bounded(value, error + TINY, whole)


def sum_or_product(op: str, body: Callable[..., Bounded], start: Bounded, end: Bounded, *others: Bounded) -> Bounded:
    """A finite sum or product of `body(index, *others)`."""
    if not (start.whole and end.whole) or np.max(end.value) - np.min(start.value) > MAX_TERMS:
        return UNKNOWN
    combine, neutral = (plus, 0.0) if op == "sum" else (times, 1.0)
    result = Bounded(np.float64(neutral), whole=True)
    for index in np.arange(np.min(start.value), np.max(end.value) + 1):
        term = body(Bounded(index, whole=True), *others)
        inside = (start.value <= index) & (index <= end.value)
        if not np.all(inside):
            term = Bounded(np.where(inside, term.value, neutral), np.where(inside, term.error, 0))
        result = combine(result, term)
    return result
