"""Real numbers as decimal text, correctly rounded."""

import math
from typing import Any

from flint import arb, fmpq, fmpz

_GUARD_DIGITS = 8


def _written(negative: bool, figures: str, exponent: int, digits: int) -> str:
    """As Python writes floats."""
    sign = "-" if negative else ""
    if -5 < exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{figures}"
    if 0 <= exponent < min(digits, 16):
        return f"{sign}{figures[: exponent + 1]}.{figures[exponent + 1 :]}".rstrip(".")
    return f"{sign}{figures[0]}.{figures[1:]}".rstrip(".") + f"e{exponent:+d}"


def _of_fraction(x: fmpq, digits: int) -> str:
    """Exactly half way goes to the even digit."""
    exponent = math.floor(math.log10(int(abs(x.p))) - math.log10(int(x.q)))
    if abs(x) >= fmpq(10) ** (exponent + 1):
        exponent += 1
    elif abs(x) < fmpq(10) ** exponent:
        exponent -= 1
    figures = str((abs(x) * fmpq(10) ** (digits - 1 - exponent)).round())
    return _written(x < 0, figures[:digits], exponent + len(figures) - digits, digits)


def _shortened(whole: fmpz, digits: int) -> tuple[str, int]:
    """The leading figures of a positive whole number, rounded, and the power of ten of the first."""
    figures = str(whole)
    if figures[digits : digits + 1] < "5":
        return figures[:digits].ljust(digits, "0"), len(figures) - 1
    rounded = str(fmpz(figures[:digits]) + 1)
    return rounded[:digits], len(figures) - 1 + len(rounded) - digits


def _common(x: arb, digits: int, guard: int) -> str | None:
    """What both ends round to, once the ball is written with `guard` more digits."""
    middle, radius, exponent = x.mid_rad_10exp(digits + guard)
    magnitude = abs(middle)
    if radius >= magnitude:
        return None
    lowest = _shortened(magnitude - radius, digits)
    if lowest != _shortened(magnitude + radius, digits):
        return None
    return _written(middle < 0, lowest[0], lowest[1] + int(exponent), digits)


def certain_decimal(x: Any, digits: int) -> str | None:
    """The text to which every number in a real ball rounds, if there is one. Only an exact zero is "0".

    >>> from flint import arb
    >>> certain_decimal(arb(2.5, 0.01), 2), certain_decimal(arb(2.5, 0.01), 1)
    ('2.5', None)
    """
    if type(x) is fmpq:
        return _of_fraction(x, digits) if x else "0"
    if x.is_zero():
        return "0"
    if not x.is_finite():
        return None
    return _common(x, digits, _GUARD_DIGITS) or _common(x, digits, _GUARD_DIGITS + x.bits() // 3)


def decimal(x: Any, digits: int) -> str:
    """A fraction, or the midpoint of a real ball, to this many significant digits."""
    if type(x) is fmpq:
        return _of_fraction(x, digits) if x else "0"
    middle = x.mid()
    if found := certain_decimal(middle, digits):
        return found
    return _of_fraction(middle.fmpq(), digits)  # it lies half way
