"""From a spectrum back to z, f(z) = (1/2π) ∫ F exp(−jκz) dκ with ζ = −jκ, along a path that meets no singularity.

With k = −jγ, the branch points are κ = ±k. A pole is a guided wave e with ∇²e = u²e across the axis; Green's identity
then gives u² = −∫|∇e|² / (∫|e|² + Σ |e_n|² Z₀/(γZ′_n)). For passive loads this puts every pole, like the branch cuts,
where ±κ/k is in the fourth quadrant. The sector 0 < arg κ < 45° and its opposite are therefore always free, and so is
the right-hand side beyond `pole_bound`. No pole has to be found, however near the real axis a load brings it.
"""

from typing import Any

from sympy import Abs, Dummy, Expr, I, Integral, Piecewise, S, cosh, exp, oo, pi, piecewise_fold, sign, sqrt

from ..errors import InputError
from ..notation.components import Held
from ..notation.coordinates import scalar
from ..symbols import g
from ..symbols import z as z_symbol
from .waves import Z_0, u, zeta


def pole_bound(radius: Any, load: Any) -> Expr:
    """A |κ| beyond which there is no singularity within 45° of the real axis.

    A wire has a pole where x K₀(x)/K₁(x) = −2πb²γZ′/Z₀, with x = ub. In that sector the left side exceeds
    |x|²/(1 + |x|) in modulus. The factor 4 covers tubes, and the slower waves between wires that nearly touch.
    """
    strength = 2 * pi * Abs(g * load / Z_0)
    return 3 * Abs(g) / 2 + 4 * (radius * strength + sqrt(strength))


def _weight(kappa: Expr, z: Expr, gap: Expr, odd: bool) -> Expr:
    """G(ζ) exp(ζz) for z ≥ 0, or within the gap a function with the same integral that decays where Im κ < 0.

    There, G cos κz or G sin κz is split into its exponentials, and κ → −κ turns those that would grow. The term in
    sech κd adds an odd function, which integrates to zero and removes the pole at κ = 0.
    """
    if gap == 0:
        return exp(-I * kappa * z)
    d = gap / 2
    near, far = exp(-I * kappa * Abs(z - d)), exp(-I * kappa * (z + d))
    bell = 1 / cosh(kappa * d)
    even = Piecewise((near - far, z > d), (2 * bell - near - far, z < d), (bell - far, True))
    return (near - far if odd else even) / (I * kappa * gap)


def inverse_transform(spectrum: Expr, reach: Expr, z: Any = z_symbol, gap: Any = 0, *, grouped: bool = False) -> Expr:
    """A current or field component at z, as integrals that `evaluate` gives to any precision.

    `spectrum` is that of a generator of no width, and `gap` is the width wanted. `reach` is at least the `pole_bound`
    of each conductor. The path is a roof: it climbs through κ = 0 and comes down through κ = `reach`.
    Cancellation along it costs about reach · |z|/7 digits. With `grouped`, `reach`, κ and u are kept whole in
    vector notation, so that a printer can name them.
    """
    z, gap, t = scalar(z, "z"), scalar(gap, "gap"), Dummy("t", positive=True)
    if spectrum == 0:
        return S.Zero
    mirrored = spectrum.xreplace({zeta: -zeta})
    odd = mirrored != spectrum  # as E is across the axis
    if odd and piecewise_fold(mirrored + spectrum) != 0:
        raise InputError("a spectrum must be even or odd in ζ")

    group = Held if grouped else scalar
    reach = group(reach)

    def leg(start: Expr, direction: Expr, end: Expr) -> Expr:
        kappa = group(start + direction * t)
        # At κ = 0, u² is on the negative axis if the medium is lossless, so there the root's cut is turned away.
        root = sqrt(g**2 + kappa**2) if start else (1 + I) * sqrt(-I * (g**2 + kappa**2) / 2)
        integrand = spectrum.xreplace({zeta: -I * kappa, u: group(root)}) * _weight(kappa, Abs(z), gap, odd)
        return direction * Integral(integrand, (t, 0, end))

    ridge, bisector = reach * (2 + I) / 3, sqrt(g / Abs(g))  # of the part of the free sector in which exp(jκz) decays
    legs = leg(S.Zero, ridge, S.One) + leg(ridge, reach * (1 - I), oo) - leg(S.Zero, -reach * bisector, oo)
    return (sign(z) if odd else 1) * legs / (2 * pi)
