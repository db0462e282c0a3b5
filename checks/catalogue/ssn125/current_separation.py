"""II. Separation of the current density into solenoidal and irrotational terms."""

from collections.abc import Callable
from functools import partial

from sympy import Expr, I, Integral, Rational, exp, oo, pi, sqrt

from ....derive.multipoles.green import dyadic_green
from ....derive.multipoles.helmholtz import gaussian_current, split_current, split_gaussian
from ....derive.notation import At, Cross, Curl, Div, Dot, Grad, Laplacian, Named, Partial
from ....derive.notation.points import CARTESIAN_FIELD, CARTESIAN_SOURCE, FIELD
from ....derive.symbols import c, k, r, x, y, z
from ...claims import Approx, Claim, Definition, Equal, Example, Misprint, Statement
from ...domains import Real
from ..erratum import ISOLATED, MISREAD, Erratum
from ..first_principles import bump
from ..generic import smooth_solution
from . import sources
from .common import G_0, G, R, at_time, curl_p, div_p, epsilon_0, equal, gamma, grad_p, mu_0, rp, s, small_s, t
from .sources import ANY, ENCLOSED, FIELDS, gauss, integral, normal

width = Example("w", positive=True)
WHERE = sources.WHERE | {width: Real(2, 4)}

# Outside the source: current elements
J, rho, lam = ANY.J, ANY.rho, ANY.curl
A_t, Phi_t = at_time(FIELDS.A), at_time(FIELDS.Phi)
E_t = at_time(Named("E", -s * mu_0 * integral(Dot(dyadic_green(FIELD, CARTESIAN_SOURCE, -I * gamma), J))))
B_t = at_time(Named("B", mu_0 * ANY.exact().H))
irrotational, solenoidal, Lambda = split_current(sources.ELEMENTS)
J_e, J_h = Named("J_e", irrotational), Named("J_h", solenoidal)
Phi_j, A_j = Named("Φ_j", -Div(Lambda)), Named("A_j", Curl(Lambda))
R_dotted = Named("|r·r′|", sqrt(Dot(FIELD.vector, rp) ** 2), r"\left|\vec{r} \cdot \vec{r}'\right|")

# Inside the source: smooth fields, and a polynomial times a Gaussian
grad, div, curl, laplacian = (partial(op, system=CARTESIAN_FIELD.system) for op in (Grad, Div, Curl, Laplacian))
by_maxwell, by_potentials = (smooth_solution(CARTESIAN_FIELD, law, -I * gamma) for law in ("maxwell", "potentials"))
E_in, H_in, J_t, rho_t = map(at_time, (by_potentials.E, by_potentials.H, by_potentials.J, by_potentials.rho))
A_in = by_potentials.A
B_in, D_in = Named("B(t)", mu_0 * H_in), Named("D(t)", epsilon_0 * E_in)

shape = (1 + I * y / 3, Rational(2, 7) - y / 2, x / 5 + I * z)
cloud = split_gaussian(shape, width)
J_in, Lambda_in = Named("J", gaussian_current(shape, width)), cloud.superpotential
Je_in, Jh_in = Named("J_e", cloud.irrotational), Named("J_h", cloud.solenoidal)
Je_rest, Jh_rest = Named("J_e", J_in - Jh_in), Named("J_h", J_in - Je_in)  # each as what the other leaves
Phij_in, Aj_in = Named("Φ_j", -div(Lambda_in)), Named("A_j", curl(Lambda_in))
rho_in, lam_in = Named("ρ", -div(J_in) / s), Named("λ", curl(J_in))


def solves_wave_equation(printed: Callable[[Expr], Expr], time_factor: Expr = 1) -> list[Statement]:
    """`printed(density)` is an integrand. Its integral gives a potential back from its source, and is outgoing."""
    source = Named("J", gamma**2 * bump - Laplacian(bump))
    at_origin = At(printed(source), dict.fromkeys(CARTESIAN_SOURCE.system.variables, 0))
    wave = printed(Named("J", 1))
    return [
        Equal(At(Named("A", bump), {r: 0}) * time_factor, Integral(at_origin * 4 * pi * r**2, (r, 0, oo)), points=1),
        Approx(Partial(wave, r), -gamma * wave, {r: oo}, where={s: I * c * k}, depth=8),
    ]


CLAIMS = [
    Claim(
        "2.1",
        *solves_wave_equation(lambda J: at_time(J, t - R / c, "t − R/c") / (4 * pi * R), exp(s * t)),
        equal(A_t, mu_0 * integral(at_time(J, t - R / c, "t − R/c") / (4 * pi * R))),
        equal(Phi_t, integral(at_time(rho, t - R / c, "t − R/c") / (4 * pi * R)) / epsilon_0),
    ),
    Definition("2.2", "names the speed of light and the wave impedance"),
    Claim(
        "2.3",
        *solves_wave_equation(lambda J: J * G),
        equal(FIELDS.A, mu_0 * integral(J * G)),
        equal(FIELDS.Phi, integral(rho * G) / epsilon_0),
    ),
    Claim(
        "2.4",
        equal(div(at_time(by_maxwell.J)) + Partial(at_time(by_maxwell.rho), t), 0),
        equal(div(by_maxwell.J) + s * by_maxwell.rho, 0),
    ),
    Claim("2.5", equal(B_t, Curl(A_t)), equal(E_t, -Grad(Phi_t) - Partial(A_t, t))),
    Claim("2.6", equal(Div(A_t) + epsilon_0 * mu_0 * Partial(Phi_t, t), 0)),
    Definition("2.7", "names the propagation constant"),
    Erratum(
        "2.8",
        equal(curl(E_in), -Partial(B_in, t)),
        equal(curl(H_in), J_t + Partial(D_in, t)),
        equal(div(B_in), 0),
        equal(div(D_in), Misprint(0, rho_t)),
        cause=ISOLATED,
        page=r"∇ · \vec D = «0⇒ρ»",
        note="These are the equations with sources.",
    ),
    Definition("2.9", "the constitutive relations of free space"),
    Claim("2.10", equal(J_in, Je_in + Jh_in)),
    Claim("2.11", equal(Je_rest, grad(Phij_in)), equal(Jh_rest, curl(Aj_in))),
    Definition("2.12", "names the superpotential"),
    Claim("2.13", equal(laplacian(Lambda_in), -J_in)),
    Claim(
        "2.14", equal(grad(div(Lambda_in)) - curl(curl(Lambda_in)), -J_in), reading="Λ is transcribed in lower case."
    ),
    Definition("2.15", "names the potentials of the current density"),
    Claim(
        "2.16",
        equal(Je_rest, grad(Phij_in), -grad(div(Lambda_in))),
        equal(Jh_rest, curl(Aj_in), curl(curl(Lambda_in))),
    ),
    Claim("2.17", equal(curl(Je_in), curl(grad(Phij_in)), 0), equal(div(Jh_in), div(curl(Aj_in)), 0)),
    Claim("2.18", equal(div(at_time(Je_in)), div(at_time(J_in)), -Partial(at_time(rho_in), t))),
    Claim("2.19", equal(laplacian(at_time(Phij_in)), -Partial(at_time(rho_in), t))),
    Claim("2.20", equal(at_time(Phi_j), Partial(integral(at_time(rho) * G_0), t))),
    Claim("after-2.20", small_s(FIELDS.Phi, Phi_j / (s * epsilon_0)), note="Φ_j/(sε₀) is the static limit of Φ."),
    Claim("2.21", equal(curl(J_in), curl(Jh_in)), reading="χ is read as λ."),
    Claim("2.22", equal(lam_in, curl(curl(Aj_in)))),
    Claim("2.23", equal(div(Aj_in), 0)),
    Erratum(
        "2.24",
        equal(laplacian(Aj_in), grad(div(Misprint(A_in, Aj_in))) - curl(curl(Misprint(A_in, Aj_in))), -lam_in),
        cause=ISOLATED,
        page=r"∇^2 \vec A_j = ∇ [∇ · «\vec A⇒\vec A_j»] - ∇ × [∇ × «\vec A⇒\vec A_j»]",
        note="The middle member has the vector potential A for A_j. The outer members are equal.",
        reading="The first subscript, i, is read as j.",
    ),
    Claim("2.25", equal(A_j, integral(lam * G_0))),
    Claim(
        "after-2.25",
        small_s(FIELDS.A, mu_0 * Named("Λ_j", Lambda)),
        small_s(FIELDS.H, A_j),
        note="μ₀Λ_j and A_j are the static limits of A and H.",
        reading="The text has Λ for A in several places.",
    ),
    Claim("2.26", equal(Named("Φ_j", s * integral(rho * G_0)), -Div(Lambda), -Div(integral(J * G_0)))),
    Claim("2.27", equal(Grad(G_0), -grad_p(G_0)), reading="The prime on the second ∇ is lost in the transcription."),
    Claim("2.28", equal(Phi_j, integral(Dot(J, grad_p(G_0))), integral(div_p(J * G_0)) - integral(div_p(J) * G_0))),
    Claim("2.29", *gauss(div_p(J * G_0), Dot(normal, J) * G_0), note=ENCLOSED),
    Claim(
        "2.30",
        equal(Phi_j, -integral(div_p(J) * G_0)),
        equal(at_time(Phi_j), Partial(integral(at_time(rho) * G_0), t)),
    ),
    Erratum(
        "2.31",
        equal(Named("J_e", -J_h), Grad(Phi_j), -Grad(Div(integral(J / (4 * pi * Misprint(R_dotted, R)))))),
        cause=MISREAD,
        note="|r − r′| has a dot for its minus sign.",
    ),
    Claim(
        "2.32",
        equal(J_e, -Grad(integral(div_p(J) * G_0))),
        equal(at_time(J_e), Partial(Grad(integral(at_time(rho) * G_0)), t)),
        equal(
            J_e,
            integral(div_p(J) * grad_p(G_0)),
            integral(grad_p(div_p(J) * G_0)) - integral(grad_p(div_p(J)) * G_0),
        ),
        reading="The prime on the first ∇· is lost.",
    ),
    Claim("2.33", *gauss(grad_p(div_p(J) * G_0), div_p(J) * G_0 * normal), note=ENCLOSED),
    Claim(
        "2.34",
        equal(J_e, -integral(grad_p(div_p(J)) * G_0)),
        equal(at_time(J_e), Partial(integral(grad_p(at_time(rho)) * G_0), t)),
    ),
    Erratum(
        "2.35",
        equal(Named("A_j", integral(lam * G_0)), Curl(Misprint(A_j, Lambda)), Curl(integral(J * G_0))),
        cause=MISREAD,
        note="The middle member has A_j for the Λ_j of (2.15).",
    ),
    Claim(
        "2.36",
        equal(A_j, -integral(Cross(grad_p(G_0), J)), -integral(curl_p(J * G_0)) + integral(curl_p(J) * G_0)),
        reading="The first dV′ is lost.",
    ),
    Claim("2.37", *gauss(curl_p(J * G_0), Cross(normal, J * G_0)), note=ENCLOSED),
    Claim("2.38", equal(A_j, integral(curl_p(J) * G_0), integral(lam * G_0))),
    Claim("2.39", equal(Named("J_h", -J_e), Curl(A_j), Curl(Curl(integral(J * G_0))))),
    Claim("2.40", equal(J_h, Curl(integral(curl_p(J) * G_0)), Curl(integral(lam * G_0)))),
    Claim(
        "2.41",
        equal(J_h, integral(curl_p(curl_p(J)) * G_0), integral(curl_p(lam) * G_0)),
        reading="The subscript n is read as h.",
    ),
]
