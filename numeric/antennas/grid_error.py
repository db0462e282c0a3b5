"""An estimate of the error that a grid causes in the power of each multipole. It is the larger of two.

Steps: every third node along each axis makes a coarser grid, and there are 27 of them. Each steps the body's surface
in another way, so their amplitudes scatter about those of the whole grid. That is scaled down to the real step.

Flat faces: a body may end anywhere from its outermost nodes to the next ones, and a whole face errs in one direction.
So the outermost cells are halved.

Errors in the solver's own field cannot be seen.
"""

import numpy as np

from ..currents import Currents
from ..expansion import Expansion, expand
from .amplitudes import like, order_powers, truncated

ORDERS = 4  # the highest that is estimated
_STRIDE = 3  # with 2, the coarse grids of a symmetric body would be mirror images, and agree


def grid_error(currents: Currents, nodes: np.ndarray, whole: Expansion) -> np.ndarray | None:
    """The relative error of the electric (row 0) and magnetic (row 1) power of l = 1, 2, …, up to `ORDERS`.

    `nodes` (n, 3) are the elements' indices in their grid, and `whole` is their expansion. The error is NaN for a
    multipole that radiates nothing, and the result is None if the source is too few nodes across to thin out.
    """
    low, high = nodes.min(axis=0), nodes.max(axis=0)
    if (high - low + 1 < _STRIDE).any():
        return None
    fine = truncated(whole, min(whole.lmax, ORDERS))

    def amplitudes(rows: np.ndarray, weights: np.ndarray | float) -> np.ndarray:
        if not rows.size:
            return np.zeros_like(fine.amplitudes)
        part = Currents(currents.points[rows], weights * currents.moments[rows])
        return expand(part, fine.k, fine.lmax, origin=fine.origin, eps_r=fine.eps_r, mu_r=fine.mu_r).amplitudes

    def effect(change: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            return abs(order_powers(like(fine, fine.amplitudes + change)) / order_powers(fine) - 1)

    count, grids = _STRIDE**3, np.ravel_multi_index(tuple((nodes % _STRIDE).T), (_STRIDE,) * 3)
    coarse = (amplitudes(np.flatnonzero(grids == grid), count) for grid in range(count))
    effects = [effect((each - fine.amplitudes) / _STRIDE) for each in coarse]
    steps = np.hypot.reduce(effects) / np.sqrt(count)

    faces = ((nodes == low) | (nodes == high)).sum(axis=1)
    outermost = np.flatnonzero(faces)
    errors = np.maximum(steps, effect(amplitudes(outermost, 0.5 ** faces[outermost, None] - 1)))
    return np.where(np.isfinite(errors), errors, np.nan)
