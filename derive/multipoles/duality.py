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
    """The potentials and fields of `source` taken as a magnetic current, in V for a line: ∇×E = −M − jωμH."""
    return dual(radiation(source, k, field))


def hertz_vector(potential: Expr, k: Expr = symbols.k) -> Expr:
    """Π_e of the Lorenz-gauge A, or Π_m of F: the potential over jωμε."""
    return potential * c / (I * k)


def hertz_fields(
    electric: Expr, magnetic: Expr, k: Expr = symbols.k, system: Coordinates = SPHERICAL
) -> tuple[Expr, Expr]:
    """E = ∇×∇×Π_e − jωμ ∇×Π_m and H = jωε ∇×Π_e + ∇×∇×Π_m, outside the sources."""
    curl_e, curl_m = Curl(electric, system), Curl(magnetic, system)
    return Curl(curl_e, system) - I * k * mu * c * curl_m, I * k / (mu * c) * curl_e + Curl(curl_m, system)


def regauged(A: Expr, Phi: Expr, xi: Expr, k: Expr = symbols.k, system: Coordinates = SPHERICAL) -> tuple[Expr, Expr]:
    """A + ∇ξ and Φ − jωξ, which give the same fields for any ξ."""
    return A + Grad(xi, system), Phi - I * c * k * xi
