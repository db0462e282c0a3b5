"""The amplitudes of a source that is turned about the origin. Each degree mixes only its own orders."""

import cmath
import math
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ...derive.errors import InputError
from . import arguments
from .coupling import orders
from .waves import Amplitudes, normalised
from .wigner import binomial_roots, rotation_polynomials

_ORTHOGONAL = 1e-5  # the most by which RᵀR may differ from 1: a matrix typed with six decimals passes


class Euler(NamedTuple):
    """The rotation R_z(α) R_y(β) R_z(γ)."""

    alpha: float
    beta: float
    gamma: float

    def inverse(self) -> "Euler":
        return Euler(-self.gamma, -self.beta, -self.alpha)


def euler_angles(rotation: Any) -> Euler:
    """From a SciPy `Rotation` or a 3×3 matrix, through the quaternion, which keeps α ± γ exact as β → 0 or π."""
    R = arguments.array("rotation", rotation.as_matrix() if hasattr(rotation, "as_matrix") else rotation)
    if R.shape not in ((3, 3), (1, 3, 3)):
        raise InputError(f"rotation must be one SciPy Rotation or one 3×3 matrix, but its shape is {R.shape}")
    R = R.reshape(3, 3)
    if abs(R).max() > 2 or abs(R.T @ R - np.eye(3)).max() > _ORTHOGONAL:
        raise InputError(f"the matrix is not a rotation: its columns are not orthonormal to within {_ORTHOGONAL:g}")
    if np.linalg.det(R) < 0:
        raise InputError("the matrix is a reflection, not a rotation: its determinant is −1")
    products = np.empty((4, 4))  # 4 q qᵀ for q = (w, x, y, z)
    products[0, 0], products[1:, 1:] = 1 + R.trace(), R + R.T + (1 - R.trace()) * np.eye(3)
    products[0, 1:] = products[1:, 0] = (R - R.T)[[2, 0, 1], [1, 2, 0]]
    w, x, y, z = products[products.diagonal().argmax()]
    (cosine, mean), (sine, half_difference) = cmath.polar(complex(w, z)), cmath.polar(complex(y, -x))
    return Euler(mean + half_difference, 2 * math.atan2(sine, cosine), mean - half_difference)


def rotated(amplitudes: Amplitudes, angles: Euler) -> Amplitudes:
    """a′_lm′ = Σ_m exp(−jm′α) d^l_m′m(β) exp(−jmγ) a_lm, for both kinds alike."""
    m = orders(amplitudes.lmax)
    with np.errstate(under="ignore"):
        values = np.multiply(amplitudes.mantissas.T, np.exp(-1j * angles.gamma * m)[:, None], order="C")
        if angles.beta:
            polynomials = rotation_polynomials(math.cos(angles.beta / 2), math.sin(angles.beta / 2))
            for l, matrix in enumerate(islice(polynomials, 0, 2 * amplitudes.lmax + 1, 2)):
                own, roots = values[l * l : (l + 1) ** 2].view(float), binomial_roots(2 * l)[:, None]
                own[:] = matrix @ (own / roots) / roots
        return normalised(np.multiply(values.T, np.exp(-1j * angles.alpha * m), order="C"), amplitudes.exponents)
