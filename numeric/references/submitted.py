"""The table of a user's own code: the arguments of each row, and the values that the code gave."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import sympy as sp

from ...derive.errors import InputError
from ...derive.quantities.lookup import Instance, example, find, instance, parameters, spelled
from ...derive.quantities.time_convention import TimeConvention, convention_named
from ..arguments import number
from ..io.delimited.cells import parts, shown
from ..io.delimited.columns import Column, Header, key
from ..io.delimited.table import MAX_BYTES, Table, parse_table
from ..io.files import read_text
from .formats import TIME_FACTORS
from .grids import MAX_ROWS
from .json_table import JsonTable
from .values import Request, argument, checked_names, components_of, known_symbols

_NOT_FINITE = re.compile(r"(?i)nan|inf|#num|#div|\*\*\*")  # as C, Python, spreadsheets and Fortran print them
_DEGREES = ("deg", "°", "degree", "degrees")
_PLAIN_UNITS = ("", "rad", "m", "1/m", "rad/m")


class Entry(NamedTuple):
    """One row. `values` has the decimal (re, im) by the index of each component given, or None if it is not finite."""

    line: int
    request: Request
    values: dict[int, tuple[str, str] | None]


def _column(header: Header, name: str, others: Sequence[str], complex_too: bool = False) -> dict[str, Column]:
    """Titles are matched in any case, unless that would confuse two arguments, such as l and L."""
    free = Header(header.name, [c for c in header.columns if c.title == name or c.title not in others])
    if complex_too:
        return free.find_complex(name)
    found = free.find(name, *{"theta": ["θ"], "phi": ["φ", "ϕ"], "psi": ["ψ"], "l": ["ell", "ℓ"]}.get(name, []))
    return {"": found} if found else {}


def _value_columns(table: Table, form: Instance, taken: set[Column]) -> dict[int, dict[str, Column]]:
    rest = Header(table.name, [column for column in table.columns if column not in taken])
    short = form.name.rpartition("-")[2]
    if components := components_of(form):
        found = {
            i: rest.find_complex(name, f"{short}_{name}", f"{form.name}_{name}") for i, name in enumerate(components)
        }
        expected = f"re_{components[-1]} and im_{components[-1]}, or {short}_{components[-1]}"
    else:
        found = {0: rest.find_complex("", "value", short, form.name)}
        if not found[0] and len(rest.columns) == 1:
            found = {0: {"": rest.columns[0]}}
        expected = "re and im, or value"
    if not any(found.values()):
        raise InputError(f"{table.name}: no column holds the values; call them {expected}")
    if any("abs" in columns for columns in found.values()):
        raise InputError(f"{table.name}: give the values as real and imaginary parts, not as magnitude and phase")
    return {i: columns for i, columns in found.items() if columns}


def _value(table: Table, line: int, cells: Sequence[str], columns: Mapping[str, Column]) -> tuple[str, str] | None:
    if any(_NOT_FINITE.search(cells[column.index]) for column in columns.values()):
        return None
    found = {part: table.parts(line, cells, column) for part, column in columns.items()}
    for part, (real, imaginary) in found.items():
        if part and imaginary != "0":
            raise table.error(line, "a real or imaginary part cannot be complex", columns[part])
        if re.search(r"e[+-]?0*[1-9]\d{7}", real + " " + imaginary):
            raise table.error(line, "the exponent is too large", columns[part])
    return found[""] if "" in found else (found["re"][0], found["im"][0])


def _argument(table: Table, line: int, cells: Sequence[str], columns: Mapping[str, Column], name: str) -> sp.Expr:
    value = sp.S.Zero
    for part, column in columns.items():
        unit = column.unit.lower()
        if part not in ("", "re", "im") or unit not in (*_DEGREES, *_PLAIN_UNITS):
            raise InputError(f"{table.name}: the column {shown(column.title)} must be in SI units, radians or degrees")
        text = table.text(line, cells, column)
        pair = parts(cells[column.index], table.decimal)
        try:
            cell = number(pair[0], name) + sp.I * number(pair[1], name) if pair else number(text, name)
        except InputError as error:
            raise table.error(line, str(error), column) from None
        value += cell * (sp.I if part == "im" else 1) * (sp.pi / 180 if unit in _DEGREES else 1)
    return value


def _convention(table: Table, asked: str | None) -> TimeConvention:
    """The one that a table of ours records above its header, which the one asked for must not contradict."""
    convention = convention_named(asked)
    for recorded, words in TIME_FACTORS.items():
        if re.search(f"# conventions: .*{re.escape(words)}", table.preamble):
            if asked is not None and recorded is not convention:
                raise InputError(f"{table.name} records the time convention {recorded.value}, not {convention.value}")
            return recorded
    return convention


def _table(name: str, path: str | Path) -> Table:
    text = read_text(path, MAX_BYTES)
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', text):
        return JsonTable(str(path), text, find(name).name)
    titles = {key(title) for title in ("re", "real", "value", *parameters(name), *known_symbols(example(name)))}

    def is_header(keys: set[str]) -> bool:
        return bool(keys & titles) and not any(found[:1].isdigit() for found in keys)

    return parse_table(str(path), text, is_header, f"the arguments of {name}")


def read_entries(
    name: str, path: str | Path, fixed: Mapping[str, Any], time_convention: str | None = None
) -> list[Entry]:
    """The rows of a table of the quantity `name`. `fixed` gives the arguments that have no column."""
    known = parameters(name)
    fixed = spelled(fixed, known)
    table = _table(name, path)
    names = [*known, *known_symbols(example(name))]
    whole = {key: column[""] for key in known if (column := _column(table, key, names))}
    convention = _convention(table, time_convention)
    entries: list[Entry] = []
    note, layout = table.find("note"), None
    for line, cells in table.rows():
        if len(entries) == MAX_ROWS:
            raise table.error(line, f"the table is past the limit of {MAX_ROWS} rows")
        texts = {key: _whole(table.text(line, cells, column)) for key, column in whole.items()}
        try:
            form = instance(name, {**fixed, **texts}, convention)
            components_of(form)
        except InputError as error:
            raise table.error(line, str(error)) from None
        layout = layout or _Layout.of(table, form, whole, fixed)
        if note and cells[note.index] and not any(cells[c.index] for cs in layout.values.values() for c in cs.values()):
            continue  # one of our own rows with no value
        point = {
            symbol: _argument(table, line, cells, columns, symbol.name) for symbol, columns in layout.varying.items()
        }
        try:
            if components_of(form) != layout.components:
                raise InputError("this row has other components than the first")
            checked_names(form, dict.fromkeys(symbol.name for symbol in (*point, *layout.fixed)))
            request = Request(form, {s.name: argument(form, s, value) for s, value in (point | layout.fixed).items()})
        except InputError as error:
            raise table.error(line, str(error)) from None
        entries.append(Entry(line, request, {i: _value(table, line, cells, c) for i, c in layout.values.items()}))
    return entries


def _whole(text: str) -> str:
    """A whole number that was saved as a float, such as 2.000000e+00."""
    pair = parts(text)
    return str(int(float(pair[0]))) if pair and pair[1] == "0" and float(pair[0]).is_integer() else text


class _Layout(NamedTuple):
    varying: dict[sp.Symbol, dict[str, Column]]
    fixed: dict[sp.Symbol, sp.Expr]
    values: dict[int, dict[str, Column]]
    components: tuple[str, ...]

    @staticmethod
    def of(table: Table, form: Instance, whole: Mapping[str, Column], fixed: Mapping[str, Any]) -> "_Layout":
        symbols = known_symbols(form)
        names = [*parameters(form.name), *symbols]
        header = Header(table.name, [column for column in table.columns if column not in whole.values()])
        varying = {s: found for s in symbols.values() if (found := _column(header, s.name, names, not s.is_real))}
        columns = dict.fromkeys([*whole, *(symbol.name for symbol in varying)])
        for name in spelled(fixed, names).keys() & columns:
            raise InputError(f"{table.name}: {name} has a column, and is also given as an option")
        try:
            given = checked_names(form, {**fixed, **columns})
        except InputError as error:
            raise InputError(f"{table.name}: {error}") from None
        constant = {symbol: argument(form, symbol, value) for symbol, value in given.items() if symbol not in varying}
        taken = {*whole.values(), *(column for found in varying.values() for column in found.values())}
        return _Layout(varying, constant, _value_columns(table, form, taken), components_of(form))
