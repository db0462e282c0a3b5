"""What a circuit sees of a source: its radiation resistance, and its reaction with another."""

from typing import Any

from sympy import Add, Expr, conjugate, factor_terms

from .. import symbols
from ..errors import InputError, whole_number
from ..notation import At, Dot, e_x, e_y, e_z
from ..notation.coordinates import scalar, wavenumber
from ..notation.points import CARTESIAN_FIELD
from .coefficients import electric_coefficient, magnetic_coefficient
from .expansion import mode_power
from .green import radiation
from .sources import Source


def radiation_resistance(
    source: Source, current: Any = 1, lmax: int = 1, k: Any = symbols.k, order: int | None = None
) -> Expr:
    """The radiation resistance 2P/|I|².

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        current: The current I at the feed, in amperes.
        lmax: The last degree whose power is counted.
        k: The wavenumber, in rad/m.
        order: As in `electric_coefficient`.

    Returns:
        The resistance in ohms.

    >>> from pxm.derive.multipoles.sources import PointSource
    >>> radiation_resistance(PointSource([0, 0, 0], [0, 0, 1]))
    c*k**2*mu/(6*pi)
    """
    current, k = scalar(current, "the current"), wavenumber(k)
    if current.is_zero:
        raise InputError("a resistance needs a current that is not zero")
    modes = [(l, m) for l in range(1, whole_number("lmax", lmax, 1) + 1) for m in range(-l, l + 1)]
    powers = (
        mode_power(l, electric_coefficient(source, l, m, k, order), magnetic_coefficient(source, l, m, k, order), k)
        for l, m in modes
    )
    return factor_terms(2 * Add(*powers) / (current * conjugate(current)))


def reaction(source: Source, other: Source, k: Any = symbols.k) -> Expr:
    """∫ E·J dV of the field of `source` and the current of `other`, in vector notation. The two must not touch.

    By reciprocity their order does not matter. Over the two feed currents, it is minus the mutual impedance.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        other: A second source.
        k: The wavenumber, in rad/m.

    Returns:
        A scalar in V·A.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(reaction(PointSource([0, 0, 0], [0, 0, 1]), PointSource([1, 0, 0], [0, 1, 0])))  # crossed
    0
    """
    E = radiation(source, wavenumber(k), CARTESIAN_FIELD).E
    there = dict(zip(CARTESIAN_FIELD.system.variables, other.system.position, strict=True))
    return other.react([At(Dot(E, axis), there) for axis in (e_x, e_y, e_z)])
