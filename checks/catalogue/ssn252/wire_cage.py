"""Sections II C and D: any cage of wires, checked on three unlike ones, and the circular cage."""

from collections.abc import Callable
from dataclasses import replace

from sympy import Add, Expr, I, Integral, Rational, Sum, Symbol, cos, exp, pi, sin, sinh, sqrt

from ....derive.cage import waves
from ....derive.cage.antennas import Wire, WireCage, n
from ....derive.notation import At, Cross, Dot, Named, Partial, Transpose, Vec
from ...claims import Approx, Claim, Definition, Equal, Example, Misprint
from ...domains import Real, Whole
from ..erratum import MISREAD, Erratum, as_vector
from . import common
from .causes import STRAY_N
from .common import (
    I_,
    INTEGRANDS,
    Z_0,
    A,
    A_1n,
    G,
    K,
    N,
    Psi,
    V,
    Z_c,
    Z_w,
    a,
    alpha,
    cage,
    d,
    gamma,
    integrand,
    line_source,
    mu,
    over_wires,
    phi,
    s,
    slice_cage,
    spherical_wave,
    true,
    u,
    wave_equation,
    z,
    zeta,
)
from .far_fields import L_2, MEAN_OVER_PHI, NO_GAP, C_f, exact_field, far, h_2, mean_C_f

size = Example("size", positive=True)
WHERE = {**common.WHERE, size: Real(0.5, 1)}

THREE = range(3)
wires = [
    Wire(a, Z_w, V, 2 * d, size / 3, size / 7),
    Wire(2 * a, Z_c, 2 * I * V, d, -size / 2, size * Rational(3, 5)),
    Wire(a / 3, Z_w + 3, V - 1, 3 * d, size / 9, -size * Rational(4, 5)),
]
general = WireCage(wires)


def each(name: str, values: list[Expr]) -> list[Named]:
    return [true(f"{name}_{i + 1}", value) for i, value in enumerate(values)]


def for_each(left: Callable[[int], Expr], right: Callable[[int], Expr]) -> Equal:
    """One equation for each wire, as the components of a vector."""
    return Equal(Vec(*map(left, THREE)), Vec(*map(right, THREE)), points=3)


def amplitude(radius: Expr, current: Expr) -> Expr:
    """F, for a wire that carries this current."""
    return mu * current * waves.wire_wave(radius).potential / waves.outgoing().potential


currents = general.currents
I_n, F_n = (
    each("I", currents),
    each("F", [amplitude(wire.radius, own) for wire, own in zip(wires, currents, strict=True)]),
)
a_n, Z_n, V_n = (
    each(name, [getattr(wire, key) for wire in wires])
    for name, key in (("a", "radius"), ("Z", "load"), ("V", "voltage"))
)
d_n = each("d", [wire.gap / 2 for wire in wires])
G_n = each("G", [sinh(zeta * width) / (zeta * width) for width in d_n])
R = [[Named(f"R_{i + 1}{j + 1}", general.distance(i, j)) for j in THREE] for i in THREE]  # |Ψ_n − Ψ_m|, or a_n
E_n = each("E", [-Add(*(currents[j] * wires[j].coupling(general.distance(i, j)) for j in THREE)) for i in THREE])

# The matrix of the boundary conditions, for the unknowns F and with the right side scaled by γ²/s
_matrix = general.impedances
S = [
    [true(f"S_{i + 1}{j + 1}", _matrix[i, j] / amplitude(wires[j].radius, 1) * gamma**2 / s) for j in THREE]
    for i in THREE
]
drive = each("Ẽ", [wire.drive * gamma**2 / s for wire in wires])

_rows = [Vec(*row) for row in S]
_cofactors = Vec(*(Cross(_rows[i - 2], _rows[i - 1]) for i in THREE))
inverse = Named("S⁻¹", Transpose(_cofactors) / Dot(_rows[0], Cross(_rows[1], _rows[2])), "S^{-1}")


def field_term(i: int, F_n: list[Expr]) -> Expr:
    return Add(*(-s / gamma**2 * u**2 * K(0, u * R[i][j]) * F_n[j] for j in THREE))


def own_current(i: int, F_n: list[Expr]) -> Expr:
    return 2 * pi * a_n[i] * u * K(1, u * a_n[i]) * F_n[i] / mu


def line_integral(i: int) -> Expr:
    """In the wire's own coordinates."""
    return -Integral(At(Psi * Partial(F_n[i] * K(0, u * Psi), Psi), {Psi: a_n[i]}), (phi, 0, 2 * pi)) / mu


def distance_to(wire: Wire) -> Named:
    return Named("|Ψ − Ψ_n|", sqrt((Psi * cos(phi) - wire.x) ** 2 + (Psi * sin(phi) - wire.y) ** 2), r"|\Psi - \Psi_n|")


F = true("F", amplitude(a, cage.current / N))
B = Named("B", V * gamma**2 * G / (s * u * F))
printed_B = u * over_wires(u) + 2 * pi * a * gamma * K(1, u * a) * Z_c / Z_0
distance, field = distance_to(cage.wire(n)), cage.field
x = gamma * A * cos(alpha)

implied_load = (B - u * over_wires(u)) * Z_0 / (2 * pi * a * gamma * K(1, u * a))  # what (2.30b) needs as the load
three_wires = replace(cage, wires=3)
triangle = WireCage([three_wires.wire(i + 1) for i in THREE])

CLAIMS = [
    Definition("2.20a", "splits the potential into one for each wire"),
    Claim(
        "2.20b",
        wave_equation(K(0, u * distance_to(wires[0])) * exp(zeta * z)),
        line_source(K(0, u * distance_to(wires[0])) * exp(zeta * z), distance_to(wires[0])),
        note="Each wave under the integral is a solution, and is the field of a line source.",
    ),
    Definition("2.20c", "names the distance from wire n"),
    Definition("2.21", "assumes thin wires"),
    Definition("2.22", "the boundary condition on each wire"),
    Claim("2.23", for_each(lambda i: E_n[i], lambda i: -V_n[i] * G_n[i] + Z_n[i] * I_n[i])),
    Erratum(
        "2.24",
        for_each(lambda i: E_n[i], lambda i: field_term(i, list(map(Misprint, drive, F_n)))),
        cause=MISREAD,
        note="F has become the E of (2.28d). A wire's distance from itself is its radius, as in (2.28c).",
    ),
    Claim("2.25", for_each(lambda i: I_n[i], line_integral)),
    Claim("2.26", for_each(lambda i: I_n[i], lambda i: own_current(i, F_n))),
    Erratum(
        "2.27",
        for_each(
            lambda i: field_term(i, list(map(Misprint, drive, F_n))),
            lambda i: -V_n[i] * G_n[i] + Z_n[i] * own_current(i, list(map(Misprint, drive, F_n))),
        ),
        cause=MISREAD,
        note="F has become the E of (2.28d), on both sides.",
    ),
    Claim("2.28a", for_each(lambda i: Add(*(S[i][j] * F_n[j] for j in THREE)), lambda i: drive[i])),
    Claim("2.28b", for_each(lambda i: S[i][i - 1], lambda i: u**2 * K(0, u * R[i][i - 1]))),
    Claim(
        "2.28c",
        for_each(
            lambda i: S[i][i],
            lambda i: u**2 * K(0, u * a_n[i]) + 2 * pi * a_n[i] * u * gamma * K(1, u * a_n[i]) * Z_n[i] / Z_0,
        ),
    ),
    Claim(
        "2.28d", for_each(lambda i: drive[i], lambda i: V_n[i] * sinh(zeta * d_n[i]) / (zeta * d_n[i]) * gamma**2 / s)
    ),
    Claim(
        "2.29",
        Equal(Vec(*F_n), Dot(inverse, Vec(*drive)), points=3),
        reading="The scan has doubled each bracket into a column, the second time with E for F and S.",
    ),
    Erratum(
        "before-2.30a",
        Equal(Named("Z_w^(c)′", implied_load, r"Z_w^{(c)\prime}"), Named("Z′_w,n", Z_c, "Z'_{w,n}") / Misprint(N, 1)),
        cause=STRAY_N,
        page=r"Z_w^{(c)\prime} = Z'_{w,n} «/N⇒»",
    ),
    Claim(
        "equal-currents",
        Equal(Vec(*each("I", triangle.currents)), as_vector(true("I", three_wires.current) / 3), points=2),
        note="Before (2.30a): the general solution gives each wire of a circular cage the same current. Checked for N"
        " = 3.",
    ),
    Claim("2.30a", Equal(F, V * gamma**2 / s * G / (u * Named("B", printed_B)))),
    Claim("2.30b", Equal(B, printed_B), note="Z_c is the load of each wire, as the note's words and (4.12c) have it."),
    Definition("2.30c", "lets A_11 stand for the wire's radius"),
    Definition("2.30d", "names the chords A_1n"),
    Claim("2.30e", Equal(A_1n, 2 * A * sin(pi / N * (n - 1))), where={n: Whole(2, N)}),
    Claim(
        "2.31",
        Equal(integrand("I", cage.current) / N, V * gamma * a / (I * Z_0) * G * K(1, u * a) / B * exp(zeta * z)),
        note=INTEGRANDS,
    ),
    Claim(
        "2.32",
        Equal(
            integrand("A_z", mu * field.potential),
            V / (2 * pi * I) * gamma**2 / s * G * Sum(K(0, u * distance), (n, 1, N)) / (u * B) * exp(zeta * z),
        ),
        note=INTEGRANDS,
    ),
    Definition("2.33a", "names the vector Q of E_z and Z₀H_φ"),
    Definition("2.33b", "names the elements of Q"),
    Claim(
        "2.33c",
        Equal(true("E_z", field.E_z), -V * G * Sum(u * K(0, u * distance), (n, 1, N)) / B),
        reading="The sum sign that the scan repeats in the denominator is left out.",
    ),
    Erratum(
        "2.33d",
        Equal(
            Z_0 * true("H_φ", field.H_phi),
            V * Misprint(Symbol("Q"), G) * Sum(gamma * K(1, u * distance) * Partial(distance, Psi), (n, 1, N)) / B,
        ),
        cause=MISREAD,
        note="G(ζ) has become Q(ζ).",
        reading="The last factor is read as standing under the sum.",
    ),
    Claim(
        "2.34a",
        far(exact_field("E_z", slice_cage.field.E_z), -V / 2 * cos(alpha) / L_2 * spherical_wave * C_f, 1),
        condition=NO_GAP,
    ),
    Claim(
        "2.34b",
        far(Z_0 * exact_field("H_φ", slice_cage.field.H_phi), V / 2 / L_2 * spherical_wave * C_f, 1),
        condition=NO_GAP,
    ),
    Claim(
        "2.34c",
        Equal(mean_C_f, N * I_(0, x), points=2),
        Approx(C_f, N * I_(0, x), {gamma: 0}, remainder=x**N, depth=8),
        condition=MEAN_OVER_PHI,
    ),
    Claim("2.34d", Equal(L_2, cos(alpha) * over_wires(gamma * cos(alpha)) + h_2 * K(1, gamma * a * cos(alpha)))),
    Claim("2.34e", Equal(h_2, 2 * pi * a * Z_c / Z_0)),
]
