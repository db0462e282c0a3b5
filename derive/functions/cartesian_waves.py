"""Vector waves as sums of scalar waves, and the other field formulas from which the fast kernels are generated.

Each Cartesian component of a vector wave solves the scalar wave equation, and has only neighbouring degrees and
orders. In this form nothing is singular at the poles or at the origin. The weights below come in threes: they belong
to the components V_x − jV_y, V_z and V_x + jV_y, whose scalar waves have the orders m − 1, m and m + 1.
"""

from sympy import Expr, pi, sqrt

Three = tuple[Expr, Expr, Expr]


def same_degree(l: Expr, m: Expr) -> Three:
    """The weights of f_l Y_l in f_l X_lm.

    >>> from sympy import Integer
    >>> same_degree(Integer(1), Integer(0))
    (1, 0, 1)
    """
    norm = l * (l + 1)
    return sqrt((l + m) * (l - m + 1) / norm), m / sqrt(norm), sqrt((l - m) * (l + m + 1) / norm)


def degree_below(l: Expr, m: Expr) -> Three:
    """The weights of f_(l−1) Y_(l−1) in ∇×(f_l X_lm)/(jk)."""
    common = (l + 1) / (l * (2 * l - 1) * (2 * l + 1))
    return -sqrt(common * (l + m) * (l + m - 1)), sqrt(common * (l - m) * (l + m)), sqrt(common * (l - m) * (l - m - 1))


def degree_above(l: Expr, m: Expr) -> Three:
    """The weights of f_(l+1) Y_(l+1) in ∇×(f_l X_lm)/(jk)."""
    common = l / ((l + 1) * (2 * l + 1) * (2 * l + 3))
    down, up = l - m + 1, l + m + 1
    return sqrt(common * down * (down + 1)), sqrt(common * down * up), -sqrt(common * up * (up + 1))


def field_units(k: Expr, impedance: Expr) -> Three:
    """(u, v, w) for amplitudes a (electric) and b (magnetic) whose squared moduli are powers.

    With M = f_l X_lm and N = ∇×M/(jk), the fields are E = ju Σ (bM − aN) and H = −jv Σ (aM + bN), where f = h^(2).
    A current has a = −jw ∫ N*·J dV and b = jw ∫ M*·J dV, where f = j.
    """
    return k * sqrt(2 * impedance), k * sqrt(2 / impedance), k * sqrt(impedance / 2)


def amplitude_ratio(l: Expr, k: Expr) -> Expr:
    """K_l/K_(l−1), where K_l = k^l/(2l+1)!!."""
    return k / (2 * l + 1)


def amplitude_factor(l: Expr, k: Expr, impedance: Expr) -> Expr:
    """b_lm/(K_l m_lm), which is also a_lm/(K_l c p_lm)."""
    return k * sqrt(impedance * (l + 1) / (2 * l))


def element_factors(k: Expr, impedance: Expr, inverse: Expr) -> tuple[Expr, ...]:
    """The real and imaginary parts of A, B and C in the fields of a current element J, from 1/(kR).

    In the direction n, E = exp(−jkR) (A J + B n (n·J)) and H = exp(−jkR) C n×J.
    """
    magnetic = k**2 * inverse / (4 * pi)
    electric = impedance * magnetic
    return (
        -electric * inverse,
        electric * (inverse**2 - 1),
        3 * electric * inverse,
        electric * (1 - 3 * inverse**2),
        -magnetic * inverse,
        -magnetic,
    )
