"""The computed figures of the notes. A module whose name starts with a note's lists some in its `FIGURES`."""

import importlib
import pkgutil
import re
from pathlib import Path

from ...derive.errors import InputError
from ...numeric.plots.drawing import check_destination, write_panels
from ..catalogue import package
from .model import Figure


def figures(note: str) -> dict[str, Figure]:
    """A note's figures by number, in its order. None of them is computed yet."""
    package(note)
    names = (found.name for found in pkgutil.iter_modules(__path__) if found.name.partition("_")[0] == note)
    modules = (importlib.import_module(f"{__name__}.{name}") for name in names)
    listed = [figure for module in modules for figure in getattr(module, "FIGURES", ())]
    listed.sort(key=lambda figure: [int(p) if p.isdigit() else p for p in re.split(r"(\d+)", figure.number)])
    return {figure.number: figure for figure in listed}


def write_figure(note: str, number: str | int, path: str | Path) -> None:
    """Computes one figure and writes it as PNG, SVG or PDF, or its data as CSV, according to the suffix."""
    known = figures(note)
    figure = known.get(str(number).strip().upper())
    if figure is None:
        others = f"its computed figures are {', '.join(known)}" if known else "it has none"
        raise InputError(f"{note} has no computed figure {number}; {others}")
    check_destination(path)
    write_panels(figure.panels(), path, f"{note}, figure {figure.number}: {figure.caption}", figure.note)
