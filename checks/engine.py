"""Deciding claims."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any

from sympy import Float, Symbol

from ..derive.errors import InputError, Unavailable
from ..derive.notation.printing import text
from ..numeric.parallel import Progress, completed
from .claims import Approx, AtMost, Claim, Equal, Quoted, Statement
from .comparison import Comparison, Finding, atoms
from .identities import decide_at_most, decide_equal, decide_quoted
from .orders import decide_approx
from .results import PASSING, Line, Result, Verdict, describe, select
from .watchdog import TIME_LIMIT, OutOfTime, check_time_limit, within

_DECIDERS: dict[type, Callable[[Any, Mapping[Symbol, Any]], tuple[Finding, Comparison]]] = {
    Equal: decide_equal,
    Approx: decide_approx,
    AtMost: decide_at_most,
    Quoted: decide_quoted,
}
_PRECEDENCE: tuple[Verdict, ...] = ("refuted", "undecided", "confirmed", "proved")


def _rounded_float(statement: Statement) -> str | None:
    """A float such as Python's 1/3, which would refute a true statement."""
    shown = sorted(repr(float(number)) for number in atoms(statement.sides, Float))
    return next((number for number in shown if len(number.partition("e")[0].strip("-0.")) > 13), None)


def decide(statement: Statement, where: Mapping[Symbol, Any]) -> tuple[Finding, list[str]]:
    """The finding on a statement that has two sides and no Misprint, and the domains assumed. It has no time limit."""
    try:
        finding, comparison = _DECIDERS[type(statement)](statement, {**where, **statement.where})
    except (Unavailable, InputError) as error:
        return Finding("undecided", str(error)), []
    except RecursionError:
        return Finding("undecided", "the expression is nested too deeply"), []
    if finding.verdict == "refuted" and not isinstance(statement, Quoted) and (rounded := _rounded_float(statement)):
        finding = Finding("undecided", f"{rounded} seems to be rounded: write it exactly, as with Rational or sqrt")
    return finding, [domain.describe(text(symbol)) for symbol, domain in comparison.domains.items()]


def line(statement: Statement, finding: Finding) -> Line:
    verdict, reason, counterexample, certified, tried = finding
    return Line(statement.shown(0), statement.shown(1), verdict, reason, counterexample, (), certified, tried)


def check(claim: Claim, time_limit: float = TIME_LIMIT) -> Result:
    """The verdict on one claim.

    Args:
        claim: A `Claim`.
        time_limit: The seconds of processor time after which a claim is `undecided`.

    Returns:
        The `Result`.

    >>> x = Symbol("x")
    >>> check(Claim("1", Equal(2 * x, x))).verdict
    'refuted'
    """
    if not isinstance(claim, Claim):
        raise InputError(f"a Claim is needed, not {type(claim).__name__}")
    check_time_limit(time_limit)
    if claim.verdict:
        return Result("", claim.id, claim.verdict, claim.reason)
    lines: list[Line] = []
    assumptions: dict[str, None] = {}

    def work() -> None:
        for statement in claim.statements:
            printed, corrected = statement.as_printed(), statement.corrected()
            finding, assumed = decide(printed, claim.where)
            lines.append(line(printed, finding))
            assumptions.update(dict.fromkeys(assumed))
            if corrected:
                lines[-1] = replace(lines[-1], corrections=(line(corrected, decide(corrected, claim.where)[0]),))

    try:
        within(time_limit, work)
    except OutOfTime:
        late = Finding("undecided", f"the time limit of {time_limit:g} s was reached")
        lines += [line(statement.as_printed(), late) for statement in claim.statements[len(lines) :]]
    worst = min(lines, key=lambda line: _PRECEDENCE.index(line.verdict))
    result = Result("", claim.id, worst.verdict, worst.reason, tuple(lines), tuple(assumptions), claim.note)
    certified = worst.certified if worst.verdict == "refuted" else all(line.certified for line in lines)
    return replace(result, certified=certified, condition=claim.condition)


def verify(
    claims: Iterable[Claim],
    *,
    label: str | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Progress | None = None,
) -> list[Result]:
    """Checks many claims.

    Args:
        claims: Each a `Claim`.
        label: Checks only the claims with this label, or with its lettered parts.
        jobs: The number of processes. With more than one, a script needs the `if __name__ == "__main__"` guard.
        executor: A `concurrent.futures.Executor` to do the work, in place of `jobs`.
        time_limit: The seconds of processor time after which a claim is `undecided`.
        progress: A function that is called with (done, total) as the work goes on.

    Returns:
        A `Result` for each, in order.

    >>> x = Symbol("x")
    >>> [result.verdict for result in verify([Claim("1", Equal(x + x, 2 * x)), Claim("2", Equal(x * x, 2 * x))])]
    ['proved', 'refuted']
    """
    claims = list(claims)
    if label is not None:
        wanted = select(label, (claim.id for claim in claims))
        claims = [claim for claim in claims if claim.id in wanted]
    results: dict[int, Result] = {}
    for index, result in completed(partial(check, time_limit=time_limit), claims, jobs, executor):
        results[index] = result
        if progress:
            progress(len(results), len(claims))
    return [results[index] for index in range(len(claims))]


def assert_holds(claim: Claim | Statement, time_limit: float = TIME_LIMIT) -> Result:
    """For pytest: fails, with the counterexample or the reason, unless the claim is proved or confirmed.

    Args:
        claim: A `Claim`, or one statement.
        time_limit: The seconds of processor time after which a claim is `undecided`.

    Returns:
        The `Result`, if it passes. Otherwise `AssertionError` is raised.

    >>> x = Symbol("x")
    >>> assert_holds(Equal((x + 1) ** 2, x**2 + 2 * x + 1)).verdict
    'proved'
    """
    __tracebackhide__ = True
    result = check(Claim("claim", claim) if isinstance(claim, Statement) else claim, time_limit)
    if result.verdict not in PASSING:
        raise AssertionError("\n".join(describe(result)))
    return result
