"""The boundary-value problems. On each conductor E_z = −V G(ζ) + Z′I: a generator in a gap, and a load per length.

Currents and fields are spectra in ζ and u; `inversion.inverse_transform` gives them along z. A `far_field` is
r exp(γr) E_θ as r → ∞. The wires of a cage are thin: each carries the same current all round, and feels the field of
the others on its axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Add, Expr, Matrix, S, Sum, Symbol, besseli, cos, cosh, exp, pi, sin, sqrt

from ..errors import InputError, whole_number
from ..notation.coordinates import scalar
from ..symbols import g, phi, rho, theta, z
from .waves import SADDLE, Wave, radiated, tube_waves, wire_wave, zeta

MAX_WIRES = 10_000
n = Symbol("n", integer=True, positive=True)


def gap_spectrum(gap: Expr) -> Expr:
    """G(ζ), the mean of exp(−ζz) over a gap of this width about z = 0.

    >>> gap_spectrum(2 * Symbol("d"))
    sinh(d*zeta)/(d*zeta)
    """
    if gap == 0:
        return S.One
    return 2 / gap * cosh(zeta * z).integrate(z, conds="none").subs(z, gap / 2)  # the odd part cancels


def chord(index: Any, wires: Any) -> Expr:
    """The distance from wire 1 to wire n of a regular cage of unit radius."""
    return 2 * sin(pi * (index - 1) / wires)


def advance(x: Expr, y: Expr) -> Expr:
    """The factor by which the far field of an axis through (x, y) leads that of the z axis."""
    return exp(g * sin(theta) * (x * cos(phi) + y * sin(phi)))


def displaced(field: Wave, x: Expr, y: Expr) -> Wave:
    """A wave that is the same all round an axis, with that axis moved to (x, y)."""
    along, across = rho - x * cos(phi) - y * sin(phi), x * sin(phi) - y * cos(phi)  # from it to the field point
    distance = sqrt(along**2 + across**2)
    own, cosine, sine = field.at({rho: distance}), along / distance, across / distance
    return Wave(own.potential, own.E_rho * cosine, own.E_rho * sine, own.E_z, -own.H_phi * sine, own.H_phi * cosine)


def summed(term: Expr, first: Any, last: Any) -> Expr:
    """Σ over n, with what does not depend on n in front."""
    if term == 0 or last == first - 1:
        return S.Zero
    constant, varying = term.as_independent(n, as_Add=False)
    return constant * Sum(varying, (n, first, last))


def check_wires(wires: Any) -> None:
    """Refuses a number of wires that is neither a symbol nor a whole number from 1."""
    if not getattr(wires, "free_symbols", None):
        whole_number("the number of wires", wires, 1, MAX_WIRES)


class _Antenna:
    """Keeps the parameters as SymPy values, and refuses those that are certainly wrong."""

    voltage: Any
    gap: Any

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            value = vars(self)[name] = scalar(value, name)
            if name.endswith("radius") and value.is_nonpositive:
                raise InputError(f"{name} must be positive, not {value}")
        if self.gap.is_negative:
            raise InputError(f"gap must not be negative, but it is {self.gap}")

    @property
    def drive(self) -> Expr:
        return self.voltage * gap_spectrum(self.gap)


@dataclass(frozen=True)
class Wire(_Antenna):
    """A solid wire through (x, y), with a load in Ω/m and a generator across a gap of full width `gap`.

    Args:
        radius: In metres.
        load: The series impedance of each conductor, in Ω/m.
        voltage: The generator's, in volts.
        gap: The full width over which the voltage is applied, in metres.
        x, y: Where its axis is, in metres.

    >>> Wire(Symbol("b")).far_field
    1/(2*sin(theta)*besselk(0, b*g*sin(theta)))
    """

    radius: Any
    load: Any = 0
    voltage: Any = 1
    gap: Any = 0
    x: Any = 0
    y: Any = 0

    def coupling(self, distance: Expr) -> Expr:
        """−E_z at this distance from the axis, for a unit current."""
        return -wire_wave(self.radius).E_z.xreplace({rho: distance})

    def field_of(self, current: Expr) -> Wave:
        own = wire_wave(self.radius).times(current)
        return own if self.x == self.y == 0 else displaced(own, self.x, self.y)

    def far_field_of(self, current: Expr) -> Expr:
        return radiated(wire_wave(self.radius).times(current)) * advance(self.x, self.y)

    @property
    def current(self) -> Expr:
        return self.drive / (self.load + self.coupling(self.radius))

    @property
    def field(self) -> Wave:
        return self.field_of(self.current)

    @property
    def far_field(self) -> Expr:
        return self.far_field_of(self.current)


class WireCage:
    """Parallel wires at any places, each with its own radius, load and generator.

    Args:
        wires: A list of `Wire`.

    >>> a = Symbol("a", positive=True)
    >>> WireCage([Wire(a), Wire(a, x=1, voltage=0)]).impedances.shape
    (2, 2)
    """

    def __init__(self, wires: Sequence[Wire]) -> None:
        self.wires = tuple(wires)
        check_wires(len(self.wires))
        for i, first in enumerate(self.wires):
            for j, second in enumerate(self.wires[:i]):
                if (self.distance(i, j) - first.radius - second.radius).is_nonpositive:
                    raise InputError(f"wires {j} and {i} overlap")

    def distance(self, i: int, j: int) -> Expr:
        """From the axis of wire j to where its field is taken on wire i."""
        here, there = self.wires[i], self.wires[j]
        return here.radius if i == j else sqrt((here.x - there.x) ** 2 + (here.y - there.y) ** 2)

    @property
    def impedances(self) -> Matrix:
        """The matrix that takes the currents to the drives V G."""
        count = len(self.wires)
        couplings = Matrix(count, count, lambda i, j: self.wires[j].coupling(self.distance(i, j)))
        return couplings + Matrix.diag(*(wire.load for wire in self.wires))

    @property
    def currents(self) -> list[Expr]:
        """One for each wire. The expressions grow quickly with the number of wires."""
        drives = Matrix([wire.drive for wire in self.wires])
        return list(self.impedances.LUsolve(drives, iszerofunc=lambda pivot: pivot == 0))

    @property
    def field(self) -> Wave:
        fields = map(Wire.field_of, self.wires, self.currents)
        return Wave(*(Add(*parts) for parts in zip(*fields, strict=True)))

    @property
    def far_field(self) -> Expr:
        return Add(*map(Wire.far_field_of, self.wires, self.currents))


@dataclass(frozen=True)
class CircularCage(_Antenna):
    """Like wires evenly spaced on a circle, the first on the x axis. `load` is each one's. `wires` may be a symbol.

    Args:
        wires: The number N of wires.
        radius, wire_radius: Of the cage and of each wire, in metres.
        load: The series impedance of each conductor, in Ω/m.
        voltage: The generator's, in volts.
        gap: The full width over which the voltage is applied, in metres.

    >>> CircularCage(4, 2, Symbol("a")).wire(2).y
    2
    """

    wires: Any
    radius: Any
    wire_radius: Any
    load: Any = 0
    voltage: Any = 1
    gap: Any = 0

    def __post_init__(self) -> None:
        check_wires(self.wires)
        super().__post_init__()
        if self.wires != 1 and (self.radius * chord(2, self.wires) - 2 * self.wire_radius).is_nonpositive:
            raise InputError("the wires overlap: their radius must be below the cage's times sin(π/N)")

    def wire(self, index: Any) -> Wire:
        angle = 2 * pi * (index - 1) / self.wires
        place = self.radius * cos(angle), self.radius * sin(angle)
        return Wire(self.wire_radius, self.load, self.voltage, self.gap, *place)

    @property
    def impedance(self) -> Expr:
        """The drive over the current of one wire: by symmetry all currents are equal, and one condition is enough."""
        first = self.wire(1)
        others = summed(first.coupling(self.radius * chord(n, self.wires)), 2, self.wires)
        return self.load + first.coupling(self.wire_radius) + others

    @property
    def current(self) -> Expr:
        """Of all the wires together."""
        return self.wires * self.drive / self.impedance

    @property
    def field(self) -> Wave:
        each = Wave(*(summed(part, 1, self.wires) for part in self.wire(n).field_of(S.One)))
        return each.times(self.current / self.wires)

    @property
    def far_field(self) -> Expr:
        return summed(self.wire(n).far_field_of(S.One), 1, self.wires) * self.current.xreplace(SADDLE) / self.wires

    @property
    def mean_far_field(self) -> Expr:
        """The mean over φ, in which `advance` becomes I₀. The rest is of order (γA sin θ)^N."""
        centred = Wire(self.wire_radius).far_field_of(self.current)
        return centred * besseli(0, g * self.radius * sin(theta))


@dataclass(frozen=True)
class Tube(_Antenna):
    """A hollow cylinder with a thin wall, and the same medium inside and out. The radius may be complex.

    The wall's sheet impedance is 2π · radius · load.

    Args:
        radius: In metres.
        load: The series impedance of each conductor, in Ω/m.
        voltage: The generator's, in volts.
        gap: The full width over which the voltage is applied, in metres.

    >>> Tube(Symbol("a")).far_field
    1/(2*sin(theta)*besselk(0, a*g*sin(theta)))
    """

    radius: Any
    load: Any = 0
    voltage: Any = 1
    gap: Any = 0

    @property
    def impedance(self) -> Expr:
        return self.load - tube_waves(self.radius)[1].E_z.xreplace({rho: self.radius})

    @property
    def current(self) -> Expr:
        """On both faces of the wall together."""
        return self.drive / self.impedance

    @property
    def inner_field(self) -> Wave:
        return tube_waves(self.radius)[0].times(self.current)

    @property
    def field(self) -> Wave:
        """Outside."""
        return tube_waves(self.radius)[1].times(self.current)

    @property
    def far_field(self) -> Expr:
        return radiated(self.field)
