"""The split of a current, against Coulomb's integral and the field of a dipole."""

import numpy as np
import pytest
import sympy as sp

from pxm.derive import InputError, PointSource, split_current, split_gaussian
from pxm.derive.symbols import x, y, z
from pxm.numeric import evaluate

SHAPE = (1 + x * y, z**3 - 2 * x, y**2 / 5)
WIDTH, PLACE = 1.25, np.array([0.5, -0.25, 0.75])


def current(points):
    polynomials = np.array(sp.lambdify((x, y, z), SHAPE)(*points))
    return polynomials * np.exp(-(points**2).sum(axis=0) / WIDTH**2)


def inside(expr):
    return np.array(evaluate(expr, dict(zip("xyz", PLACE, strict=True)), 15), float)


def test_the_superpotential_inside_a_gaussian_is_coulombs_integral():
    """In spherical coordinates about the observer, where the integrand is smooth."""
    nodes, weights = np.polynomial.legendre.leggauss(48)
    R, cosine, phi = np.meshgrid(5 * (nodes + 1), nodes, np.arange(32) * np.pi / 16, indexing="ij")
    sine = np.sqrt(1 - cosine**2)
    points = PLACE[:, None, None, None] + R * np.array([sine * np.cos(phi), sine * np.sin(phi), cosine])
    expected = np.einsum("aijk,i,j->a", current(points) * R, 5 * weights, weights) / 64
    assert inside(split_gaussian(SHAPE, sp.Rational(WIDTH)).superpotential) == pytest.approx(expected, rel=1e-10)


def test_the_parts_add_up_to_the_current():
    parts = split_gaussian(SHAPE, sp.Rational(WIDTH))
    assert inside(parts.irrotational) + inside(parts.solenoidal) == pytest.approx(current(PLACE), rel=1e-13)


def test_outside_an_element_the_parts_are_opposite_dipole_fields():
    parts = split_current(PointSource([0, 0, 1], [1, 0, 2]))
    observer = {"r": 3, "theta": sp.pi / 2, "phi": 0}
    n, J = np.array([3, 0, -1]) / np.sqrt(10), np.array([1, 0, 2])
    expected = (3 * n * (n @ J) - J) / (4 * np.pi * 10**1.5)
    assert np.array(evaluate(parts.solenoidal, observer), float) == pytest.approx(expected)
    assert np.array(evaluate(parts.irrotational, observer), float) == pytest.approx(-expected)


@pytest.mark.parametrize(
    ("polynomials", "width", "words"),
    [
        ((sp.sin(x), 0, 0), 1, "not a polynomial"),
        ((x**9, 0, 0), 1, "limit of 8"),
        ((sp.Symbol("x"), 0, 0), 1, "pxm.derive.symbols"),
        ((x, 0), 1, "3 components"),
        ((x, 0, 0), 0, "positive constant"),
        ((x, 0, 0), 1 + y**2, "positive constant"),
    ],
)
def test_bad_input_is_refused(polynomials, width, words):
    with pytest.raises(InputError, match=words):
        split_gaussian(polynomials, width)
