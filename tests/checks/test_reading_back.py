"""The LaTeX that pxm prints, read by pxm's own reader of documents, has the value of the expression.

The printer and the reader share no code, so a bracket that one leaves out or the other misplaces shows here.
"""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from printed_forms import EXPRESSIONS, POINT, point_of

from pxm.checks import verify_file
from pxm.derive.notation import Named, Partial, latex
from pxm.derive.notation.book.rebuilding import nodes
from pxm.derive.notation.printing.order import rank
from pxm.derive.quantities import quantities
from pxm.derive.quantities.display import as_book, lettered
from pxm.derive.quantities.lookup import example, instance
from pxm.numeric import evaluate

PASSED = ("proved", "confirmed")
EULER = r"% pxm: let \gamma_E = 577215664901532861/10^{18}"


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    def of(definitions, claims):
        """The verdict on each claim, and its reason."""
        path = tmp_path_factory.mktemp("read") / "printed.tex"
        lines = [*definitions, *(f"% pxm: identity\n\\[ {claim} \\]" for claim in claims)]
        path.write_text("\n".join(lines), encoding="utf-8")
        return [(result.verdict, result.reason) for result in verify_file(path)[-len(claims) :]]

    return of


def let(name, value, unit="j"):
    if str(name) == "KA":  # one symbol, which reads as two
        return f"{let(sp.Symbol('K'), value, unit)}\n% pxm: let A = 1"
    return f"% pxm: let {latex(name)} = {latex(value, unit)}"


def near(written, value):
    """That LaTeX has this value, to 12 digits. The claim is one of real numbers, with a decimal on its right."""
    part, size = max((r"\operatorname{Re}", value.real), (r"\operatorname{Im}", value.imag), key=lambda p: abs(p[1]))
    mantissa, _, exponent = f"{float(size):.11e}".partition("e")
    return rf"{part}\left({written}\right) = {mantissa} \times 10^{{{int(exponent)}}}"


def entries(value):
    return list(value) if isinstance(value, sp.MatrixBase) else [value]


def is_readable(form):
    """The reader has no unit step and no values for a source or an arbitrary function; integrals would take minutes."""
    unreadable = (Named, Partial, sp.Integral, sp.Heaviside)
    return not any(isinstance(node, unreadable) or hasattr(node, "meaning") for node in nodes(form.for_print))


QUICK = ("Y", "h2", "dipole-E", "element-p", "tube-far-field", "line-my")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "name", [name if name in QUICK else pytest.param(name, marks=pytest.mark.slow) for name in quantities()]
)
def test_each_scalar_formula_reads_back_in_both_styles(name, verdicts):
    small = dict(example(name).settings) | ({"wires": 2} if name.startswith("parallel") else {})
    plain, book = instance(name, small), instance(name, small, "physics")
    if not is_readable(plain):
        pytest.skip("the reader cannot give it a value, or not quickly")
    formula = as_book(book)
    for form, sides, where in (
        (plain, entries(lettered(plain)), []),
        (book, [right for _, right in formula.lines], formula.where),
    ):
        if rank(sides[0]) > 0:
            continue
        point, unit = point_of(form), form.convention.unit
        values = np.array(evaluate(form.closed_form, point, 15), complex).ravel()
        claims = [near(latex(side, unit), complex(value)) for side, value in zip(sides, values, strict=True) if value]
        shown = [node for node in nodes(lettered(form)) if node.is_Symbol and node.name in point]
        definitions = [EULER, *(let(s, point[s.name], unit) for s in shown)]
        definitions += [let(*line, unit) for line in reversed(where)]
        for verdict, reason in verdicts(definitions, claims[:3]):
            assert verdict in PASSED, reason


@pytest.mark.parametrize("name", ["X", "wave", "curl-wave", "mode-E", "mode-A", "dipole-E", "dipole-H"])
def test_vectors_in_book_style_read_back(name, verdicts):
    form = example(name)
    formula, options = as_book(form), " ".join(f"{key}={value}" for key, value in form.settings)
    definitions = [rf"% pxm: let \vec T = derived {name} {options}", *(let(*line) for line in reversed(formula.where))]
    assert verdicts(definitions, [rf"\vec T = {latex(formula.lines[0].right)}"])[0][0] in PASSED


def test_a_formula_that_is_misprinted_does_not_read_back(verdicts):
    x = sp.Symbol("x")
    claims = [near(written, complex(1 / 7)) for written in (r"\frac{1}{x + 4}", r"1/x + 4", r"\frac{1.000001}{x + 4}")]
    assert [verdict in PASSED for verdict, _ in verdicts([let(x, 3)], claims)] == [True, False, False]


@settings(max_examples=settings().max_examples // 2)
@given(EXPRESSIONS)
def test_any_expression_reads_back(verdicts, expr):
    value = sp.S.NaN if expr.has(sp.nan, sp.zoo, sp.oo) else expr.evalf(30, subs=POINT)
    if value.is_finite and 1e-20 < abs(value) < 1e20:
        ((verdict, reason),) = verdicts([let(*pair) for pair in POINT.items()], [near(latex(expr), complex(value))])
        assert verdict in PASSED, f"{latex(expr)}: {reason}"
