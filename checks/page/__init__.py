"""The report as one web page that needs nothing but a browser."""

from .report import write_page

__all__ = ["write_page"]
