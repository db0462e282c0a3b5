"""The main beam of a radiation pattern: peak directivity, beamwidths and front-to-back ratio."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...derive.errors import InputError
from ..expansion import Expansion
from ..fast.directions import angles as angles
from ..fast.directions import unit_vectors as unit_vectors
from ..fast.patterns import turns
from .amplitudes import radiating, truncated

_ROUNDING = 1e-28  # a share of the power below which double precision knows nothing
_CANDIDATES = 64  # the least number of lobes that are climbed, highest first
_EFFORT = 4_000_000  # lobes times modes
_STEPS = 40  # of Newton's method, at most
_NULL = 1e4 * _ROUNDING  # a directivity below which nothing is radiated
_BELOW_GROUND = -1e-9  # of cos θ, so that the horizon is not lost in rounding
_DIRECTIONS = 1_000_000  # whose far fields are held at once


@dataclass(frozen=True)
class Beam:
    """Angles are in radians. A beamwidth is None where the power never falls to half."""

    directivity: float
    theta: float
    phi: float
    e_plane: float | None
    h_plane: float | None
    front_to_back: float  # a ratio of powers; infinite over a null


def significant(expansion: Expansion) -> Expansion:
    """An expansion without the last orders that are lost in the rounding of its pattern."""
    felt = np.flatnonzero(radiating(expansion).mode_powers.max(axis=0) > _ROUNDING * expansion.radiated_power)
    return truncated(expansion, math.isqrt(int(felt[-1])))


def on_grid(expansion: Expansion, steps: int) -> np.ndarray:
    """The directivity at θ = π i/steps for i ≤ steps and φ = π j/steps for j < 2 steps."""
    angle, values = np.arange(2 * steps) * (np.pi / steps), np.empty((steps + 1, 2 * steps))
    for north in np.array_split(np.arange(steps // 2 + 1), 1 + 2 * steps**2 // _DIRECTIONS):
        rings = np.append(north, steps - north)
        values[rings] = expansion.directivity(angle[rings, None], angle)
    return values


def _step(expansion: Expansion, directions: np.ndarray, reach: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """One step of Newton's method in each tangent plane: the new directions, their values, and what was gained."""
    h = 1e-4 * reach
    stencil = h * np.array([(u, v) for u in (-1, 0, 1) for v in (-1, 0, 1)])
    tangents = unit_vectors(*angles(directions))[:, 1:]
    f = expansion.directivity(*angles(directions[:, None] + stencil @ tangents)).T
    # Central differences: f[4] is the middle of the 3×3 stencil, f[1] and f[7] lie along u, and f[3] and f[5] along v.
    gradient = np.stack([f[7] - f[1], f[5] - f[3]], axis=-1) / (2 * h)
    mixed = (f[8] - f[6] - f[2] + f[0]) / 4
    hessian = np.array([[f[7] - 2 * f[4] + f[1], mixed], [mixed, f[5] - 2 * f[4] + f[3]]]).T / h**2
    curvatures, axes = np.linalg.eigh(hessian)
    slopes = np.einsum("nij,ni->nj", axes, gradient)
    # Along a ring of equal maxima the slope is only rounding, and must not move the point.
    slopes[abs(slopes) * h < 4e-15 * f[4][:, None]] = 0
    along = np.clip(slopes / (abs(curvatures) + 1e-9), -reach, reach)
    moves = np.einsum("nij,nj,nik->nk", axes, along, tangents)
    trials = directions[:, None] + np.array([1, 0.3, 0.1, 0.01, 0])[:, None] * moves[:, None]
    found = expansion.directivity(*angles(trials))
    best = np.arange(len(found)), (found >= found.max(axis=1, keepdims=True) * (1 - 1e-15)).argmax(axis=1)
    return trials[best] / np.linalg.norm(trials[best], axis=1, keepdims=True), found[best], found[best] - f[4]


def _climb(expansion: Expansion, directions: np.ndarray, reach: float) -> tuple[np.ndarray, np.ndarray]:
    """The maxima near these directions and their values. A climb too slow to catch the highest is given up."""
    directions, values, active = directions.copy(), np.zeros(len(directions)), np.arange(len(directions))
    for remaining in range(_STEPS, 0, -1):
        directions[active], values[active], gains = _step(expansion, directions[active], reach)
        active = active[(gains > 1e-14 * values[active]) & (values[active] + remaining * gains >= values.max())]
        if not active.size:
            break
    return directions, values


def peak(expansion: Expansion) -> np.ndarray:
    """The unit vector along which the directivity is greatest; of several, the first in θ and then φ."""
    steps = 4 * (expansion.lmax + 1)
    grid = on_grid(expansion, steps)
    padded = np.pad(grid, ((1, 1), (0, 0)))
    around = np.maximum(np.maximum(padded[:-2], padded[2:]), grid)
    around = np.maximum(np.maximum(np.roll(around, 1, axis=1), np.roll(around, -1, axis=1)), around)
    # The pattern has no harmonic past 2 lmax, so on this grid a peak shows at more than 0.6 of its height.
    tops = np.flatnonzero((grid >= around * (1 - 1e-12)) & (grid > 0.6 * grid.max()))
    _, distinct = np.unique(-(grid.flat[tops] / grid.max()).round(11), return_index=True)
    chosen = distinct[: max(_CANDIDATES, _EFFORT // (expansion.lmax + 1) ** 2)]
    theta, phi = np.multiply(np.unravel_index(np.sort(tops[chosen]), grid.shape), np.pi / steps)
    directions, values = _climb(expansion, unit_vectors(theta, phi)[:, 0], np.pi / steps)
    direction = directions[(values >= values.max() * (1 - 1e-12)).argmax()]
    return np.where(abs(direction) < 1e-9, 0.0, direction)


def principal_planes(expansion: Expansion, theta: float, phi: float) -> np.ndarray:
    """Unit vectors along a direction, along the major axis of E there (e_θ if it is circular), and along that of H."""
    outward, *across = unit_vectors(theta, phi)
    F = expansion.far_field(theta, phi)
    F = F / (abs(F).max() or 1)
    u, v = (F * np.exp(-0.5j * np.angle(F @ F))).real if abs(F @ F) > 1e-9 else (1.0, 0.0)
    major = (u * across[0] + v * across[1]) / math.hypot(u, v)
    return np.array([outward, major, np.cross(outward, major)])


def _great_circle(
    expansion: Expansion, ahead: np.ndarray, aside: np.ndarray, ground: bool
) -> Callable[..., np.ndarray]:
    """The directivity as a function of the angle from `ahead`, as for `cut`.

    The field's components along and across the circle are Fourier series that end at lmax, so few samples fix them.
    """

    def towards(turn: np.ndarray) -> np.ndarray:
        return np.cos(turn)[..., None] * ahead + np.sin(turn)[..., None] * aside

    lmax = expansion.lmax
    samples = np.arange(2 * lmax + 1) * (2 * np.pi / (2 * lmax + 1))
    theta, phi = angles(towards(samples))
    field = np.einsum("ns,nsc->nc", expansion.far_field(theta, phi), unit_vectors(theta, phi)[:, 1:])
    field *= math.sqrt(2 * np.pi / expansion.impedance) / math.sqrt(expansion.radiated_power)
    parts = [(field * towards(samples + np.pi / 2)).sum(axis=1), field @ np.cross(ahead, aside)]
    series = np.fft.fft(parts, norm="forward").T[np.outer(np.arange(lmax + 1), [1, -1])]
    series[0] /= 2  # it is met as +0 and as −0

    def directivity(turn: np.ndarray) -> np.ndarray:
        pieces = np.array_split(turn.ravel(), 1 + turn.size * lmax // _DIRECTIONS)
        found = np.concatenate([np.tensordot(turns(lmax, piece), series) for piece in pieces])
        values = (abs(found) ** 2).sum(axis=1).reshape(turn.shape)
        return np.where(towards(turn)[..., 2] < _BELOW_GROUND, 0, 2 * values) if ground else values

    return directivity


def cut(expansion: Expansion, ahead: np.ndarray, aside: np.ndarray, turn: np.ndarray, ground: bool) -> np.ndarray:
    """The directivity on the great circle from `ahead` through `aside`; over ground, doubled above and 0 below."""
    return _great_circle(expansion, ahead, aside, ground)(turn)


def _beamwidth(expansion: Expansion, ahead: np.ndarray, aside: np.ndarray, half: float, ground: bool) -> float | None:
    directivity = _great_circle(expansion, ahead, aside, ground)
    turn = np.linspace(0, 2 * np.pi, max(361, 16 * expansion.lmax))
    below = np.flatnonzero(directivity(turn) < half * (1 - 1e-12))
    if not below.size:
        return None
    # Both edges of the beam, each between a sample inside and one outside, narrowed 32-fold a pass.
    inside, outside = turn[[below[0] - 1, below[-1] + 1]], turn[below[[0, -1]]]
    for _ in range(7):
        finer = np.linspace(inside, outside, 33)
        first = 1 + (np.vstack([directivity(finer[1:-1]) < half, [True, True]])).argmax(axis=0)
        inside, outside = finer[first - 1, [0, 1]], finer[first, [0, 1]]
    return float(2 * np.pi + inside[0] - inside[1])


def beam(expansion: Expansion, direction: tuple[float, float] | None = None, ground: bool = False) -> Beam:
    """The beam about `direction` = (θ, φ), by default that of the peak.

    The half-power beamwidths are taken in the planes of E and H. With `ground`, the expansion includes the images in
    a perfect conductor below z = 0: the directivity is doubled, a beam ends at the ground, and the back direction is
    (θ, φ + π) rather than the opposite one.

    Args:
        expansion: An `Expansion`.
        direction: (θ, φ) in radians, or None for the peak.
        ground: Whether the plane z = 0 conducts.

    Returns:
        The `directivity` towards `theta` and `phi`, the widths `e_plane` and `h_plane` in radians (None if the power
        never falls to half), and the ratio `front_to_back`. No ratio is in decibels.

    >>> found = beam(Expansion(p={(1, 0): 1}, k=1))
    >>> round(found.directivity, 12), round(math.degrees(found.e_plane), 9), found.h_plane
    (1.5, 90.0, None)
    """
    expansion = significant(expansion)
    if direction is None:
        x, y, z = peak(expansion)
        if ground:  # the pattern has a mirror image below, and a peak on the horizon is found only so nearly
            z = abs(z) if abs(z) > 1e-6 else 0.0
        theta, phi = map(float, angles(np.array([x, y, z])))
    else:
        try:
            theta, phi = map(float, direction)
        except (TypeError, ValueError):
            raise InputError(f"the direction is a pair (theta, phi) in radians, not {direction!r}") from None
    front = float(expansion.directivity(theta, phi))
    if front < _NULL or (ground and math.cos(theta) < _BELOW_GROUND):
        raise InputError("nothing is radiated in that direction, so there is no beam about it")
    back = float(expansion.directivity(theta if ground else np.pi - theta, phi + np.pi))
    ahead, *planes = principal_planes(expansion, theta, phi)
    directivity = front * (2 if ground else 1)
    e_plane, h_plane = (_beamwidth(expansion, ahead, aside, directivity / 2, ground) for aside in planes)
    return Beam(directivity, theta, phi, e_plane, h_plane, front / back if back > _NULL else math.inf)
