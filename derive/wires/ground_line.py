"""A round wire over a perfect ground as a transmission line: its constants by images, and the waves on it."""

from typing import NamedTuple

from sympy import Dummy, Expr, I, Matrix, exp, log, pi, sqrt

from ..symbols import c, k, mu


class LineConstants(NamedTuple):
    inductance: Expr  # per length
    capacitance: Expr  # per length
    impedance: Expr


def line_constants(h: Expr, a: Expr) -> LineConstants:
    """For a wire of radius a with its axis at the height h, however thick.

    Opposite line charges at the heights ±√(h² − a²) make the wire and the ground equipotentials, and line currents
    there make them field lines. Voltage and flux are taken from the ground to the underside of the wire.

    >>> from sympy import S
    >>> line_constants(S(5), S(3)).impedance
    c*mu*log(3)/(2*pi)
    """
    source, underside = sqrt(h**2 - a**2), h - a
    potential = log((source + underside) / (source - underside)) / (2 * pi)  # of a unit source and its image
    voltage_per_charge = mu * c**2 * potential
    return LineConstants(mu * potential, 1 / voltage_per_charge, voltage_per_charge / c)  # a wave has I = cq


def line_current(x: Expr, L: Expr, V_0: Expr, Z_L: Expr, Z_c: Expr) -> Expr:
    """The current along +x on a line with the load Z_L at x = 0 and the voltage V₀ at x = L.

    >>> from sympy import Symbol
    >>> line_current(0, Symbol("L"), 1, 0, 1).rewrite("sin").simplify()
    I/sin(L*k)
    """
    t, forward, backward = Dummy("t"), Dummy("forward"), Dummy("backward")
    current = forward * exp(-I * k * t) + backward * exp(I * k * t)
    voltage = -Z_c * current.diff(t) / (I * k)  # dI/dx = −jωC′V
    ends = Matrix([(voltage + Z_L * current).subs(t, 0), voltage.subs(t, L)]).jacobian([forward, backward])
    amplitudes = ends.adjugate() * Matrix([0, V_0]) / ends.det()
    return current.subs({forward: amplitudes[0], backward: amplitudes[1]}).subs(t, x)
