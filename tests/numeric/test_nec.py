"""The NEC wrapper against textbook limits, and against what NEC itself computes from its currents."""

import sys
from importlib.util import find_spec

import numpy as np
import pytest

from pxm.derive.errors import InputError, MissingExtra
from pxm.numeric import expand
from pxm.numeric.nec import Loop, Port, Wire, solve
from pxm.numeric.nec.engine import deck

needs_nec = pytest.mark.skipif(not find_spec("PyNEC"), reason="PyNEC is not installed")
Z0 = 376.730313
ROD = Wire((0, 0, -0.5), (0, 0, 0.5), radius=1e-3, segments=21)
SLANT = Wire((0.3, -0.2, 0.4), (0.9, 0.4, 1.1), radius=2e-3, segments=14)
RING = Loop((-0.4, 0.1, 1.2), (0.6, 0.8, 0), centre=(-0.4, 0.1, 0.8), radius=1e-3, segments=24)
PORTS = [Port(SLANT, 4), Port(RING, 7)]


def beside_the_rod(start, end):
    return solve([ROD, Wire(start, end, radius=1e-3, segments=11)], [Port(ROD, 2)], 2)


@needs_nec
def test_wires_may_join_or_pass_close_by():
    assert abs(beside_the_rod((0, 0, 0.5), (0.4, 0, 0.8)).segment_currents(1)[21]) > 1e-4
    assert beside_the_rod((-0.5, 0.003, 0.2), (0.52, 0.003, 0.2)).input_power(1) > 0


@needs_nec
def test_a_small_loop_has_its_inductance_radiation_resistance_and_sense():
    loop, k = Loop((0.5, 0, 0), (0, 0, 2), radius=1e-3, segments=96), 0.06
    solution = solve([loop], [Port(loop, 0)], k)
    Y = solution.admittance[0, 0]
    assert (1 / Y).imag == pytest.approx(Z0 * k * 0.5 * (np.log(8 * 0.5 / 1e-3) - 2), rel=5e-3)
    assert (1 / Y).real == pytest.approx(Z0 * np.pi / 6 * (k * 0.5) ** 4, rel=2e-2)
    currents = solution.currents([1])
    m = np.cross(currents.points, currents.moments).sum(axis=0) / 2
    assert m == pytest.approx([0, 0, np.pi * 0.25 * Y], rel=5e-3, abs=1e-9)


@needs_nec
def test_a_wire_on_the_ground_is_half_of_one_in_free_space():
    half, whole = (Wire((0, 0, z), (0, 0, 1), radius=1e-3, segments=n) for z, n in ((0, 10), (-1, 20)))
    over_ground = solve([half], [Port(half, 0)], frequency=7e7, ground=True)
    mirrored = solve([whole], [Port(whole, 9), Port(whole, 10)], frequency=7e7)
    assert over_ground.segment_currents([1]) == pytest.approx(mirrored.segment_currents([1, 1])[10:], rel=1e-6)


@needs_nec
@pytest.mark.parametrize("ground", [False, True])
def test_loads_and_elements_give_the_currents_and_near_fields_of_necs_own_cards(ground):
    k, voltages, impedances, point = 2.3, [1 - 0.5j, 0.3 + 2j], [50 + 20j, 300 - 70j], (0.2, 0.6, 0.7)
    context = deck([SLANT, RING], k, ground)
    cards = list(zip((1, 2), (5, 8), voltages, impedances, strict=True))
    for tag, segment, _, Z in cards:
        context.ld_card(4, tag, segment, segment, Z.real, Z.imag, 0)
    for tag, segment, V, _ in cards:
        context.ex_card(0, tag, segment, 0, V.real, V.imag, 0, 0, 0, 0)
    context.ne_card(0, 1, 1, 1, *point, 0, 0, 0)
    context.nh_card(0, 1, 1, 1, *point, 0, 0, 0)
    solution = solve([SLANT, RING], PORTS, k, ground=ground).loaded(impedances)
    assert solution.segment_currents(voltages) == pytest.approx(context.get_structure_currents(0).get_current())
    assert solution.input_power(voltages) == pytest.approx(sum(context.get_input_parameters(0).get_power()))
    for run, field in enumerate(solution.currents(voltages).fields(point, k)):
        near = context.get_near_field_pattern(run)
        theirs = np.ravel([near.get_field_x(), near.get_field_y(), near.get_field_z()])
        assert np.linalg.norm(field - theirs) < 1e-4 * np.linalg.norm(theirs)


@needs_nec
def test_reciprocity_and_the_balance_of_power():
    solution = solve([SLANT, RING], PORTS, 2.3)
    assert solution.admittance[0, 1] == pytest.approx(solution.admittance[1, 0], rel=1e-2)
    radiated = expand(solution.currents([1, 2j]), k=2.3, lmax=10).radiated_power
    assert radiated == pytest.approx(solution.input_power([1, 2j]), rel=1e-2)


@needs_nec
def test_nec_is_given_the_wavenumber_whatever_its_speed_of_light():
    context = deck([ROD], 2.0, False)
    context.ex_card(0, 1, 11, 0, 1, 0, 0, 0, 0, 0)
    context.xq_card(0)
    assert context.get_structure_currents(0).get_current_segment_length()[0] == pytest.approx(1 / 21 / np.pi, rel=1e-9)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Wire((0, 0, 0), (0, 0, 0), radius=1e-3, segments=3), "too short"),
        (lambda: Wire((0, 0), (0, 0, 1), radius=1e-3, segments=3), "start must have x, y and z"),
        (lambda: Wire((0, 0, 0), (0, 0, np.nan), radius=1e-3, segments=3), "end"),
        (lambda: Wire((0, 0, 0), (0, 0, 1), radius=0, segments=3), "radius must be positive"),
        (lambda: Wire((0, 0, 0), (0, 0, 1), radius=1e-3, segments=10**9), "past the limit"),
        (lambda: Loop((1, 0, 0), (1, 1, 0), radius=1e-3, segments=9), "right angles"),
        (lambda: Loop((1, 0, 0), (0, 0, 0), radius=1e-3, segments=9), "not zero"),
        (lambda: solve(ROD, [Port(ROD, 0)], 1), "conductors must be a list"),
        (lambda: solve([ROD], [], 1), "ports must be a list"),
        (lambda: solve([ROD], [Port(ROD, 0)] * 2, 1), "listed twice"),
        (lambda: solve([ROD], [Port(SLANT, 0)], 1), "none of the conductors"),
        (lambda: solve([ROD], [Port(ROD, 21)], 1), "segment of port 0"),
        (lambda: solve([ROD], [Port(ROD, 0)]), "k or frequency"),
        (lambda: solve([ROD], [Port(ROD, 0)], 1e-3), "wavelengths long"),
        (lambda: solve([ROD], [Port(ROD, 0)], 100), "wavelengths long"),
        (lambda: solve([ROD], [Port(ROD, 0)], 1, ground=True), "below the ground"),
        (lambda: solve([ROD], [Port(ROD, 0)], 1, ground="none"), "True for a perfect conductor"),
        (lambda: solve([ROD], [Port(ROD, [0])], 1), "whole number"),
        (lambda: beside_the_rod((-0.5, 0, 0.2), (0.52, 0, 0.2)), "conductors 0 and 1 cross"),
        (lambda: beside_the_rod((0.0015, 0, -0.4), (0.0015, 0, 0.5)), "conductors 0 and 1 cross"),
        (lambda: beside_the_rod((0, 0, 0.5005), (0.4, 0, 0.8)), "conductors 0 and 1 cross"),
    ],
)
def test_bad_models_are_refused_before_nec_sees_them(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


@needs_nec
def test_overlapping_wires_and_wrong_voltages_are_refused():
    twin = Wire((0, 0, -0.5), (0, 0, 0.5), radius=1e-3, segments=21)
    with pytest.raises(InputError, match="overlap"):
        solve([ROD, twin], [Port(ROD, 3)], 1)
    with pytest.raises(InputError, match="each of 1 ports"):
        solve([ROD], [Port(ROD, 3)], 1).currents([1, 2])


def test_without_pynec_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "PyNEC", None)
    with pytest.raises(MissingExtra, match="pip install PyNEC"):
        solve([ROD], [Port(ROD, 10)], 1)
