"""An expression in the operations that programming languages have."""

from typing import Any

import sympy as sp

from ....derive.errors import Unavailable
from ....derive.functions.bessel import CLOSED_FORMS, closed_form

_CYLINDER = {sp.jn: sp.besselj, sp.yn: sp.bessely, sp.hn1: sp.hankel1, sp.hn2: sp.hankel2}
_MAX_UNROLLED = 12


def _sum(f: sp.Expr, *ranges: Any) -> sp.Expr:
    """A short sum is written out, so that the functions in it get their closed forms."""
    index, start, end = ranges[0]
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
    """With spherical Bessel and Legendre functions in closed form."""
    if expr.has(sp.Integral):  # a fixed rule would be silently wrong wherever the integrand peaks or oscillates
        raise Unavailable("an integral with no closed form is not written as code; use `pxm reference` for its values")
    heads = (*CLOSED_FORMS, sp.hankel1, sp.hankel2, sp.legendre, sp.assoc_legendre)
    expr = expr.replace(sp.Sum, _sum)
    return expr.replace(lambda part: isinstance(part, heads), _function)
