"""A thin straight wire and a thin loop in free space, each driven by one volt, as `derive.thin_wire` solves them."""

import math
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from sympy import Add

from ..derive.antennas import centre_fed, fourier_loop
from ..derive.errors import InputError, whole_number
from ..derive.multipoles.sources import Source
from ..derive.wires import finite, s, thin_wire
from ..derive.wires.thin_wire import Omega, kb, kh
from .fast.arguments import positive
from .fast.medium import Medium, medium
from .kernels import Kernel, kernel

_TOLERANCE = 1e-8  # of the arithmetic; the theory itself is good to a few per cent


@dataclass(frozen=True)
class DrivenElement:
    """`source` holds at the wavenumber `k` alone. A and B are those of `antennas.linear_element`."""

    source: Source = field(repr=False)
    k: float
    admittance: complex
    A: complex
    B: complex


@dataclass(frozen=True)
class DrivenLoop:
    """`source` holds at the wavenumber `k` alone. `inverse_a[n]` is 1/a_n."""

    source: Source = field(repr=False)
    k: float
    admittance: complex
    inverse_a: tuple[complex, ...] = field(repr=False)


@cache
def element_kernel() -> Kernel:
    """The three entries of `ThreeTerms`, as a function of (kh, Ω)."""
    return kernel(list(thin_wire.three_terms()), (kh, Omega), _TOLERANCE)


@cache
def loop_kernel(n: int) -> Kernel:
    """1/a_n as a function of (kb, Ω)."""
    return kernel(1 / thin_wire.loop_impedance(n), (kb, Omega), _TOLERANCE)


def _thickness(length: float, radius: Any, host: Medium) -> float:
    """Ω, for a wire that is thin beside both its length and the wavelength."""
    radius = positive("the radius of the wire", radius)
    thickness = 2 * (math.log(length) - math.log(radius))
    if not thin_wire.THICKEST <= thickness <= thin_wire.THINNEST:
        raise InputError(
            f"the wire is {length / radius:.3g} radii long, so Ω = 2 ln(length/radius) is {thickness:.3g};"
            f" thin-wire theory is used from {thin_wire.THICKEST} to {thin_wire.THINNEST}"
        )
    if host.k * radius > thin_wire.LARGEST_KA:
        raise InputError(
            f"k times the wire's radius is {host.k * radius:.3g}, past the limit of {thin_wire.LARGEST_KA}"
        )
    return thickness


def driven_element(h: float, radius: float, k: float | None = None, *, frequency: float | None = None) -> DrivenElement:
    """A wire from x = −h to h, fed at its centre, by King's three-term theory. Lengths are in metres.

    Args:
        h, radius: The half-length and the radius of the wire, in metres.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.

    Returns:
        The `source` for 1 V, its `admittance` in siemens, and the weights `A` and `B` of King's terms.

    >>> print(f"{1 / driven_element(0.25, 1e-4, k=2 * math.pi).admittance:.0f} ohm")
    77+41j ohm
    """
    h, host = positive("h", h), medium(k, frequency, 1.0, 1.0)
    size, thickness = host.k * h, _thickness(2 * h, radius, host)
    if size > float(thin_wire.LONGEST):
        raise InputError(f"kh = {size:.4g} is past 5π/4, beyond which three terms do not describe the current")
    scale, T_U, T_D = map(complex, element_kernel()(size, thickness))
    weights = [finite(scale / host.impedance * T, "a term of the current") for T in (1, T_U, T_D)]
    k_exact, h_exact = finite(host.k, "k"), finite(h, "h")
    shapes = thin_wire.shapes(k_exact * s, k_exact * h_exact)
    current = Add(*(weight * shape for weight, shape in zip(weights, shapes, strict=True)))
    terms = thin_wire.ThreeTerms(scale, T_U, T_D)
    A, B = (complex(weight.subs(kh, size)) for weight in (terms.A, terms.B))
    return DrivenElement(centre_fed(h_exact, current), host.k, complex(current.subs(s, 0)), A, B)


def driven_loop(
    b: float, radius: float, k: float | None = None, *, frequency: float | None = None, harmonics: int = 19
) -> DrivenLoop:
    """A loop of radius b in the xz-plane, fed on the z-axis, by its Fourier series up to n = `harmonics`.

    The conductance converges. The susceptance of an infinitesimal gap does not: it grows slowly with `harmonics`.

    Args:
        b, radius: The radii of the loop and of its wire, in metres.
        k, frequency: The wavenumber in the medium in rad/m, or the frequency in Hz. Give one of the two.
        harmonics: The last n of the series.

    Returns:
        The `source` for 1 V, its `admittance` in siemens, and the coefficients 1/a_n as `inverse_a`.

    >>> print(f"{driven_loop(1.0, 0.01, k=0.1, harmonics=2).inverse_a[0]:.4f}")
    6.6963+0.0007j
    """
    b, host = positive("b", b), medium(k, frequency, 1.0, 1.0)
    size, thickness = host.k * b, _thickness(math.tau * b, radius, host)
    if whole_number("harmonics", harmonics, 1, thin_wire.MAX_HARMONIC) < size + 1:
        raise InputError(f"a loop with kb = {size:.4g} needs at least {math.ceil(size + 1)} harmonics")
    inverse_a = np.array([loop_kernel(n)(size, thickness) for n in range(harmonics + 1)], complex)
    currents = -1j / (math.pi * host.impedance) * inverse_a
    admittance = complex(2 * currents.sum() - currents[0])
    return DrivenLoop(fourier_loop(list(currents), b), host.k, admittance, tuple(map(complex, inverse_a)))
