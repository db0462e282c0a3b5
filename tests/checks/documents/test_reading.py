"""Notation. The equations are textbook identities, and each is also tried with its right side doubled."""

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from pxm.checks.documents.deciding.probing import values
from pxm.checks.documents.meaning.context import Grounds
from pxm.checks.documents.meaning.reader import reading
from pxm.checks.documents.meaning.table import Scope
from pxm.checks.documents.parsing.canonical import canonical
from pxm.checks.documents.parsing.tokens import lex

IDENTITIES = [
    r"\sin^2\theta = \frac12 - \frac12\cos 2\theta",
    r"{1 \over x} + {1 \over y} = {x + y \over xy}",
    r"(2\ell + 1)!! = \frac{(2\ell + 1)!}{2^\ell \ell!}",
    r"e^{\pm i\phi} = \cos\phi \pm i\sin\phi",
    r"\mathrm{e}^{\mathrm{j}x} = \cos x + \mathrm{j}\sin x",
    r"|z|^2 = z z^*",
    r"\operatorname{Re} e^{ix} = \cos x",
    r"\sin^{-1} x = \frac\pi2 - \cos^{-1} x",
    r"\sum_{n=1}^N n^2 = \frac{N(N + 1)(2N + 1)}{6}",
    r"\prod_{n=1}^N 2n = 2^N N!",
    r"\sum_{n=0}^\infty \frac{x^n}{n!} = e^x",
    r"\lim_{x \to 0} \frac{1 - \cos x}{x^2} = \frac12",
    r"\int_0^a dx\, x^2 = a^3/3",
    r"\int x \cos x \, dx = x \sin x + \cos x",
    r"\frac{\partial^2}{\partial x \partial y} (x^2 y^3) = 6xy^2",
    r"j_0'(x) = -j_1(x)",
    r"j j_0(kr) = \frac{e^{jkr} - e^{-jkr}}{2kr}",
    r"h_l^{(1)}(x) = j_l(x) + i y_l(x)",
    r"H_0^{(2)}(x) = J_0(x) - j Y_0(x)",
    r"I_0(x) K_1(x) + I_1(x) K_0(x) = 1/x",
    r"P_2(\cos\theta) = \frac{3\cos^2\theta - 1}{2}",
    r"P_{2l}(0) = (-1)^l \frac{(2l - 1)!!}{(2l)!!}",
    r"P_2^1(x) = -3x\sqrt{1 - x^2}",
    r"Y_1^1(\theta, \varphi) = -\sqrt{\frac{3}{8\pi}} \sin\theta \, e^{i\varphi}",
    r"|\mathbf X_{1,0}(\theta, \phi)|^2 = \frac{3}{8\pi} \sin^2\theta",
    r"\vec a \times (\vec b \times \vec c) = \vec b (\vec a \cdot \vec c) - \vec c (\vec a \cdot \vec b)",
    r"\hat e_r \times \vec 1_\theta = \boldsymbol{\hat\phi}",
    r"\nabla \frac1r = -\frac{\mathbf r}{r^3}",
    r"\nabla^2 \frac{e^{-jkr}}{r} = -k^2 \frac{e^{-jkr}}{r}",
    r"\nabla\times\nabla\times\vec A = \nabla(\nabla\cdot\vec A) - \nabla^2 \vec A",
    r"\tan x = x + \frac{x^3}{3} + O(x^5)",
]


@pytest.mark.parametrize("equation", IDENTITIES)
def test_identity_holds_and_its_double_does_not(judged, equation):
    assert judged(equation).passed
    left, right = equation.rsplit(" = ", 1)
    assert judged(f"{left} = 2 [{right}]").verdict == "refuted"


@pytest.mark.parametrize(
    ("equation", "passes"),
    [
        (r"\cos x \approx 1 - x^2/2, \quad x \ll 1", True),
        (r"\cos x \approx 1 - x^2/3, \quad x \ll 1", False),
        (r"\sin x = x + O(x^3)", True),
        (r"\sin x = x + O(x^4)", False),
        (r"h_0^{(2)}(x) \to j e^{-jx}/x \quad (x \to \infty)", True),
        (r"e^x = 1 + x + \frac{x^2}{2} + \cdots", True),
        (r"e^x = 1 + x + \frac{x^2}{3} + \cdots", False),
        (r"\sqrt2 \approx 1.414", True),
        (r"\sqrt2 \approx 1.441", False),
        (r"\cos n\pi = 1, \quad n = 0, 2, 4, \dots", True),
    ],
)
def test_approximations_and_conditions(judged, equation, passes):
    result = judged(equation)
    assert result.passed if passes else result.verdict == "refuted"


def test_customary_domains_are_listed(judged):
    result = judged(r"Y_{lm}(\pi - \theta, \phi + \pi) = (-1)^l Y_{lm}(\theta, \phi)")
    assert result.passed and {"l = 0 … 6", "m = -l … l", "0 < θ < π", "0 < φ < 2 π"} == set(result.assumptions)


def test_a_lowest_index_that_fails_is_said_and_not_left_out(judged):
    result = judged(r"\sum_{n=0}^{N-1} e^{2\pi i n/N} = 0")
    assert result.verdict == "undecided" and "N ≥ 2" in result.reason
    assert judged(r"\sum_{n=0}^{N-1} e^{2\pi i n/N} = 0, \quad N \ge 2").passed


def test_a_definition_binds_later_equations(verified):
    definition, right, wrong = verified(
        r"\[ u(x) \equiv x e^{-x} \] Then \[ u'(x) = (1 - x) e^{-x} \] and \[ u(2x) = 3x e^{-2x} \]"
    )
    assert (definition.verdict, right.verdict, wrong.verdict) == ("definition", "proved", "refuted")
    assert "u as at line 1" in right.assumptions


def test_a_definition_may_follow_in_the_text(verified):
    (result,) = verified(r"\[ j_0(kr) = \frac{\sin u}{u} \] where $u = kr$.")
    assert result.passed


def test_a_family_is_defined_by_its_index(judged):
    assert judged("a_{n+1} - a_n = 2n + 1", r"\[ a_n \equiv n^2 \] so").passed


POINT = {"a": sp.Rational(7, 10), "x": sp.Rational(13, 11), "beta": sp.Rational(9, 17)}
LEAVES = st.sampled_from([*sp.symbols("a x beta", positive=True), *map(sp.S, (2, 3, "5/7")), sp.pi])


def compounds(parts):
    """Positive for positive parts, so that no branch or pole is met."""
    unary = [sp.sqrt, sp.atan, lambda u: sp.exp(-sp.tanh(u)), lambda u: sp.log(1 + u), lambda u: u**-2]
    unary += [lambda u: 2 - sp.sin(u), lambda u: 1 + sp.cos(u) ** 2]
    binary = [sp.Add, sp.Mul, lambda u, v: u / v]
    return st.builds(lambda f, u: f(u), st.sampled_from(unary), parts) | st.builds(
        lambda f, u, v: f(u, v), st.sampled_from(binary), parts, parts
    )


STYLES = st.sampled_from([{}, {"mul_symbol": "dot"}, {"mul_symbol": "times"}, {"root_notation": False}])


@given(st.recursive(LEAVES, compounds, max_leaves=8), STYLES)
def test_a_printed_expression_reads_back(expression, style):
    tokens = canonical(lex(sp.latex(expression, inv_trig_style="full", **style)))
    read, _ = reading(Scope(), Grounds(), tokens, lambda reader: reader.read(tokens))
    if "past the limit" in str(read):
        assert sp.count_ops(expression) > 4
        return
    (value,) = values(read, {symbol: POINT[symbol.name] for symbol in read.free_symbols})
    expected = expression.evalf(20, subs={symbol: POINT[symbol.name] for symbol in expression.free_symbols})
    assert complex(value) == pytest.approx(float(expected), rel=1e-12)
