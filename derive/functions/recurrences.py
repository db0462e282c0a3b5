"""The recurrences and series from which the fast kernels are generated.

Θ_lm(θ) is Y_lm(θ, 0), here for m ≥ 0, and f_l is any spherical Bessel or Hankel function.
"""

from sympy import Expr, cos, pi, sin, sqrt


def first_harmonic() -> Expr:
    """Θ_00."""
    return 1 / sqrt(4 * pi)


def sectoral_ratio(m: Expr) -> Expr:
    """Θ_mm/(sin θ Θ_(m−1)(m−1)).

    >>> from sympy import Integer
    >>> sectoral_ratio(Integer(1))
    -sqrt(6)/2
    """
    return -sqrt((2 * m + 1) / (2 * m))


def norm_ratio(l: Expr, m: Expr) -> Expr:
    """ν_lm/ν_(l−1)m, where Θ_lm = ν_lm sin^m θ T_lm and T_lm is the monic polynomial in 2 cos θ."""
    return sqrt((4 * l**2 - 1) / (4 * (l**2 - m**2)))


def monic_factor(l: Expr, m: Expr) -> Expr:
    """The factor of `monic_step`."""
    return 4 * ((l - 1) ** 2 - m**2) / ((2 * l - 1) * (2 * l - 3))


def monic_step(factor: Expr, twice_cosine: Expr, last: Expr, before: Expr) -> Expr:
    """T_lm from T_(l−1)m and T_(l−2)m. It starts from T_mm = 1."""
    return twice_cosine * last - factor * before


def polar_factors(l: Expr, m: Expr) -> tuple[Expr, Expr, Expr]:
    """The factors of `polar_step`. The first is the limit of Θ_lm/Θ_(l−1)m at θ = 0."""
    growth = sqrt((2 * l + 1) * (l + m) / ((2 * l - 1) * (l - m)))
    return growth, growth * (l - m - 1) / (l + m), growth * (2 * l - 1) / (l + m)


def polar_step(growth: Expr, carry: Expr, pull: Expr, versine: Expr, last: Expr, excess: Expr) -> tuple[Expr, Expr]:
    """Θ_lm and its excess over growth·Θ_(l−1)m, from the same two of degree l − 1 and from 1 − cos θ.

    This is Reinsch's form of the recurrence. The three-term form loses l² roundings beside a pole, where cos θ no
    longer tells the angle.
    """
    excess = carry * excess - pull * versine * last
    return growth * last + excess, excess


def versine(sine: Expr, cosine: Expr) -> Expr:
    """1 − cos θ without cancellation, for cos θ ≥ 0."""
    return sine**2 / (1 + cosine)


def from_half_tangent(tangent: Expr) -> tuple[Expr, Expr]:
    """sin θ and cos θ from tan(θ/2)."""
    return 2 * tangent / (1 + tangent**2), (1 - tangent) * (1 + tangent) / (1 + tangent**2)


def vector_factors(l: Expr, m: Expr) -> tuple[Expr, Expr]:
    """The factors of `vector_parts`."""
    return m / sqrt(l * (l + 1)), sqrt((l - m) * (l + m + 1) / (l * (l + 1)))


def vector_parts(spin: Expr, ladder: Expr, sine: Expr, cosine: Expr, own: Expr, above: Expr) -> tuple[Expr, Expr]:
    """(a, b) with X_lm = −(0, a, jb) exp(jmφ), from Θ_lm/sin θ and Θ_l(m+1)/sin θ."""
    return spin * own, spin * own * cosine + ladder * above * sine


def cosine_weight(l: Expr, m: Expr) -> Expr:
    """ε_lm in cos θ Θ_lm = ε_(l+1)m Θ_(l+1)m + ε_lm Θ_(l−1)m."""
    return sqrt((l**2 - m**2) / (4 * l**2 - 1))


def slope_weights(l: Expr, m: Expr) -> tuple[Expr, Expr]:
    """The weights of Θ_(l−1)m and Θ_(l+1)m in sin θ ∂Θ_lm/∂θ."""
    return -(l + 1) * cosine_weight(l, m), l * cosine_weight(l + 1, m)


def vector_cosine_weights(l: Expr, m: Expr) -> tuple[Expr, Expr]:
    """(e_l, s_l) in cos θ X_lm = e_(l+1) X_(l+1)m + e_l X_(l−1)m + j s_l e_r×X_lm."""
    return cosine_weight(l, m) * sqrt(l**2 - 1) / l, m / (l * (l + 1))


def legendre_factors(n: Expr) -> tuple[Expr, Expr]:
    """(a, b) in P_(n+1)(x) = a x P_n(x) − b P_(n−1)(x)."""
    return (2 * n + 1) / (n + 1), n / (n + 1)


def bessel_step(l: Expr, inverse: Expr, weight: Expr, last: Expr, before: Expr) -> Expr:
    """s_(l±1) f_(l±1) from s_l f_l and s_(l∓1) f_(l∓1), for any scales s.

    `inverse` is s_(l±1)/(s_l z) and `weight` is s_(l±1)/s_(l∓1).
    """
    return (2 * l + 1) * inverse * last - weight * before


def bessel_slope_weights(l: Expr) -> tuple[Expr, Expr]:
    """The weights of f_(l−1) and f_(l+1) in f_l′. With no 1/z, they hold at the origin."""
    return l / (2 * l + 1), -(l + 1) / (2 * l + 1)


def bessel_seeds(inverse: Expr, sine: Expr, cosine: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """j_−1, j_0, −y_−1 and −y_0, from 1/z, sin z and cos z."""
    return cosine * inverse, sine * inverse, -sine * inverse, cosine * inverse


def damped_trigonometry(x: Expr, loss: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """The real and imaginary parts of exp(y) sin z and of exp(y) cos z at z = x + jy, from `loss` = exp(2y) − 1."""
    return sin(x) * (1 + loss / 2), cos(x) * loss / 2, cos(x) * (1 + loss / 2), -sin(x) * loss / 2


def series_step(l: Expr, n: Expr, square: Expr, tail: Expr) -> Expr:
    """Step n, counting down to 1, of Horner's rule for the series of g_l = (2l+1)!! j_l(z)/z^l in z²."""
    return 1 - square * tail / (2 * n * (2 * l + 2 * n + 1))


def reduced_step(l: Expr, square: Expr, last: Expr, before: Expr) -> Expr:
    """g_(l−1) from z², g_l and g_(l+1)."""
    return last - square * before / ((2 * l + 1) * (2 * l + 3))
