"""A quick look at a link, by which the table is kept before any verdict is known."""

from ..meaning.context import Grounds, Use
from ..meaning.table import Premise
from .diagnosis import timed
from .links import Link
from .problems import Problem, posed

SCREENING_TIME = 1.5  # seconds of processor time


def screened(link: Link, premises: tuple[Premise, ...] = ()) -> Problem | None:
    """The link with quick values, if it can be read and evaluated in good time."""

    def valued(grounds: Grounds) -> Problem | None:
        problem, _ = posed(link, grounds)
        return problem if isinstance(problem, Problem) and problem.agrees is not None else None

    def work() -> Problem | None:
        problem = valued(Grounds(premises=premises))
        if problem and not problem.agrees and (rivals := problem.reader.names(Use.RIVAL)):
            other = valued(Grounds(rivals=frozenset(rivals), premises=premises))  # it may go on from an approximation
            if other and other.agrees and not any(used.conflicts_with for used in other.reader.trace.used.values()):
                return other
        return problem

    try:
        return timed(work, SCREENING_TIME)
    except Exception:  # the judge meets the same trouble, and reports it
        return None
