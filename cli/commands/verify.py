"""`pxm verify`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from ...checks import catalogue
from ...checks.results import VERDICTS, Result, describe, tally
from ...derive.errors import InputError, MissingExtra
from ...numeric.io.files import check_writable
from ...numeric.parallel import MAX_JOBS, cores
from ..terminal import out, print_json, progress

_STYLES = {"refuted": "bold red", "undecided": "yellow", "unreadable": "yellow", "definition": "dim"}


def _results(sources: list[str], label: str | None, jobs: int, companions: list[Path]) -> list[Result]:
    notes = [source for source in sources if source in catalogue.NOTES]
    files = [source for source in sources if source not in notes]
    for file in files:
        if not Path(file).exists():
            raise InputError(f"{file} is neither a file nor one of the notes {', '.join(catalogue.NOTES)}")
    results: list[Result] = []
    for file in files:
        from ...checks.documents import verify_file

        with progress(file) as report:
            results += verify_file(file, label=label, jobs=jobs, progress=report, companions=companions)
    if label is not None:
        results += [result for note in notes for result in catalogue.verify_label(note, label)]
        if not results:
            raise InputError(f"there is no equation {label!r} in {', '.join(sources)}")
    elif notes:
        with progress("sections") as report:
            results += catalogue.verify_notes(notes, jobs=jobs, progress=report)
    return sorted(results, key=lambda result: sources.index(result.source))


def _show(results: list[Result], sources: list[str], full: bool) -> None:
    for result in results:
        if full or result.location or result.verdict == "refuted" or result.alarming:
            heading, *details = describe(result, full or bool(result.location))
            out.print(heading, style=_STYLES.get(result.verdict, "green"))
            out.print("\n".join(details) + "\n")
    if full:
        return
    width = max(map(len, sources))
    out.print(" " * width + "".join(f"{verdict:>12}" for verdict in VERDICTS), style="bold")
    for source in sources:
        counts = tally(result for result in results if result.source == source)
        out.print(f"{source:<{width}}" + "".join(f"{count:>12}" for count in counts.values()))
    if empty := [source for source in sources if not any(result.source == source for result in results)]:
        out.print(f"\nNo displayed equation was found in {', '.join(empty)}; inline mathematics is not checked.")
    for reason, count in Counter(result.reason for result in results if MissingExtra.PHRASE in result.reason).items():
        out.print(f"\n{count} undecided because {reason}.", style="yellow")
    if any(result.expected for result in results):
        changed = [f"{result.source} ({result.id})" for result in results if result.as_recorded is False]
        out.print("\nThe notes are judged as transcribed by OCR, so an error may not be the original's.")
        out.print(f"Not as recorded: {', '.join(changed)}" if changed else "Every verdict is as the catalogue records.")


def verify(
    sources: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NOTE|FILE]...", help=f"{', '.join(catalogue.NOTES)}, or a LaTeX or Markdown file."),
    ] = None,
    label: Annotated[str | None, typer.Option("--eq", metavar="LABEL", help="Show one equation in full.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a self-contained page.")] = None,
    jobs: Annotated[int | None, typer.Option(min=1, max=MAX_JOBS, help="Processes; one a core by default.")] = None,
    companions: Annotated[
        list[Path] | None,
        typer.Option("--with", metavar="FILE", help="Macros and directives kept outside the document."),
    ] = None,
) -> None:
    """Check the equations of published notes, or of your own. With no argument, all five notes."""
    names = list(dict.fromkeys(sources or catalogue.NOTES))
    if html:
        check_writable(html)
        if html.exists() and any(Path(name).exists() and html.samefile(name) for name in names):
            raise InputError(f"{html}: the page would replace the document that it reports on")
    results = _results(names, label, jobs or cores(), companions or [])
    if html:
        from ...checks.page import write_page

        write_page(results, html)
    if as_json:
        rows = [result.to_json() for result in results]
        print_json({"format": "pxm-verify", "version": 1, "results": rows, "summary": tally(results)})
    else:
        _show(results, names, full=label is not None)
    if any(result.alarming for result in results):
        raise typer.Exit(1)


def register(app: typer.Typer) -> None:
    app.command()(verify)
