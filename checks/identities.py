"""Deciding equalities, inequalities and quoted numbers."""

from collections.abc import Mapping
from typing import Any

from sympy import Symbol

from ..derive.errors import InputError
from ..numeric.engine.algebra import proves_zero
from ..numeric.engine.arithmetic import Undefined, log10, parts
from ..numeric.engine.digits import graph_of, program_of, run
from ..numeric.engine.graph import substitute
from .claims import AtMost, Equal, Example, Quoted
from .comparison import Comparison, Finding, Values, agreement, magnitude
from .domains import OneOf, Point, combinations

_DIGITS = 40  # the first working precision
_AGREED = 34  # digits that count as agreement, unless the difference stands still
_STEADY = 6  # digits of a difference that must survive doubling the precision
_PROOF_BUDGET = 8000
_MAX_PROVED_CASES = 8


def _most_digits(comparison: Comparison) -> int:
    return _DIGITS * (32, 8, 4)[min(comparison.program.depth, 2)]


def _points(comparison: Comparison, asked: int | None) -> Any:
    """Fewer points where each costs more. The counts depend on the expression alone, never on the clock."""
    depth, size = comparison.program.depth, comparison.program.size
    if asked:
        return comparison.points(asked, asked)
    return comparison.points(*((4, 12) if depth > 1 else (6, 16) if depth or size > 1500 else (12, 81)))


def _sides_agree(before: Values | None, now: Values) -> bool:
    """Or both are noise that falls with the precision, which is how zero looks."""
    difference = magnitude(now.difference)
    if difference <= magnitude([*now.left, *now.right]) - _AGREED:
        return True
    if before is None or max(agreement(before.left, now.left), agreement(before.right, now.right)) > 1:
        return False
    return difference < min(-50, magnitude(before.difference) - 10)


def _differs(before: Values | None, now: Values) -> bool:
    return before is not None and agreement(before.difference, now.difference) >= _STEADY


def _is_proved(comparison: Comparison) -> bool:
    if any(isinstance(symbol, Example) for symbol in comparison.domains):
        return False
    choices = {s: domain for s, domain in comparison.domains.items() if isinstance(domain, OneOf) and not domain.needs}
    cases = [{symbol: graph_of(value) for symbol, value in case.items()} for case in combinations(choices)]
    roots = (substitute(root, case) for case in cases for root in comparison.differences)
    return len(cases) <= _MAX_PROVED_CASES and proves_zero(roots, _PROOF_BUDGET)


def decide_equal(statement: Equal, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    comparison = Comparison(statement.sides, where)

    def test(point: Point) -> Finding | None:
        for before, now in comparison.refined(point, _DIGITS, _most_digits(comparison)):
            if before and _differs(before, now):
                return Finding("refuted", "the sides differ", comparison.counterexample(point, before, now))
            if _sides_agree(before, now):
                break
        return None

    # The points come first even where a proof would succeed: they guard the prover, and find most errors at once.
    finding = comparison.survey(_points(comparison, statement.points), test, "the sides agree to 30 digits or more")
    if finding.verdict == "confirmed" and _is_proved(comparison):
        finding = Finding("proved", "the difference reduces to zero")
    return finding, comparison


def _scalars(statement: AtMost | Quoted, where: Mapping[Symbol, Any]) -> Comparison:
    comparison = Comparison(statement.sides, where)
    if comparison.rank:
        raise InputError("only scalars can be ordered or quoted")
    return comparison


def decide_at_most(statement: AtMost, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    comparison = _scalars(statement, where)

    def test(point: Point) -> Finding | None:
        for before, now in comparison.refined(point, _DIGITS // 2, _most_digits(comparison)):
            if before and _differs(before, now):
                excess, imaginary = parts(now.difference[0])
                if log10(imaginary) > log10(excess) - _STEADY:
                    raise Undefined("complex numbers have no order")
                if excess > 0:
                    return Finding("refuted", "left is the greater", comparison.counterexample(point, before, now))
                break
            if _sides_agree(before, now):
                break
        return None

    count = statement.points or (12 if comparison.program.depth else 100)
    return comparison.survey(comparison.points(count, count), test, "the inequality holds"), comparison


def decide_quoted(statement: Quoted, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    comparison = _scalars(statement, where)
    bounds = statement.half_units if statement.tolerance is None else [statement.tolerance]
    allowed = [log10(run(program_of(graph_of(bound)), {}, 20)[0]) + 1e-9 for bound in bounds]
    criterion = f"within {statement.within} ({statement.because})" if statement.because else "to the digits printed"
    found = []

    def test(point: Point) -> Finding | None:
        for before, now in comparison.refined(point, _DIGITS // 2, _most_digits(comparison)):
            if before and (_differs(before, now) or _sides_agree(before, now)):
                errors = parts(now.difference[0]) if statement.tolerance is None else now.difference
                if any(log10(error) > bound for error, bound in zip(errors, allowed, strict=True)):
                    reason = f"the value does not agree {criterion}"
                    return Finding("refuted", reason, comparison.counterexample(point, before, now))
                found.append(comparison.counterexample(point, before, now).left)
                break
        return None

    finding = comparison.survey(comparison.points(3, 12), test, f"agrees {criterion}")
    if finding.verdict == "confirmed" and len(set(found)) == 1:
        finding = finding._replace(reason=f"the value is {found[0]}, which agrees {criterion}")
    return finding, comparison
