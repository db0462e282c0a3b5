"""VI. The far potentials and far fields, (6.27) to (6.52): the dipoles and the quadrupole."""

from sympy import pi, sqrt

from ....derive.notation import Cross, Dot, Named, Outer, Partial, vector_symbol
from ....derive.symbols import c
from ...claims import Claim, Definition, Unreadable
from . import sources
from .common import at_time, crossed_twice, div_p, e_r, equal, gamma, mu_0, rp, rp2, s, small_s, t, u
from .sources import ANY, ENCLOSED, LOST, Distribution, gauss, integral, normal

WHERE = sources.WHERE

J, rho, lam, p, m, Q, M = ANY.J, ANY.rho, ANY.curl, ANY.p, ANY.m, ANY.Q, ANY.M
J_t, m_t, Q_t, M_t = map(at_time, (J, m, Q, M))
N_0, N_1 = ANY.N_term(0), ANY.N_term(1)
N_even, N_odd = ANY.N_parts
front = mu_0 / (4 * pi)

# Components along two arbitrary directions stand for the indices α₁ and α₂.
first, second = vector_symbol("e_1", real=True), vector_symbol("e_2", real=True)
r_1, r_2 = Named("r′_1", Dot(first, rp), "r'_{1}"), Named("r′_2", Dot(second, rp), "r'_{2}")
J_1, J_2 = Named("J_1", Dot(first, J)), Named("J_2", Dot(second, J))
Q_12, Q_21 = Named("Q_12", Dot(first, Dot(Q, second))), Named("Q_21", Dot(second, Dot(Q, first)))

fading = Distribution(sqrt(s) * J, sqrt(s) * rho)  # its p is of order 1/√s

CLAIMS = [
    Claim("6.27", equal(N_0, front * integral(J))),
    Claim("6.28", equal(p, integral(J) / s), reading="The arrow on r′ is lost."),
    Claim("6.29", equal(N_0, front * s * p)),
    Claim(
        "6.30",
        equal(Dot(e_r, N_0), front * s * Dot(e_r, p)),
        equal(Cross(e_r, N_0), front * s * Cross(e_r, p), -front * integral(u * lam)),
    ),
    Claim(
        "after-6.30",
        equal(Dot(p, integral(u * lam)), 0),
        small_s(integral(u * fading.curl), 0, o=1),
        note="This moment of λ is perpendicular to p, and vanishes with s if p = o(1/s).",
        reading="The transcription has O(1/s), for which the moment tends to a constant. It mixes O and o throughout.",
    ),
    Claim("6.31", equal(N_1, front * gamma * integral(u * J))),
    Definition("6.32", "names the two parts of N_1"),
    Claim("6.33", equal(N_1, N_even + N_odd), reading="The primes on the two parts are lost."),
    Definition("6.34", "names the electric quadrupole moment"),
    Claim("6.35", equal(Q_12, Q_21, integral(r_1 * r_2 * rho))),
    Unreadable("6.36", f"{LOST} after “in terms of J as”, below (6.35)"),
    Claim(
        "6.37",
        *gauss(div_p(r_1 * r_2 * J), r_1 * r_2 * Dot(normal, J)),
        note=ENCLOSED,
        reading="dS′ is transcribed as dV′.",
    ),
    Claim("6.38", equal(Q_12, integral(r_2 * J_1 + r_1 * J_2) / s)),
    Claim("6.39", equal(Q, integral(Outer(J, rp) + Outer(rp, J)) / s)),
    Claim("6.40", equal(Partial(Q_t, t), integral(Outer(J_t, rp) + Outer(rp, J_t)))),
    Claim(
        "6.41",
        equal(N_even, mu_0 / (c * 8 * pi) * s**2 * Dot(e_r, Q), mu_0 / (c * 8 * pi) * s**2 * integral(rp * u * rho)),
        reading="The prime on N_1 is lost.",
    ),
    Claim("6.42", equal(Dot(e_r, Q_t), Dot(Q_t, e_r))),
    Definition("6.43", "names the magnetic dipole dyadic"),
    Claim("6.44", equal(N_odd, -mu_0 / (c * 4 * pi) * s * Dot(e_r, M))),
    Claim("6.45", equal(Dot(e_r, M_t), -Dot(M_t, e_r))),
    Claim(
        "6.46",
        equal(
            Dot(e_r, M_t),
            integral((Dot(e_r, J_t) * rp - u * J_t) / 2),
            integral(Cross(e_r, Cross(rp, J_t)) / 2),
            Cross(e_r, m_t),
            -Cross(m_t, e_r),
        ),
    ),
    Definition("6.47", "names the magnetic dipole moment"),
    Claim("6.48", equal(m_t, -integral(rp2 * at_time(lam)) / 4)),
    Claim("6.49", equal(N_odd, -mu_0 / (c * 4 * pi) * s * Cross(e_r, m))),
    Claim(
        "6.50",
        equal(
            Dot(e_r, N_1),
            mu_0 / (c * 8 * pi) * s**2 * integral(u**2 * rho),
            mu_0 / (c * 8 * pi) * s**2 * Dot(e_r, Dot(e_r, Q)),
            Dot(e_r, N_even),
        ),
    ),
    Claim("after-6.50", equal(Dot(e_r, N_odd), 0), note="N″_1 has no longitudinal part."),
    Claim(
        "6.51",
        equal(
            Cross(e_r, N_1), mu_0 / c * (s**2 / (8 * pi) * Cross(e_r, Dot(e_r, Q)) - s / (4 * pi) * crossed_twice(m))
        ),
    ),
    Claim("6.52", equal(N_1, mu_0 / c * (s**2 / (8 * pi) * Dot(e_r, Q) - s / (4 * pi) * Cross(e_r, m)))),
]
