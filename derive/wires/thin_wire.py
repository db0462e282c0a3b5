"""The currents that a voltage drives on a thin straight wire and on a thin loop, from their integral equations.

Both are fed at an infinitesimal gap. The thickness is given as Ω = 2 ln(length/a) for a wire of radius a: the length
is 2h for the straight wire and 2πb for the loop.
"""

from functools import cache
from typing import NamedTuple

from sympy import (
    Add,
    EulerGamma,
    Expr,
    I,
    Integral,
    Max,
    Rational,
    S,
    Symbol,
    asinh,
    besseli,
    besselk,
    cos,
    cosh,
    exp,
    jn,
    log,
    pi,
    sin,
    sinh,
)

from ..errors import whole_number
from ..notation.components import Held

kh, kb, Omega = (Symbol(name, positive=True) for name in ("kh", "kb", "Omega"))
MAX_HARMONIC = 200
LONGEST = 5 * pi / 4  # the kh up to which three terms describe the current
THICKEST, THINNEST, LARGEST_KA = 8, 60, Rational(1, 5)  # the range of Ω, and the greatest k times the wire's radius

_t = Symbol("t", real=True)


class ThreeTerms(NamedTuple):
    """I(x) = (V/Z) scale · [sin kh − sin k|x| + T_U (cos kx − cos kh) + T_D (cos ½kx − cos ½kh)].

    This form stays finite at kh = π/2, where the factor of sin k(h − |x|) in the usual one does not.
    """

    scale: Expr
    T_U: Expr
    T_D: Expr

    @property
    def A(self) -> Expr:
        """The weight of cos kx − cos kh beside sin k(h − |x|)."""
        return self.T_U * cos(kh) - sin(kh)

    @property
    def B(self) -> Expr:
        """The weight of cos ½kx − cos ½kh beside sin k(h − |x|)."""
        return self.T_D * cos(kh)


def shapes(kx: Expr, kh: Expr = kh) -> tuple[Expr, Expr, Expr]:
    """The three terms of `ThreeTerms`, for x ≥ 0. The cosines are subtracted as products, which keeps their digits."""
    cosines = (2 * sin((kh + kx) / n) * sin((kh - kx) / n) for n in (2, 4))
    return (sin(kh) - sin(kx), *cosines)


def _potential(term: int, kx: Expr) -> tuple[Expr, Expr]:
    """The real and imaginary part of ∫ f(x′) exp(−jkR)/R dx′ along the wire, at x on its surface."""
    ka = 2 * kh * exp(-Omega / 2)
    real, imaginary = [], []
    for seen_from in (kx, -kx):  # the two arms
        # With x′ − x = a sinh t, dx′/R is dt, and the peak of 1/R is gone.
        current = shapes(seen_from + ka * sinh(_t))[term]
        limits = (_t, asinh(-seen_from / ka), asinh((kh - seen_from) / ka))
        real.append(Integral(current * cos(ka * cosh(_t)), limits))
        imaginary.append(-Integral(current * sin(ka * cosh(_t)), limits))
    return Held(Add(*real)), Held(Add(*imaginary))


@cache
def three_terms() -> ThreeTerms:
    """King's three-term current on a centre-fed wire of half-length h, in kh and Ω.

    Hallén's equation, less its value at the end of the wire, is

        Ψ(x) − Ψ(h) = (j/cos kh) [2π (V/Z) sin k(h − |x|) − jΨ(h) (cos kx − cos kh)],   Ψ = ∫ I exp(−jkR)/R dx′.

    The real part of the kernel is sharply peaked, so it returns each term of the current in its own shape. The
    imaginary part is flat, and returns every term as cos ½kx − cos ½kh. The factors are taken where each shape is
    greatest, and equating the three shapes gives three equations.
    """
    at_end = [_potential(term, kh) for term in range(3)]

    def rise(term: int, kx: Expr = S.Zero) -> list[Expr]:
        return [here - there for here, there in zip(_potential(term, kx), at_end[term], strict=True)]

    W, U, D = (real + I * imaginary for real, imaginary in at_end)
    _, U_0, D_0 = shapes(S.Zero)
    crest = Held(Max(0, kh - pi / 2))
    # sin k(h − |x|) is cos kh times the first term plus sin kh times the second.
    sine = Held((cos(kh) * rise(0, crest)[0] + sin(kh) * rise(1, crest)[0]) / sin(kh - crest))
    own = Held(rise(1)[0] / U_0)
    flat_W, flat_U, flat_D = I * rise(0)[1] / D_0, I * rise(1)[1] / D_0, (rise(2)[0] + I * rise(2)[1]) / D_0
    # (own cos kh − U) T_U − D T_D = W + own sin kh   and   flat_U T_U + flat_D T_D = −flat_W
    diagonal, drive = Held(own * cos(kh) - U), Held(W + own * sin(kh))
    determinant = Held(diagonal * flat_D + D * flat_U)
    T_U, T_D = (drive * flat_D - D * flat_W) / determinant, -(diagonal * flat_W + drive * flat_U) / determinant
    return ThreeTerms(2 * pi * I / sine, Held(T_U), Held(T_D))


def _loop_kernel(n: int, kb: Expr, Omega: Expr) -> Expr:
    """K_n = (1/2π) ∮ b exp(−jkR)/R cos nα dα, averaged round the wire."""
    thinness = 2 * pi * exp(-Omega / 2)  # a/b
    # The static part, 1/R, alone feels the thickness of the wire; this is Wu's form of it for a ≪ b.
    if n:
        odd = Add(*(Rational(2, 2 * i + 1) for i in range(n)))
        static = besselk(0, n * thinness) * besseli(0, n * thinness) + log(4 * n) + EulerGamma - odd
    else:
        static = log(8 / thinness)
    half_phase = kb * sin(_t / 2)  # kR/2, so that (exp(−jkR) − 1)/R = −jk exp(−jkR/2) j_0(kR/2)
    retarded = Integral(exp(-I * half_phase) * jn(0, half_phase) * cos(n * _t), (_t, 0, pi))
    return (static - I * kb * retarded) / pi


def loop_impedance(n: int, kb: Expr = kb, Omega: Expr = Omega) -> Expr:
    """a_n, with which a voltage V drives the current −jV/(πZ) [1/a_0 + 2 Σ cos(nα)/a_n] on a loop of radius b.

    The first term is the field of the current, and the second that of its charge:

        a_n = kb (K_{n+1} + K_{n−1})/2 − n² K_n/(kb)
    """
    n = whole_number("n", n, 0, MAX_HARMONIC)
    above, below, own = (_loop_kernel(abs(i), kb, Omega) for i in (n + 1, n - 1, n))
    return kb * (above + below) / 2 - n**2 * own / kb
