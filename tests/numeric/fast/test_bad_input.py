"""Each bad input to the fast path gets one InputError that names its cause and place."""

import math
import re

import numpy as np
import pytest

from pxm import numeric
from pxm.derive.errors import InputError
from pxm.numeric import Currents, Expansion, expand, spherical_h2, spherical_harmonics, spherical_jn, vector_harmonics

nan, inf = math.nan, math.inf
currents = Currents([[0, 0, 1], [0.5, 0, 0]], [[1, 0, 0], [0, 1j, 0]])
expansion = expand(currents, 1.0, 4)

CASES = {
    "lmax must be at least 0": lambda: spherical_harmonics(-1, 0, 0),
    "lmax must be a whole number, not 2.5": lambda: vector_harmonics(2.5, 0, 0),
    "lmax must be a whole number, not True": lambda: spherical_jn(True, 1),
    "past the limit of 3000": lambda: spherical_harmonics(10**9, 0, 0),
    "past the limit of 10000": lambda: spherical_h2(10**9, 1),
    "GB, more than": lambda: vector_harmonics(3000, np.zeros((1000, 1)), np.zeros(1000)),
    "theta[1] is nan": lambda: spherical_harmonics(1, [0, nan], 0),
    "phi must be real": lambda: vector_harmonics(1, 0, 1j),
    "theta, (2,), and phi, (3,)": lambda: spherical_harmonics(1, [0, 1], [0, 1, 2]),
    "z must be a number": lambda: spherical_jn(1, "1.0"),
    "rectangular array": lambda: spherical_jn(1, [[1, 2], [3]]),
    "not [1, None]": lambda: spherical_jn(1, [1, None]),
    "masked": lambda: spherical_jn(1, np.ma.array([1, 2], mask=[0, 1])),
    "z[0, 1] is zero": lambda: spherical_h2(1, [[1, 0]]),
    "z is inf": lambda: spherical_h2(1, inf),
    "same shape, not (2, 3) and (1, 3)": lambda: Currents(np.ones((2, 3)), np.ones((1, 3))),
    "the shape is (3, 2)": lambda: Currents(np.ones((3, 2)), np.ones((3, 2))),
    "points must be real": lambda: Currents([1j, 0, 0], [1, 0, 0]),
    "moments[0, 2] is": lambda: Currents([[0, 0, 0]], [[1, 0, complex(0, nan)]]),
    "no current elements": lambda: Currents(np.empty((0, 3)), np.empty((0, 3))),
    "past the limit of 1e+100 m": lambda: Currents([1e200, 0, 0], [1, 0, 0]),
    "points[1] lies on a current element": lambda: currents.fields([[1, 1, 1], [0, 0, 1]], 1.0),
    "must be Currents": lambda: expand(([0, 0, 0], [1, 0, 0]), 1.0),
    "k must be positive, not 0": lambda: expand(currents, 0),
    "k must be positive, not -1": lambda: currents.fields([2, 0, 0], -1),
    "k must be one real number, not nan": lambda: expand(currents, nan),
    "k must be one real number, not (1-1j)": lambda: expand(currents, 1 - 1j),
    "k must be one real number, not [1, 2]": lambda: expand(currents, [1, 2]),
    "frequency must lie between": lambda: expand(currents, frequency=inf),
    "either k or frequency": lambda: expand(currents),
    "not both": lambda: expand(currents, 1.0, frequency=1e6),
    "eps_r must be positive": lambda: expand(currents, 1.0, eps_r=-2),
    "lmax must be at least 1": lambda: expand(currents, 1.0, 0),
    "lmax = 501 is past the limit": lambda: expand(currents, 1.0, 501),
    "check the units": lambda: expand(currents, 1e9),
    "tolerance must lie between 0 and 1": lambda: expand(currents, 1.0, tolerance=0),
    "must exceed the source's radius": lambda: expand(currents, 1.0, nearest=1),
    "origin must be one point": lambda: expand(currents, 1.0, origin=np.zeros((2, 3))),
    "moments are too large": lambda: expand(Currents(np.zeros((9, 3)), np.full((9, 3), 1e308)), 1.0),
    "'numpy' or 'numba', not 'cuda'": lambda: expansion.fields([2, 0, 0], "cuda"),
    "radius 1 m, but points[1] is 0.5 m": lambda: expansion.fields([[2, 0, 0], [0, 0.5, 0]]),
    "points[2] is nan": lambda: expansion.fields([2, 0, nan]),
    "too large for doubles": lambda: Expansion({(90, 0): 1}, k=1).fields([1e-9, 0, 0]),
    "|m| must not exceed l": lambda: expansion.p[1, 2],
    "l must be at least 1": lambda: expansion.m[0, 0],
    "past this expansion's lmax = 4": lambda: expansion.p[5, 0],
    "indexed by (l, m)": lambda: expansion.p[3],
    "l = 2 and m = -3": lambda: Expansion({(2, -3): 1}, k=1),
    "m[1, 0] must be finite": lambda: Expansion(m={(1, 0): nan}, k=1),
    "p must be a mapping": lambda: Expansion([0, 1, 0, 0], k=1),
    "radius must be finite and not negative": lambda: Expansion({(1, 0): 1}, k=1, radius=-1),
    "(lmax+1)² amplitudes": lambda: Expansion.from_amplitudes([0, 1, 0], {}, k=1),
    "no wave has l = 0": lambda: Expansion.from_amplitudes([1, 1, 0, 0], {}, k=1),
    "radiates nothing": lambda: Expansion(k=1).directivity(0, 0),
    "y_l is infinite at zero": lambda: numeric.spherical_yn(1, 0),
    "h_l^(1) is infinite at zero": lambda: numeric.spherical_h1(1, [0j]),
    "points and magnetic must have the same shape": lambda: Currents([0, 0, 0], magnetic=[1, 0]),
    "their magnetic moments, or both": lambda: Currents([0, 0, 0]),
    "j2 must be a whole number or half of one": lambda: numeric.wigner_3j(1, 0.3, 1, 0, 0, 0),
    "j3 must not be negative": lambda: numeric.clebsch_gordan(1, 1, -1, 0, 0, 0),
    "m1 must be a whole number": lambda: numeric.gaunt(1, 1, 1, 0.5, 0, 0),
    "j1 = 1e+09 is past the limit": lambda: numeric.wigner_3j(10**9, 1, 1, 0, 0, 0),
    "j = 501 is past the limit of 500": lambda: numeric.wigner_d(501, 1),
    "x must be positive, but x[1] is not": lambda: numeric.mie_coefficients(1, 1.5, [1, 0]),
    "index, (2,), and x, (3,)": lambda: numeric.mie_coefficients(1, [1, 2], [1, 2, 3]),
    "past the limit of 20000": lambda: numeric.mie_coefficients(None, 1.5, 1e6),
    "the size of index must lie between 1e-30": lambda: numeric.mie_coefficients(1, 0, 1, internal=True),
    "'engineering' or 'physics'": lambda: numeric.mie_coefficients(1, 2, 1, time_convention="optics"),
    "perpendicular to its direction": lambda: numeric.plane_wave(2, direction=(1, 0, 1)),
    "direction must not be zero": lambda: numeric.plane_wave(2, direction=(0, 0, 0)),
    "or use mie_coefficients": lambda: numeric.mie_scattering(1, 1.5, 1e4),
    "index must be one number": lambda: numeric.mie_scattering(1, [1.5, 2], 1),
    "differ in frequency": lambda: expansion + expand(currents, 1.001, 4),
    "differ in eps_r": lambda: expansion - expand(currents, frequency=expansion.frequency, eps_r=2),
    "differ in origin cannot be added: (0.0, 0.0, 0.0) and (0.0, 0.0, 1.0)": lambda: (
        expansion + expansion.translated([0, 0, 1])
    ),
    "the factor must be finite": lambda: expansion * nan,
    "the factor must be one number": lambda: np.ones(2) * expansion,
    "divided by zero": lambda: expansion / 0,
    "not a rotation: its columns": lambda: expansion.rotated(2 * np.eye(3)),
    "is a reflection": lambda: expansion.rotated(-np.eye(3)),
    "one 3×3 matrix, but its shape is (3,)": lambda: expansion.rotated([0.1, 0.2, 0.3]),
    "wavelengths needs an lmax past the limit": lambda: expansion.translated([1e4, 0, 0]),
    "lmax must be at least 1, not 0": lambda: expansion.translated([1, 0, 0], 0),
}


@pytest.mark.parametrize("words", CASES)
def test_refused(words):
    with pytest.raises(InputError, match=re.escape(words)):
        CASES[words]()


def test_coefficients_behave_as_a_mapping():
    assert (5, 0) not in expansion.p
    assert expansion.m.get((1, 2)) is None
    assert len(dict(expansion.p)) == len(expansion.p) == 24


def test_currents_keep_their_own_copy():
    points = np.ones((1, 3))
    copy = Currents(points, points)
    points[:] = 2
    assert copy.points.tolist() == copy.moments.tolist() == [[1, 1, 1]]
