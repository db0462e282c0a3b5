"""Expansions made from the amplitudes of another."""

from typing import Any

import numpy as np

from ...derive.errors import InputError
from ..expansion import Expansion


def checked(expansion: Any) -> Expansion:
    """The expansion itself, refused unless it is one."""
    if not isinstance(expansion, Expansion):
        raise InputError(f"an Expansion is needed, not {type(expansion).__name__}; make one with expand()")
    return expansion


def radiating(expansion: Any) -> Expansion:
    """The expansion itself, refused unless it is one and radiates."""
    if not checked(expansion).radiated_power > 0:
        raise InputError("the expansion radiates no power")
    return expansion


def truncated(expansion: Expansion, lmax: int) -> Expansion:
    """The orders of an expansion up to lmax, with zeros for those that it lacks."""
    amplitudes = expansion.amplitudes[:, : (lmax + 1) ** 2]
    return like(expansion, np.pad(amplitudes, ((0, 0), (0, (lmax + 1) ** 2 - amplitudes.shape[1]))))


def like(expansion: Expansion, amplitudes: np.ndarray, radius: float | None = None) -> Expansion:
    """Other amplitudes at the same frequency and origin, in the same medium."""
    radius = expansion.radius if radius is None else radius
    return Expansion.from_amplitudes(
        *amplitudes, k=expansion.k, origin=expansion.origin, radius=radius, eps_r=expansion.eps_r, mu_r=expansion.mu_r
    )


def order_powers(expansion: Expansion) -> np.ndarray:
    """The electric (row 0) and magnetic (row 1) power in watts of l = 1, 2, …, lmax."""
    return np.add.reduceat(expansion.mode_powers, np.arange(1, expansion.lmax + 1) ** 2, axis=1)
