"""VI. The far potentials and far fields, up to (6.26): the radiation vector."""

from sympy import Expr, Sum, exp, factorial, oo, pi

from ....derive.notation import Cross, Dot, Partial
from ....derive.symbols import c, l, r
from ...claims import Claim, Definition, Equal, Misprint, Unreadable
from ...domains import Whole
from ..erratum import DROPPED, MISREAD, Erratum, contracted
from . import sources
from .common import (
    Z_0,
    at_time,
    crossed_twice,
    curl_p,
    delay,
    div_p,
    e_r,
    epsilon_0,
    equal,
    gamma,
    grad_p,
    mu_0,
    outgoing,
    s,
    t,
    u,
)
from .polynomials import advance
from .sources import ANY, ENCLOSED, LOST, gauss, integral, normal

WHERE = sources.WHERE | {l: Whole(0, 3)}

J, rho, lam, N, N_l = ANY.J, ANY.rho, ANY.curl, ANY.N, ANY.N_term(l)
A_1, Phi_1, E_1, H_1 = ANY.far(1)
advanced = (t + u / c, "t + e_r·r′/c")
retarded = (t - r / c + u / c, "t − r/c + e_r·r′/c")
N_t, N_late = at_time(N), at_time(N, t - r / c, "t − r/c")
front, power = mu_0 / (4 * pi), (gamma * u) ** (l + 1) / factorial(l + 1)


def each_l(*sides: Expr) -> Equal:
    return Equal(*sides, points=4)


CLAIMS = [
    Definition("6.1", "names the radiation vector"),
    Erratum(
        "6.2",
        equal(N_t, front * integral(J * exp(s * (t + Misprint(contracted(e_r), u) / c)))),
        cause=DROPPED,
        note="The advance is e_r/c, a vector, for the e_r·r′/c that the exponent of (6.1) calls for and (6.14) has.",
    ),
    Claim(
        "6.3",
        equal(A_1, mu_0 * outgoing(1) * integral(advance * J), delay / r * N),
        equal(Phi_1, outgoing(1) / epsilon_0 * integral(advance * rho)),
        reading="The primes are transcribed as dots, and J has slipped into the exponent.",
    ),
    Erratum(
        "6.4",
        equal(at_time(A_1), mu_0 / (4 * pi * Misprint(epsilon_0, r)) * integral(at_time(J, *retarded)), N_late / r),
        equal(at_time(Phi_1), integral(at_time(rho, *retarded)) / (epsilon_0 * 4 * pi * r)),
        cause=MISREAD,
        note="The first line has 4πε for 4πr.",
        reading="The arguments in the first two lines are garbled, and are read from the last line and from (6.3).",
    ),
    Claim(
        "6.5",
        equal(
            Phi_1,
            outgoing(1) / epsilon_0 * integral(advance * rho),
            -outgoing(1) / (epsilon_0 * s) * integral(advance * div_p(J)),
            -outgoing(1) / (epsilon_0 * s) * integral(div_p(advance * J))
            + outgoing(1) / (epsilon_0 * s) * integral(Dot(grad_p(advance), J)),
        ),
        reading="The lines are damaged. Their signs and factors are legible, and their letters are read from (6.3).",
    ),
    Claim(
        "6.6",
        *gauss(div_p(advance * J), advance * Dot(normal, J)),
        note=ENCLOSED,
        reading="The letters are damaged, and are read from (6.5).",
    ),
    Unreadable("6.7", f"{LOST} after “Now we also have”, below (6.6)"),
    Claim(
        "6.8",
        equal(
            Phi_1, outgoing(1) / epsilon_0 * gamma / s * Dot(e_r, integral(advance * J)), c * delay / r * Dot(e_r, N)
        ),
    ),
    Claim("6.9", equal(at_time(Phi_1), c / r * Dot(e_r, N_late))),
    Claim(
        "6.10",
        equal(
            Dot(e_r, N),
            front * Dot(e_r, integral(advance * J)),
            -Z_0 / (4 * pi * s) * integral(advance * div_p(J)),
            Z_0 / (4 * pi) * integral(advance * rho),
        ),
    ),
    Claim(
        "6.11",
        equal(
            Cross(e_r, N),
            front * Cross(e_r, integral(advance * J)),
            front / gamma * integral(Cross(grad_p(advance), J)),
            front / gamma * integral(curl_p(advance * J)) - front / gamma * integral(advance * curl_p(J)),
        ),
    ),
    Claim("6.12", *gauss(curl_p(advance * J), advance * Cross(normal, J)), note=ENCLOSED),
    Claim(
        "6.13",
        equal(
            Cross(e_r, N),
            front * Cross(e_r, integral(advance * J)),
            -Z_0 / (4 * pi * s) * integral(advance * curl_p(J)),
            -Z_0 / (4 * pi * s) * integral(advance * lam),
        ),
    ),
    Claim(
        "6.14",
        equal(
            Dot(e_r, N_t),
            front * Dot(e_r, integral(at_time(J, *advanced))),
            Z_0 / (4 * pi) * integral(at_time(rho, *advanced)),
        ),
        equal(
            Cross(e_r, N_t),
            front * Cross(e_r, integral(at_time(J, *advanced))),
            -Z_0 / (4 * pi * s) * integral(at_time(lam, *advanced)),
        ),
        condition="the 1/s of the last line stands for integration over time",
        reading="o is read as ρ.",
    ),
    Claim(
        "6.15",
        equal(
            E_1,
            Z_0 * outgoing(1) * s * e_r * integral(advance * rho) - mu_0 * outgoing(1) * s * integral(advance * J),
        ),
        equal(H_1, -outgoing(1) / c * s * Cross(e_r, integral(advance * J))),
    ),
    Claim(
        "6.16",
        equal(E_1, delay / r * s * (e_r * Dot(e_r, N) - N), delay / r * s * crossed_twice(N)),
        equal(H_1, -delay / (Z_0 * r) * s * Cross(e_r, N)),
    ),
    Claim(
        "6.17",
        equal(at_time(E_1), crossed_twice(Partial(N_late, t)) / r),
        equal(at_time(H_1), -Cross(e_r, Partial(N_late, t)) / (Z_0 * r)),
    ),
    Claim("6.18", equal(N, Sum(N_l, (l, 0, oo)))),
    Definition("6.19", "names the terms of the radiation vector"),
    Claim(
        "6.20",
        each_l(grad_p(power), gamma ** (l + 1) * u**l / factorial(l) * e_r),
        reading="The prime on ∇ is transcribed as a dot.",
    ),
    Claim(
        "6.21",
        each_l(
            Dot(e_r, N_l),
            front * gamma**l / factorial(l) * Dot(e_r, integral(u**l * J)),
            front / gamma * integral(Dot(grad_p(power), J)),
            front / gamma * integral(div_p(power * J))
            - front * gamma**l / factorial(l + 1) * integral(u ** (l + 1) * div_p(J)),
        ),
        reading="The third row is transcribed twice, both times damaged, and is read by its parallel in (6.24).",
    ),
    Claim(
        "6.22",
        *gauss(div_p(power * J), gamma ** (l + 1) / factorial(l + 1) * u ** (l + 1) * Dot(normal, J)),
        note=ENCLOSED,
    ),
    Claim(
        "6.23",
        each_l(Dot(e_r, N_l), Z_0 / (4 * pi) * gamma ** (l + 1) / factorial(l + 1) * integral(u ** (l + 1) * rho)),
    ),
    Claim(
        "6.24",
        each_l(
            Cross(e_r, N_l),
            front * gamma**l / factorial(l) * Cross(e_r, integral(u**l * J)),
            front / gamma * integral(Cross(grad_p(power), J)),
            front / gamma * integral(curl_p(power * J))
            - front * gamma**l / factorial(l + 1) * integral(u ** (l + 1) * curl_p(J)),
        ),
        reading="In the third row, a stray × stands before dV′.",
    ),
    Claim(
        "6.25",
        *gauss(curl_p(power * J), gamma ** (l + 1) / factorial(l + 1) * u ** (l + 1) * Cross(normal, J)),
        note=ENCLOSED,
    ),
    Claim(
        "6.26",
        each_l(
            Cross(e_r, N_l), -Z_0 / (4 * pi * s) * gamma ** (l + 1) / factorial(l + 1) * integral(u ** (l + 1) * lam)
        ),
    ),
]
