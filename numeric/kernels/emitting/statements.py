"""A graph as the statements of a function, in any of the `languages`. What is used twice is computed once."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import NamedTuple

import numpy as np
import sympy as sp

from ....derive.errors import Unavailable
from ....derive.symbols import FREE_SPACE
from ...engine.functions import specials
from ...engine.graph import MINUS_ONE, ONE, Node, node, number, reachable
from ..kinds import is_nonnegative, is_real, whole
from ..lambdified import constant, in_order
from .languages import Language, Routine, Variable

TEST, SUM, NEGATIVE, PRODUCT, POWER, ATOM = range(6)  # how tightly a piece of code binds
_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_LONG = 80  # characters, past which an expression gets a name
_EXACT = 10**15  # a fraction with longer terms is written as a decimal


class Code(NamedTuple):
    text: str
    binding: int
    real: bool = True

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def _is_reciprocal(n: Node) -> bool:
    return n.op == "pow" and n.args[1].op == "number" and n.args[1].data < 0


def _inverse(n: Node) -> Node:
    return n.args[0] if n.args[1] is MINUS_ONE else node("pow", n.args[0], number(-n.args[1].data))


def _is_folded(n: Node) -> bool:
    """Whether a constant is written as one decimal, since its parts are too long or may overflow."""
    if n.free or n.op in _COMPARISONS:
        return False
    return any(m.op == "number" and max(abs(m.data.numerator), m.data.denominator) >= _EXACT for m in reachable([n]))


class Writer:
    def __init__(self, language: Language, name: str) -> None:
        self.language, self.name = language, name
        self.lines: list[str] = []
        self.variables: list[Variable] = []
        self.counters: list[str] = []
        self.used: set[str] = set()
        self.missing: dict[str, int] = {}
        self._functions = language.functions()
        self._taken = {name.lower(), *(re.split(r"\W", form)[0] for form in self._functions.values())}
        self._known: dict[Node, Code] = {}
        self._whole: set[Node] = set()
        self._uses: Counter[Node] = Counter()
        self._indent = ""
        self._numbers = count(1)

    def routine(self, roots: Sequence[Node], symbols: Sequence[sp.Symbol], comment: list[str]) -> Routine:
        arguments = []
        for symbol in symbols:
            default = repr(float(FREE_SPACE[symbol])) if symbol in FREE_SPACE else ""
            arguments.append(Variable(self._identifier(symbol.name), bool(symbol.is_real), default))
            self._known[node("symbol", data=symbol)] = Code(arguments[-1].name, ATOM, arguments[-1].real)
        self._uses.update([*roots, *(operand for n in in_order(roots, self._parts) for operand in self._parts(n))])
        codes = [self.code(root) for root in roots]
        if len(codes) > 1:
            codes = [code if len(code.text) < 12 else self._named(code) for code in codes]
        results, real = [code.text for code in codes], all(code.real for code in codes)
        statements = self.variables, self.counters, self.lines, results
        return Routine(self.name, comment, arguments, *statements, real, self.used, self.missing)

    def _identifier(self, wish: str) -> str:
        """Fortran does not tell r from R."""
        name = re.sub(r"\W", "_", wish, flags=re.ASCII)
        name = name if name[:1].isalpha() else f"v{name}"
        fold = str.lower if self.language.exponent else str
        while fold(name) in self._taken or fold(name) in self.language.reserved or name == self.name:
            name += "_"
        self._taken.add(fold(name))
        return name

    def _line(self, text: str) -> None:
        if text:
            self.lines.append(self._indent + text)

    def _set(self, name: str, value: str) -> None:
        self._line(self.language.assign.format(name=name, value=value))

    def _named(self, code: Code) -> Code:
        name = self._identifier(f"t{next(self._numbers)}")
        self.variables.append(Variable(name, code.real))
        self._set(name, code.text)
        return Code(name, ATOM, code.real)

    @contextmanager
    def _block(self, opening: str) -> Iterator[None]:
        """What is computed inside is forgotten after it."""
        self._line(opening)
        known, indent = dict(self._known), self._indent
        self._indent += "    "
        yield
        self._known, self._indent = known, indent

    def _parts(self, n: Node) -> Sequence[Node]:
        if _is_folded(n):
            return ()
        if n.op == "mul":
            return [
                _inverse(factor) if _is_reciprocal(factor) else factor for factor in n.args if factor.op != "number"
            ]
        if _is_reciprocal(n):
            return [_inverse(n)]
        if n.op != "pow" or not (whole(n.args[1]) or n.args[1].data == 0.5):
            return n.args
        base, power = n.args[0], whole(n.args[1])
        if power and power > 1 and not self.language.power and not is_real(base):  # cpow() goes through a logarithm
            return [base if half == 1 else node("pow", base, number(half)) for half in (power // 2, (power + 1) // 2)]
        return [base]

    def _needs(self, n: Node) -> Sequence[Node]:
        nested = n.op in ("sum", "product") or (n.op == "cases" and self.language.branch)
        return () if n in self._known or nested else self._parts(n)

    def code(self, root: Node) -> Code:
        for n in in_order([root], self._needs):
            if n not in self._known:
                code = self._written(n, [self._known[part] for part in self._needs(n)])
                plain = re.fullmatch(r"[\w.]+", code.text) or n.op in ("number", "constant")
                if not plain and code.binding != TEST and (self._uses[n] > 1 or len(code.text) > _LONG):
                    code = self._named(code)
                self._known[n] = code
        return self._known[root]

    def _literal(self, value: float) -> Code:
        if not np.isfinite(value):
            raise Unavailable("a constant of this closed form does not fit a double, so it cannot be written as code")
        text = repr(float(value))
        if letter := self.language.exponent:
            text = text.replace("e", letter) if "e" in text else f"{text.removesuffix('.0')}{letter}0"
        return Code(text, NEGATIVE if value < 0 else ATOM)

    def _written(self, n: Node, parts: list[Code]) -> Code:
        if _is_folded(n):
            value = constant(n).value
            if not value.imag:
                return self._literal(value.real)
            real, imaginary = self._literal(value.real), self._literal(value.imag)
            return Code(f"{real.text} + {imaginary.within(ATOM)}*{self.language.imaginary}", SUM, False)
        if n.op == "constant":
            return self._constant(n)
        if n.op == "add":
            return self._sum(parts)
        if n.op in ("number", "mul") or _is_reciprocal(n):
            return self._product(n.args if n.op == "mul" else [n], parts)
        if n.op == "pow":
            return self._power(n, parts)
        if n.op in ("sum", "product"):
            return self._loop(n)
        if n.op == "cases":
            return self._branches(n.args, is_real(n)) if self.language.branch else self._selection(parts)
        if n.op in (*_COMPARISONS, "and", "or"):
            sign = self.language.operators.get(n.op) or {"and": "&&", "or": "||"}.get(n.op, n.op)
            sides = [part if part.real or n.op in ("==", "!=") else self._call("re", [part], True) for part in parts]
            return Code(f" {sign} ".join(side.within(SUM) for side in sides), TEST)
        if n.op in ("re", "conj", "im") and parts[0].real:
            return self._literal(0) if n.op == "im" else parts[0]
        if n.op == "call":
            return self._special(n, parts)
        return self._call(n.op, parts, n.op != "conj")._replace(binding=TEST if n.op == "not" else ATOM)

    def _constant(self, n: Node) -> Code:
        if n.data is sp.pi:
            self.used.add("pi")
            return Code(self.language.pi, ATOM)
        return Code(self.language.imaginary, ATOM, False) if n.data is sp.I else self._literal(constant(n).value)

    def _sum(self, terms: list[Code]) -> Code:
        total = terms[0]
        for term in terms[1:]:
            if len(total.text) + len(term.text) > _LONG:
                longer = len(total.text) > len(term.text)
                total, term = (self._named(total), term) if longer else (total, self._named(term))
            text = f" - {term.text[1:]}" if term.binding == NEGATIVE else f" + {term.within(PRODUCT)}"
            total = Code(total.text + text, SUM, total.real and term.real)
        return total

    def _product(self, factors: Sequence[Node], parts: list[Code]) -> Code:
        above, below, sign = [], [], 1
        for value in (factor.data for factor in factors if factor.op == "number"):
            sign *= -1 if value < 0 else 1
            if max(abs(value.numerator), value.denominator) >= _EXACT:
                above.append(self._literal(constant(number(abs(value))).value))
            else:
                if abs(value.numerator) != 1:
                    above.append(self._literal(abs(int(value.numerator))))
                if value.denominator != 1:
                    below.append(self._literal(int(value.denominator)))
        for factor, part in zip((factor for factor in factors if factor.op != "number"), parts, strict=True):
            (below if _is_reciprocal(factor) else above).append(part)
        above = above or [self._literal(1)]
        text, under = ("*".join(part.within(PRODUCT) for part in side) for side in (above, below))
        if below:
            text += f"/({under})" if len(below) > 1 else f"/{below[0].within(POWER)}"
        binding = NEGATIVE if sign < 0 else PRODUCT if below or len(above) > 1 else max(above[0].binding, PRODUCT)
        return Code(f"-{text}" if sign < 0 else text, binding, all(part.real for part in parts))

    def _complex(self, code: Code) -> Code:
        if not code.real:
            return code
        text = self.language.to_complex.format(code.text)
        return Code(text, code.binding if text == code.text else ATOM, False)

    def _power(self, n: Node, parts: list[Code]) -> Code:
        power, sign = whole(n.args[1]), self.language.power
        if power and len(parts) == 2:
            return Code("*".join(part.within(PRODUCT) for part in parts), PRODUCT, False)
        base = parts[0] if power or is_real(n) else self._complex(parts[0])
        if n.args[1].data == 0.5:
            return self._call("sqrt", [base], base.real)
        exponent = Code(str(power), ATOM) if power else parts[1]
        real = base.real and exponent.real
        if not sign:
            return self._call("pow", [base, exponent], real)
        return Code(f"{base.within(ATOM)}{sign}{exponent.within(ATOM)}", POWER, real)

    def _is_whole(self, n: Node) -> bool:
        return whole(n) is not None or n in self._whole or (n.op in ("add", "mul") and all(map(self._is_whole, n.args)))

    def _special(self, n: Node, parts: list[Code]) -> Code:
        name = n.data.__name__
        on_axis = is_real(n.args[-1]) if specials()[n.data].real_for_whole_order else is_nonnegative(n.args[-1])
        if f"whole {name}" in self._functions and on_axis and parts[-1].real and self._is_whole(n.args[0]):
            return self._call(f"whole {name}", parts, True)
        if not is_real(n):
            parts[-1] = self._complex(parts[-1])
        return self._call(name, parts, all(part.real for part in parts))

    def _call(self, name: str, parts: list[Code], real: bool) -> Code:
        functions, kind = self._functions, "real" if all(part.real for part in parts) else "complex"
        form = functions.get(f"{kind} {name}") or functions.get(name)
        self.used.add(name)
        if form is None:
            self.missing[name] = len(parts)
            call = Code(f"{name}({', '.join(self._complex(part).text for part in parts)})", ATOM, False)
            return self._call("re", [call], True) if real else call
        texts = [part.text for part in parts]
        return Code(form.format(*texts, all=", ".join(texts)), ATOM, real)

    def _selection(self, parts: list[Code]) -> Code:
        result = parts[-2] if parts[-1].text == "1.0" else None
        for value, condition in zip(parts[-2::-2], parts[::-2], strict=True):
            if value is not result:
                other = result or Code("np.nan", ATOM)
                result = self._call("cases", [condition, value, other], value.real and other.real)
        return result  # type: ignore[return-value]

    def _branches(self, cases: Sequence[Node], real: bool) -> Code:
        value, condition, *others = cases
        if condition.data is sp.true:
            return self.code(value)
        if not others:
            raise Unavailable("a formula whose cases leave some values out cannot be written as code")
        opening, otherwise, end = self.language.branch
        test, result = self.code(condition), self._named(self._literal(0)._replace(real=real))
        with self._block(opening.format(test.text)):
            self._set(result.text, self.code(value).text)
        with self._block(otherwise):
            self._set(result.text, self._branches(others, real).text)
        self._line(end)
        return result

    def _loop(self, n: Node) -> Code:
        body, start, end = n.args
        if sp.oo in (end.data, start.data) or -sp.oo in (end.data, start.data):
            raise Unavailable("an infinite sum cannot be written as code")
        ends, counter = (self.code(start).text, self.code(end).text), self._identifier(f"i{len(self.counters) + 1}")
        neutral, sign = (ONE, "*") if n.op == "product" else (number(0), " + ")
        result, index = self._named(self.code(neutral)._replace(real=is_real(n))), node("symbol", data=n.data)
        self.counters.append(counter)
        with self._block(self.language.loop[0].format(counter, *ends)):
            self._known[index] = Code(self._functions.get("counter", "{0}").format(counter), ATOM)
            self._whole.add(index)
            self._set(result.text, f"{result.text}{sign}{self.code(body).within(PRODUCT)}")
        self._line(self.language.loop[1])
        return result
