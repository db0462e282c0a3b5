"""The verdict on one link of a chain. It passes if any fair reading holds, and is refuted only if none can."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import combinations, islice
from typing import TypeVar

from ....derive.notation.printing import text
from ...claims import Approx, AtMost, Equal, Quoted
from ...comparison import Finding
from ...engine import decide, line
from ...results import Line, Verdict
from ...watchdog import OutOfTime, within
from ..parsing import tokens as t
from ..parsing.equations import Chain
from . import intent
from .attempts import APPROXIMATE, Attempt, Link, attempt
from .repairs import Repair, repairs

T = TypeVar("T")

TIME_LIMIT = 8.0  # seconds of processor time for each stage: the usual reading, the others, and the repair
MAX_READINGS = 14

_LATE = f"the time limit of {TIME_LIMIT:g} s was reached"

# Other fair readings of the same text. If one holds, the equation does.
_READINGS = {
    "unbound": "",
    "argument": "a function's argument reaches further or less far than usual",
    "tight slash": "only the first factor after a slash is below the line",
    "wide slash": "all the factors after a slash are below the line",
    "reach": "a derivative reaches further or less far than usual",
    "grouping": "a×b×c is (a×b)×c",
    "order": "the limits of the integrals are in the order of their differentials",
    "square": "the superscript 2 on P is a square",
    "constants": "",
    "coordinates": "",
    "medium": "",
    "gamma": "",
    "inside": "",
    "decimal logarithm": "log is to base 10",
    "from one": "it fails at the lowest value of an index, which is left out",
}
# If one of these holds, the equation is right for some authors. Option → (how it holds, what would settle it)
_CONVENTIONS = {
    "no phase": ("without the Condon–Shortley phase", "convention no-condon-shortley"),
    "no phase in P": ("if P_l^m lacks the Condon–Shortley phase and Y_lm has it", "convention condon-shortley-in-Y"),
    "symmetric phase": ("with the Condon–Shortley phase left out for m > 0", "convention condon-shortley"),
    "time": ("with the opposite time factor", "convention exp(-iwt)"),
    "normalised sinc": ("if sinc x is sin(πx)/(πx)", "let"),
    "cylindrical": ("if r is the distance from the z axis", "convention cylindrical"),
    "from zero": ("for m ≥ 0", "domain"),
    "small": ("for small values of its symbols", "domain"),
    "negative": ("for negative values", "domain"),
}


@dataclass
class Judgement:
    line: Line
    assumed: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def as_written(tokens: t.Tokens, verdict: Verdict, reason: str) -> Judgement:
    return Judgement(Line(t.spaced(tokens), t.joined(tokens), verdict, reason))


def _timed(work: Callable[[], T]) -> T | None:
    try:
        return within(TIME_LIMIT, work)
    except OutOfTime:
        return None


def _judgement(link: Link, found: Attempt, finding: Finding | None = None, *notes: str) -> Judgement:
    finding = finding or found.finding
    if found.statement is None:
        return as_written(link.tokens, finding.verdict, finding.reason)
    checked = finding.verdict in ("proved", "confirmed", "refuted")
    assumed = found.assumed if checked else []
    return Judgement(line(found.statement, finding), assumed, [note for note in notes if note])


def _is_relevant(case: Chain, first: Attempt, link: Link) -> bool:
    letters = {token.lstrip("\\") for token in case.sides[0] if t.is_letter(token)}
    return bool(
        letters
        & {*(name.letter for name in first.reader.symbols.values()), *(x.lstrip("\\") for x in link.left + link.right)}
    )


def _alternatives(link: Link, first: Attempt) -> Iterator[tuple[frozenset[str], tuple[Chain, ...]]]:
    reader = first.reader
    choices = list(reader.choices) + [fact[0] for fact in reader.facts("convention")]
    if first.ranges and any(symbol.is_integer and symbol.name != "±" for symbol in first.ranges.symbols):
        choices.append("from one")
    readings = [choice for choice in _READINGS if choice in choices]
    cases = tuple(case for case in link.setting.cases if _is_relevant(case, first, link))
    yield from ((frozenset([choice]), ()) for choice in readings)
    for group in dict.fromkeys([*((case,) for case in cases), cases] if cases else ()):
        yield frozenset(), group
    if first.statement and reader.knows("infinite"):
        yield frozenset(["small"]), ()
    yield from ((frozenset([choice]), ()) for choice in _CONVENTIONS if choice in choices)
    if "medium" in readings and "time" in choices:
        yield frozenset(["medium", "time"]), ()
    yield from ((frozenset(pair), ()) for pair in combinations(readings, 2))


def _other_reading(link: Link, first: Attempt) -> Judgement | bool:
    """The judgement, if another reading holds."""
    for options, cases in islice(_alternatives(link, first), MAX_READINGS):
        found = attempt(link, options, cases)
        if not found.holds:
            continue
        convention = next((option for option in options if option in _CONVENTIONS), None)
        if convention is None or (convention == "small" and first.finding.verdict == "undecided"):
            return _judgement(link, found, None, *(_READINGS.get(option, "") for option in options))
        how, directive = _CONVENTIONS[convention]
        if convention in link.scope.conventions:  # the document has chosen, so this is an error
            how = (
                "under the opposite convention to the one that the document declares"
                if link.scope.conventions[convention]
                else how
            )
            refuted = first.finding.verdict == "refuted"
            return _judgement(link, first, None, f"it holds {how}") if refuted else False
        return _judgement(link, first, Finding("undecided", f"it holds {how}; `pxm: {directive}` would settle it"))
    return False


def _obstacle(link: Link, first: Attempt) -> str:
    """Why the failure cannot be called an error, even if one slip would mend it."""
    doubts = [reason for reason, always in (first.reader.doubts | link.setting.doubts).items() if always]
    if doubts:
        return doubts[0]
    if strangers := intent.strangers(first):
        return f"nothing relates {', '.join(strangers[:5])}"
    if re.search(r"j\(j\+1\)|2j\+1", "".join((*link.left, "=", *link.right))) and not first.ranges.symbols:  # type: ignore[union-attr]
        return "j may be an angular momentum"
    if isinstance(first.statement, Approx):
        present = set().union(*(side.free_symbols for side in first.statement.sides[:2]))
        if absent := sorted(map(text, first.statement.limit.keys() - present)):
            return f"nothing says how the sides depend on {absent[0]}"
    if first.inferred:
        return "no limit is stated, which `pxm: limit` would do"
    if isinstance(first.statement, Approx) and (link.setting.hints or link.setting.end is not None):
        other = attempt(link._replace(setting=replace(link.setting, hints=(), end=None)))
        if other.holds and isinstance(other.statement, Approx):
            return "it holds in another limit than the text seems to name, which `pxm: limit` would state"
    if link.relation == r"\sim":
        return "∼ may mean no more than an order of magnitude"
    if isinstance(first.statement, AtMost) and first.ranges and first.ranges.symbols:
        return "an inequality may be a condition"
    if link.relation in APPROXIMATE and not isinstance(first.statement, Approx) and "." not in link.right:
        return "≈ does not say how close the sides are"
    if first.reader.knows("sign") and not all({r"\pm", r"\mp", ","} & set(side) for side in (link.left, link.right)):
        return "± may mean that one of the signs is right"
    if isinstance(first.statement, Quoted):
        quoted = first.statement
        if (
            decide(
                Quoted(
                    quoted.sides[0], quoted.printed, within=2 * quoted.half_units[0], because="cut", where=quoted.where
                ),
                {},
            )[0].verdict
            != "refuted"
        ):
            return "its last digit may be cut off and not rounded"
    if reason := intent.excuse(link, first):
        return reason
    analytic = not {r"\sqrt", r"\arctan", r"\arcsin", r"\arccos", "|", r"\lvert", r"\ln", r"\int"} & {
        *link.left,
        *link.right,
    }
    for option in () if analytic or not isinstance(first.statement, Equal) else ("small", "negative"):
        if attempt(link, frozenset([option])).holds:
            return f"it holds {_CONVENTIONS[option][0]}, which `pxm: domain` would declare"
    for case in link.setting.remote:
        if _is_relevant(case, first, link) and attempt(link, cases=(case,)).holds:
            return f"it holds for {t.spaced(case.tokens)}, which the text mentions earlier"
    return ""


def _repair(link: Link, first: Attempt) -> Repair | None:
    """The first telling repair, or else the first."""
    found: list[Repair] = []
    _timed(lambda: [found.append(repair) for repair in repairs(link, first)])  # type: ignore[func-returns-value]
    return next((repair for repair in found if repair.is_telling), found[0] if found else None)


def _unproven_intent(link: Link, first: Attempt, repair: Repair | None) -> str:
    """Why the link may not be meant as an identity; nothing if it plainly is."""
    assert first.ranges
    reader, symbols = first.reader, first.ranges.symbols
    guessed = reader.facts("guessed") and not (repair and repair.on_the_right and len(link.right) > 5)
    kept = repair and repair.attempt.ranges and repair.attempt.ranges.symbols
    if symbols and repair and repair.is_telling and kept == symbols and not guessed:
        return ""
    if reader.doubts:
        return next(iter(reader.doubts))
    if fields := reader.facts("unspecified"):
        return f"nothing defines {', '.join(name.text for (name,) in fields)}, which `pxm: let` would do"
    if not symbols:
        return ""
    if link.setting.doubts and not (isinstance(first.statement, Approx) and not first.inferred):
        return next(iter(link.setting.doubts))
    if not intent.is_formula(link, first):
        return "it may be a condition, or an equation to be solved"
    if not (repair or link.setting.identity) and (condition := intent.unstated_condition(first)):
        return condition
    remainder = isinstance(first.statement, Approx) and (reader.remainders or reader.knows("operator", "limit"))
    if not (remainder or repair or link.setting.identity) and (limit := intent.leading_limit(first)):
        return f"its leading term is right as {limit}"
    return ""


def _refutation(link: Link, first: Attempt, repair: Repair | None, notes: list[str]) -> Judgement:
    judgement = _judgement(link, first, None, *notes)
    if repair and repair.attempt.statement:
        correction = replace(line(repair.attempt.statement, repair.attempt.finding), latex=repair.latex)
        judgement.line = replace(judgement.line, corrections=(correction,))
        judgement.notes.insert(0, f"the slip may be {repair.kind}; write `{repair.latex}`")
    if link.defines:
        judgement.notes.append(f"the error may instead lie in the formula at {link.defines.partition(', after ')[2]}")
    return judgement


def _mirrored(link: Link, first: Attempt) -> str:
    """A remark, if the right side is written for the opposite time factor."""
    units = [fact[0] for fact in first.reader.facts("imaginary")]
    if not units or not first.reader.facts("special") or r"\int" in link.right:
        return ""
    right = [
        x
        for token, after in zip(link.right, (*link.right[1:], ""), strict=True)
        for x in (("(", "-", token, ")") if token == units[0] and after != "_" else (token,))
    ]
    return (
        f"it holds with −{units[0]} for {units[0]}, as under the opposite time factor"
        if attempt(link._replace(right=tuple(right))).holds
        else ""
    )


def differs(link: Link) -> bool:
    """Whether the usual reading fails."""
    try:
        found = _timed(lambda: attempt(link))
    except (t.Unreadable, RecursionError):
        return False
    return found is not None and found.finding.verdict == "refuted"


def _blamed(link: Link, failed: Attempt, notes: list[str]) -> Judgement | str:
    """The refutation, or why there is none."""
    declared = link.setting.identity == "declared"
    reason = "" if declared else _timed(lambda: _obstacle(link, failed))
    repair = _repair(link, failed) if reason == "" else None
    if reason == "" and not declared:
        reason = _timed(lambda: _unproven_intent(link, failed, repair))
    if reason != "":
        return reason or _LATE
    return _refutation(link, failed, repair, notes or [_timed(lambda: _mirrored(link, failed)) or ""])


def _failure(link: Link, first: Attempt, notes: list[str]) -> Judgement:
    assert first.statement and first.ranges
    left, right = (side.free_symbols for side in first.statement.sides[:2])
    if link.is_free:
        outcome: Judgement | str = "it may be a definition of the document's own"
    else:
        outcome = _blamed(link, first, notes)
    if isinstance(outcome, str) and "unbound" in first.reader.choices and not link.defines:
        # An identity is wrong whatever its symbols were defined to be.
        free = _timed(lambda: attempt(link, frozenset(["unbound"])))
        if free and free.finding.verdict == "refuted" and free.ranges and free.ranges.symbols:
            other = _blamed(link, free, notes)
            outcome = other if isinstance(other, Judgement) else outcome
    if isinstance(outcome, Judgement):
        return outcome
    if link.defines and not (left and left == right):
        return as_written(link.tokens, "definition", link.defines)
    fails = "it does not hold for all values" if first.ranges.symbols else "the sides differ"
    advice = "" if "`pxm:" in outcome else "; `pxm: let` would define a symbol, and `pxm: identity` judge it as it is"
    return _judgement(link, first, Finding("undecided", f"{fails}, but {outcome}{advice}"))


def judge(link: Link) -> Judgement:
    first = _timed(lambda: attempt(link))
    if first and first.holds:
        return _judgement(link, first)
    other = _timed(lambda: _other_reading(link, first)) if first else None
    if isinstance(other, Judgement) and other.line.verdict != "refuted":
        return other
    if first and first.finding.verdict == "refuted" and other is not None:
        return _failure(link, first, other.notes if isinstance(other, Judgement) else [])
    if link.defines:
        return as_written(link.tokens, "definition", link.defines)
    return (
        _judgement(link, first)
        if first and first.finding.verdict == "undecided"
        else as_written(link.tokens, "undecided", _LATE)
    )
