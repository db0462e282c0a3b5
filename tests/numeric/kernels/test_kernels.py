"""Kernels against mpmath, and against their twins, which the engine's tests hold to mpmath."""

import math
import pickle
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from pxm.derive import InputError, X, Y, curl_wave, dyadic_green, h2, j
from pxm.derive.functions.bessel import ReducedJ
from pxm.derive.functions.harmonics import Theta
from pxm.derive.symbols import c, k, r, theta
from pxm.numeric import kernel

z, n, m = sp.symbols("z n m")
x, a = sp.symbols("x a", positive=True)


def mpmath_j(l, value):
    with mpmath.workdps(40):
        w = mpmath.mpc(value)
        return complex(w**l * mpmath.hyp0f1(l + 1.5, -w * w / 4) / mpmath.fac2(2 * l + 1))


def mpmath_harmonic(l, order, angle, phi):
    """By Gegenbauer's polynomial (DLMF 14.3.21), which keeps the sign of sin θ outside 0 to π."""
    size = abs(order)
    with mpmath.workdps(40 + l):
        norm = mpmath.sqrt((2 * l + 1) / (4 * mpmath.pi * mpmath.rf(l - size + 1, 2 * size))) * mpmath.fac2(
            2 * size - 1
        )
        value = norm * mpmath.sin(angle) ** size * mpmath.gegenbauer(l - size, size + 0.5, mpmath.cos(angle))
        return complex((-1) ** max(order, 0) * value * mpmath.expj(order * mpmath.mpf(phi)))


def assert_like_twin(f, *columns):
    for row, point in zip(f(*columns), zip(*np.broadcast_arrays(*columns), strict=True), strict=True):
        right = np.array(f.mp(*(value.item() for value in point), digits=17), complex)
        assert abs(row - right).max() <= 1e-12 * abs(right).max(), point


@pytest.mark.parametrize(
    ("expr", "point", "right", "tolerance"),
    [
        (j(5), [0.01], 9.61997262003429e-15, 1e-14),
        (sp.legendre(44, z), [1], 1, 1e-14),
        (sp.jn(0, z), [-2], 0.454648713412841, 1e-14),
        (sp.hn1(0, z), [2], -1j * np.exp(2j) / 2, 1e-14),
        (sp.Ynm(1, 0, a, x), [1, 2], math.sqrt(3 / 4 / math.pi) * math.cos(1), 1e-14),
        (Theta(646, 0, theta), [1.0], 0.0405711034070523, 1e-12),
        (sp.hn2(3, z), [20 - 30j], 2.879740381e-15 - 7.592028119e-16j, 1e-9),
        (h2(3), [20 - 30j], 2.879740381e-15 - 7.592028119e-16j, 1e-9),
        (sp.assoc_legendre(n, m, z), [1, 10, 0], 0, 0),
    ],
)
def test_where_libraries_are_wrong(expr, point, right, tolerance):
    f = kernel(expr)
    assert abs(f(*point) - right) <= tolerance * abs(right)
    assert abs(complex(f.mp(*point)) - right) <= tolerance * abs(right)


def test_a_value_past_doubles_is_infinite_but_the_twin_has_it():
    f = kernel(sp.yn(720, z))
    assert f(3) == -np.inf
    assert mpmath.nstr(f.mp(3), 15) == "-2.99495751968666e+1617"


def test_vector_harmonic_of_high_order_is_finite():
    with mpmath.workdps(30):
        right = -89 * mpmath.spherharm(90, 89, 1, 2) / mpmath.sin(1) / mpmath.sqrt(90 * 91)
    assert kernel(X(90, 89))(theta=1, phi=2)[1] == pytest.approx(complex(right), rel=1e-12, abs=0)


@given(st.integers(0, 14), st.floats(-8, 3), st.sampled_from([1, -1, 1j, 0.8 + 0.6j, -0.96 - 0.28j]))
def test_bessel_functions_match_mpmath(l, decade, direction):
    value = direction * 10 ** min(decade, 3 if direction.imag == 0 else 2)
    for f in bessel_kernels(l):
        assert f(value) == pytest.approx(mpmath_j(l, value), rel=1e-12, abs=0)


@cache
def bessel_kernels(l):
    return kernel(j(l)), kernel(sp.jn(l, z))


@pytest.mark.parametrize(
    "expr",
    [
        j(5, x),
        j(9, 3 * x),
        (1 - sp.cos(x)) / x**2,
        sp.exp(sp.I * x) - 1 - sp.I * x,
        sp.sqrt(1 + x) - 1,
        sp.log(1 + x) - x,
        sp.sin(x) - x * sp.cos(x),
        sp.besselj(0, x) - 1,
        sp.exp(x**2 + x) - 1 - x - 3 * x**2 / 2,
        x / 3 + sp.exp(-x / 3) * sp.log(1 - x / 3),
    ],
    ids=str,
)
def test_series_branch_needs_no_twin(expr, no_twin):
    assert_like_twin(kernel(expr), np.geomspace(1e-12, 0.01, 12))


FACTORS = [sp.cos, sp.exp, sp.sinh, lambda u: sp.sqrt(1 + u), lambda u: sp.log(2 + u), lambda u: (1 + u) ** -3]
ARGUMENTS = [x, a * x, x / a, x**2, x + x**2, -x / 3, 100 * x, x + a]


@given(st.lists(st.tuples(st.sampled_from(FACTORS), st.sampled_from(ARGUMENTS)), min_size=1, max_size=2))
def test_remainder_of_any_taylor_polynomial(factors):
    f = sp.prod(function(argument) for function, argument in factors)
    remainder = f - f.subs(x, 0) - x * f.diff(x).subs(x, 0)
    assert_like_twin(kernel(remainder, [x, a]), np.array([1e-7, 3e-4, 0.02, 0.9]), 0.37)


def test_series_branch_holds_in_any_units(no_twin):
    f = kernel(sp.sin(k * (x + a)) / (x + a) - sp.sin(k * x) / x, [k, x, a])
    for scale in (1e-9, 1, 1e6):
        assert_like_twin(f, np.geomspace(1e-8, 0.1, 5) / scale, 0.7 * scale, 1.1 * scale)


def test_closed_form_has_its_limit_at_the_origin():
    assert kernel(j(0))(1e-300) == pytest.approx(1, rel=1e-15)
    assert kernel(j(3))(0.0) == 0


@given(st.integers(0, 300), st.floats(-1, 1), st.floats(-7, 7) | st.floats(1e-9, 1e-2))
def test_harmonics_of_symbolic_degree_match_mpmath(l, share, angle):
    order = round(share**3 * l)
    right = mpmath_harmonic(l, order, angle, 0.5)
    assert harmonic()(l, order, angle, 0.5) == pytest.approx(right, rel=1e-12, abs=1e-300)


@cache
def harmonic():
    return kernel(Y(sp.Symbol("l", integer=True), m), ["l", "m", "theta", "phi"])


@pytest.mark.parametrize(
    "expr",
    [
        ReducedJ(2, -x) + sp.gamma(x) * sp.floor(3 * x),
        sp.hn2(2, -x) * sp.besselk(1, sp.I * x) + sp.log(-x),
        sp.Piecewise((sp.sqrt(1 - x), x < 1), (sp.atan2(x, -2), True)),
        sp.Integral(sp.cos(x * sp.sin(a)), (a, 0, sp.pi)),
        sp.Sum(x**n / sp.factorial(n), (n, 0, 6)) + sp.zeta(x + 2),
        sp.Matrix([sp.Abs(h2(2, x)), sp.conjugate(h2(1, x)), 0]),
        (x + 10**20) * sp.cos(x) ** 2 + (x + 10**20) * sp.sin(x) ** 2 - 10**20,
    ],
    ids=["gamma", "cuts", "cases", "integral", "sum", "matrix", "cancelling"],
)
def test_any_expression(expr):
    assert_like_twin(kernel(expr), np.array([1e-5, 0.3, 1.7, 12.1]))


def test_vector_wave_from_the_origin_outward():
    assert_like_twin(kernel(curl_wave(3, 1, regular=True), [k, r, theta, "phi"]), 2, np.geomspace(1e-7, 50, 9), 1, 2)


def test_shapes_defaults_and_pickling():
    f = pickle.loads(pickle.dumps(kernel(sp.Matrix([c * k, r]), [r, k])))
    assert f.names == ("r", "k", "c")
    assert f(np.ones((4, 1)), [1, 2]).shape == (4, 2, 2)
    assert list(f(3, k=2)) == [599584916, 3]
    assert list(f(3, 2, c=5)) == [10, 3]
    assert f([], 1).shape == (0, 2)
    assert kernel(sp.pi)() == math.pi
    assert kernel(dyadic_green()).shape == (3, 3)


def test_names_are_never_compiled(tmp_path):
    name = f"open({str(tmp_path / 'made')!r}, 'w')"
    assert kernel([2 * sp.Symbol(name), sp.Symbol("lambda")], [name, "lambda"])(3, 4).tolist() == [6, 4]
    assert not list(tmp_path.iterdir())


def test_a_pole_is_nan_with_a_warning():
    with pytest.warns(UserWarning, match="no value at 1 of the points, first at z = 0"):
        values = kernel(h2(1))([0, 1])
    assert list(np.isnan(values)) == [True, False]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"k": [1, -2], "r": 1}, "k must be positive, not -2"),
        ({"k": 1j, "r": 1}, "k must be real"),
        ({"k": np.nan, "r": 1}, "k must be finite"),
        ({"k": "1", "r": 1}, "k must be a number"),
        ({"k": [1, 2], "r": [1, 2, 3]}, "do not broadcast"),
        ({"k": 1}, "needs a value for r"),
        ({"k": 1, "r": 1, "q": 2}, "no argument 'q'"),
    ],
)
def test_bad_input(values, message):
    with pytest.raises(InputError, match=message):
        kernel(k * r)(**values)
