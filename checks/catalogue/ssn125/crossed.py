"""The crossed dipoles of section XII, and the brackets that its formulas repeat."""

from sympy import Expr

from ....derive.notation import Dot, Named
from ....derive.symbols import c
from ...claims import Example
from .common import e_r
from .dipoles import e_m, e_o, e_p, electric, magnetic, true_fields, true_terms

# Any p across e_o; with two complex components its direction may turn with time
_first, _second = Example("p_1"), Example("p_2")
p = Named("p", _first * e_p + _second * e_m)
m = Named("m", c * (_first * e_m - _second * e_p))
A, Phi, E, H = true_fields(electric(p) + magnetic(m), "c")
far, middle, near = (true_terms("c", n, electric=p, magnetic=m) for n in (1, 2, 3))


def beamed(moment: Expr, radial: int = 1) -> Expr:
    """−p [1 + e_r·e_o] + [radial·e_r + e_o][e_r·p]."""
    return -moment * (1 + Dot(e_r, e_o)) + (radial * e_r + e_o) * Dot(e_r, moment)
