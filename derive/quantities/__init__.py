"""The named quantities of `pxm derive` and `pxm reference`. Each module here lists some in its `QUANTITIES`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..discovery import modules_of


@dataclass(frozen=True)
class Quantity:
    name: str
    summary: str
    """One line: what it is, and for a vector which components."""

    build: Callable[..., Any]
    """The closed form: a scalar, a Matrix, or an expression in vector notation.

    Its parameters are whole numbers (l, m, order, wires, …). They and the free symbols of the result become options.
    """

    stable: Callable[..., Any] | None = None
    """With the same parameters and symbols, an equal expression for reference values, if `build` does not suit."""


@cache
def quantities() -> dict[str, Quantity]:
    return {quantity.name: quantity for module in modules_of(__name__) for quantity in module.QUANTITIES}
