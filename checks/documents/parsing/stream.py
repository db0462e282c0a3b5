"""Tokens as TeX's macro processor takes them: one at a time, as arguments, and with expansions put back in front."""

from collections.abc import Iterator, Sequence
from itertools import islice

from .tokens import Unreadable, joined

_CHUNK = 64  # tokens drawn at a time


class Stream:
    """Draws on `source` only as far as it is read, so a macro can take its arguments from a long text."""

    def __init__(self, source: Iterator[str]) -> None:
        self.source = source
        self.rest: list[str] = []
        """In reverse order."""
        self.drawn = 0
        """Characters, from the source."""

    def __bool__(self) -> bool:
        return bool(self.rest) or self._draw()

    def _draw(self) -> bool:
        more = list(islice(self.source, _CHUNK))
        self.drawn += sum(map(len, more))
        self.rest[:0] = more[::-1]
        return bool(more)

    @property
    def used(self) -> int:
        """How many characters have been read, if nothing was put back."""
        return self.drawn - sum(map(len, self.rest))

    def put_back(self, tokens: Sequence[str]) -> None:
        self.rest += reversed(tokens)

    def pop(self) -> str:
        """The next token, even a blank."""
        if not self:
            raise Unreadable("a command lacks its argument")
        return self.rest.pop()

    def peek(self) -> str:
        """The next token that is no blank, or nothing at the end."""
        ahead = 1
        while ahead <= len(self.rest) or self._draw():
            if not self.rest[-ahead].isspace():
                return self.rest[-ahead]
            ahead += 1
        return ""

    def take(self) -> str:
        while (token := self.pop()).isspace():
            pass
        return token

    def skip(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def argument(self) -> list[str]:
        first = self.take()
        return self.until("}") if first == "{" else [first]

    def optional(self) -> list[str] | None:
        return self.until("]") if self.skip("[") else None

    def until(self, *end: str) -> list[str]:
        """The tokens before `end`, which is looked for outside braces."""
        found: list[str] = []
        depth = 0
        while self:
            token = self.rest.pop()
            found.append(" " if token == "\n" and end == (" ",) else token)
            if not depth and tuple(found[-len(end) :]) == end:
                return found[: -len(end)]
            depth += (token == "{") - (token == "}")
            if depth < 0:
                break
        raise Unreadable(f"a {joined(end)} is missing after {joined(found[:12])}")
