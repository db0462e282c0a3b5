"""Infinitely long antennas along z, driven across a gap about z = 0, at one frequency. Lengths are in metres."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, Unpack

import numpy as np

from ...derive.errors import InputError, Unavailable, whole_number
from ..fast import arguments as fast
from . import generated
from .arguments import (
    MAX_WIRES,
    Surroundings,
    bounded,
    check_apart,
    check_ring,
    check_thin,
    one,
    passive,
    refuse,
    sizes,
    surroundings,
    warn,
)
from .contour import Spectrum, invert
from .radius import check_below_collapse, log_radius, other_wires

MAX_UNLIKE_WIRES = 100  # the cost grows as N² or faster
_DOUBTFUL = 1e-8  # a relative error that earns a warning
_ON_SURFACE = 1e-12  # how far inside a wire, relatively, rounding may put a point of its surface
_BLOCK = 1 << 18


class _Antenna:
    """Conductors with axes at `_axes`. A subclass solves for their currents; all else follows here."""

    def __init__(self, axes: np.ndarray, radii: Any, loads: Any, voltages: Any, gaps: Any, medium: Any) -> None:
        self._axes = axes
        self._radii, self._loads, self._voltages, self._gaps = (
            np.full(len(axes), values) for values in (radii, loads, voltages, gaps)
        )
        self._g, self._Z_0 = surroundings(**medium)

    def _currents(self, u: np.ndarray, drives: np.ndarray) -> np.ndarray:
        """(nodes, conductors), for drives V·G of that shape or (conductors,)."""
        raise NotImplementedError

    def _own_fields(self, u: Any, zeta: Any, radius: float, distance: np.ndarray) -> tuple[Any, Any, Any]:
        return generated.wire_fields(u, zeta, self._g, self._Z_0, radius, np.maximum(distance, radius))

    def _own_far_field(self, radius: Any, theta: np.ndarray) -> np.ndarray:
        return generated.wire_far_field(self._g, self._Z_0, radius, theta)

    def _clearance(self, points: np.ndarray) -> np.ndarray:
        least = np.full(len(points), np.inf)
        for axis, radius in zip(self._axes, self._radii, strict=True):
            clearance = np.hypot(*(points[:, :2] - axis).T) - radius
            if (inside := clearance < -_ON_SURFACE * (radius + np.abs(axis).max())).any():
                raise InputError(f"the point {tuple(points[np.argmax(inside)].tolist())} is inside a wire")
            least = np.minimum(least, np.maximum(clearance, 0))
        return least

    def _inverted(
        self, values: Callable[..., np.ndarray], odd: Any, z: np.ndarray, clearance: np.ndarray
    ) -> np.ndarray:
        """`values(drives, ζ, u, places)` along z, summed over the widths of the gaps that are driven."""
        g, Z_0 = self._g, self._Z_0
        reach = float(generated.pole_bound(g, Z_0, self._radii, self._loads).max())
        extent = float(np.ptp(self._axes, axis=0).sum() + 2 * self._radii.max())
        # By the identity in derive/cage/inversion.py, only a capacitive load guides a wave that is less damped.
        damped = bool(((g / Z_0 * self._loads).imag >= 0).all())
        total, errors = np.zeros((len(z), len(odd)), complex), np.zeros(len(z))
        for gap in self._driven_gaps():
            drives = np.where(self._gaps == gap, self._voltages, 0)
            spectrum = Spectrum(partial(values, drives), np.array(odd), z, clearance, extent, g, reach, damped)
            part, error = invert(spectrum, gap)
            total, errors = total + part, errors + error
        if (doubtful := errors > _DOUBTFUL * np.abs(total).max(axis=-1) + 1e-300).any():
            i = np.argmax(doubtful)
            warn(
                f"fewer than 8 digits survive cancellation at {doubtful.sum()} of {len(z)} places, first at z ="
                f" {z[i]:g} m, where the error is about {errors[i]:.0e} in a value of {np.abs(total[i]).max():.0e}"
            )
        return total

    def _driven_gaps(self) -> np.ndarray:
        return np.unique(self._gaps[self._voltages != 0])

    def _along(self, z: Any, combine: Callable[[np.ndarray], np.ndarray], count: int) -> np.ndarray:
        """The `count` currents that `combine` makes from those of the conductors, on a last axis."""
        z = bounded("z", z)
        if 0 in self._driven_gaps() and (np.abs(z) < 1 / fast.LARGEST).any():
            raise InputError("the current at z = 0 is infinite for a gap of no width: give the gap a width")

        def values(drives: np.ndarray, zeta: np.ndarray, u: np.ndarray, places: np.ndarray) -> np.ndarray:
            return combine(self._currents(u, drives))[:, None]

        return self._inverted(values, [False] * count, z.ravel(), np.zeros(z.size)).reshape(*z.shape, count)

    def current(self, z: Any) -> Any:
        """The total current in amperes at each z."""
        return self._along(z, lambda currents: currents.sum(axis=-1, keepdims=True), 1)[..., 0][()]

    def fields(self, points: Any) -> tuple[np.ndarray, np.ndarray]:
        """E and H at Cartesian points of shape (..., 3), in Cartesian components."""
        points = fast.positions("points", points)
        flat = points.reshape(-1, 3)
        clearance = self._clearance(flat)
        for gap in self._driven_gaps():
            if (edge := clearance + np.abs(np.abs(flat[:, 2]) - gap / 2) < 1 / fast.LARGEST).any():
                raise InputError(f"the field is infinite at {tuple(flat[np.argmax(edge)].tolist())}, the edge of a gap")

        def values(drives: np.ndarray, zeta: np.ndarray, u: np.ndarray, places: np.ndarray) -> np.ndarray:
            total = np.zeros((len(u), len(places), 5), complex)
            for axis, radius, current in zip(self._axes, self._radii, self._currents(u, drives).T, strict=True):
                x, y = (flat[places, :2] - axis).T
                # Points in a row along z, as in a scan, share their Bessel functions.
                distances, which = np.unique(np.hypot(x, y), return_inverse=True)
                own = self._own_fields(u[:, None], zeta[:, None], radius, distances)
                E_rho, E_z, H_phi = ((part * current[:, None])[:, which] for part in own)
                cosine, sine = np.array([x, y]) / np.where(distances > 0, distances, 1)[which]
                H_phi = H_phi * self._Z_0  # so that one tolerance suits both fields
                total += np.stack([E_rho * cosine, E_rho * sine, E_z, -H_phi * sine, H_phi * cosine], axis=-1)
            return total

        both = self._inverted(values, [True, True, False, False, False], flat[:, 2], clearance)
        E, H = both[:, :3], np.pad(both[:, 3:], [(0, 0), (0, 1)]) / self._Z_0
        return E.reshape(points.shape), H.reshape(points.shape)

    def far_field(self, theta: Any, phi: Any = 0) -> Any:
        """r exp(γr) E_θ as r → ∞, in volts. There H_φ = E_θ/Z₀, and the other components vanish."""
        theta, phi, shape = fast.angles(_polar(theta), phi)
        on_axis = (theta < 1 / fast.LARGEST) | (theta == np.pi)
        if on_axis.any() and not self._loads.all():
            raise InputError("the far field of a conductor without a load is infinite along its axis, θ = 0 or π")
        theta = np.where(on_axis, 1, theta)
        total = np.zeros(len(theta), complex)
        with np.errstate(all="ignore"):
            for first in range(0, len(theta), step := max(1, _BLOCK // len(self._axes))):
                total[first : first + step] = self._far_field(theta[first : first + step], phi[first : first + step])
        if not np.isfinite(total).all():
            raise Unavailable("the far field is outside the range of doubles: the antenna is too many skin depths wide")
        return np.where(on_axis, 0, total).reshape(shape)[()]

    def _far_field(self, theta: np.ndarray, phi: np.ndarray) -> np.ndarray:
        zeta, u = generated.saddle(self._g, theta)
        drives = self._voltages * np.where(self._gaps > 0, generated.gap_spectrum(zeta[:, None], self._gaps), 1)
        theta, phi = theta[:, None], phi[:, None]
        each = self._own_far_field(self._radii, theta) * generated.advance(self._g, theta, phi, *self._axes.T)
        return (each * self._currents(u, drives)).sum(axis=-1)


def _polar(theta: Any) -> np.ndarray:
    theta = fast.array("theta", theta)
    refuse((theta < 0) | (theta > np.pi), "theta", theta, "lie between 0 and π")
    return theta


def _feed(load: Any, voltage: Any, gap: Any) -> tuple[complex, complex, float]:
    voltage, gap = bounded("voltage", voltage, complex_too=True), sizes("gap", gap, zero_too=True)
    return one("load", passive("load", load)), one("voltage", voltage), one("gap", gap)


class Wire(_Antenna):
    """A solid wire on the z axis.

    Args:
        radius: In metres.
        load: The series impedance of each conductor, in Ω/m.
        voltage: The generator's, in volts.
        gap: The full width over which the voltage is applied, in metres.
        **medium: `frequency` in Hz or the lossless `k` in rad/m, and optionally `eps_r`, `mu_r`, and `conductivity` in
            S/m.

    >>> print(f"{1000 * Wire(0.01, load=50, k=1.0).current(2.0):.4f} mA")
    -0.3047-1.2658j mA
    """

    def __init__(
        self, radius: float, *, load: complex = 0, voltage: complex = 1, gap: float = 0, **medium: Unpack[Surroundings]
    ) -> None:
        super().__init__(np.zeros((1, 2)), fast.positive("radius", radius), *_feed(load, voltage, gap), medium)
        check_thin(self._g * self._radii)

    def _currents(self, u: np.ndarray, drives: np.ndarray) -> np.ndarray:
        return drives / (
            self._loads + generated.wire_coupling(u[:, None], self._g, self._Z_0, self._radii, self._radii)
        )


class WireCage(_Antenna):
    """Parallel wires at any places.

    Args:
        positions: The (x, y) of each axis, of shape (n, 2), in metres.
        radii, gaps: The wires' radii and the full widths of their gaps, in metres. Each is one for all, or one for
            each.
        loads, voltages: In Ω/m and in volts, likewise.
        **medium: `frequency` in Hz or the lossless `k` in rad/m, and optionally `eps_r`, `mu_r`, and `conductivity` in
            S/m.

    >>> WireCage([[0, 0], [0.5, 0]], 0.01, voltages=[1, 0], k=1.0).currents(2.0).shape
    (2,)
    """

    def __init__(
        self,
        positions: Any,
        radii: Any,
        *,
        loads: Any = 0,
        voltages: Any = 1,
        gaps: Any = 0,
        **medium: Unpack[Surroundings],
    ) -> None:
        axes = bounded("positions", positions).copy()
        if axes.ndim != 2 or axes.shape[1] != 2:
            raise InputError(f"positions must have the shape (wires, 2), not {axes.shape}")
        whole_number("the number of wires", len(axes), 1, MAX_UNLIKE_WIRES)
        each = {
            "radii": sizes("radii", radii),
            "loads": passive("loads", loads),
            "voltages": bounded("voltages", voltages, complex_too=True),
            "gaps": sizes("gaps", gaps, zero_too=True),
        }
        for name, values in each.items():
            if values.shape not in ((), (len(axes),)):
                raise InputError(f"{name} must be one number or one for each of {len(axes)} wires, not {values.shape}")
        super().__init__(axes, **each, medium=medium)
        distances = np.linalg.norm(axes[:, None] - axes, axis=-1)
        separations = distances / np.add.outer(self._radii, self._radii) + np.diag(np.full(len(axes), np.inf))
        i, j = np.unravel_index(np.argmin(separations), separations.shape)
        if separations[i, j] <= 1:
            raise InputError(f"wires {i} and {j} overlap: their axes are {distances[i, j]:g} m apart")
        check_apart(separations[i, j])
        check_thin(self._g * self._radii)
        self._distances = distances + np.diag(self._radii)

    def _currents(self, u: np.ndarray, drives: np.ndarray) -> np.ndarray:
        currents = np.empty((len(u), len(self._axes)), complex)
        drives, step = np.broadcast_to(drives, currents.shape), max(1, _BLOCK // self._distances.size)
        for first in range(0, len(u), step):
            block = slice(first, first + step)
            coupling = generated.wire_coupling(u[block, None, None], self._g, self._Z_0, self._radii, self._distances)
            currents[block] = np.linalg.solve(coupling + np.diag(self._loads), drives[block, :, None])[..., 0]
        return currents

    def currents(self, z: Any) -> np.ndarray:
        """The current of each wire, on a last axis."""
        return self._along(z, lambda currents: currents, len(self._axes))


class EquivalentTube(NamedTuple):
    """A radius in metres and a load in Ω/m, both complex."""

    radius: Any
    load: Any


class CircularCage(_Antenna):
    """Like wires evenly spaced on a circle, the first on the x axis.

    Args:
        wires: The number of wires.
        radius, wire_radius: Of the cage and of each wire, in metres.
        load: The series impedance of each conductor, in Ω/m.
        voltage: The generator's, in volts.
        gap: The full width over which the voltage is applied, in metres.
        **medium: `frequency` in Hz or the lossless `k` in rad/m, and optionally `eps_r`, `mu_r`, and `conductivity` in
            S/m.

    >>> print(f"{CircularCage(12, 1.0, 0.01, load=600, gap=0.1, frequency=30e6).far_field(np.pi / 2):.5f} V")
    0.03578+0.16543j V
    """

    def __init__(
        self,
        wires: int,
        radius: float,
        wire_radius: float,
        *,
        load: complex = 0,
        voltage: complex = 1,
        gap: float = 0,
        **medium: Unpack[Surroundings],
    ) -> None:
        self._wires = whole_number("the number of wires", wires, 1, MAX_WIRES)
        self._radius, wire_radius = fast.positive("radius", radius), fast.positive("wire_radius", wire_radius)
        angles = np.arange(self._wires) * math.tau / self._wires
        axes = self._radius * np.stack([np.cos(angles), np.sin(angles)], axis=-1)
        super().__init__(axes, wire_radius, *_feed(load, voltage, gap), medium)
        check_ring(self._wires, wire_radius / self._radius)
        check_thin(self._g * wire_radius)

    def _currents(self, u: np.ndarray, drives: np.ndarray) -> np.ndarray:
        others = other_wires(u, self._radius, self._wires, self._radii[0])
        impedance = generated.cage_impedance(u, self._g, self._Z_0, self._radii[0], self._loads[0], others)
        return np.broadcast_to(drives[..., :1] / impedance[:, None], (len(u), self._wires))

    def equivalent_tube(self, theta: Any = math.pi / 2, *, same_radius: bool = False) -> EquivalentTube:
        """The tube whose far field towards θ is that of the cage, averaged over φ.

        Its radius is the `equivalent_radius`, or with `same_radius` the cage's own, with an added inductance.
        """
        theta = _polar(theta)
        refuse((theta < 1 / fast.LARGEST) | (theta == np.pi), "theta", theta, "be off the axis")
        g, N, A, a, load = self._g, self._wires, self._radius, self._radii[0], self._loads[0]
        u = np.asarray(generated.saddle(g, theta)[1])
        if same_radius:
            loads = generated.equivalent_load(g, self._Z_0, theta, N, A, a, load, other_wires(u, A, N, a))
            return EquivalentTube(np.full(theta.shape, complex(A))[()], loads[()])
        ka = -1j * u * A
        check_below_collapse(ka)
        radii = A * np.exp(log_radius(N, np.full(ka.size, a / A), ka.ravel())).reshape(ka.shape)
        return EquivalentTube(radii[()], generated.transferred_load(g, theta, N, A, a, load, radii)[()])


class Tube(_Antenna):
    """A hollow cylinder about the z axis, with the same medium inside. Its sheet impedance is 2π · radius · load.

    Args:
        radius: In metres.
        load: The series impedance of each conductor, in Ω/m.
        voltage: The generator's, in volts.
        gap: The full width over which the voltage is applied, in metres.
        **medium: `frequency` in Hz or the lossless `k` in rad/m, and optionally `eps_r`, `mu_r`, and `conductivity` in
            S/m.

    >>> print(f"{Tube(1.0, load=50, k=1.0).far_field(np.pi / 2):.4f} V")
    -0.0131+0.2174j V
    """

    def __init__(
        self, radius: float, *, load: complex = 0, voltage: complex = 1, gap: float = 0, **medium: Unpack[Surroundings]
    ) -> None:
        super().__init__(np.zeros((1, 2)), fast.positive("radius", radius), *_feed(load, voltage, gap), medium)

    def _currents(self, u: np.ndarray, drives: np.ndarray) -> np.ndarray:
        return drives / generated.tube_impedance(u[:, None], self._g, self._Z_0, self._radii, self._loads)

    def _own_fields(self, u: Any, zeta: Any, radius: float, distance: np.ndarray) -> tuple[Any, Any, Any]:
        """A point on the wall counts as outside."""
        inside = generated.tube_inside(u, zeta, self._g, self._Z_0, radius, np.minimum(distance, radius))
        outside = generated.tube_outside(u, zeta, self._g, self._Z_0, radius, np.maximum(distance, radius))
        E_rho, E_z, H_phi = np.where(distance < radius * (1 - _ON_SURFACE), inside, outside)
        return E_rho, E_z, H_phi

    def _own_far_field(self, radius: Any, theta: np.ndarray) -> np.ndarray:
        return generated.tube_far_field(self._g, self._Z_0, radius, theta)

    def _clearance(self, points: np.ndarray) -> np.ndarray:
        height = np.hypot(points[:, 0], points[:, 1]) - self._radii[0]
        return np.where(height < -_ON_SURFACE * self._radii[0], -height, np.maximum(height, 0))
