"""The conversions to and from treams, judged by treams' own fields."""

import numpy as np
import pytest

from pxm.derive.errors import InputError
from pxm.numeric import Currents, conversions, expand

treams = pytest.importorskip("treams")

POINTS = np.array([[2.0, -0.7, 1.1], [-1.5, 2.2, -0.9], [0.3, 0.4, 5.0]])
EPS_R, MU_R, K0 = 2.2, 1.4, 0.8
HOST = {"k": K0 * (EPS_R * MU_R) ** 0.5, "eps_r": EPS_R, "mu_r": MU_R}


def field_of(array):
    return np.asarray(array.efield(POINTS))


@pytest.mark.parametrize("poltype", ["parity", "helicity"])
def test_treams_radiates_the_field_of_our_currents(poltype):
    random = np.random.default_rng(3)
    currents = Currents(random.uniform(-0.15, 0.15, (4, 3)), random.normal(size=(4, 3, 2)) @ [1, 1j])
    array = treams.PhysicsArray(
        conversions.to_treams(expand(currents, lmax=14, **HOST), poltype),
        basis=treams.SphericalWaveBasis.default(14),
        k0=K0,
        material=treams.Material(EPS_R, MU_R),
        modetype="singular",
        poltype=poltype,
    )
    np.testing.assert_allclose(field_of(array), currents.fields(POINTS, **HOST)[0].conj(), rtol=1e-10)


@pytest.mark.parametrize("poltype", ["parity", "helicity"])
def test_we_radiate_the_field_that_a_sphere_scatters_in_treams(poltype):
    host = treams.Material(EPS_R, MU_R)
    sphere = treams.TMatrix.sphere(5, K0, 0.9, [treams.Material(9 + 1j), host], poltype=poltype)
    incident = treams.plane_wave([0.6, 0, 0.8], [0.8, 0.5j, -0.6], k0=K0, material=host, poltype=poltype)
    scattered = sphere @ incident.expand(sphere.basis)
    ours = conversions.from_treams(scattered, poltype, **HOST)
    np.testing.assert_allclose(ours.fields(POINTS)[0].conj(), field_of(scattered), rtol=1e-10)
    with pytest.raises(InputError, match="poltype"):
        conversions.from_treams(scattered, "parity" if poltype == "helicity" else "helicity", **HOST)
    with pytest.raises(InputError, match="k0"):
        conversions.from_treams(scattered, poltype, **HOST | {"k": K0})
    with pytest.raises(InputError, match="modetype"):
        conversions.from_treams(incident.expand(sphere.basis), poltype, **HOST)
