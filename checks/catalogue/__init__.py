"""The catalogue: one package a note, one module a section.

A note's package gives its `CITATION` and its `SECTIONS`, the modules that list `CLAIMS`. Each may give domains for all
of its claims in `WHERE`; any other module there is shared set-up. The transcriptions are model-labelled.
"""

import copy
import importlib
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from ...derive.errors import InputError, MissingExtra
from ...numeric.parallel import Progress, completed
from ..results import PASSING, Line, Result, select
from ..watchdog import TIME_LIMIT

if TYPE_CHECKING:
    from ..claims import Claim

NOTES = ("ssn243", "ssn125", "ssn407", "ssn252", "radiation")


def package(note: str) -> Any:
    if note not in NOTES:
        raise InputError(f"there is no note {note!r}; the notes are {', '.join(NOTES)}")
    return importlib.import_module(f"{__name__}.{note}")


def sections(note: str) -> list[str]:
    """Names such as "ssn243.complex_power", in the order of the note. Nothing of them is imported."""
    return [f"{note}.{name}" for name in package(note).SECTIONS]


@cache
def claims(section: str) -> list["Claim"]:
    from .generic import WHERE

    module = importlib.import_module(f"{__name__}.{section}")
    entries = list(map(copy.copy, module.CLAIMS))
    for claim in entries:
        claim.where = {**WHERE, **getattr(module, "WHERE", {}), **claim.where}
    return entries


def recorded(claim: "Claim") -> str:
    """The verdict that an entry records; "holds" stands for proved or confirmed."""
    return claim.verdict or ("refuted" if any(statement.corrected() for statement in claim.statements) else "holds")


def _as_recorded(line: Line, misprinted: bool) -> bool:
    if line.verdict == "undecided":
        return MissingExtra.PHRASE in line.reason
    if misprinted:
        return line.verdict == "refuted" and [c.verdict in PASSING for c in line.corrections] == [True]
    return line.verdict in PASSING


def _legend(result: Result) -> list[str]:
    """What those symbols of a counterexample are that belong to the generic source, and not to the note."""
    from .generic import MEANINGS

    shown = {name for line in result.lines if line.counterexample for name in line.counterexample.point}
    return [f"{symbol.name} is {meaning}" for symbol, meaning in MEANINGS.items() if symbol.name in shown]


def check_entry(note: str, claim: "Claim", time_limit: float = TIME_LIMIT) -> Result:
    """The result, and whether it is as recorded: each Misprint is refuted and mended, and all else holds."""
    from ..engine import check
    from .erratum import Erratum

    result = check(claim, time_limit)
    misprinted = [statement.corrected() is not None for statement in claim.statements]
    as_recorded = all(_as_recorded(*pair) for pair in zip(result.lines, misprinted, strict=True))
    result = replace(result, source=note, expected=recorded(claim), as_recorded=as_recorded, condition=claim.condition)
    if result.verdict != "refuted":
        return result
    result = replace(result, assumptions=(*result.assumptions, *_legend(result)))
    if isinstance(claim, Erratum):
        return replace(result, origin=claim.origin, note=claim.explanation)
    return replace(result, origin="unknown")


def check_section(section: str, time_limit: float = TIME_LIMIT) -> list[Result]:
    return [check_entry(section.partition(".")[0], claim, time_limit) for claim in claims(section)]


def verify_notes(
    notes: Iterable[str] = NOTES,
    *,
    label: str | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Progress | None = None,
) -> list[Result]:
    """Checks the entries of published notes afresh.

    Args:
        notes: One or more of "ssn243", "ssn125", "ssn407", "ssn252" and "radiation". By default, all five.
        label: Checks only the entries with this label, or with its lettered parts. That is done in this process.
        jobs: The number of processes. With more than one, a script needs the `if __name__ == "__main__"` guard.
        executor: A `concurrent.futures.Executor` to do the work, in place of `jobs`.
        time_limit: The seconds of processor time after which a claim is `undecided`.
        progress: A function that is called with (done, total) as the work goes on.

    Returns:
        A `Result` for each entry, in the order of the notes.

    >>> [result.verdict for result in verify_notes("ssn407", label="4")]
    ['refuted']
    """
    notes = [notes] if isinstance(notes, str) else list(notes)
    if label is not None:
        selected = [result for note in notes for result in verify_label(note, label, time_limit)]
        if progress:
            progress(len(selected), len(selected))
        return selected
    names = [section for note in notes for section in sections(note)]
    results: dict[int, list[Result]] = {}
    for index, found in completed(partial(check_section, time_limit=time_limit), names, jobs, executor):
        results[index] = found
        if progress:
            progress(len(results), len(names))
    return [result for index in range(len(names)) for result in results[index]]


def verify_label(note: str, label: str, time_limit: float = TIME_LIMIT) -> list[Result]:
    """The entries of one note that `label` selects, checked afresh."""
    entries = [claim for section in sections(note) for claim in claims(section)]
    wanted = select(label, (claim.id for claim in entries))
    return [check_entry(note, claim, time_limit) for claim in entries if claim.id in wanted]
