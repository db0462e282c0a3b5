"""An expansion in other authors' conventions, all of which use the time factor exp(−iωt).

Ours is E = k√(2Z) Σ [j b M − a N] with M = h_l^(2) X_lm and N = ∇×M/k. Its conjugate describes the same real field.
Since X*_lm = −(−1)^m X_l,−m, that is

    E = k√(2Z) Σ [a′ N + i b′ M],    a′_lm = (−1)^m a*_l,−m,    b′_lm = (−1)^m b*_l,−m,    M = h_l^(1) X_lm,

and every convention here is a′ and b′ times two constants. Each `from_` function takes the keywords of `Expansion`:
`k=` or `frequency=`, and perhaps `origin`, `radius`, `eps_r` and `mu_r`.
"""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from ..derive.errors import InputError
from .antennas.amplitudes import checked, like
from .expansion import Expansion
from .fast.coupling import conjugated

__all__ = [
    "from_hansen",
    "from_jackson",
    "from_physics",
    "from_treams",
    "to_hansen",
    "to_jackson",
    "to_physics",
    "to_treams",
]

Coefficients = Mapping[tuple[int, int], complex]

_SAME = 1e-6  # a value typed to seven digits still agrees
_HANSEN = math.sqrt(2) * np.array([[1j], [-1]])
_HELICITY = np.array([[1, 1], [1, -1]]) / math.sqrt(2)  # (N, M) to (+, −), and back


def _jackson(expansion: Expansion) -> np.ndarray:
    return expansion.k * math.sqrt(2 / expansion.impedance) * np.array([[-1j], [1j]])


def _treams(expansion: Expansion) -> np.ndarray:
    return expansion.k * math.sqrt(2 * expansion.impedance) * np.array([[1], [1j]])


def _primed(expansion: Expansion) -> np.ndarray:
    return conjugated(checked(expansion).amplitudes)


def _by_mode(row: np.ndarray) -> dict[tuple[int, int], complex]:
    orders = range(1, math.isqrt(len(row)))
    return {(l, m): complex(row[l * (l + 1) + m]) for l in orders for m in range(-l, l + 1)}


def _by_index(electric: Coefficients, magnetic: Coefficients) -> np.ndarray:
    """Coefficients {(l, m): value} as two rows by mode index, checked as an expansion's own are."""
    if not (isinstance(electric, Mapping) and isinstance(magnetic, Mapping)):
        raise InputError("the coefficients must be mappings {(l, m): value}")
    return Expansion.from_amplitudes(electric, magnetic, k=1).amplitudes


def _mirrored(coefficients: Coefficients) -> dict[tuple[int, int], complex]:
    return {(l, m): (-1) ** (m % 2) * complex(coefficients[l, -m]).conjugate() for l, m in coefficients}


def to_physics(expansion: Expansion) -> tuple[Coefficients, Coefficients]:
    """p_lm and m_lm of the same source written with exp(−iωt): (−1)^m p*_l,−m, and likewise for m.

    Args:
        expansion: An `Expansion`.

    Returns:
        Two mappings {(l, m): value}, in C·m^l and A·m^(l+1).

    >>> p, m = to_physics(Expansion(p={(1, 1): 2j}, k=1))
    >>> round(p[1, -1].imag, 12)
    2.0
    """
    return _mirrored(checked(expansion).p), _mirrored(expansion.m)


def from_physics(p: Coefficients, m: Coefficients, **keywords: Any) -> Expansion:
    """The expansion whose coefficients with exp(−iωt) are p and m.

    Args:
        p, m: {(l, m): value}, in C·m^l and A·m^(l+1).
        **keywords: Those of `Expansion`, among them `k` or `frequency`.

    Returns:
        The `Expansion`.

    >>> round(from_physics({(1, 0): 2j}, {}, k=1).p[1, 0].imag, 12)
    -2.0
    """
    expansion = Expansion(p=p, m=m, **keywords)
    return like(expansion, conjugated(expansion.amplitudes))


def to_jackson(expansion: Expansion) -> tuple[Coefficients, Coefficients]:
    """a_E(l, m) and a_M(l, m) in A/m, as in Jackson's third edition (SI), with the medium's Z for Z₀:

    H = Σ [a_E M − i a_M N],    E = Z Σ [i a_E N + a_M M],    P = Z/(2k²) Σ (|a_E|² + |a_M|²).

    Args:
        expansion: An `Expansion`.

    Returns:
        Two mappings {(l, m): value}, in A/m.

    >>> a_E, a_M = to_jackson(from_jackson({(1, 0): 3}, {}, k=1))
    >>> round(a_E[1, 0].real, 12)
    3.0
    """
    electric, magnetic = _primed(expansion) * _jackson(expansion)
    return _by_mode(electric), _by_mode(magnetic)


def from_jackson(a_E: Coefficients, a_M: Coefficients, **keywords: Any) -> Expansion:
    """The expansion with Jackson's coefficients {(l, m): value}.

    Args:
        a_E, a_M: The electric and the magnetic coefficients, in A/m.
        **keywords: Those of `Expansion`, among them `k` or `frequency`.

    Returns:
        The `Expansion`.

    >>> round(from_jackson({(1, 0): 1}, {}, k=1).radiated_power, 3)  # Z/2
    188.365
    """
    blank = Expansion(**keywords)
    return like(blank, conjugated(_by_index(a_E, a_M) / _jackson(blank)))


def to_hansen(expansion: Expansion) -> dict[tuple[int, int, int], complex]:
    """Hansen's {(s, m, n): Q_smn} in √W, where s = 1 is TE (magnetic), s = 2 is TM (electric) and n is our l:

    E = k√Z Σ Q_smn F_smn,    F_1mn = −i M,    F_2mn = −i N,    P = ½ Σ |Q_smn|².

    Args:
        expansion: An `Expansion`.

    Returns:
        The coefficients in √W.

    >>> round(from_hansen({(2, 0, 1): 2}, k=1).radiated_power, 12)
    2.0
    """
    kinds = dict(zip((2, 1), map(_by_mode, _primed(expansion) * _HANSEN), strict=True))
    return {(s, m, n): kinds[s][n, m] for n, m in kinds[1] for s in (1, 2)}


def from_hansen(Q: Mapping[tuple[int, int, int], complex], **keywords: Any) -> Expansion:
    """The expansion with Hansen's coefficients {(s, m, n): value}.

    Args:
        Q: The coefficients in √W, where s = 1 is TE and s = 2 is TM.
        **keywords: Those of `Expansion`, among them `k` or `frequency`.

    Returns:
        The `Expansion`.

    >>> round(from_hansen({(2, 0, 1): 2}, k=1).radiated_power, 12)
    2.0
    """
    keys = Q if isinstance(Q, Mapping) else [None]
    if not all(isinstance(key, tuple) and len(key) == 3 and key[0] in (1, 2) for key in keys):
        raise InputError("Hansen's coefficients must be a mapping {(s, m, n): value} with s = 1 or 2")
    kinds = ({(n, m): value for (s, m, n), value in Q.items() if s == wanted} for wanted in (2, 1))
    return like(Expansion(**keywords), conjugated(_by_index(*kinds) / _HANSEN))


def _polarizations(poltype: str) -> np.ndarray:
    if poltype not in ("helicity", "parity"):
        raise InputError(f"poltype must be 'helicity' or 'parity', not {poltype!r}")
    return _HELICITY if poltype == "helicity" else np.eye(2)


def to_treams(expansion: Expansion, poltype: str) -> np.ndarray:
    """The coefficients of E in V/m on treams' singular waves, in the order of `SphericalWaveBasis.default(lmax)`.

    For each l and m come polarizations 1 and 0: N and M for "parity", (N + M)/√2 and (N − M)/√2 for "helicity".

    Args:
        expansion: An `Expansion`.
        poltype: "parity" or "helicity", as in treams.

    Returns:
        An array of shape (2 lmax (lmax + 2),).

    >>> to_treams(Expansion(p={(2, 0): 1}, k=1), "helicity").shape
    (16,)
    """
    return (_polarizations(poltype) @ (_primed(expansion) * _treams(expansion)))[:, 1:].T.ravel()


def _check_medium(array: Any, ours: Expansion) -> None:
    """Refuses keywords that contradict the wavenumber or the material that a treams array states."""
    k0, material = getattr(array, "k0", None), getattr(array, "material", None)
    if material is not None:
        if getattr(material, "kappa", 0):
            raise InputError("the array's material is chiral, and an expansion's cannot be")
        if not np.allclose([material.epsilon, material.mu], [ours.eps_r, ours.mu_r], rtol=_SAME, atol=0):
            stated = f"eps_r = {material.epsilon:g} and mu_r = {material.mu:g}"
            raise InputError(f"the array's material has {stated}, not {ours.eps_r:g} and {ours.mu_r:g}")
    if not isinstance(k0, Real):
        return
    k = float(k0) * math.sqrt(ours.eps_r * ours.mu_r)
    if not math.isclose(k, ours.k, rel_tol=_SAME):
        raise InputError(
            f"the array's k0 = {k0:.10g} makes k = {k:.10g} in the medium, not {ours.k:.10g}; "
            "if its lengths are not in metres, pass numpy.asarray(array) and k in rad/m"
        )


def from_treams(coefficients: Any, poltype: str, **keywords: Any) -> Expansion:
    """The expansion with these coefficients of E on treams' singular waves, in its default order.

    Args:
        coefficients: Of shape (2 lmax (lmax + 2),), in V/m.
        poltype: "parity" or "helicity", as in treams.
        **keywords: Those of `Expansion`, among them `k` or `frequency`.

    Returns:
        The `Expansion`.

    >>> from_treams([0, 0, 1, 0, 0, 0], "parity", k=1).lmax
    1
    """
    values = np.asarray(coefficients)
    lmax = math.isqrt(values.size // 2 + 1) - 1
    if values.dtype.kind not in "iufc" or values.shape != (2 * lmax * (lmax + 2),) or lmax < 1:
        raise InputError(f"treams' default basis has 2 lmax (lmax + 2) numbers, not an array of shape {values.shape}")
    # treams' own arrays say what they are, and a mismatch would go unnoticed in the numbers.
    for name, expected in (("poltype", poltype), ("modetype", "singular")):
        if isinstance(stated := getattr(coefficients, name, None), str) and stated != expected:
            raise InputError(f"the array's {name} is {stated!r}, not {expected!r}")
    basis = getattr(coefficients, "basis", None)
    if basis is not None and basis != type(basis).default(lmax, 1, basis.positions[:1]):
        raise InputError("the array is not in treams' default basis about one position")
    blank = Expansion(**keywords)
    _check_medium(coefficients, blank)
    rows = _polarizations(poltype) @ np.pad(values.reshape(-1, 2).T, ((0, 0), (1, 0)))
    return like(blank, conjugated(rows / _treams(blank)))
