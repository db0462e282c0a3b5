"""The long-wavelength moments of a current, which the exact ones tend to as it shrinks, and its toroidal dipole."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..currents import Currents
from ..expansion import Expansion
from . import generated
from .amplitudes import order_powers
from .cartesian import CartesianMoments, from_cartesian

_ROUNDING = 1e-14  # of the sum of the terms' sizes


@dataclass(frozen=True)
class LongWavelength:
    moments: CartesianMoments
    toroidal: np.ndarray  # (3,), A·m³: the exact electric dipole is p − (jk/c) T + O(k³)
    powers: dict[str, float]  # W: what each moment would radiate alone, and the two electric dipoles together


def _sums(currents: Currents, origin: np.ndarray) -> list[np.ndarray]:
    """Σ J_i, Σ x_i J_j and Σ x_i x_j J_k, with zeros in place of the parts that are only rounding."""
    r, J = (currents.points - origin).T, currents.moments.view(float)
    sums = [J.sum(axis=0), r @ J, np.array([(r * along) @ J for along in r])]
    sizes, reach = abs(J).max(axis=1), abs(r).max(axis=0)
    for power, values in enumerate(sums):
        values[abs(values) < _ROUNDING * sizes @ reach**power] = 0
    return [values.view(complex) for values in sums]


def long_wavelength(currents: Currents, exact: Expansion) -> LongWavelength:
    """About the origin of the `exact` expansion, at its frequency and in its medium."""
    sums, jw = _sums(currents, exact.origin), 1j * math.tau * exact.frequency
    moments = CartesianMoments(
        np.array(generated.electric_dipole(*sums)) / jw,
        np.array(generated.magnetic_dipole(*sums)),
        np.reshape(generated.electric_quadrupole(*sums), (3, 3)) / jw,
        np.reshape(generated.magnetic_quadrupole(*sums), (3, 3)),
    )
    toroidal = np.array(generated.toroidal_dipole(*sums))

    def powers(p: np.ndarray) -> list[list[float]]:
        return order_powers(from_cartesian(replace(moments, p=p), exact)).tolist()

    (electric, magnetic), correction = powers(moments.p), exact.k**2 * toroidal / jw
    by_name = {
        "electric_dipole": electric[0],
        "toroidal_dipole": powers(correction)[0][0],
        "electric_and_toroidal_dipole": powers(moments.p + correction)[0][0],
        "magnetic_dipole": magnetic[0],
        "electric_quadrupole": electric[1],
        "magnetic_quadrupole": magnetic[1],
    }
    return LongWavelength(moments, toroidal, by_name)
