"""Transient dipole fields and low-frequency parameters, against Maxwell's equations and independent integrals."""

import mpmath
import numpy as np
import pytest
import sympy as sp
from sympy import DiracDelta, Heaviside, I, Matrix, Rational, exp, pi

from pxm import derive
from pxm.derive import CARTESIAN, InputError, laplace_fields, time_fields
from pxm.derive.antennas import electric_dipole, fourier_loop, ideal_pair, magnetic_dipole
from pxm.derive.notation import Curl, Grad, Partial, Vec
from pxm.derive.notation.points import CARTESIAN_FIELD
from pxm.derive.symbols import FREE_SPACE, c, k, mu, r, x, y, z
from pxm.derive.transients import parameters
from pxm.derive.transients.shapes import derivative, t
from pxm.derive.wires import over_ground, polyline, segment
from pxm.derive.wires import s as along
from pxm.numeric import evaluate, reference

s = sp.Symbol("s")
POINT = {"x": 0.75, "y": -1.25, "z": 1.5, "t": 0.875, "c": 1.75, "mu": 0.625, "k": 1.375}


def values(expr, **more):
    names = {symbol.name for symbol in expr.free_symbols}
    return np.array(evaluate(expr, {n: v for n, v in (POINT | more).items() if n in names}), complex).ravel()


def test_time_fields_solve_maxwells_equations():
    source = electric_dipole((t**4, 0, t**3), (0, 0, 1)) + magnetic_dipole((0, t**3, 0))
    A, Phi, E, H = time_fields(source)
    A, E, H = Vec(*A), Vec(*E), Vec(*H)
    assert values(Curl(E, CARTESIAN)) == pytest.approx(values(-mu * Partial(H, t)), rel=1e-13)
    assert values(Curl(H, CARTESIAN)) == pytest.approx(values(Partial(E, t) / (mu * c**2)), rel=1e-13)
    assert values(E) == pytest.approx(values(-Partial(A, t) - Grad(Phi, CARTESIAN)), rel=1e-13)


def test_laplace_fields_are_the_phasors_of_the_greens_function():
    source = over_ground(electric_dipole((1, 2 * I, 3), (1, 0, 2)) + magnetic_dipole((2, -1, I), (0, 1, 1)), (0, 3, 4))
    true, found = derive.radiation(source, k, CARTESIAN_FIELD), laplace_fields(source)
    for name in "AEH":
        assert values(getattr(found, name), s=1.75 * 1.375j) == pytest.approx(values(getattr(true, name)), rel=1e-13)


def test_the_crossed_pair_is_tem_in_front_and_static_behind_for_any_waveform():
    p = sp.Function("p")
    pair = ideal_pair((0, 0, p(t)), (1, 0, 0))
    for order in (1, 2, 3):
        _, _, E, H = time_fields(pair, (r, 0, 0), order)
        assert E[2] != 0
        assert (Matrix([1, 0, 0]).cross(E) - mu * c * H).expand() == sp.zeros(3, 1)
    assert Matrix([0, 0, -mu * c**2 * p(t - r / c) / (4 * pi * r**3)]) == time_fields(pair, (-r, 0, 0)).E


def test_a_displaced_pair_has_each_dipole_at_its_place():
    found = laplace_fields(derive.displaced_pair((0, 0, 1 / s), (2, 0, 0), (0, 1, 0), (0, -2, 0)), (3, 4, 5)).H
    electric = laplace_fields(electric_dipole((0, 0, 1 / s)), (3, 3, 5)).H
    assert found == electric + laplace_fields(magnetic_dipole((0, -c / s, 0)), (3, 6, 5)).H


def test_a_callers_own_t_stays_in_the_result():
    own = sp.Symbol("t")
    assert time_fields(electric_dipole((0, 0, own**2)), (r, 0, 0)).H.free_symbols == {own, r, c}


@pytest.mark.parametrize(
    ("waveform", "impulse"),
    [(t * Heaviside(t), 1), (sp.Piecewise((0, t < 0), (3 * t, True)), 3), (sp.Abs(t), 2), (t**2 * Heaviside(t), 0)],
)
def test_kinks_give_impulses(waveform, impulse):
    second = derivative(waveform, 2).replace(DiracDelta, lambda _: sp.Symbol("delta"))
    assert second.diff(sp.Symbol("delta")).subs(t, 0) == impulse


def test_a_step_radiates_a_doublet():
    E = time_fields(electric_dipole((0, 0, Heaviside(t))), (r, 0, 0), order=1).E
    assert E[2] == -mu * DiracDelta(t - r / c, 1) / (4 * pi * r)


def test_capacitance_of_a_thin_dipole():
    """The energy of even charges by quadrature, over the pairs of points that are u apart."""
    a = mpmath.mpf("1e-4")
    overlap = lambda u: 2 - 3 * u if u < 1 else u - 2  # noqa: E731
    pairs = 2 * mpmath.quad(lambda u: overlap(u) / mpmath.hypot(u, a), [0, a, 0.01, 1, 2]) / (4 * mpmath.pi)
    unit = {c: 1, mu: 1}
    exact = parameters.uniform_capacitance().subs(unit | {parameters.h: 1, parameters.a: Rational(1, 10**4)})
    assert float(exact) == pytest.approx(float(1 / pairs), rel=1e-9)
    assert float(derive.dipole_capacitance(1, 1e-4).subs(unit)) == pytest.approx(float(1 / pairs), rel=1e-4)


def test_inductance_of_a_thin_loop():
    """Neumann's integral by quadrature."""
    integrand = lambda phi: mpmath.cos(phi) / mpmath.hypot(4 * mpmath.sin(phi / 2), 0.002)  # noqa: E731
    neumann = float(4 * mpmath.quad(integrand, [0, 0.001, 0.03, mpmath.pi]))
    exact = parameters.ring_inductance().subs({mu: 1, parameters.a: 2, parameters.b: Rational(1, 500)})
    assert float(exact) == pytest.approx(neumann, rel=1e-9)
    assert float(derive.loop_inductance(2, 0.002) / mu) == pytest.approx(neumann, rel=1e-6)


def test_height_and_area():
    triangular = segment((0, 0, -3), (0, 0, 0), 2 * along) + segment((0, 0, 0), (0, 0, 3), 6 - 2 * along)
    assert list(derive.charge_separation(triangular, 6)) == [0, 0, 3]
    square = polyline([(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 0)], 5 * exp(-I * k * along))
    assert list(derive.circulation_area(square, 5)) == [0, 0, 4]


def test_late_moments_conserve_charge_and_flux():
    charge, current = derive.late_electric_moment(10, 3, 2, 7) / 7, derive.late_magnetic_moment(10, 3, 2, 7) / 7
    assert charge + 3 * charge / 2 == 3 * 10  # both capacitors end at one voltage
    assert (3 + 2) * current == 3 * 10


def test_quantities():
    given = {"r": 2, "theta": 0.5, "phi": 0.25}
    place = [2 * np.sin(0.5) * np.cos(0.25), 2 * np.sin(0.5) * np.sin(0.25), 2 * np.cos(0.5)]
    turn = np.array(derive.SPHERICAL.basis.T.subs({derive.symbols.theta: 0.5, derive.symbols.phi: 0.25}), float)
    E = laplace_fields(ideal_pair((0, 0, 3), (1, 0, 0)), place).E.xreplace(FREE_SPACE)
    laplace = np.array(reference("transient-laplace", kind="crossed", p_0=3, s=2e8, **given), complex).ravel()
    assert laplace == pytest.approx(turn @ values(E, s=2e8), rel=1e-12)
    p = 3 * np.exp(-2e8 * 2 / float(FREE_SPACE[c]))  # the retarded value of 3 exp(st) at t = 0
    time = reference("transient-time", kind="crossed", p=p, dp_dtau=2e8 * p, dp_dtau_dtau=4e16 * p, **given)
    assert np.array(time, complex).ravel() == pytest.approx(laplace, rel=1e-12)


def quantity(name, **given):
    return np.array(reference(name, 17, c=1.75, mu=0.625, **given), complex).ravel()


def test_the_pair_on_its_axis_in_time():
    """(12.20) and (12.22) of Note 125, for p = 3, p′ = 5 and p″ = 7 at r = 2."""
    near, middle, far = 1.75**2 * 3 / 8, 2 * 1.75 * 5 / 4, 2 * 7 / 2
    front = quantity("transient-axis", domain="time", r=2, p=3, dp_dtau=5, dp_dtau_dtau=7)
    assert front == pytest.approx([0, 0, -0.625 * (near + middle + far) / (4 * np.pi)])
    back = quantity("transient-axis", domain="time", side="back", r=2, p=3)
    assert back == pytest.approx([0, 0, -0.625 * near / (4 * np.pi)])


def test_a_pulsed_pair_on_the_ground_counts_twice():
    given = {"waveform": "gaussian", "order": 1, "p_0": 3, "width": 0.5, "t": 1, "x": 1.75, "y": 0, "z": 0}
    free = 0.625 / (4 * np.pi * 1.75) * -2 * (-2 * 3 / 0.5**2)  # (12.11), at the peak of the pulse
    assert quantity("transient-displaced", d=0, **given) == pytest.approx([0, 0, free])
    assert quantity("transient-ground", h=0, **given) == pytest.approx([0, 0, 2 * free])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: derivative(sp.floor(t), 1), "would be lost"),
        (lambda: derivative(sp.Mod(t, 1), 1), "would be lost"),
        (lambda: derivative(exp(-1 / t) * Heaviside(t), 1), "no value at t = 0"),
        (lambda: time_fields(fourier_loop([1])), "contains a wire"),
        (lambda: time_fields(derive.PointSource((0, 0, 0), (0, 0, t))), "electric_dipole"),
        (lambda: time_fields(electric_dipole((0, 0, 1 / s))), "functions of t"),
        (lambda: laplace_fields(electric_dipole((0, 0, t))), "functions of s"),
        (lambda: time_fields(electric_dipole((0, 0, t), (t, 0, 0))), "cannot depend on t"),
        (lambda: time_fields(electric_dipole((0, 0, t)), (0, 0, 0)), "at a dipole"),
        (lambda: time_fields(electric_dipole((0, 0, t)), (x, y, z), 4), "limit of 3"),
        (lambda: derive.dipole_capacitance(1, 0.5), "thin wire"),
        (lambda: derive.loop_inductance(1, -1), "b must be positive"),
        (lambda: derive.circulation_area(fourier_loop([1]), 0), "not be zero"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()
