"""Integrals that cancel by symmetry are known to be zero, and no others."""

import mpmath
from sympy import I, Integral, Rational, Symbol, cos, exp, oo, pi, sin

from pxm.numeric import evaluate
from pxm.numeric.engine.digits import graph_of
from pxm.numeric.engine.folding import cancels

t = Symbol("t", real=True)
PEAK = exp(-(t**2))


def test_a_part_that_is_odd_about_the_middle_is_exactly_zero():
    value = evaluate(Integral(PEAK * exp(I * t), (t, -20, 20)))
    assert value.imag == 0
    assert abs(value - 1.380388447043143) < 1e-15  # √π exp(−1/4)


def test_an_even_function_has_a_real_fourier_transform():
    value = evaluate(Integral(PEAK * exp(I * t), (t, -oo, oo)))
    assert value.imag == 0
    assert abs(value - 1.380388447043143) < 1e-15


def test_each_half_may_have_a_symmetry_of_its_own():
    value = evaluate(Integral(exp(3 * I * cos(t)), (t, 0, 2 * pi)))
    assert value.imag == 0
    assert abs(value - 2 * mpmath.pi * mpmath.besselj(0, 3)) < 1e-14


def test_mirrored_ranges_cancel():
    assert cancels(graph_of(Integral(t * PEAK, (t, 1, 2)) + Integral(t * PEAK, (t, -2, -1))), 10_000)


def test_nothing_else_cancels():
    odd = Integral(sin(t) * PEAK, (t, -1, 1))
    nearly = Integral(sin(t) * PEAK, (t, -1, 1 + Rational(1, 10**50)))
    # The integrands of the last would cancel if they were squared under the integral sign.
    square = Integral(cos(t), (t, -1, 1)) ** 2 - 2 * Integral(cos(t) ** 2, (t, -1, 1))
    unlike_ranges = Integral(PEAK, (t, -oo, oo)) - Integral(PEAK, (t, -1, 1))
    for expr in (unlike_ranges, nearly, odd + Rational(1, 10**50), Integral(cos(t) * PEAK, (t, -1, 1)), square):
        assert not cancels(graph_of(expr), 10_000)
