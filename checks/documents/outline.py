"""One pass through a document, which gives each equation its scope and its setting."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from sympy import S

from ..results import Verdict
from . import definitions, prose
from .deciding.attempts import APPROXIMATE, EXACT, ORDERS, Link, Setting
from .deciding.judge import differs
from .definitions import Head, head_of
from .directives import Pending, obey
from .meaning.names import Binding, Scope
from .text import tokens as t
from .text.equations import Chain, Collector, Equation, part
from .text.macros import Macros
from .text.source import Piece, Source
from .text.tokens import Tokens, Unreadable

MAX_REMOTE = 8  # earlier special cases that are kept in mind
MAX_BINDINGS = 1000

_DEFINING = (r"\equiv", r"\coloneqq")
_BARRED_VECTOR = re.compile(r"\\(?:nabla ?\\cdot|times) ?\\(?:bar|overline|underline)\b")


class Step(NamedTuple):
    """A link to be judged, or a part of an equation whose verdict is plain."""

    tokens: Tokens
    verdict: Verdict = "undecided"
    reason: str = ""
    link: Link | None = None
    redefines: str = ""
    """If the link fails it is a new definition, and this says of what."""
    may_refute: bool = True


@dataclass
class Entry:
    equation: Equation
    pending: Pending = field(default_factory=Pending)
    before: str = ""
    after: str = ""
    steps: list[Step] = field(default_factory=list)


class _Outliner:
    def __init__(self, file: str | Path) -> None:
        self.macros, self.scope = Macros(), Scope()
        self.source, self.collector = Source(file, self.macros), Collector(self.macros)
        self.entries: list[Entry] = []
        self.open: list[Entry] = []
        """The equations that wait for the prose after them."""
        self.pending, self.text, self.sentence = Pending(), "", ""
        self.remote: list[Chain] = []
        self.recent: list[Binding] = []

    def read(self) -> list[Entry]:
        for piece in self.source.pieces():
            if piece.kind == "prose":
                self.text += piece.text
                continue
            self._prose(ends=piece.kind != "display")
            if piece.kind == "display":
                self._display(piece)
            elif piece.kind == "heading":
                self._heading(piece.text)
            elif piece.kind == "problem":
                self.entries.append(Entry(Equation(piece.file, piece.line, problem=piece.text)))
            else:
                try:
                    self.scope = obey(
                        piece.text, self._place(piece.file, piece.line), self.scope, self.pending, self.macros
                    )
                except Unreadable as error:
                    problem = f"the directive `{piece.text[:80]}` is not understood: {error}"
                    self.entries.append(Entry(Equation(piece.file, piece.line, problem=problem)))
        self._prose(ends=True)
        return self.entries

    def _place(self, file: str, line: int) -> str:
        return f"line {line}" if file == str(self.source.file) else f"{Path(file).name}:{line}"

    def _heading(self, title: str) -> None:
        """Values such as a = 2 belong to their section."""
        kept = {
            key: binding
            for key, binding in self.scope.bindings.items()
            if binding.standing in ("declared", "firm") or binding.parameters or definitions.letters(binding.bodies[0])
        }
        topics = self.scope.topics | prose.topics(title)
        self.scope = replace(self.scope, bindings=kept, section=self.scope.section + 1, topics=topics)
        self.remote, self.sentence = [], title

    def _display(self, piece: Piece) -> None:
        if _BARRED_VECTOR.search(piece.text):
            self.scope = replace(self.scope, topics=self.scope.topics | {"bars"})
        found = [Entry(equation, self.pending, self.sentence) for equation in self.collector.equations(piece)]
        self.entries += found
        self.open += found
        self.pending = Pending()

    def _prose(self, ends: bool) -> None:
        """Takes in the text since the last display, and with it settles the equations before it."""
        text, self.text = self.text, ""
        if self.open:
            tag, text = prose.split_label(text)
            last = self.open[-1].equation
            last.tag = last.tag or tag
        blank = prose.is_blank(text)
        if blank and not ends:
            return
        follows = bool(self.open)
        for entry in self.open:
            entry.after = prose.follow_up(text)
            self._settle(entry)
        self.open, self.collector.last = [], None
        if blank:
            return
        self.sentence = (
            f"{self.sentence[-prose.MAX_SENTENCE :]} {text}"
            if follows and prose.is_connective(text)
            else prose.lead_in(text)
        )
        conventions = prose.conventions(text) | self.scope.conventions
        self.scope = replace(self.scope, topics=self.scope.topics | prose.topics(text), conventions=conventions)
        for chain, introduced in prose.inline(text, self.macros):
            self._inline(chain, introduced, "the text")

    def _inline(self, chain: Chain, introduced: bool, place: str) -> bool:
        """Takes in a relation from running text, and tells whether it is a definition."""
        head = head_of(chain.sides[0], self.scope)
        if not head or chain.relations[0] not in ("=", *_DEFINING):
            return False
        body, firm = chain.sides[1], chain.relations[0] in _DEFINING
        named = firm or head.parameters or (introduced and definitions.letters(body) and not head.name.is_coordinate)
        if (
            named
            and head.parameters is not None
            and self._defines(head, body)
            and not definitions.is_setting(head, body)
        ):
            self._bind(head, chain, place, "firm" if firm else "plain")
            return True
        known = self.scope.bindings.get(head.name)
        if known and known.standing != "declared" and body not in known.bodies and head.parameters is not None:
            self.scope = self.scope.with_binding(replace(known, standing="doubtful"))
        self.remote = [*self.remote, Chain(chain.sides[:2], ("=",))][-MAX_REMOTE:]
        return False

    def _defines(self, head: Head, body: Tokens) -> bool:
        return (
            "," not in [body[i] for i in t.outermost(body)]
            and not definitions.mentions(body, head.name, self.scope)
            and definitions.is_own(head, body)
        )

    def _bind(self, head: Head, chain: Chain, place: str, standing: str) -> None:
        count = next(
            (i for i, relation in enumerate(chain.relations) if relation not in ("=", *_DEFINING)), len(chain.relations)
        )
        binding = definitions.binding_of(head, chain.sides[1 : 1 + count], place, self.scope, standing)
        known = self.scope.bindings.get(binding.key)
        if definitions.is_customary(head, binding.bodies[0]) or len(self.scope.bindings) > MAX_BINDINGS:
            return
        if known and (known.standing == "declared" or set(known.bodies) & set(binding.bodies)):
            return
        binding = replace(binding, standing="doubtful") if known else binding
        self.scope = self.scope.with_binding(binding)
        self.recent.append(binding)

    def _setting(self, entry: Entry, place: str) -> Setting:
        equation, sentence = entry.equation, f"{entry.before} {entry.after}"
        relations = [chain for chain, _ in prose.inline(entry.before, self.macros)]
        relations += [
            c
            for c, introduced in prose.inline(entry.after, self.macros)
            if not self._inline(c, introduced, f"the text after {place}")
        ]
        doubts = prose.doubts(sentence)
        for remark in equation.remarks:
            aside = re.fullmatch(r"\([A-Za-z' -]{5,}\)", remark) and not prose.doubts(remark)
            doubts |= {} if aside else {f'"{remark[:40]}" stands beside it': True}
        return Setting(
            conditions=(*equation.conditions, *entry.pending.limits),
            hints=tuple(chain for chain in relations if chain.relations[0] not in ("=", *_DEFINING)),
            cases=tuple(Chain(chain.sides[:2], ("=",)) for chain in relations if chain.relations[0] == "="),
            remote=tuple(self.remote),
            doubts=doubts,
            end={"small": S.Zero, "large": S.Infinity}.get(prose.size(sentence)),
            identity="declared" if entry.pending.identity else "said" * prose.announces_identity(entry.before),
        )

    def _settle(self, entry: Entry) -> None:
        equation = entry.equation
        if entry.pending.skip:
            equation.problem = ""
            entry.steps = [Step(equation.tokens, "undecided", "a directive skips it")]
            return
        if not equation.problem:
            part(equation)
        place = self._place(equation.file, equation.line)
        setting = self._setting(entry, place)
        just_defined, self.recent = self.recent, []
        if prose.opens_a_case(entry.before):  # what was set before may belong to another case
            loose = {
                k: replace(b, standing="doubtful")
                for k, b in self.scope.bindings.items()
                if b.standing == "plain" and not b.parameters and b not in just_defined[-3:] * (b.place == "the text")
            }
            self.scope = replace(self.scope, bindings=self.scope.bindings | loose)
        firsts = [self._first_step(chain, entry, setting, just_defined) for chain in equation.chains]
        for chain, first in zip(equation.chains, firsts, strict=True):
            entry.steps += [first] if first else []
            for i in range(bool(first), len(chain.relations)):
                entry.steps.append(
                    self._step(Link(chain.sides[i], chain.relations[i], chain.sides[i + 1], self.scope, setting))
                )
        if not entry.steps and not equation.problem:
            entry.steps = [Step(equation.tokens, "definition", "it states a condition")]

    def _first_step(self, chain: Chain, entry: Entry, setting: Setting, just_defined: list[Binding]) -> Step | None:
        """The first link, if it defines something or may do so."""
        if not chain.relations:
            return Step(chain.tokens, "definition", "it is an expression, and asserts nothing")
        scope, equation, relation = self.scope, entry.equation, chain.relations[0]
        tokens, head = (*chain.sides[0], relation, *chain.sides[1]), head_of(chain.sides[0], scope)
        place, body = self._place(equation.file, equation.line), chain.sides[1]
        if not head or relation not in ("=", *_DEFINING) or equation.continued:
            return None
        link = Link(chain.sides[0], "=", body, scope, setting)
        stated = relation in _DEFINING or prose.defines(entry.before)
        known = definitions.earlier(head, scope)
        if known and known.standing == "declared":
            return Step(tokens, link=link._replace(setting=replace(setting, identity="declared")))
        if head.standard and not known and not self._defines(head, body):
            varies = (
                head.standard == "harmonic" or not head.evident or "^" in chain.sides[0] and head.standard == "legendre"
            )
            if not (stated and varies) or entry.pending.identity:
                return Step(tokens, link=link)
            if differs(link):  # authors choose their own normalisations
                self.scope = replace(scope, topics=scope.topics | {f"other {head.standard}"})
            return Step(tokens, link=link, may_refute=False)
        if head.parameters is None or not self._defines(head, body) or definitions.is_setting(head, body):
            if known or definitions.mentions(body, head.name, scope):
                return None
            self.remote = [*self.remote, Chain(chain.sides[:2], ("=",))][-MAX_REMOTE:]
            return Step(tokens, "definition", f"it gives {head.name.text} a value")
        derivative = known and known.name.primes < head.name.primes
        if not derivative:
            narrow = equation.conditions or equation.remarks or setting.cases
            self._bind(head, chain, place, "doubtful" if narrow else "firm" if stated else "plain")
        if not known or (stated and not derivative and not entry.pending.identity):
            return Step(tokens, "definition", f"it defines {head.name.text}")
        if derivative or entry.pending.identity:
            return Step(tokens, link=link)
        operators = {r"\int", r"\sum", r"\partial", r"\nabla", r"\lim"}
        evaluates = known in just_defined and operators & set(known.bodies[0]) and not operators & set(body)
        if evaluates and not prose.opens_a_case(entry.before):
            link = (
                link._replace(scope=scope.with_binding(replace(known, standing="firm")))
                if known.standing == "plain"
                else link
            )
            return Step(tokens, link=link, redefines=f"it defines {head.name.text} anew, after {known.place}")
        return Step(
            tokens, link=link, redefines=f"it defines {head.name.text} anew, after {known.place}", may_refute=False
        )

    def _step(self, link: Link) -> Step:
        tokens, relation = (*link.left, link.relation, *link.right), link.relation
        heads = [head_of(side, link.scope) for side in (link.left, link.right)]
        unknown = [head for head in heads if head and not head.standard and not definitions.earlier(head, link.scope)]
        if any("," in [side[i] for i in t.outermost(side)] for side in (link.left, link.right)):
            return Step(tokens, "definition", "it lists values")
        if (
            relation in (*_DEFINING, r"\eqqcolon")
            and heads[1] in unknown
            and heads[1]
            and heads[1].parameters is not None
        ):
            self._bind(heads[1], Chain((link.right, link.left), ("=",)), "an earlier equation", "firm")
            return Step(tokens, "definition", f"it defines {heads[1].name.text}")
        if relation in _DEFINING:
            return Step(tokens, link=link._replace(relation="="), redefines="it states a convention", may_refute=False)
        if relation in (*EXACT, *APPROXIMATE):
            replaces = relation == r"\to" and heads[0] and not heads[0].standard and not heads[0].parameters
            return (
                Step(tokens, "definition", "it states a limit or a substitution")
                if replaces
                else Step(tokens, link=link)
            )
        computed = any(token[1:] in t.FUNCTIONS or token in ("_", r"\int", r"\sum", "^") for token in tokens)
        if (
            relation in ORDERS
            and not unknown
            and (computed or link.setting.identity or not definitions.letters(link.left + ("+",) + link.right))
        ):
            return Step(tokens, link=link)
        if relation == r"\propto":
            return Step(tokens, "undecided", "a proportionality is not checked")
        return Step(tokens, "definition", "it states a condition")


def outline(file: str | Path) -> list[Entry]:
    """The document's equations in order, each with the steps that decide it."""
    return _Outliner(file).read()
