"""The values that doubles cannot give, from the ball arithmetic of `engine`."""

from collections.abc import Mapping

from sympy import Symbol

from ..engine.balls import Undefined, Unresolved, to_complex
from ..engine.digits import accurate
from ..engine.limits import limit
from ..engine.program import Program

_BITS = 57  # a little more than a double has
_BELOW_DOUBLES = -1100  # log₂


def nearest_doubles(program: Program, point: Mapping[Symbol, complex]) -> list[complex]:
    """The roots' values, each to 10⁻¹⁷ of the largest; at a removable singularity, their limits."""
    try:
        values = accurate(program, point, _BITS, _BELOW_DOUBLES)
    except (Undefined, Unresolved) as error:
        try:
            values = limit(program, point)
        except Undefined:
            raise error from None
    return list(map(to_complex, values))
