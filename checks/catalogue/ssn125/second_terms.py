"""VII. The second terms of the expansion for large r."""

from sympy import Sum, exp, factorial, oo, pi, sqrt

from ....derive.notation import IDENTITY, Cross, Dot, Named, Norm, Outer, vector_symbol
from ....derive.symbols import c, l, r
from ...claims import AtMost, Claim, Definition, Misprint, Unreadable
from ...domains import OneOf
from ..erratum import ISOLATED, MISREAD, Erratum, contracted
from . import sources
from .causes import REMAINDER, SECOND_ORDER_H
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
from .sources import ANY, CREEPING, LATE, LOST, SHARPER, SLOW, STEP, UNTIED, f_J, f_rho, integral, nu, vanishing
from .transition import TRANSITION_WHERE, beyond, electric_terms, magnetic_terms, within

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
        reading="The transcription has P for Φ, and has lost the first dot in the quadrupole term.",
    ),
    Definition("7.6", "names the scalar moment q′"),
    Definition("7.7", "names its dyadic form"),
    Claim("7.8", equal(q, Dot(e, Dot(e, Q_trace)))),
    Claim(
        "7.9",
        equal(Q_traceless, integral((3 * Outer(rp, rp) - rp2 * IDENTITY) * rho)),
        reading="Q is transcribed in lower case.",
    ),
    Claim(
        "7.10",
        small_s(q, f_rho * LATE.q, o=f_rho),
        small_s(Q_trace, f_rho * LATE.Q_parts[0], o=f_rho),
    ),
    Erratum(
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
        cause=(REMAINDER, ISOLATED),
        page=r"Φ_2 = \frac{e^{-γr}}{4πr^2} \{\frac{1}{ε_0} f_ρ(s) \vec e_r · \vec p_∞ + \frac{3}{2} Z_0 s f_ρ(s) \vec"
        r" e_r · [\vec e_r · «\dyad Q⇒\dyad Q_∞»] - \frac{Z_0}{2} s f_ρ(s) q'_∞ + O(«s⇒o(1)» f_ρ(s))\}",
        note="Its Q also lacks the subscript ∞.",
    ),
    Erratum(
        "7.12",
        small_s(Phi_2, Dot(Misprint(p, e_r), p) / epsilon_0, O=s * f_rho, front=front),
        small_s(Phi_2, f_rho / epsilon_0 * Dot(e_r, LATE.p), o=f_rho, front=front),
        cause=MISREAD,
        note="The first line has p·p for e_r·p.",
        reading=f"The second line's p_r is read as e_r. {SHARPER}",
    ),
    Claim("7.13", small_s(bare_2 * Phi_2, c / s * bare_1 * Phi_1, O=s * f_rho)),
    Definition("7.14", "names the radian frequency"),
    Definition("7.15", "names the transition frequency"),
    Definition("7.16", "names the transition radius"),
    Claim(
        "after-7.16",
        AtMost(beyond(Norm(electric_terms[1].Phi / electric_terms[0].Phi)), 1, points=6),
        AtMost(1, within(Norm(electric_terms[1].Phi / electric_terms[0].Phi)), points=6),
        where=TRANSITION_WHERE,
        note="The far potential of a dipole is the larger for r > r₁, and the second-order one for r < r₁.",
    ),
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
        reading="The m of the second line is transcribed in upper case.",
    ),
    Erratum(
        "7.19",
        small_s(
            A_2,
            mu_0 / 2 * s * f_rho * Misprint(contracted(LATE.Q), Dot(e_r, LATE.Q)) - mu_0 * f_J * Cross(e_r, LATE.m),
            o=s * f_rho + f_J,
            front=front,
        ),
        cause=ISOLATED,
        page=r"\vec A_2 = \frac{e^{-γr}}{4πr^2} \{\frac{μ_0}{2} s f_ρ(s) «⇒\vec e_r ·» \dyad Q_∞ - μ_0 f_J(s) \vec e_r"
        r" × \vec m_∞ + o(s f_ρ(s)) + o(f_J(s))\}",
        note="A dyadic is added to a vector. (7.18) has the e_r·.",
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
        reading="Q is transcribed as φ.",
    ),
    Claim(
        "7.21",
        small_s(A_2, -mu_0 * Cross(e_r, m), O=s * f_rho + s * f_J, front=front),
        small_s(A_2, -mu_0 * f_J * Cross(e_r, LATE.m), o=f_J, front=front, where={nu: OneOf(0, 1)}),
        condition="the magnetic dipole leads only where s f_ρ = o(f_J)",
        reading="The first exp(−γr) is transcribed with L for r.",
    ),
    Claim(
        "7.22",
        small_s(bare_2 * A_2, c / s * bare_1 * A_1 - Z_0 * p, O=s * f_rho + s * f_J),
        reading="f_ρ and f_J are transcribed as f_0 and f_1.",
    ),
    Claim(
        "after-7.22",
        AtMost(beyond(Norm(magnetic_terms[1].A) / Norm(magnetic_terms[0].A)), 1, points=6),
        AtMost(1, within(Norm(magnetic_terms[1].A) / Norm(magnetic_terms[0].A)), points=6),
        where=TRANSITION_WHERE,
        note="The same holds for the vector potential of a magnetic dipole.",
    ),
    Claim(
        "7.23",
        small_s(
            UNTIED.far(2).E,
            -integral(
                (-e_r * (1 + 3 * gamma * u + gamma**2 * (3 * u**2 - rp2 / 2)) + rp * (gamma + gamma**2 * u))
                * UNTIED.rho
            )
            / epsilon_0
            - mu_0 * s * integral(low * UNTIED.J),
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
        reading="The dyadics Q and M are transcribed in lower case.",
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
    Erratum(
        "7.27",
        small_s(
            H_2,
            -Cross(e_r, integral((1 + 3 * gamma * u + Misprint(-1, 1) * gamma**2 * (3 * u**2 - rp2 / 2)) * J))
            + integral((gamma + gamma**2 * u) * Cross(rp, J)),
            O=s**3 * f_J,
            front=front,
        ),
        cause=SECOND_ORDER_H,
        page=r"\vec H_2 = \frac{e^{-γr}}{4πr^2} \{-\vec e_r × ∫ [1 + 3γ \vec e_r · \vec r' «-⇒+» γ^2 [3 (\vec e_r ·"
        r" \vec r')^2 - \frac{r'^2}{2}]] \vec J dV' \\ + ∫ [γ + γ^2 \vec e_r · \vec r'] \vec r' × \vec J dV' + O(s^3"
        r" f_J(s))\}",
    ),
    Erratum(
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
        cause=SECOND_ORDER_H,
        page=r"\vec H_2 = \frac{e^{-γr}}{4πr^2} \{-s \vec e_r × \vec p - \frac{3}{2} \frac{1}{c} s^2 \vec e_r × [\vec"
        r" e_r · \dyad Q] + \frac{3}{c} s \vec e_r × [\vec e_r · \dyad M] \\ «+⇒-» \frac{3}{c^2} s^2 \vec e_r × ∫"
        r" (\vec e_r · \vec r')^2 \vec J dV' «-⇒+» \frac{1}{2} \frac{1}{c^2} s^2 \vec e_r × ∫ r'^2 \vec J dV' \\ +"
        r" \frac{2}{c} s \vec m + \frac{1}{c^2} s^2 ∫ (\vec e_r · \vec r') \vec r' × \vec J dV' + O(s^3 f_J(s))\}",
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
        reading=SHARPER,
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
