"""`pxm pulse`."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

from ...derive.errors import InputError
from ..terminal import out, progress
from .expand import _option, _quantity

SHAPES = ("gaussian", "monocycle", "step", "double-exponential")


def _cells(text: str, option: str, example: str) -> list[str]:
    cells = text.strip(" ()[]").split(",")
    if len(cells) != 3:
        raise InputError(f"{option} takes {example}, not {text!r}")
    return cells


def _place(text: str, option: str) -> list[float]:
    from ...numeric.io.readers.units import length_scale

    example = "x,y,z such as 3,0,0 or 30cm,0,40cm"
    lengths = [_quantity(cell, option, length_scale, example) for cell in _cells(text, option, example)]
    if any(unit for _, unit in lengths) and any(value and not unit for value, unit in lengths):
        raise InputError(f"{option} {text}: give each length its unit, or none for metres")
    return [value for value, _ in lengths]


def _vector(text: str | None, option: str) -> list[float] | None:
    example = "three plain numbers such as 0,0,1e-9"

    def no_unit(unit: str, _: str) -> float:
        raise InputError(f"{option} takes {example}, in SI units and without {unit!r}")

    if text is None:
        return None
    return [_quantity(cell, option, no_unit, example)[0] for cell in _cells(text, option, example)]


def _duration(text: str, option: str) -> float:
    from ...numeric.fast.arguments import positive
    from ...numeric.transients.reading import time_scale

    return positive(option, _quantity(text, option, time_scale, "1e-9 or 1ns")[0])


def pulse(
    waveform: Annotated[
        str, typer.Argument(metavar="SHAPE|FILE", help=f"{', '.join(SHAPES)}; or a table of t and p or m.")
    ],
    at: Annotated[str, _option(metavar="X,Y,Z", help="The observer, in metres or with units.")],
    output: Annotated[
        Path | None, _option("--output", "-o", metavar="FILE", help="A .png, .svg or .pdf, or a .csv for the data.")
    ] = None,
    p: Annotated[str | None, _option("--p", metavar="X,Y,Z", help="The electric moment of a shape, in C m.")] = None,
    m: Annotated[str | None, _option("--m", metavar="X,Y,Z", help="The magnetic moment of a shape, in A m^2.")] = None,
    width: Annotated[str | None, _option(metavar="TIME", help="The time constant of a shape, such as 1ns.")] = None,
    decay: Annotated[
        str | None, _option(metavar="TIME", help="That of the tail of double-exponential; by default 10 widths.")
    ] = None,
    axis: Annotated[
        str | None, _option(metavar="X,Y,Z", help="Add the m that makes p a crossed pair with its beam this way.")
    ] = None,
    p_position: Annotated[str, _option(metavar="X,Y,Z", help="Where p is; by default 0,0,0.")] = "0,0,0",
    m_position: Annotated[str, _option(metavar="X,Y,Z", help="Where m is; by default 0,0,0.")] = "0,0,0",
    ground: Annotated[bool, typer.Option("--ground", help="The plane z = 0 conducts perfectly.")] = False,
    cartesian: Annotated[bool, typer.Option("--cartesian", help="Show x, y, z in place of r, theta, phi.")] = False,
    separate: Annotated[bool, typer.Option("--separate", help="Plot each term on a scale of its own.")] = False,
) -> None:
    """Give the 1/r, 1/r^2 and 1/r^3 waveforms of pulsed point dipoles."""
    from ...checks.figures.pulse import TERMS, components, plot_pulse
    from ...numeric.plots.drawing import check_destination
    from ...numeric.transients.fields import pulse_fields
    from ...numeric.transients.reading import read_moments
    from ...numeric.transients.shaped import shaped_fields

    point = _place(at, "--at")
    layout: dict[str, Any] = {"axis": _vector(axis, "--axis"), "ground": ground}
    layout |= {"p_position": _place(p_position, "--p-position"), "m_position": _place(m_position, "--m-position")}
    if output:
        check_destination(output)
    elif separate:
        raise InputError("--separate arranges a plot, so it needs -o FILE")
    if waveform in SHAPES:
        if width is None or (p is None and m is None):
            raise InputError(f"a {waveform} pulse needs --width, and --p or --m, as in: --width 1ns --p 0,0,1e-9")
        if decay is not None and waveform != "double-exponential":
            raise InputError(f"a {waveform} pulse has no --decay")
        times = _duration(width, "--width"), None if decay is None else _duration(decay, "--decay")
        fields = shaped_fields(waveform, *times, point, _vector(p, "--p"), _vector(m, "--m"), **layout)
    else:
        file = Path(waveform)
        if not file.suffix and not os.path.exists(file):
            raise InputError(f"{waveform!r} is neither a file nor one of the shapes {', '.join(SHAPES)}")
        if any(option is not None for option in (p, m, width, decay)):
            raise InputError("--p, --m, --width and --decay describe a shape; a table gives its own moments")
        if output and output.exists() and os.path.exists(file) and output.samefile(file):
            raise InputError(f"{output}: the output would replace the samples that it comes from")
        with progress("reading") as report:
            moments: dict[str, Any] = read_moments(file, report)
        fields = pulse_fields(point, **moments, **layout)
    if output:
        plot_pulse(fields, output, cartesian=cartesian, separate=separate)
    found = components(fields, cartesian)
    out.print(f"{'peak':<10}" + "".join(f"{title:>12}" for title in (*TERMS.values(), "sum")) if found else "No field.")
    for component in found:
        peaks = (abs(values).max() for values in (*component.terms.values(), component.total))
        out.print(f"{f'{component.name} ({component.unit})':<10}" + "".join(f"{peak:>12.4g}" for peak in peaks))
    if output:
        out.print(f"Wrote {output}")


def register(app: typer.Typer) -> None:
    app.command()(pulse)
