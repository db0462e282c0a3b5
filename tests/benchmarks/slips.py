"""Single slips of the kinds that authors make, planted at random in a document's equations."""

import random
from dataclasses import replace

from pxm.checks.documents.parsing import tokens as t
from pxm.checks.documents.parsing.syntax import parse
from pxm.checks.documents.reading import Display

SWAPS = {r"\sin": r"\cos", r"\cos": r"\sin", r"\sinh": r"\cosh", r"\cosh": r"\sinh"}
FIGURES = {"1": "2", "2": "4", "3": "2", "4": "2", "5": "3", "6": "3", "7": "5", "8": "4", "9": "3"}
NOT_SYMBOLS = ("d", "e", r"\delta", r"\Delta")


def _script_of(tokens):
    """For each token, "^" or "_" if it is in a script, and otherwise nothing."""
    scripts = [""] * len(tokens)
    for i, token in enumerate(tokens[:-1]):
        if token in ("^", "_") and tokens[i + 1] == "{" and scripts[i] != "_":
            end = t.closing(tokens, i + 1)
            scripts[i + 1 : end] = [token] * (end - i - 1)
    return scripts


def slips(side):
    """(kind, tokens) for every slip in one side. Subscripts are left alone: to change one is to rename a symbol."""
    scripts = _script_of(side)
    for i, token in enumerate(side):
        before, after = side[:i], side[i + 1 :]
        if scripts[i] == "_":
            continue
        if token in ("+", "-"):
            yield "sign", (*before, "-" if token == "+" else "+", *after)
        elif token in SWAPS:
            yield "function", (*before, SWAPS[token], *after)
        elif token in FIGURES and before[-2:] == ("^", "{") and after[:1] == ("}",):
            if before[-3:-2] not in [("d",), (r"\partial",), (r"\nabla",), (r"\delta",)]:
                yield "power", (*before, str(int(token) + 1), *after)
        elif token in FIGURES and before[-3:] != ("^", "{", "("):
            yield "number", (*before, FIGURES[token], *after)
        elif t.is_letter(token) and token not in NOT_SYMBOLS and _is_a_factor(before):
            while after[:1] == ("'",) or after[:2] in [("_", "{"), ("^", "{")]:
                after = after[1:] if after[0] == "'" else after[t.closing(after, 1) + 1 :]
            if after[:1] != ("(",):
                yield "factor", (*before, *after)


def _is_a_factor(before):
    """Whether a letter is no differential's variable and no function's argument, so that it can be lost."""
    last = before[-1] if before else ""
    return last not in ("d", r"\partial") and last[1:] not in t.FUNCTIONS


def _parses(tokens):
    try:
        return bool(parse(tokens))
    except t.Unreadable:
        return False


def with_a_slip(equation, generator):
    """(kind, the equation with one slip), or None. The kind is drawn first, so that signs do not crowd out the rest."""
    options = {}
    for c, chain in enumerate(equation.chains):
        for s, side in enumerate(chain.sides):
            if chain.relations and not (equation.continued and c == s == 0):
                for kind, tokens in slips(side):
                    options.setdefault(kind, []).append((c, s, tokens))
    options = {kind: kept for kind, found in options.items() if (kept := [o for o in found if _parses(o[2])])}
    if equation.problem or not options:
        return None
    kind = generator.choice(sorted(options))
    c, s, tokens = generator.choice(options[kind])
    chains = list(equation.chains)
    chains[c] = chains[c]._replace(sides=(*chains[c].sides[:s], tokens, *chains[c].sides[s + 1 :]))
    written = tuple(token for chain in chains for token in (*chain.tokens, r"\quad"))[:-1]
    return kind, replace(equation, chains=chains, tokens=written)


def planted(document, positions, seed):
    """A copy with a slip in each of these equations that can have one, and the kind of each by its position."""
    generator = random.Random(seed)
    kinds, blocks, position, last = {}, [], 0, None
    for block in document.blocks:
        if isinstance(block, Display):
            equations = []
            for equation in block.equations:
                if last and equation.continued and equation.chains:  # it borrows the side that may have the slip
                    first = equation.chains[0]
                    first = first._replace(sides=(last.chains[-1].sides[-1], *first.sides[1:]))
                    equation = replace(equation, chains=[first, *equation.chains[1:]])
                last = None
                if position in positions and (slip := with_a_slip(equation, generator)):
                    kinds[position], equation = slip
                    last = equation
                equations.append(equation)
                position += 1
            block = replace(block, equations=tuple(equations))
        blocks.append(block)
    return replace(document, blocks=blocks), kinds
