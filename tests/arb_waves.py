"""Harmonics, Bessel functions and the fields of current elements from Arb, and the errors of the fast kernels.

Nothing here shares a formula with the kernels. Arb bounds its own error, and a value is used only when that is small.
"""

import math

import numpy as np
from flint import acb, arb, ctx

from pxm.numeric import Currents, spherical_h2, spherical_harmonics, spherical_jn, vector_harmonics

IMPEDANCE = "376.73031341202992"  # μ₀c, to the digits of a double
SMALLEST, LARGEST = 2.0**-1022, 2.0**1023


def certain(compute, absolute=False, bits=128):
    """The balls of `compute()`, each right to 64 bits; of 1 if `absolute`, else of its own size."""
    while bits < 2**18:
        with ctx.workprec(bits):
            values = compute()
            if all(value.is_finite() and value.rad() <= (1 if absolute else abs(value)) * 2.0**-64 for value in values):
                return values
        bits *= 2
    raise AssertionError("Arb did not converge")


def harmonics(l, m, theta, phi):
    """Y_lm and the θ and φ components of X_lm, from Gegenbauer's polynomials."""

    def compute():
        n, (sine, cosine) = abs(m), arb(theta).sin_cos()
        norm = ((2 * l + 1) * arb.fac_ui(l - n) / (4 * arb.pi() * arb.fac_ui(l + n))).sqrt()
        norm *= arb.fac_ui(2 * n) / (arb.fac_ui(n) * 2**n) * (-1 if m > 0 and m % 2 else 1)
        turn = norm * acb(0, m * arb(phi)).exp()
        C = cosine.gegenbauer_c(l - n, n + 0.5)
        slope = (2 * n + 1) * cosine.gegenbauer_c(l - n - 1, n + 1.5) if l > n else 0
        lowered = sine ** (n - 1) if n else 0
        vector = -m * lowered * C, acb(0, -1) * (n * lowered * cosine * C - sine ** (n + 1) * slope)
        return [turn * sine**n * C, *(turn * part / arb(l * (l + 1) or 1).sqrt() for part in vector)]

    return np.array([complex(value) for value in certain(compute, absolute=True, bits=128 + 3 * l)])


def telling_modes(l, theta, fraction):
    """The orders that are large at a pole, at the turning point m = l sin θ and at the equator, and any other."""
    turning = int(l * abs(math.sin(theta)))
    return {(l, m) for m in (0, 1, -2, turning, -turning * 9 // 10, l, round(l * fraction)) if abs(m) <= l}


def harmonic_errors(lmax, theta, phi, modes):
    """The largest errors of Y and of X among `modes`, over √((2l+1)/4π)."""
    Y, X = spherical_harmonics(lmax, theta, phi), vector_harmonics(lmax, theta, phi)
    errors = np.array(
        [
            abs([Y[l * (l + 1) + m], *X[l * (l + 1) + m, 1:]] - harmonics(l, m, theta, phi))
            / math.sqrt((2 * l + 1) / (4 * math.pi))
            for l, m in modes
        ]
    )
    return float(errors[:, 0].max()), float(errors[:, 1:].max())


def _hankel(l, z):
    """h_l^(2)(z) from the Bessel polynomial, a terminating ₂F₀."""
    series = (acb(0, 1) / (2 * z)).hypgeom([-l, l + 1], [], n=l + 1)
    return acb(0, 1) ** (l + 1) * (acb(0, -1) * z).exp() / z * series


def bessel(l, z):
    """The balls of j_l(z), h_l^(2)(z) and h_l^(1)(z)."""

    def compute():
        w = acb(z.real, z.imag)
        regular = (w / 2) ** l * arb.pi().sqrt() / 2 * (-w * w / 4).hypgeom_0f1(l + 1.5, regularized=True)
        return [regular, _hankel(l, w), (-1) ** l * _hankel(l, -w)]

    return certain(compute)


def _relative(found, value, envelope):
    if envelope < SMALLEST:
        return 0.0 if abs(found) <= 2 * SMALLEST else math.inf
    if envelope > LARGEST:
        return math.inf if np.isnan(found) or max(abs(found.real), abs(found.imag)) < LARGEST * 1e-6 else 0.0
    return float(abs(acb(found.real, found.imag) - value) / envelope) if np.isfinite(found) else math.inf


def bessel_errors(lmax, z, degrees):
    """The largest relative errors of j and of h^(2) among `degrees`. A value past the doubles must be 0 or infinite.

    Where a function is the difference of two larger waves it has zeros, and their size is its envelope: for j that
    is past the turning point |z| = l, and for h^(2) = 2j − h^(1) above the real axis.
    """
    found_j, found_h = spherical_jn(lmax, z), spherical_h2(lmax, z)
    errors = []
    for l in degrees:
        j, h, incoming = bessel(l, z)
        of_j = abs(j).max(abs(h).min(abs(incoming))) if abs(z) > l + 1 else abs(j)
        of_h = abs(h).max(abs(incoming)) if z.imag > 0 else abs(h)
        errors.append([_relative(found_j[l], j, of_j), _relative(found_h[l], h, of_h)])
    return tuple(map(float, np.max(errors, axis=0)))


def directions(generator, count):
    vectors = generator.normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def source(seed, radius, count=3):
    """Elements at the origin, on the axis, beside it, on the sphere and within it."""
    generator = np.random.default_rng(seed)
    inside = directions(generator, count) * np.append(1, generator.random(count - 1))[:, None]
    points = radius * np.array([[0, 0, 0], [0, 0, -1], [1e-9, 0, 0.9], *inside])
    return Currents(points, generator.normal(size=(len(points), 3, 2)) @ [1, 1j])


def observers(seed, currents, distance):
    """Points on the axis, beside it, over an element and anywhere, from `distance` outward."""
    over = currents.points[3] / np.linalg.norm(currents.points[3])
    others = directions(np.random.default_rng(seed + 1), 3) * [[1], [3], [20]]
    return distance * (1 + 1e-15) * np.array([[0, 0, -1], [0, 1e-7, 1], over, *others])


def green_fields(sources, moments, point, k):
    """[element, E or H, xyz] in free space: E = −jkZ (1 + ∇∇/k²) G J and H = ∇G×J, with G = exp(−jkR)/(4πR)."""
    fields = []
    with ctx.workprec(200):
        jk = acb(0, k)
        for source, moment in zip(np.asarray(sources, float), np.asarray(moments, complex), strict=True):
            d, J = [arb(float(a)) - float(b) for a, b in zip(point, source, strict=True)], list(map(acb, moment))
            R = sum(part * part for part in d).sqrt()
            G = (-jk * R).exp() / (4 * arb.pi() * R)
            first = -(jk + 1 / R) * G
            second = G / R**2 - (jk + 1 / R) * first
            along = sum(a * b for a, b in zip(d, J, strict=True)) * (second - first / R) / R**2
            E = [-jk * arb(IMPEDANCE) * (G * J[c] - (first / R * J[c] + along * d[c]) / jk**2) for c in range(3)]
            H = [first / R * (d[c - 2] * J[c - 1] - d[c - 1] * J[c - 2]) for c in range(3)]
            fields.append([list(map(complex, E)), list(map(complex, H))])
    return np.array(fields)


def field_error(found, currents, points, k):
    """The largest error of `found` = (E, H) at any one point, over the norm of that field there."""
    exact = np.array([green_fields(currents.points, currents.moments, point, k).sum(axis=0) for point in points])
    error = np.linalg.norm(np.swapaxes(found, 0, 1) - exact, axis=-1)
    return float((error / np.linalg.norm(exact, axis=-1)).max())
