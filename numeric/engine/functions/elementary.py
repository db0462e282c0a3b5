"""Exponentials, logarithms, trigonometric functions and their inverses, on their principal branches."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb, acb_series, arb, ctx, fmpq
from sympy import I, S, exp, log

from ..balls import J, Number, Undefined, Unresolved, ball, is_zero, may_be_zero
from ..laurent import Laurent, NoSeries
from . import Special, at_points, doubles, everywhere, negative_axis, off_axis_beyond_one, off_negative_axis

_ROUNDING_BITS = 24  # a ball that is wider than rounding by more than this stands for a range


def real_part(z: Number, user: str) -> arb:
    """A number that must be real. Rounding may have given it an imaginary part that contains zero."""
    z = ball(z)
    if z.imag != 0:
        raise Undefined(f"{user} needs a real number where a complex one stands")
    return z.real


def check_side_of_cut(z: acb) -> None:
    if z.real < 0 and may_be_zero(z.imag) and not z.imag.is_zero():
        raise Unresolved("an argument lies too close to a branch cut to tell its side")


def _log(z: Number) -> acb:
    check_side_of_cut(ball(z))
    return ball(z).log()


def _log_off_the_cut(z: acb) -> acb:
    return z.log(analytic=True)


def _log_branch(z: Number) -> Callable[[acb], acb]:
    if ball(z).imag.is_zero() and ball(z).real < 0:
        return lambda w: _log_off_the_cut(-w) + J * arb.pi()
    return _log_off_the_cut


def _log_series(z: Laurent) -> Laurent:
    z.check_off_the_cut()
    if z.valuation:
        raise NoSeries
    return z.through(acb_series.log)


def _atan2(y: Number, x: Number) -> acb:
    if is_zero(x) and is_zero(y):
        raise Undefined("the angle of a point is undefined there")
    point = acb(real_part(x, "an angle"), real_part(y, "an angle"))
    check_side_of_cut(point)
    return acb(point.arg())


def _atan2_branch(y: Number, x: Number) -> Callable[[Any, Any], acb] | None:
    def atan(a: Any, b: Any) -> acb:
        ratio = ball(a) / b
        return ratio.atan() if off_axis_beyond_one(J * ratio) else acb("nan")

    y, x = real_part(y, "an angle"), real_part(x, "an angle")
    if x > 0:
        return atan
    if y != 0:
        quarter = fmpq(1 if y > 0 else -1, 2)
        return lambda y, x: arb.pi() * quarter - atan(x, y)
    if x < 0 and y.is_zero():
        return lambda y, x: acb.pi()
    return None


def _floor(x: Any) -> Number:
    if not isinstance(x, acb):
        return fmpq(fmpq(x).floor())
    below = real_part(x, "floor").floor()
    return fmpq(below.unique_fmpz()) if below.is_integer() else acb(below)


def _floor_branch(x: Number) -> Callable[[Any], Number] | None:
    value = _floor(x)
    return (lambda _: value) if type(value) is fmpq else None


def _sign(z: sp.Expr) -> sp.Expr:
    """The real form has no denominator, so it stays bounded across its jump."""
    real = sp.Piecewise((1, sp.re(z) > 0), (-1, sp.re(z) < 0), (0, True))
    return sp.Piecewise((real, sp.Eq(sp.im(z), 0)), (z / sp.Abs(z), True))


def _spelled(name: str, python: str = "") -> dict[str, str]:
    """A function that every language has, for real and complex arguments."""
    names = dict.fromkeys(("real c", "fortran", "julia", "matlab"), name)
    return names | {"complex c": f"c{name}", "python": f"np.{python or name}"}


def _inverse(name: str, analytic: Callable[[Any], bool], ends: tuple[complex, ...], real: bool = False) -> Special:
    """An inverse function. Authors and libraries differ on its values along its cuts, so there it has none."""

    def value(z: Number) -> acb:
        z = ball(z)
        if not analytic(z) and not any(z.contains(acb(end)) for end in ends):
            error = Undefined if z.imag.is_zero() or z.real.is_zero() else Unresolved
            raise error(f"{name} is on its branch cut there")
        return getattr(z, name)()

    return Special(
        value,
        analytic=analytic,
        real=real,
        double=doubles.elementary(f"arc{name[1:]}", real_only=True),
        breaks=at_points(*ends),
        spellings=_spelled(name, f"arc{name[1:]}"),
    )


def _is_small_panel(z: acb) -> bool:
    """Arb bounds the slope of sin and cos by 1 there, which is far too much beside a peak, as in 1 − cos t."""
    return z.rel_one_accuracy_bits() < ctx.prec - _ROUNDING_BITS and z.rad() < 0.1


def _sin(z: Any) -> acb:
    z = ball(z)
    return z.mid().sin() + z.cos() * (z - z.mid()) if _is_small_panel(z) else z.sin()


def _cos(z: Any) -> acb:
    z = ball(z)
    return z.mid().cos() - z.sin() * (z - z.mid()) if _is_small_panel(z) else z.cos()


_CIRCULAR = {"sin": _sin, "cos": _cos}


def _entire(name: str, wavenumber: complex, series: Any, closed_form: Any = None, **facts: Any) -> Special:
    return Special(
        _CIRCULAR.get(name) or (lambda z: getattr(ball(z), name)()),
        closed_form=closed_form,
        analytic=everywhere,
        laurent=lambda z: z.through(series),
        wavenumber=wavenumber,
        periodic=True,
        real=True,
        double=doubles.elementary(name),
        spellings=_spelled(name),
        **facts,
    )


def _circular_slope(value: Any) -> Any:
    return 1 + abs(value) if doubles.np.iscomplexobj(value) else 1


def _hyperbolic_slope(value: Any) -> Any:
    return 1 + abs(value)


def _off_imaginary_cuts(z: Any) -> bool:
    return off_axis_beyond_one(J * z)


FUNCTIONS = {
    exp: _entire("exp", 1, acb_series.exp, positive=True, slope_bound=abs, derivative_cycle=[(1, exp)]),
    log: Special(
        _log,
        analytic=off_negative_axis,
        branch=_log_branch,
        laurent=_log_series,
        real_for_positive=True,
        double=doubles.elementary("log"),
        breaks=negative_axis,
        spellings=_spelled("log"),
    ),
    sp.sin: _entire(
        "sin",
        1j,
        acb_series.sin,
        lambda z: (exp(I * z) - exp(-I * z)) / (2 * I),
        slope_bound=_circular_slope,
        derivative_cycle=[(1, sp.sin), (1, sp.cos), (-1, sp.sin), (-1, sp.cos)],
    ),
    sp.cos: _entire(
        "cos",
        1j,
        acb_series.cos,
        lambda z: (exp(I * z) + exp(-I * z)) / 2,
        slope_bound=_circular_slope,
        derivative_cycle=[(1, sp.cos), (-1, sp.sin), (-1, sp.cos), (1, sp.sin)],
    ),
    sp.sinh: _entire(
        "sinh",
        1,
        lambda z: (z * J).sin() * -J,
        lambda z: (exp(z) - exp(-z)) / 2,
        slope_bound=_hyperbolic_slope,
        derivative_cycle=[(1, sp.sinh), (1, sp.cosh)],
    ),
    sp.cosh: _entire(
        "cosh",
        1,
        lambda z: (z * J).cos(),
        lambda z: (exp(z) + exp(-z)) / 2,
        positive=True,
        slope_bound=_hyperbolic_slope,
        derivative_cycle=[(1, sp.cosh), (1, sp.sinh)],
    ),
    sp.tan: Special(definition=lambda z: sp.sin(z) / sp.cos(z)),
    sp.cot: Special(definition=lambda z: sp.cos(z) / sp.sin(z)),
    sp.sec: Special(definition=lambda z: 1 / sp.cos(z)),
    sp.csc: Special(definition=lambda z: 1 / sp.sin(z)),
    sp.tanh: Special(
        lambda z: ball(z).tanh(),
        closed_form=lambda z: (exp(2 * z) - 1) / (exp(2 * z) + 1),
        analytic=everywhere,
        real=True,
        double=doubles.elementary("tanh"),
        breaks=lambda z: [z.real + 1j * doubles.np.cos(z.imag)],
        spellings=_spelled("tanh"),
    ),
    sp.coth: Special(definition=lambda z: 1 / sp.tanh(z)),
    sp.sech: Special(definition=lambda z: 1 / sp.cosh(z)),
    sp.csch: Special(definition=lambda z: 1 / sp.sinh(z)),
    sp.sinc: Special(definition=lambda z: sp.jn(0, z)),
    sp.asin: _inverse("asin", off_axis_beyond_one, (1, -1)),
    sp.acos: _inverse("acos", off_axis_beyond_one, (1, -1)),
    sp.atanh: _inverse("atanh", off_axis_beyond_one, (1, -1)),
    sp.acosh: _inverse("acosh", lambda z: off_negative_axis(z - 1), (1,)),
    sp.atan: _inverse("atan", _off_imaginary_cuts, (1j, -1j), real=True),
    sp.asinh: _inverse("asinh", _off_imaginary_cuts, (1j, -1j), real=True),
    sp.acot: Special(definition=lambda z: sp.atan(1 / z)),
    sp.acoth: Special(definition=lambda z: sp.atanh(1 / z)),
    sp.asec: Special(definition=lambda z: sp.acos(1 / z)),
    sp.acsc: Special(definition=lambda z: sp.asin(1 / z)),
    sp.atan2: Special(
        _atan2,
        branch=_atan2_branch,
        real=True,
        double=doubles.elementary(doubles.angle, real_only=True),
        breaks=lambda y, x: negative_axis(x + 1j * y),
        spellings={
            "python": "np.arctan2",
            "real c": "atan2",
            "real fortran": "atan2",
            "julia": "atan",
            "matlab": "atan2",
        },
    ),
    sp.arg: Special(definition=lambda z: sp.atan2(sp.im(z), sp.re(z))),
    sp.floor: Special(
        _floor,
        derivative=lambda x: S.Zero,
        branch=_floor_branch,
        real=True,
        double=doubles.floor,
        breaks=lambda x: [doubles.whole_numbers(x)],
        spellings={"python": "np.floor", "real fortran": "real(floor({0}), dp)"}
        | dict.fromkeys(("real c", "julia", "matlab"), "floor"),
    ),
    sp.ceiling: Special(definition=lambda x: -sp.floor(-x)),
    sp.frac: Special(definition=lambda x: x - sp.floor(x)),
    sp.Mod: Special(definition=lambda a, b: sp.Mod(a, b).rewrite(sp.floor)),
    sp.sign: Special(definition=_sign),
    sp.Heaviside: Special(definition=lambda x, at_zero: sp.Piecewise((1, x > 0), (0, x < 0), (at_zero, True))),
    sp.KroneckerDelta: Special(definition=lambda a, b: sp.Piecewise((1, sp.Eq(a, b)), (0, True))),
    sp.Max: Special(definition=lambda *values: sp.Max(*values).rewrite(sp.Piecewise)),
    sp.Min: Special(definition=lambda *values: sp.Min(*values).rewrite(sp.Piecewise)),
}
