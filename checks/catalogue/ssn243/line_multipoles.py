"""Section III.3 to III.5: the line's dipoles and quadrupoles."""

from sympy import Expr, I, Integral, Rational, cos, cot, exp, jn, sec, sin, sqrt, tan

from ....derive.antennas import I_0, REGIONS, L, alpha, h
from ....derive.notation import Dot, Named
from ....derive.symbols import c, k
from ...claims import Claim, Equal, Misprint
from ...domains import Real
from ..generic import omega
from .line import (
    FIRST_END,
    MINUS,
    RANGES,
    ROOT_3,
    ROOT_15,
    UPPER,
    WHERE,
    A,
    L_e,
    Wire,
    alpha_1,
    alpha_2,
    coefficient,
    equal_angles,
    half_slant,
    moment,
    z,
)

__all__ = ["CLAIMS", "WHERE"]

flat, slant = UPPER["II"], UPPER["I"]
r_2, travelling = Named("r′_2", flat.r.definition, "r'_2"), exp(-I * k * z)
r_1 = equal_angles(Named("r′_1", slant.r.definition, "r'_1"))
sin_1, cos_1, sin_2_1 = map(equal_angles, (slant.sin_theta, slant.cos_theta, slant.sin_2theta))
Omega = equal_angles(Named("Ω", (slant.wave / I_0).exp / I))
ON_THE_SLANT = {z: Real(*FIRST_END[1:])}
k_r_dot_t = k * z * sec(alpha) + k * (L * tan(alpha) + h) * sin(alpha)
R_DOT_I = "The term from r·I needs the opposite sign, as in equation 22."


def radial(l: int, r: Expr) -> Expr:
    return k * r * jn(l - 1, k * r) - l * jn(l, k * r)


def Y_star(wire: Wire) -> Expr:
    return Named("Y*_1,1(θ′, 0)", -ROOT_3 * wire.sin_theta, r"Y^*_{1,1}(\theta', 0)")


def braces(wire: Wire, factor: Expr) -> Expr:
    return wire.q * radial(1, wire.r) + factor * Dot(wire.position, wire.current) * jn(1, k * wire.r)


def share(region: str, stretch: Expr) -> Equal:
    """Equation 50, whose f stands for the braces of equation 49."""
    f = Named("f", braces(UPPER[region], -I * k / c))
    printed = 3 / k * Integral(Y_star(UPPER[region]) * f * stretch, RANGES[region])
    return Equal(coefficient("p", 1, 1, region), printed, points=1)


def ends(letter: str, l: int) -> Named:
    return equal_angles(coefficient(letter, l, 1, "I+III"))


def by_regions(letter: str, l: int) -> Equal:
    return Equal(coefficient(letter, l, 1), sum(coefficient(letter, l, 1, region) for region in REGIONS), points=1)


upper_wire = sum(
    Integral(Y_star(wire) * braces(wire, Misprint(I * omega, -I * k / c)) * sqrt(1 + wire.slope**2), RANGES[region])
    for region, wire in UPPER.items()
)

CLAIMS = [
    Claim(
        "49",
        Equal(coefficient("p", 1, 1), 3 / k * upper_wire, points=1),
        by_regions("p", 1),
        note="The r·I term has jω where −jk/c belongs. dz′ is read as the element of length, as in equation 50.",
    ),
    Claim("50a", share("I", sec(alpha_1))),
    Claim("50b", share("III", sec(alpha_2))),
    Claim("50c", share("II", 1)),
    Claim(
        "51",
        Equal(
            coefficient("p", 1, 1, "II"),
            -ROOT_3
            * 3
            / k
            * Integral(
                I_0 / c * flat.sin_theta * travelling * (radial(1, r_2) + MINUS * I * k * z * jn(1, k * r_2)),
                RANGES["II"],
            ),
            points=2,
        ),
        note=f"{R_DOT_I} The original has this error: only with it does the coefficient fall steadily with length, as"
        " the text says of figure 5.",
    ),
    Claim(
        "52",
        Equal(
            ends("p", 1),
            -ROOT_3
            * 6
            / k
            * Integral(
                I_0
                / c
                * sin_1
                * (cos(Omega) * radial(1, r_1) - MINUS * sin(Omega) * k_r_dot_t * jn(1, k * r_1))
                * sec(alpha),
                FIRST_END,
            ),
            points=2,
        ),
        note=f"{R_DOT_I} The factor sec α, transcribed inside the braces, is read as outside them.",
    ),
    Claim("53", Equal(Omega, k * L - k * (z + L) * sec(alpha), where=ON_THE_SLANT)),
    Claim("54", Equal(r_1, sqrt(z**2 + ((L + z) * tan(alpha) + h) ** 2), where=ON_THE_SLANT)),
    Claim("55", Equal(sin_1, ((L + z) * tan(alpha) + h) / r_1, where=ON_THE_SLANT)),
    Claim("56", Equal(A, 4 * L * h + 2 * h**2 * cot(alpha))),
    Claim("57a", Equal(moment("p_x"), sum(moment("p_x", region) for region in REGIONS))),
    Claim(
        "57b",
        Equal(
            equal_angles(moment("p_x", "I+III")),
            I_0 / c * (8 / k**2 * sin(alpha) * sin(half_slant) * sin(k * L + half_slant) - 4 * h / k * sin(k * L)),
        ),
    ),
    Claim("57c", Equal(moment("p_x", "II"), I_0 / c * 4 * h / k * sin(k * L))),
    Claim("58a", by_regions("m", 1)),
    Claim(
        "58b",
        Equal(
            coefficient("m", 1, 1, "II"),
            -I * ROOT_3 * 3 / k * Integral(Misprint(I_0, I_0 * h) * jn(1, k * r_2) / r_2 * travelling, RANGES["II"]),
            points=2,
        ),
        note="As transcribed, the factor h is missing; equation 62b has it.",
    ),
    Claim(
        "58c",
        Equal(
            ends("m", 1),
            -I
            * ROOT_3
            * 6
            / k
            * Integral(Misprint(1, I_0) * cos(Omega) * (L * tan(alpha) + h) * jn(1, k * r_1) / r_1, FIRST_END),
            points=2,
        ),
        note="As transcribed, the factor I_0 is missing.",
    ),
    Claim("59a", Equal(moment("m_y"), sum(moment("m_y", region) for region in REGIONS))),
    Claim("59b", Equal(moment("m_y", "II"), -I_0 * 2 * h / k * sin(k * L))),
    Claim(
        "59c",
        Equal(
            equal_angles(moment("m_y", "I+III")),
            -I_0 * 4 * (L + h * cot(alpha)) * sin(alpha) / k * sin(half_slant) * cos(k * L + half_slant),
        ),
    ),
    Claim("60a", by_regions("p", 2)),
    Claim(
        "60b",
        Equal(
            coefficient("p", 2, 1, "II"),
            -5
            / k**2
            * ROOT_15
            * Integral(
                I_0 / c * flat.sin_2theta * travelling * (radial(2, r_2) + MINUS * I * k * z * jn(2, k * r_2)),
                RANGES["II"],
            ),
            points=2,
        ),
        note=R_DOT_I,
    ),
    Claim(
        "60c",
        Equal(
            ends("p", 2),
            -10
            * I
            / k**2
            * ROOT_15
            * Integral(
                I_0
                / c
                * sin_2_1
                * (sin(Omega) * radial(2, r_1) + MINUS * cos(Omega) * k_r_dot_t * jn(2, k * r_1))
                * Misprint(1, sec(alpha)),
                FIRST_END,
            ),
            points=2,
        ),
        note=f"{R_DOT_I} As transcribed, the factor sec α of the slant's length is missing too.",
    ),
    Claim(
        "61",
        Equal(L_e, Misprint(2 * L, 2 * L + h * cot(alpha))),
        note="L_e = A/2h. As transcribed, 2L = h cot α stands for 2L + h cot α, which section III.5 uses.",
    ),
    Claim("62a", by_regions("m", 2)),
    Claim(
        "62b",
        Equal(
            coefficient("m", 2, 1, "II"),
            -15
            * I
            / k**2
            * (Rational(2, 3) * ROOT_15)
            * Integral(I_0 * h * flat.cos_theta * jn(2, k * r_2) / r_2 * travelling, RANGES["II"]),
            points=2,
        ),
    ),
    Claim(
        "62c",
        Equal(
            ends("m", 2),
            30
            / k**2
            * (Rational(2, 3) * ROOT_15)
            * Integral(I_0 * cos_1 * sin(Omega) * (L * tan(alpha) + h) * jn(2, k * r_1) / r_1, FIRST_END),
            points=2,
        ),
    ),
    Claim("effective-length", Equal(L_e, 2 * L * (1 + h / (2 * L * tan(alpha)))), note="Section III.5."),
]
