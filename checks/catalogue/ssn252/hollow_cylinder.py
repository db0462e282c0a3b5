"""Section III: the loaded hollow cylinder."""

from sympy import I, Integral, cos, exp, pi, sqrt

from ....derive.cage.waves import enclosed_current, outgoing, regular
from ....derive.notation import At, Named
from ....derive.symbols import phi
from ...claims import Claim, Definition, Equal, Misprint
from ...domains import Real
from ..erratum import ISOLATED, MISREAD, Erratum
from .common import (
    I_,
    INTEGRANDS,
    WHERE,
    Z_0,
    C,
    G,
    K,
    Psi,
    V,
    Z,
    alpha,
    gamma,
    integrand,
    mu,
    s,
    slice_tube,
    spherical_wave,
    true,
    tube,
    u,
    wave_equation,
    z,
    zeta,
)
from .far_fields import L_3, NO_GAP, P_f, exact_field, far, h_3

__all__ = ["CLAIMS", "WHERE"]

inner, outer = tube.inner_field, tube.field
INSIDE = {Psi: Real(0, C)}
F_1 = Named("F_1", true("F", mu * inner.potential / regular().potential) / K(0, u * C))
F_2 = Named("F_2", true("F", mu * outer.potential / outgoing().potential) / I_(0, u * C))
P = Named("P", V * gamma**2 * G / (s * u * F_2))
printed_P = u * I_(0, u * C) * K(0, u * C) + 2 * pi * C * gamma * Z / Z_0 / (u * C)
E_1, E_2 = true("E_z1", inner.E_z), true("E_z2", outer.E_z)
on_inner_face, on_outer_face = -enclosed_current(inner, C), enclosed_current(outer, C)
I_1, I_2 = true("I_1", on_inner_face), true("I_2", on_outer_face)
wave = exp(zeta * z)
x = gamma * C * cos(alpha)

# A uniform ring of the line sources of (2.3)
_apart = sqrt(Psi**2 + C**2 - 2 * Psi * C * cos(phi))
ring = Integral(K(0, u * _apart), (phi, 0, pi)) / pi

sheet_current = Named("J_s", At(true("H_φ2", outer.H_phi) - true("H_φ1", inner.H_phi), {Psi: C}))

CLAIMS = [
    Claim(
        "3.1a",
        wave_equation(I_(0, u * Psi) * wave, where=INSIDE),
        Equal(ring, K(0, u * C) * I_(0, u * Psi), where={Psi: Real(0, C / 2)}, points=1),
        note="Each wave under the integral is a solution, and is the field of a ring of line sources.",
    ),
    Claim(
        "3.1b",
        wave_equation(K(0, u * Psi) * wave),
        Equal(ring, I_(0, u * C) * K(0, u * Psi), points=1),
        note="Each wave under the integral is a solution, and is the field of a ring of line sources.",
    ),
    Definition("3.2", "the boundary condition"),
    Claim(
        "3.3",
        Equal(Z, Named("Z_s", (At(E_2, {Psi: C}) + V * G) / sheet_current) / (2 * pi * C)),
        note="Z_s is the field of the load over the jump of H_φ.",
    ),
    Claim("3.4", Equal(At(E_1, {Psi: C}), At(E_2, {Psi: C}), -V * G + Z * (I_2 + I_1))),
    Claim("3.5a", Equal(E_1, -s / gamma**2 * u**2 * K(0, u * C) * I_(0, u * Psi) * F_1), where=INSIDE),
    Erratum(
        "3.5b",
        Equal(E_2, -s / gamma**2 * u**2 * I_(0, u * C) * K(0, u * Psi) * Misprint(E_2, F_2)),
        cause=MISREAD,
        note="F₂ has become E₂, as in (2.24).",
    ),
    Claim("3.6a", Equal(I_2, 2 * pi * C * u * I_(0, u * C) * K(1, u * C) * F_2 / mu)),
    Claim("3.6b", Equal(I_1, 2 * pi * C * u * K(0, u * C) * I_(1, u * C) * F_1 / mu)),
    Claim("3.7a", Equal(F_1, F_2, V * gamma**2 / s * G / (u * Named("P", printed_P)))),
    Claim("3.7b", Equal(P, printed_P)),
    Claim(
        "3.8a",
        Equal(integrand("I_1", on_inner_face), V * gamma * C / (I * Z_0) * G * K(0, u * C) * I_(1, u * C) / P * wave),
        note=INTEGRANDS,
    ),
    Claim(
        "3.8b",
        Equal(integrand("I_2", on_outer_face), V * gamma * C / (I * Z_0) * G * I_(0, u * C) * K(1, u * C) / P * wave),
        note=INTEGRANDS,
    ),
    Claim(
        "3.8c",
        Equal(integrand("I_t", on_inner_face + on_outer_face), V * gamma / (I * Z_0) * G / (u * P) * wave),
        note=INTEGRANDS,
    ),
    Claim(
        "after-3.8c",
        Equal(sheet_current, (I_1 + I_2) / (2 * pi * C)),
        note="The surface current density is the net current over 2πC.",
    ),
    Claim(
        "3.9a",
        Equal(
            integrand("A_z1", mu * inner.potential),
            V / (2 * pi * I) * gamma**2 / s * G * K(0, u * C) * I_(0, u * Psi) / (u * P) * wave,
        ),
        where=INSIDE,
        note=INTEGRANDS,
    ),
    Claim(
        "3.9b",
        Equal(
            integrand("A_z2", mu * outer.potential),
            V / (2 * pi * I) * gamma**2 / s * G * I_(0, u * C) * K(0, u * Psi) / (u * P) * wave,
        ),
        note=INTEGRANDS,
    ),
    Definition("3.10a", "names the vector W of E_z and Z₀H_φ"),
    Definition("3.10b", "names the elements of W"),
    Erratum(
        "3.10c",
        Equal(E_1, Misprint(V, -V) * G * u * K(0, u * C) * I_(0, u * Psi) / P, where=INSIDE),
        Equal(E_2, Misprint(V, -V) * G * u * I_(0, u * C) * K(0, u * Psi) / P),
        cause=ISOLATED,
        page=r"W_1^{(1)} = «⇒-» V G \frac{u K_0(uC) I_0(uΨ)}{P}; W_1^{(2)} = «⇒-» V G \frac{u I_0(uC) K_0(uΨ)}{P}",
        note="The minus sign of (3.5) is missing. (3.11a) has it.",
    ),
    Claim(
        "3.10d",
        Equal(Z_0 * true("H_φ1", inner.H_phi), -V * G * gamma * K(0, u * C) * I_(1, u * Psi) / P, where=INSIDE),
        Equal(Z_0 * true("H_φ2", outer.H_phi), V * G * gamma * I_(0, u * C) * K(1, u * Psi) / P),
    ),
    Claim(
        "3.11a",
        far(exact_field("E_z", slice_tube.field.E_z), -V / 2 * cos(alpha) / L_3 * spherical_wave * P_f),
        condition=NO_GAP,
    ),
    Claim(
        "3.11b",
        far(Z_0 * exact_field("H_φ", slice_tube.field.H_phi), V / 2 / L_3 * spherical_wave * P_f),
        condition=NO_GAP,
    ),
    Claim("3.11c", Equal(P_f, I_(0, x))),
    Claim("3.11d", Equal(L_3, cos(alpha) * I_(0, x) * K(0, x) + h_3 / x)),
    Claim("3.11e", Equal(h_3, 2 * pi * C * Z / Z_0)),
]
