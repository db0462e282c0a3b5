"""How wrong emitted code is in doubles, measured by running its Python version against precise values."""

import math
import random
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from ...derive.errors import Unavailable
from ...derive.symbols import FREE_SPACE
from ..arguments import unmet
from ..kernels.twin import nearest_doubles
from ..precise.digits import exact
from ..precise.graph import Node, reachable
from ..precise.program import Program
from .languages import PYTHON
from .statements import Writer

_WORK = 30_000  # nodes times points
_POINTS = range(12, 201)
_LOOP_COST = 30

Point = dict[sp.Symbol, Any]


class Accuracy(NamedTuple):
    """The worst error relative to the largest component, and where it is."""

    error: float
    point: Point


def _draw(symbol: sp.Symbol, sizes: tuple[float, float], generator: random.Random) -> Any:
    """Three digits, so that a point can be quoted."""
    if symbol in FREE_SPACE:
        return float(FREE_SPACE[symbol])
    if symbol.is_integer:
        return float(generator.randint(1, 6))
    low = sizes[0] if generator.random() < 0.5 else 0.1
    size = float(f"{math.exp(generator.uniform(math.log(low), math.log(sizes[1]))):.3g}")
    if symbol.is_nonnegative:
        return size
    if symbol.is_real:
        return generator.choice([size, -size]) if size < 3 else round(generator.uniform(-3, 3), 2)
    return complex(generator.choice([size, size, -size]), float(f"{generator.choice([0, -0.3, 0.3]) * size:.3g}"))


class Sample:
    """Seeded points within the conditions, and the values there."""

    def __init__(self, roots: Sequence[Node], symbols: Sequence[sp.Symbol], conditions: Sequence[Any]) -> None:
        self.symbols = symbols
        self.sizes = (1e-8, 300.0) if len(symbols) == 1 else (1e-4, 10.0)
        self.values: list[tuple[Point, np.ndarray]] = []
        program, generator = Program(roots), random.Random(0)
        count = _WORK // (len(reachable(roots)) * _LOOP_COST**program.depth)
        count = min(max(count, _POINTS[0]), _POINTS[-1]) if symbols else 1
        for _ in range(10 * count):
            point = {symbol: _draw(symbol, self.sizes, generator) for symbol in symbols}
            if conditions and unmet(conditions, {symbol: exact(value) for symbol, value in point.items()}):
                continue
            try:
                values = np.array(nearest_doubles(program, point))
            except Unavailable:
                count -= 1
            else:
                if 1e-290 < abs(values).max() < 1e290 or not values.any():
                    self.values.append((point, values))
            if len(self.values) >= count:
                break

    def accuracy(self, roots: Sequence[Node]) -> Accuracy | None:
        """None if it cannot be measured."""
        routine = Writer(PYTHON, "measured").routine(roots, self.symbols, [])
        if routine.missing or not self.values:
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
