"""Scalar, vector and solid spherical harmonics.

Closed forms are built from integer polynomials in cos θ, so they come out tidy without `simplify`. For symbolic
l and m the θ-dependence stays an unevaluated `Theta`.
"""

from functools import lru_cache
from math import comb, factorial, gcd, perm
from typing import Any

from sympy import Add, Expr, Function, I, ImmutableMatrix, Integer, Mul, Rational, S, cos, exp, pi, sin, sqrt
from sympy.core.function import ArgumentIndexError

from .. import symbols
from ..errors import mode

Polynomial = dict[int, int]  # power of cos θ → coefficient


def _legendre_derivative(l: int, m: int) -> Polynomial:
    """2^l d^m P_l/dx^m, from Rodrigues' formula."""
    return {
        l - 2 * n - m: (-1) ** n * comb(l, n) * comb(2 * l - 2 * n, l) * perm(l - 2 * n, m)
        for n in range((l - m) // 2 + 1)
    }


def _norm_squared(l: int, m: int) -> Rational:
    """π times the square of the constant that turns sin^m θ times `_legendre_derivative` into Y_lm."""
    return Rational(2 * l + 1, 4 ** (l + 1) * perm(l + m, 2 * m))


def _phase(m: int) -> int:
    """The Condon–Shortley sign."""
    return -1 if m > 0 and m % 2 else 1


def _tidy(norm_squared: Rational, polynomial: Polynomial, sine_power: int, theta: Expr) -> Expr:
    """√(norm²/π) sin^n θ · polynomial(cos θ), with the common factors of the polynomial drawn out."""
    polynomial = {power: a for power, a in polynomial.items() if a}
    if not polynomial:
        return S.Zero
    lowest = min(polynomial)
    common = gcd(*polynomial.values()) * (1 if polynomial[max(polynomial)] > 0 else -1)
    cosine = cos(theta)
    rest = Add(*(a // common * cosine ** (power - lowest) for power, a in polynomial.items()))
    constant = sqrt(norm_squared * common**2) * (1 if common > 0 else -1)
    return Mul(constant, 1 / sqrt(pi), sin(theta) ** sine_power, cosine**lowest, rest)


def _is_symbolic(*indices: Any) -> bool:
    return any(isinstance(index, Expr) and not index.is_number for index in indices)


class Theta(Function):
    """Θ_lm(θ) = Y_lm(θ, 0), unevaluated; zero for |m| > l."""

    nargs = 3

    def fdiff(self, argindex: int = 3) -> Expr:
        if argindex != 3:
            raise ArgumentIndexError(self, argindex)
        l, m, theta = self.args
        # The ladder form has no cot θ, so it holds at the poles too.
        up, down = sqrt((l - m) * (l + m + 1)), sqrt((l + m) * (l - m + 1))
        return (up * Theta(l, m + 1, theta) - down * Theta(l, m - 1, theta)) / 2

    def _eval_expand_func(self, **hints: Any) -> Expr:
        l, m, theta = self.args
        if not (l.is_Integer and m.is_Integer):
            return self
        return S.Zero if abs(m) > l else Y(l, m, theta, S.Zero)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        l, m, theta = (printer._print(arg) for arg in self.args)
        return rf"Y_{{{l},{m}}}{'' if exp is None else f'^{{{exp}}}'}\left({theta},0\right)"


def Y(l: Any, m: Any, theta: Expr = symbols.theta, phi: Expr = symbols.phi) -> Expr:
    """Y_lm = √((2l+1)(l−m)!/(4π(l+m)!)) P_l^m(cos θ) exp(jmφ), with the Condon–Shortley phase.

    Args:
        l, m: The degree and the order, with |m| ≤ l.
        theta, phi: The polar angle and the azimuth, in radians.

    Returns:
        A scalar, normalised so that |Y_lm|² integrates to 1 over the sphere.

    >>> Y(2, 1)
    -sqrt(30)*exp(I*phi)*sin(theta)*cos(theta)/(4*sqrt(pi))
    """
    if _is_symbolic(l, m):
        return Theta(l, m, theta) * exp(I * m * phi)
    l, m = mode(l, m)
    n = abs(m)
    return _phase(m) * _tidy(_norm_squared(l, n), _legendre_derivative(l, n), n, theta) * exp(I * m * phi)


def X(l: Any, m: Any, theta: Expr = symbols.theta, phi: Expr = symbols.phi) -> ImmutableMatrix:
    """X_lm = −j r×∇Y_lm/√(l(l+1)) = (0, −m Y_lm/sin θ, −j ∂Y_lm/∂θ)/√(l(l+1)); X_00 is zero.

    Args:
        l, m: The degree and the order, with |m| ≤ l.
        theta, phi: The polar angle and the azimuth, in radians.

    Returns:
        Its r, θ and φ components, as a 3×1 Matrix.

    >>> X(1, 1).T
    Matrix([[0, sqrt(3)*exp(I*phi)/(4*sqrt(pi)), sqrt(3)*I*exp(I*phi)*cos(theta)/(4*sqrt(pi))]])
    """
    if _is_symbolic(l, m):
        slope = Theta(l, m, theta).fdiff() * exp(I * m * phi)
        return ImmutableMatrix([0, -m * Y(l, m, theta, phi) / sin(theta), -I * slope]) / sqrt(l * (l + 1))
    l, m = mode(l, m)
    if l == 0:
        return ImmutableMatrix([0, 0, 0])
    n = abs(m)
    norm_squared, P = _norm_squared(l, n) / (l * (l + 1)), _legendre_derivative(l, n)
    if n == 0:
        return ImmutableMatrix([0, 0, I * _tidy(norm_squared, _legendre_derivative(l, 1), 1, theta)])
    # d(sin^n θ P)/dθ = sin^(n−1) θ [n x P − (1 − x²) P′], with x = cos θ
    slope = {power + 1: (n + power) * a - (power + 2) * P.get(power + 2, 0) for power, a in P.items()}
    if 1 in P:
        slope[0] = -P[1]
    turn = _phase(m) * exp(I * m * phi)
    return ImmutableMatrix(
        [0, -m * turn * _tidy(norm_squared, P, n - 1, theta), -I * turn * _tidy(norm_squared, slope, n - 1, theta)]
    )


@lru_cache(maxsize=512)
def solid_harmonic(l: int, m: int, x: Expr = symbols.x, y: Expr = symbols.y, z: Expr = symbols.z) -> Expr:
    """r^l Y_lm, a harmonic polynomial in x, y and z. Its conjugate is the same polynomial at (x, −y, z).

    >>> solid_harmonic(2, 1)
    -sqrt(30)*z*(x + I*y)/(4*sqrt(pi))
    """
    l, m = mode(l, m)
    n = abs(m)
    terms = [
        Rational((-1) ** p, 4**p * factorial(p) * factorial(p + n) * factorial(l - n - 2 * p))
        * (x**2 + y**2) ** p
        * z ** (l - n - 2 * p)
        for p in range((l - n) // 2 + 1)
    ]
    common, polynomial = Add(*terms).primitive()
    constant = sqrt(Integer(2 * l + 1) * factorial(l + n) * factorial(l - n) * common**2 / 4 ** (n + 1))
    return Mul(_phase(m) * constant, 1 / sqrt(pi), (x + I * y if m > 0 else x - I * y) ** n, polynomial)
