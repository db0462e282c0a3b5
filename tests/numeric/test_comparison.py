"""Tables from another code, here SciPy, judged against the reference values."""

import math

import numpy as np
import pytest
from scipy.special import lpmv, sph_harm_y, spherical_jn, spherical_yn

from pxm.derive import InputError
from pxm.numeric import compare_table, reference_table

ANGLES = [(0.3, 1.1), (math.pi / 2, 2.0), (math.pi, 0.4)]
MODES = [(l, m, *angles) for l in range(4) for m in range(-l, l + 1) for angles in ANGLES]


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "mine.csv").write_text(text, encoding)
        return tmp_path / "mine.csv"

    return save


def harmonics(function, digits=17):
    values = ((mode, complex(function(*mode))) for mode in MODES)
    rows = (f"{l},{m},{theta!r},{phi!r},{y.real:.{digits}g},{y.imag:.{digits}g}\n" for (l, m, theta, phi), y in values)
    return "l,m,theta,phi,re,im\n" + "".join(rows)


def test_a_right_table_passes_at_its_zeros_too(saved):
    found = compare_table("Y", saved(harmonics(sph_harm_y)))
    assert found
    assert (found.rows, found.failed, found.mismatch) == (48, 0, ())


@pytest.mark.parametrize(
    ("theirs", "words"),
    [
        (lambda *a: np.conj(sph_harm_y(*a)), ["conjugated"]),
        (lambda l, m, *a: (-1) ** m * sph_harm_y(l, m, *a), ["no Condon–Shortley"]),
        (lambda l, m, *a: (-1) ** max(m, 0) * sph_harm_y(l, m, *a), ["m > 0 only"]),
        (lambda l, m, theta, phi: sph_harm_y(l, m, phi, theta), ["swapped"]),
        (lambda l, m, *a: sph_harm_y(l, m, *np.radians(a)), ["degrees"]),
        (lambda *a: math.sqrt(4 * math.pi) * sph_harm_y(*a), ["constant factor √(4π)"]),
        (lambda *a: 1.7 * sph_harm_y(*a), ["constant factor 1.7"]),
        (lambda l, m, t, p: -1j * np.conj(sph_harm_y(l, m, p, t)), ["swapped", "conjugated", "constant factor −j"]),
        (lambda l, m, t, p: lpmv(m, l, math.cos(t)) * np.exp(1j * m * p), ["no normalisation", "√(4π)"]),
    ],
)
def test_conventions_are_recognised(saved, theirs, words):
    found = compare_table("Y", saved(harmonics(theirs)))
    assert not found
    assert len(found.mismatch) == len(words)
    assert all(word in difference for word, difference in zip(words, found.mismatch, strict=True))
    assert found.unexplained == 0


def test_a_bug_is_not_called_a_convention(saved):
    found = compare_table(
        "Y", saved(harmonics(lambda l, m, *a: sph_harm_y(l, m, *a) * (-1 if (l, m) == (3, 2) else 1)))
    )
    assert found.mismatch == ()
    assert {(row.arguments["l"], row.arguments["m"]) for row in found.worst[: found.failed]} == {(3, 2)}
    assert found.worst[0].error == pytest.approx(2)
    assert compare_table("jn", saved("l,z,value\n1,2,0.7\n")).mismatch == ()


def test_rounding_of_arguments_excuses_no_more_than_it_can_cause(saved):
    assert compare_table("jn", saved(f"l,z,value\n0,1234567.1,{math.sin(1234567.1) / 1234567.1}\n"))
    assert not compare_table("jn", saved(f"l,z,value\n0,1e15,{math.sin(1e15) / 1.001e15}\n"))
    assert not compare_table("jn", saved(f"l,z,value\n0,{math.pi},1e-14\n"))


def test_a_convention_shows_through_single_precision_and_a_bug(saved):
    table = harmonics(lambda l, m, *a: np.nan if (l, m, a[0]) == (2, 1, 0.3) else np.conj(sph_harm_y(l, m, *a)), 7)
    found = compare_table("Y", saved(table), tolerance=1e-6)
    assert (len(found.mismatch), found.unexplained) == (1, 1)
    assert (found.worst[0].line, found.worst[0].error) == (23, math.inf)


def test_the_other_hankel_function(saved):
    points = [(l, z) for l in range(3) for z in (1 + 0.5j, 2 - 1j)]
    rows = (f"{l}\t{z}\t{complex(spherical_jn(l, z) + 1j * spherical_yn(l, z))}\n" for l, z in points)
    found = compare_table("h2", saved("l\tz\th_l(z)\n" + "".join(rows)))
    assert (len(found.mismatch), found.unexplained) == (2, 0)


def test_a_table_as_a_spreadsheet_saves_it(saved):
    y = sph_harm_y(2, 1, math.pi / 6, 0.5)
    text = f"My results\n\nIm;Theta [deg];M;Re\n{y.imag};30;1.0;{y.real}\n".replace(".", ",")
    assert compare_table("Y", saved(text, "utf-16"), l=2, phi="0.5")


@pytest.mark.filterwarnings("ignore:.*no value")
@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("X", {"l": "1..2", "m": "all", "theta": "-pi/3,1/3", "phi": 1}),
        ("h2", {"l": 720, "z": "0,3,-1+2j"}),
        ("dipole-E", {"axis": "x,y", "p_0": "j", "k": 1, "r": 2, "theta": 1, "phi": 2}),
    ],
)
def test_our_own_tables_are_read_back(tmp_path, name, given):
    reference_table(name, tmp_path / "ours.csv", digits=40, **given)
    assert compare_table(name, tmp_path / "ours.csv", tolerance=1e-39)
    assert not compare_table(name, tmp_path / "ours.csv", tolerance=1e-43)


def test_a_table_of_version_1_still_opens(saved):
    stored = """# pxm-reference version 1
# quantity: X
# conventions: SI units; time factor exp(+j omega t); Y_lm has the Condon-Shortley phase; theta is the polar angle
# digits: 17
l,m,theta,phi,theta_decimal,re_r,im_r,re_theta,im_theta,re_phi,im_phi
1,1,(-pi/4),0.5,-0.78539816339744831,0,0,0.21439452207091790,0.11712426121621195,-0.082819359347448015,0.15159982040559498
1,1,(1/3),0.5,0.33333333333333333,0,0,0.21439452207091790,0.11712426121621195,-0.11067738421824130,0.20259359288274220
"""
    found = compare_table("X", saved(stored), tolerance=1e-15)
    assert found and found.rows == 2


def test_a_row_with_no_reference_value_never_counts_as_passed(saved):
    found = compare_table("yn", saved(f"l,z,value\n0,1,{-math.cos(1)}\n0,0,-inf\n"))
    assert not found
    assert (found.failed, found.unchecked[0][:16]) == (0, "line 3: no value")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("l,m,theta,re,im\n1,1,0,0,0\n", "needs a value for phi"),
        ("l,m,theta,phi\n1,1,0,0\n", "no column holds the values"),
        ("l,m,theta,phi,re\n1,1,0,0,0\n", "no column for its imaginary part"),
        ("l,m,theta,phi,value\n1,1,0,0,1\n1,2,0,0,1\n", "line 3: .m. must not exceed l"),
        ("l,m,theta,phi,value\n1,1,0,0,\n", "line 2, column 'value': the cell is empty"),
        ("l,m,theta,phi,value\n1,1,up,0,1\n", "line 2, column 'theta'"),
        ("l,m,theta [gon],phi,value\n1,1,0,0,1\n", "radians or degrees"),
    ],
)
def test_bad_tables(saved, text, message):
    with pytest.raises(InputError, match=message):
        compare_table("Y", saved(text))


def test_our_own_json_table_is_compared_and_a_changed_row_is_found(tmp_path):
    path = tmp_path / "X.json"
    rows = reference_table("X", path, l=[1, 2], m=1, theta=["pi/3", "0.5"], phi="-1/3", time_convention="physics")
    assert compare_table("X", path)
    text, digits = path.read_text(), rows[2]["values"][1]["re"]
    path.write_text(text.replace(digits, "0.25", 1))
    found = compare_table("X", path)
    assert not found
    assert found.worst[0].line == text[: text.index(digits)].count("\n") + 1
    for damaged, words in [
        (text[:-40], "cut off"),
        (text.replace('"im"', '"imag"'), "every row needs"),
        (text.replace('"version": 1', '"version": 9'), "version '9'"),
        (text.replace('"X"', '"Y"'), "a table of 'Y'"),
        ('[{"l": 1}]', "pxm-reference"),
    ]:
        path.write_text(damaged)
        with pytest.raises(InputError, match=words):
            compare_table("X", path)
