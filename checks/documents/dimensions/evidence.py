"""What a document's own equations and prose show its letters to mean."""

from collections import defaultdict
from collections.abc import Sequence

from .agreement import Allowed, Meanings, Outcome, agreement
from .customs import is_amplitude, is_steady
from .forms import Symbol
from .quantities import QUANTITIES, Quantity
from .sections import Section
from .units import System

# Taking such a letter for a pure number would excuse most slips, so that needs evidence from its own section.
_KINEMATIC = ("length", "time", "wavenumber", "frequency", "speed")
_MAGNETIC = ({"magnetic field"}, {"magnetic induction"})
WELL_ATTESTED = 2  # witnesses; one equation may fit a meaning by chance
PROSE = -1  # the witness that a gloss is, among the numbers of the statements


class Evidence:
    """For each symbol and meaning, the statements that hold with that meaning."""

    def __init__(self, sections: Sequence[Section], systems: Sequence[Sequence[System]], allowed: Allowed) -> None:
        self._witnesses: dict[tuple[Symbol | str, Quantity, int | None], set[int]] = defaultdict(set)
        """By symbol or family, meaning, and section. None stands for the whole document."""
        self._quantities: dict[int | None, set[Quantity]] = defaultdict(set)
        for index, (section, candidates) in enumerate(zip(sections, systems, strict=True)):
            for symbol, quantity in section.glossed:
                self._witness(symbol, quantity, PROSE, index)
            for relation in section.relations:
                if outcome := next(filter(None, (agreement(relation, system, allowed) for system in candidates)), None):
                    self._record(outcome, relation.statement, index)

    def _record(self, outcome: Outcome, statement: int, section: int) -> None:
        if len(outcome.meanings) > 1 and all(quantity.dimension.is_one for quantity in outcome.meanings.values()):
            return  # any product of pure numbers is one
        powers: dict[str, float] = defaultdict(float)
        for symbol, exponent in outcome.reading.symbols.items():
            powers[symbol.family] += exponent
        for symbol, quantity in outcome.meanings.items():
            if powers[symbol.family] and outcome.unusual in (None, symbol):  # r = r′ holds whatever r is
                self._witness(symbol, quantity, statement, section)

    def _witness(self, symbol: Symbol, quantity: Quantity, statement: int, section: int) -> None:
        for where in (section, None):
            self._quantities[where].add(quantity)
            self._witnesses[symbol, quantity, where].add(statement)
            self._witnesses[symbol.family, quantity, where].add(statement)

    def witnesses(self, key: Symbol | str, quantity: Quantity, section: int | None = None) -> set[int]:
        return self._witnesses.get((key, quantity, section), set())

    def quantities(self, section: int | None = None) -> set[Quantity]:
        """Those that a section, or the document, is seen to deal in."""
        return self._quantities[section]

    def ranked(self, symbol: Symbol) -> Meanings:
        """With the best attested meaning as the usual one."""
        ranked = sorted(
            symbol.meanings, key=lambda q: (-len(self.witnesses(symbol, q)), -len(self.witnesses(symbol.family, q)))
        )
        return Meanings(ranked[:1], ranked[1:])

    def bears_out(self, symbol: Symbol, section: int) -> bool:
        """Whether any relation holds with a customary meaning of the symbol, or of another of its family.

        A letter that can only be a magnetic field is also borne out by an electric field in its section.
        """
        if {q.name for q in symbol.meanings} in _MAGNETIC and QUANTITIES["electric field"] in self.quantities(section):
            return True
        return any(self.witnesses(symbol.family, quantity) for quantity in symbol.meanings)

    def supports(self, symbol: Symbol, quantity: Quantity) -> bool:
        """Whether it is the likeliest meaning by custom, and the letter has it somewhere in the document."""
        return quantity == symbol.meanings[0] and bool(self.witnesses(symbol.family, quantity))

    def is_established(self, symbol: Symbol, quantity: Quantity, section: int) -> bool:
        """Whether the symbol has this meaning so surely that an equation may be queried on its word alone.

        Letters are reused from one topic to the next, so for most of them only their own section counts.
        """
        local = self.witnesses(symbol, quantity, section)
        if symbol.constant or symbol.is_operator or PROSE in local or len(local) >= WELL_ATTESTED:
            return True
        if quantity != symbol.meanings[0]:
            return False
        if local:
            return True
        if is_steady(symbol):
            return symbol.firm or len(self.witnesses(symbol.family, quantity)) >= WELL_ATTESTED
        if not symbol.firm or is_amplitude(symbol):
            return False
        return "_" not in symbol.name or bool(self.witnesses(symbol.family, quantity, section))

    def allowed(self, symbol: Symbol, statement: int, section: int) -> Meanings:
        """What the symbol may mean in one statement. That statement alone can vouch only for the likeliest meaning."""

        def attested(where: int | None) -> list[Quantity]:
            found = {quantity: self.witnesses(symbol, quantity, where) for quantity in symbol.meanings}
            for unusual in symbol.meanings[1:]:
                found[unusual] = found[unusual] if found[unusual] != {statement} else set()
            vouched = filter(found.__getitem__, symbol.meanings)
            return sorted(vouched, key=lambda quantity: -len(found[quantity]))

        local, anywhere = attested(section), attested(None)
        usual = local or anywhere or (symbol.meanings[:1] if symbol.firm else symbol.meanings)
        if usual and self.is_established(symbol, usual[0], section):
            return Meanings(usual, () if usual[0].name in _KINEMATIC and is_steady(symbol) else anywhere)
        if symbol.firm:
            return Meanings(usual, anywhere)
        return Meanings(usual, symbol.meanings)
