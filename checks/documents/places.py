"""Where something stands in a user's document."""

from pathlib import Path
from typing import NamedTuple


class Place(NamedTuple):
    file: str
    line: int
    cell: int | None = None
    """Of a notebook, counted from 1. The line is then counted within the cell."""

    def __str__(self) -> str:
        return f"{self.file}:{self.position}"

    @property
    def position(self) -> str:
        return str(self.line) if self.cell is None else f"cell {self.cell}:{self.line}"

    def below(self, lines: int) -> "Place":
        return self._replace(line=self.line + lines)

    def seen_from(self, file: str) -> str:
        """For a message on `file`, such as "line 12" or "appendix.tex:12"."""
        if file != self.file:
            return f"{Path(self.file).name}:{self.position}"
        return f"line {self.line}" if self.cell is None else f"cell {self.cell}, line {self.line}"
