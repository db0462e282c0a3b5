"""Numbers in a syntax tree: the value of an exponent, and figures that may carry a unit without saying so."""

from collections.abc import Sequence
from fractions import Fraction

from ..parsing.syntax import Factor, Sum
from .customs import letter_of

MAX_EXPONENT = 12  # a larger superscript is a pair of indices
_UNIT_LETTERS = frozenset("mcnμkMGHzsVAWΩTFCJNSeg")


def exponent_of(expression: Sum, indices: str = "lnm") -> Fraction | None:
    """Its value with each of these index letters at 0, or None if it has none.

    What holds for every l holds for l = 0, so r^l/a^(l+1) is taken as 1/a.
    """
    total = Fraction(0)
    for term in expression:
        value, dividing = Fraction(1), False
        for factor in term.factors:
            if factor.kind == "space" or factor.text in ("/", "cdot"):
                dividing |= factor.text == "/"
                continue
            operand = _value(factor, indices)
            if operand is None or (dividing and not operand):
                return None
            value = value / operand if dividing else value * operand
        if term.sign not in "+-" and value:
            return None
        total += -value if term.sign == "-" else value
    return total if abs(total) <= MAX_EXPONENT else None


def _value(factor: Factor, indices: str) -> Fraction | None:
    if factor.sup or factor.sub or factor.bangs or factor.accents:
        return None
    if factor.kind == "number":
        return Fraction(factor.text)
    if factor.kind == "name":
        return Fraction(0) if letter_of(factor) in indices else None
    parts = [exponent_of(part, indices) for part in factor.parts]
    if factor.kind == "group" and len(parts) == 1:
        return parts[0]
    if factor.kind == "frac" and parts[0] is not None and parts[1]:
        return parts[0] / parts[1]
    return None


def may_hold_a_unit(factors: Sequence[Factor]) -> bool:
    """Whether a term has a measured number or a unit in it, as 60 I/r, 3×10⁸ and 5 m do."""
    for factor in factors:
        if factor.kind == "number" and _is_measured(factor):
            return True
    names = [factor for factor in factors[1:] if factor.kind not in ("space", "times")]
    spaced = len(factors) > 2 and factors[0].kind == "number" and factors[1].kind == "space"
    return spaced and all(f.kind == "name" and not f.sub and letter_of(f) in _UNIT_LETTERS for f in names)


def _is_measured(number: Factor) -> bool:
    """Algebra yields small whole numbers and products of 2 and 3. The 30, 60, 80 and 120 of antennas are in ohms."""
    if "." in number.text:
        return number.text != "0.5"
    value = int(number.text)
    return (value > 0 and value % 10 == 0 and (value > 10 or bool(number.sup))) or (value > 50 and value % 6 in (1, 5))
