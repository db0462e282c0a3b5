"""`pxm expand` on a million rows: its time and memory, beside numpy.loadtxt reading the real table and no more."""

import json
import os
import subprocess
import sys
import time

import numpy as np
import pytest

SIDE = 100
COMSOL = "% Model: cube.mph\n% Dimension: 3\n% Nodes: 1000000\n% Length unit: m\n% x y z " + " ".join(
    f"emw.J{axis} (A/m^2) @ freq=3E8" for axis in "xyz"
)
SPLIT = "x,y,z,Jx_re,Jx_im,Jy_re,Jy_im,Jz_re,Jz_im"
FORMS = {
    "two columns": (SPLIT, ",".join(["%.9e"] * 9)),
    "decimal commas": (SPLIT.replace(",", ";"), ";".join(["%.9e"] * 9)),
    "1+2j": ("x\ty\tz\tJx\tJy\tJz", "\t".join(["%.9e"] * 3 + ["%.9e%+.9ej"] * 3)),
    "COMSOL": (COMSOL, " ".join(["%-24.9g"] * 3 + ["%.15e%+.15ei"] * 3)),
}


def write(path, form):
    """A metre cube, one wavelength across, a plane at a time so that this process stays small."""
    header, row = FORMS[form]
    axis, random = np.linspace(-0.5, 0.5, SIDE), np.random.default_rng(0)
    with path.open("w") as file:
        file.write(header + "\n")
        for z in axis:
            x, y = np.reshape(np.meshgrid(axis, axis), (2, -1))
            plane = np.column_stack([x, y, np.full_like(x, z), random.normal(size=(len(x), 6))])
            text = (row + "\n") * len(x) % tuple(plane.ravel().tolist())
            file.write(text.replace(".", ",") if form == "decimal commas" else text)
    return path


def measured(*arguments):
    """Standard output, processor seconds, wall seconds and peak megabytes."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    return output, usage.ru_utime + usage.ru_stime, time.perf_counter() - start, megabytes


@pytest.fixture(scope="module")
def loadtxt_seconds(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("peer") / "cube.csv", "two columns")
    seconds = measured("-c", "import numpy, sys; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)", path)[1]
    path.unlink()
    return seconds


@pytest.mark.parametrize("form", FORMS)
def test_a_million_rows(form, tmp_path, loadtxt_seconds, report):
    path = write(tmp_path / "cube.txt", form)
    output, seconds, wall, megabytes = measured("-m", "pxm.cli", "expand", path, "--frequency", "3e8", "--json")
    report(
        f"pxm expand, a million rows, {form} ({path.stat().st_size / 1e6:.0f} MB)",
        f"{seconds / loadtxt_seconds:.1f} times loadtxt: {seconds:.1f} s ({wall:.1f} s wall), {megabytes:.0f} MB",
    )
    path.unlink()
    assert json.loads(output)["results"][0]["elements"] == SIDE**3


def write_sweep(path, count):
    """MENP's layout in single precision: a sphere that spans the grid, with a smooth field."""
    h5py, axis = pytest.importorskip("h5py"), np.linspace(-1e-7, 1e-7, SIDE)
    z, y, x = np.meshgrid(axis, axis, axis, indexing="ij")
    index, pair = np.where(x**2 + y**2 + z**2 < 1e-14, 3.5, 1), np.dtype([("real", "f4"), ("imag", "f4")])
    with h5py.File(path, "w") as root:
        root.update(x=axis[None], y=axis[None], z=axis[None], f=np.linspace(3.3e14, 6.6e14, count)[None])
        for name, along in zip("xyz", (z, x, y), strict=True):
            field = np.exp(2e7j * along).astype("c8").view(pair)
            for title, values in ((f"E{name}", field), (f"n_{name}", index.astype("f4"))):
                stored = root.create_dataset(title, (count, *values.shape), values.dtype)
                for number in range(count):
                    stored[number] = values
    return path


def test_a_sweep_of_a_million_nodes(tmp_path, report):
    peaks = {}
    for count in (2, 50):
        path = write_sweep(tmp_path / "sweep.mat", count)
        output, seconds, _, peaks[count] = measured("-m", "pxm.cli", "expand", path, "--incident", "1", "--json")
        report(
            f"pxm expand, 100³ nodes at {count} frequencies ({path.stat().st_size / 1e6:.0f} MB)",
            f"{seconds:.0f} s, {peaks[count]:.0f} MB",
        )
        path.unlink()
        assert len(json.loads(output)["results"]) == count
    assert peaks[50] < 1.3 * peaks[2]
