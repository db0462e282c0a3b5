"""The vector addition theorem: the waves about one origin as sums of the waves about another."""

from typing import Any, NamedTuple

import sympy as sp
from sympy import Dummy, Expr, I, S, exp, hn2, jn, pi, sqrt

from .. import symbols
from ..errors import mode, whole_number
from ..functions.coupling import wigner_3j
from ..functions.harmonics import Theta

MAX_DEGREE = 200  # each of a coefficient's terms, up to 2l + 1, holds two exact 3j symbols
distance = sp.Symbol("d", nonnegative=True)


class Translation(NamedTuple):
    """A joins waves of the same kind, and B electric waves with magnetic ones."""

    A: Expr
    B: Expr


def translation(
    l1: Any,
    m1: Any,
    l2: Any,
    m2: Any,
    kd: Expr = symbols.k * distance,
    theta: Expr = symbols.theta,
    phi: Expr = symbols.phi,
    to_regular: bool = False,
) -> Translation:
    """A and B in M_l1m1(r) = Σ_l2m2 [A M_l2m2(r − d) + B N_l2m2(r − d)], and the same with M and N exchanged.

    M = f_l X_lm and N = ∇×M/k. The new origin d is at the distance kd/k in the direction (θ, φ). Regular waves become
    regular ones everywhere, and outgoing waves become outgoing ones for |r − d| > d. With `to_regular`, outgoing waves
    become regular ones, for |r − d| < d.

    A far field is multiplied by exp(−jk e_r·d) = 4π Σ (−j)^p j_p(kd) Y*_pq(e_r) Y_pq(d/d), and the integral of that
    between two vector harmonics is a product of two 3j symbols. Even l1 + l2 + p gives A, and odd gives B.

    Args:
        l1, m1: The mode about the old origin.
        l2, m2: The mode about the new one.
        kd: The wavenumber times the distance between the origins.
        theta, phi: The direction from the old origin to the new, in radians.
        to_regular: Whether an outgoing wave is written in regular ones.

    Returns:
        `A` and `B`, which have no unit.

    >>> translation(1, 0, 1, 0, theta=0).A.expand(func=True).limit(distance, 0)
    1
    """
    is_symbolic = any(isinstance(index, Expr) and not index.is_number for index in (l1, m1, l2, m2))
    if not is_symbolic:
        (l1, m1), (l2, m2) = mode(l1, m1, lowest=1), mode(l2, m2, lowest=1)
        whole_number("the degree", max(l1, l2), most=MAX_DEGREE)
    radial, q = hn2 if to_regular else jn, m1 - m2

    def term(p: Any) -> Expr:
        coupling = wigner_3j(l1, l2, p, m1, -m2, -q) * wigner_3j(l1, l2, p, 1, -1, 0)
        return I ** (l1 - l2 - p) * sqrt(2 * p + 1) * coupling * radial(p, kd) * Theta(p, q, theta)

    def every_other(highest: Any, count: Any) -> Expr:
        if is_symbolic:
            n = Dummy("n", integer=True, nonnegative=True)
            return sp.Sum(term(highest - 2 * n), (n, 0, count - 1))
        return sp.Add(*(term(highest - 2 * n) for n in range(count)))

    factor = S.NegativeOne ** (m1 + 1) * sqrt(4 * pi * (2 * l1 + 1) * (2 * l2 + 1)) * exp(I * q * phi)
    lower = sp.Min(l1, l2)
    return Translation(factor * every_other(l1 + l2, lower + 1), -factor * every_other(l1 + l2 - 1, lower))
