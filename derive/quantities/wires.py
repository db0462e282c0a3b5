"""Note 243's antennas: the tapered line, the linear element and the loop."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

from sympy import Expr, ImmutableMatrix, Symbol, exp, factor_terms, pi
from sympy.simplify.fu import TR9

from ..antennas import I_0, L, alpha, drive_ratio, fourier_loop, h, linear_element, tapered_line
from ..errors import mode, whole_number
from ..multipoles.coefficients import electric_coefficient, electric_integrand, magnetic_coefficient, magnetic_integrand
from ..multipoles.moments import electric_moment, magnetic_moment
from ..multipoles.sources import Source
from ..symbols import c, mu
from ..wires import thin_wire
from ..wires.series import low_frequency
from ..wires.thin_wire import Omega, kb, kh
from . import Quantity
from .multipoles import distinct_entries
from .time_convention import modal

Region = Literal["all", "I", "II", "III"]
Kind = Literal["electric", "magnetic"]

MAX_RANK, MAX_DEGREE, MAX_ORDER = 4, 10, 6
alpha_1, alpha_2 = Symbol("alpha_1", positive=True), Symbol("alpha_2", positive=True)
_MOMENTS: dict[str, Any] = {"electric": electric_moment, "magnetic": magnetic_moment}
_COEFFICIENTS = {"electric": electric_coefficient, "magnetic": magnetic_coefficient}
_INTEGRANDS = {"electric": electric_integrand, "magnetic": magnetic_integrand}


def _line(region: Region, *angles: Expr) -> Source:
    return tapered_line(L, h, *angles, region=None if region == "all" else region)


def _dipole(kind: Kind, axis: int, region: Region = "all") -> Expr:
    """Differences of sines and cosines become products, which keep their digits at low frequency."""
    constant, waves = _MOMENTS[kind](_line(region), 1)[axis].as_independent(alpha, L, h)
    return constant * factor_terms(TR9(waves.expand(deep=False))) if region == "all" else constant * waves


def _dipole_series(kind: Kind, axis: int, order: int, region: Region = "all") -> Expr:
    return low_frequency(_MOMENTS[kind], _line(region), 1, order=whole_number("order", order, 0, MAX_ORDER))[axis]


def _entries(l: int, **_: Any) -> tuple[str, ...]:
    return distinct_entries(whole_number("l", l, 1, MAX_RANK))


def _line_moment(kind: Kind, l: int, region: Region = "all") -> ImmutableMatrix:
    indices = [tuple(map("xyz".index, name)) for name in _entries(l)]
    moment = _MOMENTS[kind](_line(region, alpha_1, alpha_2), l)
    return ImmutableMatrix([moment[index] for index in indices])


def _mode(l: int, m: int) -> tuple[int, int]:
    return mode(whole_number("l", l, 1, MAX_DEGREE), m)


def _line_coefficient(kind: Kind, l: int, m: int, region: Region = "all") -> Expr:
    line = _line(region, alpha_1, alpha_2)
    return line.integral(_INTEGRANDS[kind](*_mode(l, m), line.point))


def _element_coefficient(l: int, m: int) -> Expr:
    element = linear_element(A=Symbol("A"), B=Symbol("B"))
    return element.integral(electric_integrand(*_mode(l, m), element.point))


def _loop_coefficient(kind: Kind, l: int, m: int) -> Expr:
    """Harmonics past the lth are orthogonal to the mode."""
    l, m = _mode(whole_number("l", l, 1, MAX_RANK + 2), m)
    return _COEFFICIENTS[kind](fourier_loop([Symbol(f"I_{n}") for n in range(l + 1)]), l, m)


def _coefficient_name(kind: Kind, **_: Any) -> str:
    return "p_{lm}" if kind == "electric" else "m_{lm}"


def _ratio() -> Expr:
    element = linear_element(I_0=1, A=Symbol("A"), B=Symbol("B"))
    return drive_ratio(element, fourier_loop([1, Symbol("I_1") / I_0]), (0, 0, 1))


def _admittance() -> Expr:
    terms = thin_wire.three_terms()
    W, U, D = thin_wire.shapes(0 * kh)
    return terms.scale * (W + terms.T_U * U + terms.T_D * D) / (mu * c)


def _angles(*angles: Symbol) -> Callable[..., list[Any]]:
    def conditions(region: Region = "all", **_: Any) -> list[Any]:
        present = {"all": angles, "I": angles[:1], "II": (), "III": angles[-1:]}[region]
        return [angle <= pi / 2 for angle in present]

    return conditions


def _thin(ka: Expr, *more: Any) -> Callable[..., list[Any]]:
    return lambda **_: [Omega >= thin_wire.THICKEST, Omega <= thin_wire.THINNEST, ka <= thin_wire.LARGEST_KA, *more]


_EQUAL, _UNEQUAL = _angles(alpha), _angles(alpha_1, alpha_2)
_ELEMENT, _LOOP = _thin(2 * kh * exp(-Omega / 2), kh <= thin_wire.LONGEST), _thin(2 * pi * kb * exp(-Omega / 2))

QUANTITIES = [
    Quantity(
        "line-px",
        "p_x of Note 243's line, equal end angles",
        partial(_dipole, "electric", 0),
        conditions=_EQUAL,
        left="p_x",
    ),
    Quantity(
        "line-my",
        "m_y of Note 243's line, equal end angles",
        partial(_dipole, "magnetic", 1),
        conditions=_EQUAL,
        left="m_y",
    ),
    Quantity(
        "line-px-series",
        "line-px through k^order",
        partial(_dipole_series, "electric", 0),
        conditions=_EQUAL,
        left="p_x",
    ),
    Quantity(
        "line-my-series",
        "line-my through k^order",
        partial(_dipole_series, "magnetic", 1),
        conditions=_EQUAL,
        left="m_y",
    ),
    Quantity(
        "line-moment",
        "The Cartesian moment of rank l of Note 243's line, or of one region",
        _line_moment,
        components=_entries,
        conditions=_UNEQUAL,
        left=lambda kind, **_: "P" if kind == "electric" else "M",
    ),
    Quantity(
        "line-coefficient",
        "The exact p_lm or m_lm of Note 243's line, or of one region",
        _line_coefficient,
        conditions=_UNEQUAL,
        physics=modal,
        left=_coefficient_name,
    ),
    Quantity(
        "king-p",
        "The exact p_lm of a wire with King's three-term current",
        _element_coefficient,
        physics=modal,
        left="p_{lm}",
    ),
    Quantity(
        "king-A", "King's A for a centre-fed wire", lambda: thin_wire.three_terms().A, conditions=_ELEMENT, left="A"
    ),
    Quantity(
        "king-B", "King's B for a centre-fed wire", lambda: thin_wire.three_terms().B, conditions=_ELEMENT, left="B"
    ),
    Quantity(
        "king-admittance", "The three-term admittance of a centre-fed wire", _admittance, conditions=_ELEMENT, left="Y"
    ),
    Quantity(
        "loop-coefficient",
        "The exact p_lm or m_lm of a loop with Fourier currents I_n",
        _loop_coefficient,
        physics=modal,
        left=_coefficient_name,
    ),
    Quantity(
        "loop-inverse-a",
        "1/a_n, the weight of harmonic n in the current of a driven loop",
        lambda n: 1 / thin_wire.loop_impedance(n),
        conditions=_LOOP,
        left="1/a_{n}",
    ),
    Quantity(
        "pair-drive-ratio",
        "The wire's I_0 over the loop's I_0 for which the two are p×m along +z",
        _ratio,
        left="I_wire/I_loop",
    ),
]
