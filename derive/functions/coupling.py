"""Coupling coefficients and Wigner's rotation functions, with the phases of Condon and Shortley.

For numbers they are exact. For symbols they are finite sums, which claims can hold.
"""

from typing import Any

import sympy as sp
from sympy import Dummy, Expr, I, Max, Min, Piecewise, S, Sum, binomial, cos, exp, pi, sin, sqrt

from ..errors import InputError

MAX_DEGREE = 2000
beta = sp.Symbol("beta", real=True)


def _checked(whole: bool = False, **given: Any) -> list[Expr]:
    """Degrees (j…, l…) and orders (m…) as SymPy values. Those that are numbers must be whole or halves."""
    values = []
    for name, value in given.items():
        if isinstance(value, bool | str):
            raise InputError(f"{name} must be a number or a symbol, not {value!r}")
        value = sp.Rational(value) if isinstance(value, float) else sp.sympify(value, strict=True)
        if value.is_number:
            if not (value if whole else 2 * value).is_Integer:
                raise InputError(f"{name} must be a whole number{'' if whole else ' or half of one'}, not {value}")
            if value < 0 and not name.startswith("m"):
                raise InputError(f"{name} must be at least 0, not {value}")
            if abs(value) > MAX_DEGREE:
                raise InputError(f"{name} = {value} is past the limit of {MAX_DEGREE}")
        values.append(value)
    return values


def _alternating(term: Any, first: Expr, last: Expr) -> Expr:
    """Σ (−1)^n term(n), written out if its limits are numbers."""
    if first.is_number and last.is_number:
        return sp.Add(*((-1) ** n * term(n) for n in range(first, last + 1)))
    n = Dummy("n", integer=True)
    return Sum((-1) ** n * term(n), (n, first, last))


def _is_state(j: Expr, m: Expr) -> Any:
    """Whether m is one of −j, −j + 1, …, j."""
    return sp.And(m <= j, -m <= j, sp.Eq(sp.floor(j + m), j + m))


def _where(allowed: Any, value: Any) -> Expr:
    return S.Zero if allowed is S.false else Piecewise((value(), allowed), (0, True))


def wigner_3j(j1: Any, j2: Any, j3: Any, m1: Any, m2: Any, m3: Any) -> Expr:
    """The 3j symbol (j1 j2 j3; m1 m2 m3), by Racah's sum. It is 0 where a selection rule fails.

    Args:
        j1, j2, j3: The three angular momenta, each a whole number or half of one.
        m1, m2, m3: Their projections.

    Returns:
        The exact symbol.

    >>> wigner_3j(2, 6, 4, 0, 0, 0)
    sqrt(715)/143
    """
    j1, j2, j3, m1, m2, m3 = _checked(j1=j1, j2=j2, j3=j3, m1=m1, m2=m2, m3=m3)
    pairs = (j1, m1), (j2, m2), (j3, m3)
    a, b, c, p, q = j1 + j2 - j3, j1 - j2 + j3, j2 - j1 + j3, j1 - m1, j2 + m2

    def value() -> Expr:
        total = _alternating(
            lambda n: binomial(a, n) * binomial(b, p - n) * binomial(c, q - n), Max(0, p - b, q - c), Min(a, p, q)
        )
        below = (2 * j3 + 1) * binomial(a + b + c + 1, a) * sp.prod(binomial(2 * j, j + m) for j, m in pairs)
        return S.NegativeOne ** (j1 - j2 - m3) * sqrt(binomial(2 * j1, a) * binomial(2 * j2, a) / below) * total

    return _where(sp.And(sp.Eq(m1 + m2 + m3, 0), a >= 0, b >= 0, c >= 0, *(_is_state(*pair) for pair in pairs)), value)


def clebsch_gordan(j1: Any, j2: Any, j3: Any, m1: Any, m2: Any, m3: Any) -> Expr:
    """⟨j1 m1 j2 m2 | j3 m3⟩ = (−1)^(j1−j2+m3) √(2j3+1) (j1 j2 j3; m1 m2 −m3).

    Args:
        j1, j2, j3: The three angular momenta, each a whole number or half of one.
        m1, m2, m3: Their projections.

    Returns:
        The exact coefficient.

    >>> clebsch_gordan(S.Half, S.Half, 0, -S.Half, S.Half, 0)
    -sqrt(2)/2
    """
    j1, j2, j3, m1, m2, m3 = _checked(j1=j1, j2=j2, j3=j3, m1=m1, m2=m2, m3=m3)
    return S.NegativeOne ** (j1 - j2 + m3) * sqrt(2 * j3 + 1) * wigner_3j(j1, j2, j3, m1, m2, -m3)


def gaunt(l1: Any, l2: Any, l3: Any, m1: Any, m2: Any, m3: Any) -> Expr:
    """∫ Y_l1m1 Y_l2m2 Y_l3m3 dΩ, with no conjugate.

    Args:
        l1, l2, l3: The three degrees.
        m1, m2, m3: The three orders.

    Returns:
        The exact integral.

    >>> gaunt(1, 1, 2, 1, -1, 0)
    sqrt(5)/(10*sqrt(pi))
    """
    l1, l2, l3, m1, m2, m3 = _checked(True, l1=l1, l2=l2, l3=l3, m1=m1, m2=m2, m3=m3)
    size = sqrt((2 * l1 + 1) * (2 * l2 + 1) * (2 * l3 + 1) / (4 * pi))
    return size * wigner_3j(l1, l2, l3, 0, 0, 0) * wigner_3j(l1, l2, l3, m1, m2, m3)


def wigner_d(j: Any, m1: Any, m2: Any, beta: Expr = beta) -> Expr:
    """d^j_m1m2(β) = ⟨j m1| exp(−jβJ_y) |j m2⟩, by Wigner's sum. It is 0 unless both orders belong to j.

    Args:
        j, m1, m2: The angular momentum and two projections, each a whole number or half of one.
        beta: The angle, in radians.

    Returns:
        A polynomial in cos(β/2) and sin(β/2).

    >>> wigner_d(1, 1, 0)
    -sqrt(2)*sin(beta/2)*cos(beta/2)
    """
    j, m1, m2 = _checked(j=j, m1=m1, m2=m2)
    half, step = S.Half * beta, m1 - m2

    def term(n: Any) -> Expr:
        powers = cos(half) ** (2 * j - step - 2 * n) * sin(half) ** (step + 2 * n)
        return binomial(j + m2, n) * binomial(j - m2, step + n) * powers

    def value() -> Expr:
        size = sqrt(binomial(2 * j, j + m2) / binomial(2 * j, j + m1))
        return S.NegativeOne**step * size * _alternating(term, Max(0, -step), Min(j + m2, j - m1))

    return _where(sp.And(_is_state(j, m1), _is_state(j, m2)), value)


def wigner_D(j: Any, m1: Any, m2: Any, alpha: Expr, beta: Expr, gamma: Expr) -> Expr:
    """D^j_m1m2 = exp(−j m1 α) d^j_m1m2(β) exp(−j m2 γ). Turned by R_z(α) R_y(β) R_z(γ), Y_lm is Σ D^l_m′m Y_lm′.

    Args:
        j, m1, m2: The angular momentum and two projections, each a whole number or half of one.
        alpha, beta, gamma: Euler's angles, in radians.

    Returns:
        A scalar.

    >>> wigner_D(1, 1, 1, pi / 2, pi / 2, 0)
    -I/2
    """
    j, m1, m2 = _checked(j=j, m1=m1, m2=m2)
    return exp(-I * m1 * alpha) * wigner_d(j, m1, m2, beta) * exp(-I * m2 * gamma)
