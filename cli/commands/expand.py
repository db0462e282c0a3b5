"""`pxm expand`."""

import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from ...derive.errors import InputError
from ..terminal import print_json, progress

_QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\W\d_]*)\s*")


def _quantity(text: str, option: str, scale: Callable[[str, str], float], example: str) -> tuple[float, str]:
    """A number in SI units, and the unit that it was written with."""
    match = _QUANTITY.fullmatch(text)
    if match is None or not math.isfinite(float(match[1])):
        raise InputError(f"{option} takes {example}; {text.strip()!r} is not a number")
    return float(match[1]) * (scale(match[2], option) if match[2] else 1), match[2]


def _origin(text: str) -> list[float] | None:
    """The origin in metres, or None for the source's centre."""
    from ...numeric.io.readers.units import length_scale

    if text.strip().lower() in ("centre", "center"):
        return None
    example, cells = "x,y,z such as 0,0,0.5 or 0,0,40nm, or the word centre", text.strip(" ()[]").split(",")
    if len(cells) != 3:
        raise InputError(f"--origin takes {example}, not {text!r}")
    lengths = [_quantity(cell, "--origin", length_scale, example) for cell in cells]
    if any(unit for _, unit in lengths) and any(value and not unit for value, unit in lengths):
        raise InputError(f"--origin {text}: give each length its unit, or none for metres")
    return [value for value, _ in lengths]


def _option(*names: str, metavar: str, help: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


def expand(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table (CSV, TSV, .npz), NEC-2 output or a COMSOL export.")
    ],
    frequency: Annotated[
        str | None, _option(metavar="HZ", help="Such as 1e8 or 100MHz. In a sweep, it picks one frequency.")
    ] = None,
    lmax: Annotated[
        int | None, _option(metavar="L", help="The highest order; by default all but 1e-12 of the power is kept.")
    ] = None,
    origin: Annotated[
        str, _option(metavar="X,Y,Z", help="In metres or with units (0,0,40nm), or 'centre'; by default 0,0,0.")
    ] = "0,0,0",
    length_unit: Annotated[
        str | None, _option(metavar="UNIT", help="Of the file's positions, if it states none; m for a table.")
    ] = None,
    frequency_unit: Annotated[
        str | None, _option(metavar="UNIT", help="Of the file's frequencies, if it states none.")
    ] = None,
    time_convention: Annotated[
        str | None, _option(metavar="NAME", help="The file's: engineering, exp(+jwt), the default; physics, exp(-iwt).")
    ] = None,
    eps_r: Annotated[float, _option(metavar="X", help="Relative permittivity of a lossless host medium.")] = 1.0,
    mu_r: Annotated[float, _option(metavar="X", help="Its relative permeability.")] = 1.0,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    plot: Annotated[
        Path | None, _option(metavar="FILE", help="Also draw the spectrum and pattern: PNG, SVG, PDF, or CSV data.")
    ] = None,
) -> None:
    """Give the multipole content of a current that a solver produced."""
    from ...numeric.antennas.content import centre, check_request, content
    from ...numeric.io.readers import read_currents
    from ...numeric.io.readers.units import frequency_scale
    from .. import content_json, content_text

    hertz = None if frequency is None else _quantity(frequency, "--frequency", frequency_scale, "1e8 or 100MHz")[0]
    about = _origin(origin)
    check_request(lmax, eps_r, mu_r)
    if plot:
        from ...checks.figures.drawing import check_destination, write_panels
        from ...checks.figures.spectrum import spectrum_panels

        check_destination(plot)
        if plot.exists() and file.exists() and plot.samefile(file):
            raise InputError(f"{plot}: the plot would replace the currents that it shows")
    with progress("reading") as report:
        cases = read_currents(
            file,
            hertz,
            length_unit=length_unit,
            frequency_unit=frequency_unit,
            time_convention=time_convention,
            progress=report,
        )
    # One origin serves a whole sweep, so that its coefficients can be compared.
    about = about or centre(cases)
    results, done, total = [], 0, sum(len(case.currents) for case in cases)
    with progress("elements") as report:
        for case in cases:
            results.append(content(case, lmax, about, eps_r, mu_r, lambda count, _: report(done + count, total)))  # noqa: B023
            done += len(case.currents)
    if plot:
        write_panels(spectrum_panels(results), plot, file.name, content_text.setting(results[0]))
    if as_json:
        print_json(content_json.document(str(file), results))
    else:
        content_text.show(str(file), results, every_mode=lmax is not None)


def register(app: typer.Typer) -> None:
    app.command()(expand)
