"""The functions that expressions may contain. Each module here lists one family in its `FUNCTIONS`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from flint import acb

from ....derive.discovery import modules_of


def everywhere(*arguments: Any) -> bool:
    """For `Special.analytic`: no cuts. Poles need no mention, since a ball around one is not finite."""
    return True


def off_negative_axis(*arguments: Any) -> bool:
    z = acb(arguments[-1])
    return bool(z.real > 0 or z.imag != 0)


def off_axis_above_one(*arguments: Any) -> bool:
    return off_negative_axis(1 - acb(arguments[-1]))


def off_axis_beyond_one(*arguments: Any) -> bool:
    """Cuts from 1 to ∞ and from −1 to −∞."""
    return off_axis_above_one(arguments[-1]) and off_axis_above_one(-arguments[-1])


def off_cut_unless_whole(order: Any, z: Any) -> bool:
    return type(order) is int or off_negative_axis(z)


def negative_axis(*arguments: Any) -> list[Any]:
    """For `Special.breaks`: the branch point, and what vanishes on the cut alone."""
    z = arguments[-1]
    return [z, z.imag + 0.5j * (z.real + abs(z.real))]


def at_points(*points: complex) -> Callable[..., list[Any]]:
    """For `Special.breaks`: these values of the last argument."""
    return lambda *arguments: [arguments[-1] - point for point in points]


@dataclass(frozen=True)
class Special:
    """All that pxm knows about one SymPy function. It needs either a `value` or a `definition`."""

    value: Callable[..., Any] | None = None
    """At Arb's current precision, from ints, `fmpq` and `acb`. It must hold throughout a ball, however wide."""

    definition: Callable[..., Any] | None = None
    """The function as a SymPy expression in others."""

    derivative: Callable[..., Any] | None = None
    """By the last argument, in SymPy. The default is the function's own `fdiff`."""

    closed_form: Callable[..., Any] | None = None
    """For proofs: an elementary form or None. Rationals and their multiples of π are passed as they are."""

    analytic: Callable[..., bool] | None = None
    """Whether it is analytic in its last argument throughout that ball. Without it, integrals are not certified."""

    branch: Callable[..., Callable[..., Any] | None] | None = None
    """In place of `analytic`, for a function with jumps: from the balls that the arguments fill along a path, the
    analytic function that equals this one there; None if there may be a jump."""

    laurent: Callable[..., Any] | None = None
    """Its value for a last argument that is a `Laurent` series. The default integrates the derivative."""

    wavenumber: complex = 0
    """w, if it behaves like exp(±wz) for a large last argument z. This finds the oscillating tails of integrals."""

    periodic: bool = False
    """Whether it has the period 2πj/`wavenumber`."""

    real: bool = False
    """Whether it is real for all real arguments."""

    real_for_whole_order: bool = False
    """Whether it is real for a real last argument, if the others are whole numbers."""

    real_for_positive: bool = False
    """Whether it is real for real arguments of which the last is positive."""

    positive: bool = False
    """Whether it is positive for all real arguments."""

    double: Callable[..., tuple[Any, Any]] | None = None
    """For kernels: from arrays of doubles, its values and their errors; see `doubles`. Without it, they use `value`."""

    slope_bound: Callable[[Any], Any] | None = None
    """From its values in doubles, a bound on all its derivatives. Without it, kernels probe the slope."""

    breaks: Callable[..., Sequence[Any]] | None = None
    """From arrays of doubles, quantities of which one vanishes at each pole, branch point or jump of `double`.

    The default is none if it is analytic `everywhere`; otherwise kernels leave its integrals to the engine."""

    derivative_cycle: Sequence[tuple[int, Any]] = ()
    """For series branches: (sign, function) of its derivatives from the 0th on, if they come round again."""

    maclaurin: Callable[[int], tuple[Callable[[int], Any], int]] | None = None
    """For series branches: from a whole order, the rational coefficient of each power, and the first power."""

    lowered: Callable[..., Any] | None = None
    """For emitted code: the function as a SymPy expression in those that languages have."""

    spellings: Mapping[str, str] = field(default_factory=dict)
    """Its name in each language of emitted code, or a call with {0}, {1}, … for the arguments.

    The key is the language. "real c" and "complex c" hold for such arguments alone, and "whole c" for a whole order
    and a real value."""

    cost: int = 1
    """Of one precise value, counted in arithmetic operations."""

    @property
    def cut(self) -> bool:
        """Whether the last argument has a branch cut along the negative axis."""
        return self.analytic is off_negative_axis


@cache
def specials() -> dict[Any, Special]:
    families = (getattr(module, "FUNCTIONS", {}) for module in modules_of(__name__))
    return {head: special for family in families for head, special in family.items()}
