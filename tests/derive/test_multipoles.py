"""Coefficients, moments, fields, potentials and power, against Maxwell's equations and the Green's function."""

import numpy as np
import pytest
import sympy as sp
from sympy import I, Rational, cos, exp, pi, sin

from pxm import derive
from pxm.checks import Approx, Equal, Real, assert_holds
from pxm.derive import CYLINDRICAL, SPHERICAL, InputError, LineSource, PointSource, VolumeSource
from pxm.derive.notation import Curl, Div, Grad, Laplacian
from pxm.derive.notation.points import FIELD
from pxm.derive.symbols import c, k, mu, phi, r, rho, theta, x, y, z
from pxm.numeric import evaluate

P, M = {(1, 0): 2 + I, (2, -1): 3, (3, 2): -I}, {(1, 1): 1 - 2 * I, (2, -1): 5 * I, (3, 0): 2}
OMEGA, EPSILON = c * k, 1 / (mu * c**2)
MEDIUM = {k: Rational(13, 10), c: Rational(17, 10), mu: Rational(7, 10)}
t, a = sp.Symbol("t", real=True), sp.Symbol("a", positive=True)
ELEMENTS = [((3, -5, 4), (1 + 2 * I, -3, 2 * I)), ((-6, 2, 1), (2, I, -1 - I))]


def elements(scale):
    first, second = (PointSource([scale * u for u in position], moment) for position, moment in ELEMENTS)
    return first + second


def number(expr, **values):
    return complex(
        evaluate(
            sp.sympify(expr).subs(MEDIUM).subs({sp.Symbol(n, positive=True): v for n, v in values.items()}), digits=20
        )
    )


def test_fields_obey_maxwell():
    E, H = map(FIELD.from_spherical, derive.fields(P, M))
    assert_holds(Equal(Curl(E), -I * OMEGA * mu * H, points=3))
    assert_holds(Equal(Curl(H), I * OMEGA * EPSILON * E, points=3))


def test_potentials_give_the_fields_in_the_lorenz_gauge():
    E, H = map(FIELD.from_spherical, derive.fields(P, M))
    A, Phi = derive.potentials(P, M)
    A = FIELD.from_spherical(A)
    assert_holds(Equal(E, -I * OMEGA * A - Grad(Phi), points=2))
    assert_holds(Equal(mu * H, Curl(A), points=2))
    assert_holds(Equal(Div(A), -I * OMEGA * mu * EPSILON * Phi, points=2))
    assert_holds(Equal(Laplacian(Phi), -(k**2) * Phi, points=2))


def test_a_point_dipole_has_the_potentials_of_the_greens_function():
    source = PointSource([0, 0, 0], [2, I, -3])
    A, Phi = derive.potentials({(1, m): derive.electric_coefficient(source, 1, m) for m in (-1, 0, 1)}, {})
    true = derive.radiation(source)
    assert_holds(Equal(true.A, FIELD.from_spherical(A), points=3))
    assert_holds(Equal(true.Phi, Phi, points=3))


def test_expansion_sums_to_the_greens_function():
    """Through l = 3 only terms of third order in the size are left, so a wrong r·J term in p_1m would show."""
    source, modes = elements(a), [(l, m) for l in (1, 2, 3) for m in range(-l, l + 1)]
    p = {mode: derive.electric_coefficient(source, *mode, order=3 - mode[0]) for mode in modes}
    m = {mode: derive.magnetic_coefficient(source, *mode, order=0) for mode in modes if mode[0] < 3}
    true = derive.radiation(source)
    for exact, summed in zip((true.E, true.H), derive.fields(p, m), strict=True):
        assert_holds(Approx(exact, FIELD.from_spherical(summed), {a: 0}, remainder=a**3, points=1, depth=8))


@pytest.mark.parametrize("coefficient", [derive.electric_coefficient, derive.magnetic_coefficient])
@pytest.mark.parametrize("order", [0, 2, 5])
def test_low_frequency_series_have_their_order(coefficient, order):
    source = elements(Rational(1, 7))
    exact, series = coefficient(source, 2, -1), coefficient(source, 2, -1, order=order)
    assert_holds(Approx(exact, series, {k: 0}, remainder=series * k ** (order // 2 * 2 + 2), points=1))


def test_complex_power_is_the_flux_of_poyntings_vector():
    E, H = (sp.lambdify((theta, phi), list(F.subs(MEDIUM).subs(r, 2))) for F in derive.fields(P, M))
    cosines, weights = np.polynomial.legendre.leggauss(6)
    angles = np.meshgrid(np.arccos(cosines), np.arange(8) * np.pi / 4, indexing="ij")
    (_, E_theta, E_phi), (_, H_theta, H_phi) = E(*angles), H(*angles)
    flux = weights @ (E_theta * H_phi.conj() - E_phi * H_theta.conj()).sum(axis=1) * (np.pi / 4) * 2**2 / 2
    assert number(derive.complex_power(P, M), r=2) == pytest.approx(flux, rel=1e-12)


def projection(points, moments, l, m):
    """m_lm = (jk²/C) Σ j_l X*·I dl, from SciPy."""
    from scipy import special

    wavenumber = float(MEDIUM[k])
    radius = np.linalg.norm(points, axis=1)
    polar, azimuth = np.arccos(points[:, 2] / radius), np.arctan2(points[:, 1], points[:, 0])
    slope = special.sph_harm_y(l, m, polar, azimuth, diff_n=1)[1]
    e_phi = np.stack([-np.sin(azimuth), np.cos(azimuth), 0 * azimuth], axis=1)
    e_theta = np.cross(e_phi, points / radius[:, None])
    X = -1j * (slope[:, :1] * e_phi - slope[:, 1:] / np.sin(polar)[:, None] * e_theta) / np.sqrt(l * (l + 1))
    C = wavenumber ** (l + 2) * np.sqrt((l + 1) / l) / special.factorial2(2 * l + 1)
    return 1j * wavenumber**2 / C * np.sum(special.spherical_jn(l, wavenumber * radius)[:, None] * X.conj() * moments)


def test_line_source_against_a_projection():
    helix = LineSource([cos(t), sin(t), t / 3], 1 + I * t, (t, 0, 2))
    nodes, weights = np.polynomial.legendre.leggauss(30)
    s = nodes + 1
    points, tangents = np.stack([np.cos(s), np.sin(s), s / 3], 1), np.stack([-np.sin(s), np.cos(s), 0 * s + 1 / 3], 1)
    expected = projection(points, tangents * ((1 + 1j * s) * weights)[:, None], 2, 1)
    assert number(derive.magnetic_coefficient(helix, 2, 1)) == pytest.approx(expected, rel=1e-12)


def test_volume_sources_with_textbook_moments():
    ball = VolumeSource([0, 0, r * sin(theta)], [(r, 0, a), (theta, 0, pi), (phi, 0, 2 * pi)], SPHERICAL)
    assert list(derive.magnetic_moment(ball, 1)) == [0, 0, 4 * pi * a**5 / 15]  # a spinning ball of charge
    rod = VolumeSource([0, 0, 1], [(rho, 0, a), (phi, 0, 2 * pi), (z, -1, 1)], CYLINDRICAL)
    assert list(derive.electric_moment(rod, 1)) == [0, 0, 2 * pi * a**2 / (I * OMEGA)]  # its end charges


def test_cartesian_moments_of_any_order():
    everywhere = [(u, -sp.oo, sp.oo) for u in (x, y, z)]
    cloud = VolumeSource(
        sp.Matrix([1 + y * z, I * x + z**2, x * y - z * x**2]) * exp(-(x**2) - y**2 - z**2), everywhere
    )
    for l, source in [(2, cloud), (3, elements(1)), (4, elements(1))]:
        for moment, coefficient in [
            (derive.electric_moment, derive.electric_coefficient),
            (derive.magnetic_moment, derive.magnetic_coefficient),
        ]:
            spherical = derive.to_spherical(moment(source, l))
            assert any(spherical.values())
            for m in (-l, 1):
                assert sp.expand(spherical[m] - coefficient(source, l, m, order=0)) == 0
    traceless = derive.to_cartesian(4, spherical)
    assert sp.tensorcontraction(traceless, (0, 1)).applyfunc(sp.expand).tomatrix().is_zero_matrix
    assert all(sp.expand(value - spherical[m]) == 0 for m, value in derive.to_spherical(traceless).items())


def test_addition_theorem():
    from pxm.derive.multipoles.green import distance
    from pxm.derive.symbols import r_s

    G = derive.scalar_green(distance())
    assert_holds(
        Equal(G, derive.addition_theorem(), where={r: Real(2, 3), r_s: Real(0.01, 0.02), k: Real(1, 2)}, points=2)
    )


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: derive.electric_coefficient(elements(1), 0, 0), "at least 1"),
        (lambda: derive.electric_coefficient(elements(1), 1, 0, k=0), "k must be positive"),
        (lambda: derive.fields({(1, 2): 1}, {}), "must not exceed"),
        (lambda: PointSource([0, 0], [0, 0, 1]), "3 components"),
        (lambda: PointSource([0, 0, float("nan")], [0, 0, 1]), "must be a number"),
        (lambda: PointSource([0, 0, "print(1)"], [0, 0, 1]), "must be a number"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()
