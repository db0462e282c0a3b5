"""Appendix A: multipole moments for potentials and fields."""

from sympy import Add, Expr, I, Rational, S, Sum, exp, oo, pi, sqrt

from ....derive.multipoles.green import distance
from ....derive.multipoles.moments import to_spherical
from ....derive.notation import Cross, Curl, Deferred, Dot, Named, Trace, dyad_symbol, vector_symbol
from ....derive.notation.components import explicit
from ....derive.symbols import c, k, l, mu, r, r_s
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ..erratum import ISOLATED, Erratum
from ..first_principles import A, E, H, H_from_faraday, restores
from ..generic import epsilon, omega
from .causes import CANCELLING_SIGNS, NEAR_TERMS, TWO_THIRDS
from .common import (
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

CLAIMS = [
    Claim(
        "A1",
        restores("A", mu / (4 * pi) * exp(-jk * distance()) / distance(), "J", mu),
        Equal(
            Named("B", mu * H_from_faraday),
            Curl(mu / (4 * pi) * integral(J * exp(-jk * distance()) / distance())),
            points=2,
        ),
    ),
    Erratum(
        "A2",
        Equal(
            A,
            Misprint(1, -1) * jk * mu / (4 * pi) * Sum((2 * l + 1) * h(l) * integral(J * j_s(l) * P(l)), (l, 0, oo)),
            points=1,
        ),
        cause=ISOLATED,
        page=r"\vec A = «⇒-» \frac{jkμ_0}{4π} \sum_{ℓ=0}^{∞} (2ℓ+1) h_ℓ^{(2)}(kr) ∫ \vec J(\vec r') j_ℓ(kr') P_ℓ(\cos"
        r" ψ) dv",
        note="The minus sign of equation 14 is missing; A3 and A14 have it.",
    ),
    Claim("A3", Equal(A_0, -jk * mu / (4 * pi) * h(0) * integral(J * j_s(0)))),
    Erratum(
        "A4",
        *small(A_0, Misprint(-1, 1) * mu * wave / (4 * pi * r) * integral(J)),
        cause=CANCELLING_SIGNS,
        page=r"\vec A_0 ≈ «-⇒» \frac{μ_0 e^{-jkr}}{4πr} ∫ \vec J(\vec r') dv",
    ),
    Erratum(
        "A5",
        Equal(integral(J), Misprint(-1, 1) * I * omega * integral(R_s * rho)),
        cause=CANCELLING_SIGNS,
        page=r"∫ \vec J dv = «-⇒» jω ∫ \vec r' ρ dv",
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
        reading="p_2(cos γ) is read as the Legendre polynomial P_2(cos ψ).",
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
            k**2 / 30 * (
                3 / r**2 / 2 * (along * Cross(any_r_cross_J, R) + any_J * along**2 + R_s * Dot(R, any_J) * along)
                - r_s**2 * any_J
            ),
            {r_s: 0},
        ),
        note="The unnumbered line after A16.",
    ),
    Definition("A17", "the magnetic quadrupole moment"),
    Erratum(
        "A18",
        *small(
            A_2,
            -jk * mu * h(2) * k**2 / (24 * pi) * (
                Misprint(3, Rational(3, 2)) / r**2 * Cross(Dot(m_2, R), R)
                + 3 / (2 * r**2) * integral(
                    Misprint(1, S.Half) * Cross(Cross(Cross(R_s, r_cross_J), R), R)
                    + J * along**2
                    + R_s * Dot(R, J) * along
                )
                - integral(r_s**2 * J)
            ),
        ),
        cause=TWO_THIRDS,
        page=r"\vec A_2 = -\frac{jkμ_0 h_2^{(2)}(kr) k^2}{24π} \{\frac{3}{«⇒2» r^2} (\vec m_2 · \vec r) × \vec r +"
        r" \frac{3}{2r^2} ∫ [«⇒\frac{1}{2}» ((\vec r' × (\vec r' × \vec J)) × \vec r) × \vec r \\ + \vec J (\vec r' ·"
        r" \vec r)^2 + \vec r' (\vec r · \vec J) (\vec r' · \vec r)] dv - ∫ (r')^2 \vec J dv\}",
        note="The two terms that come from (r′·r)(r′×J)×r are each twice too large.",
        reading="The dyad m is written m_2 here and in (A19), as in (A24).",
    ),
    Erratum(
        "A19",
        *small(
            A_magnetic_quadrupole,
            -I * k**3 * mu * h(2) / (Misprint(8, 12) * pi * r**2) * Cross(Dot(m_2, R), R),
        ),
        cause=TWO_THIRDS,
        page=r"\vec A_{m.q.} = -\frac{jk^3 μ_0 h_2^{(2)}(kr)}{«8⇒12» π r^2} (\vec m_2 · \vec r) × \vec r",
        note="The first term of (A18), once mended, gives ½ of the printed potential, and its other terms hold"
        " another ⅙.",
    ),
    Claim("A20", Equal(H_from_faraday, Curl(A) / mu, points=2)),
    Claim("A21", Equal(E, Curl(H) / (I * omega * epsilon), points=3)),
    Claim(
        "A22",
        Equal(
            H_1,
            -I * omega / (4 * pi * r) * wave
            * (dipole_curl * Cross(e_r, p) + dipole_across * m / c - dipole_along * Dot(e_r, m) / c * e_r),
        ),
    ),
    Claim(
        "A23",
        Equal(
            E_1,
            -I * omega * sqrt(mu / epsilon) / (4 * pi * r) * wave
            * (-dipole_curl * Cross(e_r, m) / c + dipole_across * p - dipole_along * Dot(e_r, p) * e_r),
        ),
    ),
    Erratum(
        "A24",
        Equal(
            H_2,
            k * omega / (8 * pi * r) * wave * (
                (jk + 3 / r + Misprint(-3, 3) / (jk * r**2)) * Cross(e_r, Dot(p_2, e_r))
                - (jk + Misprint(5, 6) / r + Misprint(12, 15) / (jk * r**2) - Misprint(12, 15) / (k**2 * r**3))
                * Misprint(1, 2 / (3 * c)) * e_r * Dot(e_r, Dot(m_22, e_r))
                + (jk + Misprint(2, 3) / r + Misprint(3, 6) / (jk * r**2) + Misprint(3, -6) / (k**2 * r**3))
                * Misprint(1, Rational(2, 3)) * Dot(m_22, e_r) / c
            ),
        ),
        cause=(NEAR_TERMS, TWO_THIRDS),
        page=r"\vec H_2 = \frac{kω}{8πr} e^{-jkr} [(jk + \frac{3}{r} «-⇒+» \frac{3}{jkr^2}) \vec i_r × (\vec p_2 ·"
        r" \vec i_r) \\ - (jk + \frac{«5⇒6»}{r} + \frac{«12⇒15»}{jkr^2} - \frac{«12⇒15»}{k^2 r^3}) «⇒\frac{2}{3c}»"
        r" \vec i_r (\vec i_r · \vec m_2 · \vec i_r) \\ + (jk + \frac{«2⇒3»}{r} + \frac{«3⇒6»}{jkr^2} «+ \frac{3}{k^2"
        r" r^3}⇒- \frac{6}{k^2 r^3}») «⇒\frac{2}{3}» (\frac{\vec m_2}{c} · \vec i_r)]",
        note="The second term lacks 1/c too.",
    ),
    Erratum(
        "A25",
        Equal(
            E_2,
            k * omega * sqrt(mu / epsilon) / (8 * pi * r) * wave * (
                -(jk + 3 / r + Misprint(-3, 3) / (jk * r**2)) * Misprint(1, Rational(2, 3)) * Cross(e_r, Dot(m_22, e_r))
                / c
                - (jk + Misprint(5, 6) / r + Misprint(12, 15) / (jk * r**2) - Misprint(12, 15) / (k**2 * r**3)) * e_r
                * Dot(e_r, Dot(p_2, e_r))
                + (jk + Misprint(2, 3) / r + Misprint(3, 6) / (jk * r**2) + Misprint(3, -6) / (k**2 * r**3))
                * Dot(p_2, e_r)
                + Misprint(0, (1 / r + 3 / (jk * r**2) - 3 / (k**2 * r**3)) * Trace(p_2) * e_r)
            ),
        ),
        cause=(NEAR_TERMS, TWO_THIRDS),
        page=r"\vec E_2 = \frac{kω \sqrt{μ/ε}}{8πr} e^{-jkr} [-(jk + \frac{3}{r} «-⇒+» \frac{3}{jkr^2}) «⇒\frac{2}{3}»"
        r" \vec i_r × (\frac{\vec m_2}{c} · \vec i_r) \\ - (jk + \frac{«5⇒6»}{r} + \frac{«12⇒15»}{jkr^2} -"
        r" \frac{«12⇒15»}{k^2 r^3}) \vec i_r (\vec i_r · \vec p_2 · \vec i_r) \\ + (jk + \frac{«2⇒3»}{r} +"
        r" \frac{«3⇒6»}{jkr^2} «+ \frac{3}{k^2 r^3}⇒- \frac{6}{k^2 r^3}») (\vec p_2 · \vec i_r) \\ «⇒+ (\frac{1}{r} +"
        r" \frac{3}{jkr^2} - \frac{3}{k^2 r^3}) \vec i_r \operatorname{tr} \vec p_2»]",
        note="A term in the trace of the quadrupole is missing too.",
    ),
]  # fmt: skip
