"""Sphinx's configuration: `sphinx-build -W docs build/site`.

The pages are plain Markdown, and this file adds what a site needs. The README becomes the front page, and its table
of pages the menu. MathJax is copied from an installed package, so that neither the build nor a page fetches it.
"""

import re
from pathlib import Path
from typing import Any

from pygments.lexers.special import TextLexer

from pxm.derive import __version__

DOCS = Path(__file__).parent
API = {
    "pxm.derive": ("notation", "wires", "antennas", "cage", "transients.generators", "symbols"),
    "pxm.numeric": ("cage", "conversions", "nec"),
    "pxm.checks": (),
}

project = "pxm"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
myst_heading_slug_func = "pxm.checks.errata.anchor"  # GitHub's rule, so that one link serves both
default_role = "code"
highlight_language = "text"
add_module_names = False
autodoc_typehints = "none"
autodoc_preserve_defaults = True
autodoc_member_order = "groupwise"
autodoc_inherit_docstrings = False
napoleon_use_param = False
toc_object_entries_show_parents = "hide"
html_theme = "furo"
html_title = f"pxm {release}"
html_static_path = ["site.css"]
html_css_files = ["site.css"]
html_show_copyright = html_copy_source = False


def _toctree(caption: str, pages: list[str]) -> str:
    return "\n```{toctree}\n:hidden:\n" + f":caption: {caption}\n\n" + "\n".join(pages) + "\n```\n"


def _front_page(pages: set[str]) -> str:
    """The README, with a part of the menu for each row of its manual. A page that no row names goes under "More"."""
    text = re.sub(r"\]\(docs/", "](", (DOCS.parent / "README.md").read_text(encoding="utf-8"))
    unlisted = pages - {"index"}
    for caption, links in re.findall(r"^\| (.+?) \| (.*\]\(.*) \|$", text.partition("## Manual")[2], re.MULTILINE):
        listed = [page for page in dict.fromkeys(re.findall(r"\]\(([\w/-]+)\.md", links)) if page in unlisted]
        unlisted -= set(listed)
        text += _toctree(caption, listed)
    return text + _toctree("More", sorted(unlisted)) if unlisted else text


def _reference(package: str) -> str:
    """The docstrings of a package's public names, and of its public modules."""
    text = ""
    for module in (package, *(f"{package}.{name}" for name in API[package])):
        text += f"\n## `{module}`\n\n```{{eval-rst}}\n.. automodule:: {module}\n   :members:\n"
        if module == "pxm.numeric.cage":  # its antennas get their methods from a private class
            text += "   :inherited-members:\n"
        text += "```\n"
    return text


def _extend_page(app: Any, name: str, source: list[str]) -> None:
    if name == "index":
        source[0] = _front_page(app.env.found_docs)
    elif name.startswith("api/"):
        source[0] += _reference(f"pxm.{name.removeprefix('api/')}")


def _as_markup(prose: str) -> str:
    """In a docstring, |, * and _ are mathematics and not markup. The scripts of p_lm and m^(l+1) are typeset."""
    prose = re.sub(r"[\\|*_]", r"\\\g<0>", prose)
    prose = re.sub(r"\^(\([12]\)|−?[^\W_]+|\(([^()]+)\))", lambda found: rf"\ :sup:`{found[2] or found[1]}`\ ", prose)
    return re.sub(r"(?<![\w\\])([^\W\d_](?:\\\*)?)\\_([^\W_]+)(?!\\_|\w)", r"\1\\ :sub:`\2`\\ ", prose)


def _escape_docstring(app: Any, what: str, name: str, item: Any, options: Any, lines: list[str]) -> None:
    in_example = False
    for number, line in enumerate(lines):
        in_example = bool(line) and (in_example or line.lstrip().startswith(">>>"))
        if not in_example:
            parameter, rest = re.fullmatch(r"(\s+[\w*, ]+: )?(.*)", line).groups("")  # type: ignore[union-attr]
            parts = re.split(r"(`[^`]*`)", rest)
            parts[::2] = map(_as_markup, parts[::2])
            lines[number] = parameter + "".join(re.sub(r"^`.*`$", r"\\ \g<0>\\ ", part) for part in parts)


def setup(app: Any) -> None:
    app.connect("source-read", _extend_page)
    app.connect("autodoc-process-docstring", _escape_docstring, priority=100)  # before Napoleon adds its own markup
    app.add_lexer("csv", TextLexer)
