"""A cage's equivalent radius to any precision, chosen in doubles and then refined, and the thin-wire warnings."""

from functools import cache, lru_cache
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, mpq
from sympy import Symbol

from ....derive.cage.equivalence import CageRadius, equivalence_condition, static_radius
from ....derive.cage.validity import Apart, Thin
from ....derive.errors import InputError, Unavailable
from ..arithmetic import Arithmetic, Number, plain
from . import Special
from .cylinder import modified_k

_WIRES, _RATIO, _X = Symbol("N", integer=True, positive=True), Symbol("ratio"), Symbol("x")


@cache
def _programs() -> tuple[Any, Any]:
    """For the static radius, and for what K₀(x·radius) must equal."""
    from ..digits import graph_of, program_of  # which needs this registry

    formulas = static_radius(_WIRES, _RATIO), equivalence_condition(_WIRES, _RATIO, 1, _X).rhs
    static, target = (program_of(graph_of(formula)) for formula in formulas)
    return static, target


@lru_cache(maxsize=256)
def _first_guess(wires: int, ratio: float, ka: complex) -> complex:
    from ...cage.radius import checked, log_radius  # SciPy loads only if a radius is asked for

    wires, ratios, kas = checked(wires, ratio, ka)
    return complex(log_radius(wires, ratios.ravel(), kas.ravel())[0])


def _cage_radius(wires: Any, ratio: Number, ka: Number) -> Number:
    if type(ratio) is mpc:
        raise InputError("wire_ratio must be real, not complex")
    guess = _first_guess(wires, float(ratio), complex(ka))
    static, condition = _programs()
    bits = gmpy2.get_context().precision
    with Arithmetic(bits * 3 // 10) as arithmetic:
        x = plain(mpc(0, 1) * ka)
        inputs = {_WIRES: mpq(wires), _RATIO: mpfr(ratio), _X: x}
        if x == 0:
            return static.run(inputs, arithmetic)[0]
        (target,) = condition.run(inputs, arithmetic)
        t = guess.real if type(x) is mpfr else guess  # ln(Ψ/A), which is real for a real x
        for _ in range(30):
            w = x * gmpy2.exp(t)
            step = (modified_k(0, w) - target) / (w * modified_k(1, w))
            t = t + step
            if abs(step) < gmpy2.exp2(-bits // 2 - 4):
                return gmpy2.exp(t)
    raise Unavailable("the equivalent radius does not converge")


def _thin(electrical_radius: Any) -> Number:
    from ...cage.arguments import check_thin

    check_thin(float(electrical_radius))
    return mpq(1)


def _apart(separation: Any) -> Number:
    from ...cage.arguments import check_apart

    check_apart(abs(complex(separation)))
    return mpq(1)


FUNCTIONS = {CageRadius: Special(_cage_radius), Thin: Special(_thin, real=True), Apart: Special(_apart, real=True)}
