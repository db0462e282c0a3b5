"""The p×m antennas of Notes 243 and 407, each described by its conductors and the current along them."""

from collections.abc import Sequence
from typing import Any

from sympy import Abs, Add, And, Expr, I, ImmutableMatrix, Symbol, cos, exp, factor_terms, pi, simplify, sin

from . import symbols
from .errors import InputError
from .multipoles.coefficients import electric_coefficient, magnetic_coefficient
from .multipoles.moments import electric_moment, magnetic_moment, to_cartesian
from .multipoles.sources import PointSource, Source
from .notation.coordinates import wavenumber
from .symbols import c
from .wires import (
    PointLoop,
    Restricted,
    Share,
    arc,
    direction,
    finite,
    image,
    over_ground,
    pieces,
    polyline,
    positive,
    real,
    s,
    segment,
    triple,
)

L, h, b, alpha = (Symbol(name, positive=True) for name in ("L", "h", "b", "alpha"))
I_0 = Symbol("I_0")
REGIONS = ("I", "II", "III")
ORIGIN = (0, 0, 0)
_END_ANGLE = "is an angle in radians, above 0 and at most π/2"


def end_angle(value: Any, name: str = "alpha") -> Expr:
    """Half the opening angle of an end of the tapered line; at π/2 the end is square.

    Args:
        value: The angle, in radians.
        name: What to call it in an error message.

    Returns:
        The angle, if it is above 0 and at most π/2.

    >>> end_angle(pi / 4)
    pi/4
    """
    angle = real(value, name)
    if angle.is_positive is False or (angle - pi / 2).is_positive:
        raise InputError(f"{name} {_END_ANGLE}, not {value}")
    return angle


def tapered_line(
    L: Any = L,
    h: Any = h,
    alpha_1: Any = alpha,
    alpha_2: Any = None,
    I_0: Any = I_0,
    *,
    region: str | None = None,
    k: Any = symbols.k,
) -> Source:
    """Note 243's matched two-wire line in the xz-plane, or the share of its `region` "I", "II" or "III".

    The wires lie at x = ±h for |z| < L (II), and meet on the z-axis at the half-angles α₁ at the generator (I, z < 0)
    and α₂ at the load (III; α₁ if left out). A wave travels along them, with the current I₀ at z = 0.

    Args:
        L, h: Half the length of the parallel part, and half the distance between its wires, in metres.
        alpha_1, alpha_2: The half-angles of the ends, above 0 and up to π/2.
        I_0: The current's amplitude, in amperes.
        region: "I", "II" or "III", or None for the whole line.
        k: The wavenumber, in rad/m.

    Returns:
        The source.

    >>> electric_moment(tapered_line(region="II"), 1)
    [4*I_0*h*sin(L*k)/(c*k), 0, 0]
    """
    L, h, k = positive(L, "L"), positive(h, "h"), wavenumber(finite(k, "k"))
    angles = end_angle(alpha_1, "alpha_1"), end_angle(alpha_1 if alpha_2 is None else alpha_2, "alpha_2")
    if region is not None and region not in REGIONS:
        raise InputError(f'the regions are "I", "II" and "III", not {region!r}')
    first, last = (L + h * cos(angle) / sin(angle) for angle in angles)
    wave = finite(I_0, "I_0") * exp(-I * k * (s - h / sin(angles[0]) - L))
    upper = polyline([(0, 0, -first), (h, 0, -L), (h, 0, L), (0, 0, last)], wave)
    upper = upper.xreplace({Abs(sin(angle)): sin(angle) for angle in angles})
    if region is not None:
        upper = pieces(upper)[REGIONS.index(region)]
        return Share(upper + image(upper, (1, 0, 0)))
    both = upper + image(upper, (1, 0, 0))
    for angle in dict.fromkeys(angles):
        both = Restricted(both, And(angle > 0, angle <= pi / 2), f"{angle} {_END_ANGLE}")
    return both


def line_over_ground(L: Any = L, h: Any = h, I_0: Any = I_0, reflection: Any = 0, *, k: Any = symbols.k) -> Source:
    """Note 407's line with its image: up from the generator at x = L, along z = h, and down to the load at x = 0.

    A wave I₀ leaves the generator, and the load returns the fraction `reflection` of its voltage.

    Args:
        L, h: The length and the height, in metres.
        I_0: The current's amplitude, in amperes.
        reflection: The load's reflection coefficient, which is 0 for a matched line.
        k: The wavenumber, in rad/m.

    Returns:
        The source.

    >>> magnetic_moment(line_over_ground(), 1)[1].limit(symbols.k, 0)
    -2*I_0*L*h
    """
    L, h, k = positive(L, "L"), positive(h, "h"), wavenumber(finite(k, "k"))
    returning = finite(reflection, "the reflection") * exp(-I * k * (2 * (L + 2 * h) - s))
    wave = finite(I_0, "I_0") * (exp(-I * k * s) - returning)
    return over_ground(polyline([(L, 0, 0), (L, 0, h), (0, 0, h), ORIGIN], wave))


def centre_fed(h: Any, current: Any) -> Source:
    """A wire from x = −h to h whose current is even; s is |x|.

    Args:
        h: The half-length, in metres.
        current: The current in amperes, as an expression in `s`, the distance along the wire.

    Returns:
        The source.

    >>> from pxm.derive.wires import s
    >>> electric_moment(centre_fed(1, 1 - s), 1)
    [-I/(c*k), 0, 0]
    """
    arm = segment(ORIGIN, (positive(h, "h"), 0, 0), current)
    return arm + image(arm, (1, 0, 0))


def linear_element(h: Any = h, I_0: Any = I_0, A: Any = 0, B: Any = 0, *, k: Any = symbols.k) -> Source:
    """A centre-fed wire from x = −h to h, with King's three-term current.

    I(x) = I₀ [sin k(h − |x|) + A (cos kx − cos kh) + B (cos ½kx − cos ½kh)]

    Args:
        h: The half-length, in metres.
        I_0: The current's amplitude, in amperes.
        A, B: The weights of the second and third terms, as from `pxm.numeric.driven_element`.
        k: The wavenumber, in rad/m.

    Returns:
        The source.

    >>> electric_moment(linear_element(), 1)
    [2*I*I_0*(cos(h*k) - 1)/(c*k**2), 0, 0]
    """
    h, k = positive(h, "h"), wavenumber(finite(k, "k"))
    shifted = finite(A, "A") * (cos(k * s) - cos(k * h)) + finite(B, "B") * (cos(k * s / 2) - cos(k * h / 2))
    return centre_fed(h, finite(I_0, "I_0") * (sin(k * (h - s)) + shifted))


def fourier_loop(currents: Sequence[Any], b: Any = b) -> Source:
    """A circle of radius b in the xz-plane, with the current I₀ + 2 Σ I_n cos nα for `currents` = [I₀, I₁, …].

    The angle α runs from the feed on the z-axis towards the x-axis.

    Args:
        currents: The Fourier coefficients, in amperes.
        b: The radius, in metres.

    Returns:
        The source.

    >>> magnetic_moment(fourier_loop([I_0]), 1)
    [0, pi*I_0*b**2, 0]
    """
    b = positive(b, "b")
    if not hasattr(currents, "__len__") or isinstance(currents, str) or not len(currents):
        raise InputError("the currents of a loop are a list of its Fourier coefficients, [I_0, I_1, …]")
    uniform, *harmonics = (finite(I_n, f"I_{n}") * cos(n * s / b) for n, I_n in enumerate(currents))
    return arc(ORIGIN, (0, 0, b), (0, 1, 0), Add(uniform, *(2 * term for term in harmonics)))


def electric_dipole(p: Any, position: Any = ORIGIN, *, k: Any = symbols.k) -> Source:
    """The Hertzian dipole with the moment p, that is I·dl = jωp.

    Args:
        p: The electric moment (x, y, z), in C·m.
        position: Where it is, as (x, y, z) in metres.
        k: The wavenumber, in rad/m.

    Returns:
        The source.

    >>> electric_moment(electric_dipole((0, 0, 2)), 1)
    [0, 0, 2]
    """
    return PointSource(triple(position, "the position"), I * c * wavenumber(finite(k, "k")) * triple(p, "p", finite))


def magnetic_dipole(m: Any, position: Any = ORIGIN) -> Source:
    """The point magnetic dipole with the moment m.

    Args:
        m: The magnetic moment (x, y, z), in A·m².
        position: Where it is, as (x, y, z) in metres.

    Returns:
        The source.

    >>> magnetic_moment(magnetic_dipole((0, 0, 2)), 1)
    [0, 0, 2]
    """
    return PointLoop(position, m)


def ideal_pair(p: Any, axis: Any, position: Any = ORIGIN, *, k: Any = symbols.k) -> Source:
    """The dipoles p and m = c n×p at one point, whose beam is along the unit vector n of `axis`.

    Args:
        p: The electric moment (x, y, z), in C·m.
        axis: The direction of the beam, as (x, y, z) of any length.
        position: Where it is, as (x, y, z) in metres.
        k: The wavenumber, in rad/m.

    Returns:
        The source.

    >>> magnetic_moment(ideal_pair((1, 0, 0), axis=(0, 0, -1)), 1)
    [0, -c, 0]
    """
    p, n = triple(p, "p", finite), direction(axis, "the axis")
    if simplify(n.dot(p)) != 0:
        raise InputError("p must be perpendicular to the axis")
    return electric_dipole(p, position, k=k) + magnetic_dipole(c * n.cross(p), position)


def _dipoles(source: Source, k: Expr, exact: bool) -> list[ImmutableMatrix]:
    if not exact:
        return [ImmutableMatrix(electric_moment(source, 1, k)), ImmutableMatrix(magnetic_moment(source, 1))]
    kinds = (electric_coefficient, magnetic_coefficient)
    return [ImmutableMatrix(to_cartesian(1, {m: kind(source, 1, m, k) for m in (-1, 0, 1)})) for kind in kinds]


def _radiates(ratio: Expr, moments: Sequence[ImmutableMatrix]) -> bool:
    """Two sources that cancel have m = c n×p too."""
    return any(entry.cancel() != 0 for entry in ratio * moments[0] + moments[1])


def drive_ratio(first: Source, second: Source, axis: Any, *, exact: bool = False, k: Any = symbols.k) -> Expr:
    """The factor on the current of `first` for which the two sources have m = c n×p, with the beam along `axis`.

    The dipoles are the quasi-static moments, or with `exact` those of p_1m and m_1m. The currents are taken as given:
    neither source disturbs the other.

    Args:
        first, second: The two sources.
        axis: The direction of the beam, as (x, y, z) of any length.
        exact: Whether to balance the exact coefficients, and not the quasi-static moments.
        k: The wavenumber, in rad/m.

    Returns:
        The complex factor.

    >>> drive_ratio(electric_dipole((1, 0, 0)), fourier_loop([I_0]), axis=(0, 0, 1))
    pi*I_0*b**2/c
    """
    n, misses, moments = direction(axis, "the axis"), [], []
    for source in (first, second):
        pieces(source)
        p, m = _dipoles(source, wavenumber(finite(k, "k")), exact)
        moments.append(p)
        misses.append([*(m - c * n.cross(p)), c * n.dot(p)])
    pairs = [(u, v) for u, v in zip(*misses, strict=True) if u.expand() != 0 or v.expand() != 0]
    if not pairs:
        raise InputError("each source is p×m along this axis by itself, so any ratio will do")
    u, v = pairs[0]
    if (
        u.expand() == 0
        or not _radiates(-v / u, moments)
        or any(simplify(u * other_v - v * other_u) != 0 for other_u, other_v in pairs[1:])
    ):
        raise InputError("no ratio was found that makes these two sources p×m along this axis")
    return factor_terms(-v / u)
