"""Values to any precision: against Arb, and against results known in closed form."""

import threading
from contextlib import contextmanager
from fractions import Fraction

import flint
import mpmath
import pytest
import sympy as sp
from flint import acb, arb
from hypothesis import given
from hypothesis import strategies as st
from sympy import I, Integral, Rational, Sum, cos, exp, hn1, hn2, jn, pi, sin, sqrt, yn

from pxm.derive import InputError, Unavailable, Y
from pxm.derive.functions import bessel
from pxm.derive.notation import At, Partial
from pxm.derive.symbols import l, m, phi, theta
from pxm.numeric import evaluate
from pxm.numeric.engine.digits import decimals
from pxm.numeric.engine.functions import specials

z, w = sp.symbols("z w")
x, t = sp.symbols("x t", real=True)
n = sp.Symbol("n", integer=True)


@contextmanager
def arb_digits(digits):
    before, flint.ctx.dps = flint.ctx.dps, digits
    try:
        yield
    finally:
        flint.ctx.dps = before


def assert_rounded(printed, oracle, digits):
    """Each printed part is within half a unit in its last place of Arb's ball, which is made tight enough to tell."""
    for working in (digits + 40, 4 * digits + 400, 6000, 30000):
        with arb_digits(working):
            ball = acb(oracle())
            pairs = list(zip(printed, (ball.real, ball.imag), strict=True))
            if all(text == "0" or part.rel_accuracy_bits() > 3.4 * digits + 30 for text, part in pairs):
                for text, part in pairs:
                    if text == "0":
                        assert part.contains(0)
                    else:
                        mantissa, _, exponent = text.partition("e")
                        unit = arb(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
                        assert abs(arb(text) - part) < unit * 0.500001
                return
    pytest.fail("Arb did not reach the precision")


def spherical(function):
    return lambda l, z: (arb.pi() / 2).sqrt() / z.sqrt() * function(z, l + arb(0.5))


arb_j, arb_y = spherical(acb.bessel_j), spherical(acb.bessel_y)
SPHERICAL = {
    jn: arb_j,
    yn: arb_y,
    hn1: lambda l, z: arb_j(l, z) + 1j * arb_y(l, z),
    hn2: lambda l, z: arb_j(l, z) - 1j * arb_y(l, z),
}
CYLINDER = {
    sp.besselj: acb.bessel_j,
    sp.bessely: acb.bessel_y,
    sp.besseli: acb.bessel_i,
    sp.besselk: acb.bessel_k,
    sp.hankel1: lambda z, n: z.bessel_j(n) + 1j * z.bessel_y(n),
    sp.hankel2: lambda z, n: z.bessel_j(n) - 1j * z.bessel_y(n),
}
directions = st.sampled_from([1, -1, 1j, -1j]) | st.floats(-3.1, 3.1).map(lambda a: complex(mpmath.expj(round(a, 6))))


def arguments(lowest, highest):
    return st.builds(lambda e, direction: 10**e * direction, st.floats(lowest, highest), directions)


@pytest.mark.parametrize("head", SPHERICAL)
@given(order=st.integers(-5, 200), value=arguments(-8, 3), digits=st.integers(1, 120))
def test_spherical_bessel_functions(head, order, value, digits):
    (printed,) = decimals(head(n, z), {n: order, z: value}, digits)
    assert_rounded(printed, lambda: SPHERICAL[head](order, acb(value)), digits)


@pytest.mark.parametrize("head", CYLINDER)
@given(order=st.integers(-3, 12), value=arguments(-4, 2))
def test_cylinder_functions(head, order, value):
    (printed,) = decimals(head(n, z), {n: order, z: value}, 20)
    assert_rounded(printed, lambda: CYLINDER[head](acb(value), order), 20)


@given(data=st.data(), degree=st.integers(0, 700), polar=st.floats(1e-12, 3.14159), azimuth=st.floats(0.01, 7))
def test_spherical_harmonics(data, degree, polar, azimuth):
    order = data.draw(st.integers(-degree, degree))
    (printed,) = decimals(Y(l, m), {l: degree, m: order, theta: polar, phi: azimuth}, 40)
    assert_rounded(printed, lambda: acb.spherical_y(degree, order, acb(polar), acb(azimuth)), 40)


def test_a_thousand_digits():
    (printed,) = decimals(hn2(3, z), {z: 20 - 30j}, 1000)
    assert len(printed[0].partition("e")[0]) == 1001
    assert_rounded(printed, lambda: SPHERICAL[hn2](3, acb(20, -30)), 1000)


@pytest.mark.parametrize(
    ("expr", "values", "digits", "expected"),
    [
        (bessel.j(5), {"z": Fraction(1, 100)}, 15, ("9.61997262003429e-15", "0")),
        (sp.legendre(44, x), {x: 1}, 5, ("1.0000", "0")),
        (jn(0, z), {z: -2}, 15, ("0.454648713412841", "0")),
        (Y(l, m), {l: 646, m: 0, theta: 1, phi: 0}, 15, ("0.0405711034070523", "0")),
        (hn2(3, z), {z: 20 - 30j}, 10, ("2.879740381e-15", "-7.592028119e-16")),
        (yn(720, z), {z: 3}, 15, ("-2.99495751968666e+1617", "0")),
        (sp.assoc_legendre(n, 1, x), {n: 10, x: 0}, 5, ("0", "0")),
    ],
)
def test_where_libraries_are_wrong(expr, values, digits, expected):
    assert decimals(expr, values, digits) == [expected]


@pytest.mark.parametrize(
    ("expr", "value", "expected"),
    [
        (sqrt(1 + x) - 1, Rational(1, 10**500), "5.0000e-501"),
        (sp.log(1 + x), Rational(1, 10**500), "1.0000e-500"),
        (1 - cos(x), Rational(1, 10**300), "5.0000e-601"),
        (sp.log(cos(x)), Rational(1, 10**100), "-5.0000e-201"),
        (sin(pi + x, evaluate=False), Rational(1, 10**200), "-1.0000e-200"),
        (sp.re(exp(I * (pi / 2 + x), evaluate=False), evaluate=False), Rational(1, 10**200), "-1.0000e-200"),
        (bessel.j(30).subs(z, x), Rational(1, 10**6), f"{1e-180 / int(sp.factorial2(61)):.4e}"),
        (x / 8, 1, "0.12500"),
        (x, Rational(999_999, 10**6), "1.0000"),
    ],
)
def test_cancellation_and_rounding(expr, value, expected):
    assert decimals(expr, {x: value}, 5) == [(expected, "0")]


@pytest.mark.parametrize(
    ("expr", "values"),
    [
        (sin(x), {x: pi}),
        (2 * cos(x) - 1, {x: pi / 3}),
        (sin(x) - sqrt(2) / 2, {x: pi / 4}),
        (jn(0, z), {z: 3 * pi}),
        (jn(3, z), {z: 0}),
        (Y(l, m), {l: 900, m: 7, theta: pi, phi: 1}),
        (Y(l, m), {l: 900, m: 7, theta: pi / 2, phi: 1}),
        (sp.legendre(n, x), {n: 2, x: 1 / sqrt(3)}),
        (sin(x) ** 2 + cos(x) ** 2 - 1, {x: Rational(1, 3)}),
    ],
)
def test_exact_zeros(expr, values):
    assert decimals(expr, values, 30) == [("0", "0")]


def test_a_zero_part_is_exact():
    assert decimals(Y(l, m), {l: 5, m: 2, theta: 1, phi: pi / 4}, 5)[0][0] == "0"


@pytest.mark.parametrize(
    ("expr", "values", "reason"),
    [
        (sin(x) / x, {x: 0}, "division by zero"),
        (hn2(1, z), {z: 0}, "division by zero"),
        (1 / sin(x), {x: pi}, "division by zero"),
        (1 / sin(x + w), {x: 1, w: pi - 1}, "not settled"),
        (sp.atan(x) + sp.atan(1 / x) - pi / 2, {x: 3}, "may be exactly zero"),
        (sp.log(exp(I * (x + w))), {x: 1, w: pi - 1}, "branch cut"),
        (sp.Function("f")(x), {x: 1}, "unknown"),
    ],
)
def test_no_value_rather_than_a_doubtful_one(expr, values, reason):
    with pytest.raises(Unavailable, match=reason):
        evaluate(expr, values, 10)


@pytest.mark.parametrize(
    ("expr", "closed"),
    [
        (Sum(n, (n, 3, 1)) + sp.Product(n, (n, 1, 5)), 120),
        (At(Partial(Integral(t * x**2, (t, 0, x)), x), {x: 3}), 54),
        (At(Integral(t * x, (t, 0, 1)), {x: t}).subs(t, 4), 2),
    ],
)
def test_bound_variables(expr, closed):
    assert decimals(expr, digits=30) == decimals(closed, digits=30)


def test_exponents_of_any_size():
    with mpmath.workdps(30):
        assert decimals(exp(x), {x: -(10**12)}, 9) == [(mpmath.nstr(mpmath.exp(-(10**12)), 9), "0")]


ARGUMENTS = {"Theta": (5, -2, z), "Ynm": (5, 2, z, 1), "assoc_legendre": (5, 3, z), "atan2": (z, 2)}
ARGUMENTS |= {"asec": (z + 1,), "acsc": (z + 1,)}
DIFFERENTIABLE = [
    head
    for head, special in specials().items()
    if head.__module__.startswith(("sympy.functions.special.bessel", "sympy.functions.elementary.trig"))
    or head.__name__ in ("Theta", "Ynm", "assoc_legendre", "legendre", "ReducedJ", "gamma", "erf", "Si", "Ci")
]


@pytest.mark.parametrize("head", DIFFERENTIABLE, ids=lambda head: head.__name__)
def test_derivatives_against_differences(head):
    f = head(*ARGUMENTS.get(head.__name__, (3, z) if 2 in head.nargs else (z,)))
    step = Rational(1, 10**30)
    quotient = (At(f, {z: z + step}) - At(f, {z: z - step})) / (2 * step)
    assert decimals(Partial(f, z), {z: Rational(3, 7)}, 25) == decimals(quotient, {z: Rational(3, 7)}, 25)


def test_global_precision_is_neither_used_nor_changed():
    expected = decimals(sp.besselk(0, z), {z: 2}, 60)
    found = []
    with mpmath.workdps(5):
        threads = [
            threading.Thread(target=lambda d=d: found.append((d, decimals(sp.besselk(0, z), {z: 2}, d))))
            for d in (8, 60, 200, 60)
        ]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        value = evaluate(sqrt(2), digits=50)
        assert mpmath.mp.dps == 5
    assert [result for digits, result in found if digits == 60] == [expected] * 2
    with mpmath.workdps(70):
        assert abs(value**2 - 2) < mpmath.mpf(10) ** -50


def test_shapes():
    assert evaluate(sp.Matrix([1, x]), {x: 2}) == [1, 2]
    assert evaluate(sp.Matrix([[1, x], [3, 4]]), {"x": 2}) == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("values", "digits", "message"),
    [
        ({}, 10, "x needs a value"),
        ({x: float("nan")}, 10, "finite number"),
        ({x: "1"}, 10, "finite number"),
        ({x: t}, 10, "must be a number"),
        ({x: 1}, 1001, "limit of 1000"),
        ({x: 1}, 0, "at least 1"),
    ],
)
def test_bad_input(values, digits, message):
    with pytest.raises(InputError, match=message):
        evaluate(x, values, digits)
