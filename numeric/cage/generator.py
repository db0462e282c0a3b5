"""Writes generated.py from derive.cage. Run `python -m pxm.numeric.cage.generator` after changing a formula there.

Each Bessel function is split into a scaled one and an exponential, and the exponentials are joined, so that nothing
overflows far along a contour.
"""

from pathlib import Path
from typing import Any

from sympy import Function, S, Sum, besseli, besselk, exp, factor_terms, powsimp, sstr, symbols

from ...derive.cage import equivalence, impedances
from ...derive.cage.antennas import CircularCage, Tube, Wire, advance, gap_spectrum
from ...derive.cage.inversion import pole_bound
from ...derive.cage.waves import SADDLE, Wave, radiated, tube_waves, u, wire_wave, zeta
from ...derive.symbols import rho
from ..generating import function_source, write_source

TARGET = Path(__file__).with_name("generated.py")
_HEADER = '''"""Generated from pxm.derive.cage by `python -m pxm.numeric.cage.generator`. Do not edit."""

from typing import Any

from numpy import abs as Abs
from numpy import cos, exp, pi, sin, sinh, sqrt

from .bessel import scaled_i, scaled_k

# fmt: off
# ruff: noqa: E501
'''


def _fields(wave: Wave) -> tuple[Any, ...]:
    return wave.E_rho, wave.E_z, wave.H_phi


def formulas() -> dict[str, tuple[str, str, Any]]:
    """name → (arguments, summary, expression or expressions)."""
    a, A, C, N, gap, load, m, n, others, x, y = symbols("a A C N gap load m n others x y")
    cage = CircularCage(N, A, a, load)

    def given_others(expr: Any, u: Any) -> Any:
        """With the sum over wires 2 to N as an argument, scaled as the term of wire 1 is."""
        return expr.xreplace(dict.fromkeys(expr.atoms(Sum), others * exp(-u * a)))

    (chords,) = cage.impedance.atoms(Sum)
    wire, tube = "u zeta g Z_0 a rho", "u zeta g Z_0 C rho"
    return {
        "saddle": ("g theta", "ζ and u of the wave towards θ.", (SADDLE[zeta], SADDLE[u])),
        "gap_spectrum": ("zeta gap", "G(ζ).", gap_spectrum(gap)),
        "pole_bound": ("g Z_0 a load", "A |κ| past the poles.", pole_bound(a, load)),
        "advance": ("g theta phi x y", "The far field of a moved axis over that of the z axis.", advance(x, y)),
        "wire_coupling": ("u g Z_0 a rho", "−E_z of a unit current on a wire.", Wire(a).coupling(rho)),
        "wire_fields": (wire, "E_ρ, E_z and H_φ of a unit current on a wire.", _fields(wire_wave(a))),
        "wire_far_field": ("g Z_0 a theta", "Of a unit current on a wire.", radiated(wire_wave(a))),
        "tube_impedance": ("u g Z_0 C load", "The drive over the current of a tube.", Tube(C, load).impedance),
        "tube_inside": (tube, "E_ρ, E_z and H_φ of a unit current on a tube.", _fields(tube_waves(C)[0])),
        "tube_outside": (tube, "E_ρ, E_z and H_φ of a unit current on a tube.", _fields(tube_waves(C)[1])),
        "tube_far_field": ("g Z_0 C theta", "Of a unit current on a tube.", radiated(tube_waves(C)[1])),
        "other_wire": ("u A a n N", "Term n of `others`.", chords.function.subs(chords.variables[0], n) * exp(u * a)),
        "cage_impedance": ("u g Z_0 a load others", "V G over a wire's current.", given_others(cage.impedance, u)),
        "condition": (
            "x a N others",
            "What K₀(x·radius) must equal, for A = 1.",
            given_others(equivalence.equivalence_condition(N, a, S.One, x).rhs, x),
        ),
        "static_radius": ("N a", "Ψ/A at zero frequency.", equivalence.static_radius(N, a)),
        "transferred_load": (
            "g theta N A a load C",
            "The load of the tube that has the equivalent radius C.",
            equivalence.transferred_load(cage, C),
        ),
        "equivalent_load": (
            "g Z_0 theta N A a load others",
            "The load of the tube that has the cage's radius.",
            given_others(equivalence.equivalent_load(cage), SADDLE[u]),
        ),
        "internal_impedance": ("u g Z_0 a", "E_z/I of a solid wire.", impedances.internal_impedance(a)),
        "surface_impedance": ("m g Z_0 a", "E_z/H_φ on a solid cylinder.", impedances.surface_impedance(m, a)),
        "sheet_impedance": ("m g Z_0 C", "E_z/J_z on a sheet of current.", impedances.sheet_impedance(m, C)),
    }  # fmt: skip


def _scaled(expr: Any) -> Any:
    expr = expr.replace(besselk, lambda order, x: Function("scaled_k")(order, x) * exp(-x))
    expr = expr.replace(besseli, lambda order, x: Function("scaled_i")(order, x) * exp(x))
    # u(a − ρ) keeps its digits close to a wire; ua − uρ would not.
    return powsimp(factor_terms(expr), combine="exp").replace(exp, lambda x: exp(factor_terms(x)))


def _function(name: str, arguments: str, summary: str, result: Any) -> str:
    results = list(map(_scaled, result if isinstance(result, tuple) else [result]))
    return function_source(name, arguments.split(), summary, results, sstr)


def source() -> str:
    """The text of generated.py."""
    return "\n\n".join([_HEADER, *(_function(name, *formula) for name, formula in formulas().items())])


if __name__ == "__main__":
    write_source(TARGET, source())
