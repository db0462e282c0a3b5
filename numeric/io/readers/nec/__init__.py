"""The printed output of NEC-2 programs such as nec2c and 4nec2, with one case for each run."""

import math
import re
import warnings
from collections import Counter
from dataclasses import dataclass

import numpy as np

from .....derive.errors import InputError
from ....currents import Currents
from ..cases import CurrentData, Pending
from ..format import File, Format, Settings
from .printout import REMOVE_PT, TITLE, Geometry, Section, decimals, sections
from .segments import Segments, dummies, elements

_NEC_LIGHT = 299.8e6  # m/s, with which NEC turns metres into wavelengths
_LISTED_SOURCES = 3


@dataclass
class _Run:
    """One solution: an excitation at a frequency."""

    start: Section
    excitation: str
    geometry: Geometry | None
    frequency: float | None
    ground: bool | None
    currents: Section | None = None
    power: float | None = None


def _has_ground(section: Section) -> bool:
    text = " ".join(section.text.upper().split())
    for words, name in (
        ("RADIAL WIRE", "a radial-wire screen on a finite ground"),
        ("SOMMERFELD", "a finite ground, Sommerfeld solution"),
        ("FINITE GROUND", "a finite ground, reflection-coefficient approximation"),
    ):
        if words in text:
            raise section.error(f"a lossy ground ({name}) has no multipole expansion; use free space or perfect ground")
    if not text.startswith(("PERFECT GROUND", "FREE SPACE")):
        raise section.error("the antenna's environment is neither FREE SPACE nor PERFECT GROUND")
    return text.startswith("PERFECT GROUND")


def _excitation(section: Section) -> str:
    """What drives a run, in words."""
    if section.title == "EXCITATION":
        theta, phi, eta = (section.number(rf"\b{name}") for name in ("THETA", "PHI", "ETA"))
        if "PLANE WAVE" not in section.text.upper() or None in (theta, phi, eta):
            return "current source"
        hand = re.search(r"RIGHT|LEFT", section.text.upper())
        return f"{hand[0].lower() + '-handed ' if hand else ''}plane wave from θ={theta:g}°, φ={phi:g}°, η={eta:g}°"
    sources = []
    for tag, segment, rest in re.findall(r"(?m)^ *(\d+) +\*? *(\d+)([ *-].*)", section.text):
        if len(values := decimals(rest.lstrip(" *"), field_width=12)) > 1:
            volts = complex(float(values[0]), float(values[1]))
            sources.append(f"{volts if volts.imag else volts.real:g} V on segment {segment} (tag {tag})")
    more = len(sources) - _LISTED_SOURCES
    return ", ".join(sources[:_LISTED_SOURCES]) + (f" and {more} more" if more > 0 else "")


def _runs(file: File) -> list[_Run]:
    runs: list[_Run] = []
    geometry = frequency = ground = waiting = None
    left_out: dict[str, Section] = {}
    for section in sections(file):
        if "SURFACE PATCH" in section.title:
            raise section.error("surface patches are not read; model the surface as a wire grid")
        if section.title == "SEGMENTATION DATA":
            geometry = section.geometry()
        elif section.title == "FREQUENCY":
            if waiting:
                break
            frequency, waiting = 1e6 * (section.number("FREQUENCY") or 0), section
            if frequency <= 0:
                raise section.error("the frequency cannot be read; the file may be cut off")
        elif section.title == "ANTENNA ENVIRONMENT":
            ground = _has_ground(section)
        elif section.title in ("ANTENNA INPUT PARAMETERS", "EXCITATION"):
            runs.append(_Run(section, _excitation(section), geometry, frequency, ground))
            if "CURRENT SOURCE" in section.text.upper():
                left_out["the elementary current source is left out; only the wires' currents are expanded"] = section
        elif section.title == "CURRENTS AND LOCATION":
            if not runs or runs[-1].currents or runs[-1].power is not None or runs[-1].frequency != frequency:
                runs.append(_Run(section, "", geometry, frequency, ground))
            runs[-1].currents, waiting = section, None
        elif section.title == "FAR FIELD GROUND PARAMETERS":
            left_out["the cliff and its second medium are left out; the ground is taken as flat and perfect"] = section
        elif section.title == "POWER BUDGET" and runs and runs[-1].power is None:
            runs[-1].power = section.number("RADIATED POWER")
    absent = f"no CURRENTS AND LOCATION section follows; unless the file is cut off, {REMOVE_PT}"
    last_line = file.text.rstrip("\n").count("\n") + 1
    if waiting or not any(run.currents for run in runs):
        raise waiting.error(absent) if waiting else InputError(f"{file.name}, line {last_line}: {absent}")
    if not re.search(r"RUN TIME|\sEN\s", file.text[-2000:], re.IGNORECASE):
        message = "the file ends before NEC's closing lines, so later frequencies may be cut off"
        warnings.warn(f"{file.name}, line {last_line}: {message}", stacklevel=2)
    if hidden := [run for run in runs if not run.currents and run.excitation != "current source"]:
        which = f"the run with {hidden[0].excitation}" + (f", and {len(hidden) - 1} more," if hidden[1:] else "")
        left_out[f"{which} printed no currents and is left out; {REMOVE_PT}"] = hidden[0].start
    for message, section in left_out.items():
        warnings.warn(str(section.error(message)), stacklevel=2)
    return runs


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


def _case(run: _Run, section: Section, label: str) -> CurrentData:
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
    if run.ground:
        points, moments = currents.points, currents.moments
        currents = Currents(np.vstack([points, points * [1, 1, -1]]), np.vstack([moments, moments * [-1, -1, 1]]))
    return CurrentData(
        currents=currents,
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
    runs, cases = _runs(file), []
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
