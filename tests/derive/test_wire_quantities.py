"""The wire quantities of `pxm derive` and `pxm reference`."""

import math

import pytest
from sympy import Symbol, cos, csc, sin, sympify

from pxm.derive import InputError, antennas
from pxm.derive.quantities import quantities
from pxm.numeric import driven_element, driven_loop, expand_source, reference

k, L, h, alpha, I_0, c = map(Symbol, ("k", "L", "h", "alpha", "I_0", "c"))
HALF = k * h * csc(alpha) / 2
PRINTED = {  # Note 243's F22 and F34
    "line-px": 8 * I_0 / (c * k**2) * sin(alpha) * sin(HALF) * sin(k * L + HALF),
    "line-my": -2 * I_0 / k * (h * sin(k * L) + 2 * (L * sin(alpha) + h * cos(alpha)) * sin(HALF) * cos(k * L + HALF)),
}
LINE = {"k": 0.7, "L": 1.1, "h": 0.2, "alpha": 0.6, "I_0": 1.5}


def value(name, **arguments):
    found = reference(name, digits=16, **arguments)
    return [complex(entry) for entry in found] if isinstance(found, list) else complex(found)


def test_the_lines_electric_dipole_reads_back():
    found = sympify(str(quantities()["line-px"].build()))
    assert found.free_symbols == {k, L, h, alpha, I_0, c}
    assert (found / PRINTED["line-px"]).subs(LINE | {"c": 3}) == pytest.approx(1, rel=1e-13)


def test_the_lines_magnetic_dipole_and_its_series():
    assert value("line-my", **LINE) == pytest.approx(float(PRINTED["line-my"].subs(LINE)), rel=1e-13)
    slow = {"k": 1e-3, "L": 1.1, "h": 0.2, "I_0": 1.5, "region": "II"}
    assert value("line-my-series", order=2, **slow) == pytest.approx(value("line-my", **slow), rel=1e-11)


def test_unequal_ends():
    shape = {"L": 1, "h": 0.2, "alpha_1": 0.4, "alpha_2": 1.2, "I_0": 1}
    line = antennas.tapered_line(**shape)
    found = value("line-coefficient", kind="magnetic", l=2, m=1, k=2, **shape)
    assert found == pytest.approx(expand_source(line, k=2, lmax=2).m[2, 1], rel=1e-12)
    area = 0.8 + 0.04 * (1 / math.tan(0.4) + 1 / math.tan(1.2))
    assert value("line-moment", kind="magnetic", l=1, k=1e-9, **shape) == pytest.approx([0, -area, 0], abs=1e-8)


def test_equal_ends_given_as_two_angles_leave_a_real_dipole():
    shape = {"L": 1, "h": 0.2, "alpha_1": "0.7", "alpha_2": "0.7", "I_0": 1}
    found = value("line-moment", kind="magnetic", l=1, k=2, **shape)[1]
    assert found.imag == 0
    assert found == pytest.approx(float(PRINTED["line-my"].subs({L: 1, h: 0.2, alpha: 0.7, I_0: 1, k: 2})), rel=1e-13)


def test_thin_wire_values_agree_with_the_fast_ones():
    element = driven_element(1, 2 * math.exp(-5), k=1.25)
    for name, fast in (("king-B", element.B), ("king-admittance", element.admittance)):
        assert value(name, kh=1.25, Omega=10) == pytest.approx(fast, rel=1e-8)
    loop = driven_loop(1, 2 * math.pi * math.exp(-5), k=0.5, harmonics=2)
    assert value("loop-inverse-a", n=2, kb=0.5, Omega=10) == pytest.approx(loop.inverse_a[2], rel=1e-8)


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("line-px", LINE | {"h": 0}, "h must be positive"),
        ("line-my", LINE | {"alpha": 2}, "alpha"),
        ("king-A", {"kh": 4, "Omega": 10}, "kh"),
        ("loop-inverse-a", {"n": 1, "kb": 1, "Omega": 2}, "Omega"),
        ("line-moment", {"kind": "electric", "l": 99}, "limit"),
    ],
)
def test_bad_geometry(name, arguments, words):
    with pytest.raises(InputError, match=words):
        reference(name, **arguments)
