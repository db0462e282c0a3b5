"""Writes generated.py from the formulas in derive. Run `python -m pxm.numeric.fast.generator` after changing one.

Each formula becomes a function of plain arithmetic, which NumPy runs on arrays and Numba compiles for scalars.
"""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sympy import Add, Expr, Mul, Symbol
from sympy.printing.str import StrPrinter

from ...derive.functions import cartesian_waves, recurrences, spheres
from ..generating import function_source, write_source

TARGET = Path(__file__).with_name("generated.py")
_INDICES = {"l", "m", "n"}
_HEADER = '''"""Generated from pxm.derive by `python -m pxm.numeric.fast.generator`. Do not edit."""

from typing import Any

from numpy import cos, pi, sin, sqrt

# fmt: off
'''


class _Printer(StrPrinter):
    def _as_ordered_terms(self, expr: Expr, order: Any = None) -> list[Expr]:
        # A leading minus sign would cost a pass over an array.
        return sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())

    def _print_Mul(self, expr: Expr) -> str:
        # The factor that depends on the indices alone goes first, so that it costs nothing for each point.
        varying = [symbol for symbol in expr.free_symbols if symbol.name in self.varying]
        constant, rest = expr.as_independent(*varying, as_Add=False)
        if constant.is_number or rest == 1 or rest.as_numer_denom()[1] != 1:
            return super()._print_Mul(expr)
        factors = (constant, *Mul.make_args(rest))
        return "*".join(f"({self._print(f)})" if isinstance(f, Add) else self._print(f) for f in factors)


def formulas() -> list[Callable[..., Any]]:
    """The public functions of the modules, in the order they are written."""
    return [
        function
        for module in (recurrences, cartesian_waves, spheres)
        for name, function in vars(module).items()
        if inspect.isfunction(function) and function.__module__ == module.__name__ and not name.startswith("_")
    ]


def _function(formula: Callable[..., Any]) -> str:
    names = list(inspect.signature(formula).parameters)
    result = formula(*map(Symbol, names))
    printer = _Printer()
    printer.varying = set(names) - _INDICES
    summary, results = (formula.__doc__ or "").splitlines()[0], result if isinstance(result, tuple) else [result]
    return function_source(formula.__name__, names, summary, results, printer.doprint)


def source() -> str:
    """The text of generated.py."""
    return "\n\n".join([_HEADER, *map(_function, formulas())])


if __name__ == "__main__":
    write_source(TARGET, source())
