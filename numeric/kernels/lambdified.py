"""A graph as a NumPy function, by `lambdify` with the graph's nodes as the common subexpressions.

Every name in the generated code is made here, so none of a user's names is ever compiled.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
import sympy as sp
from gmpy2 import mpq

from ...derive.errors import Unavailable
from ..engine.functions.doubles import ROUNDING
from ..engine.graph import BINDERS, Node, node
from ..engine.program import Program
from .bounded import OPERATIONS, TINY, UNKNOWN, Bounded, call, loop
from .twin import nearest_doubles

_LITERALS = {
    sp.true: Bounded(np.True_),
    sp.false: Bounded(np.False_),
    sp.I: Bounded(np.complex128(1j)),
    sp.oo: Bounded(np.float64("inf")),
    -sp.oo: Bounded(np.float64("-inf")),
}
_TESTS = {"==", "!=", "<", "<=", ">", ">=", "and", "or", "not"}


@lru_cache(maxsize=10_000)
def constant(n: Node) -> Bounded:
    """The double nearest to a node without symbols."""
    if n.op == "constant" and n.data in _LITERALS:
        return _LITERALS[n.data]
    if n.op == "number" and abs(n.data) < 2**1023:
        value = np.float64(n.data)
        if mpq(float(value)) == n.data:
            return Bounded(value, whole=n.data.denominator == 1 and abs(n.data) < 2**53)
        return Bounded(value, ROUNDING * abs(value) + TINY)
    try:
        (number,) = nearest_doubles(Program([n]), {})
    except Unavailable:
        return UNKNOWN
    rounded = np.complex128(number) if number.imag else np.float64(number.real)
    return Bounded(rounded, ROUNDING * abs(rounded) + TINY)


def in_order(roots: Sequence[Node], operands: Callable[[Node], Sequence[Node]]) -> list[Node]:
    """The nodes that the roots need, each after its operands."""
    done: dict[Node, None] = {}
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        n, ready = pending.pop()
        if ready:
            done[n] = None
        elif n not in done:
            pending += [(n, True), *((operand, False) for operand in reversed(operands(n)))]
    return list(done)


def _outside(n: Node) -> list[Node]:
    """The largest parts of a loop's body that do not depend on its variable."""
    return [m for m in in_order(n.args[:1], lambda m: _operands(m) if n.data in m.free else ()) if n.data not in m.free]


def _operands(n: Node) -> Sequence[Node]:
    if not n.free and n.op not in _TESTS:
        return ()
    return [*n.args[1:], *_outside(n)] if n.op in BINDERS.values() else n.args


def _operation(n: Node) -> Callable[..., Bounded]:
    if not _operands(n):
        return partial(constant, n)
    if n.op in BINDERS.values():
        return partial(loop, n.op, lambdified(n.args[:1], [node("symbol", data=n.data), *_outside(n)]))
    return partial(call, n.data) if n.op == "call" else OPERATIONS[n.op]


def lambdified(roots: Sequence[Node], inputs: Sequence[Node]) -> Callable[..., list[Bounded]]:
    """The function from the values of `inputs` to those of `roots`. It frees each array after its last use."""
    names = {n: sp.Symbol(f"x{i}") for i, n in enumerate(inputs)}
    needed = [n for n in in_order(roots, lambda n: () if n in names else _operands(n)) if n not in names]
    uses = Counter([*roots, *(operand for n in needed for operand in _operands(n))])
    steps: list[tuple[sp.Symbol, Any]] = []
    namespace = {}
    for i, n in enumerate(needed):
        names[n], namespace[f"f{i}"] = sp.Symbol(f"t{i}"), _operation(n)
        steps.append((names[n], sp.Symbol(f"f{i}({', '.join(names[operand].name for operand in _operands(n))})")))
        for operand in _operands(n):
            uses[operand] -= 1
            if not uses[operand]:
                steps.append((names[operand], None))
    results = [names[root] for root in roots]
    function: Callable[..., list[Bounded]] = sp.lambdify(
        [names[n] for n in inputs], results, [namespace], cse=lambda _: (steps, results), docstring_limit=0
    )
    return function
