"""Current sources: point elements, lines and volumes.

A source is known by what it does to a weight field W, namely ∫ W·J dV. The charge always follows from continuity,
ρ = −∇·J/(jω), so the charges at the ends of a line or on the surface of a volume are included.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from sympy import Add, Basic, Expr, I, Integral, Symbol, Tuple

from .. import symbols
from ..errors import InputError
from ..notation import At, Density, Div, Named, Vec, VolumeIntegral
from ..notation.coordinates import CARTESIAN, Coordinates, scalar, vector
from ..notation.points import CARTESIAN_SOURCE, Point


def current_density(point: Point, name: str = "J") -> Named:
    """The vector density `name` of whichever source it is integrated over."""
    return Named(name, Vec(*(Density(f"{name}_{axis}", point.system) for axis in "xyz")))


def charge_density(point: Point, k: Expr = symbols.k, current: str = "J", name: str = "ρ") -> Named:
    """ρ = −∇·J/(jω)."""
    return Named(name, -Div(current_density(point, current), point.system) / (I * symbols.c * k))


class Source(Basic):
    """A current distribution. A kind of source defines `react`, and the rest follows."""

    point = CARTESIAN_SOURCE

    @property
    def system(self) -> Coordinates:
        return self.point.system

    def integral(self, integrand: Expr) -> Expr:
        """∫ integrand dV in vector notation, for an integrand in `point`, `current_density` and `charge_density`."""
        return VolumeIntegral(integrand, self)

    def integrate(self, weights: Mapping[Expr, Expr]) -> Expr:
        """Σ ∫ weight · density dV."""
        J = current_density(self.point).definition.args
        if set(weights) - set(J):
            raise InputError("the integrand is not written in this source's point and current density")
        return self.react([weights.get(component, 0) for component in J])

    def react(self, W: Sequence[Expr]) -> Expr:
        """∫ W·J dV, for the Cartesian components of W in the variables of `system`."""
        raise NotImplementedError

    def _sampled(self, W: Sequence[Expr], position: Any, current: Any) -> Expr:
        """W(position)·current."""
        there = dict(zip(self.system.variables, position, strict=True))
        return Add(*(At(weight, there) * I_i for weight, I_i in zip(W, current, strict=True) if weight != 0))

    def __add__(self, other: "Source") -> "Source":
        return Combined(self, other)


def _limits(limits: Sequence[Any]) -> Tuple:
    if len(limits) != 3 or not isinstance(limits[0], Symbol):
        raise InputError(f"a range is (symbol, start, end), not {limits}")
    return Tuple(*(scalar(entry, "a limit") for entry in limits))


class Combined(Source):
    """Several sources together; `a + b` makes one."""

    def react(self, W: Sequence[Expr]) -> Expr:
        return Add(*(part.react(W) for part in self.args))


class PointSource(Source):
    """A current element at one point.

    Args:
        position: Where it is, as (x, y, z) in metres.
        moment: I·dl as (x, y, z), in A·m.

    >>> from pxm.derive import electric_moment
    >>> electric_moment(PointSource([0, 0, 0], [0, 0, 2]), 1)
    [0, 0, -2*I/(c*k)]
    """

    def __new__(cls, position: Any, moment: Any) -> "PointSource":
        return Basic.__new__(cls, Tuple(*vector(position, "the position")), Tuple(*vector(moment, "the moment")))

    def react(self, W: Sequence[Expr]) -> Expr:
        return self._sampled(W, *self.args)


class LineSource(Source):
    """A current along a curve.

    Args:
        path: The point (x, y, z) in metres, as three expressions in a parameter t.
        current: I(t) in amperes. It flows towards growing t.
        limits: (t, start, end).

    >>> from sympy import Symbol
    >>> t = Symbol("t", real=True)
    >>> from pxm.derive import electric_moment
    >>> electric_moment(LineSource([0, 0, t], 1 - t**2, (t, -1, 1)), 1)
    [0, 0, -4*I/(3*c*k)]
    """

    def __new__(cls, path: Any, current: Any, limits: Sequence[Any]) -> "LineSource":
        return Basic.__new__(cls, Tuple(*vector(path, "the path")), scalar(current, "the current"), _limits(limits))

    def react(self, W: Sequence[Expr]) -> Expr:
        path, current, limits = self.args
        return Integral(self._sampled(W, path, [current * u.diff(limits[0]) for u in path]), limits)


class VolumeSource(Source):
    """A current density in a region.

    Args:
        density: The three components of J in A/m², in the variables and along the unit vectors of `system`.
        limits: (variable, start, end) for each of the three variables, the innermost integral first.
        system: `SPHERICAL`, `CYLINDRICAL` or `CARTESIAN`.

    >>> from pxm.derive.symbols import x, y, z
    >>> from pxm.derive import electric_moment
    >>> electric_moment(VolumeSource([0, 0, x], [(x, 0, 1), (y, 0, 1), (z, 0, 1)]), 1)
    [0, 0, -I/(2*c*k)]
    """

    def __new__(cls, density: Any, limits: Sequence[Sequence[Any]], system: Coordinates = CARTESIAN) -> "VolumeSource":
        ranges = Tuple(*map(_limits, limits))
        if len(ranges) != 3 or {limit[0] for limit in ranges} != set(system.variables):
            raise InputError(f"a volume needs one range for each of {system.variables}")
        return Basic.__new__(cls, Tuple(*vector(density, "the current density")), ranges, system)

    def react(self, W: Sequence[Expr]) -> Expr:
        density, limits, system = self.args
        return Integral(self._sampled(W, system.position, system.basis * vector(density)) * system.jacobian, *limits)
