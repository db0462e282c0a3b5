"""What the reader of a format hands on."""

import re
from enum import Enum, auto
from typing import NamedTuple

from ..places import Place

MAX_DISPLAY = 20_000  # characters, of a display, a definition or a macro's arguments

DIRECTIVE = re.compile(r"[%\s]*pxm\s*:(.*)", re.IGNORECASE)


class Kind(Enum):
    PROSE = auto()
    FORMULA = auto()  # in running text
    HEADING = auto()
    DIRECTIVE = auto()
    DISPLAY = auto()
    PROBLEM = auto()  # something that may hold equations cannot be read
    STRAY = auto()  # a command of mathematics stands in running text
    INPUT = auto()  # the name of a file that belongs here
    PREAMBLE = auto()  # the same, where it can only hold definitions
    PACKAGE = auto()  # the same, and it may well be one of TeX's own


class Piece(NamedTuple):
    kind: Kind
    text: str
    place: Place
    environment: str = ""
    """Of a display."""
    label: str = ""
    """Of a display, where the format keeps it outside the LaTeX."""
    level: int = 0
    """Of a heading."""
