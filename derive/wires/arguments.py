"""The numbers, points and directions that describe a wire, checked and made exact."""

from collections.abc import Callable, Mapping
from typing import Any

from sympy import (
    Expr,
    Float,
    I,
    ImmutableMatrix,
    Rational,
    S,
    Symbol,
    cos,
    factor,
    sin,
    sqrt,
    trigsimp,
)

from ..errors import InputError
from ..notation.coordinates import scalar

s = Symbol("s", real=True)


def finite(value: Any, name: str) -> Expr:
    """A finite number or expression. A float is read as the decimal that it prints as, so that 0.1 is 1/10.

    Args:
        value: What the user gave.
        name: What to call it in an error message.

    Returns:
        A SymPy expression.

    >>> finite(0.1, "the current")
    1/10
    """
    if isinstance(value, float | complex) and abs(value) < float("inf"):
        return Rational(repr(float(value.real))) + I * Rational(repr(float(value.imag)))
    value = scalar(value, name)
    if value.has(S.Infinity, S.NegativeInfinity, S.ComplexInfinity, S.NaN):
        raise InputError(f"{name} must be finite, not {value}")
    return value.xreplace({number: Rational(str(number)) for number in value.atoms(Float)})


def real(value: Any, name: str) -> Expr:
    """A coordinate, length or angle.

    Args:
        value: What the user gave.
        name: What to call it in an error message.

    Returns:
        A SymPy expression.

    >>> real(-0.25, "x")
    -1/4
    """
    value = finite(value, name)
    if value.is_real is False:
        raise InputError(f"{name} must be real, not {value}")
    if any(symbol.name == s.name for symbol in value.free_symbols):
        raise InputError(f"{name} cannot contain s, which is the distance along the wire")
    return value


def positive(value: Any, name: str) -> Expr:
    """A length, refused if it is known not to be positive.

    Args:
        value: What the user gave.
        name: What to call it in an error message.

    Returns:
        A SymPy expression.

    >>> positive(0.5, "h")
    1/2
    """
    length = real(value, name)
    if length.is_positive is False:
        raise InputError(f"{name} must be positive, not {value}")
    return length


def triple(value: Any, name: str, entry: Callable[[Any, str], Expr] = real) -> ImmutableMatrix:
    """A Cartesian vector.

    Args:
        value: What the user gave.
        name: What to call it in an error message.
        entry: The check for each component.

    Returns:
        A 3×1 Matrix.

    >>> triple((0, 0.5, 1), "start").T
    Matrix([[0, 1/2, 1]])
    """
    entries = list(value) if hasattr(value, "__len__") and not isinstance(value, str | Mapping) else []
    if len(entries) != 3:
        raise InputError(f"{name} must be three components (x, y, z), not {value!r}")
    return ImmutableMatrix([entry(component, name) for component in entries])


def norm(step: ImmutableMatrix) -> Expr:
    square = step.dot(step).expand()
    return sqrt(factor(trigsimp(square) if square.has(sin, cos) else square))


def direction(value: Any, name: str) -> ImmutableMatrix:
    """The unit vector along a Cartesian vector.

    Args:
        value: What the user gave.
        name: What to call it in an error message.

    Returns:
        A 3×1 Matrix of length 1.

    >>> direction((0, 3, 4), "axis").T
    Matrix([[0, 3/5, 4/5]])
    """
    along = triple(value, name)
    if norm(along).is_zero:
        raise InputError(f"{name} cannot be the zero vector")
    return along / norm(along)
