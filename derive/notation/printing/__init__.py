"""Text and LaTeX for expressions, spelled as in a book.

`names` spells symbols, `order` arranges factors and terms, and `spelling` lays them out, for both `as_text` and
`as_latex`. None of them changes an expression's structure; `pxm.derive.notation.book` does that.
"""

from typing import Any

from .as_latex import LatexPrinter
from .as_text import TextPrinter

__all__ = ["LatexPrinter", "TextPrinter", "latex", "text"]


def text(expr: Any, unit: str = "j") -> str:
    """One line of Unicode text, with `unit` for the imaginary unit.

    >>> from pxm.derive.notation import Cross, Curl, e_x, vector_symbol
    >>> text(Curl(2 * Cross(e_x, vector_symbol("p"))))
    '∇×(2 (e_x×p))'
    >>> from sympy import besselk, pi, sqrt
    >>> text(sqrt(30) * besselk(0, 2) / (4 * sqrt(pi)))
    '√(15/(8 π)) K_0(2)'
    """
    return str(TextPrinter(unit).doprint(expr))


def latex(expr: Any, unit: str = "j") -> str:
    r"""LaTeX mathematics, without delimiters, with `unit` for the imaginary unit.

    >>> from pxm.derive import Y
    >>> print(latex(Y(2, 1)))
    -\sqrt{\frac{15}{8 \pi}} e^{j \phi} \sin\theta \cos\theta
    """
    return str(LatexPrinter(unit).doprint(expr))
