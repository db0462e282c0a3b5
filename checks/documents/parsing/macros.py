"""The document's own macros, and those of the physics and bm packages."""

import re
from typing import NamedTuple

from .tokens import MAX_DEPTH, Tokens, Unreadable, from_unicode, is_digit, joined, lex

MAX_EXPANSIONS = 2000  # in one equation
MAX_TOKENS = 10_000  # of one equation, or of all that its macros produce

DEFINERS = (
    "newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "def", "gdef", "let",
    "DeclareMathOperator", "DeclarePairedDelimiter",
)  # fmt: skip


class Macro(NamedTuple):
    body: Tokens
    arity: int = 0
    default: Tokens | None = None
    """Of an optional first argument."""


_PACKAGES = {
    "abs": r"\left|#1\right|", "norm": r"\left|#1\right|", "order": "O(#1)", "vb": r"\mathbf{#1}", "va": r"\vec{#1}",
    "vu": r"\hat{#1}", "grad": r"\nabla", "gradient": r"\nabla", "div": r"\nabla\cdot", "divergence": r"\nabla\cdot",
    "curl": r"\nabla\times", "laplacian": r"\nabla^2", "cross": r"\times", "cp": r"\times", "crossproduct": r"\times",
    "vdot": r"\cdot", "dotproduct": r"\cdot", "pqty": "(#1)", "bqty": "[#1]", "Bqty": r"\{#1\}", "vqty": "|#1|",
    "eval": r"\left.#1\right|", "flatfrac": "{#1}/{#2}", "nicefrac": r"\frac{#1}{#2}", "sfrac": r"\frac{#1}{#2}",
    "qq": r"\quad\text{#1}\quad", "qand": r"\qq{and}", "qfor": r"\qq{for}", "qas": r"\qq{as}", "qif": r"\qq{if}",
    "qc": r",\quad", "real": r"\Re", "imaginary": r"\Im", "SI": r"#1\,\text{#2}", "si": r"\text{#1}",
    "unit": r"\text{#1}", "num": "#1", "ang": r"#1^{\circ}", "expval": r"\langle#1\rangle", "ensuremath": "#1",
}  # fmt: skip
_BUILT_IN = {"\\" + name: Macro(tuple(lex(body)), body.count("#")) for name, body in _PACKAGES.items()}
_DERIVATIVES = {r"\dv": "d", r"\derivative": "d", r"\pdv": r"\partial", r"\partialderivative": r"\partial"}


class _Stream:
    """Tokens to be read, onto whose front a macro's body is put back."""

    def __init__(self, tokens: list[str]) -> None:
        self.rest = tokens[::-1]

    def peek(self) -> str:
        return next((token for token in reversed(self.rest) if not token.isspace()), "")

    def take(self) -> str:
        while self.rest and self.rest[-1].isspace():
            self.rest.pop()
        if not self.rest:
            raise Unreadable("a command lacks its argument")
        return self.rest.pop()

    def skip(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def argument(self) -> list[str]:
        first = self.take()
        return self._until("}") if first == "{" else [first]

    def optional(self) -> list[str] | None:
        return self._until("]") if self.skip("[") else None

    def _until(self, end: str) -> list[str]:
        found: list[str] = []
        depth = 0
        while self.rest:
            token = self.rest.pop()
            if token == end and not depth:
                return found
            depth += (token == "{") - (token == "}")
            found.append(" " if token == "\n" else token)
        raise Unreadable(f"a {end} is missing after {joined(found[:12])}")


class Macros:
    def __init__(self) -> None:
        self.own: dict[str, Macro] = {}

    def define(self, text: str) -> int:
        """Learns the definition with which `text` starts, and returns its length."""
        stream = _Stream(lex(text))
        self._define(stream.take()[1:], stream)
        return len(text) - sum(map(len, stream.rest))

    def _define(self, definer: str, stream: _Stream) -> None:
        stream.skip("*")
        name = "".join(stream.argument()).strip()
        if definer == "let":
            stream.skip("=")
            other = stream.take()
            macro = self.own.get(other) or _BUILT_IN.get(other) or Macro((r"\primitive", other))
        elif definer == "DeclareMathOperator":
            macro = Macro((r"\operatorname", "{", *stream.argument(), "}"))
        elif definer == "DeclarePairedDelimiter":
            macro = Macro((r"\left", *stream.argument(), "#", "1", r"\right", *stream.argument()), 1)
        elif definer.endswith("def"):
            parameters = ""
            while stream.peek() != "{":
                parameters += stream.take()
            macro = Macro(tuple(stream.argument()), parameters.count("#"))
            if not re.fullmatch(r"(#\d)*", parameters):
                macro = Macro((r"\delimitedmacro",))  # which no reader knows, so that its uses are unreadable
        else:
            count, default = "".join(stream.optional() or "0").strip(), stream.optional()
            if not is_digit(count):
                raise Unreadable(f"{name} must have from 0 to 9 arguments")
            macro = Macro(tuple(stream.argument()), int(count), None if default is None else tuple(default))
        if definer != "providecommand" or name not in self.own:
            self.own[name] = macro

    def expand(self, tokens: list[str]) -> list[str]:
        """The tokens with no macro left, and with Unicode mathematics spelled as LaTeX."""
        if len(tokens) > MAX_TOKENS:
            raise Unreadable(f"the equation is past the limit of {MAX_TOKENS} tokens")
        stream, done, expansions, produced = _Stream(tokens), [], 0, 0
        while stream.rest:
            token = stream.rest.pop()
            if token == r"\primitive":  # what \let has saved from a later redefinition
                done.append(stream.take())
            elif token[:1] == "\\" and token[1:] in DEFINERS:
                self._define(token[1:], stream)
            elif (body := self._replacement(token, stream, done)) is None:
                done.append(token)
            else:
                expansions, produced = expansions + 1, produced + len(body)
                if expansions > MAX_EXPANSIONS or produced > MAX_TOKENS:
                    limit = f"{MAX_EXPANSIONS} expansions or {MAX_TOKENS} tokens"
                    raise Unreadable(f"the macro {token} is recursive, or past the limit of {limit}")
                stream.rest += reversed(body)
        return from_unicode(done)

    def _replacement(self, token: str, stream: _Stream, done: list[str]) -> list[str] | None:
        if token not in self.own:
            if token in _DERIVATIVES:
                return _derivative(_DERIVATIVES[token], stream)
            if token in (r"\dd", r"\differential"):
                order = stream.optional()
                return [r"\,", "d", *(["^", "{", *order, "}"] if order else [])]
            if token in (r"\qty", r"\quantity"):
                first = stream.argument() if stream.peek() == "{" else None
                if first and stream.peek() == "{":  # siunitx's number and unit
                    return [*first, r"\text", "{", *stream.argument(), "}"]
                return ["(", *first, ")"] if first else []
            if token == r"\div" and is_digit(stream.peek()):
                return ["/"]
        macro = self.own.get(token) or _BUILT_IN.get(token)
        if macro is None:
            return None
        if macro.arity:
            stream.skip("*")
        arguments: list[list[str]] = []
        if macro.default is not None:
            given = stream.optional()
            arguments.append(list(macro.default) if given is None else given)
        arguments += [stream.argument() for _ in range(macro.arity - len(arguments))]
        body: list[str] = []
        for before, part in zip(("", *macro.body), macro.body, strict=False):
            if before == "#" and is_digit(part) and 0 < int(part) <= len(arguments):
                body[-1:] = arguments[int(part) - 1]
                if len(body) > MAX_TOKENS:
                    break
            else:
                body.append(part)
        # As in x^\half or \frac\a\b, where the macro is one argument
        alone = next((t for t in reversed(done[-MAX_DEPTH:]) if not t.isspace()), "") in ("^", "_", r"\frac", r"\sqrt")
        return ["{", *body, "}"] if alone and body[:1] != ["{"] else body


def _derivative(d: str, stream: _Stream) -> list[str]:
    """\\dv{x}, \\dv[n]{f}{x} and \\pdv{f}{x}{y}."""
    stream.skip("*")
    order, arguments = stream.optional(), [stream.argument()]
    while stream.peek() == "{" and len(arguments) < (2 if d == "d" else 3):
        arguments.append(stream.argument())
    function, variables = (arguments[0], arguments[1:]) if len(arguments) > 1 else ([], arguments)
    power = ["^", "{", *(order or "2"), "}"] if order or len(variables) > 1 else []
    below = [token for variable in variables for token in (d, *variable)] + (power if order else [])
    if any(token in ("+", "-") for token in function):
        function = ["(", *function, ")"]
    return [r"\frac", "{", d, *power, *function, "}", "{", *below, "}"]
