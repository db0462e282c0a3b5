"""Note 125, sections II to IX: every label is there, and the stand-in sources are what they claim to be."""

import mpmath
import pytest
from sympy import Rational

from pxm.checks import Claim, Equal, assert_holds, catalogue, check
from pxm.checks.catalogue.generic import GenericSource, free_charge
from pxm.checks.catalogue.ssn125 import section_4, sources
from pxm.checks.catalogue.ssn125.common import R, div_p, e_r, epsilon_0, outgoing, s, small_s
from pxm.checks.catalogue.ssn125.sources import CREEPING, LATE, SLOW, chi, f_rho, integral
from pxm.derive.notation import Dot
from pxm.derive.points import CARTESIAN_SOURCE
from pxm.numeric import evaluate

LAST_LABELS = {2: 41, 3: 32, 4: 24, 5: 12, 6: 80, 7: 32, 8: 11, 9: 27}


@pytest.mark.parametrize(("section", "last"), LAST_LABELS.items())
def test_every_equation_has_an_entry_in_order(section, last):
    modules = [name for name in catalogue.sections("ssn125") if name.rstrip("abc").endswith(f"_{section}")]
    labels = [claim.id for name in modules for claim in catalogue.claims(name)]
    assert labels == [f"{section}.{number}" for number in range(1, last + 1)]


@pytest.fixture
def where():
    return catalogue.claims("ssn125.section_7")[0].where


@pytest.mark.parametrize(("elements", "charge"), [(1, 0.6 + 1.3j), (2, 0.4 + 1.8j), (3, 1.3 + 1.4j)])
def test_a_generic_source_has_the_elements_asked_for(elements, charge):
    total = GenericSource(CARTESIAN_SOURCE.system, elements).integral(free_charge(CARTESIAN_SOURCE))
    assert complex(evaluate(total, {"J_0": 1, "a_0": Rational(1, 2)})) == pytest.approx(charge)


def test_a_creeping_charge_meets_the_notes_assumption_but_not_the_remainder_of_7_11(where):
    assert_holds(
        Claim("6.53", small_s(integral(chi * CREEPING.rho), f_rho * integral(chi * LATE.rho), o=f_rho), where=where)
    )
    for source, verdict in ((SLOW, "confirmed"), (CREEPING, "refuted")):
        dipole = small_s(source.far(2).Phi, f_rho * Dot(e_r, LATE.p), O=s * f_rho, front=outgoing(2) / epsilon_0)
        assert check(Claim("7.11", dipole, where=where)).verdict == verdict


@pytest.mark.parametrize("source", [SLOW, CREEPING], ids=["slow", "creeping"])
def test_the_low_frequency_sources_conserve_charge(source, where):
    assert where[sources.nu].bounds == (-1, 0, 1)
    assert_holds(Equal(integral(chi * div_p(source.J)), -s * integral(chi * source.rho), where=where, points=3))


def test_the_kernel_for_all_space_is_the_convolution_of_the_two_greens_functions():
    """A shell of radius a has the static potential 1/(4π max(a, R)) for unit charge."""
    gamma, distance = 0.75 + 0.5j, 2
    shells = mpmath.quad(lambda a: a * mpmath.exp(-gamma * a) / (4 * mpmath.pi * max(a, distance)), [0, distance, 80])
    found = evaluate(section_4.G_inf.definition.subs(R, distance), {"s": 2 * gamma, "c": 2})
    assert complex(found) == pytest.approx(complex(shells), rel=1e-10)
