"""mpmath as the independent source of digits: the engine computes with Arb."""

import mpmath
import pytest
import sympy as sp


def assert_rounded(printed, oracle, digits):
    """Each printed part is within half a unit in its last place of mpmath's value, at a precision that shows it."""
    for working in (digits + 25, 2 * digits + 300, 3000):
        with mpmath.workdps(working):
            value = mpmath.mpc(oracle())
            if all(map(_is_rounded, printed, (value.real, value.imag), [abs(value) * 10**12 * mpmath.eps] * 2)):
                return
    pytest.fail(f"{printed} is not {mpmath.nstr(value, digits + 3)}")


def _is_rounded(text, part, noise):
    if text == "0":
        return abs(part) <= noise
    mantissa, _, exponent = text.partition("e")
    unit = mpmath.mpf(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
    return abs(mpmath.mpf(text) - part) < unit * 0.500001


def _spherical(cylinder):
    def function(l, z):
        return mpmath.sqrt(mpmath.pi / 2) / mpmath.sqrt(z) * cylinder(l + mpmath.mpf(0.5), z)

    return function


_j, _y = _spherical(mpmath.besselj), _spherical(mpmath.bessely)
SPHERICAL = {
    sp.jn: _j,
    sp.yn: _y,
    sp.hn1: lambda l, z: _j(l, z) + 1j * _y(l, z),
    sp.hn2: lambda l, z: _j(l, z) - 1j * _y(l, z),
}
CYLINDER = {
    sp.besselj: mpmath.besselj,
    sp.bessely: mpmath.bessely,
    sp.besseli: mpmath.besseli,
    sp.besselk: mpmath.besselk,
    sp.hankel1: mpmath.hankel1,
    sp.hankel2: mpmath.hankel2,
}


def spherical_y(l, m, theta, phi):
    """For 0 ≤ θ ≤ π."""
    return mpmath.spherharm(l, m, theta, phi, maxprec=10**6, maxterms=10**6)
