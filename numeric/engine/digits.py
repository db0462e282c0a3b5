"""Values of expressions in which every digit is right."""

import math
import numbers
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any

import gmpy2
import sympy as sp
from gmpy2 import mpc, mpfr, mpq

from ...derive.errors import InputError, Unavailable, whole_number
from ...derive.notation.components import as_notation, components
from .algebra import proves_zero
from .arithmetic import Arithmetic, Number, Unresolved, log10, parts, to_mpmath
from .folding import cancels
from .graph import Node, compiled, node, substitute
from .program import Program

MAX_DIGITS = 1000
MAX_LOST_DIGITS = 20_000  # to cancellation; each loop around the expression divides this by 40
_STEP = 20  # the least number of digits between two runs that are compared
_PROOF_BUDGET = 200_000


def exact(value: Any, name: str = "a value") -> sp.Expr:
    """A Python, NumPy, mpmath or SymPy number as an exact SymPy one. A float is the binary fraction that it holds."""
    if isinstance(value, sp.Basic):
        if not isinstance(value, sp.Expr) or value.has(sp.nan, sp.oo, -sp.oo, sp.zoo):
            raise InputError(f"{name} must be a finite number, not {value}")
        return value
    if isinstance(value, numbers.Rational):
        return sp.Rational(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_") and (value._mpf_[1] or not value._mpf_[2]):
        sign, mantissa, exponent, _ = value._mpf_
        return (-1) ** sign * int(mantissa) * sp.Integer(2) ** int(exponent)
    if isinstance(value, numbers.Real | Decimal) and math.isfinite(value):
        return sp.Rational(*value.as_integer_ratio())  # type: ignore[union-attr]
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return exact(value.real, name) + sp.I * exact(value.imag, name)
    raise InputError(f"{name} must be a finite number, not {value!r}")


@lru_cache(maxsize=1024)
def program_of(*roots: Node) -> Program:
    return Program(roots)


def graph_of(expr: sp.Expr) -> Node:
    """The graph of a scalar."""
    rank, entries = components(expr)
    if rank:
        raise InputError(f"a scalar is needed where {expr} stands")
    return compiled(entries[0])


def run(program: Program, point: Mapping[sp.Symbol, Node], digits: int) -> list[Number]:
    """One noisy run, at a point whose coordinates are constant graphs."""
    with Arithmetic(digits) as arithmetic:
        inputs = {
            symbol: value.data if value.op == "number" else program_of(value).run({}, arithmetic)[0]
            for symbol, value in point.items()
        }
        return program.run(inputs, arithmetic)


def gap(a: Number, b: Number) -> Number:
    """a − b to a few digits, however close they are."""
    with gmpy2.context(precision=64):
        return mpc(*(_real_gap(p, q) for p, q in zip(parts(a), parts(b), strict=True)))


def _real_gap(a: Number, b: Number) -> Number:
    if type(a) is not type(b):  # gmpy2 would round the fraction first
        with gmpy2.context(precision=(a if type(a) is mpfr else b).precision + 64):
            return mpfr(a) - mpfr(b)
    return a - b


def decimal(x: Number, digits: int) -> str:
    """A real number rounded to this many significant digits, as Python writes floats; zero is "0"."""
    if not x:
        return "0"
    if type(x) is mpq:  # rounded by hand, since it may be exactly half way
        exponent = math.floor(log10(x))
        exponent += (abs(x) >= mpq(10) ** (exponent + 1)) - (abs(x) < mpq(10) ** exponent)
        figures = gmpy2.digits(round(abs(x) * mpq(10) ** (digits - 1 - exponent)))
        figures, exponent = figures[:digits], exponent + len(figures) - digits
    else:
        mantissa, _, power = format(x, f".{digits - 1}e").partition("e")
        figures, exponent = mantissa.lstrip("-").replace(".", ""), int(power)
    sign = "-" if x < 0 else ""
    if -5 < exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{figures}"
    if 0 <= exponent < min(digits, 16):
        return f"{sign}{figures[: exponent + 1]}.{figures[exponent + 1 :]}".rstrip(".")
    return f"{sign}{figures[0]}.{figures[1:]}".rstrip(".") + f"e{exponent:+d}"


def resolved(roots: Sequence[Node], point: Mapping[sp.Symbol, Node], digits: int) -> list[tuple[Number, Number]]:
    """The real and imaginary part of each root, each either exactly zero or such that it rounds to the right digits."""
    program = program_of(*roots)
    limit = 2 * (digits + 3 * _STEP) + MAX_LOST_DIGITS // 40**program.depth
    known: dict[int, Number] = {}
    unproved: set[int] = set()
    before: list[Number] = []
    working = digits + 10
    while True:
        try:
            now = [part for value in run(program, point, working) for part in parts(value)]
        except Unresolved:
            if working >= limit:
                raise
            working, before = min(2 * working, limit), []
            continue
        for i, value in enumerate(now if before else ()):
            if i in known:
                continue
            error = gap(value, before[i]).real
            good = log10(value) - log10(error) if error else math.inf
            if good > digits + 2 * _STEP or (good > digits + 1 and _rounds_alike(value, error, digits)):
                known[i] = value
            elif good < 1 and i not in unproved:
                part = node("im" if i % 2 else "re", substitute(roots[i // 2], point))
                if cancels(part, _PROOF_BUDGET) or proves_zero([part], _PROOF_BUDGET):
                    known[i] = mpq(0)
                unproved.add(i)
        if len(known) == len(now):
            return [(known[i], known[i + 1]) for i in range(0, len(now), 2)]
        if working >= limit:
            i = min(set(range(len(now))) - set(known))
            raise Unavailable(
                f"the {'imaginary' if i % 2 else 'real'} part of a value is not settled at a working precision of"
                f" {working} digits; it is about 1e{log10(now[i]):.0f} or less, and may be exactly zero"
            )
        working, before = (min(2 * working, limit + _STEP) if before else working + _STEP), now


def approximate(roots: Sequence[Node], point: Mapping[sp.Symbol, Node]) -> list[complex]:
    """The roots' values as doubles, good to about 15 digits of the largest. For screening, never for a verdict."""
    program = program_of(*roots)
    if not program.symbols <= point.keys():
        raise Unavailable("a symbol has no value")
    return [complex(value) for value in run(program, point, 25)]


def _rounds_alike(value: Number, error: Number, digits: int) -> bool:
    if type(value) is mpq:
        return True
    with gmpy2.context(precision=value.precision):
        return decimal(value - error, digits) == decimal(value + error, digits)


def layout(expr: Any) -> tuple[list[Node], Callable[[list[Any]], Any]]:
    """The graphs of the entries of a scalar, vector, dyad, Matrix or list, and what puts values back in its shape."""
    if isinstance(expr, sp.MatrixBase | list | tuple):
        shape = tuple(expr.shape) if isinstance(expr, sp.MatrixBase) and 1 not in expr.shape else (len(expr),)
        roots = [graph_of(as_notation(entry)) for entry in expr]
    else:
        rank, entries = components(as_notation(expr))
        shape, roots = (3,) * rank, list(map(compiled, entries))

    def shaped(values: list[Any]) -> Any:
        for length in shape[:0:-1]:
            values = [values[i : i + length] for i in range(0, len(values), length)]
        return values if shape else values[0]

    return roots, shaped


def _at(expr: Any, values: Mapping[Any, Any] | None, digits: int) -> tuple[list[tuple[Number, Number]], Any]:
    digits = whole_number("digits", digits, 1, MAX_DIGITS)
    roots, shaped = layout(expr)
    given = dict(values or {})
    point = {}
    for symbol in sorted(frozenset().union(*(root.free for root in roots)), key=str):
        if symbol not in given and symbol.name not in given:
            raise InputError(f"{symbol.name} needs a value")
        point[symbol] = graph_of(exact(given.get(symbol, given.get(symbol.name)), symbol.name))
        if point[symbol].free:
            raise InputError(f"the value of {symbol.name} must be a number")
    return resolved(roots, point, digits) if roots else [], shaped


def evaluate(expr: Any, values: Mapping[Any, Any] | None = None, digits: int = 30) -> Any:
    """The value of a SymPy expression as an mpmath number, with both of its parts right to `digits`.

    `values` maps each symbol, or its name, to a number; a float is taken as the binary fraction that it holds. A
    vector or Matrix gives a list. Raises `Unavailable` rather than return a doubtful digit.

    >>> from pxm.derive.functions.bessel import j
    >>> float(evaluate(j(5), {"z": 0.01}))
    9.619972620034288e-15
    """
    results, shaped = _at(expr, values, digits)
    with Arithmetic(digits + 10):
        return shaped([to_mpmath(mpc(mpfr(re), mpfr(im)) if im else mpfr(re)) for re, im in results])


def decimals(expr: Any, values: Mapping[Any, Any] | None = None, digits: int = 30) -> list[tuple[str, str]]:
    """The real and imaginary part of each entry of an expression, correctly rounded to `digits`.

    >>> decimals(sp.hn2(720, 3), digits=5)
    [('7.7237e-1622', '2.9950e+1617')]
    """
    return [(decimal(re, digits), decimal(im, digits)) for re, im in _at(expr, values, digits)[0]]
