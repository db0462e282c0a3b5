"""The causes of the errors of the chapter. `CAUSES` lists them, the weightiest first."""

from ..erratum import Cause

COIL = Cause(
    "The radiation resistance of a coil has the wrong power of a/λ",
    "unknown",
    "It occurs once, and the single turn just above has the fourth power.",
    "As transcribed, (2.55) is too large by (λ/a)², which is 10,000 for a = λ/100.",
)

CAUSES = (COIL,)
