"""Find and Parse together: a file becomes blocks in which no macro, and no trace of its format, is left."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from .finding.source import Source
from .parsing import tokens as t
from .parsing.canonical import canonical
from .parsing.equations import LABEL, Collector, Equation, part
from .parsing.macros import Macros
from .parsing.syntax import trimmed
from .places import Place

_INLINE = re.compile(r"\$([^$]{1,400})\$|\\\((.{1,400}?)\\\)", re.DOTALL)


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
    def __init__(self, file: str | Path) -> None:
        self.macros = Macros()
        self.source, self.collector = Source(file, self.macros), Collector(self.macros)
        self.document = Document(str(self.source.file))
        self.text: list[str] = []

    def read(self) -> Document:
        blocks = self.document.blocks
        for piece in self.source.pieces():
            if piece.kind == "prose":
                self.text.append(_INLINE.sub(lambda found: f"${self._expanded(found[1] or found[2])}$", piece.text))
                continue
            self._end_prose()
            place = Place(piece.file, piece.line)
            if piece.kind == "display":
                if equations := self.collector.equations(piece.text, piece.environment, place):
                    blocks.append(Display(tuple(equations)))
                continue
            self.collector.last = None
            if piece.kind == "heading":
                blocks.append(Heading(piece.text, 1, place))
            elif piece.kind == "directive":
                blocks.append(Directive(self._expanded(piece.text), place))
            else:
                blocks.append(Display((Equation(place, problem=piece.text),)))
        self._end_prose()
        for equation in self.document.equations:
            if not equation.problem:
                part(equation)
        return self.document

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
    return _Reader(file).read()
