"""The figure mechanism, and that every figure of every note has something to show."""

import csv

import numpy as np
import pytest
from matplotlib.figure import Figure

from pxm.checks.catalogue import NOTES
from pxm.checks.figures import figures
from pxm.checks.figures.model import Curve, Panel
from pxm.numeric.plots.drawing import picture, write_panels
from support import assert_refused, pxm_here

PANELS = [
    Panel([Curve("-x", [1, 2, 3], [0.1, np.nan, 1 / 3]), Curve("b", [1], [2], "printed")], "x", "y", x_scale="log"),
    Panel([Curve("c", [0, 90], [-80, 0])], "θ", "gain", kind="polar", y_range=(-30, 0), zero="N"),
]


@pytest.mark.parametrize(
    "note", [*(pytest.param(note, marks=pytest.mark.slow) for note in ("ssn243", "ssn407")), "ssn252"]
)
def test_every_curve_has_values(note):
    assert note in NOTES and figures(note)
    for figure in figures(note).values():
        curves = [curve for panel in figure.panels() for curve in panel.curves]
        assert curves, figure.number
        for curve in curves:
            x, y = np.asarray(curve.x), np.asarray(curve.y)
            assert x.shape == y.shape and np.isrealobj(x) and np.isrealobj(y), (figure.number, curve.label)
            assert np.isfinite(x + y).any(), (figure.number, curve.label)


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("SVG", b"<?xml"), ("pdf", b"%PDF")])
def test_pictures(tmp_path, suffix, start):
    write_panels(PANELS, tmp_path / f"f.{suffix}", r"a title with $\unbalanced{$ text", "a note")
    assert [path.read_bytes()[: len(start)] for path in tmp_path.iterdir()] == [start]


def test_labels_are_typeset_and_units_prefixed():
    curves = [Curve("V_wire", [2e8, 8e8], [0, 4e-6]), Curve(r"run_2 $\oops{$ x_1", [2e8, 8e8], [0, 1e-6])]
    figure = picture([Panel(curves, "frequency (Hz)", "H_φ (A/m)", "At 6e+08 Hz")], new_figure=Figure)
    figure.draw_without_rendering()
    (axes,) = figure.axes
    assert (axes.get_title(), axes.get_xlabel(), axes.get_ylabel()) == (
        "At 600 MHz",
        "frequency (MHz)",
        "$H_{φ}$ (µA/m)",
    )
    assert {"600", "2"} <= {tick.get_text() for tick in axes.get_xticklabels() + axes.get_yticklabels()}
    assert [text.get_text() for text in axes.get_legend().texts] == [r"$V_\mathrm{wire}$", r"run_2 \$\oops{\$ $x_{1}$"]


def test_table_keeps_every_digit_and_no_formula(tmp_path):
    write_panels(PANELS, tmp_path / "f.csv")
    rows = list(csv.DictReader((tmp_path / "f.csv").read_text(encoding="utf-8").splitlines()))
    assert [(row["panel"], row["curve"], float(row["y"])) for row in rows] == [
        ("1", " -x", 0.1),
        ("1", " -x", 1 / 3),
        ("1", "b", 2),
        ("2", "c", -80),
        ("2", "c", 0),
    ]


def test_command(tmp_path):
    assert pxm_here("figure", "ssn243", 4, "-o", tmp_path / "4.csv").returncode == 0
    assert (tmp_path / "4.csv").read_text(encoding="utf-8").count("\n") > 20
    assert_refused(pxm_here("figure", "ssn243", 1, "-o", tmp_path / "1.png"), "no computed figure 1", "4, 5")
    assert_refused(pxm_here("figure", "ssn243", 4, "-o", tmp_path / "4.jpg"), ".png")
    assert_refused(pxm_here("figure", "ssn999", 4, "-o", tmp_path / "4.png"), "ssn999")
    assert [path.name for path in tmp_path.iterdir()] == ["4.csv"]
