"""A program's values at one point, and the loop that raises the precision."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from flint import acb, fmpq
from sympy import S, Symbol

from ...derive.errors import Unavailable
from .arithmetic import Arithmetic, Operands, ends_of
from .balls import Angle, Number, Unresolved, doubling, is_finite, least_size, precision
from .functions import specials
from .graph import Node
from .integrals import integrate
from .program import Body, Loop, Program, program_of
from .summation import infinite_sum

Point = Mapping[Symbol, Node | fmpq | complex]  # constant graphs, fractions, or doubles taken as exact

_NODES_PER_BIT = 5000  # enough for three dimensions
_SATURATING = 3  # log₂ of the argument from which erf is 1 to 30 digits


class AtPoint(Arithmetic):
    """`certified` stays true as long as every ball is rigorous."""

    def __init__(self, bits: int, certified: bool = True) -> None:
        super().__init__(bits)
        self.certified = certified
        self.depth = 0  # of the loops that are running
        self._nodes_left = _NODES_PER_BIT * bits

    def spend(self) -> None:
        """Counts one node of an integral."""
        self._nodes_left -= 1
        if self._nodes_left < 0:
            raise Unavailable(f"the integrals are past the limit of {_NODES_PER_BIT * self.bits} nodes in all")

    def loop(self, loop: Loop, operands: Operands) -> list[Any]:
        start, end = ends_of(loop, operands)
        self.depth += 1
        try:
            if loop.op == "integral":
                return integrate(Body(loop, operands[2:]), start, end, self)
            if type(start) is not float and type(end) is not float:
                return super().loop(loop, operands)
            if loop.op == "product":
                raise Unavailable("infinite products are not computed")
            return infinite_sum(Body(loop, operands[2:]), start, end, self)
        finally:
            self.depth -= 1


def _may_be_its_limit(value: Any) -> bool:
    """As with tanh, erf and erfc far out."""
    return isinstance(value, acb) and not value.is_exact() and any(map(value.contains, (-1, 1, 2)))


class _Watching(AtPoint):
    """Notes the `spread`: between the terms of each sum, and between 1 and what goes into a function or a loop.

    A function that cannot be told from its limit has a spread of at least the precision.
    """

    spread = 0.0

    def _note(self, values: Operands, largest: float) -> None:
        sizes = [s for value in values if is_finite(value) and (s := least_size(value)) > -math.inf]
        if sizes:
            self.spread = max(self.spread, max(*sizes, largest) - min(sizes))

    def add(self, n: Node, terms: Operands) -> Any:
        self._note(terms, -math.inf)
        return super().add(n, terms)

    def call(self, n: Node, operands: Operands) -> Any:
        self._note([operands[-1] * operands[-1]], 0)
        value = super().call(n, operands)
        if not specials()[n.data].periodic and least_size(operands[-1]) > _SATURATING and _may_be_its_limit(value):
            self.spread = max(self.spread, self.bits)
        return value

    def loop(self, loop: Loop, operands: Operands) -> list[Any]:
        self._note(operands, 0)
        inside = AtPoint(self.bits, self.certified)
        results = inside.loop(loop, operands)
        self.certified = self.certified and inside.certified
        return results


class Run(NamedTuple):
    values: list[Number]
    bits: int
    certified: bool
    """If not, some radius is an estimate, from an integral or an infinite sum."""
    spread: float = 0
    """If it was asked for: how many bits the smallest quantity that may matter lies below the one beside it."""


def _fraction(n: Node) -> fmpq:
    return fmpq(int(n.data.numerator), int(n.data.denominator))


def coordinate(value: Any, arithmetic: Arithmetic) -> Number:
    if type(value) is fmpq:
        return value
    if not isinstance(value, Node):
        return acb(value) if value.imag else fmpq(*value.real.as_integer_ratio())
    if value.op == "number":
        return _fraction(value)
    if value.data is S.Pi:
        return Angle(fmpq(1))
    if value.op == "mul" and len(value.args) == 2 and value.args[0].op == "number" and value.args[1].data is S.Pi:
        return Angle(_fraction(value.args[0]))
    return program_of(value).run({}, arithmetic)[0]


def run(program: Program, point: Point, bits: int, spread: bool = False, certify: bool = True) -> Run:
    """At one working precision. Raises `Unresolved` if a value is not finite there, or a condition not decided.

    A caller that already has an estimated value gains nothing from certifying this one, and may save the time.
    """
    with precision(bits):
        arithmetic = (_Watching if spread else AtPoint)(bits, certify)
        values = program.run({symbol: coordinate(value, arithmetic) for symbol, value in point.items()}, arithmetic)
    for value in values:
        if value is None:
            raise Unresolved("two numbers are too close to tell which is the greater")
        if isinstance(value, acb) and not value.is_finite():
            raise Unresolved("a value is not settled: there may be a pole, or a division by zero")
    return Run(values, bits, arithmetic.certified, getattr(arithmetic, "spread", 0))


def refined(
    program: Program,
    point: Point,
    first: int,
    most: int,
    spread: bool = False,
    self_evident: Callable[[Run], bool] | None = None,
    certify: bool = True,
) -> Iterator[Run]:
    """Runs with the precision doubling from `first` to `most` bits. It ends by raising `Unresolved`.

    An estimated ball is passed on only once it overlaps that of a run with fewer bits, and so with other nodes;
    unless the run is `self_evident`, as where two independent sides agree.
    """
    before = None
    for bits in doubling(first, most):
        reason = f"the values are not settled at a working precision of {bits * 3 // 10} digits"
        try:
            now = run(program, point, bits, spread, certify)
            trusted = now.certified or bool(self_evident and self_evident(now))
            if not trusted and before is None:
                before = run(program, point, bits * 2 // 3, certify=False)
        except Unresolved as error:
            reason = str(error)
            continue
        if trusted or (before and all(map(_overlap, before.values, now.values))):
            yield now
        before = now
    raise Unresolved(reason)


def _overlap(a: Any, b: Any) -> bool:
    return bool(a.overlaps(b) if isinstance(a, acb) and isinstance(b, acb) else not a != b)  # noqa: SIM202
