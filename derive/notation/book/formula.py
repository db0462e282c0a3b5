"""The lines of a formula, as text and as LaTeX."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from sympy import Expr, ImmutableMatrix, Symbol

from ..printing import LatexPrinter, TextPrinter
from ..printing.names import bold, latex_name
from ..printing.order import is_name, is_sum, rank, shown
from .rebuilding import parts_of, product, rewritten
from .tidying import terms_of

LINE = 100  # characters of text, which typeset to about the width of a page
_WIDEST_FRONT = 0.7 * LINE  # of the factors before a long bracket, so that its first term can follow them
_SHORTEST_ROW = LINE / 4  # a row with less in it takes the next term too, however long
_DEEPEST_INDENT = 16  # characters, of a further row in text
_UNKNOWN_WIDTH = 4  # of a name that is still to be given, such as F_12; also of a function's name and brackets
_BRACKET = Symbol(bold("X"))  # stands for a long bracket, last in its product

Printer = TextPrinter | LatexPrinter


@lru_cache(maxsize=20_000)
def width(expr: Any) -> int:
    """About how many characters an expression has as text, found without printing it."""
    node = shown(expr)
    if node.is_Dummy:
        return _UNKNOWN_WIDTH
    if node.is_Symbol:  # a letter, with a subscript that is small once typeset
        return min(len(node.name), 2)
    if is_name(node):
        return len(node.name)
    if node.is_Atom:
        return len(str(node)) if node.is_Number else 1
    inner = sum(map(width, parts_of(node)))
    if is_sum(node):
        return inner + len(" + ") * (len(node.args) - 1) + len("()")
    if node.is_Mul and rank(node) <= 0:  # a fraction is stacked when it is typeset, but not in text
        below = sum(width(factor) for factor in node.args if factor.is_Pow and factor.exp.is_negative)
        return inner + len(node.args) - 1 - min(below, inner - below) // 2
    if node.is_Mul:
        return inner + len(node.args)
    return inner if node.is_Pow else inner + _UNKNOWN_WIDTH


def long_bracket(side: Expr) -> Expr | None:
    """The sum in a product that is too long for a line, if the other factors are short enough to stand before it."""
    if not side.is_Mul or width(side) <= LINE:
        return None
    widest = max(side.args, key=width)
    is_alone = all(rank(factor) <= 0 for factor in side.args if factor != widest)
    return widest if is_sum(widest) and is_alone and width(side) - width(widest) <= _WIDEST_FRONT else None


class Line(NamedTuple):
    """`left` is a name in plain text, or the symbol that `right` defines."""

    left: Any
    right: Expr


def _rows(right: Expr, printer: Printer, brackets: tuple[str, str]) -> list[str]:
    """A right side, broken between terms."""
    bracket = long_bracket(right)
    terms, rows, used = terms_of(bracket or right), [""], 0
    if bracket:
        front = product(*(factor for factor in right.args if factor != bracket), _BRACKET)
        before, _, after = printer.doprint(front).rpartition(printer.doprint(_BRACKET))
        rows, used = [before + brackets[0]], width(front)
    for i, (term, written) in enumerate(zip(terms, printer.signed_terms(terms), strict=True)):
        if used + width(term) > LINE and used > _SHORTEST_ROW:
            rows, used = [*rows, written], width(term)
        else:
            rows[-1], used = f"{rows[-1]}{' ' if i else ''}{written}", used + width(term) + len(" + ")
    if bracket:
        rows[-1] += brackets[1] + after
    return rows


def _name(name: str | Expr, printer: Printer) -> str:
    return printer.name(name) if isinstance(name, str) else str(printer.doprint(name))


def _words_as_latex(words: str) -> str:
    """Every second piece between the backticks is a formula."""
    pieces = enumerate(words.split("`"))
    return " ".join(latex_name(piece) if i % 2 else rf"\text{{{piece}}}" for i, piece in pieces if piece)


@dataclass(frozen=True, repr=False)
class Formula:
    """A formula set as in a book. `str` gives its `text`, and a notebook shows its `latex`."""

    lines: Sequence[Line]
    """One, or one for each component."""

    where: Sequence[Line]
    """The abbreviations. Each uses only those after it."""

    legend: Mapping[Any, str]
    """What some symbols are, in words, by their names or as nodes. A formula among the words is in backticks."""

    unit: str = "j"

    @property
    def expression(self) -> Any:
        """The right side with its abbreviations put back, in vector notation; of several lines, a Matrix."""
        values: dict[Any, Expr] = {}
        for name, right in reversed(self.where):
            values[name] = rewritten(right, lambda node: values.get(node, node))
        sides = [rewritten(right, lambda node: values.get(node, node)) for _, right in self.lines]
        return ImmutableMatrix(sides) if len(sides) > 1 else sides[0]

    def _equations(self, printer: Printer, brackets: tuple[str, str]) -> list[tuple[str, list[str]]]:
        def left(name: Any) -> str:
            is_letter = len(self.lines) == 1 and isinstance(name, str) and re.fullmatch(r"\w(_\S+)?", name)
            return printer.name(name, rank(self.lines[0].right)) if is_letter else _name(name, printer)

        return [(left(name), _rows(right, printer, brackets)) for name, right in (*self.lines, *self.where)]

    @property
    def text(self) -> str:
        printer, rows = TextPrinter(self.unit, compact=True), []
        for i, (left, (first, *others)) in enumerate(self._equations(printer, ("[", "]"))):
            start = self._lead(i, "where ", "      ") + (f"{left} = " if left else "")
            rows += [start + first, *(" " * min(len(start) + 2, _DEEPEST_INDENT) + row for row in others)]
        for i, (name, words) in enumerate(self.legend.items(), len(self.lines) + len(self.where)):
            rows.append(f"{self._lead(i, 'where ', '      ')}{_name(name, printer)} is {words.replace('`', '')}")
        return "\n".join(rows)

    @property
    def latex(self) -> str:
        """Without delimiters. Several lines are one `aligned` environment."""
        printer, rows = LatexPrinter(self.unit), []
        where = r"\text{where}\quad "
        for i, (left, (first, *others)) in enumerate(self._equations(printer, (r"\biggl[", r"\biggr]"))):
            start = self._lead(i, where, "") + (f"{left} &= " if left else "&")
            rows += [start + first, *(rf"&\qquad {row}" for row in others)]
        for i, (name, words) in enumerate(self.legend.items(), len(self.lines) + len(self.where)):
            rows.append(rf"{self._lead(i, where, '')}{_name(name, printer)} &\ {_words_as_latex(f'is {words}')}")
        if len(rows) == 1:
            return rows[0].replace("&", "", 1)
        return "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}"

    def _lead(self, index: int, first: str, later: str) -> str:
        """What stands before a line: nothing before the formula's own, and `first` before the one after these."""
        if index < len(self.lines):
            return ""
        return first if index == len(self.lines) else later

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.latex}$"
