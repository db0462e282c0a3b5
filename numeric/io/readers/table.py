"""Tables of current elements or current density, as CSV, TSV or columns of text."""

from ..delimited.table import parse_table
from .format import CurrentData, File, Format, Settings
from .layout import POSITIONS, Layout


def _is_header(keys: set[str]) -> bool:
    return sum(not keys.isdisjoint(names) for names in POSITIONS.values()) >= 2


def _read(file: File, settings: Settings) -> list[CurrentData]:
    expected = "the columns x, y, z and Ilx, Ily, Ilz or Jx, Jy, Jz; nor is this NEC-2 output or a COMSOL export"
    table = parse_table(file.name, file.text, _is_header, expected)
    layout = Layout(table, settings)
    return layout.read(table.numbers(layout.columns, progress=file.progress), lambda row: f"line {table.line(row)}")


FORMAT = Format("table", lambda file: True, _read, rank=2)
