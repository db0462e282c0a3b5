"""Checking the equations of a user's own document.

`finding` finds the displays and `parsing` parses them; `reading` joins the two. `outline` goes through the result once:
it heeds the `prose` and the `directives`, and follows the `derivation`, so that each link gets its symbol table.
`meaning` reads a link by that table, `deciding` judges it, and `dimensions` adds its own queries.
"""

from .verification import verify_file

__all__ = ["verify_file"]
