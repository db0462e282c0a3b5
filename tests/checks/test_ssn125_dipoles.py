"""Note 125, sections X to XII: the stand-ins are what they claim to be."""

import numpy as np
import pytest
from scipy.integrate import tplquad

from pxm.checks.catalogue.ssn125 import bodies
from pxm.derive.symbols import x_s, y_s, z_s
from pxm.numeric import evaluate


def test_integrals_over_half_the_spheroid():
    def integrand(u, theta, phi):
        x, y, z = 2 * u * np.sin(theta) * np.cos(phi), 2 * u * np.sin(theta) * np.sin(phi), 3 * u * np.cos(theta)
        return (1 + x + x**2 * z + y**2) * 12 * u**2 * np.sin(theta)

    found = evaluate(bodies.lower(1 + x_s + x_s**2 * z_s + y_s**2), {"a_1": 2, "h": 3})
    assert complex(found) == pytest.approx(tplquad(integrand, 0, 2 * np.pi, np.pi / 2, np.pi, 0, 1)[0])
