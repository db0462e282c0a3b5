"""A quantity under the time factor exp(−iωt), from its formula under exp(+jωt).

One real field has the phasor f in one convention and f* in the other. So every phasor argument is conjugated, and so is
the result: f̄(a) = f(a*)*, the reflection of f in the real axis. A mode keeps its Y_lm, with exp(imφ), in both. Since
Y*_lm = (−1)^m Y_l,−m, the mode (l, m) of one convention is the reflection of the mode (l, −m) of the other.
"""

from collections.abc import Callable, Mapping
from enum import Enum
from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from ..errors import InputError
from ..notation import At, Conj, Deferred
from ..notation.components import as_notation, components


class TimeConvention(Enum):
    ENGINEERING = "engineering"
    PHYSICS = "physics"

    @property
    def unit(self) -> str:
        """How the imaginary unit is written."""
        return "i" if self is TimeConvention.PHYSICS else "j"

    @property
    def factor(self) -> str:
        return "exp(−iωt)" if self is TimeConvention.PHYSICS else "exp(+jωt)"

    @property
    def other(self) -> "TimeConvention":
        return TimeConvention.ENGINEERING if self is TimeConvention.PHYSICS else TimeConvention.PHYSICS


def convention_named(name: Any) -> TimeConvention:
    """The convention "engineering" or "physics"; None is the first."""
    try:
        return TimeConvention.ENGINEERING if name is None else TimeConvention(name)
    except ValueError:
        raise InputError(
            f"the time convention must be engineering, for exp(+jωt), or physics, for exp(−iωt), not {str(name)[:50]!r}"
        ) from None


class Counterpart(NamedTuple):
    """Under exp(−iωt), a quantity is `sign` times the reflection of its formula with these parameters."""

    settings: Mapping[str, Any]
    sign: int = 1


Rule = Callable[[Mapping[str, Any]], Counterpart | None]


def timeless(settings: Mapping[str, Any]) -> None:
    """A mathematical function, such as Y_lm or h_l^(2), is the same in both conventions."""


def phasor(settings: Mapping[str, Any]) -> Counterpart:
    """A field, current, impedance or other physical quantity that belongs to no mode with m ≠ 0."""
    return Counterpart(settings)


def modal(settings: Mapping[str, Any]) -> Counterpart:
    """A multipole coefficient p_lm or m_lm, or the field that it multiplies: (−1)^m times the reflection at −m."""
    return Counterpart({**settings, "m": -settings["m"]}, (-1) ** abs(settings["m"]))


def vector_wave(settings: Mapping[str, Any]) -> Counterpart:
    """A radial function times X_lm, for which X*_lm = (−1)^(m+1) X_l,−m."""
    return Counterpart(modal(settings).settings, -modal(settings).sign)


_PARTNERS = {sp.hn1: sp.hn2, sp.hn2: sp.hn1, sp.hankel1: sp.hankel2, sp.hankel2: sp.hankel1}


def reflected(expr: Any) -> Any:
    """f(a*)* as a formula in a: −i for j, and Hankel functions of the other kind. It may differ on a branch cut.

    A function is taken to be real on the real axis unless its class has `real_on_axis = False`.

    >>> z = sp.Symbol("z")
    >>> reflected(sp.I * sp.hn2(1, z) * sp.exp(-sp.I * z))
    -I*exp(I*z)*hn1(1, z)
    """

    @cache
    def reflect(node: Any) -> Any:
        if node is sp.I:
            return -sp.I
        if node.is_Pow and node.base.is_number and node.base.is_negative:  # such as (−1)^(1/4)
            return (-node.base) ** reflect(node.exp) * sp.exp(-sp.I * sp.pi * reflect(node.exp))
        if isinstance(node, Deferred):
            return Deferred(_reflected_later, node)
        args = tuple(map(reflect, node.args))
        if type(node) in _PARTNERS:
            return _PARTNERS[type(node)](*args)
        if isinstance(node, sp.im | sp.arg):
            return -node.func(*args)
        if not getattr(node, "real_on_axis", True):
            return sp.conjugate(node.func(*map(sp.conjugate, args)), evaluate=False)
        return node if args == node.args else node.func(*args)

    return expr.applyfunc(reflect) if isinstance(expr, sp.MatrixBase) else reflect(sp.S(expr))


def _reflected_later(node: Deferred) -> Any:
    return reflected(as_notation(node.value()))


def reflected_values(expr: Any) -> Any:
    """f(a*)* with both conjugations left to the evaluator, so that it holds on branch cuts too."""
    if isinstance(expr, sp.MatrixBase):
        return expr.applyfunc(reflected_values)
    if expr.is_Rational:
        return expr
    symbols = sp.Tuple(*components(expr).entries).free_symbols  # with those inside a `Deferred`
    return Conj(At(expr, {symbol: Conj(symbol) for symbol in sp.ordered(symbols) if not symbol.is_real}))
