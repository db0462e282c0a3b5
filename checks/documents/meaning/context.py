"""The state of one reading of an equation: the choices made, the symbols met, and the reasons for caution."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sympy import Expr, Symbol

from ....derive import symbols
from ....derive.errors import InputError
from ....derive.notation import Outer
from ....derive.notation.components import components
from ..parsing.syntax import Factor, Sum, parse
from ..parsing.tokens import Tokens, Unreadable, spaced
from .names import INDICES, Name, Scope, Unknown

Factors = tuple[Factor, ...]

SIGN = Symbol("±", integer=True)
_MEDIUM = ("omega", "lambda", "mu", "epsilon", "eta", "alpha", "beta")
_REAL = frozenset([*"xytrkchLdR", *_MEDIUM, "rho", "theta", "phi", "psi", "tau", "delta"])
_CONSTANT = frozenset([*"kcablmnNLhdsZ", *_MEDIUM, "gamma", "kappa", "nu"])


def rank(value: Expr) -> int:
    return components(value).rank


def product(a: Expr, b: Expr) -> Expr:
    """Two factors side by side; two vectors make a dyad."""
    return Outer(a, b) if rank(a) and rank(b) else a * b


class Context:
    """A symbol's kind may show only later in the equation, so it is read again with `known` from the pass before."""

    def __init__(self, scope: Scope, options: frozenset[str], known: frozenset[Any] = frozenset()) -> None:
        self.scope, self.options, self.known = scope, options, known
        self.noted: set[Any] = set(known)
        self.choices: dict[str, None] = {}
        """The options that would have changed this reading."""
        self.symbols: dict[Symbol, Name] = {}
        self.assumed: dict[str, None] = {}
        self.doubts: dict[str, bool] = {}
        """Why a failure may not be an error, and whether that holds even if one slip would mend the equation."""
        self.local: dict[Name, Expr] = {}
        self.within: tuple[str, ...] = ()
        """The operators and functions around the place being read, from the outside in."""
        self.remainders: dict[Symbol, tuple[str, Expr]] = {}
        """A placeholder for each O(g) or o(g)."""
        self.expanding: tuple[Name, ...] = ()
        self.expansions = 0

    def sum(self, expression: Sum) -> Expr:
        raise NotImplementedError

    def term(self, factors: Factors) -> Expr:
        raise NotImplementedError

    def run(self, factors: Factors) -> tuple[Expr, Factors]:
        raise NotImplementedError

    def operand(self, factors: Factors) -> tuple[Expr, Factors]:
        raise NotImplementedError

    def scripted(self, value: Expr, factor: Factor) -> Expr:
        raise NotImplementedError

    def read(self, tokens: Tokens) -> Expr:
        try:
            return self.sum(parse(tokens))
        except Unreadable:  # subscripts and conditions are parsed only now
            raise Unknown(f"{spaced(tokens)[:40]} is not known as a value") from None

    def chosen(self, option: str) -> bool:
        """Whether to depart from the usual reading here."""
        if option in self.scope.conventions:
            self.noted.add(("convention", option))
            return self.scope.conventions[option] != (option in self.options)
        self.choices[option] = None
        return option in self.options

    def note(self, *fact: Any) -> None:
        self.noted.add(fact)

    def knows(self, *fact: Any) -> bool:
        return fact in self.known

    def facts(self, kind: str) -> list[Any]:
        return sorted((fact[1:] for fact in self.noted if fact[0] == kind), key=str)

    def doubt(self, reason: str, always: bool = False) -> None:
        self.doubts[reason] = always or self.doubts.get(reason, False)

    @contextmanager
    def inside(self, what: str, local: dict[Name, Expr] | None = None) -> Iterator[None]:
        before = self.within, self.local
        self.within, self.local = (*self.within, what), self.local | (local or {})
        try:
            yield
        finally:
            self.within, self.local = before

    @contextmanager
    def tentatively(self) -> Iterator[None]:
        """If what is read here has no value, it leaves no trace."""
        before = set(self.noted), dict(self.assumed), dict(self.doubts), dict(self.symbols), dict(self.remainders)
        try:
            yield
        except (Unknown, InputError) as error:
            self.noted, self.assumed, self.doubts, self.symbols, self.remainders = before
            raise Unknown(str(error)) from None

    def mark(self, kind: str, value: Expr) -> None:
        """Notes a fact about each symbol of a value."""
        for symbol in value.free_symbols & self.symbols.keys():
            self.note(kind, self.symbols[symbol])

    def whole(self, name: Name) -> Name:
        """The vector of which this is a component, or else the name itself."""
        return name._replace(sub=name.sub[:-1], style="vector") if self.knows("component", name) else name

    def is_declared_constant(self, name: Name) -> bool:
        return self.scope.kinds.get(self.whole(name)) == "constant"

    def is_constant(self, name: Name) -> bool:
        """Whether custom says that the symbol depends on no variable."""
        if self.is_declared_constant(name) or name.is_coordinate or name.sub == "0":
            return True
        return not name.style and name.letter in _CONSTANT

    def is_integer(self, name: Name) -> bool:
        if self.scope.kinds.get(name, "constant") != "constant":
            return self.scope.kinds[name] == "integer"
        return self.knows("index", name) or (name.is_plain and name.letter in (*INDICES, "N"))

    def is_complex(self, name: Name) -> bool:
        if self.scope.kinds.get(name, "constant") != "constant":
            return self.scope.kinds[name] == "complex"
        real = (not name.style and name.letter in _REAL) or (name.is_coordinate and self.knows("space"))
        conjugated = self.knows("starred", name) or (self.knows("conjugated", name) and not real)
        return conjugated and name.style != "unit" and not self.is_integer(name)

    def symbol(self, name: Name) -> Symbol:
        """The SymPy symbol, with no more assumptions than any domain that it may be given allows."""
        spelled = name.letter + "_s" * name.primes if name.is_coordinate else name.text
        if name.is_plain and not name.primes:
            spelled = name.letter
        elif name.sub == "s":  # which would be printed as a prime
            spelled += " "
        if self.is_integer(name):
            symbol = Symbol(spelled, integer=True)
        elif self.is_complex(name):
            symbol = Symbol(spelled)
        elif name.is_coordinate and hasattr(symbols, spelled):
            symbol = getattr(symbols, spelled)
        else:
            symbol = Symbol(spelled, real=True)
        self.symbols[symbol] = name
        return symbol
