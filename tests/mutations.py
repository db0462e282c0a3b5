"""Wrong versions of a statement, which the checker must refute."""

from sympy import Add, Mul, S

from pxm.checks.claims import Approx, AtMost
from pxm.checks.engine import decide
from pxm.checks.results import PASSING
from pxm.derive.notation import IDENTITY, Named, Terms, Vec
from pxm.derive.notation.components import components
from pxm.derive.notation.printing import text


def _with_a_term_doubled(expr):
    """(term, expression) for each way to double one term of a sum in `expr`, the outermost sums first."""
    if isinstance(expr, Named):
        return
    if isinstance(expr, Add | Terms):
        for i, term in enumerate(expr.args):
            yield term, expr.func(*expr.args[:i], 2 * term, *expr.args[i + 1 :])
    for i, arg in enumerate(expr.args if isinstance(expr, Add | Terms | Mul | Vec) else expr.args[:1]):
        for term, changed in _with_a_term_doubled(arg):
            yield term, expr.func(*expr.args[:i], changed, *expr.args[i + 1 :])


def _offset(statement):
    """For a statement whose sides are zero: something of the least size that it rules out."""
    unit = (S.One, Vec(1, 1, 1), IDENTITY)[max(components(side).rank for side in statement.sides[:2])]
    if not isinstance(statement, Approx):
        return unit * (1 + (3 * statement.tolerance if getattr(statement, "tolerance", None) else 0))
    symbol, target = next(iter(statement.limit.items()))
    margin = (symbol if target.is_infinite else 1 / (symbol - target)) if statement.bounded else 1
    return statement.gauge * margin * (1 if components(statement.gauge).rank else unit)


def survivors(statement, where):
    """The mutations of a passing statement that are not refuted.

    Its sign is flipped, and each term of each sum on its right is doubled, one at a time. Where both sides vanish, the
    sign changes nothing, and an offset must be refuted instead.
    """
    left, right, *rest = statement.sides

    def verdict(left, right):
        return decide(statement.with_sides(left, right, *rest), where)[0].verdict

    if isinstance(statement, AtMost):
        return [] if verdict(right, left) == "refuted" else ["reversed"]
    found = []
    if right == 0 or verdict(left, -right) != "refuted":
        if right != 0 and verdict(left, S.Zero) not in PASSING:
            found.append("flipped sign")
        elif verdict(left, right + _offset(statement)) != "refuted":
            found.append("offset")
    for term, changed in _with_a_term_doubled(right):
        if (outcome := verdict(left, changed)) != "refuted":
            found.append(f"doubled {text(term)[:50]}: {outcome}")
    return found


_SURFACE = "a surface term, or a factor in one, which vanishes for a bounded source"
_VANISHES = "a term that the note goes on to show is zero"
_STRAIGHT = "a slope or a current component that is zero on one of the straight parts"
_UNLOADED = "the term with the load, in the line for an unloaded wire"
_REMAINDER = "a term that the note prints although it lies within the stated remainder"

# The only entries in which doubling a term is not refuted: how many such terms each has, and why.
IDLE_TERMS = {
    ("radiation", "gauge"): (1, "the gauge function, which must not matter"),
    ("ssn125", "2.24"): (1, _VANISHES),
    ("ssn125", "2.28"): (1, _SURFACE),
    ("ssn125", "2.32"): (1, _SURFACE),
    ("ssn125", "2.36"): (1, _SURFACE),
    ("ssn125", "3.11"): (1, "the centre, on which the moment of a neutral source does not depend"),
    ("ssn125", "3.13"): (1, _SURFACE),
    ("ssn125", "4.1"): (1, _VANISHES),
    ("ssn125", "4.10"): (3, "two surface terms, and the curl of an irrotational current"),
    ("ssn125", "5.5"): (1, _REMAINDER),
    ("ssn125", "5.7"): (1, _REMAINDER),
    ("ssn125", "5.9"): (1, _REMAINDER),
    ("ssn125", "6.5"): (1, _SURFACE),
    ("ssn125", "6.11"): (1, _SURFACE),
    ("ssn125", "6.21"): (3, _SURFACE),
    ("ssn125", "6.24"): (3, _SURFACE),
    ("ssn125", "7.11"): (2, _REMAINDER),
    ("ssn125", "9.26"): (1, _REMAINDER),
    ("ssn125", "11.7"): (1, _VANISHES),
    ("ssn125", "12.1"): (1, _VANISHES),
    ("ssn243", "13"): (1, "doubling m in (l − m)! leaves no value, so the result is undecided"),
    ("ssn243", "B27"): (1, _SURFACE),
    ("ssn243", "E12"): (2, _VANISHES),
    ("ssn243", "F9"): (2, _STRAIGHT),
    ("ssn243", "F23"): (4, _STRAIGHT),
    ("ssn243", "F36"): (2, _STRAIGHT),
    ("ssn243", "F48"): (4, _STRAIGHT),
    ("ssn243", "F49"): (4, _STRAIGHT),
    ("ssn252", "2.19b"): (1, _UNLOADED),
    ("ssn252", "2.19f"): (1, _UNLOADED),
}
