"""COMSOL's spreadsheet export of a current density or an electric field, as text or CSV."""

import re
import warnings
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ....derive.constants import SPEED_OF_LIGHT
from ....derive.errors import InputError
from ..delimited.cells import parts, shown
from ..delimited.columns import Column, Header, key
from ..delimited.lines import first_lines, fitting_delimiter
from ..delimited.table import Table
from ..units import dimensions, is_frequency_unit, is_time_unit, length_scale
from .cases import Pending
from .format import File, Format, Settings
from .layout import POSITIONS, Habits, Layout, Quantity
from .rows import Rows
from .sweep import SURELY_HERTZ, WAVELENGTHS, time_domain

_FACT = re.compile(r'"?%\s*(model|version|dimension|nodes|expressions|length unit)"?\s*[:,;\t](.*)', re.IGNORECASE)
_PARAMETER = re.compile(r"(\w+)\s*(?:[(\[](\S+)[)\]])?\s*=\s*([-+]?[\d.]+(?:e[-+]?\d+)?)\s*[(\[]?([^\s,)\]]*)", re.I)
_LEAST_BARE_FREQUENCY = 1e4  # below it, a number without a unit may well be in the study's GHz or THz
_MOST_BARE_WAVELENGTH = 1e-4  # below it, a wavelength study is in metres: in mm it would be far ultraviolet
_TRANSIENT = re.compile(r"\b(?:temw|ewt|teew|ewte)\d*\.")  # the interfaces that solve in the time domain
_TOTAL_CURRENT = re.compile(r"(\w+\()?(\w+\.)+Jd?[xyz]\)?")  # an interface's own J, or its displacement part Jd


@dataclass
class _Title:
    """`expression (unit) @ parameters`."""

    expression: str
    unit: str = ""
    parameters: list[str] = field(default_factory=list)


def _words(line: str) -> list[str]:
    """The line, cut at spaces and delimiters that stand outside brackets."""
    words, depth = [""], 0
    for character in line.replace('"', "").replace("@", " @ "):
        depth += (character in "([") - (character in ")]")
        if depth <= 0 and (character.isspace() or character in ",;|"):
            words.append("")
        else:
            words[-1] += character
    return [word for word in words if word]


def _is_parameter_unit(word: str) -> bool:
    return is_frequency_unit(word) or is_time_unit(word) or dimensions(word) is not None or word == "deg"


def _titles(line: str) -> list[_Title]:
    """The columns. Only their grammar parts them, since names hold spaces and commas and may be one space apart."""
    titles: list[_Title] = []
    previous, in_parameters = "", False
    for word in _words(line):
        is_unit = bool(re.fullmatch(r"[(\[][^+]*[)\]]", word)) and "." not in word
        if titles and word == "@":
            in_parameters = True
        elif in_parameters and (previous == "@" or "=" in word or previous.endswith((":", "="))):
            titles[-1].parameters.append(word)
        elif in_parameters and "=" in previous and (is_unit or _is_parameter_unit(word)):
            titles[-1].parameters[-1] += " " + word
        elif titles and is_unit and not titles[-1].unit:
            titles[-1].unit = word[1:-1]
        elif titles and not in_parameters and (word in "+-*/" or previous[-1] in "+-*/"):
            titles[-1].expression += word
        else:
            titles.append(_Title(word))
            in_parameters = False
        previous = word
    return titles


def _column(index: int, title: _Title) -> Column:
    # comp1.ewfd.Jx and real(ewfd.Jx) are Jx and real(Jx); any other arithmetic makes it something else.
    name = re.sub(r"\b(?:[A-Za-z]\w*\.)+", "", title.expression)
    is_plain = re.fullmatch(r"\w+|\w+\(\w+\)", name)
    return Column(index, title.expression, key(name) if is_plain else "", title.unit)


def _with_density(columns: list[Column]) -> list[Column]:
    """If none is called Jx, the only three current densities, alike but for x, y and z, become Jx, Jy and Jz."""
    found = [column for column in columns if (unit := dimensions(column.unit)) and unit.is_like(1, metres=-2)]
    if len(found) != 3 or any(Quantity.DENSITY.find(Header("", columns))):
        return columns
    differing = {"".join(letters).lower() for letters in zip(*(column.title for column in found), strict=False)}
    differing = {letters for letters in differing if len(set(letters)) > 1}
    if len(differing) != 1 or sorted(axes := differing.pop()) != list("xyz"):
        return columns
    renamed = {column: replace(column, key="j" + axis) for column, axis in zip(found, axes, strict=True)}
    return [renamed.get(column, column) for column in columns]


def _bare_frequency(number: str, place: str) -> None:
    """Judges a frequency that has no unit, and so is in the study's own."""
    advice = "give the study's with --frequency-unit, such as GHz"
    if float(number) < _LEAST_BARE_FREQUENCY:
        raise InputError(f"{place}: freq={number} has no unit; {advice}")
    if float(number) < SURELY_HERTZ:
        warnings.warn(f"{place}: freq has no unit and is taken in Hz; if it is not, {advice}", stacklevel=2)


def _frequency(parameters: str, settings: Settings, place: str) -> float | None:
    """The one that a column's parameters state, as a frequency or as a wavelength in vacuum."""
    stated = {match[1].lower(): (match[3], match[2] or match[4]) for match in _PARAMETER.finditer(parameters)}
    for name in filter(stated.__contains__, ("freq", *WAVELENGTHS)):
        number, unit = stated[name]
        if not parts(number) or not 0 < float(number) < np.inf:
            if name != "freq" and not unit:  # another quantity, such as an eigenvalue lambda
                continue
            raise InputError(f"{place}: {name}={number} is not a positive number")
        if name == "freq":
            if not (unit or settings.frequency_unit):
                _bare_frequency(number, place)
            return float(number) * settings.hertz(unit, place)
        if unit:
            return float(SPEED_OF_LIGHT) / (float(number) * length_scale(unit, place))
        if name == "lambda0" and float(number) < _MOST_BARE_WAVELENGTH:
            warnings.warn(f"{place}: lambda0 has no unit and is taken in m", stacklevel=2)
            return float(SPEED_OF_LIGHT) / float(number)
    return None


def _is_instant(parameters: str) -> bool:
    """Whether they state a time and no frequency. Its name depends on the language, and t may be a thickness."""
    units = {match[1].lower(): match[2] or match[4] for match in _PARAMETER.finditer(parameters)}
    if units.keys() & {"freq", *WAVELENGTHS}:
        return False
    return any(is_time_unit(unit) or (name in ("t", "time") and not unit) for name, unit in units.items())


class _Fact(NamedTuple):
    line: int
    value: str


class _Export(NamedTuple):
    table: Table
    titles: list[_Title]
    facts: dict[str, _Fact]  # by their names in lower case
    place: str  # of the titles


def _export(file: File) -> _Export:
    facts, header, header_line, rows_start = {}, "", 0, 0
    for number, line, end in first_lines(file.text):
        line = line.strip()
        if fact := _FACT.match(line):
            facts[fact[1].lower()] = _Fact(number, fact[2].strip(' \t,;"'))
        elif line.lstrip('"').startswith("%"):
            header, header_line, rows_start = line.lstrip('"% '), number, end
            if key(line) in ("grid", "coordinates"):
                raise InputError(f"{file.name}, line {number}: export from COMSOL with the data format Spreadsheet")
        elif header_line and line.strip(" \t,;"):
            break
    else:
        raise InputError(f"{file.name}: there are no rows below the header; the file may be cut off")
    if "dimension" in facts and facts["dimension"].value != "3":
        at, dimension = facts["dimension"]
        raise InputError(f"{file.name}, line {at}: the dimension is {shown(dimension)}; export from a 3D dataset")
    titles, place = _titles(header), f"{file.name}, line {header_line}"
    if not set("xyz") <= {title.expression.lower() for title in titles if not title.parameters}:
        raise InputError(f"{place}: the last header line does not name the columns x, y and z")
    columns = [_column(*entry) for entry in enumerate(titles)]
    table = Table(file.name, file.text, columns, fitting_delimiter(line, len(titles)), rows_start, header_line + 1)
    return _Export(table, titles, facts, place)


def _check_whole(file: File, rows: Rows, nodes: _Fact | None) -> None:
    if nodes and nodes.value != str(len(rows)):
        raise InputError(
            f"{file.name}, line {nodes.line}: the header counts {shown(nodes.value)} nodes but there are {len(rows)} "
            f"rows, ending on {rows.place(len(rows) - 1)}; the file may be cut off"
        )
    if not file.text[-1].isspace():
        warnings.warn(f"{file.name}: the last line has no line end, so its last number may be cut off", stacklevel=2)


def _layout(name: str, columns: list[Column], settings: Settings, length_unit: str | None) -> Layout:
    columns = _with_density(columns)
    is_total = any(_TOTAL_CURRENT.fullmatch(column.title) for column in columns)
    habits = Habits(length_unit, stored=True, total_current=is_total, nan="outside the geometry")
    return Layout(Header(name, columns), settings, habits)


def _check_unstated(parameters: str, count: int, settings: Settings, place: str) -> None:
    """Refuses one of `count` cases that states no frequency, unless the user's can stand for it."""
    if re.search("lambda|lda", parameters, re.I) and (count > 1 or not settings.frequency):
        advice = "export freq as well" if count > 1 else "give --wavelength"
        raise InputError(f"{place}: the wavelength in {shown(parameters)} has no unit; {advice}")
    if count > 1 and not settings.frequency:
        raise InputError(f"{place}: {shown(parameters)} states no frequency; export the expression freq as well")


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "COMSOL")
    table, titles, facts, place = _export(file)
    cases: dict[str, list[Column]] = {}
    for column, title in zip(table.columns, titles, strict=True):
        cases.setdefault(", ".join(title.parameters).replace(":,", ":"), []).append(column)
    has_instants = any(map(_is_instant, cases)) and not any(column.key == "freq" for column in table.columns)
    if has_instants or any(_TRANSIENT.search(title.expression) for title in titles):
        raise time_domain(place)
    at, stated = facts.get("length unit", (0, ""))
    length_unit = settings.length(stated, f"{file.name}, line {at}")
    if not length_unit and not all(column.unit for column in table.columns if column.key in POSITIONS):
        raise InputError(f"{place}: the header has no 'Length unit' line; give the geometry's with --length-unit")
    shared = cases.pop("")
    layouts = {
        parameters: _layout(file.name, shared + columns, settings, length_unit)
        for parameters, columns in (cases or {"": []}).items()
    }
    needed = [column for layout in layouts.values() for column in (*layout.columns, *layout.sweep.asked)]
    rows = Rows.of(table, needed, allow_nan=True, progress=file.progress)
    _check_whole(file, rows, facts.get("nodes"))
    if any(layout.weight and layout.weight.key == "meshvol" for layout in layouts.values()):
        warnings.warn(f"{file.name}: meshvol is the right weight only with one point to each element", stacklevel=2)

    found = []
    for parameters, layout in layouts.items():
        frequency = None if layout.sweep.axis else _frequency(parameters, settings, place)
        if not (frequency or layout.sweep.axis):
            _check_unstated(parameters, len(layouts), settings, place)
        is_plain = [match[1] for match in _PARAMETER.finditer(parameters)] == ["freq"] and parameters.count("=") == 1
        found += layout.read(rows, frequency, "" if is_plain else parameters)
    return found


def _recognises(file: File) -> bool:
    lines = [line.strip() for _, line, _ in first_lines(file.text, 30)]
    facts = sum(bool(_FACT.match(line)) for line in lines)
    return facts > 1 or any(
        line.startswith("%") and re.search(r"COMSOL \d|\) @ \w|\w\.[JE][xyz]\b", line) for line in lines
    )


FORMAT = Format("COMSOL export", _recognises, _read)
