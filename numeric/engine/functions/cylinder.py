"""Bessel functions of the cylinder: J, Y, I, K and the Hankel functions, cut along the negative axis."""

import math
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr, mpz
from sympy import besseli, besselj, besselk, bessely, hankel1, hankel2

from ..arithmetic import Number, Undefined, log10, more_bits, with_mpmath
from . import Special

_MAX_QUICK_ORDER = 100


def _j(context: Any, order: Any, z: Any, sign: int = -1) -> Any:
    """J, or I for sign 1. For a whole order the series keeps the exact zero part on either axis."""
    if type(order) is not int:
        return context.besselj(order, z) if sign < 0 else context.besseli(order, z)
    half, n = context.convert(z) / 2, abs(order)
    series = context.hyp0f1(n + 1, sign * half * half, maxterms=10**6, maxprec=10**6)
    return (sign**n if order < 0 else 1) * half**n / context.factorial(n) * series


@with_mpmath
def _k_any_order(context: Any, order: Any, z: Any) -> Any:
    z = context.convert(z)
    if z.real or not z.imag or context.im(order):
        return context.besselk(order, z)
    # On the imaginary axis one part can be far the smaller, and only J and Y keep it.
    x, side = abs(z.imag), context.sign(z.imag)
    wave = _j(context, order, x) - 1j * side * context.bessely(order, x)
    return -0.5j * side * context.pi * context.expjpi(-side * order / 2) * wave


def _ascending_sums(n: int, q: Number) -> tuple[Number, Number]:
    """Σ t_k and Σ (H_k + H_(n+k)) t_k, for t_k = q^k n!/(k!(n+k)!). Whole numbers are several times quicker here."""
    bits = gmpy2.get_context().precision
    one, (a, b) = mpz(1) << bits, (mpz(gmpy2.mul_2exp(part, bits)) for part in (q.real, q.imag))
    x, y, k, harmonic = one, mpz(0), 0, sum(one // i for i in range(1, n + 1))
    real, imaginary, weighted_real, weighted_imaginary = x, y, x * harmonic, y
    while abs(x) + abs(y) > 4:
        k += 1
        divisor = k * (n + k)
        x, y = ((x * a - y * b) >> bits) // divisor, ((x * b + y * a) >> bits) // divisor
        harmonic += one * (n + 2 * k) // divisor
        real, imaginary = real + x, imaginary + y
        weighted_real, weighted_imaginary = weighted_real + x * harmonic, weighted_imaginary + y * harmonic
    sums = (mpc(real, imaginary), mpc(weighted_real, weighted_imaginary)) if b else (mpfr(real), mpfr(weighted_real))
    return gmpy2.div_2exp(sums[0], bits), gmpy2.div_2exp(sums[1], 2 * bits)


def _k_ascending(n: int, z: Number, modulus: float) -> Number:
    """DLMF 10.31.1. Its terms reach exp|z| where the sum may be exp(−|z|), and the guard bits cover that."""
    with more_bits(3 * modulus + 20):
        half = z / 2
        q = half * half
        plain, weighted = _ascending_sums(n, q)
        logarithm = gmpy2.log(mpc(half) if half.real < 0 else half) + gmpy2.const_euler()
        singular = sum(gmpy2.fac(n - i - 1) * (-q) ** i / gmpy2.fac(i) for i in range(n))
        return (-half) ** n * (weighted / 2 - logarithm * plain) / gmpy2.fac(n) + singular / (2 * half**n)


def _k_asymptotic(n: int, z: Number) -> Number:
    """DLMF 10.40.2, off the cut and for |z| so large that the terms fall below the precision before they grow."""
    bits, inverse, rate = gmpy2.get_context().precision + 10, 1 / (8 * z), log10(8 * z) / math.log10(2)
    total, term, k, fall = mpfr(1), mpfr(1), 0, 0.0
    while fall > -bits:
        k += 1
        factor = 4 * n * n - (2 * k - 1) ** 2
        term = term * inverse * (mpfr(factor) / k)
        total, fall = total + term, fall + math.log2(abs(factor) / k) - rate
    return gmpy2.sqrt(gmpy2.const_pi() / (2 * z)) * gmpy2.exp(-z) * total


def modified_k(order: Number, z: Number) -> Number:
    """K. mpmath takes a whole order as a limit, which is slow, so the usual ones have series of their own."""
    if type(order) is not int or abs(order) > _MAX_QUICK_ORDER:
        return _k_any_order(order, z)
    if z == 0:
        raise Undefined("a function has a pole there")
    n, z = abs(order), z if type(z) is mpc else mpfr(z)
    modulus = 10 ** min(log10(z), 300)
    if modulus < 0.35 * gmpy2.get_context().precision + 10 + min(n * n, 300):
        return +_k_ascending(n, z, modulus)
    return _k_asymptotic(n, z) if (z.real >= 0 or z.imag) and modulus > n * n else _k_any_order(order, z)


def _hankel(kind: int) -> Special:
    """H^(1) for kind 1 and H^(2) for kind −1. Where it decays, J ± jY cancels, so it is taken from K."""

    def value(context: Any, order: Any, z: Any) -> Any:
        z = context.convert(z)
        if kind * z.imag > 0:
            turn = context.expjpi(-kind * context.convert(order) / 2)
            return -2j * kind / context.pi * turn * context.besselk(order, -1j * kind * z)
        return _j(context, order, z) + 1j * kind * context.bessely(order, z)

    return Special(with_mpmath(value), cut=True)


FUNCTIONS = {
    besselj: Special(with_mpmath(_j)),
    besseli: Special(with_mpmath(lambda context, order, z: _j(context, order, z, 1))),
    bessely: Special(with_mpmath(lambda context, order, z: context.bessely(order, z)), cut=True),
    besselk: Special(modified_k, cut=True),
    hankel1: _hankel(1),
    hankel2: _hankel(-1),
}
