"""COMSOL exports."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pxm.derive.errors import InputError
from solver_files import DENSITY, NODES, C, comsol_export

pytestmark = pytest.mark.filterwarnings("error")
CELL = 40 * 25 * 30 * 1e-27


def test_a_cut_off_file_never_passes_in_silence(read):
    text = comsol_export()
    for end in range(1, len(text) - 20, 7):
        with warnings.catch_warnings(), pytest.raises((InputError, UserWarning)):
            read(text[:end])


@pytest.mark.parametrize("delimiter", [" ", "      ", ",", "\t"])
@pytest.mark.parametrize(
    ("parameters", "frequencies", "label"),
    [
        (("freq=3E14", "freq=5E14"), [3e14, 5e14], ""),
        (("freq=300 THz",), [3e14], ""),
        (("lambda0=500 nm",), [C / 5e-7], "lambda0=500 nm"),
        (("fill=0.3, freq=3E14",), [3e14], "fill=0.3, freq=3E14"),
        (("t=20 nm, freq=3E14",), [3e14], "t=20 nm, freq=3E14"),
        (("r=2E-8, freq=3E14", "r=3E-8, freq=3E14"), [3e14, 3e14], "r=2E-8, freq=3E14"),
    ],
)
def test_comsol(read, delimiter, parameters, frequencies, label):
    cases = read(comsol_export(parameters, delimiter))
    assert [case.frequency for case in cases] == pytest.approx(frequencies)
    assert cases[0].label == label
    for factor, case in enumerate(cases, 1):
        assert_allclose(case.currents.points, NODES * 1e-9)
        assert_allclose(case.currents.moments, factor * DENSITY * CELL)


def test_comsol_columns_in_another_order(read):
    lines = comsol_export(delimiter=",").splitlines()
    rows = [",".join(line.removeprefix("% ").split(",")[::-1]) for line in lines[5:]]
    (case,) = read("\n".join([*lines[:5], "% " + rows[0], *rows[1:], ""]))
    assert_allclose(case.currents.moments, DENSITY * CELL)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (comsol_export(unit=""), {"length_unit": "nm"}, "line 5: .*--length-unit"),
        (comsol_export(("",)), {"frequency": 3e14}, "states no frequency"),
        (comsol_export(("freq=300",)), {"frequency_unit": "THz"}, "line 6: freq=300 has no unit"),
    ],
    ids=["length", "frequency", "frequency unit"],
)
def test_what_comsol_leaves_out_is_asked_for(read, text, options, words):
    with pytest.raises(InputError, match=words):
        read(text)
    (case,) = read(text, **options)
    assert case.frequency == 3e14
    assert_allclose(case.currents.moments, DENSITY * CELL)


def test_points_outside_the_geometry_carry_no_current(read):
    text = comsol_export().rsplit("\n", 2)[0] + "\n20 50 20 NaN NaN NaN\n"
    with pytest.warns(UserWarning, match="1 points are NaN"):
        (case,) = read(text)
    assert_allclose(case.currents.moments, np.vstack([DENSITY[:-1] * CELL, [0, 0, 0]]))
    with pytest.raises(InputError, match="line 18.*NaN"):
        read(text.replace("NaN NaN NaN", "1 NaN 1"))


def test_comsol_refusals(read):
    with pytest.raises(InputError, match="3D dataset"):
        read(comsol_export().replace("Dimension:    3", "Dimension:    2"))
    with pytest.raises(InputError, match="scattered"):
        read(comsol_export().replace("\n20 0 -10", "\n21 1 -11"))
    with pytest.raises(InputError, match="always uses"):
        read(comsol_export(), time_convention="physics")


@pytest.mark.parametrize(
    "text",
    [
        comsol_export(("t=0", "t=1E-9")),
        comsol_export(("3: Temps=2 ns",)),
        comsol_export(("",)).replace(" J", " temw.J"),
    ],
    ids=["instants", "one instant", "a transient interface"],
)
def test_a_time_domain_study_is_refused_by_name(read, text):
    with pytest.raises(InputError, match="time-domain"):
        read(text, 1e9)


def test_a_low_frequency_without_a_unit_gets_a_warning(read):
    with pytest.warns(UserWarning, match="taken in Hz"):
        assert read(comsol_export(("freq=24000",)))[0].frequency == 24000


def test_a_wavelength_without_its_unit(read):
    with pytest.warns(UserWarning, match="lambda0 has no unit and is taken in m"):
        cases = read(comsol_export(("lambda0=5E-7", "lambda0=6E-7")))
    assert [case.frequency for case in cases] == pytest.approx([C / 5e-7, C / 6e-7])
    with pytest.raises(InputError, match="'lambda0=0.5' has no unit; give --wavelength"):
        read(comsol_export(("lambda0=0.5",)))
    with pytest.raises(InputError, match="export freq as well"):
        read(comsol_export(("lambda0=0.5", "lambda0=0.6")), 1e14)
