"""The document's own macros: how they are defined, and how they expand."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .packages import BODIES, READERS
from .stream import Stream
from .tokens import MAX_DEPTH, Tokens, Unreadable, from_unicode, is_digit, joined, lex
from .vocabulary import is_known

MAX_EXPANSIONS = 2000  # in one display
MAX_TOKENS = 20_000  # that the macros of one display produce

DEFINERS = (
    "newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "def", "gdef", "edef", "xdef", "let",
    "DeclareMathOperator", "DeclarePairedDelimiter", "newenvironment", "renewenvironment", "NewDocumentCommand",
    "RenewDocumentCommand", "DeclareDocumentCommand", "DeclareSIUnit", "DeclareMathSymbol", "newif",
)  # fmt: skip

# A body with one of these draws a sign out of boxes and rules.
_DRAWING = frozenset(
    "\\" + name
    for name in (
        "kern", "mkern", "hspace", "raisebox", "rotatebox", "reflectbox", "scalebox", "resizebox", "includegraphics",
        "mathchoice", "mathpalette", "ooalign", "vbox", "vcenter", "rlap", "llap", "mathchar", "char", "tikz", "raise",
        "lower", "stackinset", "backslash",
    )
)  # fmt: skip
_SPACING = frozenset((r"\kern", r"\mkern", r"\hspace"))
_PRIMITIVE = r"\primitive"  # marks the next token as one that is not to be expanded


class Parameter(NamedTuple):
    default: Tokens | None = None
    """If it is optional."""
    end: Tokens = ()
    r"""What closes it, as the ] does in \def\a[#1]."""


class Macro(NamedTuple):
    body: Tokens
    parameters: tuple[Parameter, ...] = ()
    start: Tokens = ()
    """What must follow its name."""

    def applied(self, stream: Stream) -> list[str]:
        """The body, with arguments from the stream."""
        for token in self.start:
            if not token.isspace() and stream.take() != token:
                raise Unreadable(f"a macro must be followed by {joined(self.start)}")
        if self.parameters:
            stream.skip("*")
        arguments = [_argument(parameter, stream) for parameter in self.parameters]
        body: list[str] = []
        for before, part in zip(("", *self.body), self.body, strict=False):
            if before == "#" and is_digit(part) and 0 < int(part) <= len(arguments):
                body[-1:] = arguments[int(part) - 1]
                if len(body) > 2 * MAX_TOKENS:
                    raise Unreadable(f"a macro is recursive, or past the limit of {MAX_TOKENS} tokens")
            else:
                body.append(part)
        return body


def _argument(parameter: Parameter, stream: Stream) -> Sequence[str]:
    if parameter.default is not None:
        given = stream.optional()
        return parameter.default if given is None else given
    return stream.until(*parameter.end) if parameter.end else stream.argument()


def _body(stream: Stream) -> Tokens:
    """On one line, so that using it moves no line number."""
    return tuple(" " if token == "\n" else token for token in stream.argument())


def _latex_macro(name: str, stream: Stream) -> Macro:
    count, default = "".join(stream.optional() or "0").strip(), stream.optional()
    if not is_digit(count):
        raise Unreadable(f"{name} must have from 0 to 9 arguments")
    parameters = [Parameter()] * int(count)
    if parameters and default is not None:
        parameters[0] = Parameter(tuple(default))
    return Macro(_body(stream), tuple(parameters))


def _tex_macro(stream: Stream) -> Macro:
    pattern = []
    while (token := stream.pop()) != "{":
        pattern.append(" " if token.isspace() else token)
    stream.put_back(["{"])
    start, *ends = (tuple(lex(part)) for part in re.split(r"#\d", joined(pattern).lstrip()))
    return Macro(_body(stream), tuple(Parameter(end=end) for end in ends), start)


def _xparse_macro(name: str, stream: Stream) -> Macro:
    kinds, parameters = Stream(iter(stream.argument())), []
    body = _body(stream)
    while kinds.peek():
        kind = kinds.take()
        if kind not in ("m", "O"):
            return Macro((_PRIMITIVE, name))  # which leaves it unknown
        parameters.append(Parameter(tuple(kinds.argument()) if kind == "O" else None))
    return Macro(body, tuple(parameters))


def arity(body: str) -> int:
    return max(map(int, re.findall(r"#(\d)", body)), default=0)


def _own_sign(name: str) -> Macro:
    """A sign that the author draws. It is only a word, since it may as well be an operator as a symbol."""
    return Macro((r"\operatorname", "{", *name[1:], "}"))


_BUILT_IN = {"\\" + name: Macro(tuple(lex(body)), (Parameter(),) * arity(body)) for name, body in BODIES.items()}


class Macros:
    def __init__(self) -> None:
        self.own: dict[str, Macro] = {}
        r"""By name. An environment has two, \begin{name} and \end{name}."""
        self.flags = {r"\iftrue": True, r"\iffalse": False, r"\ifmmode": True}
        self.version = 0
        """Grows with each definition."""
        self.produced = 0
        """How many tokens all expansions have made."""

    def define(self, stream: Stream) -> None:
        """Learns the definition with which the stream starts."""
        definer = stream.take()[1:]
        stream.skip("*")
        name = "".join(stream.argument()).strip()
        self.version += 1
        if definer == "newif":
            self.flags[name] = False
            return
        if definer.endswith("environment"):
            self.own[rf"\begin{{{name}}}"] = _latex_macro(name, stream)
            self.own[rf"\end{{{name}}}"] = Macro(_body(stream))
            return
        macro = self._macro(definer, name, stream)
        standard = is_known(name) or name in READERS or name in _BUILT_IN
        if definer == "providecommand" and (name in self.own or is_known(name)):
            return
        if drawing := _DRAWING.intersection(macro.body):
            if standard:  # another look for the same thing
                return
            if not macro.parameters and drawing - _SPACING and name[1:].isalpha():
                macro = _own_sign(name)
        self.own[name] = macro

    def _macro(self, definer: str, name: str, stream: Stream) -> Macro:
        if definer == "let":
            stream.skip("=")
            other = stream.take()
            return self.own.get(other) or _BUILT_IN.get(other) or Macro((_PRIMITIVE, other))
        if definer == "DeclareMathOperator":
            return Macro((r"\operatorname", "{", *_body(stream), "}"))
        if definer == "DeclareMathSymbol":
            _body(stream), _body(stream), _body(stream)  # its class, its font and its place there
            return _own_sign(name)
        if definer == "DeclarePairedDelimiter":
            size = Parameter(default=())
            return Macro((r"\left", *_body(stream), "#", "2", r"\right", *_body(stream)), (size, Parameter()))
        if definer.endswith("DocumentCommand"):
            return _xparse_macro(name, stream)
        return _tex_macro(stream) if definer.endswith("def") else _latex_macro(name, stream)

    def set_flag(self, command: str) -> bool:
        r"""Obeys \drafttrue or \draftfalse, and says whether the command is one."""
        flag = r"\if" + command[1:].removesuffix("true").removesuffix("false")
        if not command.endswith(("true", "false")) or flag not in self.flags or flag == r"\if":
            return False
        self.flags[flag] = command.endswith("true")
        return True

    def expand(self, tokens: list[str]) -> list[str]:
        """The tokens with no macro left, and with Unicode mathematics spelled as LaTeX."""
        stream, done, expansions, produced = Stream(iter(tokens)), [], 0, 0
        while stream:
            token = stream.pop()
            if token[0] != "\\":
                done.append(token)
            elif token == _PRIMITIVE:
                done.append(stream.take())
            elif token[1:] in DEFINERS:
                stream.put_back([token])
                self.define(stream)
            elif (body := self._replacement(token, stream)) is None:
                done.append(token)
            else:
                expansions, produced = expansions + 1, produced + len(body)
                self.produced += 1 + len(body)
                if expansions > MAX_EXPANSIONS or produced > MAX_TOKENS:
                    limit = f"{MAX_EXPANSIONS} expansions or {MAX_TOKENS} tokens"
                    raise Unreadable(f"the macro {token} is recursive, or past the limit of {limit}")
                stream.put_back(["{", *body, "}"] if _awaits_argument(done) and body[:1] != ["{"] else body)
        return from_unicode(done)

    def _replacement(self, token: str, stream: Stream) -> list[str] | None:
        if token in (r"\begin", r"\end") and stream.peek() == "{":
            name = stream.argument()
            if macro := self.own.get(f"{token}{{{''.join(name)}}}"):
                return macro.applied(stream)
            stream.put_back(["{", *name, "}"])
            return None
        if token in self.own:
            return self.own[token].applied(stream)
        if token in self.flags:
            branches = _branches(stream)
            return branches[0] if self.flags[token] else branches[1]
        if token in READERS:
            return READERS[token](stream)
        return _BUILT_IN[token].applied(stream) if token in _BUILT_IN else None


def _awaits_argument(done: list[str]) -> bool:
    r"""As in x^\half or \frac\a\b, where a macro is one argument."""
    before: Iterator[str] = (token for token in reversed(done[-MAX_DEPTH:]) if not token.isspace())
    return next(before, "") in ("^", "_", r"\frac", r"\sqrt")


def _branches(stream: Stream) -> tuple[list[str], list[str]]:
    r"""The tokens up to \else, and those from there to \fi."""
    branches: tuple[list[str], list[str]] = ([], [])
    branch, depth = branches[0], 0
    while (token := stream.pop()) != r"\fi" or depth:
        depth += opens_conditional(token) - (token == r"\fi")
        if token == r"\else" and not depth:
            branch = branches[1]
        else:
            branch.append(token)
    return branches


def opens_conditional(token: str) -> bool:
    return token.startswith(r"\if") and token not in (r"\iff", r"\ifthenelse")
