"""The causes of the errors of Note 125. `CAUSES` lists them, the weightiest first."""

from ..erratum import Cause

TRANSITION = Cause(
    "The third-order fields dominate inside the transition radius, not outside it",
    "authors",
    "The same words stand after (8.7) and after (8.9), though ω < ω₁ in the same sentence means r < r₁.",
    "Read r < r₁ for r > r₁ in both places. Sections VII and XIV have it right.",
)
SECOND_ORDER_H = Cause(
    "The terms in s² of the second-order magnetic field have a wrong sign",
    "authors",
    "The sign of (7.27) is carried into two terms of (7.28). (7.23) has it right.",
    "Do not take the higher moments of H₂ from (7.27) or (7.28). The dipole terms, from (7.29) on, are right.",
)
REMAINDER = Cause(
    "Two remainders are smaller than the note's assumption allows",
    "authors",
    "(7.11) and (8.6) both keep the remainder of the line before, when they replace the moments by their limits.",
    "They need ρ − f_ρ ρ_∞ to be O(s f_ρ), but (6.53) assumes only o(f_ρ). They fail for a charge that settles as 1/√t,"
    " and hold for one that settles exponentially.",
)
TIME_DOMAIN = Cause(
    "Several dipole formulas in the time domain differ from their transforms",
    "unknown",
    "The transform beside each is right. Some of these lines are visibly damaged, but a typist could lose a"
    " factor too.",
    "Use the Laplace forms of (10.6), (10.9), (10.10) and (11.8), and read s as ∂/∂t.",
)

CAUSES = (TRANSITION, SECOND_ORDER_H, REMAINDER, TIME_DOMAIN)
