"""The named quantities of `pxm derive` and `pxm reference`. Each module here lists some in its `QUANTITIES`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..discovery import modules_of
from .time_convention import Rule, phasor

_GENERAL = ("functions", "operators", "modes", "multipoles", "series")


@dataclass(frozen=True)
class Quantity:
    name: str
    summary: str
    """One line: what it is, and for a vector which components."""

    build: Callable[..., Any]
    """The closed form: a scalar, a Matrix, or an expression in vector notation.

    Its parameters are whole numbers (l, m, order, wires, …), also halves if annotated with `float`, or words if
    annotated with `Literal`; one with a default may be left out.
    They and the free symbols of the result become options.
    """

    stable: Callable[..., Any] | None = None
    """With the same parameters and symbols, an equal expression for reference values, if `build` does not suit.

    A scalar may leave a whole-number parameter in it as a symbol of that name.
    """

    components: tuple[str, ...] | Callable[..., tuple[str, ...]] = ()
    """Names for the entries of a Matrix, row by row, or a function of the parameters that gives them; else 1, 2, …"""

    conditions: Callable[..., Sequence[Any]] | None = None
    """From the parameters, inequalities in the symbols, outside which a value is refused."""

    physics: Rule = phasor
    """What it becomes under exp(−iωt): `timeless`, `phasor`, `modal` or `vector_wave` of `time_convention`.

    `build`, `stable` and `conditions` are always written for exp(+jωt); `summary` must be true for both.
    """

    left: str | Callable[..., str] = ""
    """The left side for `--style book`, in plain text, or a function of the parameters that gives it.

    `{l}` stands for the parameter l, `{lm}` for both indices, and `{kind_of_hankel}` for that of the outgoing wave.
    """

    analytic: tuple[Any, ...] = ()
    """The real symbols in which the formula is analytic, so that reference values may take complex numbers for them."""


@cache
def families() -> dict[str, Sequence[Quantity]]:
    """The quantities of each module, under the first line of its docstring. The general ones come first."""
    listing = [module for module in modules_of(__name__) if hasattr(module, "QUANTITIES")]
    modules = {module.__name__.rpartition(".")[2]: module for module in listing}
    ordered = [*map(modules.pop, _GENERAL), *modules.values()]
    return {(module.__doc__ or module.__name__).splitlines()[0]: module.QUANTITIES for module in ordered}


@cache
def quantities() -> dict[str, Quantity]:
    return {quantity.name: quantity for family in families().values() for quantity in family}
