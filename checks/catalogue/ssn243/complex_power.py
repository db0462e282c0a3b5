"""Appendix E: the complex power of multipoles."""

from sympy import Add, Expr, I, Rational, S, Sum, Symbol, acos, exp, factorial2, hn2, pi, sqrt

from ....derive.multipoles.moments import to_spherical
from ....derive.notation import At, Conj, Cross, Curl, Dot, Named, Norm, Partial, vector_symbol
from ....derive.symbols import c, k, l, m, mu, phi, r, theta
from ...claims import Claim, Definition, Equal, Misprint
from ...domains import Whole
from ..erratum import ISOLATED, Erratum
from ..first_principles import E, H
from ..generic import epsilon, omega, strength
from .common import ANY_MODE, FEW_TERMS, X, e_r, h, hX, m_lm, mode, over_modes, p_lm, root

WHERE = ANY_MODE | {l: Whole(1, 4)}

printed_a = I * k ** (l + 2) * c * mu / factorial2(2 * l + 1) * root
printed_b = k ** (l + 2) * c / (I * factorial2(2 * l + 1)) * root
a, b = Named("a_l", printed_a), Named("b_l", printed_b)
h_prime = Named("h′_l", Partial(r * h(l), r) / r, "h'_l")
h_1_prime = Named("h′_1", At(h_prime, {l: 1}), "h'_1")
wave = exp(-I * k * r)
U, V, W = map(vector_symbol, "ABC")

# An arbitrary mixture of all dipoles and quadrupoles
any_p = Named("p_l,m", strength * (3 + I * l - (2 + I) * m + m**2 * l) / 7)
any_m = Named("m_l,m", strength * (I - 2 * l + (1 - 3 * I) * m * l + I * m**2) / 5)
E_all, H_all = (Named(name, over_modes(field, 2)) for name, field in zip("EH", mode(l, m, any_p, any_m), strict=True))
E_magnetic = Named("E_1", over_modes(mode(l, m, S.Zero, any_m)[0], 2))
E_1 = Named("E_1", over_modes(a * any_m * hX, 2))
E_2 = Named("E_2", over_modes(b / (I * omega * epsilon) * any_p * Curl(hX), 2))
H_1 = Named("H_1", over_modes(I / (omega * mu) * a * any_m * Curl(hX), 2))
H_2 = Named("H_2", over_modes(b * any_p * hX, 2))


def power(name: str, E: Expr, H: Expr) -> Expr:
    """E1. Up to quadrupoles the integrand has degree 5, so three Gauss nodes in cos θ and five in φ are exact."""
    flux, n = Dot(Cross(E, Conj(H)), e_r) * r**2 / 2, Symbol("n", integer=True)
    node, weight = (n // 5 - 1) * sqrt(Rational(3, 5)), (8 - 3 * (n // 5 - 1) ** 2) / 9
    return Named(name, Sum(2 * pi / 5 * weight * At(flux, {theta: acos(node), phi: 2 * pi * n / 5}), (n, 0, 14)))


P = power("P", E_all, H_all)
P_1, P_2, P_3, P_4 = power("P_1", E_1, H_1), power("P_2", E_1, H_2), power("P_3", E_2, H_1), power("P_4", E_2, H_2)
magnetic_part = Norm(a) ** 2 * Norm(any_m) ** 2 * h(l) * Conj(h_prime)
electric_part = Norm(b) ** 2 * Norm(any_p) ** 2 * Conj(h(l)) * h_prime
triple = Dot(Cross(X(l, m), Conj(Curl(hX))), e_r)

# The examples: point dipoles p_x and m_y
p_x, m_y = Symbol("p_x"), Symbol("m_y")


def dipole(letter: str, moment: list[Expr]) -> dict[int, Expr]:
    return {m: Named(f"{letter}_1,{m}", value) for m, value in to_spherical(moment).items()}


def dipole_power(p: dict[int, Expr], m: dict[int, Expr]) -> Expr:
    modes = [mode(1, n, p.get(n, S.Zero), m.get(n, S.Zero)) for n in (-1, 1)]
    return power("P", *(Add(*fields) for fields in zip(*modes, strict=True)))


p_1, m_1, m_matched = dipole("p", [p_x, 0, 0]), dipole("m", [0, m_y, 0]), dipole("m", [0, -c * p_x, 0])
reactive = 1 / (k * r) ** 3

CLAIMS = [
    Definition("E1", "the complex power through a sphere"),
    Claim(
        "E2",
        Equal(E, over_modes(printed_a * m_lm * hX + printed_b / (I * omega * epsilon) * p_lm * Curl(hX)), points=1),
        where=FEW_TERMS,
    ),
    Claim(
        "E3",
        Equal(H, over_modes(printed_b * p_lm * hX + I / (omega * mu) * printed_a * m_lm * Curl(hX)), points=1),
        where=FEW_TERMS,
    ),
    Definition("E4", "a_l"),
    Definition("E5", "b_l"),
    Erratum(
        "E6",
        Equal(E_magnetic, over_modes(a * hn2(l, Misprint(r, k * r)) * any_m * X(l, m), 2), points=3),
        cause=ISOLATED,
        page=r"\vec E_1 = \sum_{ℓ,m} a_ℓ h_ℓ^{(2)}(«r⇒kr») m_{ℓ,m} \vec X_{ℓ,m}",
        note="E_1 is the magnetic modes' part of (E2), which has kr.",
    ),
    Definition("E7", "E_2"),
    Definition("E8", "H_1"),
    Definition("E9", "H_2"),
    Claim("E10", Equal(E_all, E_1 + E_2, points=3)),
    Claim("E11", Equal(H_all, H_1 + H_2, points=3)),
    Claim("E12", Equal(P, P_1 + P_2 + P_3 + P_4, points=1)),
    Definition("E13", "P_1"),
    Definition("E14", "P_2"),
    Definition("E15", "P_3"),
    Definition("E16", "P_4"),
    Claim("E17", Equal(Dot(Cross(U, V), W), Dot(U, Cross(V, W)), Dot(V, Cross(W, U)))),
    Claim("E18", Equal(triple, Dot(X(l, m), Cross(Conj(Curl(hX)), e_r)))),
    Claim("E19", Equal(Cross(Curl(hX), e_r), h_prime * X(l, m))),
    Claim("E20", Equal(h_prime, k * h(l - 1) - l / r * h(l))),
    Erratum(
        "E21",
        Equal(triple, Dot(X(l, m), Misprint(h_prime, Conj(h_prime)) * Conj(X(l, m)))),
        cause=ISOLATED,
        page=r"\vec X_{ℓ,m} × (∇ × h_ℓ^{(2)} \vec X_{ℓ,m})^* · \vec i_r = \vec X_{ℓ,m} · «h'_ℓ⇒(h'_ℓ)^*» \vec"
        r" X^*_{ℓ,m}",
        note="h′ lacks the conjugate that E22 has.",
    ),
    Claim("E22", Equal(P_1, -I / (2 * omega * mu) * over_modes(magnetic_part * r**2, 2), points=1)),
    Claim("E23", Equal(P_4, I / (2 * omega * epsilon) * over_modes(electric_part * r**2, 2), points=1)),
    Claim(
        "E24",
        Equal(P, -I * r**2 / (2 * omega * mu) * over_modes(magnetic_part - mu / epsilon * electric_part, 2), points=1),
        note="Exact for a field of dipoles and quadrupoles, so P_2 and P_3 add nothing, as the text says.",
    ),
    Claim(
        "example-1",
        Equal(h(0), I / (k * r) * wave),
        Equal(h(1), -(1 - I / (k * r)) / (k * r) * wave),
        Equal(h_1_prime, k * h(0) - h(1) / r, (I / r + 1 / (k * r**2) - I / (k**2 * r**3)) * wave),
        Equal(Norm(p_1[1]) ** 2, 3 / (8 * pi) * Norm(p_x) ** 2),
        Equal(
            dipole_power(p_1, {}),
            I * r**2 / (2 * omega * epsilon) * (k**3 * c * sqrt(2) / 3) ** 2 * (Norm(p_1[1]) ** 2 + Norm(p_1[-1]) ** 2)
            * Conj(h(1)) * h_1_prime,
            -I * 2 * k**4 * c / (9 * epsilon) * Norm(p_1[1]) ** 2 * (I + reactive),
            -I * k**4 * c / (12 * pi * epsilon) * Norm(p_x) ** 2 * (I + reactive),
            points=2,
        ),
    ),
    Claim(
        "example-2",
        Equal(Norm(m_1[1]) ** 2, 3 / (8 * pi) * Norm(m_y) ** 2),
        Equal(
            dipole_power({}, m_1),
            -I * r**2 / (2 * omega * mu) * (k**3 * mu * c * sqrt(2) / 3) ** 2 * (Norm(m_1[1]) ** 2 + Norm(m_1[-1]) ** 2)
            * h(1) * Conj(h_1_prime),
            I * 2 * k**4 * c * mu / 9 * Norm(m_1[1]) ** 2 * (-I + reactive),
            I * k**4 * c * mu / (12 * pi) * Norm(m_y) ** 2 * (-I + reactive),
            points=2,
        ),
    ),
    Erratum(
        "example-3",
        Equal(c * p_1[1], Misprint(-1, -I) * m_matched[1]),
        Equal(
            dipole_power(p_1, m_matched),
            4 * k ** Misprint(2, 4) * c * Norm(p_1[1]) ** 2 / (9 * epsilon),
            k**4 * c / (6 * pi * epsilon) * Norm(p_x) ** 2,
            points=2,
        ),
        cause=ISOLATED,
        page=r"c p_{1,1} = -«⇒j» m_{1,1}; P = \frac{4 k^{«2⇒4»} c |p_{1,1}|^2}{9ε_0}",
        note="With m_y = −c p_x, as the text after equation 68 has it, the two coefficients are in quadrature; this"
        " does not change the power. The first form of the power has k² for k⁴.",
    ),
]  # fmt: skip
