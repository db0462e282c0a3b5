"""Gradient, divergence and curl in Cartesian, cylindrical and spherical coordinates.

A vector is a 3×1 Matrix of components along the system's own unit vectors: (x, y, z), (ρ, φ, z) or (r, θ, φ).
"""

from collections.abc import Sequence
from typing import Any

from sympy import Basic, Expr, ImmutableMatrix, S, Symbol, Tuple, cos, prod, sin
from sympy.core.symbol import Str

from .. import symbols
from ..errors import InputError

CYCLIC = ((1, 2), (2, 0), (0, 1))  # for each axis i, the (j, k) that follow it in a cross product


class Coordinates(Basic):
    """An orthogonal system: its kind ("cartesian", "cylindrical" or "spherical") and its three symbols."""

    def __new__(cls, kind: str | Str, variables: Sequence[Symbol]) -> "Coordinates":
        if str(kind) not in ("cartesian", "cylindrical", "spherical"):
            raise InputError(f"coordinates are cartesian, cylindrical or spherical, not {kind}")
        return Basic.__new__(cls, Str(str(kind)), Tuple(*variables))

    @property
    def kind(self) -> str:
        return str(self.args[0].name)

    @property
    def variables(self) -> tuple[Symbol, ...]:
        return tuple(self.args[1])

    @property
    def axes(self) -> tuple[str, ...]:
        """The names of the variables, which are also those of a vector's components."""
        return tuple(variable.name for variable in self.variables)

    @property
    def position(self) -> ImmutableMatrix:
        """(x, y, z) in terms of the variables."""
        u, v, w = self.variables
        if self.kind == "cylindrical":
            return ImmutableMatrix([u * cos(v), u * sin(v), w])
        if self.kind == "spherical":
            return ImmutableMatrix([u * sin(v) * cos(w), u * sin(v) * sin(w), u * cos(v)])
        return ImmutableMatrix([u, v, w])

    @property
    def scales(self) -> tuple[Expr, ...]:
        """The scale factors h_i = |∂r/∂u_i|."""
        u, v, _ = self.variables
        if self.kind == "cylindrical":
            return S.One, u, S.One
        if self.kind == "spherical":
            return S.One, u, u * sin(v)
        return S.One, S.One, S.One

    @property
    def jacobian(self) -> Expr:
        """dV/(du₁ du₂ du₃)."""
        return prod(self.scales)

    @property
    def basis(self) -> ImmutableMatrix:
        """The unit vectors as Cartesian columns, so that `basis * vector` is in Cartesian components."""
        columns = [self.position.diff(u) / h for u, h in zip(self.variables, self.scales, strict=True)]
        return ImmutableMatrix.hstack(*columns)


CARTESIAN = Coordinates("cartesian", (symbols.x, symbols.y, symbols.z))
CYLINDRICAL = Coordinates("cylindrical", (symbols.rho, symbols.phi, symbols.z))
SPHERICAL = Coordinates("spherical", (symbols.r, symbols.theta, symbols.phi))


def vector(components: Any, name: str = "a vector") -> ImmutableMatrix:
    """Three numbers or expressions as a 3×1 Matrix. Text is refused: SymPy would execute it."""
    entries = list(components)
    if len(entries) != 3:
        raise InputError(f"{name} needs 3 components, not {len(entries)}")
    return ImmutableMatrix([scalar(entry, name) for entry in entries])


def scalar(value: Any, name: str = "a value") -> Expr:
    """A number or expression as a SymPy object. Text, which SymPy would execute, and NaN are refused."""
    try:
        converted = S.One * value
    except TypeError:
        converted = None
    if not isinstance(converted, Expr) or converted is S.NaN:
        raise InputError(f"{name} must be a number or a SymPy expression, not {value!r}")
    return converted


def wavenumber(k: Any) -> Expr:
    """k as a SymPy object, refused if it is real and not positive."""
    k = scalar(k, "k")
    if k.is_extended_nonpositive or k.is_infinite:
        raise InputError(f"k must be positive and finite, not {k}")
    return k


def gradient(f: Expr, system: Coordinates = SPHERICAL) -> ImmutableMatrix:
    """(∇f)_i = (1/h_i) ∂f/∂u_i.

    Args:
        f: A scalar in the variables of `system`.
        system: `SPHERICAL`, `CYLINDRICAL` or `CARTESIAN`.

    Returns:
        A 3×1 Matrix along the unit vectors of `system`.

    >>> from pxm.derive.symbols import r, theta
    >>> gradient(r * cos(theta)).T
    Matrix([[cos(theta), -sin(theta), 0]])
    """
    return ImmutableMatrix([scalar(f).diff(u) / h for u, h in zip(system.variables, system.scales, strict=True)])


def divergence(F: Any, system: Coordinates = SPHERICAL) -> Expr:
    """∇·F = (1/J) Σ ∂(J F_i/h_i)/∂u_i, with J = h₁h₂h₃.

    Args:
        F: Three components, in the variables and along the unit vectors of `system`.
        system: `SPHERICAL`, `CYLINDRICAL` or `CARTESIAN`.

    Returns:
        A scalar.

    >>> divergence([symbols.r, 0, 0])
    3
    """
    J = system.jacobian
    return sum((J * f / h).diff(u) / J for f, u, h in zip(vector(F), system.variables, system.scales, strict=True))


def curl(F: Any, system: Coordinates = SPHERICAL) -> ImmutableMatrix:
    """(∇×F)_i = [∂(h_k F_k)/∂u_j − ∂(h_j F_j)/∂u_k]/(h_j h_k), for (i, j, k) in cyclic order.

    Args:
        F: Three components, in the variables and along the unit vectors of `system`.
        system: `SPHERICAL`, `CYLINDRICAL` or `CARTESIAN`.

    Returns:
        A 3×1 Matrix along the same unit vectors.

    >>> curl([0, symbols.rho, 0], CYLINDRICAL).T
    Matrix([[0, 0, 2]])
    """
    F, u, h = vector(F), system.variables, system.scales
    return ImmutableMatrix([((h[k] * F[k]).diff(u[j]) - (h[j] * F[j]).diff(u[k])) / (h[j] * h[k]) for j, k in CYCLIC])
