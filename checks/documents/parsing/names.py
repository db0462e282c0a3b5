"""Runs of letters that are one name, a label or a unit, and not a product."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from . import tokens as t
from .tokens import Tokens
from .units import plain_unit, unit_of

# Abbreviations of antenna and wave theory (IEEE Std 145) that are names even where their letters are symbols too
_CUSTOMARY = frozenset(("AF", "AR", "EIRP", "FNBW", "FWHM", "HPBW", "NA", "PLF", "RCS", "SAR", "SLL", "SNR", "VSWR"))
# Which wave, region or mode a field belongs to
_LABELS = frozenset(
    """in inc sc sca scat scatt tot total int ext exc out ref refl tr trans rad reg ind eff loc abs max min near far
    free ret adv TE TM TEM""".split()  # noqa: SIM905
)
_ACRONYM = re.compile("[A-Z][A-Z0-9]{1,5}")
_ITALIC_UNITS = re.compile(r"[kMGT]?Hz|[cmnμ]m|[kM]?eV|dB[im]?|[kM]?Ω")
_THOUSANDS = re.compile(r"(?<![\d.,_])(?<!_\{)[1-9]\d{0,2}(?:(?:(?:,|\{,\})\d{3}){2,}|(?:,|\{,\})000)(?!\d|,\d|\?10\^)")
_SPACES = (r"\,", r"\quad")
_OPERATORS = frozenset((*t.RELATION_TOKENS, *t.SIGN_TOKENS, r"\cdot", r"\times", "/"))
_ENDS = frozenset(("", ",", ".", ";", "&", r"\\", r"\quad", *t.RELATION_TOKENS))
_MAX_UNIT = 24  # tokens


class Usage(NamedTuple):
    """What a document as a whole shows."""

    names: frozenset[str] = frozenset()
    """Its names of several letters."""
    has_omega: bool = False
    """Whether Ω is a symbol, and so not the ohm."""


def _at(tokens: Tokens, i: int) -> str:
    return tokens[i] if 0 <= i < len(tokens) else ""


def _next(tokens: Tokens, i: int, step: int = 1) -> str:
    """The token at `i`, or the nearest beyond it that is no thin space."""
    while _at(tokens, i) == r"\,":
        i += step
    return _at(tokens, i)


def _unscripted(tokens: Tokens) -> Iterator[int]:
    """The positions outside subscripts and superscripts."""
    i = 0
    while i < len(tokens):
        if tokens[i] in ("_", "^") and _at(tokens, i + 1) == "{":
            i = t.closing(tokens, i + 1)
        else:
            yield i
        i += 1


def _capitals(tokens: Tokens, i: int) -> str:
    """The whole run of italic capitals that starts here."""
    if "A" <= _at(tokens, i - 1) <= "Z":
        return ""
    end = i
    while "A" <= _at(tokens, end) <= "Z":
        end += 1
    return "".join(tokens[i:end])


def _is_left_side(tokens: Tokens, start: int, end: int) -> bool:
    if _at(tokens, end) == "_":
        end = t.closing(tokens, end + 1) + 1
    if _at(tokens, end) == "(" and ")" in tokens[end : end + 20]:
        end = tokens.index(")", end) + 1
    if _at(tokens, end) == "&":
        end += 1
    starts_a_clause = _next(tokens, start - 1, -1) in ("", r"\\", r"\quad", "&")
    return starts_a_clause and _next(tokens, end) in ("=", r"\equiv", r"\approx")


def usage_of(equations: Iterable[Tokens]) -> Usage:
    """An upright abbreviation is a name if it is ever an operand.

    An italic one must be a whole left side somewhere, and have a letter that is no symbol of its own: RC is a product.
    """
    names, defined, runs, has_omega = set[str](), set[str](), set[str](), False
    for tokens in equations:
        for i in _unscripted(tokens):
            before, after = _next(tokens, i - 1, -1), _next(tokens, i + 1)
            word = t.words(tokens[i]) or tokens[i].removeprefix(r"\mathit{").removesuffix("}")
            if _ACRONYM.fullmatch(word) and not unit_of(word):
                if before in _OPERATORS or after in _OPERATORS or after in ("_", "(", "|", "}") or word in _CUSTOMARY:
                    names.add(word)
            elif run := _capitals(tokens, i):
                runs.add(run)
                if _ACRONYM.fullmatch(run) and _is_left_side(tokens, i, i + len(run)):
                    defined.add(run)
            elif tokens[i] == r"\Omega" and before not in ("d", "}") and not t.is_digit(before):
                has_omega = has_omega or _at(tokens, i - 1) not in _SPACES or after not in _ENDS
    for run in defined:
        others = "".join(runs - {run}) if len(runs) < 1000 else run
        if run in _CUSTOMARY or not set(run) <= set(others):
            names.add(run)
    return Usage(frozenset(names), has_omega)


def respelled(tokens: Tokens, usage: Usage) -> Tokens:
    """With one token for each long name, label and unit."""
    return _with_labels(_with_names(_with_units(_without_thousands(tokens), usage), usage.names))


def _without_thousands(tokens: Tokens) -> Tokens:
    """Drops the commas of 150,000 and 299,792,458, which no list of numbers would look like."""
    shape = "".join(token if len(token) == 1 else "?" for token in tokens)
    commas = {i for number in _THOUSANDS.finditer(shape) for i in range(*number.span()) if not shape[i].isdigit()}
    return tuple(token for i, token in enumerate(tokens) if i not in commas)


def _is_upright_letter(tokens: Tokens, i: int) -> bool:
    """And not a unit, which would be set off, or stand with others."""
    before, after = _next(tokens, i - 1, -1), _next(tokens, i + 1)
    if not re.fullmatch("[A-Za-z]", t.words(tokens[i]) or "") or "/" in (before, after):
        return False
    if t.words(before) or t.words(after) or before == r"\mu" or after in (":", ")", "]"):
        return False
    return before not in (r"\quad", "&") and not (_at(tokens, i - 1) == r"\," and after in (*_ENDS, "^"))


def _with_names(tokens: Tokens, names: frozenset[str]) -> Tokens:
    done: list[str | None] = list(tokens)
    for i in _unscripted(tokens):
        if (word := t.words(tokens[i])) in names and _next(tokens, i + 1) != ":":
            done[i] = t.name_token(str(word))
        elif word and _is_upright_letter(tokens, i):
            done[i] = word
        elif (run := _capitals(tokens, i)) in names:
            done[i : i + len(run)] = [t.name_token(run), *[None] * (len(run) - 1)]
    return tuple(token for token in done if token)


def _base(tokens: Tokens, i: int) -> Tokens:
    """The letter that bears the script at `i`, with its accents."""
    end = i
    while _at(tokens, end - 1) in ("'", "}"):
        start = end - 1
        if tokens[start] == "}":
            depth = 1
            while depth and start:
                start -= 1
                depth += (tokens[start] == "}") - (tokens[start] == "{")
            if _at(tokens, start - 1) != "_":
                return tokens[max(0, start - 1) : end]
            start -= 1
        end = start
    return tokens[max(0, end - 1) : end]


def _is_label(base: Tokens, letters: str) -> bool:
    """A vector has no power but its square, and e has no label."""
    if not base or not (
        t.is_letter(base[0]) or base[0] in (r"\vec", r"\mathbf", r"\hat", r"\tilde", r"\mathcal", r"\bar")
    ):
        return False
    if r"\vec" in base or r"\mathbf" in base:
        return letters not in ("T", "H", "l", "n", "k")
    if base in (("e",), ("i",), ("j",)):
        return False
    return letters in _LABELS and (len(letters) > 2 or not base[0].islower() or len(base[0]) > 1)


def _with_labels(tokens: Tokens) -> Tokens:
    done: list[str] = []
    i = 0
    while i < len(tokens):
        done.append(tokens[i])
        if tokens[i : i + 2] == ("^", "{") and "}" in tokens[i : i + 12]:
            end = tokens.index("}", i)
            letters = "".join(tokens[i + 2 : end])
            if letters.isascii() and letters.isalpha() and _is_label(_base(tokens, i), letters):
                done += ["{", rf"\text{{{letters}}}", "}"]
                i = end
        i += 1
    return tuple(done)


def _number_before(tokens: Tokens, i: int) -> str:
    """The figures with which the text before `i` ends, as in 50, 120π or 3×10⁸."""
    text = "".join(x if x != r"\pi" else "" for x in tokens[max(0, i - 12) : i] if x != r"\,")
    found = re.search(r"10\^\{[-+]?\d+\}$|[\d.]*\d$", text)
    return found[0] if found and (t.is_digit(text[-1]) or found[0].startswith("10^")) else ""


def _is_unit(run: Tokens, number: str, spaced: bool, after: str, usage: Usage) -> bool:
    if after not in _ENDS and after not in _OPERATORS and after not in t.CLOSING and t.words(after) is None:
        return False
    text = _spelling(run)
    if not unit_of(text) or run.count("{") != run.count("}") or run[-1] in (*_OPERATORS, *_ENDS, "{"):
        return False
    italic = [x for x in run if t.is_letter(x) and x not in (r"\mu", r"\Omega")]
    if any(t.words(x) or x == r"\mho" or x.startswith(r"\si{") for x in run):
        return not italic and (spaced or len(text) > 1 or after in _ENDS)
    if text == "Ω":
        return not usage.has_omega and (spaced or len(number) > 1)
    return bool(_ITALIC_UNITS.fullmatch(text)) and after in _ENDS and (spaced or len(text) > 2)


def _spelling(run: Tokens) -> str:
    parts = (f"{t.words(x)} " if t.words(x) else x[4:-1] + " " if x.startswith(r"\si{") else x for x in run)
    return plain_unit([token for part in parts for token in t.lex(part)])


def _with_units(tokens: Tokens, usage: Usage) -> Tokens:
    r"""A unit after a number is \si{…}. After a formula it is a word, since the formula has its own dimension."""
    done: list[str] = []
    i = 0
    while i < len(tokens):
        token, end = tokens[i], 0
        may_start = t.words(token) or t.is_letter(token) or token in (r"\frac", r"\mho") or token.startswith(r"\si{")
        spaced = _at(tokens, i - 1) in _SPACES
        if may_start and (number := _number_before(tokens, i)):
            for stop in range(min(len(tokens), i + _MAX_UNIT), i, -1):
                if tokens[stop - 1] != r"\," and _is_unit(tokens[i:stop], number, spaced, _next(tokens, stop), usage):
                    end = stop
                    break
        if end:
            token = rf"\si{{{_spelling(tokens[i:end])}}}"
        elif token.startswith(r"\si{"):
            token = rf"\text{token[3:]}"
        elif token == r"\Omega" and not usage.has_omega and spaced and _next(tokens, i + 1) in _ENDS:
            token = token if _next(tokens, i - 1, -1) == "d" else r"\text{Ω}"
        done.append(token)
        i = end or i + 1
    return tuple(done)
