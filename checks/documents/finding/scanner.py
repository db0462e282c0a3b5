"""What all formats share: TeX's displays, inline formulas and definitions, wherever they stand in running text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ....derive.errors import InputError
from ..parsing.equations import LABEL
from ..parsing.macros import DEFINERS, Macros
from ..parsing.rows import DISPLAYS
from ..parsing.tokens import MAX_DEPTH, Unreadable, joined
from ..places import Place
from .pieces import DIRECTIVE, MAX_DISPLAY, Kind, Piece
from .tape import Tape

MAX_BYTES = 5_000_000  # of a document with all that it inputs, and all that its macros put into its text

# Each format puts its own patterns before these. The name of a group is that of the method that handles it.
SHARED = rf"""
    (?P<display>\$\$|\\\[|\\begin\s*\{{(?P<environment>{DISPLAYS})\}})
  | (?P<definition>\\(?:{"|".join(DEFINERS)})(?![a-zA-Z@]))
  | (?P<formula>\$(?:[^$\\\n]|\\.|\n(?![ \t]*\n))++\$|\\\((?:[^\\\n]|\\[^()]|\n(?![ \t]*\n))++\\\))
  | (?P<stray>\\(?:[dt]?frac|sqrt|int|sum|nabla|partial)(?![a-zA-Z]))
  | (?P<command>\\(?:begin|end)\s*\{{[^{{}}\n]{{1,40}}\}}|\\(?:[a-zA-Z]+|.))
"""
_MARKS = re.compile(r"\\(?:begin|end)\s*\{[^{}\n]{1,40}\}|\$\$|\\[a-zA-Z]+|\\.|%[^\n]*")
_DELIMITER = re.compile(rf"\$\$|(?<!\\)\\[\[\]]|\\(?:begin|end)\s*\{{{DISPLAYS}\}}")
_COMMENT = re.compile(r"\\.|%[^\n]*")
_PARAGRAPH = re.compile(r"\n[ \t]*\n(?:[^\\\n]{0,80}?(?:[A-Za-z]{2,20},? ){3}|\s*\Z(?<=\n\n))")
_DISPLAY_STYLE = re.compile(r"\s*\\(?:displaystyle|begin\{(?:aligned|gathered|split)\})")
_NUMBER = re.compile(rf"[ \t]{{0,6}}\({LABEL}\)[ \t]*$", re.MULTILINE)
_DEFINITION = re.compile(rf"\\(?:{'|'.join(DEFINERS)})(?![a-zA-Z@])")


@dataclass
class Context:
    """What lasts from one file of a document to the next."""

    file: str
    macros: Macros
    budget: int = MAX_BYTES
    in_preamble: bool = False
    _delimiting: dict[str, bool] = field(default_factory=dict)
    _version: int = 0

    def spend(self, characters: int) -> None:
        self.budget -= characters
        if self.budget < 0:
            limit = f"{MAX_BYTES / 1e6:g} MB"
            raise InputError(f"{self.file}: with its inputs and macros, the document is past the limit of {limit}")

    def delimits(self, name: str, depth: int = 0) -> bool:
        """Whether a macro of the document's opens or closes a display, itself or through others."""
        macro = self.macros.own.get(name)
        if macro is None or depth > MAX_DEPTH:
            return False
        if self._version != self.macros.version:
            self._delimiting, self._version = {}, self.macros.version
        if name not in self._delimiting:
            self._delimiting[name] = False  # for a macro that uses itself
            body = joined(macro.body)
            self.spend(len(macro.body) // 10)
            self._delimiting[name] = bool(_DELIMITER.search(body)) or any(
                self.delimits(_squeezed(mark), depth + 1) for mark in _MARKS.findall(body)
            )
        return self._delimiting[name]


class Scanner:
    """Reads running text. A handler finds the tape at the start of its match, and must move it on."""

    pattern = re.compile(SHARED, re.VERBOSE)
    comments_hide = False
    """Whether a % in a display hides a closer on the rest of its line."""

    def __init__(self, text: str, place: Place, context: Context) -> None:
        self.tape, self.context = Tape(text, place), context

    def pieces(self) -> Iterator[Piece]:
        while True:
            place = self.tape.place
            text, found = self.tape.seek(self.pattern)
            if text:
                yield Piece(Kind.PROSE, text, place)
            if not found:
                return
            yield from getattr(self, str(found.lastgroup))(found)

    def passed(self, found: re.Match[str], kind: Kind, text: str | None = None, level: int = 0) -> Piece:
        """The match as a piece, with the tape moved past it."""
        piece = Piece(kind, found[0] if text is None else text, self.tape.place, level=level)
        self.tape.advance(len(found[0]))
        return piece

    def code(self, found: re.Match[str]) -> Iterator[Piece]:
        yield self.passed(found, Kind.PROSE, " ")

    def stray(self, found: re.Match[str]) -> Iterator[Piece]:
        yield self.passed(found, Kind.STRAY)

    def definition(self, found: re.Match[str]) -> Iterator[Piece]:
        stream = self.tape.stream()
        try:
            self.context.macros.define(stream)
        except Unreadable:  # TeX programming that is beyond us; any use of it will be unreadable
            self.context.spend(stream.drawn)
            self.tape.advance(len(found[0]))
        else:
            self.tape.advance(stream.used)
        yield from ()

    def formula(self, found: re.Match[str]) -> Iterator[Piece]:
        """An equation that stands alone counts as a display, if it is in display style or has a number."""
        latex = found[0][1:-1] if found[0][0] == "$" else found[0][2:-2]
        before = self.tape.behind(200).strip()
        if _DEFINITION.search(latex):
            pieces = Scanner(latex, self.passed(found, Kind.PROSE).place, self.context).pieces()
            yield from (piece for piece in pieces if piece.kind is Kind.DISPLAY)
        elif _DELIMITER.search(latex):  # a stray $ must not hide a display
            self.tape.advance(1)
        elif _DISPLAY_STYLE.match(latex) and "=" in latex and before[-1:] in ("", "{"):
            yield from displayed(latex, self.passed(found, Kind.PROSE).place)
        elif not before.strip(",") and (
            r"\tag" in latex or ("=" in latex and _NUMBER.match(found.string, found.end()))
        ):
            yield from displayed(self.mathematics(latex), self.passed(found, Kind.PROSE).place)
        else:
            yield self.passed(found, Kind.FORMULA, self.mathematics(latex))

    def command(self, found: re.Match[str]) -> Iterator[Piece]:
        if not self.context.delimits(_squeezed(found[0])):
            yield self.passed(found, Kind.PROSE, "" if self.context.macros.set_flag(found[0]) else None)
            return
        place = self.tape.place
        try:
            self._unfold(self.tape, found[0])
        except Unreadable as error:
            yield Piece(Kind.PROBLEM, f"{found[0]} makes a display that cannot be read: {error}", place)

    def _unfold(self, tape: Tape, command: str) -> None:
        """Replaces the macro that comes next with its expansion."""
        place = tape.place
        tape.advance(len(command))
        if len(tape.frames) > MAX_DEPTH:
            del tape.frames[1:]
            raise Unreadable(f"it is recursive, or past the limit of {MAX_DEPTH} macros inside each other")
        stream = tape.stream()
        try:
            expansion = joined(self.context.macros.own[_squeezed(command)].applied(stream))
        except Unreadable:
            self.context.spend(stream.drawn)
            raise
        tape.advance(stream.used)
        self.context.spend(len(expansion) + len(command))
        tape.insert(expansion, place)

    def display(self, found: re.Match[str]) -> Iterator[Piece]:
        return self.enclosed(found, found["environment"] or "")

    def enclosed(self, found: re.Match[str], environment: str) -> Iterator[Piece]:
        opener = _squeezed(found[0])
        place = self.passed(found, Kind.PROSE).place
        closer = rf"\end{{{environment}}}" if environment else {"$$": "$$", r"\[": r"\]"}[opener]
        latex = self._until(opener, closer)
        if latex is None:
            problem = f"{opener} is not closed, or the display is past the limit of {MAX_DISPLAY} characters"
            yield Piece(Kind.PROBLEM, problem, place)
        else:
            yield from displayed(self.mathematics(latex), place, environment, self.label())

    def _until(self, opener: str, closer: str) -> str | None:
        """The text up to `closer`, with the tape moved past that; or nothing, with the tape left where it is."""
        tape, latex = self.tape.copy(), ""
        while len(latex) < MAX_DISPLAY:
            text, found = tape.seek(_MARKS, MAX_DISPLAY - len(latex))
            latex += text
            mark = _squeezed(found[0]) if found else opener
            if found and mark == closer and not (closer == "$$" and _PARAGRAPH.search(latex.lstrip())):
                tape.advance(len(found[0]))
                self.tape = tape
                return latex
            if not found or mark == opener:  # which belongs to the next display
                break
            if self.context.delimits(mark):
                try:
                    self._unfold(tape, found[0])
                except Unreadable:
                    break
            else:
                latex += tape.advance(1 if mark[0] == "%" and not self.comments_hide else len(found[0]))
        self.context.spend(len(latex))
        return None

    def mathematics(self, latex: str) -> str:
        """The LaTeX that a formula of this format stands for."""
        return latex

    def label(self) -> str:
        """Takes the label that follows a display, if the format has such."""
        return ""


def displayed(latex: str, place: Place, environment: str = "", label: str = "") -> Iterator[Piece]:
    """A display without its comments, after any directives among them."""
    if len(latex) > MAX_DISPLAY:
        yield Piece(Kind.PROBLEM, f"the display is past the limit of {MAX_DISPLAY} characters", place)
        return
    for comment in _COMMENT.findall(latex):
        if directive := DIRECTIVE.match(comment):
            yield Piece(Kind.DIRECTIVE, directive[1].strip(), place)
    latex = _COMMENT.sub(lambda found: "" if found[0][0] == "%" else found[0], latex)
    yield Piece(Kind.DISPLAY, latex, place, environment, label)


def _squeezed(mark: str) -> str:
    return "".join(mark.split())
