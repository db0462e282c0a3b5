"""Waveforms: their derivatives with every impulse kept, and some smooth pulses."""

from typing import Any, Literal

from sympy import (
    And,
    DiracDelta,
    Dummy,
    Expr,
    Ge,
    Gt,
    Heaviside,
    Le,
    Lt,
    Mod,
    Mul,
    Or,
    Piecewise,
    S,
    Symbol,
    ceiling,
    exp,
    floor,
    frac,
    sqrt,
    true,
)

from ..errors import InputError

t = Symbol("t", real=True)
Shape = Literal["gaussian", "monocycle", "step", "double-exponential"]


def shape(name: Shape, width: Any, decay: Any) -> Expr:
    """A pulse around t = 0. Only the double exponential has a `decay` time.

    That one is the quotient form, since the difference of two exponentials has a kink, which radiates an impulse.
    """
    u = t / width
    return {
        "gaussian": exp(-(u**2)),
        "monocycle": sqrt(2 * exp(1)) * u * exp(-(u**2)),
        "step": 1 / (1 + exp(-u)),
        "double-exponential": 1 / (exp(-u) + exp(t / decay)),
    }[name]


def _indicator(condition: Any) -> Expr:
    if condition == true:
        return S.One
    if isinstance(condition, Lt | Le | Gt | Ge):
        return Heaviside(condition.gts - condition.lts)
    if isinstance(condition, And):
        return Mul(*map(_indicator, condition.args))
    if isinstance(condition, Or):
        return 1 - Mul(*(1 - _indicator(part) for part in condition.args))
    raise InputError(f"the cases of a waveform must be inequalities in t, not {condition}")


def _with_steps(*cases: Any) -> Expr:
    """SymPy differentiates a Piecewise case by case, and would lose the impulses at its joints."""
    if not any(condition.has(t) for _, condition in cases):
        return Piecewise(*cases)
    total, remaining = S.Zero, S.One
    for value, condition in cases:
        total += value * remaining * _indicator(condition)
        remaining *= 1 - _indicator(condition)
    return total


def _without_null_impulses(f: Expr) -> Expr:
    """g(t) δ(t − t₀) is nothing if g(t₀) = 0. The impulses of one instant are taken together."""
    instants: dict[Expr, list[Expr]] = {}
    for impulse in f.atoms(DiracDelta):
        slope = impulse.args[0].diff(t)
        if slope != 0 and not slope.has(t):
            instants.setdefault(-impulse.args[0].subs(t, 0) / slope, []).append(impulse)
    for instant, impulses in instants.items():
        if all(len(impulse.args) == 1 for impulse in impulses):
            unit = Dummy()
            weight = f.xreplace({impulse: unit / abs(impulse.args[0].diff(t)) for impulse in impulses}).diff(unit)
            there = weight.subs(t, instant).expand()
            if there is S.NaN:
                raise InputError(f"a formula of the waveform has no value at t = {instant}, where it is switched")
            if there == 0:
                f = f.xreplace(dict.fromkeys(impulses, S.Zero))
    return f


def derivative(f: Expr, count: int) -> Expr:
    """The `count`-th derivative by t, with a Dirac impulse wherever the one before it jumps.

    >>> derivative(t * Heaviside(t), 2)
    DiracDelta(t)
    """
    if stairs := [part for part in f.atoms(floor, ceiling, frac, Mod) if part.has(t)]:
        raise InputError(f"the impulses of {min(map(str, stairs))} would be lost; write each jump with Heaviside")
    f = f.replace(Piecewise, _with_steps)
    for _ in range(count):
        f = _without_null_impulses(f.diff(t))
    return f
