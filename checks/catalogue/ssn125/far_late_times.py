"""VI. The far potentials and far fields, from (6.53): low frequencies and late times."""

from sympy import Expr, Symbol, exp, log, oo, pi

from ....derive.multipoles.sources import current_density
from ....derive.notation import At, Cross, Dot, Named, Norm
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.symbols import c, r
from ...claims import Approx, Claim, Definition, Misprint, Unreadable
from ..erratum import ISOLATED, Erratum
from . import sources
from .common import Z_0, crossed_twice, curl_p, delay, div_p, e_r, equal, mu_0, outgoing, s, small_s, t
from .sources import LATE, LETTER, LOST, SHARPER, SLOW, STEP, Distribution, chi, f_J, f_rho, integral, normal

WHERE = sources.WHERE

J, rho, p, m, Q, N = SLOW.J, SLOW.rho, SLOW.p, SLOW.m, SLOW.Q, SLOW.N
N_0, N_1 = SLOW.N_term(0), SLOW.N_term(1)
N_even, N_odd = SLOW.N_parts
A_1, Phi_1, E_1, H_1 = SLOW.far(1)
front = outgoing(1)

# V_1 is the volume with a soft boundary. The scale of the charge in it is taken from the current alone.
enclosed = integral(chi * rho)
scale = Named("f_ρ", integral(-chi * div_p(J) / s) / integral(chi * LATE.rho))

# A source that is switched on at t = 0. Its loops and its charge settle to LATE's, and other loops die away.
_rise, _pulse = 1 - (1 + t) * exp(-t), t * exp(-2 * t)
_dipoles, _loops = (current_density(CARTESIAN_SOURCE, name).definition for name in "JM")
_current = curl_p(_rise * _loops + _pulse * _dipoles) + _rise.diff(t) * _dipoles
IN_TIME = Distribution(_current, -_rise * div_p(_dipoles), "(t)")
tau = Symbol("tau", positive=True)


def settles(in_time: Expr, limit: Expr) -> Approx:
    """As t → ∞, which is taken as ln τ so that exp(−t) is a power."""
    return Approx(At(in_time, {t: log(tau)}), limit, {tau: oo}, depth=8, where=STEP)


CLAIMS = [
    Definition("6.53", "the assumed form of the densities at low frequency"),
    Claim("6.54", equal(integral(chi * div_p(J)), -s * enclosed), note="Checked against a smooth weight."),
    Claim("6.55", equal(enclosed, -integral(Dot(normal, J)) / s)),
    Claim(
        "6.56",
        small_s(enclosed, -f_J / s * integral(Dot(normal, LATE.J)), o=f_J / s),
        small_s(enclosed, 0, O=f_J / s),
        reading=LETTER,
    ),
    Claim("6.57", small_s(enclosed, f_rho * integral(chi * LATE.rho), o=f_rho), small_s(enclosed, 0, O=f_J / s)),
    Claim("6.58", small_s(scale, 0, O=f_J / s), small_s(scale / f_rho, 0, O=f_J / (s * f_rho)), reading=LETTER),
    Claim("6.59", small_s(scale, 0, O=f_J / s)),
    Claim("6.60", small_s(p, f_rho * LATE.p, o=f_rho)),
    Claim("6.61", small_s(Q, f_rho * LATE.Q, o=f_rho), reading="Q is transcribed in lower case, and ∞ often as ω."),
    Erratum(
        "6.62",
        small_s(m, f_J * LATE.m, o=Misprint(f_rho, f_J)),
        cause=ISOLATED,
        page=r"\vec m = f_J(s) \vec m_∞ + o(«f_ρ(s)⇒f_J(s)»)",
        note="m is an integral of J, and f_ρ may be far smaller than f_J.",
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
        reading="The primes on N_1 are transcribed as stars.",
    ),
    Unreadable("6.66", f"{LOST} after “Collecting these together”, below (6.65)"),
    Claim(
        "after-6.66",
        small_s(N_even, 0, o=Norm(N_0)),
        note="At low frequency the electric quadrupole is negligible beside the dipole.",
    ),
    Claim(
        "6.67",
        equal(Phi_1, c * delay / r * Dot(e_r, N)),
        small_s(Phi_1, Z_0 * s * Dot(e_r, p), O=s**2 * f_rho, front=front),
        small_s(Phi_1, Z_0 * s * f_rho * Dot(e_r, LATE.p), o=s * f_rho, front=front),
        reading=SHARPER,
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
        reading=SHARPER,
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
        reading=SHARPER,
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
        reading=SHARPER,
    ),
    Definition("6.72", "chooses densities that behave as steps"),
    Claim(
        "6.73",
        small_s(enclosed, integral(chi * LATE.rho) / s, o=1 / s),
        small_s(integral(chi * J), integral(chi * LATE.J) / s, o=1 / s),
        where=STEP,
        note="Checked against a smooth weight.",
        reading="The subscript m of J is read as ∞.",
    ),
    Claim(
        "6.74",
        small_s(p, LATE.p / s, o=1 / s),
        small_s(Q, LATE.Q / s, o=1 / s),
        small_s(m, LATE.m / s, o=1 / s),
        where=STEP,
    ),
    Claim(
        "6.75",
        settles(integral(chi * IN_TIME.rho), integral(chi * LATE.rho)),
        settles(integral(chi * IN_TIME.J), integral(chi * LATE.J)),
        note="Checked against a smooth weight, on a source whose transform has the form (6.73).",
    ),
    Claim("6.76", settles(IN_TIME.p, LATE.p), settles(IN_TIME.Q, LATE.Q), settles(IN_TIME.m, LATE.m)),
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
