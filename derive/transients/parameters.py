"""What a small antenna is to its generator (C_a, L_a) and to the field (h_a, A_a), and the moments that they leave."""

from functools import cache
from typing import Any

from sympy import (
    Dummy,
    Expr,
    I,
    ImmutableMatrix,
    Symbol,
    asinh,
    cancel,
    elliptic_e,
    elliptic_k,
    expand_log,
    factor,
    integrate,
    log,
    pi,
    sqrt,
)

from ..errors import InputError
from ..multipoles.green import scalar_green
from ..multipoles.moments import electric_moment, magnetic_moment
from ..multipoles.sources import Source
from ..symbols import c, k, mu, r
from ..wires import finite, pieces, positive
from .terms import s

a, b, h = (Symbol(name, positive=True) for name in "abh")
C_a, C_g, L_a, L_g, h_a, A_a = (Symbol(name, positive=True) for name in ("C_a", "C_g", "L_a", "L_g", "h_a", "A_a"))
omega = Symbol("omega", positive=True)
V_0, I_0 = Symbol("V_0", real=True), Symbol("I_0", real=True)
_DIPOLE, _LOOP, _CAPACITIVE, _INDUCTIVE = (h, a), (a, b), (V_0, C_g, C_a, h_a), (I_0, L_g, L_a, A_a)

THIN = 10  # the least ratio of an antenna's size to its wire's radius


def _static(moment: Any, current: Any) -> ImmutableMatrix:
    current = finite(current, "the current")
    if current.is_zero:
        raise InputError("the current at the generator must not be zero")
    return ImmutableMatrix(moment).applyfunc(lambda entry: factor((entry / current).limit(k, 0)))


def charge_separation(source: Source, current: Any) -> ImmutableMatrix:
    """h_a = p/Q_a as k → 0, where Q_a = I/(jω) is the charge that the generator's `current` I has moved.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        current: The current at the feed, in amperes.

    Returns:
        The vector h_a in metres, as a 3×1 Matrix.

    >>> from pxm.derive.wires import polyline
    >>> charge_separation(polyline([(0, 0, 0), (0, 0, 2), (1, 0, 2)], 5), 5).T
    Matrix([[1, 0, 2]])
    """
    pieces(source)
    return _static(I * c * k * electric_moment(source, 1), current)


def circulation_area(source: Source, current: Any) -> ImmutableMatrix:
    """A_a = m/I as k → 0, for the generator's `current` I.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        current: The current at the feed, in amperes.

    Returns:
        The vector A_a in m², as a 3×1 Matrix.

    >>> from pxm.derive.wires import arc
    >>> circulation_area(arc((0, 0, 0), (2, 0, 0), (0, 0, 1), 5), 5).T
    Matrix([[0, 0, 4*pi]])
    """
    pieces(source)
    return _static(magnetic_moment(source, 1), current)


def _with(formula: Expr, symbols: tuple[Symbol, ...], values: tuple[Any, ...]) -> Expr:
    pairs = zip(symbols, values, strict=True)
    return formula.xreplace({old: (positive if old.is_positive else finite)(new, old.name) for old, new in pairs})


def _thin(formula: Expr, sizes: tuple[Symbol, Symbol], values: tuple[Any, Any]) -> Expr:
    """`sizes` names the antenna's size, and then the wire's radius."""
    if _with(sizes[0] - THIN * sizes[1], sizes, values).is_negative:
        raise InputError(f"the formula is for a thin wire, so {sizes[0]} must be at least {THIN} times {sizes[1]}")
    return _with(formula, sizes, values)


def _logarithms(expr: Expr) -> Expr:
    """asinh u → ln 2u, for large u."""
    return expr.replace(asinh, lambda u: log(2 * u))


@cache
def uniform_capacitance() -> Expr:
    """C = Q²/(2U) for charges ±Q spread evenly along two arms of length h, seen at the distance a from their axis.

    U = (1/2ε) ∫∫ ρρ′ G dV dV′. Two integrations by parts leave only the places where the charge per length jumps.
    """
    u = Dummy("u", real=True)
    twice_integrated = integrate(integrate(scalar_green(sqrt(u**2 + a**2), 0), u), u)
    jumps = {-h: -1, 0: 2, h: -1}
    pairs = (-jumps[z] * jumps[other] * twice_integrated.subs(u, z - other) for z in jumps for other in jumps)
    return h**2 / (mu * c**2 * sum(pairs))


@cache
def _thin_capacitance() -> Expr:
    elastance = _logarithms(1 / uniform_capacitance())
    logarithm = Dummy()
    return 1 / factor(expand_log(elastance).subs(log(a), log(h) - logarithm).subs(a, 0)).subs(logarithm, log(h / a))


def dipole_capacitance(h: Any = h, a: Any = a) -> Expr:
    """C_a of a centre-fed wire of half-length h and radius a ≪ h, without that of its feed gap.

    Args:
        h, a: The half-length and the radius, in metres.

    Returns:
        The capacitance in farads.

    >>> dipole_capacitance()
    pi*h/(c**2*mu*(log(h/a) - 1))
    """
    return _thin(_thin_capacitance(), _DIPOLE, (h, a))


_sine = Dummy("u", positive=True)


def _neumann(distance: Expr) -> Expr:
    """μ G dl·dl′ around two circles of radius a, per du, where u = sin ½φ and φ is the angle between the elements."""
    return mu * scalar_green(distance, 0) * 2 * pi * a**2 * (1 - 2 * _sine**2) * 4 / sqrt(1 - _sine**2)


def ring_inductance() -> Expr:
    """The flux that a unit current on the axis of a loop's wire sends through a circle on the wire's surface.

    This is Maxwell's closed form of the integral of `_neumann`, with the distance √(4a²u² + b²).
    """
    modulus = 2 * a / sqrt(4 * a**2 + b**2)
    return mu * a * ((2 / modulus - modulus) * elliptic_k(modulus**2) - 2 / modulus * elliptic_e(modulus**2))


@cache
def _thin_inductance() -> Expr:
    """Only near u = 0 does b matter. That peak is integrated with it, and the rest without."""
    u, cosine = _sine, Dummy(positive=True)
    weight = _neumann(1).subs(u, 0)
    peak = integrate(weight / sqrt(4 * a**2 * u**2 + b**2), (u, 0, 1))
    rest = ((_neumann(1) - weight) / (2 * a * u) * cosine / u).subs(u, sqrt(1 - cosine**2))
    total = _logarithms(peak) + integrate(cancel(rest), (cosine, 0, 1))
    return mu * a * (total / (mu * a)).expand().simplify()


def loop_inductance(a: Any = a, b: Any = b) -> Expr:
    """L_a of a circle of radius a, made of wire of radius b ≪ a with the current on its surface.

    Args:
        a, b: The radii of the loop and of its wire, in metres.

    Returns:
        The inductance in henries.

    >>> loop_inductance()
    a*mu*(log(8*a/b) - 2)
    """
    return _thin(_thin_inductance(), _LOOP, (a, b))


def transition_radius(omega: Any = omega) -> Expr:
    """r₁ = c/ω in metres, for ω in rad/s. Inside it a dipole's static terms outweigh those that radiate.

    Each of the terms in 1/r, 1/r² and 1/r³ has one factor s/c less than the one before, so they are alike at r₁.

    Args:
        omega: The angular frequency, in rad/s.

    Returns:
        r₁ in metres.

    >>> transition_radius()
    c/omega
    """
    return c / positive(omega, "omega")


def transition_frequency(r: Any = r) -> Expr:
    """ω₁ = c/r in rad/s. At the distance r in metres, the static terms outweigh the others below it.

    Args:
        r: The distance, in metres.

    Returns:
        ω₁ in rad/s.

    >>> transition_frequency(300)
    c/300
    """
    return c / positive(r, "r")


def _final_value(transform: Expr) -> Expr:
    return factor(cancel(s * transform).subs(s, 0))


_loss = Dummy("R", positive=True)  # any damping, without which the circuits would have no final value


def late_charge() -> Expr:
    """Q_a(∞), after a capacitor C_g at the voltage V₀ is switched onto the antenna."""
    current = (V_0 / s) / (1 / (s * C_g) + _loss + 1 / (s * C_a))
    return _final_value(current / s)


def late_current() -> Expr:
    """I(∞), after the switch that carried the current I₀ of an inductor L_g is opened beside the antenna."""
    voltage = (I_0 / s) / (1 / (s * L_g) + 1 / _loss + 1 / (s * L_a))
    return _final_value(voltage / (s * L_a))


def late_electric_moment(V_0: Any = V_0, C_g: Any = C_g, C_a: Any = C_a, h_a: Any = h_a) -> Expr:
    """p(∞) = Q_a(∞) h_a from a capacitive generator.

    Args:
        V_0: The voltage before the switch acts, in volts.
        C_g: The generator's capacitance, in farads.
        C_a: The antenna's capacitance, in farads.
        h_a: The antenna's mean charge separation, in metres.

    Returns:
        The moment in C·m.

    >>> late_electric_moment()
    C_a*C_g*V_0*h_a/(C_a + C_g)
    """
    return _with(late_charge() * _CAPACITIVE[-1], _CAPACITIVE, (V_0, C_g, C_a, h_a))


def late_magnetic_moment(I_0: Any = I_0, L_g: Any = L_g, L_a: Any = L_a, A_a: Any = A_a) -> Expr:
    """m(∞) = I(∞) A_a from an inductive generator.

    Args:
        I_0: The current before the switch acts, in amperes.
        L_g: The generator's inductance, in henries.
        L_a: The antenna's inductance, in henries.
        A_a: The antenna's mean area, in m².

    Returns:
        The moment in A·m².

    >>> late_magnetic_moment()
    A_a*I_0*L_g/(L_a + L_g)
    """
    return _with(late_current() * _INDUCTIVE[-1], _INDUCTIVE, (I_0, L_g, L_a, A_a))
