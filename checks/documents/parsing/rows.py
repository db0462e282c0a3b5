"""The rows of a display, without the environments that only lay them out."""

import re
from typing import NamedTuple

from . import tokens as t

DISPLAYS = (
    r"(?:equation|align|x{0,2}alignat|flalign|gather|multline|(?:sub)?eqnarray|displaymath|dmath|dseries|empheq"
    r"|IEEEeqnarray)\*?"
)
LAYOUTS = re.compile(rf"{DISPLAYS}|aligned|alignedat|split|[lr]?gathered|multlined|subequations|IEEEeqnarraybox")
NUMBERED = re.compile(r"(?:align|x{0,2}alignat|flalign|gather|(?:sub)?eqnarray|IEEEeqnarray|empheq)\*?")

_NAME = re.compile(r"\s*\{([\w*]+)\}")
_COLUMNS = r"(?:\s*\{(?:[^{}]|\{[^{}]*\})*\})?"
_POSITION = r"(?:\s*\[[tbc]\])?"
_GAP = re.compile(r"\*?(?:\s*\[\s*-?[\d.]*\s*(?:\w\w|\\\w+)\s*\])?")
_BRACE_BEFORE = re.compile(r"\s*(?:\\displaystyle\s*)?(?:\\left\s*(?:\\\{|\\lbrace|\.))?\s*")
_BRACE_AFTER = re.compile(r"(?:\s*\\right\s*(?:\.|\\\}|\\rbrace))?")
_AFTERWORD = re.compile(r"(?:[\s.,;]|\\[ ,;:]|\\q?quad|\\(?:tag|label)\*?\{[^{}]*\}|\\nonumber|\\notag)*")
_SYSTEMS = ("array", "cases", "dcases", "rcases", "matrix")
_INTERRUPTIONS = (r"\intertext", r"\shortintertext")
_LOOKAHEAD = 120  # tokens in which an environment's options are looked for


class Row(NamedTuple):
    offset: int
    """In lines, from the display's start."""
    tokens: list[str]
    said: str = ""
    """Prose that interrupts the display before this row."""


def options(environment: str, tokens: list[str]) -> int:
    """How many of the tokens that follow the opening of an environment only set it up."""
    if environment.startswith(("dmath", "dseries", "empheq")):
        pattern = r"(?:\[[^]]*\])?" + (_COLUMNS if environment == "empheq" else "")
    else:
        pattern = _POSITION + (_COLUMNS if re.match(r"x*align(ed)?at|(sub)?array|IEEE", environment) else "")
    return _length(re.compile(pattern), tokens, 0)


def gap(tokens: list[str]) -> int:
    """How many of the tokens that follow a row break only give the space below it."""
    return _length(_GAP, tokens, 0)


def _length(pattern: re.Pattern[str], tokens: list[str], start: int) -> int:
    found = pattern.match("".join(tokens[start : start + _LOOKAHEAD]))
    return len(t.lex(found[0])) if found else 0


def _unwrapped(tokens: list[str]) -> list[str]:
    r"""Without braces or a \boxed around the whole."""
    for _ in range(t.MAX_DEPTH):
        start = next((i for i, x in enumerate(tokens) if not x.isspace() and x not in (r"\boxed", r"\displaystyle")), 0)
        if tokens[start : start + 1] != ["{"]:
            break
        end = t.closing(tokens, start)
        if not _AFTERWORD.fullmatch("".join(tokens[end + 1 :])):
            break
        tokens = [x for x in tokens[:start] if x == "\n"] + tokens[start + 1 : end] + tokens[end + 1 :]
    return tokens


def _ends_display(tokens: list[str], start: int, name: str) -> bool:
    """Whether the environment that opens here is all that is left, as a system of equations is."""
    after = t.joined(tokens[start:]).partition(rf"\end{{{name}}}")[2]
    return bool(_AFTERWORD.fullmatch(after, _BRACE_AFTER.match(after).end())) or r"\right\}" in after[:12]  # type: ignore[union-attr]


def rows_of(tokens: list[str]) -> list[Row]:
    """Of tokens in which no macro is left."""
    tokens = _unwrapped(tokens)
    rows, offsets = [list[str]()], dict[int, int]()
    kept: list[bool] = []  # for each open environment, whether it is part of the mathematics
    braced: list[bool] = []
    said: dict[int, str] = {}
    i = line = depth = 0
    while i < len(tokens):
        token, start = tokens[i], i
        i += 1
        name = _NAME.match("".join(tokens[i : i + 24])) if token in (r"\begin", r"\end") else None
        if name and token == r"\begin":
            first = len(rows[-1]) < 40 and bool(_BRACE_BEFORE.fullmatch("".join(rows[-1])))
            system = first and len(rows) == 1 and name[1] in _SYSTEMS and _ends_display(tokens, i, name[1])
            of_cases = r"\{" in [x for x in rows[-1][-8:] if not x.isspace()][-1:] and not first
            kept.append(depth > 0 or of_cases or not (system or LAYOUTS.fullmatch(name[1])))
            braced.append(first and r"\left" in rows[-1])
            if not kept[-1]:
                rows[-1] = [] if first else rows[-1]
                i += len(name[0])
                i += options(name[1], tokens[i : i + _LOOKAHEAD])
            depth += kept[-1]
        elif name and kept:
            has_brace = braced.pop()
            if kept.pop():
                depth -= 1
            else:
                i += len(name[0])
                i += _length(_BRACE_AFTER, tokens, i) if has_brace else 0
        elif token in (r"\\", r"\cr", r"\newline", r"\crcr") and depth <= 0:
            i, depth = i + gap(tokens[i : i + _LOOKAHEAD]), 0
            rows.append([])
            token = ""
        elif token in _INTERRUPTIONS and depth <= 0 and "{" in tokens[i : i + 3]:
            opening = tokens.index("{", i)
            i = t.closing(tokens, opening) + 1
            said[len(rows)] = t.joined(tokens[opening + 1 : i - 1])
            rows.append([])
        depth += (token == "{") - (token == "}")
        if token and i == start + 1:
            rows[-1].append(token)
            if not token.isspace():
                offsets.setdefault(len(rows) - 1, line)
        line += sum(x[-1] == "\n" for x in tokens[start:i])
    return [Row(offsets[index], row, said.get(index, "")) for index, row in enumerate(rows) if index in offsets]
