"""The named quantities of `pxm derive` and `pxm reference`. Each module here lists some in its `QUANTITIES`."""

from collections.abc import Callable, Sequence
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

    Its parameters are whole numbers (l, m, order, wires, …), or words if annotated with `Literal`; one with a default
    may be left out. They and the free symbols of the result become options.
    """

    stable: Callable[..., Any] | None = None
    """With the same parameters and symbols, an equal expression for reference values, if `build` does not suit."""

    components: tuple[str, ...] | Callable[..., tuple[str, ...]] = ()
    """Names for the entries of a Matrix, row by row, or a function of the parameters that gives them; else 1, 2, …"""

    conditions: Callable[..., Sequence[Any]] | None = None
    """From the parameters, inequalities in the symbols, outside which a value is refused."""


@cache
def quantities() -> dict[str, Quantity]:
    return {quantity.name: quantity for module in modules_of(__name__) for quantity in module.QUANTITIES}
