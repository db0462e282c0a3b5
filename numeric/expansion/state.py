"""All that an expansion consists of."""

import math
import warnings
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ...derive.errors import InputError
from ..fast import arguments, truncation
from ..fast.medium import Medium
from ..fast.waves import Amplitudes


class Promise(NamedTuple):
    """Where the degrees that were left out do not count: from the distance `nearest` outward."""

    nearest: float
    tolerance: float | None = None
    """If `expand` chose lmax, the error that it allowed. The error at other distances can then be estimated."""


class State(NamedTuple):
    amplitudes: Amplitudes
    medium: Medium
    origin: np.ndarray
    radius: float
    promise: Promise | None = None
    residual: float | None = None

    def warn_if_truncated(self, r: float) -> None:
        """Warns the caller's caller if fields at the distance r are worse than was promised."""
        if self.promise is None or r >= self.promise.nearest:
            return
        (nearest, tolerance), lmax, k = self.promise, self.amplitudes.lmax, self.medium.k
        if tolerance is None:
            reach = "the far field" if math.isinf(nearest) else f"points from {nearest:.6g} m outward"
            warnings.warn(
                f"the degrees of this expansion were chosen for {reach}, and {r:.6g} m from the origin its fields "
                "may be less accurate",
                stacklevel=3,
            )
        elif (error := next(islice(truncation.errors(k * self.radius, k * r), lmax - 1, None))) > tolerance:
            warnings.warn(
                f"lmax = {lmax} was chosen for points farther out, and {r:.6g} m from the origin the relative "
                f"error may reach {min(error, 1):.0e}; pass nearest={r:.6g} to expand",
                stacklevel=3,
            )


def placed(amplitudes: Amplitudes, host: Medium, origin: Any, radius: Any) -> State:
    """The state with an origin and a radius as users give them."""
    origin, radius = arguments.point("origin", origin), arguments.real("radius", radius)
    if not 0 <= radius < math.inf:
        raise InputError(f"radius must be finite and not negative, not {radius:g}")
    return State(amplitudes, host, origin, radius)
