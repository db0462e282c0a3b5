"""The error, exponential, trigonometric and elliptic integrals, Airy's functions, and the hypergeometric family."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb, acb_series

from ....derive.errors import Unavailable
from ..balls import Undefined, ball
from . import Special, everywhere, off_axis_above_one, off_negative_axis


class Hypergeometric(sp.Function):
    """`Hypergeometric(p, a…, b…, z)`: SymPy's `hyper` with its p upper and its lower parameters in one row."""


def _arb(name: str, analytic: Callable[..., bool], **facts: Any) -> Special:
    """Arb's method of this name, which takes SymPy's last argument first."""

    def value(*arguments: Any) -> acb:
        return getattr(ball(arguments[-1]), name)(*map(ball, arguments[:-1]))

    return Special(value, analytic=analytic, **facts)


def _entire(name: str, wavenumber: complex = 0) -> Special:
    series = getattr(acb_series, name)
    return _arb(name, everywhere, laurent=lambda z: z.through(series), wavenumber=wavenumber, real=True)


def _airy(index: int) -> Special:
    """Arb gives Ai, Ai′, Bi and Bi′ together."""
    return Special(lambda z: ball(z).airy()[index], analytic=everywhere, real=True)


def _hypergeometric(p: int, *arguments: Any) -> acb:
    upper, lower, z = list(map(ball, arguments[:p])), list(map(ball, arguments[p:-1])), ball(arguments[-1])
    ends = any(type(a) is int and a <= 0 for a in arguments[:p])
    if p > len(lower) + 1 and not ends:
        raise Undefined("a hypergeometric series with so many upper parameters diverges")
    if p == len(lower) + 1 > 2 and not ends and not abs(z) < 1:
        raise Unavailable(f"{p}F{p - 1} is known here only for |z| < 1")
    return z.hypgeom(upper, lower)


def _hypergeometric_slope(p: int, *arguments: Any) -> Any:
    *parameters, z = arguments
    factor = sp.Mul(*parameters[:p]) / sp.Mul(*parameters[p:])
    return factor * Hypergeometric(p, *(parameter + 1 for parameter in parameters), z)


def _is_hypergeometric_analytic(p: int, *arguments: Any) -> bool:
    return 2 * p < len(arguments) or off_axis_above_one(arguments[-1])


def _lambert(z: Any, k: Any = 0) -> acb:
    if type(k) is not int:
        raise Undefined("the branch of Lambert's W must be a whole number")
    return ball(z).lambertw(k)


def _elliptic_e(*arguments: Any) -> acb:
    if len(arguments) == 1:
        return ball(arguments[0]).elliptic_e()
    return acb.elliptic_e_inc(*map(ball, arguments))


FUNCTIONS = {
    sp.erf: _entire("erf"),
    sp.erfc: _entire("erfc"),
    sp.erfi: _entire("erfi"),
    sp.fresnels: _entire("fresnel_s"),
    sp.fresnelc: _entire("fresnel_c"),
    sp.Si: _entire("si", wavenumber=1j),
    sp.Shi: _entire("shi"),
    sp.Ci: _arb("ci", off_negative_axis, wavenumber=1j),
    sp.Chi: _arb("chi", off_negative_axis),
    sp.Ei: _arb("ei", off_negative_axis, wavenumber=1),
    sp.expint: _arb("expint", off_negative_axis, wavenumber=1),
    sp.elliptic_k: _arb("elliptic_k", off_axis_above_one),
    sp.elliptic_e: Special(_elliptic_e, analytic=lambda *m: len(m) == 1 and off_axis_above_one(*m)),
    sp.elliptic_f: Special(lambda phi, m: acb.elliptic_f(ball(phi), ball(m))),
    sp.airyai: _airy(0),
    sp.airyaiprime: _airy(1),
    sp.airybi: _airy(2),
    sp.airybiprime: _airy(3),
    sp.LambertW: Special(_lambert, analytic=lambda z, *k: not k and off_negative_axis(z + acb(-1).exp())),
    sp.polylog: _arb("polylog", off_axis_above_one),
    Hypergeometric: Special(_hypergeometric, derivative=_hypergeometric_slope, analytic=_is_hypergeometric_analytic),
}
