"""Vector waves, Green's functions, and the fields, potentials and power of one mode or one dipole."""

from functools import partial
from typing import Any, Literal

import sympy as sp
from sympy import Expr, I, ImmutableMatrix, Symbol, cos, exp, sin

from .. import symbols
from ..errors import mode, whole_number
from ..functions.bessel import h2
from ..functions.harmonics import X, Y
from ..functions.waves import curl_wave, wave
from ..multipoles.expansion import complex_power, fields, mode_fields, potentials
from ..multipoles.green import green_term, scalar_green
from ..multipoles.moments import to_spherical
from ..notation.coordinates import SPHERICAL
from ..symbols import c, k, mu, phi, psi, r, r_s, x, y, z
from . import Quantity
from .functions import ANGLES, unexpanded
from .time_convention import modal, vector_wave

R = Symbol("R", positive=True)
p_lm, m_lm, p_0, m_0 = sp.symbols("p_lm m_lm p_0 m_0")
Radial = Literal["outgoing", "regular"]


def _through_the_origin(regular: ImmutableMatrix, l: int) -> ImmutableMatrix:
    """With j_l(kr)/r = k (j_(l−1) + j_(l+1))/(2l + 1), and an r that may be zero."""
    over_r = k * (sp.jn(l - 1, k * r) + sp.jn(l + 1, k * r)) / (2 * l + 1)
    return regular.xreplace({1 / r: over_r / sp.jn(l, k * r)}).xreplace({r: Symbol("r", nonnegative=True)})


def _wave(name: str, function: Any, left: str, summary: str) -> Quantity:
    def closed(l: int, m: int, kind: Radial = "outgoing") -> ImmutableMatrix:
        return function(*mode(l, m, lowest=1), regular=kind == "regular")

    def whole(l: int, m: int, kind: Radial) -> ImmutableMatrix:
        found = unexpanded(function(symbols.l, symbols.m, regular=kind == "regular"), *mode(l, m, lowest=1))
        return _through_the_origin(found, l) if kind == "regular" else found

    def named(kind: Radial, **_: Any) -> str:
        return left.format(("j_{l}" if kind == "regular" else "h_{l}^({kind_of_hankel})") + "(kr) 𝐗_{lm}")

    return Quantity(
        name, summary, closed, whole, SPHERICAL.axes, physics=vector_wave, left=named, analytic=(k, *ANGLES)
    )


def _dyadic_green() -> ImmutableMatrix:
    """(1 + ∇∇/k²)G, where ∇∇G = (G′/R) 1 + (G″ − G′/R) RR/R² for any G(R)."""
    G, between = scalar_green(R), ImmutableMatrix([x, y, z])
    across = (1 + G.diff(R) / (k**2 * R * G)).expand()
    along = ((G.diff(R, 2) - G.diff(R) / R) / (k**2 * G)).expand()
    dyad = G * (across * sp.eye(3) + along * between * between.T / R**2)
    return ImmutableMatrix(dyad).xreplace({R: sp.sqrt(x**2 + y**2 + z**2)})


def _addition_theorem(lmax: int) -> Expr:
    return sp.Add(*(green_term(l, cos(psi)) for l in range(whole_number("lmax", lmax, 0) + 1)))


def _of_mode(function: Any, l: int, m: int) -> Any:
    return function({(l, m): p_lm}, {(l, m): m_lm})


def _mode_field(name: str, index: int) -> Quantity:
    def whole(l: int, m: int) -> ImmutableMatrix:
        general = mode_fields(symbols.l, p_lm, m_lm, wave(symbols.l, symbols.m), curl_wave(symbols.l, symbols.m))
        return unexpanded(general[index], *mode(l, m, lowest=1))

    summary = f"{name} of the mode with coefficients p_lm and m_lm"
    return Quantity(
        f"mode-{name}",
        summary,
        lambda l, m: _of_mode(fields, l, m)[index],
        whole,
        SPHERICAL.axes,
        physics=modal,
        left=name + "_{lm}",
        analytic=(k, *ANGLES),
    )


def _vector_potential(l: int, m: int) -> ImmutableMatrix:
    """In the electric part of A = j(E + ∇Φ)/ω the terms in h_l cancel, which leaves h_(l−1) ∇(r^l Y_lm)/r^(l−1)."""
    _, X_theta, X_phi = X(*mode(l, m, lowest=1))
    across = I * sp.sqrt(l * (l + 1))  # r∇Y = −j √(l(l+1)) e_r×X
    electric = ImmutableMatrix([l * Y(l, m), across * X_phi, -across * X_theta]) * h2(l - 1, k * r)
    factor = mu * c * k ** (l + 1) / (l * sp.factorial2(2 * l + 1)) * p_lm
    return electric * factor + fields({}, {(l, m): m_lm})[0] * (I / (c * k))


def _dipole_field(
    index: int, kind: Literal["electric", "magnetic"] = "electric", axis: Literal["z", "x", "y"] = "z"
) -> ImmutableMatrix:
    size = p_0 if kind == "electric" else m_0
    moment = [size if axis == other else 0 for other in "xyz"]
    modes = {(1, m): value for m, value in to_spherical(moment).items()}
    field = (fields(modes, {}) if kind == "electric" else fields({}, modes))[index]
    turns = {exp(sign * I * phi): cos(phi) + sign * I * sin(phi) for sign in (1, -1)}
    return field.xreplace(turns).applyfunc(lambda entry: sp.factor_terms(sp.together(entry.expand())))


QUANTITIES = [
    _wave("wave", wave, "{}", "the outgoing wave h_l(kr) X_lm; j_l(kr) X_lm if regular"),
    _wave("curl-wave", curl_wave, "∇×({})", "∇×(h_l(kr) X_lm), outgoing; ∇×(j_l(kr) X_lm) if regular"),
    Quantity(
        "green",
        "the outgoing scalar Green's function G, at the distance R",
        lambda: scalar_green(R),
        left="G",
        analytic=(k,),
    ),
    Quantity(
        "dyadic-green",
        "(1 + ∇∇/k²)G at (x, y, z) from the source",
        _dyadic_green,
        components=tuple(row + column for row in "xyz" for column in "xyz"),
        left="G_e",
        analytic=(k,),
    ),
    Quantity(
        "addition-theorem",
        "G as a sum over l up to lmax, for a source at r_s < r, at the angle psi from the observer",
        _addition_theorem,
        conditions=lambda lmax: [r_s < r],
        left="G",
    ),
    _mode_field("E", 0),
    _mode_field("H", 1),
    Quantity(
        "mode-A",
        "Lorenz-gauge vector potential of one mode",
        _vector_potential,
        components=SPHERICAL.axes,
        physics=modal,
        left="A_{lm}",
    ),
    Quantity(
        "mode-Phi",
        "Lorenz-gauge scalar potential of one mode",
        lambda l, m: _of_mode(potentials, l, m)[1],
        physics=modal,
        left="Φ_{lm}",
    ),
    Quantity(
        "mode-power",
        "complex power of one mode through the sphere of radius r, the same for every m",
        lambda l: _of_mode(complex_power, l, 0),
        left="P_{l}",
    ),
    *(
        Quantity(
            f"dipole-{name}",
            f"{name} of an electric dipole p_0 or a magnetic dipole m_0 at the origin",
            partial(_dipole_field, index),
            components=SPHERICAL.axes,
            left=name,
        )
        for index, name in enumerate("EH")
    ),
]
