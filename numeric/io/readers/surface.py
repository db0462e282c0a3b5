"""The smooth surface of a body that a grid shows only as steps, and the current between the two.

The surface is the zero set of a polynomial that has the body's nodes on one side and their neighbours on the other. It
has the lowest degree that can do so, and is fitted by logistic regression, which keeps it clear of both.

Where a line of the grid leaves the body at the fraction t of a step, the last cell is too short by t − ½. That piece
becomes one more current element, on the surface: it is the first term of the Euler–Maclaurin formula. The lines of
the three axes share the surface in proportion to the squares of its normal's components.
"""

import warnings
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval3d, polyvander3d

from ....derive.errors import InputError
from ...currents import Currents
from .cases import Case, CurrentData
from .grid import EVEN

_DEGREES = (2, 4, 6)  # a surface of odd degree is not closed, and from 8 up one can round a cube's edges
_CROSSINGS_PER_TERM = 20  # with fewer, a polynomial can follow the steps themselves
_PENALTIES = 10.0 ** -np.arange(1, 12)  # on the mean square of the polynomial: each fit starts the next
_NEWTON_STEPS = 4  # for each penalty
_FLAT = 0.8  # an end plane's nodes over the next one's: up to 1/2 on a sphere, 1/√2 on a cylinder's side, 1 on a face
_ROUGH = 0.25  # second differences of the current, over the current: those of a wave with 12 nodes a period
_STEPS = np.vstack([np.eye(3, dtype=int), -np.eye(3, dtype=int)])


class _NotSmooth(Exception):
    """Why the cells must stay as they are."""


class _Crossings(NamedTuple):
    """Where the lines of the grid leave a body."""

    inside: np.ndarray  # (n, 3): the last node
    step: np.ndarray  # (n, 3): from there to the first node outside
    fraction: np.ndarray  # of that step, at which the surface lies
    share: np.ndarray  # the square of the normal's component along the line


def _logistic_fit(signed_terms: np.ndarray) -> np.ndarray:
    """Coefficients that make every row's sum positive if any can, by Newton's method."""
    basis, triangle = np.linalg.qr(signed_terms)
    weights = np.zeros(basis.shape[1])
    for penalty in np.repeat(_PENALTIES, _NEWTON_STEPS):
        doubt = (1 - np.tanh(basis @ weights / 2)) / 2
        hessian = (basis.T * (doubt * (1 - doubt))) @ basis + penalty * np.eye(len(weights))
        weights += np.linalg.solve(hessian, basis.T @ doubt - penalty * weights)
    return np.linalg.lstsq(triangle, weights)[0]


def _separating_polynomial(inside: np.ndarray, outside: np.ndarray) -> np.ndarray | None:
    """The coefficients [i, j, k] of xⁱ yʲ zᵏ in one that is positive at the first points and negative at the rest."""
    x, y, z = np.vstack([inside, outside]).T
    signs = np.repeat([1, -1], [len(inside), len(outside)])
    for degree in _DEGREES:
        is_term = np.indices((degree + 1,) * 3).sum(axis=0) <= degree
        if len(inside) < _CROSSINGS_PER_TERM * is_term.sum():
            break
        terms = signs[:, None] * polyvander3d(x, y, z, [degree] * 3)[:, is_term.ravel()]
        found = _logistic_fit(terms)
        if (terms @ found > 0).all():
            coefficients = np.zeros(is_term.shape)
            coefficients[is_term] = found
            return coefficients
    return None


def _has_flat_face(body: np.ndarray) -> bool:
    """Whether a face lies along the planes of the grid. Nothing then shows where it is between two of them."""
    for others in ((1, 2), (0, 2), (0, 1)):
        counts = body.sum(axis=others)
        if counts[1] > _FLAT * counts[2] or counts[-2] > _FLAT * counts[-3]:
            return True
    return False


@lru_cache(maxsize=16)  # the bodies of a sweep return at each frequency
def _crossings(mask: bytes, shape: tuple[int, ...]) -> _Crossings | None:
    """Of a body that is marked in a grid with empty borders. None if no surface fits it."""
    body = np.frombuffer(mask, bool).reshape(shape)
    by_step = [np.argwhere(body & ~np.roll(body, -step, axis=(0, 1, 2))) for step in _STEPS]
    inside, step = np.vstack(by_step), np.repeat(_STEPS, list(map(len, by_step)), axis=0)
    centre, size = inside.mean(axis=0), inside.std(axis=0).max() + 1
    start, along = (inside - centre) / size, step / size
    polynomial = _separating_polynomial(start, start + along)
    if polynomial is None:
        return None

    def value(fraction: np.ndarray, coefficients: np.ndarray = polynomial) -> np.ndarray:
        x, y, z = (start + fraction[:, None] * along).T
        return polyval3d(x, y, z, coefficients)

    fraction = np.full(len(inside), 0.5)
    for change in 0.5 ** np.arange(2, 14):  # bisection, to 1e-4 of a step
        fraction += change * np.sign(value(fraction))
    gradient = np.stack([value(fraction, polyder(polynomial, axis=axis)) for axis in range(3)], axis=1)
    return _Crossings(inside, step, fraction, (gradient * step).sum(axis=1) ** 2 / (gradient**2).sum(axis=1))


def _pieces(nodes: np.ndarray, moments: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each crossing of one body: the number of its last node, its offset from there in steps, and its moment."""
    nodes = nodes - nodes.min(axis=0) + 1
    numbers = np.full(nodes.max(axis=0) + 2, -1)
    numbers[tuple(nodes.T)] = np.arange(len(nodes))
    body = numbers >= 0
    if _has_flat_face(body):
        raise _NotSmooth("it has a flat face along the grid")
    if (crossings := _crossings(body.tobytes(), body.shape)) is None:
        raise _NotSmooth("no smooth surface fits its nodes, since it has edges or too few of them")
    inside, step, fraction, share = crossings
    last, second = numbers[tuple(inside.T)], numbers[tuple((inside - step).T)]
    second = np.where(second < 0, last, second)
    third = numbers[tuple((nodes[second] - step).T)]
    bends = (moments[last] - 2 * moments[second] + moments[third])[third >= 0]
    if np.linalg.norm(bends) > _ROUGH * np.linalg.norm(moments[second][third >= 0]):
        raise _NotSmooth("its current is not smooth up to the surface, as where a solver has averaged the material")
    on_surface = moments[last] + fraction[:, None] * (moments[last] - moments[second])
    return last, fraction[:, None] * step, ((fraction - 0.5) * share)[:, None] * on_surface


def _bodies(nodes: np.ndarray, moments: np.ndarray) -> list[np.ndarray]:
    """The rows of each connected part of the nodes that carry current."""
    from scipy.ndimage import label, value_indices

    mask = np.zeros(nodes.max(axis=0) + 1, bool)
    mask[tuple(nodes[moments.any(axis=1)].T)] = True
    labels = label(mask, structure=np.ones((3, 3, 3)))[0][tuple(nodes.T)]
    return [rows for (rows,) in value_indices(labels, ignore_value=0).values()]


def smoothed(case: Case, name: str) -> CurrentData:
    """The case of the file `name`, with each body ending at its smooth surface. One that has none gets a warning."""
    if not isinstance(case, CurrentData) or case.nodes is None:
        raise InputError(f"{name}: --smooth-surface needs a field or a current density on a grid, without weights")
    points, moments, nodes = case.currents.points, case.currents.moments, case.nodes
    spacing = np.ptp(points, axis=0) / np.ptp(nodes, axis=0)
    if (np.ptp(points / spacing - nodes, axis=0) > 2 * EVEN).any():
        raise InputError(f"{name}: --smooth-surface needs evenly spaced nodes")
    parts = [(points, moments, nodes)]
    for rows in _bodies(nodes, moments):
        try:
            last, offsets, pieces = _pieces(nodes[rows], moments[rows])
        except _NotSmooth as reason:
            warnings.warn(f"{name}: a body keeps the steps of its cells: {reason}", stacklevel=2)
        else:
            parts.append((points[rows[last]] + offsets * spacing, pieces, nodes[rows[last]]))
    if len(parts) == 1:
        return case
    points, moments, nodes = map(np.vstack, zip(*parts, strict=True))
    assumed = (*case.assumed, "The body ends at a smooth surface that is fitted between its nodes and those around it.")
    return replace(case, currents=Currents(points, moments), nodes=nodes, assumed=assumed)
