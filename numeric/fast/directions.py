"""Directions as angles and as vectors."""

from typing import Any

import numpy as np


def unit_vectors(theta: Any, phi: Any) -> np.ndarray:
    """e_r, e_θ and e_φ as the rows of (..., 3, 3)."""
    theta, phi = np.broadcast_arrays(theta, phi)
    sin, cos, east, north = np.sin(theta), np.cos(theta), np.cos(phi), np.sin(phi)
    rows = [[sin * east, sin * north, cos], [cos * east, cos * north, -sin], [-north, east, np.zeros_like(sin)]]
    return np.moveaxis(np.array(rows), (0, 1), (-2, -1))


def angles(directions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """θ and φ of vectors (..., 3) of any length."""
    x, y, z = np.moveaxis(directions, -1, 0)
    return np.arctan2(np.hypot(x, y), z), np.arctan2(y, x)
