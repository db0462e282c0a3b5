"""Stand-ins for the arbitrary source of Note 125, with their true moments, potentials and fields."""

from functools import cache

from sympy import Expr, I, KroneckerDelta, Rational, pi, sqrt

from ....derive.multipoles.green import Radiation, radiation
from ....derive.multipoles.series.fields import Densities
from ....derive.multipoles.series.green import exact_green
from ....derive.multipoles.sources import Source, current_density
from ....derive.notation import IDENTITY, Cross, Dot, Named, Outer, Vec
from ....derive.notation.points import CARTESIAN_SOURCE
from ...claims import Equal, Example
from ...domains import OneOf
from ..generic import GenericSource, free_charge, size
from . import common
from .common import GEOMETRY, curl_p, div_p, e_r, equal, gamma, grad_p, mu_0, rp, rp2, s, u

# Every statement is linear in the source, so a third element would cost time and show nothing new.
ELEMENTS = GenericSource(CARTESIAN_SOURCE.system, 2)
integral = ELEMENTS.integral

LOST = "the transcription has lost the equation"
LETTER = "The transcription mixes O, o and 0. Its o is read as O where the remainder has the very order named."
ENCLOSED = (
    "The theorem is checked where the boundary cuts the source. The final zero is the hypothesis of no current on S′."
)
UNIFORM = "The last remainder is checked with the factor 1/r that the text after (9.27) gives it."
SHARPER = "Where the transcription has O of the size of the terms kept, the stronger o is checked."


def _named(fields: Radiation, subscript: str = "") -> Radiation:
    return Radiation(*(Named(name + subscript, field) for name, field in zip("AΦEH", fields, strict=True)))


class Distribution:
    """A current and its charge. `mark` is appended to the names of the moments."""

    def __init__(self, J: Expr, rho: Expr, mark: str = "", source: Source = ELEMENTS) -> None:
        integral = source.integral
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
        self.densities = densities = Densities(source, J, rho, gamma)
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
"""Current elements, for the statements that hold at every frequency."""
FIELDS = radiation(ELEMENTS, -I * gamma)
"""Their potentials, and their fields as derivatives of these."""

# At low frequency ρ → f_ρ ρ_∞ and J → f_J J_∞. Continuity asks only for f_ρ = O(f_J/s), so the ratio f_ρ/f_J = s^ν
# is tried at that extreme, at equal orders, and with the current dominant.
nu = Example("nu", integer=True)
f_J, f_rho = Named("f_J", 1 / s), Named("f_ρ", s ** (nu - 1))
WHERE = common.WHERE | {nu: OneOf(-1, 0, 1)}
STEP = {nu: 0}  # f_ρ = f_J = 1/s


def settling(drift: Expr) -> Distribution:
    """Small loops and electric dipoles, whose shapes differ from their limits by the fraction `drift`."""
    loops, dipoles = _M + drift * _P * Rational(3, 7), _P + drift * _M * Rational(5, 9)
    return Distribution(f_J * curl_p(loops) + s * f_rho * dipoles, -f_rho * div_p(dipoles))


SLOW = settling(s)
"""A source that settles exponentially, as most do."""
UNTIED = Distribution(f_J * _P, f_rho * free_charge(CARTESIAN_SOURCE).definition)
"""A current and a charge without continuity, for lines that do not use it. No total vanishes, so every term counts."""
vanishing = Named("o(1)", sqrt(s), "o(1)")
CREEPING = settling(vanishing)
"""One that settles as 1/√t, which (6.53) also allows."""
LATE = Distribution(curl_p(_M) + KroneckerDelta(nu, -1) * _P, -div_p(_P), "_∞")
"""Their shapes as s → 0."""

# A volume with a soft boundary, in which the elements lie. Here ∫ χ … dV is an average of integrals over the volumes
# χ > constant, and ∫ n′δ_S … dV is the same average of integrals over their surfaces.
_offset = rp / size - Vec(Rational(1, 5), Rational(2, 7), Rational(-1, 3))
chi = Named("χ", 1 / (1 + Dot(_offset, _offset)))
normal = Named("(n′δ_S)", -grad_p(chi), r"\left(\vec{n}' \delta_{S}\right)")


def gauss(volume: Expr, surface: Expr) -> list[Equal]:
    """∫ volume dV = ∮ surface dS. Over the whole source both are zero by construction, which would check nothing."""
    return [equal(integral(chi * volume), integral(surface))]
