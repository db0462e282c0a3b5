"""IX. The low-frequency limit, from (9.16): the fields."""

from sympy import Expr, pi

from ....derive.notation import Cross, Dot, Grad, Named
from ....derive.symbols import c, r
from ...claims import Claim, Misprint
from ..erratum import MISREAD, Erratum
from . import sources
from .common import (
    Z_0,
    G,
    R,
    alpha,
    between,
    crossed_twice,
    delay,
    dotted_twice,
    e_r,
    epsilon_0,
    equal,
    half,
    large_r,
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
from .polynomials import low_first, low_gradient_second, three_halves
from .sources import LETTER, SLOW, UNIFORM, UNTIED, f_J, f_rho, integral

WHERE = sources.WHERE

J, rho, p, m, Q = SLOW.J, SLOW.rho, SLOW.p, SLOW.m, SLOW.Q
_, _, E, H = SLOW.exact()
E_0, E_1, E_2 = (SLOW.low(k).E for k in range(3))
H_0, H_1, H_2 = (SLOW.low(k).H for k in range(3))
# The part of E_s1 that comes from the charge, and that of E_s2 from the current, for rows that survive alone
E_1_charge = Named("(−∇Φ)_s1", UNTIED.low(1).E + s * UNTIED.low(0).A, r"\left(-\nabla \Phi\right)_{s_1}")
E_2_current = Named("(−sA)_s2", -s * SLOW.low(1).A, r"\left(-s \vec{A}\right)_{s_2}")
towards, cubed = e_r - rp / r, alpha**-three_halves
first_turned = 2 * m - three_halves * s * Cross(e_r, Dot(e_r, Q)) + 3 * crossed_twice(m)
turned = integral(Cross(e_r - rp / r + 3 / r * u * e_r, J))


def over(n: int) -> Expr:
    return 1 / (4 * pi * r**n)


CLAIMS = [
    Erratum(
        "9.16",
        equal(E, -integral(rho * Grad(G)) / epsilon_0 - mu_0 * s * integral(J * G)),
        small_s(
            UNTIED.exact().E,
            outgoing(2) / epsilon_0 * integral(
                towards
                * (cubed + Misprint(s * r / c - cubed, s * r / c * cubed) + (s * r / c) ** 2 * low_gradient_second)
                * UNTIED.rho
            )
            - mu_0 * outgoing(1) * integral((s * alpha**-half + s**2 * r / c * low_first) * UNTIED.J),
            O=s**3 * f_rho + s**3 * f_J,
        ),
        small_s(E, E_0 + E_1 + E_2, O=delay * (s**3 * f_rho + s**3 * f_J)),
        cause=MISREAD,
        note="A minus sign stands between the factors sr/c and α^(−3/2), as in (9.4). The later terms are right.",
        reading=LETTER,
    ),
    Claim(
        "9.17",
        equal(
            E_0,
            outgoing(2) / epsilon_0 * integral(towards * cubed * rho),
            delay / epsilon_0 * integral(between / (4 * pi * R**3) * rho),
        ),
    ),
    Claim(
        "9.18",
        large_r(
            E_0,
            integral(towards * (1 + 3 / r * u + (15 * u**2 / 2 - three_halves * rp2) / r**2) * rho),
            O=f_rho / r**3,
            front=outgoing(2) / epsilon_0,
        ),
        large_r(
            UNTIED.low(0).E,
            over(2) / epsilon_0 * e_r * UNTIED.charge
            + over(3) / epsilon_0 * static_pattern(UNTIED.p)
            + over(4) / epsilon_0
            * (15 * e_r * dotted_twice(UNTIED.Q) / 2 - 3 * Dot(e_r, UNTIED.Q) - three_halves * e_r * UNTIED.q),
            O=f_rho / r**5,
            front=delay,
        ),
        large_r(E_0, over(3) / epsilon_0 * static_pattern(p), O=f_rho / r**4, front=delay),
        reading=LETTER,
    ),
    Erratum(
        "9.19",
        equal(
            E_1,
            Z_0 * s * outgoing(1) * integral(towards * cubed * rho)
            + Misprint(0, -mu_0 * s * outgoing(1) * integral(alpha**-half * J)),
        ),
        large_r(
            E_1,
            Z_0 * integral(towards * (1 + 3 / r * u) * rho) + Misprint(0, -mu_0 * integral((1 + u / r) * J)),
            O=r**-2,
            front=s * outgoing(1),
        ),
        large_r(
            E_1_charge,
            Z_0 * over(1) * e_r * UNTIED.charge + Z_0 * over(2) * static_pattern(UNTIED.p),
            O=f_rho / r**3,
            front=s * delay,
        ),
        small_s_large_r(
            E_1,
            Z_0 * over(2) * static_pattern(p) - mu_0 * over(1) * s * p + mu_0 * over(2) * Cross(e_r, m),
            O=f_rho / r**3 + s * f_rho / r**2 + f_J / r**3,
            front=s * delay,
        ),
        cause=MISREAD,
        note="The rows that hold the current start with = for −, which cuts them off from those of the charge. The"
        " last form is right.",
        reading=f"The current's row of the third form is garbled, and is not checked. {LETTER}",
    ),
    Claim(
        "9.20",
        equal(
            E_2,
            mu_0 * s**2 * delay / (4 * pi) * integral(towards * low_gradient_second * rho)
            - mu_0 / c * s**2 * delay / (4 * pi) * integral(low_first * J),
        ),
        large_r(
            E_2_current, -over(1) * mu_0 / c * (s / 2 * Dot(e_r, Q) - Cross(e_r, m)), O=f_J / r**2, front=s**2 * delay
        ),
        small_s_large_r(
            E_2,
            mu_0 * over(1) * e_r * Dot(e_r, p) + mu_0 / c * over(1) * Cross(e_r, m),
            O=f_rho / r**2 + s * f_rho / r + f_J / r**2,
            front=s**2 * delay,
        ),
        reading="The rows are out of order in the transcription. The legible ones are checked: the first form,"
        " the last,"
        f" and the current's row of the third. The rest is garbled. {LETTER}",
    ),
    Claim(
        "9.21",
        small_s_large_r(
            E,
            over(3) / epsilon_0 * static_pattern(p)
            + s * (Z_0 * over(2) * static_pattern(p) + mu_0 * over(2) * Cross(e_r, m))
            + s**2 * (mu_0 * over(1) * crossed_twice(p) + mu_0 / c * over(1) * Cross(e_r, m)),
            O=f_rho / r**4 + (f_rho + f_J) * (s / r**3 + s**2 / r**2 + s**3 / r),
            front=delay,
        ),
        note=UNIFORM,
    ),
    Claim(
        "9.22",
        equal(H, integral(Cross(Grad(G), J))),
        small_s(
            H,
            integral((cubed + s * r / c * cubed + (s * r / c) ** 2 * low_gradient_second) * Cross(towards, J)),
            O=s**3 * f_J,
            front=-outgoing(2),
        ),
        small_s(H, H_0 + H_1 + H_2, O=delay * s**3 * f_J),
    ),
    Claim(
        "9.23",
        equal(
            H_0,
            -outgoing(2) * integral(cubed * Cross(towards, J)),
            -delay * integral(Cross(between / (4 * pi * R**3), J)),
        ),
    ),
    Claim(
        "9.24",
        large_r(H_0, turned, O=f_J / r**2, front=-outgoing(2)),
        large_r(H_0, -over(2) * s * Cross(e_r, p) + over(3) * first_turned, O=f_J / r**4, front=delay),
        small_s_large_r(
            H_0,
            -over(2) * s * Cross(e_r, p) + over(3) * static_pattern(m),
            O=s * f_rho / r**3 + f_J / r**4,
            front=delay,
        ),
    ),
    Claim(
        "9.25",
        equal(H_1, -s / c * outgoing(1) * integral(cubed * Cross(towards, J))),
        large_r(H_1, turned, O=f_J / r**2, front=-s / c * outgoing(1)),
        large_r(H_1, -over(1) * s / c * Cross(e_r, p) + over(2) / c * first_turned, O=f_J / r**3, front=s * delay),
        small_s_large_r(
            H_1,
            -over(1) * s / c * Cross(e_r, p) + over(2) / c * static_pattern(m),
            O=s * f_rho / r**2 + f_J / r**3,
            front=s * delay,
        ),
    ),
    Claim(
        "9.26",
        equal(H_2, -((s / c) ** 2) * delay / (4 * pi) * integral(low_gradient_second * Cross(towards, J))),
        large_r(H_2, integral(u / r * Cross(towards, J)), O=f_J / r**2, front=-((s / c) ** 2) * delay / (4 * pi)),
        large_r(
            H_2,
            -over(1) / c**2 * (s / 2 * Cross(e_r, Dot(e_r, Q)) - crossed_twice(m)),
            O=f_J / r**2,
            front=s**2 * delay,
        ),
        small_s_large_r(H_2, over(1) / c**2 * crossed_twice(m), O=s * f_rho / r + f_J / r**2, front=s**2 * delay),
        reading=LETTER,
    ),
    Claim(
        "9.27",
        small_s_large_r(
            H,
            over(3) * static_pattern(m)
            + s * (-over(2) * Cross(e_r, p) + over(2) / c * static_pattern(m))
            + s**2 * (-over(1) / c * Cross(e_r, p) + over(1) / c**2 * crossed_twice(m)),
            O=f_J / r**4 + (f_rho + f_J) * (s / r**3 + s**2 / r**2 + s**3 / r),
            front=delay,
        ),
        note=UNIFORM,
    ),
]  # fmt: skip
