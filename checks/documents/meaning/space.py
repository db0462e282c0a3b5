"""Coordinates, unit vectors and position vectors."""

from dataclasses import replace
from functools import cache

from sympy import Expr, Symbol

from ....derive import symbols
from ....derive.notation import IDENTITY, Dot, Named, e_x, e_y, e_z, points
from ....derive.notation.coordinates import Coordinates
from ....derive.notation.points import Point
from ..rules import Guess
from .context import Context, Meaning, Operand, Use, Within
from .names import POSITION, Factors, Name, Unknown, is_bracket
from .table import Kind, Radius

AXES = {"x": "x", "y": "y", "z": "z", "r": "r", "θ": "theta", "φ": "phi", "ρ": "rho"}
_CARTESIAN = {"x": e_x, "y": e_y, "z": e_z}
_UNIT_DYADS = (*(Name(sign, style="dyad") for sign in "I1"), *(Name(sign, accents=("mathbb",)) for sign in "I1"))

ONE_POINT = Guess("x, y, z, r, θ and φ may not be the coordinates of one point", r"\[ x^2 + y^2 = r^2 \cos^2\theta \]")


@cache
def _cylindrical(azimuth: Symbol) -> Point:
    """With r for the distance from the axis."""
    point = Point(Coordinates("cylindrical", (symbols.r, azimuth, symbols.z)))
    point.r, point.e_r, point.theta, point.e_theta = point.rho, point.e_rho, point.phi, point.e_phi
    return point


def _used(context: Context, primes: int) -> set[str]:
    return {letter for letter in AXES.values() if context.knows(Use.COORDINATE, Name(letter, primes=primes))}


def point(context: Context, primes: int = 0) -> Point:
    """The field point or the source point, in the coordinates that the equation is written in."""
    if primes > 1:
        raise Unknown("only one source point is known, which has one prime")
    context.note(Use.SPACE)
    primes = 1 if context.is_at_the_source else primes
    used = _used(context, primes)
    if not used & {"r", "theta", "phi", "rho"}:
        found = points.CARTESIAN_SOURCE if primes else points.CARTESIAN_FIELD
    elif primes:
        found = points.SOURCE
    elif not used & {"r", "theta"}:
        found = points.CYLINDRICAL_FIELD
    elif "r" in used and not (used >= {"theta", "phi"} or "rho" in used):
        is_cylindrical = context.convention(Radius) is Radius.CYLINDRICAL
        found = _cylindrical(symbols.theta if "theta" in used else symbols.phi) if is_cylindrical else points.FIELD
    else:
        found = points.FIELD
    for name, value in context.local.items():
        if name.is_coordinate and name.primes == primes and value not in found.system.variables:
            context.refuse(f"{name.text} is given a value or integrated over, and is mixed with other coordinates")
    for variable in found.system.variables:
        context.trace.symbols[variable] = Name(variable.name.removesuffix("_s"), primes=primes)
    return found


def coordinate(context: Context, name: Name) -> Expr:
    """x and θ are independent symbols, unless the equation has enough coordinates to show that they share a point."""
    context.note(Use.COORDINATE, name)
    used = _used(context, name.primes)
    cartesian, curved = used & {"x", "y", "z"}, used - {"x", "y", "z"}
    mixed = cartesian and curved and (curved & {"r", "rho"} or len(cartesian) > 1)
    if mixed and not context.knows(Use.VECTORS):
        context.guess(ONE_POINT)
    if mixed or context.knows(Use.VECTORS):
        return getattr(point(context, name.primes), name.letter)
    return context.symbol(name)


def cartesian(vector: Expr) -> list[Expr]:
    return [Dot(axis, vector) for axis in _CARTESIAN.values()]


def axis_of(name: Name) -> tuple[str, int] | None:
    """(coordinate, primes) for r̂, ê_r, e⃗_r, 1⃗_r, a⃗_r and the like."""
    if name.accents or name.tag:
        return None
    if name.style == "unit" and not name.sub and name.letter in AXES.values():
        return name.letter, name.primes
    axis = name.sub.rstrip("'")
    if name.style in ("unit", "vector") and name.letter in ("e", "1", "i", "a", "u") and axis in AXES:
        return AXES[axis], name.primes + len(name.sub) - len(axis)
    return None


def unit_vector(context: Context, axis: str, primes: int = 0) -> Expr:
    if axis in _CARTESIAN:
        return _CARTESIAN[axis]
    context.note(Use.COORDINATE, Name(axis, primes=primes))
    context.note(Use.UNIT_VECTOR, Name(axis))
    context.note(Use.VECTORS)
    return getattr(point(context, primes), f"e_{axis}")


def component(context: Context, vector: Expr, axis: str, primes: int = 0) -> Expr:
    return Dot(unit_vector(context, axis, primes), vector)


def is_geometric(name: Name) -> bool:
    return bool(axis_of(name)) or name._replace(primes=0) in (POSITION, Name("rho", style="vector"), *_UNIT_DYADS)


def geometric(context: Context, name: Name) -> Expr | None:
    """A unit vector, a position vector or the unit dyad."""
    if axis := axis_of(name):
        return unit_vector(context, *axis)
    if name in _UNIT_DYADS or context.scope.says(name, Kind.UNIT_DYAD):
        return IDENTITY
    if name._replace(primes=0) == POSITION:
        context.note(Use.VECTORS)
        return point(context, name.primes).vector
    if name._replace(primes=0) == Name("rho", style="vector"):
        radial = unit_vector(context, "rho", name.primes)
        return Named(name.text, point(context, name.primes).rho * radial, name.latex)
    if name == Name(name.letter, style="unit") and name.letter in ("i", "j", "k"):
        context.note(Use.PRESENT, name)
        if any(context.knows(Use.PRESENT, Name(letter, style="unit")) for letter in "ij"):
            return (e_x, e_y, e_z)["ijk".index(name.letter)]
    return None


def _is_a_field(context: Context, name: Name, factors: Factors) -> bool:
    """φ is also a potential, and ρ a density."""
    if context.knows(Use.VARYING, name):
        return True
    if name.letter not in ("phi", "rho") or context.knows(Use.UNIT_VECTOR, name):
        return False
    if is_bracket(factors[1:]) and (len(factors[1].parts) > 1 or len(factors[1].parts[0]) == 1):
        return True
    alone = not context.knows(Use.ANGLES) and not context.facts(Use.UNIT_VECTOR)
    return alone and context.around[-1:] == (Within.DERIVATIVE,) and not context.knows(Use.VARIABLE, name)


def _read(context: Context, factors: Factors) -> Operand | None:
    name = context.scope.name(factors[0])
    if factors[0].kind not in ("name", "number") or context.scope.says(name, Kind.PLAIN):
        return None
    if name.is_coordinate:
        value = None if _is_a_field(context, name, factors) else coordinate(context, name)
    else:
        value = geometric(context, name)
    return None if value is None else (context.scripted(value, replace(factors[0], primes=0)), factors[1:])


GEOMETRY = Meaning(
    "x, y, z, r, θ, φ and ρ are coordinates, with their unit vectors; a prime marks the source point",
    r"\[ \hat r \cdot \hat z = \cos\theta \]",
    _read,
)
