"""Section IV: the equivalent radius and load."""

from dataclasses import replace

from sympy import Abs, Expr, I, Integral, Rational, Sum, Symbol, cos, exp, log, pi, re

from ....derive.cage.antennas import n
from ....derive.cage.equivalence import CageRadius, equivalent_load
from ....derive.notation import At, Named, Norm, Partial
from ....derive.symbols import phi
from ...claims import Approx, AtMost, Claim, Definition, Equal, Misprint, Quoted, Unreadable
from ...domains import Complex, Real
from ..erratum import Erratum
from . import common
from .causes import FACTORIALS, FIRST_ORDER, LOAD_SERIES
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
    slice_tube,
    true,
)
from .far_fields import MEAN_OVER_PHI, h_2, h_3

z = Symbol("z")
WHERE = {**common.WHERE, z: Complex(0.5, 2, (-pi / 2, pi / 2))}

g = Named("γ′", gamma * cos(alpha))
Psi_eq = Named("Ψ_eq", A * CageRadius(N, a / A, -I * g * A))
Z_eq = true("Z_eq", equivalent_load(slice_cage, C))  # of a tube of any radius C
Z_eq_II, Z_eq_III = (Named("Z_eq", At(Z_eq, {C: radius})) for radius in (Psi_eq, A))
LOW = {gamma: 0}

L = Named("L′", mu / (2 * pi) * cos(alpha) ** 2 * log(A / Psi_eq0))

# The terms in z² ln z that I₀ adds to (4.4), over (γ′A/2)²
_own, _static = log(Gamma * g * a / 2), log(Gamma * g * Psi_eq0 / 2)
_wires = a**2 * _own + Sum(A_1n**2 * log(Gamma * g * A_1n / 2), (n, 2, N))
Lambda = Named("Λ", ((A**2 + Psi_eq0**2) * _static - _wires / N) / A**2)
LAMBDA = "Λ A² = (A² + Ψ_eq0²) ln(Γγ′Ψ_eq0/2) − (1/N) Σ A_1n² ln(Γγ′A_1n/2), summed over all wires with A_11 = a."


def two_terms(z: Expr) -> Expr:
    """K₀ as the note cuts it off, with I₀ = 1."""
    return -log(Gamma * z / 2) + z**2 / 4


# With these, (4.4) is a multiple of x² − B_1 ln x − B_2, where x = Ψ_eq/A. Derivatives in ln x pick out its parts.
_log_x = Symbol("t", real=True)
_condition = two_terms(g * a) + Sum(two_terms(g * A_1n), (n, 2, N)) - N * two_terms(g * A * exp(_log_x))
_slope = Partial(_condition, _log_x)
_multiple = Partial(_slope, _log_x) / 4
B_1 = Named("B_1", At(2 - _slope / _multiple, {_log_x: 0}))
B_2 = Named("B_2", At(1 - _condition / _multiple, {_log_x: 0}))

case_II = g * a * K(1, g * a) * I_(0, g * Psi_eq) / I_(0, g * A)
expanded = (Psi_eq / A) ** 2 * (1 + (2 / (g * Psi_eq)) ** 2 - (2 / (g * A)) ** 2 - (4 / (g * Psi_eq * g * A)) ** 2)
TABLE_III = {N: 12, a: Rational(1, 100), A: 1, alpha: pi / 3}
ABOVE_2 = TABLE_III | {gamma: I * Rational(22, 5), Z_0: Real(2, 5)}  # K′A = 2.2


def low(left: Expr, right: Expr, **order: Expr) -> Approx:
    return Approx(left, right, LOW, depth=8, points=2, **order)


bare_cage, bare_tube = replace(slice_cage, load=0), replace(slice_tube, load=0)
mean_far_field = Named(
    "mean of rE_θ", Integral(true("rE_θ", bare_cage.far_field), (phi, 0, 2 * pi)) / (2 * pi), r"\overline{rE_\theta}"
)
grazing = Symbol("delta", positive=True)

CLAIMS = [
    Unreadable("4.1", "the equation is lost from the transcription; it stood before (4.2), after table II"),
    Claim(
        "4.2",
        Equal(
            N * I_(0, g * A) / (cos(alpha) * over_wires(g) + h_2 * K(1, g * a)),
            At(I_(0, g * C) / (cos(alpha) * I_(0, g * C) * K(0, g * C) + h_3 / (g * C)), {Z: Z_eq}),
        ),
        note="For a tube of any radius C, with the load that gives it the cage's mean far field.",
        condition=MEAN_OVER_PHI,
    ),
    Definition("4.3a", "assumes a perfectly conducting tube"),
    Definition("4.3b", "assumes a perfectly conducting cage"),
    Claim(
        "4.4",
        Equal(over_wires(g), N * I_(0, g * A) * K(0, g * Psi_eq)),
        Equal(mean_far_field, At(true("rE_θ", bare_tube.far_field), {C: Psi_eq}), where={N: 3}, points=1),
        note="Its root gives a perfectly conducting tube the far field of the cage.",
        condition=MEAN_OVER_PHI,
    ),
    Definition("4.5", "names what the equivalent radius depends on"),
    Claim("4.6a", Approx(K(0, z), -log(Gamma * z / 2), {z: 0}, through=1), note="With Γ = 1.781…; see (2.19e)."),
    Claim("4.6b", Approx(I_(0, z), 1, {z: 0})),
    Claim("4.7", low(Psi_eq, (a * chords) ** (1 / N))),
    Claim(
        "after-4.7",
        Approx(At(Psi_eq, {alpha: pi / 2 - grazing}), (a * chords) ** (1 / N), {grazing: 0}, depth=8, points=2),
        note="The same radius is the limit as α → π/2, at any frequency.",
    ),
    Claim(
        "4.8",
        low(Psi_eq / A, (a * N / A) ** (1 / N)),
        reading="Ψ^(c) has lost its subscript, and is read as the static radius.",
    ),
    Erratum(
        "4.9a",
        Approx(
            K(0, z),
            -log(Gamma * z / 2) * I_(0, z) + z**2 / 4 + Rational(3, 2) * (z**2 / 4) ** 2 / Misprint(2, 4),
            {z: 0},
            through=z**4,
        ),
        cause=FACTORIALS,
        page=r"K_0(z) = [-\ln(\frac{Γz}{2})] I_0(z) + \frac{\frac{1}{4} z^2}{1!} + (1 + \frac{1}{2})"
        r" \frac{(\frac{1}{4} z^2)^2}{«2!⇒(2!)^2»} \quad + ⋯",
    ),
    Erratum(
        "4.9b",
        Approx(I_(0, z), 1 + z**2 / 4 + (z**2 / 4) ** 2 / Misprint(2, 4), {z: 0}, through=z**4),
        cause=FACTORIALS,
        page=r"I_0(z) = 1 + \frac{\frac{1}{4} z^2}{1!} + \frac{(\frac{1}{4} z^2)^2}{«2!⇒(2!)^2»} \quad + ⋯",
    ),
    Erratum(
        "4.10a",
        low((Psi_eq / A) ** 2 - B_1 * log(Psi_eq / A) - B_2, Misprint(0, Lambda), through=1),
        cause=FIRST_ORDER,
        page=r"[\frac{Ψ_{eq}}{A}]^2 - B_1 \ln[\frac{Ψ_{eq}}{A}] - B_2 ≈ «0⇒Λ»",
        note=f"It keeps z²/4 from (4.9a), but drops the larger terms in z² ln z that come from I₀. {LAMBDA}",
    ),
    Erratum(
        "4.10b",
        Equal(B_1, 4 * Misprint(N, 1) / (g * A) ** 2, points=4),
        cause=FIRST_ORDER,
        page=r"B_1 = \frac{4 «N⇒»}{(γ'A)^2}",
        note="The note's own two terms, put into (4.4), give N times the square in (4.10a). So B₁ and B₂ are N times"
        " too large.",
    ),
    Erratum(
        "4.10c",
        Equal(B_2, Misprint(1, 1 / N) * (a**2 / A**2 + 2 * N - 4 / (g * A) ** 2 * log(a * N / A)), points=4),
        cause=FIRST_ORDER,
        page=r"B_2 = «⇒\frac{1}{N}» \{[\frac{a^2}{A^2} + 2N] - \frac{4}{(γ'A)^2} \ln(\frac{aN}{A})\}",
    ),
    Definition("4.10d", "names γ′"),
    Erratum(
        "4.11",
        low(
            Psi_eq / A,
            Psi_eq0 / A * (
                1
                - (a**2 / A**2 + 2 * N) / N * (g * A / 2) ** 2
                + Misprint(0, (Psi_eq0**2 / A**2 - Lambda) * (g * A / 2) ** 2)
            ),
            through=gamma**2,
        ),
        cause=FIRST_ORDER,
        page=r"\frac{Ψ_{eq}}{A} ≈ \frac{Ψ_{eq0}}{A} [1 - \frac{1}{N} (\frac{a^2}{A^2} + 2N) (\frac{γ'A}{2})^2 «⇒+"
        r" (\frac{Ψ_{eq0}^2}{A^2} - Λ) (\frac{γ'A}{2})^2»]",
        note=f"The largest part of the correction, in (γ′A)² ln γ′A, is missing. {LAMBDA}",
        reading="The radius on the right has lost its subscript 0.",
    ),
    Erratum(
        "after-4.11",
        Quoted(
            re(Psi_eq, evaluate=False), "1.257", within="10%", because="(4.11) is an approximation", correct="0.854"
        ),
        Quoted(Psi_eq0 * (1 - (a**2 + 2 * N) / N * (g / 2) ** 2), "1.257"),
        where=TABLE_III | {gamma: 2 * I},
        cause=FIRST_ORDER,
        note="The text offers (4.11) in place of (4.4) where the static radius no longer holds. For the cage of table"
        " III at K′A = 1 it gives 1.257, and the real part of the root is 0.854.",
    ),
    Claim(
        "static-radius-range",
        AtMost(Rational(1, 2), Norm(Psi_eq / Psi_eq0 - 1)),
        where=TABLE_III | {gamma: 4 * I},
        note="After (4.11): the static radius fails at high frequency. For the cage of table III at K′A = 2 it is off"
        " by more than half.",
    ),
    Unreadable("4.12a", "the equation and its label are lost from the transcription, before (4.12b)"),
    Claim("4.12b", Equal(Z_eq_II, Z_c / N * case_II), condition=MEAN_OVER_PHI),
    Claim("4.12c", low(Z_eq_II, Z_c / N)),
    Erratum(
        "4.13a",
        low(
            Z_eq_II,
            (1 + (g * a) ** 2 / 2 * Misprint(1, _own - Rational(1, 2))) * (4 + (g * Psi_eq) ** 2) / (4 + (g * A) ** 2)
            * Z_c / N,
            through=gamma**2,
        ),
        cause=LOAD_SERIES,
        page=r"Z'_{eq} = [1 + \frac{1}{2} (γ'a)^2 «⇒(\ln(\frac{Γγ'a}{2}) - \frac{1}{2})»] [\frac{4 + (γ'Ψ_{eq})^2}{4 +"
        r" (γ'A)^2}] \frac{Z_w^{(c)\prime}}{N}",
        note="The series of z K₁(z) is 1 + (z²/2)(ln(Γz/2) − ½), not 1 + z²/2. For thin wires the difference is small.",
    ),
    Erratum(
        "4.13b",
        AtMost(Abs(Misprint(expanded, case_II) * Z_c / N / Z_eq_II - 1, evaluate=False), 1, where=ABOVE_2, points=1),
        low(
            Z_eq_II,
            Misprint(
                expanded,
                1 + g**2 * (Psi_eq**2 - A**2) / 4 + (g * a) ** 2 / 2 * (_own - Rational(1, 2)),
            ) * Z_c / N,
            through=gamma**2,
        ),
        cause=LOAD_SERIES,
        page=r"Z'_{eq} ≈ «(\frac{Ψ_{eq}}{A})^2 [1 + (\frac{2}{γ'Ψ_{eq}})^2 - (\frac{2}{γ'A})^2 - (\frac{4}{γ'Ψ_{eq}"
        r" γ'A})^2]⇒[1 + \frac{γ'^2 (Ψ_{eq}^2 - A^2)}{4} + \frac{1}{2} (γ'a)^2 (\ln(\frac{Γγ'a}{2}) - \frac{1}{2})]»"
        r" \frac{Z_w^{(c)\prime}}{N}",
        note="It expands (4.13a), which needs a small γ′A, for |γ′A| > 2. In that range its error exceeds the value:"
        " for the cage of table III at K′A = 2.2, the real part of its factor is −1.6, where (4.12b) rightly gives"
        " 9.8. As the first-order effect of frequency, which the text calls it, it is infinite at zero frequency. The"
        " correction shown is that effect.",
    ),
    Claim(
        "4.14",
        low(Z_eq_III, Z_c / N - gamma * cos(alpha) ** 2 * Z_0 / (2 * pi) * log(Psi_eq0 / A), through=gamma),
        reading="Ψ^(c) has lost its subscript, and is read as the static radius.",
    ),
    Claim(
        "4.15",
        low(Z_eq_III, Z_c / N + s * L, through=gamma),
        AtMost(0, L),
        condition="L′ > 0 only while Na < A, that is, while the wires are more than 2π radii apart",
        reading="Ψ^(c) has lost its subscript, and is read as the static radius.",
    ),
    Claim("after-4.15", low(Z_eq_III, Z_c / N), note="As s → 0 the inductive term is negligible beside the load."),
]  # fmt: skip
