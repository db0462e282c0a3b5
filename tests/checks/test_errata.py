"""The errata pages are current, and each equation on them is the one that is checked."""

import ast
import importlib
from pathlib import Path

import pytest

from page_glossary import mismatch
from pxm.checks import Approx, Equal, catalogue
from pxm.checks.catalogue import erratum
from pxm.checks.catalogue.erratum import Erratum
from pxm.checks.errata import errata
from pxm.checks.errata.formulas import Version, equations, members, typeset

ENTRIES = [
    (note, section, claim)
    for note in catalogue.NOTES
    for section in catalogue.sections(note)
    for claim in catalogue.claims(section)
]
ERRATA = {
    f"{note}-{claim.id}": (note, section, claim) for note, section, claim in ENTRIES if isinstance(claim, Erratum)
}


def shown_pairs(page):
    """Each member of each chain with its first, in both versions."""
    for equation in equations(page):
        printed, corrected = (members(equation, version) for version in Version)
        for i in range(1, len(printed)):
            yield [(printed[0], printed[i]), (corrected[0], corrected[i])]


def misprinted(claim):
    return [
        statement for statement in claim.statements if isinstance(statement, Equal | Approx) and statement.corrected()
    ]


COSTLY = {f"ssn243.{name}" for name in ("field_expansion", "line_fields", "line_multipoles", "spherical_coefficients")}
SHOWN = [
    pytest.param(name, marks=[pytest.mark.slow] if section in COSTLY else [])
    for name, (_, section, claim) in ERRATA.items()
    if claim.origin != "scan"
]


@pytest.mark.parametrize("name", SHOWN)
def test_the_equation_shown_is_the_one_checked(name):
    _, section, claim = ERRATA[name]
    pairs = list(shown_pairs(claim.page))
    if len(pairs) == 1:  # one equation may be checked in several regions
        pairs *= len(misprinted(claim))
    for statement, pair in zip(misprinted(claim), pairs, strict=True):
        assert mismatch(section, claim, statement, pair) is None


@pytest.mark.parametrize(
    ("right", "wrong"), [("«⇒-»", "«-⇒»"), ("«⇒-»", "«⇒2»"), ("jωε", "jωμ"), ("G(", "2 G("), ("φ =", "G =")]
)
def test_a_wrongly_shown_equation_is_noticed(right, wrong):
    _, section, claim = ERRATA["ssn243-10"]
    (pair,) = shown_pairs(claim.page.replace(right, wrong))
    assert mismatch(section, claim, *misprinted(claim), pair)


def test_every_refuted_entry_has_a_listed_cause_and_says_what_is_wrong():
    kinds = {erratum.ISOLATED, erratum.MISREAD, erratum.COPIED, erratum.DROPPED}
    for note in catalogue.NOTES:
        wrong = [claim for own, _, claim in ENTRIES if own == note and catalogue.recorded(claim) == "refuted"]
        assert wrong == [claim for own, _, claim in ERRATA.values() if own == note]
        listed = importlib.import_module(f"{catalogue.__name__}.{note}.causes").CAUSES
        assert {cause for claim in wrong for cause in claim.causes} - kinds == set(listed)
        assert all(cause.root in ["", *(claim.id for claim in wrong if cause in claim.causes)] for cause in listed)
        assert [claim.id for claim in wrong if not (claim.page or claim.note)] == []


def test_each_misprint_is_written_in_its_entry():
    def calls(tree, name):
        return [node for node in ast.walk(tree) if isinstance(node, ast.Call) and getattr(node.func, "id", "") == name]

    for path in Path(catalogue.__file__).parent.rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        inside = [call for entry in calls(tree, "Erratum") for call in calls(entry, "Misprint")]
        assert [call.lineno for call in calls(tree, "Misprint") if call not in inside] == [], path


@pytest.mark.parametrize(
    ("note", "label", "origin", "condition"),
    [("ssn407", "45", "authors", None), ("ssn407", "4", "scan", None), ("ssn407", "20", "unknown", None),
     ("ssn407", "after-9", None, "kr < 0.7"), ("ssn407", "5", None, None)],
)  # fmt: skip
def test_origin_and_condition_reach_the_json(note, label, origin, condition):
    (result,) = catalogue.verify_label(note, label)
    assert (result.to_json()["origin"], result.to_json()["condition"]) == (origin, condition)


def test_a_counterexample_says_what_its_own_symbols_are():
    result = catalogue.check_entry("ssn243", ERRATA["ssn243-A4"][2])
    assert "a_0" in result.lines[0].counterexample.point
    assert "a_0 is the size of the source that is tried" in result.assumptions


def test_a_chain_is_aligned_and_its_changes_are_boxed():
    assert typeset(r"Φ = «-⇒» (\frac{1}{ε}) ≈ x \\ + y", Version.CORRECTED).splitlines() == [
        r"\begin{aligned}",
        r"\Phi &= \boxed{\phantom{x}} \Bigl(\frac{1}{\epsilon}\Bigr) \\",
        r"&\approx x \\",
        r"&\qquad + y",
        r"\end{aligned}",
    ]


@pytest.mark.parametrize("note", catalogue.NOTES)
def test_the_page_is_current(note):
    page = Path(__file__).parents[2] / "docs" / "errata" / f"{note}.md"
    assert page.read_text(encoding="utf-8") == errata(note), "run: python -m pxm.checks.errata docs/errata"
