"""Wide complex balls as discs: the circular arithmetic of Gargantini and Henrici.

Arb's complex ball is a rectangle along the axes. A product turns it, and the rectangle around the result is up to √2
times too wide. After a dozen steps a denominator seems to vanish where it is far from zero. A disc turns with no loss.
"""

from typing import Any

from flint import acb, arb

from .balls import ball, is_real
from .functions import off_negative_axis


class Disc(acb):
    """A ball whose value is also known to lie within `rad()` of its midpoint.

    Sums, products and powers keep that knowledge. Every other operation gives a plain ball.
    """

    def __init__(self, rectangle: acb, radius: arb | None = None) -> None:
        acb.__init__(self, rectangle)
        self._radius = rectangle.rad() if radius is None else radius

    def rad(self) -> arb:
        return self._radius

    def __neg__(self) -> "Disc":
        return self * -1

    def __add__(self, other: Any) -> "Disc":
        other = ball(other)
        return tighter(acb.__add__(self, other), self.mid() + other.mid(), self.rad() + other.rad())

    def __mul__(self, other: Any) -> "Disc":
        other = ball(other)
        a, b = self.mid(), other.mid()
        return tighter(acb.__mul__(self, other), a * b, (abs(a) + self.rad()) * other.rad() + abs(b) * self.rad())

    __radd__, __rmul__ = __add__, __mul__

    def __rtruediv__(self, other: Any) -> "Disc":
        return self._power(acb(-1), 1 / acb(self)) * other

    def sqrt(self, analytic: bool = False) -> acb:
        return self.pow(acb(0.5), analytic)

    def pow(self, exponent: acb, analytic: bool = False) -> acb:
        rectangle = acb(self).pow(exponent, analytic=analytic)
        return self._power(exponent, rectangle) if off_negative_axis(self) else rectangle

    def _power(self, exponent: acb, rectangle: acb) -> "Disc":
        """By the binomial series, |(1 + e)^p − 1| ≤ (1 − |e|)^−|p| − 1."""
        share = self.rad() / abs(self.mid())
        if not share < 1:
            return Disc(rectangle)
        centre = self.mid() ** exponent
        return tighter(rectangle, centre, abs(centre) * (-abs(exponent) * (-share).log1p()).expm1())


def tighter(rectangle: acb, centre: acb, radius: arb) -> Disc:
    """Of two enclosures of one value. A real one stays real."""
    radius = (radius + centre.rad()).upper()
    if is_real(rectangle) or not radius < rectangle.rad():
        return Disc(rectangle)
    return Disc(acb(arb(centre.real.mid(), radius), arb(centre.imag.mid(), radius)), radius)
