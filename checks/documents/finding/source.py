"""A LaTeX or Markdown file as a stream of prose, headings, directives and displays."""

import re
from collections.abc import Generator, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from ....derive.errors import InputError
from ....numeric.io.files import read_text
from ..parsing.equations import ENVIRONMENTS
from ..parsing.macros import DEFINERS, Macros
from ..parsing.tokens import Unreadable

MAX_BYTES = 5_000_000  # of a document with all that it inputs
MAX_INPUTS = 200
MAX_INPUT_DEPTH = 10
MAX_DISPLAYS = 5000  # directives and macro definitions count too
MAX_DISPLAY = 20_000  # characters
MAX_DEFINITION = 2000  # characters

_CODE_PAGE = re.compile(rb"(?i)(?:\\usepackage\[|!TeX encoding *= *)(?:cp|windows-)(125[0-8]|93[26]|949|950)\b")


class Piece(NamedTuple):
    kind: Literal["prose", "heading", "directive", "display", "problem"]
    text: str
    file: str
    line: int
    environment: str = ""


_SHARED = rf"""
    (?P<display>\$\$|\\\[|\\begin\s*\{{(?P<environment>{ENVIRONMENTS})\}})
  | (?P<definition>\\(?:{"|".join(DEFINERS)})(?![a-zA-Z]))
  | (?P<inline>\$(?=[^$\n]{{0,400}}(?:\n[^$\n]{{1,400}})?\$)[^$]+\$)
"""
_LATEX = re.compile(
    r"""
    (?P<comment>%[^\n]*)
  | (?P<hidden>\\begin\s*\{(?P<verbatim>verbatim\*?|lstlisting|minted|comment|tikzpicture)\}|\\iffalse\b)
  | (?P<code>\\verb\*?(?P<mark>[^a-zA-Z\s])[^\n]{0,400}?(?P=mark))
  | (?P<input>\\(?:input|include|subfile)(?:\s*\{(?P<braced>[^{}\n]{0,400})\}|\ +(?P<bare>[\w./-]+)))
  | (?P<heading>\\(?:chapter|(?:sub)*section|paragraph)\*?(?:\{(?P<title>[^{}]{0,200})\})?(?![a-zA-Z]))
  | (?P<end>\\end\s*\{document\}|\\endinput\b) |"""
    + _SHARED
    + r"| (?P<command>\\(?:[a-zA-Z]+|.))",
    re.VERBOSE,
)
_MARKDOWN = re.compile(
    r"""
    (?P<fence>^[ >\t]{0,12}(?P<ticks>`{3,20}|~{3,20})[ ]{0,4}(?P<language>[^\n`]*)$)
  | (?P<comment><!--)
  | (?P<code>`[^`\n]{1,400}`)
  | (?P<heading>^\#{1,6}\ (?P<title>[^\n$]*)) |"""
    + _SHARED
    + r"| (?P<command>\\(?:[a-zA-Z]+|.))",
    re.VERBOSE | re.MULTILINE,
)
_DIRECTIVE = re.compile(r"[%\s]*pxm\s*:(.*)", re.IGNORECASE)
_COMMENT = re.compile(r"\\.|%[^\n]*\n?")
_PARAGRAPH = re.compile(r"\n[ \t]*\n(?:[^\\\n]{0,80}?(?:[A-Za-z]{2,20},? ){3}|\s*\Z(?<=\n\n))")


class Source:
    """`pieces` teaches `macros` each definition as it comes to it."""

    def __init__(self, file: str | Path, macros: Macros) -> None:
        self.file, self.macros = Path(file), macros
        self.folder = self.file.resolve().parent
        self.budget, self.inputs, self.count = MAX_BYTES, 0, 0
        self.declared: str | None = None

    def pieces(self) -> Iterator[Piece]:
        return self._file(self.file, ())

    def _code_page(self, data: bytes) -> str | None:
        """The one named by inputenc or a `% !TeX encoding` line, in this file or in one read before it."""
        if found := _CODE_PAGE.search(data):
            self.declared = f"cp{int(found[1])}"
        return self.declared

    def _file(self, path: Path, parents: tuple[Path, ...]) -> Iterator[Piece]:
        text = read_text(path, MAX_BYTES, self._code_page)
        self.budget -= len(text)
        if self.budget < 0:
            raise InputError(f"{self.file}: with its inputs, the document is past the limit of {MAX_BYTES / 1e6:g} MB")
        if text.startswith("%PDF-"):
            raise InputError(f"{path}: this is a PDF; give its LaTeX or Markdown source")
        suffix = path.suffix.lower()
        latex = suffix in (".tex", ".ltx", ".latex") or bool(parents)
        latex = latex or (suffix not in (".md", ".markdown") and r"\begin{document}" in text)
        line, counted = 1, 0
        for position, kind, content, environment in self._scan(text, latex):
            line, counted = line + text.count("\n", counted, position), position
            self.count += kind != "prose"
            if self.count > MAX_DISPLAYS:
                raise InputError(f"{self.file}: the document is past the limit of {MAX_DISPLAYS} displays")
            if kind == "input":
                yield from self._input(content, (*parents, path.resolve()), Piece("problem", "", str(path), line))
            elif kind != "definition":
                yield Piece(kind, content, str(path), line, environment)  # type: ignore[arg-type]

    def _input(self, name: str, parents: tuple[Path, ...], place: Piece) -> Iterator[Piece]:
        self.inputs += 1
        try:
            path = self.file.parent / name
            if path.suffix != ".tex" and (Path(f"{path}.tex").is_file() or not path.is_file()):
                path = Path(f"{path}.tex")
            if not path.resolve().is_relative_to(self.folder):
                problem = "it lies outside the document's folder"
            elif path.resolve() in parents:
                problem = "it is recursive"
            elif len(parents) > MAX_INPUT_DEPTH or self.inputs > MAX_INPUTS:
                problem = f"it is past the limit of {MAX_INPUTS} inputs, {MAX_INPUT_DEPTH} deep"
            elif not path.is_file():
                problem = "there is no such file"
            else:
                yield from self._file(path, parents)
                return
        except (OSError, RuntimeError, ValueError) as error:  # a name too long, a loop of links, or not a text file
            if self.budget < 0 or self.count > MAX_DISPLAYS:
                raise
            problem = str(error)
        yield place._replace(text=rf"\input{{{name}}} is not read: {problem}")

    def _scan(self, text: str, latex: bool) -> Iterator[tuple[int, str, str, str]]:
        """(position, kind, content, environment), in order."""
        position = prose = 0
        while found := (_LATEX if latex else _MARKDOWN).search(text, position):
            kind, start, position = found.lastgroup, found.start(), found.end()
            opener, environment = found[0], found["environment"]
            if kind == "command" and (alias := re.fullmatch(rf"\\begin{{({ENVIRONMENTS})}}|\\\[", self._body(opener))):
                kind, opener, environment = "display", alias[0], alias[1]
            if kind == "inline" and not latex and r"\newcommand" in opener:
                position = start + 1
            if kind in ("inline", "command") or (opener == r"\[" and not latex and _is_escaped_bracket(text, start)):
                continue
            yield prose, "prose", text[prose:start], ""
            if kind == "end":
                return
            if kind == "display":
                position = yield from self._display(text, start, position, opener, environment or "", latex)
            elif kind == "comment":
                end = position if latex else _after(text, "-->", position)
                for line in text[start:end].removeprefix("<!--").removesuffix("-->").split("\n"):
                    if directive := _DIRECTIVE.match(line):
                        yield start, "directive", directive[1].strip(), ""
                position = end + (latex and text[start - 1 : start] in ("\n", ""))
            elif kind == "fence":
                close = re.compile(rf"^[ >\t]{{0,12}}{found['ticks']}", re.MULTILINE).search(text, position)
                if found["language"].strip("{} ").lower() == "math":
                    yield from _content(text, start, position, close.start() if close else len(text), "", latex)
                position = close.end() if close else len(text)
            elif kind == "hidden":
                position = _after(text, rf"\end{{{found['verbatim']}}}" if found["verbatim"] else r"\fi", position)
            elif kind == "definition":
                yield start, "definition", "", ""
                with suppress(Unreadable):  # TeX programming that is beyond us; any use of it will be unreadable
                    position = start + self.macros.define(_uncommented(text[start : start + MAX_DEFINITION]))
            elif kind == "input":
                yield start, "input", (found["braced"] or found["bare"] or "").strip(), ""
            elif kind == "heading":
                yield start, "heading", found["title"] or "", ""
            prose = position
        yield prose, "prose", text[prose:], ""

    def _body(self, command: str) -> str:
        macro = self.macros.own.get(command)
        return "".join(macro.body).replace(" ", "") if macro and not macro.arity and len(macro.body) < 30 else ""

    def _display(
        self, text: str, start: int, inside: int, opener: str, environment: str, latex: bool
    ) -> Generator[tuple[int, str, str, str], None, int]:
        """Yields the display that opens here, and returns where it ends."""
        closer = rf"\end{{{environment}}}" if environment else {"$$": "$$", r"\[": r"\]"}[opener]
        marks = re.compile(r"\\end\s*\{[^{}]{0,40}\}|\$\$|\\[a-zA-Z]+|\\." + (r"|%[^\n]*" if latex else ""))
        for found in marks.finditer(text, inside, inside + MAX_DISPLAY):
            if closer in (found[0].replace(" ", ""), self._body(found[0])):
                if closer == "$$" and _PARAGRAPH.search(text[inside : found.start()].lstrip()):
                    break  # that $$ opens the next display
                yield from _content(text, start, inside, found.start(), environment, latex)
                return found.end()
            if found[0] == opener:
                break
        yield (
            start,
            "problem",
            f"{opener} is not closed, or the display is past the limit of {MAX_DISPLAY} characters",
            "",
        )
        return inside


def _content(
    text: str, start: int, inside: int, end: int, environment: str, latex: bool
) -> Iterator[tuple[int, str, str, str]]:
    """A display without its comments, after any directives among them."""
    content = text[inside:end]
    if not latex:
        content = re.sub(r"(?<=\d)%", r"\\%", content)
        if text[text.rfind("\n", 0, start) + 1 : start + 2].lstrip().startswith(">"):  # in a quotation
            content = re.sub(r"(?m)^ *>", "", content)
    for comment in _COMMENT.findall(content):
        if directive := _DIRECTIVE.match(comment):
            yield start, "directive", directive[1].strip(), ""
    yield start, "display", _uncommented(content), environment


def _uncommented(text: str) -> str:
    """With blanks for comments, so that positions and lines stay."""
    return _COMMENT.sub(lambda found: re.sub(".", " ", found[0]) if found[0][0] == "%" else found[0], text)


def _after(text: str, mark: str, position: int) -> int:
    found = text.find(mark, position)
    return len(text) if found < 0 else found + len(mark)


def _is_escaped_bracket(text: str, start: int) -> bool:
    r"""Markdown writes a citation as \[12\]."""
    return bool(re.match(r"\\\[[\w\s,.;–-]{0,60}\\?\]", text[start : start + 70]))
