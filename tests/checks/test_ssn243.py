"""Note 243: every label has an entry, the disputed results hold by a second route, and the figures are right."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import spherical_jn
from sympy import Rational, pi

from pxm.checks import Quoted, assert_holds, catalogue
from pxm.checks.catalogue.ssn243.line import closed_form
from pxm.checks.figures import figures
from pxm.checks.figures.ssn243_line import P_X, coefficients
from pxm.derive import antennas
from pxm.derive.constants import SPEED_OF_LIGHT, VACUUM_IMPEDANCE
from pxm.derive.notation import Norm
from pxm.derive.wires import together
from pxm.derive.wires.thin_wire import loop_impedance
from pxm.numeric import Currents, beam, expand_source, spherical_fields, to_currents

C, Z = float(SPEED_OF_LIGHT), float(VACUUM_IMPEDANCE)
LAST = {"": 80, "A": 25, "B": 29, "C": 13, "D": 39, "E": 24, "F": 59, "G": 25}
PARTS = {"50": "abc", "57": "abc", "58": "abc", "59": "abc", "60": "abc", "62": "abc", "63": "ab", "64": "abcd"}
PARTS |= {"65": "ab", "70": "abc", "71": "ab", "B14": "ab", "19": ["", "a", "b"]}


def test_every_label_has_an_entry():
    ids = {claim.id for section in catalogue.sections("ssn243") for claim in catalogue.claims(section)}
    numbers = [f"{letter}{n}" for letter, last in LAST.items() for n in range(1, last + 1)]
    labels = {number + part for number in numbers for part in PARTS.get(number, [""])}
    assert labels - ids == set()
    assert {id for id in ids - labels if "-" not in id} == set()


def elements(*pairs):
    return Currents(*zip(*pairs, strict=True))


def test_the_pairs_power_and_where_note_407_loses_an_eighth():
    """Note 407's pair, p_z and m_y = −c p_z, from five current elements and the Green's function alone."""
    k, r, d = 1.3, 0.6, 1e-4
    loop = [((d * x, 0, d * z), np.array([z, 0, -x]) * -C / (2 * d)) for x, z in ((1, 0), (0, 1), (-1, 0), (0, -1))]
    pair = elements(((0, 0, 0), (0, 0, 1j * k * C)), *loop)
    cosines, weights = np.polynomial.legendre.leggauss(8)
    E, H = spherical_fields(pair, r, np.arccos(cosines)[:, None], np.arange(8) * np.pi / 4, k=k)

    def flux(product):
        return r**2 * np.pi / 4 * (weights @ product).sum()

    principal, cross_polar = flux(E[..., 1] * H[..., 2].conj()), -flux(E[..., 2] * H[..., 1].conj())
    assert (principal + cross_polar) / 2 == pytest.approx(k**4 * C**2 * Z / (6 * np.pi), rel=1e-6)  # equation 68
    assert principal == pytest.approx(k**4 * C**2 * Z / (24 * np.pi) * (7 - 1j / (k * r) ** 3), rel=1e-6)  # 407's 44


def test_the_magnetic_quadrupole_of_equation_63_is_a_third_not_a_half():
    """Loops m_y = ±1 at z = ±d and m_z = ±1 at y = ±d. Along z they act as one dipole m_y = 2j sin kd."""
    k, d = 1.0, 1e-3
    loops = together(
        antennas.magnetic_dipole(sign * moment, sign * d * moment[[0, 2, 1]])
        for moment in np.eye(3)[1:]
        for sign in (1, -1)
    )
    m_yz = float(closed_form("m_yz", loops))
    E_theta = expand_source(loops, k=k, lmax=3).far_field(0, 0)[0]
    assert [E_theta * 4 * np.pi / (Z * k**2), 1j * k * m_yz / 3] == pytest.approx([2j * np.sin(k * d)] * 2, rel=1e-5)


@pytest.mark.parametrize(("sign", "theta"), [(1, 0), (-1, np.pi)])
def test_the_printed_drive_ratio_turns_the_beam_round(sign, theta):
    ratio = sign * 1j * np.pi * 0.5**2 / 1**2  # the note's equation 80 has sign = −1
    source = antennas.linear_element(1, ratio) + antennas.fourier_loop([1], 0.5)
    E = to_currents(source, k=0.01).fields([[0, 0, 1e6], [0, 0, -1e6]], k=0.01)[0][:, 0]
    assert abs(E[int(theta > 0)]) > 1000 * abs(E[int(theta == 0)])


def test_the_short_line_has_the_beam_of_the_ideal_pair():
    found = beam(expand_source(antennas.tapered_line(1, 0.001, 0.5, I_0=1), k=1e-3, lmax=3))
    assert (found.directivity, found.theta) == pytest.approx((3, np.pi), rel=1e-3)
    assert np.degrees([found.e_plane, found.h_plane]) == pytest.approx([131.06] * 2, abs=0.03)


def curve(number, panel, label):
    (found,) = (c for c in figures("ssn243")[number].panels()[panel].curves if c.label == label)
    return np.asarray(found.x), np.asarray(found.y)


def test_the_list_of_figures():
    assert list(figures("ssn243")) == [str(number) for number in range(4, 23)]


@pytest.mark.parametrize(("label", "sign"), [("II", -1), ("II, as printed", 1)])
def test_figure_4_against_scipy(label, sign):
    k, h = np.pi / 2, 0.1

    def integrand(z):
        r = math.hypot(z, h)
        j_0, j_1 = spherical_jn([0, 1], k * r)
        return h / r * np.exp(-1j * k * z) * (k * r * j_0 - j_1 + sign * 1j * k * z * j_1)

    x, y = curve("4", 1, label)
    assert x[-1] == 0.5
    assert y[-1] == pytest.approx(3 / k * quad(integrand, -1, 1, complex_func=True)[0].real / 0.42, rel=1e-6)


def test_moments_and_coefficients_meet_at_low_frequency():
    first = {n: [curve(n, panel, "whole line")[1][0] for panel in (0, 1)] for n in ("4", "6", "10")}
    assert first["4"] == pytest.approx([(0.4 + 0.02 * 2**0.5) / 0.42] * 2, rel=1e-3)
    assert first["6"] == pytest.approx([-1, -1], rel=1e-3)
    assert first["10"][1] == pytest.approx(first["10"][0], rel=1e-3)


def test_the_exact_dipoles_stay_balanced_though_the_moments_do_not():
    assert curve("16", 0, "c p_x/m_y")[1][-1] < -2
    assert curve("16", 1, "c p_x/m_y")[1] == pytest.approx(-1, abs=0.06)


def test_figure_5_falls_steadily_only_as_printed():
    assert (np.diff(curve("5", 1, "whole line, as printed")[1]) < 0).all()
    assert (np.diff(curve("5", 1, "whole line")[1]) > 0).sum() > 30


def test_the_loop_moment_that_is_left_undecided():
    """The entry's reason quotes 8.4. The loop's static inductance gives that too."""
    kb = Rational("0.0366") * pi
    (entry,) = catalogue.verify_label("ssn243", "loop-moment-10")
    assert entry.verdict == "undecided" and "= 8.4," in entry.reason
    assert_holds(Quoted(Norm(1 / loop_impedance(0, kb, 10)), "8.4"))
    assert math.pi / (float(kb) * (math.log(8 * math.exp(5) / (2 * math.pi)) - 2)) == pytest.approx(8.4, abs=0.05)


def test_the_small_element_and_loop():
    assert curve("19", 0, "exact coefficient")[1][0] == pytest.approx(1, rel=1e-3)
    inductance = math.log(8 * math.exp(5) / (2 * math.pi)) - 2  # over μb
    x, m = curve("20", 1, "moment")
    assert m[0] == pytest.approx(1 / (x[0] * inductance), rel=5e-3)
    assert curve("20", 0, "exact coefficient, scaled alike")[1][0] == pytest.approx(2 * np.pi / inductance, rel=5e-3)


@pytest.mark.parametrize(
    ("length", "letter", "l", "quoted"),
    [(0.5, "p", 1, 0.257), (0.7, "p", 1, 0.019), (1, "p", 1, 0.057), (1, "m", 1, 0.059), (0.1, "p", 2, 0.075)],
)
def test_the_lines_coefficients_that_the_errata_quote(length, letter, l, quoted):
    """From the fast kernels, which share no integral with the entries."""
    line = antennas.tapered_line(Rational(1, 2), Rational(1, 20), pi / 4, pi / 4, I_0=1)
    found = getattr(expand_source(line, {}, k=2 * np.pi * length, lmax=2), letter)[l, 1]
    unit = 0.105 * (math.sqrt(3), 1.05 * math.sqrt(15))[l - 1] / math.sqrt(8 * math.pi) / (C if letter == "p" else 1)
    assert abs(found) / unit == pytest.approx(quoted, abs=5e-4)


def test_the_printed_coefficients_that_the_errata_quote():
    at_a_half = coefficients(P_X, "short", printed=True)["whole line"][-1]
    assert abs(at_a_half) * C / 0.42 == pytest.approx(0.837, abs=5e-4)  # A = 0.42 for L = 1

    def element(current_term):  # kh = 0.4π, with the charge cos(kh − x) and the current sin(kh − x) in x = kx′
        def integrand(x):
            charge = np.cos(0.4 * np.pi - x) * (x * spherical_jn(0, x) - spherical_jn(1, x))
            return charge + current_term * x * np.sin(0.4 * np.pi - x) * spherical_jn(1, x)

        return quad(integrand, 0, 0.4 * np.pi)[0]

    assert 1 - element(0) / element(1) == pytest.approx(0.14, abs=0.005)
