"""An expression in the operations that programming languages have."""

from typing import Any

import sympy as sp

from ....derive.errors import Unavailable
from ...engine.functions import specials

_MAX_UNROLLED = 12


def _sum(f: sp.Expr, *ranges: Any) -> sp.Expr:
    """A short sum is written out, so that the functions in it get their closed forms."""
    index, start, end = ranges[0]
    if start.is_Integer and end.is_Integer and end - start < _MAX_UNROLLED:
        f, ranges = sp.Add(*(f.subs(index, i) for i in range(start, end + 1))), ranges[1:]
    return sp.Sum(f, *ranges) if ranges else f


def lowered(expr: sp.Expr) -> sp.Expr:
    """With spherical Bessel and Legendre functions in closed form."""
    if expr.has(sp.Integral):  # a fixed rule would be silently wrong wherever the integrand peaks or oscillates
        raise Unavailable("an integral with no closed form is not written as code; use `pxm reference` for its values")
    rules = {head: special.lowered for head, special in specials().items() if special.lowered}
    expr = expr.replace(sp.Sum, _sum)
    return expr.replace(lambda part: type(part) in rules, lambda call: rules[type(call)](*call.args))
