"""Matrices of up to three rows and columns, written out. Smaller ones are padded with zeros to vectors and dyads."""

from dataclasses import replace

import sympy as sp
from sympy import Expr, Matrix

from .....derive.notation import Conj, Dot, Named, Vec
from .....derive.notation.printing import latex, text
from ...parsing import tokens as t
from ...parsing.syntax import Factor, alone, trimmed
from ...rules import Guess
from ..context import Context, Meaning, Operand, rank
from ..names import Factors, Unknown, solid

MAX_SIZE = 3
MAX_POWER = 8

_BRACKETS = {"pmatrix": "(", "bmatrix": "[", "vmatrix": "|"}

SYSTEM = Guess(
    "it may be a system of equations for its symbols",
    r"\[ \begin{pmatrix} 1 & 1 \\ 1 & -1 \end{pmatrix} \begin{pmatrix} a \\ b \end{pmatrix}"
    r" = \begin{pmatrix} a + b \\ b - a \end{pmatrix} \]",
)


def cells(factor: Factor) -> tuple[list[list[t.Tokens]], str] | None:
    """The rows of a matrix and its opening bracket, whether that is the environment's own or stands around it."""
    inner = alone(factor) if factor.kind == "group" else factor
    if not inner or inner.kind != "matrix" or (inner is not factor and inner.sup):
        return None
    bracket = _BRACKETS.get(inner.text, "") if inner is factor else factor.text.replace("lvert", "|")
    rows = [t.split(row, ["&"])[0] for row in t.split(inner.sub, [r"\\"])[0] if trimmed(row)]
    return [[trimmed(cell) or ("0",) for cell in row] for row in rows], bracket


def _determinant(matrix: Matrix) -> Expr:
    """By the first row, which may hold unit vectors."""
    if not matrix.is_square:
        raise Unknown("a determinant needs a square matrix")
    if matrix.rows == 1:
        return matrix[0]
    return sp.Add(*((-1) ** j * matrix[0, j] * _determinant(matrix.minor_submatrix(0, j)) for j in range(matrix.cols)))


def _inverse(matrix: Matrix) -> Matrix:
    whole = _determinant(matrix)
    if whole == 0 or matrix.rows == 1:
        raise Unknown("the matrix has no inverse")
    return Matrix(*matrix.shape, lambda i, j: (-1) ** (i + j) * _determinant(matrix.minor_submatrix(j, i)) / whole)


def _matrix(context: Context, factor: Factor, rows: list[list[t.Tokens]]) -> Matrix:
    """With its superscripts."""
    if len({len(row) for row in rows}) != 1 or max(len(rows), len(rows[0])) > MAX_SIZE:
        raise Unknown(f"a matrix is ragged, or past the limit of {MAX_SIZE} rows and columns")
    matrix = Matrix([list(map(context.read, row)) for row in rows])
    marks, upper = set(factor.marks), alone(factor.sup)
    if (
        factor.primes
        or factor.accents
        or marks - {"*", "star", "dagger", "top"}
        or (factor.kind == "group" and factor.sub)
    ):
        raise Unknown("the mark on a matrix is not known")
    if marks & {"*", "star", "dagger"}:
        matrix = matrix.applyfunc(Conj)
    if marks & {"dagger", "top"} or (upper and upper.text in ("T", "t")):
        return matrix.T
    power = context.sum(factor.sup.parts[0]) if factor.sup else sp.S.One
    if not power.is_Integer or not 0 < abs(power) <= MAX_POWER or (power != 1 and not matrix.is_square):
        raise Unknown("this power of a matrix is not known")
    base = matrix = _inverse(matrix) if power < 0 else matrix
    for _ in range(abs(power) - 1):
        matrix = _times(matrix, base)
    return matrix


def _times(a: Matrix, b: Matrix) -> Matrix:
    if a.cols != b.rows:
        raise Unknown("the shapes of two matrices do not allow their product")
    return Matrix(a.rows, b.cols, lambda i, j: sp.Add(*(a[i, k] * b[k, j] for k in range(a.cols))))


def _padded(matrix: Matrix) -> Expr:
    def vector(entries: list[Expr]) -> Expr:
        return Vec(*entries, *[0] * (MAX_SIZE - len(entries)))

    if any(map(rank, matrix)):
        raise Unknown("a matrix of vectors is not known")
    if matrix.shape == (1, 1):
        return matrix[0]
    rows = matrix.tolist()
    value = vector(list(matrix)) if 1 in matrix.shape else Vec(*map(vector, rows + [[]] * (MAX_SIZE - len(rows))))
    typeset = r"\\".join("&".join(map(latex, row)) for row in rows)
    plain = "; ".join(", ".join(map(text, row)) for row in rows)
    return Named(f"[{plain}]", value, rf"\begin{{pmatrix}}{typeset}\end{{pmatrix}}")


def _read(context: Context, factors: Factors) -> Operand | None:
    is_determinant = (factors[0].kind, factors[0].text) == ("function", "det")
    factors = solid(factors[1:]) if is_determinant else factors
    if not factors or not (found := cells(factors[0])):
        return None
    rows, bracket = found
    rest = solid(factors[1:])
    if is_determinant or (bracket == "|" and len(rows) == len(rows[0])):
        matrix = _matrix(context, replace(factors[0], sup=None, marks=()), rows)
        if any(map(rank, matrix[1:, :])):
            raise Unknown("a matrix of vectors is not known")
        value = context.scripted(_determinant(matrix), factors[0])
    else:
        is_vector = sorted([len(rows), len(rows[0])]) == [1, MAX_SIZE]
        if bracket == "|" or (is_vector and not (rest and cells(rest[0]))):
            return None  # any other vector in three dimensions is read as one
        matrix = _matrix(context, factors[0], rows)
        while rest:
            after = rest[1:] if rest[0].text == "cdot" and 1 not in matrix.shape else rest
            if not after or not (following := cells(after[0])):
                break
            matrix, rest = _times(matrix, _matrix(context, after[0], following[0])), after[1:]
        value = _padded(matrix)
        if rest and rest[0].kind != "times" and rank(value) == 2:
            operand, rest = context.operand(rest)
            value = Dot(value, operand) if rank(operand) else value * operand
    if value.free_symbols:
        context.guess(SYSTEM)
    return value, rest


MATRIX = Meaning(
    "small matrices, with their products, powers, transposes and determinants",
    r"\[ \begin{pmatrix} 1 & a \\ 0 & 1 \end{pmatrix}^2 = \begin{pmatrix} 1 & 2a \\ 0 & 1 \end{pmatrix} \]",
    _read,
)
