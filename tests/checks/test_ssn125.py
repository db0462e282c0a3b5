"""Note 125: every label is there, and the stand-in sources are what they claim to be.

The series that the note is checked against are quantities too, and are held here against closed forms.
"""

import mpmath
import numpy as np
import pytest
from sympy import Rational

from pxm.checks import Claim, Equal, assert_holds, catalogue, check
from pxm.checks.catalogue.generic import GenericSource, free_charge
from pxm.checks.catalogue.ssn125 import potentials_and_fields, sources
from pxm.checks.catalogue.ssn125.common import R, div_p, e_r, epsilon_0, outgoing, s, small_s
from pxm.checks.catalogue.ssn125.sources import CREEPING, LATE, SLOW, chi, f_rho, integral
from pxm.derive.notation import Dot
from pxm.derive.notation.points import CARTESIAN_SOURCE
from pxm.numeric import evaluate, reference

LAST_LABELS = {2: 41, 3: 32, 4: 24, 5: 12, 6: 80, 7: 32, 8: 11, 9: 27, 10: 39, 11: 34, 12: 43}


def test_every_equation_has_an_entry_in_order():
    labels = [claim.id for name in catalogue.sections("ssn125") for claim in catalogue.claims(name)]
    numbered = [f"{section}.{number}" for section, last in LAST_LABELS.items() for number in range(1, last + 1)]
    assert [label for label in labels if label[0].isdigit()] == numbered


@pytest.fixture
def where():
    return catalogue.claims("ssn125.second_terms")[0].where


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
    found = evaluate(potentials_and_fields.G_inf.definition.subs(R, distance), {"s": 2 * gamma, "c": 2})
    assert complex(found) == pytest.approx(complex(shells), rel=1e-10)


def quantity(name, **given):
    return np.array(reference(name, 17, **given), complex).ravel()


@pytest.mark.parametrize(("name", "g", "r"), [("series-far", 2j, 40), ("series-low", 0.02j, 1)])
def test_the_series_of_an_element_tend_to_its_field(name, g, r):
    place, J = np.array([0.25, -0.125, 0.0625]), np.array([1, 2j, -3])
    e_r = np.array([np.sin(1) * np.cos(2), np.sin(1) * np.sin(2), np.cos(1)])
    given = dict(zip(["x_0", "y_0", "z_0", "J_x", "J_y", "J_z"], [*place.tolist(), *J.tolist()], strict=True))
    given |= {"theta": 1, "phi": 2, "g": g}
    R = np.linalg.norm(between := r * e_r - place)
    H = (1 + g * R) * np.exp(-g * R) / (4 * np.pi * R**3) * np.cross(J, between)
    errors = [abs(quantity(name, field="H", order=n, r=r, **given) - H).max() / abs(H).max() for n in (2, 4)]
    assert errors[1] < 1e-3 * errors[0] < 1e-6
    assert quantity("radiation-integral", mu=3, **given) == pytest.approx(3 * J * np.exp(g * e_r @ place) / (4 * np.pi))


def test_the_parts_of_a_gaussian_current():
    given = {"J_0": 3, "width": 2, "x": 0.5, "y": -1, "z": 1.5, "nx": 1}
    parts = [quantity("current-gaussian", part=part, **given) for part in ("irrotational", "solenoidal")]
    assert sum(parts) == pytest.approx([0, 0, 3 * 0.5 * np.exp(-3.5 / 4)])
    # At the centre of a uniform ball, and so of any spherical current, a third of J is irrotational.
    assert quantity("current-gaussian", J_0=3, width=2, x=0, y="1e-9", z=0) == pytest.approx([0, 0, 1])
