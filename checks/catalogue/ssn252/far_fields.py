"""The exact integrals by which far fields and distant currents are judged, and the factors of the far fields.

Each integral is taken along a path on which its integrand is a Gaussian times a slowly varying function. There the
trapezoid rule converges geometrically, and the fixed steps below leave an error far below what is measured.
"""

from sympy import Expr, I, Integral, Rational, Sum, Symbol, asin, cos, exp, oo, pi, sin, sqrt

from ....derive import symbols as ours
from ....derive.cage import waves
from ....derive.cage.antennas import Wire
from ....derive.cage.waves import SADDLE, Z_0, zeta
from ....derive.notation import Named
from ....derive.symbols import r, z
from ...claims import Approx
from .common import (
    LOSSLESS,
    C,
    K,
    N,
    Psi,
    V,
    Z,
    Z_c,
    Z_w,
    a,
    alpha,
    b,
    gamma,
    in_note_symbols,
    slice_cage,
    slice_tube,
    slice_wire,
    true,
)

i = Symbol("i", integer=True)

# On the path of steepest descent, γr cos(τ − α) = γr + t². With t = i/2, the rule's error is below 1e-15.
_half_sine = I * i / (2 * sqrt(2 * gamma * r))
tau = Named("τ_i", alpha + 2 * asin(_half_sine))
d_tau = Named("dτ_i", I / sqrt(2 * gamma * r * (1 - _half_sine**2), evaluate=False))


def over_steepest_path(f: Expr) -> Expr:
    """∫ f dτ."""
    return Sum(f * d_tau, (i, -12, 12))


def exact_field(name: str, spectrum: Expr) -> Named:
    """A field at (r, α), for large r. With ζ = −γ sin τ, the contour is run through backwards."""
    on_path = in_note_symbols(spectrum).xreplace(
        {zeta: -gamma * sin(tau), waves.u: gamma * cos(tau), Psi: r * cos(alpha)}
    )
    wave = exp(-gamma * sin(tau) * r * sin(alpha))
    return Named(name, over_steepest_path(on_path * wave * gamma * cos(tau)) / (2 * pi * I))


def far(field: Expr, printed: Expr, points: int = 2) -> Approx:
    """Without loss, since exp(−γr) would leave the range of any arithmetic."""
    return Approx(field, printed, {r: oo}, depth=4, points=points, where={**LOSSLESS, N: 3})


def distant_current(spectrum: Expr) -> Named:
    """The current at a large z, along a parabola round the branch point ζ = −γ. The rule's error is below 1e-20/z.

    This leaves out guided waves: a perfect conductor has none, and under a resistive load they die out exponentially.
    """
    root, step = 1 + I * i / 8, Rational(1, 8)
    offset = 4 * root**2 / z
    on_path = in_note_symbols(spectrum).xreplace({waves.u: 2 * root * sqrt((2 * gamma - offset) / z)})
    return Named("I", exp(-gamma * z) * Sum(on_path * exp(offset * z) * 4 * root * step / (pi * z), (i, -29, 29)))


def _loading(name: str, L: Named, load: Symbol, multiplier: Expr) -> Named:
    """The factor of `multiplier` in the part of L that is due to the load."""
    return Named(name, (L - L.definition.xreplace({load: 0})) / multiplier)


# A geometric factor is the far field over that of the same current on one wire, or on a filament, along the axis.
_cage_factor = slice_cage.far_field / Wire(a).far_field_of(slice_cage.current / N)
_filament = Z_0 * ours.g * sin(ours.theta) / (4 * pi)
_tube_factor = slice_tube.far_field / (_filament * slice_tube.current.xreplace(SADDLE))
C_f, P_f = true("C_f", _cage_factor), true("P_f", _tube_factor)

L_1 = true("L_1", V / (2 * slice_wire.far_field))
L_2 = true("L_2", V * _cage_factor / (2 * slice_cage.far_field))
L_3 = true("L_3", V * _tube_factor / (2 * slice_tube.far_field))

h_1 = _loading("h_1", L_1, Z_w, K(1, gamma * b * cos(alpha)))
h_2 = _loading("h_2", L_2, Z_c, K(1, gamma * a * cos(alpha)))
h_3 = _loading("h_3", L_3, Z, 1 / (gamma * C * cos(alpha)))

mean_C_f = Named("mean of C_f", Integral(C_f, (ours.phi, 0, 2 * pi)) / (2 * pi), r"\overline{C_f}")
MEAN_OVER_PHI = "in the mean over φ; the cage's far field also has a part of order (γA cos α)^N that varies with φ"
NO_GAP = "a gap without width, as appendix B assumes"
