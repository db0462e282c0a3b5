"""C_a and L_a of wires, against closed forms and NEC."""

from importlib.util import find_spec
from itertools import pairwise

import numpy as np
import pytest
from scipy.constants import c, epsilon_0, mu_0
from scipy.spatial.distance import cdist
from scipy.special import ellipk

from pxm.derive import InputError
from pxm.derive.transients import parameters
from pxm.numeric import Currents, dipole_parameters, evaluate, loop_parameters, static_charges, two_loops
from pxm.numeric.nec import Port, Wire, solve

SQUARE = np.array([(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 0)])
ARMS = [[(0, 0, 0), (0, 0, 1)], [(0, 0, 0), (0, 0, -1)]]


def ring(radius, height=0, segments=200):
    turn = np.linspace(0, 2 * np.pi, segments + 1)
    return np.stack([radius * np.cos(turn), radius * np.sin(turn), height + 0 * turn], axis=1)


@pytest.mark.parametrize("a", [1e-2, 1e-6])
def test_an_even_charge_has_the_capacitance_of_the_closed_form_however_it_is_cut(a):
    exact = float(evaluate(parameters.uniform_capacitance(), {"h": 3, "a": a, "c": c, "mu": mu_0}))
    arm = np.outer([0, 0.1, 1.7, 3], (0.6, 0, 0.8))
    C_a, h_a = dipole_parameters([arm + 5, 5 - arm], [7, -7], radius=a)
    assert C_a / exact == pytest.approx(1, abs=1e-7) and h_a == pytest.approx([1.8, 0, 2.4])


def test_two_rings_at_a_voltage():
    """A thin ring has the potential ln(8a/b)/(4π²εa) for a unit charge, and makes K(m)/(2π²εD) at the other."""
    a, b, d = 1.0, 0.001, 0.5
    D = np.hypot(2 * a, d)
    own, mutual = np.log(8 * a / b) / (4 * np.pi**2 * a), ellipk((2 * a / D) ** 2) / (2 * np.pi**2 * D)
    rings = [ring(a, d), ring(a)]
    charges = static_charges(rings, [5, 3], radius=b)
    C_a, h_a = dipole_parameters(rings, charges, radius=b)
    assert np.array([C_a, charges[0].sum() / 2]) * 2 * (own - mutual) / epsilon_0 == pytest.approx([1, 1], abs=2e-4)
    assert h_a == pytest.approx([0, 0, d], abs=1e-9)


def test_the_inductance_of_a_circle_and_of_a_square():
    """Maxwell's closed form, and the thin-wire formula 2μs/π [ln(s/b) − 2 + √2 + ln 2 − ln(1 + √2)] for a side s."""
    maxwell = float(evaluate(parameters.ring_inductance(), {"a": 2, "b": 0.01, "mu": mu_0}))
    assert loop_parameters([ring(2)], [1], radius=0.01).inductance / maxwell == pytest.approx(1, abs=2e-4)
    L_a, A_a = loop_parameters([SQUARE], [6], radius=1e-4, feed=3)  # two turns
    one_turn = 4 * mu_0 / np.pi * (np.log(2e4) - 2 + np.sqrt(2) + np.log(2) - np.arcsinh(1))
    assert L_a / (4 * one_turn) == pytest.approx(1, abs=1e-4) and A_a == pytest.approx([0, 0, 8])


@pytest.mark.skipif(not find_spec("PyNEC"), reason="PyNEC is not installed")
def test_the_inductance_of_two_loops_agrees_with_nec_at_low_frequency():
    antenna, k = two_loops(1, 0.4, radius=0.001, segments=12), 0.02

    loops = [Wire(a, b, radius=0.001, segments=2) for path in antenna.paths for a, b in pairwise(path)]
    both = solve(loops, [Port(loops[5], 0), Port(loops[29], 0)], k)
    current = both.admittance[0].sum()
    assert 2 / (1j * c * k * current) / antenna.L_a == pytest.approx(1, abs=0.01)
    assert both.dipole_moments([1, 1])[1][1] / current == pytest.approx(-antenna.A_a, rel=0.01)


def test_two_loops_hold_the_charge_that_point_matching_gives():
    antenna, a = two_loops(1, 0.4, radius=0.001), 0.001
    corners = two_loops(1, 0.4, radius=a, segments=40).paths[0]
    points, lengths = midpoints(corners), np.linalg.norm(np.diff(corners, axis=0), axis=1)
    own = cdist(points, points) + np.diag(lengths / (2 * np.arcsinh(lengths / (2 * a))))
    q = np.linalg.solve(1 / own - 1 / cdist(points, -points), np.full(len(points), 2 * np.pi * epsilon_0))  # at ±½ V
    assert (q.sum() / antenna.C_a, 2 * q @ points[:, 2] / q.sum() / antenna.h_a) == pytest.approx((1, 1), abs=0.03)


def test_the_area_of_two_loops_and_their_balance():
    antenna = two_loops(10, 2, radius=0.01)
    angle = 2 * np.arccos(0.1)
    assert antenna.A_a == pytest.approx(100 * (angle - np.sin(angle)), rel=1e-3)
    k, p = 1e-3, antenna.C_a * antenna.balance * antenna.h_a  # for 1 A
    middles, steps = (np.vstack([f(path) for path in antenna.paths]) for f in (midpoints, lambda x: np.diff(x, axis=0)))
    source = Currents([*middles, (0, 0, 0)], [*steps, (0, 0, 1j * c * k * p)])
    front, back = (np.linalg.norm(source.fields([[x, 0, 0]], k)[0]) for x in (1e7, -1e7))
    assert back < 1e-3 * front


def midpoints(path):
    return (path[1:] + path[:-1]) / 2


def test_a_wire_close_to_the_middle_of_a_long_segment_gives_a_warning():
    with pytest.warns(UserWarning, match="cut that segment"):
        dipole_parameters([[(0, 0, -50), (0, 0, 50)], [(0.01, 0, 3), (0.01, 0, 30)]], [1, -1], radius=0.001)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: dipole_parameters(ARMS, [1, -2], radius=0.01), "the sum zero"),
        (lambda: dipole_parameters(ARMS, [1], radius=0.01), "each of 2 paths"),
        (lambda: dipole_parameters(ARMS, [[1, 1], -2], radius=0.01), "path 0 must be one number"),
        (lambda: dipole_parameters(ARMS[0], [1, -1], radius=0.01), "a list of wires"),
        (lambda: static_charges([ARMS[0]] * 2, [1, 0], radius=0.01), "overlap"),
        (lambda: loop_parameters([SQUARE[:-1]], [1], radius=0.01), r"at \(0, 0, 0\)"),
        (lambda: loop_parameters([SQUARE[[0, 1, 1, 2, 0]]], [1], radius=0.01), "segment 1 has no length"),
        (lambda: loop_parameters([ring(1, segments=2000)], [1], radius=1e-4), "past the limit"),
        (lambda: two_loops(1, 2, radius=0.001), "the height of each loop"),
    ],
)
def test_bad_wires_are_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
