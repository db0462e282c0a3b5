"""An expression in the operations that programming languages have."""

from typing import Any

import sympy as sp

from ...derive.bessel import CLOSED_FORMS, closed_form
from ...derive.errors import Unavailable

_STEP = sp.Rational(1, 32)  # of the double-exponential rule
_CYLINDER = {sp.jn: sp.besselj, sp.yn: sp.bessely, sp.hn1: sp.hankel1, sp.hn2: sp.hankel2}
_MAX_UNROLLED = 12


def _quadrature(f: sp.Expr, t: sp.Symbol, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    """The tanh-sinh rule, or exp-sinh on a half line. Their nodes need no table."""
    if start.is_infinite:
        if end.is_infinite:
            return _quadrature(f, t, start, sp.S.Zero) + _quadrature(f, t, sp.S.Zero, end)
        return -_quadrature(f, t, end, start)
    i = sp.Dummy("i", real=True)
    u, slope = sp.pi / 2 * sp.sinh(i * _STEP), sp.pi / 2 * sp.cosh(i * _STEP)
    if end.is_infinite:
        offset = sp.sign(end) * sp.exp(u)
        weight, reach = offset * slope, 128
    else:
        offset = (end - start) / (1 + sp.exp(-2 * u))
        weight, reach = (end - start) * slope / (2 * sp.cosh(u) ** 2), 100
    return _STEP * sp.Sum(weight * f.xreplace({t: start + offset}), (i, -reach, reach))


def _integral(f: sp.Expr, *ranges: Any) -> sp.Expr:
    for limits in ranges:
        if len(limits) != 3:
            raise Unavailable("an integral without limits cannot be written as code")
        f = _quadrature(f, *limits)
    return f


def _sum(f: sp.Expr, *ranges: Any) -> sp.Expr:
    """A short sum is written out, so that the functions in it get their closed forms."""
    for index, start, end in reversed(ranges[:1]):
        if start.is_Integer and end.is_Integer and end - start < _MAX_UNROLLED:
            f, ranges = sp.Add(*(f.subs(index, i) for i in range(start, end + 1))), ranges[1:]
    return sp.Sum(f, *ranges) if ranges else f


def _function(call: sp.Expr) -> sp.Expr:
    head, (order, *_, z) = type(call), call.args
    if head in CLOSED_FORMS:
        if order.is_Integer:
            return closed_form(head, int(order), z)
        return sp.sqrt(sp.pi / 2) / sp.sqrt(z) * _CYLINDER[head](order + sp.S.Half, z)
    if head in (sp.hankel1, sp.hankel2) and z.is_nonnegative:  # C and Fortran have J and Y on this axis
        return sp.besselj(order, z) + (1 if head is sp.hankel1 else -1) * sp.I * sp.bessely(order, z)
    return head(*call.args)


def lowered(expr: sp.Expr) -> sp.Expr:
    """Integrals as sums, and spherical Bessel and Legendre functions in closed form."""
    heads = (*CLOSED_FORMS, sp.hankel1, sp.hankel2, sp.legendre, sp.assoc_legendre)
    expr = expr.replace(sp.Sum, _sum)
    return expr.replace(lambda part: isinstance(part, heads), _function).replace(sp.Integral, _integral)
