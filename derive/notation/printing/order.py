"""The order in which a book writes the factors of a product and the terms of a sum."""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum, auto
from functools import lru_cache
from itertools import pairwise
from math import gcd
from typing import Any, NamedTuple

import sympy as sp
from sympy import Add, Basic, Expr, Mul, Pow, Rational, S
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from .. import operators as n
from ..components import Held
from .names import is_bold, is_product, text_name

_FIRST_LETTERS = "ωμεσcZηkKγsuζκ"  # the medium and the wave, which come before amplitudes and lengths: jωμ, kr, γR
_FREQUENCIES = set("kγsω")  # sums run in their powers
_COORDINATES = set("xyzrt")
_LARGEST_UNDER_ROOT = 256  # a larger denominator keeps its square factor outside the root
_RANK_ADDED = {n.Dot: -2, n.Cross: -1, n.Outer: 0, Mul: 0, n.Grad: 1, n.Div: -1, n.Trace: -2}

CIRCULAR = (TrigonometricFunction, HyperbolicFunction)
OPEN_ENDED = (sp.Sum, sp.Product, sp.Limit, sp.Derivative)  # they reach over whatever follows them


class Place(IntEnum):
    """The kinds of factor, from left to right."""

    NUMBER = auto()
    UNIT = auto()
    ROOT = auto()
    CONSTANT = auto()
    INDICES = auto()
    SYMBOL = auto()
    FUNCTION = auto()
    BRACKET = auto()
    EXPONENTIAL = auto()
    CIRCULAR = auto()
    NESTED_BRACKET = auto()
    VECTOR = auto()
    OPERATOR = auto()


@lru_cache(maxsize=4096)
def rank(expr: Basic) -> int:
    """0 for a scalar, 1 for a vector: read from the notation, since printing must compute nothing."""
    if isinstance(expr, n.Norm | n.Deferred | sp.Abs):
        return 0
    if isinstance(expr, n.Named) and isinstance(expr.definition, n.Deferred):
        return int(r"\vec" in expr.args[2].name)
    if expr.is_Symbol:
        return int(is_bold(expr.name))
    ranks = [rank(arg) for arg in expr.args]
    if type(expr) in _RANK_ADDED:
        return sum(ranks) + _RANK_ADDED[type(expr)]
    highest = max(ranks, default=0)
    return highest + 1 if isinstance(expr, n.Vec) else highest


def shown(expr: Any) -> Any:
    """What is printed for a node that has no notation of its own. A function gives that as its `printed_as()`."""
    if isinstance(expr, Held):
        return shown(expr.args[0])
    if isinstance(expr, n.Deferred):
        return shown(expr.value())
    if isinstance(expr, sp.Abs) and isinstance(expr.args[0], sp.Abs):
        return shown(expr.args[0])
    return expr.printed_as() if isinstance(expr, sp.Function) and hasattr(expr, "printed_as") else expr


def is_sum(expr: Basic) -> bool:
    return isinstance(expr, Add | n.Terms)


def is_name(expr: Basic) -> bool:
    return isinstance(expr, sp.Symbol | n.Named)


def base_of(factor: Expr) -> Expr:
    return shown(factor.base) if factor.is_Pow else factor


def is_nested(expr: Expr) -> bool:
    """Whether a sum has another in brackets among the factors of its terms."""
    return is_sum(expr) and any(is_sum(base_of(shown(f))) for term in expr.args for f in Mul.make_args(shown(term)))


def place(factor: Expr) -> Place:
    base = base_of(factor)
    if factor.is_Number:
        return Place.NUMBER
    if factor is sp.I:
        return Place.UNIT
    if isinstance(base, (*OPEN_ENDED, sp.Integral, n.VolumeIntegral, n.Partial, sp.Piecewise)):
        return Place.OPERATOR
    if rank(factor) > 0:
        return Place.VECTOR
    if isinstance(factor, sp.exp) or base is sp.E:
        return Place.EXPONENTIAL
    if base.is_NumberSymbol:
        return Place.CONSTANT
    if base.is_Number or base is sp.I or (base.is_Mul and factor.is_Pow and factor.exp is S.Half):
        return Place.ROOT
    if is_name(base) or (isinstance(base, sp.conjugate | n.Conj | sp.Abs) and is_name(shown(base.args[0]))):
        return Place.SYMBOL
    if isinstance(base, sp.factorial | sp.factorial2) or (base.is_Add and base.is_integer):
        return Place.INDICES
    if isinstance(base, CIRCULAR):
        return Place.CIRCULAR
    if base.is_Function:
        return Place.FUNCTION
    return Place.NESTED_BRACKET if is_nested(base) else Place.BRACKET


def _name_key(symbol: Any) -> tuple[Any, ...]:
    """Indices, then the medium and the wave, then amplitudes, which are complex, and then lengths and angles."""
    name = text_name(symbol.name)
    first = _FIRST_LETTERS.find(name[0]) if name and (name[1:] in ("", "_0") or is_product(name)) else -1
    is_length = symbol.is_Symbol and bool(symbol.is_real)
    is_index = symbol.is_Symbol and bool(symbol.is_integer)
    return not is_index, first < 0, first, is_length, re.sub(r"\d+", lambda n: n[0].zfill(4), name.lower()), name


def _factor_key(factor: Expr) -> tuple[Any, ...]:
    where, base = place(factor), base_of(factor)
    if where is Place.SYMBOL:
        return where, _name_key(base if is_name(base) else shown(base.args[0])), not is_name(base)
    if where is Place.CIRCULAR:  # sin θ cos θ, and sin θ cos φ
        angles = sorted(text_name(symbol.name) for symbol in base.free_symbols)
        return where, not is_name(base.args[0]), angles, not isinstance(base, sp.sin)
    if where is Place.FUNCTION:  # radial functions before angular ones
        return where, isinstance(base, sp.legendre | sp.assoc_legendre), type(base).__name__
    return (where,)


def _flat(expr: Expr) -> Iterator[Expr]:
    for factor in Mul.make_args(expr):
        inner = shown(factor)
        yield from _flat(inner) if inner.is_Mul else [inner]


def _one_root(number: Rational, roots: Sequence[Expr]) -> tuple[Rational, Expr]:
    """number · Π roots with a single root, which takes in the denominator of a normalisation: √30/(4√π) = √(15/8π)."""
    whole, rest = Mul(*(root.base ** (2 * root.exp) for root in roots)).as_coeff_Mul()
    shared = gcd(whole.p, number.q)
    number, whole = number * shared, whole / shared**2
    if sp.denom(rest).has(sp.pi) and whole.q * number.q**2 <= _LARGEST_UNDER_ROOT:
        number, whole = Rational(number.p), whole / number.q**2
    if whole.p == 1 and sp.numer(rest) == 1:
        return number, Pow(1 / (whole * rest), -S.Half, evaluate=False)
    return number, Pow(whole * rest, S.Half, evaluate=False)


def _is_plain_root(factor: Expr) -> bool:
    """The square root, or its inverse, of a positive number or symbol. Only these can be joined."""
    return bool(factor.is_Pow and factor.exp in (S.Half, -S.Half) and factor.base.is_Atom and factor.base.is_positive)


class Product(NamedTuple):
    """A sign, and the factors above and below the line, each in their order."""

    negative: bool
    above: list[Expr]
    below: list[Expr]


@lru_cache(maxsize=4096)
def arranged(expr: Expr) -> Product:
    """A product or a power, as it is written."""
    factors = list(_flat(expr))
    negative = False
    for i, factor in enumerate(factors):
        if factor.is_Number and factor.is_extended_negative:
            negative, factors[i] = not negative, -factor
    number = next((factor for factor in factors if factor.is_Rational and factor != 1), S.One)
    if number != 1:
        factors.remove(number)
    roots = list(filter(_is_plain_root, factors))
    if len({root.base for root in roots}) == len(roots) and not all(root.base.is_Number for root in roots):
        number, root = _one_root(number, roots)
        factors = [root, *(factor for factor in factors if factor not in roots)]
    above, below = [S(number.p)], [S(number.q)]
    for factor in factors:
        if factor.is_Pow and factor.exp.as_coeff_Mul()[0].is_negative:
            below.append(shown(factor.base) if factor.exp == -1 else Pow(factor.base, -factor.exp, evaluate=False))
        else:
            above.append(factor)
    above, below = (sorted((f for f in side if f is not S.One), key=_factor_key) for side in (above, below))
    return Product(negative, above, below)


def is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _degree(term: Expr, counts: Callable[[Any], bool]) -> Any:
    """The sum of the numerical powers of the symbols that count."""
    powers = (factor.as_base_exp() for factor in Mul.make_args(term))
    return sum(power for base, power in powers if is_name(base) and power.is_Rational and counts(base))


def ordered_terms(expr: Add) -> list[Expr]:
    """SymPy's order, but a series rises, and otherwise a positive term comes first where nothing else decides."""
    terms = list(expr.as_ordered_terms())
    if all(term.is_Symbol for term in terms):  # z + h, as in z − h
        return sorted(terms, key=lambda term: term.name not in _COORDINATES)
    powers = {term: _degree(term, lambda symbol: text_name(symbol.name) in _FREQUENCIES) for term in terms}
    if len(set(powers.values())) > 1 and not all(term.is_Symbol or term.is_Number for term in terms):
        is_inverse = bool(max(powers.values()) <= 0)  # 1 + 1/kr + 1/k²r² rises in 1/k
        return sorted(terms, key=powers.__getitem__, reverse=is_inverse)
    degrees = [_degree(term, is_name) for term in terms]
    falling = all(a > b for a, b in pairwise(degrees))
    denominators = [getattr(term.as_coeff_Mul()[0], "q", 1) for term in terms]
    if falling and degrees[-1] >= 0 and len(terms) > 2 and all(a > b for a, b in pairwise(denominators)):
        return terms[::-1]  # Taylor's series
    if len(terms) == 2 and terms[1] == 1 and sp.I in Mul.make_args(terms[0]):
        return terms[::-1]
    positive = next((term for term in terms if not is_negative(term) and not term.is_Order), None)
    if positive is not None and is_negative(terms[0]) and (len(terms) == 2 or not falling):
        terms.insert(0, terms.pop(terms.index(positive)))
    return terms
