"""Point dipoles in the Laplace and time domains, and the low-frequency parameters of small antennas."""

from collections.abc import Callable
from typing import Any, Literal

from sympy import Expr, Function, ImmutableMatrix, Pow, S, Symbol, factor, pi, sin

from ..antennas import electric_dipole, fourier_loop, ideal_pair, linear_element, magnetic_dipole
from ..multipoles.sources import Source
from ..notation.coordinates import CARTESIAN, SPHERICAL
from ..symbols import c, k, r, z
from ..transients import generators, parameters
from ..transients.dipoles import dipoles, displaced_pair, laplace_fields, time_fields
from ..transients.parameters import THIN, a, b, h
from ..transients.shapes import Shape, shape, t
from ..wires import over_ground
from . import Quantity
from .fields import Field, components_in

Kind = Literal["electric", "magnetic", "crossed"]
Waveform = Literal["laplace", Shape]

p_0, m_0 = Symbol("p_0"), Symbol("m_0")
width, decay = Symbol("width", positive=True), Symbol("decay", positive=True)
d, tau = Symbol("d", real=True), Symbol("tau", real=True)
height = Symbol("h", nonnegative=True)  # Note 125 has the pair on the ground
_BEAM = (1, 0, 0)
_ORDER = "--order 1, 2 or 3 keeps one power of 1/r"


def _source(kind: Kind, p: Expr, m: Expr) -> Source:
    """p or m along z; the crossed pair has p along z and its beam along x."""
    if kind == "crossed":
        return ideal_pair((0, 0, p), _BEAM)
    return electric_dipole((0, 0, p)) if kind == "electric" else magnetic_dipole((0, 0, m))


def _in_spherical(fields: Any, source: Source, field: Field, order: int | None) -> Any:
    """With axes turned to (e_r, e_θ, e_φ), the observer is on the first of them, and nothing needs simplifying."""
    turn = SPHERICAL.basis.T
    first, *others = (
        (electric_dipole if kind == "electric" else magnetic_dipole)(turn * moment)
        for kind, _, moment in dipoles(source)
    )
    value = getattr(fields(sum(others, first), (r, 0, 0), order), field)
    return value if field == "Phi" else ImmutableMatrix(value)


def _factored(value: Any) -> Any:
    return value.applyfunc(factor) if value.is_Matrix else factor(value)


def _laplace(kind: Kind = "electric", field: Field = "E", order: int | None = None) -> Any:
    return _factored(_in_spherical(laplace_fields, _source(kind, p_0, m_0), field, order))


def _time(kind: Kind = "electric", field: Field = "E", order: int | None = None) -> Any:
    source = _source(kind, Function("p")(t), Function("m")(t))
    return _retarded(_in_spherical(time_fields, source, field, order))


def _retarded(value: Any) -> Any:
    return value.subs(t, tau + r / c).doit()


def _pulse(shape: Shape = "gaussian", kind: Kind = "electric", field: Field = "E", order: int | None = None) -> Any:
    return _in_spherical(time_fields, _source(kind, p_0 * _pulses(shape), m_0 * _pulses(shape)), field, order)


def _pulses(name: Shape) -> Expr:
    return shape(name, width, decay)


def _axis(
    side: Literal["front", "back"] = "front",
    domain: Literal["laplace", "time"] = "laplace",
    field: Field = "E",
    order: int | None = None,
) -> Any:
    fields, size = (laplace_fields, p_0) if domain == "laplace" else (time_fields, Function("p")(t))
    point = (r if side == "front" else -r, 0, 0)
    return _factored(_retarded(getattr(fields(ideal_pair((0, 0, size), _BEAM), point, order), field)))


def _pair(waveform: Waveform, arranged: Callable[[Any], Source], field: Field, order: int | None) -> Any:
    """A field of the source that is `arranged` from the vector p."""
    fields, size = (laplace_fields, p_0) if waveform == "laplace" else (time_fields, p_0 * _pulses(waveform))
    return getattr(fields(arranged((0, 0, size)), order=order), field)


def _displaced(waveform: Waveform = "laplace", field: Field = "E", order: int | None = None) -> Any:
    return _pair(waveform, lambda p: displaced_pair(p, _BEAM, (0, d, 0), (0, -d, 0)), field, order)


def _ground(waveform: Waveform = "laplace", field: Field = "E", order: int | None = None) -> Any:
    return _pair(waveform, lambda p: over_ground(ideal_pair(p, _BEAM, (0, 0, height))), field, order)


def _height() -> Expr:
    return parameters.charge_separation(linear_element(h, 1), sin(k * h))[0]


def _area() -> Expr:
    return parameters.circulation_area(fourier_loop([1], a), 1)[1]


_Circuits = dict[str, Callable[[], generators.Pulse]]
_ON_DIPOLE: _Circuits = {
    "capacitor": generators.dipole_on_capacitor,
    "inductor": generators.dipole_on_inductor,
    "discharge": generators.dipole_discharged,
}
_ON_LOOP: _Circuits = {
    "inductor": generators.loop_on_inductor,
    "capacitor": generators.loop_on_capacitor,
    "interruption": generators.loop_interrupted,
}


def _generator_p(circuit: Literal["capacitor", "inductor", "discharge"] = "capacitor") -> Expr:
    return _ON_DIPOLE[circuit]().moment


def _generator_m(circuit: Literal["inductor", "capacitor", "interruption"] = "inductor") -> Expr:
    return _ON_LOOP[circuit]().moment


def _ringing(build: Callable[[Any], Expr]) -> Callable[..., list[Any]]:
    """The closed forms are written for a circuit that rings, at a frequency that is the root of a positive number."""

    def conditions(circuit: str) -> list[Any]:
        return [
            root.base > 0
            for root in build(circuit).atoms(Pow)
            if root.exp == S.Half and root.base.is_Add and not root.base.is_positive
        ]

    return conditions


_ALONG_Z = "p or m along z, or crossed with the beam along x (r, θ, φ components)"
_PAIR = "p = p_0 e_z and m = −c p_0 e_y"

QUANTITIES = [
    Quantity(
        "transient-laplace",
        f"Laplace transform of a field of {_ALONG_Z}; {_ORDER}",
        _laplace,
        components=components_in(SPHERICAL),
        left="{field}",
    ),
    Quantity(
        "transient-time",
        f"a field of {_ALONG_Z}, at the retarded time tau; {_ORDER}",
        _time,
        components=components_in(SPHERICAL),
        left="{field}",
    ),
    Quantity(
        "transient-pulse",
        f"a field of a pulse of {_ALONG_Z}; {_ORDER}",
        _pulse,
        components=components_in(SPHERICAL),
        left="{field}",
    ),
    Quantity(
        "transient-axis",
        f"a field of {_PAIR}, in s or in tau, at x = ±r",
        _axis,
        components=components_in(CARTESIAN),
        left="{field}",
    ),
    Quantity(
        "transient-displaced",
        f"a field of {_PAIR} at y = d and −d, at (x, y, z)",
        _displaced,
        components=components_in(CARTESIAN),
        left="{field}",
    ),
    Quantity(
        "transient-ground",
        f"a field of {_PAIR} at the height h over a perfect ground, at (x, y, z)",
        _ground,
        components=components_in(CARTESIAN),
        conditions=lambda **_: [z >= 0],
        left="{field}",
    ),
    Quantity(
        "generator-p",
        "p(t) of a dipole on one of Note 125's generators, with R and L in series",
        _generator_p,
        conditions=_ringing(_generator_p),
        left="p",
    ),
    Quantity(
        "generator-m",
        "m(t) of a loop on one of Note 125's generators, with G and C across it",
        _generator_m,
        conditions=_ringing(_generator_m),
        left="m",
    ),
    Quantity(
        "transition-radius",
        "the distance inside which a dipole's static fields outweigh its radiation",
        lambda: parameters.transition_radius(2 * pi * Symbol("frequency", positive=True)),
        left="r_1",
    ),
    Quantity(
        "late-p", "p(∞) of an antenna on a capacitive generator", lambda: parameters.late_electric_moment(), left="p(∞)"
    ),
    Quantity(
        "late-m", "m(∞) of an antenna on an inductive generator", lambda: parameters.late_magnetic_moment(), left="m(∞)"
    ),
    Quantity(
        "antenna-capacitance",
        "C_a of a thin centre-fed wire of half-length h and radius a",
        lambda: parameters.dipole_capacitance(),
        conditions=lambda: [h >= THIN * a],
        left="C_a",
    ),
    Quantity("antenna-height", "h_a, the mean charge separation of that wire", _height, left="h_a"),
    Quantity(
        "antenna-inductance",
        "L_a of a circular loop of radius a, of thin wire of radius b",
        lambda: parameters.loop_inductance(),
        conditions=lambda: [a >= THIN * b],
        left="L_a",
    ),
    Quantity("antenna-area", "A_a, the area around which the current of that loop flows", _area, left="A_a"),
]
