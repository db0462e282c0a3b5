"""`pxm expand`. Most cases call the command in this process, which is much quicker than starting one."""

import csv
import json
import math
import re
import subprocess
import sys

import numpy as np
import pytest
from typer.testing import CliRunner

from pxm.cli.main import app
from pxm.derive.errors import InputError, Unavailable
from solver_files import (
    DENSITY,
    HALF_WAVE_POWER,
    NODES,
    Z0,
    C,
    Segment,
    comsol_export,
    far_zone_power,
    nec_output,
    nec_run,
)
from support import assert_refused, pxm_here

pytestmark = pytest.mark.filterwarnings("error")

AT = "--frequency", "1e8"
POINTS = np.array([[0.3, -0.1, 0.2], [-0.2, 0.25, 0.1], [0.05, 0.1, -0.35]])
MOMENTS = np.array([[1, 0.5j, -0.2], [0.3 - 0.4j, 1, 0.1j], [-0.7, 0.2, 0.9 + 0.3j]])


def table(points=POINTS, moments=MOMENTS):
    rows = (",".join(map(str, [*map(float, r), *map(complex, J)])) for r, J in zip(points, moments, strict=True))
    return "\n".join(["x,y,z,Ilx,Ily,Ilz", *rows, ""])


@pytest.fixture
def run(tmp_path):
    def run(text, *options):
        (tmp_path / "saved.csv").write_text(text)
        arguments = ["expand", str(tmp_path / "saved.csv"), *map(str, options)]
        output = CliRunner().invoke(app, arguments, catch_exceptions=False).stdout
        return json.loads(output) if "--json" in options else output

    return run


def test_the_json_of_a_dipole_and_no_sympy(tmp_path):
    (tmp_path / "dipole.csv").write_text(table([[0, 0, 0]], [[0, 0, 2]]))
    command = [sys.executable, "-X", "importtime", "-m", "pxm.cli", "expand", "dipole.csv", "--frequency", "1e8"]
    done = subprocess.run([*command, "--json"], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "sympy" not in done.stderr
    (result,) = json.loads(done.stdout)["results"]
    omega = 2e8 * math.pi
    power = Z0 * (2 * omega / C) ** 2 / (12 * math.pi)
    assert result["radiated_power"] == pytest.approx(power, rel=1e-11)
    (mode,) = (mode for mode in result["modes"] if mode["power"])
    assert (mode["l"], mode["m"], mode["magnetic"], mode["power"]) == (1, 0, [0, 0], pytest.approx(power))
    assert complex(*mode["electric"]) * 1j * omega == pytest.approx(2 * math.sqrt(3 / (4 * math.pi)))
    assert complex(*result["moments"]["p"][2]) * 1j * omega == pytest.approx(2)
    assert (result["beam"]["directivity"], result["beam"]["e_plane_deg"]) == pytest.approx((1.5, 90))
    assert result["closeness"]["fraction"] == pytest.approx(0.5)


@pytest.mark.parametrize("lmax", [1, 2, 5, 30])
def test_what_truncation_leaves_out_completes_the_power(run, lmax):
    (result,) = run(table(), "--frequency", "300 MHz", "--lmax", lmax, "--json")["results"]
    assert len(result["modes"]) == lmax * (lmax + 2)
    kept = pytest.approx(result["radiated_power"], rel=1e-13)
    assert sum(mode["power"] for mode in result["modes"]) == kept
    assert sum(order["electric_power"] + order["magnetic_power"] for order in result["orders"]) == kept
    whole = far_zone_power(POINTS, MOMENTS, 3e8)
    assert result["radiated_power"] + result["omitted_power"] == pytest.approx(whole, rel=1e-11)


def test_options_are_used_and_stated(run):
    options = "--frequency", "1e8", "--eps-r", "2.25", "--json"
    (plain,) = run(table(), *options)["results"]
    assert plain["radiated_power"] == pytest.approx(far_zone_power(POINTS, MOMENTS, 1e8, 1.5), rel=1e-11)
    moved = table((POINTS + [1, 0, -0.5]) * 100, MOMENTS.conj())
    with pytest.warns(UserWarning, match="current has no unit"):
        other = run(moved, *options, "--origin", "1m,0,-50cm", "--length-unit", "cm", "--time-convention", "physics")
    assert (other["origin"], other["eps_r"], other["time_convention"]) == ([1, 0, -0.5], 2.25, "exp(+jwt)")
    assert (other["input"]["length_unit"], other["input"]["time_convention"]) == ("cm", "exp(-iwt)")
    for name, value in plain["moments"].items():
        np.testing.assert_allclose(other["results"][0]["moments"][name], value, rtol=1e-10)


def test_the_centre_is_that_of_the_points_with_current(run):
    document = run(table([[5, 0, 1], [7, 0, 1], [90, 9, 9]], np.diag([1, 1, 0])), *AT, "--origin", "centre", "--json")
    assert (document["origin"], document["results"][0]["radius"]) == ([6, 0, 1], 1)


def test_the_table_shows_what_the_json_holds(run):
    text, (result,) = run(table(), *AT), run(table(), *AT, "--json")["results"]
    assert "lengths in m and the time factor exp(+jwt)" in text
    assert "Origin (0, 0, 0) m, in vacuum" in text
    assert f"{far_zone_power(POINTS, MOMENTS, 1e8):.10g} W" in text
    for mode in result["modes"][:15]:
        cells = re.search(rf"^{mode['l']} +{mode['m']} +(\S+j) +(\S+j)", text, re.MULTILINE).groups()
        expected = complex(*mode["electric"]), complex(*mode["magnetic"])
        np.testing.assert_allclose(list(map(complex, cells)), expected, rtol=1e-6)


def test_a_tiny_loop_keeps_its_magnetic_dipole(run):
    corners = np.array([[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]])
    (result,) = run(table(1e-9 * corners, np.cross([0, 0, 1], corners)), *AT, "--json")["results"]
    assert complex(*result["moments"]["m"][2]) * 1e9 == pytest.approx(2)
    assert not np.any(result["moments"]["p"])


def test_over_ground_half_the_power_is_radiated_and_compared_with_nec(run):
    def monopole(power):
        segment = Segment((0, 0, 0.125), 0.25, 90, 0, 1e-5, (1, 0), 0.5**0.5)
        return nec_output([nec_run(environment="PERFECT GROUND", power=power, fed=1)], [segment])

    half = HALF_WAVE_POWER / 2
    (result,) = run(monopole(1.04 * half), "--json")["results"]
    assert result["radiated_power"] == pytest.approx(half, rel=1e-3)
    assert sum(mode["power"] for mode in result["modes"]) == pytest.approx(result["radiated_power"])
    assert result["beam"]["theta_deg"] <= 90
    with pytest.warns(UserWarning, match="differ by over 5%"):
        assert "over perfect ground" in run(monopole(0.94 * half))


def test_a_sweep_has_a_row_for_each_frequency(run):
    text = run(comsol_export([f"freq={n}E14" for n in range(1, 5)]))
    for n in range(1, 5):
        assert f"{n}e+14  {far_zone_power(NODES * 1e-9, n * DENSITY * 3e-23, n * 1e14):.6e}" in text


def test_a_coefficient_below_the_doubles_is_null_not_zero(run):
    (result,) = run(table(POINTS * 1e-9), "--frequency", "3e18", "--lmax", 40, "--json")["results"]
    assert result["modes"][-1]["power"] > 0
    assert result["modes"][-1]["electric"] is None


@pytest.mark.parametrize(("moments", "words"), [(np.zeros((2, 3)), "is zero"), ([[1, 0, 0], [-1, 0, 0]], "cancel")])
def test_currents_that_radiate_nothing(run, tmp_path, moments, words):
    with pytest.warns(UserWarning, match=words):
        text = run(table([[0, 0, 0.1]] * 2, moments), *AT, "--sum-rows", "--plot", tmp_path / "plot.csv")
    assert "Radiated power  0 W" in text
    assert "Directivity" not in text


def test_a_source_too_large_has_its_low_orders_but_no_total(run):
    with pytest.warns(UserWarning, match="too far"):
        (result,) = run(table(POINTS * 1e4), *AT, "--lmax", 2, "--json")["results"]
    assert (len(result["modes"]), result["omitted_power"], result["beam"]) == (8, None, None)


def test_the_plot_holds_the_spectrum_and_the_pattern(run, tmp_path):
    (result,) = run(table(), *AT, "--json", "--plot", tmp_path / "plot.csv")["results"]
    rows = list(csv.DictReader((tmp_path / "plot.csv").read_text(encoding="utf-8").splitlines()))
    values = {(row["curve"], float(row["x"])): float(row["y"]) for row in rows}
    assert values["magnetic", 2] == result["orders"][1]["magnetic_power"]
    assert values["H plane", 0] == pytest.approx(10 * math.log10(result["beam"]["directivity"]))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_picture_of_a_sweep(run, tmp_path):
    run(comsol_export(("freq=3E14", "freq=5E14")), "--plot", tmp_path / "plot.svg")
    picture = (tmp_path / "plot.svg").read_text(encoding="utf-8")
    assert all(words in picture for words in ("magnetic quadrupole", "Spectrum at 500 THz", "E plane"))


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (table(), ["--frequency", "fast"], "not a number"),
        (table(), ["--frequency", "-1"], "positive"),
        (table(), ["--frequency", "5mHz"], "not one of Hz"),
        (table(), [*AT, "--lmax", 0], "at least 1"),
        (table(), [*AT, "--lmax", 10**6], "limit"),
        (table(), [*AT, "--origin", "1,2"], "x,y,z"),
        (table(), [*AT, "--origin", "1,2,3mm"], "each length its unit"),
        (table(), [*AT, "--eps-r", "-2"], "eps_r"),
        (table(), [*AT, "--time-convention", "mine"], "engineering"),
        (table(), [*AT, "--plot", "plot.doc"], "must end in"),
        (table(POINTS * 1e9), AT, "check --length-unit"),
        (table(moments=MOMENTS * 1e300), AT, "too large"),
        (nec_output(), ["--eps-r", 2], "in vacuum"),
        (nec_output([nec_run(environment="PERFECT GROUND")]), ["--origin", "0,0,1"], "z = 0"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_refusals(run, text, options, words):
    with pytest.raises((InputError, Unavailable), match=words):
        run(text, *options)


def test_the_plot_never_replaces_the_input(tmp_path):
    (path := tmp_path / "currents.csv").write_text(table())
    assert_refused(pxm_here("expand", path, *AT, "--plot", path), "would replace")
    assert path.read_text() == table()
