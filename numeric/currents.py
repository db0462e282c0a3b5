"""A source as a set of current elements, and its fields straight from the Green's function."""

from typing import Any

import numpy as np

from ..derive.errors import InputError
from .fast import generated
from .fast.arguments import array, place, positions
from .fast.medium import Medium, medium
from .parallel import Progress

_PAIRS = 4096  # of a field point and an element, in one block


class Currents:
    """Point current elements. Amplitudes are peak values for exp(+jωt), and the charges follow from continuity.

    Args:
        points: Where they are, of shape (n, 3), in metres.
        moments: I·dl or J·dV of each, complex, of shape (n, 3), in A·m.
        magnetic: Magnetic currents M·dV at the same points, in V·m, with ∇×E = −M − jωμH. Either kind may be left out.

    >>> dipole = Currents([[0, 0, 0]], [[0, 0, 1]])
    >>> E, H = dipole.fields([100, 0, 0], k=2.0)
    >>> print(f"{abs(E[2] / H[1]):.2f} ohm")
    376.72 ohm
    """

    def __init__(self, points: Any, moments: Any = None, *, magnetic: Any = None) -> None:
        points = positions("points", points)
        if moments is None and magnetic is None:
            raise InputError("give the elements' moments, their magnetic moments, or both")
        self._moments, self._magnetic = _vectors("moments", moments, points), _vectors("magnetic", magnetic, points)
        if not points.size:
            raise InputError("there are no current elements")
        self._points = np.array(points, order="C").reshape(-1, 3)
        self._points.flags.writeable = False

    @property
    def points(self) -> np.ndarray:
        """The positions, of shape (n, 3), in metres."""
        return self._points

    @property
    def moments(self) -> np.ndarray:
        """The electric currents, of shape (n, 3), in A·m."""
        return self._moments

    @property
    def magnetic(self) -> np.ndarray:
        """The magnetic currents, of shape (n, 3), in V·m."""
        return self._magnetic

    def __len__(self) -> int:
        return len(self._points)

    def __repr__(self) -> str:
        return f"<Currents: {len(self)} {'element' if len(self) == 1 else 'elements'}>"

    def fields(
        self,
        points: Any,
        k: float | None = None,
        *,
        frequency: float | None = None,
        eps_r: float = 1.0,
        mu_r: float = 1.0,
        progress: Progress | None = None,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The fields anywhere but on an element, from the Green's function. The time is in proportion to elements ×
        points.

        Args:
            points: Of shape (..., 3), in metres.
            k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
            eps_r, mu_r: The medium's relative permittivity and permeability.
            progress: A function that is called with (done, total) as the work goes on.

        Returns:
            Cartesian E in V/m and H in A/m, each of shape (..., 3).
        """
        host, points = medium(k, frequency, eps_r, mu_r), positions("points", points)
        flat = points.reshape(-1, 3)
        fields = np.zeros((2, len(flat), 3), complex)
        size, magnetic = max(_PAIRS // len(self), 1), self._magnetic if self._magnetic.any() else None
        for start in range(0, len(flat), size):
            block = slice(start, start + size)
            for first in range(0, len(self), _PAIRS):
                elements = slice(first, first + _PAIRS)
                with np.errstate(all="ignore"):
                    fields[:, block] += _direct(flat[block], self._points[elements], self._moments[elements], host)
                    if magnetic is not None:  # by duality
                        E, H = _direct(flat[block], self._points[elements], magnetic[elements], host)
                        fields[:, block] += -H, E / host.impedance**2
            if not (finite := np.isfinite(fields[:, block]).all(axis=(0, 2))).all():
                where = place("points", np.unravel_index(start + np.argmin(finite), points.shape[:-1]))
                raise InputError(f"{where} lies on a current element, or so near that its fields overflow")
            if progress:
                progress(min(block.stop, len(flat)), len(flat))
        return fields[0].reshape(points.shape), fields[1].reshape(points.shape)


def with_images(currents: Currents) -> Currents:
    """Electric currents, and then their images in a perfect conductor at z = 0."""
    points, moments = currents.points, currents.moments
    return Currents(np.vstack([points, points * [1, 1, -1]]), np.vstack([moments, moments * [-1, -1, 1]]))


def _vectors(name: str, given: Any, points: np.ndarray) -> np.ndarray:
    """A complex vector at each point, which cannot be written; zeros if none are given."""
    values = np.zeros(points.shape, complex) if given is None else array(name, given, complex_too=True)
    if points.shape != values.shape:
        raise InputError(f"points and {name} must have the same shape, not {points.shape} and {values.shape}")
    values = np.array(values, complex, order="C", copy=None if given is None else True).reshape(-1, 3)
    values.flags.writeable = False
    return values


def _direct(points: np.ndarray, sources: np.ndarray, moments: np.ndarray, host: Medium) -> np.ndarray:
    n = np.subtract(points.T[:, :, None], sources.T[:, None, :], order="C")  # [xyz, point, element]
    R = np.sqrt(np.einsum("cpe,cpe->pe", n, n))
    n /= R
    z = host.k * R
    factors = np.empty((3, *z.shape), complex)
    parts = generated.element_factors(host.k, host.impedance, 1 / z)
    factors.real, factors.imag = parts[::2], parts[1::2]
    factors *= np.exp(-1j * z)
    A, B, C = factors
    E = A @ moments + np.einsum("cpe,pe->pc", n, B * np.einsum("cpe,ec->pe", n, moments))
    outer = (C * n) @ moments  # [component of n, point, component of J]
    H = outer[[1, 2, 0], :, [2, 0, 1]] - outer[[2, 0, 1], :, [1, 2, 0]]
    return np.array([E, H.T])
