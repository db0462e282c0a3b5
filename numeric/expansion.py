"""The multipole expansion of a source at one frequency: its coefficients, fields, power and pattern."""

import math
import warnings
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import Any, Self

import numpy as np

from ..derive.errors import InputError, Unavailable, mode, whole_number
from .currents import Currents
from .fast import arguments, generated, truncation, waves
from .fast.coupling import degrees
from .fast.medium import Medium, medium
from .fast.scaling import ldexp, running_product
from .fast.waves import MAX_DEGREE, Amplitudes
from .parallel import Progress

Mode = tuple[int, int]


class Coefficients(Mapping[Mode, complex]):
    """p_lm or m_lm by (l, m), for 1 ≤ l ≤ lmax. One too small for a double is 0; one too large is `Unavailable`."""

    def __init__(self, name: str, values: np.ndarray) -> None:
        self._name, self._values, self._lmax = name, values, math.isqrt(len(values)) - 1

    def __getitem__(self, key: Mode) -> complex:
        try:
            l, m = _mode(self._name, key)
        except InputError as error:
            raise _NoSuchMode(str(error)) from None
        if l > self._lmax:
            raise _NoSuchMode(f"l = {l} is past this expansion's lmax = {self._lmax}")
        value = self._values[l * (l + 1) + m]
        if not np.isfinite(value):
            raise Unavailable(f"{self._name}[{l}, {m}] is too large for a double; the expansion's amplitudes are not")
        return complex(value)

    def __iter__(self) -> Iterator[Mode]:
        return ((l, m) for l in range(1, self._lmax + 1) for m in range(-l, l + 1))

    def __len__(self) -> int:
        return len(self._values) - 1

    def __repr__(self) -> str:
        return f"<{self._name}[l, m] for l = 1 to {self._lmax}>"


class _NoSuchMode(InputError, KeyError):
    """Also a KeyError, so that `in` and `get` work."""

    __str__ = InputError.__str__


class Expansion:
    """Outgoing multipole waves about `origin`, in a lossless medium, valid beyond the source's `radius`.

    `expand` makes one from currents. Here `p` and `m` are the electric and magnetic coefficients as {(l, m): value},
    and modes left out are zero. Give the frequency in Hz or the medium's own wavenumber k in rad/m.

    >>> dipole = Expansion(p={(1, 0): 1e-9}, frequency=1e8)
    >>> print(f"{dipole.radiated_power:.4f} W, directivity {dipole.directivity(np.pi / 2, 0):.4f}")
    72.5882 W, directivity 1.5000
    """

    _medium: Medium
    _amplitudes: Amplitudes
    _origin: np.ndarray
    _radius: float
    _promise: tuple[float, float] | None = None  # the tolerance and the distance for which `expand` chose lmax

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
        self._place(medium(k, frequency, eps_r, mu_r), origin, radius)
        values = _dense({"p": p, "m": m})
        lmax = math.isqrt(values.shape[1]) - 1
        given = waves.normalised(values, np.zeros(lmax + 1, int))
        factors, exponents = _amplitude_factors(lmax, self._medium)
        self._amplitudes = waves.normalised(given.mantissas * factors, given.exponents + exponents)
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
        """The expansion with these two rows of `amplitudes`, each an array of (lmax+1)² or {(l, m): value}."""
        self = cls.__new__(cls)
        self._place(medium(k, frequency, eps_r, mu_r), origin, radius)
        values = _dense({"electric": electric, "magnetic": magnetic}, arrays_too=True)
        self._amplitudes = waves.normalised(values, np.zeros(math.isqrt(values.shape[1]), int))
        return self

    def _place(self, host: Medium, origin: Any, radius: float) -> None:
        self._medium, self._origin, self._radius = host, _origin(origin), arguments.real("radius", radius)
        if not 0 <= self._radius < math.inf:
            raise InputError(f"radius must be finite and not negative, not {self._radius:g}")

    @property
    def k(self) -> float:
        """The wavenumber in the medium, in rad/m."""
        return self._medium.k

    @property
    def frequency(self) -> float:
        return self._medium.frequency

    @property
    def eps_r(self) -> float:
        return self._medium.eps_r

    @property
    def mu_r(self) -> float:
        return self._medium.mu_r

    @property
    def speed(self) -> float:
        """The speed of light in the medium, in m/s."""
        return self._medium.speed

    @property
    def impedance(self) -> float:
        """The wave impedance Z of the medium, in ohms."""
        return self._medium.impedance

    @property
    def lmax(self) -> int:
        return self._amplitudes.lmax

    @property
    def origin(self) -> np.ndarray:
        return self._origin

    @property
    def radius(self) -> float:
        """The radius of the sphere about the origin that holds the source, in metres."""
        return self._radius

    @cached_property
    def _coefficients(self) -> np.ndarray:
        factors, exponents = _amplitude_factors(self.lmax, self._medium)
        return Amplitudes(self._amplitudes.mantissas / factors, self._amplitudes.exponents - exponents).values()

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
        values = self._amplitudes.values()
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
        """Cartesian (E, H) in V/m and A/m at `points` (..., 3), all outside the source's sphere."""
        points, engine = arguments.positions("points", points), waves.backend_named(backend)
        if not points.size:
            return np.empty(points.shape, complex), np.empty(points.shape, complex)
        flat = np.ascontiguousarray(points.reshape(-1, 3))
        r = waves.distances(flat, self._origin)
        nearest, where = float(r.min()), arguments.place("points", np.unravel_index(r.argmin(), points.shape[:-1]))
        if nearest <= self._radius:
            raise InputError(
                f"the expansion holds only outside the source's sphere, of radius {self._radius:.6g} m, "
                f"but {where} is {nearest:.6g} m from its centre"
            )
        fields = waves.radiate(self._amplitudes, flat, self._origin, nearest, self.k, self.impedance, engine, progress)
        if not np.isfinite(fields.view(float)).all():
            raise InputError(f"the fields at {where}, {nearest:.6g} m from the origin, are too large for doubles")
        self._warn_if_truncated(nearest)
        return fields[0].reshape(points.shape), fields[1].reshape(points.shape)

    def _warn_if_truncated(self, r: float) -> None:
        if self._promise is None or r >= self._promise[1]:
            return
        error = next(islice(truncation.errors(self.k * self._radius, self.k * r), self.lmax - 1, None))
        if error > self._promise[0]:
            warnings.warn(
                f"lmax = {self.lmax} was chosen for points farther out, and {r:.6g} m from the origin the relative "
                f"error may reach {min(error, 1):.0e}; pass nearest={r:.6g} to expand",
                stacklevel=3,
            )

    def far_field(self, theta: Any, phi: Any) -> np.ndarray:
        """The θ and φ components (..., 2) of r exp(jkr) E as r → ∞, in volts, with r measured from the origin."""
        theta, phi, shape = arguments.angles(theta, phi)
        pattern = waves.pattern(self._amplitudes, theta, phi) * generated.field_units(1.0, self.impedance)[0]
        return ldexp(pattern, self._amplitudes.exponents.max()).reshape(*shape, 2)

    def directivity(self, theta: Any, phi: Any) -> np.ndarray:
        """4π times the power per solid angle, over the radiated power. It is a ratio, not in decibels."""
        theta, phi, shape = arguments.angles(theta, phi)
        with np.errstate(under="ignore"):
            power = (abs(self._amplitudes.values(-self._amplitudes.exponents.max())) ** 2).sum()
            if not power:
                raise InputError("the expansion radiates nothing, so it has no directivity")
            parts = waves.pattern(self._amplitudes, theta, phi).view(float)
            return (4 * np.pi / power * np.einsum("nc,nc->n", parts, parts)).reshape(shape)[()]

    def __repr__(self) -> str:
        return f"<Expansion: lmax = {self.lmax}, {self.frequency:.6g} Hz, source radius {self._radius:.6g} m>"


def expand(
    currents: Currents,
    k: float | None = None,
    lmax: int | None = None,
    *,
    frequency: float | None = None,
    tolerance: float = 1e-12,
    nearest: float | None = None,
    origin: Any = (0, 0, 0),
    eps_r: float = 1.0,
    mu_r: float = 1.0,
    backend: str = "numpy",
    progress: Progress | None = None,
) -> Expansion:
    """The multipole expansion of `currents` about `origin`, at a frequency in Hz or the medium's wavenumber k.

    Left out, lmax is chosen so that the fields are right to `tolerance` from the distance `nearest` outward. That is
    twice the source's radius unless given; `math.inf` asks for the far field and the power alone, which need far
    fewer degrees. `progress(done, total)` counts the elements.

    >>> dipole = expand(Currents([[0, 0, 0]], [[0, 0, 1]]), k=1.0)
    >>> print(dipole.lmax, f"{dipole.radiated_power:.6f} W")
    1 9.993082 W
    """
    if not isinstance(currents, Currents):
        raise InputError(f"currents must be Currents(points, moments), not {type(currents).__name__}")
    host, origin, engine = medium(k, frequency, eps_r, mu_r), _origin(origin), waves.backend_named(backend)
    if not 0 < (tolerance := arguments.real("tolerance", tolerance)) < 1:
        raise InputError(f"tolerance must lie between 0 and 1, not {tolerance:g}")
    r = waves.distances(currents.points, origin)
    radius = float(r.max())
    if nearest is not None and (nearest := arguments.real("nearest", nearest)) <= radius:
        raise InputError(f"nearest = {nearest:g} m must exceed the source's radius, {radius:.6g} m")
    expansion = Expansion.__new__(Expansion)
    expansion._place(host, origin, radius)
    if lmax is None:
        expansion._promise = tolerance, nearest or 2 * radius
        lmax = _degree_needed(host.k * radius, host.k * expansion._promise[1], tolerance)
    lmax = whole_number("lmax", lmax, 1, MAX_DEGREE)
    expansion._amplitudes = waves.project(
        currents.points, currents.moments, origin, host.k * r, host.k, host.impedance, lmax, engine, progress
    )
    if not np.isfinite(expansion._amplitudes.mantissas).all():
        raise InputError("the moments are too large: their sums overflow a double")
    return expansion


def _degree_needed(kR: float, kr: float, tolerance: float) -> int:
    if kR == 0:
        return 1
    for lmax, error in enumerate(islice(truncation.errors(kR, kr), MAX_DEGREE), 1):
        if error <= tolerance:
            return lmax
    raise InputError(
        f"a tolerance of {tolerance:g} at kR = {kR:.6g} needs an lmax past the limit of {MAX_DEGREE}; check the units "
        "and the frequency, move the origin to the source's centre, or raise tolerance or nearest"
    )


def _origin(value: Any) -> np.ndarray:
    origin = arguments.positions("origin", value).copy()
    if origin.ndim != 1:
        raise InputError(f"origin must be one point (x, y, z), but its shape is {origin.shape}")
    origin.flags.writeable = False
    return origin


def _mode(name: str, key: Any) -> Mode:
    if not (isinstance(key, tuple) and len(key) == 2):
        raise InputError(f"{name} is indexed by (l, m), not by {key!r}")
    return mode(key[0], key[1], lowest=1)


def _dense(given: dict[str, Any], arrays_too: bool = False) -> np.ndarray:
    """Two sets of mode values as rows of one length."""
    rows = [_row(name, {} if values is None else values, arrays_too) for name, values in given.items()]
    dense = np.zeros((2, max(4, *map(len, rows))), complex)
    for target, row in zip(dense, rows, strict=True):
        target[: len(row)] = row
    return dense


def _row(name: str, values: Any, arrays_too: bool) -> np.ndarray:
    if isinstance(values, Mapping):
        modes = [_mode(name, key) for key in values]
        lmax = whole_number("l", max((l for l, _ in modes), default=1), 1, MAX_DEGREE)
        row = np.zeros((lmax + 1) ** 2, complex)
        for l, m in modes:
            value = arguments.array(f"{name}[{l}, {m}]", values[l, m], complex_too=True)
            if value.ndim:
                raise InputError(f"{name}[{l}, {m}] must be one number, but its shape is {value.shape}")
            row[l * (l + 1) + m] = value
        return row
    if not arrays_too:
        raise InputError(f"{name} must be a mapping {{(l, m): value}}, not {type(values).__name__}")
    row = arguments.array(name, values, complex_too=True)
    if row.ndim != 1 or math.isqrt(row.size) ** 2 != row.size:
        raise InputError(f"{name} must hold (lmax+1)² amplitudes in one row, but its shape is {row.shape}")
    whole_number("lmax", math.isqrt(row.size) - 1, 1, MAX_DEGREE)
    if row[0]:
        raise InputError(f"{name}[0] must be zero: no wave has l = 0")
    return row


def _amplitude_factors(lmax: int, host: Medium) -> Amplitudes:
    """The amplitudes for which every p_lm and m_lm is 1."""
    l = np.arange(1, lmax + 1)
    mantissas, exponents = running_product(generated.amplitude_ratio(l, host.k))
    mantissas, more = np.frexp(mantissas * generated.amplitude_factor(l, host.k, host.impedance))
    magnetic = np.concatenate([[1], mantissas])[degrees(lmax)]
    return Amplitudes(np.array([host.speed * magnetic, magnetic]), np.concatenate([[0], exponents + more]))
