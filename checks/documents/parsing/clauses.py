"""The clauses of an equation: what it asserts, under which conditions, and the words beside it."""

import re
from dataclasses import replace
from typing import NamedTuple

from . import tokens as t
from .collecting import CONDITIONAL, OPERATORS, joins
from .equations import Chain, Equation, chain_of
from .syntax import parse, trimmed
from .tokens import Tokens, Unreadable

_RESTRICTING = (r"\ll", r"\gg", "<", ">", r"\le", r"\ge", r"\neq", r"\in", r"\notin", r"\lesssim", r"\gtrsim")
_CONNECTIVE = re.compile(
    r"[(,.; ]*(?:(?:and|or|for|if|when|as|where|with|at|all|any|i\.e\.|so|that|thus|hence|then|valid|provided|since"
    r"|whenever|in the limit)(?!\w)[,.: ]*)+",
    re.IGNORECASE,
)
_SIGNS_SAID = {r"\forall": "for all", r"\Rightarrow": "⇒", r"\Leftrightarrow": "⇒"}
_GAPS = (",", ";", r"\quad", "&", r"\\", *_SIGNS_SAID)
_SPACES = (r"\,", r"\quad", "&")
_MAX_NAME = 12  # tokens of a name with its scripts and arguments


class Clause(NamedTuple):
    said: str
    """The words before it."""
    tokens: Tokens


def _neighbour(tokens: Tokens, i: int, step: int) -> str:
    """The nearest token on one side that is no space."""
    window = tokens[i + 1 : i + 9] if step > 0 else tokens[max(0, i - 8) : i][::-1]
    return next((token for token in window if token not in _SPACES), "")


def _are_words_apart(tokens: Tokens, i: int) -> bool:
    """Whether words stand between clauses. After an operator, or before a relation, they name a quantity."""
    said, before, after = t.words(tokens[i]), _neighbour(tokens, i, -1), _neighbour(tokens, i, +1)
    if not said or before in OPERATORS or before in t.RELATION_TOKENS:
        return False
    if _CONNECTIVE.match(said) or said[0] == "(" or said[-1] == ":" or after == ":":
        return True
    if after in t.RELATION_TOKENS or after in ("_", "^"):
        return False
    return " " in said or (tokens[i + 1 : i + 2] == (r"\quad",) and (not before or tokens[i - 1] in _GAPS))


def _is_wide_space(tokens: Tokens, i: int) -> bool:
    """Whether several spaces, of which this is the last, part two equations."""
    if tokens[max(0, i - 1) : i + 1] != (r"\,", r"\,") or tokens[i + 1 : i + 2] in ((r"\,",), ("d",)):
        return False
    ahead = tokens[i + 1 : i + 1 + 4 * _MAX_NAME]
    relation = next((k for k in t.outermost(ahead) if ahead[k] in t.RELATION_TOKENS), None)
    if not relation or _neighbour(tokens, i, -1) in (*OPERATORS, *t.RELATION_TOKENS):
        return False
    letters = sum(t.is_letter(ahead[k]) for k in t.outermost(ahead[:relation]))
    return tokens[i - 2] == r"\," or (letters <= 1 and relation <= _MAX_NAME)


def _separated(tokens: Tokens) -> tuple[list[Tokens], list[str]]:
    r"""The pieces and what stands between them. An & beside a relation only aligns it."""
    pieces, separators = [list[str]()], list[str]()
    outer = set(t.outermost(tokens))
    for i, token in enumerate(tokens):
        if i not in outer:
            pieces[-1].append(token)
        elif token == "&" and t.RELATION_TOKENS.intersection(tokens[max(0, i - 1) : i + 2]):
            continue
        elif token in _GAPS or _are_words_apart(tokens, i) or _is_colon(tokens, i, pieces[-1]):
            pieces.append([])
            separators.append(token)
        elif _is_wide_space(tokens, i):
            pieces.append([])
            separators.append(r"\quad")
        else:
            pieces[-1].append(token)
    return list(map(tuple, pieces)), separators


def _is_colon(tokens: Tokens, i: int, piece: list[str]) -> bool:
    """Of punctuation, and not of a ratio or a double product."""
    return tokens[i] == ":" and (
        not trimmed(tuple(piece[:9])) or tokens[i + 1 : i + 2] in ((r"\quad",), ("&",), (r"\,",))
    )


def clauses_of(tokens: Tokens) -> list[Clause]:
    """Space or a comma parts two clauses only if the second can stand alone."""
    pieces, separators = _separated(tokens)
    clauses: list[Clause] = []
    said = ""
    gap: Tokens = ()
    for separator, whole in zip(["", *separators], pieces, strict=True):
        said = f"{said} {t.words(separator) or _SIGNS_SAID.get(separator, '')}".strip()
        gap, piece = (*gap, separator), trimmed(whole)
        if separator == ":" and clauses and set(gap[:-1]) <= set(_SPACES):  # what stands before it is a heading
            heading = clauses[-1].tokens
            clauses[-1] = Clause("for", heading) if t.relates(heading) else Clause(t.readable(heading), ())
            said = "then"
        if not piece:
            continue
        last = clauses[-1].tokens if clauses else ()
        bracketed = piece[0] == "(" and piece[-1] == ")" and t.closing(piece, 0, "()") == len(piece) - 1
        if (
            bracketed
            and last
            and set(gap) != {"&"}
            and (t.relates(piece[1:-1]) or t.words(piece[1]))
            and not joins(last, piece)
        ):
            clauses += [Clause(f"for {words}", clause) for words, clause in clauses_of(piece[1:-1])]
        elif last and not said and not _is_aside(last, gap, piece) and _runs_on(last, gap, piece):
            comma = ("," in gap and not joins(last[-1:], piece[:1])) or (piece[0] == "-" and gap[-1:] == (",",))
            clauses[-1] = Clause(clauses[-1].said, (*last, "," if comma else r"\,", *piece))
        else:
            clauses.append(Clause(said, piece))
        said, gap = "", ()
    if said:
        clauses.append(Clause(said, ()))
    return clauses


def _is_aside(before: Tokens, gap: Tokens, piece: Tokens) -> bool:
    """Such as (ii) or [V/m], set off by space; an indented row is none."""
    if r"\quad" not in gap or t.relates(piece) or joins(before, piece):
        return False
    return "&" not in gap and ("," not in gap or piece[0] in "([")


def _runs_on(before: Tokens, gap: Tokens, piece: Tokens) -> bool:
    if piece[0] in t.RELATION_TOKENS or before[-1] in t.RELATION_TOKENS or before[-1] in OPERATORS:
        return True
    if r"\\" in gap or (t.words(piece[0]) is not None and len(piece) == 1):
        return False
    if not t.relates(piece) or not t.relates(before):
        return True
    return piece[0] in OPERATORS and piece[0] != "-" and "," not in gap


def _is_setting(chain: Chain) -> bool:
    """Such as l = 0, 1, 2 or θ = π/2, after an equation."""
    left = t.joined(chain.sides[0])
    if any(relation in _RESTRICTING for relation in chain.relations):
        return True
    if chain.relations == (r"\to",):
        return chain.sides[1][-1:] in (("0",), (r"\infty",)) or len(chain.sides[1]) == 1
    constant = all(not t.is_letter(x) or x in (r"\pi", r"\ell", "l", "n", "m", "N") for x in chain.sides[-1])
    return constant and bool(re.fullmatch(r"((\\ell|\\theta|\\(var)?phi|[lmnxz])'?,?)+", left))


def parted(equation: Equation) -> list[Equation]:
    """The equation with its chains, conditions and remarks, or its problem.

    It becomes one for each row if several rows have conditions, since those of one row do not hold in the next.
    """
    previous, equation.carries_on = equation.carries_on, None
    if previous and previous.problem:
        equation.problem = equation.problem or "the row before it cannot be read"
    if equation.problem:
        return [equation]
    borrowed = previous.chains[-1].sides[-1] if previous and previous.chains else ()
    rows = [
        replace(equation, tokens=row, chains=[], conditions=[], remarks=equation.remarks[:], continued=False)
        for row in t.split(equation.tokens, [r"\\"])[0]
    ]
    _fill(equation, borrowed)
    if len(rows) == 1 or len(equation.conditions) < 2 or equation.problem:
        return [equation]
    rows[0].continued = equation.continued
    for row in rows:
        _fill(row, borrowed)
    if sum(bool(row.conditions) for row in rows) < 2 or any(row.problem or not row.chains for row in rows):
        return [equation]
    for row in rows:
        if not row.conditions:
            row.remarks.append("conditions beside the other rows")
    return rows


def _fill(equation: Equation, borrowed: Tokens) -> None:
    conditional = False
    try:
        for said, clause in clauses_of(equation.tokens):
            chain = chain_of(clause)
            conditional = bool(CONDITIONAL.search(said)) or (conditional and said == "and")
            if said and not _CONNECTIVE.fullmatch(said):
                equation.remarks.append(said)
            if not clause or (re.search(r"\b(all|any)\b", said) and all(t.is_letter(x) or x == "," for x in clause)):
                continue
            if not chain.relations and (equation.chains or said):
                equation.remarks.append(t.spaced(clause))
            elif conditional or chain.relations == (r"\in",) or (equation.chains and _is_setting(chain)):
                equation.conditions.append(chain)
            else:
                equation.chains.append(_checked(chain, equation, borrowed))
    except Unreadable as error:
        equation.problem = str(error)


def _checked(chain: Chain, equation: Equation, borrowed: Tokens) -> Chain:
    """With every side parsed. A side that is missing at either end stands before or after the display."""
    sides, relations = list(chain.sides), chain.relations
    if not sides[0] and borrowed and not equation.chains:
        sides[0] = borrowed
    if not sides[0]:
        sides, relations = sides[1:], relations[1:]
    if len(sides) > 1 and not sides[-1]:
        sides, relations = sides[:-1], relations[:-1]
    while (
        len(sides[-1]) > 1 and t.words(sides[-1][-1]) and _neighbour(sides[-1], len(sides[-1]) - 1, -1) not in OPERATORS
    ):
        equation.remarks.append(t.words(sides[-1][-1]) or "")
        sides[-1] = trimmed(sides[-1][:-1])
    for side in sides:
        for item in t.split(side, [","])[0]:
            parse(trimmed(item))
    return Chain(tuple(sides), relations)
