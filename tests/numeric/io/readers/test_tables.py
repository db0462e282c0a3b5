"""Tables and archives, as people save them."""

import io
import re
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from pxm.derive.errors import InputError
from pxm.numeric import read_currents

pytestmark = pytest.mark.filterwarnings("error")

POINTS = np.array([[0.5, -0.25, 0], [0.125, 2, -1.5]])
MOMENTS = np.array([[1.5 + 2j, 0, -0.25j], [-3, 0.5 - 0.5j, 1e-3]])
SPLIT = """x,y,z,Ilx_re,Ilx_im,Ily_re,Ily_im,Ilz_re,Ilz_im
0.5,-0.25,0,1.5,2,0,0,0,-0.25
0.125,2,-1.5,-3,0,0.5,-0.5,1e-3,0
"""
JOINED = "x,y,z,Ilx,Ily,Ilz\n0.5,-0.25,0,1.5+2i,0,-0.25i\n0.125,2,-1.5,-3,0.5-0.5i,1e-3\n"
ROWS = JOINED.partition("\n")[2]


def saved(write, *arguments, **options):
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue()


FORMS = {
    "two columns": SPLIT,
    "i": JOINED,
    "j": JOINED.replace("i", "j"),
    "spaced": JOINED.replace("+2", " + 2").replace("5-0", "5 - 0"),
    "tabs": SPLIT.replace(",", "\t"),
    "spaces": JOINED.replace(",", "   "),
    "decimal commas": SPLIT.replace(",", ";").replace(".", ","),
    "complex cells left as text": "Ilx;Ily;Ilz;x;y;z\n1.5+2i;0;-0.25i;0,5;-0,25;0\n-3;0.5-0.5i;0,001;0,125;2;-1,5\n",
    "quoted decimal commas": re.sub(r"(-?\d)\.(\d+)", r'"\1,\2"', SPLIT),
    "capitals": JOINED.upper(),
    "reversed": "\n".join(",".join(line.split(",")[::-1]) for line in SPLIT.splitlines()),
    "title and blanks": "Feed region, run 3\n\n" + SPLIT.replace("\n", "\n,,,,,,,,\n\n# checked\n"),
    "real() and imag()": re.sub(r"(Il.)_im", r"imag(\1)", re.sub(r"(Il.)_re", r"Re(\1)", SPLIT)),
    "units": "x [mm],y (cm),z/m,Ilx (mA·m),Ily [A*mm],Ilz (Am)\n500,-25,0,1500+2e3i,0,-.25i\n"
    "125,200,-1.5,-3e3,500-500i,1e-3",
    "a row of units": "x,y,z,Ilx,Ily,Ilz\nm,m,m,A*m,A*m,A*m\n" + ROWS,
    "an index column": "," + JOINED.replace("\n0", "\n7,0"),
    "minus signs": JOINED.replace("-", "−"),
    "savetxt": saved(np.savetxt, np.hstack([POINTS, MOMENTS]), header="x y z Ilx Ily Ilz"),
    "Windows": ("Ströme\n" + SPLIT).replace("\n", "\r\n").encode("cp1252"),
    **{encoding: SPLIT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "archive": saved(np.savez, points=POINTS, moments=MOMENTS, notes=np.array([{}])),
    "archive of columns": saved(
        np.savez_compressed, **dict(zip(["X", "Y", "Z", "Ilx", "Ily", "Ilz"], [*POINTS.T, *MOMENTS.T], strict=True))
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_currents(read, form):
    (case,) = read(FORMS[form], 1e8)
    assert_allclose(case.currents.points, POINTS, rtol=1e-15)
    assert_allclose(case.currents.moments, MOMENTS, rtol=1e-15)


def test_magnitude_and_phase(read):
    (case,) = read("x,y,z,|Ilx|,phase Ilx (deg),Ily,Ilz\n0,0,0,2,-90,0,0\n", 1e8)
    assert case.currents.moments[0] == pytest.approx([-2j, 0, 0])


def test_options_supply_what_the_file_leaves_out(read):
    with pytest.warns(UserWarning, match="taken in A.m"):
        (case,) = read(JOINED, 1e8, length_unit="mm", time_convention="exp(−iωt)")
    assert_allclose(case.currents.points, POINTS / 1000)
    assert_allclose(case.currents.moments, MOMENTS.conj())
    assert (case.length_unit, case.time_convention) == ("mm", "exp(-iwt)")


def test_a_frequency_column_makes_a_sweep(read):
    table = "f (MHz),x,y,z,Ilx,Ily,Ilz\n200,0,0,0,1,0,0\n100,0,0,0,2,0,0\n200,0,0,1,3,0,0\n"
    assert [(case.frequency, len(case.currents)) for case in read(table)] == [(1e8, 1), (2e8, 2)]
    assert [case.frequency for case in read(table, 2e8)] == [2e8]
    with pytest.raises(InputError, match=r"no currents at 3e\+08 Hz; the file has 1e\+08, 2e\+08"):
        read(table, 3e8)


GRID = [(x, y, z) for y in (0, 2) for x in (3, 0, 1) for z in (0, 5)]
DENSITY = "x,y,z,Jx,Jy,Jz\n" + "".join(f"{x},{y},{z},1,0,2j\n" for x, y, z in GRID)


def test_each_node_of_an_uneven_grid_stands_for_its_cell(read):
    (case,) = read(DENSITY.replace("x,y,z,Jx,Jy,Jz", "x (mm),y (mm),z (mm),Jx (A/mm²),Jy (A/mm²),Jz (A/mm²)"), 1e8)
    assert_allclose(case.currents.moments, np.outer([{0: 10, 1: 15, 3: 20}[x] for x, _, _ in GRID], [1e-3, 0, 2e-3j]))


def test_an_archive_indexed_by_its_axes(read):
    J = np.arange(36.0).reshape(3, 2, 2, 3)
    (case,) = read(saved(np.savez, x=[0, 1, 2], y=[0, 2], z=[0, 5], J=J, frequency=1e8))
    assert_allclose(case.currents.moments[(case.currents.points == [2, 0, 5]).all(axis=1)], [10 * J[2, 0, 1]])


@pytest.mark.parametrize(("unit", "weight", "size"), [("A/m^2", "dV (mm^3)", 1e-9), ("A/m", "dS [cm²]", 1e-4)])
def test_weights(read, unit, weight, size):
    (case,) = read(f"x,y,z,Jx ({unit}),Jy ({unit}),Jz ({unit}),{weight}\n0,1,2,1,2j,3,4\n", 1e8)
    assert_allclose(case.currents.moments, [[4 * size, 8j * size, 12 * size]])


def test_a_long_table_is_read_across_blocks_and_names_a_late_line(read, monkeypatch):
    monkeypatch.setattr("pxm.numeric.io.delimited.table._BLOCK", 200)
    table = JOINED + ROWS * 20 + "# a note\n" + ROWS * 20
    assert_allclose(read(table, 1e8, sum_rows=True)[0].currents.moments, np.tile(MOMENTS, (41, 1)))
    with pytest.raises(InputError, match="line 85, column 'Ily': the cell is empty"):
        read(table + "0,0,0,1,,1\n", 1e8)


FIXED = "x,y,z,Ilx,Ily,Ilz\n" + "0,0,0,1,1,1.234567e-05\n" * 4
REFUSED = [
    ("", "empty"),
    (ROWS, "no header row"),
    (JOINED.splitlines()[0], "no rows"),
    (JOINED.replace(",-3,", ",,"), "line 3, column 'Ilx': the cell is empty"),
    (JOINED.replace(",-3,", ",nan,"), "line 3, column 'Ilx'"),
    (JOINED.replace(",-3,", ",1 + 2,"), "line 3, column 'Ilx'"),
    (JOINED.replace(",-3,", ",1e999,"), "too large"),
    (JOINED.replace("0.125", "#N/A"), "line 3, column 'x'"),
    (JOINED.replace("0.125", "1j"), "line 3, column 'x': .* not a real"),
    (SPLIT[:-12], "line 3.*cut off"),
    (FIXED[:-2], "line 5.*cut off"),
    (SPLIT.replace("0.125", "0,125"), "line 3.*decimal commas"),
    ("x;y;z;Ilx;Ily;Ilz\n0,5;0;0;1.250;0;0\n", "line 2.*ambiguous"),
    ("x\ty\tz\tIlx\tIly\tIlz\n0\t0\t0\t1,250\t0\t0\n", "decimals or thousands"),
    (SPLIT.replace("Ilz_im", "other"), "imaginary part"),
    (JOINED.replace("Ilz", "Jz"), "both"),
    (JOINED.replace("Ilz", "ILX"), "the same thing"),
    (JOINED.replace("x,y", "x (mm),y"), "column 'y': it has no unit"),
    (JOINED.replace("x,y", "x (λ),y"), "not one of m"),
    (JOINED.replace("Ilx", "Ilx (V/m)"), "not a unit like"),
    ("x,y,z,|Ilx|,arg(Ilx),Ily,Ilz\n0,0,0,1,1,0,0\n", "phase needs its unit"),
    (JOINED.replace("Il", "J"), "scattered"),
    (DENSITY.rsplit("\n", 2)[0] + "\n", "line 12, do not fill"),
    (DENSITY + "0,0,0,1,1,1\n", "line 14: this point .* line 4"),
    ("x,y,z,Jx,Jy,Jz,dV\n0,0,0,1,1,1,-1\n", "line 2, column 'dV'"),
    ("x (mm),y (mm),z (mm),Jx,Jy,Jz,dV\n0,0,0,1,1,1,1\n", r"m\^3 or mm\^3"),
    (saved(np.savez, points=np.array([{}]), moments=MOMENTS), "pickle"),
    (saved(np.savez, points=POINTS.T, moments=MOMENTS.T), "last axis"),
    (saved(np.savez, points=POINTS, moments=MOMENTS[:1]), "must agree"),
    (saved(np.savez, points=POINTS, moments=MOMENTS * np.nan), "not finite"),
    (saved(np.savez, POINTS, MOMENTS), "no array points"),
    (saved(np.save, POINTS), "unnamed"),
    (FORMS["archive"][:300], "cut off"),
]


@pytest.mark.parametrize(("content", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_refusals(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content, 1e8)


def test_options_must_agree_with_the_file_and_fill_its_gaps(read):
    with pytest.raises(InputError, match="states no frequency"):
        read(JOINED)
    with pytest.raises(InputError, match="lengths are in mm, but --length-unit says nm"):
        read(FORMS["units"], 1e8, length_unit="nm")


@given(st.sampled_from(sorted(FORMS)), st.floats(0, 1), st.integers(0, 4), st.binary(max_size=3))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path_factory, form, where, lost, inserted):
    content = FORMS[form] if isinstance(FORMS[form], bytes) else FORMS[form].encode()
    at, path = int(where * len(content)), tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(content[:at] + inserted + content[at + lost :])
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            assert np.isfinite(read_currents(path, 1e8)[0].currents.moments).all()
    except InputError as error:
        assert str(error).startswith(str(path))
