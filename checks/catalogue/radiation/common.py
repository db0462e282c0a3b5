"""The chapter's symbols at their true values, for arbitrary electric and magnetic currents."""

from typing import Any

from sympy import Expr, I, Symbol, exp, oo, pi

from ....derive.multipoles.duality import dual
from ....derive.multipoles.green import convolved, dyadic_green
from ....derive.multipoles.sources import current_density
from ....derive.notation import Curl, Dot, Named
from ....derive.notation.points import FIELD, SOURCE
from ....derive.symbols import c, k, mu, r
from ...claims import Approx
from ..first_principles import E, G, H, integral
from ..generic import GENERIC_SPHERICAL, epsilon, omega

e_r, e_theta, e_phi = FIELD.e_r, FIELD.e_theta, FIELD.e_phi
eta, wavelength = Named("η", mu * c), Named("λ", 2 * pi / k)
g, G_e = Named("g", G), Named("G_e", dyadic_green())
wave = exp(-I * k * r)

M = current_density(SOURCE, "M")
F, _, E_magnetic, H_magnetic = dual(convolved(G, GENERIC_SPHERICAL, k, FIELD, "M"))
E_total, H_total = Named("E", E + E_magnetic), Named("H", H + H_magnetic)

# The duals of `E_from_ampere` and `H_from_faraday`, which use neither 2.12a nor 2.12b
H_magnetic_from_faraday = Named("H", -Curl(E_magnetic) / (I * omega * mu))
E_magnetic_from_ampere = Named("E", Curl(-I * omega * epsilon * integral(Dot(G_e, M))) / (I * omega * epsilon))


def far(true: Expr, printed: Expr, distance: Expr = r, **options: Any) -> Approx:
    """The printed form is the leading term at a great distance."""
    return Approx(true, printed, {distance: oo}, depth=8, points=2, **options)


def delta(distance: Expr) -> Expr:
    """A pulse of unit area on distances from 0 to ∞, which tends to δ as it narrows."""
    width = Symbol("w", positive=True)
    return exp(-distance / width) / width
