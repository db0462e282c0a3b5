"""The limit of an expression where one symbol is zero, as a formula in the others, so that it serves whole arrays.

If powers of that symbol and of its sine are the only denominators that vanish, the expression is a Laurent series in it
whose coefficients are smooth in the others. Without negative powers, its constant term is the limit from every side.
"""

import math
from collections.abc import Sequence
from functools import cache

import sympy as sp
from gmpy2 import mpq

from ...derive.errors import Unavailable
from ..engine.functions import specials
from ..engine.graph import ZERO, Node, derivative, node, number, reachable
from ..engine.polynomials import Monomial, Polynomial
from .kinds import whole
from .taylor import Expander, NoSeries, coefficient_of, degree, power, product, total

_MAX_DERIVATIVES = 3  # of a function whose series is not known; their graphs grow quickly
_NOTHING = number(mpq(1, 10**290))  # doubles bound an exact zero below this, and never a difference that cancels


def at_zero(roots: Sequence[Node], symbol: sp.Symbol) -> list[Node] | None:
    """Graphs that equal the limits where the symbol is zero, or are NaN; None if there are no such graphs."""
    nodes, variable = reachable(roots), node("symbol", data=symbol)
    vanishing = (variable, node("call", variable, data=sp.sin))
    poles = {n for n in nodes if n.op == "pow" and n.args[0] in vanishing and (whole(n.args[1]) or 0) < 0}
    if not poles or any(n.height or (symbol in n.free and _may_jump(n)) for n in nodes):
        return None
    expander = Expander(symbol)
    try:
        if all(n.args[0] is variable for n in poles) and all(expander.valuation(root) >= 0 for root in roots):
            limits = [expander.graph(expander.series(root, 1)) for root in roots]
        else:
            limits = [_by_derivatives(root, expander, poles) for root in roots]
    except (NoSeries, Unavailable):
        return None
    # The terms that were dropped vanish only if all else is finite; zero times what is not gives NaN.
    others = [n for n in nodes if n.args and n.op in ("call", "pow", "abs", "conj", "re", "im") and n not in poles]
    guard = total(node("mul", ZERO, n) for n in others if not expander.operands(n))
    return [total([limit, guard]) for limit in limits]


def _may_jump(n: Node) -> bool:
    return n.op == "cases" or (n.op == "call" and specials()[n.data].branch is not None)


def _by_derivatives(root: Node, expander: Expander, poles: set[Node]) -> Node:
    """With Taylor's polynomial for each function."""
    symbol = expander.symbol
    variable = node("symbol", data=symbol)

    @cache
    def pole_order(n: Node) -> int:
        orders = [-int(n.args[1].data)] if n in poles else list(map(pole_order, expander.operands(n)))
        return max(orders) if n.op == "add" else sum(orders)

    @cache
    def at_origin(n: Node) -> Node:
        if symbol not in n.free:
            return n
        args = list(map(at_origin, n.args))
        return ZERO if n is variable or (n.op == "mul" and ZERO in args) else node(n.op, *args, data=n.data)

    def taylor(f: Node) -> Node:
        terms = []
        for i in range(pole_order(root) + 1):
            f = derivative(f, symbol) if i else f
            terms.append(product([number(mpq(1, math.factorial(i))), at_origin(f), power(variable, i)]))
        return total(terms)

    @cache
    def expanded(n: Node) -> Node:
        if symbol not in n.free or variable is n or (n in poles and n.args[0] is variable):
            return n
        if n in poles:  # sin x = x j₀(x)
            sinc = node("call", ZERO, variable, data=sp.jn)
            return product([node("pow", variable, n.args[1]), taylor(node("pow", sinc, n.args[1]))])
        return node(n.op, *map(expanded, n.args)) if expander.operands(n) else taylor(n)

    if pole_order(root) > _MAX_DERIVATIVES:
        raise NoSeries
    series = expander.series(expanded(root), 1)
    limit = expander.graph(coefficient_of(series, 0))
    absent = [node("<", node("abs", residue), _NOTHING) for residue in _residues(series, expander)]
    return node("cases", limit, node("and", *absent)) if absent else limit


def _residues(series: Polynomial, expander: Expander) -> list[Node]:
    """What must be zero for the negative powers to be absent, at a point and around it: so it has whole symbols alone.

    For m Θ_lm(θ) exp(jmφ)/sin θ this is m Θ_lm(0), which is tested for each l and m.
    """
    groups: dict[Monomial, Polynomial] = {}
    for monomial, value in series.items():
        if degree(monomial) < 0:
            fixed = tuple(item for item in monomial[1:] if all(s.is_integer for s in expander.atoms[item[0]].free))
            groups.setdefault(tuple(item for item in monomial if item not in fixed), {})[fixed] = value
    return list(map(expander.graph, groups.values()))
