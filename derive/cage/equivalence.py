"""The tube whose far field is that of a circular cage, averaged over φ.

Radii are in units of the cage's radius A, and x = γA sin θ, which is j·KA in a lossless medium at θ = 90°.
"""

from dataclasses import replace
from functools import cache
from typing import Any

from sympy import (
    Add,
    Dummy,
    Eq,
    EulerGamma,
    Expr,
    Function,
    Rational,
    S,
    Sum,
    Symbol,
    besselk,
    cancel,
    exp,
    factorial,
    harmonic,
    log,
    pi,
    solve,
)

from ..errors import InputError
from ..symbols import g, theta
from .antennas import CircularCage, Tube, check_wires, chord, n, summed
from .waves import SADDLE, radiated, tube_waves


class CageRadius(Function):
    """`CageRadius(N, a/A, KA)`: the root of `equivalence_condition` at x = j·KA that continues the static radius."""

    nargs = 3
    real_on_axis = False
    printed_name = "ψ_eq"
    meaning = "the equivalent radius over A, as a function of N, a/A and KA"


def equivalent_load(cage: CircularCage, radius: Any = None) -> Expr:
    """The load of the tube of this radius that radiates towards θ as the cage does.

    The tube's far field is proportional to 1/(load + its own impedance), which is solved for the load.

    Args:
        cage: A `CircularCage`.
        radius: The tube's, in metres. By default it is the cage's.

    Returns:
        The load in Ω/m, as an expression in θ.

    >>> from sympy import Symbol
    >>> sorted(map(str, equivalent_load(CircularCage(2, 1, Symbol("a"))).free_symbols))
    ['Z_0', 'a', 'g', 'theta']
    """
    radius = cage.radius if radius is None else radius
    per_ampere = radiated(tube_waves(radius)[1])
    return per_ampere / replace(cage, voltage=1, gap=0).mean_far_field - Tube(radius).impedance.xreplace(SADDLE)


def transferred_load(cage: CircularCage, radius: Any) -> Expr:
    """`equivalent_load` where `radius` is the equivalent radius, which leaves only the part due to the cage's load."""
    load = Dummy("load")
    return cage.load * equivalent_load(replace(cage, load=load), radius).diff(load)


@cache
def _condition() -> tuple[Expr, tuple[Symbol, ...]]:
    wires, ratio, radius, x, unknown = (Dummy(name) for name in ("wires", "ratio", "radius", "x", "unknown"))
    load = equivalent_load(CircularCage(wires, 1, ratio), radius).xreplace({theta: pi / 2, g: x})
    total, held = next(iter(load.atoms(Sum))), Dummy("sum")
    (value,) = solve(
        load.xreplace({besselk(0, x * radius): unknown, total: held}), unknown, simplify=False, check=False
    )
    return cancel(value).factor().xreplace({held: total}), (wires, ratio, x)


def equivalence_condition(wires: Any, wire_ratio: Any, radius: Any, x: Any) -> Eq:
    """What makes the equivalent load of a perfectly conducting cage zero: K₀(x·radius) = Σ K₀(x A_1n)/(N I₀(x)).

    Args:
        wires: The number N of wires.
        wire_ratio: The radius a of a wire over the radius A of the cage.
        radius: The unknown Ψ/A, the radius of the tube over that of the cage.
        x: γA sin θ, for the direction θ.

    Returns:
        The equation.

    >>> from sympy import symbols
    >>> equivalence_condition(1, *symbols("a Psi x"))
    Eq(besselk(0, Psi*x), besselk(0, a*x)/besseli(0, x))
    """
    check_wires(wires)
    value, symbols = _condition()
    if wires == 1:
        value = value.xreplace(dict.fromkeys(value.atoms(Sum), S.Zero))
    value = value.subs(dict(zip(symbols, (wires, wire_ratio, x), strict=True)))
    return Eq(besselk(0, x * radius), value, evaluate=False)


def static_radius(wires: Any, wire_ratio: Any) -> Expr:
    """The geometric mean of a/A and the chords from one wire.

    The chords are |1 − w| for the Nth roots of unity w ≠ 1, so their product is d(t^N − 1)/dt at t = 1.

    >>> static_radius(8, Symbol("a"))
    2**(3/8)*a**(1/8)
    """
    check_wires(wires)
    t = Dummy("t")
    return (wire_ratio * (t**wires - 1).diff(t).subs(t, 1)) ** (Rational(1) / wires)


@cache
def _first_order() -> tuple[Expr, Expr, tuple[Symbol, ...]]:
    """In q = x²/4 and L = −ln(x/2) − γ_E: the term in q of K₀(xR), and the change in ln(radius) over q.

    The second is in terms of the mean of the first over the wires.
    """
    q, L, R, mean, change = (Dummy(name, positive=True) for name in ("q", "L", "R", "mean", "change"))
    I_0 = Add(*(q**i / factorial(i) ** 2 for i in range(2)))
    K_0 = Add(*((L - log(R) + harmonic(i)) * (q * R**2) ** i / factorial(i) ** 2 for i in range(2)))
    tube = (I_0 * K_0.subs(R, R * exp(q * change))).diff(q).subs(q, 0)
    return K_0.diff(q), solve(tube - mean, change, simplify=False, check=False)[0], (L, R, mean)


def radius_series(wires: Any, wire_ratio: Any, x: Any, order: int = 2) -> Expr:
    """The equivalent radius through x⁰ or x², with the term in x² ln x. What is left out is of order x⁴ ln²x.

    Args:
        wires: The number N of wires.
        wire_ratio: The radius a of a wire over the radius A of the cage.
        x: γA sin θ, for the direction θ.
        order: 0 or 2.

    Returns:
        Ψ/A, the radius of the tube over that of the cage.

    >>> from sympy import symbols
    >>> radius_series(8, *symbols("a x", positive=True), order=0)
    2**(3/8)*a**(1/8)
    """
    if order not in (0, 2):
        raise InputError(f"the order of the equivalent radius must be 0 or 2, not {order}")
    static = static_radius(wires, wire_ratio)
    if order == 0:
        return static
    term, change, (L, R, mean) = _first_order()
    over_wires = (term.subs(R, wire_ratio) + summed(term.subs(R, chord(n, wires)), 2, wires)) / wires
    return static * (1 + x**2 / 4 * change.subs({mean: over_wires, R: static}).subs(L, -log(x / 2) - EulerGamma))
