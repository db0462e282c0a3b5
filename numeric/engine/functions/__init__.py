"""The functions that expressions may contain. Each module here lists one family in its `FUNCTIONS`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from ....derive.discovery import modules_of


@dataclass(frozen=True)
class Special:
    """What pxm knows about one SymPy function. It needs either a `value` or a `definition`."""

    value: Callable[..., Any] | None = None
    """From ints and gmpy2 numbers, at the current precision; `precise.arithmetic.with_mpmath` adapts mpmath code."""

    definition: Callable[..., Any] | None = None
    """The function as a SymPy expression in others."""

    derivative: Callable[..., Any] | None = None
    """By the last argument, in SymPy. The default is the function's own `fdiff`."""

    closed_form: Callable[..., Any] | None = None
    """For proofs: an elementary form or None. Rationals and their multiples of π are passed as they are."""

    cut: bool = False
    """Whether the last argument has a branch cut along the negative axis."""

    real: bool = False
    """Whether it is real for all real arguments."""

    by_parts: bool = False
    """Whether the real and imaginary parts are each accurate, however small, for arguments on the axes."""


@cache
def specials() -> dict[Any, Special]:
    return {head: special for module in modules_of(__name__) for head, special in module.FUNCTIONS.items()}
