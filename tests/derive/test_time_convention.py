"""The time factor exp(−iωt), against formulas written for it in Jackson's Classical Electrodynamics (3rd ed.)."""

import json
from itertools import islice

import numpy as np
import pytest
import sympy as sp
from scipy import special

from pxm.derive.quantities import quantities
from pxm.derive.quantities.lookup import example, instance, parameters
from pxm.derive.quantities.time_convention import phasor, reflected
from pxm.numeric import compare_table, evaluate, reference, reference_table
from pxm.numeric.kernels.emitting import accuracy, emit
from pxm.numeric.references.values import symbols_of
from support import assert_refused, pxm_here

k, r, theta, phi, c, mu = 1.25, 2.5, 0.75, -2.25, 1.5, 0.375
WHERE = {"k": k, "r": r, "theta": theta, "phi": phi}
Z, epsilon = mu * c, 1 / (mu * c**2)


def physics(name, **given):
    return np.array(reference(name, 17, time_convention="physics", **given), complex)


def close(expected):
    return pytest.approx(expected, rel=1e-12, abs=1e-14 * np.abs(expected).max())


def h1(l, x, derivative=False):
    return special.spherical_jn(l, x, derivative) + 1j * special.spherical_yn(l, x, derivative)


def harmonics(l, m, theta, phi):
    """Y_lm and X_lm = L Y_lm/√(l(l+1)), (9.119)."""
    Y, (by_theta, by_phi) = special.sph_harm_y(l, m, theta, phi, diff_n=1)
    return Y, np.array([0, 1j * by_phi / np.sin(theta), -1j * by_theta]) / np.sqrt(l * (l + 1))


def waves(l, m):
    """h_l^(1) X_lm and its curl, (10.60)."""
    (Y, X), h = harmonics(l, m, theta, phi), h1(l, k * r)
    across = (h / r + k * h1(l, k * r, True)) * np.cross([1, 0, 0], X)
    return h * X, across + [1j * np.sqrt(l * (l + 1)) / r * h * Y, 0, 0]


@pytest.mark.parametrize(("l", "m"), [(1, 1), (2, 0), (3, -2), (4, 3)])
def test_harmonics_are_unchanged_and_waves_go_out_as_h1(l, m):
    Y, X = harmonics(l, m, theta, phi)
    assert physics("Y", l=l, m=m, theta=theta, phi=phi) == close(Y)
    assert physics("X", l=l, m=m, theta=theta, phi=phi) == close(X)
    assert physics("h1", l=l, z=2 + 1j) == close(h1(l, 2 + 1j))
    assert physics("wave", l=l, m=m, **WHERE) == close(waves(l, m)[0])
    assert physics("curl-wave", l=l, m=m, **WHERE) == close(waves(l, m)[1])
    assert physics("wave", l=l, m=m, kind="regular", **WHERE) == close(special.spherical_jn(l, k * r) * X)


@pytest.mark.parametrize(("l", "m"), [(1, 1), (2, -1), (3, 2)])
def test_a_mode_has_jacksons_fields(l, m):
    """(9.122), with the coefficients of (9.169) and (9.171). Jackson's M_lm is our m_lm."""
    p_lm, m_lm = 2 - 1j, 0.5 + 3j
    scale = k ** (l + 2) / special.factorial2(2 * l + 1) * np.sqrt((l + 1) / l)
    a_E, a_M = c * scale / 1j * p_lm, 1j * scale * m_lm
    wave, curl = waves(l, m)
    given = {"l": l, "m": m, "p_lm": p_lm, "m_lm": m_lm, "c": c, **WHERE}
    assert physics("mode-H", **given) == close(a_E * wave - 1j / k * a_M * curl)
    assert physics("mode-E", mu=mu, **given) == close(Z * (1j / k * a_E * curl + a_M * wave))


def test_the_modes_of_an_element_add_up_to_its_field():
    """(9.18), for the dipole p = i I·dl/ω away from the origin."""

    def basis(theta, phi):
        outward = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
        around = np.array([-np.sin(phi), np.cos(phi), 0])
        return np.array([outward, np.cross(around, outward), around])

    J, there = np.array([1 + 1j, -2, 3j]), {"r_s": 1 / 256, "theta_s": 1.125, "phi_s": 2.5}
    source = there | {"k": k, "J_theta": J[1], "J_phi": J[2]}
    H = 0
    modes = [(l, m) for l in range(1, 4) for m in range(-l, l + 1)]
    for l, m in modes:
        p_lm, m_lm = physics("element-p", l=l, m=m, J_r=J[0], c=c, **source), physics("element-m", l=l, m=m, **source)
        H += physics("mode-H", l=l, m=m, p_lm=complex(p_lm), m_lm=complex(m_lm), c=c, **WHERE)
    p = 1j * J @ basis(1.125, 2.5) / (c * k)
    between = r * basis(theta, phi)[0] - basis(1.125, 2.5)[0] / 256
    R = np.linalg.norm(between)
    exact = c * k**2 / (4 * np.pi) * np.cross(between / R, p) * np.exp(1j * k * R) / R * (1 - 1 / (1j * k * R))
    assert H @ basis(theta, phi) == pytest.approx(exact, abs=1e-7 * abs(exact).max())


def test_green_functions_and_a_dipole():
    assert physics("green", k=k, R=r) == close(np.exp(1j * k * r) / (4 * np.pi * r))
    assert physics("green-2d", k=k, R=r) == close(0.25j * special.hankel1(0, k * r))
    n, p = np.array([1, 0, 0]), (2 - 1j) * np.array([np.cos(theta), -np.sin(theta), 0])
    E = k**2 * np.cross(np.cross(n, p), n) / r + (3 * n * (n @ p) - p) * (1 / r**3 - 1j * k / r**2)  # (9.18)
    found = physics("dipole-E", p_0=2 - 1j, k=k, r=r, theta=theta, c=c, mu=mu)
    assert found == close(E * np.exp(1j * k * r) / (4 * np.pi * epsilon))


def test_a_good_conductor_has_the_surface_impedance_one_minus_i_over_sigma_delta():
    """(8.11), in the limit of a thick wire."""
    sigma, frequency = 5.8e7, 1e9
    depth = np.sqrt(1 / (np.pi * frequency * 1.25663706127e-6 * sigma))
    found = physics("surface-impedance", m=0, radius=0.01, sigma=sigma, frequency=frequency)
    assert found == pytest.approx((1 - 1j) / (sigma * depth), rel=1e-3)


def test_exact_zeros_stay_exact():
    assert reference("wave", l=2, m=-1, k=1, r=1, theta="pi/4", phi=1, time_convention="physics")[2] == 0
    assert reference("loop-m", l=1, a=1, k=1, I_0="2j", time_convention="physics").real == 0


def test_roots_of_minus_one_and_parts_are_reflected():
    z = sp.Symbol("z")
    f = (-1) ** sp.Rational(1, 4) * sp.im(z) + sp.hankel2(0, z) * sp.re(z)
    assert complex(reflected(f).subs(z, 1 + 2j)) == close(complex(f.subs(z, 1 - 2j)).conjugate())


def test_a_quantity_with_an_azimuthal_index_says_what_becomes_of_it():
    undeclared = {name for name, q in quantities().items() if "m" in parameters(name) and q.physics is phasor}
    assert undeclared == {"surface-impedance", "sheet-impedance"}  # which are even in m


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", quantities())
def test_the_reflected_formula_has_the_conjugated_values(name):
    form = instance(name, dict(example(name).settings), "physics")
    assert emit(form, "text") and emit(form, "latex")
    if form.plain.has(sp.Integral):
        return
    point = next(islice(accuracy.points(symbols_of(form), form.conditions, 0.1, 2), 2, None))
    if name == "cage-radius":
        point = {"ka": 1 + 0.1j, "wire_ratio": 0.01}
    found, right = (np.array(evaluate(expr, point, 17), complex) for expr in (form.for_code, form.for_values))
    assert found == close(right)


def test_the_commands_write_i():
    assert pxm_here("derive", "green", "--time-convention", "physics").stdout.startswith("exp(i ")
    run = pxm_here("reference", "green", "--k", 1, "--R", 1, "--digits", 4, "--time-convention", "physics")
    assert run.stdout == "0.04300+0.06696i\n"
    assert "exp(-i omega t)" in pxm_here("derive", "green", "--format", "c", "--time-convention=physics").stdout
    assert_refused(pxm_here("derive", "green", "--time-convention", "optics"), "engineering", "physics", "'optics'")


def test_a_table_records_its_convention_and_is_judged_in_it(tmp_path):
    grid = {"l": 2, "m": "all", "k": 1, "r": "1,2", "theta": 1, "phi": 2, "digits": 17}
    for name in ("wave.csv", "wave.json"):
        reference_table("wave", tmp_path / name, time_convention="physics", **grid)
    stored = json.loads((tmp_path / "wave.json").read_text())
    assert stored["time_convention"] == "physics" and "exp(-i omega t)" in stored["conventions"]
    found = compare_table("wave", tmp_path / "wave.csv")
    assert found and found.time_convention == "physics"
    run = pxm_here("reference", "wave", "--compare", tmp_path / "wave.csv", "--time-convention", "engineering")
    assert_refused(run, "records the time convention physics")

    bare = tmp_path / "bare.csv"
    bare.write_text("".join(line for line in (tmp_path / "wave.csv").open() if not line.startswith("#")))
    assert compare_table("wave", bare, time_convention="physics")
    assert compare_table("wave", bare).mismatch == ("the time factor is that of the other --time-convention",)


def test_a_table_of_the_first_release_still_opens(tmp_path):
    (tmp_path / "old.csv").write_text(OLD)
    found = compare_table("green", tmp_path / "old.csv")
    assert found and found.time_convention == "engineering"


OLD = """\
# pxm-reference version 1
# quantity: green
# conventions: SI units; time factor exp(+j omega t); Y_lm has the Condon-Shortley phase; theta is the polar angle; \
angles in radians; c = 299792458 and mu = 1.25663706127e-6 unless given
# digits: 17
k,R,re,im
1,1,0.042995891371431802,-0.066962133350290947
1,2,-0.016557956522133179,-0.036179795055012058
"""
