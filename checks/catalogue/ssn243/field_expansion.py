"""Section II, parts 4 and 5: the expansion of the fields, and its quasi-static limit (equations 20 to 39)."""

from sympy import I, cos, exp, factorial2, pi, sin, sqrt

from ....derive.notation import Curl, Dot, Grad, e_x, e_y, e_z
from ....derive.notation.points import SOURCE
from ....derive.symbols import c, k, l, m, mu, phi_s, r_s, theta_s
from ...claims import Claim, Definition, Equal, Misprint
from ..erratum import ISOLATED, Erratum
from ..first_principles import E, H
from ..generic import epsilon, omega, sign
from . import common as note
from .causes import EXPANSION, R_DOT_J
from .common import (
    ANY_MODE,
    FEW_TERMS,
    Y,
    Y_star,
    electric,
    gradient_term,
    hX,
    integral,
    j_s,
    m_lm,
    magnetic,
    over_modes,
    p_lm,
    primed,
    printed_Y,
    r_cross_J,
    r_dot_J,
    rho,
    root,
    slope_of_r_j,
    small,
)

WHERE = ANY_MODE

N = factorial2(2 * l + 1) / (k**l * (l + 1))
zonal, sectoral, tesseral = sqrt(3 / (4 * pi)), sqrt(3 / (8 * pi)), sqrt(15 / (8 * pi))

READING = "q_lm is read as p_lm, which the text after (46) also calls q_lm, and !!! as !!."

CLAIMS = [
    Erratum(
        "20",
        Equal(
            E,
            over_modes(
                I * k ** (l + 2) * sqrt(mu / epsilon) / factorial2(2 * l + 1) * root
                * (m_lm * hX + Misprint(-1, I) / (omega * mu * epsilon) * p_lm * Curl(hX))
            ),
            points=1,
        ),
        where=FEW_TERMS,
        cause=EXPANSION,
        page=r"\vec E = \sum_{ℓ=1}^{∞} \frac{jk^{ℓ+2} \sqrt{μ/ε}}{(2ℓ+1)!!} (\frac{ℓ+1}{ℓ})^{1/2} \sum_{m=-ℓ}^{ℓ}"
        r" (m_{ℓ,m} «- \frac{1}{ωμε}⇒+ \frac{j}{ωμε}» q_{ℓ,m} ∇ ×) h_ℓ^{(2)}(kr) \vec X_{ℓ,m}",
        note="The electric term needs +j in place of −1.",
        reading=READING,
    ),
    Erratum(
        "21",
        Equal(
            H,
            over_modes(
                I * k ** (l + 2) / sqrt(mu * epsilon) / factorial2(2 * l + 1) * root
                * (Misprint(1, -1) * p_lm * hX + Misprint(1, I) / omega * m_lm * Curl(hX))
            ),
            points=1,
        ),
        where=FEW_TERMS,
        cause=EXPANSION,
        page=r"\vec H = \sum_{ℓ=1}^{∞} \frac{jk^{ℓ+2} / \sqrt{με}}{(2ℓ+1)!!} (\frac{ℓ+1}{ℓ})^{1/2} \sum_{m=-ℓ}^{ℓ}"
        r" («⇒-» q_{ℓ,m} + \frac{«1⇒j»}{ω} m_{ℓ,m} ∇ ×) h_ℓ^{(2)}(kr) \vec X_{ℓ,m}",
        note="The electric term needs a minus sign, and the magnetic term a factor j.",
        reading=READING,
    ),
    Erratum(
        "22",
        Equal(
            p_lm,
            N * integral(Y_star(l, m) * (rho * slope_of_r_j + Misprint(I * omega, -I * k / c) * r_dot_J * j_s(l))),
        ),
        cause=R_DOT_J,
        page=r"p_{ℓ,m} = \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m}(θ', φ') \{ρ(\vec r') \frac{d}{dr'} [r' j_ℓ(kr')] «+"
        r" jω⇒- \frac{jk}{c}» [\vec r' · \vec J(\vec r')] j_ℓ(kr')\} dv'",
        note="Here, and in (43) and (49), the factor jω has the wrong dimension as well.",
        reading="!!! is read as !!.",
    ),
    Erratum(
        "23",
        Equal(m_lm, Misprint(-1, 1) * N * integral(gradient_term)),
        cause=ISOLATED,
        page=r"m_{ℓ,m} = «-⇒» \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ ∇' [Y^*_{ℓ,m}(θ', φ') j_ℓ(kr')] · [\vec r' × \vec J(\vec"
        r" r')] dv'",
        note="The minus sign belongs to the form before integration by parts, B26. B28 and D2 are right.",
    ),
    Definition("24", "the double factorial"),
    Claim("25", Equal(Y(l, m), printed_Y)),
    Claim("26", *small(p_lm, integral(r_s**l * Y_star(l, m) * rho))),
    Claim("27", *small(m_lm, integral(Dot(Grad(r_s**l * Y_star(l, m), primed), r_cross_J)) / (l + 1))),
    Claim(
        "28",
        *small(
            electric(1, 0),
            zonal * integral(r_s * cos(theta_s) * rho),
            zonal * integral(SOURCE.z * rho),
            zonal * note.p_z,
        ),
    ),
    Claim(
        "29",
        *small(
            electric(1, sign),
            sectoral * integral(-sign * r_s * sin(theta_s) * rho * exp(-sign * I * phi_s)),
            sectoral * integral(-sign * (SOURCE.x - sign * I * SOURCE.y) * rho),
            -sign * sectoral * (note.p_x - sign * I * note.p_y),
        ),
    ),
    Claim("30", *small(magnetic(1, 0), zonal / 2 * integral(Dot(e_z, r_cross_J)), zonal * note.m_z)),
    Erratum(
        "31",
        *small(
            magnetic(1, sign),
            Misprint(1, -sign) * sectoral / 2 * integral(Dot(e_x - sign * I * e_y, r_cross_J)),
            -sign * sectoral * (note.m_x - sign * I * note.m_y),
        ),
        cause=ISOLATED,
        page=r"m_{1,±1} ≈ «⇒∓» \frac{1}{2} \sqrt{\frac{3}{8π}} ∫ (\vec i_{x'} ∓ j \vec i_{y'}) · (\vec r' × \vec J)"
        r" dv'",
        note="The integral lacks the ∓ that the last form has.",
    ),
    Claim("32", *small(electric(2, 0), sqrt(5 / (4 * pi)) / 2 * (2 * note.p_zz - note.p_xx - note.p_yy))),
    Claim("33", *small(electric(2, sign), -sign * tesseral * (note.p_xz - sign * I * note.p_yz))),
    Claim("34", *small(electric(2, 2 * sign), tesseral / 2 * (note.p_xx - note.p_yy - sign * 2 * I * note.p_xy))),
    Definition("35", "the electric quadrupole moment"),
    Claim("36", *small(magnetic(2, 0), sqrt(5 / (4 * pi)) / 3 * (2 * note.m_zz - note.m_xx - note.m_yy))),
    Claim("37", *small(magnetic(2, sign), -sign * 2 * tesseral / 3 * (note.m_xz - sign * I * note.m_yz))),
    Claim("38", *small(magnetic(2, 2 * sign), tesseral / 3 * (note.m_xx - note.m_yy - sign * 2 * I * note.m_xy))),
    Definition("39", "the magnetic quadrupole moment"),
]  # fmt: skip
