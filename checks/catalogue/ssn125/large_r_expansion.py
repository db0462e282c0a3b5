"""V. Asymptotic forms of the potentials and fields for large r."""

from sympy import Add, Expr, Rational, Sum, binomial, exp, oo, pi, sqrt

from ....derive.notation import Grad
from ....derive.symbols import l, r
from ...claims import Claim, Equal, Misprint
from ...domains import Real
from ..erratum import COPIED, MISREAD, Erratum
from . import sources
from .common import G, R, alpha, beta, between, delay, e_r, equal, gamma, half, large_r, outgoing, rp, rp2, u
from .polynomials import advance, gradient_second, gradient_third, second, third, three_halves, v
from .sources import ANY, FIELDS, LETTER

WHERE = sources.WHERE

small = -2 * u / r + rp2 / r**2
path = exp(-gamma * r * (sqrt(alpha) - 1))
spliced = 1 + 2 * gamma * u - three_halves * gamma * (rp2 - 3 * u**2)
front = exp(-gamma * r + gamma * u) / (4 * pi)


def binomial_series(power: Expr, coefficient: Expr) -> Equal:
    return equal(alpha**power, Sum(coefficient * small**l, (l, 0, oo)), where={r: Real(8, 20)})


CLAIMS = [
    Claim(
        "5.1",
        *(large_r(exact, Add(*(ANY.far(n)[i] for n in (1, 2, 3))), O=delay / r**4) for i, exact in enumerate(FIELDS)),
        note="Checked for N = 3, which holds the lower orders.",
    ),
    Claim("5.2", equal(G, outgoing(1) / sqrt(alpha) * path)),
    Claim(
        "5.3",
        equal(
            Grad(G),
            -between / (4 * pi * R**3) * (1 + gamma * R) * exp(-gamma * R),
            -(e_r - rp / r) * outgoing(2) * beta,
        ),
    ),
    Claim("5.4", equal(alpha, 1 + small), equal(beta, (alpha**-three_halves + gamma * r / alpha) * path)),
    Erratum(
        "5.5",
        binomial_series(half, Misprint(half, binomial(half, l))),
        large_r(
            sqrt(alpha),
            1 + small / 2 - Misprint(Rational(1, 3), Rational(1, 8)) * small**2 + small**3 / 16,
            O=r**-4,
        ),
        large_r(sqrt(alpha), 1 - u / r + v / (2 * r**2) + u * v / (2 * r**3), O=r**-4),
        cause=MISREAD,
        note="The binomial coefficient has lost its l, and the second line has 1/3 for 1/8. The last line is right.",
        reading=LETTER,
    ),
    Claim(
        "5.6",
        large_r(path, exp(gamma * u - gamma / (2 * r) * v - gamma / (2 * r**2) * u * v), O=r**-3),
        large_r(
            path,
            1 + (-gamma / (2 * r) * v - gamma / (2 * r**2) * u * v) + gamma**2 / (8 * r**2) * v**2,
            O=r**-3,
            front=advance,
        ),
        large_r(
            path, 1 - gamma / (2 * r) * v + (-gamma / 2 * u * v + gamma**2 / 8 * v**2) / r**2, O=r**-3, front=advance
        ),
        reading=LETTER,
    ),
    Erratum(
        "5.7",
        binomial_series(-half, Misprint(-half, binomial(-half, l))),
        large_r(alpha**-half, 1 - small / 2 + 3 * small**2 / 8, O=r**-3),
        large_r(alpha**-half, 1 + u / r + (-rp2 / 2 + three_halves * u**2) / r**2, O=r**-3),
        cause=MISREAD,
        note="The binomial coefficient has lost its l, which (5.9) and (5.10) have.",
        reading=LETTER,
    ),
    Claim("5.8", large_r(G, 1 / r + second / r**2 + third / r**3, O=r**-4, front=front)),
    Claim(
        "5.9",
        binomial_series(Rational(-1), binomial(-1, l)),
        large_r(1 / alpha, 1 - small + small**2, O=r**-3),
        large_r(1 / alpha, 1 + 2 * u / r - (rp2 - 4 * u**2) / r**2, O=r**-3),
        reading="The prime of (r′/r)² is lost.",
    ),
    Claim(
        "5.10",
        binomial_series(-three_halves, binomial(-three_halves, l)),
        large_r(alpha**-three_halves, 1 - three_halves * small + Rational(15, 8) * (-2 * u / r) ** 2, O=r**-3),
        large_r(alpha**-three_halves, 1 + 3 * u / r + (-three_halves * rp2 + 15 * u**2 / 2) / r**2, O=r**-3),
    ),
    Claim(
        "5.11",
        large_r(
            alpha**-three_halves + gamma * r / alpha,
            gamma * r + (1 + 2 * gamma * u) + (3 * u - gamma * (rp2 - 4 * u**2)) / r,
            O=r**-2,
        ),
    ),
    Erratum(
        "5.12",
        large_r(
            Grad(G),
            gamma / r + gradient_second / r**2 + Misprint(spliced / r**2, 0) + gradient_third / r**3,
            O=r**-4,
            front=-(e_r - rp / r) * front,
        ),
        large_r(
            Grad(G),
            -e_r * gamma / r
            + (-e_r * gradient_second + rp * gamma) / r**2
            + (-e_r * gradient_third + rp * gradient_second) / r**3,
            O=r**-4,
            front=front,
        ),
        cause=COPIED,
        note="The first form has an extra term in r⁻², made of the start of one row and the end of the next. The"
        " second form is right.",
    ),
]
