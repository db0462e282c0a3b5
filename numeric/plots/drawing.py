"""Panels, written as a picture or as a table."""

import csv
import math
import textwrap
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...derive.errors import InputError
from ..io.files import check_writable, replacing
from .labels import prefix_for, split_unit, typeset
from .model import Curve, Panel

FORMATS = (".png", ".svg", ".pdf", ".csv")
CSV_VERSION = 1

_COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#e69f00",
    "#56b4e9",
    "#5d3a9b",
    "#7a5230",
    "#8c9a00",
    "#333333",
)
_STYLES: dict[str, dict[str, Any]] = {
    "line": {"linewidth": 1.6},
    "printed": {"linewidth": 1.4, "linestyle": "--"},
    "points": {"linestyle": "none", "marker": "o", "markersize": 4, "markerfacecolor": "none"},
    "guide": {"linewidth": 1.1, "linestyle": ":"},
}
_PANEL_SIZE = (5.6, 4.2)  # inches
_LEGEND_INSIDE = 5  # a longer legend would hide the curves
_LEGEND_WIDTH, _KEY_WIDTH = 62, 7  # characters: of a legend below its panel, and of the line before each label


def check_destination(path: str | Path) -> None:
    if Path(path).suffix.lower() not in FORMATS:
        raise InputError(f"{path}: a figure's name must end in {', '.join(FORMATS[:-1])} or {FORMATS[-1]}")
    check_writable(path)


def _draw_bars(axes: Any, panel: Panel, curve: Curve, shade: str) -> None:
    group = [id(other) for other in panel.curves if other.style == "bars"]
    width = 0.8 / len(group)
    x = np.asarray(curve.x, float) + width * (group.index(id(curve)) + 0.5) - 0.4
    axes.bar(x, curve.y, width, label=typeset(curve.label), color=shade, zorder=2)


def _label(axis: Any, label: str) -> None:
    """With a prefix on the unit if it takes one, as in "frequency (MHz)", and else a typeset power of ten."""
    from matplotlib.ticker import EngFormatter, ScalarFormatter

    name, unit = split_unit(label)
    if axis.get_scale() != "linear":
        if unit == "Hz":  # no one prefix suits many decades, so each tick has its own
            axis.set_major_formatter(EngFormatter(unit))
            label = name
    elif unit and (prefix := prefix_for(max(map(abs, axis.get_view_interval())))):
        letter, size = prefix
        axis.set_major_formatter(lambda value, _: f"{round(value / size, 9) + 0:.12g}".replace("-", "−"))
        label = f"{name} ({letter}{unit})"
    else:
        axis.set_major_formatter(ScalarFormatter(useMathText=True))
    axis.set_label_text(typeset(label))


def _frame_polar(axes: Any, panel: Panel) -> None:
    from matplotlib.ticker import MaxNLocator

    axes.set_theta_zero_location(panel.zero)
    axes.set_theta_direction(1 if panel.zero == "E" else -1)
    axes.set_xlabel(typeset(f"{panel.y_label} against {panel.x_label}"))
    axes.yaxis.set_major_locator(MaxNLocator(4))
    if panel.x_range:
        axes.set_thetalim(*np.radians(panel.x_range))
    if panel.y_range:
        axes.set_ylim(panel.y_range)


def _frame_cartesian(axes: Any, panel: Panel) -> None:
    styles = {curve.style for curve in panel.curves}
    axes.set(xscale=panel.x_scale, yscale=panel.y_scale)
    axes.set_xmargin(0.05 if panel.equal_axes or "points" in styles else 0)
    axes.set_xlim(panel.x_range)
    if "bars" in styles:
        axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    if panel.equal_axes:
        axes.set_aspect("equal")
    if panel.y_range:
        axes.set_ylim(panel.y_range)
    _label(axes.xaxis, panel.x_label)
    _label(axes.yaxis, panel.y_label)


def _add_legend(axes: Any, panel: Panel) -> None:
    labels = [curve.label for curve in panel.curves if curve.label]
    if len(panel.curves) < 2 or not labels:
        return
    if panel.kind == "polar" or len(labels) > _LEGEND_INSIDE:
        columns = max(1, min(4, _LEGEND_WIDTH // (max(map(len, labels)) + _KEY_WIDTH)))
        axes.legend(fontsize="small", loc="upper center", bbox_to_anchor=(0.5, -0.17), frameon=False, ncols=columns)
    else:
        axes.legend(fontsize="small")


def _draw(axes: Any, panel: Panel) -> None:
    polar, colour = panel.kind == "polar", -1
    for curve in panel.curves:
        if curve.style not in ("printed", "guide"):
            colour += 1
        shade = "0.35" if curve.style == "guide" else _COLOURS[max(colour, 0) % len(_COLOURS)]
        x, y = np.asarray(curve.x, float), np.asarray(curve.y, float)
        if polar and panel.y_range:
            y = np.maximum(y, panel.y_range[0])  # a null in decibels ends at the centre
        if curve.style == "bars":
            _draw_bars(axes, panel, curve, shade)
            continue
        axes.plot(np.radians(x) if polar else x, y, label=typeset(curve.label), color=shade, **_STYLES[curve.style])
    if polar:
        _frame_polar(axes, panel)
    else:
        _frame_cartesian(axes, panel)
    axes.set_title(typeset(panel.title), fontsize="medium")
    axes.grid(alpha=0.3)
    _add_legend(axes, panel)


def picture(panels: Sequence[Panel], title: str = "", note: str = "", *, new_figure: Callable[..., Any]) -> Any:
    """The panels on a Matplotlib figure from `new_figure`."""
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows, width = math.ceil(len(panels) / columns), max(7, _PANEL_SIZE[0] * columns)
    title, note = textwrap.fill(title, int(11.5 * width)), textwrap.fill(note, int(14.5 * width))
    legends = any(panel.kind == "polar" or len(panel.curves) > _LEGEND_INSIDE for panel in panels)
    row_height = _PANEL_SIZE[1] + 0.7 if legends else _PANEL_SIZE[1]
    height = row_height * rows + 0.2 * (title + "\n" + note).count("\n") + 0.5
    figure = new_figure(figsize=(width, height), layout="constrained")
    for place, panel in enumerate(panels, 1):
        _draw(figure.add_subplot(rows, columns, place, polar=panel.kind == "polar"), panel)
    figure.suptitle(typeset(title), fontsize=11)
    if note:
        figure.supxlabel(typeset(note), fontsize="small", color="0.3")
    return figure


def _write_picture(panels: Sequence[Panel], title: str, note: str, path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    with matplotlib.rc_context({"svg.hashsalt": "pxm"}):
        figure = picture(panels, title, note, new_figure=Figure)
        undated = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(path.suffix.lower())
        figure.savefig(path, dpi=130, metadata=undated)


def _as_text(cell: str) -> str:
    """A label that a spreadsheet will not take for a formula."""
    return f" {cell}" if cell.startswith(("=", "+", "-", "@")) else cell


def _write_table(panels: Sequence[Panel], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["version", "panel", "title", "curve", "style", "x_label", "y_label", "x", "y"])
        for number, panel in enumerate(panels, 1):
            for curve in panel.curves:
                names = list(map(_as_text, (panel.title, curve.label, curve.style, panel.x_label, panel.y_label)))
                points = zip(np.asarray(curve.x, float).tolist(), np.asarray(curve.y, float).tolist(), strict=True)
                table.writerows([CSV_VERSION, number, *names, x, y] for x, y in points if math.isfinite(x + y))


def write_panels(panels: Sequence[Panel], path: str | Path, title: str = "", note: str = "") -> None:
    """As PNG, SVG or PDF, or as CSV with one row a point, according to the suffix."""
    check_destination(path)
    with replacing(path) as draft:
        if draft.suffix.lower() == ".csv":
            _write_table(panels, draft)
        else:
            _write_picture(panels, title, note, draft)
