"""One link of a chain, under one reading, as a statement for the claim engine."""

import math
import re
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, Mul, oo

from ....derive import symbols
from ....derive.notation import Norm, Partial
from ....derive.notation.printing import text
from ...claims import Approx, AtMost, Equal, Quoted, Statement
from ...comparison import Finding
from ...engine import decide
from ...results import PASSING
from ..meaning import operators
from ..meaning.names import Scope, Unknown
from ..meaning.reader import Reader, reading
from ..parsing import tokens as t
from ..parsing.equations import Chain
from ..parsing.syntax import parse
from ..parsing.tokens import Tokens
from .probing import Limit, growth
from .ranges import MAX_LIMITS, Ranges

APPROXIMATE = (r"\approx", r"\simeq", r"\cong", r"\sim", r"\to")
EXACT = ("=", r"\equiv")
ORDERS = ("<", r"\le", ">", r"\ge")
MAX_TERMS = 40  # among which the smallest of an approximation is sought

_DOTS = (r"\dots", r"\cdots")
_NUMBER = re.compile(r"([-+]?\d*\.?\d+)(\\c?dots)?(?:\\(?:times|cdot)10\^\{([-+]?\d{1,3})\})?(?:\\Omega)?")


@dataclass(frozen=True)
class Setting:
    """What stands around an equation."""

    conditions: tuple[Chain, ...] = ()
    """Beside it, or in a `limit` directive."""
    hints: tuple[Chain, ...] = ()
    """Inequalities and limits in the sentence that holds it."""
    cases: tuple[Chain, ...] = ()
    """Equalities in that sentence, such as m = 0."""
    remote: tuple[Chain, ...] = ()
    """Equalities earlier in the section."""
    doubts: dict[str, bool] = field(default_factory=dict)
    end: Expr | None = None
    """0 or ∞, if the sentence speaks of small or large arguments."""
    identity: str = ""
    """"declared" by a directive, or "said" by the prose."""


class Link(NamedTuple):
    left: Tokens
    relation: str
    right: Tokens
    scope: Scope
    setting: Setting
    defines: str = ""
    """What it does, if it turns out to be no consequence of what came before."""
    is_free: bool = False
    """Whether the document may make it true by definition."""

    @property
    def tokens(self) -> Tokens:
        return (*self.left, self.relation, *self.right)


class Sides(NamedTuple):
    left: Expr
    right: Expr
    gauge: Expr | None = None
    bounded: bool = False
    """Whether the remainder is O(gauge), and not o(gauge)."""
    limit: Limit | None = None


@dataclass
class Attempt:
    finding: Finding
    reader: Reader
    statement: Statement | None = None
    ranges: Ranges | None = None
    assumed: list[str] = field(default_factory=list)
    inferred: bool = False
    """Whether nothing in the document states the limit."""

    @property
    def holds(self) -> bool:
        return self.finding.verdict in PASSING


def without_dots(tokens: Tokens) -> Tokens:
    """A series without the + … at its end."""
    for i, token in enumerate(tokens):
        ends = i + 1 == len(tokens) or tokens[i + 1] in (")", "]", r"\}")
        if token in _DOTS and ends and any(x in t.SIGN_TOKENS for x in tokens[:i]):
            start = i
            while start and tokens[start - 1] in (*t.SIGN_TOKENS, r"\,"):
                start -= 1
            return tokens[:start] + tokens[i + 1 :]
    return tokens


def _limit_side(reader: Reader, tokens: Tokens) -> tuple[Expr, Limit] | None:
    terms = parse(tokens)
    sign, *rest = operators.solid(terms[0].factors)
    if (sign.kind, sign.text) != ("big", "lim") or len(terms) > 1 or terms[0].sign != "+":
        return None
    parts = t.split(re.sub(r"\^ \{ \+ \}$| \+$", "", " ".join(sign.sub)).split(), [r"\to"])[0]  # type: ignore[arg-type]
    with reader.inside("function"):
        variable, end = (reader.read(tuple(part)) for part in parts) if len(parts) == 2 else (sp.S.One, oo)
    if not variable.is_Symbol:
        raise Unknown("a limit must be in one symbol")
    reader.note("operator", "limit")
    value = reader.term(tuple(rest))
    if variable not in value.free_symbols:
        raise Unknown(f"nothing says how the expression depends on {text(variable)}")
    if not end.is_infinite:
        reader.assumed[f"{text(variable)} → {text(end)} from above"] = None
    return value, {variable: end}


def sides_of(link: Link, reader: Reader) -> Sides:
    """The two sides, with a limit, a remainder or an integral without limits put in the engine's terms."""
    left, right = link.left, link.right
    for one, other in ((left, right), (right, left)):
        if found := _limit_side(reader, one):
            return Sides(found[0], reader.read(other), sp.S.One, limit=found[1])
    terms = parse(left)
    alone = len(terms) == 1 and terms[0].sign == "+" and r"\int" not in right
    if alone and (indefinite := operators.indefinite(reader, operators.solid(terms[0].factors))):
        integrand, variable = indefinite
        with reader.inside("definition", {reader.symbols[variable]: variable}):
            primitive = reader.read(right)
        if variable not in primitive.free_symbols or variable not in integrand.free_symbols:
            raise Unknown("an integral has no limits")
        reader.assumed["both sides are differentiated"] = None
        return Sides(integrand, Partial(primitive, variable))
    a, b = reader.read(left), reader.read(without_dots(right))
    if not reader.remainders:
        return Sides(a, b)
    nothing = dict.fromkeys(reader.remainders, sp.S.Zero)
    gauges = [(a - b).diff(mark).xreplace(nothing) * g for mark, (_, g) in reader.remainders.items()]
    gauges = list(dict.fromkeys(-g if g.could_extract_minus_sign() else g for g in gauges))
    gauge = Add(*map(Norm, gauges)) if len(gauges) > 1 else gauges[0]
    return Sides(
        a.xreplace(nothing), b.xreplace(nothing), gauge, any(kind == "O" for kind, _ in reader.remainders.values())
    )


def _terms(value: Expr) -> list[Expr]:
    if value.is_Add:
        return [term for part in value.args for term in _terms(part)][:MAX_TERMS]
    terms = [sp.S.One]
    for factor in value.args if value.is_Mul else ():
        terms = [Mul(a, b) for a in terms for b in _terms(factor)][:MAX_TERMS]
    return terms if value.is_Mul else [value]


def possible_limits(sides: Sides, ranges: Ranges, end: Expr | None = None) -> list[Limit]:
    """Each symbol to 0 or ∞; with a remainder, only where that is smaller than what is kept."""
    names = ranges.reader.symbols
    moving = (sides.left if sides.gauge is None else sides.gauge).free_symbols or sides.left.free_symbols
    moving = sorted(
        (s for s in moving if s in names and not s.is_integer and not ranges.reader.knows("component", names[s])),
        key=str,
    )
    moving = [s for s in moving if names[s].letter not in ("c", "mu", "epsilon", "Z", "eta") or len(moving) == 1]
    angles = [s for s in moving if names[s].letter in ("theta", "phi", "psi")]
    moving = [s for s in moving[::-1] if s not in angles] or angles
    limits = [{s: e} for e in (sp.S.Zero, oo) for s in moving if end in (None, e) and not (s in angles and e is oo)]
    if sides.gauge is not None:
        kept = Norm(sides.right) if sides.right != 0 else sp.S.One
        limits = [
            limit
            for limit in limits
            if growth(sides.gauge / kept, ranges.where, limit) < (-0.01 if sides.bounded else 0.01)
        ]
    return limits[:MAX_LIMITS]


def _approximation(sides: Sides, ranges: Ranges, limit: Limit) -> Approx:
    """Without a remainder, an approximation claims every term down to its smallest."""
    if sides.gauge is not None:
        return Approx(*sides[:2], limit, **{"remainder" if sides.bounded else "through": sides.gauge})
    powers = {term: growth(term, ranges.where, limit) for term in _terms(sides.right)}
    if len(powers) == 1 or any(map(math.isnan, powers.values())):
        return Approx(*sides[:2], limit)
    return Approx(*sides[:2], limit, through=min(powers, key=powers.__getitem__).as_coeff_Mul()[1])


def _quoted(link: Link, sides: Sides) -> Quoted | None:
    """A number that is meant to the digits printed."""
    found = _NUMBER.fullmatch("".join(x for x in link.right if x != r"\,"))
    constants = {
        s: value for s in sides.left.free_symbols for k, value in symbols.FREE_SPACE.items() if s.name == k.name
    }
    if not found or sides.left.free_symbols - constants.keys() or sides.left.is_Symbol:
        return None
    if "." not in found[1] and link.relation in EXACT and (len(found[1].strip("-+0")) < 3 or sides.left.is_Rational):
        return None
    printed = found[1] + (f"e{found[3]}" if found[3] else "")
    if found[2]:
        unit = sp.Integer(10) ** (int(found[3] or 0) - len(found[1].partition(".")[2]))
        return Quoted(sides.left, printed, within=unit, because="the number is cut short", where=constants)
    return Quoted(sides.left, printed, where=constants)


def _statements(link: Link, sides: Sides, ranges: Ranges) -> tuple[list[Statement], bool]:
    """The statements of which one must hold, and whether their limit is a guess."""
    if link.relation in ORDERS:
        return [AtMost(*sides[:2][:: 1 if link.relation in ORDERS[:2] else -1])], False
    integrals = [side.count(sp.Integral) for side in sides[:2]]
    exact: list[Statement] = [Equal(*sides[:2])]
    if quoted := _quoted(link, sides):
        return [*exact[: not quoted.where], quoted], False
    series = without_dots(link.right) != link.right
    if link.relation in EXACT and sides.gauge is None and not series:
        return [*exact, *(_approximation(sides, ranges, limit) for limit in ranges.limits)], False
    if sides.gauge is None and not sides.right.free_symbols <= sides.left.free_symbols:
        return exact, True
    stated = [sides.limit] if sides.limit else ranges.limits
    limits = stated or possible_limits(sides, ranges, link.setting.end) or possible_limits(sides, ranges)
    evident = (sides.gauge is not None and sides.right != 0) or (
        link.setting.end is not None and all(link.setting.end in limit.values() for limit in limits)
    )
    if series and not stated:  # the limit is the one in which the terms fall
        limits = [limit for limit in limits if decide(Approx(*sides[:2], limit), ranges.where)[0].verdict in PASSING]
        evident = True
    if not limits and (series or sides.gauge is not None):
        raise Unknown("the limit is not known; `pxm: limit` would state it")
    approximations = [_approximation(sides, ranges, limit) for limit in limits]
    return [*exact[: sides.gauge is None and not series and not any(integrals)], *approximations] or exact, not (
        limits and (stated or evident)
    )


def attempt(link: Link, options: frozenset[str] = frozenset(), cases: tuple[Chain, ...] = ()) -> Attempt:
    """The engine's finding on the link, read with these options and narrowed to these cases."""
    number = _NUMBER.fullmatch("".join(x for x in link.right if x != r"\,"))
    plain = link._replace(right=tuple(x for x in link.right if x not in (*_DOTS, r"\Omega"))) if number else link
    sides, reader = reading(link.scope, options, link.left + link.right, partial(sides_of, plain))
    if isinstance(sides, Unknown):
        return Attempt(Finding("undecided", str(sides)), reader)
    ranges = Ranges(reader, set().union(*(side.free_symbols for side in sides[:3] if side is not None)))
    for condition in (*link.scope.domains, *link.setting.hints, *cases):
        ranges.apply(condition, beside=False)
    for condition in link.setting.conditions:
        ranges.apply(condition, beside=True)
    ranges.order_radii()
    try:
        statements, inferred = _statements(link, sides, ranges)
    except Unknown as error:
        return Attempt(Finding("undecided", str(error)), reader)
    tried = []
    for statement in statements:
        finding, domains = decide(statement, ranges.where)
        assumed = [domain for domain in domains if "example" not in domain] + list(reader.assumed)
        tried.append(Attempt(finding, reader, statement, ranges, assumed, inferred))
        if tried[-1].holds:
            return tried[-1]
    # An approximation is refuted only if it fails in each limit, and is shown in the first.
    tried = [found for found in tried if not isinstance(found.statement, Equal)] or tried
    return next((found for found in tried if found.finding.verdict != "refuted"), tried[0])
