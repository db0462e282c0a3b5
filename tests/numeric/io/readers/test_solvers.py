"""NEC-2 output and COMSOL exports."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pxm.derive.errors import InputError
from solver_files import DENSITY, NEC_MOMENTS, NEC_POINTS, NODES, C, comsol_export, nec_output

pytestmark = pytest.mark.filterwarnings("error")
CELL = 40 * 25 * 30 * 1e-27


@pytest.mark.parametrize("fortran", [False, True])
def test_a_nec_sweep(read, fortran):
    cases = read(nec_output((100, 146.5), fortran=fortran, power=2.5e-3))
    assert [(case.frequency, case.solver_power) for case in cases] == [(1e8, 2.5e-3), (1.465e8, 2.5e-3)]
    for case in cases:
        assert not case.ground
        assert_allclose(case.currents.points, NEC_POINTS)
        assert_allclose(case.currents.moments, NEC_MOMENTS)


def test_with_their_images_the_currents_have_no_tangential_field_on_the_ground(read):
    (case,) = read(nec_output(environment="PERFECT GROUND"))
    E, _ = case.currents.fields([[0.3, -0.7, 0], [2, 1, 0]], frequency=case.frequency)
    assert abs(E[:, :2]).max() < 1e-14 * abs(E[:, 2]).min()
    assert_allclose(case.currents.moments[:3], NEC_MOMENTS)


@pytest.mark.parametrize(
    ("section", "words"),
    [("--- EXCITATION ---\n CURRENT SOURCE", "current source"), ("--- FAR FIELD GROUND PARAMETERS ---", "cliff")],
)
def test_what_nec_has_beside_its_wires_is_pointed_out(read, section, words):
    with pytest.warns(UserWarning, match=words):
        read(nec_output().replace("\n  RUN", f"{section}\n  RUN"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (nec_output(environment="FINITE GROUND.  SOMMERFELD SOLUTION"), "line 17: a lossy ground .*Sommerfeld"),
        (nec_output(environment="FINITE GROUND - REFLECTION COEFFICIENT APPROXIMATION"), "lossy .*reflection"),
        (nec_output(environment="RADIAL WIRE GROUND SCREEN"), "lossy .*radial"),
        (
            nec_output().replace("STRUCTURE SPECIFICATION", "STRUCTURE SPECIFICATION ---\n--- SURFACE PATCH DATA"),
            "patch",
        ),
        (nec_output().replace("     2    1", "     3    1"), "lacks segment 2"),
        ("CE\nGW 1 9 0 0 0 0 0 1 .001\nGE 0\nEN\n", "input deck"),
    ],
    ids=["Sommerfeld", "reflection", "radials", "patches", "PT card", "deck"],
)
def test_nec_refusals(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize("text", [nec_output((100, 200)), comsol_export()], ids=["NEC", "COMSOL"])
def test_a_cut_off_file_never_passes_in_silence(read, text):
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
