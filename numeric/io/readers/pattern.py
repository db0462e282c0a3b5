"""From named columns to a far-field pattern over the whole sphere, and from that to its waves."""

import math
import warnings
from functools import partial

import numpy as np

from ....derive.errors import InputError
from ...expansion import Expansion
from ...fast.medium import medium
from ...parallel import Progress
from ..delimited.cells import shown
from ..delimited.columns import Column, Header
from ..delimited.table import Table
from ..units import Unit, angle_scale, dimensions_in, length_scale
from .cases import ENGINEERING, PHYSICS, Pending, WaveData
from .format import Settings
from .rows import Rows, amplitudes, at
from .sweep import Group, Sweep

ANGLES = {"theta": ("theta", "θ", "th"), "phi": ("phi", "φ", "ϕ", "ph")}
_STEMS = ("E", "rE", "F")
_DISTANCES = ("r", "distance", "range")


class PatternLayout:
    """Which columns hold the directions and the two components of the far field, and in what units."""

    def __init__(self, header: Header, settings: Settings) -> None:
        self.name, self.settings = header.name, settings
        settings.require_no_material(self.name, "far fields")
        self.angles = [found for names in ANGLES.values() if (found := header.find(*names))]
        self.field = [
            header.find_complex(*(stem + name for stem in _STEMS for name in names)) for names in ANGLES.values()
        ]
        if len(self.angles) < 2 or not all(self.field):
            titles = ", ".join(shown(column.title) for column in header.columns[:12])
            raise InputError(
                f"{self.name}: a pattern needs theta, phi and the complex Etheta and Ephi; gains or magnitudes "
                f"without phases do not fix the multipoles. The columns are {titles}"
            )
        units = {column: self._unit(column) for column in amplitudes(self.field)}
        self.sizes = {column: unit.size for column, unit in units.items()}
        if len({unit.metres for unit in units.values()}) > 1:
            raise InputError(f"{self.name}: the parts of the field must all be in volts, or all in volts per metre")
        self.is_per_metre = any(unit.metres for unit in units.values())
        is_bare = not any(column.unit for column in units)
        self.distance = header.find(*_DISTANCES) if self.is_per_metre or is_bare else None
        used = [
            *self.angles,
            *(column for parts in self.field for column in parts.values()),
            *filter(None, [self.distance]),
        ]
        self.sweep = Sweep(header, used, settings, settings.length_unit or "m")
        self.columns = used + self.sweep.columns

    def _unit(self, column: Column) -> Unit:
        """That of r·E, or that of a field."""
        unit = dimensions_in("V", column.unit or "V")
        if unit is None or not (unit.is_like(1, metres=0) or unit.is_like(1, metres=-1)):
            raise InputError(f"{at(self.name, column)}: {shown(column.unit)} is not a unit like V or V/m")
        return unit

    def _directions(self, rows: Rows) -> np.ndarray:
        """θ and φ in radians. Over the whole sphere, angles without a unit show by their range which they have."""
        angles = np.stack([rows.real(column) for column in self.angles], axis=1)
        bare = "deg" if abs(angles).max() > 2 * math.tau else "rad"
        for index, column in enumerate(self.angles):
            scale = angle_scale(column.unit or bare)
            if scale is None:
                raise InputError(f"{at(self.name, column)}: an angle is in deg or rad")
            angles[:, index] *= scale
        return angles

    def read_table(self, table: Table, progress: Progress | None) -> list[Pending]:
        return self.read(Rows.of(table, self.columns, self.sweep.labels, progress=progress))

    def read(self, rows: Rows, frequency: float | None = None, label: str = "") -> list[Pending]:
        """The cases in the rows. `frequency` and `label` are what the file states elsewhere."""
        if self.is_per_metre and not self.distance:
            warnings.warn(
                f"{self.name}: the field is in V/m and is taken at 1 m; a column r states another distance",
                stacklevel=2,
            )
        # Each case covers the whole sphere, so only directions that return can show a sweep.
        groups = self.sweep.groups(rows, self._directions(rows), frequency, label, fewest=math.inf)
        return [Pending(group.frequency, partial(self._case, group)) for group in groups]

    def _case(self, group: Group) -> WaveData:
        rows, convention = group.rows, self.settings.time_convention or ENGINEERING
        pattern = np.stack([rows.complex(parts, self.sizes) for parts in self.field], axis=1).astype(complex)
        if convention == PHYSICS:
            pattern = pattern.conj()
        assumed = "The pattern is r·exp(jkr)·E in volts, as peak values, with r measured from its phase reference."
        if self.distance:
            place = at(self.name, self.distance)
            metres = length_scale(self.settings.length(self.distance.unit, place) or "m", place)
            r = rows.real(self.distance, least=np.finfo(float).tiny)[:, None] * metres
            pattern *= r * np.exp(1j * medium(None, group.frequency, self.settings.eps_r, self.settings.mu_r).k * r)
            assumed = (
                f"The values are E in V/m at the distance {shown(self.distance.title)}, taken to be in the far zone."
            )
        try:
            theta, phi = self._directions(rows).T
            expansion = Expansion.from_far_field(theta, phi, pattern, **self.settings.host(group.frequency))
        except InputError as error:
            raise InputError(f"{self.name}, from {rows.place(0)}: {error}") from None
        return WaveData(
            expansion=expansion,
            frequency=group.frequency,
            label=group.label,
            kind="a far-field pattern",
            time_convention=convention,
            assumed=(assumed,),
            residual=expansion.residual,
        )
