"""Claims, as data: a label, the statements as printed, and where they are meant to hold.

The sides of a statement are SymPy expressions, 3×1 or 3×3 Matrices, or vectors and dyads in `derive.notation`.
"""

import copy
import re
from collections.abc import Callable, Mapping
from typing import Any, Self

from sympy import Basic, Expr, I, Rational, S, Symbol

from ..derive.errors import InputError, whole_number
from ..derive.notation import Named, Notation
from ..derive.notation.components import as_notation
from ..derive.notation.coordinates import scalar
from ..derive.notation.printing import latex, text
from .results import Verdict

Where = Mapping[Symbol, Any]  # symbol → Real, Whole, Complex, OneOf, or one value


class Misprint(Notation):
    """Stands where a statement is wrong. Both versions are checked on every run.

    Args:
        printed: What the source has in this place.
        correct: What it should have.

    >>> from pxm.checks import check
    >>> x = Symbol("x")
    >>> result = check(Claim("1", Equal((x + 1) ** 2, x**2 + Misprint(1, 2) * x + 1)))
    >>> result.verdict, result.lines[0].corrections[0].verdict
    ('refuted', 'proved')
    """


class Example(Symbol):
    """A parameter of an example that stands for an arbitrary source or field. What contains one is never `proved`."""


def _chosen(expr: Basic, choice: int) -> Basic:
    """`expr` with each Misprint replaced by one of its versions. A named quantity always has its true value."""
    if isinstance(expr, Misprint):
        return _chosen(expr.args[choice], choice)
    if isinstance(expr, Named):
        return expr
    args = [_chosen(arg, choice) for arg in expr.args]
    return expr if all(new is old for new, old in zip(args, expr.args, strict=True)) else expr.func(*args)


class Statement:
    """`where` adds to the claim's domains; `points` sets how many sample points are tried."""

    relation = ("=", "=")  # as text and as LaTeX

    def __init__(self, left: Any, right: Any, where: Where | None, points: int | None) -> None:
        self.sides: tuple[Expr, ...] = (as_notation(left), as_notation(right))
        self.where = dict(where or {})
        self.points = None if points is None else whole_number("points", points, 1, 10_000)

    def with_sides(self, *sides: Expr) -> Self:
        other = copy.copy(self)
        other.sides = sides
        return other

    def lines(self) -> list[Self]:
        """The statements with two sides that this one consists of."""
        return [self]

    def as_printed(self) -> Self:
        return self.with_sides(*(_chosen(side, 0) for side in self.sides))

    def corrected(self) -> Self | None:
        sides = tuple(_chosen(side, 1) for side in self.sides)
        return None if sides == self.sides else self.with_sides(*sides)

    def shown(self, style: int) -> str:
        """As text (0) or LaTeX (1)."""
        printer = (text, latex)[style]
        return f"{printer(self.sides[0])} {self.relation[style]} {self._right(printer, style)}"

    def _right(self, printer: Callable[[Any], str], style: int) -> str:
        return printer(self.sides[1])


class Equal(Statement):
    """left = right. In a chain `Equal(a, b, c)`, each later side is compared with the first: make that the true one.

    Args:
        left, right: Scalars, 3×1 or 3×3 Matrices of Cartesian components, or expressions in vector notation.
        *more: Further sides of a chain.
        where: A domain or one value for some of the symbols, beside those of the claim.
        points: How many sample points to try.

    >>> from pxm.checks import check
    >>> x = Symbol("x")
    >>> check(Claim("1", Equal((x + 1) ** 2, x**2 + 1))).verdict
    'refuted'
    """

    def __init__(
        self, left: Any, right: Any, *more: Any, where: Where | None = None, points: int | None = None
    ) -> None:
        super().__init__(left, right, where, points)
        self.sides += tuple(map(as_notation, more))

    def lines(self) -> list[Self]:
        return [self.with_sides(self.sides[0], side) for side in self.sides[1:]]


class AtMost(Statement):
    """left ≤ right, for real scalars.

    Args:
        left, right: The two sides.
        where: A domain or one value for some of the symbols, beside those of the claim.
        points: How many sample points to try.

    >>> from sympy import sin
    >>> from pxm.checks import check
    >>> x = Symbol("x", positive=True)
    >>> check(Claim("1", AtMost(sin(x), x))).passed
    True
    """

    relation = ("≤", r"\le")

    def __init__(self, left: Any, right: Any, *, where: Where | None = None, points: int | None = None) -> None:
        super().__init__(left, right, where, points)


class Approx(Statement):
    """left ≈ right in a limit such as `{k: 0}` or `{r: oo}`; several symbols go to their limits at one rate.

    With `remainder=g` the difference is O(g). With `through=g` it is o(g): every term of the size of g is right. With
    neither, right is the leading term of left. The limit is approached along the symbol's own domain, to within
    10^−depth, 10^−2·depth and if need be 10^−4·depth; a smaller depth saves time in integrals.

    Args:
        left, right: The two sides.
        limit: {symbol: value}, where the value may be `oo`.
        remainder, through: The size g of what is left out. Give one at most.
        depth: How near the limit is approached, as above.
        where: A domain or one value for some of the symbols, beside those of the claim.
        points: How many sample points to try.

    >>> from sympy import sin
    >>> from pxm.checks import check
    >>> x = Symbol("x", positive=True)
    >>> check(Claim("1", Approx(sin(x), x - x**3 / 6, {x: 0}, remainder=x**5))).passed
    True
    """

    relation = ("≈", r"\approx")

    def __init__(
        self,
        left: Any,
        right: Any,
        limit: Mapping[Symbol, Any],
        *,
        remainder: Any = None,
        through: Any = None,
        depth: int = 16,
        where: Where | None = None,
        points: int | None = None,
    ) -> None:
        super().__init__(left, right, where, points)
        if remainder is not None and through is not None:
            raise InputError("an approximation has a `remainder` or goes `through` an order, not both")
        if not isinstance(limit, Mapping) or not limit or not all(isinstance(symbol, Symbol) for symbol in limit):
            raise InputError(f"a limit is a mapping such as {{k: 0}}, not {limit!r}")
        self.limit = {symbol: scalar(value, "a limit") for symbol, value in limit.items()}
        self.bounded = remainder is not None
        self.depth = whole_number("depth", depth, 4, 64)
        if remainder is not None or through is not None:
            self.sides += (as_notation(remainder if self.bounded else through),)

    @property
    def gauge(self) -> Expr:
        return self.sides[-1]

    def _right(self, printer: Callable[[Any], str], style: int) -> str:
        shown, letter = printer(self.sides[1]), "O" if self.bounded else "o"
        if len(self.sides) > 2:
            shown += (" + {}({})", r" + {}\left({}\right)")[style].format(letter, printer(self.gauge))
        arrow = (" → ", r" \to ")[style]
        limits = ", ".join(printer(symbol) + arrow + printer(value) for symbol, value in self.limit.items())
        return shown + (" as ", r" \quad \text{as } ")[style] + limits


_DECIMAL = r"(?:\d{1,60}(?:\.\d{0,60})?|\.\d{1,60})(?:e[-+]?\d{1,3})?"


def _figures(printed: str) -> tuple[Expr, Expr, Expr]:
    """The value of "0.96" or "-0.014+0.0685j", and half a unit in the last place of each of its parts."""
    compact = printed.replace(" ", "").replace("−", "-").lower() if isinstance(printed, str) else ""
    found = re.fullmatch(rf"([-+]?{_DECIMAL}(?![\d.ej]))?(?:([-+]?{_DECIMAL})j)?", compact)
    if not found or not compact:
        raise InputError(f'a quoted number is text such as "0.96" or "1.2e-3-0.50j", not {printed!r}')

    def half_unit(part: str) -> Expr:
        mantissa, _, exponent = part.partition("e")
        return Rational(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2])) / 2

    real, imaginary = found.groups()
    value = Rational(real or 0) + I * Rational(imaginary or 0)
    return value, half_unit(real or imaginary), half_unit(imaginary or real)


class Quoted(Statement):
    """A value agrees with a printed number, to the digits printed.

    Args:
        value: An expression.
        printed: The number as text, such as "1.33".
        within: A wider tolerance, as an absolute amount or as text such as "2%".
        because: The reason for `within`, which needs one.
        correct: The right number, where the printed one is wrong.
        where: A domain or one value for some of the symbols, beside those of the claim.

    >>> from sympy import pi
    >>> from pxm.checks import check
    >>> check(Claim("1", Quoted(120 * pi, "377"))).verdict
    'confirmed'
    """

    def __init__(
        self,
        value: Any,
        printed: str,
        *,
        within: Any = None,
        because: str = "",
        correct: str | None = None,
        where: Where | None = None,
    ) -> None:
        number, *self.half_units = _figures(printed)
        super().__init__(value, number, where, None)
        if within is not None and not because:
            raise InputError(f"the tolerance on {printed} needs its reason, in `because`")
        self.printed, self.within, self.because, self.correct = printed, within, because, correct
        self.tolerance = None
        if isinstance(within, str):
            self.tolerance = _figures(within.removesuffix("%"))[0] * (abs(number) / 100 if "%" in within else S.One)
        elif within is not None:
            self.tolerance = scalar(within, "a tolerance")

    def corrected(self) -> Self | None:
        value = _chosen(self.sides[0], 1)
        if self.correct is None and value == self.sides[0]:
            return None
        if self.correct:  # the tolerance was the note's; our own number must hold to its digits
            return type(self)(value, self.correct, where=self.where)
        return type(self)(value, self.printed, within=self.within, because=self.because, where=self.where)

    def _right(self, printer: Callable[[Any], str], style: int) -> str:
        return re.sub(r"e([-+]?\d+)", r" \\times 10^{\1}", self.printed) if style else self.printed


class Claim:
    """One labelled equation: it holds if each of its statements does.

    Args:
        id: The label, such as an equation's number.
        *statements: Each an `Equal`, `Approx`, `AtMost` or `Quoted`.
        where: {symbol: domain or value}. Any other symbol ranges over what its SymPy assumptions allow.
        note: Text for the report.
        condition: What it needs beyond what its source states, for the report.
        reading: How damaged text was read, for the report.

    >>> from sympy import cos, sin
    >>> from pxm.checks import check
    >>> x = Symbol("x")
    >>> check(Claim("1", Equal(sin(2 * x), 2 * sin(x) * cos(x)))).verdict
    'proved'
    """

    verdict: Verdict | None = None  # of an entry that has nothing to check
    reason = ""  # and why

    def __init__(
        self,
        id: str,
        *statements: Statement,
        where: Where | None = None,
        note: str = "",
        condition: str | None = None,
        reading: str = "",
    ) -> None:
        if not isinstance(id, str):
            raise InputError(f"a claim starts with its label, as text, not {id!r}")
        if not (statements or self.verdict) or not all(isinstance(s, Statement) for s in statements):
            raise InputError(f"claim {id} needs one or more statements, each an Equal, Approx, AtMost or Quoted")
        self.id, self.where = id, dict(where or {})
        self.note, self.condition, self.reading = f"{note} {reading}".strip(), condition, reading
        self.statements = [line for statement in statements for line in statement.lines()]


class _Unchecked(Claim):
    def __init__(self, id: str, reason: str) -> None:
        super().__init__(id)
        self.reason = reason


class Definition(_Unchecked):
    """Names a thing, or states an assumption or a condition, and asserts nothing."""

    verdict = "definition"


class Undecided(_Unchecked):
    """Asserts something that cannot be checked, for the reason given."""

    verdict = "undecided"


class Unreadable(_Unchecked):
    """Cannot be read as mathematics; the reason gives the place."""

    verdict = "unreadable"
