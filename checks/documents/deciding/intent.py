"""Whether a failing equation was meant to hold everywhere, or is a condition, a special case or one to be solved."""

from sympy import Add, Expr, Function, Integral, Symbol

from ....derive.notation import Named
from ...claims import Approx
from ...engine import decide
from ...results import PASSING
from ..definitions import earlier, head_of
from ..meaning import functions, operators
from ..meaning.names import Scope
from ..parsing.syntax import parse, walk
from ..parsing.tokens import Tokens
from . import probing
from .attempts import Attempt, Link, Sides, attempt, possible_limits

_AGREES = 1e-13
_ROUNDING = 0.05  # the largest misfit that rounded coefficients can explain
_WHOLE_ROUNDING = 0.01  # the same of a whole number, as in 80π² = 790


def _subject(tokens: Tokens, scope: Scope) -> str:
    """What a side evaluates, if it is one term: an "integral" or sum, a "derivative", a special "function", or a name
    that is "declared" by a directive."""
    terms = parse(tokens)
    factors = operators.solid(operators.unslashed(terms[0].factors))
    if len(terms) > 1:
        return ""
    if any(factor.kind == "big" for factor in factors):
        return "integral"
    first = factors[0]
    if first.kind == "nabla" or operators.is_derivative(first) or (first.primes and functions.is_bracket(factors[1:])):
        return "derivative"
    alone = first.kind == "name" and len(factors) == 1 + functions.is_bracket(factors[1:])
    head = head_of(tokens, scope)
    if head and (binding := earlier(head, scope)) and binding.standing == "declared":
        return "declared"
    return "function" if alone and functions.family(scope, factors) else ""


def _is_closed_form(tokens: Tokens, scope: Scope) -> bool:
    terms = parse(tokens)
    runs = [term.factors for part in [terms, *(p for factor in walk(terms) for p in factor.parts)] for term in part]
    return not any(
        factor.kind in ("big", "nabla") or (factor.kind == "name" and functions.family(scope, run[i:]))
        for run in runs
        for i, factor in enumerate(run)
    )


def _continuous(value: Expr) -> set[Symbol]:
    return {symbol for symbol in value.free_symbols if not symbol.is_integer}


def _misfits(failed: Attempt, count: int) -> list[tuple[dict[Symbol, Expr], float]]:
    assert failed.statement and failed.ranges
    (left, right), found = failed.statement.sides[:2], []
    for point in probing.points(failed.ranges.symbols, failed.ranges.where, count):
        try:
            found.append((point, probing.misfit(left, right, point)))
        except probing.NO_VALUE:
            continue
    return found


def strangers(failed: Attempt) -> list[str]:
    """Symbols that each side has and the other lacks. No single slip could make an identity of such an equation."""
    left, right = (side.free_symbols for side in failed.statement.sides[:2])  # type: ignore[union-attr]
    angles = {symbol for symbol in left | right if symbol.name.startswith(("theta", "phi"))}
    only = (left - right - angles, right - left - angles)
    reader = failed.reader
    names = {reader.symbols[symbol] for symbol in only[0] | only[1] if symbol in reader.symbols}
    fields = {name for (name,) in reader.facts("unspecified")}
    whole = {reader.whole(name) for name in names if not (fields and name.is_coordinate)} | fields
    return sorted(name.text for name in whole) if all(only) else []


def _rounds_to_whole(failed: Attempt) -> bool:
    """Whether one side is a whole number, and the other a fraction or an irrational number close to it."""
    sides = failed.statement.sides[:2] if failed.statement else ()
    if sum(side.is_Integer for side in sides) != 1 or any(side.free_symbols for side in sides):
        return False
    try:
        (gap,) = probing.differences(sides[0], sides[1], {})
    except probing.NO_VALUE:
        return False
    return abs(gap - round(gap.real)) > 1e-9 and probing.misfit(sides[0], sides[1], {}) < _WHOLE_ROUNDING


def excuse(link: Link, failed: Attempt) -> str:
    """What the values themselves show: rounded numbers, or a part of the domain on which the sides agree."""
    reader = failed.reader
    if isinstance(failed.statement, Approx) or not failed.ranges or not failed.ranges.symbols:
        decimal = "." in link.left or ("." in link.right and isinstance(failed.statement, Approx))
        decibels = [attempt(link, frozenset(["decimal logarithm"]))] if r"\log" in link.tokens else []
        return "its numbers may be rounded" if decimal or any(map(_rounds_to_whole, [failed, *decibels])) else ""
    misfits = _misfits(failed, 4 if reader.knows("operator", "integral") else 16)
    if reader.knows("decimal") and min((misfit for _, misfit in misfits), default=0) < _ROUNDING:
        return "its numbers may be rounded"
    wrong = next((point for point, misfit in misfits if misfit > _AGREES), {})
    indices = {symbol: value for symbol, value in wrong.items() if symbol.is_integer}
    if len(indices) == len(wrong):
        return ""
    left, right = failed.statement.sides[:2]  # type: ignore[union-attr]
    for point in probing.points(failed.ranges.symbols, failed.ranges.where | indices, len(misfits)):
        try:
            if probing.misfit(left, right, point) < _AGREES:
                return "the sides agree on a part of the domain, which `pxm: domain` would declare"
        except probing.NO_VALUE:
            continue
    return ""


def is_formula(link: Link, failed: Attempt) -> bool:
    """Whether one side is something to evaluate, and the other a formula for it in its own symbols."""
    assert failed.statement and failed.ranges
    sides, spelled = failed.statement.sides[:2], (link.left, link.right)
    if link.setting.identity and sides[0].free_symbols == sides[1].free_symbols:
        return True
    if failed.reader.remainders and sides[0].atoms(Function) and sides[1].free_symbols <= sides[0].free_symbols:
        return True  # an expansion
    for i in (0, 1):
        kind, subject, other = _subject(spelled[i], link.scope), sides[i], sides[1 - i]
        if failed.reader.knows("operator", "limit") or "both sides are differentiated" in failed.reader.assumed:
            return True
        if not kind or not other.free_symbols <= subject.free_symbols:
            continue
        if kind == "declared":
            return True
        if kind != "integral" and not _is_closed_form(spelled[1 - i], link.scope):
            continue
        simple = not other.atoms(Add, Function, Named) and not isinstance(failed.statement, Approx)
        if _continuous(subject) and (simple or not _continuous(other)):
            continue  # such as j_l(ka) = 0 or J_0(x) = x/2
        return other != 0 or all(misfit > _AGREES for _, misfit in _misfits(failed, 8))
    return False


def unstated_condition(failed: Attempt) -> str:
    """A condition that authors leave to the context, as J_0(ka) = 0 in the norm of a mode, or m < N in a sum."""
    assert failed.statement
    sides = failed.statement.sides[:2]
    for integral in set().union(*(side.atoms(Integral) for side in sides)):
        ends = {symbol for _, *bounds in integral.limits for end in bounds for symbol in _continuous(end)}
        if ends and _continuous(integral) - ends:
            return "it may rest on a boundary condition at the end of its integral"
    if not isinstance(failed.statement, Approx) and not any(map(_continuous, sides)):
        misfits = _misfits(failed, 16)
        if 2 * sum(misfit < _AGREES for _, misfit in misfits) > len(misfits):
            return "it holds for most values of its indices, which `pxm: domain` would narrow"
    return ""


def leading_limit(failed: Attempt) -> str:
    """A limit in which the right side is the leading term of the left, as when = is written for ≈."""
    assert failed.statement and failed.ranges
    sides = Sides(*failed.statement.sides[:2])
    stated = isinstance(failed.statement, Approx)
    for limit in [failed.statement.limit] if stated else possible_limits(sides, failed.ranges):  # type: ignore[attr-defined]
        statement = Approx(*sides[:2], limit, points=2)
        if decide(statement, failed.ranges.where)[0].verdict in PASSING:
            return statement.shown(0).rpartition(" as ")[2]
    return ""
