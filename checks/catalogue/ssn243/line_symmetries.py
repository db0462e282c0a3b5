"""Section III.1 and III.2: the line's sources, and the symmetries of its coefficients."""

from collections.abc import Callable

from sympy import Expr, I, exp, factorial2, im, jn, pi, re, sin

from ....derive.antennas import I_0, REGIONS
from ....derive.functions import harmonics
from ....derive.multipoles.sources import charge_density, current_density
from ....derive.notation import Conj, Cross, Dot, Grad, Named
from ....derive.symbols import c, k, l, m, theta_s
from ....derive.wires import Share
from ...claims import Claim, Equal, Misprint
from ...domains import OneOf, Real, Whole
from ..erratum import ISOLATED, Erratum
from ..generic import omega
from .causes import CONJUGATES, R_DOT_J
from .line import (
    LOWER,
    POINT,
    UPPER,
    WHERE,
    Wire,
    alpha_1,
    alpha_2,
    coefficient,
    equal_angles,
    inside,
    line,
    printed_charges,
    printed_currents,
    projection,
    z,
)

__all__ = ["CLAIMS", "WHERE"]

along_the_wires = Share(line()).integral
q, current = charge_density(POINT, name="q_±"), Named("I_±", current_density(POINT).definition)
r, circulation = POINT.r, Cross(POINT.vector, current)
LINE_INTEGRAL = "dz′ is read as the element of length, as in equation 50."


def Y_star(l: Expr, m: Expr, theta: Expr = POINT.theta, phi: Expr = POINT.phi, place: str = "") -> Expr:
    return Conj(Named(f"Y_{l},{m}{place}", harmonics.Y(l, m, theta, phi)))


def on_each_region(statement: Callable[[Wire, Wire], tuple[Expr, Expr]]) -> list[Equal]:
    return [Equal(*statement(UPPER[region], LOWER[region]), where=inside(region), points=3) for region in REGIONS]


N = factorial2(2 * l + 1) / (k**l * (l + 1))
p_lm, m_lm = (projection(line(), letter, l, m) for letter in "pm")
ODD_MODES = {m: OneOf(1, 3), l: Whole(m, 4)}  # the others vanish
above, below = Y_star(l, m, theta_s, 0, "(θ′, 0)"), Y_star(l, m, theta_s, pi, "(θ′, π)")

CLAIMS = [
    Claim("40", *printed_currents(exp(-I * k * z))),
    Claim("41", *printed_charges()),
    Erratum(
        "42",
        Equal(projection(line(), "p", l, -m), (-1) ** m * Misprint(Conj(p_lm), p_lm), points=3),
        Equal(projection(line(), "m", l, -m), (-1) ** m * Misprint(Conj(m_lm), -m_lm), points=3),
        where=ODD_MODES | {l: Whole(m + 1, 4), I_0: Real(0.5, 2), alpha_2: alpha_1},
        cause=CONJUGATES,
        page="p_{ℓ,-m} = (-1)^m «p^*_{ℓ,m}⇒p_{ℓ,m}»; m_{ℓ,-m} = «⇒-» (-1)^m «m^*_{ℓ,m}⇒m_{ℓ,m}»",
        note="The conjugate would act on the phases of the current too, so this fails for the line's own quadrupoles,"
        " even with a real I_0 and equal end angles.",
        condition="the correction holds for a source in the xz-plane",
    ),
    Erratum(
        "43",
        Equal(
            p_lm,
            N * along_the_wires(
                Y_star(l, m) * (
                    q * (k * r * jn(l - 1, k * r) - l * jn(l, k * r))
                    + Misprint(I * omega, -I * k / c) * Dot(POINT.vector, current) * jn(l, k * r)
                )
            ),
            points=3,
        ),
        where=ODD_MODES,
        cause=R_DOT_J,
        page=r"p_{ℓ,m} = \frac{(2ℓ+1)!!}{k^ℓ (ℓ+1)} ∫ Y^*_{ℓ,m}(θ', φ') \{q_±(z') [kr' j_{ℓ-1}(kr') - ℓ j_ℓ(kr')] «+"
        r" jω⇒- \frac{jk}{c}» [\vec r' · \vec I_±(z')] j_ℓ(kr')\} dz'",
        reading=LINE_INTEGRAL,
    ),
    Claim(
        "44",
        Equal(
            m_lm,
            N * along_the_wires(Dot(Grad(Y_star(l, m) * jn(l, k * r), POINT.system), circulation)),
            N * -I * m
            * along_the_wires(jn(l, k * r) / (r * sin(POINT.theta)) * Y_star(l, m) * Dot(POINT.e_phi, circulation)),
            points=3,
        ),
        where=ODD_MODES,
        reading=LINE_INTEGRAL,
    ),
    Claim(
        "45",
        *on_each_region(lambda up, down: (up.q, -down.q)),
        *on_each_region(lambda up, down: (Dot(up.position, up.current), -Dot(down.position, down.current))),
    ),
    Claim("46", Equal(above, below, where={m: OneOf(0, 2, 4), l: Whole(4, 6)})),
    Claim("47", Equal(above, -below, where={m: OneOf(1, 3, 5), l: Whole(5, 7)})),
    Erratum(
        "48",
        *on_each_region(
            lambda up, down: (Cross(up.position, up.current), Misprint(-1, 1) * Cross(down.position, down.current))
        ),
        cause=ISOLATED,
        page=r"\vec r' × \vec I_+(z') = «-⇒» \vec r' × \vec I_-(z')",
        note="The two vectors are equal. It is their φ′ components that are opposite, since e_φ′ turns round between"
        " the wires, and that is all that the argument needs.",
    ),
    Claim(
        "line-even-m",
        Equal(coefficient("p", 2, 2), 0, points=1),
        Equal(coefficient("m", 2, 2), 0, points=1),
        note="After equation 48: the line has no coefficient of even m. Checked for l = m = 2.",
    ),
    Claim(
        "line-real-or-imaginary",
        Equal(im(equal_angles(coefficient("p", 1, 1)), evaluate=False), 0, points=1),
        Equal(re(equal_angles(coefficient("m", 1, 1)), evaluate=False), 0, points=1),
        where={I_0: Real(0.5, 2)},
        note="Section V.3: the line's multipoles are purely real or imaginary. Checked for the dipoles.",
        condition="equal end angles and a real I_0",
    ),
]  # fmt: skip
