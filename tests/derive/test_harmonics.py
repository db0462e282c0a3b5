"""Closed forms of the harmonics and the radial functions, against SymPy's own, SciPy's and their definitions."""

import numpy as np
import pytest
import sympy as sp
from scipy import special

from pxm.derive import CARTESIAN, CYLINDRICAL, SPHERICAL, InputError, X, Y, curl, divergence, gradient
from pxm.derive.functions import bessel
from pxm.derive.functions.harmonics import solid_harmonic
from pxm.derive.symbols import argument, phi, r, theta, x, y, z

MODES = [(l, m) for l in range(7) for m in range(-l, l + 1)]
COSINES, WEIGHTS = np.polynomial.legendre.leggauss(8)
THETA, PHI = np.meshgrid(np.arccos(COSINES), np.arange(14) * 2 * np.pi / 14, indexing="ij")


def on_sphere(expr):
    return np.broadcast_to(sp.lambdify((theta, phi), expr, "numpy")(THETA, PHI), THETA.shape)


def test_scalar_harmonics_match_scipy():
    for l, m in MODES:
        np.testing.assert_allclose(on_sphere(Y(l, m)), special.sph_harm_y(l, m, THETA, PHI), atol=1e-13)


def test_vector_harmonics_are_orthonormal_and_follow_their_definition():
    modes = [mode for mode in MODES if 1 <= mode[0] <= 4]
    values = np.array([[on_sphere(component) for component in X(l, m)] for l, m in modes])
    gram = np.einsum("aitp,bitp,t->ab", values.conj(), values, WEIGHTS) * 2 * np.pi / 14
    np.testing.assert_allclose(gram, np.eye(len(modes)), atol=1e-13)
    for (l, m), value in zip(modes, values, strict=True):
        slope = special.sph_harm_y(l, m, THETA, PHI, diff_n=1)[1]
        r_cross_gradient = [0 * THETA, -slope[..., 1] / np.sin(THETA), slope[..., 0]]
        np.testing.assert_allclose(value, -1j * np.array(r_cross_gradient) / np.sqrt(l * (l + 1)), atol=1e-13)


def test_closed_forms_are_as_short_as_simplify_makes_them():
    for l, m in [(2, 1), (3, -2), (4, 1)]:
        assert sp.count_ops(Y(l, m)) <= sp.count_ops(sp.simplify(sp.Ynm(l, m, theta, phi).expand(func=True))) + 1


@pytest.mark.parametrize(("l", "m"), [(1, -1), (3, 2), (4, 0), (5, -3)])
def test_solid_harmonics(l, m):
    polynomial = solid_harmonic(l, m)
    assert sp.expand(divergence(gradient(polynomial, CARTESIAN), CARTESIAN)) == 0
    on_unit_sphere = polynomial.subs(dict(zip((x, y, z), SPHERICAL.position.subs(r, 1), strict=True)))
    np.testing.assert_allclose(on_sphere(on_unit_sphere), special.sph_harm_y(l, m, THETA, PHI), atol=1e-13)


@pytest.mark.parametrize("l", range(6))
def test_radial_functions_match_scipy(l):
    at = 4.1 - 0.7j
    j, y = special.spherical_jn(l, at), special.spherical_yn(l, at)
    for form, expected in [(bessel.j, j), (bessel.y, y), (bessel.h1, j + 1j * y), (bessel.h2, j - 1j * y)]:
        assert complex(form(l).subs(argument, at)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("system", [CYLINDRICAL, SPHERICAL], ids=lambda system: system.kind)
def test_curvilinear_operators_agree_with_plain_derivatives(system):
    f, F = x**2 * y + sp.sin(z) * x, sp.Matrix([y * z**2, sp.exp(x) * z, x * y * z])
    dF = F.jacobian([x, y, z])
    moved = dict(zip((x, y, z), system.position, strict=True))
    local = system.basis.T * F.subs(moved)
    pairs = [
        (system.basis * gradient(f.subs(moved), system), sp.Matrix([f.diff(u) for u in (x, y, z)])),
        (sp.Matrix([divergence(local, system)]), sp.Matrix([dF.trace()])),
        (
            system.basis * curl(local, system),
            sp.Matrix([dF[2, 1] - dF[1, 2], dF[0, 2] - dF[2, 0], dF[1, 0] - dF[0, 1]]),
        ),
    ]
    point = dict(zip(system.variables, (1.3, 0.7, 2.1), strict=True))
    for ours, plain in pairs:
        assert (ours - plain.subs(moved)).subs(point).norm() < 1e-13


@pytest.mark.parametrize(("l", "m", "words"), [(1, 2, "must not exceed"), (-1, 0, "at least 0"), (1.5, 0, "whole")])
def test_bad_modes(l, m, words):
    for function in (X, Y):
        with pytest.raises(InputError, match=words):
            function(l, m)
