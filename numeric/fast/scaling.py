"""Numbers kept as a double times a power of two, for values far outside the range of doubles."""

import numpy as np


def ldexp(values: np.ndarray, exponents: np.ndarray | int) -> np.ndarray:
    """values·2^exponents, real or complex. A part too large for a double is infinite, never NaN."""
    exponents = np.asarray(exponents, np.intc)
    with np.errstate(over="ignore", under="ignore"):
        if not np.iscomplexobj(values):
            return np.ldexp(values, exponents)
        if not exponents.ndim and values.ndim and values.flags.c_contiguous:  # twice as fast as part by part
            return np.ldexp(values.view(float), exponents).view(complex)
        result = np.empty(np.broadcast(values, exponents).shape, complex)
        np.ldexp(values.real, exponents, out=result.real)
        np.ldexp(values.imag, exponents, out=result.imag)
        return result


def magnitude(values: np.ndarray) -> np.ndarray:
    """The larger of |Re| and |Im|, which cannot overflow as the modulus can."""
    return np.maximum(abs(values.real), abs(values.imag)) if np.iscomplexobj(values) else abs(values)


def running_product(factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mantissas and exponents of the cumulative product of up to a thousand factors."""
    mantissas, exponents = np.frexp(factors)
    mantissas, more = np.frexp(np.cumprod(mantissas))
    return mantissas, np.cumsum(exponents) + more
