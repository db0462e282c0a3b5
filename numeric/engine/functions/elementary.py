"""Exponentials, logarithms, trigonometric functions and their inverses, on their principal branches."""

from collections.abc import Callable
from typing import Any

import gmpy2
import sympy as sp
from gmpy2 import mpc, mpq
from sympy import I, S, exp, log

from ..arithmetic import Number, Undefined, Unresolved, with_mpmath
from . import Special


def _log(z: Number) -> Number:
    return gmpy2.log(mpc(z) if type(z) is not mpc and z < 0 else z)


def _atan2(y: Number, x: Number) -> Number:
    if type(x) is mpc or type(y) is mpc or not (x or y):
        raise Undefined("the angle of a point is undefined there")
    if x < 0 and 0 < abs(y) < -x * gmpy2.exp2(-gmpy2.get_context().precision // 2):
        raise Unresolved("an angle lies too close to ±π to tell its sign")
    return gmpy2.atan2(y or 0, x)


def _floor(x: Number) -> Number:
    if type(x) is mpc:
        raise Undefined("floor needs a real number")
    if type(x) is not int and abs(x - gmpy2.rint(x)) < abs(x) * gmpy2.exp2(-gmpy2.get_context().precision // 2):
        raise Unresolved("a number lies too close to a whole one to round it down")
    return mpq(int(gmpy2.floor(x))) if type(x) is not int else mpq(x)


def _inverse(name: str, on_cut: Callable[[Any, Any], bool]) -> Special:
    """An inverse function. Authors and libraries differ on its values along its cuts, so there it has none."""

    def value(context: Any, z: Any) -> Any:
        z = context.convert(z)
        noise = abs(z) * context.ldexp(1, -context.prec // 2)
        if on_cut(*(0 if abs(part) < noise else part for part in (z.real, z.imag))):
            raise Undefined(f"{name} is on its branch cut there")
        return getattr(context, name)(z)

    return Special(with_mpmath(value))


FUNCTIONS = {
    exp: Special(gmpy2.exp, by_parts=True),
    log: Special(_log, cut=True, by_parts=True),
    sp.sin: Special(gmpy2.sin, closed_form=lambda z: (exp(I * z) - exp(-I * z)) / (2 * I)),
    sp.cos: Special(gmpy2.cos, closed_form=lambda z: (exp(I * z) + exp(-I * z)) / 2),
    sp.sinh: Special(gmpy2.sinh, closed_form=lambda z: (exp(z) - exp(-z)) / 2),
    sp.cosh: Special(gmpy2.cosh, closed_form=lambda z: (exp(z) + exp(-z)) / 2),
    sp.tan: Special(definition=lambda z: sp.sin(z) / sp.cos(z)),
    sp.cot: Special(definition=lambda z: sp.cos(z) / sp.sin(z)),
    sp.sec: Special(definition=lambda z: 1 / sp.cos(z)),
    sp.csc: Special(definition=lambda z: 1 / sp.sin(z)),
    sp.tanh: Special(gmpy2.tanh, closed_form=lambda z: (exp(2 * z) - 1) / (exp(2 * z) + 1)),
    sp.coth: Special(definition=lambda z: 1 / sp.tanh(z)),
    sp.sech: Special(definition=lambda z: 1 / sp.cosh(z)),
    sp.csch: Special(definition=lambda z: 1 / sp.sinh(z)),
    sp.sinc: Special(definition=lambda z: sp.jn(0, z)),
    sp.asin: _inverse("asin", lambda x, y: not y and abs(x) > 1),
    sp.acos: _inverse("acos", lambda x, y: not y and abs(x) > 1),
    sp.atanh: _inverse("atanh", lambda x, y: not y and abs(x) > 1),
    sp.acosh: _inverse("acosh", lambda x, y: not y and x < 1),
    sp.atan: _inverse("atan", lambda x, y: not x and abs(y) > 1),
    sp.asinh: _inverse("asinh", lambda x, y: not x and abs(y) > 1),
    sp.acot: Special(definition=lambda z: sp.atan(1 / z)),
    sp.atan2: Special(_atan2),
    sp.arg: Special(definition=lambda z: sp.atan2(sp.im(z), sp.re(z))),
    sp.floor: Special(_floor, derivative=lambda x: S.Zero),
    sp.ceiling: Special(definition=lambda x: -sp.floor(-x)),
    sp.Mod: Special(definition=lambda a, b: sp.Mod(a, b).rewrite(sp.floor)),
    sp.sign: Special(definition=lambda z: sp.Piecewise((0, sp.Eq(z, 0)), (z / sp.Abs(z), True))),
    sp.Heaviside: Special(definition=lambda x, at_zero: sp.Piecewise((1, x > 0), (0, x < 0), (at_zero, True))),
    sp.KroneckerDelta: Special(definition=lambda a, b: sp.Piecewise((1, sp.Eq(a, b)), (0, True))),
    sp.Max: Special(definition=lambda *values: sp.Max(*values).rewrite(sp.Piecewise)),
    sp.Min: Special(definition=lambda *values: sp.Min(*values).rewrite(sp.Piecewise)),
}
