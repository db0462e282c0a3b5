"""The boundary-value solutions against Maxwell's equations, the Green's function and one another."""

import pytest
import sympy as sp
from sympy import I, Integral, Matrix, Rational, Symbol, besselk, exp, log, pi, sin, sqrt

from pxm.checks import Approx, Complex, Real, assert_holds
from pxm.derive import CYLINDRICAL, InputError, curl
from pxm.derive import cage as derived
from pxm.derive.cage import CircularCage, Tube, Wire, WireCage
from pxm.derive.cage.antennas import displaced
from pxm.derive.cage.equivalence import CageRadius, transferred_load
from pxm.derive.cage.inversion import inverse_transform
from pxm.derive.cage.waves import Z_0, outgoing, tube_waves, u, zeta
from pxm.derive.symbols import g, phi, rho, theta, z
from pxm.numeric import evaluate

R = Rational
GAMMA, ZETA = R(1, 5) + I * R(7, 10), R(1, 9) - I * R(2, 5)
AT = {g: GAMMA, zeta: ZETA, u: sqrt(GAMMA**2 - ZETA**2), Z_0: 3 + I / 2, rho: R(17, 10), phi: R(2, 3), theta: R(4, 5)}
CAGE = CircularCage(3, R(4, 5), R(1, 50), load=2 + I, voltage=3, gap=R(1, 7))


def assert_equal(first, second):
    first, second = (evaluate(Matrix([side]), AT | {z: R(1, 3)}, 25) for side in (first, second))
    assert max(abs(a - b) for a, b in zip(first, second, strict=True)) < 1e-15 * max(map(abs, second))


@pytest.mark.parametrize("wave", [*tube_waves(R(6, 5)), displaced(outgoing(), R(1, 3), R(-1, 2))])
def test_maxwell(wave):
    E, H = (Matrix(parts) * exp(zeta * z) for parts in (wave[1:4], [*wave[4:], 0]))
    assert_equal(curl(H, CYLINDRICAL), g / Z_0 * E)
    assert_equal(curl(E, CYLINDRICAL)[1], -g * Z_0 * H[1])


def test_a_tube_is_a_ring_of_line_currents():
    angle, radius = Symbol("angle", real=True), R(3, 5)
    line = besselk(0, u * sqrt(rho**2 + radius**2 - 2 * rho * radius * sp.cos(angle))) / (2 * pi)
    ring = Integral(line, (angle, 0, 2 * pi)) / (2 * pi)
    for wave, distance in zip(tube_waves(radius), (R(1, 10), 3), strict=True):
        assert_equal(wave.potential.subs(rho, distance), ring.subs(rho, distance))


def test_the_circular_cage_is_a_case_of_the_general_one():
    general = WireCage([CAGE.wire(n) for n in (1, 2, 3)])
    assert_equal(general.currents, [CAGE.current / 3] * 3)
    assert_equal([*general.field, general.far_field], [*CAGE.field, CAGE.far_field])
    assert_equal(CircularCage(1, 2, R(1, 50), load=5).current, Wire(R(1, 50), load=5).current)


def test_the_mean_far_field():
    assert_equal(Integral(CAGE.far_field, (phi, 0, 2 * pi)) / (2 * pi), CAGE.mean_far_field)


def test_the_equivalent_tube_radiates_as_the_cage_does():
    equivalent = CAGE.radius * CageRadius(3, CAGE.wire_radius / CAGE.radius, -I * g * CAGE.radius * sin(theta))
    for radius, load in [
        (equivalent, transferred_load(CAGE, equivalent)),
        (CAGE.radius, derived.equivalent_load(CAGE)),
        (2, derived.equivalent_load(CAGE, 2)),
    ]:
        assert_equal(Tube(radius, load, CAGE.voltage, CAGE.gap).far_field, CAGE.mean_far_field)


@pytest.mark.parametrize("wires", [1, 2, 7])
def test_the_series_has_its_order(wires):
    x, ratio = Symbol("x"), Symbol("ratio", positive=True)
    where = {x: Complex(1, 2, (0, pi / 2)), ratio: Real(0.001, 0.1)}
    for order, remainder in ((0, x**2 * log(x)), (2, x**4 * log(x) ** 2)):
        series = derived.radius_series(wires, ratio, x, order)
        assert_holds(
            Approx(CageRadius(wires, ratio, -I * x), series, {x: 0}, remainder=remainder, where=where, points=1)
        )


def test_the_sheet_impedance_from_the_greens_function():
    """A line current I gives E_z = −γZ₀ I K₀(γR)/2π. Off the sheet, its field has fallen as K_m."""
    angle, radius = Symbol("angle", real=True), R(3, 10)
    line = -g * Z_0 * besselk(0, g * sqrt(rho**2 + radius**2 - 2 * rho * radius * sp.cos(angle))) / (2 * pi)
    for m in (0, 2):
        field = Integral(line * sp.cos(m * angle) * radius, (angle, 0, 2 * pi))
        assert_equal(derived.sheet_impedance(m, radius) * besselk(m, g * rho) / besselk(m, g * radius), field)


def test_the_internal_impedance_at_low_frequency():
    """The resistance 1/(πb²σ), and the inductance μ/8π. Here σ = γ/Z₀ and sμ = γZ₀."""
    b = Symbol("b", positive=True)
    series = Z_0 / (pi * b**2 * g) + g * Z_0 / (8 * pi)
    assert_holds(Approx(derived.internal_impedance(b).subs(u, g), series, {g: 0}, through=g))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Wire(-1), "radius must be positive"),
        (lambda: Wire("b"), "number or a SymPy expression"),
        (lambda: Tube(1, gap=-1), "gap"),
        (lambda: CircularCage(0, 1, R(1, 100)), "at least 1"),
        (lambda: CircularCage(R(5, 2), 1, R(1, 100)), "whole number"),
        (lambda: CircularCage(6, 1, R(1, 2)), "overlap"),
        (lambda: WireCage([Wire(1), Wire(1, x=1)]), "wires 0 and 1 overlap"),
        (lambda: WireCage([]), "at least 1"),
        (lambda: derived.radius_series(3, R(1, 100), g, 4), "0 or 2"),
        (lambda: inverse_transform(1 + zeta, 1), "even or odd"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()
