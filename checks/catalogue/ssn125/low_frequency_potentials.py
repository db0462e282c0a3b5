"""IX. The low-frequency limit, up to (9.15): the Green's function and the potentials."""

from sympy import Expr, exp, pi, sqrt

from ....derive.notation import Cross, Dot, Grad, Norm
from ....derive.symbols import c, r
from ...claims import Claim, Definition, Misprint
from ..erratum import COPIED, MISREAD, Erratum
from . import sources
from .common import (
    Z_0,
    G,
    R,
    alpha,
    between,
    delay,
    dotted_twice,
    e_r,
    epsilon_0,
    equal,
    gamma,
    half,
    large_r,
    mu_0,
    outgoing,
    rp,
    rp2,
    s,
    small_s,
    small_s_large_r,
    u,
)
from .polynomials import low_first, low_gradient_second, three_halves
from .sources import LETTER, SLOW, UNIFORM, UNTIED, Distribution, f_J, f_rho, integral

WHERE = sources.WHERE

J, rho, p, m, Q = SLOW.J, SLOW.rho, SLOW.p, SLOW.m, SLOW.Q
A, Phi, _, _ = SLOW.exact()
(A_0, Phi_0, _, _), (A_1, Phi_1, _, _) = SLOW.low(0), SLOW.low(1)
path = exp(-gamma * r * (sqrt(alpha) - 1))
through_s = alpha**-half + s * r / c * low_first
static = three_halves * u**2 - rp2 / 2
first_moment = s / 2 * Dot(e_r, Q) - Cross(e_r, m)


def quadrupole(source: Distribution) -> Expr:
    return three_halves * dotted_twice(source.Q) - half * source.q


CLAIMS = [
    Definition("9.1", "the assumed form of the densities at low frequency"),
    Claim(
        "9.2",
        equal(G, outgoing(1) * alpha**-half * path),
        small_s(G, through_s + (s * r / c) ** 2 * (sqrt(alpha) / 2 - 1 + alpha**-half / 2), O=s**3, front=outgoing(1)),
    ),
    Claim("9.3", equal(Norm(e_r - rp / r) ** 2, (R / r) ** 2, 1 - 2 * u / r + rp2 / r**2)),
    Erratum(
        "9.4",
        equal(
            Grad(G),
            -between / (4 * pi * R**3) * (1 + gamma * R) * exp(-gamma * R),
            -outgoing(2) * (e_r - rp / r) * (alpha**-three_halves + gamma * r / alpha) * path,
        ),
        small_s(
            Grad(G),
            alpha**-three_halves
            + Misprint(s * r / c - alpha**-three_halves, s * r / c * alpha**-three_halves)
            + (s * r / c) ** 2 * low_gradient_second,
            O=s**3,
            front=-outgoing(2) * (e_r - rp / r),
        ),
        cause=MISREAD,
        note="A minus sign stands between the factors sr/c and α^(−3/2). (9.22) has it right.",
        reading=f"The last bracket of the second line is read as part of the exponent. {LETTER}",
    ),
    Claim(
        "9.5",
        equal(Phi, integral(rho * G) / epsilon_0),
        small_s(UNTIED.exact().Phi, integral(through_s * UNTIED.rho), O=s**2 * f_rho, front=outgoing(1) / epsilon_0),
        small_s(Phi, Phi_0 + Phi_1, O=delay * s**2 * f_rho),
    ),
    Claim(
        "9.6",
        equal(
            Phi_0,
            outgoing(1) / epsilon_0 * integral(alpha**-half * rho),
            delay / epsilon_0 * integral(rho / (4 * pi * R)),
        ),
    ),
    Erratum(
        "9.7",
        large_r(
            UNTIED.low(0).Phi,
            integral((1 + Misprint(delay, u) / r + static / r**2) * UNTIED.rho),
            O=f_rho / r**3,
            front=outgoing(1) / epsilon_0,
        ),
        large_r(
            UNTIED.low(0).Phi,
            UNTIED.charge / (4 * pi * r * epsilon_0)
            + Dot(e_r, UNTIED.p) / (4 * pi * r**2 * epsilon_0)
            + quadrupole(UNTIED) / (4 * pi * r**3 * epsilon_0),
            O=f_rho / r**4,
            front=delay,
        ),
        large_r(Phi_0, Dot(e_r, p) / (4 * pi * r**2 * epsilon_0), O=f_rho / r**3, front=delay),
        cause=COPIED,
        note="The first line has exp(−γr), from the factor before it, for e_r·r′. The later lines are right.",
    ),
    Claim(
        "9.8",
        equal(UNTIED.low(1).Phi, Z_0 * s * outgoing(1) * integral(r * low_first * UNTIED.rho)),
        large_r(Phi_1, integral((u + static / r) * rho), O=f_rho / r**2, front=Z_0 * s * outgoing(1)),
        large_r(
            Phi_1,
            Z_0 * Dot(e_r, p) / (4 * pi * r) + Z_0 * quadrupole(SLOW) / (4 * pi * r**2),
            O=f_rho / r**3,
            front=s * delay,
        ),
        large_r(Phi_1, Z_0 * Dot(e_r, p) / (4 * pi * r), O=f_rho / r**2, front=s * delay),
    ),
    Claim("9.9", small_s(Phi_0, 0, O=f_rho), small_s(Phi_1, 0, O=s * f_rho)),
    Claim(
        "9.10",
        small_s_large_r(
            Phi,
            Dot(e_r, p) / (4 * pi * r**2 * epsilon_0) + s * Z_0 * Dot(e_r, p) / (4 * pi * r),
            O=f_rho * (r**-3 + s / r**2 + s**2 / r),
            front=delay,
        ),
        note=UNIFORM,
    ),
    Claim(
        "9.11",
        equal(A, mu_0 * integral(J * G)),
        small_s(A, integral(through_s * J), O=s**2 * f_J, front=mu_0 * outgoing(1)),
        small_s(A, A_0 + A_1, O=delay * s**2 * f_J),
    ),
    Claim(
        "9.12",
        equal(A_0, mu_0 * outgoing(1) * integral(alpha**-half * J), mu_0 * delay * integral(J / (4 * pi * R))),
    ),
    Claim(
        "9.13",
        large_r(A_0, integral((1 + u / r) * J), O=f_J / r**2, front=mu_0 * outgoing(1)),
        large_r(A_0, mu_0 / (4 * pi * r) * s * p + mu_0 / (4 * pi * r**2) * first_moment, O=f_J / r**3, front=delay),
        small_s_large_r(
            A_0,
            mu_0 / (4 * pi * r) * s * p - mu_0 / (4 * pi * r**2) * Cross(e_r, m),
            O=s * f_rho / r**2 + f_J / r**3,
            front=delay,
        ),
        reading="s p is transcribed as s with the subscript p and a 2 for its tilde.",
    ),
    Claim(
        "9.14",
        equal(A_1, mu_0 / c * s * outgoing(1) * integral(r * low_first * J)),
        large_r(A_1, integral(u * J), O=f_J / r, front=mu_0 / c * s * outgoing(1)),
        large_r(A_1, mu_0 / (4 * pi * r * c) * first_moment, O=f_J / r**2, front=s * delay),
        small_s_large_r(A_1, -mu_0 / (4 * pi * r * c) * Cross(e_r, m), O=s * f_rho / r + f_J / r**2, front=s * delay),
    ),
    Claim(
        "9.15",
        small_s_large_r(
            A,
            -mu_0 / (4 * pi * r**2) * Cross(e_r, m)
            + s * (mu_0 / (4 * pi * r) * p - mu_0 / (4 * pi * r * c) * Cross(e_r, m)),
            O=f_J / r**3 + (f_rho + f_J) * (s / r**2 + s**2 / r),
            front=delay,
        ),
        note=UNIFORM,
        reading="The signs and coefficients are legible. The letters of e_r×m and p are mixed up with their arrows,"
        " and are read from (9.13) and (9.14).",
    ),
]
