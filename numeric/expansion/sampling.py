"""A pattern as users sample it, put in order: θ from 0 to π, φ once around, and a value at each crossing."""

import math
from typing import Any, NamedTuple

import numpy as np

from ...derive.errors import InputError
from ..fast import arguments
from ..fast.patterns import Grid

SAME = 1e-4  # radians; angles nearer than this are one, as 6.2832 and 0 are in a file with four decimals
_HOLE = 8  # a gap of more than this many typical steps, and of more than WIDE, is a part that was left out
WIDE = math.radians(30)
_FILLED = 0.9  # of a grid; rings with fewer points towards the poles fill about 2/π of it, or less


class Sphere(NamedTuple):
    """A pattern on a grid, in order."""

    theta: np.ndarray
    phi: np.ndarray
    values: np.ndarray  # [θ, φ, 2]; the mean where a direction was given more than once
    solid_angles: np.ndarray  # of each of the user's samples


def checked(theta: Any, phi: Any, pattern: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Angles that broadcast, and the complex pattern (..., 2) in their shape."""
    theta, phi = arguments.array("theta", theta), arguments.array("phi", phi)
    values = arguments.array("pattern", pattern, complex_too=True)
    if theta.ndim == phi.ndim == 1 and values.shape == (theta.size, phi.size, 2):
        theta = theta[:, None]
    shape = arguments.common_shape(theta=theta, phi=phi)
    if values.shape != (*shape, 2):
        raise InputError(
            f"pattern must have the shape {(*shape, 2)}, with its θ and φ components last, not {values.shape}"
        )
    if not values.size:
        raise InputError("the pattern has no samples")
    for name, angles in (("theta", theta), ("phi", phi)):
        if (largest := abs(angles).max()) > 2 * math.tau:
            raise InputError(f"{name} reaches {largest:g}, but angles are in radians; convert degrees with np.radians")
    return theta, phi, np.ascontiguousarray(values, complex)


def _merged(angles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct angles in rising order, and which of them each one is."""
    order = np.argsort(angles)
    is_new = np.diff(angles[order], prepend=-math.inf) > SAME
    index = np.empty(angles.size, int)
    index[order] = np.cumsum(is_new) - 1
    return angles[order[is_new]], index


def theta_gaps(theta: np.ndarray) -> np.ndarray:
    """From the north pole to the first ring, from each ring to the next, and from the last to the south pole."""
    return np.diff(theta, prepend=0, append=math.pi)


def phi_gaps(phi: np.ndarray) -> np.ndarray:
    """From each meridian to the next, once around."""
    return np.diff(phi, append=phi[0] + math.tau)


def _edges(theta: np.ndarray) -> np.ndarray:
    return np.concatenate([[0], (theta[1:] + theta[:-1]) / 2, [math.pi]])


def theta_widths(theta: np.ndarray) -> np.ndarray:
    return np.diff(_edges(theta))


def phi_widths(phi: np.ndarray) -> np.ndarray:
    return (phi_gaps(phi) + np.roll(phi_gaps(phi), 1)) / 2


def part_of_the_sphere(what: str) -> InputError:
    return InputError(
        f"the pattern covers only part of the sphere: {what}. An expansion needs every direction; if nothing is "
        "radiated there, add zeros, and over a ground plane add the mirror image"
    )


def _check_cover(name: str, starts: np.ndarray, gaps: np.ndarray, ends: list[int]) -> None:
    """Refuses a gap at one of the `ends` that is well beyond every other, and anywhere a gap far beyond most."""
    steps = np.delete(gaps, ends)
    if not steps.size:
        raise part_of_the_sphere(f"it has only {name} = {math.degrees(starts[-1]):.6g}°")
    is_hole = gaps > min(1.5 * steps.max(), max(_HOLE * np.median(steps), WIDE))
    if is_hole.any():
        widest = np.argmax(gaps * is_hole)
        start, stop = np.degrees([starts[widest], starts[widest] + gaps[widest]])
        raise part_of_the_sphere(f"it has nothing between {name} = {start:.6g}° and {stop:.6g}°")


def _fill_poles(theta: np.ndarray, phi: np.ndarray, values: np.ndarray, given: np.ndarray) -> None:
    """A pole is one direction, so one sample there fixes the θ and φ components along every meridian."""
    for ring in np.flatnonzero((np.sin(theta) < SAME) & ~given.all(axis=1)):
        sine, cosine, side = np.sin(phi), np.cos(phi), np.sign(np.cos(theta[ring]))
        basis = np.array([[side * cosine, side * sine], [-sine, cosine]])  # [θ or φ, x or y, meridian]
        known = given[ring]
        vector = np.einsum("cxp,pc->x", basis[..., known], values[ring, known]) / known.sum()
        values[ring, ~known] = np.einsum("cxp,x->pc", basis[..., ~known], vector)
        given[ring] = True


def in_order(grid: Grid, pattern: np.ndarray) -> Sphere | None:
    """None if the directions leave so much of their grid empty that they were not meant as one."""
    # (−θ, φ) is the direction (θ, φ + π), with e_θ and e_φ reversed.
    signed = grid.theta - math.tau * np.rint(grid.theta / math.tau)
    signed = np.where(abs(signed) > math.pi - SAME, math.pi, np.where(abs(signed) < SAME, 0, signed))
    is_back = signed < 0
    theta, rings = _merged(abs(signed))
    sides = np.unique(is_back)
    around = np.add.outer(math.pi * sides, grid.phi)
    phi, meridians = _merged((around - math.tau * np.floor((around + SAME) / math.tau)).ravel())
    _check_cover("θ", np.append(0, theta), theta_gaps(theta), [0, -1])
    _check_cover("φ", phi, phi_gaps(phi), [int(np.argmax(phi_gaps(phi)))])

    areas = np.outer(-np.diff(np.cos(_edges(theta))), phi_widths(phi))
    if grid.is_in_order and np.array_equal(theta, grid.theta) and np.array_equal(phi, grid.phi):
        return Sphere(theta, phi, pattern, areas.ravel())

    side = np.searchsorted(sides, is_back)[grid.rows]
    cells = (rings[grid.rows] * phi.size + meridians[side * grid.phi.size + grid.columns]).ravel()
    counts = np.bincount(cells, minlength=theta.size * phi.size)
    shares = 1 / counts[cells]
    weights = shares * np.where(is_back, -1, 1)[grid.rows].ravel()
    parts = [np.bincount(cells, weights * part, counts.size) for part in pattern.view(float).reshape(-1, 4).T]
    values = np.stack(parts, axis=-1).view(complex).reshape(theta.size, phi.size, 2)
    given = counts.reshape(theta.size, phi.size) > 0
    _fill_poles(theta, phi, values, given)
    if given.mean() < _FILLED:
        return None
    if not given.all():
        ring, meridian = np.argwhere(~given)[0]
        first = f"θ = {math.degrees(theta[ring]):.6g}°, φ = {math.degrees(phi[meridian]):.6g}°"
        raise part_of_the_sphere(f"its grid lacks {np.count_nonzero(~given)} of {given.size} points, first {first}")
    return Sphere(theta, phi, values, areas.ravel()[cells] * shares)
