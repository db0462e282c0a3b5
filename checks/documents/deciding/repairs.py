"""The search for the one slip that would mend a refuted equation."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

import sympy as sp
from sympy import Expr

from ....derive.notation import Conj, Curl, Div, Grad, Laplacian, Named, Partial
from ...claims import Approx, AtMost, Quoted
from ...domains import Point
from ..meaning.names import Unknown
from ..meaning.reader import Reader
from ..parsing import tokens as t
from ..parsing.tokens import Tokens, Unreadable
from . import probing, slips
from .attempts import Attempt, Link, attempt, sides_of
from .slips import Edit

MAX_EDITS = 400  # tried on one side
MAX_CHECKS = 6  # promising edits that the engine may reject


class Repair(NamedTuple):
    link: Link
    kind: str
    attempt: Attempt
    on_the_right: bool

    @property
    def latex(self) -> str:
        return t.spaced(self.link.tokens)

    @property
    def is_telling(self) -> bool:
        """Whether it leaves a real identity. Any equation to be solved can be mended into a = a."""
        left, right = self.attempt.statement.sides[:2]  # type: ignore[union-attr]
        restated = self.link.defines and isinstance(left, Named)
        return _folded(left.definition if restated else left) - _folded(right) != 0


def _folded(value: Expr) -> Expr:
    """With names as plain symbols, and simplified as far as SymPy does by itself."""
    if isinstance(value, Named):
        return sp.Symbol(value.name) if value.free_symbols else value
    if isinstance(value, Grad | Div | Curl | Laplacian | Partial):
        number, rest = _folded(value.args[0]).as_coeff_Mul()
        return number * value.func(rest, *value.args[1:])
    if value.is_Add or value.is_Mul or value.is_Pow or isinstance(value, sp.sin | sp.cos | sp.tan | sp.exp | Conj):
        return value.func(*map(_folded, value.args))
    return value


class _Search:
    """Each edit is first tried at one point where the equation fails."""

    def __init__(self, link: Link, failed: Attempt) -> None:
        assert failed.statement and failed.ranges
        self.link, self.reader, statement = link, failed.reader, failed.statement
        self.digits, self.point = 20, self._worst(failed)
        if isinstance(statement, Approx):
            self.digits, self.point = 160, probing.near(self.point, statement.limit, 9)
        self.wrong = probing.differences(statement.sides[0], statement.sides[1], self.point, self.digits)

    def _worst(self, failed: Attempt) -> Point:
        """With large indices, since small ones hide slips."""
        assert failed.statement and failed.ranges
        left, right = failed.statement.sides[:2]
        symbols = failed.ranges.symbols | set(getattr(failed.statement, "limit", ()))
        points = probing.points(symbols, failed.ranges.where, 12)
        for point in sorted(points, key=lambda point: -sum(abs(value) for s, value in point.items() if s.is_integer)):
            try:
                if probing.misfit(left, right, point) > 1e-12:
                    return point
            except probing.NO_VALUE:
                continue
        return points[0]

    def edited(self, edit: Edit, on_the_right: bool) -> Link:
        link = self.link
        return link._replace(right=edit.on(link.right)) if on_the_right else link._replace(left=edit.on(link.left))

    def residue(self, link: Link) -> list[complex] | None:
        try:
            sides = sides_of(link, Reader(link.scope, self.reader.options, frozenset(self.reader.noted)))
            found = probing.differences(*sides[:2], self.point, self.digits)
        except (Unknown, Unreadable, *probing.NO_VALUE):
            return None
        return found if len(found) == len(self.wrong) else None

    def is_promising(self, link: Link) -> bool:
        residue = self.residue(link)
        return residue is not None and max(map(abs, residue)) < 1e-6 * max(map(abs, self.wrong))

    def scalings(self, tokens: Tokens, on_the_right: bool, j: str) -> Iterator[Edit]:
        """For each term, the factor that would cancel the difference if that is linear in the term."""
        i = max(range(len(self.wrong)), key=lambda i: abs(self.wrong[i]))
        for span in slips.terms(tokens):
            doubled = self.residue(self.edited(Edit(span[0], span[0], ("2", r"\cdot"), ""), on_the_right))
            if doubled and doubled[i] != self.wrong[i]:
                options = slips.scalings(tokens, span, 1 - self.wrong[i] / (doubled[i] - self.wrong[i]), j)
                yield from islice((edit for edit in options if self.is_promising(self.edited(edit, on_the_right))), 1)


def repairs(link: Link, failed: Attempt) -> Iterator[Repair]:
    """Single edits after which the engine passes the link. The side without an integral or a sum is tried first."""
    if isinstance(failed.statement, AtMost | Quoted):
        return
    try:
        search = _Search(link, failed)
    except (*probing.NO_VALUE, IndexError):
        return
    imaginary = [fact[0] for fact in failed.reader.facts("imaginary")]
    j = imaginary[0] if imaginary else "i" if "i" in link.scope.topics else "j"
    sides = (
        [True] if link.defines else sorted((True, False), key=lambda right: _cost(link.right if right else link.left))
    )
    checks = 0
    for on_the_right in sides:
        tokens = link.right if on_the_right else link.left
        for edit in islice(chain(search.scalings(tokens, on_the_right, j), slips.edits(tokens, j)), MAX_EDITS):
            mended = search.edited(edit, on_the_right)
            if not search.is_promising(mended):
                continue
            found = attempt(mended, failed.reader.options)
            checks += not found.holds
            if found.holds:
                repair = Repair(mended, edit.kind, found, on_the_right)
                yield repair
                if repair.is_telling or not failed.ranges.symbols:  # type: ignore[union-attr]
                    return
            if checks >= MAX_CHECKS:
                return


def _cost(tokens: Tokens) -> int:
    return sum(token in (r"\int", r"\iint", r"\oint", r"\sum") for token in tokens)
