"""Mie's coefficients against Bohren and Huffman's formulas in mpmath, and the sphere's field against its boundary."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import example, given, target
from hypothesis import strategies as st

from mpmath_waves import directions, mie, mie_errors
from pxm.numeric import (
    Currents,
    mie_coefficients,
    mie_scattering,
    plane_wave,
    spherical_harmonics,
    spherical_jn,
    vector_harmonics,
)
from pxm.numeric.fast.coupling import degrees
from pxm.numeric.fast.directions import angles, unit_vectors

BACKENDS = ("numba", "numpy")
indices = st.builds(lambda power, angle: cmath.rect(10**power, angle), st.floats(-2, 2), st.floats(0.01, 3.13))


def check(index, x, fraction=0.5, mu=1):
    """Rounding m·x moves a coefficient by about 1e-16 |m| x, and by more on a resonance."""
    lmax = int(x + 4 * x ** (1 / 3) + 3)
    tried = {1, lmax, max(round(fraction * lmax), 1)}
    error = max(mie_errors(lmax, index, x, tried, mu)) / (1 + abs(index * x) / 10)
    compiled, plain = (mie_coefficients(lmax, np.conj(index), x, mu=np.conj(mu), backend=name) for name in BACKENDS)
    np.testing.assert_allclose(compiled, plain, rtol=1e-11, atol=1e-14 * min(x, 1) ** 3)
    assert error < 1e-12
    return error


@given(indices, st.floats(-6, 2), st.floats(0, 1), st.sampled_from([1, 1, 2.5 + 0.1j]))
@example(1.5, -6, 0, 1)
def test_any_index_and_size(index, size, fraction, mu):
    target(check(index, 10**size, fraction, mu))


@pytest.mark.parametrize(
    ("index", "x"),
    [
        (2, math.pi / 2),  # zeros of j_0 and j_1, inside and outside
        (1.5, math.pi),
        (2, 4.493409457909064),
        (2, 4.493409457909064 / 2),
        (0.75, 100),
        (1.2 - 0.1j, 20),  # gain
        (1e6 + 1e6j, 3),
        (1e-8, 3),
        (0.3j, 700),
    ],
)
def test_where_ratios_are_at_risk(index, x):
    check(index, x)


@pytest.mark.slow
@pytest.mark.parametrize("index", [1.33 + 1e-5j, 10 + 10j, 0.75])
def test_the_largest_spheres(index):
    check(index, 1e4)


def test_bohren_and_huffmans_value_and_both_conventions():
    a, _ = mie_coefficients(1, 1.41 + 0.008j, 1.9729, time_convention="physics")
    assert a[1] == pytest.approx(0.3177468915881174 - 0.4547520591937598j, rel=2e-15, abs=0)
    assert mie_coefficients(1, 1.41 - 0.008j, 1.9729)[0].tolist() == [0, a[1].conjugate()]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("x", [1e-6, 1e-2, 3, 1e4])
def test_a_lossless_sphere_extinguishes_what_it_scatters_in_every_digit(x, backend):
    for values in mie_coefficients(None, 1.5, x, backend=backend):
        assert abs(values[-1]) < 1e-16
        np.testing.assert_allclose(values.real, abs(values) ** 2, rtol=1e-13)


def test_limits():
    assert not np.any(mie_coefficients(5, 1, [0.1, 7]))
    assert np.allclose(np.array(mie_coefficients(5, 1, 7.0, internal=True))[:, 1:], 1, rtol=1e-14, atol=0)
    assert mie_coefficients(1, 0, 2.0)[0][1] == pytest.approx(complex(mie(1, 1e-20, 2)[0]).conjugate(), rel=1e-14)
    with np.errstate(all="raise"):
        assert not any(mie_coefficients(300, 1.5, 1e-6, backend=name)[0][30:].any() for name in BACKENDS)


def test_arrays_of_spheres():
    index, x = np.array([1.5, 0.2 - 3j, 40])[:, None], np.geomspace(1e-3, 50, 700)
    for internal in (False, True):
        found = np.array(mie_coefficients(20, index, x, internal=internal))
        assert found.shape == (2, 3, 700, 21)
        for row, column in [(0, 0), (1, 650), (2, 699), (2, 400)]:
            alone = mie_coefficients(20, index[row, 0], x[column], internal=internal)
            np.testing.assert_allclose(found[:, row, column], alone, rtol=1e-10)
    assert mie_coefficients(3, 1.5, [])[0].shape == (0, 4)


def regular_field(electric, magnetic, k, points):
    """Σ electric ∇×M/k + magnetic M, with M = j_l(kr) X_lm, in Cartesian components."""
    lmax, (theta, phi), z = math.isqrt(electric.size) - 1, angles(points), k * np.linalg.norm(points, axis=1)
    l, X = degrees(lmax), vector_harmonics(lmax, theta, phi)
    j, slope = spherical_jn(lmax, z)[:, l], spherical_jn(lmax, z, riccati=True, derivative=True)[:, l]
    N = np.cross([1, 0, 0], X) * slope[..., None]
    N[..., 0] = 1j * np.sqrt(l * (l + 1)) * j * spherical_harmonics(lmax, theta, phi)
    parts = electric @ N / z[:, None] + magnetic @ (X * j[..., None])
    return np.einsum("ps,psc->pc", parts, unit_vectors(theta, phi))


WAVES = [((1, 0, 0), (0, 0, 1)), ((1, 1j, 0), (0, 0, -3)), ((2j, 1, -2 - 1j), (1, 4, 2))]


@pytest.mark.parametrize(("field", "direction"), WAVES)
def test_a_plane_wave_is_the_sum_of_its_modes(field, direction):
    points = directions(np.random.default_rng(0), 6) * np.geomspace(1e-3, 4, 6)[:, None]
    expected = np.outer(np.exp(-2j * points @ direction / np.linalg.norm(direction)), field)
    assert abs(regular_field(*plane_wave(35, field, direction), 2, points) - expected).max() < 1e-13


@pytest.mark.parametrize(("field", "direction"), WAVES)
@pytest.mark.parametrize(("index", "x", "mu"), [(1.5 - 0.2j, 9.0, 1), (0.1 - 3j, 1e-4, 1), (3 - 1j, 1.0, 2 - 0.1j)])
def test_the_tangential_fields_are_continuous_at_the_surface(field, direction, index, x, mu):
    radius, centre, n = 0.5, np.array([0.25, 0, -0.5]), np.array(direction) / np.linalg.norm(direction)
    sphere = mie_scattering(
        radius, index, x / radius, incident=field, direction=direction, origin=centre, mu=mu, eps_r=2
    )
    normals, k, Z = directions(np.random.default_rng(0), 5), sphere.k, sphere.impedance
    points = centre + radius * (1 + 1e-15) * normals
    incident = np.outer(np.exp(-1j * k * points @ n), field)
    E, H = sphere.fields(points) + np.array([incident, np.cross(n, incident) / Z])
    c, d = np.array(mie_coefficients(sphere.lmax, index, x, mu=mu, internal=True))[:, degrees(sphere.lmax)]
    electric, magnetic = plane_wave(sphere.lmax, field, direction) * [d, c] * np.exp(-1j * k * n @ centre)
    inside = (
        regular_field(*pair, index * k, radius * normals) for pair in [(electric, magnetic), (magnetic, electric)]
    )
    assert abs(np.cross(normals, E - next(inside))).max() < 1e-12
    assert abs(np.cross(normals, Z * H - 1j * index / mu * next(inside))).max() < 1e-12


def test_a_small_sphere_is_rayleighs_dipole():
    sphere, point = mie_scattering(1e-5, 2.0, k=1.0), [1, 2, 3]
    moment = 1j / sphere.impedance * 4 * np.pi * 1e-15 * (4 - 1) / (4 + 2)
    np.testing.assert_allclose(sphere.fields(point)[0], Currents([0, 0, 0], [moment, 0, 0]).fields(point, 1.0)[0], 1e-8)


def test_an_index_in_the_other_convention_gets_a_warning():
    with pytest.warns(UserWarning, match="amplifies"):
        mie_scattering(1.0, 1.5 + 0.1j, k=1.0)
