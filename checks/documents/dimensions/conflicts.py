"""The equations whose dimensions cannot agree with the rest, where that looks like a slip."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from .agreement import Outcome, agreement, choose_systems, customary, outcomes
from .customs import is_steady
from .evidence import PROSE, WELL_ATTESTED, Evidence
from .forms import Symbol
from .quantities import METRE, QUANTITIES, Dimension, Quantity
from .sections import Relation, Section
from .units import GAUSSIAN, SI, System, dimension_in
from .wording import is_power_of

FEW_SYMBOLS = 2  # so few leave a plain dimension over by chance
REACH = 30  # statements, or some pages; after that an inferred letter may well be in use for something else

_CONSTANTS = ("permittivity", "permeability")
_PLAIN = ("length", "time", "speed", "impedance", *_CONSTANTS)  # what a lost or stray factor most often is
_GEOMETRY = frozenset(["number", "length", "area", "volume"])
_DENSITIES = (-1, -2, -3, 1)  # powers of length: per length, area or volume, or the amplitude of a spherical wave


@dataclass(frozen=True)
class Conflict:
    relation: Relation
    outcome: Outcome
    system: System
    section: int

    def leaves(self, quantities: Iterable[str]) -> bool:
        """Whether what is left over is a small power of one of these."""
        return is_power_of(self.outcome.excess, list(quantities), self.system)

    def is_mended_by(self, symbol: Symbol, quantities: Iterable[Quantity]) -> bool:
        """Whether the relation would hold if the symbol stood for one of these."""
        needed = self.outcome.needed(symbol, self.system)
        return any(dimension_in(self.system, quantity) == needed for quantity in quantities)


def _settle(sections: Sequence[Section]) -> Evidence:
    """Takes the customary meanings from letters that the document does not bear out, or that it overloads.

    Their dimensions are then inferred like those of any other unknown.
    """
    systems = choose_systems(sections)
    evidence = Evidence(sections, systems, Evidence(sections, systems, customary).ranked)
    strictest = [candidates[:1] for candidates in systems]
    overloaded = _overloaded(list(_failures(sections, strictest, evidence)), evidence)
    for index, section in enumerate(sections):
        symbols = {s for relation in section.relations for reading in relation.readings for s in reading.symbols}
        unsupported = {s for s in symbols if not (s.firm or evidence.bears_out(s, index))}
        section.eliminate(unsupported | {s for s in symbols if (s, index) in overloaded})
    return evidence


def find_conflicts(sections: Sequence[Section]) -> list[Conflict]:
    """At most one for each statement."""
    ranked = _settle(sections).ranked
    systems = choose_systems(sections)
    evidence = Evidence(sections, systems, ranked)
    failures = list(_failures(sections, systems, evidence))
    overloaded = _overloaded(failures, evidence)

    # A slip is blamed once, where it enters. Prose is too loose to blame an equation on.
    suspect = {n for section in sections for n, statement in section.statements.items() if not statement.equation}
    conflicts = []
    for conflict in failures:
        premises = conflict.outcome.reading.premises
        excused = any((symbol, conflict.section) in overloaded for symbol in conflict.outcome.meanings)
        if not excused and suspect.isdisjoint(premises) and _looks_like_a_slip(conflict, evidence):
            conflicts.append(conflict)
        suspect |= {conflict.relation.statement, *premises}
    return conflicts


def _failures(
    sections: Sequence[Section], systems: Sequence[Sequence[System]], evidence: Evidence
) -> Iterator[Conflict]:
    """The first relation of each statement that fails in every reading and every system that it may be written in."""
    for index, section in enumerate(sections):
        for number, statement in section.statements.items():
            candidates = list(systems[index])
            if statement.names & GAUSSIAN.unwritten and not section.declared:
                candidates.insert(0, SI.normalised(tuple(section.ones)))
            allowed = partial(evidence.allowed, statement=number, section=index)
            for relation in statement.relations:
                if not any(agreement(relation, system, allowed) for system in candidates):
                    system = candidates[0]
                    ways = [Conflict(relation, way, system, index) for way in outcomes(relation, system, allowed)]
                    yield next((conflict for conflict in ways if conflict.leaves(_PLAIN)), ways[0])
                    break


def _overloaded(conflicts: Sequence[Conflict], evidence: Evidence) -> set[tuple[Symbol, int]]:
    """(letter, section) wherever one other dimension would mend as many equations as bear out the customary one.

    An ε₀ that is lost in two equations is a slip carried along, and no new meaning of a letter. So is half a length,
    and whatever would give an established letter the dimension of no known quantity.
    """
    mended: Counter[tuple[Symbol, int, Dimension]] = Counter()
    overloaded = set()
    for conflict in conflicts:
        outcome = conflict.outcome
        if outcome.reading.premises:  # the fault may lie in those
            continue
        whole = outcome.excess.is_whole or conflict.system.gaussian
        if not whole or (conflict.leaves(_CONSTANTS) and any(symbol.constant for symbol in outcome.meanings)):
            continue
        for symbol, taken in outcome.meanings.items():
            if symbol.is_operator or symbol.constant:
                continue
            is_known_quantity = conflict.is_mended_by(symbol, QUANTITIES.values())
            if not is_known_quantity and evidence.is_established(symbol, taken, conflict.section):
                continue
            mend = symbol, conflict.section, outcome.needed(symbol, conflict.system)
            mended[mend] += 1
            support = evidence.witnesses(symbol, taken, None if symbol.firm else conflict.section)
            if mended[mend] >= max(WELL_ATTESTED, len(support)):
                overloaded.add((symbol, conflict.section))
    return overloaded


def _may_be_misunderstood(symbol: Symbol, conflict: Conflict, evidence: Evidence) -> bool:
    """Whether the relation would hold if the symbol stood for another quantity of the document's, or for a density."""
    others = [] if symbol.firm else list(evidence.quantities())
    taken = conflict.outcome.meanings[symbol]
    if taken.name not in ("length", "wavenumber"):
        others += [taken._replace(dimension=taken.dimension * METRE**power) for power in _DENSITIES]
    return conflict.is_mended_by(symbol, [*symbol.meanings, *others])


def _is_mathematics(conflict: Conflict, evidence: Evidence) -> bool:
    """Whether all its letters may be mere variables: the x of sin x, or any in a section without physics."""
    symbols = list(conflict.outcome.meanings)
    if any(symbol.constant or QUANTITIES["number"] not in symbol.meanings for symbol in symbols):
        return False
    if len(symbols) == 1:
        ((symbol, quantity),) = conflict.outcome.meanings.items()
        others = evidence.witnesses(symbol, quantity, conflict.section) - {conflict.relation.statement}
        is_physical = PROSE in others or (is_steady(symbol) and others)
        if symbol.family == "x" or not is_physical:
            return True
    return all(quantity.name in _GEOMETRY for quantity in evidence.quantities(conflict.section))


def _looks_like_a_slip(conflict: Conflict, evidence: Evidence) -> bool:
    """A letter with a meaning of its own leaves any dimension over. A slip leaves that of the factor lost or gained."""
    meanings = conflict.outcome.meanings
    doubtful = [s for s, quantity in meanings.items() if not evidence.is_established(s, quantity, conflict.section)]
    if _is_mathematics(conflict, evidence) or any(_may_be_misunderstood(s, conflict, evidence) for s in doubtful):
        return False
    guessed = [s for s in doubtful if not s.firm and not evidence.supports(s, meanings[s])]
    if guessed:
        return len(guessed) == 1 and len(meanings) > FEW_SYMBOLS and conflict.leaves(_PLAIN)
    if premises := conflict.outcome.reading.premises:
        return conflict.relation.statement - min(premises) <= REACH and conflict.leaves(_PLAIN)
    present = {*evidence.quantities(conflict.section), *meanings.values()}
    return conflict.leaves([*_PLAIN, *(q.name for q in present if q.name in QUANTITIES)])
