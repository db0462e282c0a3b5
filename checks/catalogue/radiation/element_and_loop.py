"""Section 2.3: the short element and the small loop (2.42 to 2.55)."""

from sympy import Expr, I, Integral, Rational, Symbol, cos, oo, pi, re, sin

from ....derive.multipoles.circuit import radiation_resistance
from ....derive.multipoles.green import radiation
from ....derive.multipoles.sources import LineSource, PointSource, current_density
from ....derive.notation import Conj, Cross, Deferred, Dot, Grad, Named, Norm, Outer, Partial, e_z
from ....derive.notation.points import CARTESIAN_SOURCE, SOURCE
from ....derive.symbols import c, k, mu, phi, r, r_s, theta
from ....derive.wires import PointLoop
from ...claims import Approx, AtMost, Claim, Equal, Misprint
from ...domains import Real, Whole
from ..erratum import Erratum
from ..first_principles import A, J, integral
from ..generic import omega, size
from .causes import COIL
from .common import delta, e_phi, e_r, e_theta, eta, far, wave, wavelength

I_0, dl, a = (Symbol(name, positive=True) for name in ("I_0", "dl", "a"))
N, t = Symbol("N", integer=True, positive=True), Symbol("t", real=True)
WHERE = {dl: Real(0.1, 0.5), a: Real(0.1, 0.5), N: Whole(1, 4)}
ETA_120_PI = {mu: 120 * pi / c}

ORIGIN = (0, 0, 0)
element = PointSource(ORIGIN, (0, 0, I_0 * dl))
short_wire = LineSource((0, 0, t * dl), I_0, (t, Rational(-1, 2), Rational(1, 2)))
ring = LineSource((a * cos(t), a * sin(t), 0), I_0, (t, 0, 2 * pi))
_, _, E, H = radiation(element)
A_ring, _, E_ring, H_ring = radiation(ring)
_, _, E_loop, H_loop = radiation(PointLoop(ORIGIN, (0, 0, I_0 * pi * a**2)))
E_phi = Named("E_φ", Dot(E_loop, e_phi))


def over_sphere(density: Expr) -> Expr:
    """∮ density dS, where nothing varies with φ."""
    return 2 * pi * Integral(density * r**2 * sin(theta), (theta, 0, pi))


poynting = Named("P_ave", re(Cross(E, Conj(H)), evaluate=False) / 2)
power = Named("P_rad", over_sphere(Dot(poynting, e_r)))
sine_cubed = Integral(sin(theta) ** 3, (theta, 0, pi))


def _resistance(kind: str) -> Expr:
    source = (
        element if kind == "element" else LineSource(ring.args[0], N * I_0 if kind == "coil" else I_0, ring.args[2])
    )
    return radiation_resistance(source, I_0, order=0)


R_element, R_loop, R_coil = (Named("R_rad", Deferred(_resistance, kind)) for kind in ("element", "loop", "coil"))
spherical, jkr = wave / (4 * pi * r), I * k * r
near, nearer = 1 + 1 / jkr, 1 / jkr + 1 / jkr**2
moment = I_0 * pi * a**2


def small_loop(true: Expr, printed: Expr) -> Approx:
    return Approx(true, printed, {a: 0}, depth=6, points=1)


across_the_loop = I_0 * delta(r_s - a) / r_s * Named("dS/(dr′ dθ′)", r_s, r"dS/(dr'\,d\theta')")

# The terms of r E_θ exp(jkr) in 1/r and 1/r², over the first. Derivatives in ln r take its three terms apart.
_whole = r * Dot(E, e_theta) / wave
_once = r * Partial(_whole, r)
_twice = r * Partial(_once, r)
_second, _third = -2 * _once - _twice, (_once + _twice) / 2
_first = _whole - _second - _third
later_terms = Named("E_2/E_1", _second / _first, "E_2/E_1"), Named("E_3/E_1", _third / _first, "E_3/E_1")

CLAIMS = [
    Claim(
        "2.42",
        Approx(
            A,
            mu / (4 * pi) * (integral(J) * wave / r - Dot(integral(Outer(J, SOURCE.vector)), Grad(wave / r))),
            {size: 0},
            through=size,
        ),
    ),
    Claim(
        "2.43",
        Approx(
            radiation(short_wire).A,
            (e_r * cos(theta) - e_theta * sin(theta)) * I_0 * dl * mu / (4 * pi) * wave / r,
            {dl: 0},
            depth=8,
        ),
        Equal(radiation(element).A, e_z * I_0 * dl * mu / (4 * pi) * wave / r),
    ),
    Claim("2.44", Equal(radiation(element).A, mu * I_0 * dl * e_z * spherical), note="It gives (2.43)."),
    Claim("2.45a", Equal(H, e_phi * I * k * I_0 * dl * sin(theta) * near * spherical)),
    Claim(
        "2.45b",
        Equal(
            E,
            e_r * 2 * I * omega * mu * I_0 * dl * cos(theta) * nearer * spherical
            + e_theta * I * omega * mu * I_0 * dl * sin(theta) * (1 + nearer) * spherical,
        ),
    ),
    Claim(
        "after-2.45",
        *(AtMost(Norm(term), 1, where={r: Real(1 / k, 20 / k)}, points=6) for term in later_terms),
        *(AtMost(1, Norm(term), where={r: Real(0.05 / k, 1 / k)}, points=6) for term in later_terms),
        where={I_0: 1, dl: 1, c: 2, mu: 1, theta: 1, phi: 2, k: Rational(7, 5)},  # the ratios depend on kr alone
        note="The radiation term of E_θ is the largest for kr > 1, and the smallest for kr < 1.",
    ),
    Claim("2.46a", far(E, e_theta * I * omega * mu * I_0 * dl * sin(theta) * spherical)),
    Claim("2.46b", far(H, Cross(e_r, E) / eta)),
    Claim("2.47", Equal(poynting, eta * (I_0 * dl) ** 2 * k**2 / (32 * pi**2) * sin(theta) ** 2 / r**2 * e_r)),
    Claim(
        "2.48",
        Equal(
            power,
            eta * (I_0 * dl) ** 2 * k**2 / (32 * pi**2) * 2 * pi * sine_cubed,
            eta * (I_0 * dl) ** 2 * k**2 / (12 * pi),
            points=2,
        ),
        reading="I is read as I_0.",
    ),
    Claim("2.49", Equal(R_element, eta * (k * dl) ** 2 / (6 * pi))),
    Claim("after-2.49", Equal(R_element, 80 * pi**2 * (dl / wavelength) ** 2, points=3), where=ETA_120_PI),
    Claim(
        "before-2.50",
        Equal(ring.integral(current_density(CARTESIAN_SOURCE)), 0, points=2),
        Equal(Grad(wave / r), -e_r * wave / r * (1 / r + I * k)),
        note="The first term of (2.42) vanishes for a closed loop, and the second has this gradient.",
    ),
    Claim(
        "2.50",
        small_loop(
            A_ring,
            mu / (4 * pi) * wave / r * (1 / r + I * k)
            * ring.integral(current_density(CARTESIAN_SOURCE) * Dot(e_r, CARTESIAN_SOURCE.vector)),
        ),
    ),
    Claim(
        "2.51",
        Equal(Integral(across_the_loop, (r_s, a, oo)), I_0, points=2),
        note="Its current through a half plane is I_0. The integral over θ′ of its δ is 1.",
    ),
    Claim("before-2.52", small_loop(A_ring, e_phi * moment * sin(theta) * I * k * mu / (4 * pi) * wave / r * near)),
    Claim("2.52a", small_loop(E_ring, e_phi * moment * k**2 * eta * sin(theta) * near * spherical)),
    Claim(
        "2.52b",
        small_loop(
            H_ring,
            -e_r * 2 * moment * k**2 * cos(theta) * nearer * spherical
            - e_theta * moment * k**2 * sin(theta) * (1 + nearer) * spherical,
        ),
    ),
    Claim(
        "after-2.52",
        Equal(E_loop * I_0 * dl, -I * k * moment * eta * H, points=3),
        Equal(H_loop * I_0 * dl, I * k * moment * E / eta, points=3),
        note="The small loop is the dual of the element, and so has its pattern and directivity.",
    ),
    Claim("2.53a", far(E_loop, e_phi * moment * k**2 * eta * sin(theta) * spherical)),
    Claim("2.53b", far(H_loop, Cross(e_r, E_loop) / eta)),
    Claim(
        "2.54",
        Approx(R_loop, 2 / I_0**2 * over_sphere(Norm(E_phi) ** 2 / (2 * eta)), {r: oo}, depth=6, points=1),
        Equal(R_loop, pi * eta / 8 * (k * a) ** 4 * sine_cubed, pi * eta / 6 * (k * a) ** 4, points=2),
    ),
    Claim("after-2.54", Equal(R_loop, 320 * pi**6 * (a / wavelength) ** 4, points=3), where=ETA_120_PI),
    Erratum(
        "2.55",
        Equal(R_coil, 320 * pi**6 * N**2 * (a / wavelength) ** Misprint(2, 4)),
        where=ETA_120_PI,
        cause=COIL,
        page="R_{rad} = 320 π^6 N^2 (a/λ)^{«2⇒4»}",
    ),
]  # fmt: skip
