"""`pxm expand`."""

import warnings
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...derive.constants import SPEED_OF_LIGHT
from ...derive.errors import InputError
from ..measures import place, quantity
from ..options import option
from ..terminal import print_json, progress

if TYPE_CHECKING:
    from ...numeric.antennas.content import Content


def _origin(text: str) -> list[float] | None:
    """The origin in metres, or None for the source's centre."""
    if text.strip().lower() in ("centre", "center"):
        return None
    return place(text, "--origin", "x,y,z such as 0,0,0.5 or 0,0,40nm, or the word centre")


def _hertz(frequency: str | None, wavelength: str | None) -> float | None:
    from ...numeric.io.units import frequency_scale, length_scale

    if wavelength is None:
        return None if frequency is None else quantity(frequency, "--frequency", frequency_scale, "1e8 or 100MHz")
    if frequency is not None:
        raise InputError("give either --frequency or --wavelength, not both")
    metres = quantity(wavelength, "--wavelength", length_scale, "628nm or 6.28e-7")
    if metres <= 0:
        raise InputError(f"--wavelength must be positive, not {wavelength.strip()}")
    return float(SPEED_OF_LIGHT) / metres


def _permittivity(text: str) -> complex:
    from ...numeric.io.delimited.cells import parts

    pair = parts(text.strip())
    if pair is None:
        raise InputError(f"--scatterer-eps-r takes 2.25 or 12-0.5j; {text.strip()!r} is not a number")
    return complex(*map(float, pair))


def _check_outputs(file: Path, plot: Path | None, save: Path | None) -> None:
    from ...numeric.io.files import check_writable, is_same_file

    if plot:
        from ...numeric.plots.drawing import check_destination

        check_destination(plot)
    if save:
        if save.suffix.lower() not in (".sph", ".json"):
            raise InputError(f"{save}: the name after --save must end in .sph or .json")
        check_writable(save)
    for name, output in (("--plot", plot), ("--save", save)):
        if output and is_same_file(output, file):
            raise InputError(f"{output}: {name} would replace the file that is read")


def _save(path: Path, results: Sequence["Content"]) -> None:
    from ...numeric.io.readers.sph import write_sph

    if any(found.data.ground for found in results):
        warnings.warn(f"{path}: the saved waves include the images, and so carry twice the power", stacklevel=2)
    if path.suffix.lower() == ".sph":
        write_sph(path, [found.expansion for found in results], [found.data.label for found in results])
    else:
        results[0].expansion.save(path)


def expand(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="A table, .npz, .mat, .sph or .ffe; output of NEC-2, COMSOL, CST or HFSS."),
    ],
    frequency: Annotated[
        str | None, option(metavar="HZ", help="Such as 1e8 or 100MHz. In a sweep, it picks one frequency.")
    ] = None,
    wavelength: Annotated[
        str | None, option(metavar="LENGTH", help="In vacuum, such as 628nm, in place of --frequency.")
    ] = None,
    lmax: Annotated[
        int | None, option(metavar="L", help="The highest order; by default all but 1e-12 of the power is kept.")
    ] = None,
    origin: Annotated[
        str | None, option(metavar="X,Y,Z", help="In metres or with units (0,0,40nm), or 'centre'; by default 0,0,0.")
    ] = None,
    length_unit: Annotated[
        str | None, option(metavar="UNIT", help="Of the file's positions, if it states none; m for a table.")
    ] = None,
    frequency_unit: Annotated[
        str | None, option(metavar="UNIT", help="Of the file's frequencies, if it states none.")
    ] = None,
    time_convention: Annotated[
        str | None, option(metavar="NAME", help="The file's: engineering, exp(+jwt), or physics, exp(-iwt).")
    ] = None,
    eps_r: Annotated[float, option(metavar="X", help="Relative permittivity of a lossless host medium.")] = 1.0,
    mu_r: Annotated[float, option(metavar="X", help="Its relative permeability.")] = 1.0,
    scatterer_eps_r: Annotated[
        str | None,
        option(metavar="E", help="The body's relative permittivity, for a field that covers only the body."),
    ] = None,
    incident: Annotated[
        float | None,
        option(metavar="E0", help="The incident wave's amplitude in the host, in V/m: gives cross sections."),
    ] = None,
    sweep: Annotated[
        list[str] | None, option(metavar="COLUMN", help="A column whose values are separate cases. May be repeated.")
    ] = None,
    sum_rows: Annotated[
        bool, typer.Option("--sum-rows", help="Add up rows that repeat a point, or differ in an unknown column.")
    ] = False,
    smooth_surface: Annotated[
        bool,
        typer.Option("--smooth-surface", help="End a body on a grid at a smooth surface, not at its cells' steps."),
    ] = False,
    save: Annotated[
        Path | None, option(metavar="FILE", help="Also write the expansion: .sph, or .json for Expansion.load.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    plot: Annotated[
        Path | None, option(metavar="FILE", help="Also draw the spectrum and pattern: PNG, SVG, PDF, or CSV data.")
    ] = None,
) -> None:
    """Give the multipole content of a current, a scatterer's field, a pattern or a mode file."""
    from ...numeric.antennas.content import centre, check_request, content
    from ...numeric.io.readers import open_cases
    from ...numeric.io.readers.format import Settings
    from .. import content_json, content_text

    settings = Settings(
        frequency=_hertz(frequency, wavelength),
        length_unit=length_unit,
        frequency_unit=frequency_unit,
        time_convention=time_convention,
        eps_r=eps_r,
        mu_r=mu_r,
        scatterer_eps_r=None if scatterer_eps_r is None else _permittivity(scatterer_eps_r),
        sweep=sweep or (),
        sum_rows=sum_rows,
        smooth_surface=smooth_surface,
    ).checked()
    about = None if origin is None else _origin(origin)
    check_request(lmax, eps_r, mu_r, incident)
    _check_outputs(file, plot, save)
    with progress("reading") as report:
        cases = open_cases(file, settings, report)
        if origin is not None and about is None:
            # One origin serves a whole sweep, so that its coefficients can be compared.
            about = centre(case.load() for case in cases)
    if save and save.suffix.lower() == ".json" and len(cases) > 1:
        raise InputError(f"{save}: it can hold one of the {len(cases)} cases; pick a --frequency, or save as .sph")
    analyse = partial(content, lmax=lmax, origin=about, eps_r=eps_r, mu_r=mu_r, incident=incident)
    results = []
    if len(cases) == 1:
        with progress("elements") as report:
            results.append(analyse(cases[0].load(), progress=report))
    else:
        with progress("cases") as report:
            for case in cases:
                results.append(analyse(case.load()))
                report(len(results), len(cases))
    if save:
        _save(save, results)
    if plot:
        from ...checks.figures.spectrum import spectrum_panels
        from ...numeric.plots.drawing import write_panels

        write_panels(spectrum_panels(results), plot, file.name, content_text.setting(results[0]))
    if as_json:
        print_json(content_json.document(str(file), results))
    else:
        content_text.show(str(file), results, every_mode=lmax is not None)


def register(app: typer.Typer) -> None:
    app.command()(expand)
