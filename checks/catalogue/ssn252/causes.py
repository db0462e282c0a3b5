"""The causes of the errors of Note 252. `CAUSES` lists them, the weightiest first."""

from ..erratum import Cause

FIRST_ORDER = Cause(
    "The first correction to the equivalent radius is wrong",
    "authors",
    "(4.10) and (4.11) agree with each other, and the text recommends (4.11). It is real for γ = jK, whereas the note's"
    " own table III is complex.",
    "Do not use (4.10) or (4.11). For the cage of table III at K′A = 1, (4.11) gives Ψ_eq/A = 1.26, where the root of"
    " (4.4) is 0.854 − 0.067j and even the static value is 0.838. (4.4), (4.7) and table III hold.",
    root="4.11",
)
DISTANT_CURRENT = Cause(
    "The current far along the wire is taken from a far field that does not hold there",
    "authors",
    "The text derives (2.19b) from (2.18b) in words, and (2.19f) carries it on. On the wire the saddle point meets the"
    " branch point.",
    "For a perfect conductor the current is twice that of (2.19b) and (2.19f). Under a resistive load it is"
    " V Z₀ exp(−γz)/(2π Z_w² z²).",
)
LOAD_SERIES = Cause(
    "The series for the equivalent load are wrong",
    "authors",
    "(4.13b) is an expansion of (4.13a), with a range of its own.",
    "Use (4.12b). (4.13a) is slightly off for thin wires, and (4.13b) holds in no range.",
)
OPPOSING_FIELD = Cause(
    "The tube's impedances in appendix A have the wrong sign",
    "authors",
    "(A.11), (A.14) and (A.23) all have it.",
    "The ratio that (A.10) and (A.21) define is the negative of the printed one, since a current's own field"
    " opposes it."
    " The printed sign belongs to the field that must be impressed.",
)
RADIAL_FIELD = Cause(
    "E_Ψ has the wrong sign in table II",
    "authors",
    "All three columns have it.",
    "E_Ψ = Z₀H_φ sin α and E_z = −Z₀H_φ cos α, or the far field would not be transverse.",
)
STRAY_N = Cause(
    "The load of each wire of the cage has a stray 1/N",
    "unknown",
    "It occurs once, in the list before (2.30a). The words beside it, (2.30b) and (4.12c) all mean the load of"
    " one wire.",
    "Taken as printed, it would make the equivalent load N times too small.",
)
FACTORIALS = Cause("The factorials of the Bessel series are not squared", "authors", "(4.9a) and (4.9b) both have 2!.")
EULER = Cause("Γ is given as Euler's constant", "authors", "No scanner makes 0.5772 of 1.7811.")
SADDLE_ANGLE = Cause(
    "The direction of the saddle path lacks a factor 2 on δ₁",
    "unknown",
    "The text goes on with δ₁ − δ₂ = π/4, which follows from neither the printed nor the corrected (B.14), but is right"
    " for a real p.",
)

CAUSES = (
    FIRST_ORDER,
    DISTANT_CURRENT,
    LOAD_SERIES,
    OPPOSING_FIELD,
    RADIAL_FIELD,
    STRAY_N,
    FACTORIALS,
    EULER,
    SADDLE_ANGLE,
)
