"""Results as HTML. The page has no script and fetches nothing: its filters are check boxes and style rules."""

import re
from collections.abc import Iterable
from html import escape
from importlib.resources import files
from pathlib import Path

from ...numeric.io.files import replacing
from ..results import PASSING, VERDICTS, Counterexample, Line, Result, tally
from .mathml import mathml

_ORDER = ("refuted", "undecided", "unreadable", "confirmed", "proved", "definition")
_MEANINGS = {
    "proved": "The difference reduces to zero.",
    "confirmed": "It holds at seeded points to 30 digits, to the order claimed, or to the digits printed.",
    "refuted": "There is a counterexample, or the order is wrong.",
    "undecided": "Neither shown nor refuted.",
    "definition": "It names a thing or states a condition, and asserts nothing.",
    "unreadable": "The text cannot be read as mathematics.",
}
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def _text(text: str) -> str:
    return re.sub("`([^`]+)`", r"<code>\1</code>", escape(text))


def _formula(latex: str) -> str:
    return f'<div class="formula">{mathml(latex)}</div>'


def _verdict(verdict: str, reason: str = "") -> str:
    return f'<span class="verdict {escape(verdict)}">{escape(verdict)}</span>' + (
        f": {_text(reason)}" if reason else ""
    )


def _example(example: Counterexample) -> str:
    point = ", ".join(f"{name} = {value}" for name, value in example.point.items())
    component = f" ({example.component} component)" if example.component else ""
    rows = [f"at {point}"] * bool(point) + [f"left = {example.left}{component}", f"right = {example.right}"]
    return "<br>".join(map(escape, rows))


def _line(line: Line, result: Result) -> list[tuple[str, str]]:
    repeats = result.written is not None and line.statement == result.written
    rows = [] if repeats else [("read as" if result.location else "statement", _formula(line.latex))]
    rows.append(("finding", _verdict(line.verdict, line.reason)))
    if line.counterexample:
        rows.append(("example", _example(line.counterexample)))
    for correction in line.corrections:
        reason = "" if correction.verdict in PASSING else correction.reason
        rows.append(("correction", _formula(correction.latex) + _verdict(correction.verdict, reason)))
    return rows


def _article(result: Result, number: int) -> str:
    rows = []
    if result.written:
        source = f"<code>{escape(result.written)}</code>"
        rows.append(("written", source if result.verdict == "unreadable" else _formula(result.written)))
    rows += [row for line in result.lines for row in _line(line, result)] or [("finding", _text(result.reason))]
    if result.note:
        rows.append(("note", _text(result.note)))
    if result.assumptions:
        rows.append(("assumed", f'<span class="faint">{escape("; ".join(result.assumptions))}</span>'))
    surprise = _verdict("refuted").replace(">refuted<", ">not as recorded<") if result.as_recorded is False else ""
    place = escape(result.location or result.source)
    return (
        f'<article class="{escape(result.verdict)}" id="r{number}"><h2><a href="#r{number}">({escape(result.id)})</a>'
        f'{_verdict(result.verdict)}{surprise}<span class="faint">{place}</span></h2>\n'
        f"<dl>{''.join(f'<dt>{term}</dt><dd>{value}</dd>' for term, value in rows)}</dl></article>"
    )


def _summary(results: list[Result], sources: list[str]) -> str:
    heads = "".join(f"<th>{_verdict(verdict)}</th>" for verdict in VERDICTS)
    rows = []
    for source in sources:
        counts = tally(result for result in results if result.source == source).values()
        rows.append(f"<tr><th>{escape(source)}</th>{''.join(f'<td>{count}</td>' for count in counts)}</tr>")
    return f'<div class="scroll"><table><tr><td></td>{heads}</tr>{"".join(rows)}</table></div>'


def page(results: list[Result]) -> str:
    sources = list(dict.fromkeys(result.source for result in results))
    title = escape(
        "Equations of " + ", ".join(Path(source).name for source in sources) if any(sources) else "Equations"
    )
    counts = tally(results)
    filters = "".join(
        f'<label class="{verdict}" title="{_MEANINGS[verdict]}"><input type="checkbox" id="{verdict}" checked> '
        f"{verdict} {counts[verdict]}</label>"  # type: ignore[index]
        for verdict in _ORDER
    )
    ordered = sorted(enumerate(results, 1), key=lambda pair: _ORDER.index(pair[1].verdict))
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
            *(_article(result, number) for number, result in ordered),
            '</main><p class="faint">Checked by pxm. '
            + " ".join(f"{_verdict(verdict)}: {meaning}" for verdict, meaning in _MEANINGS.items()),
            "</p></body></html>\n",
        ]
    )


def write_page(results: Iterable[Result], path: str | Path) -> None:
    """Writes the results as one self-contained page, with the refutations first."""
    html = page(list(results))
    with replacing(path) as draft:
        draft.write_text(html, encoding="utf-8", errors="replace")
