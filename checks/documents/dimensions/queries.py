"""Conflicts of dimension, as queries that an author can act on."""

from dataclasses import replace

from ...results import Query, Result
from ..reading import Document
from .conflicts import Conflict, find_conflicts
from .quantities import QUANTITIES
from .sections import sections_of
from .units import SI
from .wording import in_words, with_article


def dimension_queries(document: Document) -> list[Query | None]:
    """For each of the document's equations, in order, a query if its dimensions cannot agree with the rest."""
    sections = sections_of(document)
    equations = {
        number: statement.equation
        for section in sections
        for number, statement in section.statements.items()
        if statement.equation
    }
    queries = {}
    for conflict in find_conflicts(sections):
        if conflict.relation.statement not in equations:
            continue
        against = tuple(equations[number].id for number in conflict.outcome.reading.premises)
        queries[conflict.relation.statement] = Query(_reason(conflict), against)
    return [queries.get(number) for number in equations]


def with_query(result: Result, query: Query | None) -> Result:
    """A refutation or another query says more, and a pass shows that the letters were misunderstood here."""
    if query and not result.query and result.verdict in ("undecided", "definition"):
        return replace(result, query=query)
    return result


def _reason(conflict: Conflict) -> str:
    constraint, outcome, system = conflict.relation.constraint, conflict.outcome, conflict.system
    words, sign = in_words(outcome.excess, system)
    fault = f"has {words} too many" if sign > 0 else f"is short of {words}"
    if not constraint.beside:
        fault = f"should be a pure number, but {fault}"
    elif constraint.beside != "the left side":
        fault += f", beside {constraint.beside}"
    units = "" if system.name == SI.name else f" in {system.name} units"
    taken = [
        f"{symbol.name} as {with_article(quantity.name)}"
        for symbol, quantity in outcome.meanings.items()
        if not (symbol.is_operator or symbol.constant or symbol.meanings == (QUANTITIES["number"],))
    ]
    assumed = f" (taking {', '.join(taken)})" if taken else ""
    return f"the dimensions do not agree{units}: {constraint.subject} {fault}{assumed}"
