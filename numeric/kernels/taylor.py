"""Laurent series of a graph in one symbol, with exact coefficients.

A coefficient is a rational times a product of atoms. An atom is whatever is not expanded: a symbol, a constant, or a
function whose series is not known, even one of the symbol itself. So a series is always an identity, up to its tail.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import gmpy2
import sympy as sp
from gmpy2 import mpq

from ..engine.algebra import proves_zero
from ..engine.functions import specials
from ..engine.graph import ONE, ZERO, Node, node, number
from ..engine.polynomials import UNIT, Monomial, Polynomial, Ring, collected
from .kinds import is_nonnegative, whole

SYMBOL, J = 0, 1  # the first two atoms: the symbol of the series, and the imaginary unit
_MAX_DEPTH = 300  # orders that may cancel
_BUDGET = 300_000  # terms multiplied or copied


class NoSeries(Exception):
    """The series is zero as far as it was taken, or is too much work."""


class Composite(NamedTuple):
    """Σ_n coefficient(n) uⁿ from n = `first`, where u is a polynomial that vanishes with the symbol."""

    u: Polynomial
    coefficient: Callable[[int], Polynomial]
    first: int = 0
    entire: bool = True  # else the radius of convergence is 1


def total(terms: Iterable[Node]) -> Node:
    kept = [term for term in terms if term is not ZERO]
    return node("add", *kept) if len(kept) > 1 else kept[0] if kept else ZERO


def product(factors: Iterable[Node]) -> Node:
    kept = [factor for factor in factors if factor is not ONE]
    return node("mul", *kept) if len(kept) > 1 else kept[0] if kept else ONE


def power(base: Node, n: int) -> Node:
    return ONE if n == 0 else base if n == 1 else node("pow", base, number(n))


def degree(monomial: Monomial) -> int:
    """The power of the symbol."""
    return monomial[0][1] if monomial and monomial[0][0] == SYMBOL else 0


def coefficient_of(series: Polynomial, i: int) -> Polynomial:
    """What multiplies this power of the symbol."""
    return {monomial[1:] if i else monomial: value for monomial, value in series.items() if degree(monomial) == i}


class Expander(Ring):
    """Series in `symbol`. The work on all nodes together is bounded."""

    exhausted = NoSeries

    def __init__(self, symbol: sp.Symbol) -> None:
        super().__init__(_BUDGET)
        self.symbol = symbol
        self.atoms = [node("symbol", data=symbol), node("constant", data=sp.I)]
        self._index = {atom: i for i, atom in enumerate(self.atoms)}
        self._composites: dict[Node, Composite | None] = {}
        self._valuations: dict[Node, int] = {}
        self._degrees: dict[Node, int | None] = {}
        self._series: dict[Node, tuple[int, Polynomial]] = {}

    def graph(self, series: Polynomial) -> Node:
        return total(product([number(value), *self.factors(term)]) for term, value in sorted(series.items()))

    def factors(self, monomial: Monomial) -> list[Node]:
        return [power(self.atoms[atom], exponent) for atom, exponent in monomial]

    def _atom(self, n: Node, exponent: int = 1) -> Polynomial:
        if n not in self._index:
            self._index[n] = len(self.atoms)
            self.atoms.append(n)
        return self.term(mpq(1), [(self._index[n], exponent)])

    def term(self, coefficient: Any, powers: Iterable[tuple[int, Any]]) -> Polynomial:
        """j² is −1."""
        exponents = collected(powers)
        halves, exponents[J] = divmod(exponents.get(J, 0), 2)
        monomial = tuple(sorted(item for item in exponents.items() if item[1]))
        return {monomial: -coefficient if halves % 2 else coefficient}

    def _times(self, a: Polynomial, b: Polynomial, below: float = math.inf) -> Polynomial:
        """The terms of the product with powers below `below`."""
        others = sorted((degree(q), q, y) for q, y in b.items())
        terms = []
        for p, x in a.items():
            count = bisect_left(others, (below - degree(p),))
            self.spend(count)
            terms += [self.term(x * y, p + q) for _, q, y in others[:count]]
        return self.add(terms)

    def _term_power(self, series: Polynomial, n: int) -> Polynomial:
        ((monomial, value),) = series.items()
        return self.term(value**n, [(atom, exponent * n) for atom, exponent in monomial])

    def operands(self, n: Node) -> list[Node]:
        """The terms of a sum or the factors of a product, those of a small whole power included."""
        if n.op == "pow" and (count := whole(n.args[1]) or 0) <= _MAX_DEPTH:
            return [n.args[0]] * count
        return list(n.args) if n.op in ("add", "mul") else []

    def _degree(self, n: Node) -> int | None:
        """The highest power in a node that is a Laurent polynomial in the symbol."""
        if self.symbol not in n.free or n.op == "symbol":
            return int(n.data == self.symbol) if n.op == "symbol" else 0
        if n not in self._degrees:
            degrees: list[Any] = [self._degree(arg) for arg in self.operands(n)]
            if degrees:
                self._degrees[n] = None if None in degrees else max(degrees) if n.op == "add" else sum(degrees)
            else:
                term = self._single(n)
                self._degrees[n] = degree(next(iter(term))) if term else None
        return self._degrees[n]

    def _polynomial(self, n: Node) -> Polynomial | None:
        highest = self._degree(n)
        return None if highest is None else self.series(n, highest + 1)

    def _single(self, n: Node) -> Polynomial | None:
        """A whole power of a single term."""
        exponent = whole(n.args[1]) if n.op == "pow" else None
        base = self._polynomial(n.args[0]) if exponent and abs(exponent) < 10_000 else None
        return self._term_power(base, exponent) if exponent and base and len(base) == 1 else None

    def composite(self, n: Node) -> Composite | None:
        if n not in self._composites:
            wanted = self.symbol in n.free and n.op in ("call", "pow") and not self.operands(n)
            self._composites[n] = self._composed(n) if wanted else None
        return self._composites[n]

    def _composed(self, n: Node) -> Composite | None:
        inner = self._polynomial(n.args[-1 if n.op == "call" else 0])
        if not inner or min(map(degree, inner)) < 0:
            return None
        start, u = (
            {term: value for term, value in inner.items() if (degree(term) > 0) == side} for side in (False, True)
        )
        if not u:
            return None
        if n.op == "pow" or n.data is sp.log:
            return self._binomial(n, start, u) if len(start) == 1 else None
        special = specials()[n.data]
        if special.derivative_cycle:
            cycle = [self.scaled(self._value(head, start), sign) for sign, head in special.derivative_cycle]
            return Composite(u, lambda i: self.scaled(cycle[i % len(cycle)], mpq(1, gmpy2.fac(i))), int(not cycle[0]))
        order = whole(n.args[0])
        if special.maclaurin and not start and order is not None and 0 <= order <= _MAX_DEPTH:
            coefficient, first = special.maclaurin(order)
            return Composite(u, lambda i: self.scaled(UNIT, coefficient(i)), first)
        return None

    def _value(self, head: Any, argument: Polynomial) -> Polynomial:
        if argument:
            return self._atom(node("call", self.graph(argument), data=head))
        return self.scaled(UNIT, int(head(0)))

    def _binomial(self, n: Node, start: Polynomial, rest: Polynomial) -> Composite | None:
        """A power or the logarithm of start·(1 + u). Unless the power is whole, the cut needs start > 0."""
        base, u = self.graph(start), self._times(rest, self._term_power(start, -1))
        if n.op == "call":
            at_start = {} if base is ONE else self._atom(node("call", base, data=sp.log))
            terms = Composite(u, lambda i: {(): mpq((-1) ** (i + 1), i)} if i else at_start, int(base is ONE), False)
            return terms if is_nonnegative(base) else None
        if n.args[1].op != "number" or abs(p := n.args[1].data) > 8 or not (p.denominator == 1 or is_nonnegative(base)):
            return None
        if p.denominator == 1 or base is ONE:
            factor = self._term_power(start, int(p))
        else:
            factor = self._atom(node("pow", base, number(mpq(1, p.denominator))), int(p.numerator))
        return Composite(u, lambda i: self.scaled(factor, math.prod((p - k) / (k + 1) for k in range(i))), 0, False)

    def valuation(self, n: Node) -> int:
        """The lowest power that does not cancel."""
        if self.symbol not in n.free:
            return 0
        if n not in self._valuations:
            lows = [self.valuation(arg) for arg in self.operands(n)]
            if n.op == "add":
                self._valuations[n] = self._first_power(n, min(lows))
            elif found := self.composite(n):
                self._valuations[n] = found.first * min(map(degree, found.u))
            else:
                self._valuations[n] = sum(lows) if lows else self._degree(n) or 0
        return self._valuations[n]

    def _first_power(self, n: Node, lowest: int) -> int:
        series: Polynomial = {}
        reach = 0
        for i in range(lowest, lowest + _MAX_DEPTH):
            if i == lowest + reach:
                reach = 2 * reach + 1
                series = self.series(n, lowest + reach)
            part = coefficient_of(series, i)
            self.spend(1000 * (len(part) > 1))
            if len(part) == 1 or (part and not proves_zero([self.graph(part)], 2000)):
                return i
        raise NoSeries

    def series(self, n: Node, below: int) -> Polynomial:
        """The terms with powers below `below`."""
        if n not in self._series or self._series[n][0] < below:
            self._series[n] = below, self._expanded(n, below)
        self.spend(5 + len(self._series[n][1]))
        lowest = self._valuations.get(n, -math.inf)  # what lies below is proved to be zero
        return {term: value for term, value in self._series[n][1].items() if lowest <= degree(term) < below}

    def _expanded(self, n: Node, below: int) -> Polynomial:
        if n.op == "number":
            return self.scaled(UNIT, n.data)
        if n.op == "add":
            return self.add(self.series(arg, below) for arg in n.args)
        if single := self._single(n):
            return single
        if factors := self.operands(n):
            lows = [self.valuation(factor) for factor in factors]
            result = UNIT
            for i, factor in enumerate(factors):
                part = self.series(factor, below - sum(lows) + lows[i])
                result = self._times(result, part, below - sum(lows[i + 1 :]))
            return result
        if found := self.composite(n):
            parts, raised, i = [], UNIT, 0
            while raised:
                parts.append(self._times(raised, found.coefficient(i)) if i >= found.first else {})
                raised, i = self._times(raised, found.u, below), i + 1
            return self.add(parts)
        return self._atom(n)
