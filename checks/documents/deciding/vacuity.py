"""A pass must be able to fail."""

from collections.abc import Iterator
from contextlib import suppress

from sympy import Expr, Function, Integral, Sum

from ....derive.notation import Conj, Cross, Dot, Norm
from ....derive.notation.printing import text
from ...claims import AtMost, Equal
from ..meaning import maxwell, medium
from ..meaning.context import Use
from ..meaning.heads import letters
from ..parsing.tokens import Tokens
from . import probing
from .attempts import Attempt
from .problems import Problem

_POINTS = 16  # enough to meet the few values of the indices at which a δ is not zero


def _terms(value: Expr) -> Iterator[Expr]:
    """The terms of every sum that is written in the expression itself, outside operators and functions."""
    if value.is_Add:
        yield from value.args
    if value.is_Add or value.is_Mul or value.is_Pow or isinstance(value, Dot | Cross | Norm | Conj):
        for part in value.args:
            yield from _terms(part)


def _assumes_values(problem: Problem) -> bool:
    reader = problem.reader
    uses = (Use.CONSTANT, Use.MEDIUM_RELATION, Use.GIVEN, Use.BACKGROUND, Use.SOURCE)
    return bool(reader.trace.used or reader.trace.premises or problem.ranges.narrowed or any(map(reader.facts, uses)))


def emptiness(found: Attempt) -> str:
    """Why a pass would stand even with a term scaled. That something equals 0 is a claim like any other."""
    problem = found.problem
    if problem is None or not isinstance(found.statement, Equal) or not _assumes_values(problem):
        return ""
    sides = problem.written[:2]
    cheaper = min(sides, key=lambda side: side.has(Integral, Sum))  # the other has the same value
    points = probing.points(problem.symbols, problem.ranges.where, _POINTS)
    for term in (*([] if 0 in sides else [cheaper]), *_terms(sides[0]), *_terms(sides[1])):
        with suppress(*probing.NO_VALUE):
            if not term.is_number and all(
                probing.vanishes(problem.elimination.put(term), point) for point in points[::-1]
            ):
                return f"it could not fail, since {text(term)[:80]} vanishes under what is assumed"
    return ""


def _spelling(tokens: Tokens) -> list[str]:
    """Without spaces, braces and a + that only stresses a sign."""
    pairs = zip(("(", *tokens), tokens, strict=False)
    return [token for before, token in pairs if token not in ("{", "}", r"\,") and (before, token) != ("(", "+")]


def _is_a_bound_on_symbols(problem: Problem) -> bool:
    """Such as a² b > 0, unlike |sin x| ≤ 1 or (a + b)² ≥ 4ab."""
    left, right = problem.sides[:2]
    is_plain = not any(side.has(Function, Norm, Integral, Sum) for side in (left, right))
    is_one_sided = any(problem.unshared)
    return (
        bool(problem.symbols - problem.ranges.narrowed)
        and is_one_sided
        and (is_plain or bool(problem.reader.trace.guesses))
    )


def lacks(found: Attempt) -> str:
    """Why a link that holds has not passed."""
    reader = found.reader
    for formula in reader.trace.used.values():
        if formula.conflicts_with:  # a line that carries a slip on gets neither blame nor credit
            return f"it follows from {formula.source}, which conflicts with {formula.conflicts_with}"
    if found.problem and _spelling(found.problem.link.left) == _spelling(found.problem.link.right):
        return "it could not fail, since its sides are the same text"
    if isinstance(found.statement, AtMost) and found.problem and _is_a_bound_on_symbols(found.problem):
        return "it is a condition on its symbols, which their customary ranges happen to meet"
    if assumption := maxwell.unstated(reader):
        return f"it holds {assumption}, which the text does not say"
    return emptiness(found)


def is_premise(found: Attempt) -> bool:
    """Whether it only says again what custom has put into the table, as k = ω/c does."""
    problem = found.problem
    if problem is None or not found.reader.knows(Use.MEDIUM_RELATION) or not isinstance(found.statement, Equal):
        return False
    is_bare = 1 in (len(letters(problem.link.left)), len(letters(problem.link.right)))
    names = map(problem.name, problem.symbols)
    return is_bare and not found.reader.trace.used and all(map(medium.is_of_the_medium, names))
