"""Series branches for sums that cancel at small arguments.

A sum cancels if, as some symbol goes to zero, it vanishes to a higher order than its terms do. It is then replaced by
a choice: its series while the arguments of its functions (kL, kh, …) are all small, else the sum as written. The
series is a polynomial in those arguments, so it holds in any units.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import sympy as sp
from gmpy2 import mpq

from ..engine.graph import Node, node, number
from ..engine.polynomials import Monomial, Polynomial
from .taylor import Expander, J, NoSeries, degree, power, product, total

_TAIL = 1e-18  # of the terms that are left out, relative to those of the closed form
_MAX_BRANCHES = 3  # of one sum

SEAM = "seam"  # the data of a test that chooses between a series and its closed form

InArguments = dict[tuple[int, ...], Any]  # powers of the small arguments → coefficient


class _Shape(NamedTuple):
    """How a node grows with the symbol."""

    arguments: dict[Monomial, Any]  # the monomials in the arguments of its functions, and their largest coefficients
    addends: int  # how many of them can add up in one exponent
    top: int  # the highest power of the symbol that stands outside the functions
    entire: bool


def _shape(expander: Expander, n: Node, known: dict[Node, _Shape]) -> _Shape:
    if n in known:
        return known[n]
    operands = expander.operands(n) if expander.symbol in n.free else []
    parts = [_shape(expander, operand, known) for operand in operands]
    if found := expander.composite(n):
        parts = [
            _Shape({tuple(item for item in monomial if item[0] != J): abs(value)}, 1, 0, found.entire)
            for monomial, value in found.u.items()
        ]
    arguments: dict[Monomial, Any] = {}
    for term, value in (item for part in parts for item in part.arguments.items()):
        arguments[term] = max(arguments.get(term, 0), value)
    combine = max if n.op == "add" and parts else sum
    top = combine([part.top for part in parts]) if operands else expander.valuation(n)
    known[n] = _Shape(arguments, combine([part.addends for part in parts]), top, all(part.entire for part in parts))
    return known[n]


def _in_arguments(series: Polynomial, arguments: Sequence[Monomial]) -> dict[Monomial, InArguments]:
    """The series as a sum of cofactors, each times a polynomial in the arguments."""
    groups: dict[Monomial, InArguments] = {}
    for monomial, value in series.items():
        exponents, powers = dict(monomial), []
        for unit in arguments:
            powers.append(max(min(exponents.get(atom, 0) // e for atom, e in unit), 0))
            exponents |= {atom: exponents.get(atom, 0) - e * powers[-1] for atom, e in unit}
        cofactor = tuple(sorted(item for item in exponents.items() if item[1]))
        groups.setdefault(cofactor, {})[tuple(powers)] = value
    return groups


def _pruned(polynomial: InArguments, limits: Sequence[Any]) -> InArguments:
    """Without the terms that an earlier one outweighs wherever the arguments are within their limits."""
    sizes = {powers: abs(value) * math.prod(map(pow, limits, powers)) for powers, value in polynomial.items()}
    leading = sorted(sizes, key=sum)[:8]
    return {
        powers: value
        for powers, value in polynomial.items()
        if not any(sizes[powers] / sizes[first] < _TAIL and all(map(int.__ge__, powers, first)) for first in leading)
    }


def _horner(polynomial: InArguments, variables: Sequence[Node]) -> Node:
    if not variables:
        return number(polynomial[()])
    by_power: dict[int, InArguments] = {}
    for (first, *others), value in polynomial.items():
        by_power.setdefault(first, {})[tuple(others)] = value
    above, *lower = sorted(by_power, reverse=True)
    result = _horner(by_power[above], variables[1:])
    for i in lower:
        result, above = (
            total([_horner(by_power[i], variables[1:]), product([power(variables[0], above - i), result])]),
            i,
        )
    return product([power(variables[0], above), result])


def _branch(expander: Expander, n: Node, max_terms: int) -> tuple[Node, frozenset[Node], Node] | None:
    """(series, the arguments that must be small, the condition that they are), if the sum cancels."""
    depth = expander.valuation(n) - min(map(expander.valuation, n.args))
    if not depth or not (shape := _shape(expander, n, {})).arguments:
        return None
    step = max(map(degree, shape.arguments))
    # The closed form of j_l loses 2l orders, and both it and the series are at their worst near z = l.
    reach = mpq(max(depth // (2 * step), 1)) if shape.entire else mpq(1, 16)
    orders = 20
    while shape.entire and orders * math.log(reach) - math.lgamma(orders + 1) > math.log(_TAIL):
        orders += 1
    series = expander.series(n, max(shape.top, expander.valuation(n)) + orders * step)
    arguments = sorted(shape.arguments)
    limits = [reach / (shape.addends * shape.arguments[term]) for term in arguments]
    groups = {cofactor: _pruned(terms, limits) for cofactor, terms in _in_arguments(series, arguments).items()}
    if sum(map(len, groups.values())) > max_terms:
        return None
    variables = [product(sorted(expander.factors(term), key=_name)) for term in arguments]
    value = total(product([*expander.factors(factor), _horner(groups[factor], variables)]) for factor in sorted(groups))
    tests = [node("<", node("abs", u), number(limit), data=SEAM) for u, limit in zip(variables, limits, strict=True)]
    return value, frozenset(variables), node("and", *tests) if len(tests) > 1 else tests[0]


def _name(n: Node) -> str:
    return f"{n.data}{''.join(map(_name, n.args))}"


def with_series(roots: Sequence[Node], max_terms: int = 3000) -> list[Node]:
    """Equal graphs, to within 10⁻¹⁸ or so, in which each sum that cancels has its series as a first case."""
    expanders: dict[sp.Symbol, Expander] = {}
    done: dict[Node, Node] = {}

    def branches(n: Node) -> list[Node]:
        found: dict[frozenset[Node], tuple[Node, Node]] = {}
        for symbol in sorted(n.free, key=str):
            try:
                if branch := _branch(expanders.setdefault(symbol, Expander(symbol)), n, max_terms):
                    found.setdefault(branch[1], (branch[0], branch[2]))
            except NoSeries:
                continue
        return [part for key in sorted(found, key=len, reverse=True)[:_MAX_BRANCHES] for part in found[key]]

    def visit(n: Node) -> Node:
        if n not in done:
            plain = node(n.op, *map(visit, n.args), data=n.data) if n.free else n
            cases = branches(n) if n.op == "add" else []
            done[n] = node("cases", *cases, plain, node("constant", data=sp.true)) if cases else plain
        return done[n]

    return [visit(root) for root in roots]
