"""Mie's solution, plane waves and Riccati forms as formulas: against mpmath, and against the fast kernels."""

import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Rational

import mpmath_waves
from pxm import derive, numeric
from pxm.derive.multipoles.mie import index, size
from pxm.numeric import evaluate, reference
from pxm.numeric.fast.directions import unit_vectors

few = settings(max_examples=settings().max_examples // 4)


@few
@given(st.integers(1, 30), st.complex_numbers(min_magnitude=0.1, max_magnitude=9), st.floats(-6, 1.5))
def test_reference_values_are_bohren_and_huffmans_and_the_fast_kernels(l, n, power):
    x, n = 10**power, complex(n.real + 0.01, abs(n.imag) + 0.01)
    fast = [
        row[l] for inside in (False, True) for row in numeric.mie_coefficients(l, n.conjugate(), x, internal=inside)
    ]
    for name, expected, value in zip("abcd", mpmath_waves.mie(l, n, x), fast, strict=True):
        found = reference(f"mie-{name}", 30, l=l, index=n, x=x, time_convention="physics")
        assert abs(expected - found) < 1e-29 * abs(expected)
        assert value.conjugate() == pytest.approx(complex(found), rel=1e-11, abs=1e-290)


@pytest.mark.parametrize(("l", "x"), [(1, 10_000), (300, 300), pytest.param(10_000, 10_000, marks=pytest.mark.slow)])
def test_large_spheres(l, x):
    found = reference("mie-a", 30, l=l, index=1.5 + 0.125j, x=x, time_convention="physics")
    assert abs(mpmath_waves.mie(l, 1.5 + 0.125j, x)[0] - found) < 1e-29


def test_a_magnetic_sphere_and_one_that_is_not_there():
    found = [evaluate(value, {}, 20) for value in derive.mie(2, 3 - I, 2, mu=2 - I / 4)]
    np.testing.assert_allclose(
        np.array(found, complex).conj(), np.array(mpmath_waves.mie(2, 3 + 1j, 2, 2 + 0.25j), complex)
    )
    assert reference("mie-a", l=2, index=1, x=3) == 0


def test_the_series_of_the_electric_dipole_is_bohren_and_huffmans():
    """Their equation (5.4), conjugated."""
    ratio = (index**2 - 1) / (index**2 + 2)
    expected = 2 * I * size**3 * ratio / 3 + 2 * I * size**5 * ratio * (index**2 - 2) / (5 * (index**2 + 2))
    assert sp.cancel(derive.mie_series("a", 1, 3) - expected - 4 * size**6 * ratio**2 / 9) == 0


@pytest.mark.parametrize("name", "abcd")
@pytest.mark.parametrize(("l", "order"), [(1, 0), (1, 7), (2, 6), (5, 2)])
def test_a_series_has_its_order(name, l, order):
    """It is right through that order, and holds no later power."""
    series, n, x = derive.mie_series(name, l, order), Rational(3, 2) - I / 4, Rational(1, 2**14)
    expected = mpmath_waves.mie(l, complex(n).conjugate(), float(x))["abcd".index(name)].conjugate()
    with mpmath.workdps(50):
        assert abs(evaluate(series, {index: n, size: x}, 45) / expected - 1) < 10 * float(x) ** (order + 1)
    powers = [term.as_coeff_exponent(size)[1] for term in sp.Add.make_args(series)]
    assert max(powers) - min(powers) in (order - 1, order)


@few
@given(st.integers(1, 12), st.floats(-1, 1), st.sampled_from([0.0, 0.75]) | st.floats(0.1, 3), st.floats(0.1, 3))
def test_the_plane_wave_is_that_of_the_fast_kernel_in_both_conventions(l, fraction, theta, phi):
    m, (direction, *across) = round(l * fraction), unit_vectors(theta, phi)
    fast = numeric.plane_wave(l, np.array([2 + 1j, 3j]) @ across, direction)[:, l * (l + 1) + m]
    given = {"l": l, "m": m, "theta": theta, "phi": phi, "E_theta": "2+j", "E_phi": "3j"}
    assert abs(np.array(reference("plane-wave", 16, **given), complex) - fast).max() < 1e-12
    # exp(+ik n·r) with exp(−iωt) is the same function as the wave that travels along −n with exp(+jωt).
    fast = numeric.plane_wave(l, np.array([2 + 1j, 3j]) @ across, -direction)[:, l * (l + 1) + m]
    assert abs(np.array(reference("plane-wave", 16, time_convention="physics", **given), complex) - fast).max() < 1e-12


@pytest.mark.parametrize("kind", ["jn", "yn", "h1", "h2"])
@few
@given(st.integers(0, 40), st.floats(0.01, 50), st.floats(0.01, 9) | st.floats(-9, -0.01))
def test_derivatives_and_riccati_forms_are_those_of_the_fast_kernels(kind, l, x, y):
    forms = {"radial-derivative": (True, False), "riccati": (False, True), "riccati-derivative": (True, True)}
    for name, (derivative, riccati) in forms.items():
        fast = getattr(numeric, f"spherical_{kind}")(l, complex(x, y), derivative=derivative, riccati=riccati)[l]
        assert fast == pytest.approx(complex(reference(name, 16, l=l, kind=kind, z=complex(x, y))), rel=1e-11, abs=0)


def test_slopes_at_the_origin():
    assert [float(reference("radial-derivative", l=l, z=0)) for l in range(3)] == [0, 1 / 3, 0]
    assert [reference("riccati-derivative", l=l, z=0) for l in range(2)] == [1, 0]
