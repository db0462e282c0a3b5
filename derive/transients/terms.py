"""The potentials and fields of a point dipole, sorted by their powers of s and 1/R.

They come from the Green's function on one line of sight, the z-axis. Space has no preferred direction, so what a
dipole along that line and one across it give there settles every other case.
"""

from functools import cache
from typing import Literal, NamedTuple

from sympy import Dummy, Expr, I, ImmutableMatrix, Poly, Symbol, exp

from ..antennas import electric_dipole, magnetic_dipole
from ..multipoles.green import Radiation, radiation
from ..notation import Cross, Dot
from ..notation.components import explicit
from ..notation.points import CARTESIAN_FIELD
from ..symbols import c, r, x, y, z

Kind = Literal["electric", "magnetic"]
s = Symbol("s")


class Term(NamedTuple):
    """The part of a field that falls as R^−order and follows this time `derivative` of the retarded moment v.

    With e the unit vector from the dipole, it is along · e(e·v) + across · [v − e(e·v)] + turned · e×v, over R^order.
    The scalar potential is along · (e·v).
    """

    field: str
    order: int
    derivative: int
    along: Expr
    across: Expr
    turned: Expr

    def pattern(self, e: Expr, v: Expr) -> Expr:
        """Without the power of R, in vector notation."""
        if self.field == "Phi":
            return self.along * Dot(e, v)
        return (self.along - self.across) * e * Dot(e, v) + self.across * v + self.turned * Cross(e, v)


def _on_axis(value: Expr) -> dict[tuple[int, int], Expr]:
    """The coefficient of each R^−order s^derivative exp(−sR/c)."""
    inverse = Dummy()
    undelayed = value.xreplace({x: 0, y: 0, z: r}).xreplace({exp(-s * r / c): 1})
    return Poly(undelayed.xreplace({r: 1 / inverse}), inverse, s).as_dict()


@cache
def terms(kind: Kind) -> tuple[Term, ...]:
    """Every term of A, Φ, E and H.

    >>> [(term.order, term.derivative, term.turned) for term in terms("electric") if term.field == "H"]
    [(1, 2, -1/(4*pi*c)), (2, 1, -1/(4*pi))]
    """
    k = -I * s / c
    # The moment e_x + e_z shows all three at once: its part along the axis gives z, and the other gives x and y.
    source = electric_dipole((1, 0, 1), k=k) if kind == "electric" else magnetic_dipole((1, 0, 1))
    found = []
    for field, value in zip(Radiation._fields, radiation(source, k, CARTESIAN_FIELD), strict=True):
        entries = ImmutableMatrix([0, 0, explicit(value)]) if field == "Phi" else explicit(value)
        across, turned, along = map(_on_axis, entries)
        for powers in sorted({*across, *turned, *along}):
            found.append(Term(field, *powers, *(part.get(powers, 0 * c) for part in (along, across, turned))))
    return tuple(found)
