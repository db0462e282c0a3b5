"""The readings of a link. They are all true at once by the table, so the link holds if it follows from any one."""

from collections.abc import Iterator
from itertools import combinations, islice

from ..meaning.context import Grounds, Use
from .attempts import Attempt, attempt
from .links import Link, Role

MAX_PARSES = 8  # besides the usual one
MAX_RIVALS = 3


def readings(link: Link) -> Iterator[Attempt]:
    """The usual reading first. None of the others assumes anything that the document or custom does not."""
    first = attempt(link, Grounds())
    yield first
    trace = first.reader.trace
    # The same text, parsed in another way
    parses = [frozenset(choices) for count in (1, 2) for choices in combinations(trace.choices, count)]
    for choices in islice(parses, MAX_PARSES):
        yield attempt(link, Grounds(choices))
    # The document's other formulas for the same names
    rivals = first.reader.names(Use.RIVAL)
    for names in dict.fromkeys(
        [*(frozenset([name]) for name in rivals[:MAX_RIVALS]), frozenset(rivals)] if rivals else []
    ):
        yield attempt(link, Grounds(rivals=names))
    # Without its definitions, which claims more
    if link.role is Role.CLAIM and (trace.used or first.problem is None and link.scope.bindings):
        yield attempt(link, Grounds(is_general=True))
