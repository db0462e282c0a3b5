"""Spherical wave files, .sph, as TICRA's programs and FEKO write them.

A block has eight lines of header, the third being NTHE NPHI NMAX MMAX. Then each |m| has a line with its power,
½ Σ |Q|², and for each n one line of Q₁ and Q₂ (two for m ≠ 0: first −m, then +m). Hansen's Q is √(8π) times these.
"""

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ....derive.errors import InputError
from ...antennas.amplitudes import checked
from ...conversions import from_hansen, to_hansen
from ...expansion import Expansion
from ...fast.waves import MAX_DEGREE
from ..delimited.cells import parts, shown
from ..delimited.lines import first_lines
from ..files import replacing
from .cases import PHYSICS, Pending, WaveData
from .format import File, Format, Settings

_HANSEN = math.sqrt(8 * math.pi)
_HEADER_LINES = 8
_COUNTS = re.compile(r"\s*[0-9]{1,6}\s+[0-9]{1,6}\s+([0-9]{1,6})\s+([0-9]{1,6})(\s+[0-9]+)?\s*")
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?"
_FREQUENCY = re.compile(rf"(?i)\bFreq(?:uency)?\s*(?:[\[(](\w+)[\])])?\s*[=:]\s*({_NUMBER})[ \t]*([a-z]?Hz)?")
_FIRST_POWER = re.compile(rf"(?i)\s*0\s+{_NUMBER}(-\d+)?\s*")
_ROTATION = re.compile(r"(?i)Rotation angles.*=.*[1-9]")
_LABEL = "Label: "
_SAME_POWER = 1e-3  # of a block's power: the sums are printed with at least four digits

Lines = Iterator[tuple[int, str]]


def _modes(nmax: int, order: int) -> list[tuple[int, int]]:
    """(m, n) of the lines that follow the power of |m| = order."""
    return [(m, n) for n in range(max(order, 1), nmax + 1) for m in sorted({-order, order})]


def _numbers(name: str, lines: Lines, count: int, what: str) -> tuple[int, list[float]]:
    """The next line that is not blank, and its numbers. Fortran's fields may touch at a sign."""
    number, line = next(((number, line) for number, line in lines if line.strip()), (0, ""))
    if not line:
        raise InputError(f"{name}: the file ends before {what}; it may be cut off")
    line = re.sub(r"(?<=\d)(?=[-+]\d*\.)", " ", line)
    cells = [parts(re.sub(r"(?<=\d)(?=[-+]\d{3}$)", "E", cell)) for cell in line.split()]
    values = [float(cell[0]) for cell in cells if cell and cell[1] == "0"]
    if len(cells) != count or len(values) != count or not all(abs(value) < 1e150 for value in values):
        raise InputError(f"{name}, line {number}: {what} needs {count} numbers, not {shown(line.strip())}")
    return number, values


def _coefficients(name: str, lines: Lines, nmax: int, mmax: int) -> dict[tuple[int, int, int], complex]:
    Q, powers = {}, []
    for order in range(mmax + 1):
        number, (stated, power) = _numbers(name, lines, 2, f"the power of |m| = {order}")
        if stated != order:
            raise InputError(f"{name}, line {number}: |m| = {order} should begin here, not {stated:g}")
        summed = 0.0
        for m, n in _modes(nmax, order):
            _, values = _numbers(name, lines, 4, f"the mode m = {m}, n = {n}")
            Q[1, m, n], Q[2, m, n] = _HANSEN * complex(*values[:2]), _HANSEN * complex(*values[2:])
            summed += sum(value**2 for value in values) / 2
        powers.append((number, power, summed))
    total = sum(summed for _, _, summed in powers)
    for number, power, summed in powers:
        if power and abs(power - summed) > _SAME_POWER * total:
            message = f"the power is given as {power:.6g}, but the coefficients below have {summed:.6g}"
            raise InputError(f"{name}, line {number}: {message}; the file is damaged, or its modes are not Q's")
    return Q


def _frequency(header: str, settings: Settings, place: str) -> float:
    found = _FREQUENCY.search(header)
    if not found:
        return settings.required_frequency(place)
    unit = found[1] or found[3] or settings.frequency_unit
    if not unit:
        raise InputError(f"{place}: the frequency {found[2]} has no unit; give --frequency-unit")
    frequency = float(found[2].upper().replace("D", "E")) * settings.hertz(unit, place)
    if not 0 < frequency < math.inf:
        return settings.required_frequency(place)
    return frequency


class _Block(NamedTuple):
    Q: dict[tuple[int, int, int], complex]
    frequency: float
    label: str
    is_rotated: bool


def _case(block: _Block, settings: Settings) -> WaveData:
    unrotated = "The header's rotation angles are not applied: the axes are those of the coefficients."
    return WaveData(
        expansion=from_hansen(block.Q, **settings.host(block.frequency)),
        frequency=block.frequency,
        label=block.label,
        kind="spherical wave coefficients",
        time_convention=PHYSICS,
        assumed=(unrotated,) if block.is_rotated else (),
    )


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_no_material(file.name, "spherical waves")
    if settings.time_convention not in (None, PHYSICS):
        raise InputError(f"{file.name}: the format fixes the time factor, {PHYSICS}; leave out --time-convention")
    texts = file.text.rstrip("\x1a \t\n").split("\n")
    lines, blocks, above = enumerate(texts, 1), [], []
    for number, line in lines:
        counts = _COUNTS.fullmatch(line)
        if not counts:
            above.append(line)
            continue
        place, nmax, mmax = f"{file.name}, line {number}", int(counts[1]), int(counts[2])
        if not 1 <= nmax <= MAX_DEGREE or mmax > nmax:
            raise InputError(f"{place}: NMAX must be from 1 to the limit of {MAX_DEGREE}, and MMAX no greater")
        # Editors drop or add blank lines, so the header ends where the power of m = 0 stands.
        header = [line for line in above if line.strip()][-2:]
        for following in texts[number : number + 4 * _HEADER_LINES]:
            if _FIRST_POWER.fullmatch(following):
                break
            header.append(next(lines)[1])
        label = next((line.removeprefix(_LABEL).strip() for line in header if line.startswith(_LABEL)), "")
        text = "\n".join(line for line in header if not line.startswith(_LABEL))
        Q = _coefficients(file.name, lines, nmax, mmax)
        blocks.append(_Block(Q, _frequency(text, settings, place), label, bool(_ROTATION.search(text))))
        above = []
    if any(line.strip() for line in above):
        raise InputError(
            f"{file.name}, line {len(texts)}: this follows the last mode and is no whole block; the file may be cut off"
        )
    if len({(block.frequency, block.label) for block in blocks}) < len(blocks):
        blocks = [block._replace(label=f"block {number}") for number, block in enumerate(blocks, 1)]
    return [Pending(block.frequency, partial(_case, block, settings)) for block in blocks]


def _lines(expansion: Expansion, label: str) -> Iterator[str]:
    Q, nmax = to_hansen(expansion), expansion.lmax
    origin = ", ".join(f"{value:.10g}" for value in expansion.origin)
    # TICRA's programs put the frequency on the first line, and FEKO on the fourth.
    yield f"Spherical wave expansion by pxm, Freq [GHz]: {expansion.frequency / 1e9:.15g}"
    yield _LABEL + " ".join(label.split()) if label else "SWE"
    yield f" {2 * nmax + 2} {2 * nmax + 2} {nmax} {nmax}"
    yield f" Frequency = {expansion.frequency:.14E} Hz"
    yield from [" 0.0E+00" * 5] * 2
    yield f" Origin ({origin}) m"
    yield f" Host eps_r {expansion.eps_r:.10g}, mu_r {expansion.mu_r:.10g}"
    for order in range(nmax + 1):
        rows = np.array([[Q[1, m, n], Q[2, m, n]] for m, n in _modes(nmax, order)]).view(float) / _HANSEN
        yield f" {order:5} {(rows**2).sum() / 2:23.16E}"
        yield from ("".join(f" {value + 0.0:23.16E}" for value in row) for row in rows)


def write_sph(path: str | Path, expansions: Expansion | Sequence[Expansion], labels: Sequence[str] = ()) -> None:
    """Writes expansions as a .sph file, whole or not at all.

    The format has no place for the origin or the host medium. They are noted in the header, and not read back.

    Args:
        path: The file.
        expansions: An `Expansion`, or several, which become the file's blocks.
        labels: One for each expansion, to tell apart blocks of one frequency.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     write_sph(path := Path(folder, "dipole.sph"), Expansion(p={(1, 0): 1e-9}, frequency=1e8))
    ...     print(path.read_text().splitlines()[3].strip())
    Frequency = 1.00000000000000E+08 Hz
    """
    listed = list(map(checked, expansions if isinstance(expansions, Sequence) else [expansions]))
    if not listed or len(labels) not in (0, len(listed)):
        raise InputError("give one or more expansions, and either no labels or one for each")
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="\n") as file:
        for expansion, label in zip(listed, labels or [""] * len(listed), strict=True):
            file.writelines(line + "\n" for line in _lines(expansion, label))


def _recognises(file: File) -> bool:
    """By the line of counts, which the power of m = 0 soon follows."""
    lines = [line for _, line, _ in first_lines(file.text, 5 * _HEADER_LINES) if line.strip()]
    counts = next((index for index, line in enumerate(lines[:6]) if _COUNTS.fullmatch(line)), None)
    if counts is None:
        return False
    is_named = file.path.suffix.lower() == ".sph"
    return is_named or any(map(_FIRST_POWER.fullmatch, lines[counts : counts + _HEADER_LINES]))


FORMAT = Format(".sph file", _recognises, _read)
