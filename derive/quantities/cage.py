"""Infinitely long loaded wires, cages and tubes, for a drive of one volt."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal, NamedTuple

from sympy import Abs, Expr, I, ImmutableMatrix, Ne, Piecewise, Symbol, cos, pi, re, sin, sqrt, symbols

from ..cage import equivalence, impedances
from ..cage.antennas import CircularCage, Tube, Wire, WireCage, check_wires
from ..cage.inversion import inverse_transform, pole_bound
from ..cage.validity import thin_wires
from ..cage.waves import Z_0, u
from ..errors import whole_number
from ..symbols import c, g, k, mu, phi, rho, theta, z
from . import Quantity

Medium = Literal["lossless", "lossy"]
Feed = Literal["slice", "gap"]
Component = Literal["E_z", "E_rho", "E_phi", "H_rho", "H_phi"]

MAX_UNLIKE_WIRES = 5  # their linear system is solved symbolically
MAX_PHASE = 300  # radians along a contour: beyond, a value takes many minutes
MAX_LIKE_WIRES = 200  # except for the equivalent radius

radius, wire_radius, wire_ratio, gap, frequency = symbols("radius wire_radius wire_ratio gap frequency", positive=True)
sigma = Symbol("sigma", nonnegative=True)
load, ka, kz = symbols("load ka kz")


def _medium(medium: Medium = "lossy", k: Expr = k) -> dict[Symbol, Expr]:
    """γ and Z₀. k and c are those that the medium would have without its conductivity σ."""
    index = sqrt(1 - I * sigma * mu * c / k) if medium == "lossy" else 1
    return {g: I * k * index, Z_0: mu * c / index}


def _distance(wire: Wire) -> Expr:
    return sqrt((rho * cos(phi) - wire.x) ** 2 + (rho * sin(phi) - wire.y) ** 2)


def _touching(wires: int) -> Expr:
    """The a/A at which the wires of a cage touch, unevaluated so that a refusal can be read."""
    return sin(pi / wires, evaluate=False)


def _separations(wires: int, ratio: Expr) -> list[Expr]:
    return [_touching(wires) / ratio] if wires > 1 else []


class _Setting(NamedTuple):
    """An antenna in the symbols that become options, and what must hold of them."""

    antenna: Any
    conductors: list[tuple[Expr, Expr]]  # the radius and load of each kind
    geometry: list[Any]
    outside: list[Any]  # of the field point
    separations: list[Expr]  # of pairs of wires, over the sum of their radii

    @property
    def allowed(self) -> list[Any]:
        return [*self.geometry, *(re(load) >= 0 for _, load in self.conductors)]

    @property
    def assumed(self) -> Expr:
        """1, with a warning outside the thin-wire range. A tube may have any radius."""
        radii = [] if isinstance(self.antenna, Tube) else [g * radius for radius, _ in self.conductors]
        return thin_wires(radii, self.separations)

    @property
    def reach(self) -> Expr:
        radii, loads = zip(*self.conductors, strict=True)
        return pole_bound(sum(radii), sum(map(Abs, loads)))  # which grows with both


def _wire(wires: int, gap: Any) -> _Setting:
    return _Setting(Wire(radius, load, gap=gap), [(radius, load)], [], [rho >= radius], [])


def _tube(wires: int, gap: Any) -> _Setting:
    return _Setting(Tube(radius, load, gap=gap), [(radius, load)], [], [], [])


def _cage(wires: int, gap: Any) -> _Setting:
    cage = CircularCage(whole_number("wires", wires, 1, MAX_LIKE_WIRES), radius, wire_radius, load, gap=gap)
    apart = [wire_radius < radius * _touching(wires)] if wires > 1 else []
    outside = [_distance(cage.wire(n + 1)) >= wire_radius for n in range(wires)]
    return _Setting(cage, [(wire_radius, load)], apart, outside, _separations(wires, wire_radius / radius))


def _parallel(wires: int, gap: Any) -> _Setting:
    def wire(n: int) -> Wire:
        x, y = symbols(f"x_{n} y_{n}", real=True)
        return Wire(Symbol(f"a_{n}", positive=True), Symbol(f"load_{n}"), Symbol(f"V_{n}"), gap, x, y)

    cage = WireCage([wire(n + 1) for n in range(whole_number("wires", wires, 1, MAX_UNLIKE_WIRES))])
    each = cage.wires
    pairs = [(cage.distance(i, j), each[i].radius + each[j].radius) for i in range(wires) for j in range(i)]
    apart, separations = [far > least for far, least in pairs], [far / least for far, least in pairs]
    outside = [_distance(w) >= w.radius for w in each]
    return _Setting(cage, [(w.radius, w.load) for w in each], apart, outside, separations)


def _family(name: str, what: str, setting: Callable[[int, Any], _Setting], several: bool) -> list[Quantity]:
    """The spectrum, current, near field and far field of one kind of antenna."""

    def width(feed: Feed) -> Any:
        return gap if feed == "gap" else 0

    def currents(antenna: Any, transform: Callable[[Expr], Expr]) -> Any:
        if isinstance(antenna, WireCage):
            return ImmutableMatrix(list(map(transform, antenna.currents)))
        return transform(antenna.current)

    def along_z(spectrum: Expr, wires: int, medium: Medium, feed: Feed) -> Expr:
        return inverse_transform(spectrum, setting(wires, 0).reach, z, width(feed), grouped=True).xreplace(
            _medium(medium)
        )

    def spectrum(wires: int, feed: Feed = "slice") -> Any:
        return currents(setting(wires, width(feed)).antenna, lambda current: current)

    def current(wires: int, medium: Medium = "lossless", feed: Feed = "slice") -> Any:
        return currents(setting(wires, 0).antenna, lambda current: along_z(current, wires, medium, feed))

    def field(wires: int, component: Component = "E_z", medium: Medium = "lossless", feed: Feed = "slice") -> Expr:
        antenna = setting(wires, 0).antenna
        spectrum = getattr(antenna.field, component)
        if isinstance(antenna, Tube) and spectrum != 0:
            spectrum = Piecewise((getattr(antenna.inner_field, component), rho < radius), (spectrum, True))
        return along_z(spectrum, wires, medium, feed)

    def far_field(wires: int, medium: Medium = "lossless", feed: Feed = "slice") -> Expr:
        return setting(wires, width(feed)).antenna.far_field.xreplace(_medium(medium))

    def quantity(kind: str, left: str, summary: str, build: Any) -> Quantity:
        def conditions(wires: int = 1, medium: Medium = "lossless", feed: Feed = "slice", **others: Any) -> list[Any]:
            own = setting(wires, 0)
            near = Abs(z) + width(feed) <= MAX_PHASE / own.reach.xreplace(_medium(medium))
            more = {
                "spectrum": [],
                "current": [near, Ne(z, 0)] if feed == "slice" else [near],
                "field": [near, *own.outside],
                "far-field": [theta > 0, theta < pi],
            }
            return own.allowed + more[kind]

        own = build if several else partial(build, 1)

        def stable(**given: Any) -> Any:
            assumed = setting(given.get("wires", 1), 0).assumed
            if kind != "spectrum":
                assumed = assumed.xreplace(_medium(given.get("medium", "lossless")))
            return value if (value := own(**given)) == 0 else value * assumed

        return Quantity(f"{name}-{kind}", summary, own, stable, conditions=conditions, left=left)

    return [
        quantity("spectrum", "I", f"Current of {what} as a spectrum in ζ, with u = √(γ² − ζ²)", spectrum),
        quantity("current", "I", f"Current at z of {what}", current),
        quantity("field", "{component}", f"One component of E or H near {what}", field),
        quantity("far-field", "r e^γr E_θ", f"r exp(γr) E_θ of {what}", far_field),
    ]


def _ring(wires: int, **others: Any) -> list[Any]:
    check_wires(wires)
    return [wire_ratio < _touching(wires)] if wires > 1 else []


def _cage_radius(wires: int) -> Expr:
    check_wires(wires)
    return equivalence.CageRadius(wires, wire_ratio, ka)


def _cage_condition(wires: int) -> Expr:
    condition = equivalence.equivalence_condition(wires, wire_ratio, Symbol("Psi"), I * ka)
    return condition.lhs - condition.rhs


def _cage_series(wires: int, order: int = 2) -> Expr:
    return equivalence.radius_series(wires, wire_ratio, I * ka, order)


def _cage_load(wires: int, tube: Literal["equivalent", "same"] = "equivalent", medium: Medium = "lossless") -> Expr:
    cage = _cage(wires, 0).antenna
    equivalent = radius * equivalence.CageRadius(wires, wire_radius / radius, -I * g * radius * sin(theta))
    value = equivalence.equivalent_load(cage) if tube == "same" else equivalence.transferred_load(cage, equivalent)
    return value.xreplace(_medium(medium))


def _checked_series(wires: int, order: int = 2) -> Expr:
    return _cage_series(wires, order) * thin_wires([ka * wire_ratio] if order else [], _separations(wires, wire_ratio))


def _checked_load(wires: int, tube: Any = "equivalent", medium: Medium = "lossless") -> Expr:
    value = _cage_load(wires, tube, medium)
    # The equivalent radius gives its own warnings.
    return value * _cage(wires, 0).assumed.xreplace(_medium(medium)) if tube == "same" else value


def _in_material(impedance: Expr) -> Expr:
    return impedance.xreplace({u: sqrt(g**2 + kz**2)}).xreplace(_medium(k=2 * pi * frequency / c))


def _modal(impedance: Callable[[int, Expr], Expr]) -> Callable[[int], Expr]:
    def build(m: int) -> Expr:
        return _in_material(impedance(abs(whole_number("m", m, -1000, 1000)), radius))

    return build


QUANTITIES = [
    *_family("loaded-wire", "an infinite loaded wire", _wire, several=False),
    *_family("tube", "an infinite loaded tube", _tube, several=False),
    *_family("cage", "a circular cage of infinite wires", _cage, several=True),
    *_family("parallel-wires", "any infinite parallel wires", _parallel, several=True),
    Quantity("cage-radius", "Ψ_eq/A, the equivalent radius of a circular cage", _cage_radius, left="Ψ_eq/A"),
    Quantity(
        "cage-condition",
        "What is zero when Psi is the equivalent radius over A",
        _cage_condition,
        conditions=_ring,
        left="f(Ψ)",
    ),
    Quantity(
        "cage-radius-series",
        "Ψ_eq/A through (KA)^order, for order 0 or 2",
        _cage_series,
        _checked_series,
        conditions=_ring,
        left="Ψ_eq/A",
    ),
    Quantity(
        "cage-load",
        "Load of the tube that radiates as a cage does, with the equivalent or the same radius",
        _cage_load,
        _checked_load,
        conditions=lambda wires, **others: [*_cage(wires, 0).allowed, theta > 0, theta < pi],
        left="Z′_eq",
    ),
    Quantity(
        "internal-impedance",
        "E_z/I of a solid wire, for a current with the wavenumber kz along +z",
        lambda: _in_material(impedances.internal_impedance(radius)),
        left="Z′",
    ),
    Quantity(
        "surface-impedance",
        "E_z/H_φ on a solid cylinder, in mode m",
        _modal(impedances.surface_impedance),
        left="Z_{m}",
    ),
    Quantity(
        "sheet-impedance",
        "E_z/J_z on a cylinder of current, in mode m",
        _modal(impedances.sheet_impedance),
        left="Z_{m}",
    ),
]
