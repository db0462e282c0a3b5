"""The packages import in one direction, and what is public exists."""

import ast
import importlib
import importlib.util
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ORDER = ("derive", "numeric", "checks", "cli")


def imported(path):
    package = ".".join(("pxm", *path.relative_to(ROOT).parts[:-1]))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("package", ORDER)
def test_import_direction(package):
    forbidden = tuple(f"pxm.{later}" for later in ORDER[ORDER.index(package) + 1 :])
    if package == "derive":
        forbidden += ("numpy", "scipy", "mpmath", "matplotlib")
    names = [(path.name, name) for path in (ROOT / package).rglob("*.py") for name in imported(path)]
    assert any(name.startswith(f"pxm.{package}.") for _, name in names)
    assert [(file, name) for file, name in names if name.startswith(forbidden)] == []


@pytest.mark.parametrize("package", ORDER[:3])
def test_public_names_exist_and_are_documented(package):
    module = importlib.import_module(f"pxm.{package}")
    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").rglob("*.md"))
    assert all(getattr(module, name) is not None for name in module.__all__)
    assert [name for name in module.__all__ if not re.search(rf"\b{name}\b", manual)] == []
    submodules = {path.stem for path in (ROOT / package).iterdir()}  # importing one would hide a function of its name
    stub = (ROOT / package / "__init__.pyi").read_text(encoding="utf-8")
    assert [name for name in submodules & set(module.__all__) if f"from . import {name} " not in stub] == []


def test_help_loads_no_sympy():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "pxm.cli", "--help"], capture_output=True, text=True
    )
    assert all(command in run.stdout for command in ("verify", "derive", "reference", "expand", "figure"))
    assert "typer" in run.stderr
    assert "sympy" not in run.stderr


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("bessel", "j"),
        ("lookup", "find"),
        ("moments", "electric_moment"),
        ("notation", "Cross"),
        ("printing", "text"),
        ("sources", "PointSource"),
        ("wires", "segment"),
    ],
)
def test_import_paths_that_were_shown_still_work(module, name):
    assert callable(getattr(importlib.import_module(f"pxm.derive.{module}"), name))


def test_the_architecture_page_names_every_package():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    packages = {path.parent.name for package in ORDER for path in (ROOT / package).rglob("__init__.py")}
    assert len(packages) > 30
    assert [name for name in sorted(packages) if f"`{name}/`" not in page] == []
