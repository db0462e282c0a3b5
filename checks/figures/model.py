"""A note's figure, as data: curves in panels. Nothing here draws."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...derive.constants import SPEED_OF_LIGHT, VACUUM_IMPEDANCE
from ...numeric.plots.model import Curve as Curve
from ...numeric.plots.model import Panel as Panel

SPEED, Z_0 = float(SPEED_OF_LIGHT), float(VACUUM_IMPEDANCE)


@dataclass(frozen=True)
class Figure:
    number: str
    """As printed: "4", "2.3", "A-2"."""
    caption: str
    panels: Callable[[], Sequence[Panel]]
    note: str = ""
    """What had to be assumed, or how the figure departs from the printed one."""
