"""Every meaning that an operand can have, in order of rank: the first that applies gives the value."""

from . import bindings, derivatives, functions, integrals, medium, space, special, unspecified
from .context import Meaning

MEANINGS: tuple[Meaning, ...] = (
    # Operators
    derivatives.DERIVATIVE,
    derivatives.OPERATOR,
    derivatives.NABLA,
    integrals.INTEGRAL,
    integrals.SERIES,
    functions.ELEMENTARY,
    functions.UNIT,
    # Names: what the document says
    bindings.DEFINED,
    derivatives.DOTTED,
    # Names: custom
    special.SPECIAL,
    functions.REMAINDER,
    functions.CONSTANT,
    medium.MEDIUM,
    space.GEOMETRY,
    # Names: the rest
    bindings.PART,
    bindings.COMPONENTS,
    unspecified.UNSPECIFIED,
)
