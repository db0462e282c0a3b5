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


def test_a_letter_alone_is_no_field(read):
    with pytest.raises(InputError, match="--sweep 'h"):
        read(table("h (mm)", (0, 5), (1, 5), (2, 7), (3, 7)), 1e8)


def test_one_value_a_row_gets_a_warning(read):
    with pytest.warns(UserWarning, match="'height': the rows differ"):
        assert len(read(table("height", (0, 5), (1, 7)), 1e8)) == 1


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
