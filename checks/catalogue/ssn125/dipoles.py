"""The point dipoles of sections X to XII, with their true potentials and fields."""

from typing import Any

from sympy import Add, Expr, I, Symbol, cos, pi, sin, symbols

from ....derive.multipoles.green import Radiation, radiation
from ....derive.multipoles.sources import PointSource, Source
from ....derive.notation import At, Cross, Dot, Named, Partial, Vec, e_x, e_y, e_z, vector_symbol
from ....derive.notation.points import FIELD
from ....derive.notation.printing import latex
from ....derive.symbols import c, phi, r, theta
from ....derive.transients.terms import Kind, terms
from ....derive.wires import PointLoop
from ...claims import Approx, Statement
from ...domains import Complex, Real
from . import common
from .common import at_time, delay, e_r, s, small_s, t

k = -I * s / c
ORIGIN = (0, 0, 0)

p, m = vector_symbol("p"), vector_symbol("m")

# Three perpendicular unit vectors, turned by three arbitrary angles
theta_o, phi_o, chi = symbols("theta_o phi_o chi", real=True)
_there = {theta: theta_o, phi: phi_o}
_polar, _azimuthal = At(FIELD.e_theta, _there), At(FIELD.e_phi, _there)
e_o = Named("e_o", At(e_r, _there))
e_p = Named("e_p", cos(chi) * _polar + sin(chi) * _azimuthal)
e_m = Named("e_m", cos(chi) * _azimuthal - sin(chi) * _polar)

d, decay = Symbol("d", positive=True), Symbol("nu", positive=True)

WHERE = common.WHERE | {theta_o: Real(0, pi), phi_o: Real(0, 2 * pi), chi: Real(0, 2 * pi), d: Real(0.1, 0.5)}
WHERE |= {decay: Real(1, 4)} | dict.fromkeys(p.free_symbols | m.free_symbols, Complex(0.5, 2))


def cartesian(vector: Expr) -> list[Expr]:
    return [Dot(vector, axis) for axis in (e_x, e_y, e_z)]


def electric(moment: Expr, position: Any = ORIGIN) -> Source:
    return PointSource(position, cartesian(s * moment))


def magnetic(moment: Expr) -> Source:
    return PointLoop(ORIGIN, cartesian(moment))


def subscripted(fields: Any, subscript: str) -> Radiation:
    return Radiation(*(Named(f"{name}_{subscript}", field) for name, field in zip("AΦEH", fields, strict=True)))


def true_fields(source: Source, subscript: str) -> Radiation:
    """Straight from the Green's function."""
    return subscripted(radiation(source, k), subscript)


def true_terms(subscript: str, n: int, e: Expr = e_r, R: Expr = r, **moments: Expr) -> Radiation:
    """The terms in R⁻ⁿ of an `electric` and a `magnetic` moment, seen along e. Equation (12.4) checks their sums."""

    def part(field: str) -> Expr:
        kinds: list[Kind] = [kind for kind in ("electric", "magnetic") if kind in moments]
        found = [(term, moments[kind]) for kind in kinds for term in terms(kind) if term[:2] == (field, n)]
        return Add(*(s**term.derivative * term.pattern(e, v) for term, v in found)) * delay.subs(r, R) / R**n

    return subscripted(map(part, Radiation._fields), f"{subscript}{n}")


def retarded(moment: Named, derivative: int = 0) -> Expr:
    """p(t − r/c), or a time derivative of it."""
    return Partial(retarded(moment, derivative - 1), t) if derivative else at_time(moment, t - r / c, "t − r/c")


def in_time(field: Named) -> Named:
    return at_time(field, shown="𝐫, t")


def ahead(field: Named) -> Named:
    return Named(f"{field.name}(r e_o)", At(field, _there), _at_latex(field, ""))


def behind(field: Named) -> Named:
    return Named(f"{field.name}(−r e_o)", At(field, {theta: pi - theta_o, phi: phi_o + pi}), _at_latex(field, "-"))


def _at_latex(field: Named, sign: str) -> str:
    return rf"{latex(field)}({sign}r \vec{{e}}_o)"


def step(final: Named, overshoot: Expr) -> Named:
    """The transform of final·(1 − exp(−νt)) + overshoot·(exp(−νt) − exp(−2νt)), which rises from 0 to `final`."""
    rise, bump = 1 / s - 1 / (s + decay), 1 / (s + decay) - 1 / (s + 2 * decay)
    return Named(final.name[0], final * rise + overshoot * bump)


p_late, m_late = Named("p(∞)", p.definition), Named("m(∞)", m.definition)
_overshoot = Vec(3, -2 * I, 5) / 7
p_step, m_step = step(p_late, _overshoot), step(m_late, Cross(_overshoot, Vec(1, 2, 3)))


def low(true: Expr, front: Expr, kept: Expr, o: Expr) -> Statement:
    """One power of 1/r as s → 0: true = exp(−γr) front [kept + o(…)]. Each power has an o of its own."""
    return small_s(true, kept, o=o, front=delay * front)


def over(n: int) -> Expr:
    return 1 / (4 * pi * r**n)


def as_it_shrinks(point: Expr, finite: Expr) -> Statement:
    """The field of the point dipole is the limit d → 0 of an integral over the finite one."""
    return Approx(point, finite, {d: 0}, remainder=d**2, depth=4, points=1)
