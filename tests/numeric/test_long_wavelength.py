"""The long-wavelength moments are the limits of the exact ones, which come from the spherical waves."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sympy import Matrix
from sympy import expand as expanded

from pxm.derive.multipoles.long_wavelength import CURRENT, POSITION, toroidal_dipole
from pxm.numeric import Currents, cartesian_moments, expand
from pxm.numeric.antennas import generator
from pxm.numeric.antennas.amplitudes import order_powers
from pxm.numeric.antennas.long_wavelength import long_wavelength

RANDOM = np.random.default_rng(5)
CURRENTS = Currents(RANDOM.uniform(-1, 1, (6, 3)), RANDOM.normal(size=(6, 3, 2)) @ [1, 1j])
EXACT = expand(CURRENTS, k=1e-3, lmax=2, origin=(0.2, 0, -0.1), eps_r=2.25, mu_r=1.5)


def test_the_toroidal_dipole_has_its_textbook_form():
    r, J = POSITION, CURRENT
    assert Matrix(toroidal_dipole()) == ((r.dot(J) * r - 2 * r.dot(r) * J) / 10).applyfunc(expanded)


def test_the_generated_module_is_up_to_date():
    assert generator.TARGET.read_text(encoding="utf-8") == generator.source()


def test_a_small_source_has_its_long_wavelength_moments_and_powers():
    found = long_wavelength(CURRENTS, EXACT)
    for name, exact in vars(cartesian_moments(EXACT)).items():
        assert_allclose(getattr(found.moments, name), exact, atol=2e-6 * abs(exact).max())
    powers = [
        found.powers[f"{kind}_{order}"] for kind in ("electric", "magnetic") for order in ("dipole", "quadrupole")
    ]
    assert_allclose(powers, order_powers(EXACT).ravel(), rtol=4e-6)


def test_the_toroidal_dipole_is_the_next_term_of_the_electric_one():
    found = long_wavelength(CURRENTS, EXACT)
    assert_allclose(
        -1j * EXACT.k / EXACT.speed * found.toroidal, cartesian_moments(EXACT).p - found.moments.p, rtol=1e-5
    )
    assert found.powers["electric_and_toroidal_dipole"] == pytest.approx(order_powers(EXACT)[0, 0], rel=1e-11, abs=0)
