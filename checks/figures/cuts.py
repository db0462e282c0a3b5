"""Field patterns as cuts through the coordinate planes, in place of surfaces in three dimensions."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from ...numeric.antennas.near_field import spherical_fields
from ...numeric.antennas.pattern import angles
from ...numeric.currents import Currents
from ...numeric.expansion import Expansion
from .model import Curve, Panel

FAR = 1e8  # the kr that stands for the far field
POLAR_MARGIN = 1.02  # of the largest value, so that its curve does not merge with the frame
_NOISE = 1e-5  # of the largest field
CUTS = (
    "The note draws surfaces; these are their cuts, relative to the largest field in these planes. Components that"
    " vanish in a plane are left out."
)


class Plane(NamedTuple):
    name: str
    angle: str
    start: tuple[int, int, int]
    towards: tuple[float, float, float]
    zero: Literal["E", "N"]

    def directions(self, degrees: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """θ and φ along the cut."""
        turn = np.radians(degrees) + 1e-12  # so that at a pole φ is still that of the plane
        return angles(np.outer(np.cos(turn), self.start) + np.outer(np.sin(turn), self.towards))


XZ = Plane("x–z plane", "the angle from +z to +x", (0, 0, 1), (1, 0, 0), "N")
XY = Plane("x–y plane", "φ", (1, 0, 0), (0, 1, 0), "E")
YZ = Plane("y–z plane", "the angle from +z to +y", (0, 0, 1), (0, 1, 0), "N")
DIAGONAL = Plane("plane φ = 45°", "the angle from +z", (0, 0, 1), (0.5**0.5, 0.5**0.5, 0), "N")
PLANES = (XZ, XY, YZ)


class Fields(NamedTuple):
    """With the components r, θ and φ on the last axis."""

    E: np.ndarray
    H: np.ndarray


class Sphere(NamedTuple):
    """Where a source's fields are shown."""

    source: Expansion | Currents
    k: float
    kr: float = FAR
    ground: bool = False

    def fields(self, theta: Any, phi: Any) -> Fields:
        medium = {"k": self.k} if isinstance(self.source, Currents) else {}
        return Fields(*spherical_fields(self.source, self.kr / self.k, theta, phi, **medium))

    def axial_field(self) -> float:
        """|r E_θ| on the x axis."""
        _, E_theta, _ = self.fields(np.pi / 2, 0).E
        return float(self.kr / self.k * abs(E_theta))


def pattern_panels(
    field: Literal["E", "H"], cases: Mapping[str, Sphere], planes: Sequence[Plane] = PLANES
) -> list[Panel]:
    """A panel for each component in each plane, unless it vanishes there, with a curve for each case.

    Each case has one scale in all panels. A far field that has both components in a plane gets its total too.
    """
    ground, far = any(case.ground for case in cases.values()), all(case.kr >= FAR for case in cases.values())
    cuts = {plane: np.arange(-90, 91) if ground and plane is not XY else np.arange(361) for plane in planes}
    values = {  # [case, angle, component]
        plane: np.abs([getattr(case.fields(*plane.directions(degrees)), field) for case in cases.values()])
        for plane, degrees in cuts.items()
    }
    largest = np.linalg.norm(np.hstack(list(values.values())), axis=-1).max(axis=1)
    panels = []
    for plane, degrees in cuts.items():
        scaled = values[plane] / largest[:, None, None]
        parts = {f"|{field}_{name}|": scaled[..., i] for name, i in (("θ", 1), ("φ", 2), ("r", 0))}
        parts = {name: part for name, part in parts.items() if part.max() > _NOISE}
        if far and len(parts) > 1:
            parts[f"|{field}|"] = np.linalg.norm(scaled, axis=-1)
        panels += [
            Panel(
                [Curve(label, degrees, curve) for label, curve in zip(cases, part, strict=True)],
                plane.angle,
                f"relative {name}",
                f"{name} in the {plane.name}",
                "polar",
                x_range=(-90, 90) if degrees[0] < 0 else None,
                y_range=(0, POLAR_MARGIN * part.max()),
                zero=plane.zero,
            )
            for name, part in parts.items()
        ]
    return panels
