"""Section II A: the infinitely long loaded wire."""

from typing import Any

from sympy import Expr, I, Integral, Symbol, cos, exp, log, oo, pi, sin, sinh, sqrt, symbols

from ....derive.cage import waves
from ....derive.cage.antennas import Wire
from ....derive.notation import At, Curl, Named, Partial, Vec, e_z
from ...claims import Approx, Claim, Definition, Equal, Example, Misprint, Quoted
from ...domains import Complex, Real
from ..erratum import ISOLATED, MISREAD, Erratum
from . import common
from .causes import DISTANT_CURRENT, EULER
from .common import (
    CYLINDER,
    INTEGRANDS,
    LOSSLESS,
    Z_0,
    G,
    Gamma,
    K,
    Psi,
    V,
    Z_w,
    a,
    alpha,
    b,
    d,
    gamma,
    integrand,
    line_source,
    mu,
    phi,
    s,
    slice_wire,
    spherical_wave,
    true,
    u,
    wave_equation,
    wire,
    z,
    zeta,
)
from .far_fields import L_1, NO_GAP, distant_current, exact_field, far, h_1

x, t = Symbol("x"), Example("t", real=True)
frequency, (sigma, epsilon, omega) = Symbol("s"), symbols("sigma epsilon omega", positive=True)
WHERE = {**common.WHERE, frequency: Complex(0.5, 3, (0, pi / 2)), t: Real(-1, 1), x: Complex(0.5, 2, (-pi / 2, pi / 2))}

field = wire.field
F = true("F", mu * field.potential / waves.outgoing().potential)
D = Named("D", V * gamma**2 * G / (s * u * F))
current, E_z, H_phi = true("I", wire.current), true("E_z", field.E_z), true("H_φ", field.H_phi)
A_z = Named("A_z", true("A", mu * field.potential) * exp(zeta * z))
e_Psi, e_phi = Named("e_Ψ", Vec(cos(phi), sin(phi), 0)), Named("e_φ", Vec(-sin(phi), cos(phi), 0))
H = Named("H", H_phi * exp(zeta * z) * e_phi)
E = Named("E", Z_0 / gamma * Curl(H, CYLINDER))
printed_D = u * K(0, u * b) + 2 * pi * b * gamma * K(1, u * b) * Z_w / Z_0
plane_wave_impedance = Named("Z_0", frequency * mu / sqrt(frequency * mu * (sigma + frequency * epsilon)))
far_away = {z: oo}


def inversion(name: str) -> Equal:
    """For a Gaussian, along a line one unit to the right of the imaginary axis."""
    variable = Named(name, 1 + I * omega * Symbol("sign"))
    transform = Named("F̃", sqrt(pi) * exp(variable**2 / 4), r"\tilde F")
    both_halves = sum((transform * exp(variable * t)).xreplace({Symbol("sign"): sign}) for sign in (1, -1))
    return Equal(Named("F", exp(-(t**2))), Integral(I * both_halves, (omega, 0, oo)) / (2 * pi * I), points=1)


logarithm = -log(Gamma * gamma * b**2 / (2 * z))

exact_current, leading = distant_current(slice_wire.current), pi * V / Z_0 * exp(-gamma * z)
loaded = V * Z_0 * exp(-gamma * z) / (2 * pi * Z_w**2 * z**2)
bessel_form = K(0, gamma * b**2 / z) + h_1 * z / b * K(1, gamma * b**2 / z)
logarithmic_form = logarithm + h_1 * gamma / b * (z / (gamma * b)) ** 2


def distant(printed: Expr, load: Any) -> Approx:
    """Without a load it is held through the next order in 1/ln z, which the constant in its logarithm sets."""
    through = leading / logarithm**2 if load == 0 else None
    return Approx(exact_current, printed, far_away, through=through, depth=4, points=1, where={**LOSSLESS, Z_w: load})


CLAIMS = [
    Definition("2.1", "names the spectra of E and H"),
    Definition("2.2a", "the two-sided Laplace transform in t"),
    Definition("2.2b", "the two-sided Laplace transform in z"),
    Claim("2.2c", inversion("s")),
    Claim("2.2d", inversion("ζ")),
    Claim(
        "2.3",
        wave_equation(K(0, u * Psi) * exp(zeta * z)),
        line_source(K(0, u * Psi) * exp(zeta * z), Psi),
        note="Each wave under the integral is a solution, and is the field of a line source.",
    ),
    Claim(
        "2.4a",
        Equal(
            E,
            s / gamma**2 * (Partial(Partial(A_z, z), z) - gamma**2 * A_z) * e_z
            + s / gamma**2 * Partial(Partial(A_z, z), Psi) * e_Psi,
            points=3,
        ),
    ),
    Claim("2.4b", Equal(H, -Partial(A_z, Psi) / mu * e_phi)),
    Erratum(
        "2.5a",
        wave_equation(K(0, Misprint(a, sqrt(gamma**2 - zeta**2)) * Psi) * exp(zeta * z)),
        cause=MISREAD,
        note="The u of (2.3) has become a, which is the radius of a cage's wire.",
    ),
    Definition("2.5b", "names the distance Ψ from the axis"),
    Definition("2.5c", "names γ"),
    Definition("2.5d", "names K"),
    Definition("2.6", "assumes a thin wire"),
    Definition("2.7", "the boundary condition"),
    Claim(
        "2.8a",
        Equal(Integral(V / (2 * d) * exp(-zeta * z), (z, -d, d)), V * G, points=3),
        note="The transforms of the two sides are compared.",
    ),
    Claim(
        "2.8b", Equal(Named("G", Integral(exp(-zeta * z), (z, -d, d)) / (2 * d)), sinh(zeta * d) / (zeta * d), points=3)
    ),
    Claim("2.9", Equal(At(E_z, {Psi: b}), -V * G + Z_w * current), reading="The prime on Z_w is lost."),
    Claim("2.10", Equal(E_z, -s / gamma**2 * u**2 * K(0, u * Psi) * F)),
    Claim(
        "2.11",
        Equal(current * exp(zeta * z), -Integral(At(Psi * Partial(A_z, Psi), {Psi: b}), (phi, 0, 2 * pi)) / mu),
    ),
    Claim("2.12", Equal(current, 2 * pi * b * u * K(1, u * b) * F / mu)),
    Claim("2.13a", Equal(F, V * gamma**2 / s * G / (u * Named("D", printed_D)))),
    Claim("2.13b", Equal(D, printed_D)),
    Claim("2.13c", Equal(plane_wave_impedance, sqrt(frequency * mu / (sigma + frequency * epsilon)))),
    Claim(
        "2.14",
        Equal(integrand("I", wire.current), V * gamma * b / (I * Z_0) * G * K(1, u * b) / D * exp(zeta * z)),
        note=INTEGRANDS,
    ),
    Claim(
        "2.15",
        Equal(
            integrand("I_pc", Wire(b, voltage=V).current),
            V * gamma * b / (I * Z_0) * K(1, u * b) / (u * K(0, u * b)) * exp(zeta * z),
        ),
        note=INTEGRANDS,
    ),
    Claim(
        "2.16",
        Equal(A_z / (2 * pi * I), V / (2 * pi * I) * gamma**2 / s * G * K(0, u * Psi) / (u * D) * exp(zeta * z)),
        note=INTEGRANDS,
    ),
    Definition("2.17a", "names the vector M of E_z and Z₀H_φ"),
    Definition("2.17b", "names the elements of M"),
    Claim("2.17c", Equal(E_z, -V * G * u * K(0, u * Psi) / D)),
    Claim("2.17d", Equal(Z_0 * H_phi, V * G * gamma * K(1, u * Psi) / D)),
    Claim(
        "2.18a",
        far(exact_field("E_z", slice_wire.field.E_z), -V / 2 * cos(alpha) / L_1 * spherical_wave),
        condition=NO_GAP,
    ),
    Claim(
        "2.18b", far(Z_0 * exact_field("H_φ", slice_wire.field.H_phi), V / 2 / L_1 * spherical_wave), condition=NO_GAP
    ),
    Claim("2.18c", Equal(L_1, cos(alpha) * K(0, gamma * b * cos(alpha)) + h_1 * K(1, gamma * b * cos(alpha)))),
    Claim("2.18d", Equal(h_1, 2 * pi * b * Z_w / Z_0)),
    Claim("2.19a", Equal(current, 2 * pi * b * At(H_phi, {Psi: b}))),
    Erratum(
        "2.19b",
        distant(Misprint(1, 2) * leading / bessel_form, 0),
        distant(Misprint(leading / bessel_form, loaded), Real(1, 20)),
        cause=DISTANT_CURRENT,
        page=r"I ∼ \frac{«⇒2» πV}{Z_0} \frac{e^{-γz}}{K_0(γb^2/z) + [h_1 z/b] K_1(γb^2/z)} \quad \text{for } Z'_w = 0;"
        r" I ∼ «\frac{πV}{Z_0} \frac{e^{-γz}}{K_0(γb^2/z) + [h_1 z/b] K_1(γb^2/z)}⇒\frac{V Z_0 e^{-γz}}{2π (Z'_w)^2"
        r" z^2}» \quad \text{for } Z'_w > 0",
    ),
    Claim("2.19c", Approx(K(0, x), -log(Gamma * x / 2), {x: 0}, through=1), note="With Γ = 1.781…; see (2.19e)."),
    Claim("2.19d", Approx(K(1, x), 1 / x, {x: 0})),
    Erratum(
        "2.19e",
        Quoted(Gamma, "0.5772", correct="1.7811"),
        cause=EULER,
        note="0.5772 is Euler's constant. The Γ that (2.19c) needs is its exponential.",
    ),
    Erratum(
        "2.19f",
        distant(Misprint(1, 2) * leading / logarithmic_form, 0),
        distant(Misprint(leading / logarithmic_form, loaded), Real(1, 20)),
        Equal(logarithmic_form, logarithm + 2 * pi * Misprint(1, gamma) * Z_w / Z_0 * (z / (gamma * b)) ** 2),
        cause=(DISTANT_CURRENT, ISOLATED),
        page=r"I ∼ \frac{«⇒2» πV}{Z_0} \frac{e^{-γz}}{-\ln(Γγb^2/(2z)) + [h_1 γ/b] (z/(γb))^2} \quad \text{for } Z'_w"
        r" = 0; I ∼ «\frac{πV}{Z_0} \frac{e^{-γz}}{-\ln(Γγb^2/(2z)) + [h_1 γ/b] (z/(γb))^2}⇒\frac{V Z_0 e^{-γz}}{2π"
        r" (Z'_w)^2 z^2}» \quad \text{for } Z'_w > 0; -\ln(Γγb^2/(2z)) + [h_1 γ/b] (z/(γb))^2 = -\ln(Γγb^2/(2z)) + 2π"
        r" «⇒γ» [Z'_w/Z_0] (z/(γb))^2",
        note="The denominator of its second line, which is shown last, also lacks a γ.",
    ),
]
