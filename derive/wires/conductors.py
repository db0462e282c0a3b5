"""Thin wires: straight pieces and arcs with a current along them, and the sources that are made of these.

A current is an expression in `s`, the distance along the wire from its start. What is built here is a `Source`, so
`electric_moment`, `magnetic_coefficient`, `radiation` and the rest apply to it.
"""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any

from sympy import Add, Basic, Expr, Integral, S, Tuple, cos, pi, sin, trigsimp
from sympy.core.symbol import Str

from ..errors import InputError
from ..multipoles.sources import Combined, LineSource, PointSource, Source, current_density
from ..notation import At, Curl, Density, Div, Dot, Vec, VolumeIntegral
from .arguments import direction, finite, norm, positive, s, triple


def _current(value: Any) -> Expr:
    """Any symbol named s is the distance along the wire, whatever its assumptions."""
    current = finite(value, "the current")
    return current.xreplace({symbol: s for symbol in current.free_symbols if symbol.name == s.name})


def polyline(vertices: Iterable[Any], current: Any) -> Source:
    """Straight pieces through the `vertices`. The distance s runs on from one piece to the next.

    Args:
        vertices: Two or more points (x, y, z), in metres.
        current: The current in amperes, as an expression in `s`, the distance along the wire.

    Returns:
        The source.

    >>> from pxm.derive.multipoles.moments import magnetic_moment
    >>> magnetic_moment(polyline([(0, 0, 0), (2, 0, 0), (0, 3, 0), (0, 0, 0)], 1), 1)
    [0, 0, 3]
    """
    given = list(vertices) if isinstance(vertices, Iterable) else []
    if len(given) < 2:
        raise InputError("a wire needs at least two vertices")
    corners = [triple(vertex, f"vertex {i}") for i, vertex in enumerate(given)]
    current, behind, lines = _current(current), S.Zero, []
    for i, (start, end) in enumerate(pairwise(corners)):
        length = norm(end - start)
        if length.is_zero:
            raise InputError(f"vertices {i} and {i + 1} coincide, so the wire between them has no length")
        lines.append(LineSource(start + s * (end - start) / length, current.subs(s, behind + s), (s, 0, length)))
        behind += length
    return together(lines)


def segment(start: Any, end: Any, current: Any) -> Source:
    """A straight wire, with the current flowing from `start` to `end`.

    Args:
        start, end: Points (x, y, z), in metres.
        current: The current in amperes, as an expression in `s`, the distance along the wire.

    Returns:
        The source.

    >>> from pxm.derive.multipoles.moments import electric_moment
    >>> electric_moment(segment((0, 0, -1), (0, 0, 1), s * (2 - s)), 1)
    [0, 0, -4*I/(3*c*k)]
    """
    return polyline([start, end], current)


def arc(centre: Any, start: Any, axis: Any, current: Any, angle: Any = 2 * pi) -> Source:
    """The arc from `start` through `angle`, turning right-handed about the line through `centre` along `axis`.

    Args:
        centre, start: Points (x, y, z), in metres.
        axis: A direction (x, y, z), of any length.
        current: The current in amperes, as an expression in `s`, the distance along the wire.
        angle: In radians.

    Returns:
        The source.

    >>> from pxm.derive.multipoles.moments import magnetic_moment
    >>> magnetic_moment(arc((0, 0, 0), (2, 0, 0), (0, 0, 1), 1), 1)
    [0, 0, 4*pi]
    """
    centre, axis = triple(centre, "the centre"), direction(axis, "the axis")
    spoke, angle = triple(start, "the start") - centre, positive(angle, "the angle of an arc")
    radius = norm(spoke)
    if radius.is_zero:
        raise InputError("the arc starts at its centre, so it has no radius")
    if trigsimp(spoke.dot(axis).expand()) != 0:
        raise InputError("the axis of an arc must be perpendicular to the line from its centre to its start")
    if (angle - 2 * pi).is_positive:
        raise InputError(f"the angle of an arc is in radians and at most 2π, not {float(angle):g}")
    path = centre + spoke * cos(s / radius) + axis.cross(spoke) * sin(s / radius)
    return LineSource(path, _current(current), (s, 0, radius * angle))


class PointLoop(Source):
    """A vanishingly small loop with the magnetic `moment` m at `position`: J = ∇×(m δ), so ∫ W·J dV = m·∇×W.

    Args:
        position: Where it is, as (x, y, z) in metres.
        moment: m as (x, y, z), in A·m².

    >>> from pxm.derive import magnetic_moment
    >>> magnetic_moment(PointLoop((0, 0, 0), (0, 0, 2)), 1)
    [0, 0, 2]
    """

    def __new__(cls, position: Any, moment: Any) -> "PointLoop":
        return Basic.__new__(cls, Tuple(*triple(position, "the position")), Tuple(*triple(moment, "m", finite)))

    def react(self, W: Any) -> Expr:
        position, moment = self.args
        there = dict(zip(self.system.variables, position, strict=True))
        return At(Dot(Vec(*moment), Curl(Vec(*W), self.system)), there)


class Restricted(Source):
    """A source that makes sense only where `condition` holds. Values that break it are refused with `message`.

    Args:
        source: Any source.
        condition: A SymPy relation in its symbols.
        message: The text of the `InputError`.

    >>> from sympy import Symbol
    >>> h = Symbol("h", positive=True)
    >>> short = Restricted(segment((0, 0, 0), (0, 0, h), 1), h < 1, "h must be below 1 m")
    """

    def __new__(cls, source: Source, condition: Any, message: str | Str) -> Any:
        if condition is S.false:
            raise InputError(str(message))
        return source if condition is S.true else Basic.__new__(cls, source, condition, Str(str(message)))

    def react(self, W: Any) -> Expr:
        return self.args[0].react(W)


def together(sources: Iterable[Source]) -> Source:
    """The sum of sources.

    Args:
        sources: One or more.

    Returns:
        One source.

    >>> len(pieces(together([segment((0, 0, 0), (0, 0, z), 1) for z in (-1, 1)])))
    2
    """
    first, *others = sources
    return Combined(first, *others) if others else first


def pieces(source: Any) -> list[Source]:
    """The lines, point elements and point loops that a source consists of.

    Args:
        source: Wires and point dipoles, alone or in a sum.

    Returns:
        A list of sources, whose sum is `source`.

    >>> len(pieces(polyline([(0, 0, 0), (1, 0, 0), (1, 1, 0)], 1)))
    2
    """
    if isinstance(source, Combined):
        return [piece for part in source.args for piece in pieces(part)]
    if isinstance(source, Restricted):
        return pieces(source.args[0])
    if isinstance(source, Share):
        raise InputError("a share lacks its end charges, so it has moments and coefficients but is no source of fields")
    if not isinstance(source, LineSource | PointSource | PointLoop):
        raise InputError(f"a source made of wires and point dipoles is needed, not {type(source).__name__}")
    return [source]


def with_currents(source: Source, change: Callable[[Expr], Expr]) -> Source:
    """The same conductors, with `change` applied to each current or moment.

    Args:
        source: Wires and point dipoles, alone or in a sum.
        change: A function from an expression to an expression.

    Returns:
        The new source.

    >>> with_currents(PointLoop((0, 0, 0), (0, 0, 1)), lambda m: 2 * m).args[1]
    (0, 0, 2)
    """
    if isinstance(source, Share):
        return Share(with_currents(source.args[0], change))

    def changed(piece: Source) -> Source:
        if isinstance(piece, LineSource):
            path, current, limits = piece.args
            return LineSource(path, change(current), limits)
        position, moment = piece.args
        return piece.func(position, [change(entry) for entry in moment])

    return together(map(changed, pieces(source)))


class Share(Source):
    """Part of a longer wire: its current and its charge per length, but no charges at the ends where it was cut.

    The moments and coefficients of the shares of a closed wire add up to those of the whole.

    Args:
        wires: The part, as a wire or a sum of wires.

    >>> from pxm.derive import electric_moment
    >>> electric_moment(Share(segment((0, 0, 0), (0, 0, 1), 1)), 1)  # an even current leaves no charge on the way
    [0, 0, 0]
    """

    def __new__(cls, wires: Source) -> "Share":
        if not all(isinstance(piece, LineSource) for piece in pieces(wires)):
            raise InputError("only segments and arcs have shares")
        return Basic.__new__(cls, wires)

    def __add__(self, other: Source) -> "Share":
        if not isinstance(other, Share):
            raise InputError("a share can be added only to another share")
        return Share(self.args[0] + other.args[0])

    @property
    def _slope(self) -> Density:
        return Density("dI/ds", self.system)

    def integral(self, integrand: Expr) -> Expr:
        # Integrating ∇·J by parts is what brings in the end charges, so here it is a density of its own.
        divergence = Div(current_density(self.point), self.system)
        return VolumeIntegral(integrand.xreplace({divergence: self._slope}), self)

    def integrate(self, weights: Mapping[Expr, Expr]) -> Expr:
        others = dict(weights)
        weight, terms = others.pop(self._slope, None), []
        if weight is not None:
            for piece in pieces(self.args[0]):
                path, current, limits = piece.args
                terms.append(Integral(self._sampled([weight], path, [current.diff(limits[0])]), limits))
        if others:
            terms.append(self.args[0].integrate(others))
        return Add(*terms)

    def react(self, W: Any) -> Expr:
        raise InputError("a share can be added only to another share")
