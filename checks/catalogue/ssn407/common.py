"""Note 407's symbols at their true values. The fields of its dipoles come from the Green's function."""

from collections.abc import Callable
from typing import Any

from sympy import Add, Expr, I, Rational, Symbol, acos, exp, im, pi, re, sqrt

from ....derive.antennas import electric_dipole, magnetic_dipole
from ....derive.multipoles.green import radiation
from ....derive.multipoles.sources import Source
from ....derive.notation import At, Conj, Cross, Deferred, Dot, Named, vector_symbol
from ....derive.notation.points import FIELD
from ....derive.symbols import c, k, mu, phi, r, theta
from ...claims import Equal
from ...domains import Real
from ..generic import omega

e_r, e_theta, e_phi = FIELD.e_r, FIELD.e_theta, FIELD.e_phi
Z_0 = Named("Z_0", mu * c)

# (6)
G_1 = Named("G_1", I * k + 1 / r)
G_2 = Named("G_2", I * k + 1 / r + 1 / (I * k * r**2))
G_3 = Named("G_3", I * k + 3 / r + 3 / (I * k * r**2))

# The note writes p_z² for |p_z|², so time is counted from where these two are positive.
p_z, m_z = Symbol("p_z", positive=True), Symbol("m_z", positive=True)
p, m = vector_symbol("p"), vector_symbol("m")

spreading = exp(-I * k * r) / r
front = -I * omega / (4 * pi) * spreading

NEAR_FIELD = {k: Real(0.3, 1), r: Real(0.01, 0.7 / k)}
NEAR_ONLY = "It is true of the near field, as section 1 says. Beyond kr = 1/√2 the inequality is reversed."
REAL_MOMENT = "a real moment, whose square stands for that of its size"


def power(true: Expr, printed: Expr) -> Equal:
    """At fewer points than usual, since each takes the fields in four directions."""
    return Equal(true, printed, points=3)


class Fields:
    """E and H of a source, their spherical components, and the note's Poynting vector E×H*, which has no ½."""

    def __init__(self, source: Source, subscript: str = "") -> None:
        fields = radiation(source)
        self.E, self.H = Named(f"E{subscript}", fields.E), Named(f"H{subscript}", fields.H)
        self.E_theta, self.E_phi = Named("E_θ", Dot(self.E, e_theta)), Named("E_φ", Dot(self.E, e_phi))
        self.H_theta, self.H_phi = Named("H_θ", Dot(self.H, e_theta)), Named("H_φ", Dot(self.H, e_phi))
        self.P_r = Named("P_r", Dot(Cross(self.E, Conj(self.H)), e_r))


class Dipoles(Fields):
    """Dipoles at the origin, with the complex power W of (11) and its halves (12) and (13)."""

    def __init__(self, source: Source, subscript: str = "") -> None:
        super().__init__(source, subscript)
        # P_r is then a quadratic in e_r, so its mean over the sphere is its mean at the corners of a tetrahedron.
        corners = ({theta: acos((-1) ** n / sqrt(3)), phi: (2 * n + 1) * pi / 4} for n in range(4))
        self.W = Named("W", pi * r**2 * Add(*(At(self.P_r, corner) for corner in corners)))
        self.W_real = Named("⟨W_real⟩", re(self.W, evaluate=False) / 2, r"\langle W_{real}\rangle")
        self.W_img = Named("⟨W_img⟩", im(self.W, evaluate=False) / 2, r"\langle W_{img}\rangle")


any_electric, any_magnetic = electric_dipole(p.definition.args), magnetic_dipole(m.definition.args)
upright = Dipoles(electric_dipole((0, 0, p_z)), "_e")


def solved(name: str, compute: Callable[..., complex], *arguments: Any, latex: str = "") -> Expr:
    """A number from NEC, computed when it is needed. `compute` is a function at module level."""
    return Named(name, _Solved(compute, *arguments), latex)


class _Solved(Deferred):
    def value(self) -> Expr:
        """To five figures: no NEC result has more, and the rest would vary from one computer to the next."""
        number = complex(super().value())
        return Rational(f"{number.real:.4e}") + I * Rational(f"{number.imag:.4e}")
