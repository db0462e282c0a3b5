"""Table III: the equivalent radius of twelve wires with a/A = 0.01."""

from sympy import Rational, im, re

from ....derive.cage.equivalence import CageRadius
from ....derive.notation import Named
from ...claims import Claim, Quoted
from ..erratum import MISREAD, Erratum
from .printed_radii import ROWS, WIRE_RATIO, WIRES

RESTORED = "The scan lost the sign and decimal point, which are restored here: only the digits are the note's."


def row(ka: str, *cells: str) -> list[Claim]:
    ratio = CageRadius(WIRES, Rational(WIRE_RATIO), Rational(ka))
    columns = {"KPsi": Named("KΨ_eq cos α", Rational(ka) * ratio), "ratio": Named("Ψ_eq/A", ratio)}
    values = [
        (f"{name}-{part.__name__}", part(value, evaluate=False)) for name, value in columns.items() for part in (re, im)
    ]
    claims: list[Claim] = []
    for (name, value), cell in zip(values, cells, strict=True):
        label = f"table-III-{ka}-{name}"
        if cell == "0.88969":
            note = "A 3 has become an 8: the same row's KΨ cos α gives 0.83969."
            claims.append(Erratum(label, Quoted(value, cell, correct="0.83969"), cause=MISREAD, note=note))
        else:
            claims.append(Claim(label, Quoted(value, cell), reading=RESTORED if name.endswith("im") else ""))
    return claims


CLAIMS = [claim for cells in ROWS for claim in row(*cells)]
