r"""The `page` of an erratum, as LaTeX for each of its two versions.

>>> print(typeset(r"ω = «⇒2» π f", Version.CORRECTED))
\omega = \boxed{2} \pi f
"""

import re
import unicodedata
from enum import Enum

_CHANGE = re.compile("«([^»]*)⇒([^»]*)»")
_RELATION = re.compile(" ([=≈∼]) ")
_COMMANDS = {
    "λ": "lambda", "Λ": "lambda", "ℓ": "ell", "∇": "nabla", "∂": "partial", "∫": "int", "∞": "infty",
    "·": "cdot", "×": "times", "±": "pm", "∓": "mp", "≈": "approx", "∼": "sim", "≪": "ll", "→": "to", "⋯": "cdots",
}  # fmt: skip
_CLOSERS = {"(": ")", "[": "]", r"\{": r"\}"}


class Version(Enum):
    """The value is the group of a change that it keeps."""

    TRANSCRIBED = 1
    CORRECTED = 2


def equations(page: str) -> list[str]:
    return [equation.strip() for equation in page.split(";")]


def members(equation: str, version: Version) -> list[str]:
    """The members of an equation or chain in one version, without its marks and its remark."""
    chosen = _CHANGE.sub(lambda change: f" {change[version.value]} ", equation.partition(r"\quad")[0])
    return _RELATION.split(chosen)[::2]


def _command(found: re.Match[str]) -> str:
    """The command for a Greek letter or an operator, set off from a letter that follows."""
    character, following = found.groups()
    name = _COMMANDS.get(character) or unicodedata.name(character).split()[-1].lower()
    return f"\\{name.capitalize() if character.isupper() else name} {following}".rstrip()


def _with_tall_brackets(formula: str) -> str:
    r"""Brackets round a fraction or an integral are enlarged. `\left` and `\right` could not span rows."""
    pieces = re.split(r"(\\\{|\\\}|[][()])", formula)
    opened: list[int] = []
    for i, piece in enumerate(pieces):
        if piece in _CLOSERS:
            opened.append(i)
        elif piece in _CLOSERS.values():
            start = opened.pop()
            if re.search(r"\\frac|∫", "".join(pieces[start:i])):
                pieces[start], pieces[i] = rf"\Bigl{pieces[start]}", rf"\Bigr{piece}"
    return "".join(pieces)


def _rows(equation: str) -> list[str]:
    """Each further member of a chain starts a row, and so does a break within a member."""
    formula, quad, remark = equation.partition(r"\quad")
    aligned = _RELATION.sub(r" \\\\ &\1 ", formula.replace(r"\\", r"\\ &\qquad")).replace(r"\\ &", "&", 1)
    return [row.strip() for row in (aligned + quad + remark).split(r"\\")]


def typeset(page: str, version: Version) -> str:
    """One version with each change in a box. Where it has nothing, the box is empty."""

    def boxed(change: re.Match[str]) -> str:
        return r"\boxed{" + (change[version.value] or r"\phantom{x}") + "}"

    marked = [_with_tall_brackets(_CHANGE.sub(boxed, equation)) for equation in equations(page)]
    rows = [row for equation in marked for row in _rows(equation)]
    body = "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}" if len(rows) > 1 else marked[0]
    body = re.sub(r"(\\vec \w)'", r"\1\\,'", body)  # or the prime would run into the arrow
    return re.sub(r"([^\x00-\x7f])([a-zA-Z]?)", _command, body).replace(r"\dyad", r"\overleftrightarrow")
