"""Fields, potentials and complex power of a multipole expansion.

With C = k^(l+2) √((l+1)/l)/(2l+1)!!, h = h_l^(2)(kr) and Z = μc,

    E = Σ  jZC [ m_lm + (jc/k) p_lm ∇× ] h X_lm
    H = Σ −jcC [ p_lm − (j/(ck)) m_lm ∇× ] h X_lm

The coefficients are given as mappings {(l, m): value}; vectors are (r, θ, φ) components.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from sympy import Add, Expr, I, ImmutableMatrix, Integer, conjugate, factorial2, sqrt

from .. import symbols
from ..errors import mode
from ..functions.bessel import h2
from ..functions.harmonics import Y
from ..functions.waves import curl_wave, wave
from ..notation.coordinates import gradient, scalar, wavenumber
from ..symbols import c, mu, r

Coefficients = Mapping[tuple[int, int], Any]


def amplitude(l: Any, k: Expr = symbols.k) -> Expr:
    """C = k^(l+2) √((l+1)/l)/(2l+1)!!."""
    return k ** (l + 2) * sqrt((l + Integer(1)) / l) / factorial2(2 * l + 1)


def mode_fields(l: Any, p_lm: Expr, m_lm: Expr, hX: Any, curl_hX: Any, k: Expr = symbols.k) -> tuple[Any, Any]:
    """(E, H) of one mode, from its wave h X_lm and the curl of that, in any representation."""
    C = amplitude(l, k)
    return (
        hX * (I * mu * c * C * m_lm) - curl_hX * (mu * c**2 * C / k * p_lm),
        hX * (-I * c * C * p_lm) - curl_hX * (C / k * m_lm),
    )


def _modes(electric: Coefficients, magnetic: Coefficients) -> Iterator[tuple[int, int, Expr, Expr]]:
    for key in sorted({*electric, *magnetic}):
        yield *mode(*key, lowest=1), scalar(electric.get(key, 0), "p_lm"), scalar(magnetic.get(key, 0), "m_lm")


def fields(
    electric: Coefficients, magnetic: Coefficients, k: Any = symbols.k
) -> tuple[ImmutableMatrix, ImmutableMatrix]:
    """(E, H) outside the source.

    Args:
        electric, magnetic: The coefficients as {(l, m): value}, p_lm in C·m^l and m_lm in A·m^(l+1).
        k: The wavenumber, in rad/m.

    Returns:
        E in V/m and H in A/m, each a 3×1 Matrix of r, θ and φ components.

    >>> fields({(1, 0): 1}, {})[1][2]
    sqrt(3)*c*k**3*(-1/(k*r) + I/(k**2*r**2))*exp(-I*k*r)*sin(theta)/(6*sqrt(pi))
    """
    k = wavenumber(k)
    E = H = ImmutableMatrix([0, 0, 0])
    for l, m, p_lm, m_lm in _modes(electric, magnetic):
        mode_E, mode_H = mode_fields(l, p_lm, m_lm, wave(l, m, k), curl_wave(l, m, k), k)
        E, H = E + mode_E, H + mode_H
    return E, H


def potentials(electric: Coefficients, magnetic: Coefficients, k: Any = symbols.k) -> tuple[ImmutableMatrix, Expr]:
    """(A, Φ) in the Lorenz gauge, with E = −jωA − ∇Φ and μH = ∇×A.

    Outside the source the gauge is fixed only up to a scalar wave. We take Φ = −jkZc Σ k^l/(2l+1)!! p_lm h Y_lm,
    which is the Green's-function potential of point multipoles at the origin and stays finite as k → 0.

    Args:
        electric, magnetic: The coefficients as {(l, m): value}, p_lm in C·m^l and m_lm in A·m^(l+1).
        k: The wavenumber, in rad/m.

    Returns:
        A in V·s/m, as a 3×1 Matrix of r, θ and φ components, and Φ in volts.

    >>> potentials({(1, 0): 1}, {})[1]
    -sqrt(3)*I*c**2*k**2*mu*(-1/(k*r) + I/(k**2*r**2))*exp(-I*k*r)*cos(theta)/(6*sqrt(pi))
    """
    k = wavenumber(k)
    Phi = Add(
        *(
            -I * mu * c**2 * k ** (l + 1) / factorial2(2 * l + 1) * p_lm * h2(l, k * r) * Y(l, m)
            for l, m, p_lm, _ in _modes(electric, magnetic)
        )
    )
    return (fields(electric, magnetic, k)[0] + gradient(Phi)) * (I / (c * k)), Phi


def mode_power(l: Any, p_lm: Expr, m_lm: Expr, k: Expr = symbols.k) -> Expr:
    """The real power of one mode, Z C² (c²|p_lm|² + |m_lm|²)/(2k²), for real k."""
    strength = c**2 * p_lm * conjugate(p_lm) + m_lm * conjugate(m_lm)
    return mu * c * amplitude(l, k) ** 2 / (2 * k**2) * strength


def complex_power(electric: Coefficients, magnetic: Coefficients, k: Any = symbols.k) -> Expr:
    """½ ∮ E×H*·e_r dS over the sphere of radius r, for real k. Its real part is the radiated power.

    A mode adds jQ = j (d|z h_l(z)|²/dz)/2 at z = kr for each unit of electric power, and −jQ for magnetic power.

    Args:
        electric, magnetic: The coefficients as {(l, m): value}, p_lm in C·m^l and m_lm in A·m^(l+1).
        k: The wavenumber, in rad/m.

    Returns:
        The power in watts, as an expression in r.

    >>> complex_power({(1, 0): 1}, {})
    c**3*k**4*mu*(1 - I/(k**3*r**3))/9
    """
    k, z = wavenumber(k), symbols.argument
    terms = []
    for l, _, p_lm, m_lm in _modes(electric, magnetic):
        modulus_squared = ((-1) ** l * z**2 * h2(l, z) * h2(l, -z)).expand()
        Q = (modulus_squared.diff(z) / 2).subs(z, k * r)
        terms += [mode_power(l, p_lm, Integer(0), k) * (1 + I * Q), mode_power(l, Integer(0), m_lm, k) * (1 - I * Q)]
    return Add(*terms)
