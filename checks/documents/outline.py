"""One pass through a document, which gives each equation its scope and its setting."""

import re
from dataclasses import dataclass, field, replace

from sympy import S

from . import prose
from .deciding.attempts import Setting
from .directives import Pending, obey
from .parsing.equations import Chain, Equation
from .parsing.tokens import Unreadable, joined
from .reading import Directive, Display, Document, Heading, Prose
from .steps import EQUALS, Ledger, Place, Step

_BARRED_VECTOR = re.compile(r"\\(?:nabla ?\\cdot|times) ?\\(?:bar|overline|underline)\b")


@dataclass
class Entry:
    equation: Equation
    pending: Pending = field(default_factory=Pending)
    lead_in: str = ""
    steps: list[Step] = field(default_factory=list)


class _Outliner:
    def __init__(self, document: Document) -> None:
        self.document, self.ledger = document, Ledger()
        self.entries: list[Entry] = []
        self.open: list[Entry] = []
        """The equations that wait for the prose after them."""
        self.pending, self.text, self.sentence = Pending(), "", ""

    def read(self) -> list[Entry]:
        for block in self.document.blocks:
            if isinstance(block, Prose):
                self.text += block.text
                continue
            self._prose(ends=not isinstance(block, Display))
            if isinstance(block, Display):
                self._display(block)
            elif isinstance(block, Heading):
                self.ledger.new_section()
                self._learn(prose.topics(block.text))
                self.sentence = block.text
            else:
                self._directive(block)
        self._prose(ends=True)
        return self.entries

    def _learn(self, topics: set[str], conventions: dict[str, bool] | None = None) -> None:
        scope = self.ledger.scope
        self.ledger.scope = replace(
            scope, topics=scope.topics | topics, conventions=(conventions or {}) | scope.conventions
        )

    def _directive(self, piece: Directive) -> None:
        try:
            place = piece.place.seen_from(self.document.file)
            self.ledger.scope = obey(piece.text, place, self.ledger.scope, self.pending)
        except Unreadable as error:
            problem = f"the directive `{piece.text[:80]}` is not understood: {error}"
            self.entries.append(Entry(Equation(piece.place, problem=problem)))

    def _display(self, display: Display) -> None:
        if any(_BARRED_VECTOR.search(joined(equation.tokens)) for equation in display.equations):
            self._learn({"bars"})
        found = [Entry(equation, self.pending, self.sentence) for equation in display.equations]
        self.entries += found
        self.open += found
        self.pending = Pending()

    def _prose(self, ends: bool) -> None:
        """Takes in the text since the last display, and with it settles the equations before it."""
        text, self.text, follows = self.text, "", bool(self.open)
        blank = not text
        if blank and not ends:
            return
        for entry in self.open:
            self._settle(entry, prose.follow_up(text))
        self.open = []
        if blank:
            return
        goes_on = follows and prose.is_connective(text)
        self.sentence = f"{self.sentence} {text}"[-prose.MAX_SENTENCE :] if goes_on else prose.lead_in(text)
        self._learn(prose.topics(text), prose.conventions(text))
        for chain, introduced in prose.inline(text):
            self.ledger.inline(chain, introduced, "the text")

    def _setting(self, entry: Entry, after: str, place: str) -> Setting:
        sentence = f"{entry.lead_in} {after}"
        relations = [
            chain
            for text, where in ((entry.lead_in, "the text"), (after, f"the text after {place}"))
            for chain, introduced in prose.inline(text)
            if not self.ledger.inline(chain, introduced, where)
        ]
        doubts = prose.doubts(sentence)
        for remark in entry.equation.remarks:
            if not prose.is_caption(remark):
                doubts[f'"{remark[:40]}" stands beside it'] = True
        return Setting(
            conditions=(*entry.equation.conditions, *entry.pending.limits),
            hints=tuple(chain for chain in relations if chain.relations[0] not in EQUALS),
            cases=tuple(Chain(chain.sides[:2], ("=",)) for chain in relations if chain.relations[0] == "="),
            remote=tuple(self.ledger.cases),
            doubts=doubts,
            end={"small": S.Zero, "large": S.Infinity}.get(prose.size(sentence)),
            identity="declared" if entry.pending.identity else "said" * prose.announces_identity(entry.lead_in),
        )

    def _settle(self, entry: Entry, after: str) -> None:
        equation, lead_in = entry.equation, entry.lead_in
        if entry.pending.skip:
            equation.problem, entry.steps = "", [Step(equation.tokens, "undecided", "a directive skips it")]
            return
        name = equation.place.seen_from(self.document.file)
        setting = self._setting(entry, after, name)
        place = Place(name, setting, prose.defines(lead_in), prose.opens_a_case(lead_in), equation.continued)
        entry.steps = self.ledger.steps(equation.chains, place)
        if not entry.steps and not equation.problem:
            entry.steps = [Step(equation.tokens, "definition", "it states a condition")]


def outline(document: Document) -> list[Entry]:
    """The document's equations in order, each with the steps that decide it."""
    return _Outliner(document).read()
