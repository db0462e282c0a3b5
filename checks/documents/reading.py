"""Find and Parse together: a file becomes blocks in which no macro, and no trace of its format, is left."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from .finding.pieces import Kind, Piece
from .finding.source import Source
from .parsing import tokens as t
from .parsing.canonical import canonical
from .parsing.equations import LABEL, Collector, Equation, part
from .parsing.macros import Macros
from .parsing.syntax import trimmed
from .places import Place


@dataclass(frozen=True)
class Heading:
    text: str
    level: int
    """Smaller for a larger part of the document. Only the order of the levels means anything."""
    place: Place


@dataclass(frozen=True)
class Prose:
    """All the text between two other blocks, and never blank. Its formulas stand between dollar signs."""

    text: str


@dataclass(frozen=True)
class Directive:
    text: str
    """What follows `pxm:`."""
    place: Place


@dataclass(frozen=True)
class Display:
    """One or more equations. Whatever else cannot be read, such as a missing input, is one with a `problem`."""

    equations: tuple[Equation, ...]


Block = Heading | Prose | Directive | Display


@dataclass
class Document:
    file: str
    blocks: list[Block] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def equations(self) -> Iterator[Equation]:
        return (equation for block in self.blocks if isinstance(block, Display) for equation in block.equations)


def spelled(latex: str) -> t.Tokens:
    """The canonical tokens of a formula in a block's text. Raises `Unreadable`."""
    return trimmed(canonical(t.from_unicode(t.lex(latex))))


class _Reader:
    def __init__(self, file: str | Path, companions: Sequence[str | Path]) -> None:
        self.macros = Macros()
        self.source, self.collector = Source(file, self.macros, companions), Collector(self.macros)
        self.document = Document(str(self.source.file), warnings=self.source.warnings)
        self.text: list[str] = []
        self.strays: list[Piece] = []

    def read(self) -> Document:
        for piece in self.source.pieces():
            if piece.kind is Kind.PROSE:
                self.text.append(piece.text.replace("$", " "))
            elif piece.kind is Kind.FORMULA:
                self.text.append(f"${self._expanded(piece.text).replace('$', ' ')}$")
            elif piece.kind is Kind.STRAY:
                self.strays.append(piece)
            else:
                self._end_prose()
                self._add(piece)
        self._end_prose()
        for equation in self.document.equations:
            if not equation.problem:
                part(equation)
        return self.document

    def _add(self, piece: Piece) -> None:
        blocks = self.document.blocks
        if piece.kind is Kind.DISPLAY:
            if equations := self.collector.equations(piece.text, piece.environment, piece.place):
                equations[0].label = equations[0].label or piece.label
                blocks.append(Display(tuple(equations)))
            return
        self.collector.last = None
        if piece.kind is Kind.HEADING:
            blocks.append(Heading(piece.text, piece.level, piece.place))
        elif piece.kind is Kind.DIRECTIVE:
            blocks.append(Directive(self._expanded(piece.text), piece.place))
        else:
            blocks.append(Display((Equation(piece.place, problem=piece.text),)))

    def _expanded(self, latex: str) -> str:
        with suppress(t.Unreadable):
            return t.joined(self.macros.expand(t.lex(latex)))
        return latex

    def _end_prose(self) -> None:
        text, self.text = "".join(self.text), []
        last = self.collector.last
        if last and (number := re.match(rf"\s{{0,6}}\(({LABEL})\)(?=[ \t]*(\n|$))", text)):
            last.tag, text = last.tag or number[1].replace(" ", ""), text[number.end() :]
        if re.sub(r"\\(begin|end|label)\{[^{}]*\}|\\\w+|\W", "", text):
            self.document.blocks.append(Prose(text))
            self.collector.last = None


def read_document(file: str | Path, companions: Sequence[str | Path] = ()) -> Document:
    """The blocks of a document, in order, with each equation parted and parsed."""
    return _Reader(file, companions).read()
