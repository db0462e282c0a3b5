"""Stand-ins for the arbitrary source of Note 125, with their true moments, potentials and fields."""

from functools import cache

from sympy import Expr, I, KroneckerDelta, Rational, pi

from ....derive.green import Radiation, radiation
from ....derive.notation import IDENTITY, Cross, Dot, Named, Outer, Vec
from ....derive.points import CARTESIAN_SOURCE
from ....derive.series.fields import Densities
from ....derive.series.green import exact_green
from ....derive.sources import current_density
from ...claims import Equal, Example
from ...domains import OneOf
from ..generic import GENERIC_CARTESIAN, size
from . import common
from .common import GEOMETRY, curl_p, div_p, e_r, equal, gamma, grad_p, mu_0, rp, rp2, s, u

integral = GENERIC_CARTESIAN.integral
LOST = "the transcription has lost the equation"
LETTER = "The transcription does not tell O from o; a remainder of the very order named is read as O."
SMOOTH = (
    "The last line holds if ρ − f_ρ ρ_∞ is O(s f_ρ), as it is for the source used here; the note assumes only o(f_ρ)."
)
SHARPER = "Where the transcription has O of the size of the terms kept, the stronger o is checked."


def _named(fields: Radiation, subscript: str = "") -> Radiation:
    return Radiation(*(Named(name + subscript, field) for name, field in zip("AΦEH", fields, strict=True)))


class Distribution:
    """A current and its charge. `mark` is appended to the names of the moments."""

    def __init__(self, J: Expr, rho: Expr, mark: str = "") -> None:
        self.J, self.rho = J, rho = Named("J" + mark, J), Named("ρ" + mark, rho)
        self.curl = Named("λ" + mark, curl_p(J))
        self.charge = Named("Q_total" + mark, integral(rho))
        self.p, self.m = Named("p" + mark, integral(rp * rho)), Named("m" + mark, integral(Cross(rp, J)) / 2)
        self.Q = Named("Q" + mark, integral(Outer(rp, rp) * rho))
        subscript = mark.replace("∞", r"\infty")
        self.q = Named("q′" + mark, integral(rp2 * rho), "q'" + subscript)
        trace = Named("Q′" + mark, IDENTITY * self.q, r"\overleftrightarrow{Q}'" + subscript)
        traceless = Named("Q″" + mark, 3 * self.Q - trace, r"\overleftrightarrow{Q}''" + subscript)
        self.Q_parts = trace, traceless  # (7.7) and (7.9)
        self.M = Named("M" + mark, integral(Outer(J, rp) - Outer(rp, J)) / 2)
        self.densities = densities = Densities(GENERIC_CARTESIAN, J, rho, gamma)
        self.N = Named("N", densities.radiation_vector())
        front, radial = mu_0 * gamma / (4 * pi), Dot(e_r, J) * rp
        self.N_parts = (  # of the term l = 1, as (6.32) defines them
            Named("N′_1", front * integral((radial + u * J) / 2), r"\vec{N}'_{1}"),
            Named("N″_1", -front * integral((radial - u * J) / 2), r"\vec{N}''_{1}"),
        )
        self.far = cache(lambda n: _named(densities.far_term(n), f"_{n}"))
        self.low = cache(lambda k: _named(densities.low_term(k), f"_s{k}"))

    def exact(self) -> Radiation:
        return _named(self.densities.radiated(exact_green(GEOMETRY, gamma)))

    def N_term(self, l: Expr) -> Named:
        return Named(f"N_{l}", self.densities.radiation_vector_term(l))


_P, _M = (current_density(CARTESIAN_SOURCE, name).definition for name in "JM")

ANY = Distribution(_P, -div_p(_P) / s)
"""Three current elements, for the statements that hold at every frequency."""
FIELDS = radiation(GENERIC_CARTESIAN, -I * gamma)
"""Their potentials, and their fields as derivatives of these."""

# At low frequency ρ → f_ρ ρ_∞ and J → f_J J_∞. Continuity asks only for f_ρ = O(f_J/s), so the ratio f_ρ/f_J = s^ν
# is tried at that extreme, at equal orders, and with the current dominant.
nu = Example("nu", integer=True)
f_J, f_rho = Named("f_J", 1 / s), Named("f_ρ", s ** (nu - 1))
WHERE = common.WHERE | {nu: OneOf(-1, 0, 1)}
STEP = {nu: 0}  # f_ρ = f_J = 1/s

_loops, _dipoles = _M + s * _P * Rational(3, 7), _P + s * _M * Rational(5, 9)
SLOW = Distribution(f_J * curl_p(_loops) + s * f_rho * _dipoles, -f_rho * div_p(_dipoles))
"""Three small loops and three electric dipoles, whose shapes change with s."""
LATE = Distribution(curl_p(_M) + KroneckerDelta(nu, -1) * _P, -div_p(_P), "_∞")
"""Their shapes as s → 0."""

# A volume with a soft boundary, in which the elements lie. Here ∫ χ … dV is an average of integrals over the volumes
# χ > constant, and ∫ n′δ_S … dV is the same average of integrals over their surfaces.
_offset = rp / size - Vec(Rational(1, 5), Rational(2, 7), Rational(-1, 3))
chi = Named("χ", 1 / (1 + Dot(_offset, _offset)))
normal = Named("(n′δ_S)", -grad_p(chi), r"\left(\vec{n}' \delta_{S}\right)")


def gauss(volume: Expr, surface: Expr) -> tuple[Equal, Equal]:
    """∫ volume dV = ∮ surface dS = 0: the theorem where the boundary cuts the source, and zero where it encloses it."""
    return equal(integral(chi * volume), integral(surface)), equal(integral(volume), 0)
