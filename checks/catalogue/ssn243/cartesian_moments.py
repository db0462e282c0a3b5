"""Appendix A: multipole moments for potentials and fields."""

from sympy import Add, Expr, I, Rational, S, Sum, exp, oo, pi, sqrt

from ....derive.multipoles.green import distance
from ....derive.multipoles.moments import to_spherical
from ....derive.notation import Cross, Curl, Deferred, Dot, Named, Trace, dyad_symbol, vector_symbol
from ....derive.notation.components import explicit
from ....derive.symbols import c, k, l, mu, r, r_s
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ..first_principles import A, E, H, H_from_faraday
from ..generic import epsilon, omega
from .common import (
    WRONG_SIGN,
    J,
    P,
    R,
    R_s,
    cos_psi,
    e_r,
    first_order_moments,
    h,
    integral,
    j_s,
    m_2,
    magnetic,
    mode,
    p_1,
    r_cross_J,
    rho,
    small,
    vector_potential,
)

A_0, A_1, A_2 = map(vector_potential, range(3))
wave = exp(-I * k * r)
along = Dot(R_s, R)

# In an identity of the integrand, J is any vector.
any_J = vector_symbol("J")
any_r_cross_J = Cross(R_s, any_J)
second_order = any_J * j_s(2) * P(2)

# Magnetic modes have no scalar potential, so A = −E/(jω).
A_magnetic_quadrupole = Named(
    "A_m.q.", -Add(*(mode(2, m, S.Zero, magnetic(2, m))[0] for m in range(-2, 3))) / (I * omega)
)

# Arbitrary point moments. The magnetic quadrupole of A17 has no trace; the electric one of A12 may have one.
p, m, p_2, symmetric = vector_symbol("p_1"), vector_symbol("m_1"), dyad_symbol("p_2", True), dyad_symbol("m_2", True)
m_xx, m_yy, m_zz = explicit(symmetric).diagonal()
m_22 = symmetric.xreplace({m_zz: -m_xx - m_yy})


def _point_field(which: int, l: int) -> Expr:
    """E (0) or H (1) of the moments of order l, through their spherical coefficients."""
    electric, magnetic = (to_spherical(explicit(moment)) for moment in ((p, m), (p_2, Rational(2, 3) * m_22))[l - 1])
    return Add(*(mode(int(l), n, electric[n], magnetic[n])[which] for n in electric))


E_1, H_1, E_2, H_2 = (Named(f"{'EH'[i]}_{l}", Deferred(_point_field, i, l)) for l in (1, 2) for i in (0, 1))
jk = I * k
dipole_curl, dipole_across = jk + 1 / r, jk + 1 / r + 1 / (jk * r**2)
dipole_along = jk + 3 / r + 3 / (jk * r**2)
quadrupole_curl = jk + 3 / r + Misprint(-3, 3) / (jk * r**2)
quadrupole_along = jk + Misprint(5, 6) / r + Misprint(12, 15) / (jk * r**2) - Misprint(12, 15) / (k**2 * r**3)
quadrupole_across = jk + Misprint(2, 3) / r + Misprint(3, 6) / (jk * r**2) + Misprint(3, -6) / (k**2 * r**3)
two_thirds = Misprint(1, Rational(2, 3))

CLAIMS = [
    Claim(
        "A1",
        Equal(
            Named("B", mu * H_from_faraday),
            Curl(mu / (4 * pi) * integral(J * exp(-jk * distance()) / distance())),
            points=2,
        ),
    ),
    Claim(
        "A2",
        Equal(
            A,
            WRONG_SIGN * jk * mu / (4 * pi) * Sum((2 * l + 1) * h(l) * integral(J * j_s(l) * P(l)), (l, 0, oo)),
            points=1,
        ),
        note="The minus sign of equation 14 is missing; A3 and A14 have it.",
    ),
    Claim("A3", Equal(A_0, -jk * mu / (4 * pi) * h(0) * integral(J * j_s(0)))),
    Claim(
        "A4",
        *small(A_0, Misprint(-1, 1) * mu * wave / (4 * pi * r) * integral(J)),
        note="The sign is wrong. A5 has the wrong sign too, and the two cancel in A6.",
    ),
    Claim(
        "A5",
        Equal(integral(J), Misprint(-1, 1) * I * omega * integral(R_s * rho)),
        note="For exp(+jωt) the sign is +, as in equation 18.",
    ),
    Claim("A6", *small(A_0, I * omega * mu * wave / (4 * pi * r) * integral(R_s * rho))),
    Definition("A7", "the electric dipole moment"),
    Claim("A8", *small(A_0, I * omega * mu * wave / (4 * pi * r) * p_1)),
    Claim("A9", *small(A_1, jk * mu / (4 * pi * r**2) * (1 - I / (k * r)) * wave * integral(along * J))),
    Claim("A10", Equal(integral(along * J), first_order_moments)),
    Definition("A11", "the magnetic dipole moment"),
    Definition("A12", "the electric quadrupole moment"),
    Claim("A13", *small(A_1, jk * mu / (4 * pi * r**2) * (1 - I / (k * r)) * wave * first_order_moments)),
    Claim(
        "A14",
        Equal(A_2, -jk * mu / (4 * pi) * 5 * h(2) * integral(J * j_s(2) * P(2))),
        Approx(j_s(2), 8 * (k * r_s) ** 2 / (5 * 4 * 3 * 2), {r_s: 0}),
        Equal(h(2), (-I / (k * r) - 3 / (k * r) ** 2 + 3 * I / (k * r) ** 3) * wave),
        Equal(P(2), (3 * cos_psi**2 - 1) / 2),
    ),
    Claim(
        "A15",
        Approx(second_order, any_J * (k * r_s) ** 2 / 30 * (3 * (along / (r * r_s)) ** 2 - 1), {r_s: 0}),
        Approx(second_order, k**2 / 30 * (3 / r**2 * any_J * along**2 - r_s**2 * any_J), {r_s: 0}),
    ),
    Claim("A16", Equal(any_J * along, (Cross(any_r_cross_J, R) + any_J * along + R_s * Dot(R, any_J)) / 2)),
    Claim(
        "second-order-integrand",
        Approx(
            second_order,
            k**2
            / 30
            * (
                3 / r**2 / 2 * (along * Cross(any_r_cross_J, R) + any_J * along**2 + R_s * Dot(R, any_J) * along)
                - r_s**2 * any_J
            ),
            {r_s: 0},
        ),
        note="The unnumbered line after A16.",
    ),
    Definition("A17", "the magnetic quadrupole moment"),
    Claim(
        "A18",
        *small(
            A_2,
            -jk
            * mu
            * h(2)
            * k**2
            / (24 * pi)
            * (
                Misprint(3, Rational(3, 2)) / r**2 * Cross(Dot(m_2, R), R)
                + 3
                / (2 * r**2)
                * integral(
                    Misprint(1, S.Half) * Cross(Cross(Cross(R_s, r_cross_J), R), R)
                    + J * along**2
                    + R_s * Dot(R, J) * along
                )
                - integral(r_s**2 * J)
            ),
        ),
        note="The two terms that come from (r′·r)(r′×J)×r are each twice too large.",
    ),
    Claim(
        "A19",
        *small(
            A_magnetic_quadrupole,
            -I * k**3 * mu * h(2) / (Misprint(8, 12) * pi * r**2) * Cross(Dot(m_2, R), R),
        ),
        note="The magnetic quadrupole's potential is ⅔ of this. The first term of A18, once mended, gives ½, and its"
        " other terms hold the remaining ⅙. The coefficients of equations 36 to 38 have the ⅔.",
    ),
    Claim("A20", Equal(H_from_faraday, Curl(A) / mu, points=2)),
    Claim("A21", Equal(E, Curl(H) / (I * omega * epsilon), points=3)),
    Claim(
        "A22",
        Equal(
            H_1,
            -I
            * omega
            / (4 * pi * r)
            * wave
            * (dipole_curl * Cross(e_r, p) + dipole_across * m / c - dipole_along * Dot(e_r, m) / c * e_r),
        ),
    ),
    Claim(
        "A23",
        Equal(
            E_1,
            -I
            * omega
            * sqrt(mu / epsilon)
            / (4 * pi * r)
            * wave
            * (-dipole_curl * Cross(e_r, m) / c + dipole_across * p - dipole_along * Dot(e_r, p) * e_r),
        ),
    ),
    Claim(
        "A24",
        Equal(
            H_2,
            k
            * omega
            / (8 * pi * r)
            * wave
            * (
                quadrupole_curl * Cross(e_r, Dot(p_2, e_r))
                - quadrupole_along * Misprint(1, 2 / (3 * c)) * e_r * Dot(e_r, Dot(m_22, e_r))
                + quadrupole_across * two_thirds * Dot(m_22, e_r) / c
            ),
        ),
        note="The near-field terms of all three brackets are wrong, the magnetic terms lack a factor ⅔ as A19"
        " does, and one of them lacks 1/c.",
    ),
    Claim(
        "A25",
        Equal(
            E_2,
            k
            * omega
            * sqrt(mu / epsilon)
            / (8 * pi * r)
            * wave
            * (
                -quadrupole_curl * two_thirds * Cross(e_r, Dot(m_22, e_r)) / c
                - quadrupole_along * e_r * Dot(e_r, Dot(p_2, e_r))
                + quadrupole_across * Dot(p_2, e_r)
                + Misprint(0, (1 / r + 3 / (jk * r**2) - 3 / (k**2 * r**3)) * Trace(p_2) * e_r)
            ),
        ),
        note="The same near-field terms and the ⅔ as in A24. A term in the trace of the quadrupole is missing too.",
    ),
]
