"""Limits and guards. One bad equation never stops the rest."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pxm.checks import verify_file
from pxm.checks.page.mathml import mathml
from pxm.checks.results import VERDICTS
from pxm.derive.errors import InputError

GOOD = "\n\nThen\n\\[ 1 + 1 = 2 \\]\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"\[ \frac{1}{ = 2 \]", "never closed"),
        (r"\[ (x + 1] = 2 \]", "do not match"),
        (r"\[ \mystery x = 2 \]", r"\mystery"),
        (r"\begin{equation} x = 2", "not closed"),
        (r"\def\a{\a} \[ \a = 1 \]", "recursive"),
        (r"\def\a{\b\b} \def\b{\a\a} \[ \a = 1 \]", "recursive"),
        (r"\newcommand{\a}[1]{\a{#1#1}} \[ \a{x} = 1 \]", "recursive"),
        (r"\input{paper}", "recursive"),
        (r"\input{absent}", "no such file"),
        (r"\[" + "(" * 2000 + "x" + ")" * 2000 + r" = x \]", "limit of 30"),
        (r"\[" + "{" * 2000 + "x" + "}" * 2000 + r" = x \]", "limit of 30"),
        (r"\[" + r"\sqrt" * 2000 + r" x = x \]", "limit of 30"),
        (r"\[ 9^{9^{9^{9}}} = 1 \]", "limit"),
        (r"\[ " + "x^{" * 12 + "x" + "}" * 12 + r" = 1 \]", "limit"),
        (r"\[ ((9^{999})^{999})^{999} = 1 \]", "limit"),
        (r"\[ j_{1000000}(x) = 1 \]", "limit of 200"),
        (r"\[ \frac{d^{99}}{dx^{99}} \tan x = 1 \]", "order 8"),
        (r"\[ " + "1" * 5000 + r" = 1 \]", "100 figures"),
        (r"\[ " + "x + " * 6000 + r"x = 1 \]", "20000 characters"),
        (r"\begin{align}" + r"1 &= 1 \\" * 300 + r"\end{align}", "200 rows"),
    ],
    ids=lambda value: value[:24],
)
def test_a_bad_equation_is_explained_and_the_rest_go_on(verified, text, words):
    bad, good = verified(text + GOOD)
    assert bad.verdict in ("unreadable", "undecided") and words in bad.reason
    assert good.passed


@pytest.mark.parametrize("name", ["../outside", "{outside}", "link"])
def test_input_stays_inside_the_folder(tmp_path, name):
    outside, folder = tmp_path / "outside.tex", tmp_path / "paper"
    outside.write_text(r"\[ 12345 = 12345 \]")
    folder.mkdir()
    (folder / "link.tex").symlink_to(outside)
    (folder / "a.tex").write_text(rf"\input{{{name.format(outside=outside)}}}" + GOOD)
    bad, good = verify_file(folder / "a.tex")
    assert bad.verdict == "unreadable" and "outside the document's folder" in bad.reason and good.passed


def test_inputs_that_multiply_meet_a_limit(verified, tmp_path):
    for n in range(8):
        (tmp_path / f"f{n}.tex").write_text(rf"\input{{f{n + 1}}}" * 9 * (n < 7))
    assert any("limit of 200 inputs" in result.reason for result in verified(r"\input{f0}"))


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"%PDF-1.7", "PDF"), (bytes(range(256)), "not a text file"), (b"x" * 5_000_001, "5 MB")],
    ids=["pdf", "binary", "long"],
)
def test_what_is_no_document_is_refused(verified, content, words):
    with pytest.raises(InputError, match=words):
        verified(content)


def test_nothing_is_executed(verified, tmp_path):
    mark = tmp_path / "mark"
    code = f"open('{mark}','w')"
    results = verified(f"% pxm: let f = {code}\n\\write18{{touch {mark}}}\n\\[ {code} = 1 \\] \\input{{|touch {mark}}}")
    assert results and not any(result.passed for result in results) and not mark.exists()


PIECES = r"""
    x y r l m j e d 0 1 2 . , + - = = < / ^ _ ' ! | ( ) [ ] { } & \\ $ $$ % # * \[ \] \, \quad \frac \sqrt \sin \pi
    \theta \int \sum \lim \infty \nabla \times \cdot \vec \hat \partial \left \right \approx \to \dots \text{ \tag{
    \begin{cases} \end{cases} \begin{align} \end{align} \def \newcommand \over \dv j_l(x) Y_{lm} O( <!-- -->
    pxm: let θ ²
"""
TEXT = st.text(max_size=30) | st.lists(st.sampled_from(PIECES.split()), max_size=14).map(" ".join)


@given(TEXT, TEXT, st.sampled_from(["{} {}", r"\[ {} = {} \]", "% pxm: {}\n$$ {} $$"]), st.sampled_from(["md", "tex"]))
def test_arbitrary_text_never_crashes(tmp_path, first, second, frame, suffix):
    file = tmp_path / f"a.{suffix}"
    file.write_text(frame.format(first, second).replace("\0", ""), encoding="utf-8")
    for result in verify_file(file):
        assert result.verdict in VERDICTS and result.reason
        assert "could not be evaluated" not in result.reason  # the last resort, which hides an exception
    assert "<script" not in mathml(first + "<script>" + second)
