"""Sections I and V, which have no equations: the numbers in their text."""

from sympy import pi

from ...claims import Claim, Quoted, Undecided
from .pair import beamwidth

CLAIMS = [
    Claim(
        "pair-beamwidth",
        Quoted(beamwidth("Δθ_E", 0), "131"),
        Quoted(beamwidth("Δθ_H", pi / 2), "131"),
        note="Section V.2: the half-power beamwidth of the ideal pair, in degrees.",
    ),
    Undecided(
        "resonant-dipole",
        "a volume of λ³/16, a bandwidth of 30% and beamwidths of 108° to 177° are quoted from reference 5, whose"
        " antenna the note does not describe",
    ),
]
