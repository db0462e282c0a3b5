"""A note's figure, as data: curves in panels. Nothing here draws."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...numeric.plots.model import Curve as Curve
from ...numeric.plots.model import Panel as Panel


@dataclass(frozen=True)
class Figure:
    number: str
    """As printed: "4", "2.3", "A-2"."""
    caption: str
    panels: Callable[[], Sequence[Panel]]
    note: str = ""
    """What had to be assumed, or how the figure departs from the printed one."""
