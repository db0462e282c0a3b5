"""Shorthand for a pair of points: r_< and r_>, and the angle γ between their directions."""

import re
from dataclasses import replace

import sympy as sp

from .....derive.notation import Dot, Named
from ....domains import OneOf
from ...rules import Guess, Weight
from .. import space
from ..context import Context, Meaning, Operand, Use, Within
from ..functions import call
from ..names import Factors, Name
from ..table import Kind
from .spelling import spelling_of

# Of the primed radius to the other: one on each side, and far enough from 1 for a series to converge in good time.
_RATIOS = (sp.Rational(2, 7), sp.Rational(10, 3))
_ANGLES = ("gamma", "alpha", "psi", "Theta", "theta")


ABSCISSA = Guess(
    "x may be a Cartesian coordinate, and not the length of x⃗",
    r"\[ \nabla (\vec x \cdot \hat x) = \nabla 2x \]",
    Weight.MISREAD,
)
BETWEEN = Guess("{} may not be the angle between the two points", r"\[ \hat r \cdot \hat r' = \sin\gamma \cos\gamma \]")


def x_is_position(text: str) -> bool:
    """Whether a document with these displays writes x⃗ for r⃗. Beside y⃗, it is a unit vector or any vector."""

    def count(letter: str, after: str = "") -> int:
        return len(re.findall(rf"\\(?:vec|mathbf)\{{{letter}\}}{after}", text))

    is_a_point = count("x", "[',)]") or (count("x") and r"\nabla" in text)
    return bool(is_a_point) and count("x") > count("r") and not count("y") and not count("r", "=")


def _radius(context: Context, factors: Factors) -> Operand | None:
    factor, spelling = factors[0], spelling_of(context)
    if not context.scope.x_is_position or factor.kind != "name" or factor.text != "x" or factor.sub:
        return None
    has_vector = any(other.text == "x" and context.scope.name(other).letter == "r" for other in spelling.factors)
    if (
        context.scope.name(factor).letter != "x"
        or not has_vector
        or any(f.text in ("y", "z") for f in spelling.factors)
    ):
        return None
    context.assume("x = |x⃗|")
    context.guess(ABSCISSA)
    return context.operand((replace(factor, text="r"), *factors[1:]))


def _direction(context: Context, factors: Factors) -> Operand | None:
    if factors[0].kind != "name" or context.scope.name(factors[0]) != Name("n", style="unit"):
        return None
    letters = {other.text for other in spelling_of(context).factors}
    is_integrated = Within.INTEGRAL in context.around and Name("theta") in context.local and "Omega" in letters
    if not is_integrated or letters & {"r", "theta", "phi"}:
        return None
    context.assume("n̂ is the direction that dΩ runs over")
    return context.scripted(space.unit_vector(context, "r"), factors[0]), factors[1:]


def _lesser_or_greater(context: Context, factors: Factors) -> Operand | None:
    factor = factors[0]
    if factor.kind != "name" or factor.sub not in (("<",), (">",)) or factor.text not in ("r", "rho") or factor.accents:
        return None
    if not any(other.text in (factor.text, "x") and other.primes for other in spelling_of(context).factors):
        return None  # they may be the radii of anything
    outer, inner = (context.value(Name(factor.text, primes=primes)) for primes in (0, 1))
    if inner.is_Symbol and outer.is_Symbol:
        context.trace.domains[inner] = OneOf(*(ratio * outer for ratio in _RATIOS))
    name = context.scope.name(factor)
    value = call(sp.Min if factor.sub == ("<",) else sp.Max, outer, inner)
    return context.scripted(Named(name.text, value, name.latex), factor), factors[1:]


def _angle(context: Context, factors: Factors) -> Operand | None:
    factor, name = factors[0], context.scope.name(factors[0])
    if (
        factor.kind != "name"
        or name != Name(name.letter)
        or name.letter not in _ANGLES
        or context.scope.says(name, Kind.PLAIN)
    ):
        return None
    spelling = spelling_of(context)
    names = {context.scope.name(other) for other in spelling.factors if other.kind == "name"}
    has_cosine = any(pair[0].text == "cos" and pair[-1].text == factor.text for pair in spelling.pairs)
    has_source = any(
        other.primes == 1 and (other.letter == "theta" or (other.letter == "r" and other.style)) for other in names
    )
    if not has_cosine or not has_source:
        return None
    if name.letter == "theta":  # the polar angle, if anything else in the equation belongs to a system of coordinates
        others = {other for other in names - {name} if other.letter != "r" and (other.is_coordinate or other.style)}
        if others or any(other.kind in ("nabla", "partial") for other in spelling.factors):
            return None
    context.assume(f"{name.text} is the angle between r⃗ and r⃗′")
    context.guess(BETWEEN, name.text)
    for primes in (0, 1):  # so that both points are in spherical coordinates
        context.note(Use.COORDINATE, Name("theta", primes=primes))
        context.note(Use.COORDINATE, Name("phi", primes=primes))
    value = call(sp.acos, Dot(space.unit_vector(context, "r"), space.unit_vector(context, "r", 1)))
    return context.scripted(Named(name.text, value, name.latex), replace(factor, primes=0)), factors[1:]


RADIUS_X = Meaning(
    "where x⃗ is the position, x and x̂ beside it are its length and direction",
    r"\[ \nabla \frac1x = -\frac{\vec x}{x^3} \]",
    _radius,
)
DIRECTION_N = Meaning(
    "n̂ is the direction in an integral over Ω that has no other",
    r"\[ \int (\hat n \cdot \hat z)^2 \, d\Omega = \frac{4\pi}{3} \]",
    _direction,
)
LESSER_OR_GREATER = Meaning(
    "r_< and r_> are the lesser and the greater of r and r′", r"\[ r_< r_> = r r' \]", _lesser_or_greater
)
ANGLE_BETWEEN = Meaning(
    "beside a source point, the γ of cos γ is the angle between it and the field point",
    r"\[ \vec r \cdot \vec r' = r r' \cos\gamma \]",
    _angle,
)
