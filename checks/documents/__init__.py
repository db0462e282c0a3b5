"""Checking the equations of a user's own LaTeX or Markdown document.

`text` finds and parses them, `meaning` reads them, `outline` follows the definitions and the prose, and `deciding`
puts them to the claim engine.
"""

from .verification import verify_file

__all__ = ["verify_file"]
