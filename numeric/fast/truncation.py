"""How many degrees an expansion needs."""

import math
from collections.abc import Iterator
from itertools import count, islice

from ...derive.errors import InputError
from . import generated
from .waves import MAX_DEGREE

_MARGIN = 4  # covers the factor between the fields of an element on its near and far sides


def errors(kR: float, kr: float) -> Iterator[float]:
    """For lmax = 1, 2, …, an estimate from above of what is left out at the distance r > R.

    It is relative to the field of one element, and the worst element is at the radius R. Degree l of its field is
    within a small factor of (2l+1) j_(l−1)(kR) h_(l+1)(kr). Only ratios are formed, since these leave the doubles.
    """
    kr = min(kr, 1e100)
    growth = generated.bessel_step(1, 1 / kr, 1, 1, 1 / (1 / kr + 1j))  # h_2/h_1
    term = 1.0  # j_(l−1)(kR) h_(l+1)(kr)/h_2(kr)
    for l in count(2):
        growth = generated.bessel_step(l, 1 / kr, 1, 1, 1 / growth)
        # j_(l−1)/j_(l−2) is below the fixed point of its continued fraction, and j stays below 1 up to l = kR.
        order = l - 0.5
        ratio = abs(growth) * (kR / (order + math.sqrt(order**2 - kR**2)) if order > kR else 1)
        term *= ratio
        # The later terms fall geometrically, in the end as (R/r)^l.
        ratio = max(ratio, kR / kr)
        yield _MARGIN * (2 * l + 1) * term / (1 - ratio) if ratio < 1 else math.inf


def degree_needed(kR: float, kr: float, tolerance: float) -> int:
    """The least lmax whose estimate in `errors` meets the tolerance."""
    if kR == 0:
        return 1
    for lmax, error in enumerate(islice(errors(kR, kr), MAX_DEGREE), 1):
        if error <= tolerance:
            return lmax
    raise InputError(
        f"a tolerance of {tolerance:g} at kR = {kR:.6g} needs an lmax past the limit of {MAX_DEGREE}; check the units "
        "and the frequency, move the origin to the source's centre, or raise tolerance or nearest"
    )


def plane_wave_degree(kR: float) -> int:
    """A degree past which a plane wave has less than 1e-15 at the radius R, where j_l falls as Airy's function."""
    return math.ceil(kR + 12 * math.cbrt(kR) + 4)
