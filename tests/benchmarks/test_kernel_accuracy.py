"""The largest errors of the fast path against mpmath, in a seeded sweep too long for the test suite."""

import cmath
import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from mpmath_waves import (
    bessel_errors,
    field_error,
    harmonic_errors,
    mie_errors,
    observers,
    random_expansion,
    source,
    telling_modes,
)
from pxm.numeric import Currents, Expansion, expand


def angle(generator):
    """Any angle, or one beside a pole or the equator."""
    small = 10 ** generator.uniform(-8, 0)
    return generator.choice([generator.uniform(0, math.pi), small, math.pi - small, math.pi / 2 + small])


@pytest.mark.parametrize(("lmax", "count", "bound"), [(100, 100, 1e-12), (2000, 5, 1e-11)])
@pytest.mark.parametrize("backend", ["numpy", "numba"])
def test_harmonics(report, backend, lmax, count, bound):
    generator, errors = np.random.default_rng(0), []
    for theta in [0.0, math.pi, *(angle(generator) for _ in range(count - 2))]:
        degrees = [lmax, *map(int, generator.integers(lmax, size=2 if lmax < 1000 else 0))]
        modes = [mode for l in degrees for mode in telling_modes(l, theta, generator.uniform(-1, 1))]
        errors.append(harmonic_errors(lmax, theta, generator.uniform(-7, 7), modes, backend))
    report(
        f"error of Y and X, {backend}, to l = {lmax}, {count} angles", "{:.1e}, {:.1e}".format(*np.max(errors, axis=0))
    )
    assert np.max(errors) < bound


@pytest.mark.parametrize("kind", ["real", "complex"])
def test_bessel_functions(report, kind):
    generator, errors = np.random.default_rng(0), []
    for _ in range(150):
        lmax, size = int(generator.integers(501)), 10 ** generator.uniform(generator.choice([-8, 1]), 4)
        z = generator.choice([-1, 1]) * (size if kind == "real" else cmath.rect(size, angle(generator)))
        degrees = {lmax, int(generator.integers(lmax + 1)), min(int(size), lmax)}
        errors.append(bessel_errors(lmax, z, degrees, *(generator.random(2) < 0.3).tolist()))
    report(f"error of j, y, h and their forms to l = 500, 150 {kind} z", f"{np.max(errors):.1e}")
    assert np.max(errors) < 1e-12


@pytest.mark.parametrize("lmax", [None, 100])
@pytest.mark.parametrize("backend", ["numpy", "numba"])
def test_fields(report, backend, lmax):
    generator, errors = np.random.default_rng(0), []
    for seed in range(100):
        radius, kR = 10 ** generator.uniform(-9, 3.5), 50 * 10 ** generator.uniform(generator.choice([-7.7, -1]), 0)
        currents, k = source(seed, radius), kR / radius
        expansion = expand(currents, k, lmax, backend=backend)
        points = observers(seed, currents, 2 * expansion.radius)
        errors.append(field_error(expansion.fields(points, backend), currents, points, k))
    report(f"error of fields, {backend}, lmax = {lmax}, 100 sources", f"{max(errors):.1e}")
    assert max(errors) < 1e-11


def relative(found, expected):
    return abs(found.amplitudes - expected.amplitudes).max() / abs(expected.amplitudes).max()


def test_rotation_and_translation(report):
    """Against a fresh expansion, whose own error is that of the fields above."""
    generator, errors = np.random.default_rng(0), []
    for seed in range(60):
        currents, R = source(seed, 1.0), Rotation.random(rng=seed)
        k = 10 ** generator.uniform(generator.choice([-6, 0]), 1.4)
        theta, distance = angle(generator), 10 ** generator.uniform(generator.choice([-15, -1]), 0.3)
        origin = distance * np.array([math.sin(theta), 0, math.cos(theta)])
        expansion, matrix = expand(currents, k, 64), R.as_matrix().T
        turned = expand(Currents(currents.points @ matrix, currents.moments @ matrix), k, 64)
        moved = expand(currents, k, 60, origin=origin)
        errors.append([relative(expansion.rotated(R), turned), relative(expansion.translated(origin, 60), moved)])
    report("error of rotated and translated, lmax = 60, 60 sources", "{:.1e}, {:.1e}".format(*np.max(errors, axis=0)))
    assert np.max(errors) < 1e-11


def test_far_field_and_back(report):
    expansion, (theta, phi) = random_expansion(0, 179), np.radians(np.mgrid[:181, :360])
    error = relative(Expansion.from_far_field(theta, phi, expansion.far_field(theta, phi), k=1, lmax=179), expansion)
    report("error of from_far_field(far_field), lmax = 179, 1° grid", f"{error:.1e}")
    assert error < 1e-12


@pytest.mark.parametrize("backend", ["numpy", "numba"])
def test_mie_coefficients(report, backend):
    generator, errors = np.random.default_rng(0), []
    for _ in range(150):
        index = cmath.rect(10 ** generator.uniform(-1, 1), angle(generator))
        x = 10 ** generator.uniform(generator.choice([-6, 0]), 2.5)
        lmax = int(x + 4 * x ** (1 / 3) + 3)
        errors.append(mie_errors(lmax, index, x, {1, lmax, int(generator.integers(lmax)) + 1}, backend=backend))
    report(f"error of Mie's a, b, c and d, {backend}, 150 spheres", f"{np.max(errors):.1e}")
    assert np.max(errors) < 1e-10
