"""What an author can tell pxm in a comment."""

import inspect
import re
from dataclasses import dataclass, field, replace

from ...derive.quantities import quantities
from .definitions import binding_of, head_of
from .dimensions import read_declaration
from .meaning.names import Name, Scope
from .parsing import tokens as t
from .parsing.equations import Chain, chain_of
from .parsing.syntax import parse, trimmed
from .parsing.tokens import Tokens, Unreadable
from .reading import spelled

VERBS = (
    "skip",
    "identity",
    "limit",
    "domain",
    "real",
    "complex",
    "integer",
    "constant",
    "let",
    "forget",
    "convention",
    "dimension",
)
_PHASES = ("no phase", "no phase in P", "symmetric phase")
CONVENTIONS = {
    "condon-shortley": dict.fromkeys(_PHASES, False),
    "no-condon-shortley": dict.fromkeys(_PHASES, False) | {"no phase": True},
    "condon-shortley-in-y": dict.fromkeys(_PHASES, False) | {"no phase in P": True},
    "exp(+jwt)": {"time": False},
    "exp(-iwt)": {"time": True},
    "spherical": {"cylindrical": False},
    "cylindrical": {"cylindrical": True},
}


@dataclass
class Pending:
    """What directives say of the next display alone."""

    skip: bool = False
    identity: bool = False
    limits: list[Chain] = field(default_factory=list)


def _chain(tokens: Tokens, relations: tuple[str, ...], example: str) -> Chain:
    chain = chain_of(tokens)
    if not chain.relations or not all(chain.sides) or set(chain.relations) - set(relations):
        raise Unreadable(f"the directive needs a form such as `{example}`")
    return chain


def _names(tokens: Tokens, scope: Scope) -> list[Name]:
    heads = [head_of(trimmed(part), scope) for part in t.split(tokens, [","])[0]]
    if not all(heads):
        raise Unreadable("the directive needs symbols, separated by commas")
    return [head.name for head in heads if head]


def obey(text: str, place: str, scope: Scope, pending: Pending) -> Scope:
    """The scope after a directive. Raises `Unreadable` for one that is not understood."""

    verb, rest = re.match(r"(\w*)[\s:]*(.*)", text).groups()  # type: ignore[union-attr]
    verb = verb.lower()
    if verb in ("skip", "identity"):
        setattr(pending, verb, True)
    elif verb == "limit":
        parts = t.split(spelled(rest), [","])[0]
        pending.limits += [_chain(part, (r"\to", r"\ll", r"\gg"), r"limit x \to 0") for part in parts]
    elif verb == "domain":
        tokens = spelled(re.sub(r"(?<![.,] )(?<![.,])\.\.(?!\.)", r", \\dots, ", rest))
        chain = _chain(tokens, ("=", "<", ">", r"\le", r"\ge", r"\neq", r"\in"), "domain 0 < x < 1")
        subject = chain.sides[len(chain.sides) == 3]
        others = [other for other in scope.domains if other.sides[len(other.sides) == 3] != subject]
        return replace(scope, domains=(*others, chain))
    elif verb in ("real", "complex", "integer", "constant"):
        return replace(scope, kinds=scope.kinds | dict.fromkeys(_names(spelled(rest), scope), verb))
    elif verb == "forget":
        names = _names(spelled(rest), scope)
        bindings = {key: binding for key, binding in scope.bindings.items() if binding.name not in names}
        customary = {name for name in names if not any(binding.name == name for binding in scope.bindings.values())}
        return replace(scope, bindings=bindings, forgotten=scope.forgotten | customary)
    elif verb == "convention":
        key = re.sub(r"\\omega|ω", "w", rest.lower()).replace(" ", "").replace("–", "-").replace("−", "-")
        key = re.sub(r"\(-[ij]wt", "(-iwt", re.sub(r"\(\+?[ij]wt", "(+jwt", key))
        if key not in CONVENTIONS:
            raise Unreadable(f"the conventions are {', '.join(CONVENTIONS)}")
        return replace(scope, conventions=scope.conventions | CONVENTIONS[key])
    elif verb == "dimension":
        read_declaration(rest)
    elif verb == "let":
        left, _, right = rest.partition("=")
        head = head_of(spelled(left), scope)
        if not head or head.parameters is None or not right.strip():
            raise Unreadable(
                r"the directive needs a form such as `let k = \omega/c` or `let \vec E = derived dipole-E`"
            )
        if derived := re.fullmatch(r"\s*derived\s+(\S+)(.*)", right):
            settings = _settings(derived[1], derived[2])
            binding = replace(binding_of(head, (), place, scope, "declared"), bodies=settings, quantity=derived[1])
            return scope.with_binding(binding)
        parse(spelled(right))
        return scope.with_binding(binding_of(head, (spelled(right),), place, scope, "declared"))
    else:
        raise Unreadable(f"the directives are {', '.join(VERBS)}")
    return scope


def _settings(name: str, text: str) -> tuple[Tokens, ...]:
    """Such as l=1 m=0, checked against the quantity's parameters."""
    if name not in quantities():
        raise Unreadable(f"there is no derived quantity {name}; `pxm derive` lists them")
    parameters = inspect.signature(quantities()[name].build).parameters
    setting = r"(\w+)\s*=\s*(-?\w{1,20})"
    given = dict(re.findall(setting, text))
    needed = {key for key, parameter in parameters.items() if parameter.default is parameter.empty}
    if re.sub(setting, "", text).strip(" ,") or not needed <= given.keys() <= parameters.keys():
        raise Unreadable(f"{name} takes {' '.join(f'{key}=…' for key in parameters) or 'no settings'}")
    return tuple((key, "=", value) for key, value in given.items())
