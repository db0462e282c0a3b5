"""The two sides of a statement, compiled once and compared at exact points."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from sympy import Expr, Symbol

from ..derive.errors import InputError, Unavailable
from ..derive.notation.components import Tensor, components
from ..derive.notation.printing import text
from ..numeric.engine.arithmetic import Number, Undefined, Unresolved, log10, parts
from ..numeric.engine.digits import decimal, gap, graph_of, run
from ..numeric.engine.graph import compiled, difference
from ..numeric.engine.program import Program
from .domains import Point, domains_of, sample, shown
from .results import Counterexample, Verdict


class Finding(NamedTuple):
    verdict: Verdict
    reason: str
    counterexample: Counterexample | None = None
    certified: bool = False
    """Whether it is a proof, or every value behind it has a rigorous error bound."""


class Values(NamedTuple):
    """The components of each side, from one noisy run."""

    left: list[Number]
    right: list[Number]
    difference: list[Number]
    extra: list[Number]


def magnitude(values: Sequence[Number]) -> float:
    """log₁₀ of the largest component."""
    return max(map(log10, values))


def agreement(first: Sequence[Number], second: Sequence[Number]) -> float:
    """The number of digits of the largest component on which two runs agree; none if it is zero."""
    return magnitude(second) - magnitude(list(map(gap, first, second))) if any(second) else 0


def _number(z: Number, digits: int) -> str:
    """A part that is too small to show beside the other is left out, since it may be noise."""
    real, imaginary = (part if log10(part) > log10(z) - digits else 0 for part in parts(z))
    if not imaginary:
        return decimal(real, digits)
    return (f"{decimal(real, digits)}{'+' if imaginary > 0 else ''}" if real else "") + f"{decimal(imaginary, digits)}j"


class Comparison:
    def __init__(self, sides: Sequence[Expr], where: Mapping[Symbol, Any], also: Sequence[Symbol] = ()) -> None:
        """`sides` is left, right and perhaps one more quantity; `also` are symbols to sample even if absent."""
        left, right, *extra = map(components, sides)
        left, right = _alike(left, right), _alike(right, left)
        if left.rank != right.rank:
            raise InputError(f"a {left.kind} cannot equal a {right.kind}")
        self.rank = left.rank
        lefts, rights = (list(map(compiled, side.entries)) for side in (left, right))
        self.differences = list(map(difference, lefts, rights))
        self.program = Program([*lefts, *rights, *self.differences, *(compiled(e) for t in extra for e in t.entries)])
        self.domains = domains_of({*self.program.symbols, *also}, where)

    def points(self, count: int, most: int) -> Iterator[Point]:
        return sample(self.domains, count, most)

    def at(self, point: Point, digits: int) -> Values:
        values = run(self.program, {symbol: graph_of(value) for symbol, value in point.items()}, digits)
        n = len(self.differences)
        return Values(values[:n], values[n : 2 * n], values[2 * n : 3 * n], values[3 * n :])

    def refined(self, point: Point, digits: int, most: int) -> Iterator[tuple[Values | None, Values]]:
        """(the run before, this run) with the precision doubling; it ends by raising `Unresolved`."""
        before, reason = None, "the values do not settle as the precision is raised"
        while digits <= most:
            try:
                now = self.at(point, digits)
            except Unresolved as error:
                before, reason = None, str(error)
            else:
                yield before, now
                before = now
            digits *= 2
        raise Unresolved(reason)

    def counterexample(self, point: Point, before: Values, now: Values) -> Counterexample:
        """Shows enough digits to tell the sides apart, but only those that stand still."""
        i = max(range(len(now.left)), key=lambda i: log10(now.difference[i]))
        shared = magnitude([now.left[i], now.right[i]]) - log10(now.difference[i]) if now.difference[i] else 0
        wanted = 7 + round(max(0, shared))

        def side(first: Number, second: Number) -> str:
            steady = agreement([first], [second])
            return _number(second, int(min(wanted, steady + 10, 60))) if steady > 1 else "0"

        axes = ["".join(index) for index in product("xyz", repeat=self.rank)]
        return Counterexample(
            {text(symbol): shown(point[symbol]) for symbol in self.domains},
            side(before.left[i], now.left[i]),
            side(before.right[i], now.right[i]),
            axes[i] or None,
        )

    def survey(self, points: Iterator[Point], test: Callable[[Point], Finding | None], passed: str) -> Finding:
        """The first refutation by `test`; else a confirmation, if enough points have a value and all those pass."""
        good, undefined, doubts = 0, [], []
        for point in points:
            try:
                if refutation := test(point):
                    return refutation
                good += 1
            except Undefined as error:
                undefined.append(str(error))
            except Unavailable as error:
                place = ", ".join(f"{text(symbol)} = {shown(value)}" for symbol, value in point.items())
                doubts.append(f"{error} (at {place})" if place else str(error))
                if len(doubts) > 1:
                    break
        if doubts or good <= len(undefined):
            return Finding("undecided", (doubts or undefined or ["the domain is empty"])[0])
        if self.domains:
            passed += f" at {good} point{'s' * (good > 1)}"
        return Finding("confirmed", passed + (f"; {len(undefined)} more are singular" if undefined else ""))


def _alike(side: Tensor, other: Tensor) -> Tensor:
    """A plain 0 may stand for the zero vector or dyad."""
    return Tensor(other.rank, side.entries * len(other.entries)) if side.entries == (0,) else side
