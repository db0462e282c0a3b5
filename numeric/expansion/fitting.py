"""Amplitudes from a far field that is sampled on a grid.

Along φ the pattern is a Fourier series. Continued through the poles, its coefficient of exp(jmφ) is a cosine series in
θ for odd m, and a sine series for even m. Both are fitted as far as the grid resolves them, and the integrals against
the harmonics are then taken exactly. So any spacing serves, and n evenly spaced rings give the degrees up to n − 2.
"""

import math
import warnings
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...derive.errors import InputError, whole_number
from ..fast import generated, numpy_backend, patterns, rings
from ..fast.coupling import degrees, orders
from ..fast.scaling import ldexp
from ..fast.waves import MAX_DEGREE, Amplitudes, normalised
from . import sampling
from .sampling import SAME, Samples, Sphere

# All of these are rms values, relative to the pattern's.
_ROUNDING = 1e-13  # what the transforms themselves may leave in the degrees that a pattern lacks
_DOUBTFUL = 0.01  # a misfit that no degree mends, and that earns a warning
_UNRESOLVED = 0.1  # and one that is refused
_TAIL = 0.02  # in the last two degrees that a grid resolves; two, since symmetry can empty every other one
_NOISE_IN_BAND = 3  # white noise leaves about 1.5 times as much power in the degrees as in the misfit; twice that

_RINGS = 32  # in one Fourier transform, most of whose orders may not be wanted


class _Limits(NamedTuple):
    """The highest degree and order that a grid resolves: two samples a period, at its widest step."""

    degree: int
    order: int


def _limits(sphere: Sphere) -> _Limits:
    def resolved(gaps: np.ndarray) -> int:
        return math.ceil(math.pi / gaps.max() - 1e-6) - 1

    between_poles = int(np.count_nonzero(np.sin(sphere.theta) > SAME))
    degree = min(resolved(sampling.theta_gaps(sphere.theta)), between_poles, sphere.theta.size - 1, MAX_DEGREE)
    return _Limits(degree, min(resolved(sampling.phi_gaps(sphere.phi)), degree))


def _least_squares(basis: np.ndarray, widths: np.ndarray) -> np.ndarray:
    """The matrix from samples to coefficients. With these weights the normal equations are close to diagonal."""
    weighted = basis.conj().T * widths
    return np.linalg.solve(weighted @ basis, weighted)


def _fourier(sphere: Sphere, resolved: int, lmax: int) -> np.ndarray:
    """The coefficients of exp(±jmφ) as [ring, m, sign of m, θ or φ]; zero past the order `resolved`."""
    phi, kept = sphere.phi, min(resolved, lmax)
    m = np.outer(np.arange(kept + 1), [1, -1])
    coefficients = np.zeros((sphere.theta.size, lmax + 1, 2, 2), complex)
    steps = patterns.even_steps(phi)
    if steps and steps[0] == phi.size:
        for start in range(0, sphere.theta.size, _RINGS):
            spectrum = np.fft.fft(sphere.values[start : start + _RINGS], axis=1, norm="forward")
            coefficients[start : start + _RINGS, : kept + 1] = spectrum.take(m, axis=1)
        if phi[0]:
            coefficients *= patterns.turns(lmax, -phi[:1])[..., None]
    else:
        basis = np.exp(1j * np.outer(phi, np.arange(-resolved, resolved + 1)))
        rows = _least_squares(basis, sampling.phi_widths(phi))[m + resolved]
        coefficients[:, : kept + 1] = np.tensordot(rows, sphere.values, (2, 1)).transpose(2, 0, 1, 3)
    return coefficients


@lru_cache(maxsize=2)
def _quadrature(angles: bytes, degree: int) -> list[tuple[np.ndarray, np.ndarray]]:
    """For even and odd m, two matrices whose product W makes fᵀWg = 2π ∫ f g sin θ dθ for series up to `degree`."""
    theta, n = np.frombuffer(angles), np.arange(2 * degree + 1)
    moments = np.zeros(n.size)
    moments[::2] = 2 / (1 - n[::2] ** 2)  # ∫ cos nθ sin θ dθ
    factors = []
    for function, p, sign in ((np.sin, n[1 : degree + 1], -1), (np.cos, n[: degree + 1], 1)):
        series = _least_squares(function(np.outer(theta, p)), sampling.theta_widths(theta))
        products = math.pi * (moments[abs(p[:, None] - p)] + sign * moments[p[:, None] + p])
        factors.append((series.T @ products, series))
    return factors


def _analysis(sphere: Sphere, limits: _Limits, lmax: int) -> np.ndarray:
    coefficients = _fourier(sphere, limits.order, lmax)
    for parity, (left, right) in enumerate(_quadrature(sphere.theta.tobytes(), limits.degree)):
        parts = coefficients[:, parity::2].view(float)
        parts[:] = (left @ (right @ parts.reshape(len(parts), -1))).reshape(parts.shape)
    return rings.projection(coefficients, sphere.theta)


def _residual(amplitudes: np.ndarray, given: Samples, sphere: Sphere) -> float:
    def power(values: np.ndarray) -> float:
        parts = values.view(float).reshape(-1, 4)
        return float(sphere.solid_angles @ np.einsum("nc,nc->n", parts, parts))

    misfit = patterns.on_grid(rings.weights(amplitudes), given.grid, numpy_backend)
    misfit -= given.values
    return math.sqrt(power(misfit) / (power(given.values) or 1))


def _too_coarse(sphere: Sphere, why: str) -> InputError:
    theta, phi = np.degrees([sampling.theta_gaps(sphere.theta).max(), sampling.phi_gaps(sphere.phi).max()])
    return InputError(
        f"the pattern is sampled too coarsely, in steps of up to {theta:.4g}° in θ and {phi:.4g}° in φ: {why}"
    )


def _check_misfit(sphere: Sphere, residual: float) -> None:
    """Judges what is left when every degree that the grid resolves has been fitted."""
    causes = "noise, other components than θ and φ, or a phase that is missing or wrong"
    if residual > _UNRESOLVED:
        raise _too_coarse(sphere, f"no expansion fits it to better than {residual:.0%}. Other causes are {causes}")
    if residual > _DOUBTFUL:
        warnings.warn(
            f"no expansion fits the pattern to better than {residual:.1%}; the cause is too coarse a grid, {causes}",
            stacklevel=4,
        )


def _degree_present(amplitudes: np.ndarray, residual: float, sphere: Sphere, limits: _Limits) -> int:
    """The last degree that stands above the noise. It is refused if the spectrum has not ended within the grid's."""
    powers = (abs(amplitudes) ** 2).sum(axis=0)
    powers /= powers.sum() or 1
    l, m = degrees(limits.degree), abs(orders(limits.degree))
    tail = math.sqrt(powers[(l >= limits.degree - 1) | (m >= limits.order - 1)].sum())
    if tail > _TAIL:
        raise _too_coarse(
            sphere,
            f"they resolve l ≤ {limits.degree} and |m| ≤ {limits.order}, and the last two of these still hold "
            f"{tail:.0%} of the field. If you know that it has no higher ones, give lmax",
        )
    from_here_on = np.cumsum(np.bincount(l, powers)[::-1])[::-1]
    return max(int(np.count_nonzero(from_here_on[1:] > max(_ROUNDING**2, _NOISE_IN_BAND * residual**2))), 1)


def fit(theta: Any, phi: Any, pattern: Any, lmax: int | None, impedance: float) -> tuple[Amplitudes, float]:
    """The amplitudes of a pattern in volts, and the relative rms misfit. See `Expansion.from_far_field`."""
    lmax = None if lmax is None else whole_number("lmax", lmax, 1, MAX_DEGREE)
    given = sampling.samples(theta, phi, pattern)
    parts = given.values.view(float)
    if exponent := round(math.frexp(max(parts.max(), -parts.min()))[1], -2):  # so that its squares are doubles
        given = given._replace(values=ldexp(given.values, -exponent))
    with np.errstate(under="ignore"):
        sphere = sampling.in_order(given)
        limits = _limits(sphere)
        if (lmax or 1) > limits.order:
            raise _too_coarse(sphere, f"lmax = {lmax or 1} needs steps of at most {180 / ((lmax or 1) + 1):.4g}°")
        amplitudes = _analysis(sphere, limits, lmax or limits.degree)
        residual = _residual(amplitudes, given, sphere)
        if lmax is None:
            _check_misfit(sphere, residual)
            lmax = _degree_present(amplitudes, residual, sphere, limits)
            amplitudes = amplitudes[:, : (lmax + 1) ** 2]
            residual = _residual(amplitudes, given, sphere)
        elif residual > _DOUBTFUL:  # which may be no more than the degrees that were not asked for
            _check_misfit(sphere, _residual(_analysis(sphere, limits, limits.degree), given, sphere))
        return normalised(amplitudes / generated.field_units(1.0, impedance)[0], np.full(lmax + 1, exponent)), residual
