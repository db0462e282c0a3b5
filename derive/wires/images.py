"""The images of wires and point dipoles in a perfectly conducting plane."""

from typing import Any

from sympy import Expr, ImmutableMatrix, atan2, cos, eye, pi, sin

from ..errors import InputError
from ..multipoles.sources import Combined, LineSource, PointSource, Source
from .arguments import direction
from .conductors import PointLoop, pieces, together


def image(source: Source, normal: Any = (0, 0, 1)) -> Source:
    """The image in a perfectly conducting plane through the origin: mirrored, and with the opposite current.

    Args:
        source: Wires and point dipoles, alone or in a sum.
        normal: The normal of the plane, as (x, y, z) of any length.

    Returns:
        The image alone.

    >>> from pxm.derive import electric_moment
    >>> from pxm.derive.wires import segment
    >>> electric_moment(image(segment((0, 0, 1), (1, 0, 1), 1)), 1)
    [I/(c*k), 0, 0]
    """
    n = direction(normal, "the normal")
    mirror = eye(3) - 2 * n * n.T

    def reflected(piece: Source) -> Source:
        place, amount, *limits = piece.args
        place = mirror * ImmutableMatrix(place)
        if isinstance(piece, LineSource):
            return LineSource(place, -amount, *limits)
        if isinstance(piece, PointLoop):  # its moment is an axial vector, so the mirror has already turned it round
            return PointLoop(place, mirror * ImmutableMatrix(amount))
        return PointSource(place, -mirror * ImmutableMatrix(amount))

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
        if (end - bottom).is_nonnegative and (bottom - start).is_nonnegative:
            places.append(bottom)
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
    >>> from pxm.derive.wires import segment
    >>> electric_moment(over_ground(segment((0, 0, 0), (1, 0, 1), 1)), 1)
    [0, 0, -2*I/(c*k)]
    """
    n = direction(normal, "the normal")
    for index, piece in enumerate(pieces(source)):
        if any(height.is_negative for height in _heights(piece, n)):
            raise InputError(f"piece {index} of the source reaches below the ground plane")
    return Combined(source, image(source, n))
