"""A reference table as CSV or JSON. Both carry the format's version, the conventions and the digits."""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TextIO

import sympy as sp

from ...derive.quantities.lookup import Instance
from ...derive.quantities.time_convention import TimeConvention
from ..engine.digits import decimals
from .grids import Grid
from .values import Request

FORMAT, VERSION = "pxm-reference", 1
TIME_FACTORS = {
    TimeConvention.ENGINEERING: "time factor exp(+j omega t)",
    TimeConvention.PHYSICS: "time factor exp(-i omega t)",
}
_CONVENTIONS = (
    "SI units; {}; Y_lm has the Condon-Shortley phase; theta is the polar angle;"
    " angles in radians; c = 299792458 and mu = 1.25663706127e-6 unless given"
)
_DECIMAL = re.compile(r"-?[0-9.]+(e-?[0-9]+)?")

Outcome = Sequence[Sequence[str]] | str  # (re, im) for each component, or why there is no value


def heading(form: Instance, components: Sequence[str], digits: int) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        "quantity": form.name,
        "summary": form.quantity.summary,
        "conventions": _CONVENTIONS.format(TIME_FACTORS[form.convention]),
        "time_convention": form.convention.value,
        "digits": digits,
        "components": list(components),
    }


def row(request: Request, outcome: Outcome) -> dict[str, Any]:
    if isinstance(outcome, str):
        return {"arguments": request.arguments(), "values": None, "note": outcome}
    return {"arguments": request.arguments(), "values": [{"re": re, "im": im} for re, im in outcome]}


def joined(re: str, im: str, unit: str = "j") -> str:
    """A complex number; with j, as Python reads it."""
    return re if im == "0" else f"{re}{'' if im.startswith('-') else '+'}{im}{unit}"


def _inert(text: Any) -> str:
    """A spreadsheet would take -pi/4 for a formula and 1/3 for a date."""
    text = str(text)
    risky = (text.startswith(("-", "+", "=", "@")) and not _DECIMAL.fullmatch(text)) or re.fullmatch(r"\d+/\d+", text)
    return f"({text})" if risky else text


@lru_cache(maxsize=4096)
def _rounded(value: sp.Expr, digits: int) -> str:
    return _inert(joined(*decimals(value, digits=max(digits, 17))[0]))


def _is_decimal(value: sp.Expr) -> bool:
    parts = value.as_real_imag()
    return all(part.is_Rational and 10 ** part.q.bit_length() % part.q == 0 for part in parts)


class Table(NamedTuple):
    grid: Grid
    digits: int
    outcomes: Sequence[Outcome]

    def heading(self) -> dict[str, Any]:
        return heading(self.grid.forms[0], self.grid.components, self.digits)

    def rows(self) -> Iterator[dict[str, Any]]:
        return map(row, self.grid, self.outcomes)

    def write_json(self, file: TextIO) -> None:
        """One row a line."""
        file.write(json.dumps(self.heading(), indent=2).removesuffix("\n}") + ',\n  "rows": [')
        for i, entry in enumerate(self.rows()):
            separator = "," if i else ""
            file.write(f"{separator}\n    {json.dumps(entry)}")
        file.write("\n  ]\n}\n")

    def write_csv(self, file: TextIO) -> None:
        """One row a point, in ASCII. An argument such as pi/4 has its decimal beside it, for simpler readers."""
        facts: Mapping[str, Any] = self.heading()
        file.write(f"# {FORMAT} version {VERSION}\n")
        file.writelines(f"# {key}: {facts[key]}\n" for key in ("quantity", "conventions", "digits"))
        inexact = [name for name, values in self.grid.axes.items() if not all(map(_is_decimal, values))]
        suffixes = [f"_{name}" for name in self.grid.components] or [""]
        parts = [part + suffix for suffix in suffixes for part in ("re", "im")]
        notes = ["note"] if any(isinstance(outcome, str) for outcome in self.outcomes) else []
        names = list(next(iter(self.grid)).arguments())
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*names, *(f"{name}_decimal" for name in inexact), *parts, *notes])
        for request, outcome in zip(self.grid, self.outcomes, strict=True):
            values: Iterable[str]
            if isinstance(outcome, str):
                values = [*[""] * len(parts), outcome.encode("ascii", "backslashreplace").decode()]
            else:
                values = [*(part for pair in outcome for part in pair), *("" for _ in notes)]
            rounded = (_rounded(request.point[name], self.digits) for name in inexact)
            writer.writerow([*map(_inert, request.arguments().values()), *rounded, *values])
