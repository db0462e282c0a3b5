"""NEC's current along its segments, rebuilt from the values that it prints at their centres.

On a segment of half-length h, with s from its centre, the current is

    I + odd · sin(ks)/sin(kh) + even · (1 − cos ks)/(1 − cos kh).

NEC's own conditions at the two ends fix `odd` and `even`.
"""

import math
from typing import NamedTuple

import numpy as np

from ....currents import Currents

_WEAK = 1e-3  # of the far field: a wire that adds less changes the power by about a millionth


class Segments(NamedTuple):
    centres: np.ndarray  # (n, 3), m; NaN if too far to print
    directions: np.ndarray  # (n, 3)
    lengths: np.ndarray  # m
    radii: np.ndarray  # m
    links: np.ndarray  # (n, 2): the segment joined at each end, from 1; negative if it runs the other way
    currents: np.ndarray  # A, at the centres


def _components(first: np.ndarray, second: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` things, the number of its group when these pairs are joined."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    return connected_components(coo_array((np.ones(len(first)), (first, second)), (count, count)), directed=False)[1]


def _shape(segments: Segments, k: float) -> np.ndarray:
    """`odd` and `even` of each segment, as (n, 2). Ends and unknowns are both numbered 2·segment + (0 or 1)."""
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import splu

    count = 2 * len(segments.lengths)
    ends, links = np.arange(count), segments.links.ravel()
    own, side = ends // 2, 2 * (ends % 2) - 1
    is_free, is_grounded = links == 0, links == own + 1
    joined = ends[~is_free & ~is_grounded]
    partners = 2 * (abs(links[joined]) - 1) + ((links[joined] > 0) == (side[joined] < 0))
    _, firsts, junctions = np.unique(_components(joined, partners, count), return_index=True, return_inverse=True)
    first = firsts[junctions]  # the first end of each end's junction

    kh, ka = k * segments.lengths[own] / 2, k * segments.radii[own]
    outflow = np.array([np.ones(count), side])  # through an end, for each unit of odd and of even
    slope = np.array([1 / np.tan(kh), side / np.tan(kh / 2)])  # dI/d(ks) there, which is the charge
    potential = slope * (np.log(2 / ka) - np.euler_gamma)
    others = ends[first != ends]
    terms = [
        # A junction's first equation: no current is lost, but for that onto the cap of a free end.
        (first[~is_grounded], ends[~is_grounded], (outflow + is_free * ka / 2 * slope)[:, ~is_grounded]),
        # Its others: all its wires are at one potential.
        (others, others, potential[:, others]),
        (others, first[others], -potential[:, first[others]]),
        # On the ground there is no charge.
        (ends[is_grounded], ends[is_grounded], slope[:, is_grounded]),
    ]
    equations, at, weights = (np.concatenate(parts, axis=-1) for parts in zip(*terms, strict=True))
    places = np.tile(equations, 2), np.concatenate([2 * own[at], 2 * own[at] + 1])
    known = np.zeros(count, complex)
    np.add.at(known, first[~is_grounded], -(side * segments.currents[own])[~is_grounded])
    return splu(coo_array((weights.ravel(), places), (count, count), complex).tocsc()).solve(known).reshape(-1, 2)


def elements(segments: Segments, k: float, kept: np.ndarray) -> Currents:
    """The `kept` segments as current elements at Gauss's nodes."""
    odd, even = _shape(segments, k)[kept].T[..., None]
    half = segments.lengths[kept, None] / 2
    # Three nodes integrate a segment of a quarter wavelength to 1e-3.
    nodes, weights = np.polynomial.legendre.leggauss(3 + min(int(8 * k * half.max() / math.tau), 20))
    kh, ks = k * half, k * half * nodes
    along = (
        segments.currents[kept, None] + odd * np.sin(ks) / np.sin(kh) + even * (np.sin(ks / 2) / np.sin(kh / 2)) ** 2
    )
    directions = segments.directions[kept, None]
    points = segments.centres[kept, None] + (half * nodes)[..., None] * directions
    return Currents(points, (along * half * weights)[..., None] * directions)


def dummies(segments: Segments, k: float) -> np.ndarray:
    """Which segments belong to wires that radiate nothing, and stand far from the rest.

    Such a wire carries a current source or ends a line. It would only make the source's sphere enormous.
    """
    own, end = np.nonzero(segments.links)
    wires = _components(own, abs(segments.links[own, end]) - 1, len(segments.lengths))
    strengths = np.bincount(wires, abs(segments.currents) * segments.lengths)
    strong = (strengths >= _WEAK * strengths.sum())[wires] & np.isfinite(segments.centres).all(axis=1)
    if not strong.any():
        return strong
    middle = (segments.centres[strong].min(axis=0) + segments.centres[strong].max(axis=0)) / 2
    distances = np.nan_to_num(np.linalg.norm(segments.centres - middle, axis=1), nan=np.inf)
    reach = (distances + segments.lengths / 2)[strong].max()
    is_near = np.bincount(wires, distances < 2 * reach + math.tau / k) > 0
    # The currents of a small loop cancel, but for a share of about kR.
    is_weak = strengths[~is_near].sum() < _WEAK * strengths.sum() * min(1, k * reach)
    return ~is_near[wires] & is_weak
