"""Everything that is reported about one case of a file: its currents or its waves at one frequency."""

import math
import sys
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...derive.constants import SPEED_OF_LIGHT
from ...derive.errors import InputError, Unavailable, whole_number
from ..currents import Currents
from ..expansion import Coefficients, Expansion, expand
from ..fast import truncation
from ..fast.arguments import positions, positive
from ..fast.coupling import degrees
from ..fast.medium import medium
from ..fast.waves import MAX_DEGREE, distances
from ..io.readers.cases import Case, CurrentData, Description, WaveData
from ..parallel import Progress
from .amplitudes import like, order_powers, truncated
from .cartesian import CartesianMoments, cartesian_moments
from .grid_error import grid_error
from .ideal_pair import Closeness, closeness
from .long_wavelength import LongWavelength, long_wavelength
from .pattern import Beam, beam

_OMITTED = 1e-12  # the share of the power that a chosen lmax may leave out
_TOLERANCE = 1e-12  # of the far field, in the expansion that stands for all orders
_BUDGET = 0.05  # the relative difference from the solver's own power that earns a warning
_ROUNDING = 1e-15  # of the sum of the terms' sizes
_CANCELLED = 1e-22  # of the power of all elements in step: below it, fewer than about four digits survive


@dataclass(frozen=True)
class Content:
    """Over ground, coefficients and moments include the images, and powers are those of the upper half-space."""

    data: Description
    expansion: Expansion  # up to lmax
    moments: CartesianMoments
    whole: Expansion | None  # with every order that counts; None if that is past the limit
    beam: Beam | None  # these two are of the whole; None without it, or if nothing is radiated
    closeness: Closeness | None
    incident: float | None = None  # V/m: the amplitude, in the host, of the plane wave that is scattered
    long_wavelength: LongWavelength | None = None  # it needs the currents
    grid_error: np.ndarray | None = None  # relative, of the first `order_powers`; it needs currents on a grid

    @property
    def wavelength(self) -> float:
        """In vacuum, in metres."""
        return float(SPEED_OF_LIGHT) / self.data.frequency

    @property
    def radius(self) -> float | None:
        """Of the sphere about the origin that holds the source. Waves alone do not show it."""
        return None if self.data.elements is None and not self.expansion.radius else self.expansion.radius

    def cross_section(self, power: Any) -> Any:
        """A power in watts over the incident intensity |E|²/2Z, in m²."""
        assert self.incident is not None
        return power * 2 * self.expansion.impedance / self.incident**2

    @property
    def _share(self) -> float:
        return 0.5 if self.data.ground else 1.0

    def modes(self, lmax: int = MAX_DEGREE) -> Iterator[tuple[int, int, complex | None, complex | None, float]]:
        """l, m, p_lm, m_lm and the power of both. A coefficient that no double can hold is None."""
        p, m, powers = self.expansion.p, self.expansion.m, (self._share * self.expansion.mode_powers).T.tolist()
        for mode, (electric, magnetic) in zip(p, powers[1 : (lmax + 1) ** 2], strict=False):
            yield *mode, _held(p, mode, electric), _held(m, mode, magnetic), electric + magnetic

    @property
    def order_powers(self) -> np.ndarray:
        """The electric (row 0) and magnetic (row 1) power of l = 1, 2, …, lmax."""
        return self._share * order_powers(self.expansion)

    @property
    def radiated_power(self) -> float:
        return self._share * self.expansion.radiated_power

    @property
    def omitted_power(self) -> float | None:
        """The power in the orders past lmax: summed, since a difference of totals would be mostly rounding."""
        if self.whole is None:
            return None
        return self._share * float(order_powers(self.whole)[:, self.expansion.lmax :].sum())

    @property
    def total_power(self) -> float | None:
        return None if self.whole is None else self._share * self.whole.radiated_power


def _held(coefficients: Coefficients, mode: tuple[int, int], power: float) -> complex | None:
    try:
        value = coefficients[mode]
    except Unavailable:
        return None
    return None if power and abs(value) < sys.float_info.min else value


def _carrying(data: CurrentData) -> CurrentData:
    """Without the empty nodes of a grid around the source, which would only enlarge its sphere."""
    currents = data.currents
    rows = currents.moments.any(axis=1)
    if rows.all() or not rows.any():
        return data
    nodes = None if data.nodes is None else data.nodes[rows]
    return replace(data, currents=Currents(currents.points[rows], currents.moments[rows]), nodes=nodes)


def centre(cases: Iterable[Case]) -> list[float]:
    """The middle of the box around the elements that carry current in any of the cases."""
    corners = []
    for case in cases:
        if not isinstance(case, CurrentData):
            raise InputError(f"the centre of the source is not known from {case.kind}; give --origin as x,y,z")
        points = _carrying(case).currents.points
        corners += [points.min(axis=0), points.max(axis=0)]
    return ((np.min(corners, axis=0) + np.max(corners, axis=0)) / 2).tolist()


def check_request(lmax: int | None, eps_r: float, mu_r: float, incident: float | None = None) -> None:
    """Refuses what no file could make right, before one is read."""
    medium(1.0, None, eps_r, mu_r)
    if lmax is not None:
        whole_number("lmax", lmax, 1, MAX_DEGREE)
    if incident is not None and not 1e-100 < positive("the incident field", incident) < 1e100:
        raise InputError(f"the incident field must lie between 1e-100 and 1e100 V/m, not {incident:g}")


def _converged(kR: float) -> int | None:
    errors = zip(range(1, MAX_DEGREE + 1), truncation.errors(kR, math.inf), strict=False)
    return next((lmax for lmax, error in errors if error <= _TOLERANCE), None)


def _without_rounding(expansion: Expansion, currents: Currents, kr: np.ndarray) -> Expansion:
    """The expansion with zeros in place of the parts that are only the rounding of sums over the elements.

    An element adds to the electric order l + 1 and the magnetic order l in proportion to j_l(kr), which stays below
    both 1 and (kr)^l/(2l+1)!!.
    """
    sizes = expansion.k * math.sqrt(expansion.impedance / (12 * math.pi)) * abs(currents.moments).max(axis=1)
    bound, noise = np.ones(len(kr)), np.empty(expansion.lmax + 1)
    with np.errstate(under="ignore", over="ignore"):
        for l in range(expansion.lmax + 1):
            noise[l] = _ROUNDING * sizes @ np.minimum(bound, 1)
            bound *= kr / (2 * l + 3)
    amplitudes, orders = expansion.amplitudes, degrees(expansion.lmax)
    for part in (amplitudes.real, amplitudes.imag):
        part[abs(part) < noise[[orders - 1, orders]]] = 0
    return like(expansion, amplitudes)


def _enough(whole: Expansion) -> int:
    left = np.cumsum(order_powers(whole).sum(axis=0)[::-1])
    return max(2, int((left > _OMITTED * left[-1]).sum()))


def _warn_if_doubtful(found: Content, currents: Currents) -> None:
    data, total, at = found.data, found.total_power, f"at {found.data.frequency:g} Hz"
    if total is None:
        return
    if data.solver_power is not None and abs(total - data.solver_power) > _BUDGET * abs(data.solver_power):
        warnings.warn(
            f"{at} the currents radiate {total:.5g} W, but the solver's power budget says {data.solver_power:.5g} W: "
            f"they differ by over {_BUDGET:.0%}; check the segments' lengths and the model's average gain",
            stacklevel=3,
        )
    in_step = found.expansion.k * float(abs(currents.moments).sum())
    if not in_step:
        warnings.warn(f"{at} every current is zero", stacklevel=3)
    elif math.sqrt(total) < in_step * math.sqrt(_CANCELLED * found.expansion.impedance / (12 * math.pi)):
        warnings.warn(f"{at} the currents cancel so nearly that the results may be only rounding", stacklevel=3)


def _content(data: Description, full: Expansion, lmax: int | None, is_whole: bool = True) -> Content:
    radiates = is_whole and full.radiated_power > 0
    return Content(
        data.description(),
        truncated(full, lmax or _enough(full)),
        cartesian_moments(full),
        full if is_whole else None,
        beam(full, ground=data.ground) if radiates else None,
        closeness(full) if radiates else None,
    )


def _of_waves(data: WaveData, lmax: int | None, origin: Any) -> Content:
    full = data.expansion
    if origin is not None and not np.array_equal(origin, full.origin):
        moved = full.translated(origin)
        full = moved if full.radius else like(moved, moved.amplitudes, radius=0)
    if not full.radiated_power:
        warnings.warn(f"at {data.frequency:g} Hz every wave is zero", stacklevel=3)
    return _content(data, full, lmax)


def _of_currents(
    data: CurrentData, lmax: int | None, origin: Any, eps_r: float, mu_r: float, progress: Progress | None
) -> Content:
    if data.vacuum and (eps_r, mu_r) != (1, 1):
        raise InputError(f"{data.format} holds currents in vacuum; leave out --eps-r and --mu-r")
    if data.ground and origin[2]:
        raise InputError("over ground the origin must lie in the plane z = 0, about which the images are taken")
    data = _carrying(data)
    currents = data.currents
    kr = medium(None, data.frequency, eps_r, mu_r).k * distances(currents.points, positions("origin", origin))
    kR = float(kr.max())
    needed = _converged(kR)
    if needed is None:
        size = f"at {data.frequency:g} Hz the currents reach {kR / math.tau:.4g} wavelengths from the origin"
        advice = "check --length-unit and the frequency, or try --origin centre"
        if lmax is None:
            raise InputError(f"{size}, which needs orders past the limit of {MAX_DEGREE}; {advice}")
        warnings.warn(f"{size}, too far for the total power and the pattern; {advice}", stacklevel=2)
    top = max(needed or 0, lmax or 0, 2)
    host: dict[str, Any] = {"frequency": data.frequency, "eps_r": eps_r, "mu_r": mu_r}
    full = _without_rounding(expand(currents, lmax=top, origin=origin, progress=progress, **host), currents, kr)
    found = _content(data, full, lmax, is_whole=needed is not None)
    _warn_if_doubtful(found, currents)
    approximate = long_wavelength(currents, full)
    if data.ground:
        approximate = replace(approximate, powers={name: power / 2 for name, power in approximate.powers.items()})
    errors = None if data.nodes is None else grid_error(currents, data.nodes, full)
    return replace(found, long_wavelength=approximate, grid_error=errors)


def content(
    data: Case,
    lmax: int | None = None,
    origin: Any = None,
    eps_r: float = 1.0,
    mu_r: float = 1.0,
    progress: Progress | None = None,
    incident: float | None = None,
) -> Content:
    """The multipole content up to lmax, by default the first order that leaves out under 1e-12 of the power.

    The origin is by default the file's own. The host is that in which the case was read.
    """
    check_request(lmax, eps_r, mu_r, incident)
    if isinstance(data, WaveData):
        found = _of_waves(data, lmax, origin)
    else:
        found = _of_currents(data, lmax, (0, 0, 0) if origin is None else origin, eps_r, mu_r, progress)
    return replace(found, incident=incident)
