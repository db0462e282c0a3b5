"""Amplitudes from a far field in directions that form no grid, by weighted least squares.

With F± = F_θ ± jF_φ, the pattern −Σ j^l (b X + a e_r×X) parts into F± = −Σ j^l (b ± ja) X±. The conjugate of X− is X+
of the opposite order, so one system of normal equations serves both halves.
"""

import math

import numpy as np

from ..fast import numpy_backend, patterns, rings
from ..fast.coupling import conjugated, degrees, powers_of_j
from ..fast.directions import angles, unit_vectors
from ..fast.harmonics import vector_harmonics
from .sampling import WIDE, part_of_the_sphere

MAX_DEGREE = 40  # the time grows as the number of directions times its fourth power
_PROBES = 16  # for each sample, that measure the part of the sphere which is nearest to it
_LEAST_PROBES = 20_000
_HOLE = 3  # times the reach of a typical sample; directions drawn at random leave gaps of up to about 2.5
_RESOLVED = 2  # the degree times the longest reach; a square grid resolves π/√2
_LEAST_SEEN = 0.02  # of any pattern's power, that the samples must show; noise then grows at most sevenfold
_BLOCK = 1000  # directions whose harmonics are held at once


def _fibonacci(count: int) -> np.ndarray:
    """Unit vectors that cover the sphere evenly."""
    n = np.arange(count)
    return unit_vectors(np.arccos(1 - (2 * n + 1) / count), math.pi * (3 - math.sqrt(5)) * n)[:, 0]


def _coverage(theta: np.ndarray, phi: np.ndarray) -> tuple[np.ndarray, float]:
    """The solid angle that each direction stands for, and the radius of the widest gap. A hole is refused."""
    from scipy.spatial import KDTree

    probes = _fibonacci(max(_PROBES * theta.size, _LEAST_PROBES))
    chords, nearest = KDTree(unit_vectors(theta, phi)[:, 0]).query(probes)
    reaches = np.zeros(theta.size)  # the angle from each sample to the farthest probe that it is nearest to
    np.maximum.at(reaches, nearest, 2 * np.arcsin(np.minimum(chords / 2, 1)))
    reach = float(reaches.max())
    if reach > max(_HOLE * np.median(reaches[reaches > 0]), WIDE / 2):
        middle = "θ = {:.0f}°, φ = {:.0f}°".format(*np.degrees(angles(probes[chords.argmax()])))
        raise part_of_the_sphere(f"it has nothing within {math.degrees(reach):.0f}° of {middle}")
    shares = np.bincount(nearest, minlength=theta.size) + 1  # so that a direction given twice counts twice
    return 4 * math.pi * shares / shares.sum(), reach


def _determined(normal: np.ndarray) -> int:
    """How many of the first modes the samples tell apart: a symmetric set can miss some of them altogether."""
    from scipy.linalg.lapack import zpotrf

    _, failed_at = zpotrf(normal - _LEAST_SEEN * np.eye(len(normal)))  # Cholesky's method stops at that minor
    return failed_at - 1 if failed_at else len(normal)


def _fitted(theta: np.ndarray, phi: np.ndarray, values: np.ndarray, weights: np.ndarray, lmax: int) -> np.ndarray:
    """The amplitudes up to lmax, or up to the last degree that the samples determine."""
    halves, count = np.stack([values @ [1, 1j], (values @ [1, -1j]).conj()], axis=1), lmax * (lmax + 2)
    normal, projections = np.zeros((count, count), complex), np.zeros((count, 2), complex)
    for start in range(0, theta.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        X = vector_harmonics(lmax, theta[block], phi[block])[:, 1:]
        basis = X[..., 1] + 1j * X[..., 2]
        weighted = basis.conj().T * weights[block]
        normal += weighted @ basis
        projections += weighted @ halves[block]
    lmax = math.isqrt(_determined(normal) + 1) - 1
    kept = slice(0, lmax * (lmax + 2))
    found = np.pad(np.linalg.solve(normal[kept, kept], projections[kept]).T, ((0, 0), (1, 0)))
    plus, minus = found[0], -conjugated(found)[1]
    return -powers_of_j(-degrees(lmax)) * np.array([(plus - minus) / 2j, (plus + minus) / 2])


class Irregular:
    """A pattern in any directions that cover the sphere. See `fitting.Sampled`."""

    def __init__(self, theta: np.ndarray, phi: np.ndarray, values: np.ndarray) -> None:
        self.theta, self.phi = np.broadcast_arrays(theta, phi)
        theta, phi = self.theta.ravel(), self.phi.ravel()
        self.solid_angles, reach = _coverage(theta, phi)
        # All that is resolved is fitted, so that the degrees which are not wanted do not alias the others.
        most = min(max(int(_RESOLVED / reach), 1), MAX_DEGREE)
        self.amplitudes = _fitted(theta, phi, values.reshape(-1, 2), self.solid_angles, most)
        self.degree = self.order = math.isqrt(self.amplitudes.shape[1]) - 1
        self.spacing = f"in directions that form no grid and leave gaps of up to {2 * math.degrees(reach):.3g}°"

    def needs(self, lmax: int) -> str:
        if lmax > MAX_DEGREE:
            return f"a grid, since other directions are fitted only up to {MAX_DEGREE}"
        return f"about {2 * (lmax + 1) ** 2} directions, spread evenly"

    def analysis(self, lmax: int) -> np.ndarray:
        return self.amplitudes[:, : (lmax + 1) ** 2]

    def synthesis(self, amplitudes: np.ndarray) -> np.ndarray:
        return patterns.pattern(rings.weights(amplitudes), self.theta, self.phi, numpy_backend)
