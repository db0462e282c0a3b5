"""Cartesian moments of any order, and their relation to the quasi-static coefficients.

    P_ij…  = ∫ x_i x_j … ρ dV                                 (l indices)
    M_ij…  = l/(l+1) ∫ x_i … (r×J)_j dV, made symmetric

With these factors one relation serves both kinds: if r^l Y*_lm = T_ij… x_i x_j …, then p_lm → T_ij… P_ij… and
m_lm → T_ij… M_ij… as k → 0. The traces of P and M drop out. M is ½∫ r×J dV for l = 1, and ⅔ of Note 243's
magnetic quadrupole for l = 2.
"""

from collections.abc import Callable, Mapping
from itertools import product
from math import factorial
from typing import Any

from sympy import Add, Expr, ImmutableDenseNDimArray, Poly, Rational, factor_terms, factorial2, pi, prod

from .. import symbols
from ..errors import InputError, mode, whole_number
from ..functions.harmonics import solid_harmonic
from ..functions.integration import integrated, standing_waves
from ..notation import Cross, Dot, Grad
from ..notation.components import explicit
from ..notation.coordinates import scalar, wavenumber
from ..symbols import x, y, z
from .sources import Source, charge_density, current_density

MAX_RANK = 10  # a tensor has 3^l entries
Powers = tuple[int, ...]  # how many of the indices are x, y and z


def _symmetric(l: int, entry: Callable[[Powers], Expr]) -> ImmutableDenseNDimArray:
    l = whole_number("l", l, 1, MAX_RANK)
    distinct = {(a, b, l - a - b): entry((a, b, l - a - b)) for a in range(l + 1) for b in range(l + 1 - a)}
    entries = [distinct[index.count(0), index.count(1), index.count(2)] for index in product(range(3), repeat=l)]
    return ImmutableDenseNDimArray(entries, (3,) * l)


def _moment(source: Source, l: int, integrand: Callable[[Expr], Expr]) -> ImmutableDenseNDimArray:
    def entry(powers: Powers) -> Expr:
        monomial = prod(u**n for u, n in zip(source.system.position, powers, strict=True))
        return factor_terms(standing_waves(integrated(explicit(source.integral(integrand(monomial))))))

    return _symmetric(l, entry)


def electric_moment(source: Source, l: int, k: Any = symbols.k) -> ImmutableDenseNDimArray:
    """The symmetric tensor P of rank l; k enters through ρ = −∇·J/(jck).

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        l: The rank, which is 1 for the dipole and 2 for the quadrupole.
        k: The wavenumber, in rad/m.

    Returns:
        P in C·m^l, as an array with l axes of length 3.

    >>> from pxm.derive.multipoles.sources import PointSource
    >>> electric_moment(PointSource([0, 0, 0], [0, 0, 1]), 1)
    [0, 0, -I/(c*k)]
    """
    rho = charge_density(source.point, wavenumber(k))
    return _moment(source, l, lambda monomial: monomial * rho)


def magnetic_moment(source: Source, l: int) -> ImmutableDenseNDimArray:
    """The symmetric tensor M of rank l.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        l: The rank, which is 1 for the dipole and 2 for the quadrupole.

    Returns:
        M in A·m^(l+1), as an array with l axes of length 3.

    >>> from pxm.derive.multipoles.sources import PointSource
    >>> magnetic_moment(PointSource([1, 0, 0], [0, 1, 0]), 1)
    [0, 0, 1/2]
    """
    circulation = Cross(source.point.vector, current_density(source.point))
    return _moment(source, l, lambda monomial: Dot(Grad(monomial, source.system), circulation) / (l + 1))


def _harmonic_tensor(l: int, m: int, conjugate: bool) -> dict[Powers, Expr]:
    """The entries of the symmetric traceless T with r^l Y_lm = T_ij… x_i x_j …"""
    polynomial = Poly(solid_harmonic(l, m, x, -y if conjugate else y, z), x, y, z)
    return {powers: a * Rational(prod(map(factorial, powers)), factorial(l)) for powers, a in polynomial.terms()}


def to_spherical(moment: Any) -> dict[int, Expr]:
    """{m: p_lm} for the Cartesian moment P of rank l, or {m: m_lm} for M. Nested lists will do as a tensor.

    Args:
        moment: An array with l axes of length 3, in C·m^l or A·m^(l+1).

    Returns:
        The quasi-static coefficients for m = −l to l, in the same unit.

    >>> to_spherical([0, 0, 1])
    {-1: 0, 0: sqrt(3)/(2*sqrt(pi)), 1: 0}
    """
    entries, l = [moment], 0
    if getattr(moment, "shape", None) == (3, 1):
        entries = [list(moment)]
    while hasattr(entries[0], "__len__") and not isinstance(entries[0], str):
        rows = [entry.tolist() if hasattr(entry, "tolist") else entry for entry in entries]
        if any(not isinstance(row, list | tuple) or len(row) != 3 for row in rows):
            raise InputError("a Cartesian moment needs 3 entries along each index")
        entries, l = [entry for row in rows for entry in row], l + 1
    l = whole_number("the rank of the moment", l, 1, MAX_RANK)
    indexed = [
        ((index.count(0), index.count(1), index.count(2)), scalar(entry, "an entry of the moment"))
        for index, entry in zip(product(range(3), repeat=l), entries, strict=True)
    ]
    tensors = {m: _harmonic_tensor(l, m, conjugate=True) for m in range(-l, l + 1)}
    return {m: factor_terms(Add(*(T.get(powers, 0) * entry for powers, entry in indexed))) for m, T in tensors.items()}


def to_cartesian(l: int, coefficients: Mapping[int, Any]) -> ImmutableDenseNDimArray:
    """The symmetric traceless moment 4π l!/(2l+1)!! Σ_m p_lm T_lm that has the coefficients {m: p_lm}.

    Args:
        l: The degree, a whole number.
        coefficients: {m: p_lm} in C·m^l, or {m: m_lm} in A·m^(l+1).

    Returns:
        The moment in the same unit, as an array with l axes of length 3.

    >>> to_cartesian(1, to_spherical([1, 2, 3]))
    [1, 2, 3]
    """
    l = whole_number("l", l, 1, MAX_RANK)
    terms = [
        (scalar(value, "a coefficient"), _harmonic_tensor(*mode(l, m), conjugate=False))
        for m, value in coefficients.items()
    ]
    scale = 4 * pi * factorial(l) / factorial2(2 * l + 1)
    return _symmetric(l, lambda powers: factor_terms(Add(*(scale * a * T.get(powers, 0) for a, T in terms)).expand()))
