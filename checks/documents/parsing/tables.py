"""Arrays by what they hold: a system of equations, a list of cases, or a matrix."""

from . import tokens as t
from .syntax import trimmed
from .tokens import Tokens

_GAPS = (r"\quad", "&", ",", ";", ":", r"\\", r"\Rightarrow", r"\Leftrightarrow", r"\to")
_EQUALS = ("=", r"\approx", r"\equiv", r"\coloneqq", r"\simeq", r"\sim", r"\propto", r"\to")
_LOOKBEHIND = 40  # tokens in which the end of what stands before a table is looked for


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
        start = len(done) - 1 if opened else len(done)  # of the table, with its brace
        if _starts_a_clause(done[max(0, start - _LOOKBEHIND) : start]) and _is_system(rows):
            done[start:] = [token for row in rows for token in (r"\\", *row)] + [r"\\"]
            if closed:
                end += 1
        elif "cases" in tokens[i]:
            done += _cases(rows)
        elif opened and not closed:
            done[start:] = _cases(rows)
        else:
            done += tokens[i : end + 1]
        i = end + 1
    return _without_breaks_at_ends(tuple(done))


def _starts_a_clause(before: list[str]) -> bool:
    """Whether nothing, a gap or words come before."""
    last = trimmed(tuple(before))[-1:]
    return not last or before[-1] in _GAPS or t.words(last[0]) is not None


def _without_breaks_at_ends(tokens: Tokens) -> Tokens:
    if tokens[:1] == (r"\\",):
        tokens = tokens[1:]
    return tokens[:-1] if tokens[-1:] == (r"\\",) else tokens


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
