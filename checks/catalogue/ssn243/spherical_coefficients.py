"""Appendix B: the multipole coefficients in spherical harmonics."""

from sympy import Eq, Expr, I, Integral, Piecewise, S, cos, exp, factorial2, hn2, jn, pi, sin, sqrt

from ....derive.multipoles.green import scalar_green
from ....derive.notation import At, Conj, Cross, Curl, Div, Dot, Grad, Laplacian, Named, Partial
from ....derive.notation.points import FIELD, SOURCE
from ....derive.symbols import c, k, l, m, mu, psi, r, r_s
from ...claims import Claim, Definition, Equal, Misprint
from ...domains import OneOf, Real, Whole
from ..erratum import ISOLATED, MISREAD, Erratum
from ..generic import epsilon, omega, smooth_scalar, smooth_solution, strength
from .causes import R_DOT_J, VOLUME_ELEMENT
from .common import (
    ANY_MODE,
    J,
    P,
    R,
    X,
    Y,
    Y_star,
    e_r,
    gradient_term,
    h,
    hX,
    integral,
    j_s,
    l_2,
    m_lm,
    m_prime,
    mode,
    over_angles,
    p_lm,
    primed,
    printed_Y,
    r_cross_J,
    r_dot_J,
    rho,
    root,
    slope_of_r_j,
)

WHERE = ANY_MODE

inside = smooth_solution(FIELD, sources_from="potentials")
E_prime = Named("E′", inside.E + inside.J / (I * omega * epsilon))

E_magnetic, H_magnetic = map(Named, ("E_l,m", "H_l,m"), mode(l, m, S.Zero, m_lm))
E_electric, H_electric = map(Named, ("E_l,m", "H_l,m"), mode(l, m, p_lm, S.Zero))
X_lm, X_star = X(l, m), Conj(X(l, m))
f_lm = Named("f_l,m", Dot(X_star, H_electric) / Dot(X_star, X_lm))
g_lm = Named("g_l,m", Dot(X_star, E_magnetic) / Dot(X_star, X_lm))

TWO_MODES = {l: Whole(1, 2), l_2: Whole(1, 2), m_prime: OneOf(m, 1)}
delta = Piecewise((1, Eq(l, l_2) & Eq(m, m_prime)), (0, True))

# H = f X for any f, and a current that produces it: a radial E satisfies Faraday's law, and Ampère's then gives J.
f = Named("f", strength * (2 + I * r + r**2) * exp(-r / 3))
J_of_f = Named("J", Curl(f * X_lm) - I * k**2 * r * f * Y(l, m) * e_r / sqrt(l * (l + 1)))
projected_helmholtz = Named("LHS", over_angles(Dot(X_star, Laplacian(f * X_lm) + k**2 * f * X_lm)), r"\text{LHS}")
projected_source = -over_angles(Dot(X_star, Curl(J_of_f)))
SOME_MODES = {l: Whole(1, 3)}


def radial_operator(u: Expr, r_squared: Expr = r**2) -> Expr:
    return Partial(Partial(u, r), r) + 2 / r * Partial(u, r) + k**2 * u - l * (l + 1) / r_squared * u


outer, inner = -I * k * jn(l, k * r_s) * hn2(l, k * r), -I * k * jn(l, k * r) * hn2(l, k * r_s)
jump = Named("the jump of ∂G/∂r at r = r′", At(Partial(outer - inner, r), {r_s: r}), r"[\partial G/\partial r]_{r=r'}")
apart = sqrt(r**2 + r_s**2 - 2 * r * r_s * cos(psi))
G_l = Named("G", 2 * pi * Integral(scalar_green(apart) * P(l, cos(psi)) * sin(psi), (psi, 0, pi)))

X_s = X(l, m, SOURCE)
curl_J = Curl(J, primed)
divergence_term = Y_star(l, m) * j_s(l) * Div(r_cross_J, primed)
any_f = smooth_scalar(SOURCE)
by_parts = -integral(Dot(Grad(any_f, primed), r_cross_J))

CLAIMS = [
    Claim("B1", Equal(Curl(inside.E), -I * omega * mu * inside.H, points=4)),
    Claim("B2", Equal(Curl(inside.H), inside.J + I * omega * epsilon * inside.E, points=4)),
    Claim("B3", Equal(Div(inside.E), inside.rho / epsilon, points=4)),
    Claim("B4", Equal(Div(inside.H), 0, points=4)),
    Claim("B5", Equal(Laplacian(inside.H) + k**2 * inside.H, -Curl(inside.J), points=3)),
    Definition("B6", "the field E′"),
    Claim("B7", Equal(Laplacian(E_prime) + k**2 * E_prime, -Curl(Curl(inside.J / (I * omega * epsilon))), points=2)),
    Claim(
        "B8",
        Equal(Laplacian(hX), -(k**2) * hX, points=6),
        Equal(Div(hX), 0),
        note="Outside the source, the printed form is a solenoidal solution of Helmholtz's equation.",
    ),
    Claim("B9", Equal(H_magnetic, -Curl(E_magnetic) / (I * omega * mu), points=6)),
    Claim(
        "B10",
        Equal(H_electric, f_lm * X_lm, points=6),
        note="The H of an electric mode has no part but that along X_lm.",
    ),
    Claim("B11", Equal(E_electric, Curl(H_electric) / (I * omega * epsilon), points=6)),
    Claim("B12", Equal(X_lm, -I / sqrt(l * (l + 1)) * Cross(R, Grad(Y(l, m))))),
    Claim("B13", Equal(Y(l, m), printed_Y), reading="The brackets around 2l + 1 are lost in the transcription."),
    Claim("B14a", Equal(over_angles(Conj(Y(l_2, m_prime)) * Y(l, m)), delta, points=6), where=TWO_MODES),
    Claim("B14b", Equal(over_angles(Dot(Conj(X(l_2, m_prime)), X_lm)), delta, points=6), where=TWO_MODES),
    Claim("B15", Equal(projected_helmholtz, projected_source, points=2), where=SOME_MODES),
    Erratum(
        "B16",
        Equal(projected_helmholtz, over_angles(Dot(X_star, X_lm)) * radial_operator(f, Misprint(2, r**2)), points=2),
        Equal(projected_helmholtz, radial_operator(f), points=2),
        where=SOME_MODES,
        cause=ISOLATED,
        page=r"\text{LHS} = ∫_0^{2π} ∫_0^π \vec X^*_{ℓ,m} · \vec X_{ℓ,m} \sin θ dθ dφ [\frac{d^2}{dr^2} + \frac{2}{r}"
        r" \frac{d}{dr} + k^2 - \frac{ℓ(ℓ+1)}{«2⇒r^2»}] f_{ℓ,m}",
        note="The first form has l(l + 1)/2 for l(l + 1)/r², which the second has.",
    ),
    Claim("B17", Equal(radial_operator(f), projected_source, points=2), where=SOME_MODES),
    Erratum(
        "B18",
        Equal(radial_operator(Named("G", outer)), 0, points=6),
        Equal(radial_operator(Named("G", inner)), 0, points=6),
        Equal(jump, -1 / Misprint(r, r**2)),
        cause=ISOLATED,
        page=r"[∂G/∂r]_{r=r'} = -\frac{1}{«r⇒r^2»}",
        note="The source is −δ(r − r′)/r², not −δ(r − r′)/r, for the G of (B19) that (B20) uses. The factor of δ is"
        " the jump of ∂G/∂r, which is shown.",
    ),
    Claim(
        "B19",
        Equal(G_l, outer, points=3),
        Equal(G_l, inner, where={r: Real(0.1, 0.5), r_s: Real(1.5, 8)}, points=3),
    ),
    Erratum(
        "B20",
        Equal(f_lm, -I * k * h(l) * integral(j_s(l) * Dot(Conj(X_s), curl_J)), points=6),
        Equal(f_lm, -I * k * h(l) * integral(Misprint(r_s**2, 1) * j_s(l) * Dot(Conj(X_s), curl_J)), points=6),
        cause=VOLUME_ELEMENT,
        page=r"f_{ℓ,m}(kr) = -jk h_ℓ^{(2)}(kr) ∫ «r'^2⇒» j_ℓ(kr') \vec X^*_{ℓ,m} · ∇' × \vec J dv",
    ),
    Erratum(
        "B21",
        Equal(
            f_lm,
            Misprint(l, c) * k**2 * h(l) / (I * sqrt(l * (l + 1)))
            * integral(Y_star(l, m) * (rho * slope_of_r_j + Misprint(1, -1) * I * k / c * r_dot_J * j_s(l))),
            points=6,
        ),
        cause=(R_DOT_J, MISREAD),
        page=r"f_{ℓ,m}(kr) = \frac{«ℓ⇒c» k^2 h_ℓ^{(2)}(kr)}{j \sqrt{ℓ(ℓ+1)}} ∫ Y^*_{ℓ,m}(θ', φ') \{ρ(\vec r')"
        r" \frac{d}{dr'} [r' j_ℓ(kr')] «+⇒-» \frac{jk}{c} [\vec r' · \vec J(\vec r')] j_ℓ(kr')\} dv",
        note="The first l stands for c.",
    ),
    Erratum(
        "B22",
        Equal(
            p_lm,
            factorial2(2 * l + 1) / (k**l * (l + 1))
            * integral(Y_star(l, m) * (rho * slope_of_r_j + Misprint(1, -1) * I * k / c * r_dot_J * j_s(l))),
        ),
        cause=R_DOT_J,
        page=r"p_{ℓ,m} = \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m}(θ', φ') \{ρ(\vec r') \frac{d}{dr'} [r' j_ℓ(kr')] «+⇒-»"
        r" \frac{jk}{c} [\vec r' · \vec J(\vec r')] j_ℓ(kr')\} dv",
    ),
    Claim(
        "B23", Equal(H_electric, c * k ** (l + 2) / (I * factorial2(2 * l + 1)) * root * h(l) * p_lm * X_lm, points=6)
    ),
    Erratum(
        "B24",
        Equal(
            g_lm,
            -I * k * h(l)
            * integral(j_s(l) * Dot(Misprint(X_s, Conj(X_s)), Curl(curl_J, primed) / (I * omega * epsilon))),
            -I * k * h(l) / (I * omega * epsilon)
            * integral(Misprint(r_s**2, 1) * j_s(l) * Dot(Misprint(X_s, Conj(X_s)), Curl(curl_J, primed))),
            points=3,
        ),
        cause=(VOLUME_ELEMENT, ISOLATED),
        page=r"g_{ℓ,m}(kr) = -jk h_ℓ^{(2)}(kr) ∫ j_ℓ(kr') «\vec X_{ℓ,m}⇒\vec X^*_{ℓ,m}» · \frac{∇' × ∇' × \vec"
        r" J}{jωε_0} dv = -\frac{jk h_ℓ^{(2)}(kr)}{jωε_0} ∫ «r'^2⇒» j_ℓ(kr') «\vec X_{ℓ,m}⇒\vec X^*_{ℓ,m}» · ∇' × ∇' ×"
        r" \vec J dv",
        note="X also lacks its conjugate, in both forms. The first is shown with dv for r′² sin θ′ dr′ dθ′ dφ′.",
    ),
    Erratum(
        "B25",
        Equal(
            g_lm,
            Misprint(k, k**3) * h(l) / (I * sqrt(l * (l + 1)) * omega * epsilon) * integral(divergence_term),
            points=6,
        ),
        cause=ISOLATED,
        page=r"g_{ℓ,m}(kr) = \frac{«k⇒k^3» h_ℓ^{(2)}(kr)}{j \sqrt{ℓ(ℓ+1)} ωε_0} ∫ Y^*_{ℓ,m}(θ', φ') j_ℓ(kr') ∇' ·"
        r" [\vec r' × \vec J(\vec r')] dv",
        note="A factor k² is missing. (B29) is right.",
        reading="The dot after ∇′ is lost.",
    ),
    Erratum(
        "B26",
        Equal(m_lm, -Misprint(2 * l + 1, factorial2(2 * l + 1)) / (k**l * (l + 1)) * integral(divergence_term)),
        cause=ISOLATED,
        page=r"m_{ℓ,m} = -\frac{«(2ℓ+1)⇒(2ℓ+1)!!»}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m}(θ', φ') j_ℓ(kr') ∇' · [\vec r' × \vec J(\vec"
        r" r')] dv",
        note="2l + 1 lacks the double factorial that B28 has.",
    ),
    Claim(
        "B27",
        Equal(
            integral(any_f * Div(r_cross_J, primed)),
            by_parts + integral(Div(any_f * r_cross_J, primed)),
            by_parts,
            points=4,
        ),
        note="The surface integral vanishes by the stated assumption.",
        reading="The prime on the first ∇f is lost.",
    ),
    Claim(
        "B28",
        Equal(m_lm, factorial2(2 * l + 1) / (k**l * (l + 1)) * integral(gradient_term)),
        reading="∇′ is read as acting on both Y* and j_l, as the brackets of (D2) have it.",
    ),
    Claim(
        "B29",
        Equal(E_magnetic, I * k ** (l + 2) * c * mu / factorial2(2 * l + 1) * root * h(l) * m_lm * X_lm, points=6),
    ),
]  # fmt: skip
