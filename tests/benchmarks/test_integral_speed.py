"""Integrals in a kernel, beside SciPy's `quad` at each point: `pytest tests/benchmarks/test_integral_speed.py`."""

import math
import time

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad
from scipy.special import j0

from pxm.numeric import kernel

t, p = sp.symbols("t p", real=True)
CASES = {
    "smooth": (sp.cos(2 * p * sp.sin(sp.pi * t)), lambda p: j0(2 * p)),
    "kink": (sp.Abs(t - p), lambda p: p * p - p + 0.5),
    "peak of width 1e-6": (1 + sp.exp(-(10**12) * (t - p) ** 2), lambda p: 1 + 1e-6 * math.sqrt(math.pi)),
}


def timed(function):
    start = time.process_time()
    return function(), time.process_time() - start


@pytest.mark.filterwarnings("ignore::scipy.integrate.IntegrationWarning")
@pytest.mark.parametrize("name", CASES)
def test_a_thousand_integrals(report, name):
    integrand, right = CASES[name]
    places = np.random.default_rng(0).uniform(0.1, 0.9, 1000)
    f, plain = kernel(sp.Integral(integrand, (t, 0, 1))), sp.lambdify([t, p], integrand, "math")
    f(0.5)
    ours, our_time = timed(lambda: f(places))
    theirs, their_time = timed(lambda: [quad(plain, 0, 1, (place,), epsabs=0, epsrel=1e-12)[0] for place in places])
    our_error, their_error = (abs(np.array(values) / right(places) - 1).max() for values in (ours, theirs))
    assert our_error < 1e-12
    report(name, f"{our_time / their_time:.2g}× the time of quad; errors {our_error:.0e} and {their_error:.0e}")
