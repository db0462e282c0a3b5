"""Every catalogue entry has the verdict that it records, and every passing one would be refuted if it were wrong."""

from collections import Counter

import pytest

from mutations import IDLE_TERMS, survivors
from pxm.checks import catalogue
from pxm.checks.results import describe

SECTIONS = [section for note in catalogue.NOTES for section in catalogue.sections(note)]
# Those that take about two seconds or more
COSTLY = """
    ssn243.line_symmetries ssn243.spherical_coefficients ssn243.field_expansion ssn243.complex_power
    ssn243.line_multipoles ssn243.element_and_loop_integrals ssn243.line_fields ssn243.cartesian_moments
    ssn243.potentials ssn243.small_sources ssn125.second_terms ssn125.summary ssn125.third_terms
    ssn125.combined_dipoles ssn125.current_separation ssn125.potentials_and_fields ssn125.low_frequency_fields
    ssn125.loop_antennas ssn407.ideal_pair ssn407.electric_dipole ssn407.magnetic_dipole ssn252.equivalence
    ssn252.loaded_wire radiation.element_and_loop radiation.green_functions radiation.potentials
""".split()  # noqa: SIM905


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
