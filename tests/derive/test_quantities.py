"""The named quantities: all of them through every format, and the core ones against first principles."""

from itertools import islice

import numpy as np
import pytest
import sympy as sp
from hypothesis import settings
from sympy import I, Rational, cos, pi, sin

from pxm import derive
from pxm.derive import Unavailable, symbols
from pxm.derive.quantities import quantities
from pxm.derive.quantities.lookup import example, instance, parameters
from pxm.derive.symbols import k, phi, r, theta
from pxm.numeric import evaluate, reference
from pxm.numeric.kernels.emitting import FORMATS, accuracy, emit
from pxm.numeric.references.values import symbols_of

# An integral's value takes seconds, and has a test of its own beside its source; here it waits for the long run.
THOROUGH = settings().max_examples > settings.get_profile("quick").max_examples
MEDIUM = {"c": Rational(7, 5), "mu": Rational(3, 11)}
POINT = {"k": Rational(13, 10), "r": Rational(17, 7), "theta": Rational(7, 10), "phi": Rational(-9, 4)}
a, h, I_0, J_0 = Rational(4, 5), Rational(6, 7), 2 - I, 3 + 2 * I


def assert_same(found, right):
    found, right = (np.array(values, complex).ravel() for values in (found, right))
    assert abs(right).max() > 0
    assert abs(found - right).max() < 1e-14 * abs(right).max()


def value(name, **given):
    """With the medium of these tests, where the quantity has one."""
    names = {symbol.name for symbol in symbols_of(instance(name, given))}
    return reference(name, 17, **given, **{key: x for key, x in (MEDIUM | POINT).items() if key in names - set(given)})


def at_point(expr, **more):
    return evaluate(expr, MEDIUM | POINT | more, 17)


def marked_if_costly(name):
    is_contour_integral = name.startswith(("parallel-wires", "tube", "cage")) and name.endswith(("current", "field"))
    is_costly = (is_contour_integral and "far" not in name) or name == "magnetic-element"
    return pytest.param(name, marks=pytest.mark.slow) if is_costly else name


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", list(map(marked_if_costly, quantities())))
def test_every_quantity_prints_in_every_format_and_has_a_value(name, monkeypatch):
    monkeypatch.setattr(accuracy, "_POINTS", range(1, 2))
    small = {key: 1 for key in ("l", "order") if key in parameters(name) and not parameters(name)[key].optional}
    form = instance(name, dict(example(name).settings) | small | ({"wires": 2} if "wires" in parameters(name) else {}))
    assert emit(form, "text") and emit(form, "latex")
    names = {symbol.name for symbol in form.plain.free_symbols}
    assert {symbol.name for symbol in sp.sympify(emit(form, "sympy")).free_symbols} == names

    arguments, slow = symbols_of(form), form.plain.has(sp.Integral)
    # The sample above is too small to find where a series branch is needed, so stay away from small arguments.
    largest = 20 if "Omega" in names else 2
    candidates = islice(accuracy.points(arguments, form.conditions, 1e-3, largest), 8)
    point = max(candidates, key=lambda point: min((abs(point[s]) for s in point if s.name != "mu"), default=0))
    if name == "cage-radius":  # its limits are checked by the root finder, and are not among its conditions
        point = {s: {"ka": 1 - 0.1j, "wire_ratio": 0.01}[s.name] for s in arguments}
    if THOROUGH or not slow:
        given = dict(form.settings) | {symbol.name: x for symbol, x in point.items()}
        right = np.array(reference(name, 3 if slow else 12, **given), complex).ravel()
        assert np.isfinite(right).all()
    if slow or "CageRadius" in emit(form, "sympy"):
        with pytest.raises(Unavailable, match="use `pxm reference`"):
            emit(form, "c")
        return
    code = {format: emit(form, format) for format in FORMATS[3:]}
    assert all(text.isascii() for text in code.values())
    exec(code["python"], namespace := {})
    found = list(namespace.values())[-1](*(point[symbol] for symbol in arguments))
    assert abs(found - right).max() <= 1e-9 * abs(right).max()


@pytest.mark.parametrize("name", ["Y", "X", "wave", "curl-wave", "mode-E", "mode-H", "element-p", "element-m"])
@pytest.mark.parametrize(("l", "m"), [(1, -1), (2, 0), (4, 3)])
@pytest.mark.parametrize("angle", [0, Rational(7, 10), pi])
def test_reference_forms_equal_the_closed_forms_at_the_poles_too(name, l, m, angle):
    form = instance(name, {"l": l, "m": m})
    point = {s.name: Rational(3 + i, 7) for i, s in enumerate(symbols_of(form))} | {"theta": angle, "theta_s": angle}
    found, right = (np.array(evaluate(expr, point, 17), complex) for expr in (form.for_values, form.plain))
    assert abs(found - right).max() <= 1e-15 * abs(right).max()


@pytest.mark.parametrize("order", [None, 0, 2])
def test_element_coefficients_follow_from_their_definition(order):
    there = {r: Rational(3, 5), theta: Rational(9, 8), phi: Rational(5, 2)}
    J = sp.Matrix([1 + I, -2, 3 * I])
    source = derive.PointSource(derive.SPHERICAL.position.subs(there), derive.SPHERICAL.basis.subs(there) * J)
    given = {f"{symbol}_s": x for symbol, x in there.items()} | {"J_theta": J[1], "J_phi": J[2]}
    electric, magnetic = (
        f(source, 2, -1, order=order) for f in (derive.electric_coefficient, derive.magnetic_coefficient)
    )
    assert_same(value("element-p", l=2, m=-1, order=order, J_r=J[0], **given), at_point(electric))
    assert_same(value("element-m", l=2, m=-1, order=order, **given), at_point(magnetic))


def test_coefficients_of_wire_loop_and_ball_follow_from_their_definition():
    t, ball = sp.Symbol("t", real=True), [(phi, 0, 2 * pi), (theta, 0, pi), (r, 0, a)]
    upper, lower = (derive.LineSource([0, 0, s * t], s * I_0 * sin(k * (h - t)), (t, 0, h)) for s in (1, -1))
    assert_same(value("wire-p", l=3, h=h, I_0=I_0), at_point(derive.electric_coefficient(upper + lower, 3, 0)))
    assert reference("wire-p", l=2, h=h, I_0=I_0, k=1) == 0
    loop = derive.LineSource([a * cos(t), a * sin(t), 0], I_0, (t, 0, 2 * pi))
    assert_same(value("loop-m", l=3, a=a, I_0=I_0), at_point(derive.magnetic_coefficient(loop, 3, 0)))
    uniform = derive.VolumeSource([J_0 * cos(theta), -J_0 * sin(theta), 0], ball, derive.SPHERICAL)
    spinning = derive.VolumeSource([0, 0, J_0 * r / a * sin(theta)], ball, derive.SPHERICAL)
    assert_same(value("ball-p", a=a, J_0=J_0), at_point(derive.electric_coefficient(uniform, 1, 0)))
    assert_same(value("ball-m", a=a, J_0=J_0, order=2), at_point(derive.magnetic_coefficient(spinning, 1, 0, order=2)))


@pytest.mark.parametrize("axis", "xyz")
def test_dipole_fields_are_those_of_the_green_function(axis):
    moment = [I * symbols.c * k * I_0 * int(axis == other) for other in "xyz"]  # I dl = jωp
    fields = derive.radiation(derive.PointSource([0, 0, 0], moment))
    basis = np.array(at_point(derive.SPHERICAL.basis), complex)
    E, H = (np.array(at_point(field), complex) @ basis for field in (fields.E, fields.H))
    assert_same(value("dipole-E", axis=axis, p_0=I_0), E)
    assert_same(value("dipole-H", axis=axis, p_0=I_0), H)
    # By duality, m = cp gives E = −Z H and H = E/Z.
    Z, m_0 = float(MEDIUM["mu"] * MEDIUM["c"]), MEDIUM["c"] * I_0
    assert_same(value("dipole-E", kind="magnetic", axis=axis, m_0=m_0), -Z * H)
    assert_same(value("dipole-H", kind="magnetic", axis=axis, m_0=m_0), E / Z)


def test_potentials_of_a_mode_give_its_fields():
    A, Phi, E, H = (instance(f"mode-{name}", {"l": 3, "m": -2}).plain for name in ("A", "Phi", "E", "H"))
    mode = {"p_lm": I_0, "m_lm": J_0}
    assert_same(at_point(derive.curl(A) / symbols.mu, **mode), at_point(H, **mode))
    assert_same(at_point(-I * symbols.c * k * A - derive.gradient(Phi), **mode), at_point(E, **mode))


def test_green_functions():
    where = dict(zip("xyz", derive.SPHERICAL.position.subs({r: 2, theta: 1, phi: -2}), strict=True))
    origin = {"r": 2, "theta": 1, "phi": -2, "r_s": 0, "theta_s": 0, "phi_s": 0}
    assert_same(value("dyadic-green", **where), at_point(derive.dyadic_green(), **origin))
    R = sp.sqrt(9 + Rational(1, 25) - Rational(6, 5) * cos(1))
    assert_same(value("addition-theorem", lmax=14, r=3, r_s="0.2", psi=1), value("green", R=R))


def test_cartesian_moments_there_and_back():
    given = {"p_m2": 1, "p_m1": 2 * I, "p_0": 3, "p_1": 4 - I, "p_2": 5}
    moment = instance("to-cartesian", {"l": 2})
    P = dict(zip((f"P_{axes}" for axes in moment.components(6)), reference("to-cartesian", l=2, **given), strict=True))
    assert_same(
        [evaluate(instance("from-cartesian", {"l": 2, "m": m}).plain, P) for m in range(-2, 3)], [*given.values()]
    )


def test_operators_take_the_values_of_derivatives():
    # F = ρ² e_φ and f = r cos θ, whose curl and gradient are 3ρ e_z and e_z.
    slopes = dict.fromkeys(["dF_rho_dphi", "dF_rho_dz", "dF_phi_dz", "dF_z_drho", "dF_z_dphi"], 0)
    assert reference("curl", coordinates="cylindrical", rho=5, F_phi=25, dF_phi_drho=10, **slopes) == [0, 0, 15]
    found = reference("gradient", r=2, theta=1, df_dr="cos(1)", df_dtheta="-2sin(1)", df_dphi=0)
    assert_same(found, [np.cos(1), -np.sin(1), 0])
    assert emit(instance("divergence", {"coordinates": "cartesian"})).count("∂F_") == 3
