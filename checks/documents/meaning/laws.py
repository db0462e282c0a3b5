"""Quantities that authors work out from earlier ones without writing down how, such as a radiation resistance."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from ..parsing.tokens import Tokens
from ..reading import spelled
from .heads import head_of, names_in
from .medium import is_of_the_medium
from .names import CONSTANTS, Name
from .table import Binding, Formula, Origin, Scope, Source

_POWERS = ("P", r"P_{rad}", "P_r", r"\langle P \rangle")
_RESISTANCES = ("R_r", r"R_{rad}")
_FLUXES = ("W_r", r"W_{av}", r"W_{rad}", "S_r", r"S_{av}")

# The ways to write a quantity, and the ways to write its law
LAWS = {
    _POWERS: (r"\oint \frac{dP}{d\Omega} d\Omega", r"\oint U d\Omega"),
    (r"\sigma", r"\sigma_{tot}", r"\sigma_{sca}", r"\sigma_{sc}", r"\sigma_T"): (
        r"\oint \frac{d\sigma}{d\Omega} d\Omega",
    ),
    _RESISTANCES: tuple(rf"\frac{{2 {power}}}{{|I_0|^2}}" for power in _POWERS),
    ("U",): tuple(f"r^2 {flux}" for flux in _FLUXES),
    ("D",): tuple(rf"\frac{{4\pi U}}{{{power}}}" for power in _POWERS),
    ("A_e", r"A_{em}", r"A_{eff}"): tuple(rf"\frac{{\lambda^2}}{{4\pi}} {gain}" for gain in ("D", "D_0", "G")),
}
_GIVEN = (Name("I", "0"), Name("r"), Name("d"), Name("Omega"), *CONSTANTS)


@cache
def _laws() -> dict[Name, list[Tokens]]:
    heads = {written: head_of(spelled(written), Scope()) for names in LAWS for written in names}
    return {
        head.name: list(map(spelled, LAWS[names])) for names in LAWS for written in names if (head := heads[written])
    }


def _is_recent(scope: Scope, name: Name) -> bool:
    """Whether this section or the last has a formula for it."""
    formulas = scope.bindings[name].formulas if name in scope.bindings else ()
    return any(formula.source.section >= scope.section - 1 for formula in formulas)


def scopes_with_a_law(scope: Scope, side: Tokens) -> Iterator[Scope]:
    """In which the name on this side has its customary law, if the document has worked out all that the law needs."""
    head = head_of(side, scope)
    if head is None or head.parameters is None:
        return
    for body in _laws().get(head.name, ()):
        needed = [name for name in names_in(body, scope) if name not in _GIVEN and not is_of_the_medium(name)]
        if all(_is_recent(scope, name) for name in needed):
            formula = Formula(body, Source("its customary law", section=scope.section), origin=Origin.CUSTOM)
            yield replace(scope, bindings=scope.bindings | {head.name: Binding(head.name, (formula,))})
