"""Thin wires: straight pieces and arcs with a current along them, their charges, and their images in a ground plane.

A current is an expression in `s`, the distance along the wire from its start. What is built here is a `Source`, so
`electric_moment`, `magnetic_coefficient`, `radiation` and the rest apply to it.
"""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any

from sympy import (
    Add,
    Basic,
    Expr,
    I,
    ImmutableMatrix,
    Integral,
    S,
    Tuple,
    atan2,
    cos,
    eye,
    pi,
    sin,
    trigsimp,
)
from sympy.core.symbol import Str

from .. import symbols
from ..errors import InputError
from ..multipoles.sources import Combined, LineSource, PointSource, Source, current_density
from ..notation import At, Curl, Density, Div, Dot, Vec, VolumeIntegral
from ..notation.coordinates import wavenumber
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
        place, amount, *limits = piece.args
        return piece.func(place, change(amount) if limits else [change(entry) for entry in amount], *limits)

    return together(map(changed, pieces(source)))


def image(source: Source, normal: Any = (0, 0, 1)) -> Source:
    """The image in a perfectly conducting plane through the origin: mirrored, and with the opposite current.

    Args:
        source: Wires and point dipoles, alone or in a sum.
        normal: The normal of the plane, as (x, y, z) of any length.

    Returns:
        The image alone.

    >>> from pxm.derive import electric_moment
    >>> electric_moment(image(segment((0, 0, 1), (1, 0, 1), 1)), 1)
    [I/(c*k), 0, 0]
    """
    n = direction(normal, "the normal")
    mirror = eye(3) - 2 * n * n.T

    def reflected(piece: Source) -> Source:
        place, amount, *limits = piece.args
        place = mirror * ImmutableMatrix(place)
        if limits:
            return LineSource(place, -amount, *limits)
        # A magnetic moment is an axial vector, so the mirror itself has already turned it round.
        return piece.func(place, (1 if isinstance(piece, PointLoop) else -1) * mirror * ImmutableMatrix(amount))

    return together(map(reflected, pieces(source)))


def _heights(piece: Source, n: ImmutableMatrix) -> list[Expr]:
    """The height of a piece wherever it may be least: at its ends, and at the bottom of an arc."""
    height = n.dot(piece.args[0]).expand()
    if not isinstance(piece, LineSource):
        return [height]
    t, start, end = piece.args[2]
    places = [start, end, (start + end) / 2]
    if turns := {wave.args[0].diff(t) for wave in height.atoms(sin, cos) if wave.has(t)}:
        rate = min(turns, key=str)
        bottom = (atan2(height.diff(t).subs(t, 0) / rate, -height.diff(t, 2).subs(t, 0) / rate**2) + pi) / rate
        places += [bottom] if (end - bottom).is_nonnegative and (bottom - start).is_nonnegative else []
    return [height.subs(t, place) for place in places]


def over_ground(source: Source, normal: Any = (0, 0, 1)) -> Source:
    """A source with its image, which has the fields of the source over a perfect ground, on the side of `normal`.

    The plane passes through the origin. Only half of the pair's radiated power is real: that above the plane.

    Args:
        source: Wires and point dipoles, alone or in a sum.
        normal: The normal of the plane, as (x, y, z) of any length.

    Returns:
        The sum of the source and its image.

    >>> from pxm.derive.multipoles.moments import electric_moment
    >>> electric_moment(over_ground(segment((0, 0, 0), (1, 0, 1), 1)), 1)
    [0, 0, -2*I/(c*k)]
    """
    n = direction(normal, "the normal")
    for index, piece in enumerate(pieces(source)):
        if any(height.is_negative for height in _heights(piece, n)):
            raise InputError(f"piece {index} of the source reaches below the ground plane")
    return Combined(source, image(source, n))


def line_charge(wire: Source, k: Any = symbols.k) -> Expr:
    """q = −(dI/ds)/(jω), the charge per length along one piece of wire.

    Args:
        wire: One of the `pieces` of a source.
        k: The wavenumber, in rad/m.

    Returns:
        The charge in C/m, as an expression in `s`.

    >>> line_charge(segment((0, 0, 0), (0, 0, 1), cos(symbols.k * s)))
    -I*sin(k*s)/c
    """
    if not isinstance(wire, LineSource):
        raise InputError("the charge per length is that of one segment or arc; `pieces` lists those of a source")
    path, current, (t, _, _) = wire.args
    return -current.diff(t) / (I * symbols.c * wavenumber(k) * norm(ImmutableMatrix(path).diff(t)))


def end_charges(source: Source, k: Any = symbols.k) -> dict[tuple[Expr, ...], Expr]:
    """{position: charge} wherever the currents into an end or a junction do not add up to zero.

    Args:
        source: Wires and point dipoles, alone or in a sum.
        k: The wavenumber, in rad/m.

    Returns:
        The charges in coulombs, by their positions (x, y, z) in metres.

    >>> end_charges(polyline([(0, 0, 0), (1, 0, 0), (1, 1, 0)], 1))
    {(0, 0, 0): I/(c*k), (1, 1, 0): -I/(c*k)}
    """
    inflow: dict[tuple[Expr, ...], Expr] = {}
    for piece in pieces(source):
        if isinstance(piece, LineSource):
            path, current, (t, start, end) = piece.args
            for place, sign in ((start, -1), (end, 1)):
                position = tuple(u.subs(t, place).expand().simplify() for u in path)
                inflow[position] = inflow.get(position, 0) + sign * current.subs(t, place)
    charges = {
        position: total.expand().simplify() / (I * symbols.c * wavenumber(k)) for position, total in inflow.items()
    }
    return {position: charge for position, charge in charges.items() if charge != 0}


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
        for piece in pieces(self.args[0]) if weight is not None else ():
            path, current, limits = piece.args
            terms.append(Integral(self._sampled([weight], path, [current.diff(limits[0])]), limits))
        return Add(*terms, self.args[0].integrate(others) if others else 0)

    def react(self, W: Any) -> Expr:
        raise InputError("a share can be added only to another share")
