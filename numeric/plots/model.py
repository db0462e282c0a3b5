"""Plots, as data: curves in panels. Nothing here draws."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

Range = tuple[float, float]


@dataclass(frozen=True)
class Curve:
    """Real values; NaN leaves a gap.

    A "printed" curve follows from a formula as transcribed, where that is wrong, and takes the colour of the curve
    before it. A "guide" is a limit or an ideal to compare with. "bars" stand at whole numbers, side by side.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "printed", "points", "guide", "bars"] = "line"


@dataclass(frozen=True)
class Panel:
    """One pair of axes. In a "polar" one, x is an angle in degrees, counted from the compass point `zero`."""

    curves: Sequence[Curve]
    x_label: str
    y_label: str
    title: str = ""
    kind: Literal["xy", "polar"] = "xy"
    x_scale: Literal["linear", "log"] = "linear"
    y_scale: Literal["linear", "log"] = "linear"
    x_range: Range | None = None
    y_range: Range | None = None
    equal_axes: bool = False
    zero: Literal["E", "N"] = "E"
    """From "E" angles run anticlockwise, as φ does; from "N" clockwise, as θ does."""
