"""Note 407's NEC results against a second solver and closed forms, and the numbers that its entries give in words."""

import re
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from moment_method import LIGHT, Z0, Wires

from pxm.checks.catalogue.ssn407 import models
from pxm.checks.catalogue.ssn407.models import LINE_DRIVE, SOURCE_IMPEDANCES, wire_and_loop
from pxm.derive.notation.components import explicit
from pxm.derive.quantities.ground_line import QUANTITIES
from pxm.numeric.nec import Port, Wire, designs, solve
from pxm.numeric.nec.engine import responses

pytestmark = pytest.mark.skipif(not find_spec("PyNEC"), reason="PyNEC is not installed")

K_5, PRINTED_RATIO = models.wavenumber(5), -0.01318 + 0.06724j
TURN = np.linspace(0, 2 * np.pi, 129)
WIRE, LOOP = np.linspace((0, 0, -0.9), (0, 0, 0.9), 41), np.stack([np.cos(TURN), 0 * TURN, np.sin(TURN)], axis=1)
GAPS = [(0, 0, 0), (1, 0, 0)]


def second_drive(wires, loads=0):
    (_, p_1, m_1, _), (_, p_2, m_2, _) = (wires.solve(GAPS, voltages, loads) for voltages in np.eye(2))
    return np.array([1, -(LIGHT * p_1[2] + m_1[1]) / (LIGHT * p_2[2] + m_2[1])])


def test_admittances_and_drive_ratio_agree_with_the_second_solver():
    wires, nec = Wires([WIRE, LOOP], 0.002, K_5), wire_and_loop(K_5, 2)
    assert nec.admittance == pytest.approx(np.transpose([wires.solve(GAPS, V)[0] for V in np.eye(2)]), rel=0.03)
    assert nec.balanced_drive() == pytest.approx(second_drive(wires), rel=0.015)


@pytest.mark.parametrize(("k", "rise"), [(K_5, 1.02), (1.02, 1.25), (1.65, 0.71)])
def test_the_loop_does_not_raise_the_wires_admittance_tenfold(k, rise):
    together, alone = (Wires(paths, 0.002, k).solve(GAPS[:1], [1])[0][0] for paths in ([WIRE, LOOP], [WIRE]))
    nec = models.input_admittance("wire", k) / models.input_admittance("wire", k, alone=True)
    assert [abs(together / alone), abs(nec)] == pytest.approx([rise] * 2, rel=0.02)


def test_nor_does_a_loop_that_is_left_open():
    def rise(k):
        return abs(wire_and_loop(k).loaded([0, 1e9]).admittance[0, 0] / models.input_admittance("wire", k, alone=True))

    assert 2.5 < max(map(rise, [*np.arange(0.1, 4.2, 0.2), 1.47])) < 3


def test_efficiency_of_the_wire_and_loop_under_each_drive():
    wires, nec = Wires([WIRE, LOOP], 0.002, 1.0), wire_and_loop(1.0, 2).loaded(SOURCE_IMPEDANCES)
    second = wires.solve(GAPS, second_drive(wires, SOURCE_IMPEDANCES), SOURCE_IMPEDANCES)[3]
    assert [100 * nec.efficiency(nec.balanced_drive()), second] == pytest.approx([1.5, 1.5], abs=0.06)
    fixed = wire_and_loop(K_5, 2).loaded(SOURCE_IMPEDANCES).balanced_drive()
    assert [round(100 * nec.efficiency(V)) for V in (nec.balanced_drive() * [1, -1], fixed)] == [24, 22]


def test_no_other_load_or_reading_of_the_frequency_gives_23_per_cent():
    antennas = [
        wire_and_loop(k).loaded((50, Z)) for k in (1 / 30, 0.5, 1 / 1.8, 1, 1 / 0.9) for Z in (0, 50, 450, 1000)
    ]
    assert max(100 * antenna.efficiency(antenna.balanced_drive()) for antenna in antennas) < 7


def test_the_line_is_the_less_efficient_with_each_load():
    antennas = [wire_and_loop(1).loaded((50, Z)) for Z in (0, 50, 450, 1000)]
    line = 100 * models.matched_line(1 / 30).efficiency(LINE_DRIVE)
    assert min(100 * one.efficiency(one.balanced_drive()) for one in antennas) > 5 * line


def test_efficiency_of_the_line():
    corners = np.array([(30, 0, -3), (30, 0, 3), (0, 0, 3), (0, 0, -3), (30, 0, -3)])
    sides = [np.linspace(a, b, n, endpoint=False) for a, b, n in zip(corners, corners[1:], (12, 60) * 2, strict=False)]
    with_image = Wires([np.vstack([*sides, corners[:1]])], 0.001, 1 / 30)
    second = with_image.solve([(30, 0, 0), (0, 0, 0)], [2, 0], [0, 2 * 522])[3]
    at_1, at_1_03 = (100 * models.matched_line(kL / 30).efficiency(LINE_DRIVE) for kL in (1, 1.03))
    assert [at_1, second] == pytest.approx([0.136, 0.136], abs=0.001)
    assert round(at_1_03, 2) == 0.15


def test_the_place_of_the_lines_source_and_load_matters_little():
    up, along, down = (
        Wire(start, end, radius=0.001, segments=n)
        for start, end, n in [((30, 0, 0), (30, 0, 3), 3), ((30, 0, 3), (0, 0, 3), 30), ((0, 0, 3), (0, 0, 0), 3)]
    )

    def lines(kL):
        places = ([Port(up, i), Port(down, j)] for i in range(3) for j in range(3))
        return [solve([up, along, down], ports, kL / 30, ground=True).loaded([0, 522]) for ports in places]

    efficiencies = [100 * line.efficiency(LINE_DRIVE) for line in lines(1)]
    assert (round(min(efficiencies), 3), round(max(efficiencies), 3)) == (0.128, 0.136)
    assert (
        round(np.ptp([models.axial_impedance(line, LINE_DRIVE, 120) for line in lines(0.2 * np.pi)]) / Z0, 3) == 0.005
    )


def ratio_by_the_notes_sum_over_charges(on_wire, on_loop):
    conductors = [designs.wire_port(on_wire).conductor, designs.loop_port(on_loop).conductor]
    I, slope = responses(conductors, [on_wire // 2, on_wire], K_5, False)
    steps = np.vstack([np.diff(one.corners, axis=0) for one in conductors])
    centres = np.vstack([one.corners[:-1] for one in conductors]) + steps / 2
    cp_z = -slope / (1j * K_5) @ (centres[:, 2] * np.linalg.norm(steps, axis=1))
    from_wire, from_loop = cp_z + I @ np.cross(centres, steps)[:, 1] / 2
    return -from_wire / from_loop


def test_the_tolerance_on_the_drive_ratio_is_the_spread_among_decks_and_one_comes_near_the_printed_value():
    ratios = np.array([ratio_by_the_notes_sum_over_charges(m, n) for m in (9, 41) for n in (24, 72)])
    assert abs(ratios / wire_and_loop(K_5, 4).balanced_drive()[1] - 1).max().round(3) == 0.025
    assert round(abs(ratio_by_the_notes_sum_over_charges(9, 36) / PRINTED_RATIO - 1), 3) == 0.007


def test_impedances_that_the_catalogue_gives_in_words():
    antenna = wire_and_loop(K_5)
    assert models.axial_impedance(antenna, antenna.balanced_drive(), np.array([3, 4, 5])).round().tolist() == [
        337,
        365,
        377,
    ]
    low = models.axial_impedance(models.matched_line(0.02 * np.pi / 30), LINE_DRIVE, np.array([120, 150]))
    assert low / Z0 == pytest.approx([1.1, 1.1], abs=0.01)


def test_the_lines_closed_forms_agree_with_nec():
    line = models.matched_line(0.2 / 30)
    values = {"L": 30, "h": 3, "k": line.k, "c": LIGHT, "I_0": line.admittance[0, 0]}
    forms = [explicit(quantity.build()) for quantity in QUANTITIES[:2]]
    exact = [complex(form.subs({symbol: values[symbol.name] for symbol in form.free_symbols})) for form in forms]
    assert line.kappa()[:, 0] == pytest.approx(exact, rel=0.015, abs=0)


def test_the_table_of_convergence_in_the_manual():
    page = (Path(__file__).parents[2] / "docs" / "validation.md").read_text(encoding="utf-8").replace("−", "-")
    page = page.partition("### Note 407 and NEC-2")[2].partition("\n#")[0]
    rows = [row.strip("| ").split(" | ") for row in re.findall(r"^\| \d .*", page, re.MULTILINE)]
    assert len(rows) == 4
    for level, *cells in rows:
        low, loaded = wire_and_loop(K_5, int(level)), wire_and_loop(1.0, int(level)).loaded(SOURCE_IMPEDANCES)
        line, V = models.matched_line(1 / 30, int(level)), loaded.balanced_drive()
        found = [
            1e3 * low.admittance[0, 0].imag,
            low.balanced_drive()[1],
            100 * loaded.efficiency(V),
            100 * loaded.efficiency(V * [1, -1]),
        ]
        found += [100 * line.efficiency(LINE_DRIVE), models.axial_impedance(line, LINE_DRIVE, 120)]
        assert [complex(cell) for cell in cells] == pytest.approx(found, rel=2e-3)
    kappa = wire_and_loop(K_5, 8).kappa() * [[1e12], [1e2]]
    assert kappa.round(2).tolist() == [[3.01, 8.59], [0, 1.26j]]
