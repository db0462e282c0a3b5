"""Multipole expansions: made from currents, patterns or coefficients, and then moved, combined and stored."""

from .coefficients import Coefficients
from .core import Expansion
from .sources import expand

__all__ = ["Coefficients", "Expansion", "expand"]
