"""X. Electric dipole parameters, to (10.11): the point dipole."""

from sympy import Expr, Symbol, exp

from ....derive.multipoles.sources import LineSource, charge_density, current_density
from ....derive.notation import Cross, Dot, Grad, Named, Partial, vector_symbol
from ....derive.notation.components import explicit
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.symbols import c, r, x_s, y_s, z_s
from ...claims import Approx, Claim, Example, Misprint
from ..erratum import Erratum
from . import dipoles
from .causes import TIME_DOMAIN
from .common import (
    Z_0,
    G,
    at_time,
    crossed_twice,
    delay,
    e_r,
    epsilon_0,
    equal,
    gamma,
    half,
    mu_0,
    outgoing,
    rp,
    rp2,
    s,
    static_pattern,
    t,
    u,
)
from .dipoles import as_it_shrinks, cartesian, d, e_p, electric, in_time, k, over, retarded, true_fields

WHERE = dipoles.WHERE

J, rho = current_density(CARTESIAN_SOURCE), charge_density(CARTESIAN_SOURCE, k)
size = Example("p_0")
p = Named("p", size * e_p)
A, Phi, E, H = true_fields(electric(p), "p")

# A uniform current from −e_p d/2 to e_p d/2. Its charges are those that continuity gives it.
along, current = Symbol("zeta", real=True), Symbol("I_0")
_direction = explicit(e_p)
filament = LineSource(along * d * _direction, current, (along, -half, half)).integral
_height = Dot(e_p, rp) / d
q = Named("q", filament((half + 3 * _height / 2 - 2 * _height**3) * rho))  # the weight is 1 at the top, 0 at the bottom
moment = Named("p", filament(rp * rho))

# The same with the moment p held fixed, as d shrinks
shrinking = LineSource(along * d * _direction, s * size / d, (along, -half, half)).integral

r_p = vector_symbol("r_p", real=True)
moved = electric(p, cartesian(r_p)).integral


def near_origin(true: Expr, kept: Expr) -> Approx:
    return Approx(true, kept, dict.fromkeys((x_s, y_s, z_s), 0), remainder=rp2, depth=6)


CLAIMS = [
    Claim("10.1", equal(at_time(moment), at_time(q) * d * e_p)),
    Claim("10.2", equal(Named("p(t)", Dot(e_p, at_time(moment))), at_time(q) * d)),
    Claim("10.3", equal(at_time(Named("I", current)), Partial(at_time(q), t))),
    Claim("10.4", equal(Partial(at_time(moment), t), at_time(Named("I", current)) * d * e_p)),
    Claim(
        "10.5",
        near_origin(G, outgoing(1) * (1 + u / r) * exp(gamma * u)),
        near_origin(G, delay * (over(2) * u + over(1) * (1 + gamma * u))),
    ),
    Erratum(
        "10.6",
        as_it_shrinks(Phi, shrinking(rho * G) / epsilon_0),
        equal(Phi, delay * (over(2) / epsilon_0 * Dot(e_r, p) + Z_0 * over(1) * s * Dot(e_r, p))),
        equal(
            in_time(Phi),
            Misprint(1, 1 / epsilon_0) * (over(2) * Dot(e_r, retarded(p)) + over(1) / c * Dot(e_r, retarded(p, 1))),
        ),
        cause=TIME_DOMAIN,
        page=r"Φ_p(\vec r, t) = «⇒\frac{1}{ε_0}» \frac{1}{4πr^2} \vec e_r · \vec p(t-\frac{r}{c}) + «⇒\frac{1}{ε_0}»"
        r" \frac{1}{4πr} \frac{1}{c} \vec e_r · [\frac{∂}{∂t} \vec p(t-\frac{r}{c})]",
        reading="In the Laplace form, s e_r has run together into one symbol.",
    ),
    Claim(
        "10.7",
        as_it_shrinks(A, mu_0 * shrinking(J * G)),
        equal(A, outgoing(1) * mu_0 * s * p),
        equal(in_time(A), mu_0 * over(1) * retarded(p, 1)),
    ),
    Claim(
        "10.8",
        near_origin(
            Grad(G), -outgoing(2) * (e_r - rp / r) * (1 + 3 / r * u + gamma * r + 2 * gamma * u) * exp(gamma * u)
        ),
        near_origin(
            Grad(G), outgoing(2) * (-e_r + rp / r) * (3 / r * u + 1 + 3 * gamma * u + gamma * r * (1 + gamma * u))
        ),
        near_origin(
            Grad(G),
            delay
            * (
                over(3) * (-3 * e_r * u + rp)
                + over(2) * (-e_r - gamma * (3 * e_r * u - rp))
                + over(1) * (-gamma * e_r - gamma**2 * e_r * u)
            ),
        ),
    ),
    Erratum(
        "10.9",
        as_it_shrinks(E, -shrinking(rho * Grad(G)) / epsilon_0 - mu_0 * s * shrinking(J * G)),
        equal(
            E,
            delay
            * (
                over(3) / epsilon_0 * static_pattern(p)
                + Z_0 * over(2) * s * static_pattern(p)
                + mu_0 * over(1) * s**2 * crossed_twice(p)
            ),
        ),
        equal(
            in_time(E),
            over(3) / epsilon_0 * static_pattern(retarded(p))
            + Z_0 * over(2) * static_pattern(retarded(p, 1))
            + mu_0 * Misprint(over(2) * crossed_twice(retarded(p, 1)), over(1) * crossed_twice(retarded(p, 2))),
        ),
        cause=TIME_DOMAIN,
        page=r"\vec E_p(\vec r, t) = \frac{1}{4πr^3} \frac{1}{ε_0} [3 \vec e_r [\vec e_r · \vec p(t-\frac{r}{c})] -"
        r" \vec p(t-\frac{r}{c})] \\ + \frac{Z_0}{4πr^2} [3 \vec e_r [\vec e_r · [\frac{∂}{∂t} \vec p(t-\frac{r}{c})]]"
        r" - \frac{∂}{∂t} \vec p(t-\frac{r}{c})] \\ + \frac{μ_0}{4π «r^2⇒r»} \vec e_r × [\vec e_r ×"
        r" [«\frac{∂}{∂t}⇒\frac{∂^2}{∂t^2}» \vec p(t-\frac{r}{c})]]",
        reading="The retarded times and the inner cross product of the last term are damaged, and are restored.",
    ),
    Erratum(
        "10.10",
        as_it_shrinks(H, shrinking(Cross(Grad(G), J))),
        equal(H, delay * (-over(2) * s * Cross(e_r, p) - over(1) * s**2 / c * Cross(e_r, p))),
        equal(
            in_time(H),
            -over(2) * Cross(e_r, retarded(p, 1)) - over(1) / c * Cross(e_r, Misprint(retarded(p, 1), retarded(p, 2))),
        ),
        cause=TIME_DOMAIN,
        page=r"\vec H_p(\vec r, t) = -\frac{1}{4πr^2} \vec e_r × [\frac{∂}{∂t} \vec p(t-\frac{r}{c})] - \frac{1}{4πr}"
        r" \frac{1}{c} \vec e_r × [«\frac{∂}{∂t}⇒\frac{∂^2}{∂t^2}» \vec p(t-\frac{r}{c})]",
    ),
    Claim(
        "10.11",
        equal(
            at_time(Named("m_p", moved(Cross(rp, J)) / 2)),
            Cross(r_p, moved(at_time(J))) / 2,
            Cross(r_p, Partial(at_time(p), t)) / 2,
        ),
    ),
]
