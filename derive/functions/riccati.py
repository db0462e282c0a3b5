"""Riccati–Bessel functions z f_l(z), and derivatives, for f = SymPy's `jn`, `yn`, `hn1` or `hn2`."""

from typing import Any

from sympy import Eq, Expr, Piecewise, S

from .. import symbols
from .recurrences import bessel_slope_weights


def bessel_slope(f: Any, l: Any, z: Expr = symbols.argument) -> Expr:
    """f_l′(z) = (l f_(l−1) − (l+1) f_(l+1))/(2l+1). For j_l it holds at z = 0 too.

    Args:
        f: SymPy's `jn`, `yn`, `hn1` or `hn2`.
        l: The degree, a whole number.
        z: The argument, which may be complex.

    Returns:
        The derivative by z.

    >>> from sympy import jn
    >>> bessel_slope(jn, 1)
    jn(0, z)/3 - 2*jn(2, z)/3
    """
    below, above = bessel_slope_weights(S.One * l)
    return Piecewise((-f(1, z), Eq(l, 0)), (below * f(l - 1, z) + above * f(l + 1, z), True))


def riccati(f: Any, l: Any, z: Expr = symbols.argument) -> Expr:
    """z f_l(z): Bohren and Huffman's ψ_l for `jn` and ξ_l for `hn1`. Their χ_l is the negative of that for `yn`.

    Args:
        f: SymPy's `jn`, `yn`, `hn1` or `hn2`.
        l: The degree, a whole number.
        z: The argument, which may be complex.

    Returns:
        A scalar.

    >>> from sympy import jn
    >>> riccati(jn, 2)
    z*jn(2, z)
    """
    return z * f(l, z)


def riccati_slope(f: Any, l: Any, z: Expr = symbols.argument) -> Expr:
    """(z f_l(z))′ = (l+1) f_l − z f_(l+1).

    Args:
        f: SymPy's `jn`, `yn`, `hn1` or `hn2`.
        l: The degree, a whole number.
        z: The argument, which may be complex.

    Returns:
        The derivative by z.

    >>> from sympy import jn
    >>> riccati_slope(jn, 1)
    -z*jn(2, z) + 2*jn(1, z)
    """
    return (l + 1) * f(l, z) - z * f(l + 1, z)
