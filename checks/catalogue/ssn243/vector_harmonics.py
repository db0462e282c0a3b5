"""Appendix C: X_lm and ∇×(h X_lm) in spherical coordinates."""

from sympy import Expr, I, Rational, cos, cot, csc, exp, pi, sin, sqrt

from ....derive.functions.harmonics import Theta
from ....derive.notation import Conj, Cross, Curl, Dot, Grad, Named, Partial
from ....derive.symbols import k, l, m, phi, r, theta
from ...claims import Claim, Equal, Misprint
from ...domains import Whole
from ..erratum import ISOLATED, Erratum
from .common import ANY_MODE, R, X, Y, e_phi, e_r, e_theta, h, hX, printed_Y

WHERE = ANY_MODE | {l: Whole(1, 4)}

norm = sqrt(l * (l + 1))
X_theta, X_phi = Named("X_θ", Dot(X(l, m), e_theta)), Named("X_φ", Dot(X(l, m), e_phi))
radial = Partial(X_phi, theta) + cot(theta) * X_phi - csc(theta) * Partial(X_theta, phi)
turned = -X_phi * e_theta + X_theta * e_phi
turn = exp(I * phi)
Y_12 = Named("Y_1,2", Theta(1, 2, theta) * turn**2)


def slope(l: Expr) -> Expr:
    return k * h(l - 1) - l / r * h(l)


def row(l: int, m: int, printed: Expr) -> Equal:
    return Equal(Curl(h(l) * X(l, m)), printed)


CURL = "∇X is read as ∇×."

CLAIMS = [
    Claim("C1", Equal(X(l, m), -I / norm * Cross(R, Grad(Y(l, m)))), note="The second line defines the operator L."),
    Claim("C2", Equal(Y(l, m), printed_Y)),
    Erratum(
        "C3",
        Equal(
            X(l, m),
            (
                e_theta * -m * csc(theta) * Y(l, m)
                + I * e_phi * (
                    m * cot(theta) * Y(l, m)
                    + sqrt((l + m) * (l - m + 1)) * exp(Misprint(-1, 1) * I * phi) * Y(l, m - 1)
                )
            ) / norm,
        ),
        cause=ISOLATED,
        page=r"\vec X_{ℓ,m} = \frac{1}{\sqrt{ℓ(ℓ+1)}} \{\vec i_θ [-m \csc θ Y_{ℓ,m}] + j \vec i_φ [m \cot θ Y_{ℓ,m} +"
        r" \sqrt{(ℓ+m)(ℓ-m+1)} e^{«-⇒»jφ} Y_{ℓ,m-1}]\}",
        note="The factor of Y_l,m−1 is exp(+jφ).",
        reading="That term is read as part of the φ component.",
    ),
    Claim("C4", Equal(Y(l, -m), (-1) ** m * Conj(Y(l, m)))),
    Claim("C5", Equal(X(l, -m), -I / norm * Cross(R, Grad(Y(l, -m))))),
    Claim(
        "C6", Equal(X(l, -m), -I * (-1) ** m / norm * Cross(R, Grad(Conj(Y(l, m)))), (-1) ** (m + 1) * Conj(X(l, m)))
    ),
    Erratum(
        "C7",
        Equal(Y(1, 0), sqrt(3 / (4 * pi)) * cos(theta)),
        Equal(Misprint(Y_12, Y(1, 1)), -sqrt(3 / (8 * pi)) * sin(theta) * turn),
        Equal(Y(2, 0), sqrt(5 / (4 * pi)) * (Rational(3, 2) * cos(theta) ** 2 - Rational(1, 2))),
        Equal(Y(2, 1), -sqrt(15 / (8 * pi)) * sin(theta) * cos(theta) * turn),
        Equal(Y(2, 2), sqrt(15 / (2 * pi)) / 4 * sin(theta) ** 2 * turn**2),
        cause=ISOLATED,
        page=r"«Y_{1,2}⇒Y_{1,1}» = -\sqrt{\frac{3}{8π}} \sin θ e^{jφ}",
        note="The second line is Y_1,1, labelled Y_1,2.",
    ),
    Claim(
        "C8",
        Equal(X(1, 0), e_phi * I * sqrt(3 / (8 * pi)) * sin(theta)),
        Equal(X(1, 1), sqrt(3 / pi) / 4 * turn * (e_theta + I * cos(theta) * e_phi)),
        Equal(X(2, 0), e_phi * I * sqrt(15 / (8 * pi)) * sin(theta) * cos(theta)),
        Equal(X(2, 1), sqrt(5 / pi) / 4 * turn * (cos(theta) * e_theta + I * cos(2 * theta) * e_phi)),
        Equal(X(2, 2), -sqrt(5 / pi) / 4 * sin(theta) * turn**2 * (e_theta + I * cos(theta) * e_phi)),
    ),
    Claim("C9", Equal(Curl(hX), Cross(Grad(h(l)), X(l, m)) + h(l) * Curl(X(l, m))), reading=CURL),
    Claim("C10", Equal(Grad(h(l)), e_r * Partial(h(l), r), e_r * k * (h(l - 1) - (l + 1) / (k * r) * h(l)))),
    Erratum(
        "before-C11",
        Equal(X(l, m), e_theta * Misprint(X_phi, X_theta) + e_phi * Misprint(X_theta, X_phi)),
        cause=ISOLATED,
        page=r"\vec X_{ℓ,m} = \vec i_θ «X_φ⇒X_θ» + \vec i_φ «X_θ⇒X_φ»",
        note="The two components are exchanged in the text. (C11) is right.",
    ),
    Claim(
        "C11",
        Equal(
            Curl(X(l, m)),
            e_r / (r**2 * sin(theta)) * (Partial(r * sin(theta) * X_phi, theta) - Partial(r * X_theta, phi))
            + turned / r,
            e_r / r * radial + turned / r,
        ),
    ),
    Claim("C12", Equal(Curl(hX), h(l) / r * radial * e_r + slope(l) * turned), reading=CURL),
    Claim("C13", Equal(Curl(h(l) * X(l, -m)), (-1) ** (m + 1) * Curl(h(l) * Conj(X(l, m)))), reading=CURL),
    Claim(
        "table-C-1,0",
        row(1, 0, I * sqrt(3 / (8 * pi)) * (2 * cos(theta) * h(1) / r * e_r - sin(theta) * slope(1) * e_theta)),
    ),
    Erratum(
        "table-C-1,1",
        row(
            1,
            1,
            I / 4 * sqrt(3 / pi) * turn * (
                h(1) / r * csc(theta) * (cos(2 * theta) - 1) * e_r
                + Misprint(1, -1) * slope(1) * (cos(theta) * e_theta + I * e_phi)
            ),
        ),
        cause=ISOLATED,
        page=r"∇ × h_1^{(2)}(kr) \vec X_{1,1} = \frac{j}{4} \sqrt{\frac{3}{π}} e^{jφ} [\frac{h_1^{(2)}}{r} \csc θ"
        r" (\cos(2θ) - 1) \vec i_r «+⇒-» (k h_0^{(2)} - \frac{1}{r} h_1^{(2)}) (\cos θ \vec i_θ + j \vec i_φ)]",
        note="The transverse part has the wrong sign.",
    ),
    Claim(
        "table-C-2,0",
        row(
            2,
            0,
            I * sqrt(15 / (8 * pi))
            * (h(2) / r * (cos(2 * theta) + cos(theta) ** 2) * e_r - slope(2) * sin(theta) * cos(theta) * e_theta),
        ),
    ),
    Erratum(
        "table-C-2,1",
        row(
            2,
            1,
            -I / 4 * sqrt(5 / pi) * turn * (
                h(2) / r * 3 * sin(2 * theta) * e_r
                + Misprint(1, I) * slope(2) * (-I * cos(2 * theta) * e_theta + cos(theta) * e_phi)
            ),
        ),
        cause=ISOLATED,
        page=r"∇ × h_2^{(2)}(kr) \vec X_{2,1} = -\frac{j}{4} \sqrt{\frac{5}{π}} e^{jφ} [\frac{h_2^{(2)}}{r} (3"
        r" \sin(2θ)) \vec i_r + «⇒j» (k h_1^{(2)} - \frac{2}{r} h_2^{(2)}) (-j \cos(2θ) \vec i_θ + \cos θ \vec i_φ)]",
        note="The transverse part lacks a factor j.",
    ),
    Claim(
        "table-C-2,2",
        row(
            2,
            2,
            I / 4 * sqrt(5 / pi) * turn**2 * (
                h(2) / r * 3 * sin(theta) ** 2 * e_r
                + slope(2) * (sin(theta) * cos(theta) * e_theta + I * sin(theta) * e_phi)
            ),
        ),
    ),
]  # fmt: skip
