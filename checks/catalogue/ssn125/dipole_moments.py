"""III. Electric and magnetic dipoles."""

from sympy import (
    Expr,
    Product,
    Rational,
    RisingFactorial,
    Sum,
    Symbol,
    binomial,
    ceiling,
    cos,
    factorial,
    floor,
    legendre,
    oo,
    pi,
    sin,
    sqrt,
)
from sympy import gamma as Gamma

from ....derive.multipoles.helmholtz import split_current, split_gaussian
from ....derive.multipoles.series.moments import irrotational_series
from ....derive.multipoles.sources import LineSource, current_density
from ....derive.notation import Cross, Dot, Grad, Named, Norm, Partial, vector_symbol
from ....derive.notation.points import CARTESIAN_FIELD, CARTESIAN_SOURCE
from ....derive.symbols import l, r
from ...claims import Claim, Definition, Equal, Misprint
from ...domains import Real, Whole
from ..erratum import DROPPED, MISREAD, Erratum
from ..generic import free_charge
from . import sources
from .common import G_0, R, at_time, between, curl_p, div_p, e_r, equal, gamma, grad_p, large_r, rate, rp, rp2, s, t, u
from .sources import ANY, ELEMENTS, ENCLOSED, chi, gauss, integral, normal

n, i = Symbol("n", integer=True, positive=True), Symbol("i", integer=True, nonnegative=True)
a, b, r_0 = Symbol("alpha", real=True), Symbol("beta", real=True), Symbol("r_0", positive=True)
WHERE = sources.WHERE | {n: Whole(2, 9), a: Real(-2.9, 5), b: Real(0.1, 3)}
FAR = {r: Real(8, 20)}  # where a series needs few terms

J, rho, p = ANY.J, ANY.rho, ANY.p
J_t, lam_t, p_t, m_t = map(at_time, (J, ANY.curl, p, ANY.m))
J_e = at_time(Named("J_e", split_current(ELEMENTS).irrotational))

# A constant charge density beside the changing one; and a constant one whose total is zero
rho_0 = free_charge(CARTESIAN_SOURCE, "ρ_0")
rho_t = Named("ρ(t)", rho_0 + at_time(rho))
Q, p_0 = Named("Q", integral(rho_t)), Named("p_0", integral(rp * rho_0))
neutral = Named("ρ_0", div_p(current_density(CARTESIAN_SOURCE, "M")))
r_c, centre = vector_symbol("r_c", real=True), Named("r_c", p_0 / Q)

small = -2 * u / r + rp2 / r**2
front = (-e_r / r**2 + rp / r**3) / (4 * pi)
power = Rational(-3, 2)


def g(n: Expr) -> Named:
    """From Legendre's generating function, 1/R = Σ r′^l P_l(cos ψ)/r^(l+1)."""
    term = sqrt(rp2) ** (n - 2) * legendre(n - 2, u / sqrt(rp2), evaluate=False) / r ** (n - 1)
    return Named(f"g_{n}", r**n * Grad(term) / (4 * pi))


def a_n(n: int) -> Named:
    """From the series in the moments."""
    through, before = (irrotational_series(order, ELEMENTS, gamma=gamma) for order in (n, n - 1))
    return at_time(Named(f"a_{n}", r**n * (through - before)))


def collected(n: Expr, first: Expr) -> Expr:
    """The sums of (3.27), which has n − 2 in the first and n − 3 in the second."""
    term = binomial(power, l) * binomial(l, n - l) * (-2 * u) ** (2 * l - n) * rp2 ** (n - l)
    return Sum(term, (l, first, n))


def d_dt(integrand: Expr) -> Expr:
    return Partial(integral(integrand), t)


# A spherically symmetric radial current, and a ring of uniform current
breathing = split_gaussian(CARTESIAN_FIELD.system.variables, Rational(3))
ring = LineSource((cos(a) / 3, sin(a) / 3, 0), 1, (a, 0, 2 * pi))

CLAIMS = [
    Definition("3.1", "names the total charge"),
    Claim(
        "3.2",
        equal(d_dt(chi * rho_t), integral(chi * rate(rho)), -integral(chi * div_p(J_t)), -integral(Dot(normal, J_t))),
        note=ENCLOSED,
    ),
    Definition("3.3", "names the electric dipole moment"),
    Claim(
        "3.4",
        equal(p, -integral(rp * div_p(J)) / s, integral(J) / s),
        equal(integral(chi * rp * rho), -integral(Dot(normal, J) * rp) / s + integral(chi * J) / s),
        reading="Each 1/s has a stray letter beside it in the transcription.",
    ),
    Claim("3.5", equal(Partial(p_t, t), integral(J_t), integral(rp * rate(rho))), reading="The prime on r is lost."),
    Claim("3.6", equal(Q, integral(rho_0))),
    Claim("3.7", equal(integral(rho_t - rho_0), 0)),
    Definition("3.8", "names the constant dipole moment"),
    Claim(
        "3.9",
        equal(p_0, integral((rp - r_c) * rho_0) + integral(r_c * rho_0), integral((rp - r_c) * rho_0) + r_c * Q),
    ),
    Claim("3.10", equal(integral((rp - centre) * rho_0), 0), note="The first line, p_0 = r_c Q, fixes r_c."),
    Claim(
        "3.11",
        equal(Named("p_0", integral(rp * neutral)), integral((rp - r_c) * neutral)),
        reading="A stray dot over ρ is left out.",
    ),
    Definition("3.12", "names the magnetic dipole moment"),
    Claim(
        "3.13",
        equal(m_t, integral(curl_p(rp2 * J_t)) / 4 - integral(rp2 * curl_p(J_t)) / 4),
        reading="The commas before t are transcribed as dots.",
    ),
    Claim("3.14", *gauss(curl_p(rp2 * J_t), Cross(normal, rp2 * J_t)), note=ENCLOSED),
    Claim("3.15", equal(m_t, -integral(rp2 * curl_p(J_t)) / 4, -integral(rp2 * lam_t) / 4)),
    Claim(
        "3.16",
        equal(
            m_t,
            integral(Cross(rp - r_c, J_t) / 2) + integral(Cross(r_c, J_t) / 2),
            integral(Cross(rp - r_c, J_t) / 2) + Cross(r_c, Partial(p_t, t)) / 2,
        ),
    ),
    Definition("3.17", "names r and r′"),
    Claim("3.18", equal(J_e, d_dt(at_time(rho) * Grad(G_0))), reading="∂/∂t is transcribed as ∂/∂E."),
    Erratum(
        "3.19",
        equal(
            Grad(G_0),
            -grad_p(G_0),
            -between / (4 * pi * R**3),
            front * Norm(e_r - rp / r) ** -3,
            front * (1 + small) ** power,
        ),
        equal(Grad(G_0), front * (1 + Sum(Misprint(-3 / l**2, binomial(power, l)) * small**l, (l, 1, oo))), where=FAR),
        cause=MISREAD,
        note="The binomial coefficient of −3/2 over k has become the fraction −3/k². (3.27) has it right.",
    ),
    Definition("3.20", "the condition under which the binomial series converges"),
    Claim(
        "3.21", Equal(2 * r_0 / r + (r_0 / r) ** 2, (1 + r_0 / r) ** 2 - 1), reading="A stray prime on r_o is left out."
    ),
    Claim(
        "3.22",
        Equal((1 + r_0 / r) ** 2 - 1, 1, where={r: (1 + sqrt(2)) * r_0}),
        note="The left side of (3.21) falls as r grows, so the bound is where it equals 1.",
    ),
    Erratum(
        "3.23",
        equal(
            binomial(a, b),
            Gamma(a + 1) / (Gamma(b + 1) * Gamma(a - b + 1)),
            factorial(a) / (factorial(b) * factorial(a - b)),
        ),
        Equal(binomial(a, l), Misprint(a - l + 1, RisingFactorial(a - l + 1, l)) / factorial(l)),
        cause=DROPPED,
        note="The Pochhammer symbol of the last line, which the text goes on to define, has lost its index β.",
    ),
    Claim("3.24", Equal(Product(a + i, (i, 0, l - 1)), Gamma(a + l) / Gamma(a), where={l: Whole(0, 6)})),
    Claim("3.25", equal(Grad(G_0), Sum(g(n) / r**n, (n, 2, oo)), where=FAR)),
    Claim(
        "3.26",
        Equal(
            small**l,
            Sum(binomial(l, i) * (-2 * u / r) ** (l - i) * (rp2 / r**2) ** i, (i, 0, l)),
            Sum(binomial(l, i) * (-2 * u) ** (l - i) * rp2**i * r ** -(l + i), (i, 0, oo)),
        ),
    ),
    Erratum(
        "3.27",
        Equal(
            g(n),
            -collected(n - 2, Misprint(floor(n / 2), ceiling(n / 2 - 1))) * e_r / (4 * pi)
            + collected(n - 3, Misprint(floor((n - 1) / 2), ceiling((n - 3) / 2))) * rp / (4 * pi),
        ),
        cause=MISREAD,
        note="S(x) is called the smallest integer > x. It is ≥ x, or the first sum would have no term at n = 2, as"
        " the next sentence says that it has.",
    ),
    Claim(
        "3.28",
        equal(4 * pi * g(2), -e_r),
        equal(4 * pi * g(3), -3 * u * e_r + rp),
        equal(4 * pi * g(4), (3 * rp2 / 2 - 15 * u**2 / 2) * e_r + 3 * u * rp),
    ),
    Claim("3.29", Equal(J_e, Sum(Named("a_n", d_dt(at_time(rho) * g(n))) / r**n, (n, 3, oo)), where=FAR, points=1)),
    Claim("3.30", *(equal(a_n(n), d_dt(at_time(rho) * g(n))) for n in (3, 5))),
    Claim(
        "3.31",
        equal(Named("a_2", d_dt(rho_t * g(2))), -e_r / (4 * pi) * d_dt(rho_t), -e_r / (4 * pi) * Partial(Q, t), 0),
    ),
    Claim("after-3.31", large_r(J_e, 0, O=r**-3), note="J_e falls as r⁻³."),
    Claim(
        "3.32",
        equal(
            Named("a_3", d_dt(rho_t * g(3))),
            -3 * e_r / (4 * pi) * Dot(e_r, d_dt(rp * rho_t)) + d_dt(rp * rho_t) / (4 * pi),
            Partial(p_t, t) / (4 * pi) - 3 * e_r / (4 * pi) * Dot(e_r, Partial(p_t, t)),
        ),
        reading="The primes on r are transcribed as dots.",
    ),
    Claim(
        "pure-currents",
        equal(Named("J_h", breathing.solenoidal), 0),
        Equal(Named("J_e", split_current(ring).irrotational), 0, points=1),
        note="After (3.32): a spherically symmetric radial current has no J_h, and a uniform closed loop has no J_e.",
    ),
]
