"""Truncated series in a small positive ε, with balls for coefficients: ε^v (c₀ + c₁ε + … + O(εⁿ)), for a rational v.

A leading coefficient that may be zero, and is far smaller than the terms that made it, is taken to be zero.
"""

from collections.abc import Callable
from typing import Any

from flint import acb, acb_series, ctx, fmpq

from .balls import Number, ball, is_zero, may_be_zero, size


class NoSeries(Exception):
    """The expression has no such series, as with ln ε or exp(1/ε); or none that is known here."""


class TooShort(Exception):
    """All the terms that were kept have cancelled; more terms may help."""


class Laurent:
    """The first coefficient is certainly not zero. With none at all, the series is just O(ε^valuation)."""

    def __init__(self, valuation: fmpq, coefficients: list[acb]) -> None:
        self.valuation, self.coefficients = valuation, coefficients

    @classmethod
    def trimmed(cls, valuation: fmpq, coefficients: list[acb], scale: list[acb] | None = None) -> "Laurent":
        """Without the leading zeros. `scale` holds what cancelled, which they must be far smaller than."""
        for i, coefficient in enumerate(coefficients):
            if not may_be_zero(coefficient):
                return cls(valuation + i, coefficients[i:])
            if not is_zero(coefficient) and size(coefficient) > max(map(size, scale or coefficients)) - ctx.prec // 2:
                raise NoSeries
        return cls(valuation + len(coefficients), [])

    @property
    def order(self) -> fmpq:
        """The power of ε from which nothing is known."""
        return self.valuation + len(self.coefficients)

    def _factor(self) -> acb_series:
        return acb_series(self.coefficients, prec=len(self.coefficients))

    def between(self, lowest: fmpq, order: fmpq) -> list[acb]:
        """The coefficients of ε^lowest, ε^(lowest+1), … below ε^order."""
        count, shift = int((order - lowest).ceil()), self.valuation - lowest
        if shift >= count or not self.coefficients:
            return [acb(0)] * count
        if shift.q != 1:
            raise NoSeries
        return ([acb(0)] * int(shift.p) + self.coefficients)[:count]

    def __add__(self, other: Any) -> "Laurent":
        if not isinstance(other, Laurent):
            if is_zero(other) or self.order <= 0:
                return self
            if may_be_zero(other) and size(other) > -(ctx.prec // 2):
                raise NoSeries
            if may_be_zero(other):
                return self
            other = Laurent(fmpq(0), [ball(other)] + [acb(0)] * int(self.order.ceil()))
        lowest, order = min(self.valuation, other.valuation), min(self.order, other.order)
        if (order - lowest).q != 1:
            order = lowest + (order - lowest).floor()
        ours, theirs = self.between(lowest, order), other.between(lowest, order)
        return Laurent.trimmed(lowest, [a + b for a, b in zip(ours, theirs, strict=True)], ours + theirs)

    __radd__ = __add__

    def __mul__(self, other: Any) -> Any:
        if not isinstance(other, Laurent):
            if may_be_zero(other) and size(other) > -(ctx.prec // 2):
                raise NoSeries
            if may_be_zero(other):
                return fmpq(0)
            return Laurent(self.valuation, [coefficient * other for coefficient in self.coefficients])
        valuation, count = self.valuation + other.valuation, min(len(self.coefficients), len(other.coefficients))
        return Laurent(valuation, _listed(self._factor() * other._factor(), count) if count else [])

    __rmul__ = __mul__

    def conjugate(self) -> "Laurent":
        return Laurent(self.valuation, [coefficient.conjugate() for coefficient in self.coefficients])

    def leading(self) -> acb:
        if not self.coefficients:
            raise TooShort
        return self.coefficients[0]

    def __pow__(self, exponent: Any) -> "Laurent":
        """On the principal branch."""
        exponent = fmpq(exponent) if type(exponent) is int else exponent
        rational = type(exponent) is fmpq
        if rational and exponent > 0 and not self.coefficients:
            return Laurent(self.valuation * exponent, [])
        if not rational and self.valuation:
            raise NoSeries
        if not (rational and exponent.q == 1):
            self.check_off_the_cut()
        unit = self._factor() * (1 / self.leading())
        powered = unit ** acb(exponent) * self.leading() ** exponent
        return Laurent(self.valuation * exponent if rational else fmpq(0), _listed(powered, len(self.coefficients)))

    def check_off_the_cut(self) -> None:
        """A series that starts on the negative axis may leave it to either side, unless it is real."""
        first = self.leading()
        if first.real > 0 or not may_be_zero(first.imag):
            return
        if not all(coefficient.imag.is_zero() for coefficient in self.coefficients):
            raise NoSeries

    def taylor(self) -> acb_series:
        """The same as a power series, if it is one."""
        if self.valuation < 0:
            raise NoSeries if self.coefficients else TooShort
        count = int(self.order.floor())
        if not count:
            raise TooShort
        coefficients = self.between(fmpq(0), fmpq(count))[: ctx.cap]
        return acb_series(coefficients, prec=len(coefficients))

    def limit(self) -> Number:
        """The value as ε → 0."""
        if self.valuation > 0:
            return fmpq(0)
        first = self.leading()
        if self.valuation < 0:
            raise NoSeries
        return first

    def through(self, function: Callable[[acb_series], acb_series]) -> "Laurent":
        """An analytic function of this series, from its action on power series."""
        argument = self.taylor()
        return from_taylor(function(argument), argument.prec)


def _listed(series: acb_series, count: int) -> list[acb]:
    coefficients = series.coeffs()[:count]
    if not all(coefficient.is_finite() for coefficient in coefficients):
        raise NoSeries
    return coefficients + [acb(0)] * (min(count, ctx.cap) - len(coefficients))


def from_taylor(series: acb_series, count: int) -> Laurent:
    return Laurent.trimmed(fmpq(0), _listed(series, count))
