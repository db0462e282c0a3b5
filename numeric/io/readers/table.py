"""Tables of currents, fields or far-field patterns, as CSV, TSV or columns of text."""

from ..delimited.table import parse_table
from .cases import Pending
from .format import File, Format, Rank, Settings
from .layout import POSITIONS, Layout
from .pattern import ANGLES, PatternLayout


def _has_positions(keys: set[str]) -> bool:
    return sum(not keys.isdisjoint(names) for names in POSITIONS.values()) >= 2


def is_header(keys: set[str]) -> bool:
    return _has_positions(keys) or all(not keys.isdisjoint(names) for names in ANGLES.values())


def _read(file: File, settings: Settings) -> list[Pending]:
    expected = (
        "the columns x, y, z with Ilx, Jx or Ex and their like, or theta, phi, Etheta and Ephi; "
        "nor is this a solver's format that pxm reads"
    )
    table = parse_table(file.name, file.text, is_header, expected)
    layout = Layout if _has_positions({column.key for column in table.columns}) else PatternLayout
    return layout(table, settings).read_table(table, file.progress)


FORMAT = Format("table", lambda file: True, _read, Rank.ANY_TABLE)
