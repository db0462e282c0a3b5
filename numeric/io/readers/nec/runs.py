"""The runs in NEC's printout, each with the geometry, frequency and ground that hold for it."""

import re
import warnings
from dataclasses import dataclass

from .....derive.errors import InputError
from ..format import File
from .printout import REMOVE_PT, Geometry, Section, decimals, sections

_LISTED_SOURCES = 3


@dataclass
class Run:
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


def runs_in(file: File) -> list[Run]:
    runs: list[Run] = []
    geometry = frequency = ground = waiting = None
    left_out: dict[str, Section] = {}  # a warning, and the section that it is about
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
            runs.append(Run(section, _excitation(section), geometry, frequency, ground))
            if "CURRENT SOURCE" in section.text.upper():
                left_out["the elementary current source is left out; only the wires' currents are expanded"] = section
        elif section.title == "CURRENTS AND LOCATION":
            if not runs or runs[-1].currents or runs[-1].power is not None or runs[-1].frequency != frequency:
                runs.append(Run(section, "", geometry, frequency, ground))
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
