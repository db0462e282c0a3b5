"""Quick values at single points. They only choose what to put to the engine, and never give a verdict."""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from sympy import Expr, Rational, Symbol

from ....derive.errors import InputError, Unavailable
from ....derive.notation.components import components
from ....numeric.engine.arithmetic import Number, log10
from ....numeric.engine.digits import gap, graph_of, program_of, run
from ....numeric.engine.graph import compiled
from ...domains import Point, domains_of, sample

Limit = dict[Symbol, Expr]
Where = Mapping[Symbol, Any]
NO_VALUE = (Unavailable, InputError, ArithmeticError)


@lru_cache(maxsize=256)
def _values(expr: Expr, point: tuple[tuple[Symbol, Expr], ...], digits: int) -> list[Number]:
    program = program_of(*map(compiled, components(expr).entries))
    if not program.symbols <= dict(point).keys():
        raise Unavailable("a symbol has no value")
    return run(program, {symbol: graph_of(value) for symbol, value in point}, digits)


def values(expr: Expr, point: Point, digits: int = 20) -> list[Number]:
    return _values(expr, tuple(point.items()), digits)


def differences(left: Expr, right: Expr, point: Point, digits: int = 20) -> list[complex]:
    a, b = values(left, point, digits), values(right, point, digits)
    a, b = a * (len(b) if left == 0 else 1), b * (len(a) if right == 0 else 1)
    if len(a) != len(b):
        raise Unavailable("the sides are of different kinds")
    return [complex(gap(p, q)) for p, q in zip(a, b, strict=True)]


def size(expr: Expr, point: Point, digits: int = 20) -> float:
    """log₁₀ of the largest component."""
    return max(map(log10, values(expr, point, digits)))


def misfit(left: Expr, right: Expr, point: Point) -> float:
    """The difference relative to the larger side; zero if both are noise."""
    difference, scale = max(map(abs, differences(left, right, point))), max(size(left, point), size(right, point))
    return 0 if difference < 1e-15 and scale < -15 else difference / 10 ** min(scale, 300)


def points(symbols: Iterable[Symbol], where: Where, count: int) -> list[Point]:
    return list(sample(domains_of(symbols, where), count, count))


def near(point: Point, limit: Limit, digits: int) -> Point:
    """The point moved to within 10^−digits of the limit."""
    epsilon = Rational(1, 10**digits)
    return point | {
        symbol: abs(point[symbol]) / epsilon * (1 if end > 0 else -1)
        if end.is_infinite
        else end.subs(point) + epsilon * point[symbol]
        for symbol, end in limit.items()
    }


def growth(expr: Expr, where: Where, limit: Limit) -> float:
    """The power p for which the expression is about ε^−p, at a distance ε from the limit; NaN if none is seen."""
    symbols = expr.free_symbols.union(limit, *(end.free_symbols for end in limit.values()))
    for point in points(symbols, where, 3)[::-1]:
        try:
            power = (size(expr, near(point, limit, 16), 60) - size(expr, near(point, limit, 6), 60)) / 10
        except NO_VALUE:
            continue
        if not math.isnan(power):
            return power
    return math.nan
