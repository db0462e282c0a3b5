"""The symbols of Note 125, and its ways of stating an order.

Every relation in the note is linear and does not depend on the origin of time. So a statement in the time domain is
checked on the waveform exp(st), with s complex, which stands for every waveform that has a Laplace transform.
"""

from functools import partial
from typing import Any

from sympy import Expr, I, Rational, Symbol, exp, oo, pi

from ....derive.multipoles.green import distance
from ....derive.multipoles.series.green import Geometry
from ....derive.notation import Cross, Curl, Div, Dot, Grad, Named, Partial
from ....derive.notation.points import CARTESIAN_SOURCE, FIELD
from ....derive.notation.printing import latex
from ....derive.symbols import c, k, mu, r, x_s, y_s, z_s
from ...claims import Approx, Equal
from ...domains import Complex, Real

s, t = Symbol("s"), Symbol("t", real=True)
gamma = Named("γ", s / c)
mu_0, epsilon_0, Z_0 = Named("μ_0", mu), Named("ε_0", 1 / (mu * c**2)), Named("Z_0", mu * c)
half = Rational(1, 2)

# The observer is at r e_r. The source point r′ is `rp`, with r′² = `rp2` and e_r·r′ = `u`.
GEOMETRY = Geometry.of(FIELD, CARTESIAN_SOURCE)
e_r, rp, rp2, u = GEOMETRY.e_r, GEOMETRY.source, GEOMETRY.square, GEOMETRY.along
between, R = FIELD.vector - rp, distance(FIELD, CARTESIAN_SOURCE)
alpha = Named("α", (R / r) ** 2)
delay = exp(-gamma * r)
G, G_0 = exp(-gamma * R) / (4 * pi * R), 1 / (4 * pi * R)
beta = Named("β", -4 * pi * r**3 / (R**2 * delay) * Dot(between, Grad(G)))  # what ∇G has besides its direction

# ∇ at the source point; Grad, Div and Curl alone act at the observer
grad_p, div_p, curl_p = (partial(operator, system=CARTESIAN_SOURCE.system) for operator in (Grad, Div, Curl))

WHERE = {s: Complex(0.5, 3), t: Real(-1, 1)} | dict.fromkeys((x_s, y_s, z_s), Real(-0.2, 0.2))

equal = partial(Equal, points=3)
"""For sides that are analytic in every symbol, as these are, a few points without special values are enough."""


def outgoing(n: int) -> Expr:
    """exp(−γr)/(4πrⁿ)."""
    return delay / (4 * pi * r**n)


def static_pattern(moment: Expr) -> Expr:
    """3 e_r (e_r·p) − p."""
    return 3 * e_r * Dot(e_r, moment) - moment


def dotted_twice(dyad: Expr) -> Expr:
    """e_r·(e_r·Q)."""
    return Dot(e_r, Dot(e_r, dyad))


def crossed_twice(vector: Expr) -> Expr:
    """e_r×(e_r×p)."""
    return Cross(e_r, Cross(e_r, vector))


def at_time(quantity: Named, time: Expr = t, shown: str = "t") -> Named:
    """A quantity of the Laplace domain in the time domain, for the waveform exp(st)."""
    return Named(f"{quantity.name}({shown})", quantity * exp(s * time))


def rate(quantity: Named, time: Expr = t, shown: str = "t") -> Named:
    """The time derivative of `at_time`, for use inside an integral over the source."""
    value = at_time(quantity, time, shown)
    written = rf"\frac{{\partial}}{{\partial t}} {latex(value)}"
    return Named(f"∂{value.name}/∂t", quantity * Partial(exp(s * time), t), written)


def _approx(
    limit: dict[Symbol, Any], true: Expr, kept: Any, *, O: Any = None, o: Any = None, front: Any = 1, where: Any = None
) -> Approx:
    """true = front {kept + O(…)}, or the same with o(…). With neither, it is the leading term."""
    order = {name: front * size for name, size in (("remainder", O), ("through", o)) if size is not None}
    return Approx(true, front * kept, limit, depth=6, where=where, **order)


small_s = partial(_approx, {s: 0})
large_r = partial(_approx, {r: oo}, where={s: I * c * k})  # off this axis exp(−γr) leaves the range of any arithmetic

small_s_large_r = partial(_approx, {s: 0, r: oo})
"""For a remainder such as s O(r⁻²) + O(r⁻³), which holds uniformly in both. At a fixed γr none of its parts hides."""
