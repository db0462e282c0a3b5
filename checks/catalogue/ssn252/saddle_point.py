"""Appendix B: the far field by the saddle point. κ stands for the note's ζ″, and γ = jp."""

from sympy import I, Integral, Symbol, arg, cos, erf, exp, oo, pi, re, sin, sqrt, symbols

from ....derive.cage import waves
from ....derive.cage.impedances import internal_impedance
from ....derive.notation import At, Named, Norm, Partial
from ...claims import Approx, Claim, Definition, Equal, Misprint, Unreadable
from ...domains import Complex, Real
from ..erratum import ISOLATED, Erratum
from . import common
from .causes import SADDLE_ANGLE
from .common import (
    I_,
    INTEGRANDS,
    LOSSLESS,
    Z_0,
    G,
    K,
    Psi,
    V,
    Z_w,
    alpha,
    b,
    gamma,
    integrand,
    p,
    r,
    slice_wire,
    spherical_wave,
    true,
    u,
    wire,
    z,
    zeta,
)
from .far_fields import L_1, exact_field, far, over_steepest_path, tau
from .materials import FREQUENCY, s, w

kappa, angle, epsilon, eta = symbols("kappa tau epsilon eta", real=True)
lossy_p = Symbol("p")
WHERE = {
    **common.WHERE,
    **FREQUENCY,
    kappa: Real(0, p),
    angle: Real(-1.4, 1.4),
    epsilon: Real(0.1, 0.5),
    lossy_p: Complex(0.5, 2, (-pi / 4, 0)),
}

D = true("D", V * gamma * waves.outgoing().H_phi / (waves.u * Z_0 * slice_wire.field.H_phi))
h = Named("h", (D - u * K(0, u * b)) / K(1, u * b))
L = Named("L", gamma * L_1)
admittance = Named("(σ + sε)", gamma / Z_0, r"(\sigma + s\epsilon)")
Z_wire = w.true("Z_w", internal_impedance(b))
H_far = exact_field("H_φ", slice_wire.field.H_phi)
SUBSCRIPT = "The appendix writes its h and L with and without the subscript 1; they are γ times those of (2.18)."

Psi_r, z_r = Named("Ψ", r * cos(alpha)), Named("z", r * sin(alpha))
v = Named("v", sqrt(p**2 - kappa**2))
f = Named("f", -I * (v * Psi_r + kappa * z_r))
kappa_0 = Named("κ_0", p * sin(alpha))
on_axis = {zeta: -I * kappa}

# The direction in which f falls fastest from the saddle, for a p that may be complex
_curvature = At(Partial(Partial(f, kappa), kappa), {kappa: lossy_p * sin(alpha), p: lossy_p})
delta_1, delta_2 = Named("δ_1", arg(sqrt(-1 / _curvature), evaluate=False)), Named("δ_2", arg(lossy_p))

gaussian = Named(
    "∫(-ε..ε)[exp(-p r η²/2)]dη",
    sqrt(2 * pi / (p * r)) * erf(epsilon * sqrt(p * r / 2)),
    r"\int_{-\epsilon}^{\epsilon} e^{-pr\eta^2/2}\,d\eta",
)

CLAIMS = [
    Claim(
        "B.1",
        Equal(
            integrand("H_φ", wire.field.H_phi), V * gamma / (2 * I * pi * Z_0) * G * K(1, u * Psi) / D * exp(zeta * z)
        ),
        note=INTEGRANDS,
    ),
    Definition("B.2", "names u"),
    Claim(
        "B.3", Equal(D, u * K(0, u * b) + Named("h", 2 * pi * b * admittance * Z_w) * K(1, u * b)), reading=SUBSCRIPT
    ),
    Claim("B.4", Equal(h, 2 * pi * b * admittance * Z_w)),
    Claim("B.5", Equal(Z_wire, w.u * I_(0, b * w.u) / (2 * pi * b * (w.sigma + s * w.epsilon) * I_(1, b * w.u)))),
    Claim(
        "B.6",
        Equal(
            I * At(integrand("H_φ", slice_wire.field.H_phi), on_axis),
            V * gamma / (2 * pi * Z_0) * At(K(1, u * Psi) / D, on_axis) * exp(-I * kappa * z),
        ),
        where={**LOSSLESS, kappa: Real(-3, 3)},
        note=INTEGRANDS + " The spectrum is even, so ζ = −jκ serves as well as jκ.",
    ),
    Claim("B.7", Equal(At(u, on_axis), I * v), where=LOSSLESS, condition="for the waves that radiate, |ζ″| < p"),
    Claim(
        "B.8",
        Approx(
            K(1, I * v * Psi) * exp(-I * kappa * z),
            sqrt(pi / (2 * I * v * Psi)) * exp(-I * (v * Psi + kappa * z)),
            {Psi: oo},
        ),
    ),
    Claim("B.9", Equal(At(Partial(v * Psi_r + kappa * z_r, kappa), {kappa: kappa_0}), 0)),
    Definition("B.10", "names the exponent f"),
    Claim("B.11", Equal(At(f, {kappa: kappa_0}), -I * p * (Psi_r * cos(alpha) + z_r * sin(alpha)))),
    Erratum(
        "B.12",
        Approx(
            f,
            -I * (
                p * (Psi_r * cos(alpha) + z_r * sin(alpha))
                - Psi_r / (Misprint(p, 2 * p) * cos(alpha) ** 3) * (kappa - kappa_0) ** 2
            ),
            {kappa: p * sin(alpha)},
            through=(kappa - kappa_0) ** 2,
        ),
        cause=ISOLATED,
        page=r"f ≈ -j [p (Ψ \cos α + z \sin α) - \frac{Ψ}{«⇒2» p (\cos α)^3} (ζ'' - ζ''_0)^2]",
        note="The ½ of Taylor's second term is missing. (B.17) has it.",
    ),
    Unreadable("B.13", "the exponent of the last factor is garbled in the scan"),
    Erratum(
        "B.14",
        Equal(re(exp(I * (Misprint(delta_1, 2 * delta_1) - delta_2)), evaluate=False), 0),
        cause=SADDLE_ANGLE,
        page=r"\operatorname{Re} [e^{j(«⇒2» δ_1 - δ_2)}] = 0",
        note="The square in (B.12) doubles δ₁.",
    ),
    Claim(
        "after-B.14",
        Equal(Norm(delta_1 - delta_2), pi / 4, where={lossy_p: Real(0.5, 2)}, points=3),
        note="δ₁ − δ₂ = ±π/4.",
        condition="a real p, so a medium without loss",
    ),
    Claim(
        "B.15",
        Approx(
            K(1, I * p * cos(angle) * Psi_r) * exp(-I * p * sin(angle) * z_r),
            sqrt(pi / (2 * I * p * Psi_r * cos(angle))) * exp(-I * r * p * cos(angle - alpha)),
            {r: oo},
        ),
    ),
    Claim(
        "B.16",
        far(
            H_far,
            V * gamma / (2 * pi * Z_0) * over_steepest_path(
                sqrt(pi / (2 * I * p * Psi_r * cos(tau))) * exp(-I * r * p * cos(tau - alpha)) / L * p * cos(tau)
            ),
            1,
        ),
        note="The integral over τ is summed along the path of steepest descent. " + SUBSCRIPT,
    ),
    Claim(
        "B.17",
        far(H_far, V * gamma / (2 * pi * Z_0) * sqrt(pi * p / (2 * r)) * exp(-gamma * r) / L * gaussian, 1),
        reading=SUBSCRIPT,
    ),
    Claim("B.18", Equal(Integral(exp(-p * r * eta**2 / 2), (eta, -oo, oo)), sqrt(2 * pi / (p * r)), points=2)),
    Claim("B.19", far(H_far, V * gamma / (2 * Z_0) / L * spherical_wave)),
    Claim(
        "B.20",
        Equal(
            L,
            At(D, {zeta: -gamma * sin(alpha)}),
            gamma * cos(alpha) * K(0, gamma * b * cos(alpha)) + h * K(1, gamma * b * cos(alpha)),
        ),
    ),
    Claim(
        "B.21",
        Equal(kappa_0, -I * gamma * sin(alpha), where=LOSSLESS),
        Equal(
            At(At(h, {Z_w: Z_wire}), {zeta: -gamma * sin(alpha)}),
            2 * pi * b * admittance * At(Z_wire, {zeta: -gamma * sin(alpha)}),
        ),
    ),
]  # fmt: skip
