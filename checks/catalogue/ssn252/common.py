"""The note's symbols, and the true values of its quantities from derive.cage.

Primes and tildes are left out: Z_w, Z_c and Z are the loads per length of the wire, of each wire of the cage, and of
the tube. The medium is given by γ, Z₀ and μ. α is the elevation, 90° − θ.
"""

from typing import Any

from sympy import (
    EulerGamma,
    Expr,
    I,
    Integral,
    Product,
    Sum,
    Symbol,
    besseli,
    besselk,
    exp,
    log,
    oo,
    pi,
    sinh,
    sqrt,
    symbols,
)

from ....derive import symbols as ours
from ....derive.cage import waves
from ....derive.cage.antennas import CircularCage, Tube, Wire, n
from ....derive.cage.waves import Z_0, zeta
from ....derive.multipoles.green import scalar_green
from ....derive.notation import Laplacian, Named
from ....derive.notation.coordinates import Coordinates
from ....derive.symbols import mu, phi, r, z
from ...claims import Equal
from ...domains import Complex, Real, Whole

gamma, V, Z_w, Z_c, Z = symbols("gamma V Z_w Z_c Z")
a, b, d, p, A, C, Psi, alpha = symbols("a b d p A C Psi alpha", positive=True)
N = Symbol("N", integer=True, positive=True)

_PASSIVE = Complex(1, 20, (-pi / 2, pi / 2))
WHERE = {
    gamma: Complex(0.5, 1.8, (pi / 4, pi / 2)),
    Z_0: Complex(2, 5, (0, pi / 4)),
    zeta: Complex(0.2, 3),
    V: Complex(0.5, 2),
    Z_w: _PASSIVE,
    Z_c: _PASSIVE,
    Z: _PASSIVE,
    a: Real(0.005, 0.03),
    b: Real(0.01, 0.05),
    d: Real(0.05, 0.3),
    p: Real(0.5, 1.8),
    A: Real(0.5, 1),
    C: Real(0.5, 1),
    Psi: Real(1.5, 4),
    alpha: Real(0.1, 1.3),
    z: Real(0.5, 2),
    N: Whole(3, 6),
}
LOSSLESS = {gamma: I * p, Z_0: Real(2, 5)}
CYLINDER = Coordinates("cylindrical", (Psi, phi, z))
INTEGRANDS = "Both sides are integrals along the same contour, so their integrands are compared."

s = Named("s", gamma * Z_0 / mu)
u = Named("u", sqrt(gamma**2 - zeta**2))
G = Named("G", sinh(zeta * d) / (zeta * d))
Gamma = Named("Γ", exp(EulerGamma))  # as (2.19c), (4.6a) and (4.9a) need it


def K(order: Any, x: Expr) -> Expr:
    return besselk(order, x, evaluate=False)


def I_(order: Any, x: Expr) -> Expr:
    return besseli(order, x, evaluate=False)


def in_note_symbols(expr: Expr) -> Expr:
    return expr.xreplace({ours.g: gamma, ours.rho: Psi, ours.theta: pi / 2 - alpha})


def true(name: str, expr: Expr) -> Named:
    """A result of derive.cage, under the note's name for it."""
    return Named(name, in_note_symbols(expr).xreplace({waves.u: u.definition}))


def integrand(name: str, spectrum: Expr) -> Expr:
    """What is integrated over ζ to give this quantity at z."""
    return true(name, spectrum) * exp(zeta * z) / (2 * pi * I)


def wave_equation(field: Expr, gamma: Expr = gamma, **options: Any) -> Equal:
    return Equal(Laplacian(field, CYLINDER), gamma**2 * field, points=3, **options)


def line_source(printed: Expr, distance: Expr) -> Equal:
    """The printed wave is 2π times the Green's function summed along a line, in a medium with enough loss."""
    along = Symbol("z′", real=True)
    summed = Integral(
        scalar_green(sqrt(distance**2 + along**2), -I * gamma) * exp(zeta * (z + along)), (along, -oo, oo)
    )
    return Equal(2 * pi * summed, printed, where={gamma: Complex(1, 2, (0, pi / 4)), zeta: Complex(0.1, 0.4)}, points=1)


wire = Wire(b, Z_w, V, 2 * d)
cage = CircularCage(N, A, a, Z_c, V, 2 * d)
tube = Tube(C, Z, V, 2 * d)

# Far fields are those of a gap without width, as appendix B assumes.
slice_wire, slice_cage, slice_tube = Wire(b, Z_w, V), CircularCage(N, A, a, Z_c, V), Tube(C, Z, V)
spherical_wave = exp(-gamma * r) / r


def _separation(first: Wire, second: Wire) -> Expr:
    return sqrt((first.x - second.x) ** 2 + (first.y - second.y) ** 2)


A_1n = Named("A_1n", _separation(cage.wire(1), cage.wire(n)))
chords = Product(A_1n, (n, 2, N))
Psi_eq0 = Named("Ψ_eq0", exp((log(a) + Sum(log(A_1n), (n, 2, N))) / N))  # has the potential of the charged cage


def over_wires(x: Expr) -> Expr:
    """Σ K₀(x A_1n) over all the wires, where A_11 stands for a."""
    return K(0, x * a) + Sum(K(0, x * A_1n), (n, 2, N))
