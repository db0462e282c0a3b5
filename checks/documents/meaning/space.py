"""Coordinates, unit vectors, and stand-ins for arbitrary vectors and fields."""

import random
from functools import cache

from sympy import Add, Expr, I, Rational, Symbol, cos, exp, sin

from ....derive import symbols
from ....derive.notation import IDENTITY, Named, Vec, e_x, e_y, e_z, points
from ....derive.notation.coordinates import Coordinates
from ....derive.notation.points import Point
from ...claims import Example
from .context import Context
from .names import Name, Unknown

EXAMPLE = Example("example", real=True)  # the phase of the fields that stand for arbitrary ones
AXES = {"x": "x", "y": "y", "z": "z", "r": "r", "θ": "theta", "φ": "phi", "ρ": "rho"}
_CARTESIAN = {"x": e_x, "y": e_y, "z": e_z}


@cache
def _cylindrical(azimuth: Symbol) -> Point:
    """With r for the distance from the axis."""
    point = Point(Coordinates("cylindrical", (symbols.r, azimuth, symbols.z)))
    point.r, point.e_r, point.theta, point.e_theta = point.rho, point.e_rho, point.phi, point.e_phi
    return point


def point(context: Context, primes: int = 0) -> Point:
    """The field point or the source point, in the coordinates that the equation is written in."""
    if primes > 1:
        raise Unknown("only one source point is known, which has one prime")
    context.note("space")
    used = {letter for letter in AXES.values() if context.knows("coordinate", letter, primes)}
    for name in context.local:
        if name.is_coordinate and context.local[name] != context.symbol(name):
            raise Unknown(f"a definition that depends on the position is known only at {name.text} itself")
    if not used & {"r", "theta", "phi", "rho"}:
        found = points.CARTESIAN_SOURCE if primes else points.CARTESIAN_FIELD
    elif primes:
        found = points.SOURCE
    elif not used & {"r", "theta"}:
        found = points.CYLINDRICAL_FIELD
    elif "r" in used and not used >= {"theta", "phi"} and "rho" not in used and context.chosen("cylindrical"):
        found = _cylindrical(symbols.theta if "theta" in used else symbols.phi)
    else:
        found = points.FIELD
    for variable in found.system.variables:
        context.symbols[variable] = Name(variable.name.removesuffix("_s"), primes=primes)
    return found


def coordinate(context: Context, name: Name) -> Expr:
    """x and r are independent symbols, unless the equation shows that both are coordinates of one point."""
    context.note("coordinate", name.letter, name.primes)
    used = {letter for letter in AXES.values() if context.knows("coordinate", letter, name.primes)}
    mixed = bool(used & {"x", "y", "z"} and used & {"r", "theta", "phi", "rho"})
    if context.knows("space") or (mixed and context.knows("derivative") != context.chosen("coordinates")):
        if not context.knows("vectors"):
            context.doubt("x, y, z, r, θ and φ may not be the coordinates of one point")
        return getattr(point(context, name.primes), name.letter)
    if mixed:
        context.doubt("x, y, z, r, θ and φ may depend on each other")
    return context.symbol(name)


def axis_of(name: Name) -> tuple[str, int] | None:
    """(coordinate, primes) for r̂, ê_r, e⃗_r, 1⃗_r, a⃗_r and the like."""
    if name.accents or name.tag:
        return None
    if name.style == "unit" and not name.sub and name.letter in AXES.values():
        return name.letter, name.primes
    axis = name.sub.rstrip("'")
    if name.style in ("unit", "vector") and name.letter in "e1iau" and axis in AXES:
        return AXES[axis], name.primes + len(name.sub) - len(axis)
    return None


def unit_vector(context: Context, axis: str, primes: int = 0) -> Expr:
    if axis in _CARTESIAN:
        return _CARTESIAN[axis]
    context.note("coordinate", axis, primes)
    context.note("unit", axis)
    context.note("vectors")
    return getattr(point(context, primes), f"e_{axis}")


def is_geometric(name: Name) -> bool:
    return bool(axis_of(name)) or name._replace(primes=0) in (
        *(Name(letter, style="vector") for letter in ("r", "rho")),
        Name("I", style="dyad"),
    )


def geometric(context: Context, name: Name) -> Expr | None:
    """A unit vector, a position vector or the unit dyad."""
    if axis := axis_of(name):
        return unit_vector(context, *axis)
    if name in (Name("I", style="dyad"), Name("1", style="dyad")):
        return IDENTITY
    if name._replace(primes=0) == Name("r", style="vector"):
        context.note("vectors")
        return point(context, name.primes).vector
    if name._replace(primes=0) == Name("rho", style="vector"):
        radial = unit_vector(context, "rho", name.primes)
        return Named(name.text, point(context, name.primes).rho * radial, name.latex)
    if name == Name(name.letter, style="unit") and name.letter in "ijk":
        context.note("ijk", name.letter != "k")
        if context.knows("ijk", True):
            return (e_x, e_y, e_z)["ijk".index(name.letter)]
    return None


def arbitrary(context: Context, name: Name) -> Expr:
    """Any constant scalar, vector, unit vector or dyad of this name."""
    scalar = name._replace(style="")

    def component(axes: str) -> Expr:
        part = scalar._replace(sub=scalar.sub + axes)
        context.note("component", part)
        if context.is_complex(name):
            context.note("starred", part)
        return context.symbol(part)

    if name.style == "unit":
        polar, azimuth = (context.symbol(Name(angle, name.text)) for angle in ("theta", "phi"))
        value = Vec(sin(polar) * cos(azimuth), sin(polar) * sin(azimuth), cos(polar))
    elif name.style == "dyad":
        value = Vec(*(Vec(*(component(row + column) for column in "xyz")) for row in "xyz"))
    elif name.style == "vector":
        value = Vec(*map(component, "xyz"))
    else:
        return context.symbol(name)
    return Named(name.text, value, name.latex)


def field(context: Context, name: Name) -> Expr:
    """A smooth field with no symmetry, and which solves no equation of physics, to stand for any field of this name."""
    if name.style == "unit":
        raise Unknown(f"nothing says how {name.text} varies; `pxm: constant {name.latex}` or `pxm: let` would")
    generator, here = random.Random(name.text), point(context)
    context.note("unspecified", name)
    context.assumed[f"{name.text} is an arbitrary smooth field"] = None

    def slope() -> Expr:
        return Add(
            *(
                Rational(generator.randint(11, 97) * generator.choice((-1, 1)), 331) * u
                for u in (here.x, here.y, here.z)
            )
        )

    def entry(rank: int) -> Expr:
        if rank:
            return Vec(*(entry(rank - 1) for _ in range(3)))
        return exp(slope()) * sin(slope() + EXAMPLE) + (I if context.is_complex(name) else 1) * cos(
            slope() + slope() ** 2
        )

    return Named(name.text, entry(("", "vector", "dyad").index(name.style)), name.latex)
