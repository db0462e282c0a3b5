"""A reference table in our own JSON format, seen as the rows and columns of its CSV form."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ...derive.errors import InputError
from ..io.delimited.cells import shown
from ..io.delimited.columns import Header, column
from ..io.delimited.table import Row, Table
from .formats import FORMAT, VERSION


def _document(name: str, text: str) -> dict[str, Any]:
    try:
        # Numbers stay text, so that every digit is kept.
        document = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: the JSON is damaged or cut off") from None
    except RecursionError:
        raise InputError(f"{name}: the JSON is nested too deeply") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f'{name}: JSON to compare must have "format": "{FORMAT}"; save other tables as CSV or TSV')
    if (version := str(document.get("version"))) != str(VERSION):
        raise InputError(f"{name}: the table has version {shown(version)}, and this pxm reads version {VERSION}")
    return document


def _row_lines(text: str) -> Iterator[int]:
    line, position = 1, 0
    for found in re.finditer(r'"arguments"\s*:', text):
        line, position = line + text.count("\n", position, found.start()), found.start()
        yield line


class JsonTable(Table):
    """A table of `quantity`, or the single value that `pxm reference --json` prints."""

    decimal = "."

    def __init__(self, name: str, text: str, quantity: str) -> None:
        document = _document(name, text)
        if (held := str(document.get("quantity"))) != quantity:
            raise InputError(f"{name}: this is a table of {shown(held)}, not of {quantity}")
        self._conventions = document.get("conventions")
        self._listed: list[Row] = []
        line = 1
        try:
            rows = document.get("rows", [document])
            arguments = list(rows[0]["arguments"])
            suffixes = [f"_{component}" for component in document.get("components", [])] or [""]
            parts = [part + suffix for suffix in suffixes for part in ("re", "im")]
            for line, row in zip(_row_lines(text), rows, strict=True):
                if row["values"] is None:
                    values = [*[""] * len(parts), "no value"]
                else:
                    values = [*(value[part] for value in row["values"] for part in ("re", "im")), ""]
                if len(values) != len(parts) + 1 or len(row["arguments"]) != len(arguments):
                    raise ValueError
                cells = [*(row["arguments"][argument] for argument in arguments), *values]
                self._listed.append((line, list(map(str, cells))))
        except (LookupError, TypeError, ValueError):
            needed = 'the same "arguments", and "values" with "re" and "im" for each component'
            raise InputError(f"{name}, line {line}: every row needs {needed}") from None
        columns = [column(index, str(title)) for index, title in enumerate([*arguments, *parts, "note"])]
        Header.__init__(self, name, columns)

    @property
    def preamble(self) -> str:
        return f"# conventions: {self._conventions}"

    def rows(self) -> Iterator[Row]:
        return iter(self._listed)
