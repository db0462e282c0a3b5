"""The records of functions: their values in doubles against mpmath, and that a function needs just one record."""

import subprocess
import sys
from functools import partial

import mpmath as mp
import numpy as np
import pytest
import sympy as sp

from pxm.derive.functions.bessel import ReducedJ
from pxm.derive.functions.harmonics import Theta
from pxm.derive.notation import Partial
from pxm.derive.quantities import Quantity, quantities
from pxm.derive.quantities.lookup import instance
from pxm.numeric import evaluate, kernel
from pxm.numeric.engine.balls import ball
from pxm.numeric.engine.functions import Special, doubles, everywhere, specials
from pxm.numeric.engine.functions.hypergeometric import Hypergeometric
from pxm.numeric.kernels.emitting import emit

x, t = sp.symbols("x t", real=True)


def spherical(cylinder):
    return lambda l, z: mp.sqrt(mp.pi / 2) / mp.sqrt(z) * cylinder(l + 0.5, z)


ORACLES = {
    sp.Si: mp.si,
    sp.Ci: mp.ci,
    sp.Shi: mp.shi,
    sp.Chi: mp.chi,
    sp.Ei: mp.ei,
    sp.factorial2: mp.fac2,
    sp.elliptic_k: mp.ellipk,
    sp.elliptic_e: mp.ellipe,
    sp.LambertW: mp.lambertw,
    sp.airyaiprime: partial(mp.airyai, derivative=1),
    sp.airybiprime: partial(mp.airybi, derivative=1),
    sp.jn: spherical(mp.besselj),
    sp.yn: spherical(mp.bessely),
    sp.hn1: spherical(mp.hankel1),
    sp.hn2: spherical(mp.hankel2),
    ReducedJ: lambda l, w: mp.hyp0f1(l + 1.5, -w / 4) / mp.fac2(2 * l + 1),
    sp.chebyshevt: mp.chebyt,
    sp.chebyshevu: mp.chebyu,
    sp.assoc_laguerre: mp.laguerre,
    sp.assoc_legendre: mp.legenp,
    Theta: lambda l, m, angle: mp.spherharm(l, m, angle, 0) * mp.sign(mp.sin(angle)) ** m,
}
POLYNOMIALS = (sp.chebyshevt, sp.chebyshevu, sp.gegenbauer, sp.jacobi, sp.hermite, sp.assoc_laguerre)
HEADS = [head for head, special in specials().items() if special.double and head is not Hypergeometric]


def last_arguments(random, count):
    ranges = [random.uniform(-1, 1, count), random.uniform(-25, 25, count), 10 ** random.uniform(-6, 0, count), [7]]
    real = np.concatenate(ranges)
    return real, real[::2] * np.exp(1j * random.uniform(-3, 3, len(real[::2])))


def checked_points(double, oracle, columns):
    """How many points have a value; each is asserted to be within its estimate, and some estimates to be tight."""
    with np.errstate(all="ignore"):
        values, errors = np.broadcast_arrays(*double(*columns))
    for i in np.flatnonzero(np.isfinite(values)):
        point = [mp.mpmathify(column[i].item()) for column in columns]
        with mp.workdps(50):
            assert abs(values[i].item() - oracle(*point)) <= errors[i], point
    return np.sum(errors < 1e-12 * abs(values))


@pytest.mark.parametrize("count", [4, pytest.param(60, marks=pytest.mark.slow)])
@pytest.mark.parametrize("head", HEADS, ids=str)
def test_errors_are_within_their_estimates(head, count):
    random, tight = np.random.default_rng(3), 0
    oracle = ORACLES.get(head) or getattr(mp, head.__name__)
    for last in last_arguments(random, count):
        orders = [random.integers(0, 12, len(last)).astype(float) for _ in range(min(head.nargs) - 1)]
        if head in POLYNOMIALS:
            orders = [np.floor(200 ** random.random(len(last))), *(o * random.random() - 0.7 for o in orders[1:])]
        elif len(orders) == 2:
            orders[0] += orders[1]
        tight += checked_points(specials()[head].double, oracle, [*orders, last])
    assert tight


@pytest.mark.parametrize(("p", "q"), [(0, 1), (1, 1), (2, 1), (1, 2), (3, 2)])
def test_hypergeometric_errors_are_within_their_estimates(p, q):
    random = np.random.default_rng(p + q)
    for last in last_arguments(random, 8):
        columns = [*random.uniform(-9, 9, (p + q, len(last))), last]
        assert checked_points(partial(doubles.hypergeometric, p), lambda *a: mp.hyper(a[:p], a[p:-1], a[-1]), columns)


def test_the_newer_functions_need_no_twin(no_twin):
    expr = sp.airyai(x) + sp.LambertW(x) + sp.hyper([1, x], [3], x) + sp.polylog(3, x) + sp.fresnels(x) + sp.erfi(x)
    right = mp.airyai(0.5) + mp.lambertw(0.5) + mp.hyp2f1(1, 0.5, 3, 0.5) + mp.polylog(3, 0.5)
    assert kernel(expr)(0.5) == pytest.approx(float(right + mp.fresnels(0.5) + mp.erfi(0.5)), rel=1e-12)


def test_the_records_load_neither_numpy_nor_scipy():
    code = "import sys, sympy; from pxm.numeric import evaluate; evaluate(sympy.airyai(1))"
    code += "; assert not {'numpy', 'scipy'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


class Dawson(sp.Function):
    nargs = 1


def test_one_record_adds_a_function(monkeypatch, no_twin):
    record = Special(
        lambda z: (-(ball(z) ** 2)).exp() * ball(z).erfi() * ball(z).pi().sqrt() / 2,
        derivative=lambda z: 1 - 2 * z * Dawson(z),
        analytic=everywhere,
        real=True,
        double=doubles.library("dawsn", real_only=True),
        spellings={"python": "special.dawsn", "julia": "SpecialFunctions.dawson"},
    )
    monkeypatch.setitem(specials(), Dawson, record)
    monkeypatch.setitem(quantities(), "dawson", Quantity("dawson", "Dawson's integral", lambda: Dawson(x)))

    def right(u):
        return mp.exp(-u * u) * mp.quad(lambda v: mp.exp(v * v), [0, u])

    assert abs(evaluate(Dawson(x), {x: 1.5}) - right(1.5)) < 1e-15
    assert abs(evaluate(Partial(Dawson(x), x), {x: 1.5}) - mp.diff(right, 1.5)) < 1e-15
    assert abs(kernel(Dawson(x))(1.5) - right(1.5)) < 1e-15
    assert abs(kernel(sp.Integral(Dawson(t), (t, 0, x)))(1.5) - mp.quad(right, [0, 1.5])) < 1e-14
    exec(emit(instance("dawson", {}), "python"), namespace := {})
    assert abs(namespace["dawson_value"](1.5) - right(1.5)) < 1e-15
    assert "using SpecialFunctions" in emit(instance("dawson", {}), "julia")
