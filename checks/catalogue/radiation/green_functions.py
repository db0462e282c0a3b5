"""Section 2.2: scalar and dyadic Green's functions (2.18 to 2.41)."""

from sympy import EulerGamma, Expr, I, Integral, Symbol, besselj, bessely, exp, hankel1, hankel2, log, oo, pi, sqrt

from ....derive.multipoles.green import distance, dyadic_green
from ....derive.notation import (
    IDENTITY,
    At,
    Cross,
    Curl,
    Div,
    Dot,
    Grad,
    Laplacian,
    Named,
    Outer,
    Partial,
    Terms,
    Transpose,
    Vec,
    dyad_symbol,
    e_x,
    e_y,
    e_z,
    vector_symbol,
)
from ....derive.notation.points import CARTESIAN_FIELD, FIELD, SOURCE
from ....derive.symbols import k, mu, r, rho, x_s, y_s, z_s
from ...claims import Approx, Claim, Definition, Equal, Misprint, Quoted
from ...domains import Complex, Real
from ..erratum import ISOLATED, MISREAD, Erratum
from ..first_principles import A, E, E_from_ampere, J, direction, integral, is_green_function, restores
from ..generic import epsilon, omega, smooth_scalar, smooth_solution
from . import plane
from .common import E_magnetic, E_total, F, G_e, H_total, M, delta, eta, far, g

WHERE = plane.WHERE | {x_s: Real(-0.5, 0.5), y_s: Real(-0.5, 0.5)}

j_omega, xyz = I * omega, CARTESIAN_FIELD.system
R = distance()
retarded = exp(-I * k * R) / R
inside = smooth_solution(CARTESIAN_FIELD, sources_from="maxwell")
A_x, J_x = Named("A_x", Dot(inside.A, e_x)), Named("J_x", Dot(inside.J, e_x))
A_c = Named("A_c", direction * exp(I * k * Dot(Vec(2, 3, 6), FIELD.vector) / 7))
general = A_c + mu * integral(g * J)

x, R_2 = Symbol("x", positive=True), Symbol("R", positive=True)
printed_2d = -I / 4 * hankel2(0, k * plane.R)
lossy_k, slant = Symbol("k"), sqrt(R_2**2 + z_s**2)
SCANNER = "j has become η. Section 2.4.2 repeats (2.29a) with the j."

f = smooth_scalar(CARTESIAN_FIELD)
dyad_of_f = IDENTITY * f + Grad(Grad(f, xyz), xyz) / k**2
G_swapped = Named("G_e(r′, r)", dyadic_green(SOURCE, FIELD))

C, D, any_A = dyad_symbol("C"), dyad_symbol("D"), vector_symbol("A")
AXES = {"x": e_x, "y": e_y, "z": e_z}


def row(i: str, *dyads: Expr) -> Equal:
    """One component of E = C·A, written with these three dyads."""
    terms = (Symbol(f"C_{i}{j}") * dyad for j, dyad in zip(AXES, dyads, strict=True))
    return Equal(Named(f"E_{i}", Dot(AXES[i], Dot(C, any_A))) * AXES[i], Dot(Terms(*terms), any_A), points=2)


sphere, circle = Named("4πr²", 4 * pi * r**2, r"4\pi r^2"), Named("2πϱ", 2 * pi * rho, r"2\pi\varrho")

any_g = Named("g", (1 + rho**2) * exp(-rho))

CLAIMS = [
    Claim("2.18", Equal(Laplacian(A_x, xyz) + k**2 * A_x, -mu * J_x, points=3)),
    Definition("2.19", "defines the Green's function; 2.23 is checked against it"),
    Claim("2.20", restores("A", mu * g, "J", mu)),
    Claim(
        "2.21",
        Equal(Laplacian(general), -(k**2) * general, points=2),
        Equal(Named("A", A_c + A), general, points=2),
        note="For a plane wave A_c. It solves 2.9a outside the source; 2.20 checks the integral inside.",
    ),
    Claim(
        "2.22",
        Equal(Integral(delta(r) / (4 * pi * r**2) * sphere, (r, 0, oo)), 1, points=1),
        note="(2.19) with the source at the origin. Its radial form of δ has a unit integral.",
    ),
    Claim("2.23", *is_green_function(retarded / (4 * pi))),
    Claim(
        "2.24a",
        restores("A", mu / (4 * pi) * retarded, "J", mu),
        Equal(A, mu / (4 * pi) * integral(J * retarded), points=3),
    ),
    Claim(
        "2.24b",
        Equal(F, epsilon / (4 * pi) * integral(M * retarded), points=3),
        note="Compared with the dual of the potential of 2.24a.",
    ),
    Claim(
        "2.25",
        Equal(Integral(delta(rho) / (2 * pi * rho) * circle, (rho, 0, oo)), 1, points=1),
        Equal(Laplacian(any_g, plane.field.system), Partial(rho * Partial(any_g, rho), rho) / rho, points=2),
        note="It defines the g that (2.28) is checked against. Its δ has a unit integral, and its operator is ∇² for"
        " azimuthal symmetry.",
    ),
    Claim("2.26a", Equal(hankel1(0, x), besselj(0, x) + I * bessely(0, x), points=3)),
    Claim("2.26b", Equal(hankel2(0, x), besselj(0, x) - I * bessely(0, x), points=3)),
    Claim("2.27a", far(hankel1(0, x), sqrt(2 / (pi * x)) * exp(I * (x - pi / 4)), x)),
    Claim("2.27b", far(hankel2(0, x), sqrt(2 / (pi * x)) * exp(-I * (x - pi / 4)), x)),
    Claim(
        "before-2.28",
        Approx(hankel2(0, x), 1 - I * 2 / pi * (log(x / 2) + EulerGamma), {x: 0}, through=1, depth=8, points=1),
        Quoted(Named("γ", EulerGamma), "0.5772156", within="1e-7", because="the digits are cut off, not rounded"),
    ),
    Claim(
        "2.28",
        Equal(Laplacian(printed_2d, plane.field.system), -(k**2) * printed_2d, points=2),
        Approx(2 * pi * rho * At(Partial(printed_2d, rho), {x_s: 0, y_s: 0}), -1, {rho: 0}, depth=8),
        far(Partial(printed_2d, rho), -I * k * printed_2d, rho),
        note="The printed g solves Helmholtz's equation, has a source of unit strength, and is outgoing.",
    ),
    Erratum(
        "2.29a",
        Equal(plane.A, mu / (4 * Misprint(eta, I)) * plane.integral(plane.J * hankel2(0, k * plane.R)), points=2),
        cause=MISREAD,
        note=SCANNER,
    ),
    Erratum(
        "2.29b",
        Equal(plane.F, epsilon / (4 * Misprint(eta, I)) * plane.integral(plane.M * hankel2(0, k * plane.R)), points=2),
        cause=MISREAD,
        note=SCANNER,
    ),
    Claim(
        "2.30",
        Equal(
            hankel2(0, lossy_k * R_2), I / pi * Integral(exp(-I * lossy_k * slant) / slant, (z_s, -oo, oo)), points=2
        ),
        where={lossy_k: Complex(1, 2, (-pi / 2, -pi / 3)), R_2: Real(1, 3)},
        note="Both sides are analytic in k.",
        condition="checked in a lossy medium, where the integral converges absolutely",
    ),
    Claim("2.31", Equal(E_from_ampere, -j_omega * (A + Grad(Div(A)) / k**2), points=2)),
    Definition("2.32", "the notation for a dyadic operator"),
    Erratum(
        "after-2.32",
        row("x", Outer(e_x, e_x), Outer(e_x, e_y), Outer(e_x, e_z)),
        row("y", Outer(Misprint(e_x, e_y), e_x), Outer(e_y, e_y), Outer(e_y, e_z)),
        row("z", Outer(e_z, e_x), Outer(e_z, e_y), Outer(e_z, e_z)),
        cause=ISOLATED,
        page=r"E_y \hat y = [C_{yx} «\hat x⇒\hat y» \hat x + C_{yy} \hat y \hat y + C_{yz} \hat y \hat z] · \vec A",
    ),
    Claim(
        "dyad-commutation",
        Equal(Dot(D, any_A), Dot(any_A, Transpose(D)), points=2),
        Equal(Cross(D, any_A), -Transpose(Cross(any_A, Transpose(D))), points=2),
    ),
    Claim("2.33", Equal(E_from_ampere, -j_omega * (Dot(IDENTITY, A) + Grad(Div(A)) / k**2), points=2)),
    Claim("2.34", Equal(E, -j_omega * mu * integral(Dot(G_e, J)), points=2)),
    Definition("2.35", "the dyadic Green's function"),
    Claim(
        "2.36",
        Equal(Curl(Curl(dyad_of_f, xyz), xyz) - k**2 * dyad_of_f, -IDENTITY * (Laplacian(f, xyz) + k**2 * f), points=2),
        note="Checked with any f in place of g. For g itself, 2.19 turns the right side into the unit dyad times δ.",
    ),
    Claim(
        "before-2.37",
        Equal(Curl(G_e), Curl(IDENTITY * g), Cross(Grad(g), IDENTITY), points=2),
    ),
    Claim("2.37", Equal(E_magnetic, -integral(Dot(Curl(G_e), M)), points=2)),
    Claim("2.38", Equal(E_total, -integral(j_omega * mu * Dot(G_e, J) + Dot(Curl(G_e), M)), points=2)),
    Claim("2.39", Equal(H_total, integral(Dot(Curl(G_e), J) - j_omega * epsilon * Dot(G_e, M)), points=2)),
    Definition("2.40", "the dyadic Green's function of free space"),
    Claim("2.41a", Equal(G_e, Transpose(G_swapped), points=2), reading="A bar is lost."),
    Claim("2.41b", Equal(Curl(G_e), Transpose(Curl(G_swapped, SOURCE.system)), points=2)),
]
