"""A scatterer's permittivity, and the current jωε₀(ε_r − ε_host)E that radiates its scattered field in the host."""

import math
import re
import warnings

import numpy as np

from ....derive.constants import SPEED_OF_LIGHT, VACUUM_IMPEDANCE
from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import Column, Header
from .cases import ENGINEERING, PHYSICS
from .format import Settings
from .rows import Parts, Rows, amplitudes, at

_EPSILON_0 = float(1 / (VACUUM_IMPEDANCE * SPEED_OF_LIGHT))
_PERMITTIVITIES = ("eps", "eps_r", "epsilon", "epsilon_r", "permittivity", "ε", "ε_r", "epsrAv")
_INDICES = ("n", "n_iso", "refractive index")
_EXTINCTIONS = ("kappa", "κ", "ki", "extinction")
_CONDUCTIVITIES = ("sigma", "σ", "conductivity")
_AXES = [(axis, 2 * axis) for axis in "xyz"]
# How the names begin that describe a material, whether or not they can be used.
MATERIAL = re.compile(r"(re|im|real|imag)?(eps|permitt|permeab|ε|mu[rxyz]*$|μ|sigma|σ|kappa|tan|loss|n(i|2|[xyz]*)$)")
_MOST_EXTINCTION = 1000  # times the index, or times 1: in a metal the two grow together
_ROUNDING = 1e-6  # a relative contrast this small is the host, stored in single precision


def _diagonal(header: Header, names: tuple[str, ...], by_axis_only: tuple[str, ...] = ()) -> list[Parts]:
    """The columns of an isotropic quantity (one entry) or a diagonal one (three); none if it is absent."""
    found = [header.find_complex(*(name + end for name in names + by_axis_only for end in ends)) for ends in _AXES]
    if all(found):
        return list(found)
    if any(found):
        title = shown(amplitudes(found)[0].title)
        raise InputError(f"{header.name}: {title} needs its like for all of x, y and z, or a name without the axis")
    whole = header.find_complex(*names)
    return [whole] if whole else []


def has_permittivity(header: Header) -> bool:
    return any(
        header.find(name + axis, part=part)
        for name in _PERMITTIVITIES
        for axis in ("", "x", "xx")
        for part in ("", "re")
    )


class Material:
    """The relative permittivity at each row: from the columns of ε or n, or the one value that the user gives."""

    def __init__(self, header: Header, settings: Settings, convention: str) -> None:
        self.name, self.settings, self.convention = header.name, settings, convention
        permittivity = _diagonal(header, _PERMITTIVITIES)
        is_given = settings.scatterer_eps_r is not None
        index = [] if permittivity else _diagonal(header, _INDICES, ("index",))
        self.stated, self.is_index = permittivity or index, bool(index)
        if self.stated and is_given:
            title = shown(amplitudes(self.stated)[0].title)
            raise InputError(f"{self.name}: the file gives the material in {title}; leave out --scatterer-eps-r")
        if not (self.stated or is_given):
            raise InputError(
                f"{self.name}: a field needs the permittivity: add eps_r or n to the file, "
                "or give --scatterer-eps-r if the data covers only the body"
            )
        # Beside a real n, k is the extinction coefficient, unless it stands with i and j as an index.
        is_k = not (header.find("i") or header.find("j")) and all("" in parts for parts in index)
        self.extinction = _diagonal(header, _EXTINCTIONS) if index else []
        if index and is_k and not self.extinction and (k := header.find_complex("k")):
            self.extinction = [k]
        self.conductivity = _diagonal(header, _CONDUCTIVITIES)
        self.columns = [c for parts in self.stated + self.extinction + self.conductivity for c in parts.values()]
        self.sizes = {column: self._size(column) for column in amplitudes(self.stated + self.extinction)}
        for column in amplitudes(self.conductivity):
            if column.unit.lower() not in ("", "s/m") or column.unit.startswith("m"):
                raise InputError(f"{at(self.name, column)}: a conductivity must be in S/m")

    def _size(self, column: Column) -> float:
        if column.unit in ("", "1", "-"):
            return 1.0
        if column.unit.lower() == "f/m" and not self.is_index:
            return 1 / _EPSILON_0
        raise InputError(f"{at(self.name, column)}: it must be a pure number, or a permittivity in F/m")

    def origin(self) -> str:
        """Where ε_r comes from, in words."""
        titles = ", ".join(dict.fromkeys(shown(column.title) for column in self.columns))
        if self.stated:
            return f"ε_r {'the square of the index in' if self.is_index else 'from'} {titles}"
        value = complex(self.settings.scatterer_eps_r or 0)
        given = f"ε_r = {value if value.imag else value.real:g} at every point that has data"
        return f"{given}, with the conductivity in {titles}" if titles else given

    def _by_axis(self, rows: Rows, quantity: list[Parts]) -> np.ndarray:
        return np.stack([rows.complex(parts, self.sizes) for parts in quantity], axis=1)

    def permittivity(self, rows: Rows, frequency: float, has_field: np.ndarray) -> np.ndarray:
        """ε_r with exp(+jωt), as (rows or 1, 3 or 1)."""
        values = self._by_axis(rows, self.stated) if self.stated else np.array([[self.settings.scatterer_eps_r]])
        if self.convention == PHYSICS:
            values = values.conj()
        if self.is_index:
            impossible = ((values.real < 0) | (values == 0)) & has_field[:, None]
            if impossible.any() and not self.extinction:
                row, axis = np.argwhere(impossible)[0]
                raise rows.error(row, amplitudes(self.stated[axis : axis + 1])[0], "this is no refractive index")
            if self.extinction:
                if values.imag.any():
                    raise InputError(f"{at(self.name, amplitudes(self.extinction)[0])}: the index is complex already")
                extinction = self._by_axis(rows, self.extinction)
                if abs(extinction).max() > _MOST_EXTINCTION * max(1, abs(values).max()):
                    place = at(self.name, amplitudes(self.extinction)[0])
                    raise InputError(f"{place}: it is too large for an extinction; if it is a wavenumber, rename it")
                values = values - 1j * extinction
            values = values**2
        if self.conductivity:
            values = values - 1j * self._by_axis(rows, self.conductivity) / (math.tau * frequency * _EPSILON_0)
        if (values.imag > _ROUNDING * abs(values)).any():
            other, sign = ("physics", "negative") if self.convention == ENGINEERING else ("engineering", "positive")
            advice = f"check --time-convention {other}" if self.stated else f"its imaginary part is {sign}"
            warnings.warn(
                f"{self.name}: with the time factor {self.convention} this material has gain; if it absorbs, {advice}",
                stacklevel=2,
            )
        return values

    def contrast(self, permittivity: np.ndarray) -> np.ndarray:
        """ε_r − ε_host, and exactly 0 in the host."""
        contrast = permittivity - self.settings.eps_r
        contrast[abs(contrast) < _ROUNDING * self.settings.eps_r] = 0
        return contrast

    def check_surroundings(self, permittivity: np.ndarray, corners: np.ndarray) -> None:
        """Warns if the `corners` of a grid, which have a field and should lie in the host, do not."""
        if len(permittivity) == 1 or not corners.size or (permittivity == permittivity[0]).all():
            return
        there, host = permittivity[corners], self.settings.eps_r
        if not self.contrast(there).any():
            return
        background = complex(there[0, 0])
        if np.allclose(there, background, rtol=_ROUNDING, atol=0) and not background.imag and background.real > 0:
            advice = f"if that is the host, give --eps-r {background.real:.8g}"
            found = f"ε_r = {background.real:.8g}"
        else:
            advice = "a substrate, a lossy host or a body that the grid cuts off has no multipole expansion"
            found = "other materials"
        warnings.warn(
            f"{self.name}: the corners of the grid hold {found}, not the host's {host:g}, and count as part of the "
            f"scatterer; {advice}",
            stacklevel=2,
        )


def current_per_field(contrast: np.ndarray, frequency: float) -> np.ndarray:
    """jωε₀(ε_r − ε_host), in S/m."""
    return 1j * math.tau * frequency * _EPSILON_0 * contrast
