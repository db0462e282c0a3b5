"""Note 407: that all of it is in the catalogue, its line's closed forms, its figures, and life without PyNEC."""

import json
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import dblquad

from pxm.checks import catalogue
from pxm.checks.figures import figures
from pxm.derive.notation.components import explicit
from pxm.derive.quantities.ground_line import QUANTITIES
from pxm.derive.symbols import c, k, mu, phi, r, theta
from pxm.derive.wires.ground_line import line_constants, line_current

needs_nec = pytest.mark.skipif(not find_spec("PyNEC"), reason="PyNEC is not installed")
Z0 = 376.730313


def entries():
    return {claim.id: claim for section in catalogue.sections("ssn407") for claim in catalogue.claims(section)}


def curves(number, title=None):
    panel = next(panel for panel in figures("ssn407")[str(number)].panels() if title in (None, panel.title))
    return {curve.label: (np.asarray(curve.x), np.asarray(curve.y)) for curve in panel.curves}


def test_every_equation_and_figure_is_there():
    parts = {6: "abc", 41: "ab", 55: "ab", 58: "ab"}
    labels = [f"{n}{part}" for n in range(1, 61) for part in parts.get(n, [""])]
    assert [label for label in entries() if label[0].isdigit()] == labels
    ranges = [(3, 7), (10, 16), (18, 22), (24, 26), (29, 35)]
    assert list(figures("ssn407")) == [str(n) for first, last in ranges for n in range(first, last + 1)]


def test_44_is_the_integral_of_42_as_printed_and_the_mended_42_gives_note_243s_power():
    values = {k: 0.7, r: 1.3, c: 1.9, mu: 0.6, sp.Symbol("p_z", positive=True): 1}
    density, total = (entries()[label].statements[0] for label in ("42", "44"))

    def over_sphere(statement):
        f = sp.lambdify((theta, phi), (explicit(statement.sides[1]) * r**2 * sp.sin(theta)).subs(values), "numpy")
        real = dblquad(lambda *angles: f(*angles).real, 0, 2 * np.pi, 0, np.pi)[0]
        return real + 1j * dblquad(lambda *angles: f(*angles).imag, 0, 2 * np.pi, 0, np.pi)[0]

    assert over_sphere(density.as_printed()) == pytest.approx(
        complex(explicit(total.as_printed().sides[1]).subs(values))
    )
    note_243 = k**4 * c**2 * (mu * c) / (6 * sp.pi)  # its (68), with m_y = c p and the factor ½
    assert over_sphere(density.corrected()) / 2 == pytest.approx(complex(note_243.subs(values)))


def test_the_lines_constants_and_input_impedance_are_the_textbooks():
    constants = line_constants(sp.Rational(7, 3), 2)
    assert float(constants.impedance / (mu * c)) == pytest.approx(np.arccosh(7 / 6) / (2 * np.pi))
    assert sp.simplify(constants.inductance * constants.capacitance) == 1 / c**2
    load, slope = 30 + 70j, np.tan(0.4 * 3)
    current = complex(line_current(3, 3, 1, 30 + 70 * sp.I, 50).subs(k, 0.4))
    assert -1 / current == pytest.approx(50 * (load + 50j * slope) / (50 + 1j * load * slope))


def test_the_risers_add_to_the_lines_electric_moment():
    L, h, I_0 = *sp.symbols("L h", positive=True), sp.Symbol("I_0")
    p_z, m_y = (quantity.build(order=0) for quantity in QUANTITIES[:2])
    # The charge I₀/c a metre lies at the height h on the wire, and at h/2 on average on each riser; images double it.
    assert sp.expand(p_z - 2 * I_0 / c * (L * h + 2 * h * h / 2)) == 0
    assert m_y == -I_0 * L * 2 * h


def test_figures_of_the_point_dipoles():
    degrees, near = curves(3)["kr = 1"]
    assert near == pytest.approx(np.sqrt(1 - 7 / 8 * np.sin(np.radians(degrees)) ** 2))
    on_axis = curves(6)
    kr, electric = on_axis["electric dipole"]
    assert electric == pytest.approx(Z0 * np.sqrt(1 + kr**-6) / (1 + kr**-2))
    assert on_axis["magnetic dipole"][1] == pytest.approx(Z0**2 / electric)
    assert on_axis["p×m"][1] == pytest.approx(Z0)
    assert curves(7, "y–z plane")["kr = 1"][1] == pytest.approx(Z0 / np.sqrt(2))
    for number, title in [(4, "|E_θ| in the x–y plane"), (5, "|H_φ| in the x–y plane")]:
        degrees, far = curves(number, title)["kr = 100"]
        assert far == pytest.approx((1 + np.cos(np.radians(degrees))) / 2, abs=1e-3)
    degrees, cross_polar = curves(4, "|E_φ| in the y–z plane")["kr = 100"]
    assert cross_polar == pytest.approx(abs(np.cos(np.radians(degrees))) / 2, abs=1e-3)


@needs_nec
@pytest.mark.parametrize(
    ("number", "label", "pattern", "error"),
    [
        (12, "kh = 0.03π", lambda angle: abs(np.sin(angle)), 0.002),
        (13, "kh = 0.03π", lambda angle: abs(np.sin(angle)), 0.002),
        (14, "kb = 0.033π", np.ones_like, 0.03),
        (15, "kb = 0.033π", np.ones_like, 0.03),
        (19, "kb = 0.033π", lambda angle: (1 + np.sin(angle)) / 2, 0.02),
        (30, "kL = 0.02π", lambda angle: (1 + 1.1 * np.sin(angle)) / 2.1, 0.1),
    ],
)
def test_small_antennas_have_the_patterns_of_dipoles(number, label, pattern, error):
    degrees, values = curves(number, "|E_θ| in the x–z plane")[label]
    assert values == pytest.approx(pattern(np.radians(degrees)), abs=error)


@needs_nec
def test_figures_at_their_lowest_frequency():
    kb, loop = curves(11)["alone"]
    assert loop[0] == pytest.approx(1 / (Z0 * kb[0] * (np.log(8 / 0.002) - 2)), rel=3e-3)
    assert curves(29)["Z_L = 522 Ω"][1][0] == pytest.approx(1 / 522, rel=1e-3)
    # The loop's current gives m = cp, and its source must drive that through the load.
    current = curves(18)["Z₀ I_loop/V_wire"][1][0] / Z0
    assert curves(24)["Z_loop = 1000 Ω"][1][0] == pytest.approx(1000 * current, rel=0.01)
    # The line and its image are the moments m = 2hLV₀/Z_L and cp = (1 + h/L) m, which radiate into half of space.
    kL, far = curves(34)["far field"]
    m, wavenumber = 2 * 3 * 30 / 522, kL[0] / 30
    assert far[0] == pytest.approx(Z0 * wavenumber**2 * 2.1 * m / (4 * np.pi), rel=0.01)
    radiated = Z0 * wavenumber**4 * (1 + 1.1**2) * m**2 / (24 * np.pi)
    assert curves(35)["Z_L = 522 Ω"][1][0] == pytest.approx(100 * radiated * 2 * 522, rel=0.02)


WITHOUT_PYNEC = """
import json, sys
sys.modules["PyNEC"] = None
from pxm.checks.catalogue import check_section
from pxm.cli.main import main
results = check_section("ssn407.wire_and_loop") + check_section("ssn407.line_over_ground")
print(json.dumps({result.id: [result.verdict, result.reason, result.as_recorded] for result in results}))
main()
"""


def test_without_pynec_its_claims_are_undecided_its_figures_refused_and_both_say_what_to_install(tmp_path):
    command = [sys.executable, "-c", WITHOUT_PYNEC, "figure", "ssn407", "16", "-o", tmp_path / "16.csv"]
    run = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", timeout=300)
    results = json.loads(run.stdout)
    waiting = {id for id, (verdict, reason, _) in results.items() if verdict == "undecided" and "pip install" in reason}
    assert {"voltage-ratio", "admittance-factor", "line-impedance", "efficiency-order"} <= waiting
    assert results["matched-load"][0] == "confirmed"
    assert all(as_recorded for *_, as_recorded in results.values())
    assert run.returncode == 2 and "pip install PyNEC" in run.stderr and "Traceback" not in run.stderr
    assert not list(tmp_path.iterdir())
