"""Modified Bessel functions without their exponentials, for complex arrays."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

MAX_ORDER = 50
_LARGE = 1e4  # SciPy's lose digits beyond this, and give NaN past 1e9
_TERMS = 12  # enough at _LARGE for every order up to MAX_ORDER + 1


def _hankel_series(order: int, x: np.ndarray) -> np.ndarray:
    total = np.ones_like(x)
    for k in range(_TERMS, 0, -1):
        total = 1 + total * (4 * order**2 - (2 * k - 1) ** 2) / (8 * k * x)
    return total


def _by_size(x: Any, moderate: Callable[[np.ndarray], Any], large: Callable[[np.ndarray], Any]) -> np.ndarray:
    x = np.asarray(x, complex)
    far = np.abs(x) > _LARGE
    return np.piecewise(x, [far], [large, moderate]) if far.any() else moderate(x)


def scaled_k(order: int, x: Any) -> np.ndarray:
    """K_n(x) exp(x)."""
    return _by_size(x, lambda x: special.kve(order, x), lambda x: np.sqrt(np.pi / (2 * x)) * _hankel_series(order, x))


def scaled_i(order: int, x: Any) -> np.ndarray:
    """I_n(x) exp(−x), for Re x ≥ 0 if x is large."""

    def moderate(x: np.ndarray) -> np.ndarray:
        return special.ive(order, x) * np.exp(np.abs(x.real) - x)

    def large(x: np.ndarray) -> np.ndarray:
        reflected = 1j * np.sign(x.imag) * (-1) ** order * np.exp(-2 * x) * _hankel_series(order, x)
        return (_hankel_series(order, -x) + reflected) / np.sqrt(2 * np.pi * x)

    return _by_size(x, moderate, large)
