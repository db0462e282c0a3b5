"""The spelling of formulas: against the way books write them, and read back by SymPy's parser."""

import re

import pytest
import sympy as sp
from hypothesis import given
from printed_forms import EXPRESSIONS, POINT
from sympy import I, cos, exp, pi, sin, sqrt
from sympy.parsing.sympy_parser import parse_expr

from pxm import derive
from pxm.derive.functions.bessel import ReducedJ
from pxm.derive.notation import Cross, Named, Partial, Terms, Vec, e_x, vector_symbol
from pxm.derive.notation.components import Held
from pxm.derive.notation.printing import latex, text
from pxm.derive.symbols import k, phi, r, theta, x

a, R, kh = sp.symbols("a R kh", positive=True)
load = sp.Symbol("load")


def unevaluated(*factors):
    return sp.Mul(*factors, evaluate=False)


@pytest.mark.parametrize(
    ("expr", "as_text", "as_latex"),
    [
        (derive.Y(0, 0), "1/√(4 π)", r"\frac{1}{\sqrt{4 \pi}}"),
        (derive.Y(2, 0), "√(5/(16 π)) (3 cos(θ)^2 - 1)", r"\sqrt{\frac{5}{16 \pi}} (3 \cos^{2}\theta - 1)"),
        (3 * sqrt(3) * sqrt(pi), "3 √(3 π)", r"3 \sqrt{3 \pi}"),
        (exp(-I * R * k), "exp(-j k R)", "e^{-j k R}"),
        (sp.jn(1, a * k), "j_1(k a)", "j_{1}(k a)"),
        (sp.hankel2(0, R * k), "H_0^(2)(k R)", "H_{0}^{(2)}(k R)"),
        (cos(phi) * sin(theta), "sin(θ) cos(φ)", r"\sin\theta \cos\phi"),
        (1 - k**2 * r**2 + I * k * r, "1 + j k r - k^2 r^2", "1 + j k r - k^{2} r^{2}"),
        (x - x**3 / 6 + x**5 / 120, "x - x^3/6 + x^5/120", r"x - \frac{x^{3}}{6} + \frac{x^{5}}{120}"),
        (r - a, "r - a", "r - a"),
        (sp.Abs(sp.Abs(load), evaluate=False), "|load|", r"\left|\mathrm{load}\right|"),
        (-Vec(0, 0, 0), "0", r"\vec{0}"),
        (ReducedJ(1, (k * r) ** 2), "j_1(k r)/(k r)", r"\frac{j_{1}(k r)}{k r}"),
        (kh**2, "(kh)^2", "(kh)^{2}"),
        (sp.EulerGamma, "γ_E", r"\gamma_{E}"),
        (sp.Symbol("dF_r_dtheta"), "dF_r_dtheta", "dF_{r,dtheta}"),
        (sp.conjugate(load) ** 2, "(conj(load))^2", r"(\mathrm{load}^{*})^{2}"),
        (-Cross(e_x, vector_symbol("p")), "-e_x×p", r"-\vec{e}_{x} \times \vec{p}"),
        (Partial(sp.Symbol("f"), theta) / r, "(1/r) (∂f/∂θ)", r"\frac{1}{r} \frac{\partial f}{\partial \theta}"),
        # What a careless layout would turn into another formula
        (unevaluated(2, 3, x), "2·3 x", r"2 \cdot 3 x"),
        (unevaluated(-1, -2, x), "2 x", "2 x"),
        (a - Held(r + x), "a - (r + x)", "a - (r + x)"),
        (a - Terms(r, -x), "a - (r - x)", "a - (r - x)"),
        (1 / Named("2b/λ", a), "1/(2b/λ)", r"\frac{1}{2b/\lambda}"),
        (Named("cos ψ", x) ** 2, "(cos ψ)^2", r"(\mathrm{cos}\ \psi)^{2}"),
        (sp.Symbol("I_0") * (r + a), "I_0 (r + a)", "I_{0} [r + a]"),
        (exp(x / kh), "exp(x/kh)", "e^{x/(kh)}"),
        (sqrt(x) * sqrt(load), "√(load) √x", r"\sqrt{\mathrm{load}} \sqrt{x}"),
    ],
)
def test_spelling(expr, as_text, as_latex):
    assert (text(expr), latex(expr)) == (as_text, as_latex)


def test_a_function_of_z_is_one_of_any_plain_symbol_of_that_name():
    own = sp.Symbol("z")
    assert derive.j(0).diff(own) == (sin(own) / own).diff(own)
    assert float(abs(derive.h2(0)).subs("z", 2 - 3 * I)) == pytest.approx(float(sp.exp(-3) / sqrt(13)))


def parsed(written):
    """With the usual precedence, in which a space multiplies."""
    written = re.sub(r"√(\d+|\w)", r"sqrt(\1)", written).replace("√", "sqrt").replace("^", "**").replace("·", "*")
    written = re.sub(r"\|(\w)\|", r"Abs(\1)", written)
    names = {text(symbol): symbol for symbol in POINT} | {"j": I, "π": pi, "e": sp.E}
    return parse_expr(re.sub(r"(?<![+-]) (?![+-])", "*", written), names)


def value_of(expr):
    return expr.evalf(30, subs=POINT)


@given(EXPRESSIONS)
def test_text_reads_back(expr):
    if not expr.has(sp.nan, sp.zoo, sp.oo) and value_of(expr).is_finite:
        assert abs(value_of(parsed(text(expr))) - value_of(expr)) <= 1e-20 * (1 + abs(value_of(expr)))


@given(EXPRESSIONS)
def test_typesetting_keeps_the_value(expr):
    if not expr.has(sp.nan, sp.zoo, sp.oo) and value_of(expr).is_finite:
        found = derive.explicit(derive.typeset(expr).expression)
        assert abs(value_of(found) - value_of(expr)) <= 1e-20 * (1 + abs(value_of(expr)))
