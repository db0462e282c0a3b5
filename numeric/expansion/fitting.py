"""Amplitudes from a sampled far field: how many degrees it has, how well they fit, and whether it is fine enough."""

import math
import warnings
from typing import Any, Protocol

import numpy as np

from ...derive.errors import InputError, whole_number
from ..fast import generated
from ..fast.coupling import degrees, orders
from ..fast.patterns import as_grid
from ..fast.scaling import ldexp
from ..fast.waves import MAX_DEGREE, Amplitudes, normalised
from . import sampling
from .gridded import Gridded
from .irregular import Irregular

# All of these are rms values, relative to the pattern's.
_ROUNDING = 1e-13  # what the transforms themselves may leave in the degrees that a pattern lacks
_DOUBTFUL = 0.01  # a misfit that no degree mends, and that earns a warning
_UNRESOLVED = 0.1  # and one that is refused
_TAIL = 0.02  # in the last two degrees that are resolved; two, since symmetry can empty every other one
_NOISE_IN_BAND = 3  # white noise leaves about 1.5 times as much power in the degrees as in the misfit; twice that


class Sampled(Protocol):
    """A pattern with a method that suits its directions."""

    degree: int  # the highest l and |m| that they resolve
    order: int
    spacing: str  # how far apart they are, in words
    solid_angles: np.ndarray  # that each stands for

    def needs(self, lmax: int) -> str:
        """The spacing that would resolve a degree, in words."""

    def analysis(self, lmax: int) -> np.ndarray:
        """The amplitudes [electric or magnetic, mode], times √(2Z)."""

    def synthesis(self, amplitudes: np.ndarray) -> np.ndarray:
        """Their pattern in the same directions."""


def _sampled(theta: np.ndarray, phi: np.ndarray, values: np.ndarray) -> Sampled:
    grid = as_grid(theta, phi)
    if grid and (sphere := sampling.in_order(grid, values)):
        return Gridded(grid, sphere)
    return Irregular(theta, phi, values)


def _residual(amplitudes: np.ndarray, sampled: Sampled, values: np.ndarray) -> float:
    def power(field: np.ndarray) -> float:
        parts = field.view(float).reshape(-1, 4)
        return float(sampled.solid_angles @ np.einsum("nc,nc->n", parts, parts))

    misfit = sampled.synthesis(amplitudes)
    misfit -= values
    return math.sqrt(power(misfit) / (power(values) or 1))


def _too_coarse(sampled: Sampled, why: str) -> InputError:
    return InputError(f"the pattern is sampled too coarsely, {sampled.spacing}: {why}")


def _check_misfit(sampled: Sampled, residual: float) -> None:
    """Judges what is left when every degree that is resolved has been fitted."""
    causes = "noise, other components than θ and φ, or a phase that is missing or wrong"
    if residual > _UNRESOLVED:
        raise _too_coarse(sampled, f"no expansion fits it to better than {residual:.0%}. Other causes are {causes}")
    if residual > _DOUBTFUL:
        warnings.warn(
            f"no expansion fits the pattern to better than {residual:.1%}; the cause is too coarse a grid, {causes}",
            stacklevel=4,
        )


def _degree_present(amplitudes: np.ndarray, residual: float, sampled: Sampled) -> int:
    """The last degree that stands above the noise. It is refused if the spectrum has not ended where it is resolved."""
    powers = (abs(amplitudes) ** 2).sum(axis=0)
    powers /= powers.sum() or 1
    l, m = degrees(sampled.degree), abs(orders(sampled.degree))
    tail = math.sqrt(powers[(l >= sampled.degree - 1) | (m >= sampled.order - 1)].sum())
    if tail > _TAIL:
        raise _too_coarse(
            sampled,
            f"they resolve l ≤ {sampled.degree} and |m| ≤ {sampled.order}, and the last two of these still hold "
            f"{tail:.0%} of the field. If you know that it has no higher ones, give lmax",
        )
    from_here_on = np.cumsum(np.bincount(l, powers)[::-1])[::-1]
    return max(int(np.count_nonzero(from_here_on[1:] > max(_ROUNDING**2, _NOISE_IN_BAND * residual**2))), 1)


def fit(theta: Any, phi: Any, pattern: Any, lmax: int | None, impedance: float) -> tuple[Amplitudes, float]:
    """The amplitudes of a pattern in volts, and the relative rms misfit. See `Expansion.from_far_field`."""
    lmax = None if lmax is None else whole_number("lmax", lmax, 1, MAX_DEGREE)
    theta, phi, values = sampling.checked(theta, phi, pattern)
    parts = values.view(float)
    if exponent := round(math.frexp(max(parts.max(), -parts.min()))[1], -2):  # so that its squares are doubles
        values = ldexp(values, -exponent)
    with np.errstate(under="ignore"):
        sampled, least = _sampled(theta, phi, values), lmax or 1
        if least > sampled.order:
            raise _too_coarse(sampled, f"lmax = {least} needs {sampled.needs(least)}")
        amplitudes = sampled.analysis(lmax or sampled.degree)
        residual = _residual(amplitudes, sampled, values)
        if lmax is None:
            _check_misfit(sampled, residual)
            lmax = _degree_present(amplitudes, residual, sampled)
            amplitudes = amplitudes[:, : (lmax + 1) ** 2]
            residual = _residual(amplitudes, sampled, values)
        elif residual > _DOUBTFUL:  # which may be no more than the degrees that were not asked for
            _check_misfit(sampled, _residual(sampled.analysis(sampled.degree), sampled, values))
        return normalised(amplitudes / generated.field_units(1.0, impedance)[0], np.full(lmax + 1, exponent)), residual
