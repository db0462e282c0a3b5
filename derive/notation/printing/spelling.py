"""What text and LaTeX share: the layout of sums, products and powers, and the notation of operators and functions."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sympy as sp
from sympy import Add, Basic, Expr, Mul, Pow, S
from sympy.printing.precedence import PRECEDENCE, precedence

from .. import operators as n
from ..coordinates import Coordinates
from .names import PRIMED, is_compound, is_product
from .order import (
    CIRCULAR,
    OPEN_ENDED,
    Place,
    Product,
    arranged,
    base_of,
    is_name,
    is_nested,
    is_sum,
    ordered_terms,
    place,
    shown,
)

_PRODUCTS = (n.Dot, n.Cross, n.Outer)


class Form(NamedTuple):
    """How an operator is written. {0} and {1} are operands, and {prime} marks a derivative at the source point."""

    text: str
    latex: str


FORMS: dict[type, Form] = {
    n.Dot: Form("{0}·{1}", r"{0} \cdot {1}"),
    n.Cross: Form("{0}×{1}", r"{0} \times {1}"),
    n.Outer: Form("{0}⊗{1}", r"{0}\,{1}"),
    n.Transpose: Form("{0}ᵀ", r"{{{0}}}^{{T}}"),
    n.Trace: Form("tr {0}", r"\operatorname{{tr}} {0}"),
    n.Grad: Form("∇{prime}{0}", r"\nabla{prime} {0}"),
    n.Div: Form("∇{prime}·{0}", r"\nabla{prime} \cdot {0}"),
    n.Curl: Form("∇{prime}×{0}", r"\nabla{prime} \times {0}"),
    n.Laplacian: Form("∇{prime}²{0}", r"{{\nabla{prime}}}^{{2}} {0}"),
}

# Functions whose first argument is written as a subscript: the letter, and the superscript
INDEXED = {
    sp.jn: ("j", ""), sp.yn: ("y", ""), sp.hn1: ("h", "(1)"), sp.hn2: ("h", "(2)"), sp.legendre: ("P", ""),
    sp.besselj: ("J", ""), sp.bessely: ("Y", ""), sp.besseli: ("I", ""), sp.besselk: ("K", ""),
    sp.hankel1: ("H", "(1)"), sp.hankel2: ("H", "(2)"),
}  # fmt: skip
_ELEMENTARY = {sp.log: "ln", sp.asin: "arcsin", sp.acos: "arccos", sp.atan: "arctan", sp.asinh: "arsinh"}


def _looks_like_a_function(factor: Expr) -> bool:
    """The current I_0 before round brackets would read as the Bessel function."""
    return is_name(factor) and any(factor.name.startswith(f"{letter}_") for letter, _ in INDEXED.values())


class Spelling:
    """A printer derives from this and from one of SymPy's, which prints whatever has no rule here."""

    # What each printer supplies

    def template(self, form: Form) -> str:
        raise NotImplementedError

    def name(self, name: str, rank: int = 0) -> str:
        """A name in plain text, of a scalar (0), a vector (1) or a dyad (2)."""
        raise NotImplementedError

    def brackets(self, content: str, square: bool = False) -> str:
        raise NotImplementedError

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr], followed: bool) -> str:
        raise NotImplementedError

    def raised(self, base: str, exponent: Expr) -> str:
        raise NotImplementedError

    def root(self, radicand: Expr) -> str:
        raise NotImplementedError

    def joined(self, left: Expr, right: Expr, shown_right: str) -> str:
        """What stands between two factors."""
        raise NotImplementedError

    def indexed(self, letter: str, index: Expr, upper: str) -> str:
        raise NotImplementedError

    def elementary(self, name: str, argument: Expr, power: Expr = S.One) -> str:
        raise NotImplementedError

    def partial(self, operand: Expr, variable: Expr, order: int) -> str:
        raise NotImplementedError

    # The rules

    def _print(self, expr: Any, **options: Any) -> str:
        expr = shown(expr)
        if isinstance(expr, n.Notation):  # whose own methods for SymPy's printers would start a printer afresh
            kind = n.Named if isinstance(expr, n.Named) else type(expr)
            own = None if kind in FORMS else getattr(self, f"_print_{kind.__name__}", None)
            return str((own or self._print_Notation)(expr))
        if expr is sp.EulerGamma:  # γ alone is the propagation constant
            return self.name("γ_E")
        if options or not isinstance(expr, sp.Function):
            return str(super()._print(expr, **options))  # type: ignore[misc]
        if type(expr) in INDEXED:
            (letter, upper), (index, argument) = INDEXED[type(expr)], expr.args
            return self.indexed(letter, index, upper) + self.brackets(self._print(argument))
        if isinstance(expr, sp.assoc_legendre):
            degree, order, argument = expr.args
            return self.indexed("P", degree, self._operand(order)) + self.brackets(self._print(argument))
        if len(expr.args) == 1 and (isinstance(expr, CIRCULAR) or type(expr) in _ELEMENTARY):
            return self.elementary(_ELEMENTARY.get(type(expr), type(expr).__name__), expr.args[0])
        if isinstance(expr, sp.Heaviside):
            return self.name("Θ") + self.brackets(self._print(expr.args[0]))
        if hasattr(expr, "printed_name"):
            return self.name(expr.printed_name) + self.brackets(", ".join(map(self._print, expr.args)))
        return str(super()._print(expr))  # type: ignore[misc]

    def enclosed(self, expr: Expr, square: bool = False) -> str:
        return self.brackets(self._print(expr), square or is_nested(shown(expr)))

    def _operand(self, operand: Basic) -> str:
        operand = shown(operand)
        loose = isinstance(operand, (Add, n.Terms, Mul, Pow, *_PRODUCTS))
        return self.enclosed(operand) if loose else self._print(operand)

    def needs_brackets(self, factor: Expr, last: bool = False) -> bool:
        """As a factor of a product."""
        if isinstance(factor, n.Named):
            return is_compound(factor.name)
        if isinstance(factor, OPEN_ENDED):
            return not last
        return type(factor) in FORMS or factor.is_Piecewise or precedence(factor) <= PRECEDENCE["Mul"]

    def factors(self, factors: Sequence[Expr]) -> str:
        """Side by side; 1 if there are none."""
        written = ""
        for i, factor in enumerate(factors):
            if self.needs_brackets(factor, last=i == len(factors) - 1):
                one = self.enclosed(factor, square=i > 0 and _looks_like_a_function(factors[i - 1]))
            else:
                one = self._print(factor)
            written += self.joined(factors[i - 1], factor, one) + one if i else one
        return written or "1"

    def signed_terms(self, terms: Sequence[Expr]) -> list[str]:
        """The first term as it is, and each of the others after its + or −."""
        first, *rest = map(self._print, terms)
        return [first, *(f"- {term[1:].lstrip()}" if term.startswith("-") else f"+ {term}" for term in rest)]

    def _print_Add(self, expr: Add, order: Any = None) -> str:
        return " ".join(self.signed_terms(ordered_terms(expr)))

    def _print_Terms(self, node: n.Terms) -> str:
        return " ".join(self.signed_terms(node.args))

    def product(self, product: Product) -> str:
        """One fraction if it is small; else a fraction of the numbers and symbols, with the other factors after it."""
        negative, above, below = product
        sign = "-" if negative else ""
        if not below and len(above) == 1 and type(above[0]) in (*FORMS, n.Partial):
            return sign + self._print(above[0])
        if not below:
            return sign + self.factors(above)
        large = [factor for factor in above if place(factor) > Place.SYMBOL or self._is_tall(factor)]
        outside = any(place(factor) >= Place.VECTOR or self._is_tall(factor) for factor in large)
        crowded = 1 < len(large) < len(above) and all(place(factor) <= Place.SYMBOL for factor in below)
        long = len(below) == 1 and below[0].is_Integer and any(is_sum(f) and len(f.args) > 2 for f in large)
        if not (outside or crowded or long):
            return sign + self.fraction(above, below, followed=False)
        small = [factor for factor in above if factor not in large]
        if not small:  # a wave then stands above the line, in place of a 1
            small = [factor for factor in large if place(factor) is Place.EXPONENTIAL]
            large = [factor for factor in large if factor not in small]
        return f"{sign}{self.fraction(small, below, followed=True)} {self.factors(large)}"

    def _is_tall(self, factor: Expr) -> bool:
        """Whether a bracket or a root holds a fraction."""
        base = base_of(factor) if factor.is_Pow and factor.exp is S.Half else factor
        if not (is_sum(base) or base.is_Mul):
            return False
        products = map(arranged, base.args if is_sum(base) else [base])
        return any(product.below or any(map(self._is_tall, product.above)) for product in products)

    def _print_Mul(self, expr: Mul) -> str:
        if not expr.is_commutative:
            return self.factors(expr.args)
        if any(factor == n.Vec(0, 0, 0) for factor in expr.args):
            return self._print(n.Vec(0, 0, 0))
        return self.product(arranged(expr))

    def _print_Pow(self, expr: Pow, **options: Any) -> str:
        base, exponent = shown(expr.base), expr.exp
        if exponent.as_coeff_Mul()[0].is_negative and expr.is_commutative:
            return self.product(arranged(expr))
        if exponent is S.Half:
            return self.root(base)
        if isinstance(base, CIRCULAR) and exponent.is_Integer:
            return self.elementary(type(base).__name__, base.args[0], exponent)
        return self.raised(self._print(base) if self._takes_a_power(base) else self.enclosed(base), exponent)

    def _takes_a_power(self, base: Expr) -> bool:
        """Without brackets."""
        if is_name(base):
            return not (is_compound(base.name) or is_product(base.name) or base.name.endswith("²"))
        if isinstance(base, (*CIRCULAR, sp.exp, sp.log, sp.conjugate, sp.Piecewise, sp.factorial, sp.factorial2)):
            return False
        closed = base.is_Function or base.is_NumberSymbol or base is sp.I or isinstance(base, n.Norm | n.Vec)
        return bool(closed or (base.is_Integer and base >= 0))

    def _print_Notation(self, node: n.Notation) -> str:
        if type(node) not in FORMS:
            return type(node).__name__ + self.brackets(", ".join(map(self._print, node.args)))
        operands = [self._operand(arg) for arg in node.args if not isinstance(arg, Coordinates)]
        primed = len(operands) < len(node.args) and node.args[1].variables[0].name in PRIMED
        return self.template(FORMS[type(node)]).format(*operands, prime=self.name("′") if primed else "")

    def _print_Partial(self, node: n.Partial) -> str:
        (operand, variable), order = node.args, 1
        while isinstance(operand, n.Partial) and operand.args[1] == variable:
            operand, order = operand.args[0], order + 1
        return self.partial(operand, variable, order)

    def _print_Density(self, node: n.Density) -> str:
        return str(node.args[0].name)
