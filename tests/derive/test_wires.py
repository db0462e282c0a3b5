"""Wire sources in closed form, against hand results, plain quadrature and boundary conditions."""

import numpy as np
import pytest
from sympy import I, Rational, Symbol, cos, exp, nan, oo, pi, simplify, sin, sqrt

from pxm.derive import (
    InputError,
    LineSource,
    antennas,
    electric_coefficient,
    electric_moment,
    low_frequency,
    magnetic_coefficient,
    magnetic_moment,
    radiation,
)
from pxm.derive.antennas import I_0, L, b, h, tapered_line
from pxm.derive.notation.points import CARTESIAN_FIELD
from pxm.derive.symbols import c, k
from pxm.derive.wires import Share, arc, end_charges, line_charge, over_ground, pieces, polyline, s, segment
from pxm.numeric import evaluate, kernel

ORIGIN = (0, 0, 0)
BENT = polyline([(1, 0, 2), (1, 3, 6), (3, 2, 4)], 1 + s**2)
AT = {"k": Rational(7, 10), "c": 3, "mu": Rational(2, 5)}


def test_the_charge_includes_the_ends_and_adds_up_to_nothing():
    wire = segment((0, 0, 1), (0, 0, 3), 1 + s**2)
    assert line_charge(wire) == 2 * I * s / (c * k)
    assert end_charges(wire) == {(0, 0, 1): I / (c * k), (0, 0, 3): -5 * I / (c * k)}
    # ∫ z² q dz = (j/ck) ∫ (1 + s)² 2s ds = 68j/(3ck)
    assert electric_moment(Share(wire), 2)[2, 2] == 68 * I / (3 * c * k)
    assert electric_moment(wire, 2)[2, 2] == (Rational(68, 3) + 1 - 45) * I / (c * k)


def test_a_closed_line_has_no_end_charges_and_a_cut_one_has():
    assert end_charges(tapered_line(1, Rational(1, 5), pi / 6, pi / 2)) == {}
    assert list(end_charges(BENT)) == [(1, 0, 2), (3, 2, 4)]


def test_a_moment_of_rank_three_against_quadrature():
    nodes, weights = np.polynomial.legendre.leggauss(30)
    corners, expected, behind = np.array([(1, 0, 2), (1, 3, 6), (3, 2, 4)]), 0, 0
    for start, end in zip(corners, corners[1:], strict=False):
        length = np.linalg.norm(end - start)
        x, y, z = (start + np.outer((1 + nodes) / 2, end - start)).T
        along = behind + length * (1 + nodes) / 2
        slope = 2 * along
        expected, behind = expected - length / 2 * weights @ (x * y * z * slope), behind + length
    expected += 3 * 2 * 4 * (1 + 8**2)  # the far end; xyz is zero at the near one
    found = evaluate(electric_moment(BENT, 3)[0, 1, 2], AT)
    assert complex(found) == pytest.approx(expected / (3j * 0.7), rel=1e-13)


def test_an_open_arc():
    half = arc((0, 0, 5), (b, 0, 5), (0, 0, 2), I_0, angle=pi)
    assert list(magnetic_moment(half, 1)) == [0, -5 * I_0 * b, pi * I_0 * b**2 / 2]
    assert list(electric_moment(half, 1)) == [2 * I * I_0 * b / (c * k), 0, 0]


def test_any_symbol_named_s_is_the_distance_and_floats_are_decimals():
    assert segment(ORIGIN, (0.1, 0, 0), 0.3j * Symbol("s")) == segment(ORIGIN, (Rational(1, 10), 0, 0), 3 * I * s / 10)
    assert segment(ORIGIN, np.array([3.0, 4.0, 0.0]), 1).args[2][2] == 5


def test_no_tangential_field_on_a_slanting_ground():
    source = antennas.electric_dipole((1, 2 * I, 3), (1, 2, 1)) + antennas.magnetic_dipole((2, -I, 5), (0, 1, 3))
    source += segment((0, 1, 1), (1, 1, 1), 1 + s)
    E = radiation(over_ground(source, normal=(0, 3, 4)), field=CARTESIAN_FIELD).E
    E_x, E_y, E_z = kernel(E)(x=7, y=4, z=-3, k=0.7, c=3, mu=0.4)
    assert abs(E_z) > 1e-3
    assert max(abs(E_x), abs(4 * E_y - 3 * E_z)) < 1e-13


def test_the_line_over_ground_has_the_static_moments_of_a_matched_line():
    line = antennas.line_over_ground()
    assert low_frequency(magnetic_moment, line, 1, order=0)[1] == -2 * I_0 * L * h
    assert simplify(low_frequency(electric_moment, line, 1, order=0)[2] - 2 * I_0 * h * (L + h) / c) == 0
    shorted = antennas.line_over_ground(reflection=-1)
    assert low_frequency(magnetic_moment, shorted, 1, order=0)[1] == -4 * I_0 * L * h


@pytest.mark.parametrize(("quantity", "m"), [(electric_coefficient, 1), (magnetic_coefficient, 0)])
def test_the_series_leaves_a_remainder_of_the_next_order(quantity, m):
    wire = segment((1, 0, 0), (1, 1, 0), exp(-I * k * s) / k)
    series, exact = low_frequency(quantity, wire, 1, m, order=1), quantity(wire, 1, m)
    first, second = (abs(evaluate(exact - series, {"k": Rational(1, n), "c": 3}, 5)) for n in (1000, 2000))
    assert first / second == pytest.approx(4, rel=0.01)


def test_the_series_of_a_share():
    """∫ 2h (I₀/c) cos kz dz over the flat region."""
    series = low_frequency(electric_moment, tapered_line(region="II"), 1, order=2)[0]
    assert (series - 4 * h * I_0 / c * (L - k**2 * L**3 / 6)).expand() == 0


def test_the_drive_ratio_of_point_dipoles():
    electric, magnetic = antennas.electric_dipole((0, 2, 0)), antennas.magnetic_dipole((0, 0, 3 * I))
    assert antennas.drive_ratio(electric, magnetic, (1, 0, 0)) == 3 * I / (2 * c)
    assert antennas.drive_ratio(electric, magnetic, (-5, 0, 0)) == -3 * I / (2 * c)


DIPOLE = antennas.electric_dipole((1, 0, 0))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tapered_line(h=0), "h must be positive"),
        (lambda: tapered_line(h=-h), "h must be positive"),
        (lambda: tapered_line(L=float("nan")), "L must be"),
        (lambda: tapered_line(L=oo), "L must be finite"),
        (lambda: tapered_line(L="2"), "L must be a number"),
        (lambda: tapered_line(alpha_1=45), "alpha_1 is an angle in radians"),
        (lambda: tapered_line(alpha_2=0), "alpha_2 is an angle in radians"),
        (lambda: tapered_line(alpha_1=I), "alpha_1 must be real"),
        (lambda: tapered_line(region="IV"), "the regions are"),
        (lambda: antennas.fourier_loop([]), "Fourier coefficients"),
        (lambda: antennas.fourier_loop([1], b=-1), "b must be positive"),
        (lambda: antennas.ideal_pair((1, 0, 1), (0, 0, 1)), "perpendicular"),
        (lambda: antennas.drive_ratio(DIPOLE, DIPOLE, (0, 0, 1)), "no ratio"),
        (lambda: antennas.drive_ratio(DIPOLE, antennas.magnetic_dipole((1, 0, 0)), (0, 0, 1)), "no ratio"),
        (lambda: segment(ORIGIN, ORIGIN, 1), "coincide"),
        (lambda: segment(ORIGIN, (1, 2), 1), "vertex 1 must be three"),
        (lambda: segment(ORIGIN, (s, 0, 0), 1), "cannot contain s"),
        (lambda: segment(ORIGIN, (1, 0, 0), "sin(s)"), "the current must be"),
        (lambda: segment(ORIGIN, (1, 0, 0), nan), "the current must be"),
        (lambda: polyline([ORIGIN], 1), "two vertices"),
        (lambda: arc(ORIGIN, ORIGIN, (0, 0, 1), 1), "no radius"),
        (lambda: arc(ORIGIN, (1, 0, 1), (0, 0, 1), 1), "perpendicular"),
        (lambda: arc(ORIGIN, (1, 0, 0), ORIGIN, 1), "zero vector"),
        (lambda: arc(ORIGIN, (1, 0, 0), (0, 0, 1), 1, 90), "at most 2π"),
        (lambda: over_ground(segment(ORIGIN, (1, 0, -h), 1)), "below the ground"),
        (lambda: over_ground(arc((0, 0, 9), (10, 0, 9), (0, 1, 0), 1)), "below the ground"),
        (lambda: pieces(tapered_line(region="I")), "a share"),
        (lambda: tapered_line(region="I") + DIPOLE, "another share"),
        (lambda: electric_moment(DIPOLE + tapered_line(region="II"), 1), "another share"),
        (lambda: line_charge(BENT), "one segment or arc"),
        (lambda: low_frequency(electric_moment, segment(ORIGIN, (pi / k, 0, 0), 1), 1, order=1), "size"),
        (lambda: low_frequency(electric_moment, segment(ORIGIN, (1, 0, 0), sqrt(k)), 1, order=1), "whole powers"),
        (lambda: low_frequency(electric_moment, segment(ORIGIN, (1, 0, 0), Symbol("k")), 1, order=1), "its own"),
        (lambda: low_frequency(electric_moment, BENT, 1, 1, order=1), "takes the index"),
        (lambda: low_frequency(electric_moment, BENT, 1, order=1000), "limit"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_loop_that_touches_the_ground_and_a_parametric_line_are_accepted():
    assert len(pieces(over_ground(arc((0, 0, 1), (1, 0, 1), (0, 1, 0), 1)))) == 2
    t = Symbol("t", real=True)
    assert line_charge(LineSource([2 * cos(t), 2 * sin(t), 0], t, (t, 0, 1))) == I / (2 * c * k)
