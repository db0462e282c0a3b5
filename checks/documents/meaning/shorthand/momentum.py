"""Angular momentum: the operator L, 3j symbols, and sums over l and m whose limits go without saying."""

from dataclasses import replace

import sympy as sp
from sympy import Expr, I

from .....derive.functions.coupling import wigner_3j
from .....derive.notation import Cross, Curl, Dot, Grad, Named, e_x, e_y, e_z
from .....derive.notation.printing import latex, text
from ....domains import OneOf, Whole
from ...parsing import tokens as t
from ...parsing.syntax import Factor, Term, alone, parse, walk
from ...rules import Guess
from .. import derivatives, space, special
from ..context import SIGN, Context, Meaning, Operand, Use, Within, rank
from ..names import POSITION, Factors, Name, Unknown, indices_of, label, solid
from ..table import Kind
from .matrices import cells
from .spelling import spelling_of

_AXES = {"x": e_x, "y": e_y, "z": e_z, "+": e_x + I * e_y, "-": e_x - I * e_y, "±": e_x + SIGN * I * e_y}

_IN_A_3J = frozenset([*"jlmnJLMNkq", "ell", "lambda", "mu", "nu"])

OTHER_OPERATOR = Guess("L may not be −j r×∇", r"\[ L_z Y_{lm}(\theta, \phi) = -m Y_{lm}(\theta, \phi) \]")
TACIT_LIMITS = Guess("the sum does not give its limits", r"\[ \sum_m |Y_{lm}(\theta, \phi)|^2 = \frac{2l + 1}{2\pi} \]")


def _is_the_operator(context: Context, factors: Factors) -> bool:
    """L is a length or an inductance, unless the prose calls it an operator or it acts on a spherical harmonic."""
    name = context.scope.name(factors[0])
    if factors[0].kind != "name" or name.letter != "L" or name.sub not in ("", *_AXES) or name.primes or name.tag:
        return False
    if any(context.scope.says(Name("L", style=style), Kind.OPERATOR) for style in ("", "vector", "unit")):
        return True
    is_marked = bool(name.style or name.sub or factors[0].sup)
    return is_marked and any(factor.text == "Y" and factor.sub for factor in walk((Term("+", factors[1:]),)))


def _operator(context: Context, factors: Factors) -> Operand | None:
    if not _is_the_operator(context, factors):
        return None
    factor, rest, name = factors[0], solid(factors[1:]), context.scope.name(factors[0])
    power = context.sum(factor.sup.parts[0]) if factor.sup else 1
    is_divergence = bool(rest) and rest[0].text == "cdot" and not name.sub and power == 1
    if power not in (1, 2) or factor.marks or not rest or (rest[0].kind == "times" and not is_divergence):
        raise Unknown("the operator L is not known in this use")
    context.note(Use.DERIVATIVE)
    context.note(Use.VARIABLE, POSITION)
    position, system = context.value(POSITION), space.point(context).system
    unit = -I * (context.read((r"\hbar",)) if spelling_of(context).has("hbar") else 1)
    context.assume(f"L⃗ = {text(unit)} r⃗×∇")
    context.guess(OTHER_OPERATOR)
    if name.sub == "±":
        context.note(Use.SIGN)

    def along(axis: Expr, operand: Expr) -> Expr:
        return unit * Dot(Cross(axis, position), Grad(operand, system))

    operand, rest = derivatives.reach(context, rest[1:] if is_divergence else rest)
    if is_divergence:
        value = unit * Dot(position, Curl(operand, system))
    elif name.sub:
        value = along(_AXES[name.sub], along(_AXES[name.sub], operand) if power == 2 else operand)
    elif power == 2:
        value = sp.Add(*(along(axis, along(axis, operand)) for axis in (e_x, e_y, e_z)))
    else:
        value = unit * Cross(position, Grad(operand, system))
    if rank(value) > 1:
        raise Unknown("the operator L is not known in this use")
    plain, typeset = ("²", "^2") if power == 2 else ("·", r"\cdot") if is_divergence else ("", "")
    return Named(
        f"{name.text}{plain}[{text(operand)}]", value, rf"{name.latex}{typeset}\left[{latex(operand)}\right]"
    ), rest


def _columns(factor: Factor) -> list[tuple[t.Tokens, t.Tokens]]:
    """(degree, order) three times over, if the factor is a 3j symbol."""
    rows, bracket = cells(factor) or ([], "")
    if bracket != "(" or list(map(len, rows)) != [3, 3]:
        return []
    letters = {other.text for row in rows for cell in row for other in walk(parse(cell)) if other.kind == "name"}
    return list(zip(*rows, strict=True)) if letters <= _IN_A_3J else []


def _integer(context: Context, cell: t.Tokens) -> Expr:
    for factor in walk(parse(cell)):
        if factor.kind == "name":  # so that j is no imaginary unit
            context.note(Use.INDEX, context.scope.name(factor))
    with context.inside(Within.FUNCTION):
        return context.read(cell)


def _select(context: Context, degrees: list[Expr], orders: list[Expr]) -> None:
    """Keeps the first 3j symbol's last column to the selection rules. Elsewhere it is 0, and could show no slip."""
    free = {symbol for symbol, name in context.trace.symbols.items() if name not in context.local}
    if any(symbol.is_integer for symbol in context.trace.domains):
        return
    (a, b, c), (p, q, r) = degrees, orders
    if c in free and a.free_symbols | b.free_symbols <= free - {c}:
        context.trace.domains[c] = Whole(sp.Abs(a - b), a + b)
    sign = -1 if (-r).is_Symbol else 1
    if sign * r in free and p.free_symbols | q.free_symbols <= free - {sign * r}:
        context.trace.domains[sign * r] = OneOf(-sign * (p + q))


def _three_j(context: Context, factors: Factors) -> Operand | None:
    factor = factors[0]
    if not (columns := _columns(factor)):
        return None
    degrees, orders = ([_integer(context, cell) for cell in row] for row in zip(*columns, strict=True))
    if any(value.is_number and abs(value) > special.MAX_INDEX for value in (*degrees, *orders)):
        raise Unknown(f"an index of a 3j symbol is past the limit of {special.MAX_INDEX}")
    for degree, order in zip(degrees, orders, strict=True):
        if not (degree.is_number and order.is_number) and (order.is_Symbol or (-order).is_Symbol):
            special.relate(context, degree, order, signed=True)
    context.note(Use.COSTLY)
    _select(context, degrees, orders)
    plain = "; ".join(" ".join(text(value).replace(" ", "") for value in row) for row in (degrees, orders))
    typeset = r"\\".join("&".join(map(latex, row)) for row in (degrees, orders))
    value = Named(f"({plain})", wigner_3j(*degrees, *orders), rf"\begin{{pmatrix}}{typeset}\end{{pmatrix}}")
    return context.scripted(value, factor), factors[1:]


def _pairs(factor: Factor) -> list[tuple[t.Tokens, t.Tokens]]:
    """The (degree, order) of a harmonic, or those of a 3j symbol."""
    if factor.kind != "name" or factor.text not in ("Y", "X"):
        return _columns(factor)
    if indices := indices_of(factor.sub, 2):
        is_reversed = indices[0] == ("m",)
        return [(indices[1], indices[0]) if is_reversed else (indices[0], indices[1])]
    upper = alone(factor.sup)
    return [(factor.sub, (upper.text, *"'" * upper.primes))] if factor.sub and upper else []


def _limits(index: t.Tokens, summand: list[Factor]) -> tuple[t.Tokens, t.Tokens] | None:
    """The whole range of a degree or an order, by the functions that are summed."""
    pairs = [pair for factor in summand for pair in _pairs(factor)]
    for degree, order in pairs:
        if order in (index, ("-", *index)):
            return ("-", "{", *degree, "}"), degree
    degrees = [factor.sub for factor in summand if factor.text in ("P", "j", "h")]
    if label(index) in ("l", "n") and index in (*degrees, *(degree for degree, _ in pairs)):
        return ("1" if any(factor.text == "X" for factor in summand) else "0",), (r"\infty",)
    return None


def _tacit_sum(context: Context, factors: Factors) -> Operand | None:
    sign = factors[0]
    if (sign.kind, sign.text) != ("big", "sum") or sign.sup or not sign.sub:
        return None
    indices = indices_of(sign.sub, 2) or [sign.sub]
    summand = list(walk((Term("+", factors[1:]),)))
    signs = []
    for index in sorted(indices, key=lambda index: label(index) not in ("l", "n")):  # a degree goes outside its order
        if not (limits := _limits(index, summand)):
            return None
        signs.append(replace(sign, sub=(*index, "=", *limits[0]), sup=Factor("group", "{", (parse(limits[1]),))))
        context.assume(f"the sum runs over all values of {label(index)}")
    context.guess(TACIT_LIMITS)
    return context.operand((*signs, *factors[1:]))


OPERATOR_L = Meaning(
    "L is −j r×∇, if it is called an operator or acts on a spherical harmonic",
    r"\[ L^2 Y_{lm}(\theta, \phi) = l(l + 1) Y_{lm}(\theta, \phi) \]",
    _operator,
)
THREE_J = Meaning(
    "two rows of three indices in round brackets are a 3j symbol",
    r"\[ \begin{pmatrix} l & l & 0 \\ m & -m & 0 \end{pmatrix} = \frac{(-1)^{l - m}}{\sqrt{2l + 1}} \]",
    _three_j,
)
TACIT_SUM = Meaning(
    "a sum over the l or m of a harmonic runs over all its values",
    r"\[ \sum_m |Y_{lm}(\theta, \phi)|^2 = \frac{2l + 1}{4\pi} \]",
    _tacit_sum,
)
