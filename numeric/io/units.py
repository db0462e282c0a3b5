"""Units, as headers and options write them."""

import math
import re
import unicodedata
from typing import NamedTuple

from ...derive.errors import InputError
from .delimited.cells import shown

_LENGTHS = {
    "pm": 1e-12, "nm": 1e-9, "um": 1e-6, "μm": 1e-6, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "km": 1e3,
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres"), 1.0),
    **dict.fromkeys(("micron", "microns"), 1e-6),
    **dict.fromkeys(("in", "inch"), 0.0254),
    "å": 1e-10,
    "mil": 2.54e-5,
    "ft": 0.3048,
}  # fmt: skip
_CURRENTS = {"a": 1.0, "ka": 1e3, "ma": 1e-3, "ua": 1e-6, "μa": 1e-6, "na": 1e-9, "pa": 1e-12}
_FREQUENCIES = {"hz": 1.0, "1/s": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9, "thz": 1e12, "phz": 1e15}
TIMES = {"fs": 1e-15, "ps": 1e-12, "ns": 1e-9, "us": 1e-6, "μs": 1e-6, "ms": 1e-3}
TIMES |= dict.fromkeys(("s", "sec", "second", "seconds"), 1.0)
_SIZES = _LENGTHS | _CURRENTS
_FACTOR = re.compile(r"\s*(?P<sign>[/*·⋅∙×.-]?)\s*(?P<name>[^\W\d_]+)(?:(?:\^|\*\*)?\(?(?P<power>[+-]?\d)\)?)?\s*")


class Unit(NamedTuple):
    size: float  # in SI units
    amperes: int  # the power of the ampere, or of the volt or coulomb that stands in its place
    metres: int

    def is_like(self, amperes: int, metres: int) -> bool:
        return (self.amperes, self.metres) == (amperes, metres)


def dimensions(unit: str) -> Unit | None:
    """The unit, or None if it is not made of currents and lengths.

    Case is ignored, as headers are often in capitals; so MA, which may be mega or milli, is not read.

    >>> dimensions("A/mm²"), dimensions("V/m")
    (Unit(size=1000000.0, amperes=1, metres=-2), None)
    """
    if "MA" in unit or "Mm" in unit:
        return None
    text = unicodedata.normalize("NFKC", unit).casefold().replace("−", "-")
    text = re.sub(r"^([kmuμnp]?a)(?=[nuμmc]?m\b|[nuμmc]?m\d)", r"\1*", text)
    size, amperes, metres, start = 1.0, 0, 0, 0
    while start < len(text):
        factor = _FACTOR.match(text, start)
        if factor is None or factor["name"] not in _SIZES:
            return None
        name, power = factor["name"], int(factor["power"] or 1) * (-1 if factor["sign"] == "/" else 1)
        size *= (1 / _SIZES[name]) ** -power if power < 0 else _SIZES[name] ** power  # 0.1 ** -2 would not be 100
        if name in _CURRENTS:
            amperes += power
        else:
            metres += power
        start = factor.end()
    return Unit(size, amperes, metres)


def dimensions_in(symbol: str, unit: str) -> Unit | None:
    """As `dimensions`, for a unit that begins with V or C in place of the ampere. They take the same prefixes.

    >>> dimensions_in("C", "NC M"), dimensions_in("V", "A/m")
    (Unit(size=1e-09, amperes=1, metres=1), None)
    """
    if symbol == "A":
        return dimensions(unit)
    renamed, count = re.subn(rf"(?i)^([kmuµμnp]?){symbol}", r"\1A", unit)
    return dimensions(renamed) if count else None


def is_time_unit(unit: str) -> bool:
    return bool(re.fullmatch(r"(?i)[afpnuµμm]?s|sec|seconds?", unit))


def is_length_unit(unit: str) -> bool:
    found = dimensions(unit)
    return found is not None and found.is_like(amperes=0, metres=1)


def length_scale(unit: str, place: str) -> float:
    """The size of a length unit in metres."""
    found = dimensions(str(unit))
    if found is None or not found.is_like(amperes=0, metres=1):
        raise InputError(f"{place}: {shown(str(unit))} is not one of m, cm, mm, um, nm, pm, km, in, ft, mil")
    return found.size


def is_frequency_unit(unit: str) -> bool:
    return unit.lower() in _FREQUENCIES and unit != "mHz"


def frequency_scale(unit: str, place: str) -> float:
    """The size of a frequency unit in hertz."""
    if not is_frequency_unit(str(unit)):
        raise InputError(f"{place}: {shown(str(unit))} is not one of Hz, kHz, MHz, GHz, THz, PHz")
    return _FREQUENCIES[unit.lower()]


def time_scale(unit: str, place: str) -> float:
    """The size of a time unit in seconds."""
    size = TIMES.get(unicodedata.normalize("NFKC", unit).casefold())
    if size is None:
        raise InputError(f"{place}: {shown(unit)} is not one of s, ms, us, ns, ps, fs")
    return size


def angle_scale(unit: str) -> float | None:
    """The size in radians of a unit of angle, or None if it is none."""
    word = unit.lower().rstrip(".")
    if word in ("deg", "degree", "degrees", "°"):
        return math.pi / 180
    return 1.0 if word in ("rad", "radian", "radians") else None
