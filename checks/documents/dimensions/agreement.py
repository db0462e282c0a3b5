"""Whether a relation can hold, and the system of units in which most of a document's relations do."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from typing import NamedTuple

from .forms import Symbol
from .quantities import ONE, Dimension, Quantity
from .sections import Reading, Relation, Section, Statement
from .units import GAUSSIAN, NATURAL, SI, SYSTEMS, System, dimension_in

MAX_COMBINATIONS = 64  # of usual meanings, tried for one reading

# A laxer system excuses some slips, and so always fits a little better. To be chosen it must fit better by this many
# equations, plus this share of them all.
_HANDICAP = {SI: (0, 0), GAUSSIAN: (0.5, 0.02), NATURAL: (1.5, 0.06)}
_LEAD = 1.5  # in equations, of a system that the prose names; and in a section, of the whole document's system


class Meanings(NamedTuple):
    """What a symbol may stand for.

    Any equation holds if enough of its letters have unusual meanings, so only one letter in a relation may take one.
    """

    usual: Sequence[Quantity]
    unusual: Sequence[Quantity] = ()


Allowed = Callable[[Symbol], Meanings]


@dataclass(frozen=True)
class Outcome:
    """One way to understand a relation."""

    reading: Reading
    meanings: dict[Symbol, Quantity]
    excess: Dimension
    """What should have been a pure number."""
    unusual: Symbol | None = None
    """The one symbol that has an unusual meaning in it."""

    def needed(self, symbol: Symbol, system: System) -> Dimension:
        """The dimension with which this symbol would make the relation hold."""
        return dimension_in(system, self.meanings[symbol]) / self.excess ** (1 / self.reading.symbols[symbol])


def outcomes(relation: Relation, system: System, allowed: Allowed) -> Iterator[Outcome]:
    """Those with usual meanings alone, the likeliest first."""
    for reading in relation.readings:
        for chosen in islice(product(*(allowed(symbol).usual for symbol in reading.symbols)), MAX_COMBINATIONS):
            meanings, excess = dict(zip(reading.symbols, chosen, strict=True)), ONE
            for symbol, exponent in reading.symbols.items():
                excess *= dimension_in(system, meanings[symbol]) ** exponent
            yield Outcome(reading, meanings, excess)


def agreement(relation: Relation, system: System, allowed: Allowed) -> Outcome | None:
    """The likeliest way in which the relation holds."""
    failed = []
    for outcome in outcomes(relation, system, allowed):
        if outcome.excess.is_one:
            return outcome
        failed.append(outcome)
    for outcome in failed:
        for symbol in outcome.meanings:
            for quantity in allowed(symbol).unusual:
                if dimension_in(system, quantity) == outcome.needed(symbol, system):
                    return Outcome(outcome.reading, outcome.meanings | {symbol: quantity}, ONE, symbol)
    return None


def customary(symbol: Symbol) -> Meanings:
    return Meanings(symbol.meanings[:1], symbol.meanings[1:])


def _strictly_customary(symbol: Symbol) -> Meanings:
    return Meanings(symbol.meanings[:1]) if symbol.firm else customary(symbol)


def _fits(statement: Statement, system: System) -> bool:
    if statement.names & system.unwritten:
        return False
    return all(agreement(relation, system, _strictly_customary) for relation in statement.relations)


def _penalties(section: Section) -> dict[System, float]:
    tested = sum(bool(statement.relations) for statement in section.statements.values())
    return {
        system: sum(not _fits(statement, system) for statement in section.statements.values()) + share * tested
        for system, (_, share) in _HANDICAP.items()
    }


def choose_systems(sections: Sequence[Section]) -> list[list[System]]:
    """The systems in which each section may be written, the likeliest first."""
    penalties = list(map(_penalties, sections))
    named = {system for section in sections for system in section.named}
    totals = {
        system: sum(penalty[system] for penalty in penalties) + handicap - _LEAD * (system in named)
        for system, (handicap, _) in _HANDICAP.items()
    }
    overall = min(SYSTEMS, key=totals.__getitem__)
    chosen = []
    for section, penalty in zip(sections, penalties, strict=True):
        rivals = [s for s in SYSTEMS if penalty[s] + _LEAD * (s not in section.named) < penalty[overall]]
        # Nearly everything fits normalised units, so they may excuse an equation but show little about its letters.
        systems = list(dict.fromkeys([overall, *rivals, min(SI, GAUSSIAN, key=totals.__getitem__)]))
        systems.sort(key=lambda system: (system == NATURAL, penalty[system]))
        if section.declared:
            systems = [section.declared]
        chosen.append([system.normalised(tuple(dict.fromkeys(section.ones))) for system in systems])
    return chosen
