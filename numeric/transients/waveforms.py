"""A dipole moment as a function of time, with its first two derivatives: from a formula, or from samples."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy.interpolate import make_interp_spline

from ...derive.errors import InputError
from ...derive.symbols import FREE_SPACE
from ...derive.transients.shapes import derivative, t
from ...derive.wires import finite, triple
from ..fast.arguments import LARGEST, array
from ..kernels import kernel

LEAST_SAMPLES = 12
MOST_SAMPLES = 2_000_000
_DEGREE = 5  # the far field needs a second derivative, which then errs as the fourth power of the step
_AT_REST = 1e-3  # of the peak of each derivative
_ROUGH = 0.1  # how much of its peak the second derivative may change by when every other sample is left out


class Waveform(NamedTuple):
    rate: Callable[[np.ndarray, int], np.ndarray]
    """For n times and 0, 1 or 2, that derivative of the moment, of shape (n, 3)."""

    samples: np.ndarray | None = None
    """The times of the samples, if there are any."""

    known: tuple[float, float] = (-np.inf, np.inf)


def from_formula(name: str, components: Any) -> Waveform:
    moment = triple(components, name, finite).xreplace(FREE_SPACE)
    moment = moment.xreplace({symbol: t for symbol in moment.free_symbols if symbol.name == t.name})
    unknown = [*(moment.free_symbols - {t}), *moment.atoms(sp.core.function.AppliedUndef)]
    if unknown:
        raise InputError(f"{name} may depend on t alone, but it contains {min(map(str, unknown))}")
    rates = [moment.applyfunc(lambda entry, n=n: derivative(entry, n)) for n in range(3)]
    if any(rate.has(sp.DiracDelta) for rate in rates):
        raise InputError(
            f"{name} has a jump or a kink, so its field has an impulse that no samples can show;"
            " smooth it, or take the formula from `time_fields`"
        )
    kernels = [[kernel(entry, [t]) if entry != 0 else np.zeros_like for entry in rate] for rate in rates]

    def rate(times: np.ndarray, count: int) -> np.ndarray:
        values = np.stack([entry(times) for entry in kernels[count]], axis=-1)
        if not np.isfinite(values).all() or values.imag.any():
            raise InputError(f"{name} and its first two derivatives must be real and finite at the times asked for")
        return values.real

    return Waveform(rate)


def _checked(name: str, times: Any, values: Any) -> tuple[np.ndarray, np.ndarray]:
    times, values = array(f"the times of {name}", times), array(name, values)
    if times.ndim != 1 or values.shape != (times.size, 3):
        raise InputError(f"{name} needs n times and n×3 values, but their shapes are {times.shape} and {values.shape}")
    if not LEAST_SAMPLES <= times.size <= MOST_SAMPLES:
        raise InputError(f"{name} needs from {LEAST_SAMPLES} to {MOST_SAMPLES:,} samples, not {times.size:,}")
    if max(abs(times).max(), abs(values).max()) > LARGEST:
        raise InputError(f"{name} has a time or a value past the limit of {LARGEST:g}")
    if (backward := np.flatnonzero(np.diff(times) < 1 / LARGEST)).size:
        raise InputError(f"the times of {name} must increase, but sample {backward[0] + 1} is not after the one before")
    return times, values


def from_samples(name: str, times: Any, values: Any) -> Waveform:
    """A spline through the samples. Past an end at which it has come to rest, the moment keeps its value."""
    times, values = _checked(name, times, values)
    # The rounding of a large static moment would otherwise show in the derivatives.
    change = values - values[0]
    spline = make_interp_spline(times, change, _DEGREE)
    slope, curvature = (np.linalg.norm(spline(times, count), axis=1) for count in (1, 2))
    scale = slope.max() / (times[-1] - times[0])  # for a ramp, whose curvature is all rounding
    peak = max(curvature.max(), 1e-3 * scale)
    inner = times[2:-2]
    coarse = make_interp_spline(times[::2], change[::2], _DEGREE)
    doubt = np.linalg.norm(coarse(inner, 2) - spline(inner, 2), axis=1).max()
    if doubt > _ROUGH * peak:
        warnings.warn(
            f"the samples of {name} are too coarse or too noisy for a second derivative: it changes by"
            f" {doubt / peak:.0%} of its peak without every other one, so the r⁻¹ terms are in doubt",
            stacklevel=4,
        )
    first, last = (slope[end] <= _AT_REST * slope.max() and curvature[end] <= _AT_REST * peak for end in (0, -1))

    def rate(at: np.ndarray, count: int) -> np.ndarray:
        within = np.clip(at, times[0], times[-1])
        if count == 0:
            return spline(within) + values[0]
        # At an end that is not at rest, a time outside the samples is there by rounding alone.
        resting = (first & (at < times[0])) | (last & (at > times[-1]))
        return np.where(resting[:, None], 0, spline(within, count))

    return Waveform(rate, times, (-np.inf if first else times[0], np.inf if last else times[-1]))


def waveform(name: str, given: Any) -> Waveform:
    """From (times, values), or from three expressions in t."""
    if isinstance(given, tuple | list) and len(given) == 2:
        return from_samples(name, *given)
    if not hasattr(given, "__len__") or len(given) != 3:
        raise InputError(f"{name} is a pair (times, values of shape (n, 3)), or three SymPy expressions in t")
    return from_formula(name, given)
