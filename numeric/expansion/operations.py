"""Expansions made from others: sums, multiples, rotations and translations."""

import math
from typing import Any

import numpy as np

from ...derive.errors import InputError, whole_number
from ..fast import arguments, rotation, translation, waves
from ..fast.scaling import ldexp, magnitude
from ..fast.waves import MAX_DEGREE, normalised
from .state import Promise, State

_ROUNDING = 1e-14  # the relative difference up to which two frequencies, media or origins are the same
_TOLERANCE = 1e-12  # of the fields of a translated expansion, as `expand` has by default


def _check_alike(first: State, second: State) -> None:
    for name, unit in (("frequency", " Hz"), ("eps_r", ""), ("mu_r", "")):
        one, other = getattr(first.medium, name), getattr(second.medium, name)
        if not math.isclose(one, other, rel_tol=_ROUNDING):
            raise InputError(f"expansions that differ in {name} cannot be added: {one:.15g} and {other:.15g}{unit}")
    if abs(first.origin - second.origin).max() > _ROUNDING * max(first.radius, second.radius, *abs(first.origin)):
        one, other = (tuple(state.origin.tolist()) for state in (first, second))
        raise InputError(
            f"expansions that differ in origin cannot be added: {one} and {other}; bring one to the origin of the "
            "other with translated()"
        )


def added(first: State, second: State) -> State:
    _check_alike(first, second)
    amplitudes = waves.added(first.amplitudes, second.amplitudes)
    distances = [state.promise.nearest for state in (first, second) if state.promise]
    promise = Promise(max(distances)) if distances else None
    return State(amplitudes, first.medium, first.origin, max(first.radius, second.radius), promise)


def scaled(state: State, factor: Any, power: int = 1) -> State:
    """The state times `factor` to the power ±1."""
    value = np.array(arguments.number("the factor", factor))
    if not value and power < 0:
        raise InputError("an expansion cannot be divided by zero")
    (mantissas, exponents), exponent = state.amplitudes, math.frexp(magnitude(value))[1]
    with np.errstate(under="ignore"):
        amplitudes = normalised(mantissas * ldexp(value, -exponent) ** power, exponents + power * exponent)
    return state._replace(amplitudes=amplitudes)


def rotated(state: State, turn: Any) -> State:
    return state._replace(amplitudes=rotation.rotated(state.amplitudes, rotation.euler_angles(turn)))


def translated(state: State, origin: Any, lmax: int | None) -> State:
    origin, k = arguments.point("origin", origin), state.medium.k
    shift = origin - state.origin
    distance = math.hypot(*shift)
    if not distance and lmax is None:
        return state
    radius = state.radius + distance
    nearest = state.promise.nearest + distance if state.promise else 0
    if lmax is None:
        nearest, lmax = max(nearest, 2 * radius), state.amplitudes.lmax
        if state.amplitudes.mantissas.any():
            lmax = max(lmax, translation.degree_needed(state.amplitudes, k * distance, k * nearest, _TOLERANCE))
    amplitudes = translation.translated(state.amplitudes, k * shift, whole_number("lmax", lmax, 1, MAX_DEGREE))
    return State(amplitudes, state.medium, origin, radius, Promise(nearest) if nearest else None, state.residual)
