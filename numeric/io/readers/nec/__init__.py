"""The printed output of NEC-2 programs such as nec2c and 4nec2, with one case for each run."""

import math
import re
import warnings
from collections import Counter

import numpy as np

from .....derive.errors import InputError
from ....currents import with_images
from ..cases import CurrentData, Pending
from ..format import File, Format, Settings
from .printout import TITLE, Geometry, Section
from .runs import Run, runs_in
from .segments import Segments, dummies, elements

_NEC_LIGHT = 299.8e6  # m/s, with which NEC turns metres into wavelengths


def _segments(geometry: Geometry, section: Section, wavelength: float) -> Segments:
    (metres, metre_steps), (waves, wave_steps) = geometry.numbers, section.currents(geometry.tags)
    # Centres and lengths are printed twice, to a fixed number of decimals. Small antennas need those in wavelengths.
    is_finer = 2 * wave_steps[:4] * wavelength < metre_steps[:4]
    in_waves = np.isnan(metres[:, :4]) | (is_finer & ~np.isnan(waves[:, :4]))
    place = np.where(in_waves, waves[:, :4] * wavelength, metres[:, :4])
    step = wave_steps[3] * wavelength if is_finer[3] else metre_steps[3]
    if np.median(place[:, 3]) < 25 * step:
        warnings.warn(f"{section.name}: NEC prints these segments' lengths only to {step:.1g} m", stacklevel=2)
    alpha, beta = np.radians(metres[:, 4:6].T)
    directions = np.stack([np.cos(alpha) * np.cos(beta), np.cos(alpha) * np.sin(beta), np.sin(alpha)], axis=1)
    directions[abs(directions) < 1e-15] = 0
    # What is printed as zero is less than half of the last digit.
    lengths, radii = np.maximum(place[:, 3], step / 4), np.maximum(metres[:, 6], metre_steps[6] / 4)
    return Segments(place[:, :3], directions, lengths, radii, geometry.links, waves[:, 4] + 1j * waves[:, 5])


def _case(run: Run, section: Section, label: str) -> CurrentData:
    if run.geometry is None or not run.geometry.tags or run.frequency is None or run.ground is None:
        raise section.error("the currents need SEGMENTATION DATA, FREQUENCY and ANTENNA ENVIRONMENT above them")
    wavelength = _NEC_LIGHT / run.frequency
    segments, k = _segments(run.geometry, section, wavelength), math.tau / wavelength
    kept = ~dummies(segments, k)
    if not kept.all():
        tags = ", ".join(dict.fromkeys(np.array(run.geometry.tags)[~kept]))
        warnings.warn(
            f"{section.name}: the remote dummy wire (tag {tags}) radiates nothing and is left out", stacklevel=2
        )
    if np.isnan(segments.centres[kept]).any():
        raise section.error("a segment is too far away for NEC to print its place; move the antenna to the origin")
    try:
        currents = elements(segments, k, kept)
    except RuntimeError:  # the equations are singular
        raise section.error("the current along these segments is not determined; make them shorter") from None
    return CurrentData(
        currents=with_images(currents) if run.ground else currents,
        frequency=run.frequency,
        kind="wire segments and their images in a perfect ground" if run.ground else "wire segments",
        label=label,
        elements=int(kept.sum()) * (2 if run.ground else 1),
        length_unit="m",
        ground=run.ground,
        solver_power=run.power,
        vacuum=True,
    )


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "NEC")
    settings.require_no_material(file.name, "the currents on wires")
    settings.length("m", file.name)
    settings.hertz("MHz", file.name)
    runs, cases = runs_in(file), []
    is_plain_sweep = len({run.excitation for run in runs}) == 1 and len({run.frequency for run in runs}) == len(runs)
    alike = Counter((run.frequency, run.excitation) for run in runs)
    for number, run in enumerate(runs, 1):
        label = "" if is_plain_sweep else run.excitation
        if alike[run.frequency, run.excitation] > 1:  # a load, the ground or the structure has changed
            label = f"run {number} on line {run.start.line}: {label}".removesuffix(": ")
        if run.currents:
            cases.append(Pending.of(_case(run, run.currents, label)))
    return cases


def _recognises(file: File) -> bool:
    head = file.text[:100_000]
    if re.search(r"(?im)^GW[ \t,]+\d", head) and re.search(r"(?im)^GE\b", head) and not TITLE.search(head):
        raise InputError(f"{file.name}: this is a NEC input deck; run NEC on it and give its output")
    titles = {title.upper() for title in TITLE.findall(head)}
    return not titles.isdisjoint({"STRUCTURE SPECIFICATION", "SEGMENTATION DATA", "CURRENTS AND LOCATION"})


FORMAT = Format("NEC-2 output", _recognises, _read)
