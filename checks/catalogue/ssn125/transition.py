"""The terms in 1/r, 1/r² and 1/r³ of point dipoles at a real frequency, on either side of the transition radius."""

from sympy import Expr, I, Symbol

from ....derive.notation import At, Named
from ....derive.symbols import r
from ....derive.transients.parameters import transition_radius
from ...domains import Real
from . import dipoles
from .common import s
from .dipoles import m, p, true_terms

omega, fraction = Symbol("omega", positive=True), Symbol("u", positive=True)
TRANSITION_WHERE = dipoles.WHERE | {omega: Real(0.5, 3), s: I * omega, fraction: Real(0, 1)}
r_1 = Named("r_1", transition_radius(omega))  # (7.16)
INSIDE, OUTSIDE = r_1 * fraction, r_1 / fraction

electric_terms = [true_terms("p", n, electric=p) for n in (1, 2, 3)]
magnetic_terms = [true_terms("m", n, magnetic=m) for n in (1, 2, 3)]


def within(quantity: Expr) -> Expr:
    return At(quantity, {r: INSIDE})


def beyond(quantity: Expr) -> Expr:
    return At(quantity, {r: OUTSIDE})
