"""CST Studio's ASCII export of a field or a pattern: names with units in square brackets, then a line of dashes."""

import re

from ....derive.errors import InputError
from ..delimited.columns import column
from ..delimited.table import Table, parse_table
from .cases import Pending
from .format import File, Format, Settings
from .layout import Layout
from .pattern import PatternLayout
from .table import is_header

_HEAD = 2000  # characters, within which the header ends
_HEADER = re.compile(r"(?im)^[ \t]*x ?\[\w+\]\s+y ?\[\w+\]\s+z ?\[\w+\]\s+[EHJ][xyz].*\n\s*-{20,}\s*$")
_FAR_HEADER = re.compile(r"(?im)^[ \t]*(Theta *\[deg.*Abs\(.*)\n\s*-{20,}[ \t]*\n")


def _far_field(file: File, header: re.Match[str], settings: Settings) -> list[Pending]:
    """Its titles hold spaces, and call the field's components just Theta and Phi: Abs(Phi  )[V/m   ]."""
    titles = re.findall(r"[^\[]+\[[^\]]*\]", header[1].replace(" ", ""))
    columns = [column(i, re.sub(r"(?i)\((theta|phi)\)", r"(E\1)", title)) for i, title in enumerate(titles)]
    if not any(found.key == "absetheta" and found.unit.lower() in ("v", "v/m") for found in columns):
        raise InputError(
            f"{file.name}: this CST far field does not hold E in volts; "
            "export the plot mode E-field, with linear scaling and spherical components"
        )
    table = Table(file.name, file.text, columns, " ", header.end(), file.text.count("\n", 0, header.end()) + 1)
    return PatternLayout(table, settings).read_table(table, file.progress)


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "CST")
    if header := _FAR_HEADER.search(file.text, 0, _HEAD):
        return _far_field(file, header, settings)
    table = parse_table(file.name, file.text, is_header, "x, y and z")
    if not any(column.key.endswith("im") for column in table.columns):
        raise InputError(
            f"{file.name}: this CST export has no imaginary parts, so it is a time-domain or static field; "
            "export a frequency-domain monitor"
        )
    return Layout(table, settings).read_table(table, file.progress)


def _recognises(file: File) -> bool:
    return bool(_HEADER.search(file.text, 0, _HEAD) or _FAR_HEADER.search(file.text, 0, _HEAD))


FORMAT = Format("CST export", _recognises, _read)
