"""Bessel functions of the cylinder: J, Y, I, K and the Hankel functions, cut along the negative axis."""

from typing import Any

from sympy import besseli, besselj, besselk, bessely, hankel1, hankel2

from ..precise.arithmetic import with_mpmath
from . import Special


def _j(context: Any, order: Any, z: Any, sign: int = -1) -> Any:
    """J, or I for sign 1. For a whole order the series keeps the exact zero part on either axis."""
    if type(order) is not int:
        return context.besselj(order, z) if sign < 0 else context.besseli(order, z)
    half, n = context.convert(z) / 2, abs(order)
    series = context.hyp0f1(n + 1, sign * half * half, maxterms=10**6, maxprec=10**6)
    return (sign**n if order < 0 else 1) * half**n / context.factorial(n) * series


def _k(context: Any, order: Any, z: Any) -> Any:
    z = context.convert(z)
    if z.real or not z.imag or context.im(order):
        return context.besselk(order, z)
    # On the imaginary axis one part can be far the smaller, and only J and Y keep it.
    x, side = abs(z.imag), context.sign(z.imag)
    wave = _j(context, order, x) - 1j * side * context.bessely(order, x)
    return -0.5j * side * context.pi * context.expjpi(-side * order / 2) * wave


def _hankel(kind: int) -> Special:
    """H^(1) for kind 1 and H^(2) for kind −1. Where it decays, J ± jY cancels, so it is taken from K."""

    def value(context: Any, order: Any, z: Any) -> Any:
        z = context.convert(z)
        if kind * z.imag > 0:
            turn = context.expjpi(-kind * context.convert(order) / 2)
            return -2j * kind / context.pi * turn * context.besselk(order, -1j * kind * z)
        return _j(context, order, z) + 1j * kind * context.bessely(order, z)

    return Special(with_mpmath(value), cut=True)


FUNCTIONS = {
    besselj: Special(with_mpmath(_j)),
    besseli: Special(with_mpmath(lambda context, order, z: _j(context, order, z, 1))),
    bessely: Special(with_mpmath(lambda context, order, z: context.bessely(order, z)), cut=True),
    besselk: Special(with_mpmath(_k), cut=True),
    hankel1: _hankel(1),
    hankel2: _hankel(-1),
}
