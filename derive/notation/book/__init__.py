"""A formula as a book sets it: a left side, unit vectors, common factors in front, and "where" lines for its parts.

`vectors` turns components into vector notation, `tidying` draws factors out, `medium` and `abbreviations` name the
parts, and `formula` lays the lines out. Every step is an identity, and none knows which quantity it is given.
"""

import itertools
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp
from sympy import Expr

from ...errors import InputError
from ..coordinates import Coordinates, scalar
from ..printing import latex, text
from .abbreviations import Abbreviations
from .formula import Formula, Line
from .vectors import as_dyad, as_vector

__all__ = ["Formula", "book", "init_printing", "typeset"]


def _with_subscript(name: str, subscript: str) -> str:
    base, mark, rest = name.partition("_")
    return f"({name})_{subscript}" if mark and rest else f"{base}_{subscript}"


def _lines(value: Any, left: str, components: Sequence[str], names: Abbreviations) -> list[tuple[str, Expr]]:
    if not isinstance(value, sp.MatrixBase):
        return [(left, value)]
    whole = as_vector(value, components)
    if whole is None:
        whole = as_dyad(value, components, names)
    if whole is not None:
        return [(left, whole)]
    places = itertools.product(*(range(1, size + 1) for size in value.shape if size > 1))
    labels = components or [",".join(map(str, place)) or "1" for place in places]
    return [(_with_subscript(left or "F", label), entry) for label, entry in zip(labels, value, strict=True)]


def book(
    value: Any, left: str, components: Sequence[str] = (), unit: str = "j", legend: Mapping[str, str] | None = None
) -> Formula:
    """`value` is a scalar, vector notation, or a Matrix whose entries have the names `components`.

    `legend` says in words what some symbols are, by their names.
    """
    names = Abbreviations(value, left, unit)
    lines = _lines(names.with_distances(names.with_groups(value)), left, components, names)
    main, parts = names.finished(names.shortened([right for _, right in lines]))
    shown = [
        Line("" if right.is_Function and name == text(right) else name, right)
        for (name, _), right in zip(lines, main, strict=True)
    ]
    return Formula(shown, parts, {**(legend or {}), **names.meanings}, unit)


def typeset(expr: Any, left: str = "", coordinates: Coordinates | None = None, unit: str = "j") -> Formula:
    """An expression as a book would set it. The result prints as text, and a notebook shows it typeset.

    Args:
        expr: A scalar, a Matrix, or an expression in vector notation.
        left: The left side, in plain text with `_` before a subscript.
        coordinates: The system with whose unit vectors a 3×1 Matrix is written. Left out, it stays a column.
        unit: The letter for the imaginary unit.

    Returns:
        The formula, with the attributes `text` and `latex`.

    >>> from pxm import derive
    >>> typeset(derive.X(1, 1), "X_11", derive.SPHERICAL)
    𝐗_11 = √(3/(16π)) exp(j φ) (θ̂ + j cos θ φ̂)
    """
    if not isinstance(expr, sp.MatrixBase):
        return book(scalar(expr, "the expression"), left, unit=unit)
    if coordinates is not None and len(expr) != 3:
        raise InputError(f"only a vector has unit vectors, not a {expr.rows}×{expr.cols} Matrix")
    axes = coordinates.axes if coordinates else ()
    return book(sp.ImmutableMatrix(expr), left, axes, unit)


def init_printing(unit: str = "j") -> None:
    """From now on, a notebook shows each SymPy result through `typeset`. Outside IPython it does nothing.

    A Matrix stays a column or table, since it does not say which unit vectors it is meant for.

    Args:
        unit: The letter for the imaginary unit.

    >>> init_printing()
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is not None:
        formatter = shell.display_formatter.formatters["text/latex"]
        formatter.for_type(Expr, lambda expr: book(expr, "", unit=unit)._repr_latex_())
        for matrix in (sp.ImmutableMatrix, sp.MatrixBase):
            formatter.for_type(matrix, lambda value: f"$\\displaystyle {latex(value, unit)}$")
