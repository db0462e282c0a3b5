"""What each link of an equation is: a definition, a condition, or a claim to be judged."""

from dataclasses import replace
from typing import NamedTuple

from ..results import Verdict
from . import definitions
from .deciding.attempts import APPROXIMATE, EXACT, ORDERS, Link, Setting
from .deciding.judge import differs
from .definitions import Head, head_of
from .meaning.names import Binding, Scope
from .parsing import tokens as t
from .parsing.equations import Chain
from .parsing.tokens import Tokens

MAX_CASES = 8  # earlier special cases that are kept in mind
MAX_BINDINGS = 1000

DEFINING = (r"\equiv", r"\coloneqq")
EQUALS = ("=", *DEFINING)
_OPERATORS = {r"\int", r"\sum", r"\partial", r"\nabla", r"\lim"}


class Step(NamedTuple):
    """A link to be judged, or a part of an equation whose verdict is plain."""

    tokens: Tokens
    verdict: Verdict = "undecided"
    reason: str = ""
    link: Link | None = None


class Place(NamedTuple):
    """Where an equation stands, and what its sentence does."""

    name: str
    setting: Setting
    defines: bool
    opens_a_case: bool
    continued: bool


class Ledger:
    """The definitions and special cases so far."""

    def __init__(self) -> None:
        self.scope = Scope()
        self.cases: list[Chain] = []
        self.latest: list[Binding] = []
        """What the last equation, and the prose since, has defined."""

    def new_section(self) -> None:
        """Values such as a = 2 belong to their section."""
        kept = {
            key: binding
            for key, binding in self.scope.bindings.items()
            if binding.standing != "plain" or binding.parameters or definitions.letters(binding.bodies[0])
        }
        self.scope, self.cases = replace(self.scope, bindings=kept, section=self.scope.section + 1), []

    def inline(self, chain: Chain, introduced: bool, place: str) -> bool:
        """Takes in a relation from running text, and tells whether it is a definition."""
        head, body = head_of(chain.sides[0], self.scope), chain.sides[1]
        if not head or chain.relations[0] not in EQUALS:
            return False
        firm = chain.relations[0] in DEFINING
        named = introduced and definitions.letters(body) and not head.name.is_coordinate
        if (firm or head.parameters or named) and definitions.defines(head, body, self.scope):
            self._bind(head, chain, place, "firm" if firm else "plain")
            return True
        known = self.scope.bindings.get(head.name)
        contests = known and known.standing != "declared" and body not in known.bodies and head.parameters is not None
        if known and contests and not definitions.is_of_the_medium(head, body):
            self.scope = self.scope.with_binding(replace(known, standing="doubtful"))
        self._remember(chain)
        return False

    def _remember(self, chain: Chain) -> None:
        self.cases = [*self.cases, Chain(chain.sides[:2], ("=",))][-MAX_CASES:]

    def _bind(self, head: Head, chain: Chain, place: str, standing: str) -> None:
        exact = [relation in EQUALS for relation in chain.relations] + [False]
        bodies = chain.sides[1 : 1 + exact.index(False)]
        if definitions.is_customary(head, bodies[0]) or len(self.scope.bindings) > MAX_BINDINGS:
            return
        standing = "customary" if definitions.is_of_the_medium(head, bodies[0]) else standing
        binding = definitions.binding_of(head, bodies, place, self.scope, standing)
        if known := self.scope.bindings.get(binding.key):
            if known.standing == "declared" or known.standing == standing == "customary" or {*known.bodies} & {*bodies}:
                return
            binding = replace(binding, standing="doubtful")
        self.scope = self.scope.with_binding(binding)
        self.latest.append(binding)

    def steps(self, chains: list[Chain], place: Place) -> list[Step]:
        """An equation's definitions hold for all its links, as in h = …, x = kr."""
        latest, self.latest = self.latest, []
        if place.opens_a_case:  # what was set before may belong to another case
            for binding in self.scope.bindings.values():
                inline = binding in latest and binding.place.startswith("the text")
                if binding.standing == "plain" and not binding.parameters and not inline:
                    self.scope = self.scope.with_binding(replace(binding, standing="doubtful"))
        firsts, steps = [self._first(chain, place, latest) for chain in chains], []
        for chain, first in zip(chains, firsts, strict=True):
            steps += [first] if first else []
            for i in range(bool(first), len(chain.relations)):
                link = Link(chain.sides[i], chain.relations[i], chain.sides[i + 1], self.scope, place.setting)
                steps.append(self._step(link, place))
        return steps

    def _first(self, chain: Chain, place: Place, latest: list[Binding]) -> Step | None:
        """The first link, if it defines something or may do so."""
        if not chain.relations:
            return Step(chain.tokens, "definition", "it is an expression, and asserts nothing")
        head, body = head_of(chain.sides[0], self.scope), chain.sides[1]
        if not head or chain.relations[0] not in EQUALS or place.continued:
            return None
        link = Link(chain.sides[0], "=", body, self.scope, place.setting)
        tokens, known = (*link.left, chain.relations[0], *body), definitions.earlier(head, self.scope)
        stated, checked = chain.relations[0] in DEFINING or place.defines, place.setting.identity == "declared"
        if known and (checked or known.standing == "declared" or known.name.primes < head.name.primes):
            return Step(tokens, link=link)
        if head.standard and not known and not definitions.is_own(head, body):
            return Step(tokens, link=self._of_a_standard(head, link) if stated and not checked else link)
        if not definitions.defines(head, body, self.scope):
            if known or checked or definitions.mentions(body, head.name, self.scope):
                return None
            self._remember(chain)
            return Step(tokens, "definition", f"it gives {head.name.text} a value")
        narrow = place.setting.conditions or place.setting.cases or any(place.setting.doubts.values())
        self._bind(head, chain, place.name, "doubtful" if narrow else "firm" if stated else "plain")
        if not known or chain.relations[0] in DEFINING:
            return Step(tokens, "definition", f"it defines {head.name.text}")
        # A second formula for one name is more often a new case than an error.
        evaluates = known in latest and _OPERATORS & {*known.bodies[0]} and not _OPERATORS & {*body}
        restates = known.standing == "firm" and known.section == self.scope.section and definitions.letters(body)
        anew = f"it defines {head.name.text} anew, after {known.place}"
        if place.opens_a_case or known.standing == "doubtful" or not (evaluates or restates):
            return Step(tokens, link=link._replace(defines=anew, is_free=True))
        return Step(
            tokens, link=link._replace(defines=anew, scope=link.scope.with_binding(replace(known, standing="firm")))
        )

    def _of_a_standard(self, head: Head, link: Link) -> Link:
        """Authors define harmonics as they please, and then what follows cannot be judged by the usual ones."""
        associated = head.standard == "legendre" and "^" in link.left
        if head.evident and not (head.standard == "harmonic" or associated):
            return link
        if differs(link):
            self.scope = replace(self.scope, topics=self.scope.topics | {f"other {head.standard}"})
        return link._replace(is_free=True)

    def _step(self, link: Link, place: Place) -> Step:
        tokens, relation = link.tokens, link.relation
        left, right = heads = [head_of(side, link.scope) for side in (link.left, link.right)]
        unknown = [head for head in heads if head and not head.standard and not definitions.earlier(head, link.scope)]
        if definitions.is_list(link.left) or definitions.is_list(link.right):
            return Step(tokens, "definition", "it lists values")
        if relation in (*DEFINING, r"\eqqcolon") and right in unknown and right and right.parameters is not None:
            self._bind(right, Chain((link.right, link.left), ("=",)), place.name, "firm")
            return Step(tokens, "definition", f"it defines {right.name.text}")
        if relation in DEFINING:
            return Step(tokens, link=link._replace(relation="=", defines="it states a convention", is_free=True))
        if relation == r"\to" and left and not left.standard and not left.parameters:
            return Step(tokens, "definition", "it states a limit or a substitution")
        if relation in (*EXACT, *APPROXIMATE):
            return Step(tokens, link=link)
        computed = any(token[1:] in t.FUNCTIONS or token in ("(", "^", *_OPERATORS) for token in tokens)
        numeric = not definitions.letters(link.left) | definitions.letters(link.right)
        if relation in ORDERS and not unknown and (computed or numeric or link.setting.identity):
            return Step(tokens, link=link)
        if relation == r"\propto":
            return Step(tokens, "undecided", "a proportionality is not checked")
        return Step(tokens, "definition", "it states a condition")
