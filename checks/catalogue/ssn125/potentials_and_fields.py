"""IV. Relation of the potentials and fields to the current density."""

from sympy import Expr, I, exp, pi, sqrt

from ....derive.multipoles.green import radiation
from ....derive.notation import Cross, Curl, Div, Grad, Named, Norm, Partial, Vec
from ....derive.notation.points import CARTESIAN_SOURCE
from ....derive.symbols import c, r
from ...claims import Claim, Definition, Equal, Misprint
from ..erratum import COPIED, MISREAD, Erratum, as_vector
from ..generic import GenericSource
from . import sources
from .common import (
    G_0,
    G,
    R,
    alpha,
    at_time,
    beta,
    between,
    curl_p,
    delay,
    div_p,
    e_r,
    epsilon_0,
    equal,
    gamma,
    grad_p,
    large_r,
    mu_0,
    outgoing,
    rate,
    rp,
    rp2,
    s,
    t,
    u,
)
from .sources import ANY, Distribution, gauss, normal

WHERE = sources.WHERE
H_AS_F = "H is transcribed as f."

# The integrals over V∞ hold fourth derivatives of G, which are costly. By linearity one irregular element serves.
ELEMENT = GenericSource(CARTESIAN_SOURCE.system, 1)
integral = ELEMENT.integral
J, rho, lam = ANY.J, ANY.rho, ANY.curl
A, Phi, E, H = FIELDS = radiation(ELEMENT, -I * gamma)
exact = Distribution(J, rho, source=ELEMENT).exact()
A_t, Phi_t, E_t, H_t = map(at_time, FIELDS)
retarded = (t - R / c, "t − R/c")
scaled = Norm(e_r - rp / r)

# J_e and J_h fill all space: they are the static potentials of −∇∇·J and ∇×∇×J. In an integral over V∞ against G,
# that convolution with 1/(4πR) is moved onto G, where it has a closed form; what is left lies on the source again.
G_inf = Named("G", (G_0 - G) / gamma**2)
J_e, J_h = Named("J_e", -grad_p(div_p(J))), Named("J_h", curl_p(curl_p(J)))
A_e, A_h = Named("A_e", mu_0 * integral(J_e * G_inf)), Named("A_h", mu_0 * integral(J_h * G_inf))
Phi_e, Phi_h = (Named(f"Φ_{part.name[-1]}", -integral(div_p(part) * G_inf) / (epsilon_0 * s)) for part in (J_e, J_h))
H_e, H_h = Named("H_e", Curl(A_e) / mu_0), Named("H_h", Curl(A_h) / mu_0)

# Outside the source H_e = 0 and J_e = −J_h, so Ampère's law gives each part of E without its potentials.
_Je_here = Named("J_e", -Grad(Div(integral(J * G_0))))
E_e, E_h = Named("E_e", -_Je_here / (s * epsilon_0)), Named("E_h", E + _Je_here / (s * epsilon_0))
curl_e, curl_h = (
    Named("∇×A_e", Vec(0, 0, 0), r"\nabla \times \vec{A}_{e}"),
    Named("∇×A_h", mu_0 * H, r"\nabla \times \vec{A}_{h}"),
)
PARTS = ((curl_e, J_e), (curl_h, J_h))

# The integrand over S∞ for each unit of solid angle. Here r is on S∞ and r′ is the observer; G is symmetric in them.
on_sphere = r**2 * Cross(e_r, _Je_here * G)


def once(*sides: Expr) -> Equal:
    """For the fourth derivatives that the integrals over V∞ hold."""
    return Equal(*sides, points=2)


def field_of(between: Expr, R: Expr) -> Expr:
    """The right side of (4.22), for these r − r′ and |r − r′|."""
    of_charge = integral(rho * between / (4 * pi * R**3) * (1 + gamma * R) * exp(-gamma * R)) / epsilon_0
    return of_charge - mu_0 * s * integral(J * exp(-gamma * R) / (4 * pi * R))


CLAIMS = [
    Claim(
        "4.1",
        once(Phi, Phi_e + Phi_h),
        equal(Phi, integral(rho * G) / epsilon_0, -integral(div_p(J) * G) / (epsilon_0 * s)),
    ),
    Claim("4.2", once(Phi, Phi_e, -integral(div_p(J_e) * G_inf) / (epsilon_0 * s)), once(Phi_h, 0)),
    Claim(
        "4.3",
        once(at_time(Phi_e), Phi_t, integral(at_time(rho, *retarded) / (4 * pi * R)) / epsilon_0),
        once(at_time(Phi_h), 0),
    ),
    Claim(
        "4.4",
        once(A, A_e + A_h, mu_0 * integral(J * G)),
        once(A_t, at_time(A_e) + at_time(A_h), mu_0 * integral(at_time(J, *retarded) / (4 * pi * R))),
        reading="The label is lost in the transcription.",
    ),
    Definition("4.5", "names the two parts of the vector potential"),
    Claim(
        "4.6",
        *(
            once(
                at_time(Named("A", mu_0 * integral(part * G))), mu_0 * integral(at_time(part, *retarded) / (4 * pi * R))
            )
            for part in (J_e, J_h)
        ),
        note="That this is (4.5) in the time domain. It is linear in the current, and is checked on two bounded ones.",
    ),
    Claim("4.7", equal(Div(A_t) + Partial(Phi_t, t) / c**2, 0)),
    Claim(
        "4.8",
        once(Div(at_time(A_e)), -Partial(at_time(Phi_e), t) / c**2, -Partial(Phi_t, t) / c**2),
        once(Div(A_e), -s / c**2 * Phi_e, -s / c**2 * Phi),
        once(Div(at_time(A_h)), 0),
        once(Div(A_h), 0),
    ),
    Claim("4.9", *(once(curl, mu_0 * Curl(integral(part * G_inf))) for curl, part in PARTS)),
    Claim(
        "4.10",
        *(
            once(
                curl,
                -mu_0 * integral(Cross(grad_p(G_inf), part)),
                -mu_0 * integral(curl_p(part * G_inf)) + mu_0 * integral(curl_p(part) * G_inf),
            )
            for curl, part in PARTS
        ),
    ),
    Claim(
        "4.11",
        *gauss(curl_p(J * G), Cross(normal, J * G)),
        large_r(on_sphere, 0, o=delay),
        note="The theorem is checked on a bounded current. For the zero, r² times the integrand must vanish on a large"
        " sphere, where J_h = −J_e.",
        condition="Re s ≥ 0; it is checked at real frequencies",
    ),
    Claim(
        "4.12",
        once(Curl(A_e), 0),
        once(Curl(at_time(A_e)), 0),
        once(Curl(A_h), mu_0 * integral(lam * G)),
        once(Curl(at_time(A_h)), mu_0 * integral(at_time(lam, *retarded) / (4 * pi * R))),
    ),
    Claim(
        "4.13",
        equal(
            G,
            outgoing(1) / scaled * exp(-gamma * r * (scaled - 1)),
            outgoing(1) / sqrt(alpha) * exp(-gamma * r * (sqrt(alpha) - 1)),
        ),
    ),
    Claim("4.14", equal(scaled**2, 1 - 2 * u / r + rp2 / r**2)),
    Claim("4.15", equal(exact.H, Curl(A) / mu_0, Curl(integral(J * G))), equal(H, integral(Cross(Grad(G), J)))),
    Erratum(
        "4.16",
        once(H_e, 0),
        once(at_time(H_e), 0),
        once(H_h, integral(Cross(Grad(G), J)), integral(lam * G)),
        once(
            at_time(H_h),
            integral(
                Misprint(at_time(lam, t - R / (4 * pi * R), "t − R/(4πR)"), at_time(lam, *retarded)) / (4 * pi * R)
            ),
        ),
        cause=COPIED,
        note="The delay in the last line is R/(4πR), from the denominator below it. It is R/c, as in (4.12).",
    ),
    Claim(
        "4.17",
        equal(
            Grad(G),
            -grad_p(G),
            -between / (4 * pi * R**3) * (1 + gamma * R) * exp(-gamma * R),
            -(e_r - rp / r) * outgoing(2) * beta,
        ),
        reading="The prime on the second ∇ is lost in the transcription.",
    ),
    Claim(
        "4.18",
        equal(
            beta,
            scaled**-3 * (1 + gamma * r * scaled) * exp(-gamma * r * (scaled - 1)),
            (scaled**-3 + gamma * r * scaled**-2) * exp(-gamma * r * (scaled - 1)),
            (sqrt(alpha) ** -3 + gamma * r / alpha) * exp(-gamma * r * (sqrt(alpha) - 1)),
        ),
        reading="r′ is transcribed as r with a subscript r.",
    ),
    Claim(
        "4.19",
        equal(H, integral(Cross(J, between) / (4 * pi * R**3) * (1 + gamma * R) * exp(-gamma * R))),
        reading=H_AS_F,
    ),
    Claim(
        "4.20",
        equal(
            H_t,
            integral(
                Cross(at_time(J, *retarded), between) / (4 * pi * R**3)
                + Cross(rate(J, *retarded), between) / (4 * pi * R**2 * c)
            ),
        ),
        reading=H_AS_F,
    ),
    Claim(
        "4.21",
        equal(exact.E, -Grad(Phi) - s * A),
        equal(E, -integral(rho * Grad(G)) / epsilon_0 - mu_0 * s * integral(J * G)),
    ),
    Erratum(
        "4.22",
        equal(E, field_of(Misprint(as_vector(r * u), between), Misprint(Norm(r * u), R))),
        cause=MISREAD,
        note="r − r′ has a dot for its minus sign throughout, as in (2.31), so that a scalar is added to a vector.",
    ),
    Claim(
        "4.23",
        equal(
            E_t,
            integral(
                between / (4 * pi * R**3) * at_time(rho, *retarded)
                + between / (4 * pi * R**2 * c) * rate(rho, *retarded)
            )
            / epsilon_0
            - mu_0 * Partial(integral(at_time(J, *retarded) / (4 * pi * R)), t),
        ),
    ),
    Claim(
        "4.24",
        once(E_e, -Grad(Phi_e) - s * A_e),
        once(E_h, -s * A_h),
        once(at_time(E_e), -Grad(at_time(Phi_e)) - Partial(at_time(A_e), t)),
        once(at_time(E_h), -Partial(at_time(A_h), t)),
        once(Div(E_h), 0),
        once(Div(at_time(E_h)), 0),
        once(Curl(E_e), 0),
        once(Curl(at_time(E_e)), 0),
    ),
]
