"""The fast path beside treams and SciPy, and how its time and memory grow.

Times are processor time. The contenders take turns, so that a busy machine slows them alike, and their results are
compared, so that they are known to do the same work.
"""

import os
import time
import tracemalloc
from functools import partial

import numpy as np
import pytest
import scipy.special
import sympy

from pxm.derive import symbols
from pxm.derive.functions import harmonics
from pxm.numeric import Currents, expand, spherical_h2, spherical_harmonics, spherical_jn, vector_harmonics
from timing import assert_close, medians, timed

# treams calls a deprecated function of SciPy for every value.
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

K, LMAX, COUNT, TURNS = 2.0, 10, 10_000, 20
BACKENDS = ("numpy", "numba")
DEGREES, ORDERS = np.array([(l, m) for l in range(1, LMAX + 1) for m in range(-l, l + 1)]).T


class Cloud:
    """Random points between two radii."""

    def __init__(self, count, inner, outer):
        generator = np.random.default_rng(0)
        self.r, self.phi = generator.uniform(inner, outer, count), generator.uniform(0, 2 * np.pi, count)
        self.theta = np.arccos(generator.uniform(-1, 1, count))
        self.points = self.r[:, None] * self.direction(self.theta)
        self.moments = generator.normal(size=(count, 3, 2)) @ [1, 1j]

    def direction(self, theta):
        return np.array([np.sin(theta) * np.cos(self.phi), np.sin(theta) * np.sin(self.phi), np.cos(theta)]).T

    def basis(self):
        """[point, r θ φ, x y z]"""
        radial, polar = self.direction(self.theta), self.direction(self.theta + np.pi / 2)
        return np.stack([radial, polar, np.cross(radial, polar)], axis=1)

    def share(self, turn):
        """kr, θ and φ of one turn's part of the points, as columns."""
        return [np.array_split(values, TURNS)[turn][:, None] for values in (K * self.r, self.theta, self.phi)]

    def currents(self):
        return Currents(self.points, self.moments)


def race(works, peer):
    """The times of `works`, then the peer's total and its results. `peer(turn)` does one share of the points."""
    shares = []
    times = medians(works, TURNS, between=lambda turn: shares.append(timed(partial(peer, turn))))
    return times, sum(seconds for seconds, _ in shares), np.concatenate([result for _, result in shares], axis=-3)


def compare(report, what, ours, theirs, least):
    report(what, f"{ours * 1e3:7.1f} ms against {theirs * 1e3:6.0f} ms: {theirs / ours:5.1f}× (at least {least}×)")
    assert theirs / ours > least


@pytest.fixture
def treams():
    return pytest.importorskip("treams.special")


def test_fields(report, treams):
    expansion, cloud = expand(Cloud(100, 0, 1).currents(), K, LMAX), Cloud(COUNT, 2, 10)
    works = [partial(expansion.fields, cloud.points, backend) for backend in BACKENDS]
    times, peer, (M, N) = race(
        works, lambda turn: [wave(DEGREES, ORDERS, *cloud.share(turn)) for wave in (treams.vsw_M, treams.vsw_N)]
    )
    # treams has h^(1), and X*_lm = (−1)^(m+1) X_l,−m.
    a, b = expansion.amplitudes[:, DEGREES * (DEGREES + 1) - ORDERS] * (-1.0) ** (ORDERS + 1)
    E = K * np.sqrt(2 * expansion.impedance) * (1j * b @ M.conj() - a @ N.conj())
    for backend, work, seconds, least in zip(BACKENDS, works, times, (150, 600), strict=True):
        assert_close(work()[0], np.einsum("ps,psc->pc", E, cloud.basis()))
        compare(report, f"fields, {backend} / treams vsw_M, vsw_N", seconds, peer, least)


def test_expand(report, treams):
    cloud = Cloud(COUNT, 0, 1)
    works = [lambda backend=backend: expand(cloud.currents(), K, LMAX, backend=backend) for backend in BACKENDS]
    times, peer, waves = race(
        works, lambda turn: [wave(DEGREES, ORDERS, *cloud.share(turn)) for wave in (treams.vsw_rN, treams.vsw_rM)]
    )
    sums = np.einsum("wpms,ps->wm", waves.conj(), np.einsum("psc,pc->ps", cloud.basis(), cloud.moments))
    for backend, work, seconds in zip(BACKENDS, works, times, strict=True):
        assert_close(work().amplitudes[:, 1:], K * np.sqrt(work().impedance / 2) * sums * [[1], [1j]])
        compare(report, f"expand, {backend} / treams vsw_rM, vsw_rN", seconds, peer, 100)


def test_vector_harmonics(report, treams):
    cloud = Cloud(COUNT, 1, 1)
    work = partial(vector_harmonics, LMAX, cloud.theta, cloud.phi)
    (seconds,), peer, X = race([work], lambda turn: treams.vsh_X(DEGREES, ORDERS, *cloud.share(turn)[1:]))
    assert_close(work()[:, 1:], X)
    compare(report, "vector_harmonics / treams vsh_X", seconds, peer, 15)


def test_spherical_harmonics(report):
    cloud = Cloud(COUNT, 1, 1)
    ours = partial(spherical_harmonics, LMAX, cloud.theta, cloud.phi)
    peer = partial(scipy.special.sph_harm_y_all, LMAX, LMAX, cloud.theta, cloud.phi)
    assert_close(ours()[:, 1:], peer()[DEGREES, ORDERS].T)
    compare(report, "spherical_harmonics / SciPy sph_harm_y_all", *medians([ours, peer]), 4)


def test_bessel_functions(report):
    z, l = K * Cloud(COUNT, 0, 10).r, np.arange(LMAX + 1)
    j, y = (partial(function, l, z[:, None]) for function in (scipy.special.spherical_jn, scipy.special.spherical_yn))
    for function, peer, name in ((spherical_jn, j, "jn"), (spherical_h2, lambda: j() - 1j * y(), "jn, spherical_yn")):
        ours = partial(function, LMAX, z)
        np.testing.assert_allclose(ours(), peer(), rtol=1e-8)
        compare(report, f"{function.__name__} / SciPy spherical_{name}", *medians([ours, peer]), 1)


def test_closed_forms(report):
    modes, theta, phi = [(l, m) for l in range(1, 7) for m in range(-l, l + 1)], symbols.theta, symbols.phi

    def simplified(l, m):
        Y = sympy.Ynm(l, m, theta, phi).expand(func=True)
        parts = (sympy.I * Y.diff(phi) / sympy.sin(theta), -sympy.I * Y.diff(theta))
        return [0, *(sympy.simplify(part / sympy.sqrt(l * (l + 1))) for part in parts)]

    seconds, forms = [], []
    for build in (harmonics.X, simplified):
        sympy.core.cache.clear_cache()
        elapsed, built = timed(lambda build=build: [build(*mode) for mode in modes])
        seconds.append(elapsed)
        forms.append(np.array([sympy.Matrix(form).subs({theta: 0.7, phi: 0.4}).evalf() for form in built], complex))
    assert_close(*forms)
    compare(report, "closed forms of X_lm to l = 6 / SymPy simplify of Ynm", *seconds, 10)


def workloads(backend, count, lmax):
    cloud = Cloud(count, 0.5, 1)
    expansion, currents, points = expand(Cloud(9, 0, 1).currents(), K, lmax), cloud.currents(), 5 * cloud.points
    return {
        "fields": partial(expansion.fields, points, backend),
        "expand": partial(expand, currents, K, lmax, backend=backend),
    }


@pytest.mark.parametrize("backend", BACKENDS)
def test_scaling(report, backend):
    cases = [workloads(backend, *size) for size in [(COUNT, 20), (10 * COUNT, 20), (COUNT, 80)]]
    for name in cases[0]:
        base, more_points, more_degrees = medians([case[name] for case in cases], turns=3)
        powers = np.log(more_points / base) / np.log(10), np.log(more_degrees / base) / np.log(4)
        report(f"{name}, {backend}: growth of time", "points^{:.2f}, lmax^{:.2f}".format(*powers))
        assert powers[0] < 1.15
        assert powers[1] < 2.15


@pytest.mark.parametrize("backend", BACKENDS)
def test_memory(report, backend):
    for name, work in workloads(backend, 1_000_000, 20).items():
        workloads(backend, 10, 20)[name]()
        seconds = timed(work)[0]
        tracemalloc.start()  # it sees the arrays of both NumPy and Numba
        result = work()
        kept, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        del result
        figure = f"{seconds:.1f} s, {(peak - kept) / 1e6:.0f} MB beyond input and output"
        report(f"{name}, {backend}: a million at lmax = 20", figure)
        assert peak - kept < 500e6


def test_two_threads(report, monkeypatch):
    """In time on the clock, so it needs an idle machine."""
    cloud = Cloud(20 * COUNT, 1, 1)
    works = workloads("numba", 50 * COUNT, 20)
    works["spherical_harmonics"] = partial(spherical_harmonics, LMAX, cloud.theta, cloud.phi, "numba")

    def on(threads, work):
        monkeypatch.setattr("numba.config.NUMBA_NUM_THREADS", threads)
        return work()

    for name, work in works.items():
        load = os.getloadavg()[0]
        one, two = medians([partial(on, 1, work), partial(on, 2, work)], turns=5, clock=time.perf_counter)
        report(f"{name}, numba: two threads / one", f"{one / two:.2f}× as fast, at a load of {load:.1f}")
