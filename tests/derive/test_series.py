"""Each series, through its kernel, against closed forms in mpmath: its remainder falls at just the stated rate."""

import math
import random
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from pxm.derive import (
    InputError,
    LineSource,
    PointSource,
    explicit,
    far_series,
    green_far,
    green_low,
    low_series,
    moment_series,
    radiation,
    radiation_vector,
    radiation_vector_series,
)
from pxm.derive.multipoles.series.green import coefficient
from pxm.derive.multipoles.series.moments import irrotational_series
from pxm.derive.notation.printing import latex, text
from pxm.derive.quantities import series as named
from pxm.derive.symbols import g, psi, r, r_s
from pxm.numeric import evaluate, kernel

mp = mpmath.mp.clone()
mp.dps = DIGITS = 150
STEPS = (mp.mpf(10) ** -5, mp.mpf(10) ** -7)
C, MU = 3, mp.mpf(5) / 8
seeds = st.integers(0, 2**32)
some = settings(max_examples=settings().max_examples // 2)
few = settings(max_examples=max(settings().max_examples // 20, 2))

# Two current elements, one of them at the origin. Each carries γ times this moment, so its charges stay finite.
ELEMENTS = [((0, 0, 0), (2, -1, 3j)), ((0.5, -0.375, 0.75), (1 + 2j, 3, -2))]
_first, _second = (PointSource(map(sp.Rational, at), (g * sp.nsimplify(x) for x in J)) for at, J in ELEMENTS)
SOURCE = _first + _second


def dot(a, b):
    return (a.T * b)[0]


def cross(a, b):
    return mp.matrix([a[j] * b[k] - a[k] * b[j] for j, k in ((1, 2), (2, 0), (0, 1))])


def direction(theta, phi):
    return mp.matrix([mp.sin(theta) * mp.cos(phi), mp.sin(theta) * mp.sin(phi), mp.cos(theta)])


def exact_green(r, r_s, psi, g):
    between = mp.matrix([-r_s * mp.sin(psi), 0, r - r_s * mp.cos(psi)])
    R = mp.norm(between)
    G = mp.exp(-g * R) / (4 * mp.pi * R)
    return G, -G * (g + 1 / R) * between / R


def exact_fields(r, theta, phi, g):
    """A, Φ, E and H of Hertz's dipoles, then N and J_e."""
    totals, e_r = [0] * 6, direction(theta, phi)
    for at, moment in ELEMENTS:
        between, J = r * e_r - mp.matrix(at), g * mp.matrix(moment)
        R = mp.norm(between)
        n, G = between / R, mp.exp(-g * R) / (4 * mp.pi * R)
        pattern = 3 * n * dot(n, J) - J
        terms = (
            MU * G * J,
            MU * C / g * G * (g + 1 / R) * dot(n, J),
            MU * C / g * G * (pattern * (1 / R**2 + g / R) + g**2 * cross(n, cross(n, J))),
            G * (g + 1 / R) * cross(J, n),
            MU / (4 * mp.pi) * mp.exp(g * dot(e_r, mp.matrix(at))) * J,
            -pattern / (4 * mp.pi * R**3),
        )
        totals = [total + term for total, term in zip(totals, terms, strict=True)]
    return totals


def drawn(seed, *names):
    generator = random.Random(seed)
    point = {name: mp.mpf(generator.uniform(0.3, 1.2)) for name in names}
    return point | {"r": mp.mpf(generator.uniform(2, 4)), "g": mp.mpc(0, generator.uniform(0.5, 2))}


def value(function, point):
    known = point | {"c": C, "mu": MU}
    return function.mp(**{name: known[name] for name in function.names}, digits=DIGITS - 30)


def gap(a, b):
    return mp.norm(mp.matrix(a) - b) if isinstance(a, list) else abs(a - b)


def rate(function, exact, point, far=0, low=0):
    """The power of ε with which the remainder falls, as r ∝ ε^−far and γ ∝ ε^low."""
    points = [point | {"r": point["r"] / step**far, "g": point["g"] * step**low} for step in STEPS]
    first, second = (gap(value(function, at), exact(**at)) for at in points)
    return pytest.approx(float(mp.log(second / first) / mp.log(STEPS[1] / STEPS[0])), abs=0.05)


@cache
def kernels(series, *arguments):
    found = series(*arguments)
    return [kernel(part) for part in found] if isinstance(found, tuple) else kernel(found)


@some
@given(st.integers(1, 8), st.integers(0, 1), seeds)
def test_green_far(order, part, seed):
    function, point = kernels(green_far, order)[part], drawn(seed, "r_s", "psi")
    assert rate(function, lambda **at: exact_green(**at)[part], point, far=1) == order + 1


@some
@given(st.integers(0, 8), st.integers(0, 1), seeds)
def test_green_low(order, part, seed):
    function, point = kernels(green_low, order)[part], drawn(seed, "r_s", "psi")
    point["g"] *= mp.expj(seed)
    assert rate(function, lambda **at: exact_green(**at)[part], point, low=1) == order + 1


@pytest.mark.parametrize("series", [green_far, green_low])
def test_a_high_order_converges_in_doubles(series):
    distances = np.array([9.0, 40.0])
    values = kernel(series(14).G)(r=distances, r_s=0.5, psi=1.0, g=0.1 + 2j)
    assert values == pytest.approx([complex(exact_green(d, 0.5, 1, mp.mpc(0.1, 2))[0]) for d in distances], rel=1e-12)


@pytest.mark.parametrize("order", [1, 4])
@few
@given(seed=seeds)
def test_far_series(order, seed):
    for i, function in enumerate(kernels(far_series, SOURCE, order)):
        assert rate(function, lambda i=i, **at: exact_fields(**at)[i], drawn(seed, "theta", "phi"), far=1) == order + 1


@pytest.mark.parametrize("order", [0, 3])
@few
@given(seed=seeds)
def test_low_series(order, seed):
    """A and H gain a power, since this current falls with γ."""
    for i, (function, gained) in enumerate(zip(kernels(low_series, SOURCE, order), (1, 0, 0, 1), strict=True)):
        found = rate(function, lambda i=i, **at: exact_fields(**at)[i], drawn(seed, "theta", "phi"), low=1)
        assert found == order + 1 + gained


@few
@given(seeds)
def test_moment_series(seed):
    """At a fixed γr every term γ^k/rⁿ with k + n ≤ order counts."""
    order = 5
    for i, function in enumerate(kernels(moment_series, order, order - 1, SOURCE)):
        found = rate(function, lambda i=i, **at: exact_fields(**at)[i], drawn(seed, "theta", "phi"), far=1, low=1)
        assert found == order + 1


@few
@given(st.integers(1, 6), seeds)
def test_radiation_vector(order, seed):
    point = drawn(seed, "theta", "phi")
    assert gap(value(kernels(radiation_vector, SOURCE), point), exact_fields(**point)[4]) < 1e-100
    function = kernels(radiation_vector_series, order, SOURCE)
    assert rate(function, lambda **at: exact_fields(**at)[4], point, low=1) == order + 1


@few
@given(st.integers(3, 7), seeds)
def test_irrotational_series(order, seed):
    function = kernels(irrotational_series, order, SOURCE)
    assert rate(function, lambda **at: exact_fields(**at)[5], drawn(seed, "theta", "phi"), far=1) == order + 1


def test_a_loop_without_charge_has_the_same_rate():
    t = sp.Symbol("t", real=True)
    loop = LineSource([sp.cos(t) + sp.Rational(1, 3), sp.sin(t), sp.cos(t) / 2 + 1], 1, (t, 0, 2 * sp.pi))
    remainder = radiation(loop, -sp.I * g).H - moment_series(3, 2, loop).H
    sizes = [
        mp.norm(evaluate(remainder, {"r": n, "g": 1j / n, "theta": 1, "phi": 2, "c": 3, "mu": 2}, 5))
        for n in (256, 512)
    ]
    assert math.log2(sizes[0] / sizes[1]) == pytest.approx(4, abs=0.05)


def moment_of_the_elements(name, g):
    """The value of a symbol such as Q_xy or M_xxz, from its definition."""
    letter, axes = name.split("_")
    indices, total = ["xyz".index(axis) for axis in axes], 0
    for at, moment in ELEMENTS:
        at, J = mp.matrix(at), g * mp.matrix(moment)
        if letter in "mM":
            total += len(axes) * mp.fprod(at[i] for i in indices[:-1]) * cross(at, J)[indices[-1]] / (len(axes) + 1)
        else:
            rests = (indices[:n] + indices[n + 1 :] for n in range(len(axes)))
            total += sum(J[i] * mp.fprod(at[j] for j in rest) for i, rest in zip(indices, rests, strict=True)) / (C * g)
    return total


def test_the_symbols_of_a_general_source_are_its_moments():
    point = drawn(1, "theta", "phi")
    for general, particular in zip(kernels(moment_series, 3, 2), kernels(moment_series, 3, 2, SOURCE), strict=True):
        moments = {name: moment_of_the_elements(name, point["g"]) for name in general.names if "_" in name}
        expected = value(particular, point)
        assert gap(value(general, point | moments), mp.matrix(expected) if particular.shape else expected) < 1e-100


def test_the_two_limits_commute():
    assert all(coefficient(k, n, "r") == coefficient(k, n, "s") for k in range(7) for n in range(1, 8))
    by_distance, by_frequency = (moment_series(3, 1, first=first).H for first in "rs")
    assert text(by_distance) != text(by_frequency)
    assert explicit(by_distance - by_frequency).expand() == sp.zeros(3, 1)


def test_results_print_in_vector_notation():
    assert "(1/r^2) (e_r·𝐫′ - γ [r′² - (e_r·𝐫′)^2]/2)" in text(green_far(2).G)
    assert "3 (e_r·(e_r·Q))/2 - q′/2" in text(moment_series(3, 0).Phi)
    assert r"\vec{e}_{r} \times \vec{m}" in latex(moment_series(2, 0).A)
    assert "theta" not in latex(moment_series(3, 2).E)


def test_green_far_by_name_is_taylors_series():
    x, cosine = sp.symbols("x cosine")
    root = sp.sqrt(1 - 2 * x * r_s * cosine + (x * r_s) ** 2)
    exponent = g * r_s * (2 * cosine - x * r_s) / (1 + root)  # γ(r − R), with x = 1/r
    taylor = sum((sp.exp(exponent) / root).diff(x, n).subs(x, 0) / sp.factorial(n) / r ** (n + 1) for n in range(3))
    found = explicit(next(entry for entry in named.QUANTITIES if entry.name == "green-far").build(order=3))
    assert found.free_symbols == {r, r_s, psi, g}
    difference = found * 4 * sp.pi * sp.exp(g * r) - taylor.subs(cosine, sp.cos(psi))
    assert difference.subs(sp.sin(psi) ** 2, 1 - sp.cos(psi) ** 2).expand() == 0


def test_a_field_with_no_term_is_the_zero_vector():
    assert explicit(moment_series(2, 0).E) == explicit(radiation_vector_series(0)) == sp.zeros(3, 1)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: green_far(0), "at least 1"),
        (lambda: green_far(10**9), "limit of 30"),
        (lambda: green_low(1.5), "whole number"),
        (lambda: green_low(2, gamma="g"), "γ must be a number"),
        (lambda: moment_series(11, 2), "limit of 10"),
        (lambda: explicit(moment_series(5, 4).H), "sum of the orders = 9 is past the limit of 8"),
        (lambda: moment_series(2, -1), "at least 0"),
        (lambda: moment_series(2, 2, first="k"), '"r" or "s"'),
        (lambda: far_series([0, 0, 1], 2), "a source is needed"),
        (lambda: low_series(SOURCE, 2, gamma=0), "must not be zero"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
