"""XI. Magnetic dipole parameters, to (11.8): the point dipole."""

from sympy import Expr, Symbol, cos, pi, sin

from ....derive.multipoles.sources import LineSource, charge_density, current_density
from ....derive.notation import Cross, Dot, Grad, Named, Norm, Partial
from ....derive.notation.components import explicit
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.symbols import c, r
from ...claims import Claim, Equal, Example, Misprint
from ..erratum import Erratum
from . import dipoles
from .causes import TIME_DOMAIN
from .common import Z_0, G, at_time, crossed_twice, delay, e_r, epsilon_0, equal, mu_0, rp, s, static_pattern
from .dipoles import as_it_shrinks, d, e_m, e_o, e_p, electric, in_time, k, magnetic, over, retarded, true_fields

WHERE = dipoles.WHERE

J, rho = current_density(CARTESIAN_SOURCE), charge_density(CARTESIAN_SOURCE, k)
size, current, angle = Example("m_0"), Symbol("I_0"), Symbol("alpha", real=True)
m = Named("m", size * e_m)
A, Phi, E, H = true_fields(magnetic(m), "m")
dual = true_fields(electric(m / c), "p")

# A circle of radius d, right-handed about e_m
spoke = Named("e_r′", cos(angle) * e_o + sin(angle) * e_p)
path = explicit(d * spoke)


def around(current: Expr, integrand: Expr) -> Expr:
    return LineSource(path, current, (angle, 0, 2 * pi)).integral(integrand)


def shrinking(integrand: Expr) -> Expr:
    """With the moment m held fixed."""
    return around(size / (pi * d**2), integrand)


area = Named("A_d", around(1, Cross(rp, J)) / 2)
moment, I_t = at_time(Named("m", around(current, Cross(rp, J)) / 2)), at_time(Named("I", current))
bent = 3 * crossed_twice(m) + 2 * m

CLAIMS = [
    Claim(
        "11.1",
        equal(
            Named("e_I", Partial(spoke, angle)), Cross(e_m, spoke), Cross(e_m, Named("𝐫′", d * spoke, r"\vec{r}'") / d)
        ),
    ),
    Claim("11.2", Equal(area, pi * d**2 * e_m, points=2)),
    Claim("11.3", Equal(moment, I_t * pi * d**2 * e_m, I_t * area, points=2)),
    Claim("11.4", Equal(Named("m(t)", Dot(e_m, moment)), I_t * pi * d**2, I_t * Norm(area), points=2)),
    Claim("11.5", Equal(shrinking(rho * G) / epsilon_0, 0, points=1), equal(Phi, 0), equal(in_time(Phi), 0)),
    Claim(
        "11.6",
        as_it_shrinks(A, mu_0 * shrinking(J * G)),
        equal(A, delay * (-mu_0 * over(2) * Cross(e_r, m) - over(1) * mu_0 / c * s * Cross(e_r, m))),
        equal(in_time(A), -mu_0 * over(2) * Cross(e_r, retarded(m)) - over(1) * mu_0 / c * Cross(e_r, retarded(m, 1))),
    ),
    Claim(
        "11.7",
        as_it_shrinks(E, -shrinking(rho * Grad(G)) / epsilon_0 - mu_0 * s * shrinking(J * G)),
        equal(E, delay * (mu_0 * over(2) * s * Cross(e_r, m) + over(1) * mu_0 / c * s**2 * Cross(e_r, m))),
        equal(
            in_time(E), mu_0 * over(2) * Cross(e_r, retarded(m, 1)) + over(1) * mu_0 / c * Cross(e_r, retarded(m, 2))
        ),
    ),
    Erratum(
        "11.8",
        as_it_shrinks(H, shrinking(Cross(Grad(G), J))),
        equal(
            H,
            delay * (over(3) * bent + over(2) * s / c * bent + over(1) * s**2 / c**2 * crossed_twice(m)),
            delay
            * (
                over(3) * static_pattern(m)
                + over(2) * s / c * static_pattern(m)
                + over(1) * s**2 / c**2 * crossed_twice(m)
            ),
        ),
        equal(
            in_time(H),
            over(3) * static_pattern(retarded(m))
            + over(2) / c * static_pattern(retarded(m, 1))
            + over(1)
            / c**2
            * Misprint(Cross(e_r, crossed_twice(Partial(Partial(retarded(m), r), r))), crossed_twice(retarded(m, 2))),
        ),
        cause=TIME_DOMAIN,
        page=r"\vec H_m(\vec r, t) = \frac{1}{4πr^3} [3 \vec e_r [\vec e_r · \vec m(t-\frac{r}{c})] - \vec"
        r" m(t-\frac{r}{c})] \\ + \frac{1}{4πr^2} \frac{1}{c} [3 \vec e_r [\vec e_r · [\frac{∂}{∂t} \vec"
        r" m(t-\frac{r}{c})]] - \frac{∂}{∂t} \vec m(t-\frac{r}{c})] \\ + \frac{1}{4πr} \frac{1}{c^2} «\vec e_r ×⇒»"
        r" [\vec e_r × [\vec e_r × [«\frac{∂^2}{∂r^2}⇒\frac{∂^2}{∂t^2}» \vec m(t-\frac{r}{c})]]]",
    ),
    Claim(
        "duality-table",
        equal(dual.E, Z_0 * H),
        equal(dual.H, -E / Z_0),
        note="The table after (11.8), with p = m/c.",
        reading="Its cells are damaged.",
    ),
]
