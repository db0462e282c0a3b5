"""A scatterer's field and material in every format must give the current jωε₀(ε_r − ε_host)E."""

import io
import re
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.io import savemat

from pxm.derive.errors import InputError, MissingExtra
from solver_files import Z0, C, matlab_7_3

pytestmark = pytest.mark.filterwarnings("error")

AXES = {"x": np.array([-2e-3, 0, 2e-3, 4e-3]), "y": np.array([0, 1e-3, 2e-3]), "z": np.array([-3e-3, 3e-3])}
POINTS = np.stack(np.meshgrid(*AXES.values(), indexing="ij"), axis=-1)
CELL, F, HOST = 12e-9, np.array([1e9, 2e9, 3e9, 4e9, 5e9]), 1.75
E = np.random.default_rng(0).normal(size=(4, 3, 2, 5, 3, 2)).round(3) @ [1, 1j]  # [x, y, z, frequency, component]
EPS = np.full(E.shape, HOST, complex)
EPS[1:3] = np.add.outer(np.arange(5), [4 - 1j, 5, 6 - 0.5j])
FLAT, FIELD = POINTS.reshape(-1, 3), E[..., 0, :].reshape(-1, 3)


def current(field, eps, frequency=F[0], host=HOST):
    return (2j * np.pi * frequency / (Z0 * C) * (eps - host) * field * CELL).reshape(-1, 3)


def assert_sweep(cases, eps=EPS):
    assert [case.frequency for case in cases] == pytest.approx(F)
    for i, case in enumerate(cases):
        assert_allclose(case.currents.points, FLAT)
        assert_allclose(case.currents.moments, current(E[..., i, :], eps[..., i, :], F[i]), rtol=1e-9)


def components(stem, values):
    return {stem + axis: values[..., i] for i, axis in enumerate("xyz")}


def written(write, *arguments, **arrays):
    stream = io.BytesIO()
    write(stream, *arguments, **arrays)
    return stream.getvalue()


def csv(**columns):
    rows = zip(*(np.broadcast_to(values, len(columns["x"])).tolist() for values in columns.values()), strict=True)
    return "\n".join([",".join(columns), *(",".join(map(str, row)) for row in rows), ""])


MENP = {name: values[:, None] for name, values in (AXES | {"f": F}).items()}
MENP |= components("E", E.conj()) | components("n_", np.sqrt(EPS).conj())
BODY = components("", FLAT) | components("E", FIELD)
ARCHIVES = {
    "components": AXES | {"f": F} | components("E", E) | components("eps_", EPS),
    "vector": AXES | {"wavelength": C / F * 1e3, "wavelength_unit": "mm", "E": E} | components("n", np.sqrt(EPS)),
    "frequency first": AXES | {"f": F, "E": np.moveaxis(E, 3, 0)} | components("eps", np.moveaxis(EPS, 3, 0)),
    "Fortran order": AXES | {"f": F, "E": np.asfortranarray(E)} | components("eps", EPS),
    "listed points": {"points": FLAT, "dV": CELL, "f": F, "E": E.reshape(-1, 5, 3)}
    | components("eps", EPS.reshape(-1, 5, 3)),
}


@pytest.mark.parametrize("form", ARCHIVES)
@pytest.mark.parametrize("slab", [1 << 25, 700], ids=["whole", "in parts"])
def test_archives(read, form, slab, monkeypatch):
    monkeypatch.setattr("pxm.numeric.io.readers.npz._SLAB", slab)
    assert_sweep(read(written(np.savez, **ARCHIVES[form]), eps_r=HOST))


@pytest.mark.parametrize("eps", [EPS[..., 0, 0], EPS[1, 0, 0, :, 0], 3.0], ids=["by point", "by frequency", "one"])
def test_a_permittivity_that_lacks_an_axis(read, eps):
    everywhere = np.broadcast_to(eps[..., None] if np.ndim(eps) == 3 else eps, E.shape[:4])
    assert_sweep(read(written(np.savez_compressed, **AXES, f=F, E=E, eps=eps), eps_r=HOST), everywhere[..., None])


def test_other_arrays_of_a_workspace_are_not_taken_for_the_material(read):
    (case,) = read(
        written(np.savez, **AXES, E=E[..., 0, :], n=np.full(E.shape[:3], 2), k=21.0, kz=1, r=0.1), F[0], eps_r=HOST
    )
    assert_allclose(case.currents.moments, current(FIELD, 4), rtol=1e-9)


@pytest.mark.parametrize("version", [5, 7.3])
def test_menp(read, version):
    content = written(savemat, MENP) if version == 5 else written(matlab_7_3, MENP)
    cases = read(content, eps_r=HOST)
    assert_sweep(cases)
    assert cases[0].time_convention == "exp(-iwt)"
    for end in (len(content) // 2, 130):
        with pytest.raises(InputError):
            read(content[:end], eps_r=HOST)


def test_without_h5py_the_remedy_is_one_line(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(MissingExtra, match="pip install h5py"):
        read(b"MATLAB 7.3 MAT-file".ljust(600))


@pytest.mark.parametrize(
    ("material", "eps"),
    [
        ({"eps_re": 4, "eps_im": -1}, 4 - 1j),
        ({"n": 2, "k": 0.5}, (2 - 0.5j) ** 2),
        ({"epsilon (F/m)": 4 / (Z0 * C)}, 4),
        ({"eps_r": 4, "sigma (S/m)": 2 * np.pi * F[0] / (Z0 * C)}, 4 - 1j),
        ({"eps_xx": 2, "eps_yy": 3, "eps_zz": 4}, np.array([2, 3, 4])),
    ],
)
def test_materials_in_a_table(read, material, eps):
    (case,) = read(csv(**BODY, **material), F[0], eps_r=HOST)
    assert_allclose(case.currents.moments, current(FIELD, eps), rtol=1e-9)
    assert "ε_host = 1.75" in case.assumed[0]


def test_only_the_bodys_nodes_may_be_listed_even_with_a_gap(read):
    nodes = np.array([node for node in np.ndindex(9, 4, 4) if node[0] != 4 and node[1:] not in ((0, 0), (3, 3))])
    text = csv(**components("", nodes * [2e-3, 1e-3, 6e-3]), Ex=1, Ey=0, Ez=2j)
    (case,) = read(text, F[0], scatterer_eps_r=4 - 1j, eps_r=HOST)
    assert_allclose(case.currents.moments, current(np.tile([1, 0, 2j], (len(nodes), 1)), 4 - 1j), rtol=1e-9)
    with pytest.raises(InputError, match="cut off"):
        read(csv(**BODY).rsplit("\n", 3)[0] + "\n", F[0], scatterer_eps_r=4)
    with pytest.raises(InputError, match="scattered"):
        scattered = np.random.default_rng(0).integers(50, size=(200, 3))
        read(csv(**components("", scattered), Ex=1, Ey=0, Ez=0), F[0], scatterer_eps_r=4)


def solver_rows(columns):
    return "".join(" ".join(f"{value:15.8g}" for value in row) + "\n" for row in np.column_stack(columns))


def cst(order):
    values = {
        f"E{a}{p}": getattr(FIELD[:, i], part)
        for i, a in enumerate("xyz")
        for p, part in (("Re", "real"), ("Im", "imag"))
    }
    names = sorted(values, key=order)
    header = "   ".join([*(f"{axis} [mm]" for axis in "xyz"), *(f"{name} [V/m]" for name in names)])
    return f"  {header}\n{'-' * 120}\n" + solver_rows([FLAT * 1e3, *(values[name] for name in names)])


HFSS = (
    "Grid Output Min: [-2mm 0mm -3mm] Max: [4mm 2mm 3mm] Grid Size: [2mm 1mm 6mm]\n"
    'X, Y, Z, Complex Vector data "<Ex,Ey,Ez>"\n' + solver_rows([FLAT, np.ascontiguousarray(FIELD).view(float)])
)


def comsol(**columns):
    rows = csv(**components("", FLAT), **columns).partition("\n")[2].replace("j", "i")
    titles = " ".join(f"emw.{name} @ freq=1E9" for name in columns)
    return f"% Model: a.mph\n% Length unit: m\n% x y z {titles}\n" + re.sub("[()]", "", rows).replace(",", " ")


TOTAL = components("J", current(FIELD, 4 - 1j, host=0) / CELL)
EXPORTS = {
    "CST export": cst(lambda name: name[:2]),
    "CST export, real parts first": cst(lambda name: name[2:] == "Im"),
    "HFSS export": HFSS,
    "COMSOL export": comsol(**components("E", FIELD)),
    "COMSOL export, total current": comsol(**TOTAL),
}


@pytest.mark.parametrize("form", EXPORTS)
def test_solvers_exports(read, form):
    (case,) = read(EXPORTS[form], F[0], scatterer_eps_r=4 - 1j, eps_r=HOST)
    assert case.format == form.partition(",")[0]
    assert_allclose(case.currents.points, FLAT)
    assert_allclose(case.currents.moments, current(FIELD, 4 - 1j), rtol=1e-9)


def test_a_total_current_is_named_unless_its_material_is_exported(read):
    with pytest.warns(UserWarning, match="total current.*displacement"):
        read(comsol(**TOTAL))
    (case,) = read(comsol(**TOTAL, epsrAv=4 - 1j), eps_r=HOST)
    assert_allclose(case.currents.moments, current(FIELD, 4 - 1j), rtol=1e-9)


@pytest.mark.parametrize("count", [3, 6])
def test_hfss_has_no_field_inside_metal(read, count):
    with pytest.warns(UserWarning, match="1 points are NaN, inside metal"):
        (case,) = read(HFSS.rsplit("\n", 2)[0] + "\n0.004 0.002 0.003" + " Nan" * count + "\n", F[0], scatterer_eps_r=4)
    assert_allclose(case.currents.moments, current(np.vstack([FIELD[:-1], [0, 0, 0]]), 4, host=1), rtol=1e-9)


IN_HOST = BODY | {"eps": EPS[..., 0, 0].ravel()}


@pytest.mark.parametrize(
    ("columns", "options", "words"),
    [
        (IN_HOST, {}, "if that is the host, give --eps-r 1.75"),
        (BODY | {"eps": np.where(FLAT[:, 2] < 0, 2.25, 1)}, {}, "substrate"),
        (IN_HOST, {"eps_r": HOST, "time_convention": "physics"}, "has gain"),
        (BODY, {"scatterer_eps_r": 4 + 1j}, "has gain"),
        (BODY | {"eps": 4, "eps_xy": 1}, {}, "'eps_xy' is not used"),
        (BODY | {"eps_r": 4, "eps_i": 1}, {}, "'eps_i' is not used"),
        (BODY | {"eps": 4, "n": 3}, {}, "'n' is not used"),
        (BODY | {"eps": 4, "mu_r": 2}, {}, "'mu_r' is not used"),
    ],
)
def test_warnings(read, columns, options, words):
    with pytest.warns(UserWarning, match=words):
        read(csv(**columns), F[0], **options)


REFUSED = [
    (csv(**BODY), {}, "needs the permittivity"),
    (csv(**IN_HOST), {"scatterer_eps_r": 4}, "leave out --scatterer-eps-r"),
    (csv(**BODY, eps_x=2), {}, "all of x, y and z"),
    (csv(**BODY, nx=-1, ny=0, nz=0), {}, "no refractive index"),
    (csv(**BODY, n=2, k=1e7), {}, "a wavenumber"),
    (written(np.savez, **AXES, t=np.arange(5), E=E.real, eps=2), {}, "array 't': this is a time-domain"),
    (csv(**BODY, area=1), {"scatterer_eps_r": 4}, "on a surface"),
    (csv(**IN_HOST).replace("Ex", "Ex (A/m)"), {}, "not a unit like V/m"),
    (written(np.savez, **AXES, f=F[:4], E=E, eps=2), {}, "must agree"),
    (written(np.savez, **AXES, E=E[..., 0, :].swapaxes(0, 1), eps=2), {}, r"indexed \[x, y, z\]"),
    (HFSS.rsplit("\n", 7)[0] + "\n", {"scatterer_eps_r": 4}, "cut off"),
    (HFSS.replace("Complex ", ""), {}, "one instant"),
    (HFSS.replace("Ex,Ey,Ez", "Hx,Hy,Hz"), {}, "export the complex vector E"),
    ("x [mm] y [mm] z [mm] Ex [V/m] Ey [V/m] Ez [V/m]\n" + "-" * 50 + "\n0 0 0 1 1 1\n", {}, "time-domain"),
    (b"\x89HDF\r\n\x1a\n" + bytes(99), {}, "HDF5.*numpy.savez"),
    ("##File Type: Currents\n##File Format: 4\n", {}, r"FEKO .*\(.os\).*\.ffe"),
    ("0 180 37\n0 360 73\nFrequencies 1\n", {}, r"\(.ffd\)"),
]


@pytest.mark.parametrize(("content", "options", "words"), REFUSED, ids=[words for *_, words in REFUSED])
def test_refusals(read, content, options, words):
    with pytest.raises(InputError, match=words):
        read(content, F[0], **options)
