"""The HTML page, as text and as a browser lays it out."""

import html
import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from pxm.checks import verify_file, write_page
from pxm.checks.catalogue import verify_label
from pxm.checks.page.mathml import mathml
from pxm.checks.results import Query, Result

DOCUMENT = r"""
$$ \frac{\sin 2x}{2} = \sin x \cos x \tag{right} $$
Next
$$ j_0(x) = \frac{\cos x}{x} \tag{wrong} $$
Next <!-- pxm: skip -->
$$ \nabla\cdot\vec B = 0 \quad \text{<img src=x onerror=alert(1)> and so on} \tag{<b>} $$
Next
$$ </code><script>alert(1)</script> \mystery $$
"""
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]  # fmt: skip

# The page allows no script, so another one holds it in a frame and measures it.
PROBE = """<!DOCTYPE html><iframe width="900" height="600" srcdoc="@"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, all = selector => [...page.querySelectorAll(selector)];
  const shown = () => all("article").filter(article => article.offsetHeight).map(article => article.className);
  const [above, below] = [...page.querySelector("mfrac").children].map(part => part.getBoundingClientRect());
  const found = {stacked: above.height > 0 && above.bottom <= below.top, before: shown()};
  page.querySelector("label.refuted").click();
  found.after = shown();
  found.foreign = all("script, img, b").length;
  found.overflows = page.documentElement.scrollWidth > page.documentElement.clientWidth;
  document.querySelector("pre").textContent = JSON.stringify(found);
};
</script>"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "a&b.md").write_text(DOCUMENT, encoding="utf-8")
    write_page([*verify_file(folder / "a&b.md"), *verify_label("ssn252", "C.7")], folder / "page.html")
    return (folder / "page.html").read_text(encoding="utf-8")


def test_refutations_come_first_with_their_corrections(page):
    assert re.findall('<article class="(\\w+)"', page) == ["refuted", "refuted", "undecided", "unreadable", "proved"]
    assert page.count("<dt>correction</dt>") == 2
    assert "a&amp;b.md:4" in page and "ssn252" in page


def test_the_page_is_self_contained_and_its_text_escaped(page):
    assert not re.search(r"<(script|img|link|iframe|b)\b|https?:|url\(|@import", page)
    assert "&lt;script&gt;" in page.replace(" ", "") and "&lt;img" in page


def test_queries_follow_the_refutations_and_link_to_their_equations(tmp_path):
    query = Query("<i>twice</i> (1)", against=("1", "<s>"), repair=r"a = \text{<u>}")
    results = [
        Result("a.md", "1", "proved", "why"),
        Result("a.md", "2", "definition", "why", query=query),
        Result("a.md", "3", "undecided", "why"),
        Result("a.md", "4", "refuted", "why", rests_on=("2",), origin="scan", condition="kr < 1"),
    ]
    write_page(results, tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert re.findall('<article class="(\\w+)"', page) == ["refuted", "queried", "undecided", "proved"]
    assert '<dt>against</dt><dd><a href="#r1">(1)</a>, (&lt;s&gt;)</dd>' in page
    assert '<dt>rests on</dt><dd><a href="#r2">(2)</a></dd>' in page
    assert "<dd>scan</dd>" in page and "kr &lt; 1" in page and not re.search("<[isu]>", page)


@pytest.mark.parametrize(
    ("latex", "tags", "text"),
    [
        (r"\frac{a}{b}", {"mfrac"}, "ab"),
        (r"h_\ell^{(2)}", {"msubsup"}, "hℓ(2)"),
        (r"\sum_{n=0}^\infty \sqrt[3]{n}", {"munderover", "mroot"}, "∑n=0∞n3"),
        (r"\vec E < \left( x \right.", {"mover"}, "E→<(x"),
        (r"\begin{cases} 1 & a \\ 0 & b \end{cases}", {"mtable"}, "{1a0b"),
        (r"\bra{a} \mathit{AF} \, 2 \si{V/m}", {"mtext"}, "⟨a|AF2V/m"),
        (r"\frac{\text{</math>&}", {"mtext"}, "</math>&"),
    ],
)
def test_mathml_is_well_formed(latex, tags, text):
    tree = ElementTree.fromstring(mathml(latex))
    assert tags <= {element.tag for element in tree.iter()}
    assert "".join(tree.itertext()) == text


@pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")
def test_in_a_browser(page, tmp_path):
    probe = tmp_path / "probe.html"
    probe.write_text(PROBE.replace("@", html.escape(page)), encoding="utf-8-sig")
    root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [BROWSER, *FLAGS, *root, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", probe.as_uri()]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)
    found = re.search("<pre>({.*})</pre>", run.stdout)
    assert found, run.stderr
    assert json.loads(found[1]) == {
        "stacked": True,
        "before": ["refuted", "refuted", "undecided", "unreadable", "proved"],
        "after": ["undecided", "unreadable", "proved"],
        "foreign": 0,
        "overflows": False,
    }
