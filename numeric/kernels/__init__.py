"""Any expression as a NumPy function whose values are right, and as its twin in arbitrary precision.

A point is tried in four ways, each only if those before fall short: the formula as written, in the `bounded`
arithmetic that tracks its own error; the same with series `branches`; its limit, if it is one of the `origins`; the
`twin`.
"""

import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp

from ...derive.errors import InputError, Unavailable
from ...derive.symbols import FREE_SPACE
from ..arguments import check_assumptions, check_names, in_call_order, number
from ..engine.digits import evaluate, exact, layout
from ..engine.graph import Node, node
from ..engine.program import Program
from ..fast.arguments import array as checked_array
from .bounded import EXACT_WHOLE, Bounded
from .branches import with_series
from .lambdified import lambdified
from .origins import at_zero
from .panels import Survey, watched_by
from .twin import nearest_doubles

_BLOCK = 8192  # points at a time; each loop around the expression divides this by 32
_SLOW = 20_000  # points left to the twin, from which a warning is due
_SMALLEST = 2.3e-308


class Kernel:
    """A formula as a NumPy function, made by `kernel`. Call it with the values of its symbols, in order or by name.

    `names` lists its arguments, and `shape` is that of its value at one point. `mp(..., digits=30)` takes the same
    arguments, and gives the value at one point in mpmath.

    Args:
        expr, arguments, tolerance: As for `kernel`.

    >>> from pxm.derive import X
    >>> harmonic = kernel(X(1, 1))
    >>> harmonic.names, harmonic.shape, harmonic([0.1, 0.2], phi=0).shape
    (('theta', 'phi'), (3,), (2, 3))
    """

    def __init__(self, expr: Any, arguments: Sequence[Any] | None, tolerance: float) -> None:
        if isinstance(tolerance, bool) or not isinstance(tolerance, int | float) or not 0 < tolerance <= 1e-3:
            raise InputError(f"the tolerance must be above 0 and at most 0.001, not {tolerance!r}")
        self.expr, self.tolerance = expr, tolerance
        self.roots, shaped = layout(expr)
        if not self.roots:
            raise InputError("a kernel needs at least one expression")
        self.shape: tuple[int, ...] = np.shape(shaped([0] * len(self.roots)))
        self.symbols = in_call_order(frozenset().union(*(root.free for root in self.roots)))
        self._defaults = {symbol.name: FREE_SPACE[symbol] for symbol in self.symbols if symbol in FREE_SPACE}
        needed = list(dict.fromkeys(symbol.name for symbol in self.symbols))
        given = needed if arguments is None else [str(getattr(a, "name", a)) for a in _listed(arguments)]
        if missing := [name for name in needed if name not in given and name not in self._defaults]:
            raise InputError(f"the arguments must include {', '.join(missing)}")
        if len(set(given)) < len(given):
            raise InputError("an argument is listed twice")
        self.names = (*given, *(name for name in needed if name not in given))
        self._limits: dict[sp.Symbol, Callable[..., list[Bounded]] | None] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Kernel, (self.expr, self.names, self.tolerance)

    def __repr__(self) -> str:
        return f"<kernel of ({', '.join(self.names)})>"

    def _named(self, values: Sequence[Any], named: Mapping[str, Any]) -> dict[str, Any]:
        if len(values) > len(self.names):
            raise InputError(f"{len(values)} values are given for the arguments ({', '.join(self.names)})")
        given = dict(zip(self.names, values, strict=False))
        if twice := given.keys() & named.keys():
            raise InputError(f"{min(twice)} is given twice")
        given = self._defaults | given | dict(named)
        check_names("this kernel", given, self.names, self.names)
        return given

    def mp(self, /, *values: Any, digits: int = 30, **named: Any) -> Any:
        """The value at one point in mpmath numbers, as `evaluate` gives it: right to `digits`, in any range."""
        point = {name: number(value, name) for name, value in self._named(values, named).items()}
        for symbol in self.symbols:
            check_assumptions(symbol, point[symbol.name])
        return evaluate(self.expr, point, digits)

    def __call__(self, /, *values: Any, **named: Any) -> Any:
        arrays = {
            name: checked_array(name, value, complex_too=True) for name, value in self._named(values, named).items()
        }
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
            raise InputError(f"the shapes do not broadcast together: {shapes}") from None
        columns = [_column(symbol, arrays[symbol.name], shape) for symbol in self.symbols]
        result, errors = self.in_doubles(columns, np.arange(np.prod(shape, dtype=int)))
        pending = np.flatnonzero(~(errors <= self.tolerance))
        if pending.size:
            result = _filled(result, pending, self.by_twin(columns, pending))
        return result.reshape((*shape, *self.shape))[()]

    @cached_property
    def _program(self) -> Program:
        return Program(self.roots)

    def _lambdified(self, roots: Sequence[Node]) -> Callable[..., list[Bounded]]:
        return lambdified(roots, [node("symbol", data=symbol) for symbol in self.symbols])

    @cached_property
    def _as_written(self) -> Callable[..., list[Bounded]]:
        return self._lambdified(self.roots)

    @cached_property
    def _with_series(self) -> Callable[..., list[Bounded]] | None:
        roots = with_series(self.roots)
        return self._lambdified(roots) if roots != self.roots else None

    def _at_zero(self, symbol: sp.Symbol) -> Callable[..., list[Bounded]] | None:
        if symbol not in self._limits:
            roots = at_zero(self.roots, symbol)
            self._limits[symbol] = self._lambdified(roots) if roots else None
        return self._limits[symbol]

    def in_doubles(self, columns: Sequence[np.ndarray], points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The best that doubles give at these points, one row each, and the bound on its relative error."""
        values, errors = self._run(self._as_written, columns, points)
        pending = np.flatnonzero(~(errors <= self.tolerance))
        if pending.size and self._with_series:
            others, errors[pending] = self._run(self._with_series, columns, points[pending])
            values = _filled(values, pending, others)
        for symbol, column in zip(self.symbols, columns, strict=True):
            pending = np.flatnonzero(~(errors <= self.tolerance))
            pending = pending[_of(column, points[pending]) == np.zeros(len(pending))]
            if pending.size and (function := self._at_zero(symbol)):
                others, errors[pending] = self._run(function, columns, points[pending])
                values = _filled(values, pending, others)
        return values, errors

    def show(self, survey: Survey, name: str, values: Mapping[str, Any]) -> None:
        """Lets a survey watch the expression as a function of the argument `name`, with one value for each other."""
        given = self._defaults | dict(values)
        fixed = {
            s: _column(s, checked_array(s.name, given[s.name], complex_too=True), ())
            for s in self.symbols
            if s.name != name
        }
        with np.errstate(all="ignore"), watched_by(survey):
            self._as_written(
                *(Bounded(fixed[s][()], whole=_is_whole(fixed[s])) if s in fixed else survey.t for s in self.symbols)
            )

    def _run(self, function: Any, columns: Sequence[np.ndarray], points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values, errors = np.empty((len(points), len(self.roots))), np.empty(len(points))
        step = max(_BLOCK // 32 ** max(root.height for root in self.roots), 1)
        for block in (slice(start, start + step) for start in range(0, len(points), step)):
            inputs = [_of(column, points[block]) for column in columns]
            with np.errstate(all="ignore"):
                results = function(*(Bounded(x, whole=_is_whole(x)) for x in inputs))
                rows = np.stack([np.broadcast_to(result.value, errors[block].shape) for result in results], axis=-1)
                bounds = np.stack([np.broadcast_to(result.error, len(rows)) for result in results], axis=-1)
                sizes = abs(rows) if isinstance(self.expr, list | tuple) else abs(rows).max(axis=-1, keepdims=True)
                errors[block] = np.where(np.isfinite(sizes), bounds / np.maximum(sizes, _SMALLEST), np.inf).max(axis=-1)
            values = _filled(values, block, rows)
        return values, errors

    def by_twin(self, columns: Sequence[np.ndarray], points: np.ndarray) -> np.ndarray:
        """The values at these points to the last bit or so, one row each; NaN, with a warning, where there is none."""
        places: dict[tuple[Any, ...], list[int]] = {}  # a point that comes again is computed once
        for row, index in enumerate(points):
            places.setdefault(tuple(_of(column, index).item() for column in columns), []).append(row)
        if len(places) >= _SLOW:
            message = (
                f"{len(places)} points need more than double precision, which is slow; a larger tolerance may help"
            )
            warnings.warn(message, stacklevel=3)
        programs = [Program([root]) for root in self.roots] if isinstance(self.expr, list | tuple) else [self._program]
        rows, failures = np.full((len(points), len(self.roots)), np.nan, complex), []
        for values, where in places.items():
            point = dict(zip(self.symbols, values, strict=True))
            try:
                rows[where] = [value for program in programs for value in nearest_doubles(program, point)]
            except Unavailable as error:
                failures += [f"{', '.join(f'{s.name} = {x}' for s, x in point.items())}: {error}"] * len(where)
        if failures:
            warnings.warn(f"no value at {len(failures)} of the points, first at {failures[0]}", stacklevel=3)
        return rows if rows.imag.any() else rows.real


def _listed(arguments: Any) -> Sequence[Any]:
    return [arguments] if isinstance(arguments, sp.Symbol | str) else list(arguments)


def _of(column: np.ndarray, points: Any) -> Any:
    return column[points] if column.ndim else column[()]


def _filled(values: np.ndarray, where: Any, rows: np.ndarray) -> np.ndarray:
    values = values.astype(np.result_type(values, rows), copy=False)
    values[where] = rows
    return values


def _is_whole(x: Any) -> bool:
    return not np.iscomplexobj(x) and bool(np.all((x == np.rint(x)) & (abs(x) < EXACT_WHOLE)))


def _column(symbol: sp.Symbol, array: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """One value for all points or one for each, checked against the symbol's assumptions where it is extreme."""
    if array.size and symbol.is_real:
        flat = array.ravel()
        suspects = (abs(flat.imag), -flat.real, flat.real, -abs(flat), abs(flat.real - np.rint(flat.real)))
        for value in {flat[np.argmax(suspect)].item() for suspect in suspects}:
            check_assumptions(symbol, exact(value), value)
        array = array.real
    return array.reshape(()) if array.size == 1 else np.broadcast_to(array, shape).ravel()


def kernel(expr: Any, arguments: Sequence[Any] | None = None, tolerance: float = 1e-12) -> Kernel:
    """A formula as a NumPy function that broadcasts, and keeps its digits where the formula cancels.

    Args:
        expr: A scalar, a Matrix, an expression in vector notation, or a list of scalars.
        arguments: The symbols, in the order in which the function takes them. Left out, the order is alphabetical, but
            with theta before phi. c and mu come last, and default to free space.
        tolerance: The error allowed in each component, relative to the largest at its point. Each entry of a list is
            judged by itself.

    Returns:
        A `Kernel`. Its values have the broadcast shape of its arguments, with any components on the last axes.

    >>> from pxm.derive.functions.bessel import j
    >>> j5 = kernel(j(5))
    >>> print(f"{j5(0.01):.12e}")
    9.619972620034e-15
    >>> j5(z=[[1, 2, 3j]]).shape
    (1, 3)
    """
    return Kernel(expr, arguments, tolerance)
