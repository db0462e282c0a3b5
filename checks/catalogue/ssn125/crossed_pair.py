"""XII. Combined electric and magnetic dipoles, from (12.10) to (12.25): the crossed pair."""

from ....derive.multipoles.green import Radiation
from ....derive.notation import Cross, Dot, Norm
from ....derive.symbols import c
from ...claims import AtMost, Claim, Equal, Misprint
from ..erratum import COPIED, MISREAD, Erratum
from . import dipoles
from .common import Z_0, crossed_twice, delay, e_r, epsilon_0, equal, mu_0, outgoing, s, static_pattern
from .crossed import A, E, H, Phi, beamed, far, m, middle, near, p
from .dipoles import ahead, behind, e_o, electric, magnetic, over, true_fields

WHERE = dipoles.WHERE
forward = 1 + Dot(e_r, e_o)


def transverse(fields: Radiation) -> tuple[Equal, Equal]:
    """The TEM relations in the preferred direction."""
    E, H = ahead(fields.E), ahead(fields.H)
    return equal(Cross(e_o, E), Z_0 * H), equal(Cross(e_o, H), -E / Z_0)


CLAIMS = [
    Erratum(
        "12.10",
        equal(
            far.E,
            outgoing(1) * mu_0 * s**2 * beamed(p),
            outgoing(1) * mu_0 / c * s**2 * (Cross(e_r, m) * forward - Cross(e_r, e_o) * Dot(e_r, m)),
        ),
        equal(
            far.H,
            outgoing(1) * s**2 / c**2 * beamed(m),
            outgoing(1) * s**2 / Misprint(c**2, c) * (-Cross(e_r, p) * forward + Cross(e_r, e_o) * Dot(e_r, p)),
        ),
        cause=COPIED,
        note="H in terms of p has the s²/c² of the row above, for s²/c. The row itself is transcribed twice.",
    ),
    Claim(
        "cardioid",
        AtMost(Norm(far.E), Norm(ahead(far.E)), points=12),
        equal(behind(far.E), 0),
        equal(behind(far.H), 0),
        note="After (12.9): the far field is greatest along e_o, and vanishes in the opposite direction.",
    ),
    Claim(
        "12.11",
        equal(ahead(far.E), outgoing(1) * mu_0 * s**2 * -2 * p),
        equal(ahead(far.H), outgoing(1) * s**2 / c**2 * -2 * m),
    ),
    Claim(
        "12.12",
        equal(
            middle.E,
            outgoing(2) * s * (Z_0 * static_pattern(p) + mu_0 * Cross(e_r, m)),
            outgoing(2) * Z_0 * s * beamed(p, 3),
        ),
        equal(middle.H, outgoing(2) * s * (-Cross(e_r, p) + static_pattern(m) / c), outgoing(2) * s / c * beamed(m, 3)),
    ),
    Claim(
        "after-12.12",
        equal(Cross(e_r, middle.E), -Z_0 * crossed_twice(middle.H)),
        note="The transverse parts of the second-order fields are related as the far fields are.",
    ),
    Claim(
        "12.13",
        equal(ahead(middle.E), outgoing(2) * Z_0 * s * -2 * p),
        equal(ahead(middle.H), outgoing(2) * s / c * -2 * m),
    ),
    Claim("12.14", *transverse(middle)),
    Claim(
        "after-12.14",
        equal(behind(middle.E), 0),
        equal(behind(middle.H), 0),
        note="The second-order fields vanish behind the pair.",
    ),
    Claim(
        "12.15",
        equal(near.E, outgoing(3) / epsilon_0 * static_pattern(p)),
        equal(near.H, outgoing(3) * static_pattern(m)),
    ),
    Claim("12.16", equal(ahead(near.E), outgoing(3) / epsilon_0 * -p), equal(ahead(near.H), outgoing(3) * -m)),
    Claim("12.17", *transverse(near)),
    Claim("12.18", equal(behind(near.E), outgoing(3) / epsilon_0 * -p), equal(behind(near.H), outgoing(3) * -m)),
    Erratum(
        "12.19",
        equal(
            E,
            delay
            * (
                over(3) / epsilon_0 * static_pattern(p)
                + Misprint(2, Z_0) * over(2) * s * beamed(p, 3)
                + mu_0 * over(1) * s**2 * beamed(p)
            ),
        ),
        equal(
            H,
            delay
            * (
                over(3) * static_pattern(m)
                + over(2) * s / c * beamed(m, 3)
                + Misprint(
                    over(2) * static_pattern(m) + over(2) * s / c * beamed(m, 3), over(1) * s**2 / c**2 * beamed(m)
                )
            ),
        ),
        cause=(MISREAD, COPIED),
        note="E has 2 for Z₀, and H repeats its first two brackets over r² in place of its far field. The parts are"
        " right in (12.10) and (12.12).",
    ),
    Claim(
        "after-12.19",
        equal(H, true_fields(electric(epsilon_0 * m) + magnetic(c * Cross(e_o, epsilon_0 * m)), "c").E),
        note="With ε₀m in place of p, the electric field becomes the magnetic one.",
    ),
    Claim(
        "12.20",
        equal(
            ahead(E), delay * (over(3) / epsilon_0 * -p + Z_0 * over(2) * s * -2 * p + mu_0 * over(1) * s**2 * -2 * p)
        ),
        equal(ahead(H), delay * (over(3) * -m + over(2) * s / c * -2 * m + over(1) * s**2 / c**2 * -2 * m)),
    ),
    Claim("12.21", *transverse(Radiation(A, Phi, E, H))),
    Claim("12.22", equal(behind(E), outgoing(3) / epsilon_0 * -p), equal(behind(H), outgoing(3) * -m)),
    Erratum(
        "12.23",
        equal(Phi, delay * (over(2) / epsilon_0 * Dot(e_r, p) + Misprint(2, Z_0) * over(1) * s * Dot(e_r, p))),
        equal(A, delay * (-mu_0 * over(2) * Cross(e_r, m) - over(1) * mu_0 / c * s * Cross(e_o + e_r, m))),
        cause=MISREAD,
        note="Φ has 2 for Z₀. It is right in (12.3) and (12.29).",
    ),
    Claim("12.24", equal(ahead(Phi), 0), equal(ahead(A), delay * (Z_0 * over(2) * p + mu_0 * over(1) * s * 2 * p))),
    Claim("12.25", equal(behind(Phi), 0), equal(behind(A), delay * Z_0 * over(2) * -p)),
]
