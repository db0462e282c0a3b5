"""The spherical Bessel and Hankel functions against mpmath."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import example, given, settings, target
from hypothesis import strategies as st

from mpmath_waves import bessel, bessel_errors
from pxm.numeric import spherical_h1, spherical_h2, spherical_jn, spherical_yn

FORMS = [(True, False), (False, True), (True, True)]  # derivative, riccati
degrees = st.integers(0, 500) | st.integers(0, 12)
sizes = st.floats(-8, 4).map(lambda power: 10**power) | st.floats(1, 700)
signs = st.sampled_from([1, -1])
beside_an_axis = st.builds(
    lambda n, s, power: n * math.pi / 2 + s * 10**power, st.integers(0, 3), signs, st.floats(-9, 0)
)


def check(lmax, z, fraction, *form):
    error = max(bessel_errors(lmax, z, {0, lmax, round(fraction * lmax), min(int(abs(z)), lmax)}, *form))
    target(min(error, 1.0))
    assert error < 1e-12


@settings(max_examples=2 * settings().max_examples)
@given(degrees, sizes, signs, st.floats(0, 1))
@example(500, 1e-8, 1, 0.05)
@example(500, 1e4, -1, 0.5)
@example(500, 500.000001, 1, 0.99)
@example(40, math.pi, 1, 0.03)  # zeros of j_0 and of j_1 and j_−1, by which Miller's method could be normalised
@example(40, 4.493409457909064, 1, 0.03)
@example(40, math.pi / 2, 1, 0.03)
def test_real_arguments(lmax, size, sign, fraction):
    check(lmax, sign * size, fraction)


@settings(max_examples=2 * settings().max_examples)
@given(degrees, sizes, st.floats(-math.pi, math.pi) | beside_an_axis, st.floats(0, 1))
@example(500, 750.0, math.pi / 2, 0.9)  # exp(|z|) overflows, and the high degrees do not
@example(500, 750.0, -math.pi / 2, 0.9)
@example(500, 1e4, 0.07, 0.9)
@example(500, 1e4, -0.039, 0.9)
def test_complex_arguments(lmax, size, angle, fraction):
    check(lmax, cmath.rect(size, angle), fraction)


@given(degrees, sizes, st.sampled_from([0, math.pi]) | st.floats(-4, 4), st.floats(0, 1), st.sampled_from(FORMS))
@example(0, 1e-8, 0, 0, (True, True))
@example(500, 750.0, math.pi / 2, 0.9, (True, True))
def test_derivatives_and_riccati_forms(lmax, size, angle, fraction, form):
    check(lmax, cmath.rect(size, angle) if angle else size, fraction, *form)


@pytest.mark.parametrize("form", [(False, False), *FORMS])
@pytest.mark.parametrize("z", [5e-324, 1e-300, -1e-40j, 1e15, 1e300, 1e9 - 3j, 3 + 1e6j, 2 - 1e300j, complex(-3, -0.0)])
def test_far_outside_the_usual_range(z, form):
    assert max(bessel_errors(7, z, [0, 1, 7], *form)) < 1e-14


def test_the_real_part_of_h_is_j_in_its_own_digits():
    assert spherical_h2(30, 0.5)[30].real == pytest.approx(float(bessel(30, 0.5)[0].real), rel=1e-14, abs=0)


def test_where_other_libraries_fail():
    assert spherical_jn(5, 0.01)[5] == pytest.approx(9.61997262003429e-15, rel=1e-14, abs=0)
    assert spherical_jn(0, -2)[0] == pytest.approx(0.454648713412841, abs=1e-15)
    assert spherical_h2(3, 20 - 30j)[3] == pytest.approx(2.879740381e-15 - 7.592028119e-16j, rel=1e-9, abs=0)
    assert spherical_h2(720, 3)[720] == complex(0, math.inf)  # −y = 2.99e1617 is past the doubles, but it is not NaN


def test_j_at_zero():
    assert spherical_jn(3, 0).tolist() == spherical_jn(3, 0j).tolist() == [1, 0, 0, 0]
    assert spherical_jn(2, 0, derivative=True).tolist() == [0, 1 / 3, 0]
    assert spherical_jn(2, 0, riccati=True).tolist() == [0, 0, 0]
    assert spherical_jn(2, 0, riccati=True, derivative=True).tolist() == [1, 0, 0]


@pytest.mark.parametrize("function", [spherical_jn, spherical_yn, spherical_h2, spherical_h1])
@pytest.mark.parametrize("kind", [float, complex])
def test_a_value_does_not_depend_on_its_neighbours(function, kind):
    generator = np.random.default_rng(1)
    z = 10 ** generator.uniform(-6, 2.5, (50, 100)) * 1j ** generator.choice([0, 0.01, 0.7, 2, 3.3], (50, 100))
    z = z if kind is complex else z.real
    with np.errstate(all="raise"):
        values = function(25, z)
    assert values.shape == (50, 100, 26)
    assert values.dtype == (kind if function in (spherical_jn, spherical_yn) else complex)
    for index in zip(range(50), range(1, 100, 2), strict=True):
        np.testing.assert_allclose(values[index], function(25, z[index]), rtol=1e-11)
    assert function(4, []).shape == (0, 5)
