"""Wrong versions of a statement, which the checker must refute."""

from sympy import Add, Mul, S

from pxm.checks.claims import Approx, AtMost
from pxm.checks.engine import decide
from pxm.checks.results import PASSING
from pxm.derive.notation import IDENTITY, Named, Vec
from pxm.derive.notation.components import components


def _with_a_term_doubled(expr):
    """Each way to double one term of a sum in `expr`, the outermost sums first."""
    if isinstance(expr, Named):
        return
    if isinstance(expr, Add):
        yield from (expr + term for term in expr.args)
    for i, arg in enumerate(expr.args if isinstance(expr, Add | Mul) else expr.args[:1]):
        for changed in _with_a_term_doubled(arg):
            yield expr.func(*expr.args[:i], changed, *expr.args[i + 1 :])


def _offset(statement):
    """For a statement whose sides are zero: something of the least size that it rules out."""
    unit = (S.One, Vec(1, 1, 1), IDENTITY)[max(components(side).rank for side in statement.sides[:2])]
    if not isinstance(statement, Approx):
        return unit * (1 + (3 * statement.tolerance if getattr(statement, "tolerance", None) else 0))
    symbol, target = next(iter(statement.limit.items()))
    margin = (symbol if target.is_infinite else 1 / (symbol - target)) if statement.bounded else 1
    return statement.gauge * margin * (1 if components(statement.gauge).rank else unit)


def survivors(statement, where):
    """The kinds of mutation of a passing statement that are not refuted.

    Its sign is flipped, and a term is doubled. Some terms vanish, so one doubling is enough; where both sides vanish,
    neither mutation changes anything, and an offset must be refuted instead.
    """
    left, right, *rest = statement.sides

    def verdict(left, right):
        return decide(statement.with_sides(left, right, *rest), where)[0].verdict

    def refuted(left, right):
        return verdict(left, right) == "refuted"

    if isinstance(statement, AtMost):
        return [] if refuted(right, left) else ["reversed"]
    if right != 0 and refuted(left, -right):
        doubled = [*_with_a_term_doubled(right)][:6] + [2 * right]
        return [] if any(refuted(left, changed) for changed in doubled) else ["doubled term"]
    if right != 0 and verdict(left, S.Zero) not in PASSING:
        return ["flipped sign"]
    return [] if refuted(left, right + _offset(statement)) else ["offset"]
