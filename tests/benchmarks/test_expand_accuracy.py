"""Cross sections from a field on a grid: with the cells' steps, with a smooth surface, and the estimated error."""

import warnings

import mie_sphere
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from pxm.numeric import Currents, expand, read_currents
from pxm.numeric.antennas.amplitudes import order_powers
from pxm.numeric.antennas.content import content

miepython = pytest.importorskip("miepython")

RADIUS = 100e-9
INDICES = (1.6, 2.0, 3.5 + 0.02j, 0.2 + 3j)  # polystyrene to silicon, and a metal


def cross_sections(radius, wavelength, index, host):
    """Of [electric or magnetic, dipole or quadrupole]."""
    k = 2 * np.pi * host / wavelength
    a, b = miepython.coefficients(np.conj(index / host), k * radius)
    return 2 * np.pi / k**2 * np.array([3, 5]) * abs(np.array([a[:2], b[:2]])) ** 2


def errors(path, axes, wavelength, index, host):
    """The relative errors of the four multipoles: with steps, with a smooth surface, and as estimated for steps."""
    E, n = mie_sphere.on_grid(axes, RADIUS, wavelength, index, host)
    np.savez(path, **dict(zip("xyz", axes, strict=True)), wavelength=wavelength, E=E, n=n)
    expected, found = cross_sections(RADIUS, wavelength, index, host), []
    for is_smooth in (False, True):
        with warnings.catch_warnings(action="ignore"):  # a coarse body keeps its steps
            (case,) = read_currents(path, time_convention="physics", eps_r=host**2, smooth_surface=is_smooth)
        found.append(content(case, eps_r=host**2, incident=1.0))
    true = [abs(each.cross_section(each.order_powers[:, :2]) / expected - 1) for each in found]
    return *true, found[0].grid_error[:, :2]


def summary(steps, smooth):
    """Of errors [case, type, order], by the worst multipole of each case."""
    worst = {"steps": np.max(steps, axis=(1, 2)), "smooth": np.max(smooth, axis=(1, 2))}
    return "; ".join(f"{name}: median {np.median(each):.2%}, largest {each.max():.2%}" for name, each in worst.items())


@pytest.mark.parametrize("index", INDICES)
def test_forty_cells_across_the_sphere(tmp_path, report, index):
    axes = [mie_sphere.cell_centres(RADIUS, 40)] * 3
    cases = [(wavelength, index, host) for wavelength in np.linspace(450e-9, 900e-9, 10) for host in (1.0, 1.33)]
    steps, smooth, _ = np.moveaxis([errors(tmp_path / "sphere.npz", axes, *case) for case in cases], 1, 0)
    report(f"40 cells across a sphere of index {index}", summary(steps, smooth))
    assert np.median(steps.max(axis=(1, 2))) < 0.01


@pytest.mark.parametrize("place", ["centred", "shifted"])
@pytest.mark.parametrize("count", [10, 20, 40])
def test_grids_placed_at_random(tmp_path, report, count, place):
    random, found = np.random.default_rng(count), []
    for _ in range(30):
        axis = np.linspace(-1, 1, count) * RADIUS * random.uniform(1, 1.3)
        shifts = random.uniform(-0.5, 0.5, 3) * (axis[1] - axis[0]) * (place == "shifted")
        case = random.uniform(450e-9, 900e-9), random.choice(INDICES), random.choice([1.0, 1.33])
        found.append(errors(tmp_path / "sphere.npz", [axis + shift for shift in shifts], *case))
    steps, smooth, estimated = np.moveaxis(found, 1, 0)
    covered = (steps < estimated).mean()
    report(
        f"{count}³ nodes around a sphere, {place}",
        f"{summary(steps, smooth)}; the estimate covers {covered:.0%}, "
        f"and is {np.median(estimated / steps):.1f} times the error",
    )
    assert covered > 0.8


def test_two_spheres_that_a_centred_grid_cannot_tell_apart(report):
    """The nodes' squared distances from the centre are 2 apart, in steps, so no node lies between these radii."""
    axes, radii = [(np.arange(40) - 19.5) * 6e-9] * 3, np.sqrt([274.76, 276.74]) * 6e-9
    (E, n), (other_E, other_n) = (mie_sphere.on_grid(axes, radius, 700e-9, 1.6, 1.33) for radius in radii)
    assert np.array_equal(n, other_n)
    change = np.linalg.norm((other_E - E)[n == 1.6]) / np.linalg.norm(E[n == 1.6])
    small, large = (cross_sections(radius, 700e-9, 1.6, 1.33) for radius in radii)
    report(
        f"spheres of {radii[0] * 1e9:.2f} and {radii[1] * 1e9:.2f} nm with the same nodes",
        f"fields differ by {change:.2%}; ED, EQ, MD and MQ by {(100 * (large / small - 1)).round(1).ravel()}%",
    )
    assert (large / small).max() > 1.01 / 0.99  # so no one answer is within 1% of both


# The distance from the centre to the surface along a unit vector, at most 1.
SHAPES = {
    "ellipsoid": lambda n: 1 / np.linalg.norm(n / [1, 0.8, 0.6], axis=-1),
    "egg": lambda n: 0.85 + 0.1 * n[..., 2] + 0.05 * n[..., 0] * n[..., 1],
    "peanut": lambda n: 0.6 + 0.4 * n[..., 2] ** 2,
    "pebble": lambda n: 0.8 + 0.07 * np.sin(3 * n[..., 0] + 1) + 0.06 * np.cos(2 * n[..., 1] + 3 * n[..., 2]),
    "rounded cube": lambda n: 0.7 / (n**4).sum(axis=-1) ** (1 / 4),
    "cube": lambda n: 0.57 / abs(n).max(axis=-1),
}


def density(points):
    """A plane wave, as in a weak scatterer, of the wavenumber 2.5 where the host's is 1."""
    return np.exp(-2.5j * points[..., 2:]) * [1, 0, 0]


def by_quadrature(distance):
    """The body's current at Gauss's nodes in the radius and in cos θ."""
    (r, radial), (cos, polar) = map(np.polynomial.legendre.leggauss, (6, 120))
    cos, phi = np.meshgrid(cos, np.arange(240) * np.pi / 120)
    n = np.stack([np.sqrt(1 - cos**2) * np.cos(phi), np.sqrt(1 - cos**2) * np.sin(phi), cos], axis=-1)
    points = np.multiply.outer((r + 1) / 2, distance(n)[..., None] * n)
    volumes = np.multiply.outer(radial * (r + 1) ** 2 / 8, distance(n) ** 3 * polar * np.pi / 120)
    return Currents(points, density(points) * volumes[..., None])


@pytest.mark.filterwarnings("ignore:.*keeps the steps")
@pytest.mark.parametrize("shape", SHAPES)
def test_other_shapes_turned_at_random(tmp_path, report, shape):
    random, found = np.random.default_rng(0), []
    for trial in range(20):
        turn, axis = Rotation.random(random_state=trial).as_matrix(), np.linspace(-1, 1, 40) * random.uniform(1, 1.3)
        axes = [axis + shift for shift in random.uniform(-0.5, 0.5, 3) * (axis[1] - axis[0]) * (trial % 2)]
        points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
        r = np.linalg.norm(points, axis=-1)
        J = density(points) * (r < SHAPES[shape](points @ turn / r[..., None]))[..., None]
        np.savez(tmp_path / "body.npz", **dict(zip("xyz", axes, strict=True)), J=J, f=1e8)
        sources = [read_currents(tmp_path / "body.npz", smooth_surface=each)[0].currents for each in (False, True)]
        sources.append(by_quadrature(lambda n, turn=turn: SHAPES[shape](n @ turn)))
        *powers, expected = (order_powers(expand(source, k=1.0, lmax=2)) for source in sources)
        found.append(abs(np.array(powers) / expected - 1))
    report(f"40³ nodes, {shape}", summary(*np.moveaxis(found, 1, 0)))
