"""The linear element and the loop of section IV and appendix G, at their true values."""

from functools import cache

from sympy import Expr, KroneckerDelta, Sum, Symbol, cos, sin

from ....derive import antennas
from ....derive.antennas import I_0, b, h
from ....derive.multipoles.coefficients import electric_integrand, magnetic_integrand
from ....derive.multipoles.sources import Source, charge_density, current_density
from ....derive.notation import At, Cross, Deferred, Dot, Named, Vec, e_x, e_y
from ....derive.notation.points import CARTESIAN_SOURCE as POINT
from ....derive.symbols import k
from ....derive.symbols import x_s as x
from ....derive.wires import line_charge, pieces, s
from ...claims import Example
from ...domains import Complex, Real
from ..generic import sign

A, B = Symbol("A"), Symbol("B")
angle, n = Symbol("alpha", real=True), Symbol("n", integer=True)
HARMONICS = 3
_a = [Example(f"a_{i}") for i in range(HARMONICS + 1)]
WHERE = {h: Real(0.2, 0.6), b: Real(0.2, 0.6), k: Real(0.5, 2), x: Real(0, h), angle: Real(0, 6.2)}
WHERE |= dict.fromkeys((A, B, *_a), Complex(0.3, 2))
FEW_HARMONICS = f"Checked for a current with {HARMONICS} harmonics of any strength."

ELEMENT, SHORT_ELEMENT = antennas.linear_element(A=A, B=B), antennas.linear_element()
LOOP = antennas.fourier_loop([I_0 / a_n for a_n in _a])


def dipoles(source: Source, mark: str = "") -> tuple[Named, Named]:
    """The quasi-static p and m."""
    p, m = POINT.vector * charge_density(POINT), Cross(POINT.vector, current_density(POINT)) / 2
    return Named(f"p{mark}", source.integral(p)), Named(f"m{mark}", source.integral(m))


def p_x(source: Source, name: str = "p_x") -> Named:
    return Named(name, Dot(dipoles(source)[0], e_x))


def m_y(source: Source) -> Named:
    return Named("m_y", Dot(dipoles(source)[1], e_y))


def coefficient(source: Source, letter: str, l: int, m: int) -> Named:
    integrand = {"p": electric_integrand, "m": magnetic_integrand}[letter](l, m, POINT)
    return Named(f"{letter}_{l},{m}", source.integral(integrand))


# The linear element; `q` is for x′ > 0, and `q_either` for the side ±
_right, _left = pieces(ELEMENT)
current = Named("I(x′)", _right.args[1].subs(s, x))
q, q_left = Named("q(x′)", line_charge(_right).subs(s, x)), Named("q(x′)", line_charge(_left).subs(s, -x))
q_either = Named("q(x′)", (1 + sign) / 2 * q + (1 - sign) / 2 * q_left)
EITHER_SIDE = {x: Real((sign - 1) * h / 2, (sign + 1) * h / 2)}
printed_charge = sign * cos(k * h - k * abs(x)) + A * sin(k * x) + B / 2 * sin(k * x / 2)
q_0 = Named("q_0", At(line_charge(pieces(SHORT_ELEMENT)[0]), {s: h}))
"""The charge per length at the end of the wire, where the bracket of equation 70b is 1 if A = B = 0."""

# The loop, as functions of the angle α from its feed
_path, _wave, _ = LOOP.args
loop_current = Named("I", Vec(*(u.diff(s).subs(s, b * angle) for u in _path)) * _wave.subs(s, b * angle))
loop_position = Named("𝐫", Vec(*(u.subs(s, b * angle) for u in _path)), r"\vec{r}")
loop_charge = Named("q", line_charge(LOOP).subs(s, b * angle))
e_alpha = Named("e_α", Vec(cos(angle), 0, -sin(angle)))


def a(index: Expr | int) -> Expr:
    if isinstance(index, int):
        return _a[index]
    return Named("a_n", sum(a_n * KroneckerDelta(index**2, i**2) for i, a_n in enumerate(_a)))


def harmonic(index: Expr | int, mark: str = "′") -> Named:
    """I_0/a_n."""
    return Named(f"I{mark}_{index}", I_0 / a(index), f"I{mark.replace('′', chr(39))}_{{{index}}}")


def over_harmonics(term: Expr, first: int = 1) -> Expr:
    return Sum(term, (n, first, HARMONICS))


# The two together, with the currents that the note assumes at low frequency
I_loop = Symbol("I′_0")
SMALL_LOOP = antennas.fourier_loop([I_loop, -(k**2) * b**2 * I_loop])


@cache
def _ratio(first_harmonic: Expr) -> Expr:
    return antennas.drive_ratio(antennas.linear_element(I_0=1), antennas.fourier_loop([1, first_harmonic]), (0, 0, 1))


def drive_ratio(name: str, latex: str, first_harmonic: Expr = -(k**2) * b**2) -> Named:
    """The element's I_0 over the loop's mean current, for which m_y = c p_x."""
    return Named(name, Deferred(_ratio, first_harmonic), latex)
