"""Results as HTML. The page has no script and fetches nothing: its filters are check boxes and style rules."""

import re
from collections import Counter
from collections.abc import Iterable
from html import escape
from importlib.resources import files
from pathlib import Path

from ...numeric.io.files import replacing
from ..results import PASSING, VERDICTS, Counterexample, Line, Query, Result, tally
from .mathml import mathml

_ORDER = ("refuted", "queried", "undecided", "unreadable", "confirmed", "proved", "definition")
_MEANINGS = {
    "proved": "The difference reduces to zero.",
    "confirmed": "It holds at seeded points to 30 digits, to the order claimed, or to the digits printed.",
    "refuted": "There is a counterexample, or the order is wrong.",
    "queried": "It looks like a slip, but only on a guess about what was meant.",
    "undecided": "Neither shown nor refuted.",
    "definition": "It names a thing or states a condition, and asserts nothing.",
    "unreadable": "The text cannot be read as mathematics.",
}
Numbers = dict[tuple[str, str], int]  # where on the page each equation stands, by its source and id
Row = tuple[str, str]  # a term of an equation's description, and its HTML

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def _text(text: str) -> str:
    return re.sub("`([^`]+)`", r"<code>\1</code>", escape(text))


def _formula(latex: str) -> str:
    return f'<div class="formula">{mathml(latex)}</div>'


def _badge(verdict: str, html: str) -> str:
    """In the colour of a verdict."""
    return f'<span class="verdict {escape(verdict)}">{html}</span>'


def _verdict(verdict: str, reason: str = "") -> str:
    badge = _badge(verdict, escape(verdict))
    return f"{badge}: {_text(reason)}" if reason else badge


def _example(example: Counterexample) -> str:
    point = ", ".join(f"{name} = {value}" for name, value in example.point.items())
    component = f" ({example.component} component)" if example.component else ""
    rows = [f"at {point}" if point else "", f"left = {example.left}{component}", f"right = {example.right}"]
    return "<br>".join(escape(row) for row in rows if row)


def _line(line: Line, result: Result) -> list[Row]:
    repeats = result.written is not None and line.statement == result.written
    rows = [] if repeats else [("read as" if result.location else "statement", _formula(line.latex))]
    rows.append(("finding", _verdict(line.verdict, line.reason)))
    if line.counterexample:
        rows.append(("example", _example(line.counterexample)))
    for correction in line.corrections:
        reason = "" if correction.verdict in PASSING else correction.reason
        rows.append(("correction", _formula(correction.latex) + _verdict(correction.verdict, reason)))
    return rows


def _group(result: Result) -> str:
    """The verdict, except that queries stand together."""
    return "queried" if result.query and result.verdict != "refuted" else result.verdict


def _links(labels: Iterable[str], source: str, numbers: Numbers) -> str:
    def link(label: str) -> str:
        number = numbers.get((source, label))
        return f'<a href="#r{number}">({escape(label)})</a>' if number else f"({escape(label)})"

    return ", ".join(map(link, labels))


def _query(query: Query, source: str, numbers: Numbers) -> list[Row]:
    rows = [("query", _badge("queried", _text(query.reason)))]
    if query.against:
        rows.append(("against", _links(query.against, source, numbers)))
    if query.repair:
        rows.append(("repair", f"{_formula(query.repair)}<code>{escape(query.repair)}</code>"))
    return rows


def _article(result: Result, number: int, numbers: Numbers) -> str:
    rows = []
    if result.written:
        source = f"<code>{escape(result.written)}</code>"
        rows.append(("written", source if result.verdict == "unreadable" else _formula(result.written)))
    if result.query:
        rows += _query(result.query, result.source, numbers)
    for line in result.lines:
        rows += _line(line, result)
    if not result.lines:
        rows.append(("finding", _text(result.reason)))
    if result.rests_on:
        rows.append(("rests on", _links(result.rests_on, result.source, numbers)))
    if result.condition:
        rows.append(("condition", _text(result.condition)))
    if result.origin:
        rows.append(("origin", escape(result.origin)))
    if result.note:
        rows.append(("note", _text(result.note)))
    if result.assumptions:
        rows.append(("assumed", f'<span class="faint">{escape("; ".join(result.assumptions))}</span>'))
    surprise = _badge("refuted", "not as recorded") if result.as_recorded is False else ""
    verdict = _verdict(result.verdict) + (_verdict("queried") if result.query else "")
    place = escape(result.location or result.source)
    return (
        f'<article class="{escape(_group(result))}" id="r{number}"><h2><a href="#r{number}">({escape(result.id)})</a>'
        f'{verdict}{surprise}<span class="faint">{place}</span></h2>\n'
        f"<dl>{''.join(f'<dt>{term}</dt><dd>{value}</dd>' for term, value in rows)}</dl></article>"
    )


def _summary(results: list[Result], sources: list[str]) -> str:
    heads = "".join(f"<th>{_verdict(verdict)}</th>" for verdict in (*VERDICTS, "queried"))
    rows = []
    for source in sources:
        own = [result for result in results if result.source == source]
        counts = [*tally(own).values(), sum(bool(result.query) for result in own)]
        rows.append(f"<tr><th>{escape(source)}</th>{''.join(f'<td>{count}</td>' for count in counts)}</tr>")
    return f'<div class="scroll"><table><tr><td></td>{heads}</tr>{"".join(rows)}</table></div>'


def page(results: list[Result]) -> str:
    sources = list(dict.fromkeys(result.source for result in results))
    title = escape(
        "Equations of " + ", ".join(Path(source).name for source in sources) if any(sources) else "Equations"
    )
    counts = Counter(map(_group, results))
    numbers = {(result.source, result.id): number for number, result in enumerate(results, 1)}
    filters = "".join(
        f'<label class="{verdict}" title="{_MEANINGS[verdict]}"><input type="checkbox" id="{verdict}" checked> '
        f"{verdict} {counts[verdict]}</label>"
        for verdict in _ORDER
    )
    ordered = sorted(enumerate(results, 1), key=lambda pair: _ORDER.index(_group(pair[1])))
    remarks = [] if results else ["No displayed equation was found."]
    if any(result.expected for result in results):
        remarks.append("The notes are judged as transcribed by OCR, so an error may not be the original's.")
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>',
            f"<style>\n{files(__package__).joinpath('page.css').read_text(encoding='utf-8')}</style></head><body>",
            f"<h1>{title}</h1>{_summary(results, sources)}",
            *(f'<p class="faint">{remark}</p>' for remark in remarks),
            f'<nav aria-label="Verdicts to show">{filters}</nav><main>',
            *(_article(result, number, numbers) for number, result in ordered),
            '</main><p class="faint">Checked by pxm. '
            + " ".join(f"{_verdict(verdict)}: {meaning}" for verdict, meaning in _MEANINGS.items()),
            "</p></body></html>\n",
        ]
    )


def write_page(results: Iterable[Result], path: str | Path) -> None:
    """Writes the results as one self-contained page, with the refutations first and the queries next.

    Args:
        results: What one of the `verify` functions returns.
        path: The HTML file to write.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     write_page([Result("paper.tex", "7", "undecided", "nothing defines f")], Path(folder, "report.html"))
    """
    html = page(list(results))
    with replacing(path) as draft:
        draft.write_text(html, encoding="utf-8", errors="replace")
