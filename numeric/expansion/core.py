"""The multipole expansion of a source at one frequency: its coefficients, fields, power and pattern."""

import math
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np

from ...derive.errors import InputError, Unavailable
from ..fast import arguments, generated, patterns, waves
from ..fast.medium import medium
from ..fast.waves import Amplitudes
from ..parallel import Progress
from . import fitting, operations, storage, table
from .coefficients import Coefficients, Mode, amplitude_factors, dense
from .state import Promise, State, placed


class Expansion:
    """Outgoing multipole waves in a lossless medium. `expand` makes one from currents.

    Args:
        p, m: The coefficients as {(l, m): value}, p_lm in C·m^l and m_lm in A·m^(l+1). Modes left out are zero.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
        origin: The centre of the expansion, of shape (3,), in metres.
        radius: That of the sphere about the origin that holds the source, in metres. The fields hold beyond it.
        eps_r, mu_r: The medium's relative permittivity and permeability.

    >>> dipole = Expansion(p={(1, 0): 1e-9}, frequency=1e8)
    >>> print(f"{dipole.radiated_power:.4f} W, directivity {dipole.directivity(np.pi / 2, 0):.4f}")
    72.5882 W, directivity 1.5000
    """

    _state: State
    __array_ufunc__ = None  # so that a NumPy number times an expansion is an expansion

    def __init__(
        self,
        p: Mapping[Mode, complex] | None = None,
        m: Mapping[Mode, complex] | None = None,
        *,
        k: float | None = None,
        frequency: float | None = None,
        origin: Any = (0, 0, 0),
        radius: float = 0.0,
        eps_r: float = 1.0,
        mu_r: float = 1.0,
    ) -> None:
        host = medium(k, frequency, eps_r, mu_r)
        values = dense({"p": p, "m": m})
        lmax = math.isqrt(values.shape[1]) - 1
        given = waves.normalised(values, np.zeros(lmax + 1, int))
        factors, exponents = amplitude_factors(lmax, host)
        amplitudes = waves.normalised(given.mantissas * factors, given.exponents + exponents)
        self._state = placed(amplitudes, host, origin, radius)
        self._coefficients = values

    @classmethod
    def from_amplitudes(
        cls,
        electric: Any,
        magnetic: Any,
        *,
        k: float | None = None,
        frequency: float | None = None,
        origin: Any = (0, 0, 0),
        radius: float = 0.0,
        eps_r: float = 1.0,
        mu_r: float = 1.0,
    ) -> Self:
        """The expansion with these two rows of `amplitudes`.

        Args:
            electric, magnetic: In √W, each as an array of shape ((lmax+1)²,) or as {(l, m): value}.
            k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
            origin, radius: The centre, of shape (3,), and the radius of the source's sphere, in metres.
            eps_r, mu_r: The medium's relative permittivity and permeability.
        """
        host = medium(k, frequency, eps_r, mu_r)
        values = dense({"electric": electric, "magnetic": magnetic}, arrays_too=True)
        amplitudes = waves.normalised(values, np.zeros(math.isqrt(values.shape[1]), int))
        return cls._of(placed(amplitudes, host, origin, radius))

    @classmethod
    def from_far_field(
        cls,
        theta: Any,
        phi: Any,
        pattern: Any,
        k: float | None = None,
        lmax: int | None = None,
        *,
        frequency: float | None = None,
        origin: Any = (0, 0, 0),
        radius: float = 0.0,
        eps_r: float = 1.0,
        mu_r: float = 1.0,
    ) -> Self:
        """The expansion of a pattern, which is the inverse of `far_field`. Its `residual` says how well it fits.

        Args:
            theta, phi: In radians, over the whole sphere: the two axes of a grid, arrays that broadcast, or a list of
                directions in any order. Those that form no grid take far longer, and give degrees up to 40.
            pattern: The θ and φ parts of r exp(jkr) E in volts, of shape (..., 2).
            k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
            lmax: The highest degree. Left out, it is the last that stands above the pattern's noise.
            origin, radius: The centre, of shape (3,), and the radius of the source's sphere, in metres.
            eps_r, mu_r: The medium's relative permittivity and permeability.

        >>> theta, phi = np.radians(np.mgrid[0:181:15, 0:360:15])
        >>> dipole = Expansion.from_far_field(theta, phi, np.stack([np.sin(theta), 0 * phi], axis=-1), k=1.0)
        >>> print(dipole.lmax, f"{dipole.directivity(np.pi / 2, 0):.4f}", dipole.residual < 1e-14)
        1 1.5000 True
        """
        host = medium(k, frequency, eps_r, mu_r)
        amplitudes, residual = fitting.fit(theta, phi, pattern, lmax, host.impedance)
        # Within kr = lmax the last degrees grow faster than the rest, and with them the noise of the pattern.
        promise = Promise(amplitudes.lmax / host.k)
        return cls._of(placed(amplitudes, host, origin, radius)._replace(promise=promise, residual=residual))

    @classmethod
    def load(cls, path: str | Path) -> Self:
        """The expansion that `save` wrote to `path`, in this release or an earlier one."""
        return cls._of(storage.load(path))

    def save(self, path: str | Path) -> None:
        """Write the expansion to `path` as JSON, whole or not at all, and without the loss of a bit."""
        storage.save(self._state, path)

    @classmethod
    def _of(cls, state: State) -> Self:
        self = cls.__new__(cls)
        self._state = state
        return self

    @property
    def k(self) -> float:
        """The wavenumber in the medium, in rad/m."""
        return self._state.medium.k

    @property
    def frequency(self) -> float:
        """The frequency, in Hz."""
        return self._state.medium.frequency

    @property
    def eps_r(self) -> float:
        """The medium's relative permittivity."""
        return self._state.medium.eps_r

    @property
    def mu_r(self) -> float:
        """The medium's relative permeability."""
        return self._state.medium.mu_r

    @property
    def speed(self) -> float:
        """The speed of light in the medium, in m/s."""
        return self._state.medium.speed

    @property
    def impedance(self) -> float:
        """The wave impedance Z of the medium, in ohms."""
        return self._state.medium.impedance

    @property
    def lmax(self) -> int:
        """The highest degree."""
        return self._state.amplitudes.lmax

    @property
    def origin(self) -> np.ndarray:
        """The centre, of shape (3,), in metres."""
        return self._state.origin

    @property
    def radius(self) -> float:
        """The radius of the sphere about the origin that holds the source, in metres."""
        return self._state.radius

    @property
    def residual(self) -> float | None:
        """The rms over the sphere of what `from_far_field` could not fit, relative to the pattern's; else None."""
        return self._state.residual

    @cached_property
    def _coefficients(self) -> np.ndarray:
        factors, exponents = amplitude_factors(self.lmax, self._state.medium)
        own = self._state.amplitudes
        return Amplitudes(own.mantissas / factors, own.exponents - exponents).values()

    @property
    def p(self) -> Coefficients:
        """The electric coefficients p[l, m], in C·m^l."""
        return Coefficients("p", self._coefficients[0])

    @property
    def m(self) -> Coefficients:
        """The magnetic coefficients m[l, m], in A·m^(l+1)."""
        return Coefficients("m", self._coefficients[1])

    @property
    def amplitudes(self) -> np.ndarray:
        """The electric amplitudes a (row 0) and magnetic ones b (row 1) in √W, at the index l(l+1) + m.

        a = √(Z/2) C c p_lm/k and b = √(Z/2) C m_lm/k, so that E = k√(2Z) Σ (jb − (a/k)∇×) h_l X_lm.
        """
        values = self._state.amplitudes.values()
        if not np.isfinite(values).all():
            raise Unavailable("the amplitudes of this expansion are too large for doubles")
        return values

    @property
    def mode_powers(self) -> np.ndarray:
        """The power in watts that each mode radiates: |amplitudes|²."""
        with np.errstate(over="ignore", under="ignore"):
            powers = abs(self.amplitudes) ** 2
            if not np.isfinite(powers.sum()):
                raise Unavailable("the power of this expansion is too large for a double")
        return powers

    @property
    def radiated_power(self) -> float:
        """The time-averaged power in watts."""
        return float(self.mode_powers.sum())

    def fields(
        self, points: Any, backend: str = "numpy", *, progress: Progress | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """The fields outside the source's sphere.

        Args:
            points: Of shape (..., 3), in metres.
            backend: "numpy", or "numba" with the `fast` extra.
            progress: A function that is called with (done, total) as the work goes on.

        Returns:
            Cartesian E in V/m and H in A/m, each of shape (..., 3).
        """
        points, engine = arguments.positions("points", points), waves.backend_named(backend)
        if not points.size:
            return np.empty(points.shape, complex), np.empty(points.shape, complex)
        flat = np.ascontiguousarray(points.reshape(-1, 3))
        r = waves.distances(flat, self.origin)
        nearest, where = float(r.min()), arguments.place("points", np.unravel_index(r.argmin(), points.shape[:-1]))
        if nearest <= self.radius:
            raise InputError(
                f"the expansion holds only outside the source's sphere, of radius {self.radius:.6g} m, "
                f"but {where} is {nearest:.6g} m from its centre"
            )
        fields = waves.radiate(
            self._state.amplitudes, flat, self.origin, nearest, self.k, self.impedance, engine, progress
        )
        if not np.isfinite(fields.view(float)).all():
            raise InputError(f"the fields at {where}, {nearest:.6g} m from the origin, are too large for doubles")
        self._state.warn_if_truncated(nearest)
        return fields[0].reshape(points.shape), fields[1].reshape(points.shape)

    def far_field(self, theta: Any, phi: Any, backend: str = "numpy") -> np.ndarray:
        """The limit of r exp(jkr) E as r → ∞, with r measured from the origin. A grid of angles is recognised, and is
        far faster.

        Args:
            theta, phi: The polar angle and the azimuth in radians, as arrays that broadcast.
            backend: "numpy", or "numba" with the `fast` extra.

        Returns:
            The θ and φ components in volts, of shape (..., 2).
        """
        parts = patterns.pattern(self._far.weights, theta, phi, waves.backend_named(backend)).view(float)
        with np.errstate(over="ignore", under="ignore"):
            parts *= generated.field_units(1.0, self.impedance)[0]
            return np.ldexp(parts, np.intc(self._far.exponent), out=parts).view(complex)

    def directivity(self, theta: Any, phi: Any, backend: str = "numpy") -> np.ndarray:
        """4π times the power per solid angle, over the radiated power.

        Args:
            theta, phi: The polar angle and the azimuth in radians, as arrays that broadcast.
            backend: "numpy", or "numba" with the `fast` extra.

        Returns:
            A ratio, not in decibels, in the broadcast shape.
        """
        if not self._far.power:
            raise InputError("the expansion radiates nothing, so it has no directivity")
        parts = patterns.pattern(self._far.weights, theta, phi, waves.backend_named(backend)).view(float)
        with np.errstate(under="ignore"):
            return 4 * np.pi / self._far.power * np.einsum("...c,...c->...", parts, parts)

    @cached_property
    def _far(self) -> patterns.Prepared:
        return patterns.prepared(self._state.amplitudes)

    def rotated(self, rotation: Any) -> Self:
        """The expansion of the source turned about `origin`, by a SciPy `Rotation` or a 3×3 matrix R.

        What was at the offset r from the origin is then at R r.

        >>> upright = Expansion(p={(1, 0): 1}, k=1)
        >>> print(f"{upright.rotated([[0, 0, 1], [0, 1, 0], [-1, 0, 0]]).p[1, -1].real:.6f}")  # now along x
        0.707107
        """
        return self._of(operations.rotated(self._state, rotation))

    def translated(self, origin: Any, lmax: int | None = None) -> Self:
        """The same field about another `origin` (3,), in metres. Its `radius` grows by the distance between the two.

        Left out, lmax is chosen so that the fields stay right to 1e-12 from twice the new radius outward.

        >>> moved = Expansion(p={(1, 0): 1}, k=1).translated([0.5, 0, 0])
        >>> print(moved.radius, f"{moved.mode_powers[1].sum() / moved.radiated_power:.2%} is now magnetic")
        0.5 6.05% is now magnetic
        """
        return self._of(operations.translated(self._state, origin, lmax))

    def __add__(self, other: "Expansion | int") -> Self:
        if isinstance(other, Expansion):
            return self._of(operations.added(self._state, other._state))
        return self if isinstance(other, int) and other == 0 else NotImplemented  # `sum` starts from 0

    __radd__ = __add__

    def __sub__(self, other: "Expansion") -> Self:
        return self + -other if isinstance(other, Expansion) else NotImplemented

    def __neg__(self) -> Self:
        return self * -1

    def __mul__(self, factor: complex) -> Self:
        return NotImplemented if isinstance(factor, Expansion) else self._of(operations.scaled(self._state, factor))

    __rmul__ = __mul__

    def __truediv__(self, divisor: complex) -> Self:
        if isinstance(divisor, Expansion):
            return NotImplemented
        return self._of(operations.scaled(self._state, divisor, power=-1))

    def plot(self, path: str | Path | None = None) -> Any:
        """Plot the power of each degree, and the pattern about its peak.

        With a `path` ending in .png, .svg, .pdf or .csv, the plot is written there. Otherwise it is returned as a
        figure of `matplotlib.pyplot`, which a notebook shows.
        """
        from ..plots.expansion import plot  # which needs this class, for the beam

        return plot(self, path)

    def _repr_html_(self) -> str:
        return table.html(self._state)

    def __repr__(self) -> str:
        return f"<Expansion: lmax = {self.lmax}, {self.frequency:.6g} Hz, source radius {self.radius:.6g} m>"
