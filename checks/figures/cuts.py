"""Field patterns as cuts through the three coordinate planes, in place of surfaces in three dimensions."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from ...numeric.antennas.near_field import spherical_fields
from ...numeric.antennas.pattern import angles
from ...numeric.currents import Currents
from ...numeric.expansion import Expansion
from .model import Curve, Panel

FAR = 1e8  # the kr that stands for the far field


class Plane(NamedTuple):
    name: str
    angle: str
    start: tuple[int, int, int]
    towards: tuple[int, int, int]
    zero: Literal["E", "N"]

    def directions(self, degrees: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """θ and φ along the cut."""
        turn = np.radians(degrees)
        return angles(np.outer(np.cos(turn), self.start) + np.outer(np.sin(turn), self.towards))


XZ = Plane("x–z plane", "the angle from +z to +x", (0, 0, 1), (1, 0, 0), "N")
XY = Plane("x–y plane", "φ", (1, 0, 0), (0, 1, 0), "E")
YZ = Plane("y–z plane", "the angle from +z to +y", (0, 0, 1), (0, 1, 0), "N")


class Sphere(NamedTuple):
    """Where a source's fields are shown."""

    source: Expansion | Currents
    k: float
    kr: float = FAR
    ground: bool = False

    def fields(self, theta: Any, phi: Any) -> tuple[np.ndarray, np.ndarray]:
        medium = {"k": self.k} if isinstance(self.source, Currents) else {}
        return spherical_fields(self.source, self.kr / self.k, theta, phi, **medium)


def pattern_panels(field: Literal["E", "H"], cases: Mapping[str, Sphere]) -> list[Panel]:
    """A row of three cuts for each case, with the magnitude of each component. A row has one scale."""
    return [panel for title, sphere in cases.items() for panel in _row(field, title, sphere)]


def _row(field: str, title: str, sphere: Sphere) -> list[Panel]:
    cuts = []
    for plane in (XZ, XY, YZ):
        upper_half = sphere.ground and plane is not XY
        degrees = np.arange(-90, 91, 2) if upper_half else np.arange(0, 361, 2)
        values = abs(sphere.fields(*plane.directions(degrees))["EH".index(field)])
        cuts.append((plane, degrees, values, np.linalg.norm(values, axis=-1)))
    largest = max(total.max() for *_, total in cuts)
    shown = {"θ": 1, "φ": 2} | ({"r": 0} if sphere.kr < FAR else {})
    return [
        Panel(
            [Curve(f"|{field}_{name}|", degrees, values[:, i] / largest) for name, i in shown.items()]
            + [Curve("total", degrees, total / largest, "guide")],
            plane.angle,
            f"relative |{field}|",
            f"{title}, {plane.name}",
            "polar",
            x_range=(-90, 90) if degrees[0] else None,
            y_range=(0, 1.02),
            zero=plane.zero,
        )
        for plane, degrees, values, total in cuts
    ]
