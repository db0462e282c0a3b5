"""Note 252: every label has an entry, the main refutations hold a second way, and the figures show the right values."""

import numpy as np
import pytest
from scipy import special
from sympy import I

from pxm.checks import catalogue
from pxm.checks.catalogue.ssn252 import common, far_fields
from pxm.checks.figures import figures
from pxm.numeric import evaluate
from pxm.numeric.cage import CircularCage, Wire, equivalent_radius

Z = 376.730313412
LAST = {"2": 34, "3": 11, "4": 15, "A": 23, "B": 21, "C": 8}
PARTS = {
    "2.2": "d", "2.4": "b", "2.5": "d", "2.8": "b", "2.13": "c", "2.17": "d", "2.18": "d", "2.19": "f", "2.20": "c",
    "2.28": "d", "2.30": "e", "2.33": "d", "2.34": "e", "3.1": "b", "3.5": "b", "3.6": "b", "3.7": "b", "3.8": "c",
    "3.9": "b", "3.10": "d", "3.11": "e", "4.3": "b", "4.6": "b", "4.9": "b", "4.10": "d", "4.12": "c", "4.13": "b",
}  # fmt: skip


def test_every_label_has_its_entry_in_order():
    ids = [claim.id for section in catalogue.sections("ssn252") for claim in catalogue.claims(section)]
    numbers = [f"{section}.{number}" for section, last in LAST.items() for number in range(1, last + 1)]
    parts = {number: "abcdef"[: "abcdef".index(last) + 1] for number, last in PARTS.items()}
    assert [id for id in ids if "-" not in id] == [n + part for n in numbers for part in parts.get(n, [""])]
    assert sum(id.startswith("table-II-") for id in ids) == 18
    assert sum(id.startswith("table-III-") for id in ids) == 80


def at(expr, **values):
    return complex(evaluate(expr, {"gamma": I, "Z_0": Z, "V": 1, "b": 0.01, **values}, 12))


def test_the_catalogues_exact_integrals_agree_with_the_fast_contours():
    current = far_fields.distant_current(common.slice_wire.current)
    assert at(current, Z_w=0, z=300) == pytest.approx(Wire(0.01, k=1).current(300), rel=1e-10, abs=0)
    field = far_fields.exact_field("E_Ψ", common.slice_wire.field.E_rho)
    expected = Wire(0.01, load=50, k=1).fields([300 * np.cos(0.5), 0, 300 * np.sin(0.5)])[0][0]
    assert at(field, Z_w=50, r=300, alpha=0.5) == pytest.approx(expected, rel=1e-10, abs=0)


def test_the_distant_current_is_not_that_of_2_19b():
    z, b = 600, 0.01
    printed = np.pi / Z * np.exp(-1j * z) / special.kv(0, 1j * b**2 / z)
    assert Wire(b, k=1).current(z) / printed == pytest.approx(2, rel=0.02)
    z = np.array([150, 600])
    errors = abs(Wire(b, load=100, k=1).current(z) * np.exp(1j * z) * 2 * np.pi * 100**2 * z**2 / Z - 1)
    assert errors[1] < min(errors[0] / 3, 0.1)  # the next term of the correction falls as ln z/z


def test_the_figures_quoted_against_4_13b():
    x, ratio = 2.2j, equivalent_radius(12, 0.01, 2.2)
    printed = ratio**2 * (1 + (2 / (x * ratio)) ** 2 - (2 / x) ** 2 - (4 / (x * ratio * x)) ** 2)
    right = CircularCage(12, 1, 0.01, load=12, k=2.2).equivalent_tube().load
    assert (round(printed.real, 1), round(right.real, 1)) == (-1.6, 9.8)


def curves(number, panel=0):
    return {curve.label: curve for curve in figures("ssn252")[number].panels()[panel].curves}


def test_the_list_of_figures():
    sections = {"2.": (3, 4, 5, 6, 9, 10, 11, 12), "3.": (2, 3, 4, 5), "4.": (1, 2, 3), "A-": (2, 3)}
    assert set(figures("ssn252")) == {f"{start}{n}" for start, numbers in sections.items() for n in numbers}


def test_far_fields_against_hankel_functions():
    """Papas's form for a conducting cylinder, solid or hollow: |r E_θ| = V/(π sin θ |H₀(Kb sin θ)|)."""
    for electric, magnetic, radius in (("2.5", "2.6", 0.01), ("3.4", "3.5", 1)):
        E, H = curves(electric)["Z′ = 0 Ω/m"], curves(magnetic)["Z′ = 0 Ω/m"]
        cosine = np.cos(np.radians(E.x))
        hankel = special.hankel2(0, radius * cosine)
        np.testing.assert_allclose(E.y, 1 / (np.pi * abs(hankel)), rtol=1e-12)
        np.testing.assert_allclose(H.y, 1 / (np.pi * Z * cosine * abs(hankel)), rtol=1e-10)
        np.testing.assert_allclose(curves(magnetic, 1)["Z′ = 0 Ω/m"].y, np.angle(1j / hankel, deg=True), atol=1e-9)


def test_radii():
    pair = curves("4.2")["N = 2"]
    np.testing.assert_allclose(pair.y, np.sqrt(2 * pair.x))
    imaginary = curves("4.3", 1)
    root, table = imaginary["root of (4.4)"], imaginary["table III as transcribed"]
    np.testing.assert_allclose(np.interp(table.x, root.x, root.y), table.y, atol=5.1e-6)


def test_copper_between_its_limits():
    resistance, reactance = (curves(number)["b = 1 mm"].y for number in ("A-2", "A-3"))
    assert resistance[0] == pytest.approx(1 / (np.pi * 1e-6 * 5.65e7), rel=1e-4)
    assert reactance[0] == pytest.approx(2 * np.pi * 100 * 5e-8, rel=1e-4)
    skin = np.sqrt(np.pi * 1e9 * 4e-7 * np.pi / 5.65e7) / (2e-3 * np.pi)
    assert [resistance[-1], reactance[-1]] == pytest.approx([skin, skin], rel=2e-3)
