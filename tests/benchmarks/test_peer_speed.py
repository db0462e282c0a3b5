"""Patterns, harmonics, rotations, translations and Mie's coefficients beside the fastest codes that do the same.

Times are processor time on one thread, and each pair of results is compared. A ratio is our time over the peer's.
"""

import copy
import os
from functools import partial

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from mpmath_waves import random_expansion, source
from pxm.numeric import Expansion, beam, conversions, expand, mie_coefficients, spherical_harmonics, vector_harmonics
from pxm.numeric.fast.coupling import degrees, orders
from timing import assert_close, medians, timed

os.environ["MIEPYTHON_USE_JIT"] = "1"
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # treams calls a deprecated function of SciPy

BACKENDS = ("numpy", "numba")
THETA, PHI = np.radians(np.mgrid[:181, :360])


def compare(report, what, ours, theirs, most=None):
    aim = "" if most is None else f" (at most {most:g})"
    report(what, f"{ours * 1e3:7.2f} ms against {theirs * 1e3:7.2f} ms: {ours / theirs:.3g}{aim}")
    return most is None or ours / theirs < most


def gradient_and_curl(expansion):
    """For the real and the imaginary part of the pattern, ducc0's two rows of coefficients with m ≥ 0."""
    l, m = degrees(expansion.lmax), orders(expansion.lmax)
    both = np.sqrt(2 * expansion.impedance) * 1j ** (l % 4 + 1) * expansion.amplitudes * [[-1], [1]]
    mirrored = (-1.0) ** m * both[:, l * (l + 1) - m].conj()
    kept = np.lexsort((l, m))[np.count_nonzero(m < 0) :]
    return np.ascontiguousarray(np.array([(both + mirrored) / 2, (both - mirrored) / 2j])[..., kept])


@pytest.mark.parametrize("lmax", [60, 200])
def test_far_field(report, lmax):
    """ducc0 transforms real fields, so a complex pattern is two of its transforms."""
    sht, expansion = pytest.importorskip("ducc0").sht, random_expansion(0, lmax)
    parts = gradient_and_curl(expansion)

    def peer():
        return [sht.synthesis_2d(alm=alm, spin=1, lmax=lmax, geometry="CC", ntheta=181, nphi=360) for alm in parts]

    def ours(backend):
        """On a copy, since an expansion keeps the weights of its pattern."""
        return copy.copy(expansion).far_field(THETA, PHI, backend)

    works = [partial(ours, backend) for backend in BACKENDS]
    for work in works:
        assert_close(work(), np.einsum("p,pctf->tfc", [1, 1j], peer()))
    *times, theirs = medians([*works, peer])
    is_fast = compare(report, f"far_field, lmax = {lmax}, numpy / ducc0", times[0], theirs, 10)
    assert compare(report, f"far_field, lmax = {lmax}, numba / ducc0", times[1], theirs, 3) and is_fast


@pytest.mark.parametrize("lmax", [60, 179])
def test_from_far_field(report, lmax):
    """Ours also puts the samples in order, and goes back to them for the residual."""
    sht, expansion = pytest.importorskip("ducc0").sht, random_expansion(0, lmax)
    pattern = expansion.far_field(THETA, PHI)
    maps = [np.ascontiguousarray(np.moveaxis(part, -1, 0)) for part in (pattern.real, pattern.imag)]
    ours = partial(Expansion.from_far_field, THETA, PHI, pattern, k=1, lmax=lmax)

    def peer():
        return np.array([sht.analysis_2d(map=part, spin=1, lmax=lmax, geometry="CC") for part in maps])

    assert_close(gradient_and_curl(ours()), peer())
    assert compare(report, f"from_far_field, lmax = {lmax} / ducc0", *medians([ours, peer]), 10)


@pytest.mark.parametrize(("function", "shape"), [(spherical_harmonics, (121,)), (vector_harmonics, (121, 3))])
def test_harmonics_beside_writing_their_result(report, function, shape):
    theta, phi = np.random.default_rng(0).uniform(0, np.pi, (2, 10_000))
    works = [partial(function, 10, theta, phi, backend) for backend in BACKENDS]
    assert_close(*(work() for work in works))
    *times, theirs = medians([*works, partial(np.full, (10_000, *shape), 1j)])
    for backend, ours in zip(BACKENDS, times, strict=True):
        compare(report, f"{function.__name__}, {backend} / np.full", ours, theirs)


def test_harmonics_beside_sphericart(report):
    """sphericart's harmonics are real, so it writes half as much, and it starts from Cartesian points."""
    peer = pytest.importorskip("sphericart").SphericalHarmonics(10)
    points = np.random.default_rng(0).normal(size=(10_000, 3))
    theta, phi = np.arctan2(np.hypot(*points.T[:2]), points[:, 2]), np.arctan2(points[:, 1], points[:, 0])
    ours, m = partial(spherical_harmonics, 10, theta, phi, "numba"), orders(10)
    real = np.where(m < 0, -ours().imag, (-1.0) ** m * ours().real) * np.where(m, np.sqrt(2), 1)
    assert_close(real, peer.compute(points))
    compare(report, "spherical_harmonics, numba / sphericart", *medians([ours, partial(peer.compute, points)]))


def test_rotation_and_translation(report):
    """treams builds the matrix and applies it, which is how it moves one expansion."""
    treams, expansion = pytest.importorskip("treams"), random_expansion(0, 20)
    basis, given = treams.SphericalWaveBasis.default(20), conversions.to_treams(expansion, "parity")
    euler, origin = (0.3, 1.1, -2.0), np.array([1.0, -2.0, 2.5])
    cases = {
        "rotated": (
            partial(expansion.rotated, Rotation.from_euler("ZYZ", euler)),
            lambda: np.asarray(treams.rotate(*euler, basis=basis)) @ given,
        ),
        "translated": (
            partial(expansion.translated, origin, 20),
            lambda: np.asarray(treams.translate(origin, basis=basis, k0=1, poltype="parity")) @ given,
        ),
    }
    for name, (ours, peer) in cases.items():
        (before,), (theirs, expected), (after,) = medians([ours]), timed(peer), medians([ours])
        assert_close(conversions.to_treams(ours(), "parity"), expected)
        assert compare(report, f"{name}, lmax = 20 / treams", (before + after) / 2, theirs, 1 / 20)


def test_growth_of_translation(report):
    works = [partial(random_expansion(0, lmax).translated, [lmax / 9, 0, lmax / 7], lmax) for lmax in (80, 240)]
    small, large = medians(works, turns=3)
    power = np.log(large / small) / np.log(3)
    report("translated: growth of time from lmax = 80 to 240", f"{small:.2f} s to {large:.2f} s: lmax^{power:.2f}")
    assert power < 3.3


def test_beam(report):
    expansion = expand(source(0, 1.0, 30), 400.0, nearest=np.inf)
    report(f"beam, lmax = {expansion.lmax}", f"{timed(partial(beam, expansion))[0]:.1f} s")


@pytest.mark.parametrize("largest", [2, 20, 100])
def test_mie_coefficients(report, largest):
    """The loop over the spheres is compiled too, and each sphere gets only the degrees that miepython wants for it."""
    miepython, numba = pytest.importorskip("miepython"), pytest.importorskip("numba")
    generator, one_sphere = np.random.default_rng(0), miepython.an_bn
    x, index = np.linspace(0.1, largest, 10_000), generator.uniform(1.5, 2.5, 10_000) - 0.1j * generator.random(10_000)
    lmax = len(one_sphere(index[-1], x[-1], 0)[0])

    @numba.njit
    def all_spheres(index, x):
        found = np.zeros((2, len(x), lmax + 1), np.complex128)
        for i in range(len(x)):
            a, b = one_sphere(index[i], x[i], 0)
            found[0, i, 1 : len(a) + 1], found[1, i, 1 : len(b) + 1] = a, b
        return found

    works = [partial(mie_coefficients, lmax, index, x, backend=backend) for backend in BACKENDS]
    expected = all_spheres(index, x).conj()
    for work in works:
        assert abs(np.array(work()) - expected)[expected != 0].max() < 1e-9
    *times, theirs = medians([*works, partial(all_spheres, index, x)], turns=9)
    compare(report, f"mie_coefficients, x ≤ {largest}, numpy / miepython", times[0], theirs)
    assert compare(report, f"mie_coefficients, x ≤ {largest}, numba / miepython", times[1], theirs, 1)
