"""Cross sections from a sphere's field on a grid, beside miepython's, and how well the grid's error is estimated."""

import mie_sphere
import numpy as np
import pytest

from pxm.numeric import read_currents
from pxm.numeric.antennas.content import content

miepython = pytest.importorskip("miepython")

RADIUS = 100e-9
INDICES = (1.6, 2.0, 3.5 + 0.02j, 0.2 + 3j)  # polystyrene to silicon, and a metal


def errors(path, axes, wavelength, index, host):
    """The true and the estimated relative error of [electric or magnetic, dipole or quadrupole]."""
    E, n = mie_sphere.on_grid(axes, RADIUS, wavelength, index, host)
    np.savez(path, **dict(zip("xyz", axes, strict=True)), wavelength=wavelength, E=E, n=n)
    (case,) = read_currents(path, time_convention="physics", eps_r=host**2)
    found = content(case, eps_r=host**2, incident=1.0)
    k = 2 * np.pi * host / wavelength
    a, b = miepython.coefficients(np.conj(index / host), k * RADIUS)
    expected = 2 * np.pi / k**2 * np.array([3, 5]) * abs(np.array([a[:2], b[:2]])) ** 2
    return abs(found.cross_section(found.order_powers[:, :2]) / expected - 1), found.grid_error[:, :2]


@pytest.mark.parametrize("index", INDICES)
def test_forty_cells_across_the_sphere(tmp_path, report, index):
    axes = [mie_sphere.cell_centres(RADIUS, 40)] * 3
    cases = [(wavelength, index, host) for wavelength in np.linspace(450e-9, 900e-9, 10) for host in (1.0, 1.33)]
    worst = [errors(tmp_path / "sphere.npz", axes, *case)[0].max() for case in cases]
    report(f"40 cells across a sphere of index {index}", f"median {np.median(worst):.2%}, worst {max(worst):.2%}")
    assert np.median(worst) < 0.01


@pytest.mark.parametrize("count", [10, 20, 40])
def test_the_estimate_on_grids_placed_at_random(tmp_path, report, count):
    random, found = np.random.default_rng(count), []
    for trial in range(40):
        axis = np.linspace(-1, 1, count) * RADIUS * random.uniform(1, 1.3)
        shifts = random.uniform(-0.5, 0.5, 3) * (axis[1] - axis[0]) * (trial % 2)
        case = random.uniform(450e-9, 900e-9), random.choice(INDICES), random.choice([1.0, 1.33])
        found.append(errors(tmp_path / "sphere.npz", [axis + shift for shift in shifts], *case))
    true, estimated = np.moveaxis(found, 1, 0)
    worst, covered = true.max(axis=(1, 2)), (true < estimated).mean()
    report(
        f"{count}³ nodes around a sphere",
        f"worst multipole: median {np.median(worst):.1%}, largest {worst.max():.1%}; the estimate covers "
        f"{covered:.0%}, and is {np.median(estimated / true):.1f} times the error",
    )
    assert covered > 0.8
