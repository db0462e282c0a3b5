"""A graph laid out as straight-line steps, and run at one precision.

Whatever does not depend on the variable of an integral or sum is computed outside its loop, and the components of a
vector share one loop. A step that fails leaves its error as its value, so that a case that is not chosen may fail.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import itemgetter
from typing import Any

import gmpy2
from gmpy2 import mpc, mpq
from sympy import S, Symbol

from ...derive.errors import Unavailable
from . import quadrature, summation
from .arithmetic import Arithmetic, Number, OutOfRange, Undefined, parts, plain, size
from .functions import specials
from .graph import Node, node, reachable

_LOOPS: dict[str, Any] = {"integral": quadrature.Quadrature, "sum": summation.Series, "product": summation.Product}
_INFINITE = {S.Infinity: math.inf, S.NegativeInfinity: -math.inf}
_CONSTANTS: dict[Any, Callable[[], Number]] = {
    S.Pi: gmpy2.const_pi,
    S.EulerGamma: gmpy2.const_euler,
    S.Catalan: gmpy2.const_catalan,
    S.Exp1: lambda: gmpy2.exp(1),
    S.ImaginaryUnit: lambda: mpc(0, 1),
}


class _Failure:
    """The value of a step that failed. Any operation on it raises TypeError."""

    def __init__(self, error: Exception) -> None:
        if isinstance(error, gmpy2.OverflowResultError | gmpy2.UnderflowResultError | OverflowError):
            error = OutOfRange("a value is outside the range of 10^±300,000,000")
        elif not isinstance(error, Unavailable):
            error = Undefined("there is a division by zero or a singular point")
        self.error = error

    def __bool__(self) -> bool:
        raise TypeError


def _checked(value: Any) -> Number:
    if type(value) is _Failure:
        raise value.error.with_traceback(None)
    return value


def _constant(arithmetic: Arithmetic, constant: Any, _: Any) -> Number:
    if constant in _CONSTANTS:
        return arithmetic.noisy(_CONSTANTS[constant]())
    if constant in (S.true, S.false):
        return bool(constant)
    raise Undefined("a value is infinite or undefined")


def _cases(operands: Sequence[Any]) -> Number:
    for value, condition in zip(operands[::2], operands[1::2], strict=True):
        if _checked(condition):
            return _checked(value)
    raise Undefined("none of the cases applies")


def _call(arithmetic: Arithmetic, head: Any, operands: Sequence[Number]) -> Number:
    special = specials()[head]
    arguments = [
        plain(_checked(a)) if type(a) is not mpq else int(a) if a.denominator == 1 else arithmetic.noisy(a)
        for a in operands
    ]
    if special.cut:
        arithmetic.off_the_cut(arguments[-1])
    value = plain(special.value(*arguments))  # type: ignore[misc]
    if type(value) is mpq:
        return value
    if type(value) is mpc:
        if any(type(a) is mpc and a.real for a in arguments):  # off the axes, even a part that reads zero is in doubt
            return value * mpc(arithmetic.noisy(1), arithmetic.noisy(1) - 1)
        if not special.by_parts:
            return arithmetic.blurred(value, size(value) * arithmetic.epsilon)
    return arithmetic.noisy(value)


def _operations(arithmetic: Arithmetic) -> dict[str, Callable[[Sequence[Any]], Any]]:
    compare, equal = arithmetic.compare, arithmetic.equal
    return {
        "add": arithmetic.add,
        "mul": math.prod,
        "pow": arithmetic.power,
        "conj": lambda a: a[0].conjugate() if type(a[0]) is mpc else _checked(a[0]),
        "re": lambda a: parts(_checked(a[0]))[0],
        "im": lambda a: parts(_checked(a[0]))[1],
        "abs": lambda a: abs(a[0]),
        "cases": _cases,
        "==": lambda a: equal(*a),
        "!=": lambda a: not equal(*a),
        "<": lambda a: compare(*a) < 0,
        "<=": lambda a: compare(*a) <= 0,
        ">": lambda a: compare(*a) > 0,
        ">=": lambda a: compare(*a) >= 0,
        "and": all,
        "or": any,
        "not": lambda a: not a[0],
    }


class _Block:
    """The nodes that are computed once for each value of one bound variable (or, at the top, once)."""

    def __init__(self, variable: Symbol | None) -> None:
        self.variable = variable
        self.members: dict[Node, None] = {}  # arguments before their users
        self.loops: dict[Any, tuple[_Block, list[Node]]] = {}
        self.steps: list[tuple[Any, ...]] = []


class Program:
    """`run` gives the values of the roots."""

    def __init__(self, roots: Sequence[Node]) -> None:
        nodes = reachable(roots)
        self.roots = list(roots)
        self.size = len(nodes)
        self.depth = max(root.height for root in roots)  # of nested integrals and sums
        self.symbols = frozenset().union(*(root.free for root in roots))
        variables = {node("symbol", data=n.data) for n in nodes if n.op in _LOOPS}
        self._slots = {n: slot for slot, n in enumerate(nodes | variables)}
        self._initial = [n.data if n.op == "number" else None for n in self._slots]
        self._inputs = [
            (slot, n.data) for n, slot in self._slots.items() if n.op == "symbol" and n.data in self.symbols
        ]
        self._top = _Block(None)
        for root in roots:
            self._place(root, [self._top])
        self._order(self._top)

    def _place(self, n: Node, blocks: list[_Block]) -> None:
        if n.op in ("number", "symbol"):
            return
        while len(blocks) > 1 and blocks[-1].variable not in n.free:
            blocks = blocks[:-1]
        block = blocks[-1]
        if n in block.members:
            return
        if n.op in _LOOPS:
            inner, members = block.loops.setdefault((n.op, n.data, n.height, *n.args[1:]), (_Block(n.data), []))
            members.append(n)
            self._place(n.args[0], [*blocks, inner])
        for arg in n.args[n.op in _LOOPS :]:
            self._place(arg, blocks)
        block.members[n] = None

    def _order(self, block: _Block) -> None:
        """A loop of height h needs only nodes of lower height, so it goes before the other nodes of height h."""
        slot = self._slots.__getitem__
        steps: list[tuple[int, int, Any]] = []
        for inner, members in block.loops.values():
            self._order(inner)
            steps.append((members[0].height, 0, (None, "loop", (inner, members), None)))
        for n in block.members:
            if n.op not in _LOOPS:
                slots = list(map(slot, n.args)) or [0]
                operands = itemgetter(*slots) if len(slots) > 1 else itemgetter(slice(slots[0], slots[0] + 1))
                steps.append((n.height, 1, (slot(n), n.op, n.data, operands)))
        block.steps = [step for *_, step in sorted(steps, key=itemgetter(0, 1))]

    def run(self, inputs: Mapping[Symbol, Number], arithmetic: Arithmetic) -> list[Number]:
        """The roots' values, inside `with arithmetic`. Raises `Unavailable` if one of them has none."""
        values = self._initial.copy()
        for slot, symbol in self._inputs:
            values[slot] = inputs[symbol]
        _Run(self._slots, values, arithmetic).bound(self._top)()
        return [plain(_checked(values[self._slots[root]])) for root in self.roots]


class _Run:
    def __init__(self, slots: Mapping[Node, int], values: list[Any], arithmetic: Arithmetic) -> None:
        self.slots, self.values, self.arithmetic = slots, values, arithmetic
        self.operations = _operations(arithmetic)

    def _function(self, op: str, data: Any) -> Callable[..., Any]:
        if op == "loop":
            return self._loop(*data)
        return partial(_call if op == "call" else _constant, self.arithmetic, data)

    def bound(self, block: _Block) -> Callable[[], None]:
        """A function that carries out the block's steps."""
        values, known = self.values, self.operations
        steps: list[tuple[int | None, Callable[..., Any], Any]]
        steps = [(slot, known.get(op) or self._function(op, data), get) for slot, op, data, get in block.steps]

        def carry_out() -> None:
            for slot, function, operands in steps:
                if slot is None:
                    function()
                    continue
                try:
                    values[slot] = function(operands(values))
                except (Unavailable, ArithmeticError) as error:
                    values[slot] = _Failure(error)
                except TypeError:
                    values[slot] = next((a for a in operands(values) if type(a) is _Failure), None)
                    if values[slot] is None:
                        raise

        return carry_out

    def _loop(self, inner: _Block, members: list[Node]) -> Callable[[], None]:
        values, first, carry_out = self.values, members[0], self.bound(inner)
        variable = self.slots[node("symbol", data=first.data)]
        bodies = [self.slots[member.args[0]] for member in members]
        method = _LOOPS[first.op](self.arithmetic)

        def body(t: Number) -> list[Number]:
            values[variable] = t
            carry_out()
            return [_checked(values[slot]) for slot in bodies]

        def limit(end: Node) -> Number:
            return _INFINITE[end.data] if end.data in _INFINITE else plain(_checked(values[self.slots[end]]))

        def loop() -> None:
            try:
                results = method(body, limit(first.args[1]), limit(first.args[2]), len(members))
            except (Unavailable, ArithmeticError) as error:
                results = [_Failure(error)] * len(members)
            for member, result in zip(members, results, strict=True):
                values[self.slots[member]] = result

        return loop
