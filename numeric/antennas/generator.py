"""Writes generated.py from derive. Run `python -m pxm.numeric.antennas.generator` after changing a formula."""

from pathlib import Path

from sympy import Expr, Poly, Symbol

from ...derive.multipoles.long_wavelength import CURRENT, POSITION, electric_terms, magnetic_terms, toroidal_dipole
from ..generating import function_source, write_source

TARGET = Path(__file__).with_name("generated.py")
_HEADER = '''"""Generated from pxm.derive by `python -m pxm.numeric.antennas.generator`. Do not edit."""

from typing import Any

# ruff: noqa: E501
# fmt: off
'''
_SUMS = "J", "xJ", "xxJ"  # Σ J_i, Σ x_i J_j and Σ x_i x_j J_k over the elements


def _summed(term: Expr) -> Expr:
    """The sum of a term over the elements, in the entries of `_SUMS`."""
    total = 0
    for powers, number in Poly(term, *POSITION, *CURRENT).terms():
        indices = [str(place % 3) for place, power in enumerate(powers) for _ in range(power)]
        total += number * Symbol(f"{_SUMS[len(indices) - 1]}[{', '.join(indices)}]")
    return total


def source() -> str:
    """The text of generated.py."""
    formulas = {
        "electric_dipole": ("jω times the long-wavelength electric dipole.", electric_terms(1)),
        "magnetic_dipole": ("The long-wavelength magnetic dipole.", magnetic_terms(1)),
        "electric_quadrupole": ("jω times the long-wavelength electric quadrupole, row by row.", electric_terms(2)),
        "magnetic_quadrupole": ("The long-wavelength magnetic quadrupole, row by row.", magnetic_terms(2)),
        "toroidal_dipole": ("The toroidal dipole.", toroidal_dipole()),
    }
    functions = [
        function_source(name, _SUMS, summary, list(map(_summed, terms)), str)
        for name, (summary, terms) in formulas.items()
    ]
    return "\n\n".join([_HEADER, *functions])


if __name__ == "__main__":
    write_source(TARGET, source())
