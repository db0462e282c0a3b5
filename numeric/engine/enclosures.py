"""A function over a whole panel of its variable at once, which no narrow feature can slip through.

`Enclosing` bounds it on the panel. On the way it notes which branch each switch takes, and a `Mark` for how each
function and denominator behaves. `Continuing` then keeps to those branches, and so bounds the analytic continuation
on a complex box around the panel; there a finite ball proves that the function is analytic.
"""

import math
from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple

from flint import acb, arb, fmpq

from ...derive.errors import Unavailable
from .arithmetic import Arithmetic, Operands, Truth, arguments_of, ends_of, power
from .balls import UNBOUNDED, J, Number, ball, is_finite, is_real, least_size, may_be_zero, size, uncertainty
from .discs import Disc
from .functions import Special, off_negative_axis, specials
from .graph import Node
from .program import Body, Failure, Loop, checked

Function = Callable[[Any, Any], list[Any]]  # from the variable and an arithmetic, values or failures

_NARROW = -30  # log₂ of the radius below which an order counts as fixed
_INNER_PANELS = (1, 4, 16)  # the ways in which the range of an inner integral is cut, until its bound is finite
_STEEP = 10  # log₂ of a sweep through zero at which a Gaussian can hide between the nodes of a rule
_STEEP_FALL = 64  # bits, by which an inverse power falls across a panel if its tails can hide there too
_FAR = 2**20  # an infinite inner range is looked at this far


class Mark(Enum):
    SMOOTH = auto()  # the argument changes by less than about 1
    FLAT = auto()  # the value does not change, to the working precision
    WAVE = auto()  # the argument changes much, but only turns a phase
    FAR = auto()  # the argument changes much, but keeps away from zero
    ROUGH = auto()  # the argument sweeps through zero, as at a peak or a step
    SINGULAR = auto()  # there may be a pole or a branch point
    UNDECIDED = auto()  # there may be a jump or a kink


class Enclosure(NamedTuple):
    values: list[acb]
    marks: dict[Any, Any]  # a `Mark`, or the side that a switch is on
    branches: dict[Any, Any]
    in_discs: bool
    is_steep: bool  # whether a function has a peak or step that is very narrow beside the panel
    has_ridge: bool  # whether an inner integrand has one beside its own range

    @property
    def is_finite(self) -> bool:
        return all(value.is_finite() for value in self.values)

    def marked(self, *marks: Mark) -> set[Any]:
        return {key for key, mark in self.marks.items() if mark in marks}


def _balls(values: list[Any]) -> list[acb]:
    return [UNBOUNDED if type(value) is Failure else acb(value) for value in values]


def panel(lowest: Any, highest: Any) -> acb:
    """The real ball from one number to the other."""
    return acb(arb(lowest).union(arb(highest)))


def _varies(z: Any) -> bool:
    return isinstance(z, acb) and uncertainty(z) > _NARROW


class _OnPanels(Arithmetic):
    def __init__(self, bits: int, branches: dict[Any, Any]) -> None:
        super().__init__(bits)
        self.branches = branches
        self.path: tuple[Any, ...] = ()  # the indices of the loops that are running

    def _within(self, place: Any, body: Body, t: Any) -> list[Any]:
        outer, self.path = self.path, (*self.path, place)
        try:
            return body(t, self)
        finally:
            self.path = outer

    def term(self, body: Body, index: fmpq) -> list[Any]:
        return self._within(int(index.p), body, index)

    def _bound(self, body: Body, start: Number, end: Number, count: int) -> list[acb]:
        """An inner integral lies within the sum of its panels' lengths times their enclosures."""
        totals, step = [acb(0)] * body.count, (end - start) / count
        for i in range(count):
            values = _balls(self._within((count, i), body, start + step * panel(i, i + 1)))
            totals = [total + step * value for total, value in zip(totals, values, strict=True)]
            if not all(map(is_finite, totals)):
                break
        return totals


class Enclosing(_OnPanels):
    def __init__(self, bits: int) -> None:
        super().__init__(bits, {})
        self.marks: dict[Any, Any] = {}
        self.wants_discs = False  # they are slower, and matter only for a complex denominator or radicand
        self.is_steep = self.has_ridge = False

    def _switch(self, n: Node, branch: Any, side: Any) -> None:
        self.branches[n, self.path] = branch
        self.marks[n, self.path] = Mark.UNDECIDED if branch is None else side

    def _behaviour(self, argument: Any, value: Any, wavenumber: complex = 1) -> Mark:
        if uncertainty(ball(argument)) <= 0:
            return Mark.SMOOTH
        if is_finite(value) and uncertainty(value) < -2 * self.bits:
            return Mark.FLAT
        sweep = uncertainty((ball(argument) * acb(wavenumber)).real if wavenumber else ball(argument))
        if sweep <= 0:
            return Mark.WAVE
        if not may_be_zero(argument):
            return Mark.FAR
        if _STEEP < sweep < math.inf:
            self.is_steep = True
        return Mark.ROUGH

    def relation(self, n: Node, operands: Operands) -> Truth:
        truth = super().relation(n, operands)
        self._switch(n, truth, truth)
        return truth

    def abs(self, n: Node, operands: Operands) -> Any:
        """The branch is the sign of a real operand, and 0 for a complex one."""
        z = ball(checked(operands[0]))
        sign = None if may_be_zero(z) and not z.is_zero() else 0 if not is_real(z) else 1 if z.real > 0 else -1
        self._switch(n, sign, sign)
        return super().abs(n, operands)

    def pow(self, n: Node, operands: Operands) -> Any:
        """The branch tells whether the base is negative."""
        base, exponent = map(checked, operands)
        whole = type(exponent) is fmpq and exponent.q == 1
        if type(base) is fmpq and type(exponent) is fmpq or ball(base).is_zero():
            return power(base, exponent)
        z = ball(base)
        negative = self.branches[n, self.path] = bool(is_real(z) and z.real < 0)
        polynomial = whole and exponent >= 0
        if not polynomial and not is_real(z) and z.is_finite():
            self.wants_discs = True
        if not polynomial and (may_be_zero(z) or not (whole or negative or off_negative_axis(z))):
            self.marks[n, self.path] = Mark.SINGULAR
            return UNBOUNDED
        if type(exponent) is not fmpq:
            value = power(base, exponent)
            self.marks[n, self.path] = self._behaviour(exponent * z.log(), value)
            return value
        if exponent < 0 and -float(exponent) * (size(z) - least_size(z)) > _STEEP_FALL:
            self.is_steep = True
        if whole and exponent > 1 and may_be_zero(z):  # as in the denominator of a resonance
            self.marks[n, self.path] = Mark.ROUGH
        if is_real(z) and z.is_finite() and (whole or not negative) and _varies(z):  # from the ends, which is tighter
            ends = [z.real.lower(), z.real.upper(), *([arb(0)] if may_be_zero(z) else [])]
            return self.either([power(acb(end), exponent) for end in ends], True)
        return power(base, exponent)

    def call(self, n: Node, operands: Operands) -> Any:
        special, arguments = specials()[n.data], arguments_of(operands)
        if not any(isinstance(argument, acb) for argument in arguments):
            return super().call(n, operands)
        if special.branch:
            branch = special.branch(*arguments)
            value = self._value(special, arguments)
            self._switch(n, branch, value if type(value) is fmpq else Mark.SMOOTH)
            if not is_finite(value):
                self.marks[n, self.path] = Mark.SINGULAR
            return value
        value = UNBOUNDED
        known = special.analytic is not None and not any(map(_varies, arguments[:-1]))
        if known and special.analytic(*arguments):  # type: ignore[misc]
            value = self._value(special, arguments)
        mark = self._behaviour(arguments[-1], value, special.wavenumber)
        may_be_singular = mark is Mark.SMOOTH or may_be_zero(arguments[-1])  # else the ball is merely too wide
        self.marks[n, self.path] = Mark.SINGULAR if known and not is_finite(value) and may_be_singular else mark
        return value

    def _value(self, special: Special, arguments: list[Any]) -> Any:
        if not all(ball(argument).is_finite() for argument in arguments):
            return UNBOUNDED
        try:
            return special.value(*arguments)  # type: ignore[misc]
        except (Unavailable, ArithmeticError):
            return UNBOUNDED

    def loop(self, loop: Loop, operands: Operands) -> list[Any]:
        start, end = ends_of(loop, operands)
        body, was_steep = Body(loop, operands[2:]), self.is_steep
        if loop.op != "integral" and type(start) is fmpq and type(end) is fmpq:
            return super().loop(loop, operands)
        if loop.op != "integral" or type(start) is float or type(end) is float:
            low, high = (fmpq(_FAR if e > 0 else -_FAR) if type(e) is float else e for e in (start, end))
            self._within((), body, low + (high - low) * panel(0, 1))  # for its marks alone
            self.is_steep = was_steep
            return [UNBOUNDED] * body.count
        self.is_steep, marks = False, None
        for count in _INNER_PANELS:
            bounds = self._bound(body, start, end, count)
            marks = marks or self.marks.copy()  # those of the whole range, which are alike on every outer panel
            if all(map(is_finite, bounds)):
                break
        self.marks, self.branches[loop, self.path] = marks or {}, count
        has_ridge, self.is_steep = self.is_steep, was_steep
        if has_ridge:  # where it crosses an end of the inner range, the outer integrand has a narrow step
            self.has_ridge = True
            self._within("start", body, start)
            self._within("end", body, end)
        return bounds


class Continuing(_OnPanels):
    """The box is symmetric about the panel, so the conjugate of an enclosure encloses the continued conjugate."""

    def relation(self, n: Node, operands: Operands) -> Truth:
        return self.branches.get((n, self.path))

    def either(self, values: list[Any], complete: bool) -> Any:
        return UNBOUNDED

    def re(self, n: Node, operands: Operands) -> Any:
        return (operands[0] + self.conj(n, operands)) / 2

    def im(self, n: Node, operands: Operands) -> Any:
        return (operands[0] - self.conj(n, operands)) / (2 * J)

    def abs(self, n: Node, operands: Operands) -> Any:
        sign = self.branches.get((n, self.path))
        if sign is None:
            return UNBOUNDED
        return operands[0] * sign if sign else (ball(operands[0] * self.conj(n, operands))).sqrt(analytic=True)

    def pow(self, n: Node, operands: Operands) -> Any:
        base, exponent = map(checked, operands)
        if (type(exponent) is fmpq and exponent.q == 1) or (n, self.path) not in self.branches:
            return power(base, exponent)
        if self.branches[n, self.path]:
            return ball(-base).pow(ball(exponent), analytic=True) * ball(exponent).exp_pi_i()
        return ball(base).pow(ball(exponent), analytic=True)

    def call(self, n: Node, operands: Operands) -> Any:
        special, arguments = specials()[n.data], arguments_of(operands)
        if not any(isinstance(argument, acb) for argument in arguments):
            return super().call(n, operands)
        if not all(ball(argument).is_finite() for argument in arguments):
            return UNBOUNDED
        if special.branch:
            branch = self.branches.get((n, self.path))
            return branch(*map(ball, arguments)) if branch else UNBOUNDED
        if special.analytic is None or any(map(_varies, arguments[:-1])) or not special.analytic(*arguments):
            return UNBOUNDED
        return super().call(n, operands)

    def loop(self, loop: Loop, operands: Operands) -> list[Any]:
        start, end = ends_of(loop, operands)
        if loop.op != "integral" and type(start) is fmpq and type(end) is fmpq:
            return super().loop(loop, operands)
        if (loop, self.path) not in self.branches:
            return [UNBOUNDED] * len(loop.bodies)
        return self._bound(Body(loop, operands[2:]), start, end, self.branches[loop, self.path])


def enclose(f: Function, t: Any, bits: int) -> Enclosure:
    """f for every value in the ball t. `bits` is the precision against which a function counts as flat."""
    arithmetic = Enclosing(bits)
    values = f(t, arithmetic)
    in_discs = arithmetic.wants_discs and isinstance(t, acb)
    if in_discs:
        arithmetic = Enclosing(bits)
        values = f(Disc(t), arithmetic)
    marks, branches = arithmetic.marks, arithmetic.branches
    return Enclosure(_balls(values), marks, branches, in_discs, arithmetic.is_steep, arithmetic.has_ridge)


def continue_to(f: Function, box: acb, enclosure: Enclosure, bits: int) -> list[acb]:
    """The continuation of f from the panel of `enclosure`, for every value in the box."""
    return _balls(f(Disc(box) if enclosure.in_discs else box, Continuing(bits, enclosure.branches)))
