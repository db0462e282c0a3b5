"""The split of a current into irrotational and solenoidal parts.

Both come from the superpotential Λ = ∫ J/(4πR) dV, which solves ∇²Λ = −J. Neither is confined to the source.
"""

from math import factorial
from typing import Any, NamedTuple

from sympy import Add, Expr, Poly, PolynomialError, Symbol, erf, exp, pi, sqrt

from ..errors import InputError, whole_number
from ..notation import Curl, Div, Grad, Named, Partial, Vec
from ..notation.coordinates import Coordinates, scalar, vector
from ..notation.points import CARTESIAN_FIELD, FIELD, Point
from .green import distance
from .sources import Source, current_density

MAX_DEGREE = 8


class Split(NamedTuple):
    """J = J_e + J_h, with J_e = −∇∇·Λ free of curl and J_h = ∇×∇×Λ free of divergence."""

    irrotational: Expr
    solenoidal: Expr
    superpotential: Expr


def _split(superpotential: Expr, system: Coordinates) -> Split:
    Lambda = Named("Λ", superpotential)
    return Split(-Grad(Div(Lambda, system), system), Curl(Curl(Lambda, system), system), Lambda)


def split_current(source: Source, field: Point = FIELD) -> Split:
    """The two parts of a source's current at a point outside it, where they cancel.

    Args:
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        field: The observer, as a `Point` of `pxm.derive.notation.points`. Its coordinates are the result's variables.

    Returns:
        The `irrotational` and `solenoidal` parts in A/m², and their `superpotential` Λ in A, in vector notation.

    >>> from pxm.derive import PointSource
    >>> split_current(PointSource([0, 0, 0], [0, 0, 1])).solenoidal
    ∇×∇×Λ
    """
    if not isinstance(source, Source):
        raise InputError(f"a source is needed, such as a PointSource or a LineSource, not {type(source).__name__}")
    R = distance(field, source.point)
    return _split(source.integral(current_density(source.point) / (4 * pi * R)), field.system)


def _times_power(f: Expr, x: Symbol, n: int, a: Expr) -> Expr:
    """The derivatives of f that would multiply a Gaussian by xⁿ.

    In Hermite's polynomials, xⁿ exp(−x²/a²) = (a/2)ⁿ Σ_m n!/(m! (n−2m)!) (−a ∂/∂x)^(n−2m) exp(−x²/a²).
    """
    derivatives = [f]
    for _ in range(n):
        derivatives.append(-a * Partial(derivatives[-1], x))
    weights = (factorial(n) // (factorial(m) * factorial(n - 2 * m)) for m in range(n // 2 + 1))
    return (a / 2) ** n * Add(*(weight * derivatives[n - 2 * m] for m, weight in enumerate(weights)))


def gaussian_current(polynomials: Any, width: Any) -> Expr:
    """J = (P_x, P_y, P_z) exp(−r²/width²)."""
    return Vec(*vector(polynomials, "the current")) * exp(-((CARTESIAN_FIELD.r / scalar(width, "the width")) ** 2))


def split_gaussian(polynomials: Any, width: Any) -> Split:
    """The two parts of J = (P_x, P_y, P_z) exp(−r²/width²), for polynomials in x, y and z, at any r > 0.

    The Gaussian alone has the potential width³ √π erf(r/width)/(4r), and its derivatives give the rest.

    Args:
        polynomials: (P_x, P_y, P_z) in A/m², of degree 8 at most.
        width: In metres.

    Returns:
        The same three parts as from `split_current`.

    >>> from pxm.numeric import evaluate
    >>> parts = split_gaussian([0, 0, 1], 1)
    >>> round(float(evaluate(parts.irrotational + parts.solenoidal, {"x": 1, "y": 0, "z": 0})[2]), 6)  # 1/e
    0.367879
    """
    a, r, variables = scalar(width, "the width"), CARTESIAN_FIELD.r, CARTESIAN_FIELD.system.variables
    if a.is_positive is False or a.has(*variables):
        raise InputError(f"the width must be a positive constant, not {a}")
    gaussian = Named("U", a**3 * sqrt(pi) * erf(r / a) / (4 * r))

    def potential(polynomial: Expr) -> Expr:
        if strangers := {s for s in polynomial.free_symbols if s.name in ("x", "y", "z")} - set(variables):
            raise InputError(f"take {min(map(str, strangers))} from pxm.derive.symbols, where it is a real coordinate")
        try:
            terms = Poly(polynomial, *variables).terms()
        except PolynomialError:
            raise InputError(f"{polynomial} is not a polynomial in x, y and z") from None
        total = 0
        for powers, amount in terms:
            whole_number("the degree", sum(powers), 0, MAX_DEGREE)
            term = gaussian
            for x, n in zip(variables, powers, strict=True):
                term = _times_power(term, x, n, a)
            total += amount * term
        return total

    return _split(Vec(*map(potential, vector(polynomials, "the current"))), CARTESIAN_FIELD.system)
