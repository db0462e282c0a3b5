"""What the generators of committed kernels share."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from sympy import Expr, cse, numbered_symbols

from .io.files import replacing


def function_source(
    name: str, arguments: Iterable[str], summary: str, results: Sequence[Expr], printed: Callable[[Expr], str]
) -> str:
    """A Python function of plain arithmetic, with common subexpressions computed once."""
    shared, values = cse(list(results), numbered_symbols("t"))
    lines = [
        f"def {name}({', '.join(f'{argument}: Any' for argument in arguments)}) -> Any:",
        f'"""{summary}"""',
        *(f"{symbol} = {printed(value)}" for symbol, value in shared),
        f"return {', '.join(map(printed, values))}",
    ]
    return "\n    ".join(lines) + "\n"


def write_source(target: Path, source: str) -> None:
    with replacing(target) as temporary:
        temporary.write_text(source, encoding="utf-8", newline="\n")
