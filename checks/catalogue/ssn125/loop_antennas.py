"""XI. Magnetic dipole parameters, from (11.9): symmetric loops, their generators, and late times."""

from sympy import Expr, ImmutableMatrix, Integral, Symbol, cos, log, oo, pi, sin

from ....derive import antennas
from ....derive.antennas import fourier_loop
from ....derive.multipoles.green import scalar_green
from ....derive.multipoles.sources import LineSource, charge_density, current_density
from ....derive.notation import At, Cross, Deferred, Dot, Named, Norm, Outer, Partial, e_y, e_z
from ....derive.notation.coordinates import curl
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.symbols import c, k, mu, psi, r, theta, x_s, y_s, z_s
from ....derive.transients import parameters
from ....derive.transients.parameters import I_0, A_a, L_a, L_g, a, b
from ....derive.wires.thin_wire import loop_impedance
from ...claims import Approx, AtMost, Claim, Definition, Example, Misprint, Undecided
from ...domains import OneOf, Real
from ..erratum import DROPPED, MISREAD, Erratum, as_vector, contracted
from . import bodies
from .bodies import densities, exactly, height, inverted, lower, radius, symmetric, upper, whole
from .common import e_r, equal, mu_0, rp, rp2, s, small_s, static_pattern
from .dipoles import low, m_late, m_step, magnetic, over, true_fields, true_terms
from .sources import LATE, SLOW, STEP, f_J, nu

WHERE = bodies.WHERE | {nu: OneOf(-1, 0, 1)}
HALF = "The first integral is over V₊ in place of V′. The other lines are right."

# Two opposite generators: the current is unchanged by a half turn about z′, and by the mirror z′ → −z′
_HALF_TURN, _MIRROR = (-1, -1, 1), (1, 1, -1)
J, rho = densities(symmetric([1 + 2 * x_s - 3 * y_s + z_s, 5 * x_s + y_s * z_s, x_s + 4 * z_s], _HALF_TURN, _MIRROR))
e_m = Named("e_m", e_z)

# At low frequency the current closes on itself
J_late = Named("J_∞", densities([-y_s, x_s, 0])[0] / s)
J_slow = Named("J", f_J * (J_late + J))
m_slow, m_limit = Named("m", whole(Cross(rp, J_slow)) / 2), Named("m_∞", whole(Cross(rp, J_late)) / 2)
m_size = Named("m_∞", Dot(e_m, m_limit))
_lever = Named("(Ψ′J_∞φ)", Dot(Cross(e_z, rp), J_late), r"\Psi' J_{\infty\phi}")

alpha, _fraction = Symbol("alpha", real=True), Symbol("u", positive=True)
_CUT = {x_s: radius * _fraction * sin(alpha), y_s: 0, z_s: height * _fraction * cos(alpha)}


def circulating(density: Expr, name: str) -> Named:
    """The current through the half plane φ′ = 0, which breaks the loop."""
    through = At(Dot(e_y, density), _CUT) * radius * height * _fraction
    return Named(name, exactly(Integral(through, (_fraction, 0, 1), (alpha, 0, pi))))


feed, I_late = circulating(J_slow, "I"), circulating(J_late, "I_∞")
_element = Cross(rp, current_density(CARTESIAN_SOURCE)) / 2


def loop_moment(size: Expr, current: Expr) -> Expr:
    return LineSource([size * cos(alpha), size * sin(alpha), 0], current, (alpha, 0, 2 * pi)).integral(_element)


_around_wire = (1 - b / a * cos(psi)) / (2 * pi)  # the current crowds to the inside
thick_area = Named(
    "A_a", Integral(_around_wire * Dot(e_z, exactly(loop_moment(a + b * cos(psi), 1))), (psi, 0, 2 * pi))
)

# A current whose field is known: turns of wire on a sphere, evenly spaced along its axis, with the current I in all
COIL = "Checked on a spherical coil."
current = Example("I", real=True)
K = current * sin(theta) / (2 * radius)
_inside, _outside = (
    mu * K * radius / 3 * falling for falling in (r / radius, radius**2 / r**2)
)  # A_φ, by Ampère's law
_ring = 2 * pi * radius * sin(theta)
flux = Named("φ_a", exactly(Integral(K / current * _ring * _inside.subs(r, radius) * radius, (theta, 0, pi))))
inductance = Named("L_a", flux / current)


def _field_energy(A_phi: Expr, *limits: Expr) -> Expr:
    B = curl(ImmutableMatrix([0, 0, A_phi]))
    return exactly(Integral((B.dot(B) / mu * 2 * pi * r**2 * sin(theta)).expand(), (theta, 0, pi), (r, *limits)))


field_energy = Named(
    "∫[B·H]dV′",
    _field_energy(_inside, 0, radius) + _field_energy(_outside, radius, oo),
    r"\int \vec{B} \cdot \vec{H} \, dV'",
)
current_energy = Named(
    "∫[A·J]dV′",
    exactly(Integral(_outside.subs(r, radius) * K * _ring * radius, (theta, 0, pi))),
    r"\int \vec{A} \cdot \vec{J} \, dV'",
)

# Over all pairs of points an angle ψ apart, the mean of K·K′ is ⅔ cos ψ of its peak.
_mean = 2 * cos(psi) / 3 * K.subs(theta, pi / 2) ** 2 * scalar_green(2 * radius * sin(psi / 2), 0)
pairs = Named(
    "∫∫[J(𝐫′)·J(𝐫″)/(4π|𝐫′ − 𝐫″|)]dV″dV′",
    (4 * pi * radius**2) ** 2 * Integral(_mean * sin(psi) / 2, (psi, 0, pi)),
    r"\int\int \frac{\vec{J}(\vec{r}') \cdot \vec{J}(\vec{r}'')}{4\pi|\vec{r}' - \vec{r}''|} \, dV'' \, dV'",
)
_rising = Symbol("i", real=True)


def work(current: Expr, inductance: Expr, name: str) -> Named:
    """∫ i dφ, done in building the current up."""
    return Named(name, exactly(Integral(inductance * _rising, (_rising, 0, current))))


I_final = Named("I(∞)", Deferred(parameters.late_current))
far, middle, near = (true_terms("m", n, magnetic=m_step) for n in (1, 2, 3))

# Across each of the two further planes the charge changes sign.
rho_fed = densities([y_s * (1 + 2 * x_s**2), -x_s * (3 + z_s**2), 5 * x_s * y_s * z_s])[1]

# A thin loop of unit radius with one generator, and 2 ln(2πa/b) = 10
_fed = fourier_loop([1 / loop_impedance(n, k, 10) for n in (0, 1)]).subs(antennas.b, 1)
fed_p, fed_m = Named("p", _fed.integral(rp * charge_density(CARTESIAN_SOURCE))), Named("m", _fed.integral(_element))

thin_ring = Named("L_a", Deferred(parameters.ring_inductance))

# ∫ Ψ′ J_∞ dV′ with the whole vector, in coordinates that make the spheroid a unit ball
_across = radius * _fraction * sin(alpha)
_place = {x_s: _across * cos(psi), y_s: _across * sin(psi), z_s: height * _fraction * cos(alpha)}
_weighted = _across * At(contracted(J_late), _place) * radius * height * _fraction * _across
whole_vector = exactly(Integral(_weighted, (psi, 0, 2 * pi), (_fraction, 0, 1), (alpha, 0, pi)))

CLAIMS = [
    Definition("11.9", "the condition for the magnetic dipole to dominate"),
    Claim(
        "one-generator",
        Approx(Norm(fed_p) / Norm(fed_m), 0, {k: 0}, remainder=k, depth=4, points=1),
        note="After (11.9): a loop with one generator has an electric moment of order s times its magnetic one."
        " Checked against thin-wire theory.",
    ),
    Claim("11.10", equal(inverted(J), -J), equal(inverted(rho), rho)),
    Erratum(
        "11.11",
        equal(
            Named("p", whole(rp * rho)),
            upper(rp * rho) + lower(rp * rho),
            upper(rp * rho) + Misprint(lower(-rp * inverted(rho)), upper(-rp * inverted(rho))),
            0,
        ),
        cause=MISREAD,
        note="The reflected integral is still over V₋, which would double the first and not cancel it. It is over V₊"
        " in (10.14) and (11.13).",
    ),
    Erratum(
        "11.12",
        equal(
            Named("m", whole(Cross(rp, J)) / 2),
            Misprint(upper(Cross(rp, J)), whole(Cross(rp, J))) / 2,
            upper(Cross(rp, J)) / 2 + lower(Cross(rp, J)) / 2,
            upper(Cross(rp, J)) / 2 + upper(Cross(-rp, inverted(J))) / 2,
            upper(Cross(rp, J)),
        ),
        cause=MISREAD,
        note=HALF,
    ),
    Claim(
        "11.13",
        equal(
            Named("Q", whole(Outer(rp, rp) * rho)),
            upper(Outer(rp, rp) * rho) + lower(Outer(rp, rp) * rho),
            upper(Outer(rp, rp) * rho) + upper(Outer(-rp, -rp) * inverted(rho)),
            2 * upper(Outer(rp, rp) * rho),
        ),
    ),
    Erratum(
        "11.14",
        equal(
            Named("q′", whole(rp2 * rho)),
            Misprint(upper(rp2 * rho), whole(rp2 * rho)),
            upper(Dot(rp, rp) * rho) + lower(Dot(rp, rp) * rho),
            upper(Dot(rp, rp) * rho) + upper(Dot(-rp, -rp) * inverted(rho)),
            2 * upper(rp2 * rho),
        ),
        cause=MISREAD,
        note=HALF,
    ),
    Claim(
        "after-11.14",
        equal(Named("q′", whole(rp2 * rho_fed)), 0),
        equal(Named("p", whole(rp * rho_fed)), 0),
        note="With the two further symmetry planes of figures 6B and 6C, q′ vanishes as well as p.",
    ),
    Claim("11.15", equal(Named("A_a", m_limit / I_late), m_size / I_late * e_m), reading="I is transcribed as τ."),
    Definition("11.16", "the assumed form of the current density at low frequency"),
    Claim("11.17", small_s(m_slow, f_J * m_limit, o=f_J), equal(m_limit, m_size * e_m)),
    Erratum(
        "11.18",
        equal(m_size, Misprint(whole_vector, whole(_lever)) / 2),
        cause=DROPPED,
        note="The current density has lost the subscript of its φ′ component, so that a vector stands for a scalar."
        " The text has just set the other components aside.",
    ),
    Claim("11.19", small_s(feed, f_J * I_late, o=f_J)),
    Claim(
        "11.20",
        small_s(Named("A_a", m_slow / feed), m_size / I_late * e_m, o=1),
        reading="The denominator is transcribed as T, and is read as I_∞.",
    ),
    Claim("11.21", Approx(thick_area, pi * a**2, {b: 0}, depth=4, points=1)),
    Claim(
        "11.22",
        equal(
            work(current, inductance, "U_m"),
            inductance * current**2 / 2,
            field_energy / 2,
            current_energy / 2,
            mu_0 / 2 * pairs,
        ),
        note=COIL,
    ),
    Definition("11.23", "the inductance, as the flux over the current"),
    Claim("11.24", equal(flux, mu_0 / current * pairs), note=COIL),
    Claim("11.25", equal(inductance, mu_0 / current**2 * pairs), note=COIL),
    Claim(
        "11.26",
        Approx(
            thin_ring,
            mu_0 * a * (log(8 * a / b) - 2),
            {b: 0},
            through=mu_0 * a,
            depth=8,
        ),
    ),
    Claim(
        "after-11.26",
        AtMost(0, Partial(pi * a**2 / (mu_0 * a * (log(8 * a / b) - 2)), a), points=12),
        where={a: Real(1, 5), b: Real(0.001, 0.1)},
        note="For a given voltage the moment, which is in proportion to A_a/L_a, grows with the loop's radius.",
    ),
    Definition("11.27", "the change of the moment"),
    Claim("11.28", equal(work(I_0, L_a, "U_0"), L_a * I_0**2 / 2)),
    Undecided(
        "11.29",
        "the size is right, but stopping the current gives Δm(∞) = −m_o, which is −I_o A_a with the direction of"
        " (11.15); the direction of I_o is set by figure 7A, which the transcription lacks",
    ),
    Claim(
        "11.30",
        equal(I_final, I_0 * L_g / (L_a + L_g)),
        equal(
            Named("m(∞)", Deferred(parameters.late_magnetic_moment) * e_m),
            I_final * Named("A_a", A_a * e_m),
            I_0 * L_g / (L_a + L_g) * A_a * e_m,
        ),
    ),
    Definition("11.31", "a current density that is a step at low frequency"),
    Claim("11.32", small_s(SLOW.m, LATE.m / s, o=1 / s, where=STEP), small_s(m_step, m_late / s, o=1 / s)),
    Claim(
        "11.33",
        equal(true_fields(magnetic(m_step), "m").Phi, 0),
        low(middle.A, -mu_0 * over(2), Cross(e_r, m_late) / s, 1 / s),
        low(far.A, -over(1) * mu_0 / c, Cross(e_r, m_late), 1),
    ),
    Erratum(
        "11.34",
        low(middle.E, mu_0 * over(2), Cross(e_r, m_late), 1),
        low(far.E, over(1) * mu_0 / c, s * Cross(e_r, m_late), s),
        low(near.H, over(3), static_pattern(m_late) / s, 1 / s),
        low(middle.H, over(2) / c, static_pattern(m_late), 1),
        low(far.H, over(1) / c**2, s * Cross(e_r, Misprint(as_vector(Dot(e_r, m_late)), Cross(e_r, m_late))), s),
        cause=MISREAD,
        note="The last term has e_r×[e_r·m], with a dot for the second cross.",
    ),
    Claim(
        "after-11.34",
        small_s(far.E, 0, o=1),
        small_s(far.H, 0, o=1),
        small_s(s * middle.E, 0, o=1),
        small_s(s * middle.H, 0, o=1),
        small_s(s * near.H, over(3) * static_pattern(m_late)),
        note="The far fields have no time integral, and so cross zero. The second-order fields return to zero, and"
        " the third-order H does not.",
    ),
]
