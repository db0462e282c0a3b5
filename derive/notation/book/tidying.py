"""Common factors drawn out of sums, as far as a book would draw them."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import Any

import sympy as sp
from sympy import Add, Expr, Mul, Pow, S

from .. import operators as n
from ..printing.order import is_name, is_negative, is_sum, ordered_terms
from .rebuilding import product, rewritten

_DISTANCES = ("r", "R")  # a field is written in falling powers of these


def terms_of(expr: Expr) -> list[Expr]:
    """In their printed order."""
    return ordered_terms(expr) if expr.is_Add else list(expr.args) if is_sum(expr) else [expr]


def _powers(term: Expr) -> dict[Expr, Expr]:
    """Without the rational factor. An exponential is a base of its own."""
    powers: dict[Expr, Expr] = {}
    for factor in Mul.make_args(term.as_coeff_Mul()[1]):
        base, power = factor.args if factor.is_Pow and factor.exp.is_Rational else (factor, S.One)
        if base != 1:
            powers[base] = powers.get(base, S.Zero) + power  # SymPy keeps j √j as two factors
    return powers


def _is_polynomial(terms: Sequence[Expr]) -> bool:
    """Whether there are only numbers and powers of symbols."""
    return all(base.is_Symbol or base.is_number for term in terms for base in _powers(term))


def _common_number(numbers: Sequence[Expr], clear: bool) -> Expr:
    """With `clear`, no fraction is left in the sum."""
    if not all(number.is_Rational for number in numbers):
        return S.One
    denominators = [number.q for number in numbers]
    below = lcm(*denominators) if clear else gcd(*denominators)
    return sp.Rational(gcd(*(number.p for number in numbers)), below)


def _common(terms: Sequence[Expr]) -> Expr:
    """The factor that all terms have. A series, or a polynomial in 1/x such as a Hankel function's, is left whole."""
    numbers, each = [term.as_coeff_Mul()[0] for term in terms], list(map(_powers, terms))
    is_series = len({getattr(number, "q", 1) for number in numbers}) > 1
    is_inverse = all(power < 0 for powers in each for base, power in powers.items() if base.is_Symbol)
    common = []
    for base in each[0]:
        powers = [other.get(base, S.Zero) for other in each]
        if len(set(powers)) == 1:
            common.append(base ** powers[0])
        elif base.is_number or not all(power.is_Integer for power in powers):
            continue
        elif _is_polynomial(terms) and (is_series or is_inverse):
            return S.One
        elif min(powers) > 0:
            common.append(base ** min(powers))
        elif max(powers) < 0 and not (_is_distance(base) or _is_polynomial(terms)):
            common.append(base ** max(powers))
    return product(_common_number(numbers, clear=any(factor.is_number for factor in common)), *common)


def _is_distance(base: Expr) -> bool:
    return is_name(base) and base.name in _DISTANCES


def _divided(term: Expr, factor: Expr) -> Expr:
    powers = _powers(term)
    for base, power in _powers(factor).items():
        powers[base] = powers.get(base, S.Zero) - power
    return product(term.as_coeff_Mul()[0] / factor.as_coeff_Mul()[0], *(Pow(*pair) for pair in powers.items()))


def _summed(node: Expr, terms: Sequence[Expr]) -> Expr:
    """A sum of the same kind. `Terms` also keeps an order that SymPy's would lose."""
    return n.Terms(*terms) if isinstance(node, n.Terms) and len(terms) > 1 else Add(*terms)


def _by_exponentials(node: Expr) -> Expr:
    """With each wave written once."""
    groups: dict[Expr, list[Expr]] = {}
    for term in terms_of(node):
        groups.setdefault(Mul(*(base for base in _powers(term) if isinstance(base, sp.exp))), []).append(term)
    if not 1 < len(groups) < len(node.args) or isinstance(node, n.Terms):
        return node
    gathered = []
    for wave, terms in groups.items():
        if wave != 1 and len(terms) > 1:
            gathered.append(_factored(Add(*terms)))
        else:
            gathered += terms
    return Add(*gathered)


def _factored(node: Expr) -> Expr:
    terms = terms_of(node)
    common = _common(terms)
    inner = _by_exponentials(_summed(node, [_divided(term, common) for term in terms]))
    if is_negative(terms_of(inner)[0]):
        common, inner = -common, _summed(inner, [product(-1, term) for term in terms_of(inner)])
    if common == -1:  # which is worth a bracket only if this is a factor already
        return _by_exponentials(node)
    return product(common, inner)


def _radial(node: Mul) -> Expr:
    """(1 + jkr)/r³ as 1/r³ + jk/r², which shows the near field and the far."""
    powers = _powers(node)
    for r in filter(_is_distance, powers):
        brackets = [base for base in powers if base.is_Add and base.has(r)]
        if len(brackets) != 1 or powers[brackets[0]] != 1 or not _is_polynomial(brackets[0].args):
            continue
        degrees = [_powers(term).get(r, 0) for term in brackets[0].args]
        if min(degrees) >= 0 and max(degrees) < -powers[r]:
            spread = Add(*(term * r ** powers[r] for term in brackets[0].args))
            return product(_divided(node, brackets[0] * r ** powers[r]), spread)
    return node


def _signs_outside(node: Mul) -> Expr:
    """Each bracket starts with a positive term."""
    factors = []
    for factor in node.args:
        base, power = factor.args if factor.is_Pow else (factor, S.One)
        if is_sum(base) and power.is_Integer and is_negative(terms_of(base)[0]):
            factors += [(-1) ** power, _summed(base, [product(-1, term) for term in terms_of(base)]) ** power]
        else:
            factors.append(factor)
    return product(*factors)


def _squared_moduli(node: Mul) -> Expr:
    """p p* as |p|²."""
    for base, power in _powers(node).items():
        if isinstance(base, sp.conjugate) and power == 1 and _powers(node).get(base.args[0]) == 1:
            return product(_divided(node, base * base.args[0]), n.Norm(base.args[0]) ** 2)
    return node


def _one_exponential(node: Mul) -> Expr:
    """exp(−jkL) exp(−jkh) as exp(−jk(L + h)), but exp(jφ) exp(−jkr) as it is."""
    waves = [factor for factor in node.args if isinstance(factor, sp.exp)]
    phase = Add(*(wave.args[0] for wave in waves))
    if len(waves) < 2 or not phase.is_Add or not _common(phase.args).free_symbols:
        return node
    return product(*(factor for factor in node.args if factor not in waves), sp.exp(_factored(phase), evaluate=False))


def _number_outside(integral: Expr) -> Expr:
    factors = Mul.make_args(integral.args[0])
    numbers, others = sp.sift(factors, lambda factor: bool(factor.is_number), binary=True)
    return product(*numbers, integral.func(product(*others), *integral.args[1:])) if numbers and others else integral


def _tidy(node: Any) -> Any:
    if is_sum(node):
        nested = [inner for term in terms_of(node) for inner in terms_of(term)]
        node = _summed(node, nested)
        return _factored(node) if is_sum(node) else node
    if isinstance(node, sp.Integral | sp.Sum | n.VolumeIntegral):
        return _number_outside(node)
    for rule in (_one_exponential, _signs_outside, _radial, _squared_moduli):
        node = rule(node) if node.is_Mul else node
    return node


def tidied(expr: Expr) -> Expr:
    """An equal expression.

    >>> from pxm.derive.symbols import k, r
    >>> tidied((k + sp.I * k**2 * r) * sp.exp(-sp.I * k * r) / r**2)
    k*(I*k/r + r**(-2))*exp(-I*k*r)
    """
    return rewritten(expr, _tidy)


def in_fixed_order(expr: Expr) -> Expr:
    """With sums that keep their order when their parts are given names."""
    return rewritten(expr, lambda node: n.Terms(*ordered_terms(node)) if node.is_Add else node)
