"""`pxm verify` on the catalogue. The verdicts themselves are tested in tests/checks/test_catalogue.py."""

import json

import pytest
from sympy import Symbol
from typer.testing import CliRunner

from pxm.checks import Claim, Equal, catalogue
from pxm.checks.claims import Misprint
from pxm.cli.main import app
from pxm.derive.errors import MissingExtra
from pxm.derive.notation import Deferred, Named
from support import assert_refused, pxm, pxm_here

x = Symbol("x")


@pytest.mark.slow
def test_a_whole_note_in_two_processes():
    run = pxm("verify", "radiation", "--json", "--jobs", 2)
    assert run.returncode == 0
    results = {result["id"]: result for result in json.loads(run.stdout)["results"]}
    assert [results[id]["verdict"] for id in ("2.8", "2.45a", "2.55")] == ["definition", "proved", "refuted"]
    wrong = results["2.55"]
    assert wrong["source"] == "radiation"
    assert wrong["counterexample"]["left"] != wrong["counterexample"]["right"]
    assert wrong["correction"]["verdict"] in ("proved", "confirmed")


def test_a_label_selects_its_lettered_parts():
    run = CliRunner().invoke(app, ["verify", "radiation", "--eq", "(2.46)", "--json"])
    assert [result["id"] for result in json.loads(run.stdout)["results"]] == ["2.46a", "2.46b"]


@pytest.mark.parametrize(
    ("statement", "status"),
    [
        (Equal(x, Misprint(2 * x, x)), 0),
        (Equal(x, 2 * x), 1),
        (Equal(x, Misprint(x + 0, 2 * x)), 1),
        (Equal(x, Misprint(2 * x, 3 * x)), 1),
    ],
    ids=["recorded error", "new error", "error that is none", "correction that fails"],
)
def test_the_status_tells_whether_verdicts_are_as_recorded(monkeypatch, statement, status):
    monkeypatch.setattr(catalogue, "sections", lambda note: [f"{note}.section_1"])
    monkeypatch.setattr(catalogue, "claims", lambda section: [Claim("1", statement)])
    run = CliRunner().invoke(app, ["verify", "ssn243", "--jobs", "1"])
    assert run.exit_code == status
    assert ("Not as recorded: ssn243 (1)" in run.stdout) == bool(status)


def test_the_summary_says_what_to_install(monkeypatch):
    def needs_nec():
        raise MissingExtra("PyNEC", "nec")

    monkeypatch.setattr(catalogue, "sections", lambda note: [f"{note}.section_1"])
    monkeypatch.setattr(catalogue, "claims", lambda section: [Claim("1", Equal(Named("Z", Deferred(needs_nec)), 1))])
    run = pxm_here("verify", "ssn407", "--jobs", 1)
    assert run.returncode == 0 and "1 undecided because PyNEC is not installed" in run.stdout


def test_bad_usage():
    assert_refused(pxm_here("verify", "ssn999"), "ssn999", "ssn243")
    assert_refused(pxm_here("verify", "radiation", "--eq", "Z9"), "Z9")
