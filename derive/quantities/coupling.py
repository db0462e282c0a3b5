"""Coupling coefficients, rotations and translations."""

from collections.abc import Callable, Mapping
from typing import Any, Literal

from sympy import Expr, symbols

from ..functions import coupling
from ..multipoles.translation import translation
from . import Quantity
from .time_convention import Counterpart, timeless

alpha, gamma = symbols("alpha gamma", real=True)


def _of_three(function: Callable[..., Expr]) -> Callable[..., Expr]:
    def build(j1: float, j2: float, j3: float, m1: float, m2: float, m3: float) -> Expr:
        return function(j1, j2, j3, m1, m2, m3)

    return build


def _small_d(j: float, m1: float, m2: float) -> Expr:
    return coupling.wigner_d(j, m1, m2)


def _large_D(j: float, m1: float, m2: float) -> Expr:
    return coupling.wigner_D(j, m1, m2, alpha, coupling.beta, gamma)


def _both_mirrored(settings: Mapping[str, Any]) -> Counterpart:
    """Each of the two waves is (−1)^(m+1) times the reflection of the wave with −m."""
    m1, m2 = settings["m1"], settings["m2"]
    return Counterpart({**settings, "m1": -m1, "m2": -m2}, (-1) ** abs(m1 + m2))


def _translation(name: str, kinds: str) -> Quantity:
    def build(l1: int, m1: int, l2: int, m2: int, kind: Literal["same", "outgoing-to-regular"] = "same") -> Expr:
        return getattr(translation(l1, m1, l2, m2, to_regular=kind != "same"), name)

    summary = f"the weight in the vector wave (l1, m1) of the wave (l2, m2) of {kinds} about the point (d, θ, φ)"
    return Quantity(
        f"translation-{name}", summary, build, physics=_both_mirrored, left=name + "({l1}, {m1}; {l2}, {m2})"
    )


QUANTITIES = [
    Quantity(
        "wigner-3j",
        "the 3j symbol (j1 j2 j3; m1 m2 m3), for whole numbers or halves",
        _of_three(coupling.wigner_3j),
        physics=timeless,
        left="({j1}, {j2}, {j3}; {m1}, {m2}, {m3})",
    ),
    Quantity(
        "clebsch-gordan",
        "the Clebsch–Gordan coefficient ⟨j1 m1 j2 m2 | j3 m3⟩",
        _of_three(coupling.clebsch_gordan),
        physics=timeless,
        left="⟨{j1}, {m1}; {j2}, {m2} | {j3}, {m3}⟩",
    ),
    Quantity(
        "gaunt",
        "the integral of Y_l1m1 Y_l2m2 Y_l3m3 over the sphere",
        lambda l1, l2, l3, m1, m2, m3: coupling.gaunt(l1, l2, l3, m1, m2, m3),
        physics=timeless,
        left="G({l1}, {l2}, {l3}; {m1}, {m2}, {m3})",
    ),
    Quantity(
        "wigner-d", "Wigner's rotation function d^j_m1m2(β)", _small_d, physics=timeless, left="d^({j})_{m1},{m2}(β)"
    ),
    Quantity(
        "wigner-D",
        "the rotation matrix D^j_m1m2(α, β, γ), for z-y-z Euler angles",
        _large_D,
        physics=timeless,
        left="D^({j})_{m1},{m2}(α, β, γ)",
    ),
    _translation("A", "its own kind"),
    _translation("B", "the other kind"),
]
