"""The medium, and checks of what users pass: what is impossible is refused, and what is not thin gets a warning."""

import math
import sys
import warnings
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

import numpy as np

from ...derive.errors import InputError
from ..fast.arguments import LARGEST, array, place
from ..fast.medium import medium

MAX_WIRES = 10_000
THIN = 0.1  # the most for |γa|
APART = 2  # the least distance between two axes, over the sum of the radii


class Surroundings(TypedDict, total=False):
    """`frequency` in Hz, or `k` in rad/m as it would be without loss; `conductivity` in S/m."""

    k: float
    frequency: float
    eps_r: float
    mu_r: float
    conductivity: float


class Lossy(NamedTuple):
    """γ and Z₀."""

    g: Any
    Z_0: Any


def with_loss(k: Any, impedance: Any, conductivity: Any) -> Lossy:
    """From the values without loss. The conductivity multiplies ε by 1 + σ/(jωε), and ωε = k/Z."""
    index = np.sqrt(1 - 1j * conductivity * impedance / k)
    return Lossy(1j * k * index, impedance / index)


def surroundings(k: Any = None, frequency: Any = None, eps_r: Any = 1, mu_r: Any = 1, conductivity: Any = 0) -> Lossy:
    lossless = medium(k, frequency, eps_r, mu_r)
    return with_loss(lossless.k, lossless.impedance, one("conductivity", sizes("conductivity", conductivity, True)))


def refuse(wrong: np.ndarray, name: str, values: np.ndarray, demand: str) -> None:
    """Names the first entry that is wrong."""
    if wrong.any():
        index = np.unravel_index(np.argmax(wrong), wrong.shape)
        raise InputError(f"{place(name, index)} must {demand}, not {values[index]:g}")


def bounded(name: str, value: Any, complex_too: bool = False) -> np.ndarray:
    values = array(name, value, complex_too)
    refuse(np.abs(values) > LARGEST, name, values, f"be at most {LARGEST:g} in size")
    return values


def sizes(name: str, value: Any, zero_too: bool = False) -> np.ndarray:
    values = bounded(name, value)
    refuse(values < 0 if zero_too else values <= 0, name, values, "not be negative" if zero_too else "be positive")
    refuse((values > 0) & (values < 1 / LARGEST), name, values, f"be at least {1 / LARGEST:g}")
    return values


def passive(name: str, value: Any) -> np.ndarray:
    """An active load could put a pole on either side of the contour, so that there is no steady state."""
    values = bounded(name, value, complex_too=True)
    refuse(values.real < 0, name, values, "be passive, with a real part that is not negative")
    return values


def one(name: str, values: np.ndarray) -> Any:
    if values.ndim:
        raise InputError(f"{name} must be one number, not an array of shape {values.shape}")
    return values.item()


def together(**arrays: np.ndarray) -> tuple[np.ndarray, ...]:
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = " and ".join(f"{name}, {values.shape}," for name, values in arrays.items())
        raise InputError(f"the shapes of {shapes} do not match") from None


def warn(message: str) -> None:
    """At the line of the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def check_thin(electrical_radius: Any) -> None:
    if (largest := np.max(np.abs(electrical_radius), initial=0)) > THIN * (1 + 1e-12):
        warn(f"a wire is not thin: |γa| = {largest:.3g}, and the thin-wire model needs {THIN} or less")


def check_apart(separation: float) -> None:
    """`separation` is the distance between two axes over the sum of the radii."""
    if separation < APART:
        warn(
            f"two wires are only {2 * separation:.3g} radii apart, axis to axis, and the thin-wire model needs"
            f" {2 * APART} or more"
        )


def check_ring(wires: int, wire_ratio: Any) -> None:
    if wires > 1 and np.size(wire_ratio):
        touching, thickest = math.sin(math.pi / wires), float(np.max(wire_ratio))
        if thickest >= touching:
            raise InputError(
                f"the wires overlap: {wires} of them need a/A below sin(π/{wires}) = {touching:.6g}, not {thickest:g}"
            )
        check_apart(touching / thickest)
