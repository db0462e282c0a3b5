"""From a document's outline to its results."""

import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path

from ...numeric.parallel import Progress, completed
from ..catalogue import select
from ..results import DocumentWarning, Interrupted, Result, Verdict, printable
from .deciding.judge import Judgement, as_written, judge
from .dimensions import dimension_queries, with_query
from .outline import Entry, outline
from .parsing import tokens as t
from .reading import read_document
from .steps import Step

BATCH = 16  # equations for one process at a time; a short document is not worth starting any

_PRECEDENCE: tuple[Verdict, ...] = ("refuted", "unreadable", "undecided", "confirmed", "proved", "definition")


def _judged(step: Step) -> Judgement:
    if step.link is None:
        return as_written(step.tokens, step.verdict, step.reason)
    try:
        return judge(step.link)
    except t.Unreadable as error:
        return as_written(step.tokens, "undecided", f"an index or a limit cannot be read: {error}")
    except (RecursionError, MemoryError):
        return as_written(step.tokens, "undecided", "the expression is too large")
    except Exception as error:  # SymPy has no contract for what people type, and one equation must not stop the rest
        return as_written(step.tokens, "undecided", f"it could not be evaluated ({type(error).__name__})")


def _result(entry: Entry) -> Result:
    equation, judgements = entry.equation, list(map(_judged, entry.steps))
    lines = tuple(judgement.line for judgement in judgements)
    findings = [(line.verdict, line.reason) for line in lines] + [("unreadable", equation.problem)] * bool(
        equation.problem
    )
    verdict, reason = min(findings, key=lambda finding: _PRECEDENCE.index(finding[0]))
    if equation.problem and lines:
        lines += (as_written(equation.tokens, "unreadable", equation.problem).line,)
    return Result(
        "",
        equation.id,
        verdict,
        reason,
        lines,
        tuple(dict.fromkeys(assumed for judgement in judgements for assumed in judgement.assumed)),
        "; ".join(dict.fromkeys(note for judgement in judgements for note in judgement.notes)),
        str(equation.place),
        written=t.spaced(equation.tokens),
    )


def _results(entries: list[Entry]) -> list[Result]:
    return list(map(_result, entries))


def verify_file(
    file: str | Path,
    label: str | None = None,
    jobs: int = 1,
    progress: Progress | None = None,
    executor: Executor | None = None,
    companions: Sequence[str | Path] = (),
) -> list[Result]:
    """A result for each displayed equation of a document, or for those that `label` selects.

    The file may be LaTeX, plain TeX, Markdown, MyST, Quarto, reStructuredText or a Jupyter notebook. `companions` are
    files whose macros and directives hold from its start. An equation's id is its \\tag or number, else its \\label,
    else its line; `label` also finds it by its \\label. The work is shared among `jobs` processes, or given to any
    `concurrent.futures.Executor`. `progress` is called with the numbers of equations done and in all.

    Missing macros, mixed encodings and a file without equations each give a `DocumentWarning`. A keyboard interrupt
    comes out as `Interrupted`, which holds the results so far.
    """
    document = read_document(file, companions)
    for warning in document.warnings:
        warnings.warn(printable(warning), DocumentWarning, stacklevel=2)
    entries = outline(document)
    queries = dict(zip(map(id, document.equations), dimension_queries(document), strict=True))
    if label is not None:
        wanted = select(label, (entry.equation.id for entry in entries))
        entries = [entry for entry in entries if entry.equation.id in wanted or entry.equation.label == label != ""]
    size = BATCH if executor or (jobs > 1 and len(entries) > BATCH) else 1
    batches = [entries[start : start + size] for start in range(0, len(entries), size)]
    done: dict[int, list[Result]] = {}
    count = 0

    def finished() -> list[Result]:
        pairs = (pair for index in sorted(done) for pair in zip(batches[index], done[index], strict=True))
        return [
            _reported(with_query(result, queries.get(id(entry.equation))), entry.equation.captions, str(file))
            for entry, result in pairs
        ]

    try:
        for index, results in completed(_results, batches, jobs if size > 1 else min(jobs, 1), executor):
            done[index], count = results, count + len(results)
            if progress:
                progress(count, len(entries))
    except KeyboardInterrupt:
        raise Interrupted(finished()) from None
    return finished()


def _reported(result: Result, captions: list[str], source: str) -> Result:
    notes = [result.note, *(f'"{caption}" is taken as a caption' for caption in captions)]
    return replace(result, source=source, note="; ".join(filter(None, notes)))
