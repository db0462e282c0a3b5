"""Generated from pxm.derive by `python -m pxm.numeric.fast.generator`. Do not edit."""

from typing import Any

from numpy import cos, pi, sin, sqrt

# fmt: off


def first_harmonic() -> Any:
    """Θ_00."""
    return 1/(2*sqrt(pi))


def sectoral_ratio(m: Any) -> Any:
    """Θ_mm/(sin θ Θ_(m−1)(m−1))."""
    return -sqrt(2)*sqrt((2*m + 1)/m)/2


def norm_ratio(l: Any, m: Any) -> Any:
    """ν_lm/ν_(l−1)m, where Θ_lm = ν_lm sin^m θ T_lm and T_lm is the monic polynomial in 2 cos θ."""
    t0 = 4*l**2
    return sqrt((t0 - 1)/(t0 - 4*m**2))


def monic_factor(l: Any, m: Any) -> Any:
    """The factor of `monic_step`."""
    t0 = 2*l
    return (4*(l - 1)**2 - 4*m**2)/((t0 - 3)*(t0 - 1))


def monic_step(factor: Any, twice_cosine: Any, last: Any, before: Any) -> Any:
    """T_lm from T_(l−1)m and T_(l−2)m. It starts from T_mm = 1."""
    return last*twice_cosine - before*factor


def polar_factors(l: Any, m: Any) -> Any:
    """The factors of `polar_step`. The first is the limit of Θ_lm/Θ_(l−1)m at θ = 0."""
    t0 = l + m
    t1 = 2*l
    t2 = t1 - 1
    t3 = sqrt(t0*(t1 + 1)/(t2*(l - m)))
    t4 = t3/t0
    return t3, t4*(l - m - 1), t2*t4


def polar_step(growth: Any, carry: Any, pull: Any, versine: Any, last: Any, excess: Any) -> Any:
    """Θ_lm and its excess over growth·Θ_(l−1)m, from the same two of degree l − 1 and from 1 − cos θ."""
    t0 = carry*excess - last*pull*versine
    return growth*last + t0, t0


def versine(sine: Any, cosine: Any) -> Any:
    """1 − cos θ without cancellation, for cos θ ≥ 0."""
    return sine**2/(cosine + 1)


def from_half_tangent(tangent: Any) -> Any:
    """sin θ and cos θ from tan(θ/2)."""
    t0 = 1/(tangent**2 + 1)
    return 2*t0*tangent, t0*(tangent + 1)*(1 - tangent)


def vector_factors(l: Any, m: Any) -> Any:
    """The factors of `vector_parts`."""
    t0 = l + 1
    return m/sqrt(l*t0), sqrt((l - m)*(m + t0)/(l*t0))


def vector_parts(spin: Any, ladder: Any, sine: Any, cosine: Any, own: Any, above: Any) -> Any:
    """(a, b) with X_lm = −(0, a, jb) exp(jmφ), from Θ_lm/sin θ and Θ_l(m+1)/sin θ."""
    t0 = own*spin
    return t0, above*ladder*sine + t0*cosine


def cosine_weight(l: Any, m: Any) -> Any:
    """ε_lm in cos θ Θ_lm = ε_(l+1)m Θ_(l+1)m + ε_lm Θ_(l−1)m."""
    t0 = l**2
    return sqrt((t0 - m**2)/(4*t0 - 1))


def slope_weights(l: Any, m: Any) -> Any:
    """The weights of Θ_(l−1)m and Θ_(l+1)m in sin θ ∂Θ_lm/∂θ."""
    t0 = l + 1
    t1 = l**2
    t2 = m**2
    t3 = t0**2
    return -t0*sqrt((t1 - t2)/(4*t1 - 1)), l*sqrt((t3 - t2)/(4*t3 - 1))


def vector_cosine_weights(l: Any, m: Any) -> Any:
    """(e_l, s_l) in cos θ X_lm = e_(l+1) X_(l+1)m + e_l X_(l−1)m + j s_l e_r×X_lm."""
    t0 = 1/l
    t1 = l**2
    return t0*sqrt((t1 - m**2)/(4*t1 - 1))*sqrt(t1 - 1), m*t0/(l + 1)


def legendre_factors(n: Any) -> Any:
    """(a, b) in P_(n+1)(x) = a x P_n(x) − b P_(n−1)(x)."""
    t0 = 1/(n + 1)
    return t0*(2*n + 1), n*t0


def bessel_step(l: Any, inverse: Any, weight: Any, last: Any, before: Any) -> Any:
    """s_(l±1) f_(l±1) from s_l f_l and s_(l∓1) f_(l∓1), for any scales s."""
    return (2*l + 1)*inverse*last - before*weight


def bessel_slope_weights(l: Any) -> Any:
    """The weights of f_(l−1) and f_(l+1) in f_l′. With no 1/z, they hold at the origin."""
    t0 = 1/(2*l + 1)
    return l*t0, t0*(-l - 1)


def bessel_seeds(inverse: Any, sine: Any, cosine: Any) -> Any:
    """j_−1, j_0, −y_−1 and −y_0, from 1/z, sin z and cos z."""
    t0 = cosine*inverse
    t1 = inverse*sine
    return t0, t1, -t1, t0


def damped_trigonometry(x: Any, loss: Any) -> Any:
    """The real and imaginary parts of exp(y) sin z and of exp(y) cos z at z = x + jy, from `loss` = exp(2y) − 1."""
    t0 = sin(x)
    t1 = loss/2
    t2 = t1 + 1
    t3 = cos(x)
    return t0*t2, t1*t3, t2*t3, -t0*t1


def series_step(l: Any, n: Any, square: Any, tail: Any) -> Any:
    """Step n, counting down to 1, of Horner's rule for the series of g_l = (2l+1)!! j_l(z)/z^l in z²."""
    return 1 - 1/(2*n*(2*l + 2*n + 1))*square*tail


def reduced_step(l: Any, square: Any, last: Any, before: Any) -> Any:
    """g_(l−1) from z², g_l and g_(l+1)."""
    t0 = 2*l
    return last - 1/((t0 + 1)*(t0 + 3))*before*square


def same_degree(l: Any, m: Any) -> Any:
    """The weights of f_l Y_l in f_l X_lm."""
    t0 = -m
    t1 = l + 1
    t2 = 1/(l*t1)
    return sqrt(t2*(l + m)*(t0 + t1)), m/sqrt(l*t1), sqrt(t2*(l + t0)*(m + t1))


def degree_below(l: Any, m: Any) -> Any:
    """The weights of f_(l−1) Y_(l−1) in ∇×(f_l X_lm)/(jk)."""
    t0 = l + m
    t1 = 2*l
    t2 = (l + 1)/(l*(t1 - 1)*(t1 + 1))
    t3 = t0*t2
    t4 = l - m
    return -sqrt(t3*(t0 - 1)), sqrt(t3*t4), sqrt(t2*t4*(l - m - 1))


def degree_above(l: Any, m: Any) -> Any:
    """The weights of f_(l+1) Y_(l+1) in ∇×(f_l X_lm)/(jk)."""
    t0 = -m
    t1 = l + 2
    t2 = l + 1
    t3 = 2*l
    t4 = l/(t2*(t3 + 1)*(t3 + 3))
    t5 = t4*(t0 + t2)
    t6 = m + t2
    return sqrt(t5*(t0 + t1)), sqrt(t5*t6), -sqrt(t4*t6*(m + t1))


def field_units(k: Any, impedance: Any) -> Any:
    """(u, v, w) for amplitudes a (electric) and b (magnetic) whose squared moduli are powers."""
    t0 = sqrt(2)*k
    t1 = t0*sqrt(impedance)
    return t1, t0*sqrt(1/impedance), t1/2


def amplitude_ratio(l: Any, k: Any) -> Any:
    """K_l/K_(l−1), where K_l = k^l/(2l+1)!!."""
    return 1/(2*l + 1)*k


def amplitude_factor(l: Any, k: Any, impedance: Any) -> Any:
    """b_lm/(K_l m_lm), which is also a_lm/(K_l c p_lm)."""
    return sqrt(2)*k*sqrt((l + 1)/l*impedance)/2


def element_factors(k: Any, impedance: Any, inverse: Any) -> Any:
    """The real and imaginary parts of A, B and C in the fields of a current element J, from 1/(kR)."""
    t0 = inverse**2
    t1 = 1/pi
    t2 = k**2
    t3 = t1*t2/4
    t4 = t0*t3
    t5 = t3*inverse
    t6 = t5*impedance
    return -t4*impedance, t6*(t0 - 1), 3*t0*t1*t2/4*impedance, t6*(1 - 3*t0), -t4, -t5


def ratio_downward(l: Any, square: Any, ratio: Any) -> Any:
    """q_(l−1) from z² and q_l."""
    return square/(2*l + 1 - ratio)


def ratio_upward(l: Any, square: Any, ratio: Any) -> Any:
    """q_l from z² and q_(l−1)."""
    return 2*l + 1 - square/ratio


def regular_from_wronskian(z: Any, ratio: Any, own: Any, above: Any) -> Any:
    """j_l from its own ratio, −y_l and −z y_(l+1)."""
    return 1/(z*(above - own*ratio))


def surface_ratio(l: Any, contrast: Any, inner: Any) -> Any:
    """The contrast times the ratio that the field must have just outside a sphere, from the ratio just inside."""
    return inner + (l + 1)*(contrast - 1)


def mismatch(surface: Any, contrast: Any, own: Any, above: Any) -> Any:
    """How far a wave with f_l and x f_(l+1) is from the `surface_ratio`. A coefficient is that of j over that of h."""
    return own*surface - above*contrast
