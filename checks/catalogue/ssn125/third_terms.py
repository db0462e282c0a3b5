"""VIII. The third terms of the expansion for large r."""

from sympy import exp, pi

from ....derive.notation import Cross, Dot
from ....derive.symbols import c, r
from ...claims import Claim, Definition, Misprint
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
from .polynomials import advance, gradient_second, gradient_third, third, three_halves
from .sources import ANY, CREEPING, LATE, SLOW, SMOOTH, STEP, f_J, f_rho, integral, vanishing

WHERE = sources.WHERE

J, rho, p, m, Q, q = SLOW.J, SLOW.rho, SLOW.p, SLOW.m, SLOW.Q, SLOW.q
A_3, Phi_3, E_3, H_3 = SLOW.far(3)
front, bare = outgoing(3), 4 * pi * r**3 * exp(gamma * r)
gradient = -e_r * gradient_third + rp * gradient_second
static, static_gradient = three_halves * u**2 - rp2 / 2, -e_r * 3 * u + rp

CLAIMS = [
    Claim(
        "8.1",
        equal(ANY.far(3).A, mu_0 * front * integral(advance * third * ANY.J)),
        equal(ANY.far(3).Phi, front / epsilon_0 * integral(advance * third * ANY.rho)),
    ),
    Claim(
        "8.2",
        equal(
            ANY.far(3).E,
            -front / epsilon_0 * integral(advance * gradient * ANY.rho)
            - mu_0 * s * front * integral(advance * third * ANY.J),
        ),
        equal(ANY.far(3).H, front * integral(advance * Cross(gradient, ANY.J))),
    ),
    Definition("8.3", "the assumed form of the densities at low frequency"),
    Claim(
        "8.4",
        small_s(Phi_3, integral(static * rho), O=s * f_rho, front=front / epsilon_0),
        small_s(Phi_3, half / epsilon_0 * dotted_twice(SLOW.Q_parts[1]), O=s * f_rho, front=front),
        small_s(Phi_3, three_halves / epsilon_0 * dotted_twice(Q) - half / epsilon_0 * q, O=s * f_rho, front=front),
        small_s(
            Phi_3,
            three_halves / epsilon_0 * f_rho * dotted_twice(LATE.Q) - half / epsilon_0 * f_rho * LATE.q,
            o=f_rho,
            front=front,
        ),
    ),
    Claim(
        "8.5",
        small_s(A_3, mu_0 * integral(static * J), O=s * f_J, front=front),
        small_s(A_3, mu_0 * f_J * integral(static * LATE.J), o=f_J, front=front),
    ),
    Claim(
        "8.6",
        small_s(E_3, -integral(static_gradient * rho) / epsilon_0, O=s * f_rho + s * f_J, front=front),
        small_s(E_3, static_pattern(p) / epsilon_0, O=s * f_rho + s * f_J, front=front),
        small_s(
            CREEPING.far(3).E,
            f_rho / epsilon_0 * static_pattern(LATE.p),
            O=Misprint(s, vanishing) * f_rho + s * f_J,
            front=front,
        ),
        note=SMOOTH,
    ),
    Claim("8.7", small_s(s / c * bare * E_3, static_pattern(p), O=s * f_rho + s * f_J, front=Z_0 * s)),
    Claim(
        "8.8",
        small_s(H_3, integral(Cross(static_gradient, J)), O=s * f_J, front=front),
        small_s(
            H_3,
            -Misprint(3, three_halves) * s * Cross(e_r, Dot(e_r, Q)) + 3 * crossed_twice(m) + 2 * m,
            O=s * f_J,
            front=front,
        ),
        small_s(H_3, static_pattern(m), O=s * f_rho + s * f_J, front=front),
        note="As transcribed, the quadrupole term of the second line has 3 for 3/2; (9.24) has it right. The final"
        " result drops that term.",
    ),
    Claim("8.9", small_s(s / c * bare * H_3, static_pattern(m) / c, O=s * f_rho + s * f_J, front=s)),
    Claim(
        "8.10",
        small_s(
            Phi_3,
            three_halves / (epsilon_0 * s) * dotted_twice(LATE.Q) - half / epsilon_0 * Misprint(1, 1 / s) * LATE.q,
            o=1 / s,
            front=front,
        ),
        small_s(A_3, mu_0 / s * integral(static * LATE.J), o=1 / s, front=front),
        where=STEP,
        note="As transcribed, the term in q′(∞) lacks the factor 1/s that (8.4) gives it. The first dot of"
        " the term before it is lost.",
    ),
    Claim(
        "8.11",
        small_s(E_3, static_pattern(LATE.p) / (s * epsilon_0), o=1 / s, front=front),
        small_s(H_3, static_pattern(LATE.m) / s, o=1 / s, front=front),
        where=STEP,
        note="The second exp(−γr) is transcribed with L for r.",
    ),
]
