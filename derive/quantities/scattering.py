"""Riccati–Bessel functions, plane waves and Mie's sphere."""

from collections.abc import Callable
from typing import Any, Literal

import sympy as sp
from sympy import Expr, ImmutableMatrix

from .. import symbols
from ..errors import mode, whole_number
from ..functions import bessel
from ..functions.riccati import bessel_slope, riccati, riccati_slope
from ..multipoles.mie import mie, mie_series, plane_wave
from . import Quantity
from .functions import unexpanded
from .time_convention import timeless, vector_wave

Kind = Literal["jn", "yn", "h1", "h2"]
_HEADS = {"jn": sp.jn, "yn": sp.yn, "h1": sp.hn1, "h2": sp.hn2}
_LETTERS = {"jn": "j_{l}", "yn": "y_{l}", "h1": "h_{l}^(1)", "h2": "h_{l}^(2)"}
E_theta, E_phi = sp.symbols("E_theta E_phi")


def _radial(name: str, form: Callable[..., Expr], left: str, summary: str) -> Quantity:
    def closed(l: int, kind: Kind = "jn") -> Expr:
        found = form(lambda n, z: bessel.closed_form(_HEADS[kind], n, z), whole_number("l", l, 0))
        return found.expand(power_exp=False).collect(sorted(found.atoms(sp.Function), key=str))

    def whole(l: int, kind: Kind) -> Expr:
        return form(_HEADS[kind], whole_number("l", l, 0))

    def named(l: int, kind: Kind) -> str:
        return left.format(_LETTERS[kind] + "(z)")

    return Quantity(name, summary, closed, whole, physics=timeless, left=named)


def _plane_wave(l: int, m: int) -> ImmutableMatrix:
    return plane_wave(*mode(l, m, lowest=1), E_theta, E_phi)


def _whole_plane_wave(l: int, m: int) -> Any:
    l, m = mode(l, m, lowest=1)
    return unexpanded(plane_wave(symbols.l, -symbols.m, E_theta, E_phi), l, -m)


def _mie(name: str, wave: str) -> Quantity:
    def build(l: int, order: int | None = None) -> Expr:
        return getattr(mie(l), name) if order is None else mie_series(name, l, order)

    summary = f"Mie's {name}_l, of the {wave} wave of a sphere; with an order, that many more powers of its series in x"
    return Quantity(f"mie-{name}", summary, build, build, left=name + "_{l}")  # values have no limit on l


QUANTITIES = [
    _radial("radial-derivative", bessel_slope, "d{}/dz", "the derivative of j_l(z), y_l(z), h_l^(1)(z) or h_l^(2)(z)"),
    _radial("riccati", riccati, "z {}", "the Riccati–Bessel function z f_l(z)"),
    _radial("riccati-derivative", riccati_slope, "d(z {})/dz", "the derivative of z f_l(z)"),
    Quantity(
        "plane-wave",
        "the weights of ∇×M/k and M = j_l(kr) X_lm in a plane wave that travels in the direction (θ, φ)",
        _plane_wave,
        _whole_plane_wave,
        ("electric", "magnetic"),
        physics=vector_wave,
        left="w_{lm}",
    ),
    _mie("a", "scattered electric"),
    _mie("b", "scattered magnetic"),
    _mie("c", "internal magnetic"),
    _mie("d", "internal electric"),
]
