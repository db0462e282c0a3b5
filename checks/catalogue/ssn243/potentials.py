"""Section II, parts 1 to 3: potentials, the Green's function and their expansions (equations 1 to 19)."""

from sympy import I, Sum, cos, exp, factorial, hn2, oo, pi, sin

from ....derive.multipoles.green import distance, green_term
from ....derive.notation import IDENTITY, Cross, Curl, Div, Dot, Grad, Laplacian, Named
from ....derive.notation.points import FIELD, SOURCE
from ....derive.symbols import k, l, m, mu, phi, phi_s, r_s, theta, theta_s
from ...claims import Claim, Definition, Equal, Misprint
from ..erratum import ISOLATED, Erratum
from ..first_principles import A, E_from_ampere, G, H_from_faraday, Phi, is_green_function, restores
from ..generic import epsilon, free_charge, omega, smooth_solution
from .causes import LOST_THREE
from .common import (
    FEW_TERMS,
    J,
    P,
    P_lm,
    R_s,
    cos_psi,
    e_r,
    h,
    integral,
    j_s,
    m_1,
    p_1,
    p_2,
    primed,
    rho,
    small,
    vector_potential,
)

s, gamma = Named("s", I * omega), Named("γ", I * k)
inside = smooth_solution(FIELD, sources_from="maxwell")

apart = distance()
printed_G = exp(-I * k * apart) / (4 * pi * apart)

charge = free_charge(SOURCE)  # a monopole needs a net charge
p_0 = Named("p_0", integral(charge))
Phi_0 = Named("Φ_0", integral(green_term(0, cos_psi) * charge) / epsilon)
Phi_1 = Named("Φ_1", integral(green_term(1, cos_psi) * rho) / epsilon)
scalar_factor, vector_factor = -I * k / (4 * pi * epsilon), -I * k * mu / (4 * pi)
tesseral = (
    factorial(l - m)
    / factorial(l + m)
    * P_lm(cos(theta))
    * P_lm(cos(theta_s))
    * (cos(m * phi) * cos(m * phi_s) + sin(m * phi) * sin(m * phi_s))
)

CLAIMS = [
    Claim(
        "1", Equal(Named("B", mu * H_from_faraday), Curl(A), points=2), Equal(H_from_faraday, Curl(A) / mu, points=2)
    ),
    Claim("2", Equal(E_from_ampere, -I * omega * A - Grad(Phi), -s * A - Grad(Phi), points=3)),
    Claim("3", Equal(Div(A) + I * omega * mu * epsilon * Phi, 0), Equal(Div(A) + s * mu * epsilon * Phi, 0)),
    Claim(
        "4",
        Equal(Laplacian(inside.A) + k**2 * inside.A, -mu * inside.J),
        Equal(Laplacian(inside.A) - gamma**2 * inside.A, -mu * inside.J),
    ),
    Claim(
        "5",
        Equal(Laplacian(inside.Phi) + k**2 * inside.Phi, -inside.rho / epsilon),
        Equal(Laplacian(inside.Phi) - gamma**2 * inside.Phi, -inside.rho / epsilon),
    ),
    Definition("6", "defines the Green's function; equation 8 is checked against it"),
    Definition("7", "the radiation condition; to exclude incoming waves it needs a factor r, with which 8 is checked"),
    Claim("8", *is_green_function(printed_G)),
    Claim("9", restores("A", mu * G, "J", mu), Equal(A, mu * integral(Dot(IDENTITY * G, J)))),
    Erratum(
        "10",
        restores("Φ", G / epsilon, "ρ", 1 / epsilon, vector=False),
        Equal(Phi, Misprint(1, -1) / (I * omega * epsilon) * integral(G * Div(J, primed))),
        cause=ISOLATED,
        page=r"φ = «⇒-» \frac{1}{jωε} ∫ G(\vec r, \vec r') ∇' · \vec J(\vec r') dv'",
        note="Continuity gives ρ = −∇·J/(jω), so the second form needs a minus sign.",
    ),
    Claim("11", Equal(H_from_faraday, Curl(A) / mu, integral(Dot(Curl(IDENTITY * G), J)), points=2)),
    Claim(
        "12",
        Equal(
            E_from_ampere,
            -I * omega * A - Grad(Phi),
            -I * omega * A + Grad(Div(A)) / (I * omega * mu * epsilon),
            -I * omega * mu * integral(Dot(IDENTITY * G + Grad(Grad(G)) / k**2, J)),
            points=3,
        ),
    ),
    Claim(
        "13",
        Equal(printed_G, -I * k / (4 * pi) * hn2(0, k * apart)),
        Equal(G, -I * k / (4 * pi) * Sum((2 * l + 1) * h(l) * j_s(l) * P(l), (l, 0, oo))),
        Equal(
            G,
            -I
            * k
            / (4 * pi)
            * Sum(
                (2 * l + 1) * h(l) * j_s(l) * (P(l, cos(theta)) * P(l, cos(theta_s)) + 2 * Sum(tesseral, (m, 1, l))),
                (l, 0, oo),
            ),
            where=FEW_TERMS,
            points=3,
        ),
        reading="The text's cos ψ = r·r′ is read with unit vectors.",
    ),
    Claim("14", Equal(A, vector_factor * Sum((2 * l + 1) * h(l) * integral(P(l) * j_s(l) * J), (l, 0, oo)), points=2)),
    Claim(
        "15", Equal(Phi, scalar_factor * Sum((2 * l + 1) * h(l) * integral(P(l) * j_s(l) * rho), (l, 0, oo)), points=2)
    ),
    Erratum(
        "16",
        Equal(Phi_0, scalar_factor * h(0) * integral(P(0) * j_s(0) * charge)),
        *small(
            Phi_0,
            Misprint(1, -1) * I * k / (4 * pi * epsilon) * h(0) * integral(charge),
            Misprint(1, -1) * I * k / (4 * pi * epsilon) * h(0) * p_0,
        ),
        cause=ISOLATED,
        page=r"φ_0 ≈ «⇒-» \frac{jk}{4πε} h_0^{(2)}(kr) ∫ ρ(\vec r') dv' = «⇒-» \frac{jk}{4πε} h_0^{(2)}(kr) p_0 \quad"
        r" \text{for } kr' ≪ 1",
        note="The second and third lines lose the minus sign of the first.",
    ),
    Erratum(
        "17",
        Equal(Phi_1, Misprint(1, 3) * scalar_factor * h(1) * integral(P(1) * j_s(1) * rho)),
        *small(
            Phi_1,
            Misprint(1, 3) * scalar_factor * h(1) * integral(Dot(e_r, SOURCE.e_r) * k * r_s / 3 * rho),
            Misprint(1, 3) * scalar_factor * h(1) * Dot(e_r, p_1) * k / 3,
        ),
        cause=LOST_THREE,
        page=r"φ_1 = -«⇒3» \frac{jk}{4πε} h_1^{(2)}(kr) ∫ P_1(\cos ψ) j_1(kr') ρ(\vec r') dv' = -«⇒3» \frac{jk}{4πε}"
        r" h_1^{(2)}(kr) ∫ \vec i_r · \vec i_{r'} (\frac{kr'}{3}) ρ(\vec r') dv' = -«⇒3» \frac{jk}{4πε} h_1^{(2)}(kr)"
        r" \vec i_r · \vec p_1 (\frac{k}{3}) \quad \text{for } kr' ≪ 1",
    ),
    Claim(
        "18",
        Equal(vector_potential(0), vector_factor * h(0) * integral(P(0) * j_s(0) * J)),
        *small(
            vector_potential(0),
            vector_factor * h(0) * integral(R_s * I * omega * rho),
            vector_factor * h(0) * I * omega * p_1,
        ),
    ),
    Erratum(
        "19",
        Equal(vector_potential(1), Misprint(1, 3) * vector_factor * h(1) * integral(P(1) * j_s(1) * J)),
        *small(
            vector_potential(1),
            Misprint(1, 3) * vector_factor * h(1) * integral(Dot(e_r, SOURCE.e_r) * k * r_s / 3 * J),
            Misprint(1, 3) * vector_factor * h(1) * (Cross(m_1, e_r) + I * omega / 2 * Dot(p_2, e_r)) * k / 3,
        ),
        cause=LOST_THREE,
        page=r"\vec A_1 = -«⇒3» \frac{jkμ}{4π} h_1^{(2)}(kr) ∫ P_1(\cos ψ) j_1(kr') \vec J(\vec r') dv' = -«⇒3»"
        r" \frac{jkμ}{4π} h_1^{(2)}(kr) ∫ \vec i_r · \vec i_{r'} (\frac{kr'}{3}) \vec J(\vec r') dv' = -«⇒3»"
        r" \frac{jkμ}{4π} h_1^{(2)}(kr) [\vec m_1 × \vec i_r + \frac{jω}{2} \vec p_2 · \vec i_r] \frac{k}{3} \quad"
        r" \text{for } kr' ≪ 1",
    ),
    Definition("19a", "the magnetic dipole moment"),
    Definition("19b", "the electric quadrupole moment"),
]
