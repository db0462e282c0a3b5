"""One spelling for each piece of mathematics.

Afterwards every argument has braces, sizes and colours are gone, bold stands on single letters, primes are `'`, and
`\\text{…}`, `\\begin{…}`, `\\end{…}`, `\\tag{…}` and `\\label{…}` are one token each.
"""

import re
from collections.abc import Sequence

from .tokens import FUNCTIONS, GREEK, MAX_DEPTH, Tokens, Unreadable, closing, is_digit, is_letter, joined, lex

_SPELLINGS = {
    r"\frac": "dfrac tfrac cfrac", r"\binom": "dbinom tbinom", r"\vec": "overrightarrow vv", r"\hat": "widehat",
    r"\tilde": "widetilde", r"\bar": "overline", r"\mathbf": "bm boldsymbol pmb textbf mathbfit symbf bold",
    r"\mathcal": "mathscr", r"\mathrm": "operatorname mathup symup", r"\overset": "stackrel", r"\le": "leq leqslant",
    r"\text": "textrm textit textup textnormal textsf texttt mbox hbox emph", r"\ge": "geq geqslant", r"\neq": "ne",
    r"\to": "rightarrow longrightarrow", r"\equiv": "triangleq doteq defeq", r"\coloneqq": "coloneq", "<": "lt",
    ">": "gt", r"\dots": "ldots dotsc dotso", r"\cdots": "dotsb dotsm", r"\cdot": "bullet cdotp", "*": "ast",
    "'": "prime", r"\Rightarrow": "implies Longrightarrow therefore", r"\Leftrightarrow": "iff Longleftrightarrow",
    "|": "vert Vert mid |", r"\lvert": "lVert", r"\rvert": "rVert", r"\{": "lbrace", r"\}": "rbrace", "[": "lbrack",
    "]": "rbrack", r"\,": "; : > thinspace enspace", r"\quad": "qquad hfill", "i": "imath", "j": "jmath",
    r"\nabla": "triangledown bigtriangledown", r"\times": "wedge", r"\\": "cr", r"\csc": "cosec", r"\sgn": "sign",
    r"\arcsin": "asin", r"\arccos": "acos", r"\arctan": "atan", r"\arsinh": "arcsinh asinh", r"\tr": "Tr",
    r"\arcosh": "arccosh acosh", r"\artanh": "arctanh atanh", r"\sqrt": "surd", ":": "colon", r"\tag": "eqno",
}  # fmt: skip
_SAME = {"\\" + other: token for token, others in _SPELLINGS.items() for other in others.split()}
_SAME |= {"\\ ": r"\,", "~": r"\,", "\\\n": r"\,"} | {rf"\up{name}": "\\" + name for name in GREEK}
_IGNORED = re.compile(
    r"\\(!|-|/|displaystyle|textstyle|script(script)?style|(no)?limits|nonumber|notag|middle|[bB]igg?[lrm]?|it|small"
    r"|allowbreak|displaybreak|relax|protect|(math)?strut|xspace|qedhere|hline|negthinspace|boldmath|normalsize)|\s|\$"
)
_DROPPED = {r"\color", r"\phantom", r"\vphantom", r"\hphantom", r"\vspace", r"\textcolor", r"\intertext"}
_TRANSPARENT = {r"\boxed", r"\mathit", r"\mathop", r"\mathrel", r"\mathbin", r"\mathord", r"\smash", r"\lefteqn"}
_TRANSPARENT |= {r"\mathnormal", r"\mathclap", r"\shoveleft", r"\shoveright", r"\underbrace", r"\overbrace"}
_SWITCHES = {r"\rm": r"\mathrm", r"\bf": r"\mathbf", r"\cal": r"\mathcal"}
_OPERATORS: dict[str, Tokens] = {
    "div": (r"\nabla", r"\cdot"),
    "curl": (r"\nabla", r"\times"),
    "rot": (r"\nabla", r"\times"),
}
_OPERATORS |= {"grad": (r"\nabla",), "lim": (r"\lim",)} | {name: ("\\" + name,) for name in FUNCTIONS}
ACCENTS = ("vec", "hat", "tilde", "bar", "dot", "ddot", "check", "breve", "underline", "overleftrightarrow")
FONTS = ("mathbf", "mathcal", "mathbb", "mathsf", "mathfrak")
_MARKS = {"\\" + name for name in ACCENTS + FONTS}
_TYPED_FUNCTION = re.compile(r"(?:arc)?(?:sin|cos|tan)h?|exp|log|ln|cot|csc|sec")


def canonical(tokens: Sequence[str], depth: int = 0) -> Tokens:
    r"""The one spelling of tokens in which no macro is left.

    >>> print(joined(canonical(lex(r"\left( \bm r^\prime \right) \tfrac12"))))
    (\mathbf{r}')\frac{1}{2}
    """
    if depth > MAX_DEPTH:
        raise Unreadable(f"the nesting is past the limit of {MAX_DEPTH} levels")
    return _Speller(tokens, depth).all()


class _Speller:
    def __init__(self, tokens: Sequence[str], depth: int) -> None:
        self.tokens, self.i, self.depth = tokens, 0, depth

    def all(self) -> Tokens:
        done: list[str] = []
        while token := self._peek():
            if token in (r"\over", r"\choose"):
                self.i += 1
                return (r"\frac" if token == r"\over" else r"\binom", "{", *done, "}", "{", *self._rest(), "}")
            done += self._piece()
            pair = {(":", "="): r"\coloneqq", ("=", ":"): r"\eqqcolon", ("<", "<"): r"\ll", (">", ">"): r"\gg"}
            pair |= {(r"\not", "="): r"\neq", ("<", "="): r"\le", (">", "="): r"\ge", ("-", ">"): r"\to"}
            if tuple(done[-2:]) in pair:
                done[-2:] = [pair[done[-2], done[-1]]]
            elif done[-3:] in (["."] * 3, [r"\cdot"] * 3):
                done[-3:] = [r"\dots"]
        return tuple(done)

    def _peek(self) -> str:
        while self.i < len(self.tokens) and _IGNORED.fullmatch(self.tokens[self.i]):
            self.i += 1
        return self.tokens[self.i] if self.i < len(self.tokens) else ""

    def _rest(self) -> Tokens:
        return canonical(self._raw_rest(), self.depth + 1)

    def _raw_rest(self) -> Sequence[str]:
        rest, self.i = self.tokens[self.i :], len(self.tokens)
        return rest

    def _raw(self, pair: str = "{}") -> Sequence[str]:
        """The next argument as it stands."""
        if not self._peek():
            raise Unreadable(f"an argument is missing after {joined(self.tokens[-8:]).strip()}")
        start = self.i
        self.i = 1 + (closing(self.tokens, start, pair) if self.tokens[start] == pair[0] else start)
        return self.tokens[start + 1 : self.i - 1] if self.tokens[start] == pair[0] else self.tokens[start : self.i]

    def _argument(self) -> Tokens:
        if self._peek()[:1] != "\\":
            return canonical(self._raw(), self.depth + 1)
        self.depth += 1
        canonical((), self.depth)  # for its limit, which \sqrt\sqrt\sqrt… must meet too
        piece = tuple(self._piece())
        self.depth -= 1
        return piece

    def _piece(self) -> Sequence[str]:
        """The next token with its arguments."""
        if self._peek() == "{":
            inner = self._argument()
            simple = len(inner) == 1 and not is_digit(inner[0]) and inner != (",",)
            return inner if simple else ("{", *inner, "}") if inner else ()
        ahead = "".join(token if len(token) == 1 else " " for token in self.tokens[self.i : self.i + 7])
        if (typed := _TYPED_FUNCTION.match(ahead)) and not (typed[0] == "ln" and self.depth):
            self.i += typed.end()
            return [_SAME.get("\\" + typed[0], "\\" + typed[0])]
        token = _SAME.get(self.tokens[self.i], self.tokens[self.i])
        self.i += 1
        if token in (r"\left", r"\right"):
            bracket = "".join(self._raw())
            sides = {"|": (r"\lvert", r"\rvert"), "<": (r"\langle",) * 2, ">": (r"\rangle",) * 2}
            bracket = _SAME.get(bracket, bracket)
            return () if bracket == "." else [sides.get(bracket, (bracket,) * 2)[token == r"\right"]]
        if token in ("^", "_"):
            return self._script(token)
        if token in (r"\frac", r"\binom"):
            return (token, "{", *self._argument(), "}", "{", *self._argument(), "}")
        if token == r"\sqrt":
            index = ("[", *canonical(self._raw("[]"), self.depth + 1), "]") if self._peek() == "[" else ()
            root = canonical(self._raw("()"), self.depth + 1) if self._peek() == "(" else self._argument()
            return (token, *index, "{", *root, "}")
        if token in _MARKS:
            return _marked(token, self._argument())
        if token in _SWITCHES:
            return canonical([_SWITCHES[token], "{", *self._raw_rest(), "}"], self.depth + 1)
        return self._command(token)

    def _command(self, token: str) -> Sequence[str]:
        if token in (r"\text", r"\mathrm", r"\tag", r"\label", r"\begin", r"\end", r"\hspace"):
            self.i += self._peek() == "*"
            raw = self._raw("()" if token == r"\tag" and self._peek() == "(" else "{}")
            if token in (r"\text", r"\mathrm"):
                return self._upright(raw, token == r"\text")
            name = "".join(canonical(raw, self.depth + 1) if token == r"\tag" else raw).strip()
            if token == r"\begin" and name == "array":
                self._raw()
            return [r"\quad"] if token == r"\hspace" else [f"{token}{{{name}}}"]
        if token in _DROPPED:
            self._raw()
            return ()
        if token in _TRANSPARENT:
            inner = self._argument()
            if token.endswith("brace") and self._peek() in ("_", "^"):
                self.i += 1
                self._raw()
            return inner
        if token in (r"\overset", r"\underset"):
            above, below = self._argument(), self._argument()
            accent = {r"\to": r"\vec", r"\leftrightarrow": r"\overleftrightarrow", r"\sim": r"\tilde"}.get(
                joined(above)
            )
            if below == ("=",) and re.search("def|Delta|triangle|!", joined(above)):
                return [r"\equiv"]
            if is_letter(below[-1] if below else "") or below[-1:] == ("}",):
                return _marked(accent or r"\check", below)
            return below
        if token == r"\xrightarrow":
            notes = [self._raw("[]")] if self._peek() == "[" else []
            limit = [t for note in (*notes, self._raw()) for t in canonical(note, self.depth + 1)]
            return (r"\to", *self._rest(), r"\quad", *limit)
        if (
            token == r"\\"
            and self._peek() == "["
            and re.match(r"\[-?[\d.]+\w\w\]", "".join(self.tokens[self.i :][:12]))
        ):
            self._raw("[]")
        return [token]

    def _script(self, token: str) -> Sequence[str]:
        start = self.i
        if token == "_" and self._peek() == "{" and re.fullmatch("[a-z]+", raw := "".join(self._raw())):
            return ("_", "{", *raw, "}")  # a label, even if it spells a function
        self.i = start
        inner, marks = [t for t in self._argument() if t != r"\,"], []
        while token == "^" and inner[:1] == ["'"]:
            marks.append(inner.pop(0))
        while token == "^" and inner[-1:] == ["'"] and (inner[0] == "(" or inner[0] == "*"):
            marks.append(inner.pop())
        if token == "^" and len(inner) > 1 and "*" in (inner[0], inner[-1]) and inner[-2] != "{":
            inner.pop(0 if inner[0] == "*" else -1)
            return (*marks, "^", "{", *inner, "}", "^", "{", "*", "}")
        return (*marks, token, "{", *inner, "}") if inner else marks

    def _upright(self, raw: Sequence[str], prose: bool) -> Sequence[str]:
        """A function's name, the d, e, i or j of ISO style, mathematics inside text, or words."""
        if prose and "$" in raw:
            parts = joined(raw).split("$")
            pieces = (canonical(lex(p if i % 2 else rf"\text{{{p}}}"), self.depth + 1) for i, p in enumerate(parts))
            return [token for piece in pieces for token in piece]
        text = " ".join(re.sub(r"\\[,;: ]|~|\\q?quad", " ", joined(raw)).split())
        name = _SAME.get("\\" + text, "\\" + text)[1:]
        if name in _OPERATORS:
            return _OPERATORS[name]
        letter = len(text) == 1 and text.isalpha() and (text in "deijO" or self._peek() in ("_", "("))
        if letter or not re.search("[a-zA-Z]", text) or (not prose and re.search(r"[_^\\]", text) and self.depth):
            return canonical(raw, self.depth + 1) if text else [r"\,"]
        return [rf"\text{{{text}}}"]


def _marked(mark: str, inner: Tokens) -> Sequence[str]:
    """An accent or font on one letter, with that letter's scripts left outside; bold goes to each letter in turn."""
    if inner[:1] == ("{",) and closing(inner, 0) == len(inner) - 1:
        inner = inner[1:-1]
    if len(inner) == 1 and len(inner[0]) == len(r"\text{E}") and inner[0].startswith(r"\text{"):
        inner = (inner[0][-2],)
    if inner[:1] == (r"\nabla",):
        return (inner[0], *(_marked(mark, inner[1:]) if inner[1:] else ()))
    if mark == r"\mathcal" and inner == ("O",):
        return inner
    end = closing(inner, 1) + 1 if inner and inner[0] in _MARKS else 1
    head, scripts = end, ("^", "_")
    while end < len(inner) and inner[end] in (*scripts, "'"):
        end = closing(inner, end + 1) + 1 if inner[end] in scripts else end + 1
    if mark == r"\mathbf" and end < len(inner):
        bold: list[str] = []
        script_end = -1
        for i, token in enumerate(inner):
            if token in scripts and i > script_end:
                script_end = closing(inner, i + 1)
            bold += [mark, "{", token, "}"] if is_letter(token) and i > script_end else [token]
        return bold
    if end == len(inner) and (mark != r"\bar" or "^" not in inner):
        return (mark, "{", *inner[:head], "}", *inner[head:])
    return (mark, "{", *inner, "}")
