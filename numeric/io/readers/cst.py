"""CST Studio's ASCII export of a 3D field: names with units in square brackets, then a line of dashes."""

import re

from ....derive.errors import InputError
from ..delimited.table import first_lines, parse_table
from .cases import Pending
from .format import File, Format, Settings
from .layout import Layout
from .table import is_header

_HEADER = re.compile(r"(?im)^[ \t]*x ?\[\w+\]\s+y ?\[\w+\]\s+z ?\[\w+\]\s+[EHJ][xyz].*\n\s*-{20,}\s*$")


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "CST")
    table = parse_table(file.name, file.text, is_header, "x, y and z")
    if not any(column.key.endswith("im") for column in table.columns):
        raise InputError(
            f"{file.name}: this CST export has no imaginary parts, so it is a time-domain or static field; "
            "export a frequency-domain monitor"
        )
    return Layout(table, settings).read_table(table, file.progress)


def _recognises(file: File) -> bool:
    return bool(_HEADER.search("\n".join(line for _, line, _ in first_lines(file.text, 10))))


FORMAT = Format("CST export", _recognises, _read)
