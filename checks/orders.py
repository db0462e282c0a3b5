"""Deciding approximations, by the order of their remainder.

The ratio q = |left − right|/|gauge| is measured at ε = 10^−d and 10^−2d from the limit, with as many digits as the
cancellation needs. So far in, only the first wrong coefficient of the series is left, however small it is, and the
slope of ln q against ln ε is its power. A slope near zero leaves constants, oscillations and powers of ln ε, which
10^−4d and nearby values of ε tell apart.
"""

import math
from collections.abc import Mapping
from typing import Any

from sympy import Expr, Rational, Symbol, oo

from ..derive.errors import Unavailable
from ..numeric.engine.arithmetic import Undefined, Unresolved
from .claims import Approx
from .comparison import Comparison, Finding, Values, agreement, magnitude
from .domains import Point

_POWER = 0.25  # the least slope that counts as a power of ε
_MAX_DIGITS = 2000
_NEARBY = (Rational(13, 10), Rational(17, 10))


class _Remainder:
    """log₁₀ q along the way to the limit, for one statement."""

    def __init__(self, statement: Approx, comparison: Comparison) -> None:
        self.statement, self.comparison = statement, comparison
        self.digits: dict[int, int] = {}  # what sufficed at each level
        self.last: tuple[Point, Values, Values]

    def _approach(self, symbol: Symbol, point: Point, epsilon: Expr) -> Expr:
        target, direction = self.statement.limit[symbol], point[symbol]
        if not target.is_infinite:
            return target.subs(point) + epsilon * direction
        return (abs(direction) * (-1 if target is -oo else 1) if direction.is_real else direction) / epsilon

    def at(self, point: Point, level: int, factor: Expr = 1) -> float:
        """At ε = factor · 10^(−d·2^level). It is −∞ if q is far smaller than ε."""
        exponent = self.statement.depth * 2**level
        epsilon = factor / Rational(10) ** exponent
        near = point | {symbol: self._approach(symbol, point, epsilon) for symbol in self.statement.limit}
        digits = self.digits.get(level) or (2 * self.digits[level - 1] - 15 if level else 15 + 2 * exponent)
        while digits <= _MAX_DIGITS // 4 ** min(self.comparison.program.depth, 1):
            try:
                before, now = self.comparison.at(near, digits), self.comparison.at(near, digits + 12)
            except Unresolved:
                digits *= 2
                continue
            if not any(now.extra):
                if any(now.difference) and agreement(before.difference, now.difference) > 4:
                    raise Unavailable("the term that sets the order is zero there, so the order must be stated")
                raise Undefined("the term that sets the order is zero there")
            if agreement(before.extra, now.extra) > 4:
                self.digits[level], self.last = digits, (near, before, now)
                if agreement(before.difference, now.difference) > 4:
                    return magnitude(now.difference) - magnitude(now.extra)
                if magnitude([*before.difference, *now.difference]) < magnitude(now.extra) - 1.5 * exponent - 10:
                    return -math.inf
            digits += max(exponent, digits // 2)
        raise Unresolved("the remainder does not settle as the precision is raised")

    def fault(self, point: Point) -> str | None:
        """What is wrong with the order at this point, if anything."""
        depth, bounded = self.statement.depth, self.statement.bounded
        q = [self.at(point, 0), self.at(point, 1)]
        if q[1] == -math.inf:
            return None
        slope = (q[0] - q[1]) / depth
        clean_power = math.isfinite(slope) and abs(slope - round(2 * slope) / 2) < 0.1
        if clean_power and (slope > _POWER or (bounded and abs(q[1] - q[0]) < 0.01)):
            return None
        q.append(self.at(point, 2))
        slope = (q[1] - q[2]) / (2 * depth)
        if q[2] == -math.inf or slope > _POWER:
            return None
        if slope < -_POWER:
            power = Rational(round(-4 * slope), 4) if math.isfinite(slope) else oo
            return f"the remainder exceeds the stated order by a factor of ε^−{power}, at a distance ε from the limit"
        first, second = q[1] - q[0], q[2] - q[1]  # each is p·log₁₀ 2 for a factor ln^p ε
        if bounded and second < 0.05:
            return None
        if any(abs(self.at(point, 2, factor) - q[2]) > 0.01 + abs(slope) for factor in _NEARBY):  # it oscillates
            if bounded and depth >= 8:
                return None
            if not bounded and depth >= 8 and slope < _POWER / 2:
                return "the remainder oscillates with the size of the terms that are kept"
        elif bounded:
            if min(first, second) > 0.2:
                return "the remainder exceeds the stated order by a power of ln ε, at a distance ε from the limit"
        else:
            # The limit of q if it is a series in 1/ln ε, relative to its last value
            limit = abs(8 - 6 * 10**-second + 10 ** min(-first - second, 30)) / 3
            if second < -0.29 or (second < -0.2 and limit < 0.1):
                return None
            if second > -0.1 and limit > 0.6:
                return f"the remainder does not fall below the terms kept: it stays {10 ** q[2]:.3g} times as large"
        raise Unavailable("the order of the remainder is not clear")


def decide_approx(statement: Approx, where: Mapping[Symbol, Any]) -> tuple[Finding, Comparison]:
    needed = [*statement.limit, *(symbol for target in statement.limit.values() for symbol in target.free_symbols)]
    comparison = Comparison([*statement.sides[:2], statement.gauge], where, needed)
    remainder = _Remainder(statement, comparison)

    def test(point: Point) -> Finding | None:
        fault = remainder.fault(point)
        if not fault:
            return None
        remainder.at(point, 0)  # the example nearest to everyday values
        return Finding("refuted", fault, comparison.counterexample(*remainder.last))

    count, most = (2, 6) if comparison.program.depth else (3, 12)
    points = comparison.points(statement.points or count, statement.points or most)
    return comparison.survey(points, test, "the remainder has the stated order"), comparison
