"""Plain labels such as "|E_θ| at 6e+08 Hz", as Matplotlib should show them. Tables keep the plain form."""

import math
import re

_PREFIXES = dict(zip(range(-18, 16, 3), [*"afpnµm", "", *"kMGTP"], strict=True))
_SUBSCRIPTED = re.compile(r"(?<![^\W\d])(?<!_)([A-Za-zΑ-Ωα-ω])_([A-Za-z0-9α-ω]+)(?!\w)")
_INDICES = re.compile(r"[xyzlmn\d]+|.")  # set in italics; any other subscript is a word, as in V_wire
_FREQUENCY = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?(?:e[-+]\d+)?) Hz\b")
_PREFIXED_UNIT = re.compile(r"(.*) \((Hz|W|S|V/m|A/m)\)")


def _subscripted(found: re.Match[str]) -> str:
    letter, subscript = found.groups()
    return f"${letter}_{{{subscript}}}$" if _INDICES.fullmatch(subscript) else rf"${letter}_\mathrm{{{subscript}}}$"


def prefix_for(value: float) -> tuple[str, float] | None:
    """The SI prefix that brings a positive value between 1 and 1000, and its size. None if there is no usual one.

    >>> prefix_for(6e8), prefix_for(1e-40)
    (('M', 1000000.0), None)
    """
    power = 3 * math.floor(math.log10(value) / 3) if 0 < value < math.inf else 0
    return (_PREFIXES[power], 10.0**power) if power in _PREFIXES else None


def _prefixed(found: re.Match[str]) -> str:
    letter, size = prefix_for(float(found[1])) or ("", 1)
    return f"{float(found[1]) / size:.12g} {letter}Hz"


def typeset(label: str) -> str:
    r"""With subscripts lowered and frequencies prefixed. Everything else stays text, dollar signs too.

    >>> print(typeset("|H_φ/V_wire| at 6e+08 Hz, my_run, $5"))
    |$H_{φ}$/$V_\mathrm{wire}$| at 600 MHz, my_run, \$5
    """
    label = re.sub(r"\\?\$", r"\\$", label)
    label = _FREQUENCY.sub(_prefixed, label)
    return _SUBSCRIPTED.sub(_subscripted, label)


def split_unit(label: str) -> tuple[str, str | None]:
    """The name of an axis and its unit, if that is one which takes a prefix. Otherwise the whole label, and None.

    >>> split_unit("E_θ (V/m)"), split_unit("directivity (dBi)")
    (('E_θ', 'V/m'), ('directivity (dBi)', None))
    """
    found = _PREFIXED_UNIT.fullmatch(label)
    return (found[1], found[2]) if found else (label, None)
