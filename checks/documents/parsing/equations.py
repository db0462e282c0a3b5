"""From displays to equations: rows joined and parted, labels found, and conditions told from what is asserted."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..places import Place
from . import tokens as t
from .canonical import canonical
from .macros import Macros
from .rows import NUMBERED, options, rows_of
from .syntax import parse, trimmed
from .tokens import Tokens, Unreadable

MAX_ROWS = 200

LABEL = r"(?:[A-Z]{1,3}[.-]?)?\d{1,3}(?:[.-]\d{1,3}){0,2} ?[a-z]?'?"
_JOINERS = ("+", r"\pm", r"\mp", r"\times", r"\cdot", "/")
_RESTRICTING = (r"\ll", r"\gg", "<", ">", r"\le", r"\ge", r"\neq", r"\in", r"\notin", r"\lesssim", r"\gtrsim")
_CONNECTIVE = re.compile(
    r"[(,.; ]*(?:(?:and|or|for|if|when|as|where|with|at|all|any|i\.e\.|so|that|thus|hence|then|valid|provided|since"
    r"|whenever|in the limit)\b[,.: ]*)+",
    re.IGNORECASE,
)
_CONDITIONAL = re.compile(r"\b(for|if|when|whenever|as|at|provided|limit)\b", re.IGNORECASE)


class Chain(NamedTuple):
    """Sides with the relations between them. A condition such as l = 0, 1, 2 has a list as its last side."""

    sides: tuple[Tokens, ...]
    relations: tuple[str, ...]

    @property
    def tokens(self) -> Tokens:
        pairs = zip(self.sides, (*self.relations, ""), strict=True)
        return tuple(token for side, relation in pairs for token in (*side, relation) if token)


def chain_of(tokens: Tokens) -> Chain:
    sides, relations = t.split(tokens, t.RELATION_TOKENS)
    return Chain(tuple(map(trimmed, sides)), tuple(relations))


@dataclass
class Equation:
    """What bears one label, or stands on one line."""

    place: Place
    tokens: Tokens = ()
    tag: str = ""
    label: str = ""
    problem: str = ""
    """Why it cannot be read."""
    chains: list[Chain] = field(default_factory=list)
    conditions: list[Chain] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """Words beside it, which may be units or may restrict it."""
    continued: bool = False
    """Whether its first side is borrowed from the equation before it."""

    @property
    def id(self) -> str:
        return self.tag or self.label or self.place.position


def _cases(tokens: Tokens) -> Tokens:
    r"""\{ \begin{array} … \end{array} with no closing brace is a list of cases."""
    for i, token in enumerate(tokens[1:], 1):
        if token.startswith(r"\begin{") and tokens[i - 1] == r"\{":
            end = t.closing(tokens, i, (token, token.replace("begin", "end", 1)))
            if tokens[end + 1 : end + 2] != (r"\}",):
                return (*tokens[: i - 1], r"\begin{cases}", *tokens[i + 1 : end], r"\end{cases}", *tokens[end + 1 :])
    return tokens


def _plain(tokens: Tokens) -> str:
    return "".join(t.words(token) or token for token in tokens if token != r"\,")


def _labelled(equation: Equation, tokens: Tokens, typed: str) -> Tokens:
    """Moves \\tag, \\label and a trailing (12) from the tokens to the equation."""
    for token in tokens:
        if token.startswith(r"\tag{"):
            equation.tag = re.sub(r"\\text|[{}$()]", "", token[4:])
        elif token.startswith(r"\label{"):
            equation.label = token[7:-1]
    tokens = tuple(token for token in tokens if not token.startswith((r"\tag{", r"\label{")))
    end = len(tokens) - next((i for i, x in enumerate(reversed(tokens)) if x not in (r"\,", r"\quad", ".", ",")), 0)
    for start in range(end - 1, max(-1, end - 14), -1):
        if found := re.fullmatch(rf"\(({LABEL})\)", _plain(tokens[start:end])):
            before = tokens[max(0, start - 2) : start]
            apart = not before or before[-1] in (r"\quad", "&", ",", ".") or before == (r"\,", r"\,")
            called = re.search(r"(_\{[^{}]*\}|\)\}|\\[a-zA-Z]{2,6}|[-+=fg'])$", "".join(tokens[:start]))
            apart = apart or (bool(re.search(r"\s\([1-9][\w.]*\)\s*$", typed)) and not called)
            if apart or t.words(tokens[start]) or re.fullmatch(r"[A-Z]\.?\d.*|\d+\.\d+[a-z]", found[1]):
                equation.tag = equation.tag or found[1].replace(" ", "")
                return tokens[:start]
    return tokens


def _relates(tokens: Tokens) -> bool:
    return any(tokens[i] in t.RELATION_TOKENS for i in t.outermost(tokens))


def _joins(before: Tokens, row: Tokens) -> bool:
    """Whether an operator or an open bracket stands at the break."""
    ends = (trimmed(before)[-1], trimmed(row)[0])
    return sum(map(t.step, before)) > 0 or any(end in (*_JOINERS, "-", *t.RELATION_TOKENS) for end in ends)


def _continues(before: Tokens, row: Tokens) -> bool:
    """Whether a row carries on the expression with which the rows before it end."""
    first, last = trimmed(row)[:1], trimmed(before)[-1:]
    if not first or not last or first[0] in t.RELATION_TOKENS:
        return False
    if first[0] == "-" and _relates(row) and _relates(before):
        return row[0] == "&" and "&" in before[1:]
    return _joins(before, row) or not (_relates(row) or t.words(first[0]))


class Collector:
    """Gathers a document's equations, display by display."""

    def __init__(self, macros: Macros) -> None:
        self.macros = macros
        self.last: Equation | None = None
        """The latest equation, while no prose has followed it."""

    def equations(self, text: str, environment: str, place: Place) -> list[Equation]:
        """The new equations. A display that only carries on the one before is added to that."""
        try:
            tokens = self.macros.expand(t.lex(text))
            rows = rows_of(tokens[options(environment, tokens) :])
        except Unreadable as error:
            return [Equation(place, problem=str(error))]
        text = "".join(tokens)
        if len(rows) > MAX_ROWS:
            return [Equation(place, problem=f"the display is past the limit of {MAX_ROWS} rows")]
        apart = bool(NUMBERED.fullmatch(environment)) or text.count(r"\tag") > 1
        apart = apart or bool(re.search(r"\\begin\{(align|gather|eqnarray)\*?\}", text))
        found: list[Equation] = []
        for offset, raw in rows:
            row = Equation(place.below(offset) if apart and (found or environment) else place)
            try:
                row.tokens = _labelled(row, _cases(canonical(raw)), "".join(raw[-20:]))
            except Unreadable as error:
                row.problem = str(error)
                row.tag = "".join(re.findall(r"\\tag\*?\{([^{}]*)\}", "".join(raw))[:1])
                row.label = "".join(re.findall(r"\\label\{([^{}]*)\}", "".join(raw))[:1])
            if not self._merged(row, within=bool(found) or offset > rows[0][0], apart=apart):
                self.last = row
                found.append(row)
        return found

    def _merged(self, row: Equation, within: bool, apart: bool) -> bool:
        last, first = self.last, trimmed(row.tokens)[:1]
        empty = not first and not row.problem
        if last is None:
            return empty
        named = bool(row.tag or row.label)
        twice = bool(last.tag and row.tag) or bool(last.label and row.label)
        continues = _continues(last.tokens, row.tokens)
        if continues and not _joins(last.tokens, row.tokens):  # a broken product, or something else altogether
            continues = within
            last.remarks += [t.spaced(row.tokens)] * within
        chained = bool(first) and first[0] in t.RELATION_TOKENS
        same = within and not twice and (not apart or (row.place == last.place and not named))
        if not (empty or continues or same or (chained and not (last.tag or last.label and named))):
            row.continued = chained
            if chained:
                row.chains = [Chain((last.tokens,), ())]  # until `part` finds the side that it needs
                row.problem = row.problem or (last.problem and "the row before it cannot be read")
            return False
        if continues and trimmed(last.tokens)[-1:] == first and first[0] in (*_JOINERS, "-"):  # repeated at the break
            last.tokens = trimmed(last.tokens)[:-1]
        last.tokens += row.tokens if empty or continues or chained else (r"\\", *row.tokens)
        last.tag, last.label = last.tag or row.tag, last.label or row.label
        last.problem = last.problem or row.problem
        return True


def _clauses(tokens: Tokens) -> list[tuple[str, Tokens]]:
    """(the words before it, clause). Space or a comma parts two clauses only if the second can stand alone."""

    def parts(token: str) -> bool:
        said = t.words(token)
        return token in (",", ";", r"\quad", "&", r"\\", r"\Rightarrow", r"\Leftrightarrow", r"\forall") or bool(
            said and (_CONNECTIVE.match(said) or " " in said or said[0] == "(")
        )

    # An & beside a relation only aligns it.
    beside = [{*tokens[max(0, i - 1) : i + 2]} & t.RELATION_TOKENS for i in range(len(tokens))]
    aligning = {i for i in t.outermost(tokens) if tokens[i] == "&" and beside[i]}
    tokens = tuple(token for i, token in enumerate(tokens) if i not in aligning)
    pieces, separators = t.split(tokens, frozenset(filter(parts, tokens)))
    clauses: list[tuple[str, Tokens]] = []
    said = ""
    gap: Tokens = ()
    for separator, piece in zip(["", *separators], pieces, strict=True):
        said += t.words(separator) or {r"\forall": "for all", r"\Rightarrow": "⇒", r"\Leftrightarrow": "⇒"}.get(
            separator, ""
        )
        said, gap, piece = said and said + " ", (*gap, separator), trimmed(piece)
        if not piece:
            continue
        bracketed = piece[0] == "(" and piece[-1] == ")" and not list(t.outermost(piece))
        if bracketed and clauses and set(gap) != {"&"} and (_relates(piece[1:-1]) or t.words(piece[1])):
            inner = _clauses(piece[1:-1])
            clauses += [(f"for {words}", clause) for words, clause in inner]
        elif (
            clauses
            and r"\quad" in gap
            and not _relates(piece)
            and not _joins(clauses[-1][1], piece)
            and _is_aside(piece, gap)
        ):
            clauses.append((said, piece))
        elif clauses and not said and _runs_on(clauses[-1][1], gap, piece):
            comma = "," in gap and piece[0] not in t.RELATION_TOKENS and piece[0] not in _JOINERS
            clauses[-1] = (clauses[-1][0], (*clauses[-1][1], "," if comma else r"\,", *piece))
        else:
            clauses.append((said, piece))
        said, gap = "", ()
    return clauses + [(said, ())] * bool(said)


def _is_aside(piece: Tokens, gap: Tokens) -> bool:
    """Such as (ii) or [V/m], set off by space; an indented row is none."""
    return "&" not in gap and ("," not in gap or piece[0] in "([")


def _runs_on(before: Tokens, gap: Tokens, piece: Tokens) -> bool:
    if piece[0] in t.RELATION_TOKENS or before[-1] in (*t.RELATION_TOKENS, *_JOINERS, "-"):
        return True
    if r"\\" in gap or (t.words(piece[0]) is not None and len(piece) == 1):
        return False
    return not _relates(piece) or not _relates(before) or (piece[0] in _JOINERS and "," not in gap)


def _is_setting(chain: Chain) -> bool:
    """Such as l = 0, 1, 2 or θ = π/2, after an equation."""
    left = t.joined(chain.sides[0])
    if any(relation in _RESTRICTING for relation in chain.relations):
        return True
    if chain.relations == (r"\to",):
        return chain.sides[1][-1:] in (("0",), (r"\infty",)) or len(chain.sides[1]) == 1
    constant = all(not t.is_letter(x) or x in (r"\pi", r"\ell", "l", "n", "m", "N") for x in chain.sides[-1])
    return constant and bool(re.fullmatch(r"((\\ell|\\theta|\\(var)?phi|[lmnxz])'?,?)+", left))


def part(equation: Equation) -> None:
    """Fills in the chains, conditions and remarks of an equation, or its problem."""
    borrowed, equation.chains = equation.chains, []
    conditional = False
    try:
        for said, clause in _clauses(equation.tokens):
            chain = chain_of(clause)
            conditional = bool(_CONDITIONAL.search(said)) or (conditional and said.strip() == "and")
            if said and not _CONNECTIVE.fullmatch(said):
                equation.remarks.append(said.strip())
            if not clause or (re.search(r"\b(all|any)\b", said) and all(t.is_letter(x) or x == "," for x in clause)):
                continue
            if not chain.relations and (equation.chains or said):
                equation.remarks.append(t.spaced(clause))
            elif conditional or (equation.chains and _is_setting(chain)):
                equation.conditions.append(chain)
            else:
                equation.chains.append(_checked(chain, equation, borrowed))
    except Unreadable as error:
        equation.problem = equation.problem or str(error)


def _checked(chain: Chain, equation: Equation, borrowed: list[Chain]) -> Chain:
    sides, relations = list(chain.sides), chain.relations
    if not sides[0]:
        earlier = [clause for _, clause in _clauses(borrowed[0].sides[0]) if _relates(clause)] if borrowed else []
        earlier[1:] = [clause for clause in earlier[1:] if not _is_setting(chain_of(clause))]
        if earlier and not equation.chains:
            sides[0] = chain_of(earlier[-1]).sides[-1]
        else:  # its left side is in the prose
            sides, relations = sides[1:], relations[1:]
    while len(sides[-1]) > 1 and t.words(sides[-1][-1]) is not None:
        equation.remarks.append(t.words(sides[-1][-1]) or "")
        sides[-1] = trimmed(sides[-1][:-1])
    for side in sides:
        for item in t.split(side, [","])[0]:
            parse(trimmed(item))
    return Chain(tuple(sides), relations)
