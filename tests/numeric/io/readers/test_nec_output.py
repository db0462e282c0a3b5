"""NEC-2 output. Expected powers are a half-wave dipole's, or those of NEC's own pattern."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pxm.derive.errors import InputError
from solver_files import DIPOLE, HALF_WAVE_POWER, Segment, far_zone_power, half_wave, nec_output, nec_run

pytestmark = pytest.mark.filterwarnings("error")


def power(case):
    return far_zone_power(case.currents.points, case.currents.moments, case.frequency)


@pytest.mark.parametrize("fortran", [False, True])
def test_a_sweep(read, fortran):
    cases = read(nec_output([nec_run(100, power=2.5e-3), nec_run(146.5, power=3e-3)], fortran=fortran))
    assert [(case.frequency, case.solver_power, case.label) for case in cases] == [
        (1e8, 2.5e-3, ""),
        (1.465e8, 3e-3, ""),
    ]
    assert [(case.ground, case.elements) for case in cases] == [(False, 3)] * 2


@pytest.mark.parametrize("count", [1, 2, 3, 9])
def test_the_current_is_integrated_along_each_segment(read, count):
    (case,) = read(nec_output(segments=half_wave(count)))
    assert power(case) == pytest.approx(HALF_WAVE_POWER, rel=1e-3)


def test_a_wire_joined_end_to_like_end(read):
    first, second = half_wave(2)
    turned = second._replace(elevation=-first.elevation, azimuth=first.azimuth - 180, current=-second.current)
    (case,) = read(nec_output(segments=[first._replace(links=(0, -2)), turned._replace(links=(0, -1))]))
    assert power(case) == pytest.approx(HALF_WAVE_POWER, rel=1e-3)


def test_a_top_loaded_monopole_radiates_as_nec_says(read):
    """Three wires of different radii meet above the ground, in segments of up to 0.3 wavelengths."""
    nec = pytest.importorskip("PyNEC").nec_context()
    for tag, wire in enumerate(
        [(2, 0, 0, 0, 0, 0, 0.6, 3e-3), (1, 0, 0, 0.6, 0.3, 0, 0.6, 2e-4), (1, 0, 0, 0.6, 0, 0.2, 0.6, 1e-3)]
    ):
        nec.get_geometry().wire(tag + 1, *wire, 1, 1)
    nec.geometry_complete(1)
    nec.gn_card(1, 0, 0, 0, 0, 0, 0, 0)
    nec.fr_card(0, 1, 299.8, 0)
    nec.ex_card(0, 1, 1, 0, 1, 0, 0, 0, 0, 0)
    nec.rp_card(0, 45, 24, 0, 0, 0, 0, 1, 0, 2, 15, 0, 0)
    pattern = nec.get_radiation_pattern(0)
    squares = (abs(pattern.get_e_theta()) ** 2 + abs(pattern.get_e_phi()) ** 2).reshape(24, 45).mean(axis=0)
    expected = squares @ np.sin(np.radians(np.arange(1, 90, 2))) * np.radians(2) * np.pi / 376.73
    currents = nec.get_structure_currents(0).get_current()
    places = [
        ((0, 0, 0.15), 0.3, 90, 0, 3e-3, (1, 2)),
        ((0, 0, 0.45), 0.3, 90, 0, 3e-3, (1, 3)),
        ((0.15, 0, 0.6), 0.3, 0, 0, 2e-4, (-4, 0)),
        ((0, 0.1, 0.6), 0.2, 0, 90, 1e-3, (2, 0)),
    ]
    segments = [Segment(*place, I) for place, I in zip(places, currents, strict=True)]
    (case,) = read(nec_output([nec_run(environment="PERFECT GROUND")], segments))
    assert power(case) / 2 == pytest.approx(expected, rel=2e-3)
    E, _ = case.currents.fields([[0.3, -0.7, 0], [2, 1, 0]], frequency=case.frequency)
    assert abs(E[:, :2]).max() < 1e-13 * abs(E[:, 2]).min()


@pytest.mark.parametrize("shift", [(0, 1125, 0), (2000, -150, 3000), (1500, 1500, 1500), (0, 20000, 0)])
def test_fields_that_touch_or_overflow(read, shift):
    """At a wavelength of 100 m, the place is also printed in wavelengths when metres overflow."""
    wire = half_wave(3, wavelength=100)
    moved = [segment._replace(centre=np.add(segment.centre, shift)) for segment in wire]
    (near,), (far,) = (read(nec_output([nec_run(2.998)], each, fortran=True)) for each in (wire, moved))
    assert_allclose(far.currents.points - shift, near.currents.points, atol=0.01)
    assert_allclose(far.currents.moments, near.currents.moments, rtol=1e-4)


@pytest.mark.parametrize("height", [500, 9901, 3e5])
def test_a_remote_dummy_wire_is_left_out(read, height):
    dummy = Segment((0, 0, height), 0.002, 90, 0, 1e-4, (0, 0), 1e-5, tag=900)
    with pytest.warns(UserWarning, match=r"dummy wire \(tag 900\)"):
        (case,) = read(nec_output(segments=[*DIPOLE, dummy], fortran=True))
    assert power(case) == pytest.approx(HALF_WAVE_POWER, rel=1e-3)


@pytest.mark.parametrize(("height", "current"), [(0.7, 1e-5), (50, 0.5)])
def test_a_wire_that_is_near_or_radiates_is_kept(read, height, current):
    (case,) = read(nec_output(segments=[*DIPOLE, Segment((0, 0, height), 0.1, 90, 0, 1e-4, (0, 0), current)]))
    assert case.elements == 4


def test_each_run_keeps_its_budget_and_says_what_it_is(read):
    runs = [nec_run(power=1), nec_run(fed=1, power=2, printed=False), nec_run(fed=3, power=3), nec_run(fed=None)]
    with pytest.warns(UserWarning, match="segment 1 .* left out; remove the PT card"):
        cases = read(nec_output(runs))
    assert [(case.label, case.solver_power) for case in cases] == [
        ("1 V on segment 2 (tag 1)", 1),
        ("1 V on segment 3 (tag 1)", 3),
        ("plane wave from θ=45°, φ=10°, η=0°", None),
    ]
    assert [case.label[:5] for case in read(nec_output([nec_run(), nec_run()]))] == ["run 1", "run 2"]


@pytest.mark.parametrize(
    ("section", "words"),
    [("--- EXCITATION ---\n CURRENT SOURCE", "current source"), ("--- FAR FIELD GROUND PARAMETERS ---", "cliff")],
)
def test_what_nec_has_beside_its_wires_is_pointed_out(read, section, words):
    with pytest.warns(UserWarning, match=words):
        read(nec_output().replace("\n  RUN", f"{section}\n  RUN"))


def over(environment):
    return nec_output([nec_run(environment=environment)])


REFUSED = {
    "line 17: a lossy ground .*Sommerfeld": over("FINITE GROUND.  SOMMERFELD SOLUTION"),
    "lossy .*reflection": over("FINITE GROUND - REFLECTION COEFFICIENT APPROXIMATION"),
    "lossy .*radial": over("RADIAL WIRE GROUND SCREEN"),
    "patch": nec_output().replace("SPECIFICATION", "SPECIFICATION ---\n--- SURFACE PATCH DATA"),
    "lacks segment 2; remove the PT card": nec_output().replace("\n     2    1", "\n     3    1"),
    "no CURRENTS .* remove the PT card": nec_output([nec_run(printed=False)]),
    "input deck": "CE\nGW 1 9 0 0 0 0 0 1 .001\nGE 0\nEN\n",
}


@pytest.mark.parametrize("words", REFUSED)
def test_refusals(read, words):
    with pytest.raises(InputError, match=words):
        read(REFUSED[words])


def test_a_cut_off_file_never_passes_in_silence(read):
    text = nec_output([nec_run(100), nec_run(200)])
    for end in range(1, len(text) - 20, 11):
        with warnings.catch_warnings(), pytest.raises((InputError, UserWarning)):
            read(text[:end])
