"""Series for large r and for low frequency."""

from collections.abc import Callable
from typing import Any, Literal

from sympy import Expr, Symbol, symbols

from ..errors import whole_number
from ..multipoles.helmholtz import split_gaussian
from ..multipoles.series.fields import far_series, low_series, radiation_vector
from ..multipoles.series.green import Limit, green_far, green_low
from ..multipoles.series.moments import irrotational_series, moment_series, radiation_vector_series
from ..multipoles.sources import PointSource
from ..notation.components import explicit
from ..notation.coordinates import CARTESIAN
from ..symbols import x, y, z
from . import Quantity
from .fields import Field, components_in

Part = Literal["irrotational", "solenoidal", "superpotential"]

MAX_ELEMENT_ORDER = 10  # which bounds the size of the code
_ELEMENT = PointSource(symbols("x_0 y_0 z_0", real=True), symbols("J_x J_y J_z"))


def _green(expansion: Callable[..., Any], part: str) -> Callable[..., Expr]:
    def build(order: int) -> Expr:
        return getattr(expansion(order), part)

    return build


def _in_moments(name: str, symbol: str) -> Quantity:
    def build(order: int, s_order: int = 2, first: Limit = "r") -> Expr:
        return getattr(moment_series(order, s_order, first=first), name)

    summary = f"{symbol} of a general source in its moments, through r^-order and g^s_order"
    return Quantity(f"series-{name}", summary, build, left=name)


def _radiation_vector(order: int) -> Expr:
    return radiation_vector_series(order)


def _irrotational(order: int) -> Expr:
    return irrotational_series(order)


def _solenoidal(order: int) -> Expr:
    return -irrotational_series(order)


def _of_element(name: str, expansion: Callable[..., Any], through: str) -> Quantity:
    def build(order: int, field: Field = "E") -> Expr:
        return getattr(expansion(_ELEMENT, whole_number("the order", order, most=MAX_ELEMENT_ORDER)), field)

    return Quantity(
        name,
        f"A field as integrals over the source, through {through}; {_VALUES}",
        build,
        components=components_in(CARTESIAN),
        left="{field}",
    )


def _gaussian(part: Part = "irrotational", nx: int = 0, ny: int = 0, nz: int = 0) -> Any:
    size = Symbol("J_0")
    for name, power, coordinate in (("nx", nx, x), ("ny", ny, y), ("nz", nz, z)):
        size *= coordinate ** whole_number(name, power, 0)
    return getattr(split_gaussian([0, 0, size], Symbol("width", positive=True)), part)


def _gaussian_in_components(part: Part = "irrotational", nx: int = 0, ny: int = 0, nz: int = 0) -> Any:
    return explicit(_gaussian(part, nx, ny, nz))


_VALUES = "values are for the element I·dl = (J_x, J_y, J_z) at (x_0, y_0, z_0)"
_PARTS = {"irrotational": "J_e", "solenoidal": "J_h", "superpotential": "U"}
_AXES = "observer on z, source in the plane y = 0"

QUANTITIES = [
    Quantity("green-far", "exp(-gR)/(4πR) for large r, through r^-order", _green(green_far, "G"), left="G"),
    Quantity(
        "green-far-gradient", f"∇G for large r, through r^-order; {_AXES}", _green(green_far, "gradient"), left="∇G"
    ),
    Quantity("green-low", "exp(-gR)/(4πR) at low frequency, through g^order", _green(green_low, "G"), left="G"),
    Quantity(
        "green-low-gradient", f"∇G at low frequency, through g^order; {_AXES}", _green(green_low, "gradient"), left="∇G"
    ),
    _in_moments("A", "The vector potential"),
    _in_moments("Phi", "The scalar potential"),
    _in_moments("E", "The electric field"),
    _in_moments("H", "The magnetic field"),
    _of_element("series-far", far_series, "r^-order"),
    _of_element("series-low", low_series, "g^order"),
    Quantity(
        "radiation-integral",
        f"The radiation vector at any frequency; {_VALUES}",
        lambda: radiation_vector(_ELEMENT),
        components=CARTESIAN.axes,
        left="N",
    ),
    Quantity("radiation-vector", "The radiation vector in the moments, through g^order", _radiation_vector, left="N"),
    Quantity(
        "current-irrotational",
        "The curl-free part of J outside the source, through r^-order",
        _irrotational,
        left="J_e",
    ),
    Quantity(
        "current-solenoidal",
        "The divergence-free part of J outside the source, through r^-order",
        _solenoidal,
        left="J_h",
    ),
    Quantity(
        "current-gaussian",
        "A part of J = J_0 x^nx y^ny z^nz exp(-r²/width²) e_z, at any (x, y, z) but the origin",
        _gaussian_in_components,
        stable=_gaussian,
        components=CARTESIAN.axes,
        left=lambda part, **_: _PARTS[part],
    ),
]
