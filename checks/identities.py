"""Deciding equalities, inequalities and quoted numbers."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from sympy import Symbol

from ..derive.errors import InputError
from ..numeric.engine.algebra import proves_zero
from ..numeric.engine.balls import Undefined, ball, bits_for, is_zero, parts, precision, size
from ..numeric.engine.digits import accurate, graph_of
from ..numeric.engine.graph import substitute
from ..numeric.engine.program import program_of
from .claims import AtMost, Equal, Example, Quoted
from .comparison import Comparison, Finding, Values, accuracy, graphs, magnitude
from .domains import OneOf, Point, combinations
from .indices import Sample
from .searches import Peak, between_switches, near_the_ends, on_narrow_peaks

_AGREED = bits_for(31)
_CLEAR = 24  # bits of a difference that are known before it is reported
_FIRST_BITS = (192, 136, 128)  # by the depth of the loops
_MOST_BITS = (12_288, 1088, 512)
_THOROUGH_POINTS = 2  # at which the precision is raised until the smallest term of every sum would show
_PROOF_BUDGET = 8000
_MAX_PROVED_CASES = 8


def _runs(comparison: Comparison, point: Point, spread: bool = False) -> Iterator[Values]:
    depth = min(comparison.program.depth, 2)
    return comparison.refined(point, _FIRST_BITS[depth], _MOST_BITS[depth], spread)


def _count(comparison: Comparison) -> int:
    """Fewer points where each costs more. The count depends on the expression alone, never on the clock."""
    depth, size = comparison.program.depth, comparison.program.size
    return 4 if depth > 1 else 6 if depth or size > 1500 else 12


def _differs(now: Values) -> bool:
    return accuracy(now.difference) >= _CLEAR


def _agrees(now: Values) -> bool:
    """Or both sides may be zero, and are far smaller than the terms that cancel in them."""
    if magnitude(now.difference) > -math.inf:
        return False
    doubt, scale = max(map(size, now.difference)), magnitude([*now.left, *now.right])
    return doubt <= (min(-_AGREED, -now.bits / 2) if scale == -math.inf else scale - _AGREED)


def _is_proved(comparison: Comparison) -> bool:
    if any(isinstance(symbol, Example) for symbol in comparison.domains):
        return False
    choices = {s: domain for s, domain in comparison.domains.items() if isinstance(domain, OneOf) and not domain.needs}
    cases = combinations(choices)
    if cases is None or len(cases) > _MAX_PROVED_CASES:
        return False
    roots = (substitute(root, graphs(case)) for case in cases for root in comparison.differences)
    return proves_zero(roots, _PROOF_BUDGET)


def _followed_by(sample: Sample, more: Callable[[list[Point]], Iterator[Point]]) -> Sample:
    """The sample, and then the points that `more` finds from it."""

    def points() -> Iterator[Point]:
        seen = []
        for point in sample.points:
            seen.append(point)
            yield point
        if seen:
            yield from more(seen)

    return sample._replace(points=points())


def decide_equal(statement: Equal, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    comparison = Comparison(statement.sides, where)
    most, tested = _MOST_BITS[min(comparison.program.depth, 2)] // 2, 0
    hidden = False  # whether some term was too small to show

    def test(point: Point) -> Finding | None:
        nonlocal tested, hidden
        tested += 1
        for now in _runs(comparison, point, tested <= _THOROUGH_POINTS):
            hidden = hidden or now.spread > most
            if _differs(now):
                reason = "the sides differ" + comparison.difference_in_words(now)
                return Finding("refuted", reason, comparison.counterexample(point, now))
            if _agrees(now) and (now.bits >= min(now.spread + 2 * _CLEAR, most) or all(map(is_zero, now.difference))):
                break
        return None

    def searched(seen: list[Point]) -> Iterator[Point]:
        yield from near_the_ends(comparison, seen[-1])
        yield from between_switches(comparison, seen[-1])
        if hidden:
            yield from on_narrow_peaks(comparison, seen[-1])

    sample = _followed_by(comparison.sample(statement.points, _count(comparison)), searched)
    # The points come first even where a proof would succeed: they guard the prover, and find most errors at once.
    finding = comparison.survey(sample, test, "the sides agree to 30 digits or more")
    if finding.verdict == "confirmed" and _is_proved(comparison):
        finding = Finding("proved", "the difference reduces to zero", certified=True)
    return finding, comparison


def _scalars(statement: AtMost | Quoted, where: Mapping[Symbol, Any]) -> Comparison:
    comparison = Comparison(statement.sides, where)
    if comparison.rank:
        raise InputError("only scalars can be ordered or quoted")
    return comparison


def _settled(comparison: Comparison, point: Point) -> Values:
    return next(now for now in _runs(comparison, point) if _differs(now) or _agrees(now))


def decide_at_most(statement: AtMost, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    comparison = _scalars(statement, where)

    def test(point: Point) -> Finding | None:
        now = _settled(comparison, point)
        excess, imaginary = parts(now.difference[0])
        if imaginary != 0:
            raise Undefined("complex numbers have no order")
        return Finding("refuted", "left is the greater", comparison.counterexample(point, now)) if excess > 0 else None

    def searched(seen: list[Point]) -> Iterator[Point]:
        yield from between_switches(comparison, seen[-1])
        yield from Peak(comparison).candidates(seen)

    sample = _followed_by(comparison.sample(statement.points, 12 if comparison.program.depth else 100), searched)
    finding = comparison.survey(sample, test, "the inequality holds")
    if finding.verdict == "confirmed" and any(not isinstance(d, OneOf) for d in comparison.domains.values()):
        finding = finding._replace(reason=finding.reason + ", and a search for the peak found no exception")
    return finding, comparison


def decide_quoted(statement: Quoted, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    comparison = _scalars(statement, where)
    bounds = statement.half_units if statement.tolerance is None else [statement.tolerance]
    allowed = [ball(accurate(program_of(graph_of(bound)), {}, 200)[0]).real for bound in bounds]
    criterion = f"within {statement.within} ({statement.because})" if statement.because else "to the digits printed"
    found = []

    def test(point: Point) -> Finding | None:
        now = _settled(comparison, point)
        errors = parts(now.difference[0]) if statement.tolerance is None else now.difference
        with precision(now.bits):
            wrong = any(abs(ball(error)) > bound for error, bound in zip(errors, allowed, strict=True))
        if wrong:
            return Finding("refuted", f"the value does not agree {criterion}", comparison.counterexample(point, now))
        found.append(comparison.counterexample(point, now).left)
        return None

    finding = comparison.survey(comparison.sample(None, 3), test, f"agrees {criterion}")
    if finding.verdict == "confirmed" and len(set(found)) == 1:
        finding = finding._replace(reason=f"the value is {found[0]}, which agrees {criterion}")
    return finding, comparison
