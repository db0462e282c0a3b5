"""The potentials and fields as double series in 1/r and γ, written in the moments of the source.

With l indices, and b powers of r′² for the traces that act in the near field,

    P_l,b = ∫ r′^2b r′…r′ ρ dV                   p = P_1,0    Q = P_2,0    q′ = P_0,1
    M_l,b = l/(l+1) ∫ r′^2b r′…r′ (r′×J) dV      m = M_1,0
    T_l,b = ∫ r′^2b r′…r′ (r′×(r′×J)) dV

A power of e_r before a moment is contracted with its first indices. The total charge is zero, by continuity.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

from sympy import QQ, Add, Expr, Mul, Rational, S, Symbol, exp, pi, ring
from sympy.polys.rings import PolyElement

from ...errors import whole_number
from ...notation import Cross, Deferred, Dot, Named, Vec
from ...notation.coordinates import CYCLIC, scalar
from ...notation.operators import Explained
from ...notation.points import FIELD, Point
from ...notation.printing.names import bold
from ...symbols import c, mu
from ..green import Radiation
from ..sources import Source
from .fields import Densities
from .green import GAMMA, Limit, coefficient, series, u, w

MAX_ORDER = 10
MAX_IN_COMPONENTS = 8  # for the two orders together; the components of a general source run to thousands of terms
_NAMES = {("P", 1, 0): "p", ("P", 2, 0): "Q", ("P", 0, 1): "q′", ("M", 1, 0): "m"}
_, *_VARIABLES = ring("x y z e_x e_y e_z", QQ)
_POSITION, _DIRECTION = _VARIABLES[:3], _VARIABLES[3:]

Combination = Iterator[tuple[Expr, int, Expr]]  # terms (number, power of cγ, moment)


def _in_symbols(weight: PolyElement, e_r: Vec, symbol: Callable[[str], Expr]) -> Expr:
    """∫ weight · density dV, where `symbol("xxy")` is ∫ x x y · density dV."""
    return Add(
        *(
            Mul(
                QQ.to_sympy(a),
                symbol("".join(axis * n for axis, n in zip("xyz", powers, strict=False))),
                *(e**n for e, n in zip(e_r.args, powers[3:], strict=True)),
            )
            for powers, a in weight.terms()
        )
    )


def _electric_symbol(axes: str) -> Expr:
    return Symbol(f"{_NAMES.get(('P', len(axes), 0), 'P')}_{axes}")


def _circulation(axis: int) -> Callable[[str], Expr]:
    """The moments of one component of r′×J, in the components of M."""
    return lambda axes: Rational(len(axes) + 2, len(axes) + 1) * Symbol(f"{'M' if axes else 'm'}_{axes}{'xyz'[axis]}")


def _general(kind: str, l: Expr, b: Expr, e_r: Vec, orders: Expr) -> Expr:
    """A moment of a general source, in symbols for the components of P_l,0 and M_l,0, which hold all the others."""
    whole_number("for the components of a general source, the sum of the orders", orders, most=MAX_IN_COMPONENTS)
    along, square = (sum(x * y for x, y in zip(_POSITION, other, strict=True)) for other in (_DIRECTION, _POSITION))
    weight = along ** max(int(l) - 1, 0) * square ** int(b)
    if kind == "P":
        if l == 0:
            return _in_symbols(weight, e_r, _electric_symbol)
        return Vec(*(_in_symbols(weight * x, e_r, _electric_symbol) for x in _POSITION))
    if kind == "M":
        return Vec(*(l / (l + 1) * _in_symbols(weight, e_r, _circulation(i)) for i in range(3)))

    def product(j: int, k: int) -> Expr:
        return _in_symbols(weight * _POSITION[j], e_r, _circulation(k))

    return Vec(*(product(j, k) - product(k, j) for j, k in CYCLIC))


def _definition(kind: str, l: int, b: int) -> str:
    """A moment's integral, in plain text."""
    weight = [f"r′^{2 * b}"] if b else []
    if kind == "P":
        vectors, density = ["𝐫′"] * l, ["ρ"]
    else:
        vectors, density = [*["𝐫′"] * (l - 1), "(𝐫′×𝐉)" if kind == "M" else "(𝐫′×(𝐫′×𝐉))"], []
    front = [f"({Rational(l, l + 1)})"] if kind == "M" else []
    return " ".join(filter(None, [*front, "∫", *weight, "⊗".join(vectors), *density, "dV′"]))


class Moments:
    """The moments of one source or of a general one, and the integrals of polynomials that reduce to them."""

    def __init__(self, source: Source | None, gamma: Expr, field: Point, orders: int) -> None:
        self.densities = None if source is None else Densities.of(source, gamma)
        self.field, self.e_r, self.orders = field, field.e_r, orders
        self.moment = cache(self._moment)

    def _value(self, kind: str, l: int, b: int) -> Expr:
        if self.densities is None:
            return Deferred(_general, kind, l, b, self.e_r.definition, self.orders)
        source, J, rho, _ = self.densities
        geometry = self.densities.geometry(self.field)
        r, weight = geometry.source, geometry.along ** max(l - 1, 0) * geometry.square**b
        density = {"P": r * rho if l else rho, "M": Rational(l, l + 1) * Cross(r, J), "T": Cross(r, Cross(r, J))}
        return source.integral(weight * density[kind])

    def _moment(self, kind: str, l: int, b: int) -> Expr:
        """With e_r on all of its indices but the last."""
        name = _NAMES.get((kind, l, b), f"{kind}_{l},{b}" if b else f"{kind}_{l}")
        base, _, subscript = name.replace("′", "'").partition("_")
        latex = (r"{}", r"\vec{{{}}}", r"\mathsf{{{}}}")[min(l, 2)].format(base)
        if subscript:
            latex += f"_{{{subscript}}}"
        subject = Named(bold(name[0]) + name[1:] if l == 1 else name, 0, latex)
        if l > 1:
            power, latex_power = ("", "") if l == 2 else (f"^{l - 1}", f"^{{{l - 1}}}")
            name, latex = f"(e_r{power}·{name})", rf"\left(\vec{{e}}_{{r}}{latex_power} \cdot {latex}\right)"
        return Explained(name, self._value(kind, l, b), latex, subject, f"the moment `{_definition(kind, l, b)}`")

    def charge(self, f: PolyElement) -> Combination:
        """∫ f ρ dV, for a polynomial in u = e_r·r′ and w = r′²."""
        for number, a, b in _monomials(f):
            if a or b:
                yield number, 0, Dot(self.e_r, self.moment("P", a, b)) if a else self.moment("P", 0, b)

    def current(self, f: PolyElement) -> Combination:
        """∫ f J dV. For f of degree n, (n + 1) f J = J·∇′(f r′) − ∇′f×(r′×J), and continuity turns the first into ρ."""
        for number, a, b in _monomials(f):
            number /= a + 2 * b + 1
            yield number, 1, self.moment("P", a + 1, b)
            if a:
                yield -(a + 1) * number, 0, Cross(self.e_r, self.moment("M", a, b))
            if b:
                yield -2 * b * number, 0, self.moment("T", a + 1, b - 1)

    def charge_gradient(self, f: PolyElement) -> Combination:
        """∫ ρ ∇′f dV, with ∇′f = e_r ∂f/∂u + 2r′ ∂f/∂w."""
        yield from ((number, 0, moment * self.e_r) for number, _, moment in self.charge(f.diff(u)))
        yield from ((2 * number, 0, self.moment("P", a + 1, b)) for number, a, b in _monomials(f.diff(w)))

    def current_curl(self, f: PolyElement) -> Combination:
        """∫ ∇′f×J dV."""
        for number, power, moment in self.current(f.diff(u)):
            if isinstance(moment, Cross):  # e_r×(e_r×M)
                yield number, power, Dot(*moment.args) * self.e_r
                yield -number, power, moment.args[1]
            else:
                yield number, power, Cross(self.e_r, moment)
        for number, a, b in _monomials(f.diff(w)):
            yield 2 * number * Rational(a + 2, a + 1), 0, self.moment("M", a + 1, b)


def _monomials(f: PolyElement) -> Iterator[tuple[Expr, int, int]]:
    return ((QQ.to_sympy(number), powers[1], powers[3]) for powers, number in f.terms())


class _Coefficients(NamedTuple):
    """For each of A/μ, εΦ, εE and H, the coefficients of γ^0, γ^1, … in its term exp(−γr)/(4πrⁿ)."""

    A: list[Expr]
    Phi: list[Expr]
    E: list[Expr]
    H: list[Expr]


def _coefficients(moments: Moments, n: int, low: int, first: Limit) -> _Coefficients:
    """Through γ^low."""
    A, Phi, E, H = tables = [[Counter[Expr]() for _ in range(low + 1)] for _ in range(4)]

    def add(table: list[Counter[Expr]], k: int, terms: Combination, sign: int = 1, speed: int = 0) -> None:
        for number, power, moment in terms:
            if k + power <= low:
                table[k + power][moment * c ** (power + speed)] += sign * number

    for k in range(low + 1):
        f = coefficient(k, n, first)
        add(A, k, moments.current(f))
        add(Phi, k, moments.charge(f))
        add(E, k, moments.charge_gradient(f))  # ∇G = −∇′G
        add(E, k + 1, moments.current(f), -1, speed=-1)  # εsA = (γ/c) A/μ
        add(H, k, moments.current_curl(f), -1)
    return _Coefficients(*([series(x * moment for moment, x in entry.items()) for entry in table] for table in tables))


def moment_series(
    far: int, low: int, source: Source | None = None, *, first: Limit = "r", gamma: Any = GAMMA, field: Point = FIELD
) -> Radiation:
    """A, Φ, E and H through r^−far and γ^low, in the moments of a source, or of a general one.

    The terms are grouped by the limit taken `first`, r → ∞ or s → 0. The moments count as of order 1.

    Args:
        far, low: The last powers of 1/r and of γ to keep.
        source: The current, or None to leave the moments as symbols.
        first: "r" or "s".
        gamma: The propagation constant γ = jk, in 1/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        `A`, `Phi`, `E` and `H` in SI units, in vector notation.

    >>> from pxm.derive.notation.printing import text
    >>> print(text(moment_series(3, 0).H))
    exp(-γ r)/(4 π r^3) (3 (e_r·m) e_r - m)
    """
    far, low = whole_number("the order in 1/r", far, 1, MAX_ORDER), whole_number("the order in γ", low, 0, MAX_ORDER)
    gamma, r = scalar(gamma, "γ"), field.r
    moments = Moments(source, gamma, field, far + low)
    by_distance = [_coefficients(moments, n, low, first) for n in range(1, far + 1)]

    def grouped(rows: tuple[list[Expr], ...]) -> Expr:
        if first == "r":
            return series(series(x * gamma**k for k, x in enumerate(row)) / r**n for n, row in enumerate(rows, 1))
        return series(series(row[k] / r**n for n, row in enumerate(rows, 1)) * gamma**k for k in range(low + 1))

    epsilon = Named("ε", 1 / (mu * c**2))
    totals = zip((mu, 1 / epsilon, 1 / epsilon, S.One), map(grouped, zip(*by_distance, strict=True)), strict=True)
    A, Phi, E, H = (factor * exp(-gamma * r) / (4 * pi) * total for factor, total in totals)
    return Radiation(_vector(A), Phi, _vector(E), _vector(H))


def _vector(total: Expr) -> Expr:
    return Vec(0, 0, 0) if total == 0 else total


def radiation_vector_series(
    order: int, source: Source | None = None, *, gamma: Any = GAMMA, field: Point = FIELD
) -> Expr:
    """The radiation vector N through γ^order, in the moments of a source, or of a general one.

    Args:
        order: The last power of γ to keep.
        source: The current, or None to leave the moments as symbols.
        gamma: The propagation constant γ = jk, in 1/m.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        N in V·s, in vector notation.

    >>> from pxm.derive.notation.printing import text
    >>> print(text(radiation_vector_series(1)))
    μ γ/(4 π) (c p - e_r×m)
    """
    order, gamma = whole_number("the order", order, 0, MAX_ORDER), scalar(gamma, "γ")
    terms = _coefficients(Moments(source, gamma, field, order), 1, order, "r").A
    return _vector(mu / (4 * pi) * series(term * gamma**k for k, term in enumerate(terms)))


def irrotational_series(order: int, source: Source | None = None, *, gamma: Any = GAMMA, field: Point = FIELD) -> Expr:
    """J_e = s∇∫ρ/(4πR) dV through r^−order, in the moments. Outside the source J_h = −J_e.

    >>> from pxm.derive.notation.printing import text
    >>> print(text(irrotational_series(3)))
    -c γ/(4 π r^3) (3 (e_r·p) e_r - p)
    """
    order, gamma = whole_number("the order", order, 1, MAX_ORDER), scalar(gamma, "γ")
    moments = Moments(source, gamma, field, order)
    terms = (_coefficients(moments, n, 0, "r").E[0] / field.r**n for n in range(1, order + 1))
    return _vector(-c * gamma / (4 * pi) * series(terms))
