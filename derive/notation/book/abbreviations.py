"""Names for the parts of a formula: distances, the Green's function, and whatever is repeated or too long."""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from functools import cache, lru_cache
from typing import Any

import sympy as sp
from sympy import Dummy, Expr, Mul, S, Symbol

from ...symbols import c, k, mu, r_s, x_s, y_s, z_s
from .. import operators as n
from ..components import Held
from ..printing.names import PRIMED, bold, text_name
from ..printing.order import is_name, is_sum, rank
from .formula import LINE, Line, long_bracket, width
from .medium import Medium
from .rebuilding import nodes, parts_of, product, rewritten, with_parts
from .tidying import in_fixed_order, terms_of, tidied

_SHORTEST = 20  # characters; a repeated sum, root or integral that is shorter is not worth a name
_SHORTEST_CALL = 30  # and the same for a function, which says more than a name would
_LETTERS = {"distance": "RDϱ", "root": "uwv", "integral": "SMN", "other": "FBCTUW"}  # the first that is free is taken


class _Stage(IntEnum):
    """The kinds of "where" line, in their order."""

    PART = auto()
    NAMED = auto()  # by the derivation itself, or as G
    DISTANCE = auto()
    MEDIUM = auto()


def _is_sum_of_squares(node: Expr) -> bool:
    return node.is_Add and all(term.is_Pow and term.exp == 2 and term.base.is_real for term in node.args)


def _is_root(node: Any) -> bool:
    return bool(node.is_Pow and node.exp.is_Rational and node.exp.q == 2)


def _is_power(node: Any) -> bool:
    return bool(node.is_Pow and node.exp is not S.Half)


def _kind(part: Expr) -> str:
    if _is_root(part):
        return "root"
    return "integral" if isinstance(part, sp.Integral | sp.Sum | n.VolumeIntegral) else "other"


def _is_explained(named: n.Named) -> bool:
    """Whether a name's definition is a formula that tells the reader something: not its components, nor itself."""
    hidden = any(isinstance(node, n.Vec | n.Deferred | n.Density) for node in _unopened(named.definition))
    return not (hidden or named.definition.is_Symbol or named.name.startswith(("[", "(")) or named.name.endswith("²"))


def _unopened(expr: Any) -> Iterator[Any]:
    yield expr
    for part in parts_of(expr):
        yield from _unopened(part)


@lru_cache(maxsize=4096)
def _integration_variables(node: Any) -> frozenset[Symbol]:
    if isinstance(node, n.VolumeIntegral):
        return frozenset(node.args[1].system.variables)
    return frozenset(node.variables) if isinstance(node, sp.Integral | sp.Sum) else frozenset()


class Abbreviations:
    """The names given so far. Until `finished`, a part stands as a placeholder, since its number is not yet known."""

    def __init__(self, value: Any, left: str, unit: str) -> None:
        printed = list(nodes(value))
        self.taken = {text_name(node.name)[:1] for node in printed if is_name(node)} | {left[:1], unit}
        self.medium = Medium(self.taken)
        self.bound = frozenset().union(*map(_integration_variables, printed))
        self.parts: dict[Expr, Expr] = {}
        self.variables: dict[Expr, frozenset[Symbol]] = {}
        self.placeholders: dict[Expr, Symbol] = {}
        self.distances: dict[Expr, Symbol] = {}
        self.meanings = {node.printed_name: node.meaning for node in printed if hasattr(node, "meaning")}
        if any(isinstance(node, n.VolumeIntegral) for node in printed):
            self.meanings["𝐉"] = "the current density of the source"

    def _placeholder(self, part: Expr, name: str = "part", **assumptions: bool) -> Symbol:
        if part in self.placeholders:
            return self.placeholders[part]
        placeholder = self.placeholders[part] = Dummy(bold("v") if rank(part) == 1 else name, **assumptions)
        symbols = frozenset().union(*(node.free_symbols for node in nodes(part) if is_name(node)))
        inner = frozenset().union(*(self.variables.get(symbol, {symbol} & self.bound) for symbol in symbols))
        own = frozenset().union(*map(_integration_variables, nodes(part)))
        self.parts[placeholder], self.variables[placeholder] = part, inner - own
        return placeholder

    def distance(self, square: Expr) -> Symbol | None:
        return self.distances.get(square)

    def with_distances(self, value: Any) -> Any:
        """With R for √(x² + y² + z²) and the like, and R² for the sum."""
        groups = dict(self.parts)
        squares = {
            node.base for node in nodes(value, *groups.values()) if _is_root(node) and _is_sum_of_squares(node.base)
        }
        spellings: dict[Expr, Expr] = {}  # (a − b)² is (b − a)²
        for square in sp.ordered(squares):
            first = spellings.setdefault(square.expand(), square)
            self.distances[square] = self._placeholder(sp.sqrt(first), "R", positive=True)
        if (primed := x_s**2 + y_s**2 + z_s**2) in squares and r_s not in nodes(value):
            self.parts[r_s] = self.parts.pop(self.distances[primed])
            self.distances[primed], self.variables[r_s] = r_s, frozenset([x_s]) & self.bound

        def rule(node: Any) -> Any:
            if node in self.distances:
                return self.distances[node] ** 2
            return node.base**node.exp if node.is_Pow and node.base.is_Pow else node

        self.parts |= {name: rewritten(part, rule) for name, part in groups.items()}
        return rewritten(value, rule)

    def with_groups(self, value: Any) -> Any:
        """With a name for each part that the derivation kept together as `Held`, unless it is short."""

        @cache
        def visit(node: Any) -> Any:
            if isinstance(node, Held):
                part = visit(node.args[0])
                return self._placeholder(part) if width(part) >= _SHORTEST else part
            return with_parts(node, tuple(map(visit, parts_of(node))))

        return value.applyfunc(visit) if isinstance(value, sp.MatrixBase) else visit(value)

    def _green(self, node: Mul) -> Expr:
        """A spherical wave that multiplies a dyad is the scalar Green's function."""
        waves = [(R, factor) for R in self.distances.values() for factor in node.args if isinstance(factor, sp.exp)]
        for R, wave in waves:
            if rank(node) == 2 and wave.args[0] / (sp.I * k * R) in (1, -1):
                G = Symbol("G")
                self.parts[G] = wave / (4 * sp.pi * R)
                return product(node, G, 1 / self.parts[G])
        return node

    def _tidied(self, expr: Expr) -> Expr:
        """Also with the customary names ε, Z, ω and G."""
        named = rewritten(tidied(expr), lambda node: self._green(self.medium.named(node)) if node.is_Mul else node)
        return in_fixed_order(named)

    def shortened(self, sides: Sequence[Expr]) -> list[Expr]:
        """Tidied, and with names for the parts that are repeated or would not fit a line; so are the groups."""
        groups, count = list(self.parts), len(sides)
        sides = [self._tidied(side) for side in (*sides, *self.parts.values())]
        if any(width(term) > LINE for side in sides for term in terms_of(long_bracket(side) or side)):
            sides = self._without_repeats(sides)
        self.parts |= zip(groups, sides[count:], strict=True)
        self.parts |= self.medium.definitions
        return sides[:count]

    def _without_repeats(self, sides: Sequence[Expr]) -> list[Expr]:
        parts = (part for node in nodes(*sides) if not _is_power(node) for part in parts_of(node))
        uses = Counter(part.base if _is_power(part) else part for part in parts)

        @cache
        def visit(node: Any) -> Any:
            new = with_parts(node, tuple(map(visit, parts_of(node))))
            if uses[node] < 2 or not isinstance(new, Expr) or new.is_Mul or not parts_of(new):
                return new
            is_long = width(new) >= (_SHORTEST_CALL if new.is_Function else _SHORTEST)
            return self._placeholder(self._fitted(new)) if is_long else new

        return [self._fitted(visit(side)) for side in sides]

    def _fitted(self, side: Expr) -> Expr:
        """A right side that breaks into lines between its terms, or between those of its one long bracket."""
        if bracket := long_bracket(side):
            fitted = with_parts(bracket, tuple(map(self._narrowed, bracket.args)))
            return product(*(fitted if factor == bracket else factor for factor in side.args))
        if is_sum(side):
            return with_parts(side, tuple(map(self._narrowed, side.args)))
        return self._narrowed(side)

    def _narrowed(self, term: Expr) -> Expr:
        while width(term) > LINE and (part := _widest_part(term)) is not None:
            name = self._placeholder(self._fitted(part))
            term = rewritten(term, lambda node, part=part, name=name: name if node == part else node)  # type: ignore[misc]
        return term

    def _in_order(self, sides: Sequence[Expr]) -> list[Expr]:
        """The names that are used, each before those that its definition uses."""
        ordered: list[Expr] = []
        seen: set[Expr] = set()

        def visit(expr: Expr) -> None:
            for node in list(nodes(expr))[::-1]:
                if isinstance(node, n.Named) and _is_explained(node):
                    self.parts.setdefault(node, tidied(node.definition))
                if node in self.parts and node not in seen:
                    seen.add(node)
                    visit(self.parts[node])
                    ordered.append(node)

        for side in sides[::-1]:
            visit(side)
        ordered.reverse()
        return sorted(ordered, key=self._stage)

    def _stage(self, name: Expr) -> _Stage:
        if name in self.distances.values() and not self.parts[name].has(Dummy):
            return _Stage.DISTANCE
        if name.is_Dummy:
            return _Stage.PART
        return _Stage.MEDIUM if self.parts[name].free_symbols <= {mu, c, k} else _Stage.NAMED

    def _final_name(self, placeholder: Expr, letter: str, subscript: str) -> Symbol:
        """Such as F_2(t), with the variables of integration on which the part depends."""
        name = (bold(letter) if rank(placeholder) else letter) + subscript
        if variables := {"𝐫′" if v.name in PRIMED else text_name(v.name) for v in self.variables[placeholder]}:
            name += f"({', '.join(sorted(variables))})"
        return Symbol(name, **placeholder.assumptions0)

    def finished(self, sides: Sequence[Expr]) -> tuple[list[Expr], list[Line]]:
        """The sides with their final names, and the definition of each."""
        used = self._in_order(sides)
        groups: dict[str, list[Expr]] = {}
        for placeholder in used:
            if placeholder.is_Dummy:
                kind = "distance" if placeholder in self.distances.values() else _kind(self.parts[placeholder])
                groups.setdefault(kind, []).append(placeholder)
        final = {}
        for kind, group in groups.items():
            letter = next((letter for letter in _LETTERS[kind] if letter not in self.taken), "Ξ")
            self.taken.add(letter)
            for i, placeholder in enumerate(group, 1):
                final[placeholder] = self._final_name(placeholder, letter, f"_{i}" if len(group) > 1 else "")

        def named(expr: Expr) -> Expr:
            return rewritten(expr, lambda node: final.get(node, node))

        return list(map(named, sides)), [Line(final.get(name, name), named(self.parts[name])) for name in used]


def _widest_part(term: Expr) -> Expr | None:
    """The widest sum inside a term; if no sum is worth a name, its widest factor or integrand."""
    inner = [node for node in nodes(term) if node != term and isinstance(node, Expr) and parts_of(node)]
    worth = [node for node in inner if _SHORTEST <= width(node) <= width(term) - _SHORTEST / 2 or is_sum(node)]
    sums = [node for node in worth if is_sum(node) and width(node) >= max(_SHORTEST, width(term) / 4)]
    others = [node for node in worth if width(node) >= _SHORTEST and not (node.is_Pow and node.exp.is_negative)]
    return max(sums or others, key=width, default=None)
