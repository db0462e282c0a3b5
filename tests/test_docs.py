"""The examples in the README and in docs/ do what they say.

A page runs in a fresh folder, block by block. `python` is a doctest if it has prompts, and a program otherwise. In
`console`, the lines after each `$ pxm …` must appear in its output in order, with `...` for anything left out. A
block marked `file=NAME` is written to that file. Others are not run.
"""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from support import pxm_here

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def squeezed(text):
    return " ".join(text.split())


def run_console(block):
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, *expected = example.replace("\\\n", " ").splitlines()
        program, *arguments = shlex.split(command, comments=True)
        assert program == "pxm"
        run = pxm_here(*arguments)
        refusal = bool(expected) and expected[0].startswith("pxm:") and not expected[0].startswith("pxm: warning")
        assert run.returncode in ((2,) if refusal else (0, 1)), run.stderr
        assert "Traceback" not in run.stderr
        rest = squeezed(run.stderr + run.stdout)
        for piece in filter(None, (squeezed(piece) for line in expected for piece in line.split("..."))):
            assert piece in rest, f"{command}\n{run.stderr}{run.stdout}"
            rest = rest.partition(piece)[2]


def run_python(block, namespace, name):
    if not block.startswith(">>>"):
        exec(compile(block, name, "exec"), namespace)
        return
    test = doctest.DocTestParser().get_doctest(block, namespace, name, name, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS).run(
        test, clear_globs=False
    )
    assert not outcome.failed
    namespace.update(test.globs)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, namespace = page.read_text(encoding="utf-8"), {"__name__": "page"}
    for target in re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)(?:#[\w-]+)?\)", BLOCK.sub("", text)):
        assert (page.parent / target).exists(), f"broken link to {target}"
    for language, file, block in BLOCK.findall(text):
        if file:
            Path(file).write_text(block, encoding="utf-8")
        elif language == "python":
            run_python(block, namespace, page.name)
        elif language == "console":
            run_console(block)
