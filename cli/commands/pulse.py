"""`pxm pulse`."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from ...derive.errors import InputError
from ..measures import place, quantity, vector
from ..options import option
from ..terminal import out, progress

SHAPES = ("gaussian", "monocycle", "step", "double-exponential")


def _duration(text: str, name: str) -> float:
    from ...numeric.fast.arguments import positive
    from ...numeric.io.units import time_scale

    return positive(name, quantity(text, name, time_scale, "1e-9 or 1ns"))


def _show_peaks(found: Sequence[Any], terms: Iterable[str]) -> None:
    if not found:
        out.print("No field.")
        return
    out.print(f"{'peak':<10}" + "".join(f"{title:>12}" for title in (*terms, "sum")))
    for component in found:
        name = f"{component.name} ({component.unit})"
        peaks = (abs(values).max() for values in (*component.terms.values(), component.total))
        out.print(f"{name:<10}" + "".join(f"{peak:>12.4g}" for peak in peaks))


def pulse(
    waveform: Annotated[
        str, typer.Argument(metavar="SHAPE|FILE", help=f"{', '.join(SHAPES)}; or a table of t and p or m.")
    ],
    at: Annotated[str, option(metavar="X,Y,Z", help="The observer, in metres or with units.")],
    output: Annotated[
        Path | None, option("--output", "-o", metavar="FILE", help="A .png, .svg or .pdf, or a .csv for the data.")
    ] = None,
    p: Annotated[str | None, option("--p", metavar="X,Y,Z", help="The electric moment of a shape, in C m.")] = None,
    m: Annotated[str | None, option("--m", metavar="X,Y,Z", help="The magnetic moment of a shape, in A m^2.")] = None,
    width: Annotated[str | None, option(metavar="TIME", help="The time constant of a shape, such as 1ns.")] = None,
    decay: Annotated[
        str | None, option(metavar="TIME", help="That of the tail of double-exponential; by default 10 widths.")
    ] = None,
    axis: Annotated[
        str | None, option(metavar="X,Y,Z", help="Add the m that makes p a crossed pair with its beam this way.")
    ] = None,
    p_position: Annotated[str, option(metavar="X,Y,Z", help="Where p is; by default 0,0,0.")] = "0,0,0",
    m_position: Annotated[str, option(metavar="X,Y,Z", help="Where m is; by default 0,0,0.")] = "0,0,0",
    ground: Annotated[bool, typer.Option("--ground", help="The plane z = 0 conducts perfectly.")] = False,
    cartesian: Annotated[bool, typer.Option("--cartesian", help="Show x, y, z in place of r, theta, phi.")] = False,
    separate: Annotated[bool, typer.Option("--separate", help="Plot each term on a scale of its own.")] = False,
) -> None:
    """Give the 1/r, 1/r^2 and 1/r^3 waveforms of pulsed point dipoles."""
    from ...checks.figures.pulse import TERMS, components, plot_pulse
    from ...numeric.io.files import is_same_file
    from ...numeric.plots.drawing import check_destination
    from ...numeric.transients.fields import pulse_fields
    from ...numeric.transients.reading import read_moments
    from ...numeric.transients.shaped import shaped_fields

    point = place(at, "--at")
    layout: dict[str, Any] = {"axis": vector(axis, "--axis"), "ground": ground}
    layout |= {"p_position": place(p_position, "--p-position"), "m_position": place(m_position, "--m-position")}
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
        fields = shaped_fields(waveform, *times, point, vector(p, "--p"), vector(m, "--m"), **layout)
    else:
        file = Path(waveform)
        if not file.suffix and not os.path.exists(file):
            raise InputError(f"{waveform!r} is neither a file nor one of the shapes {', '.join(SHAPES)}")
        if any(given is not None for given in (p, m, width, decay)):
            raise InputError("--p, --m, --width and --decay describe a shape; a table gives its own moments")
        if output and is_same_file(output, file):
            raise InputError(f"{output}: the output would replace the samples that it comes from")
        with progress("reading") as report:
            moments: dict[str, Any] = read_moments(file, report)
        fields = pulse_fields(point, **moments, **layout)
    if output:
        plot_pulse(fields, output, cartesian=cartesian, separate=separate)
    _show_peaks(components(fields, cartesian), TERMS.values())
    if output:
        out.print(f"Wrote {output}")


def register(app: typer.Typer) -> None:
    app.command()(pulse)
