"""The values that doubles cannot give, from the arithmetic of `precise`."""

from collections.abc import Mapping

from gmpy2 import mpc, mpq
from sympy import Symbol

from ...derive.errors import Unavailable
from ..engine.arithmetic import Arithmetic, Number, Unresolved, log10
from ..engine.digits import gap
from ..engine.program import Program

_PRECISIONS = (22, 36, 64, 128, 256, 512, 1024, 2048, 4096)
_BELOW_DOUBLES = -330


def _run(program: Program, point: Mapping[Symbol, complex], digits: int) -> list[Number]:
    with Arithmetic(digits) as arithmetic:
        return program.run({symbol: mpc(z) if z.imag else mpq(z.real) for symbol, z in point.items()}, arithmetic)


def nearest_doubles(program: Program, point: Mapping[Symbol, complex]) -> list[complex]:
    """The roots' values, each to 10⁻¹⁷ of the largest. Unlike `evaluate`, this need not prove a zero to be one."""
    before = None
    for digits in _PRECISIONS[: max(3, len(_PRECISIONS) - 3 * program.depth)]:
        try:
            now = _run(program, point, digits)
        except Unresolved:
            continue
        if before:
            error = max(log10(gap(a, b)) for a, b in zip(now, before, strict=True))
            if error < _BELOW_DOUBLES or error < max(map(log10, now)) - 17:
                with Arithmetic(digits):
                    rounded = [mpc(value) for value in now]
                return [complex(float(z.real), float(z.imag)) for z in rounded]
        before = now
    raise Unavailable("a value does not settle as the precision is raised")
