"""VI. The far potentials and far fields, from (6.53): low frequencies and late times."""

from functools import cache

from sympy import Expr, Rational, exp, laplace_transform, limit, oo, pi

from ....derive.notation import Cross, Deferred, Dot, Named
from ....derive.symbols import c, r
from ...claims import Claim, Definition, Equal, Misprint, Unreadable
from . import sources
from .common import Z_0, crossed_twice, delay, div_p, e_r, equal, mu_0, outgoing, s, small_s, t
from .sources import LATE, LETTER, LOST, SHARPER, SLOW, STEP, chi, f_J, f_rho, integral, normal

WHERE = sources.WHERE

J, rho, p, m, Q, N = SLOW.J, SLOW.rho, SLOW.p, SLOW.m, SLOW.Q, SLOW.N
N_0, N_1 = SLOW.N_term(0), SLOW.N_term(1)
N_even, N_odd = SLOW.N_parts
A_1, Phi_1, E_1, H_1 = SLOW.far(1)
front = outgoing(1)

# V_1 is the volume with a soft boundary. The scale of the charge in it is taken from the current alone.
enclosed = integral(chi * rho)
scale = Named("f_ρ", integral(-chi * div_p(J) / s) / integral(chi * LATE.rho))


@cache
def step_response(domain: str) -> Expr:
    """For a waveform that rings and settles: its value as t → ∞, or the coefficient of 1/s in its transform."""
    waveform = Rational(7, 5) - (1 + 3 * t) * exp(-2 * t)
    if domain == "time":
        return limit(waveform, t, oo)
    return limit(s * laplace_transform(waveform, t, s, noconds=True), s, 0)


def final_value(name: str, shape: Expr) -> Equal:
    late, low = Deferred(step_response, "time"), Deferred(step_response, "Laplace")
    return equal(Named(f"{name}(∞)", late * shape), Named(f"{name}_∞", low * shape))


CLAIMS = [
    Definition("6.53", "the assumed form of the densities at low frequency"),
    Claim("6.54", equal(integral(chi * div_p(J)), -s * enclosed), note="Checked against a smooth weight."),
    Claim("6.55", equal(enclosed, -integral(Dot(normal, J)) / s)),
    Claim(
        "6.56",
        small_s(enclosed, -f_J / s * integral(Dot(normal, LATE.J)), o=f_J / s),
        small_s(enclosed, 0, O=f_J / s),
        note=LETTER,
    ),
    Claim("6.57", small_s(enclosed, f_rho * integral(chi * LATE.rho), o=f_rho), small_s(enclosed, 0, O=f_J / s)),
    Claim("6.58", small_s(scale, 0, O=f_J / s), small_s(scale / f_rho, 0, O=f_J / (s * f_rho)), note=LETTER),
    Claim("6.59", small_s(scale, 0, O=f_J / s)),
    Claim("6.60", small_s(p, f_rho * LATE.p, o=f_rho)),
    Claim("6.61", small_s(Q, f_rho * LATE.Q, o=f_rho)),
    Claim(
        "6.62",
        small_s(m, f_J * LATE.m, o=Misprint(f_rho, f_J)),
        note="As transcribed, the remainder is o(f_ρ). It is o(f_J), since m is an integral of J, and f_ρ may be"
        " far smaller than f_J.",
    ),
    Claim("6.63", small_s(N, N_0 + N_1, O=s**2 * f_J)),
    Claim(
        "6.64",
        equal(N_0, mu_0 / (4 * pi) * s * p),
        small_s(N_0, mu_0 / (4 * pi) * s * f_rho * LATE.p, o=s * f_rho),
    ),
    Claim(
        "6.65",
        equal(N_even, mu_0 / (c * 8 * pi) * s**2 * Dot(e_r, Q)),
        small_s(N_even, mu_0 / (c * 8 * pi) * s**2 * f_rho * Dot(e_r, LATE.Q), o=s**2 * f_rho),
        equal(N_odd, -mu_0 / (c * 4 * pi) * s * Cross(e_r, m)),
        small_s(N_odd, -mu_0 / (c * 4 * pi) * s * f_J * Cross(e_r, LATE.m), o=s * f_J),
    ),
    Unreadable("6.66", f"{LOST} after “Collecting these together”, below (6.65)"),
    Claim(
        "6.67",
        equal(Phi_1, c * delay / r * Dot(e_r, N)),
        small_s(Phi_1, Z_0 * s * Dot(e_r, p), O=s**2 * f_rho, front=front),
        small_s(Phi_1, Z_0 * s * f_rho * Dot(e_r, LATE.p), o=s * f_rho, front=front),
        note=SHARPER,
    ),
    Claim(
        "6.68",
        equal(A_1, delay / r * N),
        small_s(A_1, mu_0 * s * p - mu_0 / c * s * Cross(e_r, m), O=s**2 * f_rho + s**2 * f_J, front=front),
        small_s(
            A_1,
            mu_0 * s * f_rho * LATE.p - mu_0 / c * s * f_J * Cross(e_r, LATE.m),
            o=s * f_rho + s * f_J,
            front=front,
        ),
    ),
    Claim(
        "6.69",
        equal(Dot(e_r, A_1), delay / r * Dot(e_r, N)),
        small_s(Dot(e_r, A_1), mu_0 * s * Dot(e_r, p), O=s**2 * f_rho, front=front),
        small_s(Dot(e_r, A_1), mu_0 * s * f_rho * Dot(e_r, LATE.p), o=s * f_rho, front=front),
        note=SHARPER,
    ),
    Claim(
        "6.70",
        equal(E_1, delay / r * s * crossed_twice(N)),
        small_s(
            E_1,
            mu_0 * s**2 * crossed_twice(p) + mu_0 / c * s**2 * Cross(e_r, m),
            O=s**3 * f_rho + s**3 * f_J,
            front=front,
        ),
        small_s(
            E_1,
            mu_0 * s**2 * f_rho * crossed_twice(LATE.p) + mu_0 / c * s**2 * f_J * Cross(e_r, LATE.m),
            o=s**2 * f_rho + s**2 * f_J,
            front=front,
        ),
        note=SHARPER,
    ),
    Claim(
        "6.71",
        equal(H_1, -delay / (Z_0 * r) * s * Cross(e_r, N)),
        small_s(
            H_1,
            -(s**2) / c * Cross(e_r, p) + s**2 / c**2 * crossed_twice(m),
            O=s**3 * f_rho + s**3 * f_J,
            front=front,
        ),
        small_s(
            H_1,
            -(s**2) / c * f_rho * Cross(e_r, LATE.p) + s**2 / c**2 * f_J * crossed_twice(LATE.m),
            o=s**2 * f_rho + s**2 * f_J,
            front=front,
        ),
        note=SHARPER,
    ),
    Definition("6.72", "chooses densities that behave as steps"),
    Claim(
        "6.73",
        small_s(enclosed, integral(chi * LATE.rho) / s, o=1 / s),
        small_s(integral(chi * J), integral(chi * LATE.J) / s, o=1 / s),
        where=STEP,
        note="Checked against a smooth weight.",
    ),
    Claim(
        "6.74",
        small_s(p, LATE.p / s, o=1 / s),
        small_s(Q, LATE.Q / s, o=1 / s),
        small_s(m, LATE.m / s, o=1 / s),
        where=STEP,
    ),
    Claim("6.75", final_value("ρ", integral(chi * LATE.rho)), final_value("J", integral(chi * LATE.J)), where=STEP),
    Claim("6.76", final_value("p", LATE.p), final_value("Q", LATE.Q), final_value("m", LATE.m), where=STEP),
    Claim(
        "6.77",
        small_s(Phi_1, Z_0 * Dot(e_r, LATE.p), o=1, front=front),
        small_s(A_1, mu_0 * LATE.p - mu_0 / c * Cross(e_r, LATE.m), o=1, front=front),
        where=STEP,
    ),
    Claim(
        "6.78",
        small_s(E_1, mu_0 * s * crossed_twice(LATE.p) + mu_0 / c * s * Cross(e_r, LATE.m), o=s, front=front),
        small_s(H_1, -s / c * Cross(e_r, LATE.p) + s / c**2 * crossed_twice(LATE.m), o=s, front=front),
        where=STEP,
    ),
    Definition("6.79", "names the differences from the initial state"),
    Definition("6.80", "names the initial moments"),
]
