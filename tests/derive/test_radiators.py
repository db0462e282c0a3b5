"""Magnetic currents, Hertz vectors, two dimensions, resistance and reciprocity."""

import pytest
import sympy as sp
from sympy import I, Rational, cos, pi, sin, sqrt

from pxm import derive
from pxm.checks import Approx, Equal, Real, assert_holds, catalogue
from pxm.derive import LineSource, PointSource
from pxm.derive.multipoles.planar import planar_green, planar_green_far
from pxm.derive.quantities import quantities
from pxm.derive.symbols import c, k, mu, psi, r_s, rho
from pxm.derive.wires import PointLoop

t = sp.Symbol("t", real=True)
PLACE, MOMENT = (Rational(1, 5), Rational(-1, 7), Rational(1, 9)), sp.Matrix([1 + I, -2, 3 * I])


def test_a_magnetic_element_is_a_small_loop():
    loop = derive.radiation(PointLoop(PLACE, MOMENT))
    element = derive.magnetic_radiation(PointSource(PLACE, I * c * k * mu * MOMENT))
    assert_holds(Equal(loop.E, element.E, points=2))
    assert_holds(Equal(loop.H, element.H, points=2))


def test_hertz_vectors_give_the_fields():
    electric, magnetic = (
        derive.radiation(PointSource(PLACE, MOMENT)),
        derive.magnetic_radiation(PointSource(PLACE, [0, 1, I])),
    )
    E, H = derive.hertz_fields(derive.hertz_vector(electric.A), derive.hertz_vector(magnetic.F))
    assert_holds(Equal(electric.E + magnetic.E, E, points=2))
    assert_holds(Equal(electric.H + magnetic.H, H, points=2))


@pytest.mark.parametrize("order", [0, 1, 3])
def test_planar_far_field_has_its_order(order):
    exact = planar_green(sqrt(rho**2 + r_s**2 - 2 * rho * r_s * cos(psi)))
    remainder = rho ** (-order - Rational(3, 2))
    assert_holds(Approx(exact, planar_green_far(order), {rho: sp.oo}, remainder=remainder, depth=8, points=2))


def test_reciprocity():
    wire, element = LineSource([cos(t), sin(t), 3 + t], 1 + I * t, (t, 0, 1)), PointSource(PLACE, MOMENT)
    assert_holds(Equal(derive.reaction(wire, element), derive.reaction(element, wire), points=1, where={k: Real(1, 2)}))


def test_mutual_resistance_tends_to_the_radiation_resistance():
    mutual, own = (quantities()[name].build() for name in ("element-mutual-impedance", "element-resistance"))
    assert_holds(Approx(sp.re(mutual, evaluate=False), own, {sp.Symbol("d", positive=True): 0}))


def test_dipole_mode_of_the_half_wave_antenna():
    """It has the resistance 6Z/π³ = 72.9 Ω, of 73.1 Ω in all."""
    dipole = LineSource([0, 0, t], cos(t), (t, -pi / 2, pi / 2))
    assert_holds(Equal(derive.radiation_resistance(dipole, k=1), 6 * mu * c / pi**3, points=1))


def test_quadrupoles_restore_the_resistance_of_a_displaced_element():
    d = sp.Symbol("d", positive=True)
    displaced = derive.radiation_resistance(PointSource([d, 0, 0], [0, 0, 1]), lmax=2)
    assert_holds(Approx(displaced, mu * c * k**2 / (6 * pi), {d: 0}, remainder=d**4, points=1))


def test_every_label_of_the_chapter_has_an_entry():
    parts = dict.fromkeys((2, 3, 4, 7, 9, 10, 12, 13, 17, 24, 26, 27, 29, 41, 45, 46, 52, 53, 70, 71, 72), "ab")
    parts |= dict.fromkeys(range(61, 67), "ab") | {1: "abcd"}
    labels = [f"2.{number}{part}" for number in range(1, 77) for part in parts.get(number, [""])]
    ids = [claim.id for section in catalogue.sections("radiation") for claim in catalogue.claims(section)]
    assert [id for id in ids if id.startswith("2.")] == labels
