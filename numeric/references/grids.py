"""Ranges and lists of arguments, and the rows of a table that they span.

`1,2,5` is a list, whose items may be ranges. `0..10` is the whole numbers, both ends included; `0..pi:5` is 5 evenly
spaced points, and `1e-3..1e3:7:log` 7 that are evenly spaced in the logarithm. For m, `all` is −l to l.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

import sympy as sp

from ...derive.errors import InputError
from ...derive.quantities.lookup import Instance, instance, parameters, setting, spelled
from ..arguments import number
from ..io.delimited.cells import shown
from .values import Request, argument, checked_names, components_of

MAX_ROWS = 1_000_000
MAX_POINTS = 100_000  # of one range

_RANGE = re.compile(r"([^:]*?[^:.])\.\.([^:.][^:]*)(?::\s*([0-9]{1,9})\s*(:\s*log\s*)?)?")


def is_many(value: Any) -> bool:
    """Whether an option's text asks for a table."""
    return "," in value or ".." in value or ":" in value or value == "all"


def _range(name: str, text: str) -> list[Any]:
    match = _RANGE.fullmatch(text)
    if not match:
        raise InputError(f"{name} = {shown(text)} is not a range; write it like 0..10, 0..pi:5 or 1e-3..1e3:7:log")
    start, end = number(match[1], name), number(match[2], name)
    if not match[3] and not (start.is_Integer and end.is_Integer):
        raise InputError(f"{name} = {shown(text)} needs a number of points, as in {text}:5")
    count = int(match[3] or abs(end - start) + 1)
    if not 1 + (start != end) <= count <= MAX_POINTS:
        raise InputError(f"{name} = {shown(text)} must have from 2 to {MAX_POINTS} points")
    shares = [sp.Rational(i, max(count - 1, 1)) for i in range(count)]
    if not match[4]:
        return [(start + (end - start) * share).expand() for share in shares]
    if not (start != 0 and (ratio := (end / start).expand(complex=True)).is_positive):
        raise InputError(f"{name} = {shown(text)}: the ends of a logarithmic range need the same sign, and not zero")
    number(f"sqrt(({match[2]})/({match[1]}))", name)  # refuses a ratio too long to take roots of
    return [(start * ratio**share).expand() for share in shares]


def _choices(name: str, value: Any) -> list[Any]:
    if isinstance(value, str):
        items = value.split(",")
    else:
        items = (
            list(islice(value, MAX_ROWS + 1))
            if isinstance(value, Iterable) and getattr(value, "ndim", None) != 0
            else [value]
        )
    choices: list[Any] = []
    for item in items:
        choices += _range(name, item.strip()) if isinstance(item, str) and (".." in item or ":" in item) else [item]
        _check_size(len(choices))
    if not choices:
        raise InputError(f"{name} has no values")
    return choices


def _check_size(rows: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"the table is past the limit of {MAX_ROWS} rows")


def _settings(name: str, given: Mapping[str, Any], points: int) -> list[dict[str, Any]]:
    """Every combination of the parameters, without those that have |m| > l."""
    every_m = "l" in given and isinstance(given.get("m"), str) and given["m"] == "all"
    axes = {
        key: [setting(name, key, choice) for choice in _choices(key, given[key])]
        for key in parameters(name)
        if key in given and not (every_m and key == "m")
    }
    size = math.prod(map(len, axes.values())) * points
    _check_size(size * sum(2 * abs(l) + 1 for l in axes["l"]) // len(axes["l"]) if every_m else size // 2)
    combinations = [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
    if every_m:
        return [entry | {"m": m} for entry in combinations for m in range(-entry["l"], entry["l"] + 1)] or combinations
    kept = [entry for entry in combinations if "l" not in entry or abs(entry.get("m", 0)) <= abs(entry["l"])]
    _check_size(len(kept) * points)
    return kept or combinations


@dataclass(frozen=True)
class Grid:
    """Every form at every point; the last argument runs fastest."""

    forms: list[Instance]
    axes: dict[str, list[sp.Expr]]
    components: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.forms) * math.prod(map(len, self.axes.values()))

    def __iter__(self) -> Iterator[Request]:
        for form, *values in product(self.forms, *self.axes.values()):
            yield Request(form, dict(zip(self.axes, values, strict=True)))


def grid(name: str, given: Mapping[str, Any], time_convention: str | None = None) -> Grid:
    given = spelled(given, parameters(name))
    choices = {key: _choices(key, value) for key, value in given.items() if key not in parameters(name)}
    points = math.prod(map(len, choices.values()))
    _check_size(points)
    forms = [instance(name, settings, time_convention) for settings in _settings(name, given, points)]
    if components_of(forms[0]) != components_of(forms[-1]):
        raise InputError(f"{forms[0]} and {forms[-1]} have different components, so they need a table each")
    checked_names(forms[0], choices)
    named = checked_names(forms[-1], choices)
    axes = {symbol.name: [argument(forms[-1], symbol, value) for value in values] for symbol, values in named.items()}
    return Grid(forms, axes, components_of(forms[0]))
