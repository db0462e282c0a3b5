"""A graph as a NumPy function, by `lambdify` with the graph's nodes as the common subexpressions.

Each step is the SymPy expression of one node, such as t3 = besselj(c1, t2), and each head in it is looked up in the
`bounded` arithmetic. The symbols are all made here, so none of a user's names is ever compiled.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
import sympy as sp
from gmpy2 import mpq
from sympy.printing.printer import Printer

from ...derive.errors import Unavailable
from ..engine.functions import specials
from ..engine.functions.doubles import ROUNDING
from ..engine.graph import BINDERS, Node, node
from ..engine.program import Program, is_even_power_of_modulus
from .bounded import EXACT_WHOLE, OPERATIONS, TINY, UNKNOWN, Bounded, call, power, sum_or_product
from .branches import SEAM
from .panels import Survey, current_survey
from .quadrature import integral
from .twin import nearest_doubles

Operation = Callable[..., Bounded]

_LITERALS = {
    sp.true: Bounded(np.True_),
    sp.false: Bounded(np.False_),
    sp.I: Bounded(np.complex128(1j)),
    sp.oo: Bounded(np.float64("inf")),
    -sp.oo: Bounded(np.float64("-inf")),
}
_COMPARISONS = {"==": sp.Eq, "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}
_TESTS = {**_COMPARISONS, "and": sp.And, "or": sp.Or, "not": sp.Not}
_HEADS = {"add": sp.Add, "mul": sp.Mul, "pow": sp.Pow, "cases": sp.Piecewise, **_TESTS}
_HEADS |= {"conj": sp.conjugate, "re": sp.re, "im": sp.im, "abs": sp.Abs}


class ModulusPower(sp.Function):
    """|z|^p for an even p, which has no kink."""


class Within(sp.Function):
    """|u| < limit, where a series hands over to its closed form, with no jump."""


@lru_cache(maxsize=10_000)
def constant(n: Node) -> Bounded:
    """The double nearest to a node without symbols."""
    if n.op == "constant" and n.data in _LITERALS:
        return _LITERALS[n.data]
    if n.op == "number" and abs(n.data) < 2**1023:
        value = np.float64(n.data)
        if mpq(float(value)) == n.data:
            return Bounded(value, whole=n.data.denominator == 1 and abs(n.data) < EXACT_WHOLE)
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
    if n.data is SEAM or is_even_power_of_modulus(n):
        return n.args[0].args[0], n.args[1]
    return [*n.args[1:], *_outside(n)] if n.op in BINDERS.values() else n.args


def _watched(operation: Operation, watch: Callable[..., None]) -> Operation:
    """Inside an integral, the survey sees the operands first."""

    def run(*operands: Bounded) -> Bounded:
        if survey := current_survey():
            watch(survey, *operands)
        return operation(*operands)

    return run


_ARITHMETIC: dict[Any, Operation] = {head: OPERATIONS[op] for op, head in _HEADS.items()}
_ARITHMETIC |= {head: _watched(OPERATIONS[op], Survey.comparison) for op, head in _COMPARISONS.items()}
_ARITHMETIC |= {
    sp.Add: _watched(OPERATIONS["add"], Survey.sum),
    sp.Pow: _watched(power, Survey.power),
    sp.Abs: _watched(OPERATIONS["abs"], Survey.modulus),
    ModulusPower: _watched(lambda z, p: power(OPERATIONS["abs"](z), p), Survey.power),
    Within: lambda u, limit: Bounded(abs(u.value) < limit.value),
}


def _operation(n: Node, place: int) -> tuple[Any, Operation]:
    """The SymPy head of a node, and what computes it. A loop is a function of its ends and of what is outside it."""
    if n.op in BINDERS.values():
        bodies = lambdified(n.args[:1], [node("symbol", data=n.data), *_outside(n)])
        loop = integral if n.op == "integral" else partial(sum_or_product, n.op)
        return sp.Function(f"{n.op}{place}"), partial(loop, lambda *values: bodies(*values)[0])
    if n.op == "call":
        special = specials()[n.data]
        return n.data, _watched(partial(call, n.data), lambda survey, *operands: survey.call(special, operands))
    head = Within if n.data is SEAM else ModulusPower if is_even_power_of_modulus(n) else _HEADS[n.op]
    return head, _ARITHMETIC[head]


class _Calls(Printer):
    """Every operation as a call of its head, so that nothing is reordered or turned into Python's own arithmetic."""

    printmethod = None

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return str(symbol.name)

    def _print_Basic(self, expr: sp.Basic) -> str:
        return f"{type(expr).__name__}({', '.join(map(self._print, expr.args))})"


def lambdified(roots: Sequence[Node], inputs: Sequence[Node]) -> Callable[..., list[Bounded]]:
    """The function from the values of `inputs` to those of `roots`. It frees each array after its last use."""
    names = {n: sp.Symbol(f"x{i}") for i, n in enumerate(inputs)}
    needed = [n for n in in_order(roots, lambda n: () if n in names else _operands(n)) if n not in names]
    operands = {n: _operands(n) for n in needed}
    uses = Counter([*roots, *(operand for n in needed for operand in operands[n])])
    steps: list[tuple[sp.Symbol, Any]] = []
    namespace: dict[str, Any] = {}
    for i, n in enumerate(needed):
        if not operands[n]:
            names[n], namespace[f"c{i}"] = sp.Symbol(f"c{i}"), constant(n)
            continue
        head, operation = _operation(n, i)
        names[n], namespace[head.__name__] = sp.Symbol(f"t{i}"), operation
        steps.append((names[n], sp.Basic.__new__(head, *(names[operand] for operand in operands[n]))))  # unevaluated
        for operand in operands[n]:
            uses[operand] -= 1
            if not uses[operand] and operands.get(operand):
                steps.append((names[operand], None))
    results = [names[root] for root in roots]
    function: Callable[..., list[Bounded]] = sp.lambdify(
        [names[n] for n in inputs],
        results,
        [namespace],
        printer=_Calls(),
        cse=lambda _: (steps, results),
        docstring_limit=0,
    )
    return function
