"""Note 125, sections X to XII: every label is there, and the stand-ins are what they claim to be."""

import numpy as np
import pytest
from scipy.integrate import tplquad

from pxm.checks import catalogue
from pxm.checks.catalogue.ssn125 import bodies
from pxm.derive.symbols import x_s, y_s, z_s
from pxm.numeric import evaluate


@pytest.mark.parametrize(("section", "last"), {10: 39, 11: 34, 12: 43}.items())
def test_every_equation_has_an_entry_in_order(section, last):
    modules = [name for name in catalogue.sections("ssn125") if name.rstrip("abc").endswith(f"_{section}")]
    labels = [claim.id for name in modules for claim in catalogue.claims(name) if claim.id[0].isdigit()]
    assert labels == [f"{section}.{number}" for number in range(1, last + 1)]


def test_integrals_over_half_the_spheroid():
    def integrand(u, theta, phi):
        x, y, z = 2 * u * np.sin(theta) * np.cos(phi), 2 * u * np.sin(theta) * np.sin(phi), 3 * u * np.cos(theta)
        return (1 + x + x**2 * z + y**2) * 12 * u**2 * np.sin(theta)

    found = evaluate(bodies.lower(1 + x_s + x_s**2 * z_s + y_s**2), {"a_1": 2, "h": 3})
    assert complex(found) == pytest.approx(tplquad(integrand, 0, 2 * np.pi, np.pi / 2, np.pi, 0, 1)[0])
