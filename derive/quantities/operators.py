"""Gradient, divergence and curl of an arbitrary field."""

from typing import Any, Literal

from sympy import Function

from ..notation.coordinates import CARTESIAN, CYLINDRICAL, SPHERICAL, curl, divergence, gradient
from . import Quantity

System = Literal["spherical", "cylindrical", "cartesian"]
_SYSTEMS = {system.kind: system for system in (CARTESIAN, CYLINDRICAL, SPHERICAL)}


def _axes(coordinates: System) -> tuple[str, ...]:
    return _SYSTEMS[coordinates].axes


def _field(coordinates: System) -> list[Any]:
    return [Function(f"F_{axis}")(*_SYSTEMS[coordinates].variables) for axis in _axes(coordinates)]


def _gradient(coordinates: System = "spherical") -> Any:
    return gradient(Function("f")(*_SYSTEMS[coordinates].variables), _SYSTEMS[coordinates])


def _divergence(coordinates: System = "spherical") -> Any:
    return divergence(_field(coordinates), _SYSTEMS[coordinates]).expand()


def _curl(coordinates: System = "spherical") -> Any:
    return curl(_field(coordinates), _SYSTEMS[coordinates]).expand()


QUANTITIES = [
    Quantity("gradient", "∇f of any scalar f", _gradient, components=_axes, left="∇f"),
    Quantity("divergence", "∇·F of any vector F", _divergence, left="∇·𝐅"),
    Quantity("curl", "∇×F of any vector F", _curl, components=_axes, left="∇×𝐅"),
]
