"""Formulas as a book sets them: they look like the book's, and they still equal the quantity."""

import numpy as np
import pytest
import sympy as sp
from printed_forms import point_of

from pxm import derive
from pxm.derive.notation.book.rebuilding import nodes
from pxm.derive.quantities import quantities
from pxm.derive.quantities.display import as_book
from pxm.derive.quantities.lookup import example, instance, parameters
from pxm.numeric import evaluate
from support import assert_refused, pxm_here


def test_the_textbook_formulas():
    assert derive.formula("X", l=1, m=1).latex == (
        r"\vec{X}_{11} = \sqrt{\frac{3}{16 \pi}} e^{j \phi} (\hat{\theta} + j \cos\theta\, \hat{\phi})"
    )
    assert derive.formula("dipole-E").text.splitlines() == [
        "𝐄 = p_0/(4π ε) exp(-j k r) [2 (1/r³ + j k/r²) cos θ r̂ + (1/r³ + j k/r² - k²/r) sin θ θ̂]",
        "where ε = 1/(μ c²)",
    ]
    assert derive.formula("dyadic-green", time_convention="physics").text.splitlines()[:3] == [
        "𝐆_e = G [(1 + i/(k R) - 1/(k² R²)) 𝟙 - (1 + 3i/(k R) - 3/(k² R²)) (R̂⊗R̂)]",
        "where G = exp(i k R)/(4π R)",
        "      R = √(x² + y² + z²)",
    ]
    assert derive.formula("wave", l=1, m=0, time_convention="physics").text.startswith("h_1^(1)(kr) 𝐗_10 = ")


def test_the_permittivity_is_drawn_out_of_brackets_too():
    assert " ".join(derive.formula("transient-laplace").text.split()).startswith(
        "𝐄 = p_0/(4π ε) exp(-s r/c) [2 (1/r³ + s/(c r²)) cos θ r̂ + (1/r³ + s/(c r²) + s²/(c² r)) sin θ θ̂]"
    )


def test_the_impedance_is_eta_where_its_letter_is_taken():
    shown = derive.typeset(derive.symbols.mu * derive.symbols.c / sp.Symbol("Z_L"), "y")
    assert shown.text.splitlines() == ["y = η/Z_L", "where η = μ c"]


def test_each_moment_is_explained():
    formula = derive.formula("radiation-vector", order=2)
    assert "𝐦 is the moment (1/2) ∫ (𝐫′×𝐉) dV′" in formula.text and "Q is the moment ∫ 𝐫′⊗𝐫′ ρ dV′" in formula.text
    assert r"\mathsf{Q} &\ \text{is the moment } \int" in formula.latex and formula.latex.isascii()


def test_halves_are_written_as_fractions():
    formula = derive.formula("wigner-d", j="1/2", m1="1/2", m2="-1/2")
    assert formula.latex.startswith(r"d^{(1/2)}_{1/2,-1/2}(\beta) = -\sin")


def test_a_long_formula_has_short_lines_in_letters():
    written = derive.formula("cage-field", wires=3, medium="lossy", feed="gap").text
    equations = [line for line in written.splitlines() if " is the " not in line]
    assert len(written) < 4000 and max(map(len, equations)) < 150
    assert not any(word in line for line in equations for word in ("radius", "load", "gap", "Abs"))
    assert "Z′ is the load" in written


def test_a_dyad_that_is_not_isotropic_keeps_its_components():
    from pxm.derive.notation.book import book

    form = instance("dyadic-green", {})
    dyad = sp.Matrix(form.closed_form)
    dyad[2, 1] *= 2
    assert len(book(sp.ImmutableMatrix(dyad), "G", form.components(9)).lines) == 9


def test_a_table_has_a_line_for_each_entry_and_a_long_number_gets_no_name():
    assert derive.typeset(sp.Matrix([[1, 2], [3, 4]]), "M").text.splitlines()[2] == "M_2,1 = 3"
    assert not any(right.is_Number for _, right in derive.formula("mode-E", l=30, m=2).where)


def test_a_symbolic_power_of_the_medium_is_left_alone():
    assert derive.typeset(derive.symbols.mu * derive.symbols.c ** sp.Symbol("n")).text == "μ c^n"


def test_the_command_and_a_notebook_show_the_same():
    formula = derive.formula("mode-E", l=1, m=1)
    for format, expected in (("text", str(formula)), ("latex", formula.latex)):
        assert (
            pxm_here("derive", "mode-E", "--l", 1, "--m", 1, "--style", "book", "--format", format).stdout
            == expected + "\n"
        )
    assert formula._repr_latex_() == f"$\\displaystyle {formula.latex}$"


def test_init_printing_serves_a_notebook(monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    shell = pytest.importorskip("IPython").InteractiveShell.instance()
    try:
        derive.init_printing()
        shown = shell.display_formatter.format(derive.Y(2, 1))[0]["text/latex"]
    finally:
        type(shell).clear_instance()
    assert r"-\sqrt{\frac{15}{8 \pi}} e^{j \phi} \sin\theta \cos\theta" in shown


def test_bad_styles_are_refused():
    assert_refused(pxm_here("derive", "green", "--style", "fancy"), "plain or book", "'fancy'")
    assert_refused(pxm_here("derive", "green", "--style", "book", "--format", "c"), "text and latex")
    with pytest.raises(derive.InputError, match="no parameter theta"):
        derive.formula("Y", l=1, m=0, theta=1)
    with pytest.raises(derive.InputError, match="SymPy expression"):
        derive.typeset("x + 1")


def variants(name):
    """The example, and under the other convention the last word of each parameter."""
    settings = dict(example(name).settings) | ({"wires": 2} if "wires" in parameters(name) else {})
    others = {key: parameter.words[-1] for key, parameter in parameters(name).items() if parameter.words}
    return [instance(name, settings), instance(name, settings | others, "physics")]


def at_one_node(expr):
    """Each integral as a weighted value of its integrand, which tests the same rewriting far sooner."""

    def sampled(integral):
        ((t, start, end),) = integral.limits
        length = 1 if end is sp.oo else end - start
        return length * integral.function.subs(t, start + length * sp.Rational(2, 7))

    return expr.replace(lambda node: isinstance(node, sp.Integral), sampled)


QUICK = ("X", "dyadic-green", "mode-power", "dipole-E", "green-low-gradient", "loaded-wire-current", "ground-line-my")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "name", [name if name in QUICK else pytest.param(name, marks=pytest.mark.slow) for name in quantities()]
)
def test_with_its_abbreviations_put_back_it_equals_the_quantity(name):
    for form in variants(name):
        formula = as_book(form)
        defined = [left for left, _ in formula.where]
        assert len(set(map(str, defined))) == len(defined)
        for i, (_, right) in enumerate(formula.where):
            assert not set(nodes(right)) & set(defined[: i + 1])
        if name in ("gradient", "divergence", "curl", "transient-time") or dict(form.settings).get("domain") == "time":
            continue  # their arbitrary functions have no values; see the next test
        point = point_of(form)
        found, right = (
            np.array(evaluate(at_one_node(expr), point, 17), complex).ravel()
            for expr in (formula.expression, form.closed_form)
        )
        assert abs(found - right).max() <= 1e-15 * abs(right).max(), form


@pytest.mark.parametrize("name", ["gradient", "divergence", "curl", "transient-time"])
def test_derivatives_of_arbitrary_functions_are_kept(name):
    form = example(name)
    slopes = {node: sp.Dummy() for node in nodes(form.for_print) if isinstance(node, derive.notation.Partial)}
    found, right = (derive.explicit(expr.xreplace(slopes)) for expr in (as_book(form).expression, form.for_print))
    assert sp.Matrix([found - right]).expand().is_zero_matrix
