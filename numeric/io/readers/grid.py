"""The nodes of a rectilinear grid, and the volume that each stands for."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ....derive.errors import InputError

FEWEST_NODES = 8  # of a grid: two along each axis
_SAME = 1e-6  # of the grid's extent: coordinates that differ only by rounding
EVEN = 0.02  # of a step: how far printed coordinates may stand from an even lattice
_ADVICE = "add a column dV with the volume that each point stands for"


class Grid(NamedTuple):
    nodes: np.ndarray  # (n, 3): the indices of each point along x, y and z
    volumes: np.ndarray  # (n,)
    shape: tuple[int, ...]

    @property
    def is_full(self) -> bool:
        return len(self.nodes) >= np.prod(self.shape, dtype=float)

    def corners(self) -> np.ndarray:
        """The numbers of the points at the corners."""
        ends = np.flatnonzero((self.nodes[:, 0] == 0) | (self.nodes[:, 0] == self.shape[0] - 1))
        return ends[((self.nodes[ends] == 0) | (self.nodes[ends] == np.subtract(self.shape, 1))).all(axis=1)]


def _planes(coordinates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct values along one axis, and the index among them of each point."""
    values = np.unique(coordinates)
    values = values[np.concatenate([[True], np.diff(values) > _SAME * np.ptp(values)])]
    return values, (np.searchsorted(values, coordinates, side="right") - 1).astype(np.int32)


def _lattice(planes: np.ndarray) -> tuple[np.ndarray, float] | None:
    """The index of each plane in an even lattice, of which some planes may be missing, and its step."""
    gaps = np.diff(planes)
    indices = np.concatenate([[0], np.cumsum(np.rint(gaps / gaps.min()))])
    step = float(np.ptp(planes) / indices[-1])
    return (indices.astype(np.int32), step) if abs(planes - planes[0] - indices * step).max() < EVEN * step else None


def _body(planes: tuple[np.ndarray, ...], indices: tuple[np.ndarray, ...]) -> Grid | None:
    """The part of an even lattice that a body covers, or None if the points are not that."""
    lattices = [lattice for values in planes if (lattice := _lattice(values))]
    if len(lattices) < 3:
        return None
    nodes = np.stack([own[index] for (own, _), index in zip(lattices, indices, strict=True)], axis=1)
    shape = tuple((nodes.max(axis=0) + 1).tolist())
    numbers = np.ravel_multi_index(tuple(nodes.T), np.add(shape, 1))
    for stride in ((shape[1] + 1) * (shape[2] + 1), shape[2] + 1, 1):
        # Any points with rounded coordinates lie on some fine lattice, but there they have no neighbours.
        if np.isin(numbers + stride, numbers).mean() < 1 / 3:
            return None
    return Grid(nodes, np.full(len(nodes), np.prod([step for _, step in lattices])), shape)


def _is_cut_off(nodes: np.ndarray, shape: tuple[int, ...]) -> bool:
    """Whether all the nodes that are missing belong to the plane of the last point."""
    missing = np.prod(shape) - len(nodes)
    return any(
        np.prod(shape) // shape[axis] - np.count_nonzero(nodes[:, axis] == nodes[-1, axis]) == missing
        for axis in range(3)
    )


def grid_of(points: np.ndarray, name: str, place: Callable[[int], str], body_only: bool = False) -> Grid:
    """The grid of points in any order. `place` says where a row is. With `body_only`, an even grid may lack nodes.

    A cell reaches halfway to each neighbour, and as far outwards as inwards at the grid's edge.

    >>> corners = np.array([[x, y, z] for x in (0, 1) for y in (0, 2) for z in (0, 3)], float)
    >>> grid_of(corners, "box", str).volumes
    array([6., 6., 6., 6., 6., 6., 6., 6.])
    """
    planes, indices = zip(*map(_planes, points.T), strict=True)
    nx, ny, nz = shape = tuple(map(len, planes))
    for axis, count in zip("xyz", shape, strict=True):
        if count == 1:
            raise InputError(f"{name}: all points have the same {axis}, so their cells have no known size; {_ADVICE}")
    nodes = np.stack(indices, axis=1)
    if body_only and nx * ny * nz > len(points) and not _is_cut_off(nodes, shape) and (body := _body(planes, indices)):
        return body
    if nx * ny * nz > 2 * len(points):
        raise InputError(f"{name}: the points are scattered, not a full grid, and have no weights; {_ADVICE}")
    numbers = np.ravel_multi_index(indices, shape)
    counts = np.bincount(numbers, minlength=nx * ny * nz)
    if counts.min() != counts.max() > 1:
        first, second = np.flatnonzero(numbers == counts.argmax())[:2]
        raise InputError(f"{name}, {place(second)}: this node of the grid is already on {place(first)}")
    if counts.min() == 0:
        raise InputError(
            f"{name}: the {len(points)} points, ending on {place(len(points) - 1)}, do not fill their "
            f"{nx}×{ny}×{nz} grid and have no weights; the file may be cut off, or else {_ADVICE}"
        )
    dx, dy, dz = (np.gradient(values)[index] for values, index in zip(planes, indices, strict=True))
    return Grid(nodes, dx * dy * dz, shape)
