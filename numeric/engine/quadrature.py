"""Definite integrals at the working precision, of several integrands at once.

The rules are tried from the cheapest: the trapezoid over a full period and Gauss in cos θ, which are exact for
harmonics; Gauss–Legendre for other smooth integrands; tanh-sinh for singular ends and infinite ranges. The result is
blurred by its estimated error, so that a caller who needs more raises the precision. No convergence, no value.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from operator import mul

import gmpy2
from gmpy2 import mpfr, mpq

from ...derive.errors import Unavailable
from .arithmetic import Arithmetic, Number, OutOfRange, Undefined, log10, size

Integrands = Callable[[Number], list[Number]]
Sample = tuple[Number, list[Number]]  # a weight, and the integrands' values

# No count is a multiple of the one before it, so that no harmonic is aliased alike by both.
_COUNTS = (5, 8, 13, 21, 32, 47, 70, 104, 155, 232, 347, 520, 779, 1168)
_MAX_HALVINGS = 11


@lru_cache(maxsize=128)
def gauss_legendre(n: int, bits: int) -> list[tuple[Number, Number]]:
    """(node, weight) on −1 to 1, by Newton's method on P_n with the precision doubling at each step."""
    precisions = [bits + 32]
    while precisions[0] > 60:
        precisions.insert(0, precisions[0] // 2 + 16)
    rule = []
    for i in range((n + 1) // 2):
        x = mpfr(math.cos(math.pi * (i + 0.75) / (n + 0.5)) if 2 * i + 1 < n else 0)
        for precision in [64] * 3 + precisions + precisions[-1:]:
            with gmpy2.context(precision=precision):
                before, P = mpfr(1), x
                for j in range(1, n):
                    before, P = P, ((2 * j + 1) * x * P - j * before) / (j + 1)
                slope = n * (x * P - before) / (x * x - 1)
                x, weight = x - P / slope, 2 / ((1 - x * x) * slope * slope)
                pair = [(x, weight), (-x, weight)] if x else [(x, weight)]
        rule += pair
    return rule


class _Estimate:
    """The integrals by one rule, and the integrals of the integrands' moduli."""

    def __init__(self, samples: Iterable[Sample]) -> None:
        weights, rows = zip(*samples, strict=True)
        columns = [list(map(mul, weights, column)) for column in zip(*rows, strict=True)]
        self.values = [sum(column) for column in columns]
        self.scales = [sum(map(size, column)) for column in columns]

    def errors(self, other: "_Estimate") -> list[Number]:
        return [size(a - b) for a, b in zip(self.values, other.values, strict=True)]

    def agreement(self, other: "_Estimate") -> float:
        """To how many digits the two agree, relative to the largest integrand."""
        error, scale = max(self.errors(other)), max(*self.scales, *other.scales)
        return log10(scale) - log10(error) if error else math.inf


class Quadrature:
    """One integral of a program. Inside another integral it is called often, so it remembers what worked."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic
        self._first = 0  # index into the counts

    def __call__(self, f: Integrands, start: Number, end: Number, count: int) -> list[Number]:
        if type(start) is float and type(end) is float:  # infinite
            halves = self(f, start, mpq(0), count), self(f, mpq(0), end, count)
        elif type(start) is float:
            return [-value for value in self(f, end, start, count)]
        elif type(end) is float:
            return self._double_exponential(f, start, end)
        elif start == end:
            return [mpq(0)] * count
        else:
            try:
                return self._finite(f, start, end)
            except Unavailable:  # a kink or a removable singularity is most often in the middle
                middle = (start + end) / 2
                halves = self._finite(f, start, middle), self._finite(f, middle, end)
        return [self.arithmetic.add(pair) for pair in zip(*halves, strict=True)]

    def _finite(self, f: Integrands, start: Number, end: Number) -> list[Number]:
        noisy, pi, half = self.arithmetic.noisy, gmpy2.const_pi(), (end - start) / 2

        def trapezoid(n: int) -> Iterator[Sample]:
            shift = mpfr(math.sqrt(n + 0.3) % 1)
            return ((2 * half / n, f(noisy(start + 2 * half * (i + shift) / n))) for i in range(n))

        def polar(n: int) -> Iterator[Sample]:
            return ((w / gmpy2.sqrt(1 - x * x), f(noisy(gmpy2.acos(x)))) for x, w in self._nodes(n))

        def gauss(n: int) -> Iterator[Sample]:
            return ((w * half, f(noisy(start + half * (1 + x)))) for x, w in self._nodes(n))

        rules = [gauss]
        if self._close([half], [pi]) and self._symmetric(f, start + 0.7, start + 0.7 + 2 * pi, 1):
            rules.insert(0, trapezoid)
        elif not start and self._close([end], [pi]) and self._symmetric(f, mpfr(0.7), 2 * pi - 0.7, -1):
            rules.insert(0, polar)
        for rule in rules:
            if (values := self._converged(rule)) is not None:
                return values
        return self._double_exponential(f, start, end)

    def _nodes(self, n: int) -> list[tuple[Number, Number]]:
        return gauss_legendre(n, -(-self.arithmetic.bits // 128) * 128)

    def _close(self, a: list[Number], b: list[Number]) -> bool:
        gap = max(size(p - q) for p, q in zip(a, b, strict=True))
        return bool(gap <= max(map(size, a)) * gmpy2.sqrt(self.arithmetic.epsilon))

    def _symmetric(self, f: Integrands, here: Number, there: Number, sign: int) -> bool:
        """A probe that only chooses which rule to try first."""
        try:
            return self._close(f(self.arithmetic.noisy(here)), [sign * v for v in f(self.arithmetic.noisy(there))])
        except Unavailable:
            return False

    def _result(self, estimate: _Estimate, errors: list[Number]) -> list[Number]:
        rounding = [scale * self.arithmetic.epsilon for scale in estimate.scales]
        return list(map(self.arithmetic.blurred, estimate.values, map(max, errors, rounding)))

    def _converged(self, rule: Callable[[int], Iterator[Sample]]) -> list[Number] | None:
        """The integrals by ever more nodes, or None as soon as the error is seen to fall only like a power."""
        digits, gained = self.arithmetic.digits, []
        before = _Estimate(rule(_COUNTS[self._first]))
        for level in range(self._first + 1, len(_COUNTS)):
            estimate = _Estimate(rule(_COUNTS[level]))
            gained.append(estimate.agreement(before))
            errors, stalled = estimate.errors(before), len(gained) < 2 or gained[-1] < gained[-2] + 2
            if gained[-1] >= digits - 3 or (stalled and max(errors) < 100 * self._noise(rule)):
                self._first = level - 1
                return self._result(estimate, errors)
            algebraic = stalled and level >= 5 and len(gained) > 1 and 1.5 < gained[-1] < 1.3 * gained[-2]
            if algebraic or _COUNTS[level] > 6 * digits:
                return None
            before = estimate
        return None

    def _noise(self, rule: Callable[[int], Iterator[Sample]]) -> Number:
        """By how much one rule differs from itself: no rule can do better on integrands that cancel."""
        return max(_Estimate(rule(2)).errors(_Estimate(rule(2))))

    def _double_exponential(self, f: Integrands, start: Number, end: Number) -> list[Number]:
        arithmetic, infinite = self.arithmetic, type(end) is float
        reach = arithmetic.digits * math.log(10)

        def sample(t: Number) -> Sample:
            u, du = gmpy2.const_pi() / 2 * gmpy2.sinh(t), gmpy2.const_pi() / 2 * gmpy2.cosh(t)
            if infinite:
                offset = gmpy2.exp(u) * (1 if end > 0 else -1)
                return offset * du, f(arithmetic.noisy(start + offset))
            offset = (end - start) / (1 + gmpy2.exp(2 * abs(u)))
            weight = (end - start) * du / (2 * gmpy2.cosh(u) ** 2)
            return weight, f(arithmetic.noisy(start + offset if t < 0 else end - offset))

        # Walk outward until the terms vanish, or until the nodes cannot be told from a non-zero end.
        step, samples, edge, extent = mpfr(0.25), [sample(mpfr(0))], mpfr(0), {}
        for side, limit in ((-1, start), (1, end)):
            widest = (4 * reach if type(limit) is float or not limit else reach - 8) / (1 if infinite else 2)
            terms: list[Number] = []
            while math.pi / 2 * math.sinh((len(terms) + 1) * step) < widest:
                try:
                    samples.append(sample(side * (len(terms) + 1) * step))
                except (OutOfRange, Undefined):
                    if not terms:
                        raise
                    break
                terms.append(size(samples[-1][0]) * max(map(size, samples[-1][1])))
                if len(terms) > 8 and max(terms[-2:]) < max(terms) * arithmetic.epsilon:
                    break
            edge, extent[side] = max(edge, terms[-1]), len(terms)
        before = _Estimate((weight * step, values) for weight, values in samples)
        if edge > max(before.scales) * 10 ** (-min(arithmetic.digits / 8, 300)):
            raise Unavailable("an integral diverges, or converges too slowly at an end")
        gained = [0.0]
        for halvings in range(1, _MAX_HALVINGS):
            step /= 2
            odd = range(1 - extent[-1] * 2**halvings, extent[1] * 2**halvings, 2)
            samples += [sample(i * step) for i in odd]
            estimate = _Estimate((weight * step, values) for weight, values in samples)
            errors, stalled = estimate.errors(before), estimate.agreement(before) < gained[-1] + 1.5
            gained.append(estimate.agreement(before))
            if gained[-1] >= arithmetic.digits - 3 or max(errors) < edge or (stalled and gained[-1] > 20):
                return self._result(estimate, [max(error, edge) for error in errors])
            if stalled and halvings >= 5:
                break
            before = estimate
        raise Unavailable("an integral does not converge: its integrand may be singular or oscillate without end")
