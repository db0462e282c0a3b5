"""Section III.1 and III.2: the line's sources, and the symmetries of its coefficients."""

from collections.abc import Callable

from sympy import Expr, I, exp, factorial2, jn, pi, sin

from ....derive import harmonics
from ....derive.antennas import REGIONS
from ....derive.notation import Conj, Cross, Dot, Grad, Named
from ....derive.sources import charge_density, current_density
from ....derive.symbols import c, k, l, m, theta_s
from ....derive.wires import Share
from ...claims import Claim, Equal, Misprint
from ...domains import OneOf, Whole
from ..generic import omega
from .line import (
    LOWER,
    MINUS,
    POINT,
    UPPER,
    WHERE,
    Wire,
    coefficient,
    inside,
    line,
    printed_charges,
    printed_currents,
    z,
)

__all__ = ["CLAIMS", "WHERE"]

along_the_wires = Share(line()).integral
q, current = charge_density(POINT, name="q_±"), Named("I_±", current_density(POINT).definition)
r, circulation = POINT.r, Cross(POINT.vector, current)
LINE_INTEGRAL = "Checked for l = 3 and m = 1, with dz′ read as the element of length, as in equation 50."


def Y_star(l: Expr, m: Expr, theta: Expr = POINT.theta, phi: Expr = POINT.phi, place: str = "") -> Expr:
    return Conj(Named(f"Y_{l},{m}{place}", harmonics.Y(l, m, theta, phi)))


def N(l: int) -> Expr:
    return factorial2(2 * l + 1) / (k**l * (l + 1))


def on_each_region(statement: Callable[[Wire, Wire], tuple[Expr, Expr]]) -> list[Equal]:
    return [Equal(*statement(UPPER[region], LOWER[region]), where=inside(region), points=3) for region in REGIONS]


p_21, m_21 = coefficient("p", 2, 1), coefficient("m", 2, 1)
above, below = Y_star(l, m, theta_s, 0, "(θ′, 0)"), Y_star(l, m, theta_s, pi, "(θ′, π)")

CLAIMS = [
    Claim("40", *printed_currents(exp(-I * k * z))),
    Claim("41", *printed_charges()),
    Claim(
        "42",
        Equal(coefficient("p", 2, -1), -Misprint(Conj(p_21), p_21), points=1),
        Equal(coefficient("m", 2, -1), -Misprint(Conj(m_21), -m_21), points=1),
        note="The conjugate would act on the phases of the current too, so this fails for the line's own quadrupoles."
        " For any source in the xz-plane, p_l,−m = (−1)^m p_lm and m_l,−m = −(−1)^m m_lm.",
    ),
    Claim(
        "43",
        Equal(
            coefficient("p", 3, 1),
            N(3)
            * along_the_wires(
                Y_star(3, 1)
                * (
                    q * (k * r * jn(2, k * r) - 3 * jn(3, k * r))
                    + Misprint(I * omega, -I * k / c) * Dot(POINT.vector, current) * jn(3, k * r)
                )
            ),
            points=1,
        ),
        note=f"The r·I term has jω where −jk/c belongs, as in equation 22. {LINE_INTEGRAL}",
    ),
    Claim(
        "44",
        Equal(
            coefficient("m", 3, 1),
            N(3) * along_the_wires(Dot(Grad(Y_star(3, 1) * jn(3, k * r), POINT.system), circulation)),
            N(3)
            * -I
            * along_the_wires(jn(3, k * r) / (r * sin(POINT.theta)) * Y_star(3, 1) * Dot(POINT.e_phi, circulation)),
            points=1,
        ),
        note=LINE_INTEGRAL,
    ),
    Claim(
        "45",
        *on_each_region(lambda up, down: (up.q, -down.q)),
        *on_each_region(lambda up, down: (Dot(up.position, up.current), -Dot(down.position, down.current))),
    ),
    Claim("46", Equal(above, below, where={m: OneOf(0, 2, 4), l: Whole(4, 6)})),
    Claim("47", Equal(above, -below, where={m: OneOf(1, 3, 5), l: Whole(5, 7)})),
    Claim(
        "48",
        *on_each_region(lambda up, down: (Cross(up.position, up.current), -MINUS * Cross(down.position, down.current))),
        note="The two vectors are equal. It is their φ′ components that are opposite, since e_φ′ turns round between"
        " the wires, and that is all that the argument needs.",
    ),
    Claim(
        "line-even-m",
        Equal(coefficient("p", 2, 2), 0, points=1),
        Equal(coefficient("m", 2, 2), 0, points=1),
        note="After equation 48: the line has no coefficient of even m.",
    ),
]
