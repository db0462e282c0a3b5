"""The .fld export of the HFSS field calculator: a point, then the real and imaginary part of each component."""

import math
import re

from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import column
from ..delimited.lines import first_lines, fitting_delimiter
from ..delimited.table import Table
from ..units import length_scale
from .cases import Pending
from .format import File, Format, Settings
from .layout import Habits, Layout
from .rows import Rows

_TITLE = re.compile(
    r'(?i)\W*(?P<axes>(?:\w+\W+){3})?(?P<kind>(?:complex )?(?:vector|scalar)) data\W*?"+(?P<what>[^"]*)"'
)
_VECTOR = re.compile(r"(?i)(?:Smooth\()?<(E|J|Jvol)x, ?\1y, ?\1z>\)?")
_GRID = re.compile(r"(?i)Min: \[(.*?)\].*Max: \[(.*?)\].*Size: \[(.*?)\]")
_LENGTH = re.compile(r"([-+]?[\d.]+(?:e[-+]?\d+)?)([a-zµμ]*)", re.IGNORECASE)
_UNIT = re.compile(r'(?i)Unit: *"+(\w+)"')
_FEWER_NANS = re.compile(r"(?im)(?<=\d)(?:[ \t]+nan){1,5}[ \t]*$")  # than there are columns without a value
_HEADER_LINES = 10
_SLACK = 1e-3  # of a step, for bounds that are printed with few digits


def _bounds(above: str, name: str) -> list[list[float]] | None:
    """The least and greatest corner of the grid and its steps, in metres, if the header gives them."""
    grid = _GRID.search(above)
    try:
        lengths = [_LENGTH.findall(group) for group in grid.groups()] if grid else []
        found = [[float(number) * length_scale(unit or "m", name) for number, unit in each] for each in lengths]
    except ValueError:
        return None
    return found if list(map(len, found)) == [3, 3, 3] else None


def _check_grid(rows: Rows, layout: Layout, bounds: list[list[float]]) -> None:
    """The rows must span the header's grid, which shows both a wrong unit and a file cut off after a whole plane."""
    for axis, metres, low, high, step in zip(layout.position, layout.metres, *bounds, strict=True):
        values, slack = rows.real(axis) * metres, _SLACK * (step or abs(high))
        last = low + step * math.floor((high - low) / step + _SLACK) if step > 0 else low
        if abs(values.min() - low) > slack or not last - slack <= values.max() <= high + step + slack:
            raise InputError(
                f"{rows.name}: the header's grid has {axis.title} from {low:g} to {high:g} m, but the rows have "
                f"{values.min():g} to {values.max():g} m; the file may be cut off, or need --length-unit"
            )


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "HFSS")
    lines = list(first_lines(file.text, 2 * _HEADER_LINES))
    title, number, end = next((found, number, end) for number, line, end in lines if (found := _TITLE.match(line)))
    place, above = f"{file.name}, line {number}", file.text[:end]
    if title["kind"].lower() != "complex vector":
        held = "one instant of the field" if title["kind"].lower() == "vector" else "a scalar"
        raise InputError(
            f"{place}: this HFSS export holds {held}; export the complex vector E or Jvol, without AtPhase"
        )
    vector = _VECTOR.fullmatch(title["what"].strip())
    if not vector:
        raise InputError(f"{place}: this HFSS export holds {shown(title['what'])}; export the complex vector E or Jvol")
    if title["axes"] and re.findall(r"\w+", title["axes"].lower()) != list("xyz"):
        raise InputError(f"{place}: the points are not Cartesian; export from HFSS on a Cartesian grid")
    names = [*"xyz", *(f"{vector[1][0].upper()}{axis} {part}" for axis in "xyz" for part in ("re", "im"))]
    text = _FEWER_NANS.sub(" nan" * 6, file.text) if "an" in file.text[end:] else file.text
    first = next(filter(str.strip, (line for _, line, _ in first_lines(text[end : end + 10_000]))), "")
    columns = [column(*entry) for entry in enumerate(names)]
    table = Table(file.name, text, columns, fitting_delimiter(first, len(names)), end, number + 1)
    stated = _UNIT.search(above)
    unit = settings.length(stated[1] if stated else None, place) or "m"
    habits = Habits(length_unit=unit, stored=True, nan="inside metal or outside the model")
    layout = Layout(table, settings, habits)
    rows = Rows.of(table, layout.columns, allow_nan=True, progress=file.progress)
    if bounds := _bounds(above, file.name):
        _check_grid(rows, layout, bounds)
    return layout.read(rows)


FORMAT = Format(
    "HFSS export", lambda file: any(_TITLE.match(line) for _, line, _ in first_lines(file.text, _HEADER_LINES)), _read
)
