"""One value of a named quantity, with every digit right."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

import sympy as sp
from flint import fmpq

from ...derive.errors import InputError, Unavailable, whole_number
from ...derive.notation import printing
from ...derive.quantities.lookup import Instance, example, instance, parameters, spelled
from ...derive.symbols import FREE_SPACE
from ..arguments import check_assumptions, check_names, in_call_order, is_false, number, written
from ..engine.balls import Undefined
from ..engine.digits import MAX_DIGITS, Part, graph_of, layout, resolved, to_mpmath_numbers
from ..engine.graph import Node

_MAX_SUBSTITUTED = 40  # the degree up to which a closed form is asked for a zero that the prover missed


_DEFAULTS = {symbol.name: value for symbol, value in FREE_SPACE.items()}


class _Prepared(NamedTuple):
    roots: list[Node]
    shaped: Any
    symbols: list[sp.Symbol]
    indices: list[sp.Symbol]
    """The parameters that are still symbols."""


@lru_cache(maxsize=512)
def _compiled(template: Any, name: str) -> _Prepared:
    roots, shaped = layout(template)
    free = frozenset().union(*(root.free for root in roots))
    indices = [symbol for symbol in free if symbol.name in parameters(name)]
    return _Prepared(roots, shaped, in_call_order(free - set(indices)), indices)


@lru_cache(maxsize=512)
def _prepared(form: Instance) -> _Prepared:
    return _compiled(form.template, form.name)


def _coordinate(value: sp.Expr) -> Node | fmpq:
    """A fraction needs no graph."""
    return fmpq(value.p, value.q) if value.is_Rational else graph_of(value)


def symbols_of(form: Instance) -> list[sp.Symbol]:
    return _prepared(form).symbols


def components_of(form: Instance) -> tuple[str, ...]:
    return form.components(len(_prepared(form).roots))


def _relatives(form: Instance) -> Iterator[Instance]:
    yield form
    yield (general := example(form.name))
    for key, parameter in parameters(form.name).items():
        yield from (instance(form.name, {**dict(general.settings), key: word}) for word in parameter.words)


def known_symbols(form: Instance, names: Collection[str] | None = None) -> dict[str, sp.Symbol]:
    """The symbols of a quantity, also those that have dropped out of this form, as φ does for m = 0.

    The search ends once it has found all of `names`.
    """
    found: dict[str, sp.Symbol] = {}
    for relative in _relatives(form):
        try:
            found = {symbol.name: symbol for symbol in symbols_of(relative)} | found
        except InputError:
            if relative is form:
                raise
        if names is not None and spelled(dict.fromkeys(names), found).keys() <= found.keys():
            break
    return {symbol.name: symbol for symbol in in_call_order(found.values())}


def checked_names(form: Instance, given: Mapping[str, Any]) -> dict[sp.Symbol, Any]:
    """What is given for each symbol. Unknown names and missing ones are refused."""
    symbols = symbols_of(form)
    if given.keys() - parameters(form.name).keys() == {symbol.name for symbol in symbols}:  # just as they should be
        return {symbol: given[symbol.name] for symbol in symbols}
    given = spelled(given, parameters(form.name))
    given = {key: value for key, value in given.items() if key not in parameters(form.name)}
    known = known_symbols(form, given)
    given = spelled(given, known)
    needed = [symbol.name for symbol in symbols_of(form) if symbol not in FREE_SPACE]
    check_names(form.name, given, [*parameters(form.name), *known], needed)
    return {symbol: given[name] for name, symbol in known.items() if name in given}


def argument(form: Instance, symbol: sp.Symbol, value: Any) -> sp.Expr:
    found = number(value, symbol.name)
    if symbol not in form.quantity.analytic or found.is_real:
        check_assumptions(symbol, found)
    return found


class Request(NamedTuple):
    """A quantity at one point. `point` holds exact numbers by the names of the symbols."""

    form: Instance
    point: Mapping[str, sp.Expr]

    def arguments(self) -> dict[str, Any]:
        """As they are shown: the parameters as they are, the rest as exact text."""
        settings = {key: value for key, value in self.form.settings if value is not None}
        return settings | {name: written(value) for name, value in self.point.items()}

    def __str__(self) -> str:
        return f"{self.form.name}({', '.join(f'{key} = {value}' for key, value in self.arguments().items())})"

    def parts(self, digits: int) -> list[tuple[Part, Part]]:
        """The real and imaginary part of each component, such that they round to the right digits."""
        digits = whole_number("digits", digits, 1, MAX_DIGITS)
        roots, _, symbols, indices = _prepared(self.form.at(self.point))
        given = {**_DEFAULTS, **self.point}
        if any(symbol.name not in given for symbol in symbols):
            check_names(self.form.name, given, given, [symbol.name for symbol in symbols])
        for condition in self.form.conditions:
            if is_false(condition, given):
                raise InputError(f"{self} is refused: it needs {printing.text(condition)}")
        settings = dict(self.form.settings)
        point = {symbol: _coordinate(given[symbol.name]) for symbol in symbols}
        point |= {symbol: fmpq(settings[symbol.name]) for symbol in indices}
        try:
            return resolved(roots, point, digits)
        except Unavailable as error:
            if not isinstance(error, Undefined) and (found := self._substituted(given, digits)):
                return found
            raise Unavailable(f"no value for {self}: {error}") from None

    def _substituted(self, values: Mapping[str, sp.Expr], digits: int) -> list[tuple[Part, Part]] | None:
        """SymPy knows that cos(acos x) is x, and so sees zeros such as that of Y_20."""
        inverse = any(value.has(sp.acos, sp.asin, sp.atan, sp.log) for value in values.values())
        if inverse and dict(self.form.settings).get("l", 0) <= _MAX_SUBSTITUTED:
            by_name = {symbol: values.get(symbol.name, symbol) for symbol in self.form.for_code.free_symbols}
            with suppress(Unavailable):
                return resolved(layout(self.form.for_code.subs(by_name))[0], {}, digits)
        return None

    def decimals(self, digits: int) -> list[tuple[str, str]]:
        return [(re.text, im.text) for re, im in self.parts(digits)]


def request(name: str, given: Mapping[str, Any], time_convention: str | None = None) -> Request:
    form = instance(name, spelled(given, parameters(name)), time_convention)
    return Request(
        form, {symbol.name: argument(form, symbol, value) for symbol, value in checked_names(form, given).items()}
    )


def reference(name: str, /, digits: int = 50, *, time_convention: str | None = None, **arguments: Any) -> Any:
    """The value of a named quantity to many digits. It raises `Unavailable` rather than return a doubtful one.

    Args:
        name: One of the names that `pxm reference` lists.
        digits: The number of significant digits, up to 1000.
        time_convention: "engineering" for exp(+jωt), the default, or "physics" for exp(−iωt).
        **arguments: The quantity's own, in SI units and radians. Text is exact, so "0.1" is 1/10, and "pi/4" and
            "20-30j" are read too. A float is the binary fraction that it holds.

    Returns:
        An mpmath number whose two parts are both right to `digits`, or a list of them.

    >>> import mpmath
    >>> mpmath.nstr(reference("jn", l=5, z="0.01"), 30)
    '9.61997262003428664049583059729e-15'
    """
    asked = request(name, arguments, time_convention)
    values = to_mpmath_numbers(asked.parts(digits), digits)
    return _prepared(asked.form).shaped(values)
