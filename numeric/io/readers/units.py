"""Units of length, current and frequency, as headers write them."""

import re
import unicodedata

from ....derive.errors import InputError
from ..delimited.cells import shown

_LENGTHS = {
    **{
        prefix + "m": size
        for prefix, size in zip("pnuμmcdk", (1e-12, 1e-9, 1e-6, 1e-6, 1e-3, 1e-2, 0.1, 1e3), strict=True)
    },
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres"), 1.0),
    **dict.fromkeys(("micron", "microns"), 1e-6),
    **dict.fromkeys(("in", "inch"), 0.0254),
    "å": 1e-10,
    "mil": 2.54e-5,
    "ft": 0.3048,
}
_CURRENTS = {"a": 1.0, "ka": 1e3, "ma": 1e-3, "ua": 1e-6, "μa": 1e-6, "na": 1e-9, "pa": 1e-12}
_FREQUENCIES = {"hz": 1.0, "1/s": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9, "thz": 1e12, "phz": 1e15}
_FACTOR = re.compile(r"\s*(?P<sign>[/*·⋅∙×.-]?)\s*(?P<name>[^\W\d_]+)(?:(?:\^|\*\*)?\(?(?P<power>[+-]?\d)\)?)?\s*")


def dimensions(unit: str) -> tuple[float, int, int] | None:
    """(size in SI, power of the ampere, power of the metre), or None if the unit is not made of those.

    Case is ignored, as headers are often in capitals; so MA, which may be mega or milli, is not read.

    >>> dimensions("A/mm²"), dimensions("mA·m"), dimensions("V/m")
    ((1000000.0, 1, -2), (0.001, 1, 1), None)
    """
    if "MA" in unit or "Mm" in unit:
        return None
    text = unicodedata.normalize("NFKC", unit).casefold().replace("−", "-")
    text = re.sub(r"^([kmuμnp]?a)(?=[nuμmc]?m\b|[nuμmc]?m\d)", r"\1*", text)
    size, amperes, metres, start = 1.0, 0, 0, 0
    while start < len(text):
        factor = _FACTOR.match(text, start)
        if factor is None or factor["name"] not in _LENGTHS | _CURRENTS:
            return None
        name, power = factor["name"], int(factor["power"] or 1) * (-1 if factor["sign"] == "/" else 1)
        size *= (1 / (_LENGTHS | _CURRENTS)[name]) ** -power if power < 0 else (_LENGTHS | _CURRENTS)[name] ** power
        amperes, metres = amperes + power * (name in _CURRENTS), metres + power * (name in _LENGTHS)
        start = factor.end()
    return size, amperes, metres


def dimensions_in(symbol: str, unit: str) -> tuple[float, int, int] | None:
    """As `dimensions`, for a unit that begins with V or C in place of the ampere. They take the same prefixes.

    >>> dimensions_in("V", "kV/m"), dimensions_in("C", "NC M"), dimensions_in("V", "A/m")
    ((1000.0, 1, -1), (1e-09, 1, 1), None)
    """
    if symbol == "A":
        return dimensions(unit)
    renamed, count = re.subn(rf"(?i)^([kmuµμnp]?){symbol}", r"\1A", unit)
    return dimensions(renamed) if count else None


def is_time_unit(unit: str) -> bool:
    return bool(re.fullmatch(r"(?i)[afpnuµμm]?s|sec|seconds?", unit))


def length_scale(unit: str, place: str) -> float:
    """The size of a length unit in metres."""
    found = dimensions(str(unit))
    if found is None or found[1:] != (0, 1):
        raise InputError(f"{place}: {shown(str(unit))} is not one of m, cm, mm, um, nm, pm, km, in, ft, mil")
    return found[0]


def is_frequency_unit(unit: str) -> bool:
    return unit.lower() in _FREQUENCIES and unit != "mHz"


def frequency_scale(unit: str, place: str) -> float:
    """The size of a frequency unit in hertz."""
    if not is_frequency_unit(str(unit)):
        raise InputError(f"{place}: {shown(str(unit))} is not one of Hz, kHz, MHz, GHz, THz, PHz")
    return _FREQUENCIES[unit.lower()]
