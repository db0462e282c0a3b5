"""What a reader is given, and what it returns."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from pathlib import Path

from ....derive.errors import InputError
from ...currents import Currents
from ...parallel import Progress
from ..delimited.cells import shown
from ..delimited.table import MAX_BYTES
from ..files import read_text
from .units import frequency_scale, length_scale

ENGINEERING, PHYSICS = "exp(+jwt)", "exp(-iwt)"


@dataclass(frozen=True)
class CurrentData:
    """The currents that a file holds for one frequency, and how the file was understood."""

    currents: Currents  # over ground, with their images
    frequency: float  # Hz
    kind: str  # what the rows stood for, in words
    length_unit: str = "m"  # the file's
    time_convention: str = ENGINEERING  # the file's
    ground: bool = False  # a perfect conductor fills z < 0
    solver_power: float | None = None  # W, the radiated power that the solver reports
    label: str = ""  # what tells apart the cases of a sweep over anything but frequency
    format: str = ""
    vacuum: bool = False  # the solver knows no other host medium


@dataclass(frozen=True)
class Settings:
    """What the user says about a file; None where they say nothing."""

    frequency: float | None = None
    length_unit: str | None = None
    frequency_unit: str | None = None
    time_convention: str | None = None

    @classmethod
    def checked(cls, frequency: float | None, length: str | None, hertz: str | None, time: str | None) -> "Settings":
        if frequency is not None and not (isinstance(frequency, Real) and 0 < frequency < math.inf):
            raise InputError(f"the frequency must be a positive number of hertz, not {frequency!r}")
        if length is not None:
            length_scale(length, "the length unit")
        if hertz is not None:
            frequency_scale(hertz, "the frequency unit")
        return cls(frequency, length, hertz, None if time is None else _time_convention(time))

    def length(self, stated: str | None, place: str) -> str | None:
        """The length unit that the file states at `place`, else the user's. The two must agree."""
        if stated:
            scale = length_scale(stated, place)
            if self.length_unit and not math.isclose(scale, length_scale(self.length_unit, place)):
                raise InputError(f"{place}: lengths are in {stated}, but --length-unit says {self.length_unit}")
        return stated or self.length_unit

    def hertz(self, stated: str, place: str) -> float:
        """The size in Hz of the frequency unit that the file states at `place`, else of the user's, else 1."""
        scale = frequency_scale(stated or self.frequency_unit or "Hz", place)
        if self.frequency_unit and scale != frequency_scale(self.frequency_unit, place):
            raise InputError(f"{place}: frequencies are in {stated}, but --frequency-unit says {self.frequency_unit}")
        return scale

    def require_engineering(self, name: str, solver: str) -> None:
        if self.time_convention == PHYSICS:
            raise InputError(f"{name}: {solver} always uses the time factor {ENGINEERING}; leave out --time-convention")


def _time_convention(text: str) -> str:
    word = "".join(str(text).lower().split()).replace("−", "-").replace("ω", "w").replace("j", "i")
    word = word.removeprefix("exp").strip("()").removesuffix("wt")
    if word in ("+i", "i", "engineering"):
        return ENGINEERING
    if word in ("-i", "physics"):
        return PHYSICS
    raise InputError(f"the time convention is engineering (+jwt) or physics (-iwt), not {shown(str(text))}")


class File:
    """A file whose text is read at most once."""

    def __init__(self, path: str | Path, progress: Progress | None = None) -> None:
        self.path, self.name, self.progress = Path(path), str(path), progress

    @cached_property
    def text(self) -> str:
        return read_text(self.name, MAX_BYTES)

    @cached_property
    def signature(self) -> bytes:
        """The first bytes. Empty for a pipe, which can be read only once, and where `text` will name a fault."""
        try:
            if self.path.is_file():
                with self.path.open("rb") as stream:
                    return stream.read(8)
        except OSError:
            pass
        return b""


@dataclass(frozen=True)
class Format:
    """A file format. Formats are asked in order of rank: binary ones 0, text 1, and plain tables last."""

    name: str
    recognises: Callable[[File], bool]
    read: Callable[[File, Settings], list[CurrentData]]
    rank: int = 1
