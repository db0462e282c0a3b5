"""A cage's equivalent radius to any precision, chosen in doubles and then refined, and the thin-wire warnings."""

from functools import cache, lru_cache
from typing import Any

from flint import acb, ctx, fmpq
from sympy import Symbol

from ....derive.cage.equivalence import CageRadius, equivalence_condition, static_radius
from ....derive.cage.validity import Apart, Thin
from ....derive.errors import InputError
from ..balls import Bits, J, Number, Unresolved, ball, is_real, more_bits, size, widened
from . import Special
from .cylinder import bessel_k

_MAX_STEPS = 40
_WIRES, _RATIO, _X = Symbol("N", integer=True, positive=True), Symbol("ratio"), Symbol("x")


@cache
def _programs() -> tuple[Any, Any]:
    """For the static radius, and for what K₀(x·radius) must equal."""
    from ..digits import graph_of  # these need the registry of functions
    from ..program import program_of

    formulas = static_radius(_WIRES, _RATIO), equivalence_condition(_WIRES, _RATIO, 1, _X).rhs
    static, target = (program_of(graph_of(formula)) for formula in formulas)
    return static, target


@lru_cache(maxsize=256)
def _first_guess(wires: int, ratio: float, ka: complex) -> complex:
    from ...cage.radius import checked, log_radius  # SciPy loads only if a radius is asked for

    wires, ratios, kas = checked(wires, ratio, ka)
    return complex(log_radius(wires, ratios.ravel(), kas.ravel())[0])


def _cage_radius(wires: Any, ratio: Any, ka: Any) -> Number:
    """Newton's method on t = ln(Ψ/A), and then Krawczyk's test, which proves that a ball holds the root."""
    from ..evaluation import AtPoint

    if not is_real(ball(ratio)):
        raise InputError("wire_ratio must be real, not complex")
    guess = _first_guess(wires, float(ball(ratio).real), complex(ball(ka)))
    static, condition = _programs()
    with more_bits(20):
        x, bits = J * ka, ctx.prec
        inputs = {_WIRES: fmpq(wires), _RATIO: ball(ratio), _X: x}
        if x.is_zero():
            return static.run(inputs, AtPoint(bits))[0]
        (target,) = condition.run(inputs, AtPoint(bits))
        real = is_real(x) and x.real > 0
        t, known = acb(guess.real if real else guess), 20.0
        for _ in range(_MAX_STEPS):
            with Bits(min(bits, 4 * known + 40)):  # each step doubles the digits
                w = x * t.exp()
                slope = w * bessel_k(1, w)
                step = (bessel_k(0, w) - target) / slope
            if known > bits / 2 or (step.contains(0) and 4 * known + 40 >= bits):
                around = widened(t, 2 * abs(step), t if real else None)
                with Bits(60):
                    w = x * around.exp()
                    contraction = 1 - w * bessel_k(1, w) / slope
                root = t + step + contraction * (around - t)
                if around.contains(root):
                    return root.exp()
            t, known = (t + step).mid(), max(-2 * size(step), known + 10) if step.is_finite() else known
            known = min(known, bits)
    raise Unresolved("the equivalent radius does not converge")


def _thin(electrical_radius: Any) -> Number:
    from ...cage.arguments import check_thin

    check_thin(float(ball(electrical_radius).real))
    return fmpq(1)


def _apart(separation: Any) -> Number:
    from ...cage.arguments import check_apart

    check_apart(abs(complex(ball(separation))))
    return fmpq(1)


FUNCTIONS = {CageRadius: Special(_cage_radius), Thin: Special(_thin, real=True), Apart: Special(_apart, real=True)}
