"""The units that follow numbers: their spellings, and their values in SI."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .tokens import joined

Dimension = tuple[int, int, int, int, int]  # the powers of metre, kilogram, second, ampere and kelvin


class Unit(NamedTuple):
    scale: Fraction | None
    """Its value in SI units. A degree and a decibel have none that is a fraction."""
    dimension: Dimension


def _unit(dimension: Dimension, scale: str | None = "1") -> Unit:
    return Unit(Fraction(scale) if scale else None, dimension)


_NONE: Dimension = (0, 0, 0, 0, 0)
# The SI Brochure, 9th edition, tables 2, 4, 7 and 8. All of these take a prefix.
_UNITS = {
    "m": _unit((1, 0, 0, 0, 0)), "g": _unit((0, 1, 0, 0, 0), "1/1000"), "s": _unit((0, 0, 1, 0, 0)),
    "A": _unit((0, 0, 0, 1, 0)), "K": _unit((0, 0, 0, 0, 1)), "Hz": _unit((0, 0, -1, 0, 0)),
    "N": _unit((1, 1, -2, 0, 0)), "Pa": _unit((-1, 1, -2, 0, 0)), "J": _unit((2, 1, -2, 0, 0)),
    "W": _unit((2, 1, -3, 0, 0)), "C": _unit((0, 0, 1, 1, 0)), "V": _unit((2, 1, -3, -1, 0)),
    "F": _unit((-2, -1, 4, 2, 0)), "Ω": _unit((2, 1, -3, -2, 0)), "S": _unit((-2, -1, 3, 2, 0)),
    "Wb": _unit((2, 1, -2, -1, 0)), "T": _unit((0, 1, -2, -1, 0)), "H": _unit((2, 1, -2, -2, 0)),
    "rad": _unit(_NONE), "sr": _unit(_NONE), "eV": _unit((2, 1, -2, 0, 0), "1.602176634e-19"),
}  # fmt: skip
_LEVELS = dict.fromkeys(("dB", "dBi", "dBd", "dBm", "dBW", "dBsm", "Np", "deg", "°"), _unit(_NONE, None))
_PREFIXES = {"": 0, "f": -15, "p": -12, "n": -9, "μ": -6, "m": -3, "c": -2, "k": 3, "M": 6, "G": 9, "T": 12}
_NAMES = {
    "metre": "m", "meter": "m", "gram": "g", "second": "s", "sec": "s", "ampere": "A", "kelvin": "K", "hertz": "Hz",
    "newton": "N", "pascal": "Pa", "joule": "J", "watt": "W", "coulomb": "C", "volt": "V", "farad": "F", "ohm": "Ω",
    "siemens": "S", "weber": "Wb", "tesla": "T", "henry": "H", "radian": "rad", "steradian": "sr", "decibel": "dB",
    "electronvolt": "eV", "degree": "°", "neper": "Np", "kilogram": "kg",
}  # fmt: skip
_COMMANDS = {
    "femto": "f", "pico": "p", "nano": "n", "micro": "μ", "mu": "μ", "upmu": "μ", "textmu": "μ",
    "milli": "m", "centi": "c", "kilo": "k", "mega": "M", "giga": "G", "tera": "T", "Omega": "Ω ", "mho": "S ",
    "um": "μm ", "squared": "^2 ", "cubed": "^3 ", "cdot": " ", "text": "", "mathrm": "", "rm": "", "textrm": "",
}  # fmt: skip
_FACTOR = re.compile(r"\s*(/?)\s*([^\W\d]+|°)\s*(?:\^\s*(-?\d))?")


def plain_unit(tokens: Sequence[str]) -> str:
    r"""A unit in siunitx's or LaTeX's spelling as plain text.

    >>> plain_unit([r"\kilo", r"\volt", r"\per", r"\metre", r"\squared"])
    'kV/m^2'
    """

    def spelled(found: re.Match[str]) -> str:
        name = found[1]
        if name == "per":
            return "/"
        return f"{_NAMES[name]} " if name in _NAMES else _COMMANDS.get(name, f"{name} ")

    text = re.sub(r"\\(square|cubic)\s*((?:\\[a-z]+\s*)*?\\met(?:re|er))", _raised, joined(tokens))
    text = re.sub(r"\\frac\{([^{}]*)\}", r"\1/", text)
    text = re.sub(r"\\([a-zA-Z]+)\s*", spelled, re.sub(r"\\[,;:! ]|[~.]", " ", text))
    return re.sub(r" ?([/^]) ?", r"\1", " ".join(re.sub("[{}]", "", text).split()))


def _raised(found: re.Match[str]) -> str:
    return found[2] + (r"\squared " if found[1] == "square" else r"\cubed ")


def _simple(symbol: str) -> Unit | None:
    symbol = _NAMES.get(symbol.lower(), _NAMES.get(symbol.lower().removesuffix("s"), symbol))
    if symbol in _LEVELS:
        return _LEVELS[symbol]
    for prefix, power in _PREFIXES.items():
        if symbol.startswith(prefix) and (unit := _UNITS.get(symbol[len(prefix) :])) and unit.scale:
            return Unit(unit.scale * Fraction(10) ** power, unit.dimension)
    return None


def unit_of(text: str) -> Unit | None:
    """The value of a unit in plain text, if it is one. All that follows a slash is below the line.

    >>> unit_of("mW/cm^2")
    Unit(scale=Fraction(10, 1), dimension=(0, 1, -3, 0, 0))
    """
    scale: Fraction | None = Fraction(1)
    dimension, sign, position = _NONE, 1, 0
    text = re.sub(r"/\((.*)\)$", r"/\1", text.strip())
    while position < len(text):
        found = _FACTOR.match(text, position)
        unit = _simple(found[2]) if found else None
        if not found or not unit:
            return None
        sign, position = -1 if found[1] else sign, found.end()
        power = sign * int(found[3] or 1)
        scale = scale * unit.scale**power if scale and unit.scale else None
        dimension = tuple(a + power * b for a, b in zip(dimension, unit.dimension, strict=True))  # type: ignore[assignment]
    return Unit(scale, dimension) if position else None
