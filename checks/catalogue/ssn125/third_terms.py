"""VIII. The third terms of the expansion for large r."""

from sympy import exp, pi

from ....derive.notation import At, Cross, Dot, Norm
from ....derive.symbols import c, r
from ...claims import AtMost, Claim, Definition, Misprint
from ..erratum import ISOLATED, Erratum
from . import sources
from .causes import REMAINDER, TRANSITION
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
    small_s_large_r,
    static_pattern,
    u,
)
from .polynomials import advance, gradient_second, gradient_third, third, three_halves
from .sources import ANY, CREEPING, LATE, SLOW, STEP, f_J, f_rho, integral, vanishing
from .transition import INSIDE, OUTSIDE, TRANSITION_WHERE, electric_terms, magnetic_terms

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
        reading="J is transcribed as f, and one e_r as a_r.",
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
        "after-8.4",
        small_s_large_r(Phi_3, 0, o=Norm(SLOW.far(2).Phi)),
        note="At large r and low frequency the second-order scalar potential outweighs the third.",
    ),
    Claim(
        "8.5",
        small_s(A_3, mu_0 * integral(static * J), O=s * f_J, front=front),
        small_s(A_3, mu_0 * f_J * integral(static * LATE.J), o=f_J, front=front),
    ),
    Erratum(
        "8.6",
        small_s(E_3, -integral(static_gradient * rho) / epsilon_0, O=s * f_rho + s * f_J, front=front),
        small_s(E_3, static_pattern(p) / epsilon_0, O=s * f_rho + s * f_J, front=front),
        small_s(
            CREEPING.far(3).E,
            f_rho / epsilon_0 * static_pattern(LATE.p),
            O=Misprint(s, vanishing) * f_rho + s * f_J,
            front=front,
        ),
        cause=REMAINDER,
        page=r"\vec E_3 = \frac{e^{-γr}}{4πr^3} \{\frac{f_ρ(s)}{ε_0} [3 \vec e_r [\vec e_r · \vec p_∞] - \vec p_∞] +"
        r" O(«s⇒o(1)» f_ρ(s)) + O(s f_J(s))\}",
    ),
    Claim("8.7", small_s(s / c * bare * E_3, static_pattern(p), O=s * f_rho + s * f_J, front=Z_0 * s)),
    Erratum(
        "after-8.7",
        *(
            AtMost(At(Norm(lower.E) / Norm(electric_terms[2].E), {r: Misprint(OUTSIDE, INSIDE)}), 1, points=6)
            for lower in electric_terms[:2]
        ),
        where=TRANSITION_WHERE,
        cause=TRANSITION,
        note="The third-order electric field is said to outweigh the first two for r > r₁. It does so for r < r₁.",
    ),
    Erratum(
        "8.8",
        small_s(H_3, integral(Cross(static_gradient, J)), O=s * f_J, front=front),
        small_s(
            H_3,
            -Misprint(3, three_halves) * s * Cross(e_r, Dot(e_r, Q)) + 3 * crossed_twice(m) + 2 * m,
            O=s * f_J,
            front=front,
        ),
        small_s(H_3, static_pattern(m), O=s * f_rho + s * f_J, front=front),
        cause=ISOLATED,
        page=r"\vec H_3 = \frac{e^{-γr}}{4πr^3} \{-«3⇒\frac{3}{2}» s \vec e_r × [\vec e_r · \dyad Q] + 3 \vec e_r ×"
        r" [\vec e_r × \vec m] + 2 \vec m + O(s f_J(s))\}",
        note="(9.24) has 3/2. The final result drops this term.",
    ),
    Claim("8.9", small_s(s / c * bare * H_3, static_pattern(m) / c, O=s * f_rho + s * f_J, front=s)),
    Erratum(
        "after-8.9",
        *(
            AtMost(At(Norm(lower.H) / Norm(magnetic_terms[2].H), {r: Misprint(OUTSIDE, INSIDE)}), 1, points=6)
            for lower in magnetic_terms[:2]
        ),
        where=TRANSITION_WHERE,
        cause=TRANSITION,
        note="The third-order magnetic field is said to outweigh the first two for r > r₁. It does so for r < r₁.",
    ),
    Erratum(
        "8.10",
        small_s(
            Phi_3,
            three_halves / (epsilon_0 * s) * dotted_twice(LATE.Q) - half / epsilon_0 * Misprint(1, 1 / s) * LATE.q,
            o=1 / s,
            front=front,
        ),
        small_s(A_3, mu_0 / s * integral(static * LATE.J), o=1 / s, front=front),
        where=STEP,
        cause=ISOLATED,
        page=r"Φ_3 = \frac{e^{-γr}}{4πr^3} \{\frac{3}{2} \frac{1}{ε_0} \frac{1}{s} \vec e_r · [\vec e_r · \dyad Q(∞)]"
        r" - \frac{1}{2} \frac{1}{ε_0} «⇒\frac{1}{s}» q'(∞) + o(\frac{1}{s})\}",
        note="(8.4) gives the term in q′(∞) a factor 1/s too.",
        reading="The first dot is lost.",
    ),
    Claim(
        "8.11",
        small_s(E_3, static_pattern(LATE.p) / (s * epsilon_0), o=1 / s, front=front),
        small_s(H_3, static_pattern(LATE.m) / s, o=1 / s, front=front),
        where=STEP,
        reading="The second exp(−γr) is transcribed with L for r.",
    ),
]
