"""XIV. Summary: its conclusions, which have no equations."""

from sympy import pi, re

from ....derive.notation import At, Conj, Cross, Dot, Norm, e_z
from ....derive.symbols import theta
from ...claims import AtMost, Claim, Equal
from .crossed import E, H
from .dipoles import ahead, e_o, true_terms
from .transition import TRANSITION_WHERE, beyond, within

WHERE = TRANSITION_WHERE

far, middle, near = (Norm(At(true_terms("p", n, electric=e_z).E, {theta: pi / 2})) for n in (1, 2, 3))
flux = Cross(ahead(E), Conj(ahead(H)))

CLAIMS = [
    Claim(
        "far-field-dominates",
        *(AtMost(beyond(term / far), 1, points=6) for term in (middle, near)),
        *(AtMost(within(far / term), 1, points=6) for term in (middle, near)),
        note="The far field is the largest term for r > c/ω, and the smallest for r < c/ω.",
        condition="broadside to the dipole; along its axis there is no far field at any distance",
    ),
    Claim(
        "power-flows-forwards",
        Equal(Cross(e_o, flux), 0, points=3),
        AtMost(0, re(Dot(e_o, flux), evaluate=False), points=6),
        note="On the axis of the crossed pair, E×H points along e_o.",
    ),
]
