"""FEKO's far-field file, .ffe: for each frequency and request, some lines of facts and a table of the pattern."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....derive.errors import InputError
from ..delimited.cells import parts, shown
from ..delimited.columns import column
from ..delimited.lines import fitting_delimiter
from ..delimited.table import Table
from .cases import Pending
from .format import File, Format, Settings
from .pattern import PatternLayout
from .rows import Rows

_FACT = re.compile(r"(?m)^#+ *([^:\n\"]+):[ \t]*(.*?)[ \t]*$")
_TITLES = re.compile(r'(?m)^#[ \t]*(".*")[ \t]*\n(?:#[ \t]*".*\n)*')
_NEXT = re.compile(r"(?m)^(?:#|\*\*)")
# The facts that say how to read a block. Any other that changes between blocks tells them apart.
_LAYOUT = re.compile(r"frequency|no\. of .*|file .*|source|date|coordinate system|result type|efficiency")


class _Block(NamedTuple):
    facts: dict[str, str]  # by their names in lower case
    table: Table
    line: int


def _blocks(file: File) -> Iterator[_Block]:
    text, position, line = file.text, 0, 1
    while header := _TITLES.search(text, position):
        facts = {name.strip().lower(): value for name, value in _FACT.findall(text[position : header.start()])}
        following = _NEXT.search(text, header.end())
        end = following.start() if following else len(text)
        line += text.count("\n", position, header.end())
        body = text[header.end() : end]
        columns = [column(*entry) for entry in enumerate(re.findall(r'"([^"]*)"', header[1]))]
        delimiter = fitting_delimiter(body.lstrip().partition("\n")[0], len(columns))
        yield _Block(facts, Table(file.name, body, columns, delimiter, 0, line), line - 1)
        position, line = end, line + body.count("\n")
    if position == 0 or re.search(r"(?im)^#+ *Frequency", text[position:]):
        raise InputError(f"{file.name}, line {line}: no table of the pattern follows; the file may be cut off")


def _frequency(block: _Block, place: str) -> float | None:
    if "frequency" not in block.facts:
        return None
    number = parts(block.facts["frequency"])
    if not number or number[1] != "0" or not 0 < float(number[0]) < float("inf"):
        raise InputError(f"{place}: the frequency {shown(block.facts['frequency'])} is not a positive number of hertz")
    return float(number[0])


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "FEKO")
    settings.hertz("Hz", file.name)
    blocks, cases = list(_blocks(file)), []
    names = dict.fromkeys(name for block in blocks for name in block.facts if not _LAYOUT.fullmatch(name))
    changing = [name for name in names if len({block.facts.get(name) for block in blocks}) > 1]
    for done, block in enumerate(blocks):
        if file.progress:
            file.progress(done, len(blocks))
        facts, place = block.facts, f"{file.name}, line {block.line}"
        if facts.get("coordinate system", "spherical").lower() != "spherical":
            raise InputError(f"{place}: the grid is {shown(facts['coordinate system'])}; request θ and φ in FEKO")
        layout = PatternLayout(block.table, settings)
        rows = Rows.of(block.table, layout.columns)
        counts = [facts.get(f"no. of {angle} samples", "") for angle in ("theta", "phi")]
        if all(re.fullmatch("[0-9]{1,9}", count) for count in counts) and int(counts[0]) * int(counts[1]) != len(rows):
            there = f"the header counts {'×'.join(counts)} directions but there are {len(rows)} rows"
            raise InputError(f"{place}: {there}; the file may be cut off")
        label = ", ".join(f"{name}={facts[name]}" for name in changing if name in facts)
        cases += layout.read(rows, _frequency(block, place), label)
    return cases


FORMAT = Format(
    "FEKO export", lambda file: bool(re.search(r"(?im)^## *File Type: *Far field", file.text[:2000])), _read
)
