"""Note 125, sections II to IX: every label is there, and the stand-in sources are what they claim to be."""

import mpmath
import pytest

from pxm.checks import Equal, assert_holds, catalogue
from pxm.checks.catalogue.ssn125 import section_4, sources
from pxm.checks.catalogue.ssn125.common import R, div_p, s
from pxm.checks.catalogue.ssn125.sources import SLOW, chi, integral
from pxm.numeric import evaluate

LAST_LABELS = {2: 41, 3: 32, 4: 24, 5: 12, 6: 80, 7: 32, 8: 11, 9: 27}


@pytest.mark.parametrize(("section", "last"), LAST_LABELS.items())
def test_every_equation_has_an_entry_in_order(section, last):
    modules = [name for name in catalogue.sections("ssn125") if name.rstrip("abc").endswith(f"_{section}")]
    labels = [claim.id for name in modules for claim in catalogue.claims(name)]
    assert labels == [f"{section}.{number}" for number in range(1, last + 1)]


def test_the_low_frequency_source_conserves_charge():
    where = catalogue.claims("ssn125.section_7")[0].where
    assert where[sources.nu].bounds == (-1, 0, 1)
    assert_holds(Equal(integral(chi * div_p(SLOW.J)), -s * integral(chi * SLOW.rho), where=where, points=3))


def test_the_kernel_for_all_space_is_the_convolution_of_the_two_greens_functions():
    """A shell of radius a has the static potential 1/(4π max(a, R)) for unit charge."""
    gamma, distance = 0.75 + 0.5j, 2
    shells = mpmath.quad(lambda a: a * mpmath.exp(-gamma * a) / (4 * mpmath.pi * max(a, distance)), [0, distance, 80])
    found = evaluate(section_4.G_inf.definition.subs(R, distance), {"s": 2 * gamma, "c": 2})
    assert complex(found) == pytest.approx(complex(shells), rel=1e-10)
