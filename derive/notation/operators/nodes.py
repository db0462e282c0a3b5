"""The base class of the notation, and the nodes that put off a step: names, calls, derivatives and substitutions."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, ClassVar

from sympy import Atom, Basic, Expr, Symbol, Tuple
from sympy.core.symbol import Str
from sympy.printing.precedence import PRECEDENCE

from ..coordinates import scalar


class Notation(Expr):
    """The base class of the operators: an unevaluated node. `printing` knows how each kind is shown.

    Args:
        *operands: The node's arguments.

    >>> from pxm.derive.notation import Dot, e_x, e_y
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


class Explained(Named):
    """A `Named` quantity with a letter in its name that the book style explains in words.

    `subject` prints as that letter. In `meaning`, a formula stands in backticks.
    """

    def __new__(cls, name: str | Str, definition: Any, latex: str | Str, subject: Named, meaning: str | Str) -> Any:
        return Notation.__new__(cls, Str(str(name)), definition, Str(str(latex)), subject, Str(str(meaning)))

    @property
    def printed_name(self) -> Named:
        return self.args[3]

    @property
    def meaning(self) -> str:
        return str(self.args[4].name)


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


class Terms(Notation):
    """A sum in brackets that prints in the order given, as a series should.

    Args:
        *operands: The terms.

    >>> x = Symbol("x")
    >>> 3 * Terms(1, -x, x**2 / 2)
    3*(1 - x + x^2/2)
    """

    precedence = PRECEDENCE["Add"]


class Differential(Notation):
    """A derivative. Substituting for the variable of differentiation happens afterwards, as it must."""

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        variables = self.args[1].free_symbols
        return At(self, {old: new}) if old in variables or variables & new.free_symbols else None


class Partial(Differential):
    """∂f/∂u, for a scalar, vector or dyad f.

    Args:
        f: What is differentiated.
        u: A symbol.

    >>> from pxm.derive import explicit
    >>> from pxm.derive.notation import e_z
    >>> x = Symbol("x")
    >>> explicit(Partial(x**2 * e_z, x)).T
    Matrix([[0, 0, 2*x]])
    """


class Binding(Notation):
    """A node with variables of its own, which a substitution must not touch. So that too happens afterwards."""

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        return At(self, {old: new}) if old.is_Symbol and old in self._free_symbols else self


class At(Binding):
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
