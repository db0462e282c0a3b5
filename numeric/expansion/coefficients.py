"""The coefficients p_lm and m_lm, as users give them and read them."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...derive.errors import InputError, Unavailable, mode, whole_number
from ..fast import arguments, generated
from ..fast.coupling import degrees
from ..fast.medium import Medium
from ..fast.scaling import running_product
from ..fast.waves import MAX_DEGREE, Amplitudes

Mode = tuple[int, int]


class Coefficients(Mapping[Mode, complex]):
    """p_lm or m_lm by (l, m), for 1 ≤ l ≤ lmax. One too small for a double is 0; one too large is `Unavailable`."""

    def __init__(self, name: str, values: np.ndarray) -> None:
        self._name, self._values, self._lmax = name, values, math.isqrt(len(values)) - 1

    def __getitem__(self, key: Mode) -> complex:
        try:
            l, m = _mode(self._name, key)
        except InputError as error:
            raise _NoSuchMode(str(error)) from None
        if l > self._lmax:
            raise _NoSuchMode(f"l = {l} is past this expansion's lmax = {self._lmax}")
        value = self._values[l * (l + 1) + m]
        if not np.isfinite(value):
            raise Unavailable(f"{self._name}[{l}, {m}] is too large for a double; the expansion's amplitudes are not")
        return complex(value)

    def __iter__(self) -> Iterator[Mode]:
        return ((l, m) for l in range(1, self._lmax + 1) for m in range(-l, l + 1))

    def __len__(self) -> int:
        return len(self._values) - 1

    def __repr__(self) -> str:
        return f"<{self._name}[l, m] for l = 1 to {self._lmax}>"


class _NoSuchMode(InputError, KeyError):
    """Also a KeyError, so that `in` and `get` work."""

    __str__ = InputError.__str__


def _mode(name: str, key: Any) -> Mode:
    if not (isinstance(key, tuple) and len(key) == 2):
        raise InputError(f"{name} is indexed by (l, m), not by {key!r}")
    return mode(key[0], key[1], lowest=1)


def dense(given: dict[str, Any], arrays_too: bool = False) -> np.ndarray:
    """Two sets of mode values as rows of one length."""
    rows = [_row(name, {} if values is None else values, arrays_too) for name, values in given.items()]
    dense = np.zeros((2, max(4, *map(len, rows))), complex)
    for target, row in zip(dense, rows, strict=True):
        target[: len(row)] = row
    return dense


def _row(name: str, values: Any, arrays_too: bool) -> np.ndarray:
    if isinstance(values, Mapping):
        modes = [_mode(name, key) for key in values]
        lmax = whole_number("l", max((l for l, _ in modes), default=1), 1, MAX_DEGREE)
        row = np.zeros((lmax + 1) ** 2, complex)
        for l, m in modes:
            row[l * (l + 1) + m] = arguments.number(f"{name}[{l}, {m}]", values[l, m])
        return row
    if not arrays_too:
        raise InputError(f"{name} must be a mapping {{(l, m): value}}, not {type(values).__name__}")
    row = arguments.array(name, values, complex_too=True)
    if row.ndim != 1 or math.isqrt(row.size) ** 2 != row.size:
        raise InputError(f"{name} must hold (lmax+1)² amplitudes in one row, but its shape is {row.shape}")
    whole_number("lmax", math.isqrt(row.size) - 1, 1, MAX_DEGREE)
    if row[0]:
        raise InputError(f"{name}[0] must be zero: no wave has l = 0")
    return row


def amplitude_factors(lmax: int, host: Medium) -> Amplitudes:
    """The amplitudes for which every p_lm and m_lm is 1."""
    l = np.arange(1, lmax + 1)
    mantissas, exponents = running_product(generated.amplitude_ratio(l, host.k))
    mantissas, more = np.frexp(mantissas * generated.amplitude_factor(l, host.k, host.impedance))
    magnetic = np.concatenate([[1], mantissas])[degrees(lmax)]
    return Amplitudes(np.array([host.speed * magnetic, magnetic]), np.concatenate([[0], exponents + more]))
