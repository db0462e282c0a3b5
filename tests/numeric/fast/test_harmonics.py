"""Y_lm and X_lm against mpmath and against their own sum rules."""

import math
from functools import partial

import numpy as np
import pytest
from hypothesis import example, given, settings, target
from hypothesis import strategies as st

from mpmath_waves import harmonic_errors, telling_modes
from pxm.numeric import spherical_harmonics, vector_harmonics

small = st.floats(-300, 0).map(lambda power: 10**power) | st.floats(-4, 0).map(lambda power: 10**power)
thetas = st.floats(-7, 7) | small | small.map(lambda angle: math.pi - angle) | small.map(lambda a: math.pi / 2 + a)
both_backends = pytest.mark.parametrize("backend", ["numpy", "numba"])
phis = st.floats(-7, 7) | st.floats(-1e6, 1e6)


@both_backends
@settings(max_examples=2 * settings().max_examples)
@given(st.integers(0, 100), thetas, phis, st.floats(-1, 1))
@example(100, 0.0, 0.3, 0.5)
@example(100, math.pi, 0.3, 0.5)
@example(100, 5e-324, 0.3, 0.5)
def test_to_degree_100(backend, l, theta, phi, fraction):
    error = max(harmonic_errors(l, theta, phi, telling_modes(l, theta, fraction), backend))
    target(error)
    assert error < 1e-13


@both_backends
@settings(max_examples=settings().max_examples // 16)
@given(st.integers(101, 2000), thetas, phis, st.floats(-1, 1))
@example(2000, math.asin(1 / math.e), 1.0, 0.3)  # Θ_mm is smallest here among the orders that matter
@example(2000, math.pi - 1e-3, 2.0, 0.002)
def test_to_degree_2000(backend, l, theta, phi, fraction):
    error = max(harmonic_errors(l, theta, phi, telling_modes(l, theta, fraction), backend))
    target(error)
    assert error < 1e-12


@pytest.mark.parametrize("function", [spherical_harmonics, vector_harmonics])
def test_the_squares_of_every_degree_sum_to_the_same_at_any_angle(function):
    lmax, theta = 700, [0, 1e-9, 0.4, math.pi]
    squares = (abs(function(lmax, theta, 0.7)) ** 2).reshape(len(theta), (lmax + 1) ** 2, -1).sum(axis=-1)
    l = np.arange(1, lmax + 1)
    assert abs(np.add.reduceat(squares, l**2, axis=1) * 4 * np.pi / (2 * l + 1) - 1).max() < 1e-12


@both_backends
def test_every_low_mode(backend):
    modes = [(l, m) for l in range(13) for m in range(-l, l + 1)]
    for theta in (0.0, 0.9, 2.2, -0.4):
        assert max(harmonic_errors(12, theta, -2.5, modes, backend)) < 1e-14


def test_orthonormal():
    lmax = 8
    cosines, weights = np.polynomial.legendre.leggauss(lmax + 1)
    theta, phi = np.arccos(cosines)[:, None], np.linspace(0, 2 * np.pi, 2 * lmax + 1, endpoint=False)
    Y, X, weights = spherical_harmonics(lmax, theta, phi), vector_harmonics(lmax, theta, phi), weights * phi[1]
    unit = np.eye((lmax + 1) ** 2)
    assert abs(np.einsum("t,tpa,tpb->ab", weights, Y.conj(), Y) - unit).max() < 1e-14
    unit[0, 0] = 0
    assert abs(np.einsum("t,tpac,tpbc->ab", weights, X.conj(), X) - unit).max() < 1e-14
    assert not X[..., 0].any()


def test_where_other_libraries_fail():
    assert spherical_harmonics(646, 1.0, 0)[646 * 647] == pytest.approx(0.0405711034070523, rel=1e-12, abs=0)
    assert spherical_harmonics(44, 0, 0)[44 * 45] / math.sqrt(89 / (4 * math.pi)) == pytest.approx(1, abs=1e-14)
    assert abs(spherical_harmonics(10, math.pi / 2, 0)[111]) < 2e-15  # P_10^1(0)
    assert max(harmonic_errors(90, 1.0, 0.5, [(90, 89)])) < 1e-14


@pytest.mark.parametrize(("function", "tail"), [(spherical_harmonics, ()), (vector_harmonics, (3,))])
@both_backends
def test_arrays_of_angles(function, tail, backend):
    function = partial(function, backend=backend)
    theta, phi = np.linspace(0, np.pi, 90)[:, None], np.linspace(0, 6, 70)  # several blocks
    values = function(9, theta, phi)
    assert values.shape == (90, 70, 100, *tail)
    for row, column in [(0, 0), (50, 3), (89, 69)]:
        assert abs(values[row, column] - function(9, theta[row, 0], phi[column])).max() < 1e-14
    assert function(2, [], 0).shape == (0, 9, *tail)
    assert function(0, 1, 2).shape == (1, *tail)


@pytest.mark.parametrize("function", [spherical_harmonics, vector_harmonics])
@both_backends
def test_a_strict_floating_point_state_is_not_tripped(function, backend):
    with np.errstate(all="raise"):
        assert np.isfinite(function(60, [1e-200, 1e-9, 5e-324], 1e-310, backend)).all()


@pytest.mark.parametrize("function", [spherical_harmonics, vector_harmonics])
def test_the_backends_agree_on_several_threads(function, monkeypatch):
    monkeypatch.setattr("numba.config.NUMBA_NUM_THREADS", 3)
    theta, phi = np.random.default_rng(0).uniform(-7, 7, (2, 70_001))
    assert abs(function(3, theta, phi, "numba") - function(3, theta, phi)).max() < 3e-15
