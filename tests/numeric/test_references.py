"""Reference values against mpmath, and tables of them."""

import csv
import json
from decimal import Decimal

import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from oracle import SPHERICAL, assert_rounded, spherical_y
from pxm.derive import InputError, Unavailable
from pxm.numeric import reference, reference_table
from pxm.numeric.references import tables


def printed(name, digits, **arguments):
    (row,) = reference_table(name, digits=digits, **arguments)
    return [(value["re"], value["im"]) for value in row["values"]]


def rational(fraction):
    return mpmath.mpf(fraction.numerator) / fraction.denominator


ANGLES = st.fractions(-4, 4, max_denominator=1000)


@given(st.integers(1, 120), st.floats(-1, 1), ANGLES.filter(bool), ANGLES, st.sampled_from([1, 17, 50, 200]))
def test_harmonics_match_mpmath(l, share, theta, phi, digits):
    m = round(share * l)
    given = {"l": l, "m": m, "theta": str(theta), "phi": str(phi)}

    def Y(angle):
        """mpmath takes |sin θ|, where ours is analytic in θ."""
        return spherical_y(l, m, angle, rational(phi)) * mpmath.sign(mpmath.sin(angle)) ** m

    (scalar,), (radial, polar, azimuthal) = printed("Y", digits, **given), printed("X", digits, **given)
    assert all(text == "0" or len(Decimal(text).as_tuple().digits) == digits for text in (*scalar, *polar, *azimuthal))
    assert radial == ("0", "0")
    assert_rounded(scalar, lambda: Y(rational(theta)), digits)
    assert_rounded(
        polar, lambda: -m * Y(rational(theta)) / mpmath.sin(rational(theta)) / mpmath.sqrt(l * l + l), digits
    )
    assert_rounded(azimuthal, lambda: -1j * mpmath.diff(Y, rational(theta)) / mpmath.sqrt(l * l + l), digits)


@given(st.integers(0, 200), st.integers(-999, 999).filter(bool), st.integers(-999, 999), st.integers(-12, -1))
def test_bessel_functions_match_mpmath(l, real, imaginary, exponent):
    text = f"{real}e{exponent}{imaginary:+}e{exponent}j"
    for name, function in zip(("jn", "yn", "h1", "h2"), SPHERICAL.values(), strict=True):
        (found,) = printed(name, 30, l=l, z=text)
        assert_rounded(found, lambda f=function: f(l, mpmath.mpc(real, imaginary) * mpmath.mpf(10) ** exponent), 30)


def test_a_thousand_digits():
    (found,) = printed("Y", 1000, l=40, m=-7, theta="pi/7", phi="1/3")
    assert_rounded(found, lambda: spherical_y(40, -7, mpmath.pi / 7, mpmath.mpf(1) / 3), 1000)


def test_a_zero_part_of_a_high_mode_is_exact():
    (_, polar, azimuthal) = printed("wave", 20, l=61, m=1, kind="regular", k=1, r=1, theta=1, phi="pi/2")
    assert (polar[0], azimuthal[1]) == ("0", "0")

    def expected():
        return -SPHERICAL[sp.jn](61, 1) * spherical_y(61, 1, 1, mpmath.pi / 2) / mpmath.sin(1) / mpmath.sqrt(61 * 62)

    assert_rounded(polar, expected, 20)


@pytest.mark.parametrize(("name", "l"), [("wave", 1), ("curl-wave", 1), ("curl-wave", 3)])
def test_regular_waves_are_continuous_at_the_origin(name, l):
    at, near = (reference(name, l=l, m=1, kind="regular", k=2, r=r, theta=1, phi=1) for r in (0, "1e-30"))
    assert list(map(complex, at)) == pytest.approx(list(map(complex, near)), abs=1e-25)
    assert any(at) == ((name, l) == ("curl-wave", 1))


def test_legendre_functions_beside_the_end_of_their_range():
    (found,) = printed("Plm", 30, l=2, m=1, x="1-1e-50")
    assert found == ("-4.24264068711928514640506617263e-25", "0")  # −3x√(1 − x²), with √2 = 1.41421356237309504880…


@pytest.mark.parametrize(
    ("name", "arguments", "digits", "right"),
    [
        ("jn", {"l": 5, "z": "0.01"}, 15, ("9.61997262003429e-15", "0")),
        ("P", {"l": 44, "x": 1}, 3, ("1.00", "0")),
        ("jn", {"l": 0, "z": -2}, 15, ("0.454648713412841", "0")),
        ("Y", {"l": 646, "m": 0, "theta": 1, "phi": 0}, 15, ("0.0405711034070523", "0")),
        ("h2", {"l": 3, "z": "20-30j"}, 10, ("2.879740381e-15", "-7.592028119e-16")),
        ("yn", {"l": 720, "z": 3}, 15, ("-2.99495751968666e+1617", "0")),
        ("Plm", {"l": 10, "m": 1, "x": 1}, 5, ("0", "0")),
        ("Plm", {"l": 10, "m": 1, "x": 0}, 5, ("0", "0")),
    ],
)
def test_where_libraries_are_wrong(name, arguments, digits, right):
    assert printed(name, digits, **arguments) == [right]


def test_exact_zeros_and_poles():
    assert reference("jn", l=0, z="pi") == reference("jn", l=3, z=0) == 0
    assert reference("Y", l=301, m=100, theta="pi/2", phi=1) == 0
    assert reference("Y", l=2, m=0, theta="acos(1/sqrt(3))") == 0
    assert reference("X", l=90, m=89, theta="pi", phi=1) == reference("X", l=0, m=0) == [0, 0, 0]
    assert reference("X", l=500, m=0, theta=0, phi=1) == [0, 0, 0]
    # At the pole X_l1 = √((2l+1)/16π) e^(jφ) (e_θ + j e_φ).
    assert printed("X", 6, l=500, m=1, theta=0, phi=0)[1:] == [("4.46254", "0"), ("0", "4.46254")]
    with pytest.raises(Unavailable, match=r"no value for h2\(l = 1, z = 0\)"):
        reference("h2", l=1, z=0)


def test_text_is_exact_and_a_float_is_what_it_holds():
    before = mpmath.mp.prec
    assert printed("P", 20, l=1, x="0.1") == [("0.10000000000000000000", "0")]
    assert printed("P", 20, l=1, x=0.1) == [("0.10000000000000000555", "0")]
    assert mpmath.nstr(reference("P", 40, l=1, x="1/3"), 40) == "0." + "3" * 40
    assert mpmath.mp.prec == before


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("y", {}, "no quantity 'y'; did you mean Y"),
        ("Y", {"l": 1, "m": 2, "theta": 0, "phi": 0}, "must not exceed l"),
        ("Y", {"l": 1.5, "m": 0, "theta": 0}, "l must be a whole number"),
        ("Y", {"l": 1, "m": 1, "theta": 0}, "needs a value for phi"),
        ("dipole-E", {"k": 1, "r": 1, "theta": "j", "p_0": 1}, "theta must be real"),
        ("Y", {"l": 10**6, "m": 0, "theta": 0}, "past the limit"),
        ("jn", {"l": -1, "z": 1}, "at least 0"),
        ("jn", {"l": 1, "z": float("nan")}, "finite"),
        ("jn", {"l": 1, "z": 1, "k": 1}, "no argument 'k'; it takes l, z"),
        ("jn", {"l": 1, "z": 1, "digits": 1001}, "limit of 1000"),
        ("green", {"k": 0, "R": 1}, "k must be positive"),
        ("wave", {"l": 1, "m": 0, "kind": "in"}, "one of outgoing, regular"),
        ("addition-theorem", {"lmax": 1, "k": 1, "r": 1, "r_s": 2, "psi": 0}, "it needs r′ < r"),
    ],
)
def test_bad_input(name, arguments, message):
    with pytest.raises(InputError, match=message):
        reference(name, **arguments)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1, 1/3,-2..0", ["1", "1/3", "-2", "-1", "0"]),
        ("0..pi:3", ["0", "pi/2", "pi"]),
        ("0.1..0.3:3", ["0.1", "0.2", "0.3"]),
        ("1e-2..100:3:log", ["0.01", "1", "100"]),
        ("-1..-2:3:log", ["-1", "-sqrt(2)", "-2"]),
        ("1..j:3", ["1", "0.5+0.5j", "1j"]),
    ],
)
def test_ranges(text, values):
    assert [row["arguments"]["z"] for row in reference_table("jn", l=0, z=text, digits=3)] == values


@pytest.mark.parametrize("text", ["0..pi", "0:10", "0...1", "1..2:1", "0..1:3:log", "1..9999999", "1,,2", "1..2:3:x"])
def test_bad_ranges(text):
    with pytest.raises(InputError, match="z = "):
        reference_table("jn", l=0, z=text)


def test_modes_of_a_table():
    def modes(l, m):
        return [
            (row["arguments"]["l"], row["arguments"]["m"]) for row in reference_table("Y", l=l, m=m, theta=1, phi=1)
        ]

    assert modes("0..1", "all") == modes(range(2), [-2, -1, 0, 1]) == [(0, 0), (1, -1), (1, 0), (1, 1)]
    with pytest.raises(InputError, match="limit of 1000000 rows"):
        modes("0..5000", "all")
    with pytest.raises(InputError, match="must not exceed"):
        modes("1,2", 3)


def test_files(tmp_path):
    given = {"l": 1, "m": 1, "theta": "0,-pi/2", "phi": 0, "digits": 4}
    rows = reference_table("X", tmp_path / "x.json", **given)
    stored = json.loads((tmp_path / "x.json").read_text())
    assert (stored["version"], stored["digits"], stored["components"]) == (1, 4, ["r", "theta", "phi"])
    assert "Condon" in stored["conventions"]
    assert stored["rows"] == rows
    reference_table("X", tmp_path / "x.csv", **given)
    lines = (tmp_path / "x.csv").read_text("ascii").splitlines()
    assert lines[0] == "# pxm-reference version 1"
    _, last = csv.DictReader(line for line in lines if not line.startswith("#"))
    assert (last["theta"], last["theta_decimal"], last["re_theta"]) == ("(-pi/2)", "-1.5707963267948966", "0.2443")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["x.csv", "x.json"]


def test_a_row_with_no_value_says_why():
    with pytest.warns(UserWarning, match="1 of 2 rows have no value"):
        rows = reference_table("h2", l=0, z=[0, 1])
    assert rows[0]["values"] is None
    assert "singular" in rows[0]["note"]


def test_an_interrupted_table_resumes_and_spares_the_old_file(tmp_path, monkeypatch):
    path, given = tmp_path / "j.csv", {"l": "0..9", "z": "1,2", "digits": 8}
    path.write_text("old")

    def interrupt(done, total):
        if done == 12:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        reference_table("jn", path, progress=interrupt, **given)
    assert path.read_text() == "old"
    (journal,) = tmp_path.glob("*.partial")
    journal.write_text(journal.read_text().replace("0.84147098", "0.94147098")[:-9])  # one line changed, one cut off

    reference_table("jn", tmp_path / "j.csv", l=0, z=5)  # another request must not pick the journal up
    computed, outcomes = [], tables._outcomes
    monkeypatch.setattr(tables, "_outcomes", lambda *work: computed.append(work) or outcomes(*work))
    rows = reference_table("jn", path, **given)
    assert len(computed) == 20 - 12 + 2
    assert rows == reference_table("jn", **given)
    assert list(tmp_path.iterdir()) == [path]
