"""How close a source is to an ideal p×m pair."""

import math
from dataclasses import dataclass

import numpy as np

from ..expansion import Expansion
from .amplitudes import radiating, truncated
from .cartesian import BASIS
from .pattern import peak


@dataclass(frozen=True)
class Closeness:
    """How a source compares with an ideal pair, which has p across its axis n and m = c n×p."""

    fraction: float  # of the radiated power, in the nearest ideal pair: 1 for p×m, ½ for a lone dipole
    axis: np.ndarray | None  # of that pair; None without dipoles
    balance: float  # |m|/(c|p|): 1 for p×m, NaN without dipoles
    higher_order: float  # the fraction of the power in l > 1


def dipole_vectors(amplitudes: np.ndarray) -> np.ndarray:
    """The rows c p and m, scaled so that their squared lengths are their powers."""
    return amplitudes[:, 1:4] @ BASIS


def closeness(expansion: Expansion) -> Closeness:
    """How close an expansion is to p×m about its origin.

    The ideal pairs along n hold the power |a − (n·a) n − n×b|²/2 of the dipoles a ∝ c p and b ∝ m. That is in
    proportion to the dipoles' own intensity along n, so the nearest pair points along the peak of their pattern.

    Args:
        expansion: An `Expansion`.

    Returns:
        The `fraction` of the power that is in the nearest ideal pair, that pair's `axis` of shape (3,), the `balance`
        |m|/(c|p|), and the share `higher_order` of the power in l > 1.

    >>> round(closeness(Expansion(p={(1, 0): 1}, k=1)).fraction, 12)
    0.5
    """
    total = radiating(expansion).radiated_power
    a, b = dipole_vectors(expansion.amplitudes) / math.sqrt(total)
    electric, magnetic = float(np.linalg.norm(a)), float(np.linalg.norm(b))
    higher_order = float(expansion.mode_powers[:, 4:].sum() / total)
    if max(electric, magnetic) < 1e-14:
        return Closeness(0.0, None, math.nan, higher_order)
    n = peak(truncated(expansion, 1))
    fraction = float(np.linalg.norm(a - (n @ a) * n - np.cross(n, b)) ** 2 / 2)
    return Closeness(min(fraction, 1.0), n, magnetic / electric if electric > 1e-14 else math.inf, higher_order)
