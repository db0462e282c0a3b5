"""Fast currents, fields and impedances against reference values, and against laws that they were not built from."""

import subprocess
import sys

import flint
import numpy as np
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from pxm.derive import InputError, Unavailable
from pxm.derive.quantities.cage import QUANTITIES
from pxm.derive.symbols import FREE_SPACE
from pxm.numeric import cage, evaluate
from pxm.numeric import reference as named
from pxm.numeric.cage import CircularCage, Tube, Wire, WireCage, bessel, contour, generator
from pxm.numeric.engine.digits import approximate, exact, graph_of

pytestmark = pytest.mark.filterwarnings("error")
BUILD = {quantity.name: quantity.build for quantity in QUANTITIES}
Z = 376.730313412
UNLIKE = {
    "positions": [[0.3, 0.1], [-0.2, 0.4], [0, -0.5]],
    "radii": [0.01, 0.02, 0.005],
    "loads": [30, 5 + 80j, 10 - 40j],
    "voltages": [1, 0, 0.5j],
}


def decades(lowest, highest):
    return st.floats(lowest, highest).map(lambda exponent: float(f"{10**exponent:.4g}"))


loads = st.one_of(
    st.just(0), st.builds(lambda size, angle: size * np.exp(1j * angle), decades(0, 2.5), st.floats(-1.5, 1.5))
)
media = st.fixed_dictionaries({"k": decades(-1, 0.3), "conductivity": st.one_of(st.just(0), decades(-5, -2))})
gaps = st.one_of(st.just(0), decades(-2, 0))


def case(kind, load, gap, medium):
    """A fast antenna, and the parameters and values of the same one as a quantity."""
    parameters = {"medium": "lossy", "feed": "gap" if gap else "slice"}
    values = {"k": medium["k"], "sigma": medium["conductivity"], "gap": gap, "load": load}
    if kind == "parallel-wires":
        each = {"x": [0.3, -0.2], "y": [0.1, 0.4], "a": [0.01, 0.02], "load": [load, 20], "V": [1, 0.5j]}
        values |= {f"{name}_{n + 1}": pair[n] for name, pair in each.items() for n in range(2)}
        places = np.transpose([each["x"], each["y"]])
        fast = WireCage(places, each["a"], loads=each["load"], voltages=each["V"], gaps=gap, **medium)
        return fast, parameters | {"wires": 2}, values
    if kind == "cage":
        fast = CircularCage(3, 0.4, 0.01, load=load, gap=gap, **medium)
        return fast, parameters | {"wires": 3}, values | {"radius": 0.4, "wire_radius": 0.01}
    make, radius = (Wire, 0.01) if kind == "loaded-wire" else (Tube, 1.5)
    return make(radius, load=load, gap=gap, **medium), parameters, values | {"radius": radius}


def reference(name, parameters, **values):
    return complex(evaluate(BUILD[name](**parameters), FREE_SPACE | values, 15))


def one_run(formula, values):
    """The reference integral to the digits of a double, which is quicker than rounding it correctly."""
    root, values = graph_of(formula), {symbol.name: value for symbol, value in FREE_SPACE.items()} | values
    return approximate([root], {s: graph_of(exact(values[s.name])) for s in root.free})[0]


def close(expected, rel=1e-11):
    return pytest.approx(expected, rel=rel, abs=0)


@pytest.mark.parametrize("kind", ["loaded-wire", "tube", "cage", "parallel-wires"])
@settings(max_examples=settings().max_examples // 5)
@given(load=loads, gap=gaps, medium=media, theta=st.floats(0.001, 3.14), phi=st.floats(0, 6.3))
def test_far_field_against_reference(kind, load, gap, medium, theta, phi):
    fast, parameters, values = case(kind, load, gap, medium)
    assert fast.far_field(theta, phi) == close(
        reference(f"{kind}-far-field", parameters, **values, theta=theta, phi=phi)
    )


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 13, phases=[Phase.generate])  # an example takes seconds
@given(kind=st.sampled_from(["loaded-wire", "tube"]), load=loads, gap=gaps, medium=media, z=decades(-2, 0.3))
def test_current_against_reference(kind, load, gap, medium, z):
    fast, parameters, values = case(kind, load, gap, medium)
    expected = one_run(BUILD[f"{kind}-current"](**parameters), values | {"z": z})
    assert fast.current(z) == close(expected)


def assert_field_right(kind, component, load, gap, medium, rho, z):
    fast, parameters, values = case(kind, load, gap, medium)
    formula = BUILD[f"{kind}-field"](**parameters, component=component)
    phi = 0 if kind in ("loaded-wire", "tube") else 0.6
    axes = {"rho": [np.cos(phi), np.sin(phi), 0], "phi": [-np.sin(phi), np.cos(phi), 0], "z": [0, 0, 1]}
    field = fast.fields([rho * np.cos(phi), rho * np.sin(phi), z])["EH".index(component[0])]
    assert field @ axes[component[2:]] == close(one_run(formula, values | {"rho": rho, "phi": phi, "z": z}))


def test_a_backward_wave_against_reference():
    assert_field_right("loaded-wire", "E_z", -300j, 0, {"k": 2, "conductivity": 0.01}, 0.5, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "component", "load", "gap", "conductivity", "rho", "z"),
    [
        ("loaded-wire", "E_rho", 50, 0.4, 0, 0.3, -0.1),
        ("loaded-wire", "H_phi", 200j, 0.4, 0, 0.5, 0.2),  # a lossless surface wave, level with the edge of the gap
        ("tube", "E_rho", 0, 0, 0, 0.7, 1),  # above the cut-off, with a pole on the real axis
        ("cage", "E_phi", 20, 0, 0.001, 1, 0.5),
        ("parallel-wires", "H_rho", 0, 0, 0, 2, 0.3),
    ],
)
def test_hard_fields_against_reference(kind, component, load, gap, conductivity, rho, z):
    assert_field_right(kind, component, load, gap, {"k": 2, "conductivity": conductivity}, rho, z)


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 13, phases=[Phase.generate])
@given(
    component=st.sampled_from(["E_z", "E_rho", "H_phi"]),
    load=loads,
    gap=gaps,
    medium=media,
    rho=decades(-0.7, 0.3),
    z=decades(-1, 0.3),
)
def test_fields_against_reference(component, load, gap, medium, rho, z):
    assert_field_right("loaded-wire", component, load, gap, medium, rho, z)


@settings(max_examples=settings().max_examples // 5)
@given(load=loads, medium=media, theta=st.floats(0.01, 3.1), same=st.booleans())
def test_equivalent_load_against_reference(load, medium, theta, same):
    fast, _, values = case("cage", load, 0, medium)
    parameters = {"wires": 3, "tube": "same" if same else "equivalent", "medium": "lossy"}
    expected = reference("cage-load", parameters, **values, theta=theta)
    assert fast.equivalent_tube(theta, same_radius=same).load == close(expected)


@pytest.mark.parametrize("name", ["internal", "surface", "sheet"])
@settings(max_examples=settings().max_examples // 5)
@given(radius=decades(-4, 0), frequency=decades(0, 10), sigma=decades(-3, 8), m=st.integers(-5, 5))
def test_impedances_against_reference(name, radius, frequency, sigma, m):
    more = {"kz": m} if name == "internal" else {"m": m}
    values = {"radius": radius, "frequency": frequency, "sigma": sigma, "kz": m}
    expected = reference(f"{name}-impedance", {} if name == "internal" else more, **values)
    assert getattr(cage, f"{name}_impedance")(radius, frequency, sigma, **more) == close(expected)


@given(order=st.sampled_from([0, 1, 2, 20]), size=decades(-6, 14), angle=st.floats(-1.57, 1.57))
@example(order=0, size=100.0, angle=0.0)  # here Arb loses 300 bits to cancellation
def test_scaled_bessel_functions_against_arb(order, size, angle):
    x = complex(size * np.exp(1j * angle))
    with flint.ctx.workprec(3000):
        k, i = flint.acb(x).bessel_k(order, scaled=True), flint.acb(x).bessel_i(order, scaled=True)
    assert min(k.rel_accuracy_bits(), i.rel_accuracy_bits()) > 60
    assert bessel.scaled_k(order, x) == close(complex(k), 1e-12)
    assert bessel.scaled_i(order, x) == close(complex(i), 1e-11)


@pytest.mark.parametrize("g", [2j, 0.5 + 1j, 3 + 3.01j])
def test_the_contours_give_the_greens_function(g):
    """Sommerfeld's identity. With loss, the values fall to 1e-66 and must keep their digits."""
    rho, z = np.array([0.01, 1, 40, 0.1, 30]), np.array([0.02, 0, 1, -50, 40])

    def values(zeta, u, places):
        x = u[:, None, None] * rho[places, None]
        return bessel.scaled_k(0, x) * np.exp(-x)

    found, _ = contour.invert(contour.Spectrum(values, np.array([False]), z, rho, 0, g, 2 * abs(g), True), 0)
    r = np.hypot(rho, z)
    np.testing.assert_allclose(found[:, 0], np.exp(-g * r) / (2 * r), rtol=1e-12)


@pytest.mark.parametrize("load", [0, 50, 2000j, 300 - 900j])
def test_the_boundary_condition_holds_along_z(load):
    z = np.array([0, 0.07, -0.2, 0.9, 4])
    for antenna, radius in ((Wire, 0.02), (Tube, 0.7)):
        antenna = antenna(radius, load=load, voltage=2, gap=0.5, k=1.3, eps_r=2)
        E, _ = antenna.fields(np.stack([0 * z, 0 * z + radius, z], axis=-1))
        np.testing.assert_allclose(E[:, 2], load * antenna.current(z) - 4 * (abs(z) < 0.25), atol=1e-10)


def test_the_generator_supplies_what_is_radiated():
    """A capacitive load guides no wave and absorbs nothing."""
    antenna, (nodes, weights) = Wire(0.01, load=-400j, gap=0.1, k=1.0), np.polynomial.legendre.leggauss(60)
    supplied = weights @ antenna.current(0.05 * nodes).real / 4
    radiated = quad(lambda theta: abs(antenna.far_field(theta)) ** 2 * np.sin(theta), 0, np.pi, epsrel=1e-11)[0]
    assert supplied == close(np.pi / Z * radiated, 1e-9)


def test_the_near_field_becomes_the_far_field():
    antenna, theta, phi = WireCage(**UNLIKE, gaps=[0.3, 0, 0.1], k=1.0), 1.4, 0.8
    outward = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
    r = np.array([400, 800])
    scaled = -antenna.fields(np.outer(r, outward))[0][:, 2] / np.sin(theta) * r * np.exp(1j * r)
    assert 2 * scaled[1] - scaled[0] == close(antenna.far_field(theta, phi), 1e-4)


def test_a_circular_cage_is_a_case_of_the_general_one():
    angles, options = np.arange(4) * np.pi / 2, {"k": 3.0, "conductivity": 1e-3}
    general = WireCage(np.transpose([np.cos(angles), np.sin(angles)]), 0.01, loads=9j, gaps=0.2, **options)
    circular = CircularCage(4, 1, 0.01, load=9j, gap=0.2, **options)
    np.testing.assert_allclose(general.currents([0, 2]), np.outer(circular.current([0, 2]), [0.25] * 4), rtol=1e-12)


def test_a_two_wire_line_carries_its_transmission_line_current():
    """Two volts drive two lines in series, each of impedance (Z₀/π) ln(d/a). Radiation falls as (kd)²."""
    line = WireCage([[0, 0], [0.01, 0]], 1e-4, voltages=[1, -1], k=0.01)
    assert line.currents(70)[0] == close(np.exp(-0.7j) * np.pi / (Z * np.log(100)), 1e-7)


def test_the_generated_file_is_current():
    assert generator.TARGET.read_text(encoding="utf-8") == generator.source()


def test_the_fast_path_loads_no_sympy():
    code = (
        "import sys; from pxm.numeric.cage import Wire; Wire(0.01, k=1).current(1); assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_shapes_and_limits():
    wire = Wire(0.01, load=50, frequency=1e8)
    assert wire.current([[1], [2]]).shape == (2, 1)
    assert wire.current([]).shape == (0,)
    assert [field.shape for field in wire.fields(np.ones((2, 1, 3)))] == [(2, 1, 3)] * 2
    assert wire.far_field([0, np.pi]).tolist() == [0, 0]
    assert Wire(0.01, voltage=0, k=1).current(0) == 0


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Wire(-1, k=1), "radius must be positive"),
        (lambda: Wire(0.01), "either k or frequency"),
        (lambda: Wire(0.01, k=1, load=-5), "passive"),
        (lambda: Wire(0.01, k=1, load=[1, 2]), "one number"),
        (lambda: Tube(1, k=1, gap=-1), "gap must not be negative"),
        (lambda: Tube(1, k=1, conductivity=-1), "conductivity"),
        (lambda: CircularCage(0, 1, 0.01, k=1), "at least 1"),
        (lambda: CircularCage(12, 1, 0.3, k=1), "overlap"),
        (lambda: CircularCage(12, 1, 0.01, k=3).equivalent_tube(), "first zero of J₀"),
        (lambda: WireCage([[0, 0], [1, 0], [1, 0.015]], 0.01, k=1), "wires 1 and 2 overlap"),
        (lambda: WireCage([[0, 0], [1, 0]], [0.01, -0.01], k=1), r"radii\[1\] must be positive"),
        (lambda: WireCage([[0, 0], [1, 0]], 0.01, loads=[1, 2, 3], k=1), "one for each of 2 wires"),
        (lambda: WireCage([[0, 0, 0]], 0.01, k=1), "shape"),
        (lambda: Wire(0.01, k=1).current([1, 0]), "infinite"),
        (lambda: Wire(0.01, k=1).current(1e7), "too far"),
        (lambda: Wire(0.01, k=1).fields([0, 0.005, 1]), "inside a wire"),
        (lambda: Wire(0.01, k=1, gap=1).fields([0, 0.01, 0.5]), "edge of a gap"),
        (lambda: Wire(0.01, k=1).far_field(0), "along its axis"),
        (lambda: Wire(0.01, k=1).far_field(90), "between 0 and π"),
        (lambda: cage.internal_impedance(1e-3, [1, 0], 1e7), r"frequency\[1\]"),
        (lambda: cage.surface_impedance(1e-3, 1, 1e7, m=0.5), "whole number"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_what_doubles_cannot_hold_is_not_returned():
    with pytest.raises(Unavailable):
        cage.sheet_impedance(1e-3, 1, m=50)
    with pytest.raises(Unavailable, match="skin depths"):
        Tube(100, frequency=1e8, conductivity=4).far_field(1)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Wire(0.2, k=1), "not thin"),
        (lambda: WireCage([[0, 0], [0.03, 0]], 0.01, k=1), "3 radii apart"),
        (lambda: Tube(1, k=1).fields([0, 0, 30]), "fewer than 8 digits"),  # below the cut-off
    ],
)
def test_warnings(make, message):
    with pytest.warns(UserWarning, match=message):
        make()


PAIR = {f"{name}_{n}": value for n in (1, 2) for name, value in {"y": 0, "a": 0.01, "load": 0, "V": 1}.items()}
RING = {"wires": 12, "radius": 1, "load": 50, "theta": 1}


@pytest.mark.parametrize(
    ("name", "inside", "change", "message"),
    [
        ("loaded-wire-far-field", {"radius": 0.01, "load": 0, "k": 1, "theta": 1}, {"k": 20}, r"\|γa\| = 0.2,"),
        ("cage-far-field", RING | {"wire_radius": 0.01, "k": 0.1, "phi": 0}, {"wire_radius": 0.2}, "2.59 radii"),
        ("cage-load", RING | {"wire_radius": 0.01, "k": 1, "tube": "same"}, {"k": 30}, "not thin"),
        ("cage-radius-series", {"wires": 12, "wire_ratio": 0.01, "ka": 0.1}, {"wire_ratio": 0.2}, "2.59 radii"),
        (
            "parallel-wires-spectrum",
            PAIR | {"wires": 2, "x_1": 0, "x_2": 1, "u": 1, "g": 1, "Z_0": 1},
            {"x_2": 0.03},
            "3 radii",
        ),
    ],
)
def test_reference_values_warn_only_outside_the_thin_wire_range(name, inside, change, message):
    named(name, 5, **inside)
    with pytest.warns(UserWarning, match=message):
        named(name, 5, **inside | change)
