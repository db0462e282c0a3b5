"""Sections 2.4 and 2.5: far fields, displaced sources and reciprocity (2.56 to 2.76)."""

from sympy import Expr, I, Symbol, cos, exp, oo, pi, sin, sqrt

from ....derive.multipoles.duality import magnetic_radiation
from ....derive.multipoles.green import distance, scalar_green
from ....derive.multipoles.sources import LineSource
from ....derive.notation import IDENTITY, At, Cross, Curl, Dot, Named, Outer, Vec, e_x, e_y, e_z, vector_symbol
from ....derive.notation.points import FIELD, SOURCE
from ....derive.symbols import k, mu, phi, phi_s, r, r_s, rho, theta, theta_s, x_s, y_s
from ...claims import Approx, AtMost, Claim, Equal
from ...domains import Real
from ..first_principles import A, E, H, J, integral
from ..generic import epsilon, omega
from . import plane
from .common import (
    E_magnetic,
    E_total,
    F,
    G_e,
    H_magnetic,
    H_total,
    M,
    e_phi,
    e_r,
    e_theta,
    eta,
    far,
    g,
    wave,
    wavelength,
)

WHERE = plane.WHERE | {x_s: Real(-0.5, 0.5), y_s: Real(-0.5, 0.5)}

j_omega, R, R_s = I * omega, distance(), SOURCE.vector
along = Dot(FIELD.vector, R_s)
spherical, phase = wave / (4 * pi * r), exp(I * k * Dot(e_r, R_s))
transverse = IDENTITY - Outer(e_r, e_r)


def component(name: str, vector: Expr, axis: Expr) -> Expr:
    return Named(name, Dot(vector, axis))


A_theta, A_phi = component("A_θ", A, e_theta), component("A_φ", A, e_phi)
F_theta, F_phi = component("F_θ", F, e_theta), component("F_φ", F, e_phi)

# The far-field phase errs most at the edge of the source, across the line of sight.
D = Symbol("D", positive=True)
edge = {r: 2 * D**2 / wavelength, r_s: D / 2, theta: 0, theta_s: pi / 2}
phase_error = Named("the phase error at r = 2D²/λ", At(k * (R - r + Dot(e_r, R_s)), edge), r"\text{phase error}")

field_2d, source_2d = plane.field, plane.source
rho_vector = Named("ϱ′", Vec(x_s, y_s, 0))
cylindrical = mu / 2 * exp(-I * k * rho) / sqrt(2 * I * k * rho * pi)
phase_2d = exp(I * k * Dot(field_2d.e_rho, rho_vector))
A_phi_2d, A_z = component("A_φ", plane.A, field_2d.e_phi), component("A_z", plane.A, e_z)
J_x, J_y, J_z = (component(f"J_{name}", plane.J, axis) for name, axis in zip("xyz", (e_x, e_y, e_z), strict=True))
any_J = vector_symbol("J")
J_rho, J_phi = component("J_ϱ", any_J, SOURCE.e_rho), component("J_φ", any_J, SOURCE.e_phi)

xi = vector_symbol("ξ", real=True)
moved = FIELD.vector - R_s - xi
g_moved, shift = scalar_green(sqrt(Dot(moved, moved))), exp(I * k * Dot(e_r, xi))
A_moved, F_moved = Named("A", mu * integral(g_moved * J)), Named("F", epsilon * integral(g_moved * M))

# The field at r′ of a testing dipole at r, from its vector potential
zeta, moment = vector_symbol("ζ", real=True), Symbol("Idl")
H_i = Named("H_i", Curl(moment * g * zeta, SOURCE.system))
E_i = Named("E_i", Curl(H_i, SOURCE.system) / (j_omega * epsilon))

# A ring of magnetic current, as around the feed in figure 2.8
a, t = Symbol("a", positive=True), Symbol("t", real=True)
ring = LineSource((a * cos(t), a * sin(t), 0), Symbol("V"), (t, 0, 2 * pi))
E_with_ring = Named("E", E + magnetic_radiation(ring).E)

cos_gamma = Named("cos γ", along / (r * r_s), r"\cos\gamma")

CLAIMS = [
    Claim(
        "2.56",
        Equal(R, sqrt(r**2 - 2 * along + r_s**2), sqrt(r**2 * (1 - 2 * along / r**2 + r_s**2 / r**2)), points=3),
        Approx(R, r * (1 - along / r**2 + r_s**2 / (2 * r**2) - along**2 / (2 * r**4)), {r: oo}, through=1 / r),
    ),
    Claim(
        "2.57",
        Equal(cos_gamma, cos(theta) * cos(theta_s) + sin(theta) * sin(theta_s) * cos(phi - phi_s)),
    ),
    Claim("after-2.57", far(R, r - Dot(e_r, R_s) + r_s**2 / (2 * r) * (1 - cos_gamma**2), through=1 / r)),
    Claim("2.58", Approx(phase_error, pi / 8, {D: oo}), note="The condition is the one that the π/8 rule gives."),
    Claim("2.59", far(R, r - Dot(e_r, R_s), through=1)),
    Claim(
        "after-2.59",
        AtMost(D / 2, 2 * D**2 / wavelength, where={D: Real(wavelength / 4, 10 * wavelength)}),
        AtMost(2 * D**2 / wavelength, D / 2, where={D: Real(0, wavelength / 4)}),
        note="(2.58) implies r > D/2, unless D < λ/4.",
    ),
    Claim("2.60", far(g, spherical * phase)),
    Claim("2.61a", far(A, mu / (4 * pi) * wave / r * integral(J * phase))),
    Claim("2.61b", far(F, epsilon / (4 * pi) * wave / r * integral(M * phase))),
    Claim(
        "2.62a",
        far(
            E_total,
            -j_omega * (A_theta * e_theta + A_phi * e_phi) - I * k / epsilon * (F_phi * e_theta - F_theta * e_phi),
        ),
    ),
    Claim("2.62b", far(H_total, Cross(e_r, E_total) / eta)),
    Claim("2.63a", far(E, -j_omega * mu * spherical * integral((J - Dot(e_r, J) * e_r) * phase))),
    Claim("2.63b", far(H, -I * k * spherical * integral(Cross(e_r, J) * phase))),
    Claim("2.64a", far(E_magnetic, I * k * spherical * integral(Cross(e_r, M) * phase))),
    Claim("2.64b", far(H_magnetic, -j_omega * epsilon * spherical * integral((M - Dot(e_r, M) * e_r) * phase))),
    Claim("2.65a", far(G_e, transverse * spherical * phase)),
    Claim("2.65b", far(Curl(G_e), -I * k * Cross(e_r, IDENTITY) * spherical * phase)),
    Claim("2.66a", far(E, -j_omega * mu * spherical * Dot(transverse, integral(J * phase)))),
    Claim("2.66b", far(H, -I * k * spherical * Cross(e_r, integral(J * phase)))),
    Claim(
        "2.67",
        far(plane.R, rho - Dot(field_2d.e_rho, rho_vector), rho, through=1),
        far(plane.R, rho - source_2d.rho * cos(phi - source_2d.phi), rho, through=1),
        reading="The stray bar on ρ′ in the second line is forgiven.",
    ),
    Claim("2.68", far(plane.A, cylindrical * plane.integral(plane.J * phase_2d), rho)),
    Claim("2.69", far(plane.E, -j_omega * (A_phi_2d * field_2d.e_phi + A_z * e_z), rho)),
    Claim("2.70a", far(A_phi_2d, cylindrical * plane.integral((-J_x * sin(phi) + J_y * cos(phi)) * phase_2d), rho)),
    Claim("2.70b", far(A_z, cylindrical * plane.integral(J_z * phase_2d), rho)),
    Claim("2.71a", Equal(component("J_x", any_J, e_x), J_rho * cos(phi_s) - J_phi * sin(phi_s))),
    Claim("2.71b", Equal(component("J_y", any_J, e_y), J_rho * sin(phi_s) + J_phi * cos(phi_s))),
    Claim("2.72a", far(A_moved, mu / (4 * pi) * wave / r * shift * integral(J * phase))),
    Claim("2.72b", far(F_moved, epsilon / (4 * pi) * wave / r * shift * integral(M * phase))),
    Claim("2.73", far(Named("H_displaced", Curl(A_moved) / mu), shift * H)),
    Claim("2.74", Equal(integral(Dot(J, E_i) - Dot(M, H_i)), moment * Dot(zeta, E_total), points=2)),
    Claim("2.75", far(E_i, -j_omega * mu * spherical * moment * (zeta - Dot(e_r, zeta) * e_r) * phase)),
    Claim("after-2.75", far(H_i, -Cross(e_r, E_i) / eta)),
    Claim(
        "2.76",
        Approx(moment * Dot(zeta, E_with_ring), integral(Dot(J, E_i)), {a: 0}, depth=6, points=1),
        note="The limit of a small ring of magnetic current, of radius a.",
    ),
]
