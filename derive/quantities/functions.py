"""Harmonics, Legendre functions and Bessel functions."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr, ImmutableMatrix, sqrt

from .. import symbols
from ..errors import mode, whole_number
from ..functions import bessel
from ..functions.harmonics import Theta, X, Y
from ..notation.coordinates import SPHERICAL
from ..symbols import argument, theta, x
from . import Quantity
from .time_convention import timeless

_ON_THE_CUT = abs(x) <= 1
_ANY_Y, _ANY_ZONAL_Y = Y(symbols.l, symbols.m), Theta(symbols.l, 0, theta)
ANGLES = (theta, symbols.phi)


def unexpanded(general: Any, l: int, m: int) -> Any:
    """A formula in the symbols l and m at one mode, with its special functions kept whole.

    The θ-component of X has m Θ_lm/sin θ, which is 0/0 at the poles. It is replaced by harmonics of degree l − 1.
    """
    value = general.xreplace({symbols.l: sp.Integer(l), symbols.m: sp.Integer(m)})
    if m == 0:
        return value
    up, down = sqrt((l - m) * (l - m - 1)), sqrt((l + m) * (l + m - 1))
    neighbours = up * Theta(l - 1, m + 1, theta) + down * Theta(l - 1, m - 1, theta)
    over_sine = -sqrt(sp.Rational(2 * l + 1, 2 * l - 1)) / (2 * m) * neighbours
    return value.xreplace({1 / sp.sin(theta): over_sine / Theta(l, m, theta)})


def whole_Y(l: int, m: int) -> Expr:
    return _ANY_Y if mode(l, m)[1] else _ANY_ZONAL_Y


def whole_X(l: int, m: int) -> ImmutableMatrix:
    return unexpanded(X(symbols.l, symbols.m), l, m) if mode(l, m)[0] else X(0, 0)


def _legendre(l: int, m: int) -> Expr:
    return sp.factor_terms(sp.assoc_legendre(*mode(l, m), x))


def _for_any(general: Expr) -> Callable[..., Expr]:
    """A `stable` form that is the same for every mode."""

    def stable(l: int, m: int = 0) -> Expr:
        mode(l, m)
        return general

    return stable


def _spherical(name: str, head: Any, left: str, summary: str) -> Quantity:
    return Quantity(
        name,
        summary,
        lambda l: bessel.CLOSED_FORMS[head](l),
        _for_any(head(symbols.l, argument)),
        left=left,
    )


def _cylindrical(name: str, head: Any, left: str, summary: str) -> Quantity:
    general = head(sp.Symbol("n", integer=True), argument, evaluate=False)
    summary = f"{summary}, of whole order n"
    return Quantity(
        f"bessel-{name}", summary, lambda n: head(n, argument, evaluate=False), lambda n: general, left=left
    )


def _j_series(l: int, order: int) -> Expr:
    terms = whole_number("order", order, 0) // 2 + 1
    return (argument ** whole_number("l", l, 0) * bessel.reduced_j_series(l, argument**2, terms)).expand()


_FUNCTIONS = [
    Quantity(
        "Y",
        "spherical harmonic Y_lm(θ, φ), with the Condon–Shortley phase",
        lambda l, m: Y(l, m),
        whole_Y,
        left="Y_{lm}",
        analytic=ANGLES,
    ),
    Quantity(
        "X",
        "vector harmonic X_lm = −j r×∇Y_lm/√(l(l+1))",
        lambda l, m: X(l, m),
        whole_X,
        SPHERICAL.axes,
        left="X_{lm}",
        analytic=ANGLES,
    ),
    Quantity(
        "P",
        "Legendre polynomial P_l(x)",
        lambda l: _legendre(l, 0),
        _for_any(sp.legendre(symbols.l, x)),
        left="P_{l}(x)",
    ),
    Quantity(
        "Plm",
        "associated Legendre function P_l^m(x), with the Condon–Shortley phase",
        _legendre,
        _for_any(sp.assoc_legendre(symbols.l, symbols.m, x)),
        conditions=lambda l, m: [_ON_THE_CUT],
        left="P_{l}^{m}(x)",
    ),
    _spherical("jn", sp.jn, "j_{l}(z)", "spherical Bessel function j_l(z)"),
    _spherical("yn", sp.yn, "y_{l}(z)", "spherical Bessel function y_l(z)"),
    _spherical(
        "h1", sp.hn1, "h_{l}^(1)(z)", "spherical Hankel function h_l^(1)(z) = j_l + j y_l, outgoing for exp(−iωt)"
    ),
    _spherical(
        "h2", sp.hn2, "h_{l}^(2)(z)", "spherical Hankel function h_l^(2)(z) = j_l − j y_l, outgoing for exp(+jωt)"
    ),
    Quantity("jn-series", "power series of j_l(z), through z^(l+order)", _j_series, left="j_{l}(z)"),
    _cylindrical("J", sp.besselj, "J_{n}(z)", "Bessel function J_n(z)"),
    _cylindrical("Y", sp.bessely, "Y_{n}(z)", "Bessel function Y_n(z)"),
    _cylindrical("I", sp.besseli, "I_{n}(z)", "modified Bessel function I_n(z)"),
    _cylindrical("K", sp.besselk, "K_{n}(z)", "modified Bessel function K_n(z)"),
    _cylindrical("H2", sp.hankel2, "H_{n}^(2)(z)", "Hankel function H_n^(2)(z)"),
    _cylindrical("H1", sp.hankel1, "H_{n}^(1)(z)", "Hankel function H_n^(1)(z)"),
]
QUANTITIES = [replace(quantity, physics=timeless) for quantity in _FUNCTIONS]
