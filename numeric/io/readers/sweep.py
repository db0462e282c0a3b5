"""Which rows belong together: one case for each frequency, and for each value of a parameter.

Rows of different cases must never be added into one source. Where the file does not settle it, the user is asked.
"""

import unicodedata
import warnings
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ....derive.constants import SPEED_OF_LIGHT
from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import Column, Header, column
from ..units import is_time_unit, length_scale
from .format import Settings
from .known_columns import is_known
from .rows import Rows, at

FREQUENCIES = ("frequency", "freq", "f", "frequencies", "freqs")
WAVELENGTHS = ("wavelength", "lambda", "lambda0", "lam", "lda", "lda0", "wl", "λ", "λ0", "wavelengths")
MAX_CASES = 10_000
# Programs store SI units. A bare frequency from here up is credible in no other; nor is a wavelength below this.
SURELY_HERTZ, _SURELY_METRES = 1e7, 1e-3

Numbered = dict[Column, np.ndarray]  # for each row, the rank of its value in the column


class Group(NamedTuple):
    frequency: float
    label: str
    rows: Rows


def _numbered(columns: Iterable[np.ndarray]) -> np.ndarray:
    """For each row, the rank of its combination of values among the distinct ones."""
    numbers, *others = (np.unique(values, return_inverse=True)[1] for values in columns)
    for own in others:
        numbers = np.unique(numbers * (own.max() + 1) + own, return_inverse=True)[1]
    return numbers


def _distinct(*columns: np.ndarray) -> int:
    return int(_numbered(columns).max()) + 1


def _counts_rows(found: Column, values: np.ndarray, case: np.ndarray) -> bool:
    """Whether a column called index numbers the rows of each case. Otherwise it may be a refractive index."""
    if found.key != "index" or values.dtype.kind not in "iuf":
        return False
    return not (values % 1).any() and _distinct(case, values) == len(values)


def _repeat(points: np.ndarray, case: np.ndarray) -> tuple[int, int] | None:
    """The first two rows of one case that are at one point."""
    # Equal rows have equal sums, and sorting one array of sums is quick.
    sums = sum(values * weight for values, weight in zip(points.T, (1, np.e, np.pi), strict=False))
    sums = np.sort(sums + case * np.sqrt(2) * abs(points).max())
    if (sums[1:] != sums[:-1]).all():
        return None
    numbers = _numbered([case, *points.T])
    repeated = np.flatnonzero(np.bincount(numbers)[numbers] > 1)
    if not repeated.size:
        return None
    first, second = np.flatnonzero(numbers == numbers[repeated[0]])[:2]
    return int(first), int(second)


def _label(parameter: Column, value: np.generic) -> str:
    """Such as "gap=2.5 mm"."""
    name, unit = unicodedata.normalize("NFKC", parameter.title), parameter.unit
    if unit and (bare := name.rpartition(unit)[0].rstrip(" ([/_")):
        name = bare.removesuffix(" in")
    text = value.removesuffix(unit).strip() if isinstance(value, str) else format(value, ".10g")
    return f"{name}={text} {unit}".rstrip()


class Sweep:
    """The columns of a header that tell its cases apart. `used` hold the source, and `related` describe it.

    A `stored` file was written by a program, in which a number without a unit is usually in SI units.
    """

    def __init__(
        self,
        header: Header,
        used: Collection[Column],
        settings: Settings,
        length_unit: str = "m",
        stored: bool = False,
        related: Collection[Column] = (),
    ) -> None:
        self.name, self.settings, self.length_unit, self.stored = header.name, settings, length_unit, stored
        frequency = header.find(*FREQUENCIES)
        self.axis, self.is_wavelength = frequency or header.find(*WAVELENGTHS), frequency is None
        rest = [found for found in header.columns if found not in (*used, self.axis)]
        self.asked = [self._named(rest, title) for title in settings.sweep]
        unknown = [found for found in rest if found not in (*self.asked, *related) and not is_known(found, header)]
        self.columns = [self.axis] if self.axis else []
        self.labels = self.asked + unknown

    def _named(self, columns: Sequence[Column], title: str) -> Column:
        for found in columns:
            if title == found.title or column(0, title).key == found.key:
                return found
        spare = ", ".join(shown(found.title) for found in columns[:12]) or "none"
        raise InputError(f"{self.name}: --sweep {shown(title)} is not one of the spare columns, which are {spare}")

    def hertz(self, rows: Rows) -> np.ndarray:
        """The frequency of each row, from the frequency or vacuum wavelength that it states."""
        assert self.axis is not None
        values, unit, place = rows.real(self.axis, least=np.finfo(float).tiny), self.axis.unit, at(self.name, self.axis)
        if not self.is_wavelength:
            if not (unit or self.settings.frequency_unit or (self.stored and values.min() >= SURELY_HERTZ)):
                warnings.warn(f"{place}: it has no unit and is taken in Hz; --frequency-unit states one", stacklevel=2)
            return values * self.settings.hertz(unit, place)
        if not (unit or (self.stored and self.length_unit == "m" and values.max() < _SURELY_METRES)):
            warnings.warn(f"{place}: it has no unit and is taken in {self.length_unit}, as lengths are", stacklevel=2)
        return float(SPEED_OF_LIGHT) / (values * length_scale(unit or self.length_unit, place))

    def refuse_instants(self) -> None:
        """Refuses a column of times where none states a frequency. It is for a source whose values are all real."""
        if self.axis:
            return
        for found in self.labels:
            if found.key == "time" or (found.key == "t" and is_time_unit(found.unit)):
                raise time_domain(at(self.name, found))

    def groups(self, rows: Rows, points: np.ndarray, frequency: float | None, label: str, fewest: float) -> list[Group]:
        """The cases. The file states `frequency` and `label` elsewhere, and no case can have under `fewest` rows."""
        if self.axis:
            hertz = self.hertz(rows)
            case = _numbered([hertz])
        else:
            hertz = np.full(len(rows), frequency or self.settings.required_frequency(self.name))
            case = np.zeros(len(rows), int)
        varying = {found: _numbered([rows.values[found]]) for found in self.labels if found in rows.values}
        varying = {found: numbers for found, numbers in varying.items() if numbers.any()}
        for found in filter(varying.__contains__, self.asked):
            case = _numbered([case, varying[found]])
        if not self.settings.sum_rows:
            case = self._parted(rows, points, case, varying, fewest)
        count = int(case.max()) + 1
        if count > MAX_CASES:
            raise InputError(f"{self.name}: more than the limit of {MAX_CASES} frequencies or cases")
        parameters = [found for found, numbers in varying.items() if _distinct(case, numbers) == count]
        groups = []
        for members in np.split(np.argsort(case, kind="stable"), np.cumsum(np.bincount(case))[:-1]):
            labels = [label, *(_label(found, rows.values[found][members[0]]) for found in parameters)]
            groups.append(Group(float(hertz[members[0]]), ", ".join(filter(None, labels)), rows.subset(members)))
        return groups

    def _returning(self, points: np.ndarray, varying: Numbered) -> list[Column]:
        """The columns under whose every value the same points return. They are surely parameters."""
        point, parameters = _numbered(points.T), []
        for found, numbers in varying.items():
            if found not in self.asked and _distinct(point, numbers) == (point.max() + 1) * (numbers.max() + 1):
                if found.key == "t" and not self.axis and not found.unit:
                    raise InputError(f"{time_domain(at(self.name, found))}. If t is no time, give --sweep t")
                parameters.append(found)
        return parameters

    def _parted(self, rows: Rows, points: np.ndarray, case: np.ndarray, varying: Numbered, fewest: float) -> np.ndarray:
        """The cases, parted further by the sure parameters. The user is asked about anything else that may be one."""
        pair = _repeat(points, case)
        parameters = self._returning(points, varying) if pair else []
        if parameters:
            case = _numbered([case, *(varying[found] for found in parameters)])
            pair = _repeat(points, case)
        # Alone, --sum-rows would add up the cases that have been found too.
        to_sum = "".join(f"--sweep {shown(found.title)} " for found in parameters) + "--sum-rows"
        doubtful = [found for found, numbers in varying.items() if _distinct(case, numbers) > case.max() + 1]
        if pair:
            differing = [found for found in doubtful if np.ptp(varying[found][list(pair)])]
            parameter = shown(differing[0].title) if differing else "COLUMN"
            raise InputError(
                f"{self.name}, {rows.place(pair[1])}: this point is already on {rows.place(pair[0])}; "
                f"give {to_sum} if the rows are one source, or --sweep {parameter} to part them into cases"
            )
        for found in doubtful:
            smallest = np.bincount(_numbered([case, varying[found]])).min()
            if smallest >= fewest and not _counts_rows(found, rows.values[found], case):
                raise InputError(
                    f"{at(self.name, found)}: the rows differ in it, and its meaning is not known; "
                    f"give {to_sum} if they are one source, or --sweep {shown(found.title)} if each value is a case"
                )
        return case


def time_domain(place: str) -> InputError:
    return InputError(
        f"{place}: this is a time-domain export, whose values are instants and not phasors; "
        "export a frequency-domain result, or take the Fourier transform first"
    )
