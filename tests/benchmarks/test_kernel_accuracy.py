"""The largest errors of the fast path against mpmath, in a seeded sweep too long for the test suite."""

import cmath
import math

import numpy as np
import pytest

from mpmath_waves import bessel_errors, field_error, harmonic_errors, observers, source, telling_modes
from pxm.numeric import expand


def angle(generator):
    """Any angle, or one beside a pole or the equator."""
    small = 10 ** generator.uniform(-8, 0)
    return generator.choice([generator.uniform(0, math.pi), small, math.pi - small, math.pi / 2 + small])


@pytest.mark.parametrize(("lmax", "count", "bound"), [(100, 500, 1e-12), (2000, 16, 1e-11)])
def test_harmonics(report, lmax, count, bound):
    generator, errors = np.random.default_rng(0), []
    for theta in [0.0, math.pi, *(angle(generator) for _ in range(count - 2))]:
        degrees = [lmax, *map(int, generator.integers(lmax, size=2))]
        modes = [mode for l in degrees for mode in telling_modes(l, theta, generator.uniform(-1, 1))]
        errors.append(harmonic_errors(lmax, theta, generator.uniform(-7, 7), modes))
    report(f"error of Y and X to l = {lmax}, {count} angles", "{:.1e}, {:.1e}".format(*np.max(errors, axis=0)))
    assert np.max(errors) < bound


@pytest.mark.parametrize("kind", ["real", "complex"])
def test_bessel_functions(report, kind):
    generator, errors = np.random.default_rng(0), []
    for _ in range(1000):
        lmax, size = int(generator.integers(501)), 10 ** generator.uniform(generator.choice([-8, 1]), 4)
        z = generator.choice([-1, 1]) * (size if kind == "real" else cmath.rect(size, angle(generator)))
        errors.append(bessel_errors(lmax, z, {lmax, int(generator.integers(lmax + 1)), min(int(size), lmax)}))
    report(f"error of j and h to l = 500, 1000 {kind} arguments", "{:.1e}, {:.1e}".format(*np.max(errors, axis=0)))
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
