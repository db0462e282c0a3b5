"""Proofs that a sum of integrals vanishes by symmetry, as the imaginary part of a symmetric antenna's p_11 does.

Each integral is mapped to −1 < u < 1 and folded about its middle. If the sum of the folded integrands is zero for
every u, so is the sum of the integrals.
"""

from gmpy2 import mpq
from sympy import Dummy, cos, sin

from ...derive.errors import Unavailable
from ...derive.functions.bessel import ReducedJ
from .algebra import IMAGINARY_UNIT, Atom, Form, GiveUp, Kind, Prover, frozen
from .graph import MINUS_ONE, Node, difference, node, number, substitute

_U = Dummy("u", real=True)
_HALF = number(mpq(1, 2))


def _integrand(n: Node) -> Node:
    """A function of u whose mean from 0 to 1 is n, which must be linear in integrals that are not nested."""
    if not n.height:
        return n
    linear = n.op in ("add", "re", "im", "conj") or (n.op == "mul" and sum(a.height > 0 for a in n.args) == 1)
    if linear:
        return node(n.op, *map(_integrand, n.args))
    if n.op != "integral" or n.height > 1 or any(end.op == "constant" and not end.data.is_finite for end in n.args[1:]):
        raise GiveUp
    body, start, end = n.args
    middle, half = node("mul", _HALF, node("add", start, end)), node("mul", _HALF, difference(end, start))
    step = node("mul", half, node("symbol", data=_U))
    sides = (node("add", middle, step), node("add", middle, node("mul", MINUS_ONE, step)))
    return node("mul", half, node("add", *(substitute(body, {n.data: place}) for place in sides)))


class _Matcher(Prover):
    """Symmetry only matches equal values, so functions stay whole where their closed forms would hide that."""

    def _call(self, n: Node, forms: list[Form]) -> Form:
        if n.data is ReducedJ or (n.data in (sin, cos) and _U not in n.free and not _is_right_angle(forms[0], self)):
            real = all(form == self.conj(form) for form in forms)
            return self.atom(Atom(Kind.OPAQUE, (n.data, *map(frozen, forms)), real))
        return super()._call(n, forms)


def _is_right_angle(angle: Form, prover: Prover) -> bool:
    """A multiple of π/2, whose sine or cosine is zero."""
    return prover.exp(prover.mul(angle, {IMAGINARY_UNIT: mpq(4)})) == {(): mpq(1)}


def cancels(root: Node, budget: int) -> bool:
    """Whether the terms of `root`, whose integrals are known to converge, are shown to cancel."""
    prover = _Matcher(budget)
    try:
        return prover.is_zero(prover.form(_integrand(root)))
    except (GiveUp, Unavailable):
        return False
