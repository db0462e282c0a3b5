"""f(z) = (1/2π) ∫ F(κ) G exp(−jκz) dκ, with ζ = −jκ, along two contours that must agree.

derive/cage/inversion.py shows where the singularities can be. Each contour comes up through the third quadrant, climbs
to a height of about 1/z above all of them, runs level until it is past the last pole, and descends. So nothing is
integrated along a cut, no residue is needed, and exp(−jκz) never grows by more than a small factor.

The quadrature is not that of the kernels: here many places share each value of the spectrum, which is the costly part,
and the integrand is known to be analytic along the contour, so there are no features to look for.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...derive.errors import InputError, Unavailable

MAX_PHASE = 1e5  # radians of exp(−jκz − uρ) along a contour; time and rounding error grow in proportion
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
_EPSILON = np.finfo(float).eps
_DECAY = 45  # nepers, after which a tail is cut off
_MAX_PANELS = 200_000
_BLOCK = 1 << 16  # nodes times places, at a time
_MAX_SHARING = 64  # places on one contour


class Spectrum(NamedTuple):
    """What is to be inverted, and where. A place is a point, or a value of z."""

    values: Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]
    """(ζ, u, indices of places) → (nodes, places or 1, components), without the gap's factor G."""
    odd: np.ndarray
    """For each component, whether it is odd in ζ."""
    z: np.ndarray
    clearance: np.ndarray
    """The distance from each place to the nearest conductor."""
    extent: float
    """The width of the antenna."""
    g: complex
    reach: float
    """A |κ| past the poles."""
    damped: bool
    """Whether every pole is known to be attenuated at least as the medium is."""


class _Shape(NamedTuple):
    slope: float
    height: float  # times z
    overshoot: float  # of the reach


_SHAPES = _Shape(0.5, 1.5, 1.0), _Shape(0.35, 2.5, 1.4)


def _weights(kappa: np.ndarray, z: np.ndarray, gap: float, odd: np.ndarray) -> np.ndarray:
    """G exp(−jκz) for z ≥ 0, in a form that decays below the real axis.

    For |z| ≤ d this is the weight of derive/cage/inversion.py, with a Gaussian for its sech.
    """
    kappa, d = kappa[:, None], gap / 2
    if not gap:
        return np.exp(-1j * kappa * z)[..., None]
    outer = -np.exp(-1j * kappa * np.abs(z - d)) * np.expm1(-2j * kappa * np.minimum(z, d)) / (1j * kappa * gap)
    if z.min() > d:
        return outer[..., None]
    gaussian = np.expm1(-((kappa * d) ** 2))
    near, far = (gaussian - np.expm1(-1j * kappa * length) for length in (d - z, d + z))
    inner = (np.where(z < d, near, 0) + far) / (1j * kappa * gap)
    return np.where(odd, outer[..., None], inner[..., None])


def _doubling(first: float, last: float) -> np.ndarray:
    """Lengths from 0 to `last`, each at most twice the one before."""
    return np.append(0, np.geomspace(min(first, last / 2), last, 2 + max(0, math.ceil(math.log2(last / first)))))


def _corners(shape: _Shape, level: float, z: float, decay: float, span: float, spectrum: Spectrum) -> np.ndarray:
    """The ends of the first panels, for a contour that crosses the imaginary axis at j·level."""
    k, reach = abs(spectrum.g), spectrum.reach * shape.overshoot
    up = (1 + 1j * shape.slope) / math.hypot(1, shape.slope)
    height = min(shape.height / z if z else math.inf, reach * shape.slope / 2)
    finest, tail = min(k, 1 / span) / 2, 2 * reach + _DECAY / (decay * up.imag)
    climb = up * _doubling(finest, height / up.imag)
    flat = np.linspace(climb[-1], reach + 1j * height, 1 + math.ceil(reach / (4 * height)))
    descent = flat[-1] + up.conjugate() * _doubling(height, tail)
    return 1j * level + np.concatenate([-up * _doubling(finest, tail)[::-1], climb[1:], flat[1:], descent[1:]])


def _integral(
    f: Callable[[np.ndarray], np.ndarray], corners: np.ndarray, places: int, phase: float
) -> tuple[np.ndarray, np.ndarray]:
    """∫ f dκ and ∫ |f dκ| for each place, by Gauss–Legendre on panels that are halved until each one settles."""

    def on_panels(starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        sums, moduli, step = [], [], max(1, _BLOCK // (places * len(_NODES)))
        for first, last in pairwise(range(0, len(starts) + step, step)):
            start, half = starts[first:last, None], (ends[first:last, None] - starts[first:last, None]) / 2
            values = f((start + half * (1 + _NODES)).ravel())
            values = values.reshape(len(half), len(_NODES), *values.shape[1:]) * (half * _WEIGHTS)[..., None, None]
            sums.append(values.sum(axis=1))
            moduli.append(np.abs(values).max(axis=-1).sum(axis=1))
        return np.concatenate(sums), np.concatenate(moduli)

    starts, ends = corners[:-1], corners[1:]
    whole, moduli = on_panels(starts, ends)
    total, size = np.zeros_like(whole[0]), np.zeros_like(moduli[0])
    for _ in range(60):
        middles = (starts + ends) / 2
        starts, ends = np.append(starts, middles), np.append(middles, ends)
        halves, moduli = on_panels(starts, ends)
        if len(starts) > _MAX_PANELS or not np.isfinite(moduli).all():
            break
        refined, weight = (both.reshape(2, -1, *both.shape[1:]).sum(axis=0) for both in (halves, moduli))
        # Halving gains ten digits or more by the time that this holds, so what is accepted is right to rounding.
        allowed = 1e-14 * (size + weight.sum(axis=0)) + max(1e-11, 10 * _EPSILON * phase) * weight + 1e-300
        settled = (np.abs(refined - whole).max(axis=-1) <= allowed).all(axis=-1)
        total, size = total + refined[settled].sum(axis=0), size + weight[settled].sum(axis=0)
        if settled.all():
            return total, size
        again = np.tile(~settled, 2)
        starts, ends, whole = starts[again], ends[again], halves[again]
    raise Unavailable("the contour integral does not converge: the antenna may be at a resonance without loss")


def _on_one_contour(spectrum: Spectrum, gap: float, places: np.ndarray, decay: float) -> tuple[np.ndarray, np.ndarray]:
    z, clearance, g = np.abs(spectrum.z[places]), spectrum.clearance[places], spectrum.g
    longest = z.max() + gap / 2
    span = longest + clearance.max() + spectrum.extent
    phase = spectrum.reach * longest + abs(g) * span
    level = 0.0
    if spectrum.damped and z.min() > gap / 2:  # through the saddle, or the attenuation would come from cancellation
        level = -g.real * float(np.mean((z - gap / 2) / np.hypot(z - gap / 2, clearance)))

    def integrand(kappa: np.ndarray) -> np.ndarray:
        values = spectrum.values(-1j * kappa, np.sqrt(g * g + kappa * kappa), places)
        return values * _weights(kappa, z, gap, spectrum.odd) / (2 * np.pi)

    with np.errstate(all="ignore"):  # what is not finite is refused in _integral
        (first, size), (second, _) = (
            _integral(integrand, _corners(shape, level, longest, decay, span, spectrum), len(places), phase)
            for shape in _SHAPES
        )
    error = np.abs(first - second).max(axis=-1)
    if (error > 1e-9 * size + 1e-300).any():
        raise Unavailable("two contours give different values, so the thin-wire model has a pole between them")
    return first, np.maximum(error, _EPSILON * size)


def invert(spectrum: Spectrum, gap: float) -> tuple[np.ndarray, np.ndarray]:
    """The values, (places, components), and an estimate of the error at each place. Like places share a contour.

    A place must not be both on a conductor and at z = 0 of a gap without width.
    """
    z, d, clearance = np.abs(spectrum.z), gap / 2, spectrum.clearance
    phases = spectrum.reach * (z + d) + abs(spectrum.g) * (z + d + clearance + spectrum.extent)
    if phases.max(initial=0) > MAX_PHASE:
        i = np.argmax(phases)
        raise InputError(
            f"the place at z = {spectrum.z[i]:g} m, {clearance[i]:g} m from the antenna, is too far for a contour"
            f" integral: its phase runs through {phases[i]:.2g} radians, past the limit of {MAX_PHASE:g}"
        )
    # exp(−|κ|·decay) bounds the tails. At the edge of a gap, the even weight has no term in z − d.
    decay = np.where((z == d) & (not spectrum.odd.any()), d, np.abs(z - d)) + clearance
    attenuation = np.sqrt(spectrum.g.real * np.hypot(z, clearance))
    octaves = (
        np.frexp(z + d)[1],
        np.frexp(decay)[1],
        z > d,
        np.round(np.arctan2(np.abs(z - d), clearance) * attenuation),
    )
    alike = defaultdict(list)
    for index, key in enumerate(zip(*octaves, strict=True)):
        alike[key].append(index)
    values, errors = np.zeros((len(z), len(spectrum.odd)), complex), np.zeros(len(z))
    for indices in alike.values():
        for places in np.array_split(indices, math.ceil(len(indices) / _MAX_SHARING)):
            values[places], errors[places] = _on_one_contour(spectrum, gap, places, decay[places].min())
    return np.where(spectrum.odd, np.sign(spectrum.z)[:, None], 1) * values, errors
