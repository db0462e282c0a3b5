"""Checks of the arrays and numbers that users pass to the fast path."""

import math
import reprlib
from numbers import Complex, Real
from typing import Any

import numpy as np

from ...derive.errors import InputError

LARGEST = 1e100  # of lengths, wavenumbers and their like, so that their squares and products are doubles


def array(name: str, value: Any, complex_too: bool = False) -> np.ndarray:
    """`value` as finite float64, or as complex128 if it is complex and may be."""
    try:
        if np.ma.is_masked(value):
            raise InputError(f"{name} has masked entries; fill them or leave them out")
        result = np.asarray(value)
        if result.dtype.kind == "O" and not any(item is None or isinstance(item, str | bytes) for item in result.flat):
            result = result.astype(complex)
            result = result if result.imag.any() else result.real
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError):
        result = np.asarray(None)
    if result.dtype.kind not in "iufc":
        raise InputError(f"{name} must be a number or a rectangular array of numbers, not {reprlib.repr(value)}")
    if result.dtype.kind == "c" and not complex_too:
        raise InputError(f"{name} must be real, not complex")
    result = result.astype(complex if result.dtype.kind == "c" else float, copy=False)
    if not np.isfinite(result).all():
        index = np.unravel_index(np.argmin(np.isfinite(result)), result.shape)
        raise InputError(f"{name} must be finite, but {place(name, index)} is {result[index]}")
    return result


def place(name: str, index: tuple[Any, ...]) -> str:
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def positions(name: str, value: Any) -> np.ndarray:
    """Cartesian points, of shape (..., 3)."""
    points = array(name, value)
    if points.shape[-1:] != (3,):
        raise InputError(f"{name} must have x, y and z along the last axis, but the shape is {points.shape}")
    if points.size and max(points.max(), -points.min()) > LARGEST:
        raise InputError(f"{name} has a coordinate past the limit of {LARGEST:g} m")
    return points


def point(name: str, value: Any) -> np.ndarray:
    """One Cartesian point, as a copy that cannot be written."""
    found = positions(name, value).copy()
    if found.ndim != 1:
        raise InputError(f"{name} must be one point (x, y, z), but its shape is {found.shape}")
    found.flags.writeable = False
    return found


def direction(name: str, value: Any, complex_too: bool = False) -> np.ndarray:
    """The unit vector along a vector of any length."""
    vector = array(name, value, complex_too)
    if vector.shape != (3,) or not vector.any():
        raise InputError(f"{name} must be three numbers, not all zero")
    vector = vector / abs(vector).max()  # so that its squares are doubles
    return vector / np.linalg.norm(vector)


def common_shape(**arrays: np.ndarray) -> tuple[int, ...]:
    """The shape to which the named arrays broadcast."""
    try:
        return np.broadcast_shapes(*(values.shape for values in arrays.values()))
    except ValueError:
        shapes = ", and ".join(f"{name}, {values.shape}" for name, values in arrays.items())
        raise InputError(f"the shapes of {shapes}, do not match") from None


def angles(theta: Any, phi: Any) -> tuple[np.ndarray, np.ndarray, tuple[int, ...]]:
    """θ and φ broadcast against each other and flattened, and their common shape."""
    theta, phi = array("theta", theta), array("phi", phi)
    shape = common_shape(theta=theta, phi=phi)
    return np.broadcast_to(theta, shape).ravel(), np.broadcast_to(phi, shape).ravel(), shape


def table(shape: tuple[int, ...], dtype: Any, zeros: bool = False) -> np.ndarray:
    """An array to hold a result, refused if the memory cannot be had."""
    try:
        return np.zeros(shape, dtype) if zeros else np.empty(shape, dtype)
    except MemoryError:
        size = math.prod(shape) * np.dtype(dtype).itemsize / 1e9
        raise InputError(f"the result needs {size:,.0f} GB, more than there is; pass fewer points at a time") from None


def real(name: str, value: Any) -> float:
    """One real number, which may be infinite."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    is_complex = isinstance(value, Complex) and not isinstance(value, Real)
    if not (is_complex or isinstance(value, bool | np.bool_ | str | bytes | np.ndarray)):
        try:
            if not math.isnan(number := float(value)):
                return number
        except (TypeError, ValueError, OverflowError):
            pass
    raise InputError(f"{name} must be one real number, not {reprlib.repr(value)}")


def number(name: str, value: Any) -> complex:
    """One finite number, real or complex."""
    found = array(name, value, complex_too=True)
    if found.ndim:
        raise InputError(f"{name} must be one number, but its shape is {found.shape}")
    return complex(found)


def positive(name: str, value: Any) -> float:
    number = real(name, value)
    if number <= 0:
        raise InputError(f"{name} must be positive, not {number:g}")
    if not 1 / LARGEST <= number <= LARGEST:
        raise InputError(f"{name} must lie between {1 / LARGEST:g} and {LARGEST:g}, not {number:g}")
    return number
