"""Arithmetic at one working precision, made noisy on purpose.

Two runs at different precisions usually disagree in just their wrong digits, but not always: (1 + 1e-500) − 1 is zero
in both. So every inexact input, term and function value is disturbed a little above its rounding error. What is lost
to cancellation then shows as noise that differs between runs, and a part that comes out as exactly zero is zero.

Numbers are gmpy2's: `mpq` while they are exact, else `mpfr` or `mpc`. mpmath works in a private context.
"""

import math
import random
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, wraps
from itertools import cycle
from operator import mul
from typing import Any

import gmpy2
import mpmath
from gmpy2 import mpc, mpfr, mpq, mpz

from ...derive.errors import Unavailable

Number = Any
GUARD_BITS = 32  # between the noise and the rounding error
MAX_EXACT_BITS = 20_000  # a longer power of a fraction is rounded

_thread = threading.local()


class Undefined(Unavailable):
    """The expression has no value at this point."""


class OutOfRange(Unavailable):
    """A value is past the exponents that MPFR can hold."""


class Unresolved(Unavailable):
    """The noise hides which way to go, as beside a branch cut; more digits may show it."""


@lru_cache(maxsize=64)
def _noise(bits: int) -> tuple[Number, ...]:
    generator = random.Random(bits)
    return tuple(1 + gmpy2.mul_2exp(mpfr(generator.uniform(-1, 1)), GUARD_BITS - bits) for _ in range(251))


def plain(z: Number) -> Number:
    """z, as a real number if it is one. This also puts the negative axis on the upper side of its cut.

    Test for zero only after this: gmpy2 counts a complex zero as true.
    """
    return z.real if type(z) is mpc and not z.imag else z


def parts(z: Number) -> tuple[Number, Number]:
    return (z.real, z.imag) if type(z) is mpc else (z, mpq(0))


def size(z: Number) -> Number:
    """|z| to within √2. Unlike a float it keeps the exponent's range."""
    return max(abs(z.real), abs(z.imag)) if type(z) is mpc else abs(mpfr(z))


def log10(z: Number) -> float:
    """log₁₀|z|, and −∞ for zero."""
    if z == 0:
        return -math.inf
    exponent, mantissa = gmpy2.frexp(mpfr(abs(z), 53))
    return (exponent + math.log2(mantissa)) * math.log10(2)


def to_mpmath(z: Number, context: Any = mpmath.mp) -> Any:
    """The same number in mpmath, unrounded; the context's precision is neither used nor changed."""

    def raw(x: Number) -> Any:
        return mpmath.libmp.from_man_exp(*map(int, x.as_mantissa_exp()))

    if type(z) is mpc:
        return context.make_mpc((raw(z.real), raw(z.imag)))
    return context.make_mpf(raw(z if type(z) is mpfr else mpfr(z)))


def from_mpmath(z: Any) -> Number:
    if hasattr(z, "_mpc_"):
        return mpc(from_mpmath(z.real), from_mpmath(z.imag))
    if not hasattr(z, "_mpf_"):
        return mpfr(z)
    sign, mantissa, exponent, _ = z._mpf_
    if not mantissa and exponent:
        raise Undefined("a function is infinite or undefined there")
    return mpfr(-mantissa if sign else mantissa) * gmpy2.exp2(mpfr(int(exponent), 128))


def with_mpmath(function: Callable[..., Any]) -> Callable[..., Number]:
    """Adapts `function(context, *arguments)`, written for mpmath, to this arithmetic. Whole numbers stay ints."""

    @wraps(function)
    def adapted(*arguments: Number) -> Number:
        if not hasattr(_thread, "context"):
            _thread.context = mpmath.MPContext()
        context = _thread.context
        context.prec = gmpy2.get_context().precision
        try:
            return from_mpmath(function(context, *(a if type(a) is int else to_mpmath(a, context) for a in arguments)))
        except mpmath.libmp.NoConvergence:
            raise Unavailable("a special function does not converge for these arguments") from None
        except ValueError as error:
            if "converge" in str(error):
                raise Unavailable("a special function does not converge for these arguments") from None
            raise Undefined("a function has a pole there") from None

    return adapted


@contextmanager
def more_bits(bits: float) -> Iterator[None]:
    """Guard bits for a computation that is known to lose them."""
    with gmpy2.context(gmpy2.get_context(), precision=gmpy2.get_context().precision + math.ceil(bits)):
        yield


class Arithmetic:
    """A context in which operations are good to `digits`, before any cancellation. It is local to the thread."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.bits = math.ceil(digits * math.log2(10)) + GUARD_BITS
        self._context = gmpy2.context(
            precision=self.bits, trap_divzero=True, trap_invalid=True, trap_overflow=True, trap_underflow=True
        )

    def __enter__(self) -> "Arithmetic":
        self._context.__enter__()
        self.epsilon = gmpy2.exp2(GUARD_BITS - self.bits)
        self._doubt = gmpy2.sqrt(self.epsilon)  # anything smaller, relatively, may be noise
        self._noise = cycle(_noise(self.bits))
        return self

    def __exit__(self, *details: Any) -> None:
        self._context.__exit__(*details)

    def noisy(self, z: Number) -> Number:
        return z * next(self._noise)

    def blurred(self, z: Number, error: Number) -> Number:
        """z disturbed by about `error`, in each part that is not exactly zero."""

        def blur(x: Number) -> Number:
            return x + error * ((next(self._noise) - 1) / self.epsilon) if x else x

        return mpc(blur(z.real), blur(z.imag)) if type(z) is mpc else blur(z)

    def add(self, terms: Sequence[Number]) -> Number:
        if type(terms[-1]) is mpq and all(type(term) is mpq for term in terms):
            return sum(terms)
        return sum(map(mul, terms, self._noise))

    def power(self, operands: Sequence[Number]) -> Number:
        base, exponent = plain(operands[0]), operands[1]
        if type(exponent) is mpq and exponent.denominator == 1:
            return self._whole_power(base, exponent.numerator)
        if not base:
            if parts(exponent)[0] > 0:
                return mpq(0)
            raise ZeroDivisionError
        self.off_the_cut(base)
        if type(exponent) is mpq and exponent.denominator == 2:
            return self._whole_power(self._root(base), exponent.numerator)
        base = self.noisy(base)
        if type(base) is mpfr and base > 0 and type(exponent) is not mpc:
            return self.noisy(base ** self.noisy(exponent))
        return self.noisy(gmpy2.exp(self.noisy(exponent) * gmpy2.log(mpc(base))))

    def _whole_power(self, base: Number, n: mpz) -> Number:
        if not base and n < 0:
            raise ZeroDivisionError
        if n == -1:
            return 1 / base
        if type(base) is mpq:
            if abs(base) == 1:
                return base ** (n % 2)
            if abs(n) * (base.numerator.bit_length() + base.denominator.bit_length()) <= MAX_EXACT_BITS:
                return base**n
            base = self.noisy(base)
        return base**n

    def _root(self, z: Number) -> Number:
        if type(z) is mpq:
            if z > 0 and gmpy2.is_square(z.numerator) and gmpy2.is_square(z.denominator):
                return mpq(gmpy2.isqrt(z.numerator), gmpy2.isqrt(z.denominator))
            z = self.noisy(z)
        return mpc(0, gmpy2.sqrt(-z)) if type(z) is mpfr and z < 0 else gmpy2.sqrt(z)

    def off_the_cut(self, z: Number) -> None:
        """Refuses a z that noise could have put on either side of the negative axis."""
        if type(z) is mpc and z.real < 0 and 0 < abs(z.imag) < -z.real * self._doubt:
            raise Unresolved("an argument lies too close to a branch cut to tell its side")

    def real(self, z: Number) -> Number:
        if type(z) is mpc and abs(z.imag) > abs(z.real) * self._doubt:
            raise Undefined("a real number is needed where a complex one stands")
        return parts(z)[0]

    def compare(self, a: Number, b: Number) -> int:
        """The sign of a − b."""
        a, b = self.real(a), self.real(b)
        if not (type(a) is mpq and type(b) is mpq) and (a or b) and abs(a - b) < (abs(a) + abs(b)) * self._doubt:
            raise Unresolved("two numbers are too close to tell which is the greater")
        return (a > b) - (a < b)

    def equal(self, a: Number, b: Number) -> bool:
        return not any(self.compare(p, q) for p, q in zip(parts(a), parts(b), strict=True))
