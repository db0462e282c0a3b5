"""A printed formula as a curve, taken from its catalogue entry so that it is typed only once."""

from functools import cache
from typing import Any

import numpy as np
from sympy import Expr

from ...numeric.kernels import Kernel, kernel
from ..catalogue import claims


def as_transcribed(section: str, label: str, line: int = 0) -> Expr:
    """The right side of one line of an equation, errors and all."""
    (claim,) = (claim for claim in claims(section) if claim.id == label)
    return claim.statements[line].as_printed().sides[1]


@cache
def _kernel(expr: Expr) -> Kernel:
    return kernel(expr, tolerance=1e-6)


def plotted(expr: Expr, **values: Any) -> np.ndarray:
    """The values of an expression to six digits or better. It takes those of the `values` that it needs."""
    function = _kernel(expr)
    return np.asarray(function(**{name: value for name, value in values.items() if name in function.names}))
