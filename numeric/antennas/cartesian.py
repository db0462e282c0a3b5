"""Cartesian dipole and quadrupole moments that radiate exactly as an expansion's orders 1 and 2.

They are the symmetric traceless tensors 4π l!/(2l+1)!! Σ_m p_lm T_lm of `derive.multipoles.moments`, with
r^l Y_lm = T_ij… x_i x_j …. For a small source they tend to ∫ r ρ dV, ½∫ r×J dV, and the traceless parts of
∫ x_i x_j ρ dV and ⅔∫ x_i (r×J)_j dV made symmetric.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..expansion import Coefficients, Expansion
from .amplitudes import checked

# The spherical basis vectors for m = −1, 0, 1: r Y_1m = √(3/4π) BASIS[m + 1]·r.
BASIS = np.array([[1, -1j, 0], [0, 0, 2**0.5], [-1, -1j, 0]]) / 2**0.5


def _pair(first: int, second: int) -> np.ndarray:
    product = np.outer(BASIS[first + 1], BASIS[second + 1])
    return (product + product.T) / 2


# The same for l = 2, by the Clebsch–Gordan coupling of two: r² Y_2m = √(15/8π) r·_TENSORS[m + 2]·r.
_TENSORS = np.array(
    [
        _pair(-1, -1),
        2**0.5 * _pair(-1, 0),
        (2 / 3) ** 0.5 * (_pair(0, 0) + _pair(-1, 1)),
        2**0.5 * _pair(0, 1),
        _pair(1, 1),
    ]
)

_BASES = {1: math.sqrt(4 * math.pi / 3) * BASIS, 2: math.sqrt(8 * math.pi / 15) * _TENSORS}


@dataclass(frozen=True)
class CartesianMoments:
    p: np.ndarray  # (3,), C·m
    m: np.ndarray  # (3,), A·m²
    electric_quadrupole: np.ndarray  # (3, 3), C·m²
    magnetic_quadrupole: np.ndarray  # (3, 3), A·m³


def cartesian_moments(expansion: Expansion) -> CartesianMoments:
    """The dipole and quadrupole moments about the expansion's origin. Orders past its lmax are zero.

    Args:
        expansion: An `Expansion`.

    Returns:
        `p` in C·m and `m` in A·m², of shape (3,), and `electric_quadrupole` in C·m² and `magnetic_quadrupole` in A·m³,
        of shape (3, 3).

    >>> moments = cartesian_moments(Expansion(m={(1, 0): (3 / (4 * np.pi)) ** 0.5}, k=1))
    >>> abs(moments.m).round(12)
    array([0., 0., 1.])
    """
    checked(expansion)

    def moment(kind: Coefficients, l: int) -> np.ndarray:
        return np.tensordot([kind.get((l, m), 0) for m in range(-l, l + 1)], _BASES[l], 1)

    return CartesianMoments(*(moment(kind, l) for l in (1, 2) for kind in (expansion.p, expansion.m)))


def from_cartesian(moments: CartesianMoments, like: Expansion) -> Expansion:
    """The inverse of `cartesian_moments`, at the frequency of another expansion and in its medium."""

    def coefficients(*tensors: np.ndarray) -> dict[tuple[int, int], complex]:
        return {
            (l, m): np.vdot(basis, tensor) / np.vdot(basis, basis)
            for l, tensor in enumerate(tensors, 1)
            for m, basis in enumerate(_BASES[l], -l)
        }

    p, m = coefficients(moments.p, moments.electric_quadrupole), coefficients(moments.m, moments.magnetic_quadrupole)
    return Expansion(p, m, k=like.k, origin=like.origin, eps_r=like.eps_r, mu_r=like.mu_r)
