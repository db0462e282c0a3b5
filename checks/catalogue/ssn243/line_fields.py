"""Section III.6 and III.7: the line's fields, and the properties of an ideal p×m pair."""

from sympy import Expr, I, Rational, Symbol, cos, cot, csc, exp, hn2, oo, pi, re, sin, sqrt

from ....derive.antennas import I_0, L, alpha, electric_dipole, h, magnetic_dipole
from ....derive.multipoles.expansion import fields
from ....derive.multipoles.moments import to_spherical
from ....derive.notation import At, Conj, Deferred, Dot, Named, Norm, Partial
from ....derive.notation.points import FIELD
from ....derive.symbols import FREE_SPACE, c, k, mu, phi, r, theta
from ...claims import Approx, Claim, Equal, Misprint, Quoted
from ..generic import epsilon
from .common import e_phi, e_r, e_theta
from .line import MINUS, WHERE, A, equal_angles, moment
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
magnetic_quadrupole = k * m_yz / (Misprint(2, 3) * m_y)
LOST_J = Misprint(1, I)
QUADRUPOLE = (
    "With m_yz as equation 39 defines it, its terms are 3/2 too large; equation 37 has the factor 2/3 that they lack."
)

# The short line: an ideal pair with m_y = −c p_x = m′_y A I_0
m_normalised, area = Symbol("m′_y", real=True), Symbol("A", positive=True)
short_E, short_H = (
    Named(field.name, At(field, {strength: m_normalised * area * I_0})) for field in pair_fields(BACKWARD)
)
common_factor = pi * I_0 / r * m_normalised * area / wavelength**2

line_p, line_m = equal_angles(moment("p_x")), equal_angles(moment("m_y"))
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

CLAIMS = [
    Claim(
        "63a",
        Equal(
            E,
            Z
            * k**2
            * m_y
            / (4 * pi * r)
            * exp(-I * kr)
            * (
                e_r
                * LOST_J
                / kr
                * (2 * dipole * g_1 * sin(theta) + LOST_J * 3 * k * c * p_xz / m_y * g_2 * sin(theta) * cos(theta))
                * cos(phi)
                + e_theta
                * (
                    g_1
                    + dipole * g_3 * cos(theta)
                    + I * (magnetic_quadrupole * g_2 * cos(theta) + electric_quadrupole * g_4 * cos(2 * theta))
                )
                * cos(phi)
                - e_phi
                * (
                    Misprint(g_1 * cos(theta), g_1 * cos(theta) + dipole * g_3)
                    + I * (magnetic_quadrupole * g_2 * cos(2 * theta) + electric_quadrupole * g_4 * cos(theta))
                )
                * sin(phi)
            ),
            points=4,
        ),
        note="As transcribed, the radial part lacks two factors j and the φ part lacks the electric dipole;"
        f" equation 65a has the dipole's j and its φ part. {QUADRUPOLE}",
    ),
    Claim(
        "63b",
        Equal(
            H,
            k**2
            * m_y
            / (4 * pi * r)
            * exp(-I * kr)
            * (
                e_r
                * LOST_J
                / kr
                * (
                    Misprint(1, 2) * g_1 * sin(theta)
                    + Misprint(3, 2 * I) * k * m_yz / m_y * g_2 * sin(theta) * cos(theta)
                )
                * sin(phi)
                + e_theta
                * (
                    dipole * g_1
                    + g_3 * cos(theta)
                    + I * (electric_quadrupole * g_2 * cos(theta) + magnetic_quadrupole * g_4 * cos(2 * theta))
                )
                * sin(phi)
                + e_phi
                * (
                    dipole * g_1 * cos(theta)
                    + g_3
                    + I * (electric_quadrupole * g_2 * cos(2 * theta) + magnetic_quadrupole * g_4 * cos(theta))
                )
                * cos(phi)
            ),
            points=4,
        ),
        note=f"As transcribed, the radial part lacks two factors j and the dipole's 2 of equation 65b. {QUADRUPOLE}",
    ),
    Claim("64a", Equal(g_1, 1 - LOST_J / kr), note="As transcribed, the j is missing."),
    Claim("64b", Equal(g_2, 1 - 3 / kr**2 - 3 * I / kr)),
    Claim("64c", Equal(g_3, 1 - 1 / kr**2 - I / kr)),
    Claim("64d", Equal(g_4, 1 - 6 / kr**2 - 3 * I * (1 / kr - 2 / kr**3))),
    Claim(
        "65a",
        Equal(
            short_E,
            Z
            * common_factor
            * exp(-I * kr)
            * (
                e_r * MINUS * 2 * I / kr * g_1 * sin(theta) * cos(phi)
                + e_theta * (g_1 - g_3 * cos(theta)) * cos(phi)
                - e_phi * (g_1 * cos(theta) - g_3) * sin(phi)
            ),
            points=4,
        ),
        note="Checked for the ideal pair that the short line tends to. The radial part keeps the sign that it has for"
        " m_y = +c p_x, though the others are those of m_y = −c p_x. So the pattern is 1 − cos θ; the m_y = c p_x and"
        " 1 + cos θ of the text that follows belong to the opposite beam.",
    ),
    Claim(
        "65b",
        Equal(
            short_H,
            common_factor
            * exp(-I * kr)
            * (
                e_r * 2 * I / kr * g_1 * sin(theta) * sin(phi)
                - Misprint(0, 1) * e_theta * (g_1 - g_3 * cos(theta)) * sin(phi)
                - e_phi * (g_1 * cos(theta) - g_3) * cos(phi)
            ),
            points=4,
        ),
        note="As transcribed, the θ part is missing, though the text goes on to use it. Λ is read as A.",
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
        note="In V/m. This is the common factor, and the far field broadside; on the beam's axis it is twice as much.",
    ),
    Claim("67", Equal(E_theta / H_phi, Z, points=4), Equal(E_phi / -H_theta, Z, points=4)),
    Claim(
        "68",
        Equal(P_pair, k**4 * strength**2 * Z / (6 * pi), P_p + P_m, 2 * re(P_p), 2 * re(P_m)),
        note="Poynting's vector, integrated over a sphere of any radius, bears this out. Note 407's equations 44 to 46"
        " have 7/8 of the real power and a reactive part. Its equation 42 has cos θ sin φ for cos²θ sin²φ, so that the"
        " flux of E_φ and H_θ integrates to zero.",
    ),
    Claim(
        "69",
        Approx(
            Misprint(1, r**2 / 2) * E_theta * Conj(H_phi) / (P_pair / (4 * pi)),
            3,
            {r: oo},
            depth=8,
        ),
        note="D is 3, but as transcribed the numerator lacks the factor r²/2 that makes it a power per solid angle.",
    ),
    Claim(
        "pair-directivity",
        Quoted(directivity("D", BACKWARD), "3.0"),
        Equal(directivity("D", BACKWARD), 2 * directivity("D_m", lone), points=3),
        Equal(intensity("U", BACKWARD), 4 * intensity("U_m", lone), points=3),
        note="After equation 69: twice the directivity of one dipole, and four times its greatest intensity U.",
    ),
]
