"""A text that is read once from left to right, and into which the expansion of a macro can be put."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..parsing.stream import Stream
from ..places import Place
from .pieces import MAX_DISPLAY

_TOKEN = re.compile(r"\\[a-zA-Z@]+|\\.|%[^\n]*\n?[ \t]*|.", re.DOTALL)


@dataclass
class _Frame:
    text: str
    place: Place
    position: int = 0


class Tape:
    def __init__(self, text: str, place: Place) -> None:
        self.frames = [_Frame(text, place)]

    @property
    def place(self) -> Place:
        return self.frames[-1].place

    def copy(self) -> "Tape":
        """For looking ahead."""
        other = Tape("", self.place)
        other.frames = [replace(frame) for frame in self.frames]
        return other

    def insert(self, text: str, place: Place) -> None:
        self.frames.append(_Frame(text, place))

    def advance(self, length: int) -> str:
        frame = self.frames[-1]
        text = frame.text[frame.position : frame.position + length]
        frame.position += len(text)
        if lines := text.count("\n"):
            frame.place = frame.place.below(lines)
        return text

    def seek(self, pattern: re.Pattern[str], limit: int | None = None) -> tuple[str, re.Match[str] | None]:
        """Moves to the start of the next match, or `limit` characters on. Returns the text passed, and the match."""
        passed = ""
        while True:
            frame = self.frames[-1]
            end = len(frame.text) if limit is None else min(len(frame.text), frame.position + limit - len(passed))
            found = pattern.search(frame.text, frame.position, end)
            passed += self.advance((found.start() if found else end) - frame.position)
            if found or end < len(frame.text) or len(self.frames) == 1:
                return passed, found
            self.frames.pop()

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        frame = self.frames[-1]
        return pattern.match(frame.text, frame.position)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Moves past the pattern, if it comes next."""
        if found := self.peek(pattern):
            self.advance(len(found[0]))
        return found

    def behind(self, length: int) -> str:
        """The text before this place, as far as the start of the line."""
        frame = self.frames[-1]
        return frame.text[max(0, frame.position - length) : frame.position].rpartition("\n")[2]

    def ahead(self, length: int) -> str:
        frame = self.frames[-1]
        return frame.text[frame.position : frame.position + length]

    def stream(self) -> Stream:
        """The tokens from here on, with blanks for comments. The tape does not move."""
        frame = self.frames[-1]

        def tokens() -> Iterator[str]:
            for found in _TOKEN.finditer(frame.text, frame.position, frame.position + MAX_DISPLAY):
                if found[0][0] == "%":
                    yield from re.sub(".", " ", found[0])
                else:
                    yield found[0]

        return Stream(tokens())
