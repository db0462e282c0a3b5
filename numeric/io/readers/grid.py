"""The volume that each node of a rectilinear grid stands for."""

from collections.abc import Callable

import numpy as np

from ....derive.errors import InputError

_SAME = 1e-6  # of the grid's extent: coordinates that differ only by rounding
_ADVICE = "add a column dV with the volume that each point stands for"


def _planes(coordinates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct values along one axis, and the index among them of each point."""
    values, index = np.unique(coordinates, return_inverse=True)
    is_new = np.concatenate([[True], np.diff(values) > _SAME * np.ptp(values)])
    return values[is_new], (np.cumsum(is_new) - 1)[index]


def cell_volumes(points: np.ndarray, name: str, place: Callable[[int], str]) -> np.ndarray:
    """The volume of each node's cell, for nodes in any order. `place` says where a row is.

    A cell reaches halfway to each neighbour, and as far outwards as inwards at the grid's edge.

    >>> corners = np.array([[x, y, z] for x in (0, 1) for y in (0, 2) for z in (0, 3)], float)
    >>> cell_volumes(corners, "box", str)
    array([6., 6., 6., 6., 6., 6., 6., 6.])
    """
    planes, indices = zip(*map(_planes, points.T), strict=True)
    nx, ny, nz = shape = tuple(map(len, planes))
    for axis, count in zip("xyz", shape, strict=True):
        if count == 1:
            raise InputError(f"{name}: all points have the same {axis}, so their cells have no known size; {_ADVICE}")
    if nx * ny * nz > 2 * len(points):
        raise InputError(f"{name}: the points are scattered, not a full grid, and have no weights; {_ADVICE}")
    nodes = np.ravel_multi_index(indices, shape)
    counts = np.bincount(nodes, minlength=nx * ny * nz)
    if counts.max() > 1:
        first, second = np.flatnonzero(nodes == counts.argmax())[:2]
        raise InputError(f"{name}, {place(second)}: this node of the grid is already on {place(first)}")
    if counts.min() == 0:
        raise InputError(
            f"{name}: the {len(points)} points, ending on {place(len(points) - 1)}, do not fill their "
            f"{nx}×{ny}×{nz} grid and have no weights; the file may be cut off, or else {_ADVICE}"
        )
    dx, dy, dz = (np.gradient(values)[index] for values, index in zip(planes, indices, strict=True))
    return dx * dy * dz
