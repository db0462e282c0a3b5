"""Dimensional analysis of a document, on its syntax trees alone.

`constraints` turns each equation into products of powers that must be pure numbers. `sections` eliminates the symbols
of unknown dimension, which leaves relations between customary ones. `agreement` chooses the system of units, `evidence`
finds what each letter means, with the `glosses` of the prose, and `conflicts` keeps the failures that look like
slips.
"""

from .queries import dimension_queries, with_query
from .sections import read_declaration

__all__ = ["dimension_queries", "read_declaration", "with_query"]
