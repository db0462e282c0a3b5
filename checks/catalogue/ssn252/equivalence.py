"""Section IV: the equivalent radius and load."""

from sympy import Abs, Expr, I, Rational, Sum, Symbol, cos, log, pi

from ....derive.cage.antennas import n
from ....derive.cage.equivalence import CageRadius, equivalent_load
from ....derive.notation import At, Named
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint, Unreadable
from ...domains import Complex, Real
from . import common
from .common import (
    I_,
    Z_0,
    A,
    A_1n,
    C,
    Gamma,
    K,
    N,
    Psi_eq0,
    Z,
    Z_c,
    a,
    alpha,
    chords,
    gamma,
    mu,
    over_wires,
    s,
    slice_cage,
    true,
)
from .far_fields import h_2, h_3

z = Symbol("z")
WHERE = {**common.WHERE, z: Complex(0.5, 2, (-pi / 2, pi / 2))}

g = Named("γ′", gamma * cos(alpha))
Psi_eq = Named("Ψ_eq", A * CageRadius(N, a / A, -I * g * A))
Z_eq = true("Z_eq", equivalent_load(slice_cage, C))  # of a tube of any radius C
Z_eq_II, Z_eq_III = (Named("Z_eq", At(Z_eq, {C: radius})) for radius in (Psi_eq, A))
LOW = {gamma: 0}

B_1 = Named("B_1", 4 * N / (g * A) ** 2)
B_2 = Named("B_2", a**2 / A**2 + 2 * N - 4 / (g * A) ** 2 * log(a * N / A))
L = Named("L′", mu / (2 * pi) * cos(alpha) ** 2 * log(A / Psi_eq0))

# The true coefficient of (γ′A/2)² in Ψ_eq/Ψ_eq0
_own, _static = log(Gamma * g * a / 2), log(Gamma * g * Psi_eq0 / 2)
_wires = a**2 * (1 - _own) + Sum(A_1n**2 * (1 - log(Gamma * g * A_1n / 2)), (n, 2, N))
coefficient = (Psi_eq0**2 - (A**2 + Psi_eq0**2) * _static - _wires / N) / A**2


case_II = g * a * K(1, g * a) * I_(0, g * Psi_eq) / I_(0, g * A)
expanded = (Psi_eq / A) ** 2 * (1 + (2 / (g * Psi_eq)) ** 2 - (2 / (g * A)) ** 2 - (4 / (g * Psi_eq * g * A)) ** 2)
ABOVE_2 = {N: 12, a: Rational(1, 100), A: 1, alpha: pi / 3, gamma: I * Rational(22, 5), Z_0: Real(2, 5)}  # K′A = 2.2


def low(left: Expr, right: Expr, **order: Expr) -> Approx:
    return Approx(left, right, LOW, depth=8, points=2, **order)


CLAIMS = [
    Unreadable("4.1", "the equation is lost from the transcription; it stood before (4.2), after table II"),
    Claim(
        "4.2",
        Equal(
            N * I_(0, g * A) / (cos(alpha) * over_wires(g) + h_2 * K(1, g * a)),
            At(I_(0, g * C) / (cos(alpha) * I_(0, g * C) * K(0, g * C) + h_3 / (g * C)), {Z: Z_eq}),
        ),
        note="For a tube of any radius C, with the load that gives it the cage's mean far field.",
    ),
    Definition("4.3a", "assumes a perfectly conducting tube"),
    Definition("4.3b", "assumes a perfectly conducting cage"),
    Claim("4.4", Equal(over_wires(g), N * I_(0, g * A) * K(0, g * Psi_eq))),
    Definition("4.5", "names what the equivalent radius depends on"),
    Claim("4.6a", Approx(K(0, z), -log(Gamma * z / 2), {z: 0}, through=1), note="With Γ = 1.781…; see (2.19e)."),
    Claim("4.6b", Approx(I_(0, z), 1, {z: 0})),
    Claim("4.7", low(Psi_eq, (a * chords) ** (1 / N))),
    Claim("4.8", low(Psi_eq / A, (a * N / A) ** (1 / N))),
    Claim(
        "4.9a",
        Approx(
            K(0, z),
            -log(Gamma * z / 2) * I_(0, z) + z**2 / 4 + Rational(3, 2) * (z**2 / 4) ** 2 / Misprint(2, 4),
            {z: 0},
            through=z**4,
        ),
        note="As transcribed, the factorials are not squared: the last term needs (2!)².",
    ),
    Claim(
        "4.9b",
        Approx(I_(0, z), 1 + z**2 / 4 + (z**2 / 4) ** 2 / Misprint(2, 4), {z: 0}, through=z**4),
        note="As transcribed, the factorials are not squared: the last term needs (2!)².",
    ),
    Claim(
        "4.10a",
        low(
            (Psi_eq / A) ** 2 - B_1 * log(Psi_eq / A),
            Misprint(B_2, (Psi_eq0 / A) ** 2 - N * coefficient - 4 / (g * A) ** 2 * log(a * N / A)),
            through=1,
        ),
        note="It keeps z²/4 from (4.9a), but drops the larger terms in z² ln z that come from I₀, and a factor N on its"
        " first term. At the true radius its two sides differ by a multiple of ln γ′A.",
    ),
    Definition("4.10b", "names B₁"),
    Definition("4.10c", "names B₂"),
    Definition("4.10d", "names γ′"),
    Claim(
        "4.11",
        low(
            Psi_eq / A,
            Psi_eq0 / A * (1 + Misprint(-(a**2 / A**2 + 2 * N) / N, coefficient) * (g * A / 2) ** 2),
            through=gamma**2,
        ),
        note="The first correction is wrong: its largest part, in (γ′A)² ln γ′A, is missing. The formula is real for"
        " γ = jK, whereas the note's own table III is complex.",
    ),
    Unreadable("4.12a", "the equation and its label are lost from the transcription, before (4.12b)"),
    Claim("4.12b", Equal(Z_eq_II, Z_c / N * case_II)),
    Claim("4.12c", low(Z_eq_II, Z_c / N)),
    Claim(
        "4.13a",
        low(
            Z_eq_II,
            (1 + (g * a) ** 2 / 2 * Misprint(1, _own - Rational(1, 2)))
            * (4 + (g * Psi_eq) ** 2)
            / (4 + (g * A) ** 2)
            * Z_c
            / N,
            through=gamma**2,
        ),
        note="The series of z K₁(z) is 1 + (z²/2)(ln(Γz/2) − ½), not 1 + z²/2. For thin wires the difference is small.",
    ),
    Claim(
        "4.13b",
        AtMost(Abs(Misprint(expanded, case_II) * Z_c / N / Z_eq_II - 1, evaluate=False), 1, where=ABOVE_2, points=1),
        low(
            Z_eq_II,
            Misprint(
                expanded,
                1 + g**2 * (Psi_eq**2 - A**2) / 4 + (g * a) ** 2 / 2 * (_own - Rational(1, 2)),
            )
            * Z_c
            / N,
            through=gamma**2,
        ),
        note="It expands (4.13a), which needs a small γ′A, for |γ′A| > 2, and so holds in neither range. The first"
        " line tests the stated range, where its error exceeds the value: for the cage of table III at K′A = 2.2, the"
        " real part of its factor is −1.6, where (4.12b) rightly gives 9.8. The second tests it as the first-order"
        " effect of frequency, which the text calls it: it is infinite at zero frequency.",
    ),
    Claim("4.14", low(Z_eq_III, Z_c / N - gamma * cos(alpha) ** 2 * Z_0 / (2 * pi) * log(Psi_eq0 / A), through=gamma)),
    Claim(
        "4.15",
        low(Z_eq_III, Z_c / N + s * L, through=gamma),
        AtMost(0, L),
        note="L′ is positive while Na < A, that is, while the wires are more than 2π radii apart.",
    ),
]
