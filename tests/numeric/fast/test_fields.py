"""Expansions and direct fields against the Green's function in mpmath, on both backends."""

import math
import pickle
import tracemalloc

import numpy as np
import pytest
from hypothesis import example, given, target
from hypothesis import strategies as st

from mpmath_waves import directions, field_error, observers, source
from pxm.derive.errors import Unavailable
from pxm.numeric import Currents, Expansion, expand

both_backends = pytest.mark.parametrize("backend", ["numpy", "numba"])
seeds = st.integers(0, 2**32)


@both_backends
@given(seed=seeds, size=st.floats(-9, 3.5), kR=st.floats(-6, 1.7).map(lambda power: 10**power) | st.floats(1, 50))
@example(seed=0, size=-9, kR=1e-6)
@example(seed=0, size=3.5, kR=1e-6)
@example(seed=0, size=-9, kR=50)
def test_fields_with_lmax_left_out(backend, seed, size, kR):
    currents, k = source(seed, 10**size), kR / 10**size
    expansion = expand(currents, k, backend=backend)
    points = observers(seed, currents, 2 * expansion.radius)
    error = field_error(expansion.fields(points, backend), currents, points, k)
    target(error)
    assert error < 1e-11


@both_backends
@pytest.mark.parametrize("radius", [1e-9, 1e3])
@pytest.mark.parametrize(("kR", "distance"), [(1e-6, 1.5), (0.3, 1.5), (50, 2)])
def test_no_overflow_at_degree_100(backend, radius, kR, distance):
    currents = source(1, radius)
    points = observers(1, currents, distance * radius)
    with np.errstate(all="raise"):
        expansion = expand(currents, kR / radius, 100, backend=backend)
        fields = expansion.fields(points, backend)
    assert field_error(fields, currents, points, kR / radius) < 1e-12


@pytest.mark.parametrize(("kR", "nearest"), [(1e-4, 1.12), (300, 2)])
def test_hundreds_of_degrees(kR, nearest):
    currents = source(2, 1.0)
    expansion, points = expand(currents, kR, nearest=nearest), observers(2, currents, nearest)
    assert expansion.lmax > 300
    assert field_error(expansion.fields(points), currents, points, kR) < 1e-10


@given(seeds, st.floats(-6, 1.7), st.floats(-11, -2), st.floats(1.4, 30))
def test_the_chosen_lmax_meets_the_tolerance(seed, kR, tolerance, nearest):
    """The worst source is one element on the sphere."""
    generator, k, tolerance = np.random.default_rng(seed), 10**kR, 10**tolerance
    currents = Currents(directions(generator, 1), generator.normal(size=(1, 3, 2)) @ [1, 1j])
    points = nearest * (1 + 1e-15) * np.array([*currents.points, *-currents.points, *directions(generator, 2)])
    fields = expand(currents, k, tolerance=tolerance, nearest=nearest).fields(points)
    share = field_error(fields, currents, points, k) / tolerance
    target(share)
    assert share < 1


@pytest.mark.parametrize("k", [1e-3, 1, 30])
def test_the_chosen_lmax_is_not_wasteful(k):
    currents = Currents([[0, 0.6, 0.8]], [[1, 1j, 1]])
    points = 2.001 * currents.points
    fewer = expand(currents, k, lmax=int(0.8 * expand(currents, k, tolerance=1e-9).lmax))
    assert field_error(fewer.fields(points), currents, points, k) > 1e-9


def test_a_warning_comes_nearer_than_lmax_was_chosen_for():
    with pytest.warns(UserWarning, match="nearest=1.2"):
        expand(source(0, 1.0), 1.0).fields([0, 0, 1.2])


@given(seeds, st.floats(-9, 3), st.floats(-6, 2), st.floats(-1, 1))
def test_direct_fields_inside_and_outside(seed, size, kR, distance):
    currents, k = source(seed, 10**size), 10 ** (kR - size)
    points = 10 ** (size + distance) * directions(np.random.default_rng(seed + 1), 3)
    assert field_error(currents.fields(points, k), currents, points, k) < 1e-12


@both_backends
@pytest.mark.parametrize("electric", [0, 1])
@pytest.mark.parametrize("kR", [1e-5, 4])
def test_magnetic_currents(backend, electric, kR):
    one, other, reports = source(0, 1.0), source(1, 1.0), []
    currents = Currents(one.points, one.moments if electric else None, magnetic=300 * other.moments)
    points = observers(0, currents, 2.0)
    expansion = expand(currents, kR, backend=backend, progress=lambda *report: reports.append(report))
    assert field_error(expansion.fields(points), currents, points, kR) < 1e-11
    assert field_error(currents.fields(points / 5, kR), currents, points / 5, kR) < 1e-13
    assert reports == [(3, 6), (6, 6)]


def test_a_magnetic_element_is_the_small_loop_of_its_moment():
    loop = Expansion(m={(1, 0): math.sqrt(3 / (4 * math.pi))}, frequency=1e6, mu_r=2, eps_r=5)  # 1 A·m² along z
    element = Currents([0, 0, 0], magnetic=[0, 0, 1j * loop.k * loop.impedance])
    found = element.fields([30, 40, 50], frequency=1e6, mu_r=2, eps_r=5)
    np.testing.assert_allclose(found, loop.fields([30, 40, 50]), rtol=1e-13, atol=1e-25)


@both_backends
def test_low_coefficients_do_not_depend_on_lmax(backend):
    """With lmax below kR, j_l comes from another recurrence."""
    currents = source(3, 1.0, 40)
    few, many = (expand(currents, 20.0, lmax, backend=backend).amplitudes[:, :49] for lmax in (6, 30))
    assert abs(few - many).max() < 1e-13 * abs(many).max()


def test_many_points_and_elements_on_both_backends_with_progress():
    currents, reports = source(4, 1.0, 9000), []
    points = 3 * directions(np.random.default_rng(4), 9001)
    direct = np.array(currents.fields(points[::1000], 2.0))
    for backend in ("numpy", "numba"):
        expansion = expand(currents, 2.0, 30, backend=backend, progress=lambda *report: reports.append(report))
        assert reports[-1] == (9003, 9003)
        fields = np.array(expansion.fields(points, backend, progress=lambda *report: reports.append(report)))
        assert reports[-1] == (9001, 9001)
        assert (abs(fields[:, ::1000] - direct).max(axis=(1, 2)) < 1e-12 * abs(direct).max(axis=(1, 2))).all()
        backward = np.array(expansion.fields(points[::-1], backend))[:, ::-1]
        np.testing.assert_allclose(fields, backward, rtol=1e-10)


def test_the_number_of_threads_does_not_change_a_bit(monkeypatch):
    currents, points, results = source(4, 1.0, 9000), 3 * directions(np.random.default_rng(4), 9000), []
    for count in (1, 3):
        monkeypatch.setattr("numba.config.NUMBA_NUM_THREADS", count)
        results.append(expand(currents, 2.0, 30, backend="numba").fields(points, "numba"))
    assert np.array_equal(*results)


def test_an_origin_and_a_medium():
    origin, near = np.array([5.0, -7, 2]), source(5, 0.5)
    currents, points = Currents(near.points + origin, near.moments), observers(5, near, 1.1) + origin
    expansion = expand(currents, frequency=1e8, origin=origin, eps_r=9, mu_r=4)
    assert expansion.k == pytest.approx(2 * math.pi * 1e8 * 6 / 299_792_458, rel=1e-15)
    for E, H in (expansion.fields(points), currents.fields(points, frequency=1e8, eps_r=9, mu_r=4)):
        assert field_error((1.5 * E, H), currents, points, expansion.k) < 1e-11  # Z is 2/3 of Z₀


def test_the_far_field_is_the_fourier_transform_of_the_current():
    currents, k = source(6, 1.0), 7.0
    theta, phi = np.array([0, 0.3, 2, np.pi]), np.array([0.4, 5, -1, 2])
    radial, polar = (
        np.array([np.sin(t) * np.cos(phi), np.sin(t) * np.sin(phi), np.cos(t)]).T for t in (theta, theta + np.pi / 2)
    )
    expansion = expand(currents, k, nearest=math.inf)
    vector = (
        -1j * k * expansion.impedance / (4 * np.pi) * np.exp(1j * k * radial @ currents.points.T) @ currents.moments
    )
    expected = np.einsum("nc,unc->nu", vector, [polar, np.cross(radial, polar)])
    assert abs(expansion.far_field(theta, phi) - expected).max() < 1e-12 * abs(expected).max()
    intensity = (abs(expected) ** 2).sum(axis=1) / (2 * expansion.impedance)
    np.testing.assert_allclose(
        expansion.directivity(theta, phi), 4 * np.pi * intensity / expansion.radiated_power, 1e-11
    )


def test_the_power_is_the_flux_of_the_direct_fields():
    currents = source(7, 1.0)
    cosine, weights = np.polynomial.legendre.leggauss(24)
    sine, phi = np.sqrt(1 - cosine**2)[:, None], np.linspace(0, 2 * np.pi, 48, endpoint=False)
    normals = np.stack(np.broadcast_arrays(sine * np.cos(phi), sine * np.sin(phi), cosine[:, None]), axis=-1)
    E, H = currents.fields(5 * normals, 3.0)
    flux = np.einsum("t,tpc,tpc->", weights, np.cross(E, H.conj()).real, normals) * 25 * phi[1] / 2
    assert expand(currents, 3.0).radiated_power == pytest.approx(flux, rel=1e-12)


def test_a_p_cross_m_pair_has_a_directivity_of_three_even_if_its_power_underflows():
    for p in (1e-9, 1e-300):
        pair = Expansion({(1, 1): p}, {(1, 1): 1j * 299_792_458 * p}, k=1e-3)
        assert sorted(pair.directivity([0, np.pi], 0)) == pytest.approx([0, 3], abs=1e-14)


def test_an_expansion_is_rebuilt_from_its_coefficients_or_amplitudes():
    expansion, point = expand(source(8, 0.3), 4.0, 9), [0.3, -1, 0.5]
    for copy in (
        Expansion(expansion.p, expansion.m, k=4.0),
        Expansion.from_amplitudes(*expansion.amplitudes, k=4.0),
        pickle.loads(pickle.dumps(expansion)),
    ):
        np.testing.assert_allclose(copy.fields(point), expansion.fields(point), rtol=1e-13)
        assert copy.p[7, -3] == pytest.approx(expansion.p[7, -3], rel=1e-14, abs=0)


def test_a_coefficient_past_the_doubles_is_not_given_as_a_number():
    expansion = expand(source(9, 1e4), 1e-4, 100)
    with pytest.raises(Unavailable, match="too large"):
        expansion.p[100, 1]
    assert 0 < expansion.radiated_power < math.inf


@both_backends
def test_shapes_and_silent_sources(backend):
    expansion = expand(Currents([1, 0, 0], [0, 0, 0]), 1.0, 3, backend=backend)
    assert expansion.radiated_power == 0
    for shape in [(3,), (0, 3), (2, 5, 3)]:
        for field in expansion.fields(np.full(shape, 2), backend):
            assert field.shape == shape
            assert not field.any()


def test_memory_does_not_grow_with_points_times_modes():
    points = directions(np.random.default_rng(0), 60_000)  # a table of all modes would take 1.3 GB
    currents = Currents(points, points)
    tracemalloc.start()
    try:
        expand(currents, 2.0, 20).fields(3 * points)
        assert tracemalloc.get_traced_memory()[1] < 40e6
    finally:
        tracemalloc.stop()
