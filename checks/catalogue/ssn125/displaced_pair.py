"""XII. Combined electric and magnetic dipoles, from (12.26): late times, and the dipoles set apart."""

from collections.abc import Callable
from typing import Any

from sympy import Expr, I, Symbol, exp, oo, solve, sqrt, symbols

from ....derive.multipoles.sources import PointSource
from ....derive.notation import Cross, Deferred, Dot, Named, Norm, Partial, Vec, vector_symbol
from ....derive.notation.components import explicit
from ....derive.notation.points import FIELD
from ....derive.notation.printing import latex, text
from ....derive.symbols import c, k, r
from ....derive.wires import PointLoop, image
from ...claims import Approx, Claim, Definition, Misprint, Statement, Unreadable
from ...domains import Real
from ..erratum import COPIED, MISREAD, Erratum
from . import dipoles
from .combined_dipoles import CYCLIC
from .common import (
    Z_0,
    at_time,
    crossed_twice,
    e_r,
    epsilon_0,
    equal,
    gamma,
    large_r,
    mu_0,
    s,
    small_s,
    static_pattern,
    t,
)
from .crossed import beamed
from .dipoles import ahead, behind, d, e_m, e_o, e_p, electric, low, m, magnetic, over, p, step, true_fields, true_terms

r_p, r_m = vector_symbol("r_p", real=True), vector_symbol("r_m", real=True)
WHERE = dipoles.WHERE | dict.fromkeys(r_p.free_symbols | r_m.free_symbols, Real(-0.4, 0.4))

# A crossed pair that rises to a constant
p_size, m_size = Named("p(∞)", Symbol("p_1")), Named("m(∞)", c * Symbol("p_1"))
p_late, m_late = Named("p(∞)", p_size * e_p), Named("m(∞)", m_size * e_m)
p_step = step(p_late, 3 * e_p / 7)
m_step = Named("m", c * Cross(e_o, p_step))  # (12.9)
far, middle, near = (true_terms("c", n, electric=p_step, magnetic=m_step) for n in (1, 2, 3))


def solved(name: str, function: Callable[..., Any], *arguments: Any) -> Named:
    """A vector that is worked out only when it is needed."""
    return Named(name, Deferred(function, *arguments), latex(Named(name, e_o)))


def final(transform: Named) -> Named:
    """By the final-value theorem."""
    return solved(f"{transform.name}(∞)", _final_value, transform)


def _final_value(transform: Expr) -> Expr:
    return explicit(s * transform).applyfunc(lambda entry: entry.expand().subs(s, 0))


def displaced(place: Expr, **moment: Expr) -> Named:
    """The term of E in 1/|r − place|."""
    between = FIELD.vector - place
    R = sqrt(Dot(between, between))
    return true_terms("p" if "electric" in moment else "m", 1, between / R, R, **moment).E


def balancing(side: Callable[[Named], Named], place_m: Expr = r_m) -> Expr:
    """The size of m whose far field on this side of the pair has the size of that of p."""
    electric_part, magnetic_part = side(displaced(r_p, electric=p_now * e_p)), side(displaced(place_m, magnetic=e_m))
    return Dot(e_p, electric_part) / Dot(e_p, magnetic_part)


p_now = Named("p", Symbol("p_1"))
m_back, m_front = Named("m", -balancing(behind)), Named("m", balancing(ahead))
SOLVED = "Here m is what makes the far fields {}, as r → ∞."


def arriving(moment: Named, place: Named, sign: int) -> Named:
    shown = f"t − r/c {'+' if sign > 0 else '−'} e_o·{place.name}/c"
    return at_time(moment, t - r / c + sign * Dot(e_o, place) / c, shown)


def far_away(true: Expr, printed: Expr) -> Approx:
    return Approx(true, printed, {r: oo}, depth=6, where={s: I * c * k})


# The time by which the m of (12.34) leads that of (12.35). Moving m forward by a distance adds twice its transit time.
_lead = Partial(m_back / m_front, s) / (m_back / m_front)
level = r_m + e_o * Dot(e_o, r_p - r_m)  # as (12.36) requires
p_t, m_t = at_time(Named("p", p_now * e_p)), at_time(Named("m", -balancing(behind, level) * e_m))

# Places across the axis, as (12.38) requires
across_p, across_m = (Named(place.name, place - e_o * Dot(e_o, place)) for place in (r_p, r_m))
on_axis = r * e_o


def length(vector: Expr) -> Named:
    return Named(text(Norm(vector)), sqrt(Dot(vector, vector)), latex(Norm(vector)))


def distance_series(place: Named) -> tuple[Statement, Statement]:
    true = length(on_axis - place)
    return (
        equal(true, sqrt(r**2 + length(place) ** 2)),
        Approx(true, r + length(place) ** 2 / (2 * r), {r: oo}, remainder=r**-3, depth=6),
    )


def _equally_far() -> Expr:
    """The place along r_m that meets (12.40)."""
    factor, first, second = (Symbol(name, positive=True) for name in ("lambda", "R", "u"))
    (root,) = {abs(root) for root in solve(r**2 + factor**2 * second**2 - first**2, factor)}
    return root.xreplace({first: length(on_axis - across_p), second: length(across_m)}) * across_m


normal = Named("e_p", Vec(2, -3, 6) / 7)  # of a ground plane


def _centre(kind: str) -> Expr:
    """The point midway between a dipole and its image."""
    dipole = PointSource(explicit(r_p), (0, 0, 1)) if kind == "electric" else PointLoop(explicit(r_m), (0, 1, 0))
    return (Vec(*dipole.args[0]) + Vec(*image(dipole, explicit(normal)).args[0])) / 2


def _other_place() -> Expr:
    """Of the places at the distance d that are across e_o and in the ground plane, the one that is not d e_m."""
    place = symbols("u:3", real=True)  # along e_o, e_p and e_m
    roots = solve([place[0], place[1], sum(u**2 for u in place) - d**2], place)
    ((first, second, third),) = (root for root in roots if root != (0, 0, d))
    return first * e_o + second * e_p + third * e_m


CLAIMS = [
    Claim(
        "12.26",
        *(small_s(p_step, printed / s, o=1 / s) for printed in (final(p_step), p_size * e_p)),
        *(small_s(m_step, printed / s, o=1 / s) for printed in (final(m_step), m_size * e_m)),
    ),
    Claim(
        "12.27",
        equal(final(m_step), c * Cross(e_o, p_late)),
        equal(final(p_step), -Cross(e_o, m_late) / c),
        equal(Named("m(∞)", Dot(e_m, final(m_step))), c * p_size),
    ),
    Erratum(
        "12.28",
        low(near.E, over(3) / epsilon_0, static_pattern(p_late) / s, 1 / s),
        low(middle.E, over(2), Misprint(2, Z_0) * beamed(p_late, 3), 1),
        low(far.E, mu_0, Misprint(over(2), over(1)) * s * beamed(p_late), s),
        low(near.H, over(3), static_pattern(m_late) / s, 1 / s),
        low(middle.H, over(2) / c, beamed(m_late, 3), 1),
        low(far.H, over(1) / c**2, s * beamed(m_late), s),
        cause=(MISREAD, COPIED),
        note="E has 2 for Z₀ in its second term, and the 1/r² of that term for 1/r in its third. (12.30) is right.",
    ),
    Claim(
        "12.29",
        low(middle.Phi, over(2) / epsilon_0, Dot(e_r, p_late) / s, 1 / s),
        low(far.Phi, Z_0 * over(1), Dot(e_r, p_late), 1),
        low(middle.A, -mu_0 * over(2), Cross(e_r, m_late) / s, 1 / s),
        low(far.A, -over(1) * mu_0 / c, Cross(e_o + e_r, m_late), 1),
    ),
    Claim(
        "12.30",
        low(ahead(near.E), over(3) / epsilon_0, -p_late / s, 1 / s),
        low(ahead(middle.E), Z_0 * over(2), -2 * p_late, 1),
        low(ahead(far.E), mu_0 * over(1), -s * 2 * p_late, s),
        low(ahead(near.H), over(3), -m_late / s, 1 / s),
        low(ahead(middle.H), over(2) / c, -2 * m_late, 1),
        low(ahead(far.H), over(1) / c**2, -s * 2 * m_late, s),
        equal(ahead(true_fields(electric(p_step) + magnetic(m_step), "c").Phi), 0),
        low(ahead(middle.A), Z_0 * over(2), p_late / s, 1 / s),
        low(ahead(far.A), mu_0 * over(1), 2 * p_late, 1),
    ),
    Unreadable("12.31", "the transcription has lost the equation, after “For the far electric field we have”"),
    Claim(
        "12.32",
        large_r(
            displaced(r_p, electric=p),
            exp(-gamma * r + gamma * Dot(e_r, r_p)) * over(1) * mu_0 * s**2 * crossed_twice(p),
            O=r**-2,
        ),
        large_r(
            displaced(r_m, magnetic=m),
            exp(-gamma * r + gamma * Dot(e_r, r_m)) * over(1) * mu_0 / c * s**2 * Cross(e_r, m),
            O=r**-2,
        ),
        condition="Re s ≥ 0; it is checked at real frequencies",
    ),
    Claim("12.33", *CYCLIC),
    Claim(
        "12.34",
        far_away(arriving(p_now, r_p, -1), arriving(m_back, r_m, -1) / c),
        note=SOLVED.format("cancel behind the pair"),
    ),
    Claim(
        "12.35",
        far_away(arriving(p_now, r_p, 1), arriving(m_front, r_m, 1) / c),
        note=SOLVED.format("equal in front of the pair"),
    ),
    Claim(
        "12.36",
        far_away(Dot(e_o, r_p), Named("e_o·r_m", Dot(e_o, r_m) - c * _lead / 2, latex(Dot(e_o, r_m)))),
        note="Here r_m is moved along e_o until one m meets both (12.34) and (12.35).",
    ),
    Claim(
        "12.37",
        far_away(m_t, c * Cross(e_o, p_t)),
        far_away(p_t, -Cross(e_o, m_t) / c),
        equal(Dot(e_o, p_t), 0),
        equal(Dot(e_o, m_t), 0),
        reading="The subscript of e_o is lost.",
    ),
    Definition("12.38", "the choice of the origin"),
    Claim("12.39", *distance_series(across_p), *distance_series(across_m), reading="r e_o is transcribed as r_o."),
    Definition("12.40", "the requirement of equal distances; as transcribed both sides have r_m, and one must be r_p"),
    Claim("12.41", equal(length(across_p), length(solved("r_m", _equally_far)))),
    Claim(
        "12.42",
        equal(Dot(normal, solved("r_p", _centre, "electric")), 0),
        equal(Dot(normal, solved("r_m", _centre, "magnetic")), 0),
    ),
    Claim("12.43", equal(solved("r_m", _other_place), -Named("r_p", d * e_m))),
]
