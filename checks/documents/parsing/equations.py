"""What a display asserts."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..places import Place
from . import tokens as t
from .syntax import trimmed
from .tokens import Tokens

LABEL = r"(?:[A-Z]{1,3}[.-]?)?\d{1,3}(?:[.-]\d{1,3}){0,2}(?:[ .]?[a-z])?'?"


class Chain(NamedTuple):
    """Sides with the relations between them. A condition such as l = 0, 1, 2 has a list as its last side."""

    sides: tuple[Tokens, ...]
    relations: tuple[str, ...]

    @property
    def tokens(self) -> Tokens:
        pairs = zip(self.sides, (*self.relations, ""), strict=True)
        return tuple(token for side, relation in pairs for token in (*side, relation) if token)


def chain_of(tokens: Tokens) -> Chain:
    sides, relations = t.split(tokens, t.RELATION_TOKENS)
    return Chain(tuple(map(trimmed, sides)), tuple(relations))


class Notes(NamedTuple):
    """What is written about the mathematics, as under a brace."""

    remarks: list[str]
    """Those that may bear on whether it holds."""
    captions: list[str]

    def add(self, note: Tokens) -> None:
        if note:
            gives_value = t.relates(note) or all(map(t.is_digit, note))
            (self.remarks if gives_value else self.captions).append(t.readable(note))


@dataclass
class Equation:
    """What bears one label, or stands on one line."""

    place: Place
    tokens: Tokens = ()
    tag: str = ""
    label: str = ""
    problem: str = ""
    """Why it cannot be read."""
    chains: list[Chain] = field(default_factory=list)
    conditions: list[Chain] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """Words beside it, which may be units or may restrict it."""
    captions: list[str] = field(default_factory=list)
    """What only names a part of it, as the text under a brace does."""
    carries_on: "Equation | None" = field(default=None, repr=False, compare=False)
    """The equation whose last side is this one's first, while the document is being parsed."""
    continued: bool = False
    """Whether its first side is borrowed from the equation before it."""

    @property
    def id(self) -> str:
        return self.tag or self.label or self.place.position
