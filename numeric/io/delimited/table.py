"""A delimited table: its header, its rows with their line numbers, and its columns as text or numbers.

The text is kept whole and read in blocks, so that a million rows never exist as Python strings at once.
"""

import csv
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ....derive.errors import InputError
from ...parallel import Progress
from ..files import read_text
from .cells import decimal_marks, is_plainly_complex, parts, shown
from .columns import Column, Header, column
from .lines import DELIMITERS, HEADER_LINES, LONGEST_LINE, first_lines, split_row, split_titles

MAX_BYTES = 2_000_000_000
_BLOCK = 1 << 21  # characters
_LONGEST_LABEL = 60  # characters

# A spreadsheet's #N/A, #DIV/0! or ##### in the first column is a bad cell, not a comment.
_COMMENT = re.compile(r"\s*(?:%|//|#(?!N/A|[A-Z/0]+[!?]|#+\s*[,;\t]))")
_RULE = re.compile(r"""[\s"',;|:+]*[-=]{3}[-=\s"',;|:+]*""")  # a line drawn under the header
_STARTS_AS_NUMBER = re.compile(r"""[\s"',;|(]*[-+−]?[.,]?\d""")
_FIXED_FORMAT = str.maketrans("123456789+", "000000000-")

Row = tuple[int, list[str]]  # the line number and the cells


class Table(Header):
    """The rows of `text` from offset `start`, which is line `first_line`, under the given columns."""

    def __init__(
        self, name: str, text: str, columns: Sequence[Column], delimiter: str, start: int, first_line: int
    ) -> None:
        super().__init__(name, columns)
        self.delimiter = delimiter
        self._text, self._start, self._first_line = text, start, first_line
        if next(self.rows(), None) is None:
            raise InputError(f"{name}: there are no rows below the header on line {first_line - 1}")
        self._check_ending()

    @property
    def preamble(self) -> str:
        """The text above the first row."""
        return self._text[: self._start]

    def error(self, line: int, message: str, where: Column | None = None) -> InputError:
        """An error that names the file, the line and perhaps the column."""
        place = f", column {shown(where.title)}" if where else ""
        return InputError(f"{self.name}, line {line}{place}: {message}")

    def rows(self) -> Iterator[Row]:
        """(line number, cells) for each row, without blank rows and comments. Cells are trimmed, else as written."""
        for first, block in self._blocks():
            yield from self._rows(first, block)

    def line(self, row: int) -> int:
        """The line on which a row stands, counting rows from 0."""
        return next(islice(self.rows(), row, None))[0]

    @cached_property
    def decimal(self) -> str:
        """The decimal mark, "." or ",": that of the first cell that can be read in only one way."""
        text, start = self._text, self._start
        if text.find('"' if self.delimiter == "," else ",", start) < 0:
            return "."
        doubtful, of_complex = None, ""
        for row, (line, cells) in enumerate(self.rows()):
            for cell in cells:
                marks = decimal_marks(cell)
                if len(marks) == 1 and not is_plainly_complex(cell):
                    return marks
                if len(marks) == 1:
                    of_complex = of_complex or marks
                elif marks and "," in cell:
                    doubtful = doubtful or (line, cell)
            if of_complex and row > HEADER_LINES:
                break
        if of_complex == "," or (of_complex and not doubtful):
            return of_complex
        if doubtful and self.delimiter != ";":
            line, cell = doubtful
            raise self.error(line, f"the comma in {shown(cell)} may mark decimals or thousands; use a decimal point")
        return "," if doubtful else "."

    def text(self, line: int, cells: Sequence[str], where: Column) -> str:
        """A cell of a row as text, with a decimal comma turned into a point. An empty cell is refused."""
        cell = cells[where.index]
        if not cell:
            raise self.error(line, "the cell is empty", where)
        return cell.replace(",", ".") if self.decimal == "," else cell

    def parts(self, line: int, cells: Sequence[str], where: Column) -> tuple[str, str]:
        """A cell of a row as the decimal strings of its real and imaginary parts, with every digit kept."""
        self.text(line, cells, where)
        cell = cells[where.index]
        if found := parts(cell, self.decimal):
            return found
        if found := parts(cell, "," if self.decimal == "." else "."):
            if is_plainly_complex(cell):
                return found
            mark = "point" if self.decimal == "." else "comma"
            raise self.error(line, f"{shown(cell)} is ambiguous, since other cells have a decimal {mark}", where)
        raise self.error(line, f"{shown(cell)} is not a finite number", where)

    def numbers(
        self, columns: Sequence[Column], allow_nan: bool = False, progress: Progress | None = None
    ) -> dict[Column, np.ndarray]:
        """These columns as arrays: complex where a cell has an imaginary part, else real."""
        pieces: dict[Column, list[np.ndarray]] = {where: [] for where in columns}
        wanted, lines = list(pieces), self._text.count("\n") + 1
        for first, block in self._blocks():
            if progress:
                progress(first, lines)
            values = self._plain(block, wanted, allow_nan)
            if values is None:
                rows = [[self._number(*row, where, allow_nan) for where in wanted] for row in self._rows(first, block)]
                values = list(np.array(rows, complex).reshape(-1, len(wanted)).T)
            for where, value in zip(wanted, values, strict=True):
                pieces[where].append((value if value.imag.any() else value.real).copy())
        return {where: np.concatenate(pieces.pop(where)) for where in wanted}

    def labels(self, columns: Sequence[Column]) -> dict[Column, np.ndarray]:
        """These columns as arrays of numbers if they all hold only numbers, else as text."""
        if not columns:
            return {}
        try:
            return self.numbers(columns, allow_nan=True)
        except InputError:
            cells = zip(
                *([cells[where.index][:_LONGEST_LABEL] for where in columns] for _, cells in self.rows()), strict=True
            )
            return {where: np.array(texts) for where, texts in zip(columns, cells, strict=True)}

    def _number(self, line: int, cells: Sequence[str], where: Column, allow_nan: bool) -> complex:
        if allow_nan and cells[where.index].lower().startswith("nan"):
            return math.nan
        real, imaginary = map(float, self.parts(line, cells, where))
        if math.isinf(real) or math.isinf(imaginary):
            raise self.error(line, f"{shown(cells[where.index])} is too large for double precision", where)
        return complex(real, imaginary)

    def _plain(self, block: str, columns: Sequence[Column], allow_nan: bool) -> list[np.ndarray] | None:
        """A block by NumPy's parser, or None if anything in it needs a closer look."""
        if any(mark in block for mark in ("#", "%", "//")) or block.isspace():
            return None
        if self.decimal == ",":
            if "." in block:
                return None
            block = block.replace(",", ".") if self.delimiter != "," else block
        if "(" in block and block.count("(") != block.count("j)"):
            return None
        if self.delimiter != " ":
            block = block.replace(" + ", "+").replace(" - ", "-")  # MATLAB's 1 + 2i
        wanted = {where.index for where in columns}
        lines = block.replace("i", "j").split("\n")
        delimiter = None if self.delimiter == " " else self.delimiter
        width = max(len(self.columns), lines[0].count(delimiter) + 1 if delimiter else 0)
        layout = [(f"f{index}", complex if index in wanted else "U1") for index in range(width)]
        try:
            data = np.loadtxt(lines, layout, delimiter=delimiter, comments=None, quotechar='"', ndmin=1)
        except ValueError:
            return None
        if any((data[f"f{index}"] != "").any() for index in range(len(self.columns), width)):
            return None
        values = [data[f"f{where.index}"] for where in columns]
        bad = any(np.isinf(value).any() or (not allow_nan and np.isnan(value).any()) for value in values)
        return None if bad else values

    def _blocks(self) -> Iterator[tuple[int, str]]:
        text, start, line = self._text, self._start, self._first_line
        while start < len(text):
            end = text.find("\n", start + _BLOCK) + 1 or len(text)
            if text.count('"', start, end) % 2 and (closing := text.find('"', end, end + _BLOCK)) >= 0:
                end = text.find("\n", closing) + 1 or len(text)
            yield line, text[start:end]
            start, line = end, line + text.count("\n", start, end)

    def _records(self, first: int, block: str) -> Iterator[Row]:
        lines = ("" if _COMMENT.match(line) else line for line in block.split("\n"))
        if self.delimiter == " ":
            yield from ((number, split_row(line, " ")) for number, line in enumerate(lines, first))
            return
        reader = csv.reader((line + "\n" for line in lines), delimiter=self.delimiter, skipinitialspace=True)
        number = first
        try:
            for cells in reader:
                if reader.line_num > number - first + 1 and any(cell.count("\n") > _quoted(cell) for cell in cells):
                    raise self.error(number, "a quotation mark is not closed")
                yield number, [cell.strip() for cell in cells]
                number = first + reader.line_num
        except csv.Error:
            raise self.error(number, "a cell is too long, or a quotation mark is not closed") from None

    def _rows(self, first: int, block: str) -> Iterator[Row]:
        width = len(self.columns)
        for line, cells in self._records(first, block):
            if not any(cells) or cells == ["\x1a"]:  # DOS programs end a file with Ctrl-Z
                continue
            if len(cells) < width or any(cells[width:]):
                count = f"the header has {width} columns and this row has {len(cells)}"
                if len(cells) > width:
                    hint = "; decimal commas need semicolons or tabs between cells" if self.delimiter == "," else ""
                else:
                    hint = "; the file may be cut off, or a cell missing"
                raise self.error(line, count + hint)
            yield line, cells[:width]

    def _check_ending(self) -> None:
        """A file cut inside its last number still has whole rows; a fixed number format gives it away."""
        text = self._text
        if text[-1].isspace():
            return
        lines = text[max(self._start, len(text) - LONGEST_LINE) :].split("\n")[-20:]
        shapes = [(split_row(line, self.delimiter) or [""])[-1].lstrip("+-").translate(_FIXED_FORMAT) for line in lines]
        *above, last = shapes
        if len(above) > 1 and len(set(above)) == 1 and len(above[0]) > max(7, len(last)) and above[0].startswith(last):
            message = "the last number is shorter than those above it and has no line end: the file seems cut off"
            raise self.error(text.count("\n") + 1, message)


def _quoted(cell: str) -> int:
    """How many line breaks in a quoted cell are followed by words, not by what looks like another row."""
    return sum(
        not _STARTS_AS_NUMBER.match(line) or len(re.findall(r"[,;\t|]", line)) < 2 for line in cell.split("\n")[1:]
    )


def _with_units(columns: list[Column], line: str, delimiter: str) -> list[Column] | None:
    """The columns with the units that a second header row gives, or None if the line is no such row."""
    cells = [cell.strip("()[] ") for cell in split_row(line.lstrip("#% "), delimiter)]
    if len(cells) < len(columns) or any(cells[len(columns) :]) or any(map(_STARTS_AS_NUMBER.match, cells)):
        return None
    if not any(re.fullmatch(r"(?i)[nuµμmck]?m|[fpnuµμm]?s|in|ft|mil|deg|rad|°", cell) for cell in cells):
        return None
    return [replace(old, unit=old.unit or cell.strip("-")) for old, cell in zip(columns, cells, strict=False)]


class _HeaderLine(NamedTuple):
    columns: list[Column]
    delimiter: str
    end: int  # where the next line starts
    number: int


def _header_line(text: str, is_header: Callable[[set[str]], bool]) -> _HeaderLine | None:
    """The last line that is a header, before the first row of numbers below one."""
    header = None
    for number, line, end in first_lines(text):
        if header and _STARTS_AS_NUMBER.match(line):
            break
        for delimiter in DELIMITERS:
            titles = split_titles(line.lstrip("#%/ \ufeff"), delimiter)
            while titles and not titles[-1]:
                titles.pop()
            columns = [column(*entry) for entry in enumerate(titles)]
            if columns and is_header({found.key for found in columns}):
                header = _HeaderLine(columns, delimiter, end, number)
                break
    return header


def parse_table(name: str, text: str, is_header: Callable[[set[str]], bool], expected: str) -> Table:
    """The table in `text`; see `read_table`."""
    header = _header_line(text, is_header)
    if header is None:
        cause = "the file is empty" if not text or text.isspace() else f"no header row names {expected}"
        raise InputError(f"{name}: {cause}")
    columns, delimiter, start, first = header.columns, header.delimiter, header.end, header.number + 1
    for number, line, end in first_lines(text[start : start + LONGEST_LINE]):
        if _RULE.fullmatch(line):
            start, first = header.end + end, header.number + number + 1
        elif with_units := _with_units(columns, line, delimiter):
            columns, start, first = with_units, header.end + end, header.number + number + 1
        elif line.strip(' \t,;|"') and not _COMMENT.match(line):
            # numpy.savetxt writes the header as it is given, whatever separates the numbers.
            if delimiter == " " or delimiter not in line:
                fitting = (other for other in DELIMITERS if len(split_row(line, other)) == len(columns))
                delimiter = next(fitting, delimiter)
            break
    return Table(name, text, columns, delimiter, start, first)


def read_table(path: str | Path, is_header: Callable[[set[str]], bool], expected: str) -> Table:
    """The table in a file, in any encoding, with tabs, semicolons, commas, bars or spaces between its cells.

    The header is the row whose keys (see `columns.key`) satisfy `is_header`; titles and notes above it are passed
    over. `expected` completes the message "no header row names ...".
    """
    return parse_table(str(path), read_text(path, MAX_BYTES), is_header, expected)
