"""Point dipoles at the origin: their fields from the Green's function, and their power from Poynting's vector."""

from functools import cache

from sympy import Expr, I, ImmutableMatrix, Integral, Pow, Symbol, acos, conjugate, cos, exp, factor, oo, pi, sin, solve

from ....derive.antennas import ideal_pair
from ....derive.functions.integration import integrated
from ....derive.multipoles.green import radiation
from ....derive.multipoles.sources import Source
from ....derive.notation import Deferred, Named
from ....derive.notation.components import explicit
from ....derive.notation.coordinates import SPHERICAL
from ....derive.notation.points import CARTESIAN_FIELD, FIELD
from ....derive.symbols import c, k, phi, r, theta, x, y, z

strength = Symbol("m_y", real=True)
BACKWARD = ideal_pair((-strength / c, 0, 0), axis=(0, 0, -1))
"""The pair that the short line tends to."""


@cache
def _spherical(source: Source) -> tuple[ImmutableMatrix, ...]:
    """The (r, θ, φ) components of E and H."""
    found = radiation(source, field=CARTESIAN_FIELD)
    place = dict(zip((x, y, z), SPHERICAL.position, strict=True))
    cartesian = (explicit(field).xreplace({x**2 + y**2 + z**2: r**2}).xreplace(place) for field in (found.E, found.H))
    return tuple((SPHERICAL.basis.T * field).applyfunc(_tidy) for field in cartesian)


def _tidy(component: Expr) -> Expr:
    amplitude = (component * exp(I * k * r)).expand()
    sines = (power for power in amplitude.atoms(Pow) if isinstance(power.base, sin) and power.exp > 1)
    in_cosines = {u: u.base ** (u.exp % 2) * (1 - cos(*u.base.args) ** 2) ** (u.exp // 2) for u in sines}
    return amplitude.xreplace(in_cosines).expand() * exp(-I * k * r)


def _field(source: Source, which: Expr) -> Expr:
    return FIELD.from_spherical(_spherical(source)[int(which)])


def pair_fields(source: Source) -> tuple[Named, Named]:
    return Named("E", Deferred(_field, source, 0), r"\vec{E}"), Named("H", Deferred(_field, source, 1), r"\vec{H}")


@cache
def _flux(source: Source) -> Expr:
    """½ r² E×H*·e_r."""
    E, H = _spherical(source)
    return (r**2 * (E[1] * conjugate(H[2]) - E[2] * conjugate(H[1])) / 2).expand()


@cache
def _power(source: Source) -> Expr:
    return integrated(Integral(_flux(source) * sin(theta), (phi, 0, 2 * pi), (theta, 0, pi)))


def power(name: str, source: Source, latex: str = "") -> Named:
    """The complex power through the sphere of radius r."""
    return Named(name, Deferred(_power, source), latex)


def _far(value: Expr) -> Expr:
    return value.subs(r, oo)


def _intensity(source: Source) -> Expr:
    return _far(_flux(source)).subs({theta: pi, phi: 0})


def intensity(name: str, source: Source) -> Named:
    """The power per solid angle along −z."""
    return Named(name, Deferred(_intensity, source))


def _directivity(source: Source) -> Expr:
    return 4 * pi * _intensity(source) / _far(_power(source))


def directivity(name: str, source: Source) -> Named:
    return Named(name, Deferred(_directivity, source))


def _beamwidth(azimuth: Expr) -> Expr:
    cosine = Symbol("cosine", real=True)
    pattern = factor(_far(_flux(BACKWARD)).subs(phi, azimuth).subs(cos(theta), cosine) / _intensity(BACKWARD))
    (edge,) = (root for root in solve(2 * pattern - 1, cosine) if abs(root) <= 1)
    return 2 * (pi - acos(edge)) * 180 / pi


def beamwidth(name: str, azimuth: Expr) -> Named:
    """The pair's half-power beamwidth in the plane φ = azimuth, in degrees."""
    return Named(name, Deferred(_beamwidth, azimuth))
