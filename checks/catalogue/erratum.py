"""Entries that record an error, and the causes by which the errata pages group them."""

from dataclasses import dataclass
from typing import Any

from sympy import Expr

from ...derive.notation import Dot, Named, Vec
from ..claims import Claim, Statement
from ..results import Origin


@dataclass(frozen=True)
class Cause:
    """One mistake, which may reach many equations. There are no page images, so its origin is inferred from the text.

    It is the authors' if it recurs, is argued in words, or is built on later, and the scan's if the damage is of a kind
    that only a scanner makes. Otherwise it is unknown.
    """

    title: str
    origin: Origin
    evidence: str
    """Why it has this origin."""
    consequence: str = ""
    """What a reader must distrust because of it. A cause that has one is in the summary of its page."""
    root: str = ""
    """The label of the entry where it enters, if that is not the first in the note."""


ISOLATED = Cause(
    "Isolated slips",
    "unknown",
    "Nothing later in the text builds on the slip, and a typist or a scanner could make it.",
)
MISREAD = Cause("misread", "scan", "A sign has become another of like shape, which makes no sense in its place.")
COPIED = Cause("copied", "scan", "A piece of a neighbouring row or factor is repeated where it makes no sense.")
DROPPED = Cause("dropped", "scan", "A piece is missing that the text around it refers to, so the page had it.")
_KINDS = (ISOLATED, MISREAD, COPIED, DROPPED)  # of damage, which any note may have


class Erratum(Claim):
    """An entry with a `Misprint`, or with a wrong quoted number.

    `page` is the equation in LaTeX, in the note's own order and symbols, with each change marked «printed⇒correct».
    Semicolons separate equations, and a remark may follow `\\quad`. Greek letters and operators may be typed as
    themselves. A test reads it back and compares it with the statements. The scan's slips need none.
    """

    def __init__(
        self, id: str, *statements: Statement, cause: Cause | tuple[Cause, ...], page: str = "", **options: Any
    ) -> None:
        super().__init__(id, *statements, **options)
        self.causes = cause if isinstance(cause, tuple) else (cause,)
        self.page = page

    @property
    def origin(self) -> Origin:
        """Of several causes, the one that is most surely in the original."""
        order: list[Origin] = ["authors", "unknown", "scan"]
        return min((cause.origin for cause in self.causes), key=order.index)

    @property
    def explanation(self) -> str:
        """The note, with each cause and the evidence for its origin."""
        causes = (cause.evidence if cause in _KINDS else f"{cause.title}. {cause.evidence}" for cause in self.causes)
        return " ".join([self.note, *causes]).strip()


ONES = Named("(1, 1, 1)", Vec(1, 1, 1), "(1, 1, 1)")


def as_vector(scalar: Expr) -> Expr:
    """A scalar printed where a vector belongs, taken as each component, so that the slip has a counterexample."""
    return scalar * ONES


def contracted(tensor: Expr) -> Expr:
    """Likewise a vector printed for a scalar, or a dyad for a vector: the sum over its first index."""
    return Dot(ONES, tensor)
