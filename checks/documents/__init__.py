"""Checking the equations of a user's own document.

`finding` finds the displays and `parsing` parses them; `reading` joins the two. `meaning` interprets them, `outline`
follows the definitions and the prose, and `deciding` puts them to the claim engine.
"""

from .verification import verify_file

__all__ = ["verify_file"]
