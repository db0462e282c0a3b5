"""Amplitudes from a far field that is sampled on a grid.

Along φ the pattern is a Fourier series. Continued through the poles, its coefficient of exp(jmφ) is a cosine series in
θ for odd m, and a sine series for even m. Both are fitted as far as the grid resolves them, and the integrals against
the harmonics are then taken exactly. So any spacing serves, and n evenly spaced rings give the degrees up to n − 2.
"""

import math
from functools import lru_cache

import numpy as np

from ..fast import numpy_backend, patterns, rings
from ..fast.patterns import Grid
from ..fast.waves import MAX_DEGREE
from . import sampling
from .sampling import SAME, Sphere

_RINGS = 32  # in one Fourier transform, most of whose orders may not be wanted


def _resolved(gaps: np.ndarray) -> int:
    """The highest harmonic that has two samples a period, at the widest gap."""
    return math.ceil(math.pi / gaps.max() - 1e-6) - 1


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


class Gridded:
    """A pattern on the user's `grid`, and put in order as `sphere`. See `fitting.Sampled`."""

    def __init__(self, grid: Grid, sphere: Sphere) -> None:
        self.grid, self.sphere, self.solid_angles = grid, sphere, sphere.solid_angles
        theta_gaps, phi_gaps = sampling.theta_gaps(sphere.theta), sampling.phi_gaps(sphere.phi)
        between_poles = int(np.count_nonzero(np.sin(sphere.theta) > SAME))
        self.degree = min(_resolved(theta_gaps), between_poles, sphere.theta.size - 1, MAX_DEGREE)
        self.order = min(_resolved(phi_gaps), self.degree)
        widest = math.degrees(theta_gaps.max()), math.degrees(phi_gaps.max())
        self.spacing = "in steps of up to {:.4g}° in θ and {:.4g}° in φ".format(*widest)

    def needs(self, lmax: int) -> str:
        return f"steps of at most {180 / (lmax + 1):.4g}°"

    def analysis(self, lmax: int) -> np.ndarray:
        coefficients = _fourier(self.sphere, self.order, lmax)
        for parity, (left, right) in enumerate(_quadrature(self.sphere.theta.tobytes(), self.degree)):
            parts = coefficients[:, parity::2].view(float)
            parts[:] = (left @ (right @ parts.reshape(len(parts), -1))).reshape(parts.shape)
        return rings.projection(coefficients, self.sphere.theta)

    def synthesis(self, amplitudes: np.ndarray) -> np.ndarray:
        return patterns.on_grid(rings.weights(amplitudes), self.grid, numpy_backend)
