"""Coupling coefficients and Wigner's d, for whole and half-whole degrees.

The coupling coefficients are summed in integers and rounded once, since their terms cancel to any degree.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from ...derive.errors import InputError
from . import arguments

MAX_COUPLED = 10_000
MAX_ROTATED = 500  # the entries of `rotation_polynomials` reach 4^j


def _doubled(name: str, value: Any, most: int, whole: bool = False) -> np.ndarray:
    """Twice a degree (whose name starts with j or l) or an order, as integers."""
    twice = 2 * arguments.array(name, value)
    if (twice % (2 if whole else 1)).any():
        raise InputError(f"{name} must be a whole number" + ("" if whole else " or half of one"))
    if name[0] in "jl" and (twice < 0).any():
        raise InputError(f"{name} must not be negative")
    if (abs(twice) > 2 * most).any():
        raise InputError(f"{name} = {abs(twice).max() / 2:g} is past the limit of {most}")
    return twice.astype(int)


def _signed_square(j1: int, j2: int, j3: int, m1: int, m2: int, m3: int) -> Fraction:
    """The 3j symbol times its modulus, from doubled arguments: Racah's sum, in binomial coefficients."""
    pairs = (j1, m1), (j2, m2), (j3, m3)
    if m1 + m2 + m3 or not abs(j1 - j2) <= j3 <= j1 + j2 or any(abs(m) > j or (j + m) % 2 for j, m in pairs):
        return Fraction(0)
    a, b, c = (j1 + j2 - j3) // 2, (j1 - j2 + j3) // 2, (j2 - j1 + j3) // 2
    p, q = (j1 - m1) // 2, (j2 + m2) // 2
    first = max(0, p - b, q - c)
    total, term = 0, math.comb(a, first) * math.comb(b, p - first) * math.comb(c, q - first)
    for n in range(first, min(a, p, q) + 1):
        total += -term if n % 2 else term
        term = term * (a - n) * (p - n) * (q - n) // ((n + 1) * (b - p + n + 1) * (c - q + n + 1))
    below = (j3 + 1) * math.comb(a + b + c + 1, a) * math.prod(math.comb(j, (j + m) // 2) for j, m in pairs)
    return Fraction(_sign(j1 - j2 - m3) * total * abs(total) * math.comb(j1, a) * math.comb(j2, a), below)


def _sign(doubled: int) -> int:
    return -1 if doubled % 4 else 1


def _root(square: Fraction) -> float:
    """The root of the modulus, with the sign. The square itself may be too small for a double."""
    shift = (square.denominator.bit_length() - square.numerator.bit_length()) // 2
    return math.ldexp(math.sqrt(abs(square) * Fraction(4) ** shift), -shift) * (-1 if square < 0 else 1)


def _each(square: Callable[..., Fraction], whole: bool, **given: Any) -> Any:
    doubled = {name: _doubled(name, value, MAX_COUPLED, whole) for name, value in given.items()}
    shape = arguments.common_shape(**doubled)
    columns = (np.broadcast_to(values, shape).ravel().tolist() for values in doubled.values())
    return np.array([_root(square(*row)) for row in zip(*columns, strict=True)]).reshape(shape)[()]


def wigner_3j(j1: Any, j2: Any, j3: Any, m1: Any, m2: Any, m3: Any) -> Any:
    """The 3j symbol (j1 j2 j3; m1 m2 m3), for numbers or arrays that broadcast. It is 0 where a selection rule fails.

    Args:
        j1, j2, j3: The three angular momenta, each a whole number or half of one. Arrays broadcast.
        m1, m2, m3: Their projections.

    Returns:
        The symbols, in the broadcast shape.

    >>> print(f"{wigner_3j(100, 300, 285, 2, -2, 0):.15e}")
    1.979165708981953e-03
    """
    return _each(_signed_square, False, j1=j1, j2=j2, j3=j3, m1=m1, m2=m2, m3=m3)


def clebsch_gordan(j1: Any, j2: Any, j3: Any, m1: Any, m2: Any, m3: Any) -> Any:
    """⟨j1 m1 j2 m2 | j3 m3⟩, with its arguments in the order of `wigner_3j`.

    Args:
        j1, j2, j3: The three angular momenta, each a whole number or half of one. Arrays broadcast.
        m1, m2, m3: Their projections.

    Returns:
        The coefficients, in the broadcast shape.

    >>> print(f"{clebsch_gordan(0.5, 0.5, 0, -0.5, 0.5, 0):.6f}")
    -0.707107
    """

    def square(j1: int, j2: int, j3: int, m1: int, m2: int, m3: int) -> Fraction:
        return _sign(j1 - j2 + m3) * (j3 + 1) * _signed_square(j1, j2, j3, m1, m2, -m3)

    return _each(square, False, j1=j1, j2=j2, j3=j3, m1=m1, m2=m2, m3=m3)


def gaunt(l1: Any, l2: Any, l3: Any, m1: Any, m2: Any, m3: Any) -> Any:
    """∫ Y_l1m1 Y_l2m2 Y_l3m3 dΩ, with no conjugate, for whole numbers or arrays of them that broadcast.

    Args:
        l1, l2, l3: The three degrees.
        m1, m2, m3: The three orders.

    Returns:
        The integrals, in the broadcast shape.

    >>> print(f"{gaunt(1, 1, 0, 1, -1, 0):.6f}")
    -0.282095
    """

    def square(l1: int, l2: int, l3: int, m1: int, m2: int, m3: int) -> Fraction:
        both = _signed_square(l1, l2, l3, m1, m2, m3) * _signed_square(l1, l2, l3, 0, 0, 0)
        return (l1 + 1) * (l2 + 1) * (l3 + 1) * both

    return _each(square, True, l1=l1, l2=l2, l3=l3, m1=m1, m2=m2, m3=m3) / math.sqrt(4 * math.pi)


def rotation_polynomials(cosine: Any, sine: Any) -> Iterator[np.ndarray]:
    """For 2j = 0, 1, 2, …, the coefficients [a, b, …] of x^a y^b in (c + sy − sx + cxy)^2j, from c and s of β/2.

    They are d^j_(a−j)(b−j)(β) times `binomial_roots` of a and of b. Each step couples one more spin ½, which is
    Risbo's recurrence. It is a product of orthogonal matrices, and so is stable for every angle.
    """
    values = np.ones((1, 1, *np.shape(cosine)))
    while True:
        yield values
        along, across = cosine * values, sine * values
        values = np.empty((len(values) + 1, len(values) + 1, *values.shape[2:]))
        values[0], values[:, 0], values[1:, 1:] = 0, 0, along
        values[:-1, :-1] += along
        values[:-1, 1:] += across
        values[1:, :-1] -= across


def binomial_roots(n: int) -> np.ndarray:
    """√C(n, a) for a = 0 … n."""
    return np.sqrt(np.cumprod(np.append(1, np.arange(n, 0, -1) / np.arange(1, n + 1))))


def wigner_d(j: Any, beta: Any) -> np.ndarray:
    """Wigner's matrix d^j_m′m(β) = ⟨j m′| exp(−jβJ_y) |j m⟩.

    Args:
        j: The angular momentum, a whole number or half of one.
        beta: The angles, of shape (...), in radians.

    Returns:
        An array of shape (..., 2j+1, 2j+1), indexed by j + m′ and j + m.

    >>> print(f"{wigner_d(50, 1.0)[50, 50]:.13f}")
    0.1041855021083
    """
    n, beta = int(_doubled("j", arguments.real("j", j), MAX_ROTATED)), arguments.array("beta", beta)
    result, roots = arguments.table((*beta.shape, n + 1, n + 1), float), binomial_roots(n)
    with np.errstate(under="ignore"):
        values = next(islice(rotation_polynomials(np.cos(beta / 2), np.sin(beta / 2)), n, None))
        return np.divide(np.moveaxis(values, (0, 1), (-2, -1)), np.outer(roots, roots), out=result)
