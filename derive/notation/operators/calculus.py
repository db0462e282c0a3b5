"""The operators made of ∇, and integrals over a source."""

from functools import cached_property
from typing import Any

from sympy import Symbol
from sympy.core.symbol import Str

from ..coordinates import SPHERICAL, Coordinates
from .nodes import Binding, Differential, Notation


class _Del(Differential):
    def __new__(cls, field: Any, system: Coordinates = SPHERICAL) -> "_Del":
        return super().__new__(cls, field, system)


class Grad(_Del):
    """∇f. Here and in the other ∇ operators, f is written in the variables of `system`.

    Args:
        field: A scalar or a vector.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import explicit, symbols
    >>> explicit(Grad(symbols.r)).T  # the Cartesian components of e_r
    Matrix([[sin(theta)*cos(phi), sin(phi)*sin(theta), cos(theta)]])
    """


class Div(_Del):
    """∇·F.

    Args:
        field: A vector or a dyad.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import CARTESIAN, explicit, symbols
    >>> from pxm.derive.notation import e_x
    >>> explicit(Div(symbols.x * e_x, CARTESIAN))
    1
    """


class Curl(_Del):
    """∇×F.

    Args:
        field: A vector.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import CARTESIAN, explicit, symbols
    >>> from pxm.derive.notation import e_y
    >>> explicit(Curl(symbols.x * e_y, CARTESIAN)).T
    Matrix([[0, 0, 1]])
    """


class Laplacian(_Del):
    """∇²f, for a scalar or a vector.

    Args:
        field: A scalar or a vector.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import explicit, symbols
    >>> explicit(Laplacian(symbols.r**2)).simplify()
    6
    """


class Density(Notation):
    """One scalar density of a source, such as a component of J. It has a value only inside a `VolumeIntegral`.

    Args:
        name: How it prints.
        system: The coordinates of the source point.

    >>> from pxm.derive import CARTESIAN
    >>> Density("J_x", CARTESIAN)
    J_x
    """

    def __new__(cls, name: str | Str, system: Coordinates) -> "Density":
        return super().__new__(cls, Str(str(name)), system)


class VolumeIntegral(Binding):
    """∫ f dV over a source, for f linear in the source's densities and their derivatives.

    Args:
        f: The integrand.
        source: The source. Its method `integral` makes this node.

    >>> from pxm.derive import PointSource, explicit
    >>> from pxm.derive.multipoles.sources import current_density
    >>> element = PointSource([0, 0, 0], [0, 0, 2])
    >>> explicit(VolumeIntegral(current_density(element.point), element)).T
    Matrix([[0, 0, 2]])
    """

    @cached_property
    def _free_symbols(self) -> frozenset[Symbol]:
        integrand, source = self.args
        densities = integrand.atoms(Density)
        return frozenset(
            (integrand.free_symbols | source.free_symbols).difference(*(d.free_symbols for d in densities))
        )
