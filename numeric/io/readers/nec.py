"""The printed output of NEC-2 programs such as nec2c and 4nec2. Each segment becomes one element at its centre."""

import re
import warnings
from dataclasses import dataclass, replace

import numpy as np

from ....derive.errors import InputError
from ...currents import Currents
from .format import CurrentData, File, Format, Settings

# Programs differ in spacing, but all frame a title with dashes.
_TITLE = re.compile(r"^[ \t]*(?:- ?){3,}[ \t]*([A-Z][A-Z ]+?)[ \t]*(?:- ?){3,}[ \t]*$", re.MULTILINE | re.IGNORECASE)
# Fortran's fields may touch, as in 6.06659E+00-5.99592E+01.
_DECIMAL = r"[-+]?\d*\.\d+(?:[Ee][-+]\d\d\d?(?![.\d]))?"
_ROW = re.compile(r"\s*(\d+)\s")
_NEC_LIGHT = 299.8e6  # m/s, with which NEC turns metres into wavelengths


@dataclass(frozen=True)
class _Section:
    name: str  # of the file
    title: str
    line: int
    text: str  # from the end of the title to the next one

    def error(self, message: str, offset: int = 0) -> InputError:
        return InputError(f"{self.name}, line {self.line + offset}: {message}")

    def number(self, label: str) -> float | None:
        found = re.search(rf"{label}\s*[=:]\s*({_DECIMAL})\s*[MW]", self.text, re.IGNORECASE)
        return float(found[1]) if found else None

    def rows(self, width: int) -> tuple[np.ndarray, np.ndarray]:
        """The `width` decimals of each segment's row, and the value of each column's last printed digit."""
        rows: list[list[str]] = []
        for offset, line in enumerate(self.text.split("\n")):
            if start := _ROW.match(line):
                row = re.findall(_DECIMAL, line)
                if len(row) != width:
                    raise self.error(f"this row of {self.title} is cut off or damaged", offset)
                if int(start[1]) != len(rows) + 1:
                    raise self.error(f"{self.title} lacks segment {len(rows) + 1}; a PT card may hide it", offset)
                rows.append(row)
            elif rows and line.strip():
                break
        steps = [10.0 ** -len(entry.partition(".")[2]) for entry in (rows[0] if rows else [])]
        return np.array(rows, float).reshape(-1, width), np.array(steps)


def _sections(file: File) -> list[_Section]:
    text, sections, line, position = file.text, [], 1, 0
    titles = list(_TITLE.finditer(text))
    for title, end in zip(titles, [*(later.start() for later in titles[1:]), len(text)], strict=True):
        line, position = line + text.count("\n", position, title.start()), title.start()
        sections.append(_Section(file.name, " ".join(title[1].upper().split()), line, text[title.end() : end]))
    return sections


def _has_ground(section: _Section) -> bool:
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


def _currents(geometry: tuple[np.ndarray, np.ndarray], section: _Section, frequency: float, ground: bool) -> Currents:
    (segments, metre_steps), (rows, wave_steps) = geometry, section.rows(8)
    if len(rows) != len(segments):
        counts = f"{len(rows)} of the {len(segments)} segments have currents"
        raise section.error(f"{counts}; the file is cut off, or a PT card hides the rest")
    # Centres and lengths are printed twice, to a fixed number of decimals. Small antennas need those in wavelengths.
    wavelength = _NEC_LIGHT / frequency
    is_finer = 2 * wave_steps[:4] * wavelength < metre_steps[:4]
    place = np.where(is_finer, rows[:, :4] * wavelength, segments[:, :4])
    step = wave_steps[3] * wavelength if is_finer[3] else metre_steps[3]
    if np.median(place[:, 3]) < 25 * step:
        warnings.warn(f"{section.name}: NEC prints these segments' lengths only to {step:.1g} m", stacklevel=2)
    alpha, beta = np.radians(segments[:, 4:6].T)
    direction = np.stack([np.cos(alpha) * np.cos(beta), np.cos(alpha) * np.sin(beta), np.sin(alpha)], axis=1)
    direction[abs(direction) < 1e-15] = 0
    points, moments = place[:, :3], direction * (place[:, 3] * (rows[:, 4] + 1j * rows[:, 5]))[:, None]
    if ground:
        points, moments = np.vstack([points, points * [1, 1, -1]]), np.vstack([moments, moments * [-1, -1, 1]])
    return Currents(points, moments)


def _read(file: File, settings: Settings) -> list[CurrentData]:
    settings.require_engineering(file.name, "NEC")
    settings.length("m", file.name)
    settings.hertz("MHz", file.name)
    found: list[CurrentData] = []
    geometry = frequency = ground = waiting = None
    left_out: dict[str, _Section] = {}
    in_comments = False
    for section in _sections(file):
        in_comments = section.title == "COMMENTS" or (in_comments and section.title != "STRUCTURE SPECIFICATION")
        if in_comments and section.title != "SEGMENTATION DATA":
            continue
        in_comments = False
        if "SURFACE PATCH" in section.title:
            raise section.error("surface patches are not read; model the surface as a wire grid")
        if section.title == "SEGMENTATION DATA":
            geometry = section.rows(7)
        elif section.title == "FREQUENCY":
            if waiting:
                break
            frequency, waiting = 1e6 * (section.number("FREQUENCY") or 0), section
            if frequency <= 0:
                raise section.error("the frequency cannot be read; the file may be cut off")
        elif section.title == "ANTENNA ENVIRONMENT":
            ground = _has_ground(section)
        elif section.title == "CURRENTS AND LOCATION":
            if geometry is None or not len(geometry[0]) or frequency is None or ground is None:
                raise section.error("the currents need SEGMENTATION DATA, FREQUENCY and ANTENNA ENVIRONMENT above them")
            kind = "wire segments and their images in a perfect ground" if ground else "wire segments"
            currents, waiting = _currents(geometry, section, frequency, ground), None
            found.append(
                CurrentData(currents, frequency, kind, ground=ground, label=f"line {section.line}", vacuum=True)
            )
        elif section.title == "EXCITATION" and "CURRENT SOURCE" in section.text.upper():
            left_out["the elementary current source is left out; only the wires' currents are expanded"] = section
        elif section.title == "FAR FIELD GROUND PARAMETERS":
            left_out["the cliff and its second medium are left out; the ground is taken as flat and perfect"] = section
        elif section.title == "POWER BUDGET" and found and not waiting:
            found[-1] = replace(found[-1], solver_power=section.number("RADIATED POWER"))
    absent = "no CURRENTS AND LOCATION section follows; the file is cut off, or a PT card hides the currents"
    last_line = file.text.rstrip("\n").count("\n") + 1
    if waiting or not found:
        raise waiting.error(absent) if waiting else InputError(f"{file.name}, line {last_line}: {absent}")
    if not re.search(r"RUN TIME|\sEN\s", file.text[-2000:], re.IGNORECASE):
        message = "the file ends before NEC's closing lines, so later frequencies may be cut off"
        warnings.warn(f"{file.name}, line {last_line}: {message}", stacklevel=2)
    for message, section in left_out.items():
        warnings.warn(str(section.error(message)), stacklevel=2)
    is_plain_sweep = len({case.frequency for case in found}) == len(found)
    return [replace(case, label="") for case in found] if is_plain_sweep else found


def _recognises(file: File) -> bool:
    head = file.text[:100_000]
    if re.search(r"(?im)^GW[ \t,]+\d", head) and re.search(r"(?im)^GE\b", head) and not _TITLE.search(head):
        raise InputError(f"{file.name}: this is a NEC input deck; run NEC on it and give its output")
    titles = {title.upper() for title in _TITLE.findall(head)}
    return not titles.isdisjoint({"STRUCTURE SPECIFICATION", "SEGMENTATION DATA", "CURRENTS AND LOCATION"})


FORMAT = Format("NEC-2 output", _recognises, _read)
