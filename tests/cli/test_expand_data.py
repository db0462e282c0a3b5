"""`pxm expand` on fields, patterns and mode files, from the file to the report."""

import csv
import json
import tracemalloc

import mie_sphere
import numpy as np
import pytest
from numpy.testing import assert_allclose

from pxm.numeric import Expansion
from solver_files import C, far_zone_pattern, far_zone_power, matlab_7_3
from support import assert_refused, pxm_here

RADIUS, INDEX = 100e-9, 3.5 + 0.02j


def results(*arguments):
    run = pxm_here("expand", *arguments, "--json")
    assert (run.returncode, run.stderr) == (0, "")
    return json.loads(run.stdout)["results"]


def by_multipole(result, key):
    return np.array([[order[f"{kind}_{key}"] for order in result["orders"][:2]] for kind in ("electric", "magnetic")])


def sphere(path, count, wavelengths, host=1.0, amplitude=1):
    axis = mie_sphere.cell_centres(RADIUS, count)
    fields = [mie_sphere.on_grid([axis] * 3, RADIUS, wavelength, INDEX, host) for wavelength in wavelengths]
    E = amplitude * np.array([field for field, _ in fields])
    np.savez(path, x=axis, y=axis, z=axis, wavelength=wavelengths, E=E, n=fields[0][1])
    return path, "--time-convention", "physics", "--eps-r", host**2, "--incident", amplitude


@pytest.mark.parametrize("host", [1.0, 1.33])
def test_a_sphere_on_a_grid_scatters_as_mie_says(tmp_path, host):
    for result in results(*sphere(tmp_path / "sphere.npz", 40, [730e-9 / host], host, amplitude=3)):
        expected = mie_sphere.cross_sections(RADIUS, result["wavelength"], INDEX, host)
        assert_allclose(by_multipole(result, "cross_section"), expected, rtol=0.01)
        assert by_multipole(result, "grid_error")[:, 0].max() < 0.02


def test_a_smooth_surface_mends_a_grid_that_does_not_suit_the_sphere(tmp_path):
    axes = np.linspace(-1.2, 1.2, 40) * RADIUS + np.array([[0], [1e-9], [2e-9]])
    E, n = mie_sphere.on_grid(axes, RADIUS, 550e-9, INDEX, 1.33)
    np.savez(tmp_path / "sphere.npz", **dict(zip("xyz", axes, strict=True)), wavelength=550e-9, E=E, n=n)
    options = ["--time-convention", "physics", "--eps-r", "1.7689", "--incident", "1", "--smooth-surface"]
    (result,) = results(tmp_path / "sphere.npz", *options)
    expected = mie_sphere.cross_sections(RADIUS, 550e-9, INDEX, 1.33)
    assert_allclose(by_multipole(result, "cross_section"), expected, rtol=0.005)
    assert "smooth surface" in result["assumed"][-1]


def test_the_error_of_a_coarse_grid_is_estimated(tmp_path):
    (result,) = results(*sphere(tmp_path / "sphere.npz", 10, [600e-9]))
    errors = abs(by_multipole(result, "cross_section") / mie_sphere.cross_sections(RADIUS, 600e-9, INDEX) - 1)
    assert errors.max() > 0.1
    assert (errors < by_multipole(result, "grid_error")).all()


def test_the_estimate_sees_that_a_flat_face_may_end_at_its_nodes(tmp_path):
    """A tiny cube with a uniform current, sampled from face to face, is a dipole of moment J a³."""
    axis = np.linspace(-0.5e-3, 0.5e-3, 24)
    np.savez(tmp_path / "cube.npz", x=axis, y=axis, z=axis, J=np.tile([0, 0, 1e9], (24, 24, 24, 1)), f=1e8)
    (order, *_) = results(tmp_path / "cube.npz")[0]["orders"]
    error = 1 - far_zone_power([[0, 0, 0]], [[0, 0, 1]], 1e8) / order["electric_power"]
    assert order["electric_grid_error"] == pytest.approx(error, rel=1e-4)


def test_cross_sections_are_listed_and_plotted_against_wavelength(tmp_path):
    arguments = sphere(tmp_path / "sphere.npz", 8, [500e-9, 600e-9, 700e-9, 800e-9])
    (result,) = results(*arguments, "--wavelength", "600nm")
    expected = result["orders"][0]["magnetic_cross_section"]
    run = pxm_here("expand", *arguments, "--plot", tmp_path / "plot.csv")
    assert f"{expected:.4e}" in next(line for line in run.stdout.splitlines() if "6.000000e-07" in line)
    rows = csv.DictReader((tmp_path / "plot.csv").read_text(encoding="utf-8").splitlines())
    curve = [row for row in rows if row["curve"] == "magnetic dipole"]
    assert (curve[1]["x_label"], curve[1]["y_label"]) == ("vacuum wavelength (nm)", "scattering cross section (nm²)")
    assert (float(curve[1]["x"]), float(curve[1]["y"])) == pytest.approx((600, expected * 1e18))
    text = pxm_here("expand", *arguments, "--wavelength", "600nm").stdout
    assert f"{result['long_wavelength']['cross_sections']['toroidal_dipole']:.6e}" in text


def test_a_sweep_holds_one_frequency_in_memory(tmp_path):
    def peak(count):
        axis, E = np.linspace(-1e-8, 1e-8, 24), np.ones((24, 24, 24, count), complex)
        arrays = {"x": axis, "y": axis, "z": axis, "f": np.linspace(4e14, 5e14, count), "Ex": E, "Ey": E, "Ez": E}
        with (tmp_path / "sweep.mat").open("w+b") as file:
            matlab_7_3(file, arrays | {"n": np.pad(np.full((2, 2, 2), 2.0), 11, constant_values=1)})
        tracemalloc.start()
        assert len(results(tmp_path / "sweep.mat")) == count
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(5) < 1.3 * peak(2)


POINTS, MOMENTS = [[0.1, 0, 0.05], [-0.05, 0.1, 0]], [[1, 0.5j, 0], [0.2, -1j, 0.7]]


@pytest.fixture
def currents(tmp_path):
    np.savez(tmp_path / "currents.npz", points=POINTS, moments=MOMENTS, frequency=3e8)
    return tmp_path / "currents.npz"


@pytest.mark.parametrize("name", ["saved.sph", "saved.json", "pattern.csv"])
@pytest.mark.parametrize("origin", [[], ["--origin", "0,10cm,0"]], ids=["as it is", "moved"])
def test_waves_give_the_report_of_their_current_less_what_cannot_be_known(currents, tmp_path, name, origin):
    if name == "pattern.csv":
        theta, phi = np.mgrid[0:181:10, 0:360:10].reshape(2, -1)
        pattern = far_zone_pattern(POINTS, MOMENTS, 3e8, np.radians(theta), np.radians(phi))
        np.savetxt(tmp_path / name, np.column_stack([theta, phi, pattern]), header="theta phi Etheta Ephi")
    else:
        results(currents, "--save", tmp_path / name, "--lmax", 12)
    (expected,), (found,) = results(currents, *origin), results(tmp_path / name, "--frequency", 3e8, *origin)
    assert found.keys() == expected.keys()
    assert found["radiated_power"] == pytest.approx(far_zone_power(POINTS, MOMENTS, 3e8), rel=1e-9)
    assert found["beam"] == pytest.approx(expected["beam"], rel=1e-5)
    assert_allclose(found["moments"]["m"], expected["moments"]["m"], atol=1e-9)
    assert [found["elements"], found["moments"]["toroidal"], found["long_wavelength"]] == [None] * 3
    assert (found["radius"] is None) == (name != "saved.json")
    assert "Directivity" in pxm_here("expand", tmp_path / name, "--frequency", 3e8).stdout


def test_a_sweep_keeps_its_labels_in_the_plot_and_the_saved_file(tmp_path):
    (tmp_path / "a.csv").write_text("x,y,z,Ilx,Ily,Ilz,gap (mm)\n0,0,0,0,0,1,2.5\n0,0,0,0,0,2,10\n")
    results(tmp_path / "a.csv", "--wavelength", 1, "--save", tmp_path / "a.sph", "--plot", tmp_path / "plot.csv")
    found = results(tmp_path / "a.sph")
    assert [(case["label"], case["frequency"]) for case in found] == [("gap=2.5 mm", C), ("gap=10 mm", C)]
    assert "gap (mm),power (W),10.0," in (tmp_path / "plot.csv").read_text(encoding="utf-8")
    assert_refused(pxm_here("expand", tmp_path / "a.sph", "--save", tmp_path / "a.json"), "one of the 2 cases")
    assert_refused(pxm_here("expand", tmp_path / "a.sph", "--save", tmp_path / "a.sph"), "would replace")
    assert_refused(pxm_here("expand", tmp_path / "a.sph", "--origin", "centre"), "not known")


def test_a_saved_expansion_keeps_its_origin_and_host(currents, tmp_path):
    results(currents, "--origin", "0,0,0.1", "--eps-r", 2, "--save", tmp_path / "saved.json")
    assert Expansion.load(tmp_path / "saved.json").eps_r == 2
    assert "Origin (0, 0, 0.1) m, in a medium with eps_r = 2" in pxm_here("expand", tmp_path / "saved.json").stdout


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--wavelength 1m --frequency 1e8", "not both"),
        ("--wavelength 0nm", "positive"),
        ("--incident 0", "incident"),
        ("--incident nan", "incident"),
        ("--scatterer-eps-r glass", "not a number"),
        ("--scatterer-eps-r 2", "need no permittivity"),
        ("--save a.txt", ".sph or .json"),
    ],
)
def test_refusals(currents, options, words):
    assert_refused(pxm_here("expand", currents, *options.split()), words)
