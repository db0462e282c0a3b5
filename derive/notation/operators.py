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
    """An unevaluated node. `printing` knows how each kind is shown."""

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
    """A quantity that prints as its name and stands for its definition: `Named("ω", c*k)`.

    The name is plain text, with `_` before a subscript. Give `latex` where that is not enough.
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
    """

    def __new__(cls, function: Any, *arguments: Any) -> "Deferred":
        leaf = function if isinstance(function, _Callable) else _Callable(function)
        return super().__new__(cls, leaf, *(Str(a) if isinstance(a, str) else a for a in arguments))

    def value(self) -> Any:
        leaf, *arguments = self.args
        return leaf.function(*(a.name if isinstance(a, Str) else a for a in arguments))


class Vec(Notation):
    """The vector with these three Cartesian components; of three vectors, the dyad with these rows."""


class Terms(Notation):
    """A sum in brackets that prints in the order given, as a series should.

    >>> x = Symbol("x")
    >>> 3 * Terms(1, -x, x**2 / 2)
    3*(1 - x + x^2/2)
    """

    precedence = PRECEDENCE["Add"]


class Dot(Notation):
    """a·b, without conjugation; for dyads, over the neighbouring indices."""


class Cross(Notation):
    """a×b; for dyads, over the neighbouring indices."""


class Outer(Notation):
    """The dyad ab."""


class Transpose(Notation):
    """The dyad with its two indices exchanged."""


class Trace(Notation):
    """The sum of a dyad's diagonal."""


class Conj(Notation):
    """The complex conjugate, left unevaluated."""


class Norm(Notation):
    """|a| = √(a·a*), for a scalar or a vector."""


class _Differential(Notation):
    """A derivative. Substituting for the variable of differentiation happens afterwards, as it must."""

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        variables = self.args[1].free_symbols
        return At(self, {old: new}) if old in variables or variables & new.free_symbols else None


class Partial(_Differential):
    """∂f/∂u, for a scalar, vector or dyad f."""


class _Del(_Differential):
    def __new__(cls, field: Any, system: Coordinates = SPHERICAL) -> "_Del":
        return super().__new__(cls, field, system)


class Grad(_Del):
    """∇f. Here and in the other ∇ operators, f is written in the variables of `system`."""


class Div(_Del):
    """∇·F."""


class Curl(_Del):
    """∇×F."""


class Laplacian(_Del):
    """∇²f, for a scalar or a vector."""


class At(Notation):
    """f with symbols replaced after any derivatives in it are taken: `At(f, {theta: pi})`."""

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
    """One scalar density of a source, such as a component of J. It has a value only inside a `VolumeIntegral`."""

    def __new__(cls, name: str | Str, system: Coordinates) -> "Density":
        return super().__new__(cls, Str(str(name)), system)


class VolumeIntegral(Notation):
    """∫ f dV over a source, for f linear in the source's densities and their derivatives."""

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
    """An arbitrary vector, with components `name_x`, `name_y` and `name_z`: complex unless `real=True`."""
    return Named(name, Vec(*(Symbol(f"{name}_{axis}", **assumptions) for axis in "xyz")))


def dyad_symbol(name: str, symmetric: bool = False, **assumptions: bool) -> Named:
    """An arbitrary dyad, with components `name_xx`, `name_xy` and so on."""

    def entry(axes: str) -> Symbol:
        return Symbol(f"{name}_{''.join(sorted(axes)) if symmetric else axes}", **assumptions)

    return Named(name, Vec(*(Vec(*(entry(row + column) for column in "xyz")) for row in "xyz")))


e_x, e_y, e_z = Named("e_x", Vec(1, 0, 0)), Named("e_y", Vec(0, 1, 0)), Named("e_z", Vec(0, 0, 1))
IDENTITY = Named("𝟙", Vec(e_x, e_y, e_z), r"\overleftrightarrow{1}")
