"""Each verdict of the judge, in the words and fields of a result."""

from dataclasses import dataclass, field, replace

from ...claims import Statement
from ...comparison import Finding
from ...engine import line
from ...results import Line, Query, Verdict
from ..meaning.table import Source
from ..parsing import tokens as t
from .attempts import Attempt
from .diagnosis import Diagnosis
from .links import Link, Role


@dataclass
class Judgement:
    line: Line
    assumed: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    rests_on: list[Source] = field(default_factory=list)
    query: Query | None = None
    differs: bool = False
    """Whether it is a lone definition that differs from what was known, so that its equation cannot count as passed."""


def as_written(tokens: t.Tokens, verdict: Verdict, reason: str) -> Judgement:
    return Judgement(Line(t.spaced(tokens), t.joined(tokens), verdict, reason))


def _shown(found: Attempt) -> Statement:
    assert found.statement and found.problem
    if not found.reader.grounds.premises:
        return found.statement
    return found.statement.with_sides(*found.problem.written[:2], *found.statement.sides[2:])


def as_checked(found: Attempt) -> Judgement:
    notes = [choice.value for choice in found.reader.grounds.choices]
    return Judgement(line(_shown(found), found.finding), found.assumed, sorted(notes), found.reader.trace.sources)


def undecided(link: Link, reason: str) -> Judgement:
    """Where no failure is seen."""
    if link.defines:
        return as_written(link.tokens, "definition", link.defines)
    return as_written(link.tokens, "undecided", reason)


def refuted(diagnosis: Diagnosis) -> Judgement:
    judgement, repair = as_checked(diagnosis.failure.attempt), diagnosis.repair
    if repair and repair.is_safe and repair.attempt.statement:
        correction = replace(line(repair.attempt.statement, repair.attempt.finding), latex=repair.latex)
        judgement.line = replace(judgement.line, corrections=(correction,))
        judgement.notes.append(f"the slip may be {repair.kind}; write `{repair.latex}`")
    if diagnosis.remark:
        judgement.notes.append(diagnosis.remark)
    return judgement


def _fails(diagnosis: Diagnosis) -> Line:
    failure, guess = diagnosis.failure, diagnosis.guess
    fails = "it does not hold for all values" if failure.symbols else "the sides differ"
    advice = "" if "`pxm:" in guess else "; `pxm: let` would define a symbol, and `pxm: identity` judge it as it is"
    return line(_shown(failure.attempt), Finding("undecided", f"{fails}, but {guess}{advice}"))


def queried(diagnosis: Diagnosis) -> Judgement:
    return replace(as_checked(diagnosis.failure.attempt), line=_fails(diagnosis), query=diagnosis.query)


def unproven(diagnosis: Diagnosis) -> Judgement:
    """A failure that is neither certain nor like a slip."""
    link = diagnosis.failure.link
    if link.defines and (link.role is not Role.EVALUATION or not diagnosis.is_explained):
        return replace(as_written(link.tokens, "definition", link.defines), differs=not link.after)
    return Judgement(_fails(diagnosis))
