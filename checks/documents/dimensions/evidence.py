"""What a document's own equations show its letters to mean."""

from collections import defaultdict
from collections.abc import Sequence

from .agreement import Allowed, Meanings, Outcome, agreement
from .forms import Symbol
from .quantities import METRE, Quantity
from .sections import Section
from .units import System

# Taking such a letter for a pure number would excuse most slips, so that needs evidence.
_KINEMATIC = ("length", "time", "wavenumber", "frequency", "speed")


class Evidence:
    """For each symbol and meaning, the statements that hold with that meaning."""

    def __init__(self, sections: Sequence[Section], systems: Sequence[Sequence[System]], allowed: Allowed) -> None:
        self._witnesses: dict[tuple[Symbol | str, Quantity, int | None], set[int]] = defaultdict(set)
        """By symbol or family, meaning, and section. None stands for the whole document."""
        self._quantities: dict[int, set[Quantity]] = defaultdict(set)
        self.borne_out: set[int] = set()
        """The statements from which a relation that holds is drawn."""
        for index, (section, candidates) in enumerate(zip(sections, systems, strict=True)):
            for relation in section.relations:
                if outcome := next(filter(None, (agreement(relation, system, allowed) for system in candidates)), None):
                    self._record(outcome, relation.statement, index)

    def _record(self, outcome: Outcome, statement: int, section: int) -> None:
        self.borne_out.update(outcome.reading.premises)
        if len({symbol.family for symbol in outcome.meanings}) == 1 and len(outcome.meanings) > 1:
            return  # r = r′ holds whatever r is
        if len(outcome.meanings) > 1 and all(quantity.dimension.is_one for quantity in outcome.meanings.values()):
            return  # any product of pure numbers is one
        for symbol, quantity in outcome.meanings.items():
            if outcome.unusual not in (None, symbol):
                continue
            self._quantities[section].add(quantity)
            for key in (symbol, symbol.family):
                self._witnesses[key, quantity, section].add(statement)
                self._witnesses[key, quantity, None].add(statement)

    def witnesses(self, key: Symbol | str, quantity: Quantity, section: int | None = None) -> set[int]:
        return self._witnesses.get((key, quantity, section), set())

    def quantities(self, section: int) -> set[Quantity]:
        """Those that a section is seen to deal in."""
        return self._quantities[section]

    def ranked(self, symbol: Symbol) -> Meanings:
        """With the best attested meaning as the usual one."""
        ranked = sorted(
            symbol.meanings, key=lambda q: (-len(self.witnesses(symbol, q)), -len(self.witnesses(symbol.family, q)))
        )
        return Meanings(ranked[:1], ranked[1:])

    def bears_out(self, symbol: Symbol) -> bool:
        """Whether any relation holds with a customary meaning of the symbol, or of another of its family."""
        return any(self.witnesses(symbol.family, quantity) for quantity in symbol.meanings)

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
        if symbol.firm or (local and symbol.meanings[0].name in _KINEMATIC):
            return Meanings(usual, anywhere)
        if local and not local[0].dimension.is_one:
            # A surface charge in place of a charge density would excuse any lost length.
            apart = [q for q in symbol.meanings if not (q.dimension / local[0].dimension).without(METRE).is_one]
            return Meanings(usual, [*anywhere, *apart])
        return Meanings(usual, symbol.meanings)
