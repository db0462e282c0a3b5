"""Appendix D: the coefficients of a small source, in terms of its Cartesian moments."""

from sympy import Expr, I, cos, exp, factorial2, pi, sin, sqrt

from ....derive.notation import Dot, Grad, e_x, e_y, e_z
from ....derive.notation.points import SOURCE
from ....derive.symbols import c, k, l, m, phi_s, r_s, theta_s
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ...domains import Whole
from ..erratum import ISOLATED, Erratum
from . import common as note
from .causes import R_DOT_J
from .common import (
    ANY_MODE,
    Y,
    Y_star,
    electric,
    gradient_term,
    integral,
    j_s,
    m_lm,
    magnetic,
    p_lm,
    primed,
    r_cross_J,
    r_dot_J,
    rho,
    small,
)

WHERE = ANY_MODE

DIPOLE, QUADRUPOLE = {m: Whole(-1, 1)}, {m: Whole(-2, 2)}
N, kr = factorial2(2 * l + 1) / (k**l * (l + 1)), k * r_s
zonal, sectoral, tesseral = sqrt(3 / (4 * pi)), sqrt(3 / (8 * pi)), sqrt(15 / (8 * pi))


def circulation(weight: Expr) -> Expr:
    return integral(Dot(Grad(weight, primed), r_cross_J))


CLAIMS = [
    Erratum(
        "D1",
        Equal(
            p_lm,
            N * integral(
                Y_star(l, m) * ((kr * j_s(l - 1) - l * j_s(l)) * rho + Misprint(1, -1) * I * k / c * r_dot_J * j_s(l))
            ),
            points=6,
        ),
        cause=R_DOT_J,
        page=r"p_{ℓ,m} = \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m}(θ', φ') \{[kr' j_{ℓ-1}(kr') - ℓ j_ℓ(kr')] ρ «+⇒-»"
        r" \frac{jk}{c} (\vec r' · \vec J) j_ℓ(kr')\} dv",
    ),
    Claim("D2", Equal(m_lm, N * integral(gradient_term))),
    Definition("D3", "the double factorial"),
    Claim(
        "D4",
        Approx(
            j_s(l),
            kr**l / factorial2(2 * l + 1)
            * (1 - kr**2 / 2 / (2 * l + 3) + (kr**2 / 2) ** 2 / (2 * (2 * l + 3) * (2 * l + 5))),
            {r_s: 0},
            through=kr ** (l + 4),
        ),
    ),
    Claim("D5", *small(p_lm, integral(r_s**l * Y_star(l, m) * rho))),
    Claim("D6", *small(m_lm, circulation(Y_star(l, m) * r_s**l) / (l + 1))),
    Erratum(
        "D7",
        Equal(
            electric(1, m),
            3 / (2 * k)
            * integral(Y_star(1, m) * (rho * (kr * j_s(0) - j_s(1)) + Misprint(1, -1) * I * k / c * r_dot_J * j_s(1))),
        ),
        where=DIPOLE,
        cause=R_DOT_J,
        page=r"p_{1,m} = \frac{3}{2k} ∫ Y^*_{1,m} [ρ (kr' j_0 - j_1) «+⇒-» \frac{jk}{c} (\vec r' · \vec J) j_1] dv",
    ),
    Claim("D8", *small(electric(1, m), integral(Y_star(1, m) * r_s * rho)), where=DIPOLE),
    Claim(
        "D9",
        Equal(Y_star(1, 1), -sectoral * sin(theta_s) * exp(-I * phi_s)),
        Equal(Y_star(1, 0), zonal * cos(theta_s)),
        Equal(Y_star(1, -1), -Y(1, 1, SOURCE)),
    ),
    Erratum(
        "D10",
        Equal(SOURCE.x, r_s * sin(theta_s) * cos(phi_s)),
        Equal(SOURCE.y, r_s * Misprint(cos(theta_s), sin(theta_s)) * sin(phi_s)),
        Equal(SOURCE.z, r_s * cos(theta_s)),
        cause=ISOLATED,
        page=r"y' = r' «\cos θ'⇒\sin θ'» \sin φ'",
    ),
    Definition("D11", "the electric dipole moment"),
    Claim(
        "D12",
        *small(electric(1, 1), -sectoral * (note.p_x - I * note.p_y)),
        *small(electric(1, 0), zonal * note.p_z),
        *small(electric(1, -1), sectoral * (note.p_x + I * note.p_y)),
    ),
    Claim("D13", Equal(magnetic(1, m), 3 / (2 * k) * circulation(Y_star(1, m) * j_s(1))), where=DIPOLE),
    Claim(
        "D14",
        Approx(Y_star(1, 1) * j_s(1), kr / 3 * -sectoral * sin(theta_s) * exp(-I * phi_s), {r_s: 0}),
        Approx(Y_star(1, 1) * j_s(1), -sectoral * k / 3 * (SOURCE.x - I * SOURCE.y), {r_s: 0}),
        reading="The primes on θ and φ are lost.",
    ),
    Claim("D15", Approx(Grad(Y_star(1, 1) * j_s(1), primed), -sectoral * k / 3 * (e_x - I * e_y), {r_s: 0})),
    Claim("D16", Approx(Grad(Y_star(1, 0) * j_s(1), primed), k / 3 * zonal * e_z, {r_s: 0})),
    Erratum(
        "D17",
        *small(magnetic(1, 1), -sectoral / 2 * integral(Dot(e_x - Misprint(1, I) * e_y, r_cross_J))),
        cause=ISOLATED,
        page=r"m_{1,1} ≈ -\frac{1}{2} \sqrt{\frac{3}{8π}} ∫ (\vec i_{x'} - «⇒j» \vec i_{y'}) · (\vec r' × \vec J) dv",
        note="The y term lacks the j that D15 and D22 have.",
    ),
    Claim("D18", *small(magnetic(1, 0), zonal / 2 * integral(Dot(e_z, r_cross_J)))),
    Definition("D19", "the magnetic dipole moment along x"),
    Definition("D20", "the magnetic dipole moment along y"),
    Definition("D21", "the magnetic dipole moment along z"),
    Claim("D22", *small(magnetic(1, 1), -sectoral * (note.m_x - I * note.m_y))),
    Claim("D23", *small(magnetic(1, 0), zonal * note.m_z)),
    Claim("D24", *small(magnetic(1, -1), sectoral * (note.m_x + I * note.m_y))),
    Erratum(
        "D25",
        Equal(
            electric(2, m),
            5 / k**2 * integral(
                Y_star(2, m) * (rho * (kr * j_s(1) - 2 * j_s(2)) + Misprint(1, -1) * I * k / c * r_dot_J * j_s(2))
            ),
        ),
        where=QUADRUPOLE,
        cause=R_DOT_J,
        page=r"p_{2,m} = \frac{5}{k^2} ∫ Y^*_{2,m}(θ', φ') [ρ (kr' j_1(kr') - 2 j_2(kr')) «+⇒-» \frac{jk}{c} (\vec r'"
        r" · \vec J) j_2(kr')] dv",
        reading="The brackets after ρ are lost.",
    ),
    Claim("D26", *small(electric(2, m), integral(r_s**2 * Y_star(2, m) * rho)), where=QUADRUPOLE),
    Claim("D27", *small(electric(2, 2), sqrt(15 / (2 * pi)) / 4 * (note.p_xx - note.p_yy - 2 * I * note.p_xy))),
    Claim("D28", *small(electric(2, 1), -tesseral * (note.p_xz - I * note.p_yz))),
    Claim("D29", *small(electric(2, 0), sqrt(5 / (4 * pi)) / 2 * (2 * note.p_zz - note.p_xx - note.p_yy))),
    Claim("D30", *small(electric(2, -1), tesseral * (note.p_xz + I * note.p_yz))),
    Claim("D31", *small(electric(2, -2), sqrt(15 / (2 * pi)) / 4 * (note.p_xx - note.p_yy + 2 * I * note.p_xy))),
    Claim("D32", Equal(magnetic(2, m), 5 / k**2 * circulation(Y_star(2, m) * j_s(2))), where=QUADRUPOLE),
    Claim("D33", *small(magnetic(2, m), circulation(r_s**2 * Y_star(2, m)) / 3), where=QUADRUPOLE),
    Definition("D34", "the magnetic quadrupole moment"),
    Claim("D35", *small(magnetic(2, 2), sqrt(15 / (2 * pi)) / 6 * (note.m_xx - note.m_yy - 2 * I * note.m_xy))),
    Claim("D36", *small(magnetic(2, 1), -2 * tesseral / 3 * (note.m_xz - I * note.m_yz))),
    Claim("D37", *small(magnetic(2, 0), sqrt(5 / (4 * pi)) / 3 * (2 * note.m_zz - note.m_xx - note.m_yy))),
    Claim("D38", *small(magnetic(2, -1), 2 * tesseral / 3 * (note.m_xz + I * note.m_yz))),
    Claim("D39", *small(magnetic(2, -2), sqrt(15 / (2 * pi)) / 6 * (note.m_xx - note.m_yy + 2 * I * note.m_xy))),
]  # fmt: skip
