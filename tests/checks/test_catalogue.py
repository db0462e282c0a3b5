"""Every catalogue entry has the verdict that it records, and every passing one would be refuted if it were wrong."""

from collections import Counter

import pytest

from mutations import IDLE_TERMS, survivors
from pxm.checks import catalogue
from pxm.checks.results import describe

SECTIONS = [section for note in catalogue.NOTES for section in catalogue.sections(note)]
COSTLY = {f"ssn243.{name}" for name in ("line_symmetries", "spherical_coefficients", "field_expansion")}


@pytest.mark.parametrize("section", [pytest.param(s, marks=pytest.mark.slow) if s in COSTLY else s for s in SECTIONS])
def test_section(section):
    results = catalogue.check_section(section)
    surprises = ["\n".join(describe(result, full=False)) for result in results if not result.as_recorded]
    assert not surprises, "\n".join(surprises)


@pytest.mark.slow
@pytest.mark.parametrize("section", SECTIONS)
def test_wrong_versions_are_refuted(section):
    note, unnoticed = section.partition(".")[0], {}
    for claim in catalogue.claims(section):
        found = [kind for line in claim.statements for kind in survivors(line.corrected() or line, claim.where)]
        idle, _ = IDLE_TERMS.get((note, claim.id), (0, ""))
        if len(found) != idle or not all(kind.startswith("doubled") for kind in found):
            unnoticed[claim.id] = found
    assert not unnoticed


@pytest.mark.parametrize("note", catalogue.NOTES)
def test_labels_are_unique_and_few_entries_are_left_open(note):
    claims = [claim for section in catalogue.sections(note) for claim in catalogue.claims(section)]
    assert [label for label, count in Counter(claim.id for claim in claims).items() if count > 1] == []
    assert sum(claim.verdict in ("undecided", "unreadable") for claim in claims) <= 0.05 * len(claims)
