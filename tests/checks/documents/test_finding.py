"""Displays, rows, labels, macros, inputs and encodings."""

import json

import pytest

from support import assert_refused, pxm

TRUE, FALSE = r"\sin 2x = 2 \sin x \cos x", r"\sin 2x = 3 \sin x \cos x"


def outcomes(results):
    return ["holds" if result.passed else result.verdict for result in results]


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        *((name, frame) for name in ("a.md", "a.tex") for frame in ("$$@$$", "\\[\n@\n\\]")),
        ("a.md", "```math\n@\n```"),
        ("a.md", "> $$\n> @\n> $$"),
        ("a.tex", r"\begin{equation}\begin{split}@\end{split}\end{equation}"),
        ("a.md", r"$$\begin{aligned}@\end{aligned}$$"),
        ("a.tex", r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be @ \ee"),
        *(
            ("a.tex", rf"\begin{{{environment}}}@\end{{{environment}}}")
            for environment in ("equation", "equation*", "align", "align*", "gather", "multline", "eqnarray")
        ),
    ],
)
def test_each_kind_of_display(verified, name, frame):
    text = "\n\nAlso\n\n".join(frame.replace("@", equation) for equation in (TRUE, FALSE))
    assert outcomes(verified(text, name)) == ["holds", "refuted"]


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("a.tex", "% $$@$$"),
        ("a.tex", r"\begin{verbatim}$$@$$\end{verbatim}"),
        ("a.tex", r"\iffalse $$@$$ \fi"),
        ("a.tex", r"\end{document} $$@$$"),
        ("a.tex", "Inline $@$ only"),
        ("a.md", "<!-- $$@$$ -->"),
        ("a.md", "```latex\n$$@$$\n```"),
        ("a.md", r"`$$@$$` as in \[12\]"),
    ],
)
def test_what_is_no_display(verified, name, frame):
    assert verified(frame.replace("@", FALSE), name) == []


def test_id_is_tag_then_label_then_line(verified):
    text = rf"""\[ {TRUE} \label{{a}} \tag{{A.1}} \]
        \begin{{equation}} {TRUE} \label{{eq:b}} \end{{equation}}
        \[ {TRUE} \qquad (12) \]
        \[ {TRUE} \] (13b)
        \[ {TRUE} \]"""
    results = verified(text)
    assert [result.id for result in results] == ["A.1", "eq:b", "12", "13b", "5"]
    assert [result.location.rpartition(":")[2] for result in results] == list("12345")
    assert all(result.passed for result in results)
    assert [result.id for result in verified(text, label="a")] == ["A.1"]


def test_continued_rows_and_chains(verified):
    first, second = verified(
        r"""\begin{align}
        (x + 1)^3 &= x^3 + 3x^2 \nonumber \\  % a comment = 7
                  &\quad + 3x + 1 \label{cube} \\[2pt]
        (x + 1)^2 &= (x + 1)(x + 1) \nonumber \\
                  &= x^2 + 3x + 1 \label{square}
        \end{align}"""
    )
    assert (first.id, first.passed, second.id) == ("cube", True, "square")
    assert outcomes_of_lines(second) == ["proved", "refuted"]


def outcomes_of_lines(result):
    return [line.verdict for line in result.lines]


@pytest.mark.parametrize("gap", [r",\quad", r"\qquad", r"\quad\text{and}\quad", ", &", "&"])
@pytest.mark.parametrize("equals", ["=", "&="])
def test_several_equations_on_a_line(verified, gap, equals):
    (result,) = verified(rf"\begin{{align}} {TRUE} {gap} {FALSE} \end{{align}}".replace("=", equals))
    assert outcomes_of_lines(result) == ["proved", "refuted"]


@pytest.mark.parametrize(
    ("preamble", "equation"),
    [
        (r"\newcommand{\sq}[1]{\left(#1\right)^2}", r"\sq{x + 1} = x^2 + 2x + 1"),
        (r"\newcommand{\pw}[2][2]{#2^{#1}}", r"\pw{x} \pw[3]{x} = x^5"),
        (r"\newcommand\n{2} \renewcommand{\n}{3}", r"x^\n = x x x"),
        (r"\def\half#1{\frac{#1}{2}}", r"\half{x} + \half{x} = x"),
        (r"\DeclareMathOperator{\sh}{sinh}", r"2 \sh x = e^x - e^{-x}"),
        ("", r"\dv[2]{x} \sin x = -\sin x"),
        ("", r"\pdv{x} \qty(x^2 y) = 2xy"),
        ("", r"\div \vb{r} = 3"),
        ("", r"\curl \qty(\vu{z} \cross \bm{r}) = 2 \vu{z}"),
        ("", r"\int_0^1 \abs{x - 2} \dd{x} = \frac32"),
        ("", r"\cos x = 1 + \order{x^2}"),
    ],
)
def test_macros(judged, preamble, equation):
    assert judged(equation, preamble).passed


def test_input_shares_macros_and_gives_its_own_place(verified, tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "one.tex").write_text("\\newcommand{\\two}{2}\n\n$$" + FALSE + "$$")
    wrong, right = verified(r"\input{parts/one} \[ \two x = x + x \]")
    assert wrong.verdict == "refuted" and wrong.location.endswith("one.tex:3") and right.passed


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(verified, encoding, newline):
    text = "Ampère’s\n\n$$2 × 3 = 6$$\n\n$$\n(x + 1)² = x² + 3x + 1\n$$\n"
    results = verified(text.replace("\n", newline).encode(encoding), "a.md")
    assert outcomes(results) == ["holds", "refuted"]
    assert results == verified(text, "a.md")


@pytest.mark.parametrize(
    ("declaration", "encoding"), [(r"\usepackage[cp1253]{inputenc}", "cp1253"), ("% !TeX encoding = CP936", "gbk")]
)
def test_a_declared_code_page(verified, declaration, encoding):
    text = declaration + "\n\\[ \\sin 2θ = 2 \\sin\\theta \\cos θ \\]\n"
    assert outcomes(verified(text.encode(encoding), "a.tex")) == ["holds"]


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        ("cos 2θ = 1 − 2 sin²θ", r"\cos 2\theta = 1 - 2 \sin^2\theta"),
        ("∇·(𝐚 × 𝐫) = 𝐫·∇×𝐚", r"\nabla\cdot(\mathbf a \times \mathbf r) = \mathbf r\cdot\nabla\times\mathbf a"),
        ("∇·r̂ = 2/r", r"\nabla\cdot\hat r = 2/r"),
        ("j₀(x) ≈ 1 − x²/6", r"j_0(x) \approx 1 - x^2/6"),
    ],
)
def test_unicode_mathematics(judged, typed, latex):
    assert judged(typed).passed
    assert judged(typed).lines == judged(latex).lines


def test_many_equations_keep_their_order_across_processes(verified):
    text = "\n\n".join(rf"\[ {n} + 1 = {n + 1 + (n == 17)} \]" for n in range(20))
    assert outcomes(verified(text, jobs=2)) == ["holds"] * 17 + ["refuted"] + ["holds"] * 2


def test_command_line(tmp_path):
    (tmp_path / "a.md").write_text(f"$${TRUE}$$\n\n$${FALSE} \\tag{{2}}$$", encoding="utf-8")
    run = pxm("verify", "a.md", "--json", cwd=tmp_path)
    right, wrong = json.loads(run.stdout)["results"]
    assert (run.returncode, right["verdict"], wrong["id"], wrong["location"]) == (1, "proved", "2", "a.md:3")
    assert wrong["counterexample"]["point"].keys() == {"x"} and wrong["correction"]["verdict"] == "proved"
    assert_refused(pxm("verify", "a.md", "--html", "a.md", cwd=tmp_path), "would replace")
