"""A cage's equivalent radius: the root of K₀(xΨ/A) = Σ K₀(x A_1n/A)/(N I₀(x)) that continues the static one.

There are infinitely many roots, about one for each turn of the right side's phase. The wanted one is followed along the
ray from x = 0 in steps so short that the right side changes little, and in t = ln(xΨ/A), which stays well behaved
while Ψ itself collapses.
"""

from typing import Any

import numpy as np
from scipy import special

from ...derive.errors import InputError, Unavailable, whole_number
from . import generated
from .arguments import MAX_WIRES, bounded, check_ring, check_thin, refuse, sizes, together

FIRST_ZERO = 2.404825557695773  # of J₀
_MARGIN = 1e-9  # nearer to it than this, rounding decides which root is found
_STATIC = 1e-11  # below this |KA|, the correction is below rounding
_START = 0.05  # up to this |KA|, the static radius is a safe first guess
_CHANGE = 0.5  # the most in the logarithm of the right side, in one step
_LOGARITHMIC = -30  # ln w, below which K₀(w) is its logarithm to within rounding
_NEWTON_STEPS = 8
_LAST_STEP = 1e-9  # Newton's error after a step is about its square
_BLOCK = 1 << 18


def other_wires(u: np.ndarray, radius: float, wires: int, wire_radius: Any) -> np.ndarray:
    """exp(ua) Σ K₀(u A_1n) over n = 2 … N. The chords come in equal pairs, except a diameter."""
    indices = np.arange(2, wires // 2 + 2)
    total, step = np.zeros(u.shape, complex), max(1, _BLOCK // max(u.size, 1))
    for first in range(0, len(indices), step):
        n = indices[first : first + step]
        terms = generated.other_wire(u[..., None], radius, np.asarray(wire_radius)[..., None], n, wires)
        total += (terms * np.where(2 * (n - 1) == wires, 1, 2)).sum(axis=-1)
    return total


def _bessel(t: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """K₀(exp t) and minus its derivative by t, continued across the cut so that Newton's steps may stray there."""
    w, turns = np.exp(t), 2j * np.pi * np.round(t.imag / (2 * np.pi))
    value, slope = special.kv(0, w), w * special.kv(1, w)
    if turns.any():
        value, slope = value - turns * special.iv(0, w), slope + turns * w * special.iv(1, w)
    tiny = t.real < _LOGARITHMIC
    return np.where(tiny, np.log(2) - np.euler_gamma - t, value), np.where(tiny, 1, slope)


def _newton(t: np.ndarray, target: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Solves ln K₀(exp t) = ln target, and tells where that converged."""
    for _ in range(_NEWTON_STEPS):
        value, slope = _bessel(t)
        step = np.log(value / target) * value / slope
        t = t + step
        converged = np.abs(step) < _LAST_STEP * np.maximum(1, np.abs(t))
        if converged.all():
            break
    return t, converged


def log_radius(wires: int, ratio: np.ndarray, ka: np.ndarray) -> np.ndarray:
    """ln(Ψ/A) for flat arrays of values that are allowed."""
    result = np.log(generated.static_radius(wires, ratio)).astype(complex)
    moving = np.abs(ka) > _STATIC
    ratio, x = ratio[moving], 1j * ka[moving]

    def right_side(share: np.ndarray, where: Any) -> np.ndarray:
        partway = share * x[where]
        return generated.condition(partway, ratio[where], wires, other_wires(partway, 1, wires, ratio[where]))

    done = np.minimum(1, _START / np.abs(x))  # the share of the way to x
    step, reached = 3 * done, right_side(done, ...)
    with np.errstate(all="ignore"):  # a step that overflows is not taken
        t, _ = _newton(result[moving] + np.log(done * x), reached)
        while (active := np.flatnonzero(done < 1)).size:
            share = np.minimum(1, done[active] + step[active])
            target = right_side(share, active)
            change = np.abs(np.log(target / reached[active]))
            short = change < _CHANGE
            trial, converged = _newton(t[active], np.where(short, target, reached[active]))
            good = short & converged
            growth = np.where(converged, np.clip(0.7 * _CHANGE / change, 0.2, 2), 0.2)
            step[active] = np.minimum((share - done[active]) * growth, 0.5 / np.abs(x[active]))
            taken = active[good]
            done[taken], t[taken], reached[taken] = share[good], trial[good], target[good]
            _check_progress(x[active], done[active], step[active], t[active])
    result[moving] = t - np.log(x)
    return result


def _check_progress(x: np.ndarray, done: np.ndarray, step: np.ndarray, t: np.ndarray) -> None:
    left, stuck = np.abs(t.imag) > np.pi, (done < 1) & ~(step > 1e-15)
    if left.any():
        i = np.argmax(left)
        raise InputError(
            f"this cage has no equivalent radius at |KA| = {abs(x[i]):.10g}: on the way there, the root that continues"
            " the static radius leaves the principal branch of K₀"
        )
    if stuck.any():
        i = np.argmax(stuck)
        raise Unavailable(f"the equivalent radius cannot be followed past |KA| = {abs(x[i]) * done[i]:.10g}")


def check_below_collapse(ka: np.ndarray) -> None:
    if (largest := np.max(np.abs(ka), initial=0)) > FIRST_ZERO * (1 - _MARGIN):
        raise InputError(
            f"|KA| = {largest:.10g} is past the limit: the equivalent radius collapses at the first zero of J₀, KA ="
            f" {FIRST_ZERO:.7f}, where the cage's mean far field vanishes, and no root beyond continues the static one"
        )


def checked(wires: Any, wire_ratio: Any, ka: Any) -> tuple[int, np.ndarray, np.ndarray]:
    wires, ratio = whole_number("the number of wires", wires, 1, MAX_WIRES), sizes("wire_ratio", wire_ratio)
    ka = bounded("ka", ka, complex_too=True)
    refuse((ka.real < 0) | (ka.imag > 0), "ka", ka, "be that of a passive medium, with Re KA ≥ 0 and Im KA ≤ 0")
    check_below_collapse(ka)
    check_ring(wires, ratio)
    ratio, ka = together(wire_ratio=ratio, ka=ka)
    check_thin(ratio * ka)
    return wires, ratio, ka


def equivalent_radius(wires: int, wire_ratio: Any, ka: Any = 0) -> Any:
    """The radius Ψ of the conducting tube that radiates as a conducting cage of radius A does.

    Args:
        wires: The number of wires.
        wire_ratio: The radius of a wire over A.
        ka: KA sin θ for the direction θ, with a negative imaginary part in a lossy medium. It broadcasts with
            `wire_ratio`.

    Returns:
        Ψ/A, which is complex.

    >>> print(f"{equivalent_radius(12, 0.01, 1.0):.5f}")
    0.85430-0.06681j
    """
    wires, ratio, ka = checked(wires, wire_ratio, ka)
    return np.exp(log_radius(wires, ratio.ravel(), ka.ravel())).reshape(ka.shape)[()]
