"""Reference waves at a complex k and complex angles, and at θ outside [0, π]."""

import cmath

import numpy as np
import pytest

from mpmath_waves import bessel
from pxm.numeric import reference, spherical_harmonics

K, THETA, PHI, R = 1.5 - 0.25j, 0.75 + 0.5j, -2 + 0.125j, 2.0


def value(name, **arguments):
    return np.array(reference(name, 17, **arguments), complex)


def X_21(theta, phi):
    """From Y_21 = −√(15/8π) sin θ cos θ exp(jφ), by the definition of X."""
    size = (15 / (48 * np.pi)) ** 0.5 * cmath.exp(1j * phi)
    return size * np.array([0, cmath.cos(theta), 1j * cmath.cos(2 * theta)])


@pytest.mark.parametrize(("convention", "kind"), [("engineering", 1), ("physics", 2)])
def test_waves(convention, kind):
    point = {"l": 2, "m": 1, "theta": THETA, "phi": PHI, "time_convention": convention}
    Y, X = -((15 / (32 * np.pi)) ** 0.5) * cmath.sin(2 * THETA) * cmath.exp(1j * PHI), X_21(THETA, PHI)
    h, below = (complex(bessel(l, K * R)[kind]) for l in (2, 1))
    curl = (K * below - 2 * h / R) * np.cross([1, 0, 0], X) + [1j * 6**0.5 * h * Y / R, 0, 0]
    np.testing.assert_allclose(value("Y", **point), Y, rtol=1e-14)
    np.testing.assert_allclose(value("X", **point), X, rtol=1e-14)
    np.testing.assert_allclose(value("wave", k=K, r=R, **point), h * X, rtol=1e-14)
    np.testing.assert_allclose(value("curl-wave", k=K, r=R, **point), curl, rtol=1e-14)


def test_the_greens_function_of_a_lossy_medium():
    G = cmath.exp(-1j * K * R) / (4 * np.pi * R)
    assert value("green", k=K, R=R) == pytest.approx(G, rel=1e-14)
    assert value("dyadic-green", k=K, x=0, y=R, z=0).trace() == pytest.approx(2 * G, rel=1e-14)


@pytest.mark.parametrize("theta", [-0.75, 4.0])
def test_beyond_the_poles_a_harmonic_is_that_of_the_direction(theta):
    same_direction = spherical_harmonics(3, abs((theta + np.pi) % (2 * np.pi) - np.pi), 0.5 + np.pi)[13]
    assert value("Y", l=3, m=1, theta=theta, phi=0.5) == pytest.approx(same_direction, rel=1e-14)
    np.testing.assert_allclose(value("X", l=2, m=1, theta=theta, phi=0.5), X_21(theta, 0.5), rtol=1e-14)
