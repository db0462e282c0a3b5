"""The formulas in derive are proved, and generated.py is what they generate."""

import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from sympy import I, Rational, cos, exp, factorial, sin, sqrt

from pxm.derive import symbols
from pxm.derive.functions import bessel, spheres
from pxm.derive.functions import cartesian_waves as waves
from pxm.derive.functions import recurrences as steps
from pxm.derive.functions.harmonics import X, Y
from pxm.derive.multipoles.coefficients import electric_coefficient, magnetic_coefficient
from pxm.derive.multipoles.expansion import amplitude, fields, mode_power
from pxm.derive.multipoles.green import scalar_green
from pxm.derive.multipoles.sources import PointSource
from pxm.derive.notation.coordinates import CARTESIAN, SPHERICAL, curl, divergence, gradient
from pxm.derive.symbols import phi, r, theta
from pxm.numeric import Currents, Expansion, evaluate, expand
from pxm.numeric.fast import generated, generator

# Every l ≥ m + 2 with m ≥ 0, written so that SymPy knows the signs under the roots.
m, gap = sp.symbols("m gap", integer=True, nonnegative=True)
l = m + gap + 2
x, z, w = sp.symbols("x z w")


def is_zero(*expressions):
    return all(sp.expand(sp.together(expression).as_numer_denom()[0]) == 0 for expression in expressions)


def same_positive(a, b):
    """Equality of two products of square roots."""
    return a.subs({m: 3, gap: 2}) > 0 and b.subs({m: 3, gap: 2}) > 0 and is_zero(sp.combsimp(a**2 / b**2) - 1)


def monic_coefficient(l, n):
    """Of (2 cos θ)^(l−m−2n) in T_lm. Rodrigues' formula gives d^m P_l/dx^m, and this is it over its first term."""
    rodrigues = (-1) ** n * factorial(2 * l - 2 * n) / (factorial(n) * factorial(l - n) * factorial(l - m - 2 * n))
    return 4**n * rodrigues * factorial(l) * factorial(l - m) / factorial(2 * l)


def norm(l, m):
    """|ν_lm|, from the definition of Y_lm and the leading coefficient of d^m P_l/dx^m."""
    leading = factorial(2 * l) / (2 ** (2 * l - m) * factorial(l) * factorial(l - m))
    return sqrt((2 * l + 1) * factorial(l - m) / (4 * sp.pi * factorial(l + m))) * leading


def test_the_monic_recurrence_for_all_l_and_m():
    L, n = sp.symbols("L n", integer=True)
    last, before = (sp.gammasimp(monic_coefficient(L - d, n - d + 1) / monic_coefficient(L, n)) for d in (1, 2))
    assert is_zero(steps.monic_step(steps.monic_factor(L, m), 1, last, before) - 1)


def test_the_norms_for_all_l_and_m():
    assert steps.first_harmonic() == norm(0, 0)
    assert same_positive(steps.norm_ratio(l, m), norm(l, m) / norm(l - 1, m))
    assert same_positive(-steps.sectoral_ratio(m + 1), norm(m + 1, m + 1) / norm(m, m))


def test_the_polar_recurrence_is_the_monic_one_for_all_l_and_m():
    """Two steps of it eliminate the excess, and leave Θ_l = (a − b·versine) Θ_(l−1) − c Θ_(l−2)."""
    growth, carry, pull = steps.polar_factors(l, m)
    earlier, last, before = sp.symbols("earlier last before")
    value, excess = steps.polar_step(growth, carry, pull, x, last, last - earlier * before)
    assert is_zero(value - growth * last - excess)
    value, ratio = sp.expand(value / growth), steps.norm_ratio(l, m)
    assert is_zero(value.coeff(last) - (1 - x) * pull / growth)
    assert same_positive(pull, 2 * ratio)
    c = -value.coeff(before).factor().subs(earlier, steps.polar_factors(l - 1, m)[0]) * growth
    assert same_positive(c, steps.monic_factor(l, m) * ratio * steps.norm_ratio(l - 1, m))
    assert steps.polar_factors(m + 1, m)[1] == 0  # so the first step needs no excess
    halves = zip(steps.from_half_tangent(sp.tan(theta)), (sin(2 * theta), cos(2 * theta)), strict=True)
    assert is_zero(*((found - expected).rewrite(exp) for found, expected in halves))
    assert is_zero((steps.versine(sin(theta), cos(theta)) - 1 + cos(theta)).rewrite(exp))


def test_the_parts_of_x_for_all_l_and_m():
    P, sine, cosine = sp.Function("P")(x), sp.Symbol("sine", positive=True), x
    spin, ladder = steps.vector_factors(l, m)
    scale = sqrt((l - m) * (l + m + 1))  # Θ_lm = sin^m θ P and Θ_l(m+1) = −sin^(m+1) θ P′/scale, by their definition
    assert same_positive(scale, sqrt(factorial(l - m) / factorial(l + m) * factorial(l + m + 1) / factorial(l - m - 1)))
    assert same_positive(ladder, scale / sqrt(l * (l + 1)))
    Theta = sine**m * P
    a, b = steps.vector_parts(spin, 1 / sqrt(l * (l + 1)), sine, cosine, Theta / sine, -(sine**m) * P.diff(x))
    slope = cosine * Theta.diff(sine) - sine * Theta.diff(x)
    assert is_zero(a * sqrt(l * (l + 1)) - m * Theta / sine, b * sqrt(l * (l + 1)) - slope)


def test_the_bessel_recurrences_and_series_for_all_l():
    """Term by term in the series. The degree L is arbitrary, which covers y_l = (−1)^(l+1) j_(−l−1) and so h_l."""
    L, n = sp.symbols("L n")

    def term(L, n):
        """Of z^(2n) in (2l+1)!! j_l(z)/z^l = ₀F₁(l + 3/2; −z²/4)."""
        return Rational(-1, 4) ** n * sp.gamma(L + Rational(3, 2)) / (factorial(n) * sp.gamma(L + n + Rational(3, 2)))

    def ratio(above, below):
        return sp.powsimp(sp.expand_func((term(*above) / term(*below)).rewrite(sp.gamma)))

    assert is_zero(steps.series_step(L, n, w, x) - 1 - w * x * ratio((L, n), (L, n - 1)))
    last, before = ratio((L, n), (L - 1, n)), ratio((L + 1, n - 1), (L - 1, n))
    assert is_zero(steps.reduced_step(L, 1, last, before) - 1)
    # The same terms of j_(L−1), j_L and j_(L+1), each with a scale of its own
    j = {-1: 1, 0: last * z / (2 * L + 1), 1: before / ((2 * L + 1) * (2 * L + 3))}
    s = dict(zip(j, sp.symbols("s0:3"), strict=True))
    for d in (1, -1):
        assert is_zero(steps.bessel_step(L, s[d] / (s[0] * z), s[d] / s[-d], s[0] * j[0], s[-d] * j[-d]) - s[d] * j[d])


def test_the_slope_and_the_cosine_of_a_harmonic_for_all_l_and_m():
    """Term by term in the monic polynomials, with Θ_lm = ν_lm sin^m θ T_lm(2 cos θ)."""
    L, n = sp.symbols("L n", integer=True)
    half = Rational(1, 2)
    assert same_positive(steps.cosine_weight(l + 1, m) * steps.norm_ratio(l + 1, m), half)
    assert same_positive(steps.cosine_weight(l, m) / steps.norm_ratio(l, m), steps.monic_factor(l + 1, m) / 2)
    below, above = steps.slope_weights(l, m)
    assert (below, above) == (-(l + 1) * steps.cosine_weight(l, m), l * steps.cosine_weight(l + 1, m))

    def term(degree, index):
        return sp.gammasimp(monic_coefficient(degree, index) / monic_coefficient(L, n))

    # sin θ ∂Θ/∂θ has m cos θ T − sin²θ dT/d(cos θ); here is its coefficient of (2 cos θ)^(L+1−m−2n).
    own = (L - 2 * n) * half - 2 * (L - m - 2 * n + 2) * term(L, n - 1)
    neighbours = L * half * term(L + 1, n) - (L + 1) * steps.monic_factor(L + 1, m) / 2 * term(L - 1, n - 1)
    assert is_zero(own - neighbours)


@pytest.mark.parametrize(("l", "m"), [(1, -1), (1, 0), (2, 1), (3, -2), (4, 4)])
def test_the_cosine_of_a_vector_harmonic(l, m):
    (below, spin), (above, _) = (steps.vector_cosine_weights(sp.Integer(degree), m) for degree in (l, l + 1))
    lower = below * X(l - 1, m) if abs(m) < l else sp.zeros(3, 1)
    across = sp.Matrix([1, 0, 0]).cross(X(l, m))
    assert is_zero(*map(rational, cos(theta) * X(l, m) - above * X(l + 1, m) - lower - I * spin * across))
    ahead, behind = steps.legendre_factors(sp.Integer(l))
    assert is_zero(sp.legendre(l + 1, x) - ahead * x * sp.legendre(l, x) + behind * sp.legendre(l - 1, x))


def test_ratios_and_slopes_follow_from_the_bessel_recurrence_for_all_l():
    L, own, before = sp.symbols("L own before")
    after = steps.bessel_step(L, 1 / z, 1, own, before)
    assert is_zero(spheres.ratio_upward(L, z**2, z * own / before) - z * after / own)
    assert is_zero(spheres.ratio_downward(L, z**2, z * after / own) - z * own / before)
    below, above = steps.bessel_slope_weights(L)
    assert is_zero(below * before + above * after - (before - (L + 1) * own / z))


def test_the_seeds():
    expected = [sign * bessel.closed_form(f, order, z) for f, sign in ((sp.jn, 1), (sp.yn, -1)) for order in (-1, 0)]
    assert list(steps.bessel_seeds(1 / z, sin(z), cos(z))) == expected
    a, b, c, d = steps.damped_trigonometry(x, exp(2 * w) - 1)
    differences = a + I * b - exp(w) * sin(x + I * w), c + I * d - exp(w) * cos(x + I * w)
    assert all(difference.rewrite(exp).expand() == 0 for difference in differences)


def circular(vector):
    V_x, V_y, V_z = SPHERICAL.basis * vector
    return V_x - I * V_y, V_z, V_x + I * V_y


def rational(expression):
    """In z = exp(jθ) and w = exp(jφ)."""
    return expression.rewrite([sin, cos], exp).subs({theta: -I * sp.log(z), phi: -I * sp.log(w)})


def scalar_wave(degree, order):
    return Y(degree, order) if abs(order) <= degree else 0


@pytest.mark.parametrize(("l", "m"), [(1, -1), (1, 0), (2, 1), (3, -2), (4, 4)])
def test_vector_waves_are_sums_of_scalar_waves(l, m):
    """For any solution f of Bessel's equation, with k = 1: f_(l∓1) = ±f′ + (l + 1 or l) f/r."""
    f, degree, order = sp.Function("f")(r), sp.Integer(l), sp.Integer(m)
    lower, upper = f.diff(r) + (l + 1) * f / r, l * f / r - f.diff(r)
    same, below, above = (g(degree, order) for g in (waves.same_degree, waves.degree_below, waves.degree_above))
    for q, M, N in zip(range(3), circular(f * X(l, m)), circular(curl(f * X(l, m)) / I), strict=True):
        own = same[q] * f * scalar_wave(l, m + q - 1)
        neighbours = below[q] * lower * scalar_wave(l - 1, m + q - 1) + above[q] * upper * scalar_wave(l + 1, m + q - 1)
        assert is_zero(rational(M - own), rational(N - neighbours))


def test_the_weights_are_normalised_for_all_l_and_m():
    """Over the sphere, |M|² gives f_l², and |N|² gives ((l+1) f_(l−1)² + l f_(l+1)²)/(2l+1)."""
    shares = {waves.same_degree: 1, waves.degree_below: (l + 1) / (2 * l + 1), waves.degree_above: l / (2 * l + 1)}
    for weights, share in shares.items():
        down, middle, up = weights(l, m)
        assert is_zero(down**2 / 2 + middle**2 + up**2 / 2 - share)


def test_amplitudes_are_roots_of_power_for_all_l():
    k, Z = symbols.k, symbols.mu * symbols.c
    K = k**l / sp.factorial2(2 * l + 1)
    assert is_zero(sp.powsimp((K * waves.amplitude_factor(l, k, Z)) ** 2 / mode_power(l, sp.S.Zero, sp.S.One)) - 1)
    assert sp.simplify(waves.field_units(k, Z)[0] * K * waves.amplitude_factor(l, k, Z) / (Z * amplitude(l))) == 1


def test_the_fields_of_an_element_follow_from_the_greens_function():
    position, J = sp.Matrix(CARTESIAN.variables), sp.Matrix([0, 0, 1])
    k, Z, R = symbols.k, sp.Symbol("Z"), sqrt(position.dot(position))
    potential, n = scalar_green(R) * J, position / R
    E = -I * k * Z * (potential + gradient(divergence(potential, CARTESIAN), CARTESIAN) / k**2)
    parts = waves.element_factors(k, Z, 1 / (k * R))
    A, B, C = (
        (real + I * imaginary) * exp(-I * k * R) for real, imaginary in zip(parts[::2], parts[1::2], strict=True)
    )
    differences = [*(A * J + B * n * n.dot(J) - E), *(C * n.cross(J) - curl(potential, CARTESIAN))]
    assert is_zero(*(difference.subs(R, r) for difference in differences))


def test_coefficients_and_fields_are_those_of_derive():
    position, moment, k = [Rational(1, 4), Rational(-1, 2), Rational(3, 8)], [1, 2 - I, 3 * I], Rational(5, 2)
    expansion = expand(Currents(np.array(position, float), np.array(moment, complex)), float(k), 3)
    for mode in [(1, 0), (2, -1), (3, 2)]:
        for found, coefficient in ((expansion.p, electric_coefficient), (expansion.m, magnetic_coefficient)):
            exact = coefficient(PointSource(position, moment), *mode, k).subs(symbols.FREE_SPACE)
            assert found[mode] == pytest.approx(complex(evaluate(exact)), rel=1e-13, abs=0)
    p, magnetic, place = {(2, 1): 2**-30}, {(3, -2): 0.5j}, {r: 2, theta: 1, phi: 3}
    found = Expansion(p, magnetic, k=float(k)).fields(np.array(SPHERICAL.position.subs(place), float).ravel())
    for field, exact in zip(found, fields({(2, 1): Rational(1, 2**30)}, {(3, -2): I / 2}, k), strict=True):
        exact = evaluate((SPHERICAL.basis * exact).subs(symbols.FREE_SPACE), place)
        np.testing.assert_allclose(field, np.array(exact, complex).ravel(), rtol=1e-13)


def test_the_committed_source_is_what_derive_generates():
    assert generator.TARGET.read_text(encoding="utf-8") == generator.source(), (
        "run python -m pxm.numeric.fast.generator"
    )


@pytest.mark.parametrize("formula", generator.formulas(), ids=lambda formula: formula.__name__)
def test_each_generated_function_computes_its_formula(formula):
    arguments = [Rational(7), Rational(3), Rational(5, 8), Rational(9, 4), Rational(11, 16), Rational(13, 2)]
    arguments = arguments[: formula.__code__.co_argcount]
    found = getattr(generated, formula.__name__)(*map(float, arguments))
    np.testing.assert_allclose(found, np.array(formula(*arguments), float), rtol=1e-14)


def test_the_fast_path_loads_no_sympy_and_numba_only_on_request():
    script = """
import sys
from pxm.numeric import Currents, expand, spherical_h2, spherical_harmonics, spherical_jn, vector_harmonics
expansion = expand(Currents([0, 0, 1], [1, 0, 0]), 1.0)
expansion.fields([3, 0, 0]), expansion.directivity(1, 2), expansion.p[1, 1]
spherical_h2(2, 1), vector_harmonics(2, 1, 1)
from pxm.numeric import mie_scattering, wigner_3j, wigner_d
wigner_3j(1, 1, 0, 0, 0, 0), wigner_d(2, 1.0)
(expansion + mie_scattering(1, 1.5, 1.0)).rotated([[0, 1, 0], [0, 0, 1], [1, 0, 0]]).translated([1, 2, 3])
assert not {"sympy", "mpmath", "scipy", "numba"} & set(sys.modules)
sys.modules["numba"] = None
try:
    expansion.fields([3, 0, 0], "numba")
except ValueError as error:
    print(error)
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert "extra 'fast'" in run.stdout, run.stderr
