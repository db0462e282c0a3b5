"""The expansion of a set of current elements."""

from typing import Any

import numpy as np

from ...derive.errors import InputError, whole_number
from ..currents import Currents
from ..fast import arguments, truncation, waves
from ..fast.medium import medium
from ..fast.waves import MAX_DEGREE, Amplitudes
from ..parallel import Progress
from .core import Expansion
from .state import Promise, State


def expand(
    currents: Currents,
    k: float | None = None,
    lmax: int | None = None,
    *,
    frequency: float | None = None,
    tolerance: float = 1e-12,
    nearest: float | None = None,
    origin: Any = (0, 0, 0),
    eps_r: float = 1.0,
    mu_r: float = 1.0,
    backend: str = "numpy",
    progress: Progress | None = None,
) -> Expansion:
    """The multipole expansion of currents.

    Args:
        currents: A `Currents`.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
        lmax: The highest degree. Left out, it is chosen by `tolerance` and `nearest`.
        tolerance: The relative error that the fields may have.
        nearest: The distance in metres from which outward the fields must be right. It is twice the source's radius
            unless given. `math.inf` asks for the far field and the power alone, which need far fewer degrees.
        origin: The centre of the expansion, of shape (3,), in metres.
        eps_r, mu_r: The medium's relative permittivity and permeability.
        backend: "numpy", or "numba" with the `fast` extra.
        progress: A function that is called with (done, total) as the work goes on.

    Returns:
        The `Expansion`.

    >>> dipole = expand(Currents([[0, 0, 0]], [[0, 0, 1]]), k=1.0)
    >>> print(dipole.lmax, f"{dipole.radiated_power:.6f} W")
    1 9.993082 W
    """
    if not isinstance(currents, Currents):
        raise InputError(f"currents must be Currents(points, moments), not {type(currents).__name__}")
    host = medium(k, frequency, eps_r, mu_r)
    origin, engine = arguments.point("origin", origin), waves.backend_named(backend)
    if not 0 < (tolerance := arguments.real("tolerance", tolerance)) < 1:
        raise InputError(f"tolerance must lie between 0 and 1, not {tolerance:g}")
    r = waves.distances(currents.points, origin)
    radius = float(r.max())
    if nearest is not None and (nearest := arguments.real("nearest", nearest)) <= radius:
        raise InputError(f"nearest = {nearest:g} m must exceed the source's radius, {radius:.6g} m")
    promise = None
    if lmax is None:
        promise = Promise(nearest or 2 * radius, tolerance)
        lmax = truncation.degree_needed(host.k * radius, host.k * promise.nearest, tolerance)
    lmax = whole_number("lmax", lmax, 1, MAX_DEGREE)

    def project(moments: np.ndarray, report: Progress | None) -> Amplitudes:
        return waves.project(currents.points, moments, origin, host.k * r, host.k, host.impedance, lmax, engine, report)

    if currents.magnetic.any():
        amplitudes = project(currents.moments, _half(progress, 0))
        # By duality, a magnetic current has the E that is −H of the same electric current.
        (a, b), exponents = project(currents.magnetic, _half(progress, 1))
        with np.errstate(all="ignore"):
            amplitudes = waves.added(amplitudes, waves.normalised(np.array([-b, a]) / host.impedance, exponents))
    else:
        amplitudes = project(currents.moments, progress)
    if not np.isfinite(amplitudes.mantissas).all():
        raise InputError("the moments are too large: their sums overflow a double")
    return Expansion._of(State(amplitudes, host, origin, radius, promise))


def _half(progress: Progress | None, which: int) -> Progress | None:
    """The report of the first or the second of two passes over the elements."""
    if progress is None:
        return None
    return lambda done, total: progress((which * total + done) // 2, total)
