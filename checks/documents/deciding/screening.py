"""A quick look at a link, by which the table is kept before any verdict is known."""

from ..meaning.context import Grounds
from .diagnosis import timed
from .links import Link
from .problems import Problem, posed

SCREENING_TIME = 1.5  # seconds of processor time


def screened(link: Link) -> Problem | None:
    """The link with quick values, if it can be read and evaluated in good time."""

    def work() -> Problem | None:
        problem, _ = posed(link, Grounds())
        return problem if isinstance(problem, Problem) and problem.agrees is not None else None

    try:
        return timed(work, SCREENING_TIME)
    except Exception:  # the judge meets the same trouble, and reports it
        return None
