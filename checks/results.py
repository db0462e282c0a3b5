"""What a check finds. Results are plain text and numbers, so they travel between processes and load no SymPy."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, Literal

Verdict = Literal["proved", "confirmed", "refuted", "undecided", "definition", "unreadable"]
VERDICTS: tuple[Verdict, ...] = ("proved", "confirmed", "refuted", "undecided", "definition", "unreadable")
PASSING = ("proved", "confirmed")
Origin = Literal["authors", "scan", "unknown"]


@dataclass(frozen=True)
class Counterexample:
    point: dict[str, str]
    """The exact value of each symbol."""
    left: str
    right: str
    component: str | None = None
    """Of a vector or dyad, the Cartesian component that differs most."""


@dataclass(frozen=True)
class Line:
    """The finding on one statement, which is shown as it was checked."""

    statement: str
    latex: str
    verdict: Verdict
    reason: str
    counterexample: Counterexample | None = None
    corrections: tuple["Line", ...] = ()
    certified: bool = False
    tried: tuple[str, ...] = ()
    """The tuples of indices that were tried, if these were not all."""


@dataclass(frozen=True)
class Query:
    """A reviewer's pencil mark: the equation looks like a slip, but only on a guess about what was meant."""

    reason: str
    against: tuple[str, ...] = ()
    """The labels of the equations that it conflicts with."""
    repair: str | None = None
    """The equation in LaTeX, if mending one slip makes it hold."""


@dataclass(frozen=True)
class Result:
    """The finding on one claim, or on one equation of a document. Its other fields are described below.

    Args:
        source: The note or the file.
        id: The label.
        verdict: "proved", "confirmed", "refuted", "undecided", "definition" or "unreadable".
        reason: Why, in words.
        lines: The finding on each statement, with any `counterexample` and `corrections`.
        assumptions: The domains and the meanings that were used.
        note: Anything more that the report should say.
        as_recorded: For a catalogue entry, whether the verdict is the `expected` one.
        query: For an equation that looks like a slip but is not refuted, the `reason` and any `repair`.

    >>> Result("paper.tex", "7", "undecided", "nothing defines f").passed
    False
    """

    source: str
    id: str
    verdict: Verdict
    reason: str
    lines: tuple[Line, ...] = ()
    assumptions: tuple[str, ...] = ()
    note: str = ""
    location: str | None = None
    """file:line, for an equation from a user's document."""
    expected: str | None = None
    """For a catalogue entry, the verdict that it records; "holds" stands for proved or confirmed."""
    as_recorded: bool | None = None
    written: str | None = None
    """For an equation from a user's document, its LaTeX with the macros expanded."""
    query: Query | None = None
    rests_on: tuple[str, ...] = ()
    """For an equation from a user's document, the labels of the earlier equations that its verdict uses."""
    certified: bool = False
    """Whether the verdict is a proof, or every value behind it has a rigorous error bound."""
    origin: Origin | None = None
    """For a refuted catalogue entry, who made the error, as far as the text shows."""
    condition: str | None = None
    """What a claim needs in order to hold, beyond what its source states."""

    @property
    def passed(self) -> bool:
        return self.verdict in PASSING

    @property
    def alarming(self) -> bool:
        """A user's equation that is refuted, or a catalogue entry that is not as recorded."""
        return self.verdict == "refuted" if self.as_recorded is None else not self.as_recorded

    def to_json(self) -> dict[str, Any]:
        """All fields, and for convenience the counterexample and correction of the first refuted line."""
        data = asdict(self)
        wrong = next((line for line in data["lines"] if line["verdict"] == "refuted"), None)
        data["counterexample"] = wrong["counterexample"] if wrong else None
        data["correction"] = wrong["corrections"][0] if wrong and wrong["corrections"] else None
        return data


class DocumentWarning(UserWarning):
    """Part of a document could not be read as its author meant it.

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", DocumentWarning)  # in this block, verify_file would raise it
    """


class Interrupted(KeyboardInterrupt):
    """A check was stopped from the keyboard.

    Args:
        results: Those that were finished, which the attribute of this name keeps.

    >>> try:
    ...     raise Interrupted([])
    ... except KeyboardInterrupt as stop:
    ...     print(len(stop.results), "were finished")
    0 were finished
    """

    def __init__(self, results: list[Result]) -> None:
        super().__init__()
        self.results = results


def tally(results: Iterable[Result]) -> dict[Verdict, int]:
    counts = Counter(result.verdict for result in results)
    return {verdict: counts[verdict] for verdict in VERDICTS}


def select(label: str, ids: Iterable[str]) -> set[str]:
    """The ids that a label means: itself in any letter case and with or without brackets, else its lettered parts."""
    label, ids = label.strip().removeprefix("(").removesuffix(")"), list(ids)
    for pattern, flags in (("{}", 0), ("{}", re.IGNORECASE), ("{}[a-z]", re.IGNORECASE)):
        if found := {id for id in ids if re.fullmatch(pattern.format(re.escape(label)), id, flags)}:
            return found
    return set()


def cited(labels: Iterable[str]) -> str:
    return ", ".join(f"({label})" for label in labels)


def printable(text: str) -> str:
    """With control characters spelled out, so that a document cannot steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda found: repr(found[0])[1:-1], text)


def describe(result: Result, full: bool = True) -> list[str]:
    """The lines of a plain-text report on one claim. Unless `full`, statements that hold are left out."""
    shown = [f"{result.location or result.source} ({result.id}): {result.verdict}".lstrip()]
    if result.query:
        shown[0] += ", with a query"
    if result.as_recorded is False:
        shown[0] += f", NOT AS RECORDED ({result.expected})"
    if not result.lines:
        shown.append(f"  {result.reason}")
    for line in result.lines:
        if full or line.verdict not in PASSING or line.corrections:
            shown += [f"  {line.statement}", f"    {line.verdict}: {line.reason}"]
            if example := line.counterexample:
                if example.point:
                    shown.append("    at " + ", ".join(f"{name} = {value}" for name, value in example.point.items()))
                component = f" ({example.component} component)" if example.component else ""
                shown += [f"    left  = {example.left}{component}", f"    right = {example.right}"]
            for correction in line.corrections:
                outcome = correction.verdict + ("" if correction.verdict in PASSING else f": {correction.reason}")
                shown.append(f"    correction ({outcome}): {correction.statement}")
    if query := result.query:
        shown.append(f"  query: {query.reason}")
        if query.against:
            shown.append(f"    against {cited(query.against)}")
        if query.repair:
            shown.append(f"    repair: {query.repair}")
    if result.rests_on:
        shown.append(f"  rests on {cited(result.rests_on)}")
    if result.condition:
        shown.append(f"  condition: {result.condition}")
    if result.origin:
        shown.append(f"  origin: {result.origin}")
    if result.note:
        shown.append(f"  note: {result.note}")
    if result.assumptions and (full or result.location):
        shown.append("  assumed: " + "; ".join(result.assumptions))
    return list(map(printable, shown))
