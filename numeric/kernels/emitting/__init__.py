"""A closed form as text, SymPy, LaTeX, or a function in a programming language.

Code is `lowering`'s form of the expression, written by `statements` in one of the `languages`. Its `accuracy` is
measured and stated in its comment, and it gets series branches if it needs them.
"""

import builtins
import keyword
import math
import re
import textwrap
import unicodedata
import warnings
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import sympy as sp

from ....derive.errors import InputError, Unavailable
from ....derive.notation import printing
from ....derive.quantities.display import as_book, as_plain_text, lettered
from ....derive.quantities.lookup import Instance
from ...arguments import in_call_order
from ...engine.graph import Node, compiled
from ..branches import with_series
from .accuracy import Accuracy, Sample
from .languages import LANGUAGES
from .lowering import lowered
from .statements import Writer

FORMATS = ("text", "sympy", "latex", *LANGUAGES)
STYLES = ("plain", "book")
_GOOD = 1e-12  # an error that needs no series
_POOR = 1e-9  # and one that needs a warning
_MAX_SERIES_TERMS = 400
_SIGNS = {
    "−": "-",
    "–": "-",
    "×": " x ",
    "·": ".",
    "√": "sqrt",
    "∇": "nabla ",
    "′": "'",
    "≤": "<=",
    "≥": ">=",
    "²": "^2",
}


class _ReadBack(sp.StrPrinter):
    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        name = symbol.name
        taken = keyword.iskeyword(name) or name in sp.__all__ or hasattr(builtins, name) or not name.isidentifier()
        return f"Symbol({name!r})" if taken else str(name)


def _entries(expr: Any) -> list[sp.Expr]:
    return list(expr) if isinstance(expr, sp.MatrixBase) else [expr]


def _function_name(form: Instance) -> str:
    """Such as Y_2_m1. It always has an underscore, and so is not the name of a library's function."""
    words = [str(value).replace("-", "m") for _, value in form.settings if value is not None]
    if not words and "-" not in form.name:
        words = ["value"]
    return re.sub(r"\W", "_", "_".join([form.name, *words]))


class _Program(NamedTuple):
    roots: list[Node]
    symbols: list[sp.Symbol]
    comment: list[str]
    warning: str


def _warning(accuracy: Accuracy | None) -> str:
    if accuracy is None:
        return "the accuracy of this code in double precision could not be measured; check it with `pxm reference`"
    if accuracy.error <= _POOR:
        return ""
    point = ", ".join(f"{symbol} = {value if value.imag else value.real:g}" for symbol, value in accuracy.point.items())
    loss = "every digit" if accuracy.error > 0.1 else f"{round(16 + math.log10(accuracy.error))} of its 16 digits"
    return f"in double precision this code loses {loss} at {point}; `pxm reference` and pxm.numeric.kernel do not"


@lru_cache(maxsize=16)
def _program(form: Instance) -> _Program:
    entries = _entries(form.for_code)
    roots = [compiled(lowered(entry)) for entry in entries]
    originals = [compiled(entry) for entry in entries]
    symbols = in_call_order(frozenset().union(*(root.free for root in originals)))
    if missing := Writer(LANGUAGES["python"], "").routine(roots, symbols, []).missing:
        raise Unavailable(
            f"{form.name} has no closed form in code, as it holds {', '.join(missing)}; use `pxm reference`"
        )
    sample = Sample(originals, symbols, form.conditions)
    accuracy = sample.accuracy(roots)
    comment = [f"{form}: {form.quantity.summary}.", f"Time factor {form.convention.factor}, SI units."]
    if names := form.components(len(roots)):
        comment.append(f"Components: {', '.join(names)}.")
    if form.conditions:
        comment.append(f"Holds for {' and '.join(map(str, form.conditions))}.")
    if accuracy and accuracy.error > _GOOD and (branched := with_series(roots, _MAX_SERIES_TERMS)) != roots:
        better = sample.accuracy(branched)
        if better and better.error <= 10 * accuracy.error:
            roots, accuracy = branched, better
            comment.append("Where the closed form cancels for small arguments, its series stands in.")
    if accuracy and symbols:
        comment.append(
            f"Worst relative error in double precision: {accuracy.error:.0e}, for the Python version at"
            f" {len(sample.values)} points with arguments of size {sample.sizes[0]:g} to {sample.sizes[1]:g}."
            " Beside a zero it is larger."
        )
    return _Program(roots, symbols, comment, _warning(accuracy) if any(e != 0 for e in entries) else "")


def _code(form: Instance, language: str) -> str:
    roots, symbols, comment, warning = _program(form)
    routine = Writer(LANGUAGES[language], _function_name(form)).routine(roots, symbols, [])
    notes = [warning] if warning else []
    if routine.missing:
        notes.append(f"{language} has no {', '.join(routine.missing)}: supply it, complex in arguments and value")
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return "\n".join(LANGUAGES[language].frame(routine._replace(comment=_wrapped(comment, notes))))


def _wrapped(comment: Sequence[str], notes: Sequence[str]) -> list[str]:
    paragraphs = [*comment, *(f"WARNING: {note}." for note in notes)]
    return [line for paragraph in paragraphs for line in textwrap.wrap(_in_ascii(paragraph), 100)]


def _in_ascii(text: str) -> str:
    """Not every compiler or editor takes Unicode."""

    def spelled(match: re.Match[str]) -> str:
        words = unicodedata.name(match[0], "").split()
        if words[:1] == ["GREEK"]:
            return f" {words[-1].lower() if 'SMALL' in words else words[-1].title()} "
        return _SIGNS.get(match[0]) or unicodedata.normalize("NFKD", match[0]).encode("ascii", "ignore").decode() or "?"

    return re.sub(r"(?<=[(_/]) | (?=[ _,.;)/^])", "", re.sub(r"[^ -~]", spelled, text))


def emit(form: Instance, format: str = "text", style: str = "plain") -> str:
    """The closed form in one of the `FORMATS`; text and LaTeX come in the `STYLES`.

    >>> from pxm.derive.quantities.lookup import instance
    >>> emit(instance("h2", {"l": 0}), "sympy")
    'I*exp(-I*z)/z'
    """
    if format not in FORMATS:
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {format[:50]!r}")
    if style not in STYLES:
        raise InputError(f"the style must be {' or '.join(STYLES)}, not {style[:50]!r}")
    if style == "book":
        if format not in ("text", "latex"):
            raise InputError(f"the style book goes with the formats text and latex, not with {format}")
        return as_book(form).text if format == "text" else as_book(form).latex
    if format == "sympy":
        return str(_ReadBack().doprint(form.plain))
    if format == "latex":
        return printing.latex(lettered(form), form.convention.unit)
    return as_plain_text(form) if format == "text" else _code(form, format)
