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
