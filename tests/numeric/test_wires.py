"""Wire sources in numbers: fast against precise values, against the Green's function, and against NEC."""

import math

import numpy as np
import pytest
from scipy.special import sici
from sympy import I, Piecewise, Rational, exp, pi

from pxm.derive import InputError, antennas, radiation
from pxm.derive.constants import SPEED_OF_LIGHT, VACUUM_IMPEDANCE
from pxm.derive.multipoles.coefficients import electric_integrand, magnetic_integrand
from pxm.derive.notation.points import CARTESIAN_FIELD
from pxm.derive.symbols import k
from pxm.derive.wires import arc, s, segment
from pxm.derive.wires.thin_wire import loop_impedance
from pxm.numeric import (
    closeness,
    driven_element,
    driven_loop,
    evaluate,
    expand,
    expand_source,
    kernel,
    nec,
    to_currents,
)

C, Z = float(SPEED_OF_LIGHT), float(VACUUM_IMPEDANCE)
LINE = antennas.tapered_line(1, 0.2, pi / 6, pi / 3, I_0=2 - 1j)
MIXED = (
    arc((0.1, 0, 0.2), (0.4, 0.4, 0.2), (4, -3, 12), (1 + s) * exp(-I * k * s), angle=4)
    + antennas.magnetic_dipole((1, 2j, 3), (0.3, 0.1, -0.2))
    + antennas.electric_dipole((1e-9, 0, 2e-9j), (0, -0.4, 0.1))
)


def precise(source, integrand, l, m, wavenumber):
    value = source.integral(integrand(l, m, source.point))
    return complex(evaluate(value, {"k": wavenumber, "c": SPEED_OF_LIGHT}, 16))


@pytest.mark.parametrize(("source", "wavenumber", "l", "m"), [(LINE, 5, 4, 3), (MIXED, 2, 3, -2)])
def test_fast_coefficients_have_the_precise_values(source, wavenumber, l, m):
    found = expand_source(source, k=wavenumber, lmax=l)
    assert found.p[l, m] == pytest.approx(precise(source, electric_integrand, l, m, wavenumber), rel=1e-12, abs=0)
    assert found.m[l, m] == pytest.approx(precise(source, magnetic_integrand, l, m, wavenumber), rel=1e-12, abs=0)


def test_a_symmetric_line_has_a_real_dipole_to_any_precision():
    line = antennas.tapered_line(1, 0.1, pi / 4, I_0=1)
    value = evaluate(line.integral(magnetic_integrand(1, 1, line.point)), {"k": 1}, 40)
    assert value.real == 0
    assert complex(value) == pytest.approx(expand_source(line, k=1, lmax=1).m[1, 1], rel=1e-13)


def test_a_share_is_computed_in_doubles():
    """Its integrand has Bessel functions of order l + 1, which must be known to be whole."""
    share = antennas.tapered_line(1, 0.1, region="II", I_0=1)
    function = kernel(share.integral(magnetic_integrand(1, 1, share.point)))
    assert function.in_doubles([np.array([0.5])], np.arange(1))[1] < 1e-10


def test_the_expansion_has_the_fields_of_the_greens_function():
    fields = radiation(MIXED, field=CARTESIAN_FIELD)
    E, H = expand_source(MIXED, k=2, origin=(0.1, 0, 0)).fields([1.5, -2, 1])
    for found, field in ((E, fields.E), (H, fields.H)):
        expected = kernel(field, tolerance=1e-10)(x=1.5, y=-2, z=1, k=2)
        assert abs(found - expected).max() < 1e-10 * abs(expected).max()


def test_the_half_wave_dipole_radiates_its_textbook_power():
    found = expand_source(antennas.linear_element(), {antennas.h: 0.25, "I_0": 1}, frequency=C)
    resistance = Z / (4 * math.pi) * (np.euler_gamma + math.log(2 * math.pi) - sici(2 * math.pi)[1])
    assert 2 * found.radiated_power == pytest.approx(resistance, rel=1e-13)
    assert found.radius == 0.25


def test_a_step_and_a_quick_current_are_resolved():
    def total(current):
        return to_currents(segment((0, 0, 0), (0, 0, 1), current), k=0.01).moments.sum()

    assert total(Piecewise((1, s < Rational(5001, 10_000)), (0, True))) == pytest.approx(0.5001, abs=1e-12)
    assert total(exp(300 * I * s)) == pytest.approx((np.exp(300j) - 1) / 300j, abs=1e-14)


def test_the_exact_drive_ratio_balances_the_dipoles():
    loop = antennas.fourier_loop([1, 0.3j], 1)
    ratio = antennas.drive_ratio(antennas.linear_element(0.8, 1), loop, (0, 0, 1), exact=True)
    current = complex(evaluate(ratio, {"k": 1, "c": SPEED_OF_LIGHT}, 16))
    found = closeness(expand_source(antennas.linear_element(0.8, current) + loop, k=1, lmax=1))
    assert found.fraction == pytest.approx(1, abs=1e-13)
    assert found.axis == pytest.approx([0, 0, 1])


SYMBOLIC = antennas.tapered_line()
VALUES = {"L": 1, "h": 0.1, "alpha": 0.5, "I_0": 1}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: to_currents(SYMBOLIC, {"L": 1}, k=1), "needs a value for I_0, alpha, h"),
        (lambda: to_currents(SYMBOLIC, VALUES | {"H": 1}, k=1), "no argument"),
        (lambda: to_currents(SYMBOLIC, VALUES | {"h": -1}, k=1), "h must be positive"),
        (lambda: to_currents(SYMBOLIC, VALUES | {"alpha": 4}, k=1), "alpha is an angle"),
        (lambda: to_currents(SYMBOLIC, VALUES | {"alpha": 45}, k=1), "alpha is an angle"),
        (lambda: to_currents(SYMBOLIC, VALUES | {"L": [1, 2]}, k=1), "one number"),
        (lambda: to_currents(SYMBOLIC, VALUES), "k or frequency"),
        (lambda: to_currents(SYMBOLIC, VALUES, k=1e9), "too long"),
        (lambda: to_currents(MIXED, k=1), "expand_source"),
        (lambda: expand_source("line", k=1), "wires and point dipoles"),
        (lambda: driven_element(1, 0.5, k=1), "radii long"),
        (lambda: driven_element(1, 0.001, k=5), "5π/4"),
        (lambda: driven_element(-1, 0.001, k=1), "h must be"),
        (lambda: driven_loop(1, 0.05, k=10), "wire's radius"),
        (lambda: driven_loop(1, 0.001, k=5, harmonics=2), "at least 6 harmonics"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


@pytest.mark.parametrize("kh", [0.1, 1, math.pi / 2, math.pi])
def test_the_three_term_dipole_against_nec(kh):
    """Ω = 20; the two theories differ by terms of order 1/Ω in the shape of the current."""
    radius = 2 * math.exp(-10)
    wire = nec.Wire((-1, 0, 0), (1, 0, 0), radius=radius, segments=31)
    solved, element = nec.solve([wire], [nec.Port(wire, 15)], kh), driven_element(1, radius, kh)
    expected = expand(solved.currents([1]), kh, 1).p[1, 1]
    assert expand_source(element.source, k=kh, lmax=1).p[1, 1] == pytest.approx(expected, rel=0.03, abs=0)
    assert element.admittance.real == pytest.approx(solved.admittance[0, 0].real, rel=0.05)


def test_a_and_b_give_the_same_current_in_the_notes_form():
    element = driven_element(1, 0.01, k=2.2)
    own, printed = (
        to_currents(source, k=2.2).moments[:, 0]
        for source in (element.source, antennas.linear_element(1, 1, element.A, element.B))
    )
    assert own / own.sum() == pytest.approx(printed / printed.sum(), abs=1e-14)


@pytest.mark.parametrize("kb", [0.115, 0.7, 2.5])
def test_the_loops_harmonics_against_nec(kb):
    """Ω = 10, as in Note 243; NEC's loop is a polygon of 48 sides."""
    radius = 2 * math.pi * math.exp(-5)
    loop = nec.Loop(start=(0, 0, 1), axis=(0, 1, 0), radius=radius, segments=48)
    current = nec.solve([loop], [nec.Port(loop, 0)], kb).segment_currents([1])
    expected = 1j * math.pi * Z * np.fft.fft(current)[:3] / 48
    assert driven_loop(1, radius, kb, harmonics=4).inverse_a[:3] == pytest.approx(expected, rel=0.02)


def test_the_loop_radiates_the_power_that_it_takes():
    loop = driven_loop(1, 0.01, k=1.3, harmonics=10)
    assert expand_source(loop.source, k=1.3, lmax=14).radiated_power == pytest.approx(
        loop.admittance.real / 2, rel=1e-9
    )


def test_a_small_loop_has_its_textbook_impedance():
    size = Rational(1, 10**6)
    impedance = 1j * math.pi * Z * complex(evaluate(loop_impedance(0, size, 30)))
    assert impedance.real == pytest.approx(Z * math.pi / 6 * 1e-24, rel=1e-10, abs=0)
    assert impedance.imag == pytest.approx(Z * 1e-6 * (math.log(8 * math.exp(15) / (2 * math.pi)) - 2), rel=1e-9)
