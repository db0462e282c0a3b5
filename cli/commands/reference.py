"""`pxm reference`."""

import math
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...derive.errors import InputError
from ...numeric.parallel import MAX_JOBS, cores
from ..options import OpenCommand, TimeConventionOption, listing, open_options
from ..terminal import err, out, print_json, progress

if TYPE_CHECKING:
    from ...numeric.references.comparison import Comparison

_WORTH_SHARING = 2000  # rows × digits/50; less is done sooner than workers start
_WORTH_SHARING_BYTES = 200_000  # of a table to compare


def _one(name: str, options: dict[str, str], convention: str | None, digits: int, as_json: bool) -> None:
    from ...numeric.references import formats
    from ...numeric.references.values import components_of, request

    with progress(name):
        asked = request(name, options, convention)
        values, components = asked.decimals(digits), components_of(asked.form)
    if as_json:
        print_json(formats.heading(asked.form, components, digits) | formats.row(asked, values))
        return
    labels = [f"{label + ':':<{max(map(len, components)) + 2}}" for label in components]
    for label, value in zip(labels or [""], values, strict=True):
        print(label + formats.joined(*value, asked.form.convention.unit))


def _table(
    name: str,
    options: dict[str, str],
    convention: str | None,
    digits: int,
    path: Path | None,
    as_json: bool,
    jobs: int | None,
) -> None:
    from ...numeric.references.grids import grid
    from ...numeric.references.tables import tabulate

    if as_json and path and path.suffix.lower() != ".json":
        raise InputError(f"{path}: the name decides the format, so with --json it must end in .json")
    rows = grid(name, options, convention)
    jobs = jobs or (cores() if len(rows) * max(digits / 50, 1) >= _WORTH_SHARING else 1)
    try:
        with progress("rows") as report:
            table = tabulate(rows, digits, path, jobs, progress=report)
    except KeyboardInterrupt:
        if path:
            err.print(f"pxm: interrupted; {path} is untouched, and the same command goes on from here")
        raise
    if path:
        err.print(f"{path}: {len(rows)} {'row' if len(rows) == 1 else 'rows'}")
    else:
        (table.write_json if as_json else table.write_csv)(sys.stdout)


def _show(found: "Comparison") -> None:
    checked = found.rows - len(found.unchecked)
    if found.failed:
        out.print(f"{found.failed} of {checked} rows are off by more than {found.tolerance:g}.", style="bold red")
    else:
        out.print(f"All {checked} rows are within {found.tolerance:g}.", style="green")
    if found.unchecked:
        out.print(f"Not checked: {len(found.unchecked)} more, first {found.unchecked[0]}", style="yellow")
    if found.mismatch:
        out.print("\nThe table follows another convention:")
        out.print("\n".join(f"  {difference}" for difference in found.mismatch), style="bold")
        out.print(f"With that allowed for, as it is below, {found.unexplained} rows are off.")
    out.print("\nWorst errors, relative to the largest component:")
    for line, arguments, component, given, expected, error in found.worst[: min(max(found.unexplained, 1), 5)]:
        place = ", ".join(f"{key} = {value}" for key, value in arguments.items())
        if component:
            place += f", component {component}"
        out.print(f"  {error:<8.1e} line {line}: {place}")
        out.print(f"{'given':>19} {given}\n{'expected':>19} {expected}")


def _compare(
    name: str,
    options: dict[str, str],
    convention: str | None,
    path: Path,
    tolerance: float,
    as_json: bool,
    jobs: int | None,
) -> None:
    from ...numeric.references.comparison import compared

    jobs = jobs or (cores() if path.is_file() and path.stat().st_size >= _WORTH_SHARING_BYTES else 1)
    with progress("rows") as report:
        found = compared(name, path, options, tolerance, jobs, None, report, convention)
    if as_json:
        worst = [row._asdict() | {"error": row.error if math.isfinite(row.error) else None} for row in found.worst]
        print_json({"format": "pxm-comparison", "version": 1, "quantity": name, **vars(found), "worst": worst})
    else:
        _show(found)
    if not found:
        raise typer.Exit(1)


def reference(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Leave it out to list every name.")] = None,
    digits: Annotated[int | None, typer.Option(help="Significant digits, up to 1000.  [default: 50]")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write a table, as .csv or .json.")
    ] = None,
    compare: Annotated[Path | None, typer.Option(metavar="FILE", help="Judge a table of your own values.")] = None,
    tolerance: Annotated[float | None, typer.Option(help="Relative, for --compare.  [default: 1e-12]")] = None,
    jobs: Annotated[int | None, typer.Option(min=1, max=MAX_JOBS, help="Processes; one a core by default.")] = None,
    time_convention: TimeConventionOption = None,
) -> None:
    """Print values in which every digit is right, or judge your own.

    Arguments are exact: `pxm reference Y --l 2 --m 1 --theta pi/4 --phi 0.1`. Lists (1,2,5), ranges (0..10, 0..pi:5,
    1e-3..1e3:7:log) and `--m all` give a table. `pxm reference NAME --help` shows a quantity's arguments.
    """
    options = open_options(context)
    if name is None:
        if options or as_json or output or compare:
            raise InputError("name a quantity; `pxm reference` alone lists them")
        print(listing())
        return
    if compare:
        if output or digits is not None:
            raise InputError("--compare takes neither --output nor --digits")
        _compare(name, options, time_convention, compare, 1e-12 if tolerance is None else tolerance, as_json, jobs)
        return
    if tolerance is not None:
        raise InputError("--tolerance goes with --compare")
    from ...numeric.references.grids import is_many

    digits = 50 if digits is None else digits
    if output or any(map(is_many, options.values())):
        _table(name, options, time_convention, digits, output, as_json, jobs)
    else:
        _one(name, options, time_convention, digits, as_json)


def register(app: typer.Typer) -> None:
    app.command(cls=OpenCommand)(reference)
