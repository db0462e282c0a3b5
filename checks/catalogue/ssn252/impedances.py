"""Appendix A: the impedances of solid and hollow cylinders."""

from sympy import Expr, I, Integral, Symbol, cos, exp, oo, pi, sin, sqrt

from ....derive.cage.impedances import internal_impedance, sheet_impedance, surface_impedance
from ....derive.cage.waves import enclosed_current, tube_waves
from ....derive.notation import At, Curl, Dot, Named, Partial, Vec, e_z
from ....derive.symbols import m
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ...domains import Real, Whole
from ..erratum import Erratum
from . import common
from .causes import OPPOSING_FIELD
from .common import CYLINDER, I_, C, K, Psi, b, phi, wave_equation, z, zeta
from .materials import FREQUENCY, c, s, w

WHERE = {**common.WHERE, **FREQUENCY, Psi: Real(0.01, 0.5), b: Real(0.1, 0.5), m: Whole(-3, 3)}

x, omega = Symbol("x"), Symbol("omega", positive=True)
Z_wire = w.true("Z_w", internal_impedance(b))
inside, outside = tube_waves(C)
Z_tube = Named(
    "Z",
    At(c.true("E_z", outside.E_z), {Psi: C}) / c.true("I", enclosed_current(outside, C) - enclosed_current(inside, C)),
)
E_mode = I_(m, w.gamma * Psi) * exp(I * m * phi)
H_mode = Named("H_φ", -Dot(Vec(-sin(phi), cos(phi), 0), Curl(E_mode * e_z, CYLINDER)) / (s * w.mu))
slope = Named("I_m′(γ_w b)", At(Partial(I_(m, x), x), {x: w.gamma * b}), r"I_m'(\gamma_w b)")

# A line current I gives E_z = −sμ I K₀(γR)/2π, so the field on the axis tells the density of a uniform sheet.
J_sheet = Named("J_z", -At(c.true("E_z", inside.E_z), {Psi: 0, zeta: 0}) / (s * c.mu * C * K(0, c.gamma * C)))
H_1, H_2 = (Named(f"H_φ{i}", At(c.true("H", f.H_phi), {Psi: C, zeta: 0})) for i, f in ((1, inside), (2, outside)))


def plane_waves(wavenumber: Expr, m: Expr) -> Expr:
    """Plane waves from all sides, weighted by exp(jmφ). They are regular on the axis."""
    angle = Symbol("t", real=True)
    return Integral(exp(wavenumber * Psi * cos(phi - angle) + I * m * angle), (angle, 0, 2 * pi)) / (2 * pi)


at_frequency = At(Z_wire, {zeta: 0, s: I * omega})

CLAIMS = [
    Claim(
        "A.1",
        wave_equation(I_(0, w.u * Psi) * exp(zeta * z), w.gamma),
        Equal(plane_waves(w.u, 0), I_(0, w.u * Psi), points=2),
        note="It is the solution that is regular on the axis.",
    ),
    Definition("A.2", "names u_w"),
    Definition("A.3", "names γ_w"),
    Claim(
        "after-A.3", Approx(w.gamma, sqrt(w.mu * w.sigma * s), {w.epsilon: 0}), note="Without displacement currents."
    ),
    Definition("A.4", "names the wire's impedance per length"),
    Claim("A.5", Equal(Z_wire, w.u * I_(0, w.u * b) / (2 * pi * b * (w.sigma + s * w.epsilon) * I_(1, w.u * b)))),
    Claim(
        "A.6",
        Approx(
            Z_wire,
            w.gamma * I_(0, w.gamma * b) / (2 * pi * b * (w.sigma + s * w.epsilon) * I_(1, w.gamma * b)),
            {zeta: 0},
        ),
    ),
    Claim("A.7", Approx(I_(0, w.gamma * b), 1, {s: 0})),
    Claim("A.8", Approx(I_(1, w.gamma * b), w.gamma * b / 2, {s: 0})),
    Claim("A.9", Approx(At(Z_wire, {zeta: 0}), 1 / (pi * b**2 * w.sigma), {s: 0})),
    Claim(
        "after-A.9",
        Approx(
            at_frequency, (1 + I) / (2 * pi * b) * sqrt(omega * w.mu / (2 * w.sigma)), {w.sigma: oo}, depth=4, points=1
        ),
        note="In a good conductor R′ and X′ are equal and grow as √ω, which is a straight line on logarithmic scales.",
    ),
    Definition("A.10", "names the tube's impedance per length, E_z over the total current"),
    Erratum(
        "A.11",
        Equal(Z_tube, Misprint(1, -1) * c.Z / (2 * pi * c.gamma) * c.u**2 * K(0, c.u * C) * I_(0, c.u * C)),
        cause=OPPOSING_FIELD,
        page=r"Z' = «⇒-» \frac{Z_{oc}}{2πγ_c} u_c^2 K_0(u_c C) I_0(u_c C)",
    ),
    Definition("A.12", "names u_c"),
    Definition("A.13", "names γ_c"),
    Erratum(
        "A.14",
        Approx(Z_tube, Misprint(1, -1) * c.Z / (2 * pi) * c.gamma * K(0, c.gamma * C) * I_(0, c.gamma * C), {zeta: 0}),
        cause=OPPOSING_FIELD,
        page=r"Z' = «⇒-» \frac{Z_{oc}}{2π} γ_c K_0(γ_c C) I_0(γ_c C)",
    ),
    Claim("A.15", Equal(c.Z, sqrt(c.mu * s / (c.sigma + c.epsilon * s)))),
    Claim("A.16", Equal(c.true("Z_s", sheet_impedance(0, C)), 2 * pi * C * At(Z_tube, {zeta: 0}))),
    Claim(
        "A.17",
        wave_equation(E_mode, w.gamma),
        Equal(plane_waves(w.gamma, m), E_mode, points=3),
        note="Each term of the sum is a solution, and is regular on the axis.",
    ),
    Claim("A.18", Equal(At(H_mode, {Psi: b}), slope * exp(I * m * phi) / w.Z), note="Term by term."),
    Definition("A.19", "names the surface impedance"),
    Claim("A.20", Equal(w.true("Z_swm", surface_impedance(m, b)), w.Z * I_(m, w.gamma * b) / slope)),
    Definition("A.21", "names the sheet impedance"),
    Claim("A.22", Equal(J_sheet, H_2 - H_1), note="Checked on a uniform sheet, m = 0."),
    Erratum(
        "A.23",
        Equal(
            c.true("Z_sm", sheet_impedance(m, C)),
            Misprint(1, -1) * c.gamma * C * c.Z * I_(m, c.gamma * C) * K(m, c.gamma * C),
        ),
        cause=OPPOSING_FIELD,
        page="Z_{sm} = «⇒-» γ_c C Z_{oc} I_m(γ_c C) K_m(γ_c C)",
    ),
]
