"""Searches along the real ranges of a statement, for what seeded points would miss: narrow cases, and peaks."""

import heapq
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise
from typing import Any

from flint import acb, arb
from sympy import Rational, Symbol, floor

from ..derive.errors import Unavailable
from ..numeric.engine.balls import precision, to_complex
from ..numeric.engine.enclosures import Enclosure, Mark, enclose, panel
from ..numeric.engine.evaluation import AtPoint, coordinate, run
from ..numeric.engine.graph import Node, reachable
from ..numeric.engine.integrals.features import Diffuse, locate, peaks
from ..numeric.engine.integrals.segment import Segment
from ..numeric.engine.program import Program, program_of
from .comparison import Comparison, graphs
from .domains import Complex, Point, Real

Box = dict[Symbol, tuple[float, float]]

_RELATIONS = ("<", "<=", ">", ">=")
_SWITCH_BITS = 50  # to which the place of a switch is found
_MAX_PIECES = 12  # of one range, that get a point of their own
_SEARCH_BITS = 100
_BOXES, _CLIMB_STEPS = 400, 160  # fewer for a statement with loops, or with more than `_SMALL` operations
_SMALL = 25
_CLIMBS = 4
_MARGIN = 1e-12
_NEAR_END = 1e-4  # as a share of the range


def _inside(low: float, high: float) -> tuple[float, float]:
    """A range's ends are not in it, and as doubles they may even lie outside."""
    return low + _MARGIN * (abs(low) or high - low), high - _MARGIN * (abs(high) or high - low)


def _ranges(comparison: Comparison, point: Point) -> Box:
    """Of the real symbols that no other domain depends on, and which can therefore move by themselves."""
    needed = frozenset().union(*(domain.needs for domain in comparison.domains.values()))
    return {
        symbol: _inside(*domain.ends(point))
        for symbol, domain in comparison.domains.items()
        if isinstance(domain, Real) and not isinstance(domain, Complex) and symbol not in needed
    }


def _moved(point: Point, values: Mapping[Symbol, float]) -> Point:
    return point | {symbol: Rational(repr(value)) for symbol, value in values.items()}


def _between(low: float, high: float) -> float:
    """A short decimal near the middle."""
    return round(low + 0.47 * (high - low), 2 - math.floor(math.log10(high - low)))


def _function(program: Program, point: Point, symbols: Sequence[Symbol]) -> Any:
    """The program as `enclose` takes it, with a list of balls for these symbols."""
    fixed = {symbol: coordinate(value, AtPoint(_SEARCH_BITS)) for symbol, value in graphs(point).items()}

    def f(balls: Any, arithmetic: Any) -> list[Any]:
        inputs = fixed | dict(zip(symbols, balls if isinstance(balls, list) else [balls], strict=True))
        return program.carry_out(program.prepared({n: inputs[n.data] for n in program.inputs}), arithmetic)

    return f


def _is_switch(n: Node) -> bool:
    """The modulus of a large expression is left out: its enclosures are too poor to show where it vanishes."""
    return n.op in _RELATIONS or n.data is floor or (n.op == "abs" and len(reachable([n])) <= _SMALL)


def _along(comparison: Comparison, point: Point, nodes: list[Node]) -> Iterator[tuple[Symbol, float, float, Segment]]:
    """Each real range on which these nodes depend, and the nodes as a function along it."""
    usable = [n for n in nodes if not n.height and n.free <= point.keys()]
    for symbol, (low, high) in _ranges(comparison, point).items() if usable else ():
        if varying := [n for n in usable if symbol in n.free]:
            with precision(_SWITCH_BITS):
                f = _function(Program(varying), point, [symbol])
                segment = Segment(f, acb(low), acb(high), AtPoint(_SWITCH_BITS), [])
            yield symbol, low, high, segment


def near_the_ends(comparison: Comparison, point: Point) -> Iterator[Point]:
    """The point with all its ranges just above their lower ends, and just below their upper ones.

    A formula that is claimed for a little more than its true domain fails there alone.
    """
    if comparison.program.depth and comparison.program.size > _SMALL:
        return
    if ranges := _ranges(comparison, point):
        yield _moved(point, {s: _between(low, low + _NEAR_END * (high - low)) for s, (low, high) in ranges.items()})
        yield _moved(point, {s: _between(high - _NEAR_END * (high - low), high) for s, (low, high) in ranges.items()})


def on_narrow_peaks(comparison: Comparison, point: Point) -> Iterator[Point]:
    """The point, moved in turn onto each narrow peak of a function in the statement, such as a Gaussian's."""
    functions = [n for n in reachable(comparison.differences) if n.op in ("call", "pow")]
    for symbol, low, high, segment in _along(comparison, point, functions):
        with precision(_SWITCH_BITS):
            found = peaks(segment)
        for part in found[:_MAX_PIECES]:
            ends = (low + (high - low) * float(part.at(share)) for share in (0, 1))
            yield _moved(point, {symbol: _between(*ends)})


def between_switches(comparison: Comparison, point: Point) -> Iterator[Point]:
    """The point, moved in turn into each piece into which the statement's cases and moduli cut a real range."""
    switches = [n for n in reachable(comparison.differences) if _is_switch(n)]
    for symbol, low, high, segment in _along(comparison, point, switches):
        with precision(_SWITCH_BITS):
            try:
                found = locate(segment, lambda enclosure: bool(enclosure.marked(Mark.UNDECIDED)))
            except Diffuse:
                continue
        pieces = list(pairwise([low, *(low + (high - low) * float(u.real) for u in found), high]))
        narrowest = sorted(pieces, key=lambda piece: piece[1] - piece[0]) if found else []
        wide_enough = [(a, b) for a, b in narrowest if b - a > 1e-12 * (high - low)]
        yield from (_moved(point, {symbol: _between(a, b)}) for a, b in wide_enough[:_MAX_PIECES])


class Peak:
    """The search for where left − right is greatest."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison, self.program = comparison, program_of(*comparison.differences)
        self.effort = 10 ** -min(self.program.depth, 2) * min(1, math.sqrt(_SMALL / self.program.size))

    def _height(self, point: Point, values: Mapping[Symbol, float]) -> float:
        try:
            return to_complex(run(self.program, {**graphs(point), **values}, _SEARCH_BITS).values[0]).real
        except Unavailable:
            return -math.inf

    def _bisected(self, point: Point, whole: Box, boxes: float) -> dict[Symbol, float]:
        """Branch and bound: the highest centre, with the box whose enclosure reaches highest halved each time."""
        symbols, order = list(whole), count()
        best, waiting = (-math.inf, {}), [(0.0, next(order), whole, 0)]  # type: ignore[var-annotated]
        with precision(_SEARCH_BITS):
            f = _function(self.program, point, symbols)
            while waiting and best[0] <= 0 and (boxes := boxes - 1) > 0:
                _, _, box, depth = heapq.heappop(waiting)
                centre = {symbol: (low + high) / 2 for symbol, (low, high) in box.items()}
                best = max(best, (self._height(point, centre), centre), key=lambda found: found[0])
                symbol = symbols[depth % len(symbols)]
                for ends in pairwise((box[symbol][0], centre[symbol], box[symbol][1])):
                    half = box | {symbol: ends}
                    reach = _reach(enclose(f, [panel(*half[s]) for s in symbols], _SEARCH_BITS), depth, len(symbols))
                    if reach > 0 and ends[0] < ends[1]:
                        heapq.heappush(waiting, (-reach, next(order), half, depth + 1))
        return best[1]

    def _climbed(self, point: Point, whole: Box, start: dict[Symbol, float]) -> tuple[float, dict[Symbol, float]]:
        """Compass search: a step each way along each range, and shorter steps once none leads up."""
        here, height, share, steps = start, self._height(point, start), 1 / 16, _CLIMB_STEPS * self.effort
        while steps > 0 and height <= 0 and share > 1e-12:
            before = here
            for symbol, (low, high) in whole.items():
                for value in (here[symbol] + sign * share * (high - low) for sign in (1, -1)):
                    steps -= 1
                    if low < value < high and (found := self._height(point, here | {symbol: value})) > height:
                        here, height = here | {symbol: value}, found
                        break
            if here is before:
                share /= 3
        return height, here

    def candidates(self, points: Sequence[Point]) -> Iterator[Point]:
        """The summits that are reached from the highest of these points, and from the highest that bisection finds."""
        if not points or not _ranges(self.comparison, points[0]):
            return
        ranked = sorted(points, key=lambda point: -self._height(point, {}))
        moving = _ranges(self.comparison, points[0]).keys()
        cases = {tuple(value for s, value in point.items() if s not in moving): point for point in reversed(ranked)}
        bases = sorted(cases.values(), key=ranked.index)[:_MAX_PIECES]
        starts = [(point, {symbol: float(point[symbol]) for symbol in moving}) for point in ranked[:_CLIMBS]]
        for point in bases:
            boxes = _BOXES * self.effort / math.sqrt(len(bases))
            starts.append((point, self._bisected(point, _ranges(self.comparison, point), boxes)))
        for point, start in starts:
            if start:
                height, summit = self._climbed(point, _ranges(self.comparison, point), start)
                if height > 0:
                    yield _moved(point, summit)


def _reach(enclosure: Enclosure, depth: int, dimensions: int) -> float:
    """The enclosure's upper end. A box with none comes first while it is large, and later after all others."""
    top: arb = enclosure.values[0].real.upper()
    if top.is_finite():
        return max(float(top), math.ulp(0)) if top > 0 else 0
    return math.inf if depth < 6 * dimensions else math.ulp(0)
