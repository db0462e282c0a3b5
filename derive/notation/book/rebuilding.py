"""Changing the parts of an expression without SymPy undoing the change."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import sympy as sp
from sympy import Basic, Expr, Mul

from .. import operators as n
from ..components import Held
from ..coordinates import Coordinates
from ..printing.order import shown


def product(*factors: Any) -> Expr:
    """SymPy would multiply a lone number into a bracket."""
    number, others = sp.S.One, []
    for factor in factors:
        coefficient, rest = sp.S(factor).as_coeff_Mul()
        number *= coefficient
        others += Mul.make_args(rest)
    coefficient, rest = Mul(*others).as_coeff_Mul()
    number *= coefficient
    return Mul(number, rest, evaluate=False) if rest.is_Add and number not in (0, 1) else number * rest


def parts_of(node: Basic) -> tuple[Basic, ...]:
    """The arguments that are printed. A name hides its definition, and an integral over a source hides the source."""
    if isinstance(node, n.Named | n.Deferred | Coordinates):
        return ()
    return node.args[:1] if isinstance(node, n.VolumeIntegral) else node.args


def with_parts(node: Any, parts: tuple[Basic, ...]) -> Any:
    if parts == parts_of(node):
        return node
    if node.is_Mul:
        return product(*parts)
    if isinstance(node, sp.Function) and not node.is_Piecewise:
        return node.func(*parts, evaluate=False)
    if node.is_Pow and not parts[1].is_Integer:
        return sp.Pow(*parts, evaluate=parts[0].is_Atom)
    return node.func(*parts, *node.args[len(parts) :])


def rewritten(expr: Any, rule: Callable[[Any], Any], keep_groups: bool = False) -> Any:
    """With `rule` applied to each printed node, from the leaves up, and only once to equal nodes.

    `Held` is opened, unless `keep_groups`.
    """

    @cache
    def visit(node: Any) -> Any:
        node = node if keep_groups and isinstance(node, Held) else shown(node)
        return rule(with_parts(node, tuple(map(visit, parts_of(node)))))

    return expr.applyfunc(visit) if isinstance(expr, sp.MatrixBase) else visit(expr)


def nodes(*roots: Any) -> Iterator[Any]:
    """Each printed node once, a whole before its parts."""
    seen: set[Basic] = set()
    pending = [entry for root in roots for entry in (root if isinstance(root, sp.MatrixBase) else [root])][::-1]
    while pending:
        node = shown(pending.pop())
        if node not in seen:
            seen.add(node)
            yield node
            pending += parts_of(node)[::-1]
