"""The first lines of a text, and one line as its cells."""

import csv
import re
from collections.abc import Iterator

HEADER_LINES = 500  # the header is among the first so many lines
DELIMITERS = ("\t", ";", ",", "|", " ")  # a space stands for any run of white space
LONGEST_LINE = 1 << 20
_WORD = re.compile(r'"[^"]*"|(?:[^\s(\[]|\([^()]*\)|\[[^\[\]]*\]|[(\[])+')


def first_lines(text: str, count: int = HEADER_LINES) -> Iterator[tuple[int, str, int]]:
    """(number, line, where the next line starts) for the first lines, without splitting the rest."""
    start = 0
    for number in range(1, count + 1):
        end = text.find("\n", start) + 1 or len(text)
        if start == end or end - start > LONGEST_LINE:
            return
        yield number, text[start:end].rstrip("\n"), end
        start = end


def split_row(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [word.strip('"') for word in _WORD.findall(line)] if '"' in line or "(" in line else line.split()
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
    except csv.Error:
        return [line]


def fitting_delimiter(line: str, width: int) -> str:
    """The delimiter that parts a row into so many cells, or else the likeliest."""
    fitting = (mark for mark in DELIMITERS if len(split_row(line, mark)) == width)
    return next(fitting, next((mark for mark in ";," if mark in line), " "))


def split_titles(line: str, delimiter: str) -> list[str]:
    if delimiter != " ":
        return split_row(line, delimiter)
    titles: list[str] = []
    for word in _WORD.findall(line):
        if titles and word[0] in "([":
            titles[-1] += " " + word
        else:
            titles.append(word.strip('"'))
    return titles
