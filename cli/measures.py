"""Numbers as options give them: with a unit, such as 628nm, or three together, such as 0,0,40nm."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from ..derive.errors import InputError

_MEASURE = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\W\d_]*)\s*")


class _Measure(NamedTuple):
    number: float
    unit: str

    def in_si(self, option: str, scale: Callable[[str, str], float]) -> float:
        return self.number * scale(self.unit, option) if self.unit else self.number


def _measure(text: str, option: str, example: str) -> _Measure:
    match = _MEASURE.fullmatch(text)
    if match is None or not math.isfinite(float(match[1])):
        raise InputError(f"{option} takes {example}; {text.strip()!r} is not a number")
    return _Measure(float(match[1]), match[2])


def _three(text: str, option: str, example: str) -> list[_Measure]:
    cells = text.strip(" ()[]").split(",")
    if len(cells) != 3:
        raise InputError(f"{option} takes {example}, not {text!r}")
    return [_measure(cell, option, example) for cell in cells]


def quantity(text: str, option: str, scale: Callable[[str, str], float], example: str) -> float:
    """A number in SI units. `scale` gives the size of a unit, and `example` completes "OPTION takes ..."."""
    return _measure(text, option, example).in_si(option, scale)


def place(text: str, option: str, example: str = "x,y,z such as 3,0,0 or 30cm,0,40cm") -> list[float]:
    """A point in metres."""
    from ..numeric.io.units import length_scale

    lengths = _three(text, option, example)
    if any(length.unit for length in lengths) and any(length.number and not length.unit for length in lengths):
        raise InputError(f"{option} {text}: give each length its unit, or none for metres")
    return [length.in_si(option, length_scale) for length in lengths]


def vector(text: str | None, option: str) -> list[float] | None:
    """Three numbers without units, if the option is given."""
    if text is None:
        return None
    example = "three plain numbers such as 0,0,1e-9"
    entries = _three(text, option, example)
    for entry in entries:
        if entry.unit:
            raise InputError(f"{option} takes {example}, in SI units and without {entry.unit!r}")
    return [entry.number for entry in entries]
