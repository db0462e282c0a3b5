"""The tapered line of section III and appendix F: its sources, moments and coefficients at their true values.

All come from `derive.antennas.tapered_line`, which knows only the corners of the wires and the wave along them.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from sympy import Add, Expr, I, ImmutableMatrix, Integral, Symbol, cos, cot, csc, exp, pi, sec, sin, sqrt

from ....derive.antennas import I_0, REGIONS, L, alpha, h, tapered_line
from ....derive.functions.integration import integrated
from ....derive.functions.waves import curl_wave, wave
from ....derive.multipoles.coefficients import electric_integrand, magnetic_integrand
from ....derive.multipoles.expansion import amplitude
from ....derive.multipoles.sources import Source, charge_density, current_density
from ....derive.notation import At, Conj, Cross, Deferred, Dot, Named, Vec, e_x, e_y, e_z
from ....derive.notation.components import explicit
from ....derive.notation.coordinates import SPHERICAL
from ....derive.notation.points import CARTESIAN_SOURCE as POINT
from ....derive.symbols import c, k
from ....derive.symbols import z_s as z
from ....derive.wires import line_charge, pieces, s
from ...claims import Equal
from ...domains import Real
from ..generic import sign

alpha_1, alpha_2 = Symbol("alpha_1", positive=True), Symbol("alpha_2", positive=True)
EQUAL_ANGLES = {alpha_1: alpha, alpha_2: alpha}
WHERE = {L: Real(0.2, 0.4), h: Real(0.03, 0.08), k: Real(0.5, 2)}
WHERE |= dict.fromkeys((alpha, alpha_1, alpha_2), Real(0.3, 1.4))

RANGES = {"I": (z, -L - h * cot(alpha_1), -L), "II": (z, -L, L), "III": (z, L, L + h * cot(alpha_2))}
FIRST_END = (z, -L - h * cot(alpha), -L)


def inside(region: str) -> dict[Symbol, Real]:
    return {z: Real(*RANGES[region][1:])}


@cache
def line(region: str = "") -> Source:
    """The whole line, or the share of one region."""
    return tapered_line(L, h, alpha_1, alpha_2, region=region or None)


def equal_angles(quantity: Named) -> Named:
    return Named(quantity.name, At(quantity.definition, EQUAL_ANGLES), quantity.args[2])


def with_angle(letter: str, value: Expr, angle: Expr) -> Named:
    """f(k, angle), for a `value` in α."""
    return Named(f"{letter}(k, {angle.name.replace('alpha', 'α')})", At(value, {alpha: angle}))


def first_end(letter: str, value: Expr) -> Named:
    """f(k, α), for a `value` in α_1."""
    return with_angle(letter, At(value, {alpha_1: alpha}), alpha)


def reversed_k(f: Named) -> Named:
    return Named(f.name.replace("(k", "(−k"), At(f.definition, {k: -k}))


class Wire:
    """The upper (side 1) or lower (side −1) wire of a region, as functions of z′."""

    def __init__(self, region: str, side: int = 1) -> None:
        both = pieces(line())
        upper, lower = both[: len(REGIONS)], both[len(REGIONS) :]
        piece = (upper if side > 0 else lower)[REGIONS.index(region)]
        path, mark = ImmutableMatrix(piece.args[0]), "+" if side > 0 else "-"
        tangent = path.diff(s)
        there = {s: (z - path[2].subs(s, 0)) / tangent[2]}
        self.x = Named("x′", path[0].subs(there))
        self.slope = Named("dx/dz", tangent[0] / tangent[2], r"\frac{dx}{dz}")
        self.position = Named("𝐫′", Vec(self.x, 0, z), r"\vec{r}'")
        self.r = Named("r′", sqrt(self.x**2 + z**2))
        self.sin_theta = Named("sin θ′", self.x / self.r, r"\sin\theta'")
        self.cos_theta = Named("cos θ′", z / self.r, r"\cos\theta'")
        self.sin_2theta = Named("sin 2θ′", 2 * self.sin_theta * self.cos_theta, r"\sin 2\theta'")
        self.wave = piece.args[1].subs(there)
        self.current = Named(f"I_{mark}", Vec(*tangent) * self.wave)
        self.I_x, self.I_z = Named("I_x", tangent[0] * self.wave), Named("I_z", tangent[2] * self.wave)
        self.q = Named(f"q_{mark}", line_charge(piece).subs(there))


OfWire = Callable[[Wire], Expr]
UPPER, LOWER = ({region: Wire(region, side) for region in REGIONS} for side in (1, -1))


def over_both_wires(integrand: OfWire) -> Expr:
    """Σ ∫ integrand(wire) dz′ over the six pieces."""
    return Add(*(Integral(integrand(side[region]), RANGES[region]) for side in (UPPER, LOWER) for region in REGIONS))


def phase_in(angle: Expr) -> Expr:
    """The phase factor that the note prints for region I."""
    return exp(-I * k * (z + L) * sec(angle) + I * k * L)


def phase_out(angle: Expr) -> Expr:
    """The phase factor that the note prints for region III."""
    return exp(-I * k * (z - L) * sec(angle) - I * k * L)


def _either(name: str, region: str, attribute: str) -> Named:
    upper, lower = (getattr(side[region], attribute) for side in (UPPER, LOWER))
    return Named(name, (1 + sign) / 2 * upper + (1 - sign) / 2 * lower)


def printed_currents(flat_phase: Expr) -> list[Equal]:
    """Equations 40 and F1, which differ in region II."""
    printed = (
        I_0 * (sin(alpha_1) * e_x + sign * cos(alpha_1) * e_z) * phase_in(alpha_1),
        sign * I_0 * e_z * flat_phase,
        I_0 * (-sin(alpha_2) * e_x + sign * cos(alpha_2) * e_z) * phase_out(alpha_2),
    )
    pairs = zip(REGIONS, printed, strict=True)
    return [Equal(_either("I_±", region, "current"), form, where=inside(region), points=4) for region, form in pairs]


def printed_charges() -> list[Equal]:
    """Equations 41 and F2."""
    pairs = zip(REGIONS, (phase_in(alpha_1), exp(-I * k * z), phase_out(alpha_2)), strict=True)
    return [
        Equal(_either("q_±", region, "q"), sign * I_0 / c * phase, where=inside(region), points=4)
        for region, phase in pairs
    ]


# The moments as the note defines them; its magnetic quadrupole is 3/2 of pxm's.
_rho, _circulation = charge_density(POINT), Cross(POINT.vector, current_density(POINT))
MOMENTS = {
    "p": POINT.vector * _rho,
    "m": _circulation / 2,
    "p_xz": POINT.x * POINT.z * _rho,
    "m_yz": (POINT.y * Dot(_circulation, e_z) + POINT.z * Dot(_circulation, e_y)) / 2,
    "m_xy": (POINT.x * Dot(_circulation, e_y) + POINT.y * Dot(_circulation, e_x)) / 2,
}


@cache
def closed_form(kind: str, source: Source) -> Any:
    """The vector "p" or "m", or one of the moments "p_x", "m_y", "p_xz", "m_yz" and "m_xy"."""
    if kind in ("p_x", "m_y"):
        return closed_form(kind[0], source)["xy".index(kind[-1])]
    value = explicit(source.integral(MOMENTS[kind]))
    return value.applyfunc(integrated) if value.is_Matrix else integrated(value)


def _of_region(kind: str, region: str) -> Any:
    return closed_form(kind, line(region))


def moment(kind: str, regions: str = "", name: str = "", latex: str = "") -> Named:
    """A moment of the whole line, or the share of `regions` such as "II" or "I+III"."""
    value = Add(*(Deferred(_of_region, kind, region) for region in regions.split("+")))
    return Named(name, value, latex) if name else _named(kind, regions, value)


def coefficient(letter: str, l: int, m: int, regions: str = "") -> Named:
    """The exact p_lm or m_lm, of the whole line or of `regions`."""
    integrand = {"p": electric_integrand, "m": magnetic_integrand}[letter](l, m, POINT)
    return _named(f"{letter}_{l},{m}", regions, Add(*(line(part).integral(integrand) for part in regions.split("+"))))


def projection(source: Source, letter: str, l: Expr, m: Expr) -> Named:
    """p_lm or m_lm of wires for symbolic l and m, as the projection of their current on a regular wave."""
    components, factor = {"p": (curl_wave, k / c), "m": (wave, I * k**2)}[letter]
    place = dict(zip(SPHERICAL.variables, (POINT.r, POINT.theta, POINT.phi), strict=True))
    regular = POINT.from_spherical(components(l, m, regular=True).xreplace(place))
    overlap = source.integral(Dot(current_density(POINT), Conj(regular)))
    return Named(f"{letter}_{l},{m}", factor / amplitude(l) * overlap)


def _named(name: str, regions: str, value: Expr) -> Named:
    letter, _, index = name.partition("_")
    return (
        Named(f"({name})_{regions}", value, rf"({letter}_{{{index}}})_{{{regions}}}") if regions else Named(name, value)
    )


# With no phase along it, the current has the magnetic moment −I₀ times the area.
_static = tapered_line(I_0=1).subs(k, 0)
A = Named("A", -_static.integral(Dot(MOMENTS["m"], e_y)))
L_e = Named("L_e", A / (2 * h))

half_slant = k * h * csc(alpha) / 2
ROOT_3, ROOT_15 = sqrt(3 / (8 * pi)), sqrt(15 / (8 * pi))
