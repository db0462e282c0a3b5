"""Far fields on grids, and expansions from them, against the Fourier transform of the current."""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpmath_waves import random_expansion, source
from pxm.derive.errors import InputError
from pxm.numeric import Currents, Expansion, expand, vector_harmonics

K, Z = 5.0, 376.73031341202992
CURRENTS = source(6, 1.0)
EXPANSION = expand(CURRENTS, K, 30)


def transform(theta, phi, currents=CURRENTS):
    """r exp(jkr) E = −jkZ/4π Σ J exp(jk n·r′), across the direction n."""
    theta, phi = np.broadcast_arrays(theta, phi)
    radial, polar = (
        np.stack([np.sin(t) * np.cos(phi), np.sin(t) * np.sin(phi), np.cos(t)], -1) for t in (theta, theta + np.pi / 2)
    )
    vector = -1j * K * Z / (4 * np.pi) * np.exp(1j * K * radial @ currents.points.T) @ currents.moments
    return np.stack([(vector * unit).sum(-1) for unit in (polar, np.cross(radial, polar))], -1)


def degrees(theta, phi):
    return np.radians(theta)[:, None], np.radians(phi)


def shuffled(theta, phi):
    theta, phi = (values.ravel() for values in np.broadcast_arrays(theta, phi))
    order = np.random.default_rng(0).permutation(theta.size)
    return theta[order], phi[order]


def with_single_poles(theta, phi):
    theta, phi = shuffled(theta, phi)
    kept = (np.sin(theta) > 1e-9) | (phi == phi.max())
    return theta[kept], phi[kept]


def assert_close(found, expected, tolerance=1e-12):
    assert found.shape == expected.shape
    assert abs(found - expected).max() <= tolerance * abs(expected).max()


JITTER = np.random.default_rng(1).uniform(-1, 1, 120)
USUAL = degrees(np.arange(0, 181, 5), np.arange(0, 360, 5))
SPHERES = {
    "usual": USUAL,
    "closed": degrees(np.arange(0, 181, 5), np.arange(0, 361, 5)),
    "meshgrid": np.meshgrid(np.linspace(0, np.pi, 40), np.linspace(-np.pi, np.pi, 72)),
    "falling": degrees(np.arange(180, -1, -5), np.arange(357, 0, -4)),
    "midpoints": degrees(np.arange(2.5, 180, 5), np.arange(2.5, 360, 5)),
    "no poles": degrees(np.arange(5, 180, 5), np.arange(0, 360, 5)),
    "Gauss": (np.arccos(np.polynomial.legendre.leggauss(33)[0])[:, None], np.arange(65) * (2 * np.pi / 65)),
    "uneven": degrees(np.arange(1.5, 180, 3) + JITTER[:60], np.arange(0, 360, 3) + JITTER),
    "through the poles": degrees(np.arange(-180, 180, 5), np.arange(0, 180, 5)),
    "twice over": degrees(np.arange(0, 361, 5), np.arange(0, 361, 5)),
    "rows in any order": shuffled(*USUAL),
    "each pole once": with_single_poles(*USUAL),
}
PARTS = {
    "coarser than the modes": degrees(np.arange(0, 181, 45), np.arange(10, 360, 120)),
    "sector": degrees(np.arange(20, 50), np.arange(-60, 61, 2)),
    "meridian": (np.linspace(-7, 7, 300), 0.3),
    "meridian as a column": (np.linspace(0, 3, 5)[:, None], 0.3),
    "diagonal, repeated": (np.linspace(0, 3, 3)[:, None] + np.zeros(3), np.arange(3.0)[:, None]),
    "cone": (1.0, np.linspace(0, 1, 9)),
    "three axes": (np.linspace(0, 3, 6).reshape(2, 1, 3), np.arange(4.0)[:, None]),
    "scattered": np.random.default_rng(2).uniform(-7, 7, (2, 3, 700)),
    "one direction, repeated": (np.ones((2, 1)), np.ones(3)),
    "one direction": (0.0, 2.0),
}


@pytest.mark.parametrize("backend", ["numpy", "numba"])
@pytest.mark.parametrize("name", SPHERES | PARTS)
def test_far_field(name, backend):
    angles = (SPHERES | PARTS)[name]
    expected = transform(*angles)
    assert_close(EXPANSION.far_field(*angles, backend), expected)
    intensity = (abs(expected) ** 2).sum(axis=-1) / (2 * Z)
    assert_close(EXPANSION.directivity(*angles, backend), 4 * np.pi * intensity / EXPANSION.radiated_power)


@pytest.mark.parametrize("name", SPHERES)
def test_from_far_field(name):
    found = Expansion.from_far_field(*SPHERES[name], transform(*SPHERES[name]), k=K)
    assert 20 < found.lmax < 28
    assert found.residual < 1e-12
    assert_close(found.amplitudes, EXPANSION.amplitudes[:, : (found.lmax + 1) ** 2])


def spiral(count):
    return np.arccos(1 - (2 * np.arange(count) + 1) / count), 2.4 * np.arange(count) % (2 * np.pi)


def thinned_rings():
    rows = [(theta, phi) for theta in range(0, 181, 10) for phi in range(0, 360, 10 if 30 < theta < 150 else 20)]
    return np.radians(rows).T


# The 14 directions to a cube's corners and faces. Their gaps would allow l = 3, but it has 15 modes.
CUBIC = np.radians(
    [[0, 180] + [90] * 4 + [54.7356] * 4 + [125.2644] * 4, [0, 0, 0, 90, 180, 270] + [45, 135, 225, 315] * 2]
)
NO_GRIDS = {"spiral": spiral(400), "thinned rings": thinned_rings(), "at random": PARTS["scattered"]}


@pytest.mark.parametrize("name", NO_GRIDS)
def test_directions_that_form_no_grid(name):
    small = Currents(CURRENTS.points / 20, CURRENTS.moments)
    found = Expansion.from_far_field(*NO_GRIDS[name], transform(*NO_GRIDS[name], small), k=K)
    assert found.residual < 1e-9
    assert_close(found.amplitudes, expand(small, K, found.lmax).amplitudes, 1e-9)


@pytest.mark.parametrize("backend", ["numpy", "numba"])
def test_the_highest_degree_at_and_beside_the_poles(backend):
    theta, l = np.array([0, 1e-200, 1e-3, 0.02, 1, np.pi]), 500
    b = np.zeros((l + 1) ** 2, complex)
    b[l * l :] = np.random.default_rng(0).normal(size=2 * l + 1)
    with np.errstate(all="raise"):
        found = Expansion.from_amplitudes({}, b, k=1).far_field(theta, 0.4, backend)
    assert_close(found, -math.sqrt(2 * Z) * b[l * l :] @ vector_harmonics(l, theta, 0.4)[:, l * l :, 1:], 1e-11)


@given(st.integers(0, 2**32), st.integers(1, 24), st.floats(-300, 300))
def test_the_fewest_samples_give_back_every_amplitude(seed, lmax, size):
    expansion, theta = random_expansion(seed, lmax), np.linspace(0, np.pi, lmax + 2)
    phi = np.linspace(0, 2 * np.pi, 2 * lmax + 1, endpoint=False)
    found = Expansion.from_far_field(theta, phi, 10**size * expansion.far_field(theta[:, None], phi), k=1, lmax=lmax)
    assert_close(found.amplitudes / 10**size, expansion.amplitudes)


def test_fewer_degrees_are_not_aliased_and_the_residual_is_what_they_leave():
    found = Expansion.from_far_field(*USUAL, transform(*USUAL), k=K, lmax=3)
    assert_close(found.amplitudes, EXPANSION.amplitudes[:, :16])
    assert found.residual == pytest.approx(math.sqrt(1 - found.radiated_power / EXPANSION.radiated_power), rel=1e-2)


def test_noise_is_left_out_and_reported():
    clean = transform(*USUAL)
    noise = np.random.default_rng(0).normal(size=(*clean.shape, 2)) @ [1, 1j] * math.sqrt(np.mean(abs(clean) ** 2) / 2)
    found = Expansion.from_far_field(*USUAL, clean + 1e-3 * noise, k=K)
    assert 8 < found.lmax < 13
    assert 0.8e-3 < found.residual < 2e-3
    assert_close(found.amplitudes, EXPANSION.amplitudes[:, : (found.lmax + 1) ** 2], 1e-3)
    with pytest.warns(UserWarning, match="noise"):
        Expansion.from_far_field(*USUAL, clean + 0.05 * noise, k=K)


def test_angles_rounded_in_a_file():
    theta, phi = degrees(np.arange(0, 181, 5), np.arange(0, 361, 5))
    found = Expansion.from_far_field(theta.round(4), phi.round(4), transform(theta, phi), k=K)
    assert_close(found.amplitudes, EXPANSION.amplitudes[:, : (found.lmax + 1) ** 2], 1e-4)


def test_a_body_of_revolution_needs_few_meridians():
    wire = Currents([[0, 0, -1], [0, 0, 0.7]], [[0, 0, 1], [1, 0, 1j]])
    angles = degrees(np.arange(0, 181, 5), np.arange(0, 360, 45))
    found = Expansion.from_far_field(*angles, transform(*angles, wire), k=K)
    assert_close(found.amplitudes, expand(wire, K, found.lmax).amplitudes)


def test_a_medium_an_origin_and_near_fields():
    keywords = {"frequency": 1e8, "origin": (0.1, 0, 0.2), "eps_r": 4, "mu_r": 1.5}
    pattern = expand(CURRENTS, **keywords).far_field(*USUAL)
    found, point = Expansion.from_far_field(*USUAL, pattern, radius=1.3, **keywords), [3, -4, 5]
    assert_close(found.fields(point)[0], CURRENTS.fields(point, frequency=1e8, eps_r=4, mu_r=1.5)[0], 1e-11)
    with pytest.warns(UserWarning, match="may be less accurate"):
        found.fields([0, 0, 2])


def test_a_pattern_of_zeros():
    found = Expansion.from_far_field(*USUAL, 0 * transform(*USUAL), k=K)
    assert (found.lmax, found.radiated_power, found.residual) == (1, 0, 0)


WIRE = Currents([[0, 0, -3], [0, 0, 3]], [[0, 0, 1], [0, 0, 1]])
ALL_THETA, ALL_PHI = np.arange(0, 181, 5), np.arange(0, 360, 5)
REFUSED = {
    "nothing between θ = 90° and 180°": (degrees(np.arange(0, 91, 5), ALL_PHI), {}),
    "nothing between θ = 0° and 15°": (degrees(ALL_THETA[3:], ALL_PHI), {}),
    "nothing between θ = 45° and 135°": (degrees(ALL_THETA[abs(ALL_THETA - 90) > 44], ALL_PHI), {}),
    "nothing between φ = 180° and 360°": (degrees(ALL_THETA, np.arange(0, 181, 5)), {}),
    "it has only φ = 0°": (degrees(ALL_THETA, [0]), {}),
    "it has only θ = 90°": (degrees([90], ALL_PHI), {}),
    "lacks 7 of 2664 points": ([angles[7:] for angles in shuffled(*degrees(ALL_THETA + 0.0, ALL_PHI))], {}),
    "nothing within 90° of θ = 17": ([angles[:200] for angles in spiral(400)], {}),
    "too coarsely, in directions that form no grid": (spiral(40), {}),
    "lmax = 9 needs about 200 directions": (spiral(100), {"lmax": 9}),
    "lmax = 3 needs about 32 directions": (CUBIC, {"lmax": 3}),
    "angles are in radians": ((ALL_THETA[:, None], ALL_PHI), {}),
    "lmax = 36 needs steps of at most 4.865°": (USUAL, {"lmax": 36}),
    "too coarsely, in steps of up to 45° in θ and 45° in φ": (degrees(ALL_THETA[::9], ALL_PHI[::9]), {}),
    "too coarsely, in steps of up to 45° in θ and 5° in φ": (degrees(ALL_THETA[::9], ALL_PHI), {"lmax": 2}),
    "too coarsely, in steps of up to 5° in θ and 45° in φ": (degrees(ALL_THETA, ALL_PHI[::9]), {}),
}


@pytest.mark.filterwarnings("ignore:no expansion fits")
@pytest.mark.parametrize("words", REFUSED)
def test_refused(words):
    angles, keywords = REFUSED[words]
    with pytest.raises(InputError, match=re.escape(words)):
        Expansion.from_far_field(*angles, transform(*angles), k=K, **keywords)


def test_aliasing_that_leaves_no_misfit_is_refused_too():
    """With m = 0 alone, the fit passes through every sample."""
    angles = degrees(ALL_THETA[::3], ALL_PHI)
    with pytest.raises(InputError, match="the last two of these still hold"):
        Expansion.from_far_field(*angles, transform(*angles, WIRE), k=K)


def test_components_first_are_refused():
    with pytest.raises(InputError, match=re.escape("must have the shape (37, 72, 2)")):
        Expansion.from_far_field(*USUAL, np.moveaxis(transform(*USUAL), -1, 0), k=K)
