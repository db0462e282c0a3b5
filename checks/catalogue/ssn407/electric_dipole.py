"""Section 2 to 2.1.1: the fields of any source, and of an electric dipole."""

from sympy import I, Integral, Rational, Symbol, cos, exp, oo, pi, re, sin, sqrt

from ....derive.multipoles.green import distance, dyadic_green
from ....derive.multipoles.sources import charge_density, current_density
from ....derive.notation import At, Conj, Cross, Curl, Dot, Grad, Named, Norm, e_z
from ....derive.notation.points import SOURCE
from ....derive.symbols import FREE_SPACE, c, k, mu, r, theta
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint, Quoted
from ..generic import GENERIC_SPHERICAL, epsilon, omega
from .common import (
    EXPONENT,
    G_1,
    G_2,
    G_3,
    NEAR_FIELD,
    NEAR_ONLY,
    Z_0,
    Fields,
    any_electric,
    e_phi,
    e_r,
    e_theta,
    front,
    misprinted_front,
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
    Claim(
        "1",
        Equal(
            Named("E_z", Dot(E, e_z)),
            -1 / epsilon * Misprint(potential, Dot(Grad(potential), e_z))
            - I * omega * mu * Dot(integral(J * green), e_z),
            points=3,
        ),
        note="As transcribed, the charge term lacks its gradient, and so is a scalar. The z component is shown.",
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
    Claim("4", Equal(electric.E, misprinted_front * Z_0 * (p * G_2 - Dot(e_r, p) * e_r * G_3)), note=EXPONENT),
    Claim("5", Equal(electric.H, front * Cross(e_r, p) * G_1)),
    Definition("6a", "G_1"),
    Definition("6b", "G_2"),
    Definition("6c", "G_3"),
    Claim("7", Equal(upright.E, front * Z_0 * ((G_2 - G_3) * cos(theta) * e_r - G_2 * sin(theta) * e_theta) * p_z)),
    Claim("8", Equal(upright.H, -front * G_1 * sin(theta) * e_phi * p_z)),
    Claim(
        "figure-3-distances",
        Quoted(At(wavelengths, {r: Rational(1, 10) / k}), "0.63", correct="0.016"),
        Quoted(At(wavelengths, {r: 10_000 / k}), "6.3e4", correct="1.6e3"),
        note="Both distances are kr times 2π, where they should be kr over 2π.",
    ),
    Claim("9", Equal(Z_w, Z_0 * G_2 / G_1, Z_0 * (1 + 1 / (I * k * r * (1 + I * k * r))))),
    Claim("after-9", AtMost(Z_0, Norm(Z_w), points=12), where=NEAR_FIELD, note=NEAR_ONLY),
    Definition("10", "the complex Poynting vector, without the factor ½"),
    Claim(
        "11",
        Equal(
            anything.P_r,
            anything.E_theta * Conj(Misprint(anything.H_theta, anything.H_phi))
            - anything.E_phi * Conj(anything.H_theta),
            points=3,
        ),
        note="The integrands are compared. As transcribed, the first term has H_θ for H_φ, so an electric dipole would"
        " radiate nothing; (14) has it right.",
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
    Claim("15", power(upright.W, k**4 * c**2 * Z_0 / (6 * pi) * p_z**2 * (1 - I / (k * r) ** 3))),
    Claim("16", power(upright.W_real, k**4 * c**2 * Z_0 / (12 * pi) * p_z**2)),
    Claim("17", power(upright.W_img, -(k**4) * c**2 * Z_0 / (12 * pi * (k * r) ** 3) * p_z**2)),
    Claim("before-18", Approx(G_2 - G_3, 0, {r: oo}, through=k), *(Approx(G, I * k, {r: oo}) for G in (G_1, G_2))),
    Claim("18", Approx(upright.E, -mu / (4 * pi) * omega**2 * p_z * spreading * sin(theta) * e_theta, {r: oo})),
    Claim("19", Approx(upright.H, -1 / (4 * pi * c) * omega**2 * p_z * spreading * sin(theta) * e_phi, {r: oo})),
    Claim(
        "20",
        Approx(Z_w, Misprint(mu / c, mu * c), {r: oo}),
        Approx(Z_w, Z_0, {r: oo}),
        Quoted(Z_0, "377", where=FREE_SPACE),
        note="As transcribed it has μ₀/c for μ₀c.",
    ),
]
