"""Section 2 to 2.1.1: the fields of any source, and of an electric dipole."""

from sympy import I, Integral, Rational, Symbol, cos, exp, oo, pi, re, sin, sqrt

from ....derive.multipoles.green import distance, dyadic_green
from ....derive.multipoles.sources import charge_density, current_density
from ....derive.notation import At, Conj, Cross, Curl, Dot, Grad, Named, Norm
from ....derive.notation.points import SOURCE
from ....derive.symbols import FREE_SPACE, c, k, mu, r, theta
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint, Quoted
from ..erratum import COPIED, ISOLATED, Erratum, as_vector
from ..generic import GENERIC_SPHERICAL, epsilon, omega
from .causes import WAVELENGTHS
from .common import (
    G_1,
    G_2,
    G_3,
    NEAR_FIELD,
    NEAR_ONLY,
    REAL_MOMENT,
    Z_0,
    Fields,
    any_electric,
    e_phi,
    e_r,
    e_theta,
    front,
    p,
    p_z,
    power,
    spreading,
    upright,
)

integral, J, rho, R = GENERIC_SPHERICAL.integral, current_density(SOURCE), charge_density(SOURCE), distance()
green = exp(-I * k * R) / (4 * pi * R)

# From the dyadic Green's function and Faraday's law, so that (1) and (2) are not compared with themselves
E = Named("E", -I * omega * mu * integral(Dot(dyadic_green(), J)))
H = Named("H", -Curl(E) / (I * omega * mu))
potential = integral(rho * green)

anything, electric = Fields(GENERIC_SPHERICAL), Fields(any_electric, "_e")
Z_w = Named("Z_w", upright.E_theta / upright.H_phi)
wavelengths = Named("r/λ", r / (2 * pi / k))

# The power that crosses a unit area at the instant t, and its mean over a period
t = Symbol("t", real=True)
E_now, H_now = (re(field * exp(I * omega * t), evaluate=False) for field in (electric.E, electric.H))
over_a_period = Integral(Dot(Cross(E_now, H_now), e_r), (t, 0, 2 * pi / omega))
mean_flux = Named("⟨S_r⟩", omega / (2 * pi) * over_a_period, r"\langle S_r\rangle")

CLAIMS = [
    Erratum(
        "1",
        Equal(
            E,
            -1 / epsilon * Misprint(as_vector(potential), Grad(potential)) - I * omega * mu * integral(J * green),
            points=3,
        ),
        cause=ISOLATED,
        page=r"\vec E = \frac{-1}{ε_0} «⇒∇» ∫ ρ(\vec r') \frac{e^{-jkR}}{4πR} dv' - jωμ_0 ∫ \vec J(\vec r')"
        r" \frac{e^{-jkR}}{4πR} dv'",
        note="The charge term lacks its gradient, and so is a scalar.",
    ),
    Claim("2", Equal(H, Curl(integral(J * green)), points=3)),
    Claim(
        "constants",
        Quoted(c, "3.0e8"),
        Quoted(epsilon, "8.85e-12"),
        Quoted(mu / pi, "4e-7", within="1e-7%", because="μ₀ has been a measured value since 2019"),
        Quoted(sqrt(mu / epsilon), "377"),
        where=FREE_SPACE,
    ),
    Definition("3", "the electric dipole moment"),
    Erratum(
        "4",
        Equal(
            electric.E,
            -I * omega / (4 * pi) * exp(-I * Misprint(omega, k * r)) / r * Z_0 * (p * G_2 - Dot(e_r, p) * e_r * G_3),
        ),
        cause=COPIED,
        note="The exponent has the −jω of the factor before it, for −jkr.",
    ),
    Claim("5", Equal(electric.H, front * Cross(e_r, p) * G_1)),
    Definition("6a", "G_1"),
    Definition("6b", "G_2"),
    Definition("6c", "G_3"),
    Claim("7", Equal(upright.E, front * Z_0 * ((G_2 - G_3) * cos(theta) * e_r - G_2 * sin(theta) * e_theta) * p_z)),
    Claim("8", Equal(upright.H, -front * G_1 * sin(theta) * e_phi * p_z)),
    Erratum(
        "figure-3-distances",
        Quoted(At(wavelengths, {r: Rational(1, 10) / k}), "0.63", correct="0.016"),
        Quoted(At(wavelengths, {r: 10_000 / k}), "6.3e4", correct="1.6e3"),
        cause=WAVELENGTHS,
        note="kr = 0.1 and 10,000 are called 0.63λ and 63,000λ. They are 0.016λ and 1,600λ.",
    ),
    Claim(
        "near-field-maximum",
        Approx(Norm(upright.E), 2 * At(Norm(upright.E), {theta: pi / 2}), {r: 0, theta: 0}),
        note="After (8): at small kr the field is greatest along the dipole's axis, where it is twice the field"
        " broadside.",
    ),
    Claim("9", Equal(Z_w, Z_0 * G_2 / G_1, Z_0 * (1 + 1 / (I * k * r * (1 + I * k * r))))),
    Claim(
        "after-9",
        AtMost(Z_0, Norm(Z_w), points=12),
        where=NEAR_FIELD,
        note=f"The impedance of an electric dipole is said to exceed Z₀. {NEAR_ONLY}",
        condition="kr < 0.7",
    ),
    Definition("10", "the complex Poynting vector, without the factor ½"),
    Erratum(
        "11",
        Equal(
            anything.P_r,
            anything.E_theta * Conj(Misprint(anything.H_theta, anything.H_phi))
            - anything.E_phi * Conj(anything.H_theta),
            points=3,
        ),
        cause=ISOLATED,
        page="P_r = E_θ «H^*_θ⇒H^*_φ» - E_φ H^*_θ",
        note="The integrands are shown. As transcribed, an electric dipole would radiate nothing. (14) is right.",
    ),
    Claim(
        "12",
        Equal(mean_flux, re(electric.P_r, evaluate=False) / 2, points=2),
        note="Checked for each element of the surface.",
    ),
    Definition("13", "the reactive power"),
    Claim(
        "14",
        Equal(
            upright.P_r,
            (omega / (4 * pi * r)) ** 2 * Z_0 * G_2 * Conj(G_1) * Norm(p_z) ** 2 * sin(theta) ** 2,
            (omega / (4 * pi * r)) ** 2 * Z_0 * Norm(p_z) ** 2 * sin(theta) ** 2 * (k**2 + 1 / (I * k * r**3)),
        ),
    ),
    Claim(
        "15", power(upright.W, k**4 * c**2 * Z_0 / (6 * pi) * p_z**2 * (1 - I / (k * r) ** 3)), condition=REAL_MOMENT
    ),
    Claim("16", power(upright.W_real, k**4 * c**2 * Z_0 / (12 * pi) * p_z**2), condition=REAL_MOMENT),
    Claim("17", power(upright.W_img, -(k**4) * c**2 * Z_0 / (12 * pi * (k * r) ** 3) * p_z**2), condition=REAL_MOMENT),
    Claim("before-18", Approx(G_2 - G_3, 0, {r: oo}, through=k), *(Approx(G, I * k, {r: oo}) for G in (G_1, G_2))),
    Claim("18", Approx(upright.E, -mu / (4 * pi) * omega**2 * p_z * spreading * sin(theta) * e_theta, {r: oo})),
    Claim("19", Approx(upright.H, -1 / (4 * pi * c) * omega**2 * p_z * spreading * sin(theta) * e_phi, {r: oo})),
    Erratum(
        "20",
        Approx(Z_w, Misprint(mu / c, mu * c), {r: oo}),
        Approx(Z_w, Z_0, {r: oo}),
        Quoted(Z_0, "377", where=FREE_SPACE),
        cause=ISOLATED,
        page=r"Z_w = «\frac{μ_0}{c}⇒μ_0 c»",
    ),
]
