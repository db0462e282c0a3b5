"""An expression as LaTeX mathematics, which needs no package but amsmath."""

import re
from collections.abc import Sequence
from typing import Any

import sympy as sp
from sympy import Expr, S
from sympy.printing.latex import LatexPrinter as SymPyPrinter

from .. import operators as n
from .names import is_compound, is_letter, is_product, latex_name, text_name
from .order import CIRCULAR, Place, base_of, is_name, is_sum, place, rank, shown
from .spelling import Form, Spelling

_TALL = re.compile(r"\\(frac|int|sum|prod|begin|left)")
_OPERATORS = re.compile("(arc)?(sin|cos|tan)|(sin|cos|tan|cot)h|cot|sec|csc|ln")  # which LaTeX has commands for
_ACCENTS = ("", r"\vec", r"\overleftrightarrow")  # by rank
_LONGEST_EXPONENT = 60  # characters of LaTeX; a longer one is written with exp


def _with_superscript(base: str, script: str) -> str:
    """Braces keep it apart from a superscript or prime that the base has."""
    has_one = re.search(r"['^]", base) and not base.endswith((")", "]", "|"))
    return f"{{{base}}}^{{{script}}}" if has_one else f"{base}^{{{script}}}"


class LatexPrinter(Spelling, SymPyPrinter):
    """`unit` is the imaginary unit."""

    def __init__(self, unit: str = "j") -> None:
        super().__init__({"imaginary_unit": unit})
        self._in_script = False

    def template(self, form: Form) -> str:
        return form.latex

    def name(self, name: str, rank: int = 0) -> str:
        return latex_name(name, _ACCENTS[max(0, min(rank, 2))])

    def brackets(self, content: str, square: bool = False) -> str:
        left, right = "[]" if square else "()"
        return rf"\left{left}{content}\right{right}" if _TALL.search(content) else f"{left}{content}{right}"

    def needs_brackets(self, factor: Expr, last: bool = False) -> bool:
        if isinstance(factor, n.Partial):
            return not (last or is_name(self._differentiated(factor)))
        return super().needs_brackets(factor, last)

    @staticmethod
    def _differentiated(node: Expr) -> Expr:
        while isinstance(node, n.Partial):
            node = node.args[0]
        return node

    def joined(self, left: Expr, right: Expr, shown_right: str) -> str:
        if shown_right[0].isdigit():
            return r" \cdot "
        after_angle = isinstance(base_of(left), CIRCULAR) and not isinstance(base_of(right), CIRCULAR)
        return r"\, " if after_angle or (place(right) is Place.VECTOR and not is_sum(right)) else " "

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr], followed: bool) -> str:
        if self._in_script and not followed and not any(place(factor) is Place.CIRCULAR for factor in above):
            bottom = self.factors(below)
            is_single = len(below) == 1 and not (below[0].is_Symbol and is_product(below[0].name))
            return f"{self.factors(above)}/{bottom if is_single else self.brackets(bottom)}"
        top, bottom = (self._print(side[0]) if len(side) == 1 else self.factors(side) for side in (above, below))
        return rf"\frac{{{top}}}{{{bottom}}}"

    def _script(self, expr: Expr) -> str:
        """A superscript or a limit, in which fractions have a slash."""
        outer, self._in_script = self._in_script, True
        try:
            return self._print(expr)
        finally:
            self._in_script = outer

    def raised(self, base: str, exponent: Expr) -> str:
        return _with_superscript(base, self._script(exponent))

    def root(self, radicand: Expr) -> str:
        return rf"\sqrt{{{self._print(radicand)}}}"

    def indexed(self, letter: str, index: Expr, upper: str) -> str:
        return f"{letter}_{{{self._script(index)}}}" + (f"^{{{upper}}}" if upper else "")

    def elementary(self, name: str, argument: Expr, power: Expr = S.One) -> str:
        head = f"\\{name}" if _OPERATORS.fullmatch(name) else rf"\operatorname{{{name}}}"
        head, inner = head if power == 1 else self.raised(head, power), self._print(argument)
        if name == "ln" or not argument.is_Symbol or not is_letter(argument.name):
            return head + self.brackets(inner)
        return head + inner if inner.startswith("\\") else f"{head} {inner}"

    def partial(self, operand: Expr, variable: Expr, order: int) -> str:
        top, bottom = r"\partial", self._print(variable)
        if order > 1:
            top, bottom = self.raised(top, S(order)), self.raised(bottom, S(order))
        if is_name(operand) and not is_compound(operand.name):
            return rf"\frac{{{top} {self._print(operand)}}}{{\partial {bottom}}}"
        return rf"\frac{{{top}}}{{\partial {bottom}}} {self._operand(operand)}"

    def _print_Rational(self, number: sp.Rational) -> str:
        if number.q == 1:
            return str(number.p)
        return ("-" if number < 0 else "") + self.fraction([S(abs(number.p))], [S(number.q)], followed=False)

    def _print_ExpBase(self, node: Any, exp: str | None = None) -> str:
        exponent = self._script(node.args[0])
        if len(exponent) > _LONGEST_EXPONENT or _TALL.search(exponent):
            return r"\exp" + self.enclosed(node.args[0])
        return f"e^{{{exponent}}}"

    def _print_Symbol(self, symbol: Any, style: str = "plain") -> str:
        if symbol.name == "±":
            return r"(\pm 1)"
        return self.name(text_name(re.sub(r"^([^\W\d_]+)(\d+)$", r"\1_\2", symbol.name)))

    _print_Dummy = _print_Symbol

    def _print_Named(self, node: n.Named) -> str:
        return str(node.args[2].name) or self.name(node.name, rank(node))

    def _print_Conj(self, node: Any, exp: str | None = None) -> str:
        inner = shown(node.args[0])
        return _with_superscript(self._print(inner) if self._takes_a_power(inner) else self.enclosed(inner), "*")

    def _print_Norm(self, node: Any, exp: str | None = None) -> str:
        return rf"\left|{self._print(node.args[0])}\right|"

    _print_conjugate, _print_Abs = _print_Conj, _print_Norm

    def _print_Vec(self, node: n.Vec) -> str:
        return r"\vec{0}" if node == n.Vec(0, 0, 0) else self.brackets(", ".join(map(self._print, node.args)))

    def _print_At(self, node: n.At) -> str:
        values = ", ".join(f"{self._print(symbol)}={self._script(value)}" for symbol, value in node.values.items())
        return rf"\left[{self._print(node.args[0])}\right]_{{{values}}}"

    def _integrand(self, integrand: Expr) -> str:
        written = self._print(integrand)
        return self.enclosed(integrand) if is_sum(shown(integrand)) or written.startswith("-") else written

    def _print_VolumeIntegral(self, node: n.VolumeIntegral) -> str:
        return rf"\int {self._integrand(node.args[0])} \, dV'"

    def _print_Integral(self, node: Any) -> str:
        written = self._integrand(node.function)
        for variable, *ends in node.limits:
            marks = "^" if len(ends) == 1 else "_^"  # to SymPy, a lone limit is the upper one
            scripts = "".join(f"{mark}{{{self._script(end)}}}" for mark, end in zip(marks, ends, strict=False))
            written = rf"\int{scripts} {written} \, d{self._print(variable)}"
        return written

    def _print_Sum(self, node: Any) -> str:
        written = self._integrand(node.function)
        for index, start, end in node.limits:
            written = rf"\sum_{{{self._print(index)}={self._script(start)}}}^{{{self._script(end)}}} {written}"
        return written
