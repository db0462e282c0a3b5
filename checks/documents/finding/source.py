"""A document's files as one stream of pieces: which format each has, and which others it may draw in."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from ....derive.errors import InputError
from ..parsing.macros import Macros
from ..places import Place
from . import markdown, notebook, rst
from .decoding import Decoder
from .latex import Latex
from .pieces import Kind, Piece
from .scanner import MAX_BYTES, Context, Scanner

MAX_INPUTS = 200
MAX_INPUT_DEPTH = 10
MAX_DISPLAYS = 5000  # headings and directives count too

Format = Callable[[str, Place, Context], Iterator[Piece]]


def _latex(text: str, place: Place, context: Context) -> Iterator[Piece]:
    return Latex(text, place, context).pieces()


def _preamble(text: str, place: Place, context: Context) -> Iterator[Piece]:
    scanner = Latex(text, place, context)
    scanner.preamble_only = True
    return scanner.pieces()


FORMATS: dict[str, Format] = {
    **dict.fromkeys((".tex", ".ltx", ".latex", ".sty", ".cls"), _latex),
    **dict.fromkeys((".md", ".markdown", ".qmd", ".rmd", ".myst", ".mdx"), markdown.pieces),
    **dict.fromkeys((".rst", ".rest"), rst.pieces),
    ".ipynb": notebook.pieces,
}
_COUNTED = (Kind.DISPLAY, Kind.HEADING, Kind.DIRECTIVE, Kind.PROBLEM)
_FILES = (Kind.INPUT, Kind.PREAMBLE, Kind.PACKAGE)


def _guessed(text: str) -> Format:
    if r"\begin{document}" in text:
        return _latex
    return rst.pieces if ".. math::" in text else markdown.pieces


class Source:
    """`pieces` teaches `macros` each definition as it comes to it.

    Text is read only from the document's folder. From its parent folder come macros and directives, and nothing else.
    """

    def __init__(self, file: str | Path, macros: Macros, companions: Sequence[str | Path] = ()) -> None:
        self.file, self.companions = Path(file), list(map(Path, companions))
        self.context = Context(str(file), macros)
        self.warnings: list[str] = []
        self.decoder = Decoder(self.warnings)
        self.inputs = self.count = 0
        self.passed_over = 0
        """How many displays stood in files that were read only for their definitions."""
        self.loaded: set[Path] = set()

    def pieces(self) -> Iterator[Piece]:
        for companion in self.companions:
            yield from self._definitions(companion, (), FORMATS.get(companion.suffix.lower(), _latex))
        yield from self._file(self.file, (), FORMATS.get(self.file.suffix.lower()))

    def _file(self, path: Path, parents: tuple[Path, ...], reader: Format | None) -> Iterator[Piece]:
        is_notebook = reader is notebook.pieces
        text = self.decoder.text(path, notebook.MAX_NOTEBOOK if is_notebook else MAX_BYTES)
        self.context.spend(0 if is_notebook else len(text))
        reader = reader or _guessed(text)
        for piece in reader(text, Place(str(path), 1), self.context):
            self.count += piece.kind in _COUNTED
            if self.count > MAX_DISPLAYS:
                raise InputError(f"{self.file}: the document is past the limit of {MAX_DISPLAYS} displays")
            if piece.kind in _FILES:
                yield from self._input(piece, (*parents, path), reader)
            else:
                yield piece

    def _definitions(self, path: Path, parents: tuple[Path, ...], reader: Format) -> Iterator[Piece]:
        """Learns a file's macros, and gives its directives. In the main file of a book, only the preamble counts."""
        in_preamble, self.context.in_preamble = self.context.in_preamble, True
        for piece in self._file(path, parents, _preamble if reader is _latex else reader):
            if piece.kind is Kind.DIRECTIVE:
                yield piece
            elif piece.kind in (Kind.DISPLAY, Kind.FORMULA):
                self.passed_over += piece.kind is Kind.DISPLAY
                for _ in Scanner(piece.text, piece.place, self.context).pieces():
                    pass
        self.context.in_preamble = in_preamble

    def _input(self, piece: Piece, parents: tuple[Path, ...], reader: Format) -> Iterator[Piece]:
        is_tex = reader in (_latex, _preamble)
        try:
            path = _located(piece.text, parents, is_tex)
            if piece.kind is Kind.PACKAGE and (not path.is_file() or path.resolve() in self.loaded):
                return
            problem = self._refusal(path, parents)
            if not problem:
                reader = FORMATS.get(path.suffix.lower(), _latex if is_tex else reader)
                if piece.kind is not Kind.PACKAGE and path.resolve().is_relative_to(parents[0].resolve().parent):
                    yield from self._file(path, parents, reader)
                    return
                before = self.passed_over
                self.loaded.add(path.resolve())
                yield from self._definitions(path, parents, reader)
                if self.passed_over == before or piece.kind is Kind.PACKAGE:
                    return
                problem = "it lies outside the document's folder, so only its macros are taken"
        except (OSError, RuntimeError, ValueError) as error:  # a name too long, a loop of links, or not a text file
            if self.context.budget < 0 or self.count > MAX_DISPLAYS:
                raise
            problem = str(error)
        message = f"the input {piece.text} is not read: {problem}"
        if piece.kind is Kind.INPUT:
            yield Piece(Kind.PROBLEM, message, piece.place)
        elif piece.kind is Kind.PREAMBLE:
            self.warnings.append(f"{piece.place}: {message}")

    def _refusal(self, path: Path, parents: tuple[Path, ...]) -> str:
        self.inputs += 1
        folder, target = parents[0].resolve().parent, path.resolve()
        near = target.is_relative_to(folder.parent) and FORMATS.get(target.suffix.lower()) is _latex
        if not target.is_relative_to(folder) and not near:
            return "it lies outside the document's folder"
        if target in (parent.resolve() for parent in parents):
            return "it is recursive"
        if len(parents) > MAX_INPUT_DEPTH or self.inputs > MAX_INPUTS:
            return f"it is past the limit of {MAX_INPUTS} inputs, {MAX_INPUT_DEPTH} deep"
        return "" if path.is_file() else "there is no such file"


def _located(name: str, parents: tuple[Path, ...], is_tex: bool) -> Path:
    """TeX looks from the main file's folder, and the others from that of the file that asks."""
    folders = [parent.parent for parent in (parents if is_tex else parents[::-1])]
    names = [f"{name}.tex", name] if is_tex and not name.endswith(".tex") else [name]
    if name.endswith((".sty", ".cls")):
        folders.append(folders[0] / "..")
    paths = [folder / name for folder in folders for name in names]
    return next((path for path in paths if path.is_file()), paths[0])
