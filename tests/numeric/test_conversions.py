"""Each convention's own formulas, written out with SciPy, must give the field of the Green's function."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.special import sph_harm_y, spherical_jn, spherical_yn

from pxm.derive.errors import InputError
from pxm.numeric import Currents, Expansion, conversions, expand, spherical_fields

K, HOST, ORIGIN = 1.3, {"eps_r": 2.2, "mu_r": 1.4}, np.array([0.2, -0.1, 0.3])
Z = 376.730313412 * math.sqrt(1.4 / 2.2)
SPEED = 299792458 / math.sqrt(2.2 * 1.4)
R, THETA, PHI = np.array([[2.0, 0.7, 0.4], [3.1, 2.2, -1.9], [9.0, 1.4, 2.8]]).T

_random = np.random.default_rng(8)
OFFSETS, MOMENTS = _random.uniform(-0.15, 0.15, (4, 3)), _random.normal(size=(4, 3, 2)) @ [1, 1j]
EXPANSION = expand(Currents(OFFSETS + ORIGIN, MOMENTS), K, lmax=14, origin=ORIGIN, **HOST)
# With exp(−iωt), the same real field has the conjugate amplitudes.
E, H = np.conj(spherical_fields(Currents(OFFSETS, MOMENTS), R, THETA, PHI, k=K, **HOST))


def radial(l):
    """h_l^(1)(z), h/z and (z h)′/z."""
    z = K * R
    h, slope = (spherical_jn(l, z, order) + 1j * spherical_yn(l, z, order) for order in (False, True))
    return h, h / z, h / z + slope


def waves(l, m):
    """M = h X_lm with X = L Y/√(l(l+1)), and N = ∇×M/k, along r, θ and φ."""
    (h, over, slope), root = radial(l), math.sqrt(l * (l + 1))
    Y, gradient = sph_harm_y(l, m, THETA, PHI, diff_n=1)
    X_theta, X_phi = -m * Y / np.sin(THETA) / root, -1j * gradient[:, 0] / root
    M = [0 * h, h * X_theta, h * X_phi]
    return np.transpose(M), np.transpose([1j * root * over * Y, -slope * X_phi, slope * X_theta])


def hansen_wave(s, m, n):
    """F_smn^(3), from the normalised Legendre function without the Condon–Shortley phase."""
    (h, over, slope), x, order = radial(n), np.cos(THETA), abs(m)
    polynomial = np.polynomial.Legendre.basis(n).deriv(order)
    norm = math.sqrt((2 * n + 1) / 2 * math.factorial(n - order) / math.factorial(n + order))
    P = norm * np.sin(THETA) ** order * polynomial(x)
    dP = order * P / np.tan(THETA) - norm * np.sin(THETA) ** (order + 1) * polynomial.deriv()(x)
    factor = ((-1) ** m if m > 0 else 1) * np.exp(1j * m * PHI) / math.sqrt(2 * np.pi * n * (n + 1))
    azimuthal = 1j * m * P / np.sin(THETA)
    parts = [0 * h, h * azimuthal, -h * dP] if s == 1 else [n * (n + 1) * over * P, slope * dP, slope * azimuthal]
    return (factor * np.array(parts)).T


def assert_same(field, expected):
    assert abs(field - expected).max() < 1e-11 * abs(expected).max()


def test_jackson_gives_the_fields_and_the_power():
    a_E, a_M = conversions.to_jackson(EXPANSION)
    terms = [(a_E[mode], a_M[mode], *waves(*mode)) for mode in a_E]
    assert_same(sum(e * M - 1j * m * N for e, m, M, N in terms), H)
    assert_same(Z * sum(1j * e * N + m * M for e, m, M, N in terms), E)
    power = Z / (2 * K**2) * sum(abs(e) ** 2 + abs(m) ** 2 for e, m, *_ in terms)
    assert power == pytest.approx(EXPANSION.radiated_power)


def test_hansen_gives_the_fields_and_the_power():
    Q = conversions.to_hansen(EXPANSION)
    assert_same(K * Z**0.5 * sum(value * hansen_wave(*key) for key, value in Q.items()), E)
    assert_same(-1j * K / Z**0.5 * sum(value * hansen_wave(3 - s, m, n) for (s, m, n), value in Q.items()), H)
    assert sum(abs(value) ** 2 for value in Q.values()) / 2 == pytest.approx(EXPANSION.radiated_power)


@pytest.mark.parametrize("poltype", ["parity", "helicity"])
def test_treams_gives_the_field(poltype):
    basis = []
    for M, N in (waves(l, m) for l in range(1, 15) for m in range(-l, l + 1)):
        basis += [N, M] if poltype == "parity" else [(N + M) / 2**0.5, (N - M) / 2**0.5]
    assert_same(np.tensordot(conversions.to_treams(EXPANSION, poltype), basis, 1), E)


def test_the_physics_convention_gives_the_field_with_every_j_turned_into_minus_i():
    p, m = conversions.to_physics(EXPANSION)
    total = 0
    for l, order in p:
        M, N = waves(l, order)
        C = K ** (l + 2) * math.sqrt((l + 1) / l) / math.prod(range(1, 2 * l + 2, 2))
        total += Z * C * (1j * m[l, order] * M + SPEED * p[l, order] * N)
    assert_same(total, E)


def test_the_physics_coefficients_are_the_moments_of_the_conjugate_current():
    k = 1e-6
    p, m = conversions.to_physics(expand(Currents(OFFSETS, MOMENTS), k, lmax=1))
    project = -math.sqrt(3 / (8 * np.pi)) * np.array([1, -1j, 0])  # r Y*_11
    assert p[1, 1] * -1j * k * 299792458 == pytest.approx(project @ MOMENTS.conj().sum(axis=0))
    assert m[1, 1] == pytest.approx(project @ np.cross(OFFSETS, MOMENTS.conj()).sum(axis=0) / 2)


@pytest.mark.parametrize(
    "back",
    [
        lambda **place: conversions.from_physics(*conversions.to_physics(EXPANSION), **place),
        lambda **place: conversions.from_jackson(*conversions.to_jackson(EXPANSION), **place),
        lambda **place: conversions.from_hansen(conversions.to_hansen(EXPANSION), **place),
        lambda **place: conversions.from_treams(conversions.to_treams(EXPANSION, "parity"), "parity", **place),
        lambda **place: conversions.from_treams(conversions.to_treams(EXPANSION, "helicity"), "helicity", **place),
    ],
)
def test_the_way_back(back):
    expansion = back(frequency=EXPANSION.frequency, origin=ORIGIN, radius=0.3, **HOST)
    assert_same(spherical_fields(expansion, R, THETA, PHI)[0].conj(), E)
    assert expansion.radius == 0.3


def test_modes_left_out_are_zero():
    field = spherical_fields(conversions.from_hansen({(1, -2, 3): 2j}, k=K, **HOST), R, THETA, PHI)[0]
    assert_same(field.conj(), K * Z**0.5 * 2j * hansen_wave(1, -2, 3))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: conversions.to_jackson(None), "Expansion is needed"),
        (lambda: conversions.from_jackson({(1, 2): 1}, {}, k=1), "must not exceed"),
        (lambda: conversions.from_jackson({(1, 0): math.nan}, {}, k=1), "finite"),
        (lambda: conversions.from_jackson([0, 1, 2, 3], {}, k=1), "mappings"),
        (lambda: conversions.from_jackson({(1, 0): 1}, {}), "k or frequency"),
        (lambda: conversions.from_hansen({(0, 0, 1): 1}, k=1), "s = 1 or 2"),
        (lambda: conversions.to_treams(Expansion(k=1), "circular"), "poltype"),
        (lambda: conversions.from_treams(np.ones(7), "parity", k=1), "shape"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_treams_array_must_agree_with_the_medium_that_is_given():
    class Annotated(np.ndarray):
        k0, material = 2.0, SimpleNamespace(epsilon=2.25, mu=1.0, kappa=0)

    array = np.ones(6).view(Annotated)
    assert conversions.from_treams(array, "parity", k=3, eps_r=2.25).k == 3
    with pytest.raises(InputError, match="makes k = 3 in the medium, not 2"):
        conversions.from_treams(array, "parity", k=2, eps_r=2.25)
    with pytest.raises(InputError, match="material has eps_r = 2.25"):
        conversions.from_treams(array, "parity", k=3)
