"""The field of the generic source by independent routes, and what makes a function the Green's function."""

from sympy import Expr, I, Integral, exp, oo, pi

from ...derive.multipoles.green import distance, dyadic_green, radiation, scalar_green
from ...derive.multipoles.sources import current_density
from ...derive.notation import At, Curl, Dot, Laplacian, Named, Partial, Vec
from ...derive.notation.points import SOURCE
from ...derive.symbols import k, r, r_s
from ..claims import Approx, Equal, Statement
from .generic import GENERIC_SPHERICAL, epsilon, omega, strength

integral = GENERIC_SPHERICAL.integral
J = current_density(SOURCE)
G = Named("G", scalar_green(distance()))
A, Phi, E, H = radiation(GENERIC_SPHERICAL)

# A formula for a field in terms of the potentials is compared with one of these, which do not use it.
E_from_ampere = Named("E", Curl(H) / (I * omega * epsilon))
H_from_faraday = Named("H", Curl(integral(Dot(dyadic_green(), J))))

# A known potential, and the source that Helmholtz's equation gives it
bump = strength * (1 + r**2) * exp(-(r**2))
bump_source = -(Laplacian(bump) + k**2 * bump)
direction = Vec(2, -3, 5 * I)


def at_origin(integrand: Expr) -> Expr:
    """∫ integrand dV, for a spherically symmetric source in r and a kernel whose other point is the origin."""
    return Integral(At(integrand, {r_s: 0}) * 4 * pi * r**2, (r, 0, oo))


def restores(name: str, kernel: Expr, source_name: str, constant: Expr, vector: bool = True) -> Equal:
    """∫ kernel · source dV is the potential `name`, if (∇² + k²) potential = −constant · source."""
    along = direction if vector else 1
    source = Named(source_name, along * bump_source / constant)
    return Equal(At(Named(name, along * bump), {r: 0}), at_origin(kernel * source), points=1)


def is_green_function(printed: Expr) -> list[Statement]:
    """It solves Helmholtz's equation off the source, gives f back from q = −(∇² + k²)f, and is outgoing."""
    return [
        Equal(Laplacian(printed), -(k**2) * printed, points=4),
        restores("f", printed, "q", 1, vector=False),
        Approx(Partial(printed, r), -I * k * printed, {r: oo}),
    ]
