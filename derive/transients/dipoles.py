"""The potentials and fields of any arrangement of point dipoles, in the Laplace and time domains.

The sources are those of `antennas`: `electric_dipole`, `magnetic_dipole`, `ideal_pair`, their sums, and
`wires.over_ground` of any of these. Their moments are expressions in `s` or in `t`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from sympy import Expr, I, ImmutableMatrix, S, Symbol, Tuple, exp, sqrt, zeros

from ..antennas import electric_dipole, ideal_pair, magnetic_dipole
from ..errors import InputError, whole_number
from ..multipoles.green import Radiation
from ..multipoles.sources import PointSource, Source
from ..notation import Vec
from ..notation.components import explicit
from ..symbols import c, k, x, y, z
from ..wires import PointLoop, direction, finite, pieces, triple
from .shapes import derivative, t
from .terms import Kind, s, terms


class Dipole(NamedTuple):
    kind: Kind
    position: ImmutableMatrix
    moment: ImmutableMatrix


def dipoles(source: Source) -> list[Dipole]:
    """The dipoles p and m that a source consists of."""
    found = []
    for piece in pieces(source):
        if not isinstance(piece, PointSource | PointLoop):
            raise InputError("transient fields are those of point dipoles, but the source contains a wire")
        position, amount = map(ImmutableMatrix, piece.args)
        if isinstance(piece, PointSource):  # I·dl = jck p, so it must be proportional to k
            dipole = Dipole("electric", position, amount.xreplace({k: 1 / (I * c)}))
            has_wavenumber = amount.diff(k).has(k) or any(amount.xreplace({k: 0}))
        else:
            dipole, has_wavenumber = Dipole("magnetic", position, amount), amount.has(k)
        if has_wavenumber:
            raise InputError(
                "a transient has no wavenumber: build the source with `electric_dipole(p)` and leave k out"
            )
        if _named("t", position):
            raise InputError("the position of a dipole cannot depend on t")
        found.append(dipole)
    return found


def displaced_pair(p: Any, axis: Any, p_position: Any, m_position: Any) -> Source:
    """The crossed dipoles p and m = c n×p of `ideal_pair`, each at a place of its own.

    Args:
        p: The electric moment (x, y, z), in C·m.
        axis: The direction n of the beam, across p.
        p_position, m_position: Where each dipole is, as (x, y, z) in metres.

    Returns:
        The source, for `time_fields` or `laplace_fields`.

    >>> dipoles(displaced_pair((0, 0, t), (1, 0, 0), (0, 1, 0), (0, -1, 0)))[1].moment.T
    Matrix([[0, -c*t, 0]])
    """
    electric, magnetic = dipoles(ideal_pair(p, axis))
    return electric_dipole(electric.moment, p_position) + magnetic_dipole(magnetic.moment, m_position)


def separated_pair(p: Any, m: Any, p_position: Any, m_position: Any, axis: Any = (1, 0, 0)) -> Source:
    """A vertical dipole and a loop with waveforms of their own, fired so that their fields add far along `axis`.

    This is figure 10 of Note 125. p lies along z, and m along n×e_z. m is delayed so that both reach a far observer
    together.

    Args:
        p, m: The moments in C·m and A·m², as scalar expressions in t.
        p_position, m_position: Where each is, as (x, y, z) in metres.
        axis: The horizontal direction n.

    Returns:
        The source, for `time_fields`.

    >>> dipoles(separated_pair(t, t**2, (0, 0, 0), (5, 0, 0)))[1].moment.T
    Matrix([[0, -(t - 5/c)**2, 0]])
    """
    n, up, m = direction(axis, "the axis"), ImmutableMatrix([0, 0, 1]), finite(m, "m")
    if n.dot(up) != 0:
        raise InputError("the axis must be horizontal, since p is along z")
    if _named("s", m):
        raise InputError("m must be a function of t, but it contains s")
    lead = n.dot(triple(m_position, "m_position") - triple(p_position, "p_position")) / c
    delayed = m.xreplace({time: time - lead for time in _named("t", m)})
    return electric_dipole(up * finite(p, "p"), p_position) + magnetic_dipole(n.cross(up) * delayed, m_position)


def _named(name: str, expr: Any) -> set[Symbol]:
    return {symbol for symbol in expr.free_symbols if symbol.name == name}


def _fields(
    source: Source, point: Any, order: int | None, variable: Symbol, retarded: Callable[[Expr, int, Expr], Expr]
) -> Radiation:
    """`retarded(f, n, delay)` is the n-th time derivative of f, delayed, as a function of `variable`."""
    observer, parts = triple(point, "the point"), dipoles(source)
    if _named("t", observer):
        raise InputError("the point cannot depend on t")
    if order is not None:
        whole_number("order", order, 1, 3)
    moments, other = Tuple(*(part.moment for part in parts)), "t" if variable == s else "s"
    if _named(other, moments):
        raise InputError(f"these fields need the moments as functions of {variable}, but one contains {other}")
    own = _named(variable.name, moments)  # a caller's symbol of this name serves, whatever its assumptions
    totals = {field: S.Zero if field == "Phi" else ImmutableMatrix(zeros(3, 1)) for field in Radiation._fields}
    for kind, position, moment in parts:
        between, moment = observer - position, moment.xreplace(dict.fromkeys(own, variable))
        R = sqrt(between.dot(between))
        if R.is_zero:
            raise InputError("the point is at a dipole, where the fields are infinite")
        rates = [Vec(*(retarded(entry, count, R / c) for entry in moment)) for count in range(3)]
        for term in terms(kind):
            if order in (None, term.order):
                totals[term.field] += explicit(term.pattern(Vec(*between / R), rates[term.derivative])) / R**term.order
    restored = {variable: own.pop()} if len(own) == 1 else {}
    return Radiation(*(total.xreplace(restored) for total in totals.values()))


def laplace_fields(source: Source, point: Any = (x, y, z), order: int | None = None) -> Radiation:
    """A, Φ, E and H in Cartesian components, for moments that are functions of s; s = jω gives the phasors.

    With an `order` of 1, 2 or 3, only the terms in R^−order, where R is the distance from each dipole.

    Args:
        source: A sum of point dipoles.
        point: The observer, as (x, y, z) in metres.
        order: 1, 2 or 3, or None for the whole field.

    Returns:
        `A`, `Phi`, `E` and `H` in SI units. The vectors are 3×1 Matrices.

    >>> from pxm.derive.symbols import r
    >>> laplace_fields(electric_dipole((0, 0, 1 / s)), (r, 0, 0), order=1).E.T
    Matrix([[0, 0, -mu*s*exp(-r*s/c)/(4*pi*r)]])
    """
    return _fields(source, point, order, s, lambda f, n, delay: s**n * exp(-s * delay) * f)


def time_fields(source: Source, point: Any = (x, y, z), order: int | None = None) -> Radiation:
    """A, Φ, E and H in Cartesian components, for moments that are functions of t.

    They follow from `laplace_fields`, in which a factor s is a derivative, and exp(−sR/c) a delay.

    Args:
        source: A sum of point dipoles.
        point: The observer, as (x, y, z) in metres.
        order: 1, 2 or 3 for the terms in R^−order alone, or None for the whole field.

    Returns:
        `A`, `Phi`, `E` and `H` in SI units. The vectors are 3×1 Matrices.

    >>> from pxm.derive.symbols import r
    >>> time_fields(magnetic_dipole((0, 0, t**3)), (r, 0, 0), order=1).H.T
    Matrix([[0, 0, -(6*t - 6*r/c)/(4*pi*c**2*r)]])
    """
    return _fields(source, point, order, t, lambda f, n, delay: derivative(f, n).subs(t, t - delay))
