"""Pulsed dipoles as arrays, against a Fourier synthesis of the fast frequency-domain fields."""

import csv

import numpy as np
import pytest
import sympy as sp
from typer.testing import CliRunner

from pxm.checks import plot_pulse
from pxm.cli.main import app
from pxm.derive import InputError
from pxm.numeric import Currents, expand, pulse_fields, read_moments

C, EPSILON = 299792458.0, 8.8541878188e-12
t = sp.Symbol("t")
CLOCK = np.linspace(-6e-9, 6e-9, 601)
GAUSSIAN, FORMULA = np.exp(-((CLOCK / 1e-9) ** 2)), sp.exp(-((t * 10**9) ** 2))


def synthesis(elements, point, times):
    """E and H of Gaussian dipoles {position: p}, from their multipole expansions at 40 frequencies."""
    step, total = 0.28e9, 0  # rad/s; the synthesis repeats after 22 ns
    for omega in step * (np.arange(40) + 0.5):
        spectrum = 1e-9 * np.sqrt(np.pi) * np.exp(-((omega * 1e-9 / 2) ** 2))
        currents = Currents(np.array(list(elements)), 1j * omega * spectrum * np.array(list(elements.values())))
        phasors = np.array(expand(currents, k=omega / C, lmax=14).fields(point))
        total += (phasors[:, None] * np.exp(1j * omega * times)[:, None]).real * step / np.pi
    return total


def assert_close(found, right, tolerance):
    assert abs(found - right).max() < tolerance * abs(right).max()


def test_a_displaced_electric_dipole_over_ground_by_formula_and_by_samples():
    p, point, times = np.array([1.0, -2, 3]), (0.5, 0.2, 0.4), np.linspace(-3e-9, 7e-9, 41)
    E, H = synthesis({(0.02, 0, 0.03): p, (0.02, 0, -0.03): p * (-1, -1, 1)}, point, times)
    for moment, tolerance in (([int(u) * FORMULA for u in p], 1e-9), ((CLOCK, np.outer(GAUSSIAN, p)), 1e-6)):
        found = pulse_fields(point, times, p=moment, p_position=(0.02, 0, 0.03), ground=True)
        assert_close(found.E, E, tolerance)
        assert_close(found.H, H, tolerance)


def test_a_magnetic_dipole_is_the_dual_of_an_electric_one():
    m, point, times = np.array([1.0, -2, 3]), (0.5, 0.2, 0.4), np.linspace(-3e-9, 7e-9, 41)
    E, H = synthesis({(0, 0, 0): m / C}, point, times)
    found = pulse_fields(point, times, m=(CLOCK, np.outer(GAUSSIAN, m)))
    assert_close(found.H, E * EPSILON * C, 1e-6)
    assert_close(found.E, -H / (EPSILON * C), 1e-6)


def test_the_ground_has_no_tangential_E_and_no_normal_H():
    moments = {"p": (CLOCK, np.outer(GAUSSIAN, [1, 2, 3])), "m": (CLOCK, np.outer(GAUSSIAN**2, [3e8, -1e8, 2e8]))}
    found = pulse_fields((1, 2, 0), **moments, p_position=(0, 0, 1), m_position=(0.5, 0, 2), ground=True)
    assert found.E.any(axis=0).tolist() == [False, False, True]
    assert found.H.any(axis=0).tolist() == [True, True, False]


def test_the_crossed_pair_is_tem_in_front_and_only_static_behind():
    axis, p = np.array([2, -3, 6]) / 7, (CLOCK, np.outer(GAUSSIAN, [3, 2, 0]))
    front, back = (pulse_fields(side * axis, p=p, axis=7 * axis) for side in (2, -2))
    for order in (1, 2, 3):
        assert_close(np.cross(axis, front.E_terms[order]) * EPSILON * C, front.H_terms[order], 1e-10)
    assert not back.E_terms[1].any()
    assert_close(back.E, -p[1] / (4 * np.pi * EPSILON * 8), 1e-10)


def test_a_moment_at_rest_is_held_and_one_that_is_not_is_never_guessed():
    step = np.outer(np.tanh(CLOCK / 1e-9) + 1, [0, 0, 1e-9])
    late = pulse_fields((2, 0, 0), [1.0], p=(CLOCK, step))
    assert late.E[0] == pytest.approx(-step[-1] / (4 * np.pi * EPSILON * 8))
    cut = CLOCK[:320], step[:320]
    assert pulse_fields((2, 0, 0), p=cut, p_position=(0, 0, 1), ground=True).t.size
    with pytest.raises(InputError, match="known only from t = -inf to"):
        pulse_fields((2, 0, 0), [1e-8], p=cut)


def test_noisy_samples_are_warned_of():
    noisy = GAUSSIAN + 1e-3 * np.random.default_rng(1).normal(size=CLOCK.size)
    with pytest.warns(UserWarning, match="too coarse or too noisy"):
        pulse_fields((1, 0, 0), p=(CLOCK, np.outer(noisy, [0, 0, 1])))


SAMPLES = CLOCK, np.outer(GAUSSIAN, [0, 0, 1])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "p or m is needed"),
        ({"p": (0, 0, t**2)}, "times must be given"),
        ({"p": (0, 0, t * sp.Heaviside(t)), "times": [0]}, "kink"),
        ({"p": (0, 0, t * sp.Symbol("w")), "times": [0]}, "contains w"),
        ({"p": (0, 0, sp.I * t), "times": [0]}, "real"),
        ({"p": (CLOCK, GAUSSIAN)}, "n×3"),
        ({"p": (CLOCK[::-1], SAMPLES[1])}, "must increase"),
        ({"p": SAMPLES, "axis": (0, 1, 1)}, "perpendicular"),
        ({"m": SAMPLES, "axis": (0, 1, 0)}, "makes m from p"),
        ({"p": SAMPLES, "p_position": (1, 0, 0)}, "at a dipole"),
        ({"p": SAMPLES, "m_position": (0, 0, 1)}, "no moment m"),
        ({"m": SAMPLES, "p_position": (0, 0, 1)}, "no moment p"),
        ({"m": SAMPLES, "m_position": (0, 0, -1), "ground": True}, "below the ground"),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises(InputError, match=words):
        pulse_fields((1, 0, 0), **arguments)


def table(folder, header, row="{0},{1}", encoding="utf-8"):
    rows = (row.format(n / 4, n * n / 8) for n in range(16))
    (path := folder / "pulse.csv").write_text("\n".join([header, *rows, ""]), encoding=encoding)
    return path


@pytest.mark.parametrize(
    ("header", "name", "axis", "seconds", "size"),
    [
        ("t,p", "p", 2, 1, 1),
        ("Time (ns),P_x [nC·mm]", "p", 0, 1e-9, 1e-12),
        ("T (NS),PZ (NC M)", "p", 2, 1e-9, 1e-9),
        ("t (ns),py (pc*mm)", "p", 1, 1e-9, 1e-15),
        ("t_us,m(t)", "m", 2, 1e-6, 1),
        ("Run 7\ntime,my\nps,mA m^2", "m", 1, 1e-12, 1e-3),
    ],
)
def test_tables(tmp_path, header, name, axis, seconds, size):
    ((found, (times, values)),) = read_moments(table(tmp_path, header, encoding="utf-16")).items()
    assert found == name
    assert times == pytest.approx(np.arange(16) / 4 * seconds, rel=1e-14, abs=0)
    assert values == pytest.approx(np.outer(np.arange(16) ** 2 / 8 * size, np.eye(3)[axis]), rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        ("t,volts", "{0},{1}", "no header row names the time"),
        ("t (days),p", "{0},{1}", "'days' is not one of s"),
        ("t,p (A m)", "{0},{1}", "needs a unit such as C·m"),
        ("t,p,px", "{0},{1},0", "beside its components"),
        ("t,p", "1,{1}", "line 3, column 't': the time is not later"),
        ("t,p", "{0},{1}j", "line 3, column 'p': a waveform must be real"),
    ],
)
def test_bad_tables(tmp_path, header, row, words):
    with pytest.raises(InputError, match=words):
        read_moments(table(tmp_path, header, row))


def run(*arguments):
    return CliRunner().invoke(app, ["pulse", *map(str, arguments)], catch_exceptions=False).stdout


def test_the_command_writes_the_three_waveforms(tmp_path):
    printed = run("gaussian", "--width", "1ns", "--p", "0,0,1e-9", "--at", "200cm,0,0", "-o", tmp_path / "out.csv")
    curves = {}
    with (tmp_path / "out.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            curves.setdefault((row["y_label"], row["curve"]), []).append((float(row["x"]), float(row["y"])))
    assert {label for label, _ in curves} == {"E_θ (V/m)", "H_φ (A/m)"}
    u, far = np.array(curves["E_θ (V/m)", "r⁻¹"]).T
    assert_close(far, 1e-7 / 2 * 1e9 * (4 * u**2 - 2) * np.exp(-(u**2)), 1e-8)
    assert printed.splitlines()[1].split()[2:5] == ["100", "6.429", "1.123"]


def test_the_command_reads_a_table_and_does_not_replace_it(tmp_path):
    np.savetxt(path := tmp_path / "m.csv", np.c_[CLOCK, GAUSSIAN], header="t mz")
    assert run(path, "--at", "0,0,1", "--cartesian").splitlines()[1].split()[:5:4] == ["H_z", "0.1592"]
    with pytest.raises(InputError, match="would replace the samples"):
        run(path, "--at", "0,0,1", "-o", path)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("gauss --at 1,0,0", "neither a file nor one of the shapes"),
        ("step --at 1,0,0", "needs --width"),
        ("step --at 1,0 --width 1ns --p 0,0,1", "--at takes x,y,z"),
        ("step --at 1,0,0 --width -1ns --p 0,0,1", "must be positive"),
        ("step --at 1,0,0 --width 1ns --p 0,0,1nC", "SI units"),
        ("step --at 1e12,0,0 --width 1ns --p 0,0,1", "too far"),
        ("step --at 1,0,0 --width 1ns --p 0,0,1 --separate", "needs -o"),
        ("a.csv --at 1,0,0 --width 1ns", "describe a shape"),
    ],
)
def test_bad_commands(arguments, words):
    with pytest.raises(InputError, match=words):
        run(*arguments.split())


def test_on_the_axis_of_a_dipole_only_E_r_is_plotted(tmp_path):
    plot_pulse(pulse_fields((0, 0, 1), p=SAMPLES), tmp_path / "pulse.csv")
    rows = csv.DictReader((tmp_path / "pulse.csv").read_text(encoding="utf-8").splitlines())
    assert {row["y_label"] for row in rows} == {"E_r (V/m)"}


def test_separate_gives_each_term_a_panel(tmp_path):
    run("step", "--width", "1ns", "--m", "0,0,1", "--at", "0,0,100", "--separate", "-o", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()))
    assert {(row["panel"], row["curve"]) for row in rows} == {("1", "r⁻¹"), ("2", "r⁻²"), ("3", "r⁻³")}
    assert float(rows[-1]["y"]) == pytest.approx(2 / (4 * np.pi * 100**3), rel=1e-5)  # the static field on the axis
