"""An estimate of the error that a grid causes in the power of each multipole.

Every third node along each axis makes a coarser grid, and there are 27 of them. Each samples the same body and steps
its surface in another way, so their amplitudes scatter about those of the whole grid. The scatter is scaled down in
proportion to the step, and its effect on the power is the estimate.
Errors in the solver's own field cannot be seen.
"""

import math

import numpy as np

from ..currents import Currents
from ..expansion import Expansion, expand
from .amplitudes import like, order_powers, truncated

ORDERS = 4  # the highest that is estimated
_STRIDES = (3, 4, 5, 7)
_MARGIN = 1.5  # with it the estimate covers nine errors in ten on spheres; see docs/validation.md


def _stride(extent: int) -> int:
    """One that does not divide the body's extent, or all coarse grids would agree on where its flat faces are."""
    return next((stride for stride in _STRIDES if extent % stride), _STRIDES[0])


def grid_error(currents: Currents, nodes: np.ndarray, whole: Expansion) -> np.ndarray | None:
    """The relative error of the electric (row 0) and magnetic (row 1) power of l = 1, 2, …, up to `ORDERS`.

    `nodes` (n, 3) are the elements' indices in their grid, and `whole` is their expansion. The error is NaN for a
    multipole that radiates nothing, and the result is None if the source is too few nodes across to thin out.
    """
    extents = np.ptp(nodes, axis=0) + 1
    strides = tuple(_stride(extent) for extent in extents)
    if (extents < strides).any():
        return None
    lmax, count = min(whole.lmax, ORDERS), math.prod(strides)
    grids = np.ravel_multi_index(tuple((nodes % strides).T), strides).astype(np.int16)
    fine, shrinking = truncated(whole, lmax), _MARGIN / count ** (1 / 3)
    powers = []
    for rows in np.split(np.argsort(grids, kind="stable"), np.cumsum(np.bincount(grids, minlength=count))[:-1]):
        coarse = np.zeros_like(fine.amplitudes)
        if rows.size:
            part = Currents(currents.points[rows], count * currents.moments[rows])
            coarse = expand(part, whole.k, lmax, origin=whole.origin, eps_r=whole.eps_r, mu_r=whole.mu_r).amplitudes
        powers.append(order_powers(like(fine, fine.amplitudes + shrinking * (coarse - fine.amplitudes))))
    with np.errstate(all="ignore"):
        scatter = np.sqrt(((np.array(powers) / order_powers(fine) - 1) ** 2).mean(axis=0))
    return np.where(np.isfinite(scatter), scatter, np.nan)
