"""Series for large r and for low frequency."""

from collections.abc import Callable
from typing import Any

from sympy import Expr

from ..series.green import Limit, green_far, green_low
from ..series.moments import irrotational_series, moment_series, radiation_vector_series
from . import Quantity


def _green(expansion: Callable[..., Any], part: str) -> Callable[..., Expr]:
    def build(order: int) -> Expr:
        return getattr(expansion(order), part)

    return build


def _in_moments(name: str, symbol: str) -> Quantity:
    def build(order: int, s_order: int = 2, first: Limit = "r") -> Expr:
        return getattr(moment_series(order, s_order, first=first), name)

    summary = f"{symbol} of a general source in its moments, through r^-order and g^s_order"
    return Quantity(f"series-{name}", summary, build)


def _radiation_vector(order: int) -> Expr:
    return radiation_vector_series(order)


def _irrotational(order: int) -> Expr:
    return irrotational_series(order)


def _solenoidal(order: int) -> Expr:
    return -irrotational_series(order)


_AXES = "observer on z, source in the plane y = 0"

QUANTITIES = [
    Quantity("green-far", "exp(-gR)/(4πR) for large r, through r^-order", _green(green_far, "G")),
    Quantity("green-far-gradient", f"∇G for large r, through r^-order; {_AXES}", _green(green_far, "gradient")),
    Quantity("green-low", "exp(-gR)/(4πR) at low frequency, through g^order", _green(green_low, "G")),
    Quantity("green-low-gradient", f"∇G at low frequency, through g^order; {_AXES}", _green(green_low, "gradient")),
    _in_moments("A", "The vector potential"),
    _in_moments("Phi", "The scalar potential"),
    _in_moments("E", "The electric field"),
    _in_moments("H", "The magnetic field"),
    Quantity("radiation-vector", "The radiation vector in the moments, through g^order", _radiation_vector),
    Quantity("current-irrotational", "The curl-free part of J outside the source, through r^-order", _irrotational),
    Quantity("current-solenoidal", "The divergence-free part of J outside the source, through r^-order", _solenoidal),
]
