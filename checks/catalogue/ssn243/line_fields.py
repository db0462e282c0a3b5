"""Section III.6 and III.7: the line's fields, and the properties of an ideal p×m pair."""

from sympy import Expr, I, Rational, Symbol, cos, cot, csc, exp, hn2, oo, pi, re, sin, sqrt

from ....derive.antennas import I_0, L, alpha, electric_dipole, h, magnetic_dipole
from ....derive.multipoles.expansion import fields
from ....derive.multipoles.moments import to_spherical
from ....derive.notation import At, Conj, Deferred, Dot, Named, Norm, Partial
from ....derive.notation.points import FIELD
from ....derive.symbols import FREE_SPACE, c, k, mu, phi, r, theta
from ...claims import Approx, AtMost, Claim, Equal, Misprint, Quoted
from ..erratum import DROPPED, ISOLATED, MISREAD, Erratum
from ..generic import epsilon
from .causes import OPPOSITE_BEAM, TWO_THIRDS
from .common import e_phi, e_r, e_theta
from .line import WHERE, A, equal_angles, moment
from .pair import BACKWARD, directivity, intensity, pair_fields, power, strength

__all__ = ["CLAIMS", "WHERE"]

Z, kr, wavelength = sqrt(mu / epsilon), k * r, Named("λ", 2 * pi / k)

# The radial functions of the dipoles and quadrupoles, scaled to 1 at infinity
g_1, g_2 = (Named(f"g_{l}", kr * hn2(l, kr) * exp(I * kr) / I ** (l + 1)) for l in (1, 2))
g_3, g_4 = (Named(f"g_{l + 2}", Partial(r * hn2(l, kr), r) * exp(I * kr) / I**l) for l in (1, 2))

# Any values of the line's four moments
p_x, m_y, p_xz, m_yz = (Symbol(name) for name in ("p_x", "m_y", "p_xz", "m_yz"))


def _field_of_moments(which: Expr) -> Expr:
    M = Rational(2, 3) * m_yz  # from the note's definition of the magnetic quadrupole to ours
    electric = ([p_x, 0, 0], [[0, 0, p_xz], [0, 0, 0], [p_xz, 0, 0]])
    magnetic = ([0, m_y, 0], [[0, 0, 0], [0, 0, M], [0, M, 0]])
    p, m = (
        {(l, m): value for l, tensor in enumerate(tensors, 1) for m, value in to_spherical(tensor).items() if value}
        for tensors in (electric, magnetic)
    )
    return FIELD.from_spherical(fields(p, m)[int(which)])


E, H = Named("E", Deferred(_field_of_moments, 0), r"\vec{E}"), Named("H", Deferred(_field_of_moments, 1), r"\vec{H}")
dipole, electric_quadrupole = c * p_x / m_y, k * c * p_xz / (2 * m_y)

# The short line: an ideal pair with m_y = −c p_x = m′_y A I_0
m_normalised, area = Symbol("m′_y", real=True), Symbol("A", positive=True)
short_E, short_H = (
    Named(field.name, At(field, {strength: m_normalised * area * I_0})) for field in pair_fields(BACKWARD)
)
common_factor = pi * I_0 / r * m_normalised * area / wavelength**2

line_p, line_m = equal_angles(moment("p_x")), equal_angles(moment("m_y"))
line_p_xz, line_m_yz = equal_angles(moment("p_xz")), equal_angles(moment("m_yz"))
ratio = (4 * L + 2 * h * csc(alpha)) / (4 * L + 2 * h * cot(alpha))
EXAMPLE = {L: Rational(1, 2), h: Rational(1, 20), alpha: pi / 4, k: pi / 5, **FREE_SPACE}  # 2L/λ = 0.1
normalised = Named("|m′_y|", Norm(line_m / (A * I_0)), "|m'_y|")
field_factor = pi * Z * normalised * A / wavelength**2

pair_E, pair_H = pair_fields(BACKWARD)
P_pair = power("P_p×m", BACKWARD, r"P_{p \times m}")
P_p, P_m = power("P_p", electric_dipole((-strength / c, 0, 0))), power("P_m", magnetic_dipole((0, strength, 0)))


def on_axis(name: str, field: Expr, unit: Expr, azimuth: Expr) -> Expr:
    return Named(name, At(Dot(field, unit), {theta: pi, phi: azimuth}))


E_theta, H_phi = on_axis("E_θ", pair_E, e_theta, 0), on_axis("H_φ", pair_H, e_phi, 0)
E_phi, H_theta = on_axis("E_φ", pair_E, e_phi, pi / 2), on_axis("H_θ", pair_H, e_theta, pi / 2)
lone = magnetic_dipole((0, strength, 0))

IDEAL = "for the ideal pair, m_y = −c p_x, which the short line approaches as α → 0"
pattern = Named("|E|/|E(θ = π/2)|", Norm(pair_E) / At(Norm(pair_E), {theta: pi / 2}), r"|E|/|E(\theta = \pi/2)|")

CLAIMS = [
    Erratum(
        "63a",
        Equal(
            E,
            Z * k**2 * m_y / (4 * pi * r) * exp(-I * kr) * (
                e_r * Misprint(1, I) / kr * (
                    2 * dipole * g_1 * sin(theta)
                    + Misprint(1, I) * 3 * k * c * p_xz / m_y * g_2 * sin(theta) * cos(theta)
                ) * cos(phi)
                + e_theta * (
                    g_1
                    + dipole * g_3 * cos(theta)
                    + I * (
                        k * m_yz / (Misprint(2, 3) * m_y) * g_2 * cos(theta)
                        + electric_quadrupole * g_4 * cos(2 * theta)
                    )
                ) * cos(phi)
                - e_phi * (
                    Misprint(g_1 * cos(theta), g_1 * cos(theta) + dipole * g_3)
                    + I * (
                        k * m_yz / (Misprint(2, 3) * m_y) * g_2 * cos(2 * theta)
                        + electric_quadrupole * g_4 * cos(theta)
                    )
                ) * sin(phi)
            ),
            points=4,
        ),
        cause=(TWO_THIRDS, ISOLATED),
        page=r"\vec E = \frac{\sqrt{μ/ε} k^2 m_y}{4πr} [\vec i_r (\frac{«1⇒j»}{kr}) \{\frac{2c p_x}{m_y} g_1 \sin θ +"
        r" «⇒j» \frac{3kc p_{xz}}{m_y} g_2 \sin θ \cos θ\} \cos φ \\ + \vec i_θ \{[g_1 + \frac{c p_x}{m_y} g_3 \cos θ]"
        r" + j [\frac{k m_{yz}}{«2⇒3» m_y} g_2 \cos θ + \frac{kc p_{xz}}{2 m_y} g_4 \cos(2θ)]\} \cos φ \\ - \vec i_φ"
        r" \{g_1 \cos θ «⇒+ \frac{c p_x}{m_y} g_3» + j [\frac{k m_{yz}}{«2⇒3» m_y} g_2 \cos(2θ) + \frac{kc p_{xz}}{2"
        r" m_y} g_4 \cos θ]\} \sin φ] \exp(-jkr)",
        note="The radial part also lacks two factors j, and the φ part lacks the electric dipole; (65a) has the"
        " dipole's j and its φ part.",
    ),
    Erratum(
        "63b",
        Equal(
            H,
            k**2 * m_y / (4 * pi * r) * exp(-I * kr) * (
                e_r * Misprint(1, I) / kr * (
                    Misprint(1, 2) * g_1 * sin(theta)
                    + Misprint(3, 2 * I) * k * m_yz / m_y * g_2 * sin(theta) * cos(theta)
                ) * sin(phi)
                + e_theta * (
                    dipole * g_1
                    + g_3 * cos(theta)
                    + I * (
                        electric_quadrupole * g_2 * cos(theta)
                        + k * m_yz / (Misprint(2, 3) * m_y) * g_4 * cos(2 * theta)
                    )
                ) * sin(phi)
                + e_phi * (
                    dipole * g_1 * cos(theta)
                    + g_3
                    + I * (
                        electric_quadrupole * g_2 * cos(2 * theta)
                        + k * m_yz / (Misprint(2, 3) * m_y) * g_4 * cos(theta)
                    )
                ) * cos(phi)
            ),
            points=4,
        ),
        cause=(TWO_THIRDS, ISOLATED),
        page=r"\vec H = \frac{k^2 m_y}{4πr} [\vec i_r (\frac{«1⇒j»}{kr}) \{«⇒2» g_1 \sin θ + \frac{«3⇒j2» k"
        r" m_{yz}}{m_y} g_2 \sin θ \cos θ\} \sin φ \\ + \vec i_θ \{[\frac{c p_x}{m_y} g_1 + g_3 \cos θ] + j [\frac{kc"
        r" p_{xz}}{2 m_y} g_2 \cos θ + \frac{k m_{yz}}{«2⇒3» m_y} g_4 \cos(2θ)]\} \sin φ \\ + \vec i_φ \{[\frac{c"
        r" p_x}{m_y} g_1 \cos θ + g_3] + j [\frac{kc p_{xz}}{2 m_y} g_2 \cos(2θ) + \frac{k m_{yz}}{«2⇒3» m_y} g_4 \cos"
        r" θ]\} \cos φ] \exp(-jkr)",
        note="The radial part also lacks two factors j, and the dipole's 2 that (65b) has.",
    ),
    Erratum("64a", Equal(g_1, 1 - Misprint(1, I) / kr), cause=MISREAD, note="1/kr stands for j/kr, which (64c) has."),
    Claim("64b", Equal(g_2, 1 - 3 / kr**2 - 3 * I / kr)),
    Claim("64c", Equal(g_3, 1 - 1 / kr**2 - I / kr)),
    Claim("64d", Equal(g_4, 1 - 6 / kr**2 - 3 * I * (1 / kr - 2 / kr**3))),
    Claim(
        "short-line-quadrupoles",
        AtMost(Norm(k * line_m_yz / (3 * line_m)), Rational(1, 10)),
        AtMost(Norm(k * c * line_p_xz / (2 * line_m)), Rational(1, 10)),
        where=EXAMPLE,
        note="After (64): at 2L/λ = 0.1 the quadrupoles are negligible. Their terms in (63) are below a tenth of the"
        " dipoles'.",
    ),
    Claim(
        "short-line-dipoles",
        Quoted(-c * line_p / line_m, "1", within="10%", because="the note says “approximately”"),
        where=EXAMPLE,
        note="After (64): at 2L/λ = 0.1, m_y ≈ −c p_x.",
    ),
    Erratum(
        "65a",
        Equal(
            short_E,
            Z * common_factor * exp(-I * kr) * (
                e_r * Misprint(1, -1) * 2 * I / kr * g_1 * sin(theta) * cos(phi)
                + e_theta * (g_1 - g_3 * cos(theta)) * cos(phi)
                - e_phi * (g_1 * cos(theta) - g_3) * sin(phi)
            ),
            points=4,
        ),
        cause=OPPOSITE_BEAM,
        page=r"\vec E ≈ \frac{π I_0 \sqrt{μ/ε}}{r} (m'_y A/λ^2) \{«⇒-» \vec i_r [\frac{j2}{kr} g_1 \sin θ] \cos φ +"
        r" \vec i_θ [g_1 - g_3 \cos θ] \cos φ \\ - \vec i_φ [g_1 \cos θ - g_3] \sin φ\} \exp(-jkr)",
        note="The radial part keeps the sign that it has for m_y = +c p_x, though the other parts are those of m_y ="
        " −c p_x.",
        condition=IDEAL,
    ),
    Erratum(
        "65b",
        Equal(
            short_H,
            common_factor * exp(-I * kr) * (
                e_r * 2 * I / kr * g_1 * sin(theta) * sin(phi)
                - Misprint(0, 1) * e_theta * (g_1 - g_3 * cos(theta)) * sin(phi)
                - e_phi * (g_1 * cos(theta) - g_3) * cos(phi)
            ),
            points=4,
        ),
        cause=DROPPED,
        note="The θ part is missing, though the text goes on to use it.",
        condition=IDEAL,
        reading="Λ is read as A.",
    ),
    Erratum(
        "short-line-moments",
        Approx(line_m, Misprint(1, -1) * c * line_p, {k: 0, h: 0}, depth=8),
        cause=OPPOSITE_BEAM,
        page="m_y = «⇒-» c p_x",
        note="After (65b). The sentence before (65a) has the minus sign.",
    ),
    Erratum(
        "short-line-pattern",
        Approx(pattern, 1 + Misprint(1, -1) * cos(theta), {r: oo}, depth=8),
        cause=OPPOSITE_BEAM,
        page=r"|E|/|E(θ=π/2)| ∼ 1 «+⇒-» \cos θ",
        note="After (65b), the far field is said to vary as 1 + cos θ, which has its null in the line's beam. The"
        " corrected pattern is a cardioid that does not depend on φ, as section I.2 says.",
    ),
    Claim(
        "line-low-frequency",
        Approx(line_p, 4 * I_0 * h * L / c + 2 * h**2 * I_0 * csc(alpha) / c, {k: 0}),
        Approx(line_m, -4 * I_0 * h * L - 2 * I_0 * h**2 * cot(alpha), {k: 0}),
        note="The two unnumbered limits before equation 66.",
    ),
    Claim(
        "66",
        Approx(-c * line_p / line_m, ratio, {k: 0}),
        Approx(ratio, 1, {alpha: 0}),
        note="Both equalities are limits: the first at low frequency, the second as α → 0.",
    ),
    Claim(
        "line-moment-0.96",
        Quoted(normalised, "0.96", where=EXAMPLE),
        note="For 2L/λ = 0.1, h/L = 0.1 and α = 45°. The text quotes the magnitude; m′_y is negative.",
    ),
    Claim("line-area-0.00105", Quoted(A / wavelength**2, "0.00105", where=EXAMPLE)),
    Claim("line-field-1.2", Quoted(field_factor, "1.2", where=EXAMPLE), note="The common factor of 65a, over I_0/r."),
    Claim(
        "line-field-12",
        Quoted(field_factor * Named("I_0", 100) / Named("r", 10), "12", where=EXAMPLE),
        note="In V/m. This is the common factor of (65a).",
        condition="broadside; on the beam's axis the far field is twice as much",
    ),
    Claim("67", Equal(E_theta / H_phi, Z, points=4), Equal(E_phi / -H_theta, Z, points=4), condition=IDEAL),
    Claim(
        "68",
        Equal(P_pair, k**4 * strength**2 * Z / (6 * pi), P_p + P_m, 2 * re(P_p), 2 * re(P_m)),
        Equal(P_p, Conj(P_m)),
        note="Poynting's vector, integrated over a sphere of any radius, bears this out. Note 407's equations 44 to 46"
        " have 7/8 of the real power and a reactive part. Its equation 42 has cos θ sin φ for cos²θ sin²φ, so that the"
        " flux of E_φ and H_θ integrates to zero.",
        condition=IDEAL,
    ),
    Erratum(
        "69",
        Approx(
            Misprint(1, r**2 / 2) * E_theta * Conj(H_phi) / (P_pair / (4 * pi)),
            3,
            {r: oo},
            depth=8,
        ),
        cause=ISOLATED,
        page=r"\frac{«⇒(r^2/2)» E_θ H^*_φ}{P_{p × m}/(4π)} = 3 \quad \text{at } θ = π, φ = 0, r → ∞",
        note="D is 3, but the numerator lacks the factor r²/2 that makes it a power per solid angle.",
        reading="H* is read as its φ component.",
    ),
    Claim(
        "pair-directivity",
        Quoted(directivity("D", BACKWARD), "3.0"),
        Equal(directivity("D", BACKWARD), 2 * directivity("D_m", lone), points=3),
        Equal(intensity("U", BACKWARD), 4 * intensity("U_m", lone), points=3),
        note="After equation 69: twice the directivity of one dipole, and four times its greatest intensity U.",
    ),
]  # fmt: skip
