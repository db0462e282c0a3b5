"""Appendix C: the two forms of the static equivalent radius."""

from sympy import Product, Symbol, cos, pi, sin

from ....derive.cage.antennas import n
from ....derive.cage.equivalence import static_radius
from ....derive.notation import Named
from ...claims import Approx, Claim, Definition, Equal, Misprint
from ...domains import Real, Whole
from ..erratum import ISOLATED, Erratum
from . import common
from .common import A, N, Psi_eq0, a, chords

x = Symbol("x", positive=True)
WHERE = {**common.WHERE, N: Whole(2, 9), x: Real(0.1, 3)}

closed = Named("Ψ_eq0", A * static_radius(N, a / A))  # from the roots of unity
R = Named("R", chords / A ** (N - 1))
sines = Product(sin(x + n * pi / N), (n, 1, N - 1))

CLAIMS = [
    Claim("C.1", Equal(closed, (a * chords) ** (1 / N))),
    Claim(
        "C.2",
        Equal(Psi_eq0 / A, (a * N / A) ** (1 / N)),
        reading="Ψ^(c) has lost its subscript, and is read as the static radius.",
    ),
    Claim("C.3", Equal(closed / A, (a * chords / A**N) ** (1 / N))),
    Claim("C.4", Equal(closed / A, (a * R / A) ** (1 / N))),
    Definition("C.5", "names R"),
    Claim(
        "C.6",
        Equal(
            R,
            Product(2 * A * sin(n * pi / N), (n, 1, N - 1)) / A ** (N - 1),
            2 ** (N - 1) * Product(sin(n * pi / N), (n, 1, N - 1)),
        ),
    ),
    Erratum(
        "C.7",
        Equal(sin(N * x), 2 ** (N - 1) * Misprint(sines, sin(x) * sines)),
        cause=ISOLATED,
        page=r"\sin(Nx) = 2^{N-1} \prod_{n=«1⇒0»}^{N-1} \sin(x + \frac{nπ}{N})",
        note="The product must start at n = 0. (C.8) uses the right form.",
    ),
    Claim("C.8", Approx(R, sin(N * x) / sin(x), {x: 0}), Approx(R, N * cos(N * x) / cos(x), {x: 0}), Equal(R, N)),
]
