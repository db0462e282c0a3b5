r"""Reads the `page` of an erratum back into an expression, in the quantities of the statement that it shows.

It knows only the LaTeX that those pages use, and shares nothing with the printer or the document reader.
"""

import re

import sympy as sp

from pxm.checks.catalogue.erratum import as_vector, contracted
from pxm.derive import notation as n
from pxm.derive.notation.components import components
from pxm.derive.notation.coordinates import SPHERICAL

ORDER = sp.Symbol("order")  # O(x) and o(x) are read as ORDER·x
_FUNCTIONS = {name: getattr(sp, name) for name in ("sin", "cos", "tan", "cot", "sec", "csc", "exp", "ln")}
_FUNCTIONS |= {"operatorname{tr}": n.Trace, "operatorname{Re}": lambda value: sp.re(value, evaluate=False)}
_SCRIPT = r"(?:\{(?:[^{}]|\{[^{}]*\})*\}|[^\s{\\])"
_NAME = rf"(\\vec |\\hat |\\dyad )?([^\W\d_ℓ]|ℓ)('*)(\^\*)?(?:_({_SCRIPT}))?(\^\{{\(\d\)\}})?"
_COORDINATES = r"\((?:\\vec r'?|[θφxz]'?|kr|s|0)(?:, (?:\\vec r'|φ'|0))?\)"
_END_OF_PRODUCT = r"$|[-+·×)\]}|,]|\\\}|d(?:[vV]'?|[xz]'?|[θφ])(?!\w)"


def rank(value):
    return components(value).rank


def key(name):
    """A name without what differs between plain text and LaTeX."""
    name = name.replace(r"\vec r", "𝐫").replace(r"\frac{r}{c}", "r/c")
    return re.sub(r"[{} ^]", "", name).replace("′", "'").replace("ℓ", "l").replace("−", "-")


class Reader:
    """`names` maps a name to its candidates, `phrases` maps literal text to a value, and `integrate` is ∫ … dv."""

    def __init__(self, names, phrases, functions, integrate, primed):
        self.names, self.functions, self.integrate, self.primed = names, functions, integrate, primed
        self.phrases = sorted(phrases.items(), key=lambda item: -len(item[0]))

    def read(self, formula):
        self.rest, self.in_bars = formula.replace("\\\\", " "), False
        value = self.sum()
        assert not self.rest.strip(), f"unread: {self.rest}"
        return value

    def take(self, pattern):
        found = re.match(rf"\s*(?:{pattern})", self.rest)
        if found:
            self.rest = self.rest[found.end() :]
        return found

    def at(self, pattern):
        return re.match(rf"\s*(?:{pattern})", self.rest)

    def until(self, closer):
        value = self.sum()
        assert self.take(closer), f"expected {closer} at: {self.rest}"
        return value

    def sum(self):
        terms = [self.term()]
        while self.at("[-+]|[±∓] "):
            terms.append(self.term())
        return sp.Add(*_of_one_rank(terms))

    def term(self):
        sign = 1
        while found := self.take("[-+]"):
            sign = -sign if found[0].strip() == "-" else sign
        value = self.product()
        if self.take(r"·"):
            return sign * n.Dot(value, self.term())
        if self.take(r"×"):
            crossed = self.product()
            value = n.Cross(value, n.Cross(crossed, self.product()) if self.take("×") else crossed)
            if self.take(r"·"):
                value = n.Dot(value, self.product())
        return sign * value

    def product(self):
        value = self.factor()
        while not self.at(_END_OF_PRODUCT) or (self.at(r"\|") and not self.in_bars):
            if self.at("[±∓] "):
                break
            value = value / self.factor() if self.take("/") else _times(value, self.factor())
        return value

    def factor(self):
        value = self.primary()
        while found := self.take(r"\^\*|\^|!!|!"):
            mark = found[0].strip()
            if mark == "^":
                value **= self.script()
            else:
                value = {"^*": n.Conj, "!!": sp.factorial2, "!": sp.factorial}[mark](value)
        return value

    def script(self):
        return self.until(r"\}") if self.take(r"\{") else self.inner(self.take(r"\S")[0])

    def inner(self, formula):
        rest, value = self.rest, self.read(formula)
        self.rest = rest
        return value

    def primary(self):
        for phrase, value in self.phrases:
            if self.take(r"\s*".join(map(re.escape, phrase.replace(" ", ""))) + r"(?![_'])"):
                return value
        if found := self.take(r"\d+"):
            return sp.Integer(found[0])
        for opener, closer in ((r"\(", r"\)"), (r"\[", r"\]"), (r"\\\{", r"\\\}")):
            if self.take(opener):
                return self.operator_or_group(closer)
        if self.take(r"\|"):
            self.in_bars = True
            value, self.in_bars = self.until(r"\|"), False
            return n.Norm(value)
        return self.operation() or self.name()

    def operator_or_group(self, closer):
        """In (a + b ∇ ×) f and [d²/dr² + b] f, what follows the bracket is the operand of each term."""
        if found := self.at(r"([^()]*) ([-+] [^()]*?) ∇ ×\)|(\\frac\{d\^2\}.*?)\]"):
            self.rest = self.rest[found.end() :]
            operand = self.product()
            self.names["@"] = [operand]
            if found[3]:
                return self.inner(re.sub(r" (?=[-+] )|$", " @ ", found[3]))
            return self.inner(f"{found[1]} @ {found[2]} ∇ × @")
        return self.until(closer)

    def operation(self):
        if found := self.take(r"\\frac\{[d∂](\^2)?\}\{[d∂](\w'?)(?:\^2)?\}"):
            variable, value = self.inner(found[2]), self.factor()
            return n.Partial(n.Partial(value, variable) if found[1] else value, variable)
        if self.take(r"\\frac"):
            return self.script() / self.script()
        if self.take(r"\\sqrt"):
            return sp.sqrt(self.script())
        if self.take(r"e\^"):
            return sp.exp(self.script())
        if self.take(r"[Oo]\("):
            return ORDER * self.until(r"\)")
        if found := self.take(rf"\\({'|'.join(map(re.escape, _FUNCTIONS))})(?:\^(2))?"):
            argument = self.primary()
            return _FUNCTIONS[found[1]](argument) ** int(found[2] or 1)
        if found := self.take(r"∇(')?(\^2| ·| ×)?"):
            system = self.primed if found[1] else self.functions.get("∇", SPHERICAL)
            operator = {None: n.Grad, "^2": n.Laplacian, " ·": n.Div, " ×": n.Curl}[found[2]]
            return operator(self.factor() if operator is n.Grad else self.product(), system)
        if self.take(r"\\sum_\{ℓ,m\}"):
            return self.functions["modes"](self.term())
        if found := self.take(r"\\(sum|prod)_\{(\w)="):
            index, first = self.inner(found[2]), self.until(r"\}\^")
            limits = (index, first, self.script())
            return self.functions.get(found[1], sp.Sum)(self.term(), limits)
        if self.take("∫"):
            return self.integral()
        return None

    def integral(self):
        limits = (self.script(), self.take(r"\^") and self.script()) if self.take("_") else None
        integrand = self.term()
        variable = self.take(r"d(\w'?)")[1]
        return sp.Integral(integrand, (self.inner(variable), *limits)) if limits else self.integrate(integrand)

    def name(self):
        if found := self.take("[@±∓∞]"):
            mark = found[0].strip()
            return sp.oo if mark == "∞" else -self.names["±"][0] if mark == "∓" else self.names[mark][0]
        found = self.take(_NAME)
        assert found, f"no name at: {self.rest}"
        accent, letter, primes, star, subscript, superscript = found.groups()
        if (
            subscript
            and not (accent or primes)
            and letter in self.functions
            and (letter != "I" or self.rest.startswith("("))
        ):
            order = self.inner(subscript.strip("{}"))
            return self.functions[letter](order, self.until(r"\)") if self.take(r"(?<! )\(") else None)
        name = key(letter + primes + (f"_{subscript}" if subscript else "") + (superscript or ""))
        arguments = re.match(r"\([^()]*\)", self.rest)
        if arguments and name + key(arguments[0]) in self.names:
            name += key(arguments[0])
            self.rest = self.rest[arguments.end() :]
        elif arguments := re.match(_COORDINATES, self.rest):
            self.rest = self.rest[arguments.end() :]
        assert name in self.names, f"unknown name {name}"
        candidates = self.names[name]
        if len(candidates) > 1:
            candidates = [value for value in candidates if bool(rank(value)) == bool(accent)]
        return n.Conj(candidates[0]) if star else candidates[0]


def _times(left, right):
    return n.Outer(left, right) if rank(left) and rank(right) else left * right


def _of_one_rank(terms):
    """A scalar, such as a remainder, or a dyad that is added to a vector is read as the catalogue reads it."""
    if len({rank(term) for term in terms}) == 1:
        return terms
    return [{0: as_vector, 1: sp.Id, 2: contracted}[rank(term)](term) for term in terms]
