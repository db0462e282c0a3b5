"""Note 407's antennas at other sizes than the note's, against a second solver and the laws of small antennas."""

from importlib.util import find_spec

import numpy as np
import pytest
from moment_method import LIGHT, Z0, Wires

from pxm.derive import InputError
from pxm.numeric import beam, expand
from pxm.numeric.nec import Port, Wire, line_over_ground, solve, wire_and_loop

pytestmark = pytest.mark.skipif(not find_spec("PyNEC"), reason="PyNEC is not installed")


def test_kappa_and_efficiency_of_another_pair_agree_with_the_second_solver():
    k, b, h, a, loads = 0.8, 0.5, 0.3, 0.001, (30, 200)
    turn = np.linspace(0, 2 * np.pi, 129)
    paths = [np.linspace((0, 0, -h), (0, 0, h), 41), b * np.stack([np.cos(turn), 0 * turn, np.sin(turn)], axis=1)]
    second, gaps = Wires(paths, a, k), [(0, 0, 0), (b, 0, 0)]
    pair = wire_and_loop(k, loop_radius=b, half_length=h, radius=a, level=2).loaded(loads)
    expected = np.transpose([(LIGHT * p[2], m[1]) for _, p, m, _ in (second.solve(gaps, V, loads) for V in np.eye(2))])
    assert pair.kappa() * [[LIGHT], [1]] == pytest.approx(expected, rel=0.03, abs=1e-3 * abs(expected).max())
    voltages = pair.balanced_drive()
    assert 100 * pair.efficiency(voltages) == pytest.approx(second.solve(gaps, voltages, loads)[3], rel=0.05)


def test_a_small_balanced_pair_has_the_directivity_three_along_x():
    pair = wire_and_loop(frequency=3e6).loaded([50, 450])
    found = beam(expand(pair.currents(pair.balanced_drive()), pair.k))
    assert (found.directivity, found.theta, np.cos(found.phi)) == pytest.approx((3, np.pi / 2, 1), abs=0.01)


def test_without_loads_all_the_power_is_radiated():
    assert wire_and_loop(1.0).efficiency([1, 0.5j]) == pytest.approx(1, abs=0.005)


def test_a_short_matched_line_has_the_efficiency_of_its_two_dipoles():
    """With its image, m = 2ILh and cp = 2Ih(L + h); the half space takes Z₀k⁴(m² + c²p²)/24π."""
    k, L, h, a = 0.02, 10, 0.5, 0.002
    load = Z0 / (2 * np.pi) * np.arccosh(h / a)
    radiated = Z0 * k**4 * ((2 * L * h) ** 2 + (2 * h * (L + h)) ** 2) / (24 * np.pi)
    line = line_over_ground(k, length=L, height=h, radius=a).loaded([0, load])
    assert line.efficiency([1, 0]) == pytest.approx(radiated / (load / 2), rel=0.05)


def along_x():
    wire = Wire((-1, 0, 0), (1, 0, 0), radius=0.001, segments=9)
    return solve([wire], [Port(wire, 2), Port(wire, 6)], 1.0)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: wire_and_loop(1.0, half_length=1.2), "must fit inside the loop"),
        (lambda: wire_and_loop(1.0, level=0), "level"),
        (lambda: line_over_ground(0.1, height=-1), "height"),
        (lambda: wire_and_loop(1.0).efficiency([0, 0]), "supply no power"),
        (lambda: along_x().balanced_drive(), "no voltage there can balance"),
    ],
)
def test_bad_designs_are_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
