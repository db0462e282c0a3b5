"""X. Electric dipole parameters, from (10.12): symmetric antennas, their generators, and late times."""

from functools import cache

from sympy import Expr, ImmutableMatrix, Integral, Rational, Symbol, atan, log, pi, sin, sqrt, tan

from ....derive import symbols
from ....derive.antennas import linear_element
from ....derive.multipoles.green import scalar_green
from ....derive.multipoles.sources import current_density
from ....derive.notation import At, Cross, Deferred, Dot, Named, Outer, e_z, vector_symbol
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.symbols import c, psi, r, x_s, y_s, z_s
from ....derive.transients import parameters
from ....derive.transients.parameters import V_0, C_a, C_g, a, h_a
from ....derive.wires import image
from ...claims import Approx, Claim, Definition, Example, Misprint, Undecided
from ...domains import OneOf, Real
from ..erratum import ISOLATED, MISREAD, Erratum
from . import bodies
from .bodies import densities, exactly, height, inverted, lower, radius, upper, whole
from .common import Z_0, crossed_twice, e_r, epsilon_0, equal, mu_0, rp, rp2, s, small_s, static_pattern
from .dipoles import electric, low, over, p_late, p_step, true_terms
from .sources import LATE, SLOW, STEP, f_rho, nu

h = parameters.h
WHERE = bodies.WHERE | {nu: OneOf(-1, 0, 1)}


def axial(outward: Expr, upward: Expr) -> ImmutableMatrix:
    """The symmetry of the table: J_Ψ is odd in z′, J_z is even, and neither depends on φ′."""
    return ImmutableMatrix([x_s * z_s * outward, y_s * z_s * outward, upward])


_shape = axial(Rational(3, 7), 1 + 2 * z_s**2)
J_axial, rho_axial = densities(_shape)
p_axial = Named("p", whole(rp * rho_axial))
p_size, Q_axial = Named("p", Dot(e_z, p_axial)), Named("Q_a", upper(rho_axial))

# (10.15) to (10.18) rest on (10.13) alone, and without axial symmetry their half integrals do not vanish
J, rho = densities(_shape + ImmutableMatrix([2, 5 * x_s**2, -3 * y_s * z_s]))
anything = Named("f", (1 + x_s + 2 * z_s) ** 2 + y_s * z_s * x_s + z_s**3)

Psi = Symbol("Psi", positive=True)
Psi_0 = Named("Ψ_0(z′)", radius * sqrt(1 - z_s**2 / height**2))
across = z_s * Integral(Psi * Named("ρ(Ψ, z′)", At(rho_axial, {x_s: Psi, y_s: 0})), (Psi, 0, Psi_0))

# At low frequency the charge tends to one symmetric shape, from another
rho_late = densities(_shape, "_∞")[1]
rho_slow = Named("ρ", f_rho * (rho_late + s * densities(axial(-2, z_s**2))[1]))
p_slow, Q_slow = Named("p", whole(rp * rho_slow)), Named("Q_a", upper(rho_slow))
p_limit, p_limit_size = Named("p_∞", whole(rp * rho_late)), Named("p_∞", whole(z_s * rho_late))
Q_limit = Named("Q_∞", upper(rho_late))
separation = Named("h_a", p_slow / Q_slow)


@cache
def _line_separation() -> Expr:
    return parameters.charge_separation(linear_element(h, 1), sin(symbols.k * h))[0]


# Two conductors whose field is known: concentric spheres with the charges Q (inside, V₊) and −Q
CAPACITOR = "Checked on two concentric conducting spheres."
Q = Example("Q_a", real=True)
field = Named("E", Q / (4 * pi * epsilon_0 * r**2))
V = Named("V", exactly(Integral(field, (r, radius, height))))
capacitance = Named("C_a", Q / V)
_spheres = {radius: Q, height: -Q}


def _mean_green(first: Expr, second: Expr) -> Expr:
    """The mean of the static Green's function between the points of two spheres."""
    return Integral(
        scalar_green(sqrt((first - second) ** 2 + 4 * first * second * sin(psi / 2) ** 2), 0) * sin(psi) / 2,
        (psi, 0, pi),
    )


pairs = Named(
    "∫∫[ρ(𝐫′)ρ(𝐫″)/(4π|𝐫′ − 𝐫″|)]dV″dV′",
    sum(_spheres[one] * _spheres[other] * _mean_green(one, other) for one in _spheres for other in _spheres),
    r"\int\int \frac{\rho(\vec{r}')\rho(\vec{r}'')}{4\pi|\vec{r}' - \vec{r}''|} \, dV'' \, dV'",
)
_charge = Symbol("q", real=True)


def work(charge: Expr, capacitance: Expr, name: str) -> Named:
    """∫ V dq, done in charging."""
    return Named(name, exactly(Integral(_charge / capacitance, (_charge, 0, charge))))


Q_late = Named("Q_a(∞)", Deferred(parameters.late_charge))
V_late = Named("V_a(∞)", Q_late / C_a)
far, middle, near = (true_terms("p", n, electric=p_step) for n in (1, 2, 3))


def energy_with(displacement: Expr) -> Expr:
    return exactly(Integral(displacement * field * 4 * pi * r**2, (r, radius, height))) / 2


# Two cones of half-angle arctan(a/h) carry a TEM wave, whose E_θ is the charge per length over 2πε₀ r sin θ.
_cone = atan(a / h)
_voltage = log(tan(psi / 2)) / (2 * pi * epsilon_0)  # ∫ r E_θ dθ for a unit charge
bicone = Named("C_a", h / (At(_voltage, {psi: pi - _cone}) - At(_voltage, {psi: _cone})))

# Any dipole above a ground plane, with its image
any_moment = vector_symbol("p")
_raised = electric(any_moment, (0, 0, height))
with_image = Named("p_total", (_raised + image(_raised)).integral(current_density(CARTESIAN_SOURCE)) / s)

CLAIMS = [
    Definition("10.12", "the condition for the electric dipole to dominate"),
    Claim(
        "electric-image",
        equal(with_image, 2 * Dot(e_z, any_moment) * e_z),
        note="After (10.12): over a ground plane, the moment with its image is perpendicular to the plane, and twice"
        " the antenna's own.",
    ),
    Claim("10.13", equal(inverted(J_axial), J_axial), equal(inverted(rho_axial), -rho_axial)),
    Claim("10.14", equal(lower(anything), upper(inverted(anything)))),
    Erratum(
        "10.15",
        equal(
            Named("p", whole(rp * rho)),
            Misprint(upper(rp * rho), whole(rp * rho)),
            upper(rp * rho) + lower(rp * rho),
            upper(rp * rho) + upper(-rp * inverted(rho)),
            2 * upper(rp * rho),
        ),
        cause=MISREAD,
        note="The first integral is over V₊ in place of V′. The other lines are right.",
    ),
    Claim(
        "10.16",
        equal(
            Named("Q", whole(Outer(rp, rp) * rho)),
            upper(Outer(rp, rp) * rho) + lower(Outer(rp, rp) * rho),
            upper(Outer(rp, rp) * rho) + upper(Outer(-rp, -rp) * inverted(rho)),
            0,
        ),
    ),
    Claim(
        "10.17",
        equal(
            Named("q′", whole(rp2 * rho)),
            upper(Dot(rp, rp) * rho) + lower(Dot(rp, rp) * rho),
            upper(Dot(rp, rp) * rho) + upper(Dot(-rp, -rp) * inverted(rho)),
            0,
        ),
    ),
    Claim(
        "10.18",
        equal(
            Named("m", whole(Cross(rp, J)) / 2),
            upper(Cross(rp, J)) / 2 + lower(Cross(rp, J)) / 2,
            upper(Cross(rp, J)) / 2 + upper(Cross(-rp, inverted(J))) / 2,
            0,
        ),
    ),
    Claim("10.19", equal(p_axial, p_size * e_z)),
    Claim(
        "10.20",
        equal(
            p_size,
            whole(z_s * rho_axial),
            2 * pi * exactly(Integral(across, (z_s, -height, height))),
            4 * pi * exactly(Integral(across, (z_s, 0, height))),
        ),
        reading="The limits in the last line are garbled in the transcription, and are read as 0 to h and 0 to Ψ₀.",
    ),
    Claim(
        "10.21", equal(Named("h_a", p_axial / Q_axial), p_size / Q_axial * e_z), reading="e_z is transcribed as “≠ z”."
    ),
    Definition("10.22", "the charge on the upper half"),
    Definition("10.23", "the assumed form of the charge density at low frequency"),
    Claim("10.24", small_s(p_slow, f_rho * p_limit, o=f_rho), equal(p_limit, p_limit_size * e_z)),
    Claim("10.25", small_s(Q_slow, f_rho * Q_limit, o=f_rho)),
    Claim("10.26", small_s(separation, p_limit_size / Q_limit * e_z, o=1)),
    Claim(
        "10.27",
        equal(Named("h_a", Deferred(_line_separation)), h),
        where={h: Real(0.5, 3)},
        condition="the current of a uniform transmission line, which is the model that the note names",
    ),
    Erratum(
        "10.28",
        equal(
            work(Q, capacitance, "U_e"),
            capacitance * V**2 / 2,
            Misprint(energy_with(Named("p", Symbol("p"))), energy_with(Named("D", epsilon_0 * field))),
            Named("∫[Φρ]dV′", Q * V, r"\int \Phi \rho \, dV'") / 2,  # Φ is V on the inner sphere and 0 on the outer
            pairs / (2 * epsilon_0),
        ),
        cause=MISREAD,
        note=f"The field that multiplies E is p, for D. {CAPACITOR}",
    ),
    Definition("10.29", "the capacitance, as the charge over the voltage"),
    Claim("10.30", equal(capacitance, epsilon_0 * Q**2 / pairs), note=CAPACITOR),
    Claim(
        "10.31",
        Approx(bicone, pi * epsilon_0 * h / log(2 * h / a), {a: 0}, remainder=a**2),
        Approx(Named("C_a", Deferred(parameters.uniform_capacitance)), pi * epsilon_0 * h / log(2 * h / a), {a: 0}),
        where={h: Real(0.5, 3)},
        note="For a cylinder it is only the leading term in 1/ln(h/a). To the next order that has ln(h/a) − 1 for"
        " ln(2h/a), which makes C_a 47% larger at h = 100 a.",
        condition="a bicone's transmission line without its ends, which is the model that the note names",
    ),
    Definition("10.32", "the change of the moment"),
    Claim("10.33", equal(work(C_a * V_0, C_a, "U_o"), C_a * V_0**2 / 2)),
    Undecided(
        "10.34",
        "the size is right, but a discharge gives Δp(∞) = −p_o, which is −V_o C_a h_a e_z with the polarity of (10.29);"
        " the polarity of V_o is set by figure 4A, which the transcription lacks",
    ),
    Erratum(
        "10.35",
        equal(V_late, V_0 * C_g / (C_a + C_g)),
        equal(Q_late, V_late * Misprint(C_g, C_a), V_0 * C_a * C_g / (C_a + C_g)),
        equal(
            Named("p(∞)", Deferred(parameters.late_electric_moment) * e_z),
            Q_late * Named("h_a", h_a * e_z),
            V_0 * C_a * C_g / (C_a + C_g) * h_a * e_z,
        ),
        cause=ISOLATED,
        page="Q_a(∞) = V_a(∞) «C_g⇒C_a»",
        note="The antenna's charge is its voltage times C_a. The result is right.",
    ),
    Definition("10.36", "a charge density that is a step at low frequency"),
    Claim("10.37", small_s(SLOW.p, LATE.p / s, o=1 / s, where=STEP), small_s(p_step, p_late / s, o=1 / s)),
    Claim(
        "10.38",
        low(middle.Phi, over(2) / epsilon_0, Dot(e_r, p_late) / s, 1 / s),
        low(far.Phi, Z_0 * over(1), Dot(e_r, p_late), 1),
        low(far.A, mu_0 * over(1), p_late, 1),
    ),
    Erratum(
        "10.39",
        low(near.E, over(3) / epsilon_0, static_pattern(p_late) / s, 1 / s),
        low(middle.E, Z_0 * over(2), Misprint(-1, 1) * static_pattern(p_late), 1),
        low(far.E, mu_0 * over(1), s * crossed_twice(p_late), s),
        low(middle.H, -over(2), Cross(e_r, p_late), 1),
        low(far.H, -over(1) / c, s * Cross(e_r, p_late), s),
        cause=ISOLATED,
        page=r"\vec E_{p2} = «-⇒+» e^{-γr} \frac{Z_0}{4πr^2} [3 \vec e_r [\vec e_r · \vec p(∞)] - \vec p(∞) + o(1)]",
        note="The r⁻² term of E is shown. It has a plus in (10.9), from which it is taken.",
    ),
    Claim(
        "after-10.39",
        small_s(far.E, 0, o=1),
        small_s(far.H, 0, o=1),
        small_s(s * middle.E, 0, o=1),
        small_s(s * middle.H, 0, o=1),
        small_s(s * near.E, over(3) / epsilon_0 * static_pattern(p_late)),
        note="The far fields have no time integral, and so cross zero. The second-order fields return to zero, and"
        " the third-order E does not.",
    ),
]
