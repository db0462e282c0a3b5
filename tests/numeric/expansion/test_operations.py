"""Rotations, translations and sums of expansions, against fresh expansions and the Green's function."""

import math

import numpy as np
import pytest
from hypothesis import example, given, settings, target
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from mpmath_waves import directions, field_error, observers, random_expansion, source
from pxm.numeric import Currents, Expansion, expand

few = settings(max_examples=settings().max_examples // 4)
seeds = st.integers(0, 2**32)
tiny = st.floats(-18, 0).map(lambda power: 10**power)
polar = st.floats(0, math.pi) | tiny | tiny.map(lambda angle: math.pi - angle)
turns = st.floats(-7, 7)


def error(found, expected):
    assert found.lmax == expected.lmax
    return float(abs(found.amplitudes - expected.amplitudes).max() / abs(expected.amplitudes).max())


@few
@given(seeds, st.floats(0.1, 45), turns, polar, turns)
@example(0, 45, 1, 0, 2)
@example(0, 45, 1, math.pi, 2)
@example(0, 45, 1, 1e-9, 2)
def test_rotation_gives_the_expansion_of_the_turned_source(seed, k, alpha, beta, gamma):
    currents, rotation, origin = source(seed, 1.0), Rotation.from_euler("ZYZ", [alpha, beta, gamma]), [0.1, 0, -0.2]
    R = rotation.as_matrix()
    turned = expand(Currents((currents.points - origin) @ R.T + origin, currents.moments @ R.T), k, 60, origin=origin)
    expansion = expand(currents, k, 60, origin=origin)
    assert error(expansion.rotated(rotation), turned) < 1e-13
    assert error(turned.rotated(R.T.tolist()), expansion) < 1e-13


@few
@given(seeds, st.floats(-6, 1.4), tiny | st.floats(0.1, 2), polar, turns)
@example(0, 1.4, 1e-300, 1, 2)
@example(0, 1.4, 1.5, 1e-9, 2)
@example(0, 1.4, 1.5, math.pi, 2)
def test_translation_gives_the_expansion_about_the_new_origin(seed, size, distance, theta, phi):
    currents, k = source(seed, 1.0), 10**size
    origin = distance * np.array([math.sin(theta) * math.cos(phi), math.sin(theta) * math.sin(phi), math.cos(theta)])
    expansion = expand(currents, k, 64)
    with np.errstate(all="raise"):
        moved = expansion.translated(origin, 60)
    target(found := error(moved, expand(currents, k, 60, origin=origin)))
    assert found < 1e-12
    assert moved.radius == pytest.approx(expansion.radius + distance)
    assert moved.origin.tolist() == origin.tolist()


@few
@given(seeds, st.floats(-9, 3), st.floats(-6, 1), st.floats(-3, 0.7))
@example(0, -9, -6, 0)
def test_near_fields_stay_right_with_lmax_left_out(seed, size, kR, distance):
    """The high degrees of a small source are too small for doubles, and count all the same."""
    currents, k, generator = source(seed, 10**size), 10 ** (kR - size), np.random.default_rng(seed)
    origin = 10 ** (size + distance) * directions(generator, 1)[0]
    moved = expand(currents, k).translated(origin)
    points = origin + observers(seed, currents, 2.001 * moved.radius)
    assert field_error(moved.fields(points), currents, points, k) < 1e-11


@pytest.mark.parametrize("kd", [1e-3, 30])
def test_a_single_high_multipole_gets_the_degrees_that_it_needs(kd):
    expansion = Expansion.from_amplitudes({(12, 5): 1}, {}, k=kd)
    moved = expansion.translated([0, 0.6, 0.8])
    points = moved.origin + 2.001 * np.array([[0, -0.6, -0.8], [0, 0.6, 0.8], [1, 0, 0], [0, -0.8, -0.6]])
    expected = expansion.fields(points)[0]
    assert abs(moved.fields(points)[0] - expected).max() < 1e-11 * abs(expected).max()
    with pytest.warns(UserWarning, match="from 2 m outward"):
        moved.fields(moved.origin + [1.5, 0, 0])


def test_a_long_shift_and_back():
    expansion = random_expansion(0, 8)
    far = expansion.translated([40, -50, 20], 120)
    assert far.radiated_power == pytest.approx(expansion.radiated_power, rel=1e-13)
    assert error(far.translated([0, 0, 0], 8), expansion) < 1e-13


def test_no_shift_and_no_field():
    expansion = random_expansion(0, 3)
    assert error(expansion.translated([0, 0, 0]), expansion) == 0
    assert np.array_equal(
        expansion.translated([0, 0, 0], 5).amplitudes, np.pad(expansion.amplitudes, ((0, 0), (0, 20)))
    )
    assert np.array_equal(expansion.translated([0, 0, 0], 1).amplitudes, expansion.amplitudes[:, :4])
    assert error(expansion.translated([5e-324, 0, 0]).translated([0, 0, 0], 3), expansion) < 1e-14
    assert (0 * expansion).translated([1, 2, 3]).rotated(np.eye(3)).radiated_power == 0


@pytest.mark.parametrize("k", [1e-7, 3.0])
def test_sums_and_multiples_are_those_of_the_currents(k):
    small, large = source(0, 0.3), source(1, 1.0)
    one, other = expand(small, k, nearest=2), expand(large, k)
    both = Currents([*small.points, *large.points], [*(2j * small.moments), *(-0.75 * large.moments)])
    points = observers(0, both, 2.001)
    for found in (2j * one - other * 0.75, sum([one / -0.5j, np.float64(0.25) * other, -other])):
        assert field_error(found.fields(points), both, points, k) < 1e-11
        assert (found.radius, found.lmax) == (other.radius, other.lmax)
    assert (one - one).radiated_power == 0
    assert error(one * 1e300 * 1e300 / 1e300 / 1e300, one) < 1e-15


def test_k_and_the_frequency_that_it_gives_are_the_same():
    one = Expansion({(1, 0): 1}, k=0.7, eps_r=3, origin=(0.1 + 0.2, 0, 0))
    other = Expansion({(1, 0): 1}, frequency=one.frequency, eps_r=3, origin=(0.3, 0, 0))
    assert (one + other).p[1, 0] == pytest.approx(2, rel=1e-14)


def test_only_expansions_are_added_and_only_numbers_multiply():
    expansion = random_expansion(0, 1)
    for operation in (lambda: expansion + 1, lambda: expansion * expansion, lambda: 1 / expansion):
        with pytest.raises(TypeError):
            operation()
