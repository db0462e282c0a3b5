"""The moments p(t) and m(t) that the pulse generators of Note 125, figures 4 and 7, give a small antenna.

The note gives only the late-time values. For a waveform, the path of the current needs two more elements: a dipole has
a resistance R and an inductance L in series with it, and a loop, as its dual, a conductance G and a capacitance C
across it. Each circuit then obeys q″ + 2αq′ + ω₀²q = const. The switches are ideal, and the first acts at t = 0.
"""

from typing import Any, NamedTuple

from sympy import Expr, Heaviside, Symbol, acos, acosh, cos, exp, sin, sqrt

from ..errors import InputError
from ..wires import positive, real
from . import parameters
from .parameters import I_0, V_0, A_a, C_a, C_g, L_a, L_g, h_a
from .shapes import t

R, G = Symbol("R", nonnegative=True), Symbol("G", nonnegative=True)
L, C = Symbol("L", positive=True), Symbol("C", positive=True)


class Pulse(NamedTuple):
    """A moment, in C·m for a dipole and in A·m² for a loop."""

    moment: Expr
    """As a function of t, for every t."""

    late: Expr
    """What it settles to; without damping, what it swings about."""

    energy: Expr
    """What was stored before t = 0, in joules."""


class _Resonator(NamedTuple):
    """q″ + 2αq′ + ω₀²q = 0. If symbols leave the damping open, it is written as ringing, which holds for α > ω₀ too."""

    alpha: Expr
    omega_0: Expr

    @property
    def _excess(self) -> Expr:
        return self.alpha**2 - self.omega_0**2

    def _even_and_odd(self, time: Expr) -> tuple[Expr, Expr]:
        """exp(−αt) times cos ωt and sin(ωt)/ω, with ω² = ω₀² − α²."""
        if self._excess.is_zero:
            return exp(-self.alpha * time), time * exp(-self.alpha * time)
        if self._excess.is_positive:
            beta = sqrt(self._excess)
            slow, fast = exp((beta - self.alpha) * time), exp(-(beta + self.alpha) * time)
            return (slow + fast) / 2, (slow - fast) / (2 * beta)
        omega = sqrt(-self._excess)
        return exp(-self.alpha * time) * cos(omega * time), exp(-self.alpha * time) * sin(omega * time) / omega

    def step(self, time: Expr) -> Expr:
        """From rest at 0 towards 1."""
        even, odd = self._even_and_odd(time)
        return (1 - even - self.alpha * odd) * Heaviside(time)

    @property
    def _crest_time(self) -> Expr:
        if self._excess.is_zero:
            return 1 / self.alpha
        if self._excess.is_positive:
            return acosh(self.alpha / self.omega_0) / sqrt(self._excess)
        return acos(self.alpha / self.omega_0) / sqrt(-self._excess)

    @property
    def crest(self) -> Expr:
        """The first maximum of the solution with q = 0 and q′ = 1 at t = 0."""
        return exp(-self.alpha * self._crest_time) / self.omega_0

    @property
    def held_at_crest(self) -> Expr:
        """That solution, stopped at its maximum: from then on, a step makes up for what it would lose."""
        return self._even_and_odd(t)[1] * Heaviside(t) + self.crest * self.step(t - self._crest_time)


def _resonator(loss: Any, name: str, inertia: Expr, compliance: Expr) -> _Resonator:
    """Of R, L and C in series, or of G, C and L in parallel."""
    loss = real(loss, name)
    if loss.is_negative:
        raise InputError(f"{name} must not be negative, but it is {loss}")
    return _Resonator(loss / (2 * inertia), 1 / sqrt(inertia * compliance))


def dipole_discharged(V_0: Any = V_0, C_a: Any = C_a, h_a: Any = h_a, *, R: Any = R, L: Any = L) -> Pulse:
    """Figure 4A: the antenna is charged to V₀, and a switch closes across it. Its moment falls from C_a V₀ h_a to 0.

    Args:
        V_0: The voltage before the switch acts, in volts.
        C_a: The antenna's capacitance, in farads.
        h_a: The antenna's mean charge separation, in metres.
        R: The resistance in series, in ohms.
        L: The inductance in series, in henries.

    Returns:
        The `moment` p(t) and its `late` value in C·m, and the stored `energy` in joules.

    >>> dipole_discharged(V_0=1, C_a=1, h_a=1, R=0, L=1).moment
    -(1 - cos(t))*Heaviside(t) + 1
    """
    V_0, C_a = real(V_0, "V_0"), positive(C_a, "C_a")
    circuit = _resonator(R, "R", positive(L, "L"), C_a)
    return Pulse(C_a * V_0 * positive(h_a, "h_a") * (1 - circuit.step(t)), 0 * V_0, C_a * V_0**2 / 2)


def dipole_on_inductor(I_0: Any = I_0, L_g: Any = L_g, C_a: Any = C_a, h_a: Any = h_a, *, R: Any = R) -> Pulse:
    """Figure 4B: the current I₀ of the inductor L_g is turned into the antenna, and cut off when it has fallen to zero.

    The current starts at once, so the far field starts with an impulse.

    Args:
        I_0: The current before the switch acts, in amperes.
        L_g: The generator's inductance, in henries.
        C_a: The antenna's capacitance, in farads.
        h_a: The antenna's mean charge separation, in metres.
        R: The resistance in series, in ohms.

    Returns:
        The `moment` p(t) and its `late` value in C·m, and the stored `energy` in joules.

    >>> dipole_on_inductor(R=0).late
    sqrt(C_a)*I_0*sqrt(L_g)*h_a
    """
    I_0, L_g = real(I_0, "I_0"), positive(L_g, "L_g")
    circuit, size = _resonator(R, "R", L_g, positive(C_a, "C_a")), I_0 * positive(h_a, "h_a")
    return Pulse(size * circuit.held_at_crest, size * circuit.crest, L_g * I_0**2 / 2)


def dipole_on_capacitor(
    V_0: Any = V_0, C_g: Any = C_g, C_a: Any = C_a, h_a: Any = h_a, *, R: Any = R, L: Any = L
) -> Pulse:
    """Figure 4C: the capacitor C_g, at the voltage V₀, is switched onto the antenna.

    Args:
        V_0: The voltage before the switch acts, in volts.
        C_g: The generator's capacitance, in farads.
        C_a: The antenna's capacitance, in farads.
        h_a: The antenna's mean charge separation, in metres.
        R: The resistance in series, in ohms.
        L: The inductance in series, in henries.

    Returns:
        The `moment` p(t) and its `late` value in C·m, and the stored `energy` in joules.

    >>> dipole_on_capacitor(V_0=1, C_g=2, C_a=2, h_a=1, R=2, L=1).moment
    (-t*exp(-t) + 1 - exp(-t))*Heaviside(t)
    """
    V_0, C_g, C_a = real(V_0, "V_0"), positive(C_g, "C_g"), positive(C_a, "C_a")
    late = parameters.late_electric_moment(V_0, C_g, C_a, h_a)
    circuit = _resonator(R, "R", positive(L, "L"), C_a * C_g / (C_a + C_g))
    return Pulse(late * circuit.step(t), late, C_g * V_0**2 / 2)


def loop_interrupted(I_0: Any = I_0, L_a: Any = L_a, A_a: Any = A_a, *, G: Any = G, C: Any = C) -> Pulse:
    """Figure 7A: the loop carries the current I₀, and a switch in it opens. Its moment falls from I₀ A_a to 0.

    Args:
        I_0: The current before the switch acts, in amperes.
        L_a: The antenna's inductance, in henries.
        A_a: The antenna's mean area, in m².
        G: The conductance across the loop, in siemens.
        C: The capacitance across the loop, in farads.

    Returns:
        The `moment` m(t) and its `late` value in A·m², and the stored `energy` in joules.

    >>> loop_interrupted(I_0=1, L_a=1, A_a=1, G=0, C=1).moment
    -(1 - cos(t))*Heaviside(t) + 1
    """
    I_0, L_a = real(I_0, "I_0"), positive(L_a, "L_a")
    circuit = _resonator(G, "G", positive(C, "C"), L_a)
    return Pulse(I_0 * positive(A_a, "A_a") * (1 - circuit.step(t)), 0 * I_0, L_a * I_0**2 / 2)


def loop_on_capacitor(V_0: Any = V_0, C_g: Any = C_g, L_a: Any = L_a, A_a: Any = A_a, *, G: Any = G) -> Pulse:
    """Figure 7B: the capacitor C_g, at the voltage V₀, is switched onto the loop, and shorted when it is empty.

    The voltage starts at once, so the far field starts with an impulse.

    Args:
        V_0: The voltage before the switch acts, in volts.
        C_g: The generator's capacitance, in farads.
        L_a: The antenna's inductance, in henries.
        A_a: The antenna's mean area, in m².
        G: The conductance across the loop, in siemens.

    Returns:
        The `moment` m(t) and its `late` value in A·m², and the stored `energy` in joules.

    >>> loop_on_capacitor(G=0).late
    A_a*sqrt(C_g)*V_0/sqrt(L_a)
    """
    V_0, C_g, L_a = real(V_0, "V_0"), positive(C_g, "C_g"), positive(L_a, "L_a")
    circuit, size = _resonator(G, "G", C_g, L_a), V_0 / L_a * positive(A_a, "A_a")
    return Pulse(size * circuit.held_at_crest, size * circuit.crest, C_g * V_0**2 / 2)


def loop_on_inductor(
    I_0: Any = I_0, L_g: Any = L_g, L_a: Any = L_a, A_a: Any = A_a, *, G: Any = G, C: Any = C
) -> Pulse:
    """Figure 7C: the switch that carried the current I₀ of the inductor L_g opens beside the loop.

    Args:
        I_0: The current before the switch acts, in amperes.
        L_g: The generator's inductance, in henries.
        L_a: The antenna's inductance, in henries.
        A_a: The antenna's mean area, in m².
        G: The conductance across the loop, in siemens.
        C: The capacitance across the loop, in farads.

    Returns:
        The `moment` m(t) and its `late` value in A·m², and the stored `energy` in joules.

    >>> loop_on_inductor(I_0=2, L_g=2, L_a=2, A_a=1, G=0, C=1).moment
    (1 - cos(t))*Heaviside(t)
    """
    I_0, L_g, L_a = real(I_0, "I_0"), positive(L_g, "L_g"), positive(L_a, "L_a")
    late = parameters.late_magnetic_moment(I_0, L_g, L_a, A_a)
    circuit = _resonator(G, "G", positive(C, "C"), L_a * L_g / (L_a + L_g))
    return Pulse(late * circuit.step(t), late, L_g * I_0**2 / 2)
