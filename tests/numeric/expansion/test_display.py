"""An expansion as a table and as a plot."""

import csv
import re

import numpy as np
import pytest

from mpmath_waves import random_expansion
from pxm.derive.errors import InputError
from pxm.numeric import Expansion

MIXED = Expansion.from_amplitudes({(1, 0): 3}, {(3, -2): 4j}, frequency=1e8)


def cells(expansion):
    return [re.findall("<td>(.*?)</td>", row) for row in expansion._repr_html_().split("<tr>")[2:]]


def test_the_table():
    assert cells(MIXED) == [
        ["1", "9", "0", "36%", "p[1, 0]"],
        ["2", "0", "0", "0%", ""],
        ["3", "0", "16", "64%", "m[3, -2]"],
        ["all", "9", "16", "100%", ""],
    ]
    assert cells(1e-300 * MIXED)[0] == ["1", "0", "0", "36%", "p[1, 0]"]
    assert cells(0 * MIXED)[-1] == ["all", "0", "0", "", ""]


def test_a_long_table_sums_its_weaker_degrees():
    expansion = random_expansion(0, 40)
    *rows, total = cells(expansion)
    assert (len(rows), rows[-1][0]) == (13, "28 more")
    assert sum(float(row[1]) + float(row[2]) for row in rows) == pytest.approx(expansion.radiated_power, rel=1e-3)


def test_the_plot_of_a_dipole(tmp_path):
    Expansion.from_amplitudes({(1, 0): 2}, {}, k=1).plot(tmp_path / "plot.csv")
    rows = list(csv.DictReader((tmp_path / "plot.csv").read_text(encoding="utf-8").splitlines()))
    curves = {
        name: np.array([[row["x"], row["y"]] for row in rows if row["curve"] == name], float).T
        for name in ("electric", "E plane")
    }
    assert curves["electric"].tolist() == [[1], [4]]
    angle, decibels = curves["E plane"]
    np.testing.assert_allclose(10 ** (decibels / 10), 1.5 * np.cos(np.radians(angle)) ** 2, atol=1e-7)


def test_without_a_path_the_plot_is_a_figure_of_pyplot():
    from matplotlib import pyplot

    figure = MIXED.plot()
    assert pyplot.gcf() is figure
    pyplot.close(figure)
    assert [axes.name for axes in figure.axes] == ["rectilinear", "polar"]
    with pytest.raises(InputError, match="radiates no power"):
        (0 * MIXED).plot()
