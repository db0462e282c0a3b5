"""The error, exponential, trigonometric and elliptic integrals, Airy's functions, and the hypergeometric family."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb, acb_series

from ....derive.errors import Unavailable
from ..balls import Undefined, ball
from . import Special, at_points, doubles, everywhere, off_axis_above_one, off_negative_axis
from .doubles import np, special


class Hypergeometric(sp.Function):
    """`Hypergeometric(p, a…, b…, z)`: SymPy's `hyper` with its p upper and its lower parameters in one row."""


def _arb(name: str, analytic: Callable[..., bool], **facts: Any) -> Special:
    """Arb's method of this name, which takes SymPy's last argument first."""

    def value(*arguments: Any) -> acb:
        return getattr(ball(arguments[-1]), name)(*map(ball, arguments[:-1]))

    return Special(value, analytic=analytic, **facts)


def _on_the_axis(function: Any, roundings: int = 32) -> Callable[..., doubles.Estimate]:
    return doubles.library(function, real_only=True, roundings=roundings)


def _entire(name: str, double: Any, roundings: int = 32, **facts: Any) -> Special:
    series = getattr(acb_series, name)
    return _arb(
        name,
        everywhere,
        laurent=lambda z: z.through(series),
        real=True,
        double=_on_the_axis(double, roundings),
        **facts,
    )


def _logarithmic(name: str, double: Callable[[Any], Any], **facts: Any) -> Special:
    """A function with the cut of the logarithm, of which doubles take the positive axis."""
    positive = _on_the_axis(lambda x: np.where(x > 0, double(x), np.nan))
    return _arb(name, off_negative_axis, real_for_positive=True, double=positive, breaks=at_points(0), **facts)


def _error_function(name: str) -> Special:
    spellings = dict.fromkeys(("real c", "real fortran", "real matlab"), name)
    return _entire(name, name, spellings=spellings | _spelled(name, name))


def _spelled(scipy: str, julia: str) -> dict[str, str]:
    return {"python": f"special.{scipy}", "julia": f"SpecialFunctions.{julia}"}


def _airy(index: int) -> Special:
    """Arb and SciPy give Ai, Ai′, Bi and Bi′ together."""
    return Special(
        lambda z: ball(z).airy()[index],
        analytic=everywhere,
        real=True,
        double=doubles.library(lambda x: special.airy(x)[index], real_only=True),
        spellings={"python": f"special.airy({{0}})[{index}]"},
    )


def _hypergeometric(p: int, *arguments: Any) -> acb:
    upper, lower, z = list(map(ball, arguments[:p])), list(map(ball, arguments[p:-1])), ball(arguments[-1])
    ends = any(type(a) is int and a <= 0 for a in arguments[:p])
    if p > len(lower) + 1 and not ends:
        raise Undefined("a hypergeometric series with so many upper parameters diverges")
    if p == len(lower) + 1 > 2 and not ends and not abs(z) < 1:
        raise Unavailable(f"{p}F{p - 1} is known here only for |z| < 1")
    return z.hypgeom(upper, lower)


def _hypergeometric_slope(p: Any, *arguments: Any) -> Any:
    *parameters, z = arguments
    counts = range(len(parameters) + 1)
    factor = sp.Piecewise(*((sp.Mul(*parameters[:i]) / sp.Mul(*parameters[i:]), sp.Eq(p, i)) for i in counts))
    return factor * Hypergeometric(p, *(parameter + 1 for parameter in parameters), z)


def _is_hypergeometric_analytic(p: int, *arguments: Any) -> bool:
    return 2 * p < len(arguments) or off_axis_above_one(arguments[-1])


def _hypergeometric_breaks(p: Any, *arguments: Any) -> list[Any]:
    """The poles in the lower parameters, and z = 1 unless the series converges everywhere."""
    poles = [doubles.whole_numbers(np.minimum(b.real, 0.5)) for b in arguments[int(p) : -1]]
    return poles if 2 * p < len(arguments) else [*poles, arguments[-1] - 1]


def _lambert(z: Any, k: Any = 0) -> acb:
    if type(k) is not int:
        raise Undefined("the branch of Lambert's W must be a whole number")
    return ball(z).lambertw(k)


def _elliptic_e(*arguments: Any) -> acb:
    if len(arguments) == 1:
        return ball(arguments[0]).elliptic_e()
    return acb.elliptic_e_inc(*map(ball, arguments))


FUNCTIONS = {
    sp.erf: _error_function("erf"),
    sp.erfc: _error_function("erfc"),
    sp.erfi: _entire("erfi", "erfi", roundings=1024, spellings=_spelled("erfi", "erfi")),
    sp.fresnels: _entire("fresnel_s", lambda x: special.fresnel(x)[0], spellings={"python": "special.fresnel({0})[0]"}),
    sp.fresnelc: _entire("fresnel_c", lambda x: special.fresnel(x)[1], spellings={"python": "special.fresnel({0})[1]"}),
    sp.Si: _entire(
        "si",
        lambda x: special.sici(x)[0],
        wavenumber=1j,
        spellings=_spelled("sici({0})[0]", "sinint") | {"matlab": "sinint"},
    ),
    sp.Shi: _entire("shi", lambda x: special.shichi(x)[0]),
    sp.Ci: _logarithmic(
        "ci",
        lambda x: special.sici(x)[1],
        wavenumber=1j,
        spellings=_spelled("sici({0})[1]", "cosint") | {"matlab": "cosint"},
    ),
    sp.Chi: _logarithmic("chi", lambda x: special.shichi(x)[1]),
    sp.Ei: _logarithmic("ei", lambda x: special.expi(x), wavenumber=1, spellings=_spelled("expi", "expinti")),
    sp.expint: _arb("expint", off_negative_axis, wavenumber=1, spellings={"julia": "SpecialFunctions.expint"}),
    sp.elliptic_k: _arb(
        "elliptic_k",
        off_axis_above_one,
        double=_on_the_axis("ellipk"),
        breaks=at_points(1),
        spellings=_spelled("ellipk", "ellipk"),
    ),
    sp.elliptic_e: Special(
        _elliptic_e,
        analytic=lambda *m: len(m) == 1 and off_axis_above_one(*m),
        double=_on_the_axis(doubles.elliptic_e),
        breaks=at_points(1),
        spellings=_spelled("ellipe", "ellipe"),
    ),
    sp.elliptic_f: Special(lambda phi, m: acb.elliptic_f(ball(phi), ball(m))),
    sp.airyai: _airy(0),
    sp.airyaiprime: _airy(1),
    sp.airybi: _airy(2),
    sp.airybiprime: _airy(3),
    sp.LambertW: Special(
        _lambert,
        analytic=lambda z, *k: not k and off_negative_axis(z + acb(-1).exp()),
        double=doubles.lambert,
        breaks=at_points(),
    ),
    sp.polylog: _arb("polylog", off_axis_above_one, double=doubles.polylog, breaks=at_points(1)),
    Hypergeometric: Special(
        _hypergeometric,
        derivative=_hypergeometric_slope,
        analytic=_is_hypergeometric_analytic,
        double=doubles.hypergeometric,
        breaks=_hypergeometric_breaks,
    ),
}
