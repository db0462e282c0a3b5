"""An expression as one line of Unicode text."""

import re
import string
from collections.abc import Sequence
from typing import Any

import sympy as sp
from sympy import Basic, Expr, S
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from .. import operators as n
from .names import HAT, bold, is_letter, text_name
from .order import OPEN_ENDED, is_name, rank, shown
from .spelling import Form, Spelling

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class TextPrinter(Spelling, StrPrinter):
    """`unit` is the imaginary unit. With `compact` it writes 4π r² sin θ for 4 π r^2 sin(θ)."""

    printmethod = "_pxm_text"

    def __init__(self, unit: str = "j", compact: bool = False) -> None:
        super().__init__()
        self.unit, self.compact = unit, compact

    def template(self, form: Form) -> str:
        return form.text

    def name(self, name: str, rank: int = 0) -> str:
        return bold(name[0]) + name[1:] if rank > 0 and name[:1].isascii() and name[:1].isalpha() else name

    def brackets(self, content: str, square: bool = False) -> str:
        return f"[{content}]" if square and self.compact else f"({content})"

    def needs_brackets(self, factor: Expr, last: bool = False) -> bool:
        if factor.is_Piecewise or isinstance(factor, OPEN_ENDED):  # these have brackets of their own
            return False
        return isinstance(factor, n.Partial) or super().needs_brackets(factor, last)

    def joined(self, left: Expr, right: Expr, shown_right: str) -> str:
        if shown_right[0] in string.digits:
            return "·"
        return "" if self.compact and left.is_Integer and right in (sp.pi, sp.I) else " "

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr], followed: bool) -> str:
        top, bottom = self.factors(above), self.factors(below)
        if len(below) > 1 or (" " in bottom and not self.needs_brackets(below[0]) and bottom[-1] not in ")]"):
            return f"{top}/({bottom})"
        if self.compact and re.search(r"(sin|cos|tan|cot)\S* \S+$", top) and top[-1] not in ")]":
            top = f"({top})"  # since sin θ/r could be read as sin(θ/r)
        return f"({top}/{bottom})" if followed and not self.needs_brackets(below[0]) else f"{top}/{bottom}"

    def raised(self, base: str, exponent: Expr) -> str:
        if self.compact and exponent.is_Integer:
            return base + str(exponent).translate(_SUPERSCRIPTS)
        is_plain = exponent.is_Symbol or exponent.is_Integer
        return f"{base}^{self._print(exponent) if is_plain else f'({self._print(exponent)})'}"

    def root(self, radicand: Expr) -> str:
        content = self._print(radicand)
        return f"√{content}" if len(content) == 1 or content.isdigit() else f"√({content})"

    def indexed(self, letter: str, index: Expr, upper: str) -> str:
        return f"{letter}_{self._operand(index)}" + (f"^{upper}" if upper else "")

    def elementary(self, name: str, argument: Expr, power: Expr = S.One) -> str:
        if not self.compact:
            call = f"{name}({self._print(argument)})"
            return call if power == 1 else self.raised(call, power)
        head = name if power == 1 else self.raised(name, power)
        if argument.is_Symbol and is_letter(argument.name):
            return f"{head} {self._print(argument)}"
        return f"{head}({self._print(argument)})"

    def partial(self, operand: Expr, variable: Expr, order: int) -> str:
        power = str(order).translate(_SUPERSCRIPTS) if order > 1 else ""
        inner = self.enclosed(operand) if isinstance(operand, n.Partial) else self._operand(operand)
        return f"∂{power}{inner}/∂{self._print(variable)}{power}"

    def _print_ImaginaryUnit(self, _: Basic) -> str:
        return self.unit

    def _print_Pi(self, _: Basic) -> str:
        return "π"

    def _print_Exp1(self, _: Basic) -> str:
        return "e"

    def _print_Infinity(self, _: Basic) -> str:
        return "∞"

    def _print_NegativeInfinity(self, _: Basic) -> str:
        return "-∞"

    def _print_Symbol(self, symbol: Any) -> str:
        return "(±1)" if symbol.name == "±" else text_name(symbol.name)

    _print_Dummy = _print_Symbol

    def _print_Named(self, node: n.Named) -> str:
        is_unit_vector = node.name.startswith("e_") or HAT in node.name  # which needs no bold to be taken for a vector
        return self.name(node.name, rank(node)) if self.compact and not is_unit_vector else node.name

    def _print_Piecewise(self, node: Any) -> str:
        cases = (
            self._print(value) + (" otherwise" if when == sp.true else f" if {self._print(when)}")
            for value, when in node.args
        )
        return f"{{{'; '.join(cases)}}}"

    def _print_Equality(self, node: Any) -> str:
        return " = ".join(map(self._print, node.args))

    def _print_And(self, node: Any) -> str:
        return " and ".join(
            self.parenthesize(part, PRECEDENCE["And"])
            if part.is_Boolean and not part.is_Relational
            else self._print(part)
            for part in node.args
        )

    def _print_Conj(self, node: Any) -> str:
        inner = shown(node.args[0])
        return f"{self._print(inner)}*" if self.compact and is_name(inner) else f"conj({self._print(inner)})"

    def _print_Norm(self, node: Any) -> str:
        return f"|{self._print(node.args[0])}|"

    _print_conjugate, _print_Abs = _print_Conj, _print_Norm

    def _print_Max(self, node: Any) -> str:
        return f"{type(node).__name__.lower()}({', '.join(map(self._print, node.args))})"

    _print_Min = _print_Max

    def _print_Vec(self, node: n.Vec) -> str:
        return "0" if node == n.Vec(0, 0, 0) else f"[{', '.join(map(self._print, node.args))}]"

    def _print_At(self, node: n.At) -> str:
        values = ", ".join(f"{self._print(symbol)}={self._print(value)}" for symbol, value in node.values.items())
        return f"[{self._print(node.args[0])} at {values}]"

    def _print_VolumeIntegral(self, node: n.VolumeIntegral) -> str:
        return f"∫[{self._print(node.args[0])}]dV′"

    def _print_Integral(self, node: Any) -> str:
        written = self._print(node.function)
        for variable, *ends in node.limits:
            limits = f"({'..'.join(map(self._print, ends))})" if ends else ""
            written = f"∫{limits}[{written}]d{self._print(variable)}"
        return written

    def _print_Sum(self, node: Any) -> str:
        written = self._print(node.function)
        for index, *ends in node.limits:
            written = f"Σ({self._print(index)}={'..'.join(map(self._print, ends))})[{written}]"
        return written

    def _print_factorial(self, node: Any) -> str:
        return self._operand(node.args[0]) + ("!" if isinstance(node, sp.factorial) else "!!")

    _print_factorial2 = _print_factorial

    def _print_Theta(self, node: Any) -> str:
        degree, order, angle = node.args
        return f"Y_{self._operand(degree)},{self._operand(order)}({self._print(angle)}, 0)"
