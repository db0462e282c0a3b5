"""Saved expansions."""

import json
import math
import re

import numpy as np
import pytest

from mpmath_waves import source
from pxm.derive.errors import InputError
from pxm.numeric import Expansion, expand

# As the first release of the format wrote it. Every later one must read this.
VERSION_1 = """{
  "format": "pxm-expansion", "version": 1, "conventions": "SI units",
  "frequency": 47713451.59236942, "k": 2.0, "eps_r": 4.0, "mu_r": 1.0, "origin": [0.0, 0.5, 0.0], "radius": 0.25,
  "nearest": "inf", "tolerance": 1e-12, "residual": null, "lmax": 1,
  "degrees": [{"l": 1, "exponent": 1, "electric": [[0, 0], [1.5, 0], [0, 0]], "magnetic": [[0, -2], [0, 0], [0, 0]]}]
}"""


def test_version_1(tmp_path):
    (path := tmp_path / "old.json").write_text(VERSION_1)
    found = Expansion.load(path)
    assert found.amplitudes.tolist() == [[0, 0, 3, 0], [0, -4j, 0, 0]]
    assert (found.k, found.eps_r, found.radius, found.origin.tolist()) == (2, 4, 0.25, [0, 0.5, 0])


@pytest.mark.parametrize(("radius", "lmax"), [(1.0, None), (1e-7, 90)])
def test_not_a_bit_is_lost_even_where_amplitudes_underflow(tmp_path, radius, lmax):
    expansion = expand(source(0, radius), None, lmax, frequency=1.1e8, origin=[radius / 9, 0, 0], eps_r=2.1, mu_r=1.3)
    expansion.save(tmp_path / "saved")
    found, point = Expansion.load(tmp_path / "saved"), [0, 0, 2.3 * radius]
    assert np.array_equal(found.fields(point), expansion.fields(point))
    for name in ("k", "frequency", "impedance", "radius", "lmax", "residual"):
        assert getattr(found, name) == getattr(expansion, name)
    exponents = [degree["exponent"] for degree in json.loads((tmp_path / "saved").read_text())["degrees"]]
    assert exponents[0] == 0
    assert any(exponents) == (radius < 1)


def test_the_warning_for_near_points_and_the_residual_are_kept(tmp_path):
    expansion, (theta, phi) = expand(source(0, 1.0), 1.0, nearest=math.inf), np.radians(np.mgrid[:181:10, :360:10])
    fitted = Expansion.from_far_field(theta, phi, expansion.far_field(theta, phi), k=1)
    for original in (expansion, fitted):
        original.save(tmp_path / "saved.json")
        found = Expansion.load(tmp_path / "saved.json")
        assert found.residual == original.residual
        with pytest.warns(UserWarning, match="chosen for"):
            found.fields([0, 0, 1.5])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"version": 1', '"version": 2', "upgrade pxm"),
        ("pxm-expansion", "pxm-verify", "not a saved expansion"),
        ("]}]\n}", "", "damaged"),
        ('"radius": 0.25,', "", "'radius' is missing"),
        ('"k": 2.0', '"k": 2.1', "contradicts k"),
        ('"lmax": 1', '"lmax": 2', "a list of lmax = 2"),
        ('"l": 1', '"l": 2', "entry 1 of degrees"),
        ("[1.5, 0], ", "", "must hold 3 pairs"),
        ("[1.5", "[NaN", "must be finite"),
        ("[1.5", '["x"', "electric of l = 1 must be a number"),
        ('"exponent": 1', '"exponent": 1e99', "exponent of l = 1"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, old, new, words):
    (path := tmp_path / "bad.json").write_text(VERSION_1.replace(old, new))
    with pytest.raises(InputError, match=f"bad.json: .*{re.escape(words)}"):
        Expansion.load(path)


def test_files_that_cannot_be_had(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        Expansion.load(tmp_path / "none.json")
    with pytest.raises(InputError, match="does not exist"):
        Expansion(k=1).save(tmp_path / "none" / "saved.json")
