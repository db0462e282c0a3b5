"""Coupling coefficients, rotations and translations: against SymPy's own, their definitions and the fast kernels."""

import json
import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.linalg import expm
from scipy.spatial.transform import Rotation
from sympy import Rational
from sympy.physics import wigner

from mpmath_waves import bessel, harmonics
from pxm import derive, numeric
from pxm.checks import Claim, Equal, check
from pxm.derive.symbols import l, m, theta
from pxm.numeric import Expansion, evaluate, reference
from pxm.numeric.fast.directions import angles, unit_vectors
from support import assert_refused, pxm_here

few = settings(max_examples=settings().max_examples // 4)


@st.composite
def couplings(draw, most=60, step=sp.S.Half):
    """Arguments of a 3j symbol, mostly within its selection rules."""
    j1, j2 = (step * draw(st.integers(0, int(most / step))) for _ in range(2))
    j3 = abs(j1 - j2) + draw(st.integers(0, int(2 * min(j1, j2)) + 1))
    m1, m2 = (j - draw(st.integers(0, int(2 * j))) for j in (j1, j2))
    return j1, j2, j3, m1, m2, -m1 - m2


@given(couplings())
@example((3, 3, 2, 2, -2, 0))  # a zero that no selection rule gives
@example((2, 2, 2, 1, 1, 1))
def test_3j_and_clebsch_gordan(arguments):
    j1, j2, j3, m1, m2, m3 = arguments
    for name, own, expected in [
        ("wigner_3j", arguments, wigner.wigner_3j(*arguments)),
        ("clebsch_gordan", (*arguments[:5], -m3), wigner.clebsch_gordan(j1, j2, j3, m1, m2, -m3)),
    ]:
        exact = getattr(derive, name)(*own)
        assert (exact**2, sp.sign(exact)) == (expected**2, sp.sign(expected))
        assert getattr(numeric, name)(*map(float, own)) == pytest.approx(float(expected), rel=5e-16, abs=0)


@few
@given(couplings(8, 1))
def test_gaunts_coefficient_is_the_integral(arguments):
    arguments = list(map(int, arguments))
    cosines, weights = np.polynomial.legendre.leggauss(20)
    modes = zip(arguments[:3], arguments[3:], strict=True)
    Y = numeric.spherical_harmonics(17, np.arccos(cosines), 0).real
    expected = 2 * np.pi * weights @ math.prod(Y[:, l * (l + 1) + m] * (abs(m) <= l) for l, m in modes)
    assert numeric.gaunt(*arguments) == pytest.approx(expected, abs=1e-14)
    assert float(derive.gaunt(*arguments)) == pytest.approx(expected, abs=1e-14)


def test_where_other_codes_fail():
    names = ("j1", "j2", "j3", "m1", "m2", "m3")
    found = reference("wigner-3j", 20, **dict(zip(names, (100, 300, 285, 2, -2, 0), strict=True)))
    assert [float(found), numeric.wigner_3j(100, 300, 285, 2, -2, 0)] == pytest.approx(
        [0.001979165708981953] * 2, 4e-16
    )
    found = reference("wigner-d", 20, j=50, m1=0, m2=0, beta=1)
    assert [float(found), numeric.wigner_d(50, 1)[50, 50]] == pytest.approx([0.1041855021083391] * 2, 2e-14)


def test_a_3j_symbol_whose_square_is_too_small_for_a_double():
    stretched = math.exp(-math.log(1601 * math.comb(1600, 800)) / 2)
    assert numeric.wigner_3j(400, 400, 800, 400, -400, 0) == pytest.approx(stretched, rel=1e-12, abs=0)


@few
@given(st.integers(0, 120), st.floats(-7, 7), st.floats(0, 1), st.floats(0, 1))
@example(120, 1e-9, 0.5, 0.51)
@example(7, math.pi, 0, 1)
def test_wigners_d_is_the_exponential_of_the_generator(doubled, beta, row, column):
    j, order = doubled / 2, np.arange(doubled) - doubled / 2
    raising = np.diag(np.sqrt((j - order) * (j + order + 1)), -1)
    found = numeric.wigner_d(j, beta)
    assert abs(found - expm(beta * (raising.T - raising) / 2)).max() < 1e-12
    row, column = round(row * doubled), round(column * doubled)
    exact = derive.wigner_d(j, row - j, column - j, Rational(beta))
    assert found[row, column] == pytest.approx(float(evaluate(exact + 2, {}, 17)) - 2, abs=1e-13)


def test_wigners_D_turns_a_harmonic():
    euler, direction = (1, 2, -3), np.array([0.48, 0.6, -0.64])
    before = Rotation.from_euler("ZYZ", euler).inv().apply(direction)
    D = [complex(derive.wigner_D(3, order, -2, *euler)) for order in range(-3, 4)]
    assert numeric.spherical_harmonics(3, *angles(direction))[9:] @ D == pytest.approx(
        harmonics(3, -2, *angles(before))[0]
    )


def test_they_can_be_named_in_claims():
    n = sp.Symbol("n", integer=True)
    true = [
        Equal(sp.Sum(derive.clebsch_gordan(l, 2, l + 1, m - n, n, m) ** 2, (n, -2, 2)), sp.Min(l, 1)),
        Equal(derive.wigner_d(l, m, 0, theta), sp.sqrt(4 * sp.pi / (2 * l + 1)) * derive.Y(l, m, theta, 0)),
        Equal(derive.gaunt(l, l, 0, m, -m, 0), (-1) ** m / sp.sqrt(4 * sp.pi)),
    ]
    assert {check(Claim("", statement)).verdict for statement in true} <= {"confirmed", "proved"}
    assert check(Claim("", Equal(derive.wigner_3j(l, l, 0, m, -m, 0), 1 / sp.sqrt(2 * l + 1)))).verdict == "refuted"


def test_halves_on_the_command_line():
    spins = ["--j1", "1/2", "--j2", "0.5", "--j3", "0,1", "--m1", "1/2", "--m2", "−.5", "--m3", 0]
    rows = json.loads(pxm_here("reference", "wigner-3j", *spins, "--json", "--digits", 4).stdout)["rows"]
    assert [(row["arguments"]["m2"], row["values"][0]["re"]) for row in rows] == [(-0.5, "0.7071"), (-0.5, "0.4082")]
    assert_refused(pxm_here("reference", "wigner-d", "--j", "1/3", "--m1", 0, "--m2", 0, "--beta", 1), "j must be")
    assert_refused(pxm_here("reference", "wigner-d", "--j", 2001, "--m1", 0, "--m2", 0, "--beta", 1), "limit of 2000")
    assert_refused(pxm_here("reference", "Y", "--l", "1/2", "--m", 0, "--theta", 1), "l must be a whole number")


SHIFT = np.array([0.3, -0.4, 1.2])
PLACE = {"k": 1, "d": "1.3", "theta": "acos(12/13)", "phi": "atan(-4/3)"}


def weights(first, second, **keywords):
    modes = dict(zip(("l1", "m1", "l2", "m2"), (*first, *second), strict=True))
    return np.array([complex(reference(f"translation-{name}", 16, **modes, **PLACE, **keywords)) for name in "AB"])


modes = st.integers(1, 9).flatmap(lambda l: st.tuples(st.just(l), st.integers(-l, l)))


@few
@given(modes, modes)
def test_the_fast_translation_applies_A_and_B(first, second):
    a, b = (
        Expansion.from_amplitudes({}, {first: 1}, k=1).translated(SHIFT, 9).amplitudes[:, second[0] ** 2 + sum(second)]
    )
    assert abs([b, 1j * a] - weights(first, second)).max() < 1e-14


def waves(l, m, point, kind):
    """M and N from mpmath, with j_l, h_l^(2) or h_l^(1) for the `kind` 0, 1 or 2."""
    r, (Y, X_theta, X_phi) = np.linalg.norm(point), harmonics(l, m, *map(float, angles(point)))
    f, below = (complex(bessel(n, r)[kind]) for n in (l, l - 1))
    slope = below - l * f / r
    parts = [[0, f * X_theta, f * X_phi], [1j * math.sqrt(l * (l + 1)) * f / r * Y, -slope * X_phi, slope * X_theta]]
    return parts @ unit_vectors(*angles(point))


@pytest.mark.parametrize(("convention", "kind"), [("engineering", 1), ("physics", 2)])
def test_an_outgoing_wave_is_a_sum_of_regular_ones(convention, kind):
    offset, total = np.array([2e-4, 1e-4, -3e-4]), 0
    for second in [(degree, order) for degree in (1, 2, 3) for order in range(-degree, degree + 1)]:
        A, B = weights((2, 1), second, kind="outgoing-to-regular", time_convention=convention)
        total = total + np.array([[A, B], [B, A]]) @ waves(*second, offset, 0)
    np.testing.assert_allclose(total, waves(2, 1, SHIFT + offset, kind), rtol=1e-8)
