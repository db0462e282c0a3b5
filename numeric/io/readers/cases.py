"""What a reader returns: for each frequency or parameter of a file, currents or outgoing waves."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from ...currents import Currents
from ...expansion import Expansion

ENGINEERING, PHYSICS = "exp(+jwt)", "exp(-iwt)"


@dataclass(frozen=True, kw_only=True)
class Description:
    """One case of a file, and how it was understood."""

    frequency: float  # Hz
    kind: str  # what the rows stood for, in words
    label: str = ""  # what tells apart the cases of a sweep over anything but frequency
    format: str = ""
    elements: int | None = None  # rows or segments, with their images; None if the file holds no source
    length_unit: str | None = None  # the file's
    time_convention: str = ENGINEERING  # the file's
    assumed: tuple[str, ...] = ()  # a sentence for each thing that the file does not say
    ground: bool = False  # a perfect conductor fills z < 0
    solver_power: float | None = None  # W, the radiated power that the solver reports
    vacuum: bool = False  # the solver knows no other host medium
    residual: float | None = None  # of a pattern: the relative rms misfit of the waves

    def description(self) -> "Description":
        """Without the numbers, which may be large."""
        return Description(**{field.name: getattr(self, field.name) for field in fields(Description)})


@dataclass(frozen=True, kw_only=True)
class CurrentData(Description):
    """Currents in SI units with exp(+jωt); over ground, with their images."""

    currents: Currents
    nodes: np.ndarray | None = None  # (n, 3): each element's indices in its grid, if the cells came from one


@dataclass(frozen=True, kw_only=True)
class WaveData(Description):
    """The waves of a mode file or a pattern. The radius of their source is 0 if it is not known."""

    expansion: Expansion


Case = CurrentData | WaveData


@dataclass(frozen=True)
class Pending:
    """A case that is not yet in memory, so that a sweep can be worked through one frequency at a time."""

    frequency: float
    load: Callable[[], Case]

    @classmethod
    def of(cls, case: Case) -> "Pending":
        return cls(case.frequency, lambda: case)
