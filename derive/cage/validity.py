"""Factors equal to 1 that mark the assumptions of the thin-wire model. Evaluating one warns if its assumption fails."""

from collections.abc import Iterable

from sympy import Abs, Expr, Function, Mul


class Thin(Function):
    """`Thin(|γa|)`, for a wire of radius a."""

    nargs = 1


class Apart(Function):
    """`Apart(separation)`, for the distance between the axes of two wires over the sum of their radii."""

    nargs = 1


def thin_wires(electrical_radii: Iterable[Expr], separations: Iterable[Expr]) -> Expr:
    return Mul(*(Thin(Abs(x, evaluate=False)) for x in electrical_radii), *map(Apart, separations))
