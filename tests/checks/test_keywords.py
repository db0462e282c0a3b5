"""The three `verify` functions take the same keywords, and act on them."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from sympy import Symbol, cos, sin

from pxm.checks import Claim, Equal, verify, verify_file, verify_notes
from pxm.derive import InputError


@pytest.fixture(params=["claims", "file", "notes"])
def verifier(request, tmp_path):
    """Each has an equation (7) that holds, among others."""
    x = Symbol("x")
    if request.param == "claims":
        return partial(verify, [Claim("6", Equal(x, 2 * x)), Claim("7", Equal(sin(2 * x), 2 * sin(x) * cos(x)))])
    if request.param == "notes":
        return partial(verify_notes, "ssn407")
    (tmp_path / "a.md").write_text("$$y = 2 \\tag{6}$$\n\n$$\\sin 2x = 2 \\sin x \\cos x \\tag{7}$$\n")
    return partial(verify_file, tmp_path / "a.md")


def test_every_keyword_is_taken(verifier):
    calls = []
    with ThreadPoolExecutor(1) as executor:
        (result,) = verifier(label="(7)", jobs=1, executor=executor, time_limit=50, progress=lambda *a: calls.append(a))
    assert (result.id, result.passed, calls) == ("7", True, [(1, 1)])


def test_the_time_limit_acts(verifier, monkeypatch):
    def endless(*arguments):
        while True:
            pass

    monkeypatch.setattr("pxm.checks.engine.decide", endless)
    monkeypatch.setattr("pxm.checks.documents.verdicts.judge", endless)
    (result,) = verifier(label="7", time_limit=0.05)
    assert (result.verdict, result.reason) == ("undecided", "the time limit of 0.05 s was reached")
    with pytest.raises(InputError, match="time limit"):
        verifier(label="7", time_limit=-1)
