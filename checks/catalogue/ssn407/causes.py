"""The causes of the errors of Note 407. `CAUSES` lists them, the weightiest first."""

from ..erratum import Cause

LOST_SQUARES = Cause(
    "The power of the p×m pair is wrong",
    "authors",
    "(42) has cos θ sin φ for cos²θ sin²φ, and (44) is exactly the integral of (42) as printed.",
    "The pair radiates twice the power of one dipole, not 1.75 times, and has no net reactive power, as Note 243's (68)"
    " says. Distrust (42) and (44) to (46). The fields (39) to (41) are right.",
)
ADMITTANCE = Cause(
    "The loop does not raise the wire's admittance tenfold",
    "authors",
    "It is a statement in words about figure 10.",
    "With the stated dimensions NEC gives a factor of 1.25 at most, so this is no evidence of strong coupling.",
)
WAVELENGTHS = Cause(
    "The distances of figure 3 are kr times 2π, not over 2π",
    "authors",
    "Both distances have the same mistake.",
    "They are (2π)² = 39 times too large. The values of kr are the ones to use.",
)
LOST_MOMENT = Cause("The power density lacks p_z²", "authors", "It is missing from (42) and from both lines of (43).")
LOST_J = Cause("The backward wave lacks its j", "unknown", "(55b) and (56) both lack it, but (54) and (58) have it.")

CAUSES = (LOST_SQUARES, ADMITTANCE, WAVELENGTHS, LOST_MOMENT, LOST_J)
