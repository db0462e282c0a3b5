"""Text and LaTeX for expressions in vector notation, with j as the imaginary unit."""

import re
from functools import lru_cache
from typing import Any

from sympy import Abs, Add, Basic, Mul, Pow, true
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from . import operators as n
from .components import Held
from .coordinates import Coordinates

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta", "η": "eta", "θ": "theta",
    "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi", "ρ": "rho", "ϱ": "varrho", "σ": "sigma",
    "τ": "tau", "φ": "phi", "χ": "chi", "ψ": "psi", "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta",
    "Λ": "Lambda", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
}  # fmt: skip
_LETTERS = {name: letter for letter, name in _GREEK.items()}
_PRIMED = {"x_s", "y_s", "z_s", "r_s", "theta_s", "phi_s"}  # the source point's coordinates
_INDEXED = {
    "jn": "j_{}", "yn": "y_{}", "hn1": "h1_{}", "hn2": "h2_{}", "legendre": "P_{}",
    "besseli": "I_{}", "besselk": "K_{}",
}  # fmt: skip
_PRODUCTS = (n.Dot, n.Cross, n.Outer)

# kind → (text, LaTeX); {0} and {1} are operands, {prime} marks a derivative at the source point
_FORMS: dict[type, tuple[str, str]] = {
    n.Dot: ("{0}·{1}", r"{0} \cdot {1}"),
    n.Cross: ("{0}×{1}", r"{0} \times {1}"),
    n.Outer: ("{0}⊗{1}", r"{0}\,{1}"),
    n.Transpose: ("{0}ᵀ", r"{{{0}}}^{{T}}"),
    n.Trace: ("tr {0}", r"\operatorname{{tr}} {0}"),
    n.Grad: ("∇{prime}{0}", r"\nabla{prime} {0}"),
    n.Div: ("∇{prime}·{0}", r"\nabla{prime} \cdot {0}"),
    n.Curl: ("∇{prime}×{0}", r"\nabla{prime} \times {0}"),
    n.Laplacian: ("∇{prime}²{0}", r"{{\nabla{prime}}}^{{2}} {0}"),
    n.Partial: ("∂{0}/∂{1}", r"\frac{{\partial}}{{\partial {1}}} {0}"),
}
_SECOND_PARTIAL = ("∂²{0}/∂{1}²", r"\frac{{\partial^2}}{{\partial {{{1}}}^2}} {0}")


class _NotationPrinter:
    """What the two printers share."""

    style: int  # which of the two forms
    brackets: str
    prime: str
    _print: Any

    def _operand(self, operand: Basic) -> str:
        shown = self._print(operand)
        return self.brackets.format(shown) if isinstance(operand, (Add, Mul, Pow, *_PRODUCTS)) else shown

    def _print_Notation(self, node: n.Notation) -> str:
        if type(node) not in _FORMS:
            return type(node).__name__ + self.brackets.format(", ".join(map(self._print, node.args)))
        if isinstance(node, n.Partial) and isinstance(node.args[0], n.Partial) and node.args[0].args[1] == node.args[1]:
            return _SECOND_PARTIAL[self.style].format(*map(self._operand, node.args[0].args))
        operands = [self._operand(arg) for arg in node.args if not isinstance(arg, Coordinates)]
        primed = len(operands) < len(node.args) and node.args[1].variables[0].name in _PRIMED
        return _FORMS[type(node)][self.style].format(*operands, prime=self.prime * primed)

    _print_Transpose = _print_Trace = _print_Notation  # SymPy has matrix classes of these names

    def _print_Held(self, node: Held) -> str:
        return self._operand(node.args[0])

    def _print_Terms(self, node: n.Terms) -> str:
        first, *rest = map(self._print, node.args)
        signed = (f"- {term[1:].lstrip()}" if term.startswith("-") else f"+ {term}" for term in rest)
        return self.brackets.format(" ".join([first, *signed]))

    def _print_Density(self, node: n.Density) -> str:
        return str(node.args[0].name)

    def _print_Deferred(self, node: n.Deferred) -> str:
        return self._operand(node.value())


def _is_loose(item: Basic) -> bool:
    """Whether an operator would seem to reach over its neighbours in a product or power."""
    return type(item) in _FORMS


class _Text(_NotationPrinter, StrPrinter):
    printmethod = "_pxm_text"
    style, brackets, prime = 0, "({})", "′"
    unit = "j"

    def parenthesize(self, item: Basic, level: int, strict: bool = False) -> str:
        if _is_loose(item) and level >= PRECEDENCE["Add"]:
            return f"({self._print(item)})"
        return str(super().parenthesize(item, level, strict))

    def _print_ImaginaryUnit(self, _: Basic) -> str:
        return self.unit

    def _print_Pi(self, _: Basic) -> str:
        return "π"

    def _print_Infinity(self, _: Basic) -> str:
        return "∞"

    def _print_Symbol(self, symbol: Any) -> str:
        if symbol.name == "±":
            return "(±1)"
        base, mark, subscript = symbol.name.partition("_")
        return _LETTERS.get(base, base) + ("′" if symbol.name in _PRIMED else mark + subscript)

    _print_Dummy = _print_Symbol

    def _print_Named(self, node: n.Named) -> str:
        return node.name

    def _print_Piecewise(self, node: Any) -> str:
        cases = (
            self._print(value) + (" otherwise" if when == true else f" if {self._print(when)}")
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

    def _print_Conj(self, node: n.Conj) -> str:
        return f"conj({self._print(node.args[0])})"

    def _print_Norm(self, node: n.Norm) -> str:
        return f"|{self._print(node.args[0])}|"

    def _print_Vec(self, node: n.Vec) -> str:
        return f"[{', '.join(map(self._print, node.args))}]"

    def _print_At(self, node: n.At) -> str:
        values = ", ".join(f"{self._print(symbol)}={self._print(value)}" for symbol, value in node.values.items())
        return f"[{self._print(node.args[0])} at {values}]"

    def _print_VolumeIntegral(self, node: n.VolumeIntegral) -> str:
        return f"∫[{self._print(node.args[0])}]dV′"

    def _print_Integral(self, node: Any) -> str:
        shown = self._print(node.function)
        for variable, *ends in node.limits:
            shown = f"∫({'..'.join(map(self._print, ends))})[{shown}]d{self._print(variable)}"
        return shown

    def _print_Sum(self, node: Any) -> str:
        shown = self._print(node.function)
        for index, *ends in node.limits:
            shown = f"Σ({self._print(index)}={'..'.join(map(self._print, ends))})[{shown}]"
        return shown

    def _print_Function(self, node: Any) -> str:
        name = _INDEXED.get(type(node).__name__)
        if name:
            return f"{name.format(self._operand(node.args[0]))}({self._print(node.args[1])})"
        if type(node).__name__ in ("factorial", "factorial2"):
            return self._operand(node.args[0]) + ("!" if type(node).__name__ == "factorial" else "!!")
        return str(super()._print_Function(node))


def _latex_word(word: str) -> str:
    """Plain text as LaTeX mathematics; characters that LaTeX would act on are escaped.

    >>> print(_latex_word("t−∞%"))
    t-\\infty \\%
    """
    special = {"′": "'", "\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", " ": r"\ "}
    special |= {"∞": r"\infty ", "−": "-", "·": r"\cdot "}
    special |= {character: "\\" + character for character in "{}#$%&_"}
    return "".join(f"\\{_GREEK[ch]} " if ch in _GREEK else special.get(ch, ch) for ch in word)


_RANK_ADDED = {n.Dot: -2, n.Cross: -1, n.Outer: 0, Mul: 0, n.Grad: 1, n.Div: -1, n.Trace: -2}


@lru_cache(maxsize=4096)
def _rank(expr: Basic) -> int:
    """0 for a scalar, 1 for a vector: read from the notation, since printing must compute nothing."""
    if isinstance(expr, n.Norm | n.Deferred | Abs):
        return 0
    ranks = [_rank(arg) for arg in expr.args]
    if type(expr) in _RANK_ADDED:
        return sum(ranks) + _RANK_ADDED[type(expr)]
    return max(ranks, default=0) + isinstance(expr, n.Vec)


class _Latex(_NotationPrinter, LatexPrinter):
    style, brackets, prime = 1, r"\left({}\right)", "'"

    def _print(self, expr: Any, **options: Any) -> str:
        if isinstance(expr, n.Notation):  # whose own _latex method would call this printer afresh
            own = None if type(expr) in _FORMS else getattr(self, f"_print_{type(expr).__name__}", None)
            return str((own or self._print_Notation)(expr))
        return str(LatexPrinter._print(self, expr, **options))

    def _needs_mul_brackets(self, expr: Basic, first: bool = False, last: bool = False) -> bool:
        return _is_loose(expr) or super()._needs_mul_brackets(expr, first, last)

    def parenthesize(self, item: Basic, level: int, is_neg: bool = False, strict: bool = False) -> str:
        if level > PRECEDENCE["Mul"] and (_is_loose(item) or isinstance(item, n.VolumeIntegral | n.Conj)):
            return self.brackets.format(self._print(item))
        shown = str(super().parenthesize(item, level, is_neg, strict))
        return f"{{{shown}}}" if isinstance(item, n.Named) else shown

    def _print_Symbol(self, symbol: Any, style: str = "plain") -> str:
        if symbol.name == "±":
            return r"(\pm 1)"
        if symbol.name in _PRIMED:
            return f"{{{self._deal_with_super_sub(symbol.name[:-2])}'}}"
        return str(self._deal_with_super_sub(symbol.name, style=style))

    _print_Dummy = _print_Symbol

    def _print_Named(self, node: n.Named) -> str:
        if node.args[2].name:
            return str(node.args[2].name)
        base, subscript, rest = re.fullmatch(r"([^_(′]*)(?:_([^(]*))?(.*)", node.name, re.DOTALL).groups()  # type: ignore[union-attr]
        accent = ("", r"\vec", r"\overleftrightarrow")[max(0, min(_rank(node), 2))]
        shown = f"{accent}{{{_latex_word(base)}}}" + (f"_{{{_latex_word(subscript)}}}" if subscript else "")
        return shown + _latex_word(rest)

    def _print_Conj(self, node: n.Conj) -> str:
        return f"{{{self._operand(node.args[0])}}}^{{*}}"

    def _print_Norm(self, node: n.Norm) -> str:
        return rf"\left|{self._print(node.args[0])}\right|"

    def _print_Vec(self, node: n.Vec) -> str:
        return self.brackets.format(", ".join(map(self._print, node.args)))

    def _print_At(self, node: n.At) -> str:
        values = ", ".join(f"{self._print(symbol)}={self._print(value)}" for symbol, value in node.values.items())
        return rf"\left[{self._print(node.args[0])}\right]_{{{values}}}"

    def _print_VolumeIntegral(self, node: n.VolumeIntegral) -> str:
        integrand = node.args[0]
        return rf"\int {self._operand(integrand) if integrand.is_Add else self._print(integrand)} \, dV'"


def text(expr: Any, unit: str = "j") -> str:
    """One line of Unicode text.

    >>> text(n.Curl(2 * n.Cross(n.e_x, n.vector_symbol("p"))))
    '∇×(2 (e_x×p))'
    >>> from sympy import besselk
    >>> text(besselk(0, 2))
    'K_0(2)'
    """
    printer = _Text()
    printer.unit = unit
    return str(printer.doprint(expr)).replace("**", "^").replace("*", " ")


def latex(expr: Any, unit: str = "j") -> str:
    """LaTeX mathematics, without delimiters."""
    return str(_Latex({"imaginary_unit": unit}).doprint(expr))
