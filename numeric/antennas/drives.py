"""The drives that make several sources a p×m antenna with the least power in higher orders."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from ...derive.errors import InputError
from ..expansion import Expansion
from ..fast import arguments
from ..fast.directions import angles, unit_vectors
from .amplitudes import like, radiating
from .ideal_pair import dipole_vectors

_RANK = 1e-11  # with each source scaled to 1 W, a smaller singular value is rounding


@dataclass(frozen=True)
class Drives:
    weights: np.ndarray  # one complex factor a source; the first that is in use is real and positive
    expansion: Expansion  # of the sources so driven
    higher_order: float  # the fraction of its power in l > 1


def _ideal_pairs(axis: Any, polarization: Any) -> np.ndarray:
    """Orthonormal columns (c p, m) that span the pairs asked for."""
    n = arguments.direction("the axis", axis)
    across = unit_vectors(*angles(n))[1:]
    if polarization is not None:
        across = arguments.direction("the polarization", polarization, complex_too=True)[None]
        if abs(across[0] @ n) > 1e-9:
            raise InputError("the polarization must be perpendicular to the axis")
    return np.hstack([across, np.cross(n, across)]).T / math.sqrt(2)


def _stacked(sources: Sequence[Expansion]) -> np.ndarray:
    """The amplitudes as (source, type, mode), padded to the highest order."""
    if not isinstance(sources, Sequence) or not sources:
        raise InputError("the sources must be a list of expansions, one for each drive")
    first = radiating(sources[0])
    stacked = np.zeros((len(sources), 2, (max(radiating(source).lmax for source in sources) + 1) ** 2), complex)
    for index, source in enumerate(sources):
        same = np.allclose([source.k, source.eps_r, source.mu_r], [first.k, first.eps_r, first.mu_r], 1e-12, 0)
        if not same or first.k * np.linalg.norm(np.subtract(source.origin, first.origin)) > 1e-12:
            raise InputError(f"source {index} differs from source 0 in frequency, medium or origin")
        stacked[index, :, : source.amplitudes.shape[1]] = source.amplitudes
    return stacked


def optimal_drives(
    sources: Sequence[Expansion], axis: Any, polarization: Any = None, power: float = 1.0, tolerance: float = 1e-8
) -> Drives:
    """The weights for which the sources' dipoles are an ideal pair along `axis` and the higher orders are weakest.

    Where several drives are equally good, the sources' separate powers have the least sum.

    Args:
        sources: An `Expansion` for each unit drive, with the others at zero. So mutual coupling is included if the
            solver's currents include it.
        axis: The direction of the beam, of shape (3,).
        polarization: The direction of p, of shape (3,) and possibly complex. Left out, it is optimised too.
        power: What the pair radiates, in watts. The higher orders add to that.
        tolerance: By how much the dipoles may miss the ideal, relative in amplitude.

    Returns:
        The complex `weights`, one for each source, the `expansion` of their sum, and the share `higher_order` of its
        power in l > 1.

    >>> wire, loop = Expansion(p={(1, 0): 1}, k=1), Expansion(m={(1, 1): 1j, (1, -1): 1j}, k=1)
    >>> weights = optimal_drives([wire, loop], axis=(1, 0, 0)).weights
    >>> (weights[1] / weights[0] * 2**0.5).real.round(3)
    np.float64(-299792458.0)
    """
    if not (isinstance(power, Real) and 0 < power < math.inf):
        raise InputError(f"the power must be a positive number of watts, not {power!r}")
    if not (isinstance(tolerance, Real) and 0 < tolerance < 0.5):
        raise InputError(f"the tolerance must lie between 0 and 0.5, not {tolerance!r}")
    ideal, amplitudes = _ideal_pairs(axis, polarization), _stacked(sources)
    sizes = np.sqrt([source.radiated_power for source in sources])
    dipoles = np.array([dipole_vectors(each).ravel() for each in amplitudes]).T / sizes
    higher = amplitudes[:, :, 4:].reshape(len(sources), -1).T / sizes

    U, S, Vh = np.linalg.svd(dipoles)
    rank = int((S > _RANK).sum())
    U, S, steering, free = U[:, :rank], S[:rank], Vh[:rank].conj().T, Vh[rank:].conj().T
    # The singular values are the sines of the angles between the ideal pairs and the dipoles within reach.
    _, misses, mixtures = np.linalg.svd(ideal - U @ (U.conj().T @ ideal))
    if misses[-1] > tolerance:
        asked = "along this axis" + ("" if polarization is None else " with this polarization")
        raise InputError(
            f"no drives of these sources give p×m {asked}: "
            f"at best {100 * max(0, 1 - misses[-1] ** 2):.6g}% of their dipole power is in an ideal pair "
            f"(a miss of {misses[-1]:.3g} in amplitude, with a tolerance of {tolerance:g})"
        )
    reached = U.conj().T @ ideal @ mixtures[misses <= tolerance].conj().T
    weights = steering @ (reached / np.linalg.norm(reached, axis=0) / S[:, None])

    # Combinations with no dipole moment are free to cancel the higher orders.
    U, S, Vh = np.linalg.svd(higher @ free, full_matrices=False)
    useful = S > _RANK
    weights = weights - free @ Vh[useful].conj().T @ (U[:, useful].conj().T @ higher @ weights / S[useful, None])
    # Of the polarizations within reach, the quietest; the second block only settles ties.
    best = weights @ np.linalg.svd(np.vstack([higher @ weights, _RANK * weights]), full_matrices=False)[2][-1].conj()

    leading = best[(abs(best) > 1e-9 * abs(best).max()).argmax()]
    best = best * leading.conjugate() / abs(leading) * math.sqrt(power) / sizes
    combined = like(sources[0], np.tensordot(best, amplitudes, 1), max(source.radius for source in sources))
    return Drives(best, combined, float(combined.mode_powers[:, 4:].sum() / combined.radiated_power))
