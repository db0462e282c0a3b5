"""The errors that pxm raises, and the checks of mode indices. Loads no SymPy."""

from numbers import Integral
from typing import Any


class InputError(ValueError):
    """Input that pxm refuses. The message names the cause, and is all that the command line shows.

    >>> from pxm.derive import Y
    >>> try:
    ...     Y(1, 2)
    ... except InputError as error:
    ...     print(error)
    |m| must not exceed l, but l = 1 and m = 2
    """


class Unavailable(Exception):
    """A value cannot be had, or not with certainty. In a claim, the message is the reason for `undecided`.

    >>> from pxm.numeric import reference
    >>> try:
    ...     reference("yn", l=0, z=0)
    ... except Unavailable:
    ...     print("a pole")
    a pole
    """


class MissingExtra(Unavailable):
    """An optional package is not installed. A catalogue entry left undecided by this has not changed its verdict.

    Args:
        package: The name under which pip installs it.
        extra: The extra of pxm that brings it.

    >>> print(MissingExtra("PyNEC", "nec"))
    PyNEC is not installed; install it with `pip install PyNEC` (it is pxm's `nec` extra)
    """

    PHRASE = "is not installed; install it with"

    def __init__(self, package: str, extra: str) -> None:
        super().__init__(package, extra)

    def __str__(self) -> str:
        package, extra = self.args
        return f"{package} {self.PHRASE} `pip install {package}` (it is pxm's `{extra}` extra)"


def whole_number(name: str, value: Any, least: int | None = None, most: int | None = None) -> int:
    """`value` as an int, refused unless it is a whole number within the bounds."""
    if type(value) is not int and (isinstance(value, bool) or not isinstance(value, Integral)):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if least is not None and int(value) < least:
        raise InputError(f"{name} must be at least {least}, not {value}")
    if most is not None and int(value) > most:
        raise InputError(f"{name} = {value} is past the limit of {most}")
    return int(value)


def mode(l: Any, m: Any, lowest: int = 0) -> tuple[int, int]:
    """(l, m) as ints, refused unless l ≥ `lowest` and |m| ≤ l."""
    l, m = whole_number("l", l, lowest), whole_number("m", m)
    if abs(m) > l:
        raise InputError(f"|m| must not exceed l, but l = {l} and m = {m}")
    return l, m
