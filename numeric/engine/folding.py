"""Proofs that a sum of integrals vanishes by symmetry, as the imaginary part of a symmetric antenna's p_11 does.

Each integral is mapped to −1 < u < 1 and folded about its middle; one over the whole axis is folded about zero. If the
sum of the folded integrands is zero everywhere, so is the sum of the integrals.
"""

from gmpy2 import mpq
from sympy import Dummy, S, Symbol, cos, sin

from ...derive.errors import Unavailable
from ...derive.functions.bessel import ReducedJ
from .algebra import IMAGINARY_UNIT, Atom, Form, GiveUp, Kind, Prover, frozen
from .graph import MINUS_ONE, ONE, ZERO, Node, difference, node, number, substitute

_U = Dummy("u", real=True)
_V = Dummy("v", real=True)  # a variable of its own, so that an infinite range cannot cancel against a finite one
_HALF = number(mpq(1, 2))
_MAX_FOLDS = 2  # the second shows the symmetry of each half, as of exp(jx cos t) from 0 to 2π


def _folded(body: Node, variable: Symbol, start: Node, end: Node) -> Node:
    """A function of u whose integral from 0 to 1 is that of the body."""
    middle, half = node("mul", _HALF, node("add", start, end)), node("mul", _HALF, difference(end, start))
    step = node("mul", half, node("symbol", data=_U))
    sides = (node("add", middle, step), node("add", middle, node("mul", MINUS_ONE, step)))
    return node("mul", half, node("add", *(substitute(body, {variable: place}) for place in sides)))


def _integrand(n: Node, folds: int) -> Node:
    """What stands under the integral sign of n, which must be linear in integrals that are not nested."""
    if not n.height:
        return n
    linear = n.op in ("add", "re", "im", "conj") or (n.op == "mul" and sum(a.height > 0 for a in n.args) == 1)
    if linear:
        return node(n.op, *(_integrand(arg, folds) for arg in n.args))
    if n.op != "integral" or n.height > 1:
        raise GiveUp
    body, start, end = n.args
    if start.data is S.NegativeInfinity and end.data is S.Infinity:
        v = node("symbol", data=_V)
        return node("add", *(substitute(body, {n.data: place}) for place in (v, node("mul", MINUS_ONE, v))))
    if any(limit.op == "constant" and not limit.data.is_finite for limit in (start, end)):
        raise GiveUp
    folded = _folded(body, n.data, start, end)
    for _ in range(folds - 1):
        folded = _folded(folded, _U, ZERO, ONE)
    return folded


class _Matcher(Prover):
    """Symmetry only matches equal values, so functions stay whole where their closed forms would hide that."""

    def _call(self, n: Node, forms: list[Form]) -> Form:
        if n.data is ReducedJ or (
            n.data in (sin, cos) and not n.free & {_U, _V} and not _is_right_angle(forms[0], self)
        ):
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
        return any(prover.is_zero(prover.form(_integrand(root, folds + 1))) for folds in range(_MAX_FOLDS))
    except (GiveUp, Unavailable):
        return False
