"""What a reader is given: the file, and what the user says about it."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from functools import cached_property
from numbers import Complex, Real
from pathlib import Path
from typing import Any

from ....derive.errors import InputError
from ...fast.medium import medium
from ...parallel import Progress
from ..delimited.cells import shown
from ..delimited.table import MAX_BYTES
from ..files import read_text
from ..units import frequency_scale, length_scale
from .cases import ENGINEERING, PHYSICS, Pending

HDF5 = b"\x89HDF\r\n\x1a\n"
_SIGNATURE = 1024  # bytes


@dataclass(frozen=True)
class Settings:
    """What the user says about a file; None where they say nothing."""

    frequency: float | None = None
    length_unit: str | None = None
    frequency_unit: str | None = None
    time_convention: str | None = None
    eps_r: float = 1.0  # these two are the host's
    mu_r: float = 1.0
    scatterer_eps_r: complex | None = None  # with the file's time factor
    sweep: Sequence[str] = ()  # the titles of columns whose values are separate cases
    sum_rows: bool = False
    smooth_surface: bool = False

    def checked(self) -> "Settings":
        """Refuses what no file could make right."""
        frequency, body = self.frequency, self.scatterer_eps_r
        if frequency is not None and not (isinstance(frequency, Real) and 0 < frequency < math.inf):
            raise InputError(f"the frequency must be a positive number of hertz, not {frequency!r}")
        if self.length_unit is not None:
            length_scale(self.length_unit, "the length unit")
        if self.frequency_unit is not None:
            frequency_scale(self.frequency_unit, "the frequency unit")
        if body is not None and not (isinstance(body, Complex) and cmath.isfinite(body)):
            raise InputError(f"the scatterer's eps_r must be a finite number, not {body!r}")
        medium(1.0, None, self.eps_r, self.mu_r)
        return replace(
            self,
            time_convention=None if self.time_convention is None else _time_convention(self.time_convention),
            scatterer_eps_r=None if body is None else complex(body),
            sweep=(self.sweep,) if isinstance(self.sweep, str) else tuple(self.sweep),
        )

    def host(self, frequency: float) -> dict[str, Any]:
        """The keywords of an `Expansion` at this frequency."""
        return {"frequency": frequency, "eps_r": self.eps_r, "mu_r": self.mu_r}

    def required_frequency(self, name: str) -> float:
        if self.frequency is None:
            raise InputError(f"{name}: the file states no frequency; give --frequency HZ or --wavelength")
        return float(self.frequency)

    def require_no_material(self, name: str, held: str) -> None:
        if self.scatterer_eps_r is not None:
            raise InputError(f"{name}: {held} need no permittivity; leave out --scatterer-eps-r")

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
                    return stream.read(_SIGNATURE)
        except OSError:
            pass
        return b""


class Rank(IntEnum):
    """The order in which formats are asked whether a file is theirs."""

    BINARY = auto()
    REFUSED = auto()
    TEXT = auto()
    ANY_TABLE = auto()


@dataclass(frozen=True)
class Format:
    name: str
    recognises: Callable[[File], bool]
    read: Callable[[File, Settings], list[Pending]]
    rank: Rank = Rank.TEXT
