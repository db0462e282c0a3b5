"""The records in which every rule of thumb is kept. The tests find each record, and run its example."""

from dataclasses import dataclass
from enum import IntEnum, auto


@dataclass(frozen=True)
class Rule:
    reason: str
    example: str
    """A small LaTeX document, on whose last equation the rule acts."""


class Weight(IntEnum):
    """How far a guess holds the verdict back."""

    SLIGHT = auto()  # it is dropped if mending one slip gives an identity, which could hardly be chance
    REAL = auto()  # a failure is at most queried
    MISREAD = auto()  # the text may say something else, so a failure means nothing


@dataclass(frozen=True)
class Guess(Rule):
    """Why a failure may not be an error. It never makes a pass. The user sees the reason, with a name for `{}`."""

    weight: Weight = Weight.REAL
