"""Arrays by what they hold: a system of equations, a list of cases, or a matrix."""

from . import tokens as t
from .syntax import trimmed
from .tokens import Tokens

_GAPS = (r"\quad", "&", ",", ";", ":", r"\\", r"\Rightarrow", r"\Leftrightarrow", r"\to")
_EQUALS = ("=", r"\approx", r"\equiv", r"\coloneqq", r"\simeq", r"\sim", r"\propto", r"\to")


def with_plain_tables(tokens: Tokens) -> Tokens:
    r"""A system becomes rows like any others. Cases become \begin{cases}, with & before each condition."""
    done: list[str] = []
    i = 0
    while i < len(tokens):
        if not tokens[i].startswith(r"\begin{"):
            done.append(tokens[i])
            i += 1
            continue
        end = t.closing(tokens, i, (tokens[i], tokens[i].replace("begin", "end", 1)))
        rows = [row for row in t.split(tokens[i + 1 : end], [r"\\"])[0] if trimmed(row)]
        opened, closed = done[-1:] == [r"\{"], tokens[end + 1 : end + 2] == (r"\}",)
        before = trimmed(tuple(done[-40 : len(done) - opened]))[-1:] if len(done) > opened else ()
        free = not before or done[-1 - opened] in _GAPS or t.words(before[0]) is not None
        if free and _is_system(rows):
            done[len(done) - opened :] = [token for row in rows for token in (r"\\", *row)] + [r"\\"]
            end += closed
        elif "cases" in tokens[i] or (opened and not closed):
            done[len(done) - (opened and "cases" not in tokens[i]) :] = _cases(rows)
        else:
            done += tokens[i : end + 1]
        i = end + 1
    return _without_breaks_at_ends(tuple(done))


def _without_breaks_at_ends(tokens: Tokens) -> Tokens:
    start = tokens[:1] == (r"\\",)
    return tokens[start : len(tokens) - (tokens[-1:] == (r"\\",))]


def _is_system(rows: list[Tokens]) -> bool:
    """Whether the first row starts with an equation, and not with a value and its condition."""
    if not rows:
        return False
    first = trimmed(rows[0])
    relation = next((i for i in t.outermost(first) if first[i] in _EQUALS), None)
    if relation is None:
        return False
    left = trimmed(first[:relation])
    return not any(left[i] == "," for i in t.outermost(left)) or t.words(left[0]) is not None


def _cases(rows: list[Tokens]) -> list[str]:
    cells = [token for row in rows for token in (*_with_condition(trimmed(row)), r"\\")]
    return [r"\begin{cases}", *cells[:-1], r"\end{cases}"]


def _with_condition(row: Tokens) -> Tokens:
    outer = [i for i in t.outermost(row) if i]
    if any(row[i] == "&" for i in outer):
        return row
    for i in outer:
        if row[i] in (r"\quad", ",", ";") or (t.words(row[i]) and row[i - 1] not in t.SIGN_TOKENS):
            return (*row[:i], "&", *trimmed(row[i:]))
    return row
