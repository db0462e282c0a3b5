"""VII. The second terms of the expansion for large r."""

from sympy import Sum, exp, factorial, oo, pi, sqrt

from ....derive.notation import IDENTITY, Cross, Dot, Named, Outer, vector_symbol
from ....derive.symbols import c, l, r
from ...claims import Claim, Definition, Misprint, Unreadable
from ...domains import OneOf
from . import sources
from .common import (
    Z_0,
    crossed_twice,
    dotted_twice,
    e_r,
    epsilon_0,
    equal,
    gamma,
    half,
    mu_0,
    outgoing,
    rp,
    rp2,
    s,
    small_s,
    static_pattern,
    u,
)
from .polynomials import advance, second, three_halves
from .sources import ANY, CREEPING, LATE, LOST, SHARPER, SLOW, SMOOTH, STEP, f_J, f_rho, integral, nu, vanishing

WHERE = sources.WHERE

J, rho, p, m, Q, M, q = SLOW.J, SLOW.rho, SLOW.p, SLOW.m, SLOW.Q, SLOW.M, SLOW.q
A_1, Phi_1, E_1, _ = SLOW.far(1)
A_2, Phi_2, E_2, H_2 = SLOW.far(2)
Q_trace, Q_traceless = SLOW.Q_parts
front = outgoing(2)
bare_1, bare_2 = 4 * pi * r * exp(gamma * r), 4 * pi * r**2 * exp(gamma * r)
low = u + three_halves * gamma * u**2 - gamma / 2 * rp2
direction = vector_symbol("a", real=True)
e = Named("e′", direction / sqrt(Dot(direction, direction)))

CLAIMS = [
    Claim(
        "7.1",
        equal(ANY.far(2).A, mu_0 * front * integral(advance * second * ANY.J)),
        equal(ANY.far(2).Phi, front / epsilon_0 * integral(advance * second * ANY.rho)),
    ),
    Unreadable("7.2", f"{LOST} after “The second order fields can be written as”, below (7.1)"),
    Definition("7.3", "the assumed form of the densities at low frequency"),
    Claim(
        "7.4",
        equal(advance, Sum((gamma * u) ** l / factorial(l), (l, 0, oo))),
        small_s(advance, 1 + gamma * u + (gamma * u) ** 2 / 2, O=s**3),
    ),
    Claim(
        "7.5",
        small_s(Phi_2, integral(low * rho), O=s**2 * f_rho, front=front / epsilon_0),
        small_s(
            Phi_2,
            Dot(e_r, integral(rp * rho))
            + three_halves * gamma * dotted_twice(integral(Outer(rp, rp) * rho))
            - gamma / 2 * integral(rp2 * rho),
            O=s**2 * f_rho,
            front=front / epsilon_0,
        ),
        note="The transcription has P for Φ, and has lost the first dot in the quadrupole term.",
    ),
    Definition("7.6", "names the scalar moment q′"),
    Definition("7.7", "names its dyadic form"),
    Claim("7.8", equal(q, Dot(e, Dot(e, Q_trace)))),
    Claim("7.9", equal(Q_traceless, integral((3 * Outer(rp, rp) - rp2 * IDENTITY) * rho))),
    Claim(
        "7.10",
        small_s(q, f_rho * LATE.q, o=f_rho),
        small_s(Q_trace, f_rho * LATE.Q_parts[0], o=f_rho),
    ),
    Claim(
        "7.11",
        small_s(Phi_2, Dot(e_r, p) / epsilon_0 + Z_0 * s / 2 * dotted_twice(Q_traceless), O=s**2 * f_rho, front=front),
        small_s(
            Phi_2,
            Dot(e_r, p) / epsilon_0 + three_halves * Z_0 * s * dotted_twice(Q) - Z_0 / 2 * s * q,
            O=s**2 * f_rho,
            front=front,
        ),
        small_s(
            CREEPING.far(2).Phi,
            f_rho / epsilon_0 * Dot(e_r, LATE.p)
            + three_halves * Z_0 * s * f_rho * dotted_twice(Misprint(CREEPING.Q, LATE.Q))
            - Z_0 / 2 * s * f_rho * LATE.q,
            O=Misprint(s, vanishing) * f_rho,
            front=front,
        ),
        note=f"{SMOOTH} As transcribed, its Q also lacks the subscript ∞.",
    ),
    Claim(
        "7.12",
        small_s(Phi_2, Dot(Misprint(p, e_r), p) / epsilon_0, O=s * f_rho, front=front),
        small_s(Phi_2, f_rho / epsilon_0 * Dot(e_r, LATE.p), o=f_rho, front=front),
        note="As transcribed, the first line has p·p for e_r·p, which looks like damage in scanning. The second"
        f" has p_r, which is read as e_r. {SHARPER}",
    ),
    Claim("7.13", small_s(bare_2 * Phi_2, c / s * bare_1 * Phi_1, O=s * f_rho)),
    Definition("7.14", "names the radian frequency"),
    Definition("7.15", "names the transition frequency"),
    Definition("7.16", "names the transition radius"),
    Claim(
        "7.17",
        small_s(A_2, integral(low * J), O=s**2 * f_J, front=mu_0 * front),
        small_s(A_2, integral(u * J), O=s * f_J, front=mu_0 * front),
        small_s(A_2, Dot(e_r, integral(Outer(rp, J))), O=s * f_J, front=mu_0 * front),
    ),
    Claim(
        "7.18",
        small_s(A_2, mu_0 / 2 * s * Dot(e_r, Q) - mu_0 * Dot(e_r, M), O=s * f_J, front=front),
        small_s(A_2, mu_0 / 2 * s * Dot(e_r, Q) - mu_0 * Cross(e_r, m), O=s * f_J, front=front),
        note="The m of the second line is transcribed in upper case.",
    ),
    Unreadable(
        "7.19", "the transcription lacks the e_r· that (7.18) has before Q, so that a dyadic is added to a vector"
    ),
    Claim(
        "7.20",
        small_s(Dot(e_r, A_2), mu_0 / 2 * s * dotted_twice(Q), O=s * f_J, front=front),
        small_s(
            Dot(e_r, A_2),
            mu_0 / 2 * s * f_rho * dotted_twice(LATE.Q),
            o=s * f_rho,
            front=front,
            where={nu: -1},
        ),
        small_s(Dot(e_r, A_2), mu_0 / 2 * s * f_rho * dotted_twice(LATE.Q), O=s * f_rho + s * f_J, front=front),
        note="Where the charge is dominant, the stronger remainder o(s f_ρ) is checked as well.",
    ),
    Claim(
        "7.21",
        small_s(A_2, -mu_0 * Cross(e_r, m), O=s * f_rho + s * f_J, front=front),
        small_s(A_2, -mu_0 * f_J * Cross(e_r, LATE.m), o=f_J, front=front, where={nu: OneOf(0, 1)}),
        note="The second line is checked where s f_ρ = o(f_J); elsewhere its remainder is as large as its term. The"
        " first exp(−γr) is transcribed with L for r.",
    ),
    Claim("7.22", small_s(bare_2 * A_2, c / s * bare_1 * A_1 - Z_0 * p, O=s * f_rho + s * f_J)),
    Claim(
        "7.23",
        small_s(
            E_2,
            -integral(
                (-e_r * (1 + 3 * gamma * u + gamma**2 * (3 * u**2 - rp2 / 2)) + rp * (gamma + gamma**2 * u)) * rho
            )
            / epsilon_0
            - mu_0 * s * integral(low * J),
            O=s**3 * f_rho + s**3 * f_J,
            front=front,
        ),
    ),
    Claim(
        "7.24",
        small_s(
            E_2,
            (3 * Z_0 * s * e_r * Dot(e_r, p) + 3 * mu_0 * s**2 * e_r * dotted_twice(Q) - mu_0 / 2 * s**2 * e_r * q)
            + (-Z_0 * s * p - mu_0 * s**2 * Dot(e_r, Q))
            + (-mu_0 / 2 * s**2 * Dot(e_r, Q) + mu_0 * s * Dot(e_r, M))
            - three_halves * mu_0 / c * s**2 * integral(u**2 * J)
            + half * mu_0 / c * s**2 * integral(rp2 * J),
            O=s**3 * f_rho + s**3 * f_J,
            front=front,
        ),
        note="The dyadics Q and M are transcribed in lower case.",
    ),
    Claim(
        "7.25",
        small_s(E_2, Z_0 * s * static_pattern(p) + mu_0 * s * Cross(e_r, m), O=s**2 * f_rho + s**2 * f_J, front=front),
        small_s(
            E_2,
            Z_0 * s * f_rho * static_pattern(LATE.p) + mu_0 * s * f_J * Cross(e_r, LATE.m),
            o=s * f_rho + s * f_J,
            front=front,
        ),
    ),
    Claim(
        "7.26",
        small_s(c / s * bare_1 * E_1, crossed_twice(p) + Cross(e_r, m) / c, O=s * f_rho + s * f_J, front=Z_0 * s),
        small_s(bare_2 * E_2, static_pattern(p) + Cross(e_r, m) / c, O=s * f_rho + s * f_J, front=Z_0 * s),
    ),
    Claim(
        "7.27",
        small_s(
            H_2,
            -Cross(e_r, integral((1 + 3 * gamma * u + Misprint(-1, 1) * gamma**2 * (3 * u**2 - rp2 / 2)) * J))
            + integral((gamma + gamma**2 * u) * Cross(rp, J)),
            O=s**3 * f_J,
            front=front,
        ),
        note="The bracket after γ² has the wrong sign; (7.23) has it right. The error is the original's, since (7.28)"
        " carries it. It does not reach the leading terms in (7.29).",
    ),
    Claim(
        "7.28",
        small_s(
            H_2,
            -s * Cross(e_r, p)
            - three_halves / c * s**2 * Cross(e_r, Dot(e_r, Q))
            + 3 / c * s * Cross(e_r, Dot(e_r, M))
            + Misprint(3, -3) / c**2 * s**2 * Cross(e_r, integral(u**2 * J))
            + Misprint(-half, half) / c**2 * s**2 * Cross(e_r, integral(rp2 * J))
            + 2 / c * s * m
            + s**2 / c**2 * integral(u * Cross(rp, J)),
            O=s**3 * f_J,
            front=front,
        ),
        note="The two terms in e_r×∫(e_r·r′)²J and e_r×∫r′²J have the wrong signs, carried over from (7.27).",
    ),
    Claim(
        "7.29",
        small_s(
            H_2,
            -s * Cross(e_r, p) + 3 / c * s * crossed_twice(m) + 2 / c * s * m,
            O=s**2 * f_rho + s**2 * f_J,
            front=front,
        ),
        small_s(H_2, -s * Cross(e_r, p) + s / c * static_pattern(m), O=s**2 * f_rho + s**2 * f_J, front=front),
        small_s(
            H_2,
            -s * f_rho * Cross(e_r, LATE.p) + s * f_J / c * static_pattern(LATE.m),
            o=s * f_rho + s * f_J,
            front=front,
        ),
        note=SHARPER,
    ),
    Unreadable("7.30", f"{LOST} after “by rearranging terms as”, below (7.29)"),
    Claim(
        "7.31",
        small_s(Phi_2, Dot(e_r, LATE.p) / (epsilon_0 * s), o=1 / s, front=front),
        small_s(A_2, -mu_0 / s * Cross(e_r, LATE.m), o=1 / s, front=front),
        where=STEP,
    ),
    Claim(
        "7.32",
        small_s(E_2, Z_0 * static_pattern(LATE.p) + mu_0 * Cross(e_r, LATE.m), o=1, front=front),
        small_s(H_2, -Cross(e_r, LATE.p) + static_pattern(LATE.m) / c, o=1, front=front),
        where=STEP,
    ),
]
