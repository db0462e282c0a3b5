"""Bodies on a grid, ended at their smooth surfaces. The integrals expected are elementary."""

import io

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from pxm.derive.errors import InputError

pytestmark = pytest.mark.filterwarnings("error")

AXES = {"x": np.arange(-17, 17) + 0.3, "y": 0.8 * np.arange(-19, 19) + 0.1, "z": np.arange(-9, 9) + 0.5}
X, Y, Z = np.meshgrid(*AXES.values(), indexing="ij")


def archive(density, axes=AXES):
    stream = io.BytesIO()
    np.savez(stream, **axes, Jx=1.0 * density, Jy=0 * X, Jz=0 * X, f=1e8)
    return stream.getvalue()


def ellipsoid(a, b, c, centre=0.0):
    """Its nodes, and its ∫ z² dV."""
    return ((X - centre) / a) ** 2 + (Y / b) ** 2 + (Z / c) ** 2 < 1, 4 * np.pi / 15 * a * b * c**3


BODIES = {
    "ellipsoid": ellipsoid(15.2, 11.1, 7.3),
    "torus": ((np.hypot(X, Y) - 9.2) ** 2 + Z**2 < 4.4**2, np.pi**2 / 2 * 9.2 * 4.4**4),
    "pair": tuple(left + right for left, right in zip(ellipsoid(7, 13, 7.3, -8), ellipsoid(7, 9, 6.4, 8), strict=True)),
}


@pytest.mark.parametrize("name", BODIES)
def test_a_smooth_body_loses_most_of_the_error_of_its_steps(read, name):
    nodes, expected = BODIES[name]

    def error(is_smooth):
        (case,) = read(archive(nodes * (Z + 20)), smooth_surface=is_smooth)
        z = case.currents.points[:, 2]
        return abs(case.currents.moments[:, 0] @ z / expected - 1)

    assert error(True) < error(False) / 3


KEPT = {
    "flat face": (abs(X) < 9) & (abs(Y) < 7) & (abs(Z) < 5),
    "averaged": np.clip(8 - np.sqrt(X**2 + Y**2 + Z**2), 0, 1),
    "too few": X**2 + Y**2 + Z**2 < 9,
}


@pytest.mark.parametrize("words", KEPT)
def test_other_bodies_keep_their_cells(read, words):
    with pytest.warns(UserWarning, match=words):
        (case,) = read(archive(KEPT[words]), smooth_surface=True)
    assert_array_equal(case.currents.moments, read(archive(KEPT[words]))[0].currents.moments)


def test_only_an_even_grid_will_do(read):
    with pytest.raises(InputError, match="evenly spaced"):
        read(archive(X, AXES | {"z": AXES["z"] ** 3}), smooth_surface=True)
    with pytest.raises(InputError, match="on a grid, without weights"):
        read("x,y,z,Ilx,Ily,Ilz\n0,0,0,0,0,1\n", 1e8, smooth_surface=True)
