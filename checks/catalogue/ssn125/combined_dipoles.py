"""XII. Combined electric and magnetic dipoles, to (12.9): any pair, and the one that radiates nothing backwards."""

from sympy import Expr, Symbol

from ....derive.notation import Cross, Dot, Named, Norm, Partial, e_x, e_y, e_z
from ....derive.symbols import c
from ...claims import AtMost, Claim, Definition, Misprint
from ..erratum import MISREAD, Erratum
from . import dipoles
from .common import Z_0, at_time, crossed_twice, delay, e_r, epsilon_0, equal, mu_0, outgoing, s, static_pattern, t
from .dipoles import (
    ahead,
    behind,
    e_m,
    e_o,
    e_p,
    electric,
    in_time,
    m,
    magnetic,
    over,
    p,
    retarded,
    true_fields,
    true_terms,
)

WHERE = dipoles.WHERE

of_p, of_m = true_fields(electric(p), "p"), true_fields(magnetic(m), "m")
A, Phi, E, H = true_fields(electric(p) + magnetic(m), "d")
far, middle, near = (true_terms("d", n, electric=p, magnetic=m) for n in (1, 2, 3))
far_p, far_m = true_terms("p", 1, electric=p), true_terms("m", 1, magnetic=m)

# Moments of any size along e_p and e_m, and the size of m that cancels the far field behind them
p_size, m_size = Named("p", Symbol("p_1")), Named("m", Symbol("m_1"))
p_along, m_along = Named("p", p_size * e_p), Named("m", m_size * e_m)


def back_field(**moments: Expr) -> Named:
    return behind(true_terms("d", 1, **moments).E)


m_null = Named("m", -Dot(e_p, back_field(electric=p_along)) / Dot(e_p, back_field(magnetic=e_m)))
p_t, m_t = at_time(p_along), at_time(Named("m", m_null * e_m))
CYCLIC = equal(e_m, Cross(e_o, e_p)), equal(e_o, Cross(e_p, e_m)), equal(e_p, Cross(e_m, e_o))


def twice(f: Expr) -> Expr:
    return Partial(Partial(f, t), t)


aligned = true_terms("d", 1, electric=Norm(p) * e_p, magnetic=Norm(m) * e_m)

CLAIMS = [
    Claim(
        "12.1",
        equal(in_time(Phi), in_time(of_p.Phi) + in_time(of_m.Phi), in_time(of_p.Phi)),
        equal(in_time(A), in_time(of_p.A) + in_time(of_m.A)),
        equal(in_time(E), in_time(of_p.E) + in_time(of_m.E)),
        equal(in_time(H), in_time(of_p.H) + in_time(of_m.H)),
    ),
    Definition("12.2", "the sizes and directions of the moments"),
    Erratum(
        "12.3",
        equal(of_p.Phi, delay * (over(2) / epsilon_0 * Dot(e_r, p) + Z_0 * over(1) * s * Dot(e_r, p))),
        equal(of_m.Phi, 0),
        equal(of_p.A, outgoing(1) * mu_0 * s * p),
        equal(of_m.A, delay * (-mu_0 * over(2) * Cross(e_r, m) - over(1) * mu_0 / c * s * Cross(e_r, m))),
        equal(
            of_p.E,
            delay
            * (
                over(3) / epsilon_0 * static_pattern(p)
                + Z_0 * over(2) * s * static_pattern(p)
                + mu_0 * over(1) * s**2 * crossed_twice(p)
            ),
        ),
        equal(of_m.E, delay * (mu_0 * over(2) * s * Cross(e_r, m) + over(1) * mu_0 / c * s**2 * Cross(e_r, m))),
        equal(of_p.H, delay * (-over(2) * s * Cross(e_r, p) - over(1) * s**2 / c * Cross(e_r, p))),
        equal(
            of_m.H,
            delay
            * (
                over(3) * (Misprint(s, 3) * e_r * Dot(e_r, m) - m)
                + over(2) * s / c * (Misprint(s, 3) * e_r * Dot(e_r, m) - m)
                + over(1) * s**2 / c**2 * crossed_twice(m)
            ),
        ),
        cause=MISREAD,
        note="H_m has s for 3 in two places. It is right in (11.8).",
    ),
    Erratum(
        "12.4",
        equal(Phi, far.Phi + middle.Phi),
        equal(A, far.A + middle.A),
        equal(E, far.E + middle.E + near.E),
        equal(H, Misprint(far.H, far.H + middle.H + near.H)),
        cause=MISREAD,
        note="The last line has = for its first +.",
        reading="The label is lost, and a line that mixes those for E and H is left out.",
    ),
    Claim(
        "12.5",
        equal(
            far.E,
            far_p.E + far_m.E,
            outgoing(1) * s**2 * (mu_0 * crossed_twice(p) + mu_0 / c * Cross(e_r, m)),
            -Z_0 * Cross(e_r, far.H),
        ),
        equal(
            far.H,
            far_p.H + far_m.H,
            outgoing(1) * s**2 * (-Cross(e_r, p) / c + crossed_twice(m) / c**2),
            Cross(e_r, far.E) / Z_0,
        ),
    ),
    Claim(
        "after-12.5",
        AtMost(Norm(ahead(far.E)), Norm(ahead(aligned.E)), points=12),
        note="For moments of given sizes, the far field along e_o is greatest with the directions of (12.6).",
    ),
    Claim("12.6", *CYCLIC),
    Claim("after-12.6", equal(Cross(e_x, e_z), -e_y), note="The example: e_o = e_x and e_p = e_z need e_m = −e_y."),
    Claim(
        "12.7",
        equal(
            at_time(back_field(electric=p_along, magnetic=m_along)),
            over(1)
            * twice(mu_0 * Cross(e_o, Cross(e_o, retarded(p_along))) - mu_0 / c * Cross(e_o, retarded(m_along))),
            over(1) * twice(mu_0 * e_p * (-retarded(p_size) + retarded(m_size) / c)),
        ),
    ),
    Claim(
        "12.8", equal(at_time(p_size), at_time(m_null) / c), note="Here m is what makes the far field behind vanish."
    ),
    Claim(
        "12.9",
        equal(m_t, c * Cross(e_o, p_t)),
        equal(p_t, -Cross(e_o, m_t) / c),
        equal(Dot(e_o, p_t), 0),
        equal(Dot(e_o, m_t), 0),
    ),
]
