"""Rows of different cases are never added up unasked."""

import io

import numpy as np
import pytest

from pxm.derive.errors import InputError
from solver_files import C

pytestmark = pytest.mark.filterwarnings("error")


def table(title, *rows):
    """Each row is its z, and its value in the last column."""
    return f"x,y,z,Ilx,Ily,Ilz,{title}\n" + "".join(
        f"0,0,{z},0,0,{n}j,{value}\n" for n, (z, value) in enumerate(rows, 1)
    )


def summary(cases):
    return [(case.label, case.currents.moments[:, 2].imag.tolist()) for case in cases]


@pytest.mark.parametrize("title", ["wavelength (nm)", "lambda0 [nm]", "λ / nm"])
def test_a_wavelength_column_makes_a_sweep(read, title):
    assert [case.frequency for case in read(table(title, (0, 500), (0, 600)))] == pytest.approx([C / 6e-7, C / 5e-7])


@pytest.mark.parametrize(("title", "frequency", "words"), [("f", 300, "taken in Hz"), ("wavelength", C / 300, "in m")])
def test_an_assumed_unit_gets_a_warning(read, title, frequency, words):
    with pytest.warns(UserWarning, match=words):
        assert read(table(title, (0, 300)))[0].frequency == frequency


@pytest.mark.parametrize(
    ("title", "values", "labels"),
    [("gap (mm)", (2.5, 10), ["gap=2.5 mm", "gap=10 mm"]), ("feed", ("left", "right"), ["feed=left", "feed=right"])],
)
def test_a_column_under_which_the_points_return_is_a_parameter(read, title, values, labels):
    rows = [(z, value) for z in (0, 1) for value in values]
    assert summary(read(table(title, *rows), 1e8)) == [(labels[0], [1, 3]), (labels[1], [2, 4])]


def test_a_parameter_and_a_frequency_together(read):
    rows = [(0, f"{f},{port}") for port in (1, 2) for f in (1, 2)]
    found = [(case.frequency, case.label) for case in read(table("f (GHz),port", *rows))]
    assert found == [(1e9, "port=1"), (1e9, "port=2"), (2e9, "port=1"), (2e9, "port=2")]


def test_a_repeated_point_is_added_only_when_asked(read):
    text = table("id", (0, 1), (1, 2), (0, 3))
    with pytest.raises(InputError, match="line 4: this point is already on line 2; give --sum-rows"):
        read(text, 1e8)
    assert summary(read(text, 1e8, sum_rows=True)) == [("", [1, 2, 3])]


@pytest.mark.parametrize("heights", [(0, 1, 2, 3), (0, 1, 0, 2)])
def test_groups_of_rows_at_other_points_are_asked_about(read, heights):
    text = table("length", *zip(heights, (5, 5, 7, 7), strict=True))
    with pytest.raises(InputError, match="--sum-rows .* --sweep 'length'"):
        read(text, 1e8)
    assert summary(read(text, 1e8, sweep=["Length"])) == [("length=5", [1, 2]), ("length=7", [3, 4])]
    assert summary(read(text, 1e8, sum_rows=True)) == [("", [1, 2, 3, 4])]
    with pytest.raises(InputError, match="spare columns, which are 'length'"):
        read(text, 1e8, sweep="width")


@pytest.mark.parametrize("title", ["h (mm)", "dz (nm)", "k", "index", "height"])
@pytest.mark.parametrize("values", [(5, 5, 7, 7), (1.5, 2, 2.5, 3)], ids=["in groups", "one a row"])
def test_rows_that_differ_in_an_unknown_column_are_asked_about(read, title, values):
    text = table(title, *enumerate(values))
    with pytest.raises(InputError, match="the rows differ in it"):
        read(text, 1e8)
    assert len(read(text, 1e8, sweep=title)) == len(set(values))


def test_the_advice_to_add_rows_keeps_the_cases_that_were_found(read):
    text = table("gap,size", (0, "1,5"), (1, "1,6"), (0, "2,7"), (1, "2,8"))
    with pytest.raises(InputError, match="give --sweep 'gap' --sum-rows if"):
        read(text, 1e8)
    assert summary(read(text, 1e8, sweep="gap", sum_rows=True)) == [("gap=1", [1, 2]), ("gap=2", [3, 4])]


def test_a_grid_is_asked_about_if_its_parts_could_be_cases(read):
    def grid(value):
        rows = (f"{x},{y},{z},0,0,1j,{value(x, y, z)}\n" for x, y, z in np.ndindex(2, 2, 4))
        return "x,y,z,Jx,Jy,Jz,other\n" + "".join(rows)

    with pytest.raises(InputError, match="--sweep 'other'"):
        read(grid(lambda x, y, z: z // 2), 1e8)
    assert len(read(grid(lambda x, y, z: x + y + z), 1e8)) == 1


def test_an_index_may_number_the_rows(read):
    assert summary(read(table("index", (5, 0), (6, 1), (7, 2)), 1e8)) == [("", [1, 2, 3])]


@pytest.mark.parametrize("title", ["wire", "Segment No", "|H|", "Re(Hx)", "eps_r", "comment"])
def test_columns_that_describe_the_parts_of_a_source_are_passed_over(read, title):
    text = table(title, (0, 1), (1, 1), (2, 2), (3, 2))
    assert summary(read(text, 1e8)) == [("", [1, 2, 3, 4])]


@pytest.mark.parametrize("title", ["t", "t (ns)", "Time"])
def test_instants_are_not_phasors(read, title):
    with pytest.raises(InputError, match="time-domain"):
        read(table(title, (0, 0), (0, 1)).replace("j", ""), 1e8)


def test_a_parameter_in_an_archive(read):
    stream = io.BytesIO()
    np.savez(stream, points=np.zeros((2, 3)), moments=[[0, 0, 1j], [0, 0, 2j]], port=["a", "b"], E=np.arange(5))
    assert summary(read(stream.getvalue(), 1e8)) == [("port=a", [1]), ("port=b", [2])]


def test_an_archive_with_a_list_of_points_for_each_value(read):
    stream, points = io.BytesIO(), np.arange(24.0).reshape(2, 4, 3)
    np.savez(stream, points=points, moments=1j * points, gap=[3, 5])
    with pytest.raises(InputError, match="--sweep 'gap'"):
        read(stream.getvalue(), 1e8)
    assert summary(read(stream.getvalue(), 1e8, sweep="gap")) == [("gap=3", [2, 5, 8, 11]), ("gap=5", [14, 17, 20, 23])]


def test_a_parameter_in_an_archive_with_a_frequency_axis(read):
    stream, moments = io.BytesIO(), 1j * np.arange(24.0).reshape(4, 2, 3)
    np.savez(stream, points=np.arange(12.0).reshape(4, 3), moments=moments, f=[1e8, 2e8], port=list("aabb"))
    with pytest.raises(InputError, match="--sweep 'port'"):
        read(stream.getvalue())
    expected = [("port=a", [2, 8]), ("port=b", [14, 20]), ("port=a", [5, 11]), ("port=b", [17, 23])]
    assert summary(read(stream.getvalue(), sweep="port")) == expected
