"""`pxm verify`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from ...checks import catalogue
from ...checks.results import VERDICTS, Interrupted, Result, describe, printable, tally
from ...derive.errors import InputError, MissingExtra
from ...numeric.io.files import check_writable
from ...numeric.parallel import MAX_JOBS, cores
from ..terminal import err, out, print_json, progress

_STYLES = {"refuted": "bold red", "undecided": "yellow", "unreadable": "yellow", "definition": "dim"}
_QUERY_STYLE = "bold magenta"
_MAX_PLACES = 8  # of unreadable equations, in the summary
_INTERRUPTED = 130  # the exit status: 128 + SIGINT


def _checked(sources: list[str], label: str | None, jobs: int, companions: list[Path]) -> Iterator[Result]:
    notes = [source for source in sources if source in catalogue.NOTES]
    files = [source for source in sources if source not in notes]
    for file in files:
        if not Path(file).exists():
            raise InputError(f"{file} is neither a file nor one of the notes {', '.join(catalogue.NOTES)}")
    if companions and not files:
        raise InputError("--with needs a document; the notes of the catalogue take no macros or directives")
    for file in files:
        from ...checks.documents import verify_file

        with progress(file) as report:
            results = verify_file(file, label=label, jobs=jobs, progress=report, companions=companions)
        yield from results
    if label is not None:
        yield from (result for note in notes for result in catalogue.verify_label(note, label))
    elif notes:
        with progress("sections") as report:
            results = catalogue.verify_notes(notes, jobs=jobs, progress=report)
        yield from results


def _print(results: Iterable[Result], full: bool) -> None:
    for result in results:
        heading, *details = describe(result, full or bool(result.location))
        out.print(heading, style=_QUERY_STYLE if result.query else _STYLES.get(result.verdict, "green"))
        out.print("\n".join(details) + "\n")


def _findings(results: list[Result]) -> list[Result]:
    """The refutations, and then the queries."""
    alarms = [result for result in results if result.verdict == "refuted" or result.alarming]
    return alarms + [result for result in results if result.query and result.verdict != "refuted"]


def _summary(results: list[Result], sources: list[str], everything: bool) -> None:
    documents = any(source not in catalogue.NOTES for source in sources)
    columns, width = (*VERDICTS, "queries") if documents else VERDICTS, max(map(len, sources))
    out.print(" " * width + "".join(f"{column:>12}" for column in columns), style="bold")
    for source in sources:
        own = [result for result in results if result.source == source]
        counts = [*tally(own).values(), sum(bool(result.query) for result in own)][: len(columns)]
        out.print(f"{source:<{width}}" + "".join(f"{count:>12}" for count in counts))
    places = [result.location for result in results if result.location and result.verdict == "unreadable"]
    if places and not everything:
        more = ", …" if len(places) > _MAX_PLACES else ""
        out.print(printable(f"Unreadable: {', '.join(places[:_MAX_PLACES])}{more}"), style="yellow")
    if documents and not everything and len(results) > len(_findings(results)):
        out.print("--all shows every equation, with the reason for its verdict.", style="dim")
    for reason, count in Counter(result.reason for result in results if MissingExtra.PHRASE in result.reason).items():
        out.print(f"\n{count} undecided because {reason}.", style="yellow")
    if any(result.expected for result in results):
        changed = [f"{result.source} ({result.id})" for result in results if result.as_recorded is False]
        out.print("\nThe notes are judged as transcribed by OCR, so an error may not be the original's.")
        out.print(f"Not as recorded: {', '.join(changed)}" if changed else "Every verdict is as the catalogue records.")


def verify(
    sources: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NOTE|FILE]...", help=f"{', '.join(catalogue.NOTES)}, or a .tex, .md, .qmd, .rst or .ipynb file."
        ),
    ] = None,
    label: Annotated[str | None, typer.Option("--eq", metavar="LABEL", help="Show one equation in full.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a self-contained page.")] = None,
    jobs: Annotated[int | None, typer.Option(min=1, max=MAX_JOBS, help="Processes; one a core by default.")] = None,
    companions: Annotated[
        list[Path] | None,
        typer.Option("--with", metavar="FILE", help="Macros and directives kept outside the document."),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Show every equation, not only refutations and queries.")
    ] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Let a query give exit status 1 too.")] = False,
) -> None:
    """Check the equations of published notes, or of your own. With no argument, all five notes."""
    names = list(dict.fromkeys(sources or catalogue.NOTES))
    if html:
        check_writable(html)
        if html.exists() and any(Path(name).exists() and html.samefile(name) for name in (*names, *(companions or ()))):
            raise InputError(f"{html}: the page would replace the document that it reports on")
    results: list[Result] = []
    interrupted = False
    try:
        results.extend(_checked(names, label, jobs or cores(), companions or []))
    except KeyboardInterrupt as interrupt:
        results += interrupt.results if isinstance(interrupt, Interrupted) else []
        interrupted = True
    if label is not None and not results and not interrupted:
        raise InputError(f"there is no equation {label!r} in {', '.join(names)}")
    results.sort(key=lambda result: names.index(result.source))
    if html and not interrupted:
        from ...checks.page import write_page

        write_page(results, html)
    if as_json:
        rows = [result.to_json() for result in results]
        head = {"format": "pxm-verify", "version": 1, "complete": not interrupted}
        print_json(head | {"results": rows, "summary": tally(results)})
    elif label is not None:
        _print(results, full=True)
    else:
        _print(results if everything else _findings(results), full=everything)
        _summary(results, names, everything)
    if interrupted:
        unwritten = f", and {html} is not written" if html else ""
        err.print(f"pxm: interrupted; only the {len(results)} results so far are shown{unwritten}")
        raise typer.Exit(_INTERRUPTED)
    if any(result.alarming or (strict and result.query) for result in results):
        raise typer.Exit(1)


def register(app: typer.Typer) -> None:
    app.command()(verify)
