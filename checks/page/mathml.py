"""LaTeX as MathML Core, which browsers typeset themselves. Whatever is not understood is shown as text."""

import re
from html import escape

from ..documents.parsing import tokens as t

_SYMBOLS = t.RELATIONS | t.SIGNS | {
    "leq": "≤", "geq": "≥", "ne": "≠", "rightarrow": "→", "ldots": "…", "prime": "′", "ast": "∗", "wedge": "∧",
    "vee": "∨", "neg": "¬", "backslash": "\\", "mid": "∣", "lvert": "|", "rvert": "|", "|": "‖", "bmod": "mod",
    "top": "⊤", "bullet": "∙", "div": "÷", "cup": "∪", "cap": "∩", "{": "{", "}": "}", "%": "%", "#": "#", "$": "$",
    "&": "&", "_": "_",
}  # fmt: skip
_ORDINARY = "∇∂∞ℜℑıȷ…⋯%#$&_\\"
_ACCENTS = {
    "vec": "→", "overrightarrow": "→", "overleftrightarrow": "↔", "hat": "^", "widehat": "^", "tilde": "~",
    "widetilde": "~", "bar": "‾", "overline": "‾", "dot": "˙", "ddot": "¨", "check": "ˇ", "breve": "˘",
    "dddot": "⋯", "mathring": "˚", "acute": "´", "grave": "`", "overleftarrow": "←",
}  # fmt: skip
_FONTS = {"mathbf": "bold", "boldsymbol": "bold", "mathbb": "bold", "mathcal": "script", "mathsf": "sans"}
_FONTS |= {"mathfrak": "script", "underline": "underlined", "mathit": "italic"}
_UPRIGHT = ("mathrm", "operatorname", "text", "textrm", "mbox", "si")
_SPACES = {",": "0.17", ":": "0.22", ";": "0.28", " ": "0.28", "quad": "1", "qquad": "2"}
_SILENT = re.compile(r"\s|\\(!|(no)?limits|displaystyle|textstyle|[bB]igg?[lrm]?|middle)")
_THIN_SPACE = '<mspace width="0.17em"></mspace>'
_DEEPEST = 3 * t.MAX_DEPTH  # a level of the parser's may be a command, its braces and a bracket here
_UNDER = ("∑", "∏", "lim")
_TALL = re.compile("<(mfrac|mtable|munder)|∫")
_PAIRS = {a: b for a, b in t.OPENING.items() if a != "{"} | {r"\lvert": r"\rvert"}
_DIRAC = {"bra": ("⟨", "|"), "ket": ("|", "⟩"), "braket": ("⟨", "⟩")}
_FENCES = {"pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "cases": "{.", "dcases": "{."}


def _row(items: list[str]) -> str:
    return items[0] if len(items) == 1 else f"<mrow>{''.join(items)}</mrow>"


def _character(token: str) -> str:
    if token.startswith("\\"):
        return escape(_SYMBOLS.get(token[1:], token))
    return escape({"-": "−", "*": "∗"}.get(token, token))


def _in_words(token: str) -> str:
    """A token of upright text."""
    if not token.startswith("\\"):
        return token
    command = token[1:]
    return t.GREEK.get(command, " " if command in _SPACES else command)


def _with_scripts(base: str, below: list[str], above: list[str], are_limits: bool) -> str:
    if below and above:
        tag = "munderover" if are_limits else "msubsup"
    elif below:
        tag = "munder" if are_limits else "msub"
    else:
        tag = "mover" if are_limits else "msup"
    return f"<{tag}>{base}{''.join(_row(script) for script in (below, above) if script)}</{tag}>"


def _fenced(left: str, items: list[str], right: str) -> str:
    stretchy = "true" if _TALL.search("".join(items)) else "false"
    a, b = (
        "" if x in (".", "") else f'<mo stretchy="{stretchy}" lspace="0" rspace="0">{_character(x)}</mo>'
        for x in (left, right)
    )
    return f"<mrow>{a}{_row(items) if items else ''}{b}</mrow>"


class _Typesetter:
    def __init__(self, latex: str) -> None:
        self.rest = t.lex(latex)[::-1]
        self.depth = 0

    def peek(self) -> str:
        while self.rest and _SILENT.fullmatch(self.rest[-1]):
            self.rest.pop()
        return self.rest[-1] if self.rest else ""

    def take(self) -> str:
        return self.rest.pop() if self.peek() else ""

    def items(self, *ends: str) -> list[str]:
        found: list[str] = []
        while self.peek() and self.peek() not in ends:
            found.append(self._scripted(ends))
        return found

    def _argument(self) -> str:
        return self._atom((), single=True) if self.peek() else "<mrow></mrow>"

    def _words(self) -> str:
        if (first := self.take()) != "{":
            return first
        depth, words = 1, []
        while self.rest:
            token = self.rest.pop()
            if token == "{":
                depth += 1
            elif token == "}":
                depth -= 1
            if depth == 0:
                break
            words.append(_in_words(token))
        return "".join(words)

    def _scripted(self, ends: tuple[str, ...]) -> str:
        base = "<mrow></mrow>" if self.peek() in ("^", "_", "'") else self._atom(ends)
        below: list[str] = []
        above: list[str] = []
        primes = ""
        while self.peek() in ("^", "_", "'"):
            if (mark := self.take()) == "'":
                primes += "′"
            elif mark == "^":
                above.append(self._argument())
            else:
                below.append(self._argument())
        plain, is_function = re.sub("<[^>]*>", "", base), base.startswith('<mi class="name"')
        if primes:
            base = f'<mrow>{base}<mo lspace="0" rspace="0">{primes}</mo></mrow>'
        if below or above:
            base = _with_scripts(base, below, above, are_limits=plain in _UNDER)
        if not is_function:
            return base
        if self.peek() in ("(", "{", r"\left"):
            return _row([_THIN_SPACE, base])
        return _row([_THIN_SPACE, base, _THIN_SPACE])

    def _atom(self, ends: tuple[str, ...], single: bool = False) -> str:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise RecursionError
        atom = self._unscripted(self.take(), ends, single)
        self.depth -= 1
        return atom

    def _unscripted(self, token: str, ends: tuple[str, ...], single: bool) -> str:
        if token == "{":
            items = self.items("}")
            self.take()
            return _row(items)
        if token in _PAIRS and not single:
            items = self.items(_PAIRS[token], *ends)
            return _fenced(token, items, self.take() if self.peek() == _PAIRS[token] else "")
        if t.is_digit(token):
            while not single and self.rest and (t.is_digit(self.rest[-1]) or self.rest[-1] == "."):
                token += self.rest.pop()
            return f"<mn>{token}</mn>"
        if token[:1] == "\\":
            return self._command(token[1:])
        if token.isalpha():
            while self.rest and "\u0300" <= self.rest[-1] <= "\u036f":  # Unicode's combining accents
                token += self.rest.pop()
            return f"<mi>{escape(token)}</mi>"
        tight = ' stretchy="false" lspace="0" rspace="0"' if token in "|/()[]!" else ""
        return "<mrow></mrow>" if token == "&" else f"<mo{tight}>{_character(token)}</mo>"

    def _command(self, name: str) -> str:
        if name in t.GREEK:
            return f"""<mi{' mathvariant="normal"' if name[0].isupper() else ""}>{t.GREEK[name]}</mi>"""
        if name == "sqrt":
            return self._root()
        if name in _SYMBOLS:
            shown = escape(_SYMBOLS[name])
            return f'<mi mathvariant="normal">{shown}</mi>' if _SYMBOLS[name] in _ORDINARY else f"<mo>{shown}</mo>"
        if name in _SPACES or name == "\\":
            return f'<mspace width="{_SPACES.get(name, 2)}em"></mspace>'
        if name in ("frac", "dfrac", "tfrac"):
            return f"<mfrac>{self._argument()}{self._argument()}</mfrac>"
        if name == "binom":
            return _fenced("(", [f'<mfrac linethickness="0">{self._argument()}{self._argument()}</mfrac>'], ")")
        if name in _ACCENTS:
            accent = f'<mo stretchy="false" class="accent">{_ACCENTS[name]}</mo>'
            return f'<mover accent="true">{self._argument()}{accent}</mover>'
        if name in _FONTS:
            return f'<mrow class="{_FONTS[name]}">{self._argument()}</mrow>'
        if name in _UPRIGHT:
            words = self._words()
            if name == "text" and words[-1:].isalpha() and t.is_operand(self.peek() or " "):
                words += " "
            words = escape(words).replace(" ", "\u00a0")
            return (
                f'<mi class="name" mathvariant="normal">{words}</mi>'
                if name == "operatorname"
                else f"<mtext>{words}</mtext>"
            )
        if name == "left":
            left, items = self.take(), self.items(r"\right", "}")
            if self.peek() != r"\right":
                return _fenced(left, items, "")
            self.take()
            return _fenced(left, items, self.take())
        if name == "begin":
            return self._table(self._words())
        if name in _DIRAC:
            left, right = _DIRAC[name]
            return _fenced(left, [self._argument()], right)
        if name == "substack":
            return self._argument()
        known = name in t.FUNCTIONS or name == "lim"
        return f'<mi class="name">{name}</mi>' if known else f'<mtext class="unknown">\\{escape(name)}</mtext>'

    def _root(self) -> str:
        if self.peek() != "[":
            return f"<msqrt>{self._argument()}</msqrt>"
        self.take()
        index = _row(self.items("]"))
        self.take()
        return f"<mroot>{self._argument()}{index}</mroot>"

    def _table(self, name: str) -> str:
        rows: list[list[str]] = [[]]
        while True:
            rows[-1].append("<mtd>" + _row(self.items("&", r"\\", r"\end")) + "</mtd>")
            separator = self.take()
            if separator == r"\\":
                rows.append([])
            elif separator != "&":
                break
        self._words()
        left, right = tuple(_FENCES.get(name, ".."))
        body = "".join("<mtr>" + "".join(row) + "</mtr>" for row in rows)
        return _fenced(left, [f"<mtable>{body}</mtable>"], right)


def mathml(latex: str) -> str:
    r"""One `<math>` element.

    >>> mathml(r"x^2 < \pi")
    '<math displaystyle="true"><mrow><msup><mi>x</mi><mn>2</mn></msup><mo>&lt;</mo><mi>π</mi></mrow></math>'
    """
    try:
        return f'<math displaystyle="true">{_row(_Typesetter(latex).items())}</math>'
    except RecursionError:
        return f"<code>{escape(latex)}</code>"
