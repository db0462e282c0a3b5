"""Which equations give a name its meaning."""

import re
from typing import NamedTuple

from .meaning import functions, space
from .meaning.names import COORDINATES, INDICES, VARIANTS, Binding, Name, Scope, indices_of, tag_of
from .meaning.operators import solid
from .parsing import tokens as t
from .parsing.syntax import parse, single, walk
from .parsing.tokens import Tokens, Unreadable

# The letters in which each coordinate is customarily written
_CUSTOMARY = {
    "x": ({"r", "theta", "phi"}, {"rho", "phi"}), "y": ({"r", "theta", "phi"}, {"rho", "phi"}), "z": ({"r", "theta"},),
    "r": ({"r"}, {"x", "y", "z"}, {"rho", "z"}), "rho": ({"x", "y"}, {"r", "theta"}),
}  # fmt: skip
_MEDIUM = {
    "k": ({"omega", "c"}, {"lambda"}, {"omega", "mu", "epsilon"}, {"f", "c"}), "omega": ({"c", "k"}, {"f"}),
    "lambda": ({"k"}, {"c", "f"}), "c": ({"mu", "epsilon"},), "Z": ({"mu", "epsilon"}, {"mu", "c"}),
    "eta": ({"mu", "epsilon"}, {"mu", "c"}), "gamma": ({"s", "c"}, {"k"}),
}  # fmt: skip


class Head(NamedTuple):
    """A side that is one name, perhaps with arguments."""

    name: Name
    parameters: tuple[Name, ...] | None
    """None if the arguments are more than names, as in f(0) or g(kr)."""
    indices: tuple[Name, ...]
    standard: str
    """The family or kind to which custom assigns the name, if any."""
    evident: bool


def letters(tokens: Tokens) -> set[str]:
    """Those that stand as symbols, and not as labels."""
    try:
        found = {factor.text for factor in walk(parse(tokens)) if factor.kind == "name"}
    except Unreadable:
        found = {token.lstrip("\\") for token in tokens if t.is_letter(token)}
    return {VARIANTS.get(letter, letter) for letter in found} - {"pi", "e", "i", "j", "O", "o"}


def head_of(tokens: Tokens, scope: Scope) -> Head | None:
    try:
        terms = parse(tokens)
    except Unreadable:
        return None
    factors = solid(terms[0].factors)
    first, bracket = factors[0], factors[1] if functions.is_bracket(factors[1:]) else None
    if len(terms) > 1 or terms[0].sign != "+" or len(factors) != 1 + bool(bracket) or first.kind != "name":
        return None
    name, family = scope.name(first), functions.family(scope, factors)
    powered = (first.sup and not tag_of(first) and not family) or first.bangs or {"*", "star"} & set(first.marks)
    if powered or (bracket and (bracket.sup or bracket.bangs or bracket.marks or bracket.sub)):
        return None
    if bracket and len(bracket.parts) == 1 and len(bracket.parts[0]) > 1 and not family:
        return None
    arguments = [single(part) for part in bracket.parts] if bracket else []
    plain = all(
        argument and argument.kind == "name" and not argument.sup and argument.text != "pi" for argument in arguments
    )
    parameters = tuple(scope.name(argument) for argument in arguments if argument) if plain else None
    parts = (indices_of(first.sub, 2) or indices_of(first.sub, 1) or []) if first.sub else []
    spelled = [VARIANTS.get(part[0][1:], part[0]) if len(part) == 1 else "" for part in parts]
    indices = tuple(map(Name, spelled)) if all(letter in INDICES for letter in spelled) else ()
    if family:
        return Head(name, parameters, indices, family, functions.is_evident(scope, factors, family))
    constant = name in (Name("pi"), Name("e"), Name("i"), Name("j"))
    standard = "" if name in scope.forgotten else "constant" if constant else "geometry" * space.is_geometric(name)
    return Head(name, parameters, indices, standard, name == Name("pi"))


def is_own(head: Head, body: Tokens) -> bool:
    """Whether the document is giving a customary name a meaning of its own."""
    if not head.standard or head.evident:
        return not head.standard
    if head.standard == "constant":
        return not {r"\sqrt", r"\sum", r"\lim", "^"} & set(body) or r"\times" in body or bool(letters(body) - set("nk"))
    if head.standard == "geometry":
        others = re.search(r"r\}?_|r\}?'", "".join(body))
        return bool(letters(body) - {*COORDINATES, *"aukI"} or others)
    own = {name.letter for name in (*(head.parameters or ()), *head.indices)} or {"theta", "phi", "k", "r", "x"}
    own |= set(head.name.sub) & set(INDICES)
    special = {"J", "Y", "P", "y", "h", "H", "N", "Gamma", "d"} if head.parameters else set()
    return bool(letters(body) - own - special)


def _is_setting(head: Head, body: Tokens) -> bool:
    """Such as l = 1 or θ = π/2, which picks a case and is soon left behind."""
    name = head.name
    if head.standard == "constant" or (name.is_plain and name.letter in INDICES and not head.parameters):
        return True
    return name.is_coordinate and not head.parameters and not letters(body)


def is_list(tokens: Tokens) -> bool:
    return any(tokens[i] == "," for i in t.outermost(tokens))


def defines(head: Head, body: Tokens, scope: Scope) -> bool:
    """Whether head = body can bind the name for later equations."""
    if head.parameters is None or is_list(body) or mentions(body, head.name, scope):
        return False
    return is_own(head, body) and not _is_setting(head, body)


def is_of_the_medium(head: Head, body: Tokens) -> bool:
    """Such as k = ω/c, which holds throughout a document."""
    related = _MEDIUM.get(head.name.letter, ()) if head.name.sub in ("", "0") and not head.name.style else ()
    return not head.parameters and letters(body) in related


def is_customary(head: Head, body: Tokens) -> bool:
    """Such as z = r cos θ, which the reader knows already."""
    return head.name.is_coordinate and letters(body) in _CUSTOMARY.get(head.name.letter, ())


def mentions(body: Tokens, name: Name, scope: Scope) -> bool:
    try:
        return any(factor.kind == "name" and scope.name(factor) == name for factor in walk(parse(body)))
    except Unreadable:
        return False


def binding_of(head: Head, bodies: tuple[Tokens, ...], place: str, scope: Scope, standing: str) -> Binding:
    used = set().union(*({VARIANTS.get(token[1:], token) for token in body} for body in bodies))
    indices = head.indices if all(index.letter in used for index in head.indices) else ()
    return Binding(head.name, bodies, place, head.parameters or (), indices, scope.section, standing)


def earlier(head: Head, scope: Scope) -> Binding | None:
    """The definition that already gives the head a value: its own, its family's, or its vector's."""
    name, bindings = head.name, scope.bindings
    keys = [name, name._replace(primes=0)] if head.parameters != () else [name]
    if name.sub.strip("lmn+-0123456789") == "" and name.sub:
        keys += [name._replace(sub=f"#{count}") for count in (1, 2)]
    if name.sub in space.AXES and not name.style:
        keys.append(name._replace(sub="", style="vector"))
    return next((bindings[key] for key in keys if key in bindings), None)
