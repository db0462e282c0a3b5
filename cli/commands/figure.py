"""`pxm figure`."""

from pathlib import Path
from typing import Annotated

import typer

from ...derive.errors import InputError
from ..terminal import out, progress


def figure(
    note: Annotated[str, typer.Argument(metavar="NOTE", help="ssn243, ssn407 or ssn252.")],
    number: Annotated[
        str | None, typer.Argument(metavar="[NUMBER]", help='As printed, or "all". Without it the figures are listed.')
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="A .png, .svg or .pdf, or a .csv for the data."),
    ] = None,
) -> None:
    """Regenerate a computed figure of a note. With "all", each figure's number is added to the name of FILE."""
    from ...checks.figures import check_destination, figures, write_figure

    known = figures(note)
    if not known:
        raise InputError(f"{note} has no computed figures")
    if number is None and output is None:
        for entry in known.values():
            out.print(f"{entry.number:>5}  {entry.caption}")
    elif number is None or output is None:
        raise InputError(
            f"give both the figure and the file, as in: pxm figure {note} {next(iter(known))} -o figure.png"
        )
    elif number == "all":
        check_destination(output)
        with progress("figures") as report:
            for done, each in enumerate(known):
                report(done, len(known))
                write_figure(note, each, path := output.with_stem(f"{output.stem}-{each}"))
                out.print(f"Wrote {path}")
    else:
        write_figure(note, number, output)
        out.print(f"Wrote {output}")


def register(app: typer.Typer) -> None:
    app.command()(figure)
