"""The sections of NEC's printout, and the numbers in their rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .....derive.errors import InputError
from ..format import File

# Programs differ in spacing, but all frame a title with dashes.
TITLE = re.compile(r"^[ \t]*(?:- ?){3,}[ \t]*([A-Z][A-Z ]+?)[ \t]*(?:- ?){3,}[ \t]*$", re.MULTILINE | re.IGNORECASE)
DECIMAL = r"[-+]?\d*\.\d+(?:[Ee][-+]\d\d\d?(?![.\d]))?"
REMOVE_PT = "remove the PT card, which hides currents, and run NEC again"
# Fortran's fields may touch, as in 6.06659E+00-5.99592E+01 and 0.000001125.00000, or overflow into asterisks.
_RUN = re.compile(r"[-+]?\d*(?:\.\d+)+(?:[Ee][-+]\d\d\d?(?![.\d])|[-+]\d{3}(?![.\d]))?|\*+")
_ROW = re.compile(r"\s*\d+[\s*.-]")


def decimals(text: str, field_width: int) -> list[str]:
    """The decimal numbers in a row, and "nan" for each field that overflowed.

    Fields that touch with no sign between them have one format, so each has as many decimals as the last.

    >>> decimals("  0.000001125.00000-25.00000********** 1.0000E-03-2.5000-101   4", 10)
    ['0.00000', '1125.00000', '-25.00000', 'nan', '1.0000E-03', '-2.5000E-101']
    """
    found = []
    for run in _RUN.findall(text):
        if run[0] == "*":
            found += ["nan"] * max(1, round(len(run) / field_width))
        elif run.count(".") == 1:
            found.append(re.sub(r"(?<=\d)(?=[-+])", "E", run))
        else:
            places = len(run.rpartition(".")[2])
            pieces = re.findall(rf"[-+]?\d*\.\d{{{places}}}", run)
            found += pieces if "".join(pieces) == run else []
    return found


class Numbers(NamedTuple):
    """The decimals of each segment's row."""

    values: np.ndarray  # [segment, column]; NaN where a field overflowed
    steps: np.ndarray  # the value of each column's last printed digit

    @classmethod
    def of(cls, rows: list[list[str]], width: int) -> "Numbers":
        places = [max(len(entry.partition(".")[2]) for entry in column) for column in zip(*rows, strict=True)]
        return cls(np.array(rows, float).reshape(-1, width), 10.0 ** -np.array(places))


class Geometry(NamedTuple):
    numbers: Numbers  # x, y, z, length, elevation, azimuth and radius
    links: np.ndarray  # [segment, end]: NEC's I− and I+
    tags: list[str]


@dataclass(frozen=True)
class Section:
    name: str  # of the file
    title: str
    line: int
    text: str  # from the end of the title to the next one

    def error(self, message: str, offset: int = 0) -> InputError:
        return InputError(f"{self.name}, line {self.line + offset}: {message}")

    def number(self, label: str) -> float | None:
        found = re.search(rf"{label}\s*[=:]\s*({DECIMAL})\s*[MWD]", self.text, re.IGNORECASE)
        return float(found[1]) if found else None

    def _rows(self) -> Iterator[tuple[int, int, str]]:
        """For each segment: the row's offset, the segment's number, and what follows that number."""
        count = 0
        for offset, line in enumerate(self.text.split("\n")):
            if _ROW.match(line):
                count += 1
                rest = line.lstrip().removeprefix(str(count))
                # More digits may follow only from a field that is full, and so touches this one.
                if rest == line.lstrip() or re.match(r"\d{1,4}\s", rest):
                    raise self.error(f"{self.title} lacks segment {count}; {REMOVE_PT}", offset)
                yield offset, count, rest
            elif count and line.strip():
                return

    def _damaged(self, offset: int) -> InputError:
        return self.error(f"this row of {self.title} is cut off or damaged", offset)

    def geometry(self) -> Geometry:
        rows, links, tags = [], [], []
        for offset, number, rest in self._rows():
            row = decimals(rest, field_width=10)
            # I−, I, I+ and the tag may touch too, but I is the segment's own number.
            whole = re.fullmatch(rf".*\.\d+\s+(-?\d+)\s*{number}\s*(-?\d+)\s+(\d+)\s*", rest)
            if len(row) != 7 or not whole:
                raise self._damaged(offset)
            rows.append(row)
            links.append((int(whole[1]), int(whole[2])))
            tags.append(whole[3])
        if links and max(abs(link) for pair in links for link in pair) > len(rows):
            raise self.error(f"{self.title} joins segments that it does not list; the file may be cut off")
        return Geometry(Numbers.of(rows, 7), np.array(links), tags)

    def currents(self, tags: list[str]) -> Numbers:
        """x, y, z and length in wavelengths, then the current's real part, imaginary part, size and phase."""
        rows = []
        for (offset, _, rest), tag in zip(self._rows(), tags, strict=False):
            rows.append(decimals(rest.lstrip().removeprefix(tag), field_width=9))
            if len(rows[-1]) != 8 or "nan" in rows[-1][3:]:
                raise self._damaged(offset)
        if len(rows) != len(tags):
            counts = f"{len(rows)} of the {len(tags)} segments have currents"
            raise self.error(f"{counts}; unless the file is cut off, {REMOVE_PT}")
        return Numbers.of(rows, 8)


def sections(file: File) -> list[Section]:
    """Without the comments, which may hold anything."""
    text, found, line, position, in_comments = file.text, [], 1, 0, False
    titles = list(TITLE.finditer(text))
    for title, end in zip(titles, [*(later.start() for later in titles[1:]), len(text)], strict=True):
        line, position = line + text.count("\n", position, title.start()), title.start()
        words = " ".join(title[1].upper().split())
        in_comments = words == "COMMENTS" or (
            in_comments and words not in ("STRUCTURE SPECIFICATION", "SEGMENTATION DATA")
        )
        if not in_comments:
            found.append(Section(file.name, words, line, text[title.end() : end]))
    return found
