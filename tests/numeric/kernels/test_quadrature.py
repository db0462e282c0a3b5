"""Integrals in doubles, of kernels and of wires, with pulses, kinks and poles at random places."""

import math
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Abs, Integral, Piecewise, exp, oo, pi

from pxm.derive import InputError
from pxm.derive.wires import s, segment
from pxm.numeric import kernel, to_currents

t, u = sp.symbols("t u", real=True)
p, w = sp.symbols("p w", positive=True)  # the place and the width
ROOT_PI = math.sqrt(math.pi)


def lorentzian(p, w):
    return sum(w * (math.atan(d / w) + w * d / (d * d + w * w)) / 2 for d in (p, 1 - p))


# integrand, and its integral over 0 to 1 for 0.05 ≤ p ≤ 0.95 and w ≤ 0.001
FEATURES = {
    "pulse": (Piecewise((1, (t > p) & (t < p + w)), (0, True)), lambda p, w: w),
    "pulse by modulus": (Piecewise((1, Abs(t - p) < w), (0, True)), lambda p, w: 2 * w),
    "pulse by square": (Piecewise((1, (t - p) ** 2 < w**2), (0, True)), lambda p, w: 2 * w),
    "steps": (sp.Heaviside(t - p) - sp.Heaviside(t - p - w), lambda p, w: w),
    "triangle": (sp.Max(0, 1 - Abs(t - p) / w), lambda p, w: w),
    "gaussian": (exp(-((t - p) ** 2) / w**2), lambda p, w: ROOT_PI * w),
    "cusp": (exp(-Abs(t - p) / w), lambda p, w: 2 * w),
    "smooth steps": (sp.tanh((t - p) / w) - sp.tanh((t - p) / w - 3), lambda p, w: 6 * w),
    "error functions": (sp.erf((t - p) / w) - sp.erf((t - p) / w - 3), lambda p, w: 6 * w),
    "lorentzian": (w**4 / ((t - p) ** 2 + w**2) ** 2, lorentzian),
    "at an end": (exp(-t / w) + exp((t - 1) / w), lambda p, w: 2 * w),
    "kink": (w * Abs(t - p), lambda p, w: w * (p * p - p + 0.5)),
    "curved kink": (Abs(t * t - p), lambda p, w: 4 * p**1.5 / 3 + 1 / 3 - p),
    "floor": (sp.floor(t + p + w) - sp.floor(t + p), lambda p, w: w),
}
PLACES = st.floats(0.05, 0.95) | st.sampled_from([0.25, 0.5])
WIDTHS = st.floats(-10, -3).map(lambda decade: 10**decade)


def in_doubles(f, *columns):
    """The values, and whether doubles claim each."""
    values, errors = f.in_doubles(np.broadcast_arrays(*columns), np.arange(np.broadcast(*columns).size))
    return values[:, 0], errors <= f.tolerance


@cache
def on_a_background(name):
    """The background makes every rule agree with the next."""
    return kernel(Integral(1 + FEATURES[name][0], (t, 0, 1)), [p, w])


@pytest.mark.parametrize("name", FEATURES)
def test_doubles_find_every_feature(name):
    random = np.random.default_rng(len(name))
    places, widths = np.append(random.uniform(0.05, 0.95, 28), [0.25, 0.5]), 10 ** random.uniform(-10, -3, 30)
    f = on_a_background(name)
    values, claimed = in_doubles(f, *({"p": places, "w": widths}[symbol.name] for symbol in f.symbols))
    right = 1 + np.array(list(map(FEATURES[name][1], places, widths)))
    assert values[claimed] == pytest.approx(right[claimed], rel=1e-12)
    assert claimed.mean() > 0.8


@settings(max_examples=8)
@given(st.sampled_from(["pulse", "gaussian", "triangle", "lorentzian"]), PLACES, WIDTHS)
def test_a_feature_alone_has_all_its_digits(name, place, width):
    integrand, right = FEATURES[name]
    assert kernel(Integral(integrand, (t, 0, 1)))(place, width) == pytest.approx(right(place, width), rel=1e-12, abs=0)


@settings(max_examples=25)
@given(st.sampled_from(list(FEATURES)), PLACES, WIDTHS)
def test_a_wire_finds_every_feature(name, place, width):
    integrand, right = FEATURES[name]
    wire = segment((0, 0, 0), (0, 0, 1), 1 + integrand.subs(t, s))
    values = {symbol: value for symbol, value in {p: place, w: width}.items() if integrand.has(symbol)}
    assert to_currents(wire, values, k=0.1).moments.sum() == pytest.approx(1 + right(place, width), rel=1e-12)


POLES = [1 / (t - p), 1 / (t - p) ** 2, 1 / Abs(t - p), sp.tan(pi / 2 + t - p), sp.gamma(t - p), 1 / (t * t - p), p / t]


@pytest.mark.parametrize("pole", POLES, ids=str)
@pytest.mark.parametrize("residue", [1, sp.Rational(1, 10**30)])
def test_doubles_claim_no_integral_over_a_pole(pole, residue):
    places = np.append(np.random.default_rng(1).uniform(0.05, 0.95, 6), 0.5)
    assert not in_doubles(kernel(Integral(1 + residue * pole, (t, 0, 1))), places)[1].any()


def test_a_pole_is_nan_with_a_warning():
    with pytest.warns(UserWarning, match="no value at 1 of the points, first at p = 0.5"):
        values = kernel(Integral(1 / (t - p), (t, 0, 1)))([0.5, 2])
    assert np.isnan(values[0])
    assert values[1] == pytest.approx(-math.log(2), rel=1e-14)


@pytest.mark.filterwarnings("ignore:no value")
@settings(max_examples=8)
@given(st.sampled_from(POLES[:3]), PLACES)
def test_a_wire_refuses_a_pole(pole, place):
    with pytest.raises(InputError, match="pole|no finite"):
        to_currents(segment((0, 0, 0), (0, 0, 1), pole.subs(t, s)), {p: place}, k=0.1)


def test_a_pulse_narrower_than_doubles_is_not_lost():
    f = kernel(Integral(1 + Piecewise((1 / w, Abs(t - p) < w), (0, True)), (t, 0, 1)))
    assert f([0.3, 0.5], 1e-20) == pytest.approx([3, 3], rel=1e-12)


def test_a_far_peak_on_an_infinite_range():
    places = 10 ** np.random.default_rng(2).uniform(1, 12, 12)
    f = kernel(Integral(exp(-t) + exp(-((10 * (t / p - 1)) ** 2)), (t, 0, oo)))
    values, claimed = in_doubles(f, places)
    assert values[claimed] == pytest.approx(1 + ROOT_PI * places[claimed] / 10, rel=1e-12)
    assert claimed.any()


def test_an_inner_integral_hides_nothing_from_the_outer():
    ridge = kernel(Integral(1 + exp(-(((u - p) * (1 + t) / w) ** 2)), (t, 0, 1), (u, 0, 1)))
    values, claimed = in_doubles(ridge, [0.3, 0.77], 1e-5)
    assert claimed.all()
    assert values == pytest.approx(1 + ROOT_PI * 1e-5 * math.log(2), rel=1e-12)
    spot = kernel(Integral(1 + exp(-((t - p) ** 2 + (u - p) ** 2) / w**2), (t, 0, 1), (u, 0, 1)))
    values, claimed = in_doubles(spot, [0.3], 1e-4)
    assert not claimed[0] or values[0] == pytest.approx(1 + math.pi * 1e-8, rel=1e-12)


@pytest.mark.parametrize(
    ("integral", "right"),
    [
        (Integral(sp.sin(p * t) / t, (t, -1, 2)), lambda p: mpmath.si(p) + mpmath.si(2 * p)),
        (Integral(sp.sin(p * sp.sin(t)) / sp.sin(t) * sp.cos(t), (t, pi / 2, pi)), lambda p: -mpmath.si(p)),
        (
            Integral(p * Abs(exp(sp.I * t) - 1, evaluate=False) ** 2, (t, pi, -2)),
            lambda p: -2 * p * (mpmath.pi + 2 - mpmath.sin(2)),
        ),
        (Integral(exp(-p * t * t), (t, -oo, oo)), lambda p: mpmath.sqrt(mpmath.pi / p)),
        (Integral(1 / (p * p + t * t), (t, -oo, p)), lambda p: 3 * mpmath.pi / (4 * p)),
        (Integral(exp(t), (t, 0, sp.I * p)), lambda p: mpmath.expj(p) - 1),
        (Integral(sp.sqrt(t), (t, 0, p)), lambda p: 2 * p**1.5 / 3),
        (Integral(Abs(t - u), (t, 0, u), (u, 0, p)), lambda p: p**3 / 6),
    ],
    ids=lambda case: "closed" if callable(case) else str(case),
)
def test_ordinary_integrals_need_no_twin(integral, right, no_twin):
    places = [0.4, 1.0, 2.7]
    assert kernel(integral)(places) == pytest.approx([complex(right(place)) for place in places], rel=1e-12)
