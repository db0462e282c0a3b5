"""Vector notation: unevaluated operators that print as they do in a book.

Vectors and dyads are ordinary SymPy expressions here, added and scaled with `+` and `*`. Products of two of them
are always explicit (`Dot`, `Cross`, `Outer`). `components.components` turns the notation into Cartesian components.
"""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, ClassVar

from sympy import Atom, Basic, Expr, Symbol, Tuple
from sympy.core.symbol import Str
from sympy.printing.precedence import PRECEDENCE

from .coordinates import SPHERICAL, Coordinates, scalar


class Notation(Expr):
    """The base class of the operators: an unevaluated node. `printing` knows how each kind is shown.

    Args:
        *operands: The node's arguments.

    >>> isinstance(Dot(e_x, e_y), Notation)
    True
    """

    is_commutative = True
    is_number = False

    # The package sets these two, since the printers are built on this module.
    as_text: ClassVar[Callable[[Any], str]]
    as_latex: ClassVar[Callable[[Any], str]]

    def __new__(cls, *operands: Any) -> "Notation":
        return Expr.__new__(cls, *(a if isinstance(a, Basic) else scalar(a) for a in operands))

    @cached_property
    def _free_symbols(self) -> frozenset[Symbol]:
        return frozenset().union(*(arg.free_symbols for arg in self.args))

    @property
    def free_symbols(self) -> set[Symbol]:
        return set(self._free_symbols)

    def __getstate__(self) -> None:
        return None

    def _eval_derivative(self, variable: Symbol) -> Expr:
        return Partial(self, variable)

    def _sympystr(self, printer: Any) -> str:
        return Notation.as_text(self)

    def _latex(self, printer: Any) -> str:
        return Notation.as_latex(self)


class Named(Notation):
    """A quantity that prints as its name and stands for its definition.

    Args:
        name: Plain text, with `_` before a subscript.
        definition: The value.
        latex: The name in LaTeX, where the plain text is not enough.

    >>> from pxm.derive import explicit, symbols
    >>> omega = Named("ω", symbols.c * symbols.k)
    >>> omega, explicit(omega)
    (ω, c*k)
    """

    def __new__(cls, name: str | Str, definition: Any, latex: str | Str = "") -> "Named":
        return super().__new__(cls, Str(str(name)), definition, Str(str(latex)))

    @property
    def name(self) -> str:
        return str(self.args[0].name)

    @property
    def definition(self) -> Expr:
        return self.args[1]

    def sort_key(self, order: Any = None) -> Any:
        return Symbol(self.name).sort_key(order)


class _Callable(Atom):
    """A module-level function as a leaf of an expression."""

    function: Callable[..., Any]

    def __new__(cls, function: Callable[..., Any]) -> "_Callable":
        leaf = Atom.__new__(cls)
        leaf.function = function
        return leaf

    def __getnewargs__(self) -> tuple[Callable[..., Any]]:
        return (self.function,)

    def _hashable_content(self) -> tuple[str, str, int]:
        return (self.function.__module__, self.function.__qualname__, id(self.function))


class Deferred(Notation):
    """`function(*arguments)`, called only when the value is needed; wrap it in `Named` to print it.

    This keeps costly derivations out of import time and under a claim's time limit. The function must be defined at
    module level, so that it can be sent to a worker. It may raise `Unavailable`.

    Args:
        function: What computes the value.
        *arguments: What it is called with.

    >>> from pxm.derive import Y, explicit
    >>> explicit(Deferred(Y, 0, 0))
    1/(2*sqrt(pi))
    """

    def __new__(cls, function: Any, *arguments: Any) -> "Deferred":
        leaf = function if isinstance(function, _Callable) else _Callable(function)
        return super().__new__(cls, leaf, *(Str(a) if isinstance(a, str) else a for a in arguments))

    def value(self) -> Any:
        leaf, *arguments = self.args
        return leaf.function(*(a.name if isinstance(a, Str) else a for a in arguments))


class Vec(Notation):
    """The vector with these three Cartesian components; of three vectors, the dyad with these rows.

    Args:
        x, y, z: Three scalars, or three vectors.

    >>> from pxm.derive import explicit
    >>> explicit(Vec(1, 2, 3) + e_z).T
    Matrix([[1, 2, 4]])
    """


class Terms(Notation):
    """A sum in brackets that prints in the order given, as a series should.

    Args:
        *operands: The terms.

    >>> x = Symbol("x")
    >>> 3 * Terms(1, -x, x**2 / 2)
    3*(1 - x + x^2/2)
    """

    precedence = PRECEDENCE["Add"]


class Dot(Notation):
    """a·b, without conjugation; for dyads, over the neighbouring indices.

    Args:
        a, b: Vectors or dyads.

    >>> from pxm.derive import explicit
    >>> explicit(Dot(vector_symbol("a"), e_z))
    a_z
    """


class Cross(Notation):
    """a×b; for dyads, over the neighbouring indices.

    Args:
        a, b: Vectors or dyads.

    >>> from pxm.derive import explicit
    >>> explicit(Cross(e_x, e_y)).T
    Matrix([[0, 0, 1]])
    """


class Outer(Notation):
    """The dyad ab.

    Args:
        a, b: Vectors.

    >>> from pxm.derive import explicit
    >>> explicit(Outer(e_x, e_y)).tolist()
    [[0, 1, 0], [0, 0, 0], [0, 0, 0]]
    """


class Transpose(Notation):
    """The dyad with its two indices exchanged.

    Args:
        a: A dyad.

    >>> from pxm.derive import explicit
    >>> explicit(Transpose(Outer(e_x, e_y))).tolist()
    [[0, 0, 0], [1, 0, 0], [0, 0, 0]]
    """


class Trace(Notation):
    """The sum of a dyad's diagonal.

    Args:
        a: A dyad.

    >>> from pxm.derive import explicit
    >>> explicit(Trace(IDENTITY))
    3
    """


class Conj(Notation):
    """The complex conjugate, left unevaluated.

    Args:
        a: A scalar, vector or dyad.

    >>> from pxm.derive import explicit
    >>> explicit(Conj(vector_symbol("a")))[0]
    conjugate(a_x)
    """


class Norm(Notation):
    """|a| = √(a·a*), for a scalar or a vector.

    Args:
        a: A scalar or a vector.

    >>> from pxm.derive import explicit
    >>> explicit(Norm(Vec(3, 0, 4)))
    5
    """


class _Differential(Notation):
    """A derivative. Substituting for the variable of differentiation happens afterwards, as it must."""

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        variables = self.args[1].free_symbols
        return At(self, {old: new}) if old in variables or variables & new.free_symbols else None


class Partial(_Differential):
    """∂f/∂u, for a scalar, vector or dyad f.

    Args:
        f: What is differentiated.
        u: A symbol.

    >>> from pxm.derive import explicit
    >>> x = Symbol("x")
    >>> explicit(Partial(x**2 * e_z, x)).T
    Matrix([[0, 0, 2*x]])
    """


class _Del(_Differential):
    def __new__(cls, field: Any, system: Coordinates = SPHERICAL) -> "_Del":
        return super().__new__(cls, field, system)


class Grad(_Del):
    """∇f. Here and in the other ∇ operators, f is written in the variables of `system`.

    Args:
        field: A scalar or a vector.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import explicit, symbols
    >>> explicit(Grad(symbols.r)).T  # the Cartesian components of e_r
    Matrix([[sin(theta)*cos(phi), sin(phi)*sin(theta), cos(theta)]])
    """


class Div(_Del):
    """∇·F.

    Args:
        field: A vector or a dyad.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import CARTESIAN, explicit, symbols
    >>> explicit(Div(symbols.x * e_x, CARTESIAN))
    1
    """


class Curl(_Del):
    """∇×F.

    Args:
        field: A vector.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import CARTESIAN, explicit, symbols
    >>> explicit(Curl(symbols.x * e_y, CARTESIAN)).T
    Matrix([[0, 0, 1]])
    """


class Laplacian(_Del):
    """∇²f, for a scalar or a vector.

    Args:
        field: A scalar or a vector.
        system: The coordinates in whose variables it is written.

    >>> from pxm.derive import explicit, symbols
    >>> explicit(Laplacian(symbols.r**2)).simplify()
    6
    """


class At(Notation):
    """f with symbols replaced after any derivatives in it are taken: `At(f, {theta: pi})`.

    Args:
        f: An expression.
        values: {symbol: value}.

    >>> from pxm.derive import explicit
    >>> x = Symbol("x")
    >>> explicit(At(Partial(x**3, x), {x: 2}))
    12
    """

    def __new__(cls, f: Any, values: Mapping[Symbol, Any] | Tuple) -> "At":
        if isinstance(values, Mapping):
            values = Tuple(*(Tuple(symbol, scalar(value)) for symbol, value in values.items()))
        return super().__new__(cls, f, values)

    @property
    def values(self) -> dict[Symbol, Expr]:
        return dict(self.args[1])

    @cached_property
    def _free_symbols(self) -> frozenset[Symbol]:
        inner = self.args[0].free_symbols - set(self.values)
        return frozenset(inner).union(*(value.free_symbols for value in self.values.values()))

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        return At(self, {old: new}) if old.is_Symbol and old in self._free_symbols else self


class Density(Notation):
    """One scalar density of a source, such as a component of J. It has a value only inside a `VolumeIntegral`.

    Args:
        name: How it prints.
        system: The coordinates of the source point.

    >>> from pxm.derive import CARTESIAN
    >>> Density("J_x", CARTESIAN)
    J_x
    """

    def __new__(cls, name: str | Str, system: Coordinates) -> "Density":
        return super().__new__(cls, Str(str(name)), system)


class VolumeIntegral(Notation):
    """∫ f dV over a source, for f linear in the source's densities and their derivatives.

    Args:
        f: The integrand.
        source: The source. Its method `integral` makes this node.

    >>> from pxm.derive import PointSource, explicit
    >>> from pxm.derive.multipoles.sources import current_density
    >>> element = PointSource([0, 0, 0], [0, 0, 2])
    >>> explicit(VolumeIntegral(current_density(element.point), element)).T
    Matrix([[0, 0, 2]])
    """

    @cached_property
    def _free_symbols(self) -> frozenset[Symbol]:
        integrand, source = self.args
        densities = integrand.atoms(Density)
        return frozenset(
            (integrand.free_symbols | source.free_symbols).difference(*(d.free_symbols for d in densities))
        )

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        return At(self, {old: new}) if old.is_Symbol and old in self._free_symbols else self


def vector_symbol(name: str, **assumptions: bool) -> Named:
    """An arbitrary vector, with components `name_x`, `name_y` and `name_z`: complex unless `real=True`.

    Args:
        name: How it prints.
        **assumptions: SymPy's, for each component.

    Returns:
        The vector, in vector notation.

    >>> Cross(vector_symbol("p"), vector_symbol("m"))
    p×m
    """
    return Named(name, Vec(*(Symbol(f"{name}_{axis}", **assumptions) for axis in "xyz")))


def dyad_symbol(name: str, symmetric: bool = False, **assumptions: bool) -> Named:
    """An arbitrary dyad, with components `name_xx`, `name_xy` and so on.

    Args:
        name: How it prints.
        symmetric: Whether `name_yx` is `name_xy`, and so on.
        **assumptions: SymPy's, for each component.

    Returns:
        The dyad, in vector notation.

    >>> from pxm.derive import explicit
    >>> explicit(Trace(dyad_symbol("Q")))
    Q_xx + Q_yy + Q_zz
    """

    def entry(axes: str) -> Symbol:
        return Symbol(f"{name}_{''.join(sorted(axes)) if symmetric else axes}", **assumptions)

    return Named(name, Vec(*(Vec(*(entry(row + column) for column in "xyz")) for row in "xyz")))


e_x, e_y, e_z = Named("e_x", Vec(1, 0, 0)), Named("e_y", Vec(0, 1, 0)), Named("e_z", Vec(0, 0, 1))
IDENTITY = Named("𝟙", Vec(e_x, e_y, e_z), r"\overleftrightarrow{1}")
