"""The equations whose dimensions cannot agree with the rest, where that looks like a slip."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from .agreement import Outcome, agreement, choose_systems, customary, outcomes
from .evidence import Evidence
from .forms import Symbol
from .quantities import QUANTITIES
from .sections import Relation, Section
from .units import GAUSSIAN, SI, System
from .wording import is_power_of

WELL_ATTESTED = 2  # statements that bear a meaning out
FEW_SYMBOLS = 2  # so few leave a plain dimension over by chance

_CONSTANTS = ("permittivity", "permeability")
_PLAIN = ("length", "time", "speed", "impedance", *_CONSTANTS)  # what a lost or stray factor most often is
_GEOMETRY = frozenset(["number", "length", "area", "volume"])


@dataclass(frozen=True)
class Conflict:
    relation: Relation
    outcome: Outcome
    system: System
    section: int

    def leaves(self, quantities: Sequence[str]) -> bool:
        """Whether what is left over is a small power of one of these."""
        return is_power_of(self.outcome.excess, quantities, self.system)


def settle(sections: Sequence[Section]) -> Evidence:
    """Takes the customary meanings from letters that the document does not bear out, or that it overloads.

    Their dimensions are then inferred like those of any other unknown.
    """
    _, systems = choose_systems(sections)
    evidence = Evidence(sections, systems, Evidence(sections, systems, customary).ranked)
    strictest = [candidates[:1] for candidates in systems]
    overloaded = _overloaded(list(_failures(sections, strictest, evidence)), evidence)
    for index, section in enumerate(sections):
        symbols = {s for relation in section.relations for reading in relation.readings for s in reading.symbols}
        section.eliminate({s for s in symbols if (s, index) in overloaded or not (s.firm or evidence.bears_out(s))})
    return evidence


def find_conflicts(sections: Sequence[Section]) -> list[Conflict]:
    """At most one for each statement."""
    ranked = settle(sections).ranked
    _, systems = choose_systems(sections)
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
        suspect |= {conflict.relation.statement} | (set(premises) - evidence.borne_out)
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

    An ε₀ that is lost in two equations, or half a length, is a slip carried along and no new meaning of a letter.
    """
    mended: Counter[tuple[Symbol, int, str]] = Counter()
    overloaded = set()
    for conflict in conflicts:
        outcome = conflict.outcome
        if outcome.reading.premises:  # the fault may lie in those
            continue
        whole = all(float(exponent).is_integer() for exponent in outcome.excess.exponents) or conflict.system.gaussian
        if not whole or (conflict.leaves(_CONSTANTS) and any(symbol.constant for symbol in outcome.meanings)):
            continue
        for symbol, exponent in outcome.reading.symbols.items():
            if symbol.name and not symbol.constant:
                mend = symbol, conflict.section, str(outcome.excess ** (-1 / exponent))
                mended[mend] += 1
                support = evidence.witnesses(
                    symbol, outcome.meanings[symbol], None if symbol.firm else conflict.section
                )
                if mended[mend] >= max(WELL_ATTESTED, len(support)):
                    overloaded.add((symbol, conflict.section))
    return overloaded


def _looks_like_a_slip(conflict: Conflict, evidence: Evidence) -> bool:
    """A letter with a meaning of its own leaves any dimension over. A slip leaves that of the factor lost or gained."""
    meanings = conflict.outcome.meanings
    present = sorted(quantity.name for quantity in evidence.quantities(conflict.section) if quantity.name in QUANTITIES)
    may_be_pure = all(QUANTITIES["number"] in symbol.meanings and not symbol.constant for symbol in meanings)
    if may_be_pure and (len(meanings) == 1 or _GEOMETRY.issuperset(present)):
        return False  # the x of sin x, or any letter in a section of mathematics
    attested = all(
        symbol.constant or not symbol.name or len(evidence.witnesses(symbol, quantity)) >= WELL_ATTESTED
        for symbol, quantity in meanings.items()
    )
    if conflict.leaves(_PLAIN):
        return attested or len(meanings) > FEW_SYMBOLS
    return attested and not conflict.outcome.reading.premises and conflict.leaves(present)
