"""The charges that continuity puts along a wire, and at its ends and junctions."""

from typing import Any

from sympy import Expr, I, ImmutableMatrix

from .. import symbols
from ..errors import InputError
from ..multipoles.sources import LineSource, Source
from ..notation.coordinates import wavenumber
from .arguments import norm
from .conductors import pieces


def line_charge(wire: Source, k: Any = symbols.k) -> Expr:
    """q = −(dI/ds)/(jω), the charge per length along one piece of wire.

    Args:
        wire: One of the `pieces` of a source.
        k: The wavenumber, in rad/m.

    Returns:
        The charge in C/m, as an expression in `s`.

    >>> from sympy import cos
    >>> from pxm.derive.wires import s, segment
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

    >>> from pxm.derive.wires import polyline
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
