"""Section 2.1: Maxwell's equations and the auxiliary potentials (2.1 to 2.17)."""

from sympy import Expr, I, Rational, Symbol

from ....derive.multipoles.duality import dual, hertz_vector, regauged
from ....derive.multipoles.green import Radiation
from ....derive.notation import Curl, Div, Grad, Laplacian, Named
from ....derive.notation.points import CARTESIAN_FIELD
from ....derive.symbols import k, mu
from ...claims import Claim, Definition, Equal, Misprint
from ..erratum import ISOLATED, MISREAD, Erratum
from ..first_principles import A, E_from_ampere, H_from_faraday, Phi
from ..generic import epsilon, omega, smooth_scalar, smooth_solution, smooth_vector
from .common import E_magnetic, E_magnetic_from_ampere, F, H_magnetic_from_faraday

j_omega, xyz = I * omega, CARTESIAN_FIELD.system


def curl(field: Expr) -> Expr:
    return Curl(field, xyz)


def div(field: Expr) -> Expr:
    return Div(field, xyz)


def grad(field: Expr) -> Expr:
    return Grad(field, xyz)


def helmholtz(field: Expr) -> Expr:
    return Laplacian(field, xyz) + k**2 * field


def equal(*sides: Expr) -> Equal:
    return Equal(*sides, points=2)


# For Maxwell's equations: fields of potentials, with the sources that the Green's function needs to give them
known, weight = smooth_solution(CARTESIAN_FIELD, sources_from="potentials"), Rational(3, 7) - 2 * I
magnetic = dual(Radiation(*(weight * part for part in known[:4])))
E_known, H_known = Named("E", known.E + magnetic.E), Named("H", known.H + magnetic.H)
M_known, rho_m_known = Named("M", weight * known.J), Named("ρ_m", weight * known.rho)
D_known, B_known = Named("D", epsilon * E_known), Named("B", mu * H_known)

# For their consequences: any two fields, with the sources that Maxwell's equations give them
E, H = smooth_vector(CARTESIAN_FIELD, "E"), smooth_vector(CARTESIAN_FIELD, "H", 1)
J, M = Named("J", curl(H) - j_omega * epsilon * E), Named("M", -curl(E) - j_omega * mu * H)
rho_e, rho_m = Named("ρ_e", epsilon * div(E)), Named("ρ_m", mu * div(H))

lorenz = smooth_solution(CARTESIAN_FIELD, sources_from="maxwell")
xi = smooth_scalar(CARTESIAN_FIELD, "ξ", 7)
any_A, any_phi = map(Named, ("A", "φ_e"), regauged(lorenz.A, lorenz.Phi, xi, system=xyz))
F_inside, _, E_inside, H_inside = dual(Radiation(*lorenz[:4]))
M_inside = Named("M", -curl(E_inside) - j_omega * mu * H_inside)
Pi_e, Pi_m = Named("Π_e", hertz_vector(A)), Named("Π_m", hertz_vector(F))

# The fields of both currents, by routes that use no formula of 2.13
E_total = Named("E", E_from_ampere + E_magnetic_from_ampere)
H_total = Named("H", H_from_faraday + H_magnetic_from_faraday)


def with_gradient(potential: Expr) -> Expr:
    return -j_omega * (potential + Grad(Div(potential)) / k**2)


CLAIMS = [
    Claim("2.1a", equal(div(D_known), known.rho)),
    Claim("2.1b", equal(div(B_known), rho_m_known)),
    Claim("2.1c", equal(curl(E_known), -M_known - j_omega * B_known)),
    Claim("2.1d", equal(curl(H_known), known.J + j_omega * D_known)),
    Claim("2.2a", equal(div(J) + j_omega * rho_e, 0)),
    Claim("2.2b", equal(div(M) + j_omega * rho_m, 0)),
    Claim("2.3a", equal(curl(curl(E)) - k**2 * E, -j_omega * mu * J - curl(M))),
    Claim("2.3b", equal(curl(curl(H)) - k**2 * H, curl(J) - j_omega * epsilon * M)),
    Claim("2.4a", equal(helmholtz(E), j_omega * mu * (J + grad(div(J)) / k**2) + curl(M))),
    Claim("2.4b", equal(helmholtz(H), -curl(J) + j_omega * epsilon * (M + grad(div(M)) / k**2))),
    Claim("2.5", equal(Named("B", mu * H_from_faraday), Curl(A))),
    Claim("2.6", equal(E_from_ampere + j_omega * A, -Grad(Named("φ_e", Phi)))),
    Claim(
        "gauge",
        equal(lorenz.E, -j_omega * (lorenz.A + grad(xi)) - grad(lorenz.Phi - j_omega * xi)),
        equal(mu * lorenz.H, curl(lorenz.A + grad(xi))),
        note="The unnumbered gauge transformation after 2.6 leaves the fields as they are.",
    ),
    Claim("2.7a", equal(helmholtz(any_A) - grad(div(any_A) + j_omega * mu * epsilon * any_phi), -mu * lorenz.J)),
    Claim("2.7b", equal(Laplacian(any_phi, xyz) + j_omega * div(any_A), -lorenz.rho / epsilon)),
    Definition("2.8", "the choice of gauge"),
    Claim("2.9a", equal(helmholtz(lorenz.A), -mu * lorenz.J)),
    Claim("2.9b", equal(helmholtz(lorenz.Phi), -lorenz.rho / epsilon)),
    Claim("2.10a", equal(H_from_faraday, Curl(A) / mu)),
    Claim("2.10b", equal(E_from_ampere, with_gradient(A))),
    Erratum(
        "before-2.11",
        equal(Named("D", epsilon * E_magnetic), Misprint(1, -1) * Curl(F)),
        cause=ISOLATED,
        page=r"\vec D = «⇒-» ∇ × \vec F",
        note="(2.11), (2.12) and (2.24b) all need the opposite sign.",
    ),
    Claim("2.11", equal(helmholtz(F_inside), -epsilon * M_inside)),
    Claim("2.12a", equal(E_magnetic_from_ampere, -Curl(F) / epsilon)),
    Claim("2.12b", equal(H_magnetic_from_faraday, with_gradient(F))),
    Claim("2.13a", equal(E_total, with_gradient(A) - Curl(F) / epsilon)),
    Claim("2.13b", equal(H_total, Curl(A) / mu + with_gradient(F))),
    Erratum(
        "2.14",
        equal(A, Misprint(Symbol("gamma"), I) * omega * mu * epsilon * Pi_e),
        cause=MISREAD,
        note="j has become γ. (2.15) and the line for F have the j.",
    ),
    Claim(
        "after-2.14",
        equal(Named("φ_e", Phi), -Div(Pi_e)),
        note="That the potentials of 2.14 are those of the Lorentz gauge.",
    ),
    Claim("2.15", equal(helmholtz(Named("Π_e", hertz_vector(lorenz.A))), -lorenz.J / (j_omega * epsilon))),
    Claim(
        "2.16",
        equal(helmholtz(Named("Π_m", hertz_vector(F_inside))), -M_inside / (j_omega * mu)),
        reading="The ı of the transcription is read as j.",
    ),
    Claim("2.17a", equal(E_total, Curl(Curl(Pi_e)) - j_omega * mu * Curl(Pi_m))),
    Claim("2.17b", equal(H_total, j_omega * epsilon * Curl(Pi_e) + Curl(Curl(Pi_m)))),
]
