"""What the symbols' assumptions say of a graph's values. False means only that it is not known."""

from functools import lru_cache

from sympy import S

from ..engine.functions import specials
from ..engine.graph import Node


def whole(n: Node) -> int | None:
    """The value of a node that is a whole number."""
    return int(n.data) if n.op == "number" and n.data.denominator == 1 else None


@lru_cache(maxsize=100_000)
def is_real(n: Node) -> bool:
    if n.op in ("number", "re", "im", "abs"):
        return True
    if n.op in ("symbol", "constant"):
        return bool(getattr(n.data, "is_extended_real", False))
    if n.op == "cases":
        return all(map(is_real, n.args[::2]))
    if not all(map(is_real, n.args)):
        return False
    if n.op == "pow":
        return whole(n.args[1]) is not None or is_nonnegative(n.args[0])
    if n.op == "call":
        special = specials()[n.data]
        return (
            special.real
            or (special.real_for_positive and is_nonnegative(n.args[-1]))
            or (special.real_for_whole_order and whole(n.args[0]) is not None)
        )
    return True


@lru_cache(maxsize=100_000)
def is_nonnegative(n: Node) -> bool:
    if n.op == "number":
        return bool(n.data >= 0)
    if n.op in ("symbol", "constant"):
        return n.data is not S.ImaginaryUnit and bool(getattr(n.data, "is_nonnegative", False))
    if n.op in ("add", "mul"):
        return all(map(is_nonnegative, n.args))
    if n.op == "pow":
        power = whole(n.args[1])
        return is_real(n) and (is_nonnegative(n.args[0]) or (power is not None and power % 2 == 0))
    return n.op == "abs" or (n.op == "call" and specials()[n.data].positive and is_real(n))
