"""Other descriptions of a field: magnetic currents by duality, Hertz vectors, and other gauges. In vector notation."""

from typing import NamedTuple

from sympy import Expr, I

from .. import symbols
from ..notation import Curl, Grad, Named
from ..notation.coordinates import SPHERICAL, Coordinates
from ..notation.points import FIELD, Point
from ..symbols import c, mu
from .green import Radiation, radiation
from .sources import Source


class MagneticRadiation(NamedTuple):
    """The electric vector potential, the magnetic scalar potential and the fields of a magnetic current."""

    F: Expr
    Phi: Expr
    E: Expr
    H: Expr


def dual(electric: Radiation) -> MagneticRadiation:
    """What a magnetic current M radiates, from what the same distribution radiates as an electric current.

    Maxwell's equations keep their form under J → M, E → H, H → −E, A → F and μ ↔ ε. That exchange leaves k and c
    alone, and A, Φ and E are proportional to μ, so it divides them by Z².
    """
    A, Phi, E, H = electric
    Z_squared = (mu * c) ** 2
    return MagneticRadiation(
        Named("F", A / Z_squared), Named("Φ_m", Phi / Z_squared), Named("E", -H), Named("H", E / Z_squared)
    )


def magnetic_radiation(source: Source, k: Expr = symbols.k, field: Point = FIELD) -> MagneticRadiation:
    """The potentials and fields of `source` taken as a magnetic current, in V for a line: ∇×E = −M − jωμH.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        k: The wavenumber, in rad/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        The potentials `F` and `Phi`, and the fields `E` and `H`, in SI units and in vector notation.

    >>> from pxm.derive import PointSource, explicit
    >>> explicit(magnetic_radiation(PointSource([0, 0, 0], [0, 0, 1])).F)[2].simplify()
    exp(-I*k*r)/(4*pi*c**2*mu*r)
    """
    return dual(radiation(source, k, field))


def hertz_vector(potential: Expr, k: Expr = symbols.k) -> Expr:
    """Π_e of the Lorenz-gauge A, or Π_m of F: the potential over jωμε.

    Args:
        potential: A in V·s/m, or F in A·s/m.
        k: The wavenumber, in rad/m.

    Returns:
        Π_e in V·m, or Π_m in A·m.

    >>> from pxm.derive.notation import e_z
    >>> hertz_vector(e_z)
    -I*c*e_z/k
    """
    return potential * c / (I * k)


def hertz_fields(
    electric: Expr, magnetic: Expr, k: Expr = symbols.k, system: Coordinates = SPHERICAL
) -> tuple[Expr, Expr]:
    """E = ∇×∇×Π_e − jωμ ∇×Π_m and H = jωε ∇×Π_e + ∇×∇×Π_m, outside the sources.

    Args:
        electric, magnetic: The Hertz vectors Π_e in V·m and Π_m in A·m, in vector notation.
        k: The wavenumber, in rad/m.
        system: `SPHERICAL`, `CYLINDRICAL` or `CARTESIAN`.

    Returns:
        E in V/m and H in A/m, in vector notation.

    >>> from pxm.derive import CARTESIAN, explicit
    >>> from pxm.derive.notation import Vec
    >>> E, H = hertz_fields(Vec(0, 0, symbols.x), Vec(0, 0, 0), system=CARTESIAN)
    >>> explicit(H).T
    Matrix([[0, -I*k/(c*mu), 0]])
    """
    curl_e, curl_m = Curl(electric, system), Curl(magnetic, system)
    return Curl(curl_e, system) - I * k * mu * c * curl_m, I * k / (mu * c) * curl_e + Curl(curl_m, system)


def regauged(A: Expr, Phi: Expr, xi: Expr, k: Expr = symbols.k, system: Coordinates = SPHERICAL) -> tuple[Expr, Expr]:
    """A + ∇ξ and Φ − jωξ, which give the same fields for any ξ.

    Args:
        A, Phi: The potentials in V·s/m and in V, with A in vector notation.
        xi: The gauge function ξ in V·s, in the variables of `system`.
        k: The wavenumber, in rad/m.
        system: `SPHERICAL`, `CYLINDRICAL` or `CARTESIAN`.

    Returns:
        The new A and Φ.

    >>> from pxm.derive.notation import e_z
    >>> regauged(e_z, 0, symbols.r)
    (e_z + ∇r, -I*c*k*r)
    """
    return A + Grad(xi, system), Phi - I * c * k * xi
