"""Sums and products at the working precision, of several terms at once."""

import math
from collections.abc import Callable
from itertools import accumulate

import gmpy2
from gmpy2 import mpq

from ...derive.errors import Unavailable
from .arithmetic import Arithmetic, Number, Undefined, log10, size

Terms = Callable[[Number], list[Number]]

MAX_TERMS = 100_000
_QUIET = 8  # negligible terms in a row that end a series


def _indices(start: Number, end: Number) -> range:
    if any(type(limit) is not mpq or limit.denominator != 1 for limit in (start, end)):
        raise Undefined("the limits of a sum or product must be whole numbers")
    if end - start >= MAX_TERMS:
        raise Unavailable(f"a sum or product is past the limit of {MAX_TERMS} terms")
    return range(int(start), int(end) + 1)


class Product:
    def __init__(self, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic

    def __call__(self, factors: Terms, start: Number, end: Number, count: int) -> list[Number]:
        if type(start) is float or type(end) is float:
            raise Unavailable("infinite products are not computed")
        rows = [[mpq(1)] * count, *(factors(mpq(n)) for n in _indices(start, end))]
        return [math.prod(column) for column in zip(*rows, strict=True)]


class Series:
    """A sum whose end is below its start is empty, as in print."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic

    def __call__(self, terms: Terms, start: Number, end: Number, count: int) -> list[Number]:
        if type(start) is float and type(end) is float:
            rows = [self(terms, start, mpq(-1), count), self(terms, mpq(0), end, count)]
        elif type(start) is float:
            return self._infinite(lambda n: terms(-n), -end)
        elif type(end) is float:
            return self._infinite(terms, start)
        else:
            rows = [[mpq(0)] * count, *(terms(mpq(n)) for n in _indices(start, end))]
        return [self.arithmetic.add(column) for column in zip(*rows, strict=True)]

    def _infinite(self, terms: Terms, start: Number) -> list[Number]:
        """Term by term while they fall geometrically; by extrapolation if they fall like a power."""
        arithmetic, first = self.arithmetic, _indices(start, start)[0]
        rows: list[list[Number]] = []
        sizes: list[float] = []
        largest, review = -math.inf, 2 * arithmetic.digits
        while len(rows) < min(100 * arithmetic.digits, MAX_TERMS):
            rows.append(terms(mpq(first + len(rows))))
            sizes.append(log10(max(map(size, rows[-1]))))
            largest, recent = max(largest, sizes[-1]), max(sizes[-_QUIET:])
            if self._has_ended(sizes, largest):
                columns = list(zip(*rows, strict=True))
                tails = [max(map(size, column[-_QUIET:])) * len(rows) for column in columns]
                return list(map(arithmetic.blurred, map(arithmetic.add, columns), tails))
            if len(rows) == review:
                n, review = review, 2 * review
                early, late = (max(sizes[n // d - _QUIET : n // d]) for d in (4, 2))
                if 0.1 < late - recent < 1.3 * (early - late):  # the same fall for each doubling
                    return [self._extrapolated(column) for column in zip(*rows, strict=True)]
        raise Unavailable("a series diverges, or converges too slowly")

    def _has_ended(self, sizes: list[float], largest: float) -> bool:
        """Terms that drop at once to zero or to noise may be a gap, as where only every Nth harmonic is present."""
        digits, recent = self.arithmetic.digits, max(sizes[-_QUIET:])
        if recent > largest - digits:
            return False
        faded = any(largest - digits < s < largest - 0.6 * digits for s in sizes[-2 * _QUIET :])
        plunging = -math.inf < recent < largest - 2 * digits
        return faded or plunging or (len(sizes) > 2 * digits and max(sizes[-2 * digits :]) <= largest - digits)

    def _extrapolated(self, terms: tuple[Number, ...]) -> Number:
        """Richardson's limit of the partial sums, as a polynomial in 1/n. Every fourth is used, for signs' sake."""
        sums = list(accumulate(map(self.arithmetic.noisy, terms)))[3::4]

        def limit(last: int, order: int) -> Number:
            first = last - order
            weights = ((-1) ** (order - i) * math.comb(order, i) * (first + i) ** order for i in range(order + 1))
            return sum(w * s for w, s in zip(weights, sums[first - 1 : last], strict=True)) / gmpy2.fac(order)

        n = len(sums)
        best = limit(n, 2 * n // 3)
        error = size(best - limit(n - 2, 2 * n // 3 - 2))
        if log10(error) > log10(max(map(size, sums))) - self.arithmetic.digits / 5:
            raise Unavailable("a series diverges, or converges too slowly")
        return self.arithmetic.blurred(best, error)
