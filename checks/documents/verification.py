"""From a document's outline to its results."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path

from ...numeric.parallel import Progress, completed
from ..catalogue import select
from ..results import Result, Verdict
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
    """A result for each displayed equation of a LaTeX or Markdown file, or for those that `label` selects.

    An equation's id is its \\tag or number, else its \\label, else its line; `label` also finds it by its \\label. The
    work is shared among `jobs` processes, or given to any `concurrent.futures.Executor`.
    """
    document = read_document(file, companions)
    entries = outline(document)
    queries = dict(zip(map(id, document.equations), dimension_queries(document), strict=True))
    if label is not None:
        wanted = select(label, (entry.equation.id for entry in entries))
        entries = [entry for entry in entries if entry.equation.id in wanted or entry.equation.label == label != ""]
    batches = [entries[start : start + BATCH] for start in range(0, len(entries), BATCH)]
    done: dict[int, list[Result]] = {}
    for index, results in completed(_results, batches, jobs, executor):
        done[index] = results
        if progress:
            progress(sum(map(len, done.values())), len(entries))
    results = [replace(result, source=str(file)) for index in range(len(batches)) for result in done[index]]
    return [with_query(result, queries.get(id(entry.equation))) for entry, result in zip(entries, results, strict=True)]
