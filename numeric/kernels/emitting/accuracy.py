"""How wrong emitted code is in doubles, measured by running its Python version against precise values."""

import math
import random
from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from ....derive.errors import InputError, Unavailable
from ....derive.symbols import FREE_SPACE
from ...arguments import is_false
from ...engine.digits import exact
from ...engine.functions import specials
from ...engine.graph import Node, reachable
from ...engine.program import Program
from ..twin import nearest_doubles
from .languages import PYTHON
from .statements import Writer

_WORK = 30_000  # nodes times points
_POINTS = range(12, 201)
_TRIES = 2000
_LOOP_COST = 10

Point = dict[sp.Symbol, Any]


class Accuracy(NamedTuple):
    """The worst error relative to the largest component, and where it is."""

    error: float
    point: Point


def _draw(symbol: sp.Symbol, low: float, high: float, generator: random.Random) -> Any:
    """Three digits, so that a point can be quoted."""
    if symbol in FREE_SPACE:
        return float(FREE_SPACE[symbol])
    if symbol.is_integer:
        return float(generator.randint(1, 6))
    size = float(f"{math.exp(generator.uniform(math.log(low), math.log(high))):.3g}")
    if symbol.is_nonnegative:
        return size
    if symbol.is_real:
        return generator.choice([size, -size]) if size < 3 else round(generator.uniform(-3, 3), 2)
    return complex(generator.choice([size, size, -size]), float(f"{generator.choice([0, -0.3, 0.3]) * size:.3g}"))


def points(symbols: Sequence[sp.Symbol], conditions: Sequence[Any], low: float, high: float) -> Iterator[Point]:
    """Seeded points within the conditions. Half have arguments of moderate size; in the rest, each in turn is small."""
    generator = random.Random(0)
    turns = cycle([small for symbol in symbols if symbol not in FREE_SPACE for small in (None, symbol)] or [None])
    for small in islice(turns, _TRIES):
        ranges = {symbol: (low, 0.1) if symbol == small else (0.1, high) for symbol in symbols}
        point = {symbol: _draw(symbol, *ranges[symbol], generator) for symbol in symbols}
        known = {symbol.name: exact(value) for symbol, value in (FREE_SPACE | point).items()} if conditions else {}
        if not any(is_false(condition, known) for condition in conditions):
            yield point


class Sample:
    """Points, and the values there. How many depends on the expression's size, never on the clock."""

    def __init__(self, roots: Sequence[Node], symbols: Sequence[sp.Symbol], conditions: Sequence[Any]) -> None:
        self.symbols = symbols
        self.sizes = (1e-8, 300.0) if len(symbols) == 1 else (1e-6, 10.0)
        self.values: list[tuple[Point, np.ndarray]] = []
        program = Program(roots)
        cost = (
            sum(specials()[n.data].cost if n.op == "call" else 1 for n in reachable(roots)) * _LOOP_COST**program.depth
        )
        count = min(max(_WORK // cost, _POINTS[0]), _POINTS[-1]) if symbols else 1
        for point in islice(points(symbols, conditions, *self.sizes), count):
            try:
                values = np.array(nearest_doubles(program, point))
            except (InputError, Unavailable):
                continue
            if 1e-290 < abs(values).max() < 1e290:
                self.values.append((point, values))

    def accuracy(self, roots: Sequence[Node]) -> Accuracy | None:
        """None if it cannot be measured."""
        routine = Writer(PYTHON, "measured").routine(roots, self.symbols, [])
        if not self.values:
            return None
        namespace: dict[str, Any] = {}
        exec("\n".join(PYTHON.frame(routine)), namespace)  # noqa: S102 (our own code; every name is an identifier)
        columns = [np.array([point[symbol] for point, _ in self.values]) for symbol in self.symbols]
        right = np.array([values for _, values in self.values])
        with np.errstate(all="ignore"):
            found = np.reshape(namespace["measured"](*columns), (-1, len(roots)))
            errors = abs(found - right).max(axis=1) / np.maximum(abs(right).max(axis=1), 1e-290)
        errors = np.where(np.isnan(errors), np.inf, errors)
        return Accuracy(float(errors.max()), self.values[int(errors.argmax())][0])
